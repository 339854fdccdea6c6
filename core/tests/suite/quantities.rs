//! Values as people type them.

use sparewise_core::Scenario;
use sparewise_core::input::{Input, Quantity, Value};
use sparewise_core::scenario::Recovery;
use sparewise_core::units::format;

use crate::assert_near;

const HOUR: f64 = 3600.0;

/// Checks a spelling, and that the value survives both printers.
#[track_caller]
fn reads(input: Input, text: &str, expected: f64) {
    let value = input.parse(text).unwrap();
    let number = value.number().unwrap();
    assert_near(number, expected, expected * 1e-12);
    assert_eq!(input.parse(&input.write(value)), Ok(value));
    assert_near(
        input.parse_typed(&input.show(value), value).unwrap().number().unwrap(),
        number,
        number * 1e-3,
    );
}

#[test]
fn times_are_read_in_the_usual_spellings() {
    for (text, seconds) in [
        ("90s", 90.0),
        ("6 min", 360.0),
        ("1.5d", 36.0 * HOUR),
        ("1h30m", 5400.0),
        ("1 H 30 Min", 5400.0),
        ("0,5 h", 1800.0),
        ("2 weeks", 336.0 * HOUR),
        (" 8 ", 8.0 * HOUR),
        ("1.234,5 s", 1234.5),
        ("2e3ms", 2.0),
    ] {
        reads(Input::Mttr, text, seconds);
    }
}

#[test]
fn an_mtbf_is_read_as_a_time_or_as_a_rate() {
    for (text, hours) in [
        ("20,000 h", 20_000.0),
        ("20 000", 20_000.0),
        ("20k h", 20_000.0),
        ("1.5M h", 1.5e6),
        ("2 years", 17_532.0),
        ("50000 FIT", 1e9 / 50_000.0),
        ("43.8% AFR", 8766.0 / 0.438),
        ("6.5 per 1000 node-days", 24_000.0 / 6.5),
        ("6.5 failures per 1,000 node-days", 24_000.0 / 6.5),
        ("2 per year", 4383.0),
    ] {
        reads(Input::TrayMtbf, text, hours * HOUR);
    }
    assert_eq!(Input::RackMtbf.parse("Never"), Ok(Value::Never));
}

#[test]
fn a_bare_number_takes_the_unit_that_the_field_shows() {
    assert_eq!(Input::Restart.parse_typed("10", 360.0.into()), Ok(600.0.into()));
    assert_eq!(Input::Restart.parse_typed("10", 45.0.into()), Ok(10.0.into()));
    assert_eq!(Input::PowerReuse.parse_typed("50", 0.72.into()), Ok(0.5.into()));
    assert_eq!(Input::PowerReuse.parse("0.5"), Ok(0.5.into()));
}

#[test]
fn a_bad_value_is_refused_with_its_field_value_and_rule() {
    for text in [
        "0",
        "-5",
        "-1s",
        "NaN",
        "inf",
        "1e999",
        "soon",
        "3 parsecs",
        "1h30",
        "1,2,3",
        "5M",
        "never",
    ] {
        let message = Input::Mttr.parse(text).unwrap_err().to_string();
        assert!(
            message.starts_with(&format!("Time to repair (mttr) cannot be “{text}”")),
            "{message}"
        );
        assert!(message.contains("from 1 s to 1 yr"), "{message}");
    }
    assert!(Input::Zones.parse("2.5").is_err());
    assert!(Input::SpareBlocks.parse("-1").is_err());
}

#[test]
fn every_default_is_allowed_and_every_key_is_unique() {
    for &input in Input::ALL {
        let spec = input.spec();
        assert_eq!(Input::with_key(spec.key), Some(input));
        let values: Vec<Value> = match spec.quantity {
            Quantity::Choice(options) => options.iter().copied().map(Value::Choice).collect(),
            _ => {
                [spec.limits.0, spec.limits.1, spec.usual.0, spec.usual.1].map(Value::Number).into()
            }
        };
        for value in values.into_iter().chain([input.default_value()]) {
            assert_eq!(input.parse(&input.write(value)), Ok(value), "{}", spec.key);
        }
    }
}

#[test]
fn an_input_sets_its_own_field_and_no_other() {
    for &input in Input::ALL {
        let before = crate::scenario(if input == Input::Jobs { "job_size=64" } else { "" });
        let mut scenario = before.clone();
        let other = match input.spec().quantity {
            Quantity::Choice(options) => options.iter().copied().map(Value::Choice).collect(),
            _ => vec![Value::Number(input.spec().usual.0), Value::Number(input.spec().usual.1)],
        };
        let other = other
            .into_iter()
            .find(|&value| {
                value != input.default_value() && input.set(&mut scenario, value).is_ok()
            })
            .unwrap();
        assert_eq!(input.get(&scenario), other);
        assert!(
            Input::ALL.iter().filter(|any| any.get(&scenario) != any.get(&before)).eq([&input])
        );
    }
}

#[test]
fn a_value_of_another_type_is_refused() {
    let mut scenario = Scenario::default();
    for (input, value) in [
        (Input::Model, Value::Number(1.0)),
        (Input::Model, Recovery::Elastic.into()),
        (Input::Mttr, Value::Unset),
        (Input::Mttr, Value::Never),
        (Input::SpareBlocks, Value::Number(-1.0)),
        (Input::Drift, Value::Number(f64::NAN)),
    ] {
        assert_eq!(input.set(&mut scenario, value).unwrap_err().key(), input.spec().key);
    }
    assert_eq!(scenario, Scenario::default());
}

#[test]
fn numbers_are_shown_without_noise() {
    assert_eq!(format::percent(-1e-9), "0.0%");
    assert_eq!(format::signed(0.022, format::percent), "+2.2%");
    assert_eq!(format::money(-999_700.0), "−$1M");
    assert_eq!(format::significant(0.1 + 0.2, 4), "0.3");
}
