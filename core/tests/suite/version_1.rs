//! What version 1 wrote must open, with the same results, in every later release.
//! The fixtures only ever grow. Their goodputs are those of the `SciPy` reference.

use serde_json::Value;
use sparewise_core::input::Input;
use sparewise_core::{Plan, Scenario, saved};

use crate::{assert_near, scenario};

fn goodput(scenario: &Scenario) -> f64 {
    Plan::new(scenario).best().unwrap().1.goodput
}

#[test]
fn every_input_is_frozen_in_the_fixture_and_listed_in_the_manual() {
    let manual =
        std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/links.md")).unwrap();
    for input in Input::ALL {
        let (spec, default) = (input.spec(), input.write(input.default_value()));
        assert!(links()["defaults"].get(spec.key).is_some(), "{}", spec.key);
        assert!(
            manual.contains(&format!("| `{}` | {} | `{default}` |", spec.key, spec.label)),
            "{}",
            spec.key
        );
    }
}

fn links() -> Value {
    serde_json::from_str(include_str!("../fixtures/v1-links.json")).unwrap()
}

#[test]
fn every_key_keeps_its_name_and_its_default() {
    for (key, default) in links()["defaults"].as_object().unwrap() {
        assert_eq!(
            scenario(&format!("v=1&{key}={}", default.as_str().unwrap())),
            scenario("v=1"),
            "{key}"
        );
    }
}

#[test]
fn links_keep_their_results() {
    for case in links()["links"].as_array().unwrap() {
        assert_near(
            goodput(&scenario(case["link"].as_str().unwrap())),
            case["goodput"].as_f64().unwrap(),
            1e-3,
        );
    }
    assert!(Scenario::from_link("#v=1&recovery=elastic&checkpoint=auto&strategies=auto").is_ok());
}

#[test]
fn stored_scenarios_open_whole() {
    let storage: Value = serde_json::from_str(include_str!("../fixtures/v1-storage.json")).unwrap();
    let open = |key: &str| saved::read(storage[key].as_str().unwrap()).unwrap().remove(0).unwrap();
    let (kept, draft) = (
        open("sparewise:v1:saved:19b3a1c0000-1f2e3d"),
        open("sparewise:v1:draft:19b3a1c0001-4c5b6a"),
    );
    assert_eq!(
        (kept.document.scenario.name(), kept.document.note.as_str()),
        ("Two zones", "For the design review 🙂")
    );
    assert_eq!(kept.saved_at, 1_797_638_400_000.0);
    assert_near(goodput(&kept.document.scenario), 7616.6115, 1e-3);
    assert_near(goodput(&draft.document.scenario), 33_023.204_2, 1e-3);
}

/// The goodputs are what version 1 showed for its own GB200 and H100 presets.
#[test]
fn links_from_its_presets_keep_their_results() {
    let racks = "zones=1&racks=128&trays=18&gpus_per_tray=4&tray_mtbf=10000h&checkpoint=10min&save=2s&group=0\
                 &model=refined&strategies=72-0,72-4,72-8,72-12,36-0,36-4";
    let servers = "zones=8&racks=192&trays=2&gpus_per_tray=8&tray_mtbf=6335h&rack_mtbf=200000h&checkpoint=15min\
                   &save=10s&group=128&model=refined&strategies=8-0-1-1,16-0-1-1";
    assert_near(goodput(&scenario(racks)), 9_646.708_5, 1e-3);
    assert_near(goodput(&scenario(servers)), 20_754.879, 1e-3);
}
