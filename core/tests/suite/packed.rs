//! Files as they come. The workbooks were written by openpyxl and `XlsxWriter`, the archives by gzip and Python.

use proptest::prelude::*;
use serde_json::json;
use sparewise_core::fleet::files::{InMemory, decode, read_text};
use sparewise_core::fleet::parts::{PartScope, PartsList};
use sparewise_core::pace::at_once;

use crate::files::{agrees, report_with};
use crate::log_formats::dated;
use crate::{assert_near, seeded};

const LOGS: [&str; 5] =
    ["joined.csv.gz", "one.zip", "stored.zip", "xlsxwriter-1904.xlsx", "openpyxl.xlsx"];

fn packed(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/tests/fixtures/packed/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

#[test]
fn each_container_gives_the_same_log() {
    for name in LOGS {
        // Over 100 h, one unit is down for 10 h and again for no time, and another for the last 95 h.
        let report = report_with(&[&packed(name)], &["--units", "10"]).unwrap();
        let expected = json!({ "outages": 3, "down_hours": 105, "mtbf_hours": 895.0 / 3.0 });
        assert!(agrees(&report, &expected), "{name}: {report}");
        assert!(
            report["understood"]
                .as_str()
                .unwrap()
                .contains("from 2025-01-13 00:00 to 2025-01-17 04:00")
        );
    }
}

#[test]
fn a_workbook_keeps_its_rows_and_its_text_and_names_the_sheets_that_were_not_read() {
    let (text, remark) =
        at_once(read_text(&InMemory::new(packed("openpyxl.xlsx")), 100_000)).unwrap();
    assert_eq!(
        text.lines().nth(3),
        Some("\ta\t2025-01-13 00:00:00\t2025-01-13 10:00:00\tGPU & <link>")
    );
    assert!(remark.unwrap().contains("“Outages”, was read. To read “Racks”, save"));
}

#[test]
fn a_parts_list_keeps_its_percentages() {
    let list = PartsList::read(&decode(packed("parts.xlsx")).unwrap()).unwrap();
    assert_near(
        list.hardware_rate(PartScope::Tray).interval().hours(),
        8766.0 / (8.0 * 0.07 + 4.0 * 0.011),
        1e-6,
    );
}

#[test]
fn what_cannot_be_unpacked_says_why() {
    let cause = |bytes: Vec<u8>| decode(bytes).unwrap_err().to_string();
    assert!(cause(packed("two.zip")).contains("holds 2 files, such as “a.csv” and “b.csv”"));
    let mut gzip = packed("joined.csv.gz");
    assert!(cause(gzip[..gzip.len() - 12].into()).contains("cut short"));
    let checksum = gzip.len() - 8;
    gzip[checksum] ^= 1;
    assert!(cause(gzip).contains("damaged"));
    let limited = at_once(read_text(&InMemory::new("x".repeat(2000)), 1000));
    assert!(limited.unwrap_err().to_string().contains("the limit is 0.001 MB"));
}

#[test]
fn a_character_survives_the_end_of_a_piece() {
    for padding in 0..4 {
        let text = " ".repeat(padding) + &"é😀".repeat(30_000);
        let wide = "\u{feff}".encode_utf16().chain(text.encode_utf16()).flat_map(u16::to_le_bytes);
        assert!(
            decode(text.clone().into()).unwrap() == text && decode(wide.collect()).unwrap() == text
        );
    }
}

#[test]
fn several_files_are_one_log() {
    let together = |files: &[&str]| {
        let files: Vec<String> = files.iter().map(|text| dated(text)).collect();
        report_with(&files.iter().map(String::as_bytes).collect::<Vec<_>>(), &["--units", "9"])
    };
    let first = "node,start,end\na,T0,T1";
    let whole = together(&["node,start,end\na,T0,T1\nb,T2,T3"]).unwrap();
    for second in [
        "node,start,end\na,T0,T1\nb,T2,T3",
        "end;Node;start\nT3;b;T2",
        "b,T2,T3",
        r#"{"start":"T2","end":"T3","node":"b"}"#,
    ] {
        assert_eq!(together(&[first, "node,start,end\n", second]).unwrap(), whole, "{second}");
    }
    assert!(
        together(&[first, "host,opened,closed\nb,T2,T3"])
            .unwrap_err()
            .to_string()
            .contains("only the files of one log")
    );

    let renamed =
        together(&["node,start,end,p,q\na,T0,T1,,", "node,start,closed,p,q\nb,T2,T3,,"]).unwrap();
    assert!(renamed["warnings"].to_string().contains("Not every file has the column “end”"));

    // The later export knows how the job ended.
    let jobs = ["1|4|T0|Unknown|RUNNING", "1|4|T0|T1|NODE_FAIL"]
        .map(|row| format!("JobID|NNodes|Start|End|State\n{row}"));
    assert_eq!(together(&[&jobs[0], &jobs[1]]).unwrap(), together(&[&jobs[1]]).unwrap());
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_damaged_archive_gives_its_own_text_or_a_message(file in 0..3_usize, at in 2..400_usize, flip in 1..=255_u8) {
        let mut bytes = packed(LOGS[file]);
        let whole = decode(bytes.clone()).unwrap();
        let at = 4 + at % (bytes.len() - 4);
        bytes[at] ^= flip;
        prop_assert!(decode(bytes).ok().is_none_or(|text| text == whole));
    }
}
