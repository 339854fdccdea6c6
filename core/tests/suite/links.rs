//! The link format.

use sparewise_core::Scenario;
use sparewise_core::document::Document;
use sparewise_core::presets::PRESETS;

use crate::{plan, scenario};

#[test]
fn the_default_link_spells_out_the_published_example() {
    let link = "#v=1&zones=4&racks=256&trays=36&gpus_per_tray=2&tray_mtbf=20000h&rack_mtbf=10000h&mttr=24h\
                &checkpoint=250s&save=50ms&detect=60s&restart=6min&group=2304&model=paper";
    assert_eq!(Scenario::default().to_link(), link);
    assert_eq!(scenario(&format!("https://example.org/tools/?a=b{link}")), scenario("v=1"));
}

#[test]
fn a_bad_link_is_refused_with_its_cause() {
    for (link, cause) in [
        ("#v=2&zones=4", "Version (v) cannot be “2”"),
        ("#v=1&zonez=4", "“zonez” is not a key"),
        ("#v=1&zones=4&tray_m", "cut short"),
        ("#v=1&mttr=", "(mttr) cannot be empty"),
        ("#v=1&name=%F0%9F", "broken escape"),
        ("#v=1&zones=4&zones=5", "“zones” twice"),
        ("#v=1&strategies=72-0,72-", "cannot be “72-”"),
        ("#v=1&strategies=72-8-1.03", "both gains or neither"),
        ("#v=1&strategies=144-0", "“144-0”: a block cannot be larger than its rack of 72 GPUs"),
        ("#v=1&strategies=72-3", "whole trays of 2 GPUs"),
        ("#v=1&strategies=8-8", "more GPUs than spare GPUs"),
        ("#v=1&set_aside=72-", "(set_aside) cannot be “72-”"),
        ("#v=1&strategies=auto&set_aside=,", "must name a strategy"),
        (&format!("set_aside={}", "144-0,".repeat(7)), "at most 12 strategies"),
        ("#v=1&model=best", "paper or refined"),
        ("#v=1&zones=10000&racks=500000", "the limit is 100,000,000"),
        ("#v=1&zones=1&racks=100000&strategies=2-0", "at most 2,000,000 blocks"),
        ("#v=1&map_x=mttr,9h,1h", "must rise"),
        ("https://example.org/", "holds no scenario"),
        (&"a".repeat(40_000), "the limit is 32,000"),
    ] {
        let message = Scenario::from_link(link).unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn the_good_parts_of_a_bad_link_are_kept() {
    let (document, problems) = Document::from_link("#v=1&zones=2&mttr=soon&colour=red");
    assert_eq!(document.scenario, scenario("zones=2"));
    assert_eq!(
        problems.iter().map(sparewise_core::InputError::key).collect::<Vec<_>>(),
        ["mttr", "colour"]
    );
}

#[test]
fn the_order_of_keys_does_not_matter() {
    let keys = "strategies=8-0&racks=500000&zones=20&trays=1&gpus_per_tray=8";
    assert_eq!(scenario(keys), scenario(&keys.split('&').rev().collect::<Vec<_>>().join("&")));
}

#[test]
fn a_rate_can_be_written_by_hand() {
    for rate in ["43.8%AFR", "43.8% AFR", "43.8%%20AFR", "43.8%25+AFR"] {
        assert!(
            scenario(&format!("tray_mtbf={rate}")).to_link().contains("tray_mtbf=20013.69"),
            "{rate}"
        );
    }
}

#[test]
fn a_list_that_no_longer_fits_gives_way_and_comes_back() {
    let mut changing = scenario("strategies=72-8,18-0");
    changing.set("trays", "9").unwrap();
    assert!(changing.to_link().ends_with("strategies=18-0"));
    changing.set("trays", "4").unwrap();
    assert!(changing.to_link().ends_with("strategies=auto"));
    changing.set("trays", "36").unwrap();
    assert!(changing.to_link().ends_with("strategies=72-8,18-0"));
    assert_eq!(plan("trays=18&gpus_per_tray=4"), plan("trays=18&gpus_per_tray=4&strategies=auto"));
}

#[test]
fn strategies_that_are_set_aside_travel_in_the_link_with_their_gains_and_places() {
    let list = "strategies=18-0,72-8-1.034-1.17,8-0,36-4,4-0";
    for (trays, keys) in [
        ("9", "&set_aside=,72-8-1.034-1.17,,36-4&strategies=18-0,8-0,4-0"),
        ("1", "&set_aside=18-0,72-8-1.034-1.17,8-0,36-4,4-0&strategies=auto"),
    ] {
        let mut small = scenario(list);
        small.set("trays", trays).unwrap();
        assert!(small.to_link().ends_with(keys), "{}", small.to_link());
        let mut reopened = scenario(&small.to_link());
        assert_eq!(reopened, small);
        reopened.set("trays", "36").unwrap();
        assert_eq!(reopened, scenario(list));
    }
}

#[test]
fn the_root_keeps_the_settings_of_the_page() {
    let mut changed = scenario("view=explore&show=72-0&vs1=mttr%3D8h&theme=dark");
    assert_eq!(changed, Scenario::default());
    for (key, text) in [("source", "parts"), ("seed", "7"), ("map_colour", "loss")] {
        changed.set(key, text).unwrap();
    }
    assert!(changed.to_link().ends_with("&model=paper&map_colour=loss&seed=7&source=parts"));
}

#[test]
fn every_view_setting_round_trips() {
    let link = "name=a%26b.&view=explore&show=72-0&map_x=restart,1min,1h&sweep=drift&map_colour=loss&seed=7\
                &vs1=mttr%3D8h%26name%3Dx%2526y&vs2=v%3D1&embed=map&sliders=mttr,detect&theme=dark";
    let (document, problems) = Document::from_link(link);
    assert_eq!(problems, []);
    assert_eq!((document.scenario.name(), document.compared[0].name()), ("a&b.", "x&y"));
    assert_eq!(Document::from_link(&document.to_link()), (document, vec![]));
}

#[test]
fn presets_have_the_size_in_their_name_and_short_links() {
    for preset in PRESETS {
        let link = preset.scenario().to_link();
        assert!(
            preset.name.contains(&sparewise_core::units::format::whole(plan(&link).total_gpus))
        );
        assert!(link.len() < 500);
    }
}
