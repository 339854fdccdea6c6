//! The simulator against the closed forms and against queueing theory.

use sparewise_core::pace::at_once;
use sparewise_core::plan::Decision;
use sparewise_core::scenario::Strategy;
use sparewise_core::simulation::{Cases, Finishing, Ranking, Refusal, RepairMix, Study, Timeline};
use sparewise_core::task::Task;
use sparewise_core::{StrategyReport, Time};

use crate::{assert_near, first, plan, scenario};

fn prepare(link: &str) -> Result<Study, Refusal> {
    let scenario = scenario(link);
    Study::new(
        scenario.cluster(),
        &Decision::from(scenario.cluster()).strategies,
        scenario.simulation(),
    )
}

fn study(link: &str) -> Study {
    prepare(link).unwrap().finish()
}

fn cases(link: &str, report: &StrategyReport) -> Cases {
    let scenario = scenario(link);
    Cases::new(scenario.cluster(), scenario.simulation(), report).unwrap()
}

fn cett(link: &str) -> f64 {
    study(link).comparisons[0].simulated.mean()
}

#[track_caller]
fn assert_agrees(link: &str, tolerance: f64) {
    let error = study(link).largest_error();
    assert!(error < tolerance, "{link}: {error}");
}

/// One zone of single-tray blocks and a job with no overheads: CETT is the job's share times
/// the chance that no more trays are down than there are spares.
const BARE: &str = "zones=1&racks=10&trays=1&gpus_per_tray=1&group=0&tray_mtbf=100h&rack_mtbf=never&mttr=10h\
                    &checkpoint=1s&save=0&detect=0&restart=0&spare_blocks=2&model=refined&precision=0.002";

/// The CETT of [`BARE`] from a birth-and-death chain, given the ratio of each state to the one before.
fn chain(ratio: impl Fn(f64) -> f64) -> f64 {
    let weights: Vec<f64> =
        (0..=10).map(|down| (1..=down).map(|state| ratio(state.into())).product()).collect();
    0.8 * weights[..3].iter().sum::<f64>() / weights.iter().sum::<f64>()
}

#[test]
fn under_the_papers_assumptions_it_agrees_with_the_paper() {
    for link in ["group=2304", "group=0", "tray_mtbf=5000h&mttr=96h"] {
        assert_agrees(&format!("{link}&hardware=paper"), 0.01);
    }
}

#[test]
fn with_real_trays_and_racks_it_agrees_with_the_refined_model() {
    for link in [
        "group=2304",
        "group=0",
        "zones=2&racks=64&trays=18&gpus_per_tray=4&tray_mtbf=12000h&checkpoint=900s&save=5s&group=1024&strategies=72-0,72-8,32-0",
        "zones=8&racks=192&trays=2&gpus_per_tray=8&tray_mtbf=6335h&rack_mtbf=2e5h&group=128&strategies=8-0,16-0",
        "checkpoint=auto&save=30s&correlation=0.5&strategies=72-8",
        "drift=0.7&group=0&strategies=72-0,18-2",
    ] {
        assert_agrees(&format!("{link}&model=refined"), 0.005);
    }
}

#[test]
fn elastic_recovery_agrees_with_its_closed_form() {
    for link in [
        "model=refined",
        "model=refined&group=0",
        "model=refined&max_missing=0&stall=10min&elastic_cost=3%",
        "model=refined&spare_blocks=0&max_missing=30%&group=576",
        "model=refined&drift=0.5&strategies=72-0",
        "hardware=paper",
    ] {
        assert_agrees(&format!("{link}&recovery=elastic"), 0.01);
    }
}

#[test]
fn elastic_recovery_makes_sense_beside_fault_tolerant_hsdp() {
    // arXiv 2602.00277: about 100,000 GPUs, a 3 min stall for each failure, and 80% effective time.
    // Here, twelve replicas and a failure every 18 min.
    let result = first(
        "zones=12&racks=1040&trays=1&gpus_per_tray=8&group=8192&tray_mtbf=3686h&rack_mtbf=never&mttr=1h\
         &recovery=elastic&stall=3min&detect=3min&restart=7min&model=refined",
    );
    assert_near(result.time_between_interruptions.seconds(), 18.0 * 60.0, 1.0);
    assert_near(1.0 - result.wasted, 0.80, 0.03);
}

#[test]
fn figure_6_stays_under_one_percent() {
    let zone = scenario("zones=1&racks=1024&group=0");
    // The caption names blocks with no spare trays, and the text those with 8 spare GPUs.
    for strategy in [Strategy::new(72, 0), Strategy::new(72, 8)] {
        let mix = RepairMix::new(
            zone.cluster(),
            zone.simulation(),
            &at_once(RepairMix::plans(zone.cluster(), zone.simulation(), strategy)),
        )
        .unwrap()
        .finish();
        assert_eq!(mix.points.len(), 12);
        assert!(mix.points.iter().all(|point| point.error.abs() < 0.01), "{:?}", mix.points);
    }
}

#[test]
fn availability_depends_on_lifetimes_and_repairs_only_through_their_means() {
    let binomial = chain(|down| (11.0 - down) * 0.1 / down);
    for option in [
        "weibull=1",
        "weibull=0.6",
        "weibull=3",
        "repair_times=fixed",
        "repair_times=lognormal",
        "auto_share=0.7",
    ] {
        assert_near(cett(&format!("{BARE}&{option}")), binomial, 0.004);
    }
}

#[test]
fn one_crew_gives_the_machine_repairman_queue() {
    assert_near(cett(&format!("{BARE}&crews=1")), chain(|down| (11.0 - down) * 0.1), 0.004);
}

#[test]
fn spares_that_never_fail_give_a_cold_standby_chain() {
    assert_near(
        cett(&format!("{BARE}&idle_spares=safe")),
        chain(|down| (11.0 - down).min(8.0) * 0.1 / down),
        0.004,
    );
}

#[test]
fn working_hours_stretch_a_long_repair_in_proportion() {
    let slow = BARE.replace("tray_mtbf=100h", "tray_mtbf=42000h").replace("mttr=10h", "mttr=1000h");
    assert_near(
        cett(&format!("{slow}&work_hours=8&work_days=5")),
        chain(|down| (11.0 - down) * 0.1 / down),
        0.004,
    );
}

#[test]
fn a_burst_that_is_always_open_multiplies_the_rate() {
    let always =
        cett("strategies=72-8&model=refined&burst_chance=1&burst_factor=2&burst_window=30d");
    assert_near(
        always,
        first("strategies=72-8&model=refined&correlation=1&spare_blocks=4").cett,
        0.004,
    );
}

#[test]
fn a_seed_fixes_the_result() {
    let link = "strategies=72-8&precision=0.01";
    assert_eq!(cett(link), cett(link));
    assert_ne!(cett(link), cett(&format!("{link}&seed=2")));
}

#[test]
fn the_verdict_tells_a_clear_lead_from_a_tie_and_an_upset() {
    assert_eq!(study("strategies=72-0,72-8").ranking(), Ranking::Holds);
    assert!(matches!(study("strategies=72-8-1-1,72-8-1-1").ranking(), Ranking::Tied(..)));
    // Repairs that take four times as long as the formula assumes exhaust the spare blocks of 72/0.
    assert_eq!(
        study("strategies=72-0,72-16&group=0&work_hours=6&precision=0.01").ranking(),
        Ranking::Overturned(1)
    );
}

#[test]
fn a_job_finishes_when_the_formula_expects() {
    for link in ["model=refined", "model=refined&recovery=elastic"] {
        let report = &plan(link).strategies[1];
        let runs =
            Finishing::new(cases(link, report), report, Time::from_hours(240.0)).unwrap().finish();
        let mean = runs.times().map(Time::hours).sum::<f64>() / runs.times().len() as f64;
        assert_near(mean, 240.0 * 73_728.0 / report.goodput(), 1.5);
        assert_near(runs.chance_by(runs.quantile(0.9)), 0.9, 0.005);
    }
}

#[test]
fn a_timeline_is_blocked_only_when_the_spares_run_out() {
    let link = "group=0&spare_blocks=14";
    let timeline = Timeline::new(&cases(link, &plan(link).strategies[0])).unwrap().finish();
    assert!(
        timeline
            .moments
            .iter()
            .all(|moment| (moment.blocked > Time::ZERO) == (moment.blocks_down > 14))
    );
    assert!(timeline.moments.iter().any(|moment| moment.blocked > Time::ZERO));
}

#[test]
fn a_request_past_a_limit_is_refused_with_its_cause() {
    for (link, cause) in [
        ("tray_mtbf=1h&mttr=100d", "the budget is 400,000,000"),
        ("zones=1000", "the simulator takes 5,000,000"),
        ("auto_share=0.9&auto_repair=2d", "cannot be as short as 24 h"),
        ("racks=8", "No strategy can run"),
    ] {
        assert!(prepare(link).err().unwrap().to_string().contains(cause), "{link}");
    }
}

#[test]
fn hardware_that_never_fails_needs_no_events() {
    assert_near(cett("tray_mtbf=never&rack_mtbf=never&checkpoint=9s&save=1s"), 0.9, 1e-6);
}
