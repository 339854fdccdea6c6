//! Logs that can be read in two ways, and what the user may say of them. Figures follow from the rows by arithmetic.

use serde_json::{Value, json};

use crate::files::{agrees, read, report, report_with};
use crate::log_formats::dated;

fn with(text: &str, flags: &str) -> Value {
    report_with(&[text.as_bytes()], &flags.split(' ').collect::<Vec<_>>()).unwrap()
}

fn refusal(text: &str, flags: &str) -> String {
    report_with(&[text.as_bytes()], &flags.split(' ').collect::<Vec<_>>()).unwrap_err().to_string()
}

/// Each outage was resolved after two hours, and closed after two more.
const TICKETS: &str = "node,started,resolved,closed\n\
    a,2025-01-01 00:00,2025-01-01 02:00,2025-01-01 04:00\n\
    b,2025-03-01 00:00,2025-03-01 02:00,2025-03-01 04:00";

#[test]
fn a_rival_that_changes_the_result_is_named_until_the_user_chooses() {
    let doubted = with(TICKETS, "--units 9");
    assert_eq!(
        doubted["warnings"],
        json!([
            "“resolved” was read as the end. Reading “closed” in its place would make repairs 2 times as long. \
                To switch, give --column end=closed"
        ])
    );
    for (column, hours) in [("closed", 8), ("resolved", 4), ("4", 8)] {
        let chosen = with(TICKETS, &format!("--units 9 --column end={column}"));
        assert!(agrees(&chosen, &json!({ "down_hours": hours, "warnings": [] })), "{chosen}");
    }
}

#[test]
fn one_that_hardly_does_is_not() {
    assert_eq!(with(&TICKETS.replace("04:00", "02:01"), "--units 9")["warnings"], json!([]));
}

#[test]
fn every_role_can_have_one() {
    for (file, flags, switch, expected) in [
        (
            "sacct-no-header-submit.txt",
            "--units 1",
            "start='Column 3'",
            json!({ "mtbf_hours": 928 }),
        ),
        ("disk-within-node.csv", "--units 5000", "unit=disk_id", json!({ "outages": 12 })),
    ] {
        let report = with(&read(&format!("second/{file}")), flags);
        assert!(agrees(&report, &expected), "{report}");
        assert!(report["warnings"][0].as_str().unwrap().ends_with(switch), "{report}");
    }
    let parts = read("second/part-before-total.csv").replace("total_outage_minutes", "users");
    assert!(with(&parts, "--units 20")["warnings"].to_string().contains("duration=major_outage"));
    let both = dated("node,start,end,downtime_minutes\na,T0,T1,5\nb,T2,T3,5");
    assert!(with(&both, "--units 9")["warnings"].to_string().contains("duration=downtime_minutes"));
}

#[test]
fn a_long_log_is_compared_on_rows_from_all_over_it() {
    let row = |row: u64| {
        let start = 1_700_000_000 + row * 1000;
        format!("n{row},{start},{},{}\n", start + 100, start + if row < 30_000 { 100 } else { 200 })
    };
    let text = format!("node,start,end,closed\n{}", (0..60_000).map(row).collect::<String>());
    assert!(
        with(&text, "--units 60000")["warnings"][0]
            .as_str()
            .unwrap()
            .contains("repairs 50% longer")
    );
}

#[test]
fn columns_and_the_format_can_be_given() {
    let text = dated("x,y,z,p,q\n1,1,1,T0,T1\n1,2,1,T0,T1\n2,1,1,T0,T1");
    let given = "--units 9 --column start=p --column end=q --column";
    assert_eq!(with(&text, &format!("{given} unit=z"))["outages"], 1);
    assert_eq!(with(&text, &format!("{given} unit=x,y,z"))["outages"], 3);
    assert_eq!(with(TICKETS, "--units 9 --format failures")["down_hours"], Value::Null);
    let unknown = dated("node,failed,seen_again\na,T0,T1\nb,T2,T3");
    assert_eq!(with(&unknown, "--units 9 --column end=seen_again")["format"], "outages");
    for (flags, cause) in [
        ("--column colour=node", "one of unit, "),
        ("--column end=shut", "no column “shut”. It has: “node”"),
        ("--column end", "ROLE=NAME"),
        ("--format failures --column end=closed", "has no end"),
    ] {
        assert!(refusal(TICKETS, flags).contains(cause), "{flags}");
    }
}

#[test]
fn a_filter_that_matches_nothing_says_so() {
    assert!(
        refusal(TICKETS, "--units 9 --where node=c")
            .contains("no row has “c” under “node”, whose values include “a”, “b”")
    );
    assert!(
        with(TICKETS, "--units 9 --where node!=c")["warnings"]
            .to_string()
            .contains("matches nothing")
    );
}

#[test]
fn a_filter_keeps_the_window_and_doubts_it_if_its_rows_do_not_fill_it() {
    let row = |day: u32| {
        format!(
            "n{day},{},{}\n",
            1_700_000_000 + day * 86_400,
            if day > 30 { "new" } else { "old" }
        )
    };
    let text = format!("node,failed,model\n{}", (0..=40).map(row).collect::<String>());
    let report = report(&text, 100, "model=new").unwrap();
    assert_eq!(report["mtbf_hours"], 100.0 * 40.0 * 24.0 / 10.0);
    assert!(report["warnings"][0].as_str().unwrap().starts_with("The filter keeps only rows from"));
}

#[test]
fn racks_are_no_systems() {
    // The second rack has all its failures in the last week.
    let row = |day: u32| {
        format!(
            "{},r{},{}\n",
            1_700_000_000 + day.min(100) * 86_400 + day,
            u32::from(day >= 100),
            day % 50
        )
    };
    let report =
        report(&format!("failed,rack,slot\n{}", (0..125).map(row).collect::<String>()), 100, "")
            .unwrap();
    assert!(report["understood"].as_str().unwrap().contains("rack “rack”"));
    assert!(!report["warnings"].to_string().contains("system"), "{report}");
}

#[test]
fn the_outages_of_one_system_merge() {
    let text = dated("start,end\nT0,T2\nT1,T3");
    assert_eq!(with(&text, "--units 1")["outages"], 1);
    assert_eq!(with(&text, "--units 5")["outages"], 2);
}

#[test]
fn a_job_that_loses_nodes_was_interrupted_and_one_that_grows_was_not() {
    let text = read("second/sacct-no-kill.txt");
    assert_eq!(with(&text, "--units 1")["interruptions"], 3);
    assert_eq!(with(&text.replace("|7|", "|9|"), "--units 1")["interruptions"], 2);
}

#[test]
fn sacct_counts_nodes_in_powers_of_two() {
    let text = dated("JobID|NNodes|Start|End|State\n1|2K|T0|T1|RESIZING\n1|2047|T1|T1|COMPLETED");
    assert_eq!(with(&text, "--units 1")["mtbf_hours"], 2048.0 * 4.0);
}

#[test]
fn an_end_may_be_only_a_time_of_day() {
    let text = "Node,Date,Time down,Time up\na,2025-01-01,20:30,21:30\nb,2025-02-01,23:00,01:00";
    assert!(agrees(&with(text, "--units 9"), &json!({ "down_hours": 3, "warnings": [] })));
}

#[test]
fn a_stray_quote_costs_no_row_and_a_cell_of_several_lines_is_one() {
    assert_eq!(with(&read("second/stray-quotes.csv"), "--units 64")["outages"], 19);
    let parted = read("second/stray-quotes.csv").replace("\"fan\n", "\"fan\n\n");
    assert_eq!(with(&parted, "--units 64")["outages"], 19);
    let text = dated("node,start,end,note\na,T0,T1,\"first\nthen, at last, this\"\nb,T2,T3,x");
    assert!(agrees(&with(&text, "--units 9"), &json!({ "outages": 2, "warnings": [] })));
}

#[test]
fn every_page_of_a_reply_is_read() {
    let page = |node: &str| {
        format!(
            r#"{{"data":{{"rows":[{{"node":"{node}","start":"T0","end":"T1"}}]}},"next":null}}"#
        )
    };
    let two_lists = r#"{"open":[{"node":"a","start":"T0","end":null}],"closed":[{"node":"b","start":"T0","end":"T1"}]}"#;
    for text in [format!("{}\n{}", page("a"), page("b")), two_lists.into()] {
        assert!(
            agrees(&with(&dated(&text), "--units 9"), &json!({ "outages": 2, "warnings": [] })),
            "{text}"
        );
    }
}

#[test]
fn control_characters_go_no_further_than_the_file() {
    let text = dated("node\u{9b},start,end\na\u{1b}c\u{202e}b,T0,T1");
    let understood = with(&text, "--units 9")["understood"].as_str().unwrap().to_owned();
    assert!(
        understood.contains("“a c b”") && !understood.contains(char::is_control),
        "{understood}"
    );
}
