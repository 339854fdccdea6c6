//! Saved scenarios and exported tables.

use sparewise_core::document::Document;
use sparewise_core::export::{Cell, Sheet};
use sparewise_core::saved::{self, SaveState, Saved, StoredError};

const HOSTILE: &str = "=1+1, <b>\"x\"</b> | *y* & 🙂";

#[test]
fn a_saved_scenario_round_trips_with_its_text() {
    let mut document = Document::from_link("mttr=8h&view=explore").0;
    document.scenario.set("name", HOSTILE).unwrap();
    document.note = format!("{HOSTILE}\n");
    let entries = [SaveState::Saved, SaveState::Draft, SaveState::OpenDraft].map(|state| Saved {
        document: document.clone(),
        saved_at: 1.7e12,
        state,
    });
    assert_eq!(saved::read(&saved::write(&entries)), Ok(entries.map(Ok).into()));
}

#[test]
fn damage_is_reported_and_spares_the_other_scenarios() {
    let read = saved::read(r#"{"format":"sparewise","version":1,"scenarios":[{"link":"v=1&zones=0"},7,{"link":"v=1"}]}"#).unwrap();
    assert_eq!(read.iter().map(Result::is_ok).collect::<Vec<_>>(), [false, false, true]);
    assert_eq!(saved::read(r#"{"format":"sparewise","version":2}"#), Err(StoredError::Newer(2)));
    assert!(matches!(saved::read("{\"format\":"), Err(StoredError::Damaged(_))));
    assert_eq!(saved::read(&" ".repeat(5_000_001)), Err(StoredError::TooLarge));
}

#[test]
fn users_text_stays_text_in_every_export() {
    let mut sheet = Sheet::new(&["Name", "Gain"]);
    sheet.rows.push(vec![Cell::text(HOSTILE), Cell::valued(-0.25, "−25%".into())]);
    assert_eq!(
        sheet.to_csv(),
        "\"Name\",\"Gain\"\r\n\"'=1+1, <b>\"\"x\"\"</b> | *y* & 🙂\",-0.25\r\n"
    );
    assert_eq!(
        sheet.to_markdown().lines().last(),
        Some(r#"| =1+1, &lt;b&gt;"x"&lt;/b&gt; \| \*y\* &amp; 🙂 | −25% |"#)
    );
    let json: serde_json::Value = serde_json::from_str(&sheet.to_json()).unwrap();
    assert_eq!(json, serde_json::json!([{ "Name": HOSTILE, "Gain": -0.25 }]));
}

#[test]
fn an_odd_time_of_saving_survives_being_written_again() {
    for time in ["-1", "1.5", "1e300"] {
        let text = format!(
            r#"{{"format":"sparewise","version":1,"scenarios":[{{"link":"v=1","saved_at":{time}}}]}}"#
        );
        let read = saved::read(&text).unwrap();
        assert_eq!(saved::read(&saved::write(&[read[0].clone().unwrap()])), Ok(read));
    }
}
