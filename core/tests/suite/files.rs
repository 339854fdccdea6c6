//! Made-up files in the shapes of real ones. `expected.json` gives each one's options, and the
//! outcomes of which one must hold. Its figures were worked out from the rows, apart from this code.

use std::error::Error;

use serde_json::{Value, json};
use sparewise_core::fleet::parts::{PartScope, PartsList};
use sparewise_core::units::RateUnit;
use sparewise_core::{File, LogOptions, read_log};

/// The report on the `files` of a log, with `flags` as the command takes them.
pub fn report_with(files: &[&[u8]], flags: &[&str]) -> Result<Value, Box<dyn Error>> {
    let mut options = LogOptions::default();
    for pair in flags.chunks(2) {
        options.set(&pair[0][2..].replace('-', "_"), pair[1]).map_err(|error| error.with_flag())?;
    }
    let files: Vec<File> = files.iter().map(|&bytes| File::new("", bytes)).collect();
    let log = read_log(&files, &options).finish().map_err(|error| error.with_flag())?;
    Ok(serde_json::to_value(log.report)?)
}

/// The report on a log of so many `units`, with the rows that match `condition`, such as `cause=fan`.
pub fn report(text: &str, units: u32, condition: &str) -> Result<Value, Box<dyn Error>> {
    let flags = ["--units", &units.to_string(), "--where", condition];
    report_with(&[text.as_bytes()], &flags[..if condition.is_empty() { 2 } else { 4 }])
}

/// Whether `report` has the values of `expected`, to 0.1%.
pub fn agrees(report: &Value, expected: &Value) -> bool {
    expected.as_object().unwrap().iter().all(|(key, wanted)| {
        match (report[key].as_f64(), wanted.as_f64()) {
            (Some(actual), Some(wanted)) => (actual - wanted).abs() <= wanted * 1e-3,
            _ => report.get(key) == Some(wanted),
        }
    })
}

pub fn read(name: &str) -> String {
    std::fs::read_to_string(format!("{}/tests/fixtures/files/{name}", env!("CARGO_MANIFEST_DIR")))
        .unwrap()
}

fn outcome(case: &Value) -> Result<Value, Box<dyn Error>> {
    let text = read(case["file"].as_str().unwrap());
    if case["file"].as_str().unwrap().starts_with("parts/") {
        let mtbf = PartsList::read(&text)?.hardware_rate(PartScope::Tray).interval();
        return Ok(json!({ "fit": RateUnit::Fit.quote(mtbf) }));
    }
    report_with(
        &[text.as_bytes()],
        &case["options"].as_str().unwrap().split_whitespace().collect::<Vec<_>>(),
    )
}

#[test]
fn each_is_read_right_doubted_or_refused_with_advice() {
    let cases: Vec<Value> = serde_json::from_str(&read("expected.json")).unwrap();
    assert_eq!(cases.len(), 68);
    let mut wrong = Vec::new();
    for case in cases {
        let outcome = outcome(&case).map_err(|error| error.to_string());
        // These are read right, and a warning says what the file leaves open.
        let is_open = ["second/sacct-no-header-submit.txt", "columns/tickets-without-unit.csv"]
            .contains(&case["file"].as_str().unwrap());
        let holds = |wanted: &Value| match (
            &outcome,
            wanted.get("report"),
            wanted["refusal_naming"].as_array(),
        ) {
            (Ok(report), Some(expected), _) => {
                agrees(report, expected) && (report["warnings"][0].is_null() || is_open)
            }
            (Ok(report), None, None) => report["warnings"][0].is_string(),
            (Err(message), _, Some(words)) => {
                words.iter().any(|word| message.contains(word.as_str().unwrap()))
            }
            _ => false,
        };
        if !case["any_of"].as_array().unwrap().iter().any(holds) {
            wrong.push(format!("{case}: {outcome:?}"));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn the_manual_gives_the_commands_that_the_page_does() {
    let manual =
        std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/logs.md")).unwrap();
    for command in sparewise_core::fleet::log::COMMANDS {
        assert!(manual.contains(command.text), "{}", command.text);
    }
}
