//! What real jobs add: the scale-up domain, other interruptions, two tiers and other losses.

use sparewise_core::simulation::{Cases, Finishing, Study};
use sparewise_core::task::Task;
use sparewise_core::units::Time;
use sparewise_core::{Plan, Scenario};

use crate::{assert_near, first, plan, scenario};

/// The reference case "two checkpoint tiers", without its periods.
const RACKS: &str = "zones=1&racks=256&trays=18&gpus_per_tray=4&tray_mtbf=10000h&rack_mtbf=50000h&save=0.5s&restart=120s\
                     &group=0&model=refined&baseline=72&reuse=0&strategies=72-4";

fn tiers(keys: &str) -> sparewise_core::Performance {
    first(&format!("{RACKS}&{keys}"))
}

#[test]
fn a_group_smaller_than_a_block_does_not_strand_the_rest() {
    // 72 working GPUs hold two groups of 32, and 64 hold two exactly.
    for (strategy, share) in [("72-0", 64.0 / 72.0), ("72-8", 1.0)] {
        let cett = |group: u32| first(&format!("group={group}&strategies={strategy}")).cett;
        assert_near(cett(32), cett(0) * share, 1e-12);
    }
}

#[test]
fn an_elastic_job_of_one_replica_rolls_back() {
    let link = "zones=1&racks=200&group=12288&checkpoint=3h&model=refined&strategies=72-8";
    assert_eq!(first(&format!("{link}&recovery=elastic")), first(link));
    assert_near(first(link).cett, 0.48, 0.005);
    assert!(first(&format!("{}&recovery=elastic", link.replace("12288", "6144"))).elastic);
}

#[test]
fn the_search_and_the_gain_stop_at_the_scale_up_domain() {
    let servers = plan("zones=1&racks=32&trays=4&gpus_per_tray=8&group=0&domain=8");
    assert_eq!(servers.strategies.len(), 1);
    assert_eq!((servers.strategies[0].block_gpus, servers.strategies[0].model_gain), (8, 1.0));
}

#[test]
fn both_periods_on_auto_reach_the_reference_optimum() {
    let best = tiers("checkpoint=auto&durable_checkpoint=auto");
    assert!(best.cett >= 0.8703, "{}", best.cett);
    assert_near(best.checkpoint_period.seconds(), 94.0, 1.5);
    assert_near(best.durable_period.unwrap() / best.checkpoint_period, 23.0, 1e-9);
}

#[test]
fn no_given_periods_beat_the_automatic_ones() {
    let steps = || (0..40).map(|step| 10.0 * 1.2_f64.powi(step));
    for other in [
        "durable_share=0.1",
        "durable_share=0.6&soft_mtbf=700h",
        "durable_share=1",
        "durable_save=0.1s",
    ] {
        let cett = |fast: &str, durable: &str| {
            let link = format!(
                "{RACKS}&spare_blocks=3&{other}&checkpoint={fast}&durable_checkpoint={durable}"
            );
            Scenario::from_link(&link).map_or(0.0, |_| first(&link).cett)
        };
        for one in steps().map(|seconds| format!("{seconds}s")) {
            assert!(cett(&one, "auto") <= cett("auto", "auto") + 1e-7, "{other} {one}");
            assert!(cett(&one, "20min") <= cett("auto", "20min") + 1e-7, "{other} {one}");
            assert!(cett("60s", &one) <= cett("60s", "auto") + 1e-7, "{other} {one}");
        }
    }
}

#[test]
fn two_tiers_have_one_tier_as_their_limits() {
    let never_lost =
        tiers("checkpoint=60s&durable_checkpoint=30min&durable_save=0&durable_share=0");
    assert_near(never_lost.cett, tiers("checkpoint=60s").cett, 1e-12);
    let always_lost = tiers("checkpoint=20min&durable_checkpoint=20min&durable_share=1");
    let durable_alone =
        RACKS.replace("save=0.5s&restart=120s", "save=30.5s&restart=15min&checkpoint=20min");
    assert_near(always_lost.cett, first(&durable_alone).cett, 1e-12);
    // With no failures, ten periods of 9 s take ten saves of 1 s and one of 20 s.
    let quiet = first(
        "tray_mtbf=never&rack_mtbf=never&checkpoint=9s&save=1s&durable_checkpoint=90s&durable_save=20s",
    );
    assert_near(quiet.cett, 0.75, 1e-14);
}

#[test]
fn each_other_loss_has_its_slice_and_none_changes_the_spares() {
    // For each day of running: 6 min of a planned restart, and 2.4 h of incidents.
    let (plain, lossy) = (
        first("save=0"),
        first("save=0&slowdown=5%&planned_every=1d&incident_every=10d&incident_cost=1d"),
    );
    let (unblocked, stretch) = (0.875 * (1.0 - plain.blocked), 1.0 + 0.1 / 24.0 + 0.1);
    assert_near(lossy.cett, plain.cett * 0.95 / stretch, 1e-12);
    assert_near(lossy.breakdown.slowdown, plain.cett * 0.05 / stretch, 1e-12);
    assert_near(lossy.breakdown.planned_restarts, unblocked * 0.1 / 24.0 / stretch, 1e-12);
    assert_near(lossy.breakdown.incidents, unblocked * 0.1 / stretch, 1e-12);
    assert_eq!((lossy.needed_blocks, lossy.breakdown.slices().count()), (plain.needed_blocks, 11));
    assert_eq!(plain.breakdown.slices().count(), 8);
}

#[test]
fn an_elastic_job_saves_against_its_crashes_alone() {
    let period = |keys: &str| {
        first(&format!("recovery=elastic&checkpoint=auto&save=10s{keys}")).checkpoint_period
    };
    assert_eq!(period("").hours(), 720.0);
    // Young's period, √(2 × 10 s × 50 h), is 1,897 s.
    assert_near(period("&job_mtbf=50h").seconds(), 1897.0, 10.0);
}

#[test]
fn the_simulator_draws_each_of_them_and_agrees_with_the_refined_model() {
    for keys in [
        "soft_mtbf=5000h",
        "job_mtbf=2h&correlation=0.5",
        "slowdown=7%&planned_every=4h&incident_every=50h",
        "checkpoint=60s&durable_checkpoint=30min",
        "checkpoint=auto&durable_checkpoint=auto&durable_share=0.5&soft_mtbf=8000h",
        "checkpoint=60s&durable_checkpoint=30min&soft_mtbf=30000h&job_mtbf=100h&slowdown=0.02&planned_every=96h&incident_every=200h",
        "drift=0.5&soft_mtbf=9000h&job_mtbf=9h&durable_checkpoint=auto",
        "recovery=elastic&soft_mtbf=3000h&slowdown=3%",
        "recovery=elastic&job_mtbf=3h&checkpoint=20min&planned_every=9h",
        "recovery=elastic&job_mtbf=3h&checkpoint=auto&durable_checkpoint=auto&durable_share=0.4",
    ] {
        let scenario = scenario(&format!("{RACKS}&{keys}"));
        let study =
            Study::new(scenario.cluster(), &Plan::new(&scenario).strategies, scenario.simulation())
                .unwrap()
                .finish();
        assert!(study.largest_error() < 0.003, "{keys}: {}", study.largest_error());
    }
}

#[test]
fn a_real_job_finishes_when_the_formula_expects() {
    for recovery in ["sync", "elastic"] {
        let link = format!(
            "{RACKS}&recovery={recovery}&durable_checkpoint=1h&job_mtbf=9h&slowdown=9%&planned_every=8h"
        );
        let (scenario, report) = (scenario(&link), &plan(&link).strategies[0]);
        let cases = Cases::new(scenario.cluster(), scenario.simulation(), report).unwrap();
        let runs = Finishing::new(cases, report, Time::from_hours(240.0)).unwrap().finish();
        let mean = runs.times().map(Time::hours).sum::<f64>() / runs.times().len() as f64;
        assert_near(mean, 240.0 * 18_432.0 / report.goodput(), 1.5);
    }
}

#[test]
fn inputs_that_conflict_name_their_field_and_change_nothing() {
    for (link, key, text, cause) in [
        (
            "checkpoint=10min",
            "durable_checkpoint",
            "5min",
            "shorter than the fast tier's period of 10 min",
        ),
        (
            "durable_checkpoint=5min",
            "checkpoint",
            "10min",
            "the durable one, which does every 5 min",
        ),
        ("durable_checkpoint=5min&checkpoint=auto", "min_checkpoint", "10min", "every 5 min"),
        ("gpus_per_tray=8", "domain", "12", "a multiple of the 8 GPUs"),
        ("domain=6", "gpus_per_tray", "4", "divide the scale-up domain of 6"),
    ] {
        let mut edited = scenario(link);
        let error = edited.set(key, text).unwrap_err();
        assert!(error.key() == key && error.to_string().contains(cause), "{error}");
        assert_eq!(edited, scenario(link));
    }
    assert_eq!(Scenario::from_link("domain=12&gpus_per_tray=8").unwrap_err().key(), "domain");
    assert!(
        Scenario::from_link("durable_checkpoint=60s&domain=3&gpus_per_tray=3&checkpoint=5s")
            .is_ok()
    );
}
