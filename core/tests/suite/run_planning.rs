//! From a run to a scenario, and the model's forecasts against runs whose truth is known.

use sparewise_core::brief::Brief;
use sparewise_core::input::{Input, Value};
use sparewise_core::pace::{Pace, at_once};
use sparewise_core::plan::Decision;
use sparewise_core::presets::{NVL72, SERVERS};
use sparewise_core::run::{Planning, Run, dashboard};
use sparewise_core::wording::caveats;
use sparewise_core::{Plan, Scenario};

use crate::run_making::{Job, TRAINERS, USUAL, What, exported, read, written};
use crate::{assert_near, changed, cluster, decision};

const LONG: Job = Job { steps: 600_000, log_every: 100, save_every: 1000, ..USUAL };

fn planned(run: &Run, scenario: &Scenario, logged: &[(Input, Value)]) -> Scenario {
    at_once(Planning { scenario, nodes: None, logged }.scenario(run, 512)).unwrap()
}

#[test]
fn on_a_long_run_the_model_and_its_plan_agree_within_a_point() {
    for (seed, job) in (1..).zip([
        LONG,
        Job { limit: 24.0 * 3600.0, ..LONG },
        Job { save_time: 200.0, restart: 2400.0, save_every: 500, ..LONG },
    ]) {
        let run = read(&written(job, &job.play(seed), TRAINERS[0]));
        assert_near(at_once(run.forecast()).unwrap().ettr.mean, run.ettr(), 0.01);
        assert_near(
            Plan::new(&planned(&run, &Scenario::default(), &[])).decision().unwrap().1.ettr,
            run.ettr(),
            0.01,
        );
    }
}

#[test]
fn the_first_half_foretells_the_second_about_nine_times_in_ten() {
    let job = Job { steps: 160_000, ..LONG };
    let is_foretold = |&seed: &u32| {
        let mut steps = job.play(seed);
        steps.retain(|&(.., what)| what == What::Step);
        let (first, second) = steps.split_at(steps.len() / 2);
        let band = at_once(exported(job, first).forecast()).unwrap().ettr;
        (band.low..=band.high).contains(&job.ettr(second))
    };
    // Of 200 at 90%, the count has a standard deviation of 4.2.
    let foretold = (0..200).filter(is_foretold).count();
    assert!((168..=192).contains(&foretold), "{foretold}");
}

#[test]
fn each_range_holds_its_truth_and_narrows_with_its_count() {
    let ends = |job: Job, input: Input| match input.get(&planned(
        &exported(job, &job.play(1)),
        &Scenario::default(),
        &[],
    )) {
        Value::Range(range) => range.ends(),
        other => panic!("{other:?}"),
    };
    for (input, truth) in [(Input::Save, 45.0), (Input::Restart, 900.0)] {
        let ([low, high], [lower, higher]) =
            (ends(LONG, input), ends(Job { steps: 30_000, ..LONG }, input));
        assert!(
            low < truth && truth < high && high / low < higher / lower,
            "{input:?}: {low} {high} {lower} {higher}"
        );
    }
}

#[test]
fn what_is_measured_is_marked_until_it_is_changed() {
    let scenario = planned(&exported(USUAL, &USUAL.play(3)), &Scenario::default(), &[]);
    assert_eq!(Scenario::from_link(&scenario.to_link()).as_ref(), Ok(&scenario));
    let said = caveats(&scenario);
    assert!(
        said.starts_with("Measured: checkpoint period") && said.contains("Assumed: node MTBF"),
        "{said}"
    );
    assert!(
        at_once(Brief::new(&scenario, &[], &Pace::default()))
            .unwrap()
            .to_markdown("#")
            .contains("Measured: checkpoint period")
    );
    let edited = changed(scenario, "save=5s&tray_mtbf=9000h");
    assert_eq!(
        [Input::Save, Input::SoftMtbf, Input::Restart].map(|input| input.is_measured(&edited)),
        [false, false, true]
    );
}

#[test]
fn failures_that_an_outage_log_has_are_not_counted_again() {
    let run = exported(LONG, &LONG.play(1));
    let between = run.running_time().hours() / run.failures().count() as f64;
    for node_hours in [1000.0, 20_000.0] {
        let scenario =
            planned(&run, &Scenario::default(), &[(Input::TrayMtbf, (node_hours * 3600.0).into())]);
        let spread = Decision::from(scenario.cluster()).best_spread().unwrap().interruptions;
        assert_near(1.0 / (spread.mean * 3600.0) / between, 1.0, 0.01);
        assert_eq!(scenario.cluster().failures.tray_mtbf.time().hours(), node_hours);
    }
}

#[test]
fn a_run_with_no_failure_lowers_only_a_rate_that_it_rules_out() {
    let tray_mtbf = |steps: u32| {
        let job = Job { steps, mtbf: f64::INFINITY, ..LONG };
        let run = exported(job, &job.play(1));
        assert_near(
            run.least_time_between_failures().hours(),
            run.length().hours() / 20_f64.ln(),
            1e-6,
        );
        Input::TrayMtbf.get(&planned(&run, &Scenario::default(), &[]))
    };
    assert_eq!(tray_mtbf(5000), Input::TrayMtbf.get(&SERVERS.scenario()));
    assert!(tray_mtbf(600_000).number() > Some(64.0 * 1300.0 * 3600.0));
}

#[test]
fn the_users_own_cluster_is_kept_if_the_job_fits() {
    let run = exported(USUAL, &USUAL.play(3));
    assert_eq!(
        planned(&run, &NVL72.scenario(), &[]).cluster().hardware,
        NVL72.scenario().cluster().hardware
    );
    assert_eq!(
        planned(&run, &changed(SERVERS.scenario(), "racks=8"), &[]).cluster().job.size,
        Some(512)
    );
}

#[test]
fn a_dashboards_gap_is_split_into_what_the_scenario_has_and_the_rest() {
    // Saves take a twentieth of the time, and nothing else is lost.
    let link = "tray_mtbf=never&rack_mtbf=never&checkpoint=950s&save=50s";
    let gap = |seen: f64| dashboard::gap(&cluster(link), &decision(link), seen).unwrap().in_words();
    assert!(gap(0.88).starts_with("The scenario explains 5.0 of the 12.0 points that your dashboard misses: saves 5.0, not explained 7.0."));
    assert!(gap(0.97).starts_with("The scenario loses 5.0 points, and your dashboard only 3.0"));
}
