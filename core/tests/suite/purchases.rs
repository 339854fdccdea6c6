//! Racks to buy for a job, and spares for an allocation. Means are held to `SciPy`'s quadrature.

use serde_json::{Value, json};
use sparewise_core::Time;
use sparewise_core::pace::{Pace, at_once};
use sparewise_core::plan::Decision;
use sparewise_core::plan::allocation::Allocation;
use sparewise_core::plan::sizing::Sizing;
use sparewise_core::presets::{NVL72, SERVERS};

use crate::{assert_near, cluster, first, from_preset, plan, scenario};

fn sizing(link: &str) -> Sizing {
    let scenario = scenario(link);
    at_once(Sizing::new(scenario.cluster(), scenario.project(), &Pace::default())).unwrap()
}

fn report(link: &str) -> Value {
    serde_json::to_value(plan(link)).unwrap()
}

#[test]
fn sizing_agrees_with_trying_every_number_of_racks() {
    for link in [
        "group=0&strategies=72-0",
        "model=refined&strategies=18-2",
        "drift=0.5&group=0&strategies=36-0",
    ] {
        let quote = sizing(&format!("{link}&job_gpus=30000&unblocked=99.9%")).quotes[0];
        let purchase = quote.purchase.unwrap();
        assert!(purchase.job_gpus >= 30_000);
        let with = |racks: u32| {
            let plan =
                plan(&format!("{link}&job_size={}&racks={racks}&unblocked=1%", purchase.job_gpus));
            plan.best().map(|(_, job)| (racks, job.cett, job.blocked))
        };
        let outcomes: Vec<_> = (100..220).filter_map(with).collect();
        let best = outcomes.iter().max_by(|one, other| one.1.total_cmp(&other.1)).unwrap();
        let fewest = outcomes.iter().find(|(.., blocked)| *blocked <= 0.001).unwrap();
        assert_eq!((quote.best_value_racks, purchase.racks), (Some(best.0), fewest.0));
    }
    assert_eq!(sizing("job_gpus=1e8").choice(), None);
}

#[test]
fn a_purchase_meets_its_target_on_average_over_the_ranges() {
    // SciPy: the mean of binom.cdf(spares, 256 + spares, q) over the lognormal odds is 0.9896 for 13 and 0.9921 for 14.
    let sizing = &report(&from_preset(&SERVERS, "job_gpus=2048"))["sizing"];
    assert_eq!((&sizing["racks"], &sizing["reserved_blocks"]), (&json!(270), &json!(14)));
    assert_near(sizing["unblocked"].as_f64().unwrap(), 0.9921, 2e-4);
}

#[test]
fn what_is_applied_is_what_was_shown() {
    for link in [
        from_preset(&SERVERS, "job_gpus=2048&spare_blocks=3"),
        from_preset(&NVL72, "job_size=20000"),
        from_preset(&NVL72, "job_size=4096&unblocked=99.9%"),
        "job_gpus=10000".into(),
    ] {
        let (sizing, mut bought) = (sizing(&link), scenario(&link));
        sizing.apply(&mut bought).unwrap();
        let (shown, decision) = (sizing.choice().unwrap(), Decision::from(bought.cluster()));
        let (best, job) = decision.best().unwrap();
        assert_eq!(
            (best.spare_gpus, job.job_gpus, job.reserved_blocks, 1.0 - job.blocked, job.goodput),
            (
                shown.spare_gpus,
                shown.job_gpus,
                shown.reserved_blocks,
                shown.unblocked,
                shown.goodput
            )
        );
        assert!(shown.unblocked >= bought.project().target_unblocked);
    }
}

#[test]
fn an_allocation_runs_out_of_spares_as_often_as_the_binomial_says() {
    let link = "zones=1&racks=515&trays=1&gpus_per_tray=8&tray_mtbf=6.5 per 1000 node-days&rack_mtbf=never&group=0\
                &spare_blocks=3&soft_mtbf=100h";
    let (report, length) = (&plan(link).strategies[0], Time::from_hours(12.0));
    let allocation = at_once(Allocation::new(&cluster(link), report, &first(link), length));
    // SciPy: binom.sf(spares, 512 + spares, 1 − e^(−12 × 6.5/24,000)).
    for (spares, risk, tolerance) in [(3, 0.0886, 5e-5), (5, 0.007_41, 5e-6), (10, 1.6e-6, 5e-8)] {
        assert_near(at_once(allocation.risk(spares)), risk, tolerance);
    }
    assert_eq!(at_once(allocation.report()).needed_blocks, Some(5));
    assert_eq!(at_once(allocation.table()).len(), 12);
}

#[test]
fn an_allocations_risk_is_its_mean_over_the_ranges() {
    // SciPy: the mean of binom.sf(spares, 512 + spares, 1 − e^(−48 h/M)) is 0.04746 for 8, 0.0159 for 10 and 0.0091 for 11.
    let link = from_preset(&SERVERS, "racks=520&spare_blocks=8&allocation=48h");
    let allocation = &report(&link)["allocation"];
    assert_eq!(
        (&allocation["working_blocks"], &allocation["needed_blocks"]),
        (&json!(512), &json!(11))
    );
    assert_near(allocation["risk"].as_f64().unwrap(), 0.047_46, 3e-4);
}
