//! The checkpoint protocol against theory.

use sparewise_core::Time;
use sparewise_core::pace::at_once;
use sparewise_core::plan::periods::at_best_periods;
use sparewise_core::protocol::{Curves, Machine, Parameters, Phase, Trial};
use sparewise_core::task::Task;

use crate::{assert_near, first, plan, scenario};

const QUIET: &str = "latency=0&app_data=0&io_mtbf=never";

fn system(link: &str) -> Parameters {
    Parameters::derived(&scenario(link), &first(link))
}

/// The system as the page makes it, from the times that the user gave.
fn given(link: &str) -> Parameters {
    let best = at_once(at_best_periods(scenario(link).cluster(), &plan(link).strategies[0]));
    Parameters::new(&scenario(link), &first(link), best.as_ref())
}

fn simulated(link: &str, replications: u32) -> Trial {
    let mut point = Trial::new(system(link));
    (0..replications).for_each(|_| point.replicate());
    point
}

#[test]
fn coordination_takes_q_times_the_harmonic_number() {
    let point =
        simulated(&format!("{QUIET}&nodes=8192&node_mtbf=never&quiesce=10s&timeout=none"), 20);
    assert_near(point.parameters.mean_coordination().seconds(), 95.88, 0.005);
    // The standard deviation is qπ/√6, over 40,000 checkpoints.
    assert_near(
        point.ledger.spent(Phase::Coordinating).seconds() / f64::from(point.ledger.checkpoints),
        95.88,
        0.2,
    );
    assert_near(system("nodes=3&quiesce=6s").mean_coordination().seconds(), 11.0, 1e-12);
}

#[test]
fn checkpoints_are_skipped_as_often_as_the_slowest_node_is_late() {
    let point =
        simulated(&format!("{QUIET}&nodes=8192&node_mtbf=never&quiesce=10s&timeout=100s"), 20);
    let (skipped, dumped) = (f64::from(point.ledger.skipped), f64::from(point.ledger.checkpoints));
    assert_near(point.parameters.skip_chance(Time::from_seconds(100.0)), 0.311, 5e-4);
    assert_near(skipped / (skipped + dumped), 0.311, 0.007);
    assert_near(point.parameters.skip_chance(point.parameters.timeout_for(0.001)), 0.001, 1e-12);
}

#[test]
fn with_everything_else_off_it_matches_the_refined_closed_form() {
    // The dump takes 540 s, and loading it and relaunching 55 min.
    let point = simulated(
        &format!(
            "{QUIET}&nodes=1024&node_mtbf=35000h&checkpoint=2h&quiesce=0&detect=0&checkpoint_size=540&nodes_per_io=1\
             &link_bandwidth=1&file_bandwidth=1e9&relaunch=46min&reboot_after=unlimited"
        ),
        400,
    );
    assert_near(point.parameters.closed_form_share(), 0.8774, 5e-5);
    assert!(point.useful.half_width() < 0.001);
    assert_near(point.useful.mean(), 0.8774, point.useful.half_width());
}

#[test]
fn generic_correlation_multiplies_the_failure_rate() {
    assert_eq!(
        system("nodes=99&node_mtbf=10000h&correlation=1").system_rate(),
        system("nodes=99&node_mtbf=5000h").system_rate()
    );
}

#[test]
fn the_effective_times_reproduce_the_simulation_in_the_sparing_model() {
    let point = simulated("model=refined", 50);
    let times = point.effective().unwrap();
    let (period, save, restart) =
        (times.period.seconds(), times.save_time.seconds(), times.restart_time.seconds());
    let carried =
        first(&format!("model=refined&checkpoint={period}s&save={save}s&restart={restart}s"));
    assert_near(1.0 - carried.wasted, point.useful.mean(), 0.005);
}

#[test]
fn the_curves_peak_near_dalys_interval_and_at_a_finite_size() {
    let given = system("v=1");
    let curves = Curves::new(&given).unwrap().finish();
    let daly = given.closed_form().daly_period(given.system_rate());
    assert_near((curves.recommendation().trial.parameters.interval / daly).ln(), 0.0, 0.5);
    assert!(curves.peak().unwrap().parameters.nodes > given.nodes);
    assert!(daly < given.closed_form().young_period(given.system_rate()));
}

#[test]
fn with_the_scenarios_times_it_recommends_the_plans_period() {
    for link in [
        "v=1",
        "model=refined&save=40s&restart=15min&quiesce=9s&relaunch=1h",
        "min_checkpoint=100s",
        "job_mtbf=1h",
    ] {
        let curves = Curves::new(&given(link)).unwrap().finish();
        let best = first(&format!("{link}&checkpoint=auto")).checkpoint_period;
        assert_eq!(curves.recommendation().trial.parameters.interval, best, "{link}");
        let times = curves.given().effective().unwrap();
        assert_near(times.save_time / scenario(link).cluster().saving.save_time, 1.0, 1e-6);
        assert_near(times.restart_time / scenario(link).cluster().saving.restart_time, 1.0, 1e-6);
        assert_near(given(link).system_rate() * first(link).time_between_interruptions, 1.0, 1e-12);
    }
}

#[test]
fn only_a_time_that_was_not_given_is_derived() {
    for (link, kept) in [
        ("nodes=64&step_time=5s", (true, true)),
        ("checkpoint_size=9", (false, true)),
        ("checkpoint_size=9&save=5s&relaunch=1min", (true, false)),
        ("save=5s&restart=1min&protocol_times=derived", (false, false)),
    ] {
        let times = given(link).given;
        assert_eq!((times.save.is_some(), times.restart.is_some()), kept, "{link}");
    }
}

#[test]
fn an_interval_that_no_other_measurably_beats_is_kept() {
    // Daly's interval for this system is 170 s, and the curve is flat around it.
    for seed in 1..=6 {
        let curves =
            Curves::new(&system(&format!("checkpoint=180s&seed={seed}"))).unwrap().finish();
        let advice = curves.recommendation();
        assert!(advice.is_given && advice.as_good.0 < advice.as_good.1, "{seed}");
    }
    assert!(!Curves::new(&system("checkpoint=30min")).unwrap().finish().recommendation().is_given);
}

#[test]
fn a_system_that_can_never_checkpoint_says_why() {
    for (link, cause) in [
        ("quiesce=60s", "the timeout is 30 s"),
        ("checkpoint_size=1e5", "a save takes"),
        ("relaunch=1d", "a restart takes"),
    ] {
        assert!(Curves::new(&system(link)).err().unwrap().to_string().contains(cause), "{link}");
    }
    assert_eq!(Curves::new(&system("checkpoint=30d")).unwrap().finish().given().effective(), None);
}

#[test]
fn the_timeline_shows_one_failure_and_the_work_that_it_undoes() {
    let spans = Machine::timeline(&system("v=1"));
    assert!(spans.windows(2).all(|pair| pair[0].end == pair[1].start));
    let lost: Vec<_> = spans.iter().filter(|span| span.lost).collect();
    assert_eq!(
        (lost.len(), spans.iter().filter(|span| span.phase == Phase::Detecting).count()),
        (1, 1)
    );
    assert_near((lost[0].end - lost[0].start).seconds(), 150.0, 1e-9);
}
