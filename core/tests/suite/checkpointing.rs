//! The checkpoint protocol against theory.

use sparewise_core::Time;
use sparewise_core::protocol::{Curves, Machine, Parameters, Phase, Trial};
use sparewise_core::task::Task;

use crate::{assert_near, first, scenario};

const QUIET: &str = "latency=0&app_data=0&io_mtbf=never";

fn system(link: &str) -> Parameters {
    Parameters::new(&scenario(link), &first(link))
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
    assert_near((curves.best_interval().parameters.interval / daly).ln(), 0.0, 0.5);
    assert!(curves.peak().unwrap().parameters.nodes > given.nodes);
    assert!(daly < given.closed_form().young_period(given.system_rate()));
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
