//! The best period, sizing, policies, money, and the limits of the formulas.

use sparewise_core::model::Drift;
use sparewise_core::pace::at_once;
use sparewise_core::plan::money::{Budget, time_to_finish};
use sparewise_core::plan::policies::policies;
use sparewise_core::scenario::TABLE_1;

use crate::{assert_near, cluster, decision, first, plan, scenario};

#[test]
fn the_best_period_matches_a_numerical_optimisation() {
    // From SciPy's bounded scalar minimiser on the same formulas.
    for (model, cett, seconds) in [("paper", 0.7234, 13.2), ("refined", 0.7106, 14.5)] {
        let result = first(&format!("checkpoint=auto&strategies=72-8&model={model}"));
        assert_near(result.cett, cett, 5e-5);
        assert_near(result.checkpoint_period.seconds(), seconds, 0.05);
    }
    assert_eq!(first("checkpoint=auto&min_checkpoint=2min").checkpoint_period.seconds(), 120.0);
}

#[test]
fn no_nearby_period_beats_the_best_one() {
    for link in
        ["save=20min", "save=20min&model=refined", "save=1d&tray_mtbf=9e5h", "drift=0.7&save=5s"]
    {
        let best = first(&format!("{link}&checkpoint=auto"));
        for factor in [0.9, 1.1] {
            let period = best.checkpoint_period.seconds() * factor;
            assert!(first(&format!("{link}&checkpoint={period}")).cett < best.cett, "{link}");
        }
    }
}

#[test]
fn hardware_that_never_fails_loses_only_its_saves() {
    for model in ["paper", "refined"] {
        let result =
            first(&format!("tray_mtbf=never&rack_mtbf=never&checkpoint=9s&save=1s&model={model}"));
        assert_eq!((result.reserved_blocks, result.blocked), (0, 0.0));
        assert_near(result.cett, 0.9, 1e-15);
    }
}

#[test]
fn a_group_larger_than_a_zone_cannot_run_and_says_why() {
    let plan = plan("racks=16&strategies=72-0");
    assert_eq!(plan.best, None);
    assert_eq!(
        plan.strategies[0].cannot_run.as_deref(),
        Some("A group of 2,304 GPUs takes 32 blocks, and a zone has 16.")
    );
    assert_eq!(serde_json::to_value(&plan).unwrap()["strategies"][0]["goodput"], 0.0);
}

#[test]
fn the_automatic_search_agrees_with_trying_everything() {
    for link in ["group=2304", "group=0&model=refined", "tray_mtbf=900h&mttr=100h"] {
        let blocks = (1..=36).filter(|trays| 36 % trays == 0);
        let all = blocks
            .flat_map(|trays| (0..trays).map(move |spare| format!("{}-{}", 2 * trays, 2 * spare)));
        let mut goodputs: Vec<f64> = all
            .map(|one| plan(&format!("{link}&strategies={one}")).strategies[0].goodput())
            .collect();
        goodputs.sort_by(|a, b| b.total_cmp(a));
        let found = plan(&format!("{link}&strategies=auto"));
        assert_eq!(
            found
                .ranking()
                .iter()
                .map(|&rank| found.strategies[rank].goodput())
                .collect::<Vec<_>>(),
            goodputs[..6]
        );
    }
    assert!(
        plan("strategies=auto&multiple=16")
            .strategies
            .iter()
            .all(|row| (row.block_gpus - row.spare_gpus) % 16 == 0)
    );
}

/// The number of `spares` with the highest CETT, from pinning each.
fn best_pinned(link: &str, spares: std::ops::Range<u32>) -> Option<u32> {
    let cett = |spares: &u32| first(&format!("{link}&spare_blocks={spares}")).cett;
    spares.max_by(|one, other| cett(one).total_cmp(&cett(other)))
}

#[test]
fn the_best_of_the_near_equal_peaks_that_drift_makes_is_found() {
    let link = "trays=72&gpus_per_tray=1&strategies=8-1&zones=8&racks=1100&group=0&mttr=1900h&tray_mtbf=47000h\
                &rack_mtbf=never&checkpoint=auto&restart=280s&drift=0.57&job_mtbf=63h";
    // Two peaks lie in this stretch, 0.01% apart in height.
    assert_eq!(Some(first(link).reserved_blocks), best_pinned(link, 1500..1610));
}

#[test]
fn the_best_spares_are_found_where_fewer_let_each_gpu_train_more() {
    let link = "zones=8&racks=2840&trays=18&gpus_per_tray=4&group=0&tray_mtbf=13000h&rack_mtbf=2250h&mttr=1.11h\
                &checkpoint=auto&save=49s&restart=5min&drift=1.05&soft_mtbf=7360h&strategies=72-4";
    assert_eq!(Some(first(link).reserved_blocks), best_pinned(link, 0..20));
}

#[test]
fn policies_price_the_percentile_rule_and_a_pinned_number() {
    let link = "group=0&spare_blocks=10&strategies=72-0-1-1.18";
    let results = at_once(policies(&cluster(link), &decision(link), &TABLE_1[0]));
    // SciPy: binom.ppf(0.99, 256, 0.0456 / 1.0456) is 19, at the odds 24 × (1/10,000 + 36/20,000).
    assert_eq!(
        results.iter().map(|result| result.asked).collect::<Vec<_>>(),
        [None, Some(19), Some(10)]
    );
    assert!(results[0].report.goodput() > results[1].report.goodput());
    assert_eq!(first("spare_blocks=10").reserved_blocks, 32, "placement rounds a pinned number up");
}

#[test]
fn money_and_days_follow_from_their_definitions() {
    let priced = scenario("price=2&job_length=30d");
    let budget = Budget::new(priced.cluster(), priced.project()).unwrap();
    assert_near(budget.yearly_cost(0.5), 73_728.0 * 8766.0, 1e-3);
    assert_near(budget.worth(90.0, 100.0), -budget.yearly_cost(0.1), 1e-3);
    assert_near(
        time_to_finish(priced.cluster(), priced.project(), 36_864.0).unwrap().hours(),
        1440.0,
        1e-9,
    );
}

#[test]
fn drift_keeps_the_mean_and_the_variance_of_its_gamma_distribution() {
    for variation in [0.01, 0.3, 0.71, 2.0] {
        let drift = Drift::new(variation);
        let moment = |order| {
            drift
                .levels()
                .iter()
                .map(|level| level.weight * level.multiplier.powi(order))
                .sum::<f64>()
        };
        assert_near(moment(0), 1.0, 1e-12);
        assert_near(moment(1), 1.0, 1e-12);
        assert_near((moment(2) - 1.0).sqrt(), variation, variation * 0.003);
    }
}

#[test]
fn drift_is_the_average_over_steady_clusters_with_the_spares_held_fixed() {
    // The midpoint rule on the gamma density with shape 4 and mean 1, 256·m³·e^(−4m)/6.
    let link = "strategies=72-0&group=0&spare_blocks=30&model=refined";
    let term = |m: f64| {
        let steady =
            first(&format!("{link}&tray_mtbf={}h&rack_mtbf={}h", 20_000.0 / m, 10_000.0 / m));
        steady.cett * 256.0 * m.powi(3) * (-4.0 * m).exp() / 6.0 * 0.01
    };
    let average: f64 = (0..700).map(|step| term((f64::from(step) + 0.5) * 0.01)).sum();
    assert_near(first(&format!("{link}&drift=0.5")).cett, average, 2e-4);
}

#[test]
fn correlation_multiplies_every_failure_rate() {
    assert_near(first("correlation=1").cett, first("tray_mtbf=10000h&rack_mtbf=5000h").cett, 1e-12);
}

#[test]
fn the_largest_clusters_are_evaluated() {
    let result = first(
        "zones=1&racks=200000&group=0&tray_mtbf=4e7h&rack_mtbf=2e7h&model=refined&strategies=18-0",
    );
    assert!(result.job_gpus > 10_000_000 && result.cett > 0.9);
}
