//! Made-up files in the shapes of real ones. `expected.json` gives each one's options, and the
//! outcomes of which one must hold. Its figures were worked out from the rows, apart from this code.

use std::error::Error;

use serde_json::{Value, json};
use sparewise_core::fleet::log::{Filter, Import, LogFile, Mapping, Report, Summary, Window};
use sparewise_core::fleet::parts::{PartScope, PartsList};
use sparewise_core::task::Task;
use sparewise_core::units::RateUnit;

/// The report on a log of so many `units`, with the rows that match `condition`, such as `cause=fan`.
pub fn report(text: &str, units: u32, condition: &str) -> Result<Value, Box<dyn Error>> {
    let LogFile { table, detected } = LogFile::open(text.into())?;
    let filter = |(name, value): (&str, &str)| Filter {
        column: table.column_named(name).unwrap(),
        value: value.into(),
        keep: true,
    };
    let filters = condition.split_once('=').map(filter).into_iter().collect();
    let log = Import::new(table, Mapping { filters, ..detected }).finish().result.unwrap()?;
    Ok(serde_json::to_value(Report::new(
        &log,
        &Summary::new(&log, Some(units), &Window::default())?,
    ))?)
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

fn read(name: &str) -> String {
    std::fs::read_to_string(format!("{}/tests/fixtures/files/{name}", env!("CARGO_MANIFEST_DIR")))
        .unwrap()
}

fn outcome(case: &Value) -> Result<Value, Box<dyn Error>> {
    let text = read(case["file"].as_str().unwrap());
    match case["options"].as_str().unwrap().split_whitespace().collect::<Vec<_>>()[..] {
        ["--units", units] => report(&text, units.parse()?, ""),
        ["--units", units, "--where", condition] => report(&text, units.parse()?, condition),
        _ => Ok(
            json!({ "fit": RateUnit::Fit.quote(PartsList::read(&text)?.hardware_rate(PartScope::Tray).interval()) }),
        ),
    }
}

#[test]
fn each_is_read_right_doubted_or_refused_with_advice() {
    let cases: Vec<Value> = serde_json::from_str(&read("expected.json")).unwrap();
    assert_eq!(cases.len(), 46);
    for case in cases {
        let outcome = outcome(&case).map_err(|error| error.to_string());
        let holds = |wanted: &Value| match (
            &outcome,
            wanted.get("report"),
            wanted["refusal_naming"].as_array(),
        ) {
            (Ok(report), Some(expected), _) => {
                agrees(report, expected) && report["warnings"][0].is_null()
            }
            (Ok(report), None, None) => report["warnings"][0].is_string(),
            (Err(message), _, Some(words)) => {
                words.iter().any(|word| message.contains(word.as_str().unwrap()))
            }
            _ => false,
        };
        assert!(case["any_of"].as_array().unwrap().iter().any(holds), "{case}: {outcome:?}");
    }
}

#[test]
fn the_manual_gives_the_commands_that_the_page_does() {
    let manual =
        std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/logs.md")).unwrap();
    for command in sparewise_core::fleet::log::COMMANDS {
        assert!(manual.contains(command.text), "{}", command.text);
    }
}
