//! Ranges: how they are written, and the decision over them.
//!
//! Means are held to the `SciPy` reference, and to quadrature or random samples over plans without ranges.

use rand_xoshiro::Xoshiro256PlusPlus;
use rand_xoshiro::rand_core::{Rng, SeedableRng};
use serde_json::Value;
use sparewise_core::input::Input;
use sparewise_core::pace::{Pace, at_once};
use sparewise_core::plan::{Decision, Learning};
use sparewise_core::wording::{Advice, figures};
use sparewise_core::{Plan, Scenario, Uncertain};

use crate::{assert_near, changed, cluster, plan, scenario};

const RACKS: &str = "zones=1&racks=96&trays=18&gpus_per_tray=4&tray_mtbf=4000h..20000h&rack_mtbf=50000h&mttr=12h..168h\
    &checkpoint=600s&save=2s&group=0&model=refined&baseline=72&reuse=0";
const SERVERS: &str = "zones=1&racks=128&trays=1&gpus_per_tray=8&domain=8&tray_mtbf=15360h&rack_mtbf=never&mttr=1d..7d\
    &save=40s&restart=900s&model=refined&soft_mtbf=35840h&group=0&checkpoint=auto";

/// The scenario of `link`, with `keys` set on top.
fn with(link: &str, keys: &str) -> Scenario {
    changed(scenario(link), keys)
}

fn uncertain(scenario: &Scenario) -> Uncertain {
    Plan::new(scenario).uncertain.unwrap()
}

/// The goodput of `decision` where the ranges have these normal scores, from a plan without ranges.
fn goodput_at(ranged: &Scenario, decision: &Uncertain, scores: &[f64]) -> f64 {
    let mut known = ranged.clone();
    known.set("strategies", &format!("{}-{}", decision.block_gpus, decision.spare_gpus)).unwrap();
    Input::SpareBlocks.set(&mut known, decision.reserved_blocks).unwrap();
    Input::Checkpoint.set(&mut known, decision.checkpoint_seconds).unwrap();
    if let Some(durable) = decision.durable_checkpoint_seconds {
        Input::DurableCheckpoint.set(&mut known, durable).unwrap();
    }
    for ((input, range), &score) in ranged.cluster().ranged().into_iter().zip(scores) {
        let (low, high) = input.spec().limits;
        input.set(&mut known, range.at(score).clamp(low, high)).unwrap();
    }
    Plan::new(&known).strategies[0].goodput()
}

/// Its mean over random scores, by Box and Muller.
fn sampled(ranged: &Scenario, decision: &Uncertain, count: u32) -> f64 {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    let mut uniform = || (f64::from(random.next_u32()) + 0.5) / 2_f64.powi(32);
    let mut score = || (-2.0 * uniform().ln()).sqrt() * (std::f64::consts::TAU * uniform()).cos();
    let pair = |_| {
        let scores: [f64; 10] = std::array::from_fn(|_| score());
        goodput_at(ranged, decision, &scores).midpoint(goodput_at(
            ranged,
            decision,
            &scores.map(|score| -score),
        ))
    };
    (0..count / 2).map(pair).sum::<f64>() / f64::from(count / 2)
}

#[test]
fn both_ranged_cases_of_the_scipy_reference_are_reproduced() {
    let cases: Vec<Value> =
        serde_json::from_str(include_str!("../fixtures/reference-ranges.json")).unwrap();
    assert_eq!(cases.len(), 2);
    for case in cases {
        let report = serde_json::to_value(plan(case["link"].as_str().unwrap())).unwrap();
        for (key, expected) in case["uncertain"].as_object().unwrap() {
            let tolerance = if expected.is_u64() { 0.0 } else { 0.003 };
            let expected = expected.as_f64().unwrap();
            assert_near(report["uncertain"][key].as_f64().unwrap(), expected, expected * tolerance);
        }
    }
}

#[test]
fn a_range_is_read_however_it_is_written() {
    for (key, text, written) in [
        ("tray_mtbf", "4,000 to 20,000 h", "4000h..20000h"),
        ("tray_mtbf", "4-20k h", "4000h..20000h"),
        ("tray_mtbf", "4k–20k", "4000h..20000h"),
        ("tray_mtbf", "500-2k h", "500h..2000h"),
        ("tray_mtbf", "20000h..4000h", "4000h..20000h"),
        ("tray_mtbf", "50000-250000 FIT", "4000h..20000h"),
        ("tray_mtbf", "2.4 to 6 per 1000 node-days", "4000h..10000h"),
        ("tray_mtbf", "20-4k", "4000h..20000h"),
        ("tray_mtbf", "1-2M h", "1000000h..2000000h"),
        ("tray_mtbf", "1 TO 2 million hours", "1000000h..2000000h"),
        ("mttr", "~1-2 weeks", "168h..336h"),
        ("job_mtbf", "once or twice a week", "84h..168h"),
        ("mttr", "1-7 d", "24h..168h"),
        ("mttr", "between 1 and 7 days", "24h..168h"),
        ("mttr", "1d..7", "24h..168h"),
        ("mttr", "12 h - 7 d", "12h..168h"),
        ("mttr", "1-1h30min", "1h..1.5h"),
        ("mttr", "1e-1..1e1", "6min..10h"),
        ("mttr", "8..8", "8h"),
        ("job_mtbf", "2-3 a week", "56h..84h"),
        ("job_mtbf", "every 2 or 3 days", "48h..72h"),
        ("slowdown", "3-10%", "0.03..0.1"),
        ("drift", "0..0.5", "0..0.5"),
    ] {
        let (mut scenario, input) = (Scenario::default(), Input::with_key(key).unwrap());

        scenario.set(key, text).unwrap();
        assert_eq!(input.write(input.get(&scenario)), written, "{text}");
        assert_eq!(Scenario::from_link(&scenario.to_link()).as_ref(), Ok(&scenario));
        assert_eq!(
            input.parse_typed(&input.shown(&scenario), input.get(&scenario)),
            Ok(input.get(&scenario))
        );
    }
}

#[test]
fn a_range_that_cannot_be_used_names_its_field_and_changes_nothing() {
    for (key, text, cause) in [
        ("racks", "64..128", "it takes no range"),
        ("price", "2-3", "it takes no range"),
        ("mttr", "0..2d", "both ends of a range must lie from 1 s to 1 yr"),
        ("tray_mtbf", "4000h..never", "both ends"),
        ("checkpoint", "auto..60s", "both ends"),
        ("mttr", "1 day and 12 hours", "is not a unit"),
        ("mttr", "2-3 business days", "write a range as two values"),
        ("mttr", "1h..", "cannot be “1h..”"),
        ("durable_checkpoint", "1min..2min", "shorter than the fast tier's"),
    ] {
        let mut edited = scenario(RACKS);
        let error = edited.set(key, text).unwrap_err();
        assert!(error.key() == key && error.to_string().contains(cause), "{error}");
        assert_eq!(edited, scenario(RACKS));
    }
    assert_eq!(Scenario::from_link("map_x=mttr,1h..2h,96h").unwrap_err().key(), "map_x");
}

#[test]
fn the_strategies_are_those_of_the_centres_and_one_value_ends_a_range() {
    // A lognormal's centre is the geometric mean, and a share's is the midpoint.
    let (ranged, known) =
        (plan("mttr=12h..48h&slowdown=0.25..0.75&detect=0..120s"), plan("slowdown=0.5"));
    assert_eq!(ranged.strategies, known.strategies);
    assert_eq!(with("mttr=12h..48h", "mttr=24h"), Scenario::default());
    assert!(!serde_json::to_string(&known).unwrap().contains("uncertain"));
}

#[test]
fn three_ranges_agree_with_quadrature() {
    let nodes: Vec<f64> = (-16..=16).map(|step| f64::from(step) / 4.0).collect();
    let weight = |score: f64| (-0.5 * score * score).exp() / 4.0 / std::f64::consts::TAU.sqrt();
    for scenario in [
        with(RACKS, "rack_mtbf=5000h..100000h"),
        with(RACKS, "restart=2min..40min&spare_blocks=1&strategies=72-4"),
        with(SERVERS, "racks=2048&tray_mtbf=3700h..13400h&save=5s..3min"),
        scenario(
            "tray_mtbf=8000h..50000h&rack_mtbf=4000h..40000h&mttr=6h..72h&strategies=72-0,72-8,36-0",
        ),
    ] {
        let (decision, mut mean) = (uncertain(&scenario), 0.0);
        // The shifts keep the nodes from lining up along a cliff.
        let shifted = |by: f64| nodes.iter().map(move |node| node + by.rem_euclid(0.25) - 0.125);
        for c in shifted(0.125) {
            for b in shifted(c * 0.618) {
                for a in shifted(b * 0.618 + c * 0.414) {
                    mean += weight(a)
                        * weight(b)
                        * weight(c)
                        * goodput_at(&scenario, &decision, &[a, b, c]);
                }
            }
        }

        assert_near(decision.expected_goodput / mean, 1.0, 0.003);
    }
}

#[test]
fn ten_ranges_drift_and_elastic_jobs_agree_with_a_large_sample() {
    let ten = "rack_mtbf=9000h..90000h&soft_mtbf=9000h..90000h&job_mtbf=20h..400h&detect=30s..10min&restart=3min..30min\
        &slowdown=2%..10%&save=1s..30s&correlation=0..1&checkpoint=auto";
    for (scenario, count) in [
        (with(RACKS, ten), 40_000),
        (with(RACKS, "checkpoint=auto&durable_checkpoint=auto&durable_share=0.02..0.4"), 20_000),
        (with(RACKS, "recovery=elastic&group=288&job_mtbf=20h..200h&checkpoint=auto"), 20_000),
        (with(SERVERS, "drift=0.7&tray_mtbf=3700h..13400h"), 6000),
    ] {
        let decision = uncertain(&scenario);
        assert_near(decision.expected_goodput / sampled(&scenario, &decision, count), 1.0, 0.005);
    }
}

#[test]
fn no_other_strategy_spares_or_period_has_a_better_mean() {
    let open = with(RACKS, "checkpoint=auto&save=1s..60s&mttr=1d..30d");
    let best = uncertain(&open).expected_goodput;
    let mean = |keys: String| {
        Decision::from(with(&open.to_link(), &keys).cluster()).strategies[0].goodput()
    };
    for trays in [18, 9, 6] {
        assert!(
            (0..trays).all(|spare| mean(format!("strategies={}-{}", trays * 4, spare * 4))
                <= best * (1.0 + 1e-12))
        );
    }
    let strategy = format!("strategies=72-{}", uncertain(&open).spare_gpus);
    assert!(
        (0..40)
            .all(|spares| mean(format!("{strategy}&spare_blocks={spares}")) <= best * (1.0 + 1e-4))
    );
    assert!(
        (0..30).all(|step| mean(format!("{strategy}&checkpoint={}s", 60.0 * 1.2_f64.powi(step)))
            <= best * (1.0 + 1e-4))
    );
}

#[test]
fn ranges_as_wide_as_the_limits_give_an_answer() {
    for link in [
        "save=1e-305s..1d&checkpoint=auto",
        "tray_mtbf=1h..1e12h&mttr=1s..1yr",
        "drift=0..2&strategies=72-8&racks=64",
    ] {
        assert!(uncertain(&scenario(link)).expected_goodput > 0.0, "{link}");
    }
}

#[test]
fn the_mean_falls_steadily_as_a_range_slides() {
    let means = (0..30).map(|step| {
        let low = 10.0 * 1.01_f64.powi(step);
        Decision::from(with(RACKS, &format!("mttr={low}h..{}h", low * 14.0)).cluster())
            .best()
            .unwrap()
            .1
            .goodput
    });
    assert!(
        means
            .collect::<Vec<_>>()
            .windows(2)
            .all(|pair| (0.998..1.0).contains(&(pair[1] / pair[0])))
    );
}

#[test]
fn the_page_and_the_report_decide_alike() {
    let (decision, report) = (Decision::from(&cluster(RACKS)), uncertain(&scenario(RACKS)));
    let (best, job) = decision.best().unwrap();
    assert_eq!((best.spare_gpus, job.reserved_blocks), (report.spare_gpus, report.reserved_blocks));
    assert_near(job.goodput, report.expected_goodput, 1e-6);
    assert_near(job.breakdown.slices().map(|(_, share)| share).sum(), 1.0, 1e-9);
}

#[test]
fn figures_show_only_the_digits_that_their_spans_support() {
    let scenario = with(RACKS, "price=3&job_length=30d&restart=2min..1h");
    let shown =
        figures(scenario.cluster(), scenario.project(), &Decision::from(scenario.cluster()));
    assert!(!shown[0].value.contains('.') && shown[1].value.ends_with('0'), "{shown:?}");
    assert!(
        shown.len() == 5 && shown.iter().all(|figure| figure.span.contains(" to ")),
        "{shown:?}"
    );
}

#[test]
fn spares_that_are_pinned_at_the_decision_draw_no_advice() {
    let pinned = with(SERVERS, "spare_blocks=4");
    assert_eq!(
        at_once(Advice::on_constraints(pinned.cluster(), &Decision::from(pinned.cluster()))),
        []
    );
}

#[test]
fn knowing_an_input_is_worth_what_deciding_afterwards_gains() {
    let scenario = with(RACKS, "slowdown=1%..20%");
    let learning = at_once(Learning::new(scenario.cluster(), &Pace::default()));
    assert!(learning.gains.iter().map(|&(input, _)| input).eq([
        Input::Mttr,
        Input::TrayMtbf,
        Input::Slowdown
    ]));
    // A slow-down scales every choice alike.
    assert_near(learning.gains[2].1, 0.0, 1e-6);
    for &(input, gain) in &learning.gains[..2] {
        let range = input.range_in(scenario.cluster()).unwrap();
        let after = |step: i32| {
            let (mut known, score) = (scenario.clone(), f64::from(step) / 4.0);
            input.set(&mut known, range.at(score)).unwrap();
            let weight = (-0.5 * score * score).exp() / 4.0 / std::f64::consts::TAU.sqrt();
            weight * Decision::from(known.cluster()).best().map_or(0.0, |(_, job)| job.goodput)
        };
        let expected = (-16..=16).map(after).sum::<f64>() - learning.baseline;
        assert_near(gain, expected, expected * 0.1);
    }
}
