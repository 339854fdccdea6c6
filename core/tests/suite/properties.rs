//! What must hold for every scenario and every text.

use proptest::prelude::*;
use sparewise_core::document::Document;
use sparewise_core::input::Input;
use sparewise_core::model::{ClusterModel, Evaluation, Regime};
use sparewise_core::pace::at_once;
use sparewise_core::scenario::{Cluster, Recovery, Strategy as Sparing};
use sparewise_core::{Plan, Scenario};

use crate::{assert_near, scenario, seeded};

/// Scenarios over the sliders' ranges, with both models, placement, drift, each recovery and preemptions.
pub fn scenarios() -> impl Strategy<Value = Scenario> {
    let shape = (
        1..6_u32,
        1..300_u32,
        prop::sample::select(vec![1, 2, 9, 18, 36]),
        prop::sample::select(vec![0, 64, 500]),
    );
    (shape, prop::array::uniform7(0.0..1.0), any::<[bool; 2]>(), 0..12).prop_map(
        |(shape, positions, [refined, auto], rare)| {
            let (zones, racks, trays, group) = shape;
            let mut scenario =
                scenario(&format!("zones={zones}&racks={racks}&trays={trays}&group={group}"));
            let continuous = [
                Input::TrayMtbf,
                Input::RackMtbf,
                Input::Mttr,
                Input::Checkpoint,
                Input::Save,
                Input::Detect,
                Input::Restart,
            ];
            for (input, position) in continuous.into_iter().zip(positions) {
                input.set(&mut scenario, input.usual_scale().value(position)).unwrap();
            }
            let options = [
                (refined, "model", "refined"),
                (auto, "checkpoint", "auto"),
                (rare == 0, "drift", "0.6"),
                (rare == 1 || rare == 2, "recovery", "elastic"),
                (rare == 2 || rare == 3, "job_mtbf", "20h"),
                (rare == 3, "soft_mtbf", "9000h"),
                (rare == 3 || rare == 4, "slowdown", "4%"),
                (rare == 4, "planned_every", "1d"),
                (rare == 4, "incident_every", "9d"),
                (rare == 4, "durable_checkpoint", "auto"),
                (rare == 5, "durable_checkpoint", "5h"),
                (rare == 6 || rare == 7, "recovery", "shrink"),
                (rare == 7 || rare == 8, "preempt_every", "5h"),
                (rare == 8, "requeue", "20min"),
            ];
            for (_, key, value) in options.into_iter().filter(|(chosen, ..)| *chosen) {
                scenario.set(key, value).unwrap();
            }
            scenario
        },
    )
}

fn best_goodput(scenario: &Scenario) -> f64 {
    Plan::new(scenario).best().map_or(0.0, |(_, performance)| performance.goodput)
}

fn assert_sound(plan: &Plan) {
    for result in plan.strategies.iter().filter_map(|report| report.performance.as_ref()) {
        assert_near(result.breakdown.slices().map(|(_, share)| share).sum(), 1.0, 1e-9);
        let shares = result.breakdown.slices().map(|(_, share)| share).chain([
            result.cett,
            result.blocked,
            result.wasted,
        ]);
        assert!(
            shares.into_iter().all(|share| (-1e-12..=1.0 + 1e-12).contains(&share)),
            "{result:?}"
        );
    }
}

/// Checks the CETT that a plan `reported`, or without one, that of the search alone.
fn assert_best_size(cluster: &Cluster, strategy: &Sparing, reported: Option<f64>) {
    let model = ClusterModel::new(cluster.clone());
    let evaluation = at_once(Evaluation::new(&model, strategy));
    let jobs = Regime::open_to(&cluster.job).iter().flat_map(|&regime| {
        (1..=evaluation.layout.groups_leaving(0)).map(move |groups| (groups, regime))
    });
    let every = jobs.map(|(groups, regime)| {
        evaluation.outcome(&evaluation.job(evaluation.layout, groups, regime)).cett()
    });
    let planned = reported.unwrap_or_else(|| at_once(evaluation.best_cett()));
    // The searches under drift, two tiers and of jobs that run short are nearly exact, the others exactly.
    let nearly = cluster.job.recovery != Recovery::Synchronous
        || model.checkpoints.durable.is_some()
        || model.drift.shape().is_some();
    assert_near(planned, every.fold(0.0, f64::max), if nearly { 1e-4 } else { 1e-14 });
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn shares_lie_between_0_and_1_and_sum_to_1(scenario in scenarios()) {
        assert_sound(&Plan::new(&scenario));
    }

    #[test]
    fn they_do_so_for_jobs_of_any_size_and_number(mut scenario in scenarios(), size in 2..3000_u32, jobs in 0..9_u32) {
        _ = Input::JobSize.set(&mut scenario, size);
        _ = scenario.set("jobs", &if jobs == 0 { "fill".into() } else { jobs.to_string() });
        scenario.set("lend", "0.5").unwrap();
        let plan = Plan::new(&scenario);
        assert_sound(&plan);
        for job in plan.strategies.iter().filter_map(|report| report.performance.as_ref()) {
            let lending = job.lending.unwrap();
            prop_assert!(lending.net_gain >= 0.0 && lending.lent_gpus <= f64::from(plan.total_gpus), "{lending:?}");
        }
    }

    #[test]
    fn inputs_at_their_limits_give_sound_results(mut scenario in scenarios(), ends in prop::collection::vec(0..4, 40)) {
        for (&input, end) in Input::ALL.iter().filter(|input| input.is_continuous()).zip(ends) {
            let (low, high) = input.spec().limits;
            if let Some(&value) = [low, high].get(end as usize) {
                // Two periods at their limits may conflict.
                _ = input.set(&mut scenario, value);
            }
        }
        assert_sound(&Plan::new(&scenario));
    }

    #[test]
    fn better_hardware_never_lowers_the_best_goodput(scenario in scenarios(), lever in 0..3_usize) {
        let (input, factor) = [(Input::TrayMtbf, 1.5), (Input::RackMtbf, 1.5), (Input::Mttr, 0.7)][lever];
        let mut better = scenario.clone();
        input.set(&mut better, input.get(&scenario).number().unwrap() * factor).unwrap();
        // An elastic job that stalls most of the time can gain from replicas staying away longer.
        prop_assume!(scenario.cluster().job.recovery == Recovery::Synchronous || input != Input::Mttr);
        prop_assert!(best_goodput(&better) >= best_goodput(&scenario) * (1.0 - 1e-9));
    }

    #[test]
    fn the_search_for_spares_agrees_with_trying_every_number(scenario in scenarios()) {
        for report in &Plan::new(&scenario).strategies {
            let reported = report.performance.as_ref().map_or(0.0, |performance| performance.cett);
            assert_best_size(scenario.cluster(), &report.into(), Some(reported));
        }
    }

    #[test]
    fn it_does_so_too_where_interruptions_limit_the_job(mut scenario in scenarios(), harsher in 0.0..2.5, drifts: bool) {
        // From 1 to 300 times the faults of the usual tray, so that the best job may be far below the zone's size.
        Input::SoftMtbf.set(&mut scenario, 20_000.0 * 3600.0 / 10.0_f64.powf(harsher)).unwrap();
        scenario.set("drift", if drifts { "0.8" } else { "0" }).unwrap();
        scenario.set("recovery", "sync").unwrap();
        let cluster = scenario.cluster();
        assert_best_size(cluster, &Sparing::new(cluster.hardware.rack_gpus() / if cluster.hardware.trays % 2 == 0 { 2 } else { 1 }, 0), None);
    }

    #[test]
    fn links_round_trip(mut scenario in scenarios(), name in ".{0,40}") {
        scenario.set("name", &name).unwrap();
        let link = scenario.to_link();
        prop_assert!(link.ends_with(|c: char| c.is_ascii_alphanumeric()));
        prop_assert_eq!(Scenario::from_link(&link), Ok(scenario));
    }

    #[test]
    fn any_text_is_refused_or_read_as_an_allowed_value(text in "[-−0-9.,eEkM %/_']{0,9}(h|min|FIT|per|% AFR|.{0,4})[0-9]?") {
        for &input in Input::ALL {
            if let Ok(value) = input.parse(&text) {
                prop_assert_eq!(input.parse(&input.write(value)), Ok(value));
            }
        }
    }

    #[test]
    fn any_link_opens_as_a_document_that_round_trips(link in "((strategies|set_aside|show|map_x|vs1|name|mttr|v|.{0,3})=[-,%0-9a-z]{0,12}&?){0,5}") {
        let (document, _) = Document::from_link(&link);
        prop_assert_eq!(Document::from_link(&document.to_link()), (document, vec![]));
    }
}
