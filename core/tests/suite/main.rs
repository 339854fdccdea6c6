//! The tests of the core crate, one module for each subject. They link as one program.

mod advice;
mod carrying;
mod checkpointing;
mod describing;
mod editing;
mod exploring;
mod files;
mod glance;
mod library;
mod links;
mod log_doubts;
mod log_formats;
mod log_handover;
mod log_history;
mod log_rivals;
mod logs;
mod one_answer;
mod packed;
mod parts;
mod planning;
mod properties;
mod purchases;
mod quantities;
mod ranges;
mod real_jobs;
mod reference;
mod run_making;
mod run_planning;
mod runs;
mod settings;
mod sharing;
mod sharing_simulated;
mod simulating;
mod stored;
mod version_1;

use proptest::test_runner::{Config, RngSeed};
use sparewise_core::plan::Decision;
use sparewise_core::presets::Preset;
use sparewise_core::scenario::Cluster;
use sparewise_core::{Performance, Plan, Scenario};

fn scenario(link: &str) -> Scenario {
    Scenario::from_link(link).unwrap()
}

fn cluster(link: &str) -> Cluster {
    scenario(link).cluster().clone()
}

fn plan(link: &str) -> Plan {
    Plan::new(&scenario(link))
}

fn decision(link: &str) -> Decision {
    Decision::from(&cluster(link))
}

/// `scenario`, with `keys` set on top.
fn changed(mut scenario: Scenario, keys: &str) -> Scenario {
    for (key, value) in keys.split('&').filter_map(|pair| pair.split_once('=')) {
        scenario.set(key, value).unwrap();
    }
    scenario
}

/// The link of `preset`, with `keys` set on top.
fn from_preset(preset: &Preset, keys: &str) -> String {
    changed(preset.scenario(), keys).to_link()
}

/// The results of the link's first strategy.
fn first(link: &str) -> Performance {
    plan(link).strategies[0].performance.clone().unwrap()
}

#[track_caller]
fn assert_near(actual: f64, expected: f64, tolerance: f64) {
    assert!(
        (actual - expected).abs() <= tolerance,
        "{actual} is not within {tolerance} of {expected}"
    );
}

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(2026), failure_persistence: None, ..Config::default() }
}
