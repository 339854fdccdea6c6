//! The plan in words, and the changes that it offers.

use sparewise_core::input::{Input, Part, Quantity, Value};
use sparewise_core::pace::at_once;
use sparewise_core::plan::Decision;
use sparewise_core::plan::periods::chosen_value;
use sparewise_core::plan::policies::{Policy, policies};
use sparewise_core::presets::{NVL72, PRESETS, SERVERS};
use sparewise_core::wording::{Advice, Summary, Words};
use sparewise_core::{Plan, Scenario};

use crate::{assert_near, cluster, decision, first, plan, scenario};

const SERVERS_128: &str = "zones=1&racks=128&trays=1&gpus_per_tray=8&domain=8&tray_mtbf=15360h&rack_mtbf=never&mttr=72h\
                           &save=40s&restart=900s&model=refined&soft_mtbf=35840h";
const RACKS_96: &str = "zones=1&racks=96&trays=18&gpus_per_tray=4&tray_mtbf=10000h&rack_mtbf=50000h&checkpoint=600s&save=2s\
                        &group=0&model=refined&baseline=72&reuse=0&strategies=72-0,72-4,72-8,72-12";

fn summary(link: &str) -> Summary {
    Summary::new(&cluster(link), &decision(link), scenario(link).protocol().step_time)
}

fn remarks(link: &str) -> String {
    summary(link).remarks.join(" ")
}

fn advice(link: &str) -> Vec<Advice> {
    at_once(Advice::on_constraints(&cluster(link), &decision(link)))
}

/// The best goodput once `advice` has been followed.
fn followed(link: &str, advice: &Advice) -> f64 {
    let mut changed = scenario(link);
    for &(input, value) in &advice.changes {
        input.set(&mut changed, value).unwrap();
    }
    Plan::new(&changed).best().unwrap().1.goodput
}

#[test]
fn the_answer_is_an_instruction_in_the_clusters_own_words() {
    // The reference has 3 spares, and Young's period, √(2 × 40 s × 86 h) − 27 s, is 825 steps of 6 s.
    let servers = format!("{SERVERS_128}&group=0&checkpoint=auto&step_time=6s");
    assert_eq!(
        summary(&servers).headline,
        "Train on 125 nodes, hold 3 spare, and save every 825 steps"
    );
    assert_eq!(
        summary(RACKS_96).headline,
        "Train on 95 racks, run 17 of 18 trays in each, and hold 1 rack spare"
    );
    assert!(summary("").headline.starts_with("Use 72-GPU blocks that run 32 of 36 trays"));
    let labels = [Input::TrayMtbf, Input::Racks, Input::SpareBlocks]
        .map(|input| Words::new(&cluster(&servers)).label(input));
    assert_eq!(labels, ["Node MTBF", "Nodes", "Spare nodes"]);
}

#[test]
fn a_costly_group_size_or_zoning_is_priced_and_can_be_lifted() {
    let grouped = format!("{SERVERS_128}&group=128&checkpoint=3000s");
    let [groups] = &advice(&grouped)[..] else { panic!() };
    assert!(
        groups.text.starts_with("Groups of 128 GPUs cost 10.")
            && groups.text.contains("hold 3 spare"),
        "{}",
        groups.text
    );
    assert_near(followed(&grouped, groups), 975.839_404, 1e-5);

    let zoned = format!(
        "{}&group=0&checkpoint=3000s",
        SERVERS_128.replace("zones=1&racks=128", "zones=16&racks=8")
    );
    let [zones] = &advice(&zoned)[..] else { panic!() };
    assert_near(followed(&zoned, zones), 975.839_404, 1e-5);
    assert_eq!(advice(RACKS_96), []);
}

#[test]
fn where_nothing_can_run_the_change_that_lets_it_is_offered() {
    for (link, actions) in [
        ("racks=16", &["Drop the group size", "Make it one zone"][..]),
        ("racks=4", &["Drop the group size"]),
        ("spare_blocks=2000", &["Use the best number", "Drop the group size"]),
        ("racks=4&spare_blocks=99", &["Drop the group size"]),
    ] {
        assert_eq!(summary(link).headline, "No strategy can run");
        assert!(
            advice(link).iter().map(|advice| advice.action).eq(actions.iter().copied()),
            "{link}"
        );
        assert!(advice(link).iter().all(|advice| followed(link, advice) > 0.0));
    }
}

#[test]
fn pinned_spares_are_priced_against_the_best_plan() {
    let link = format!("{RACKS_96}&spare_blocks=8");
    let (pinned, best) = (decision(&link), plan(RACKS_96));
    let (pinned_best, goodput) = pinned.best().unwrap();
    let gain = 100.0 * (best.best().unwrap().1.goodput / goodput.goodput - 1.0);
    assert_eq!(
        summary(&link).headline,
        format!("Release 7 of your 8 spare racks and run 17 of 18 trays, for {gain:.1}% more work")
    );
    let rows = at_once(policies(&cluster(&link), &pinned, &pinned_best.into()));
    assert_eq!((rows[0].policy, &rows[0].report), (Policy::BestPlan, best.best().unwrap().0));
    assert_eq!(rows.iter().filter(|row| row.policy == Policy::Pinned).count(), 2);

    // The paper's 59,821 for 72 / 0, against 61,136.
    assert_eq!(
        summary("spare_blocks=5").headline,
        "Release 1 of your 5 spare blocks per zone and run 32 of 36 trays, for 2.2% more work"
    );
    assert!(
        remarks("spare_blocks=3").contains("hold 3 spare blocks, and whole groups leave 1 more")
    );
    assert_eq!(
        chosen_value(Input::SpareBlocks, &cluster(""), &first("strategies=72-8")),
        Some(4.into())
    );
}

#[test]
fn what_an_answer_rests_on_is_said() {
    for (link, remark) in [
        ("recovery=elastic&checkpoint=auto", "saves only every 30 d"),
        ("recovery=elastic&checkpoint=auto", "leaves out whatever stops all replicas"),
        (
            "zones=1&racks=200&group=12288&strategies=72-8&recovery=elastic",
            "no peer to recover from",
        ),
        ("strategies=72-4&multiple=16", "68 working GPUs do not divide by 16"),
        ("v=1", "1.21× as fast, as given"),
        ("strategies=auto", "by assumption"),
        ("job_mtbf=2min&model=refined", "comes from the Job-crash MTBF"),
        ("job_mtbf=1min&model=refined&restart=1h", "comes from the Job-crash MTBF"),
        (
            "zones=1&group=0&strategies=72-0&model=refined&soft_mtbf=500h",
            "stay out because a larger job",
        ),
    ] {
        assert!(remarks(link).contains(remark), "{link}: {}", remarks(link));
    }
}

#[test]
fn no_real_preset_yields_more_than_it_has() {
    for preset in &PRESETS[1..] {
        let plan = Plan::new(&preset.scenario());
        let (best, job) = plan.best().unwrap();
        assert_near(job.goodput, job.cett * f64::from(plan.total_gpus) * best.model_gain, 1e-9);
        assert!(
            plan.strategies.iter().all(|report| !report.gains_measured && report.model_gain <= 1.0)
        );
        let mut main =
            Part::Cluster.inputs().filter(|&input| input.spec().is_main && input != Input::Model);
        assert!(main.all(|input| preset.provenance(input).is_some()), "{}", preset.name);
    }
}

#[test]
fn an_input_that_is_hidden_does_nothing() {
    let central = |scenario: &Scenario| Decision::from(&scenario.cluster().central());
    for base in [Scenario::default(), SERVERS.scenario(), NVL72.scenario()] {
        for input in Part::Cluster.inputs().filter(|input| !input.applies(&base)) {
            let mut changed = base.clone();
            let other = match input.spec().quantity {
                Quantity::Choice(options) => Value::Choice(options[options.len() - 1]),
                _ => input.spec().usual.1.into(),
            };
            // One that is refused changes nothing.
            _ = input.set(&mut changed, other);
            // Those that are only hidden at their default come back once they are set.
            assert!(central(&changed) == central(&base) || input.applies(&changed), "{input:?}");
        }
    }
    assert!(
        ![Input::RackMtbf, Input::PowerReuse, Input::BaselineGpus]
            .iter()
            .any(|input| input.applies(&SERVERS.scenario()))
    );
}

#[test]
fn pinned_racks_stay_racks() {
    let few = RACKS_96
        .replace("racks=96", "racks=16&spare_blocks=4&domain=72")
        .replace("72-0,72-4,72-8,72-12", "auto");
    assert!(
        summary(&few).headline.starts_with("Release your 4 spare racks"),
        "{}",
        summary(&few).headline
    );
    // A list may still favour smaller blocks, which are not counted off against racks.
    let headline = summary(&few.replace("auto", "72-4,36-0")).headline;
    assert!(
        headline.starts_with("Hold no spare racks in place of your 4 spare blocks"),
        "{headline}"
    );
}

#[test]
fn servers_are_not_joined_into_blocks_without_a_word() {
    let link = "zones=1&racks=32&trays=4&gpus_per_tray=8&model=refined&group=0";
    let offer = Advice::on_domain(&cluster(link), &decision(link)).unwrap();
    assert!(followed(link, &offer) < 1024.0);
    assert_eq!(Advice::on_domain(&cluster(RACKS_96), &decision(RACKS_96)), None);
}

#[test]
fn a_period_shorter_than_a_step_is_pointed_out() {
    let (link, step) = ("checkpoint=auto", sparewise_core::Time::from_seconds(105.0));
    let offer = Advice::on_steps(&cluster(link), &first(link), step).unwrap();
    assert_eq!(offer.changes, [(Input::MinCheckpoint, step.into())]);
}

#[test]
fn a_jobs_rate_is_refused_in_a_field_for_one_node() {
    let typed = |text: &str| Input::TrayMtbf.parse_typed(text, Input::TrayMtbf.default_value());
    for text in ["2 per week", "twice a day", "every other day", "2 nodes a week"] {
        assert!(typed(text).unwrap_err().to_string().contains("whole job's rate"), "{text}");
    }
    for text in ["84 h", "2 per node-week", "2 per year", "6.5 per 1000 node-days"] {
        assert!(typed(text).is_ok(), "{text}");
    }
}
