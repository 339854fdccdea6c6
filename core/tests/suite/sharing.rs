//! Jobs of a given size, several jobs, shrinking, lent spares and preemptions: their formulas and their advice.

use serde_json::Value;
use sparewise_core::Performance;
use sparewise_core::offers::{Offers, Variant, decide_each};
use sparewise_core::pace::{Pace, at_once};
use sparewise_core::plan::Decision;
use sparewise_core::plan::money::time_to_finish;
use sparewise_core::presets::{NVL72, SERVERS};
use sparewise_core::settings::{Deployment, Tool};
use sparewise_core::wording::Summary;

use crate::{assert_near, changed, cluster, decision, from_preset, plan, scenario};

fn servers(keys: &str) -> String {
    from_preset(&SERVERS, keys)
}

fn decided(link: &str) -> Performance {
    plan(link).decision().unwrap().1.clone()
}

fn said(link: &str) -> String {
    let Summary { headline, remarks, .. } = Summary::new(&cluster(link), &decision(link), None);
    format!("{headline}. {}", remarks.join(" "))
}

#[test]
fn every_shared_case_of_the_scipy_reference_is_reproduced() {
    let cases: Vec<Value> =
        serde_json::from_str(include_str!("../fixtures/reference-shared.json")).unwrap();
    assert_eq!(cases.len(), 14);
    for case in cases {
        let report = serde_json::to_value(plan(case["link"].as_str().unwrap())).unwrap();
        assert_matches(&report["decision"], &case["decision"], &case["name"].to_string());
    }
}

fn assert_matches(actual: &Value, expected: &Value, path: &str) {
    match expected {
        Value::Object(keys) => keys
            .iter()
            .for_each(|(key, value)| assert_matches(&actual[key], value, &format!("{path} {key}"))),
        Value::Number(number) if number.is_f64() => {
            let ratio = actual.as_f64().unwrap() / number.as_f64().unwrap();
            assert!((ratio - 1.0).abs() < 1e-6, "{path} is {actual}, not {expected}");
        }
        _ => assert_eq!(actual, expected, "{path}"),
    }
}

#[test]
fn jobs_of_one_node_wait_as_long_as_their_nodes_are_down() {
    let job = decided(&servers("racks=50&tray_mtbf=900h&mttr=100h&job_size=8&jobs=fill"));
    assert_eq!((job.jobs, job.reserved_blocks), (50, 0));
    assert_near(job.blocked, 100.0 / (900.0 + 100.0), 1e-9);
}

#[test]
fn all_that_is_up_and_idle_is_lent_if_it_comes_back_at_once() {
    let link = servers("racks=400&tray_mtbf=9900h&mttr=100h&job_size=2400&lend=0.25&reclaim=0");
    let lending = decided(&link).lending.unwrap();
    assert_eq!((lending.hot_blocks, lending.job_cost), (0, 0.0));
    assert_near(lending.lent_gpus, 0.99 * 3200.0 - 2400.0, 1e-6);
    assert_near(lending.net_gain, 0.25 * lending.lent_gpus, 1e-6);
}

#[test]
fn lending_leaves_the_jobs_own_figures_as_they_are() {
    let [idle, mut lent] =
        ["0", "0.5"].map(|worth| decided(&from_preset(&NVL72, &format!("racks=32&lend={worth}"))));
    assert!(lent.lending.take().unwrap().net_gain > 0.0);
    assert_eq!(idle, lent);
}

#[test]
fn spare_trays_whose_power_is_reused_stay_idle() {
    let hot = |keys: &str| {
        decided(&format!("strategies=72-8&lend=1&reclaim=0&{keys}")).lending.unwrap().hot_trays
    };
    assert_eq!((hot("reuse=0"), hot("reuse=0.72")), (0, 4));
}

#[test]
fn preemptions_with_no_notice_and_no_queue_are_crashes() {
    let [preempted, crashed] = ["preempt_every=9h&preempt_saved=0", "job_mtbf=9h"]
        .map(|keys| decided(&format!("checkpoint=auto&{keys}")));
    assert_near(preempted.cett, crashed.cett, 1e-12);
}

#[test]
fn the_queue_is_waited_in_after_preemptions_and_planned_restarts() {
    let flawless = "tray_mtbf=never&rack_mtbf=never&save=0&restart=6min";
    let job = decided(&format!("{flawless}&preempt_every=10h&planned_every=20h&requeue=54min"));
    assert_near(job.ettr, 1.0 / (1.0 + 1.0 / 10.0 + 1.0 / 20.0), 1e-12);
    assert_near(job.breakdown.preemptions, 2.0 * job.breakdown.planned_restarts, 1e-12);
}

#[test]
fn a_combination_with_no_meaning_is_refused_with_its_reason() {
    for (before, key, value, reason) in [
        ("", "jobs", "4", "need a size"),
        ("job_size=64&jobs=4", "job_size", "cluster", "need a size"),
        ("job_size=64&jobs=4", "recovery", "shrink", "restarts whole"),
        ("job_size=64&recovery=elastic", "jobs", "fill", "restarts whole"),
        ("job_size=1000000", "jobs", "1000", "than any cluster may"),
        ("job_size=4", "jobs", "2", "at least one whole"),
        ("spares=provider", "lend", "0.3", "not yours to lend"),
        ("lend=0.3", "spares", "provider", "not yours to lend"),
    ] {
        let error = scenario(&servers(before)).set(key, value).unwrap_err().to_string();
        assert!(error.contains(reason), "{error}");
    }
}

#[test]
fn the_headline_says_what_to_do_in_each_mode() {
    for (keys, sentences) in [
        (
            "racks=256&job_size=64&jobs=fill",
            ["Run 32 jobs on 8 nodes each, hold no spare nodes, and save", "of the 32 wait"],
        ),
        ("racks=300&job_size=2048", ["spare and free the other", "more gain nothing"]),
        ("racks=300&job_size=2048&lend=0.3", ["keep 1 hot and lend the other 43", "GPUs are lent"]),
        (
            "racks=8&recovery=shrink&max_missing=0.5",
            ["Train on 8 nodes, shrink to as few as 4", "Grow back at once"],
        ),
        ("racks=2048&recovery=shrink", ["shrink to as few as 1,844", "only at the next restart"]),
    ] {
        let said = said(&servers(keys));
        assert!(sentences.iter().all(|sentence| said.contains(sentence)), "{said}");
    }
}

#[test]
fn compare_counts_the_net_gain_and_sets_spot_beside_reserved() {
    let reserved = changed(SERVERS.scenario(), "racks=300&job_size=2048&price=2");
    let lending = changed(reserved.clone(), "lend=0.5");
    let spot = Variant::Spot.of(&reserved, &Decision::from(reserved.cluster())).unwrap();
    let offers = at_once(decide_each(&[reserved, lending, spot], 0, &Pace::default()));
    let cost = |place: usize| Offers(&offers).useful_hour(&offers[place]).unwrap().mean;
    let job = offers[1].best().unwrap().1;
    assert_near(cost(1), 2.0 * 2400.0 / (job.goodput + job.lending.unwrap().net_gain), 1e-9);
    assert!(offers[2].goodput().mean < offers[0].goodput().mean && cost(2) < cost(0));
}

#[test]
fn slurm_is_told_of_several_jobs_of_shrinking_and_of_lent_nodes() {
    for (keys, text) in [
        ("racks=256&job_size=64&jobs=fill", "--array=1-32 --nodes=8 "),
        ("racks=128&recovery=shrink&group=64", "nodes=$((SLURM_JOB_NUM_NODES / 8 * 8))"),
        ("racks=300&job_size=2048&lend=0.3", "NodeCnt=257 "),
        ("racks=300&job_size=2048", "nodes of PARTITION from other work"),
    ] {
        let scenario = scenario(&servers(keys));
        let deployment = Deployment::new(&scenario, &Decision::from(scenario.cluster())).unwrap();
        let settings = deployment.settings(Tool::Slurm).unwrap().replace("\n# ", " ");
        assert!(settings.contains(text), "{settings}");
    }
}

#[test]
fn a_small_job_holds_spares_for_its_own_nodes_only() {
    // Each of 10 nodes is down 1% of the time. More than one is for 0.43% of it, and more than two for 0.011%.
    let said = said(&servers("racks=4096&job_size=64&tray_mtbf=9900h&mttr=100h"));
    assert!(said.starts_with("Train on 8 nodes, hold 2 spare and free the other 4,086"), "{said}");
}

#[test]
fn a_job_is_not_kept_small_to_dodge_the_cost_of_shrinking() {
    assert!(decided(&servers("racks=16&recovery=shrink&elastic_cost=0.5")).job_gpus >= 15 * 8);
}

#[test]
fn an_allocation_is_that_of_one_job_and_lets_it_shrink() {
    let risk = |keys: &str| {
        let report = serde_json::to_value(plan(&servers(&format!(
            "racks=16&tray_mtbf=1000h&allocation=10h&{keys}"
        ))))
        .unwrap();
        report["allocation"]["risk"].as_f64().unwrap()
    };
    let lasts = (-0.01_f64).exp();
    assert_near(risk("job_size=32&jobs=fill"), 1.0 - lasts.powi(4), 1e-9);
    let at_most_one = lasts.powi(16) + 16.0 * (1.0 - lasts) * lasts.powi(15);
    assert_near(risk("job_size=128&recovery=shrink"), 1.0 - at_most_one, 1e-9);
}

#[test]
fn a_job_of_a_given_size_takes_no_longer_on_a_larger_cluster() {
    for racks in [80, 800] {
        let link = servers(&format!("racks={racks}&job_size=512&job_length=10d"));
        let days =
            time_to_finish(&cluster(&link), scenario(&link).project(), 512.0).unwrap().hours()
                / 24.0;
        assert_near(days, 10.0, 1e-9);
    }
}

#[test]
fn a_small_job_loses_no_speed_to_a_small_block_and_is_told_what_it_leaves_idle() {
    let small = plan(&from_preset(&NVL72, "racks=8&job_size=8&jobs=fill&strategies=8-0"));
    assert_eq!(small.decision().unwrap().0.model_gain, 1.0);
    assert!(
        said(&servers("racks=70&job_size=480&group=64"))
            .contains("takes whole groups, and leaves 32 of their GPUs idle")
    );
}
