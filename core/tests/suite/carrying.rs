//! Carrying a decision out: offers by cost, and the brief. Figures are plain arithmetic.

use sparewise_core::brief::Brief;
use sparewise_core::export::{Cell, Sheet};
use sparewise_core::offers::{Measure, Offer, Offers, decide_each, title};
use sparewise_core::pace::{Pace, at_once};
use sparewise_core::plan::Decision;
use sparewise_core::presets::{NVL72, SERVERS};
use sparewise_core::settings::Tool;
use sparewise_core::wording::Summary;

use crate::settings::settings;
use crate::{assert_near, scenario};

pub const NODES: &str =
    "zones=1&trays=1&gpus_per_tray=8&domain=8&baseline=8&rack_mtbf=never&group=0&model=refined";
/// 132 NVL72 racks, 128 of them working with 16 of 18 trays, and a save every 120 steps.
pub const RACKS: &str = "zones=1&racks=132&trays=18&gpus_per_tray=4&domain=72&job_size=8192&strategies=72-8&checkpoint=600s&step_time=5s";

fn offers(links: &[&str]) -> Vec<Offer> {
    let offer = |(place, keys): (usize, &&str)| {
        let scenario = scenario(&format!("{NODES}&{keys}"));
        Offer {
            title: title(place, &scenario),
            decision: Decision::from(scenario.cluster()),
            scenario,
        }
    };
    links.iter().enumerate().map(offer).collect()
}

#[test]
fn the_cheaper_provider_wins_though_it_has_less_goodput() {
    let usual = "racks=256&checkpoint=auto&save=40s&restart=10min";
    let both = offers(&[
        &format!("{usual}&price=2.35&tray_mtbf=12000h&mttr=1h&name=Steady"),
        &format!("{usual}&price=2.10&tray_mtbf=4000h&mttr=3d&name=Cheap"),
    ]);
    assert!(both[0].goodput().mean > both[1].goodput().mean);
    let (headline, _) = Offers(&both).verdict().unwrap();
    assert!(headline.contains("less with “B: Cheap” than with “A: Steady”"), "{headline}");
    let even = Offers(&both).break_even(&both[0]).unwrap();
    assert_near(even, 2.10 * both[0].goodput().mean / both[1].goodput().mean, 1e-12);
}

#[test]
fn spares_that_a_provider_holds_are_not_paid_for_and_all_are_priced_for_one_job() {
    // Nothing fails and saves are free, so 90 of 100 nodes train all the time.
    let flawless = "tray_mtbf=never&save=0&spare_blocks=10&price=3";
    let all = offers(&[
        &format!("{flawless}&racks=100&job_length=100h"),
        &format!("{flawless}&racks=100&spares=provider"),
        &format!("{flawless}&racks=20"),
    ]);
    for (offer, hourly) in all.iter().zip([3.0 / 0.9, 3.0, 6.0]) {
        assert_near(Offers(&all).useful_hour(offer).unwrap().mean, hourly, 1e-9);
        assert_near(Offers(&all).job_cost(offer).unwrap().mean, hourly * 80_000.0, 1e-6);
    }
}

#[test]
fn sizes_that_differ_are_compared_by_efficiency() {
    let both = offers(&["racks=2048&price=2", "racks=128"]);
    let (headline, detail) = Offers(&both).verdict().unwrap();
    assert_eq!(Offers(&both).measure(), Measure::Efficiency);
    assert!(
        headline.starts_with("“B: Unnamed” gets")
            && detail.contains("efficiency")
            && detail.contains("until every scenario has one")
    );
}

#[test]
fn gains_on_different_baselines_do_not_pick_the_winner() {
    // The published example has a CETT of 68.5% and gains of 1.21, and the racks have 74% and none.
    let mut racks = NVL72.scenario();
    racks.set("price", "3").unwrap();
    let both = at_once(decide_each(&[scenario("price=3"), racks], 0, &Pace::default()));
    assert_near(Offers(&both).useful_hour(&both[0]).unwrap().mean, 3.0 / 0.685, 0.005);
    assert!(Offers(&both).verdict().unwrap().0.contains("less with “B: "));
}

#[test]
fn a_brief_has_every_part_and_keeps_a_name_as_text() {
    let mut racks = NVL72.scenario();
    for (key, value) in [("racks", "96"), ("price", "3"), ("save", "5s"), ("name", "<b>*Ours*")] {
        racks.set(key, value).unwrap();
    }
    let text = at_once(Brief::new(&racks, &[], &Pace::default()))
        .unwrap()
        .to_markdown("https://example.org/#v=1");
    for part in [
        "# &lt;b&gt;\\*Ours\\*\n",
        "run 16 of 18 trays",
        "for a useful GPU-hour (",
        "A rack holds 18 trays, each with 4 GPUs.",
        "| Spare tray |",
        "| Strategy | Spares | Goodput | In a bad case | Costs a year |",
        "| 18 of 18 trays |",
        "| 16 of 18 trays (this plan) |",
        "| Repairs take 168 h |",
        "Given or derived: a save of the job's progress takes 5 s;",
        "Assumed: each tray fails every 4,000 to 20,000 h;",
        "(<https://example.org/#v=1>)",
    ] {
        assert!(text.contains(part), "{part} is not in {text}");
    }
    let servers = at_once(Brief::new(&SERVERS.scenario(), &[], &Pace::default())).unwrap();
    assert!(servers.to_markdown("#").contains("| 6 spare nodes (this plan) |"));
    let example = at_once(Brief::new(&scenario("strategies=auto"), &[], &Pace::default())).unwrap();
    for jargon in ["MTBF", "CETT", "ETTR", "baseline block", "parallel overhead", "domain"] {
        assert!(!text.contains(jargon) && !example.to_markdown("#").contains(jargon), "{jargon}");
    }
    assert!(
        at_once(Brief::new(&scenario("racks=4"), &[], &Pace::default()))
            .unwrap_err()
            .starts_with("No strategy can run")
    );
}

#[test]
fn a_brief_of_several_offers_is_about_the_best_in_either_order() {
    let [dear, cheap] = ["price=3&name=Dear", "price=2&name=Cheap"]
        .map(|keys| scenario(&format!("{NODES}&{keys}")));
    for (first, second) in [(&dear, &cheap), (&cheap, &dear)] {
        let brief =
            at_once(Brief::new(first, std::slice::from_ref(second), &Pace::default())).unwrap();
        assert_eq!(brief.title, "Cheap");
    }
}

#[test]
fn a_spreadsheet_runs_no_full_width_formula() {
    let mut sheet = Sheet::new(&["Name"]);
    sheet.rows.extend(["＝1", "＋1", "－1", "＠1"].map(|text| vec![Cell::text(text)]));
    assert!(sheet.to_csv().lines().skip(1).all(|line| line.starts_with("\"'")));
}

#[test]
fn a_comparison_says_what_could_turn_it() {
    for (links, caution) in [
        (["job_mtbf=1h..100h", "job_mtbf=10h"], "spans overlap"),
        (["tray_mtbf=500h..9000h&price=2", "tray_mtbf=500h..9000h&price=2.01"], "spans overlap"),
        (["checkpoint=4h", "checkpoint=auto"], "tuning alone"),
        (["mttr=1d", "recovery=elastic"], "flattered"),
    ] {
        let (_, detail) = Offers(&offers(&links)).verdict().unwrap();
        assert!(detail.contains(caution), "{links:?}: {detail}");
    }
}

#[test]
fn a_period_for_a_job_that_never_rolls_back_is_withheld() {
    let elastic = format!("{NODES}&recovery=elastic&checkpoint=auto&step_time=12s");
    let has_period =
        |link: &str| settings(Tool::Torchtitan, link).unwrap().contains("--checkpoint.interval");
    assert!(!has_period(&elastic) && has_period(&format!("{elastic}&job_mtbf=100h")));
    let warns =
        |link: &str| settings(Tool::Torchtitan, link).unwrap().contains("No period is given");
    assert!(warns(&elastic) && !warns(&format!("{elastic}&job_mtbf=100h")));
}

#[test]
fn an_elastic_plan_states_the_size_that_it_takes_a_replica_to_have() {
    let remarks = |keys: &str| {
        let scenario =
            scenario(&format!("zones=1&racks=96&trays=18&gpus_per_tray=4&recovery=elastic&{keys}"));
        Summary::new(scenario.cluster(), &scenario.cluster().into(), None).remarks.join(" ")
    };
    assert!(remarks("group=0&strategies=8-0").contains("one block, with 8 GPUs at work"));
    assert!(remarks("group=0&strategies=72-8").contains("one rack, with 64 GPUs at work"));
    assert!(!remarks("group=512&strategies=72-8").contains("elastic replica"));
}
