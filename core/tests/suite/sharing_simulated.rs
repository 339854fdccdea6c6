//! The formulas of shared clusters against the simulator, on seeded mixes of every mode.

use proptest::prelude::*;
use proptest::sample::select;
use sparewise_core::plan::Decision;
use sparewise_core::simulation::{Comparison, Study};
use sparewise_core::task::Task;

use crate::{scenario, seeded};

const USUAL: &str =
    "checkpoint=auto&save=26s&detect=134s&restart=375s&reuse=0&soft_mtbf=20000h&precision=0.001";
const SERVERS: &str = "trays=1&gpus_per_tray=8&rack_mtbf=never&tray_mtbf=7000h&strategies=8-0";
const RACKS: &str = "trays=18&gpus_per_tray=4&rack_mtbf=50000h&tray_mtbf=9000h";

fn simulated(keys: &str) -> Comparison {
    let scenario = scenario(&format!("{USUAL}&{keys}"));
    let decision = Decision::from(scenario.cluster());
    Study::new(scenario.cluster(), &decision.strategies, scenario.simulation())
        .unwrap()
        .finish()
        .comparisons
        .remove(0)
}

#[track_caller]
fn assert_agrees(keys: &str) {
    let Comparison { formula, simulated, report, lent, .. } = simulated(keys);
    assert!(
        (formula / simulated.mean() - 1.0).abs() < 0.003,
        "{keys}: {formula} against {}",
        simulated.mean()
    );
    if let Some(lending) = report.performance.unwrap().lending {
        assert!(
            (lending.lent_gpus - lent.mean()).abs() < 0.03 * lent.mean() + 1.0,
            "{keys}: {lending:?} against {}",
            lent.mean()
        );
    }
}

/// A cluster's keys, the working GPUs of a block, and the blocks of a zone.
fn hardware() -> impl Strategy<Value = (String, u32, u32)> {
    select(vec![
        (format!("{SERVERS}&racks=16"), 8, 16),
        (format!("{SERVERS}&racks=200"), 8, 200),
        (format!("{RACKS}&racks=40&strategies=72-8"), 64, 40),
        (format!("{RACKS}&racks=16&strategies=36-4"), 32, 32),
    ])
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn every_mix_agrees_to_three_parts_in_a_thousand(
        (hardware, working, blocks) in hardware(),
        zones in 1..=3_u32,
        group in 0..=2_u32,
        mode in 0..5,
        lending in select(vec!["", "lend=0.3", "lend=0.8&reclaim=30min"]),
        preemptions in select(vec!["", "preempt_every=8h&preempt_saved=0.7&requeue=20min"]),
        other in select(vec!["", "drift=0.5", "durable_checkpoint=auto", "job_mtbf=100h&planned_every=2d"]),
        model in select(vec!["model=refined", "model=refined", "model=paper&hardware=paper"]),
    ) {
        let mode = match mode {
            0 => format!("job_size={}", zones * working * (blocks * 7 / 8)),
            1 => format!("job_size={}&jobs=fill", 4 * working),
            2 => format!("job_size={}&jobs={}", 2 * working, zones * blocks / 2 - 1),
            3 => "recovery=shrink&max_missing=0.25".into(),
            _ => "recovery=elastic&max_missing=0.25".into(),
        };
        let group = group * working;
        assert_agrees(&format!("{hardware}&zones={zones}&group={group}&{mode}&{lending}&{preemptions}&{other}&{model}"));
    }
}

#[test]
fn a_shrinking_job_that_lends_agrees_over_ranges() {
    assert_agrees(&format!(
        "{SERVERS}&zones=1&racks=64&group=32&model=refined&mttr=1d..7d&recovery=shrink&lend=0.3"
    ));
}

#[test]
fn a_job_waits_for_no_reclaim_while_nothing_is_lent() {
    // Counting every lost rack as a reclaim is 0.8% too low here.
    let scarce = "trays=18&gpus_per_tray=4&rack_mtbf=50000h&tray_mtbf=3000h&mttr=64h&zones=2&racks=8&strategies=72-4";
    assert_agrees(&format!("{scarce}&group=0&model=refined&lend=0.3&reclaim=1h"));
}

#[test]
fn a_rack_of_two_blocks_needs_two_hot_ones() {
    let keys = format!(
        "{RACKS}&zones=4&racks=96&strategies=36-4&group=128&model=refined&lend=0.8&reclaim=1h"
    );
    assert_eq!(simulated(&keys).report.performance.unwrap().lending.unwrap().hot_blocks, 2);
    assert_agrees(&keys);
}
