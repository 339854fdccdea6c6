//! A cluster from its operator's answers. Expected rates are plain arithmetic.

use sparewise_core::describe::Question::{
    Detect, Failures, GpusPerNode, Held, JobSize, JoinedNodes, Multiple, Price, Repair, Restart,
    Save, Size, Step, SwapShare,
};
use sparewise_core::describe::{Description, FailureBasis, Machine, Question, Workload};
use sparewise_core::plan::Decision;
use sparewise_core::presets::{NVL72, SERVERS};
use sparewise_core::scenario::Cluster;
use sparewise_core::wording::{Summary, caveats};
use sparewise_core::{Plan, Scenario};

use crate::{assert_near, changed};

fn told(machine: Machine, basis: FailureBasis, answers: &[(Question, &str)]) -> Description {
    let mut description = Description::default();
    (description.machine, description.basis) = (machine, basis);
    for &(question, text) in answers {
        description.answer(question, text);
    }
    description
}

fn servers(basis: FailureBasis, answers: &[(Question, &str)]) -> Cluster {
    told(Machine::Servers, basis, answers).scenario().unwrap().cluster().clone()
}

#[test]
fn the_reference_cluster_comes_from_its_own_words() {
    let answers = [
        (Size, "128"),
        (Failures, "2 a week"),
        (SwapShare, "70%"),
        (Repair, "3 days"),
        (Save, "40"),
        (Detect, "60 s"),
        (Restart, "15"),
        (Step, "6"),
    ];
    let mut scenario = told(Machine::Servers, FailureBasis::Job, &answers).scenario().unwrap();
    assert_eq!(Scenario::from_link(&scenario.to_link()).as_ref(), Ok(&scenario));
    scenario.set("checkpoint", "3000s").unwrap();
    assert_near(Plan::new(&scenario).best().unwrap().1.goodput, 975.839_404, 1e-5);
}

#[test]
fn a_jobs_rate_is_read_however_it_is_said() {
    for text in [
        "2 a week",
        "Twice a week",
        "2 per week",
        "2/week",
        "2 times a week",
        "2x a week",
        "twice weekly",
        "every 3.5 days",
        "once every 84 h",
        "3.5 d",
        "about 4 interruptions in 14 days",
    ] {
        let cluster = servers(FailureBasis::Job, &[(Failures, text), (SwapShare, "100")]);
        assert_near(cluster.failures.tray_mtbf.time().hours(), 128.0 * 84.0, 0.01);
        assert_eq!(
            crate::cluster(&format!("job_mtbf={text}")).failures.job_mtbf.time().hours(),
            84.0,
            "{text}"
        );
    }
}

#[test]
fn a_range_of_rates_becomes_a_range_of_mtbfs() {
    let told = |failures| {
        let cluster = servers(FailureBasis::Job, &[(Failures, failures), (SwapShare, "50%")]);
        cluster
            .ranged()
            .into_iter()
            .filter(|(input, _)| input.spec().key.ends_with("mtbf"))
            .map(|(_, range)| range.ends().map(|end| end / 3600.0))
            .collect::<Vec<_>>()
    };
    // 128 nodes × 56 h and 84 h, over a half.
    assert_eq!(told("2-3 a week"), [[14_300.0, 21_500.0]]);
    assert_eq!(told("every 56 to 84 h"), told("2-3 a week"));
    assert_eq!(told("2 a week").len(), 0);
}

#[test]
fn a_nodes_rate_does_not_depend_on_the_size() {
    for (basis, text) in [
        (FailureBasis::NodeMtbf, "4,800"),
        (FailureBasis::NodeMtbf, "200 days"),
        (FailureBasis::PerThousandDays, "5"),
        (FailureBasis::Job, "5 per 1,000 node-days"),
    ] {
        let cluster = servers(basis, &[(Size, "4096 GPUs"), (Failures, text), (SwapShare, "0.8")]);
        assert_eq!(
            (
                cluster.hardware.racks,
                cluster.failures.tray_mtbf.time().hours(),
                cluster.soft_rate().interval().hours().round()
            ),
            (512, 4800.0, 19_200.0)
        );
    }
}

#[test]
fn the_interruptions_of_racks_add_up_to_what_was_said() {
    let scenario = told(
        Machine::Nvl72,
        FailureBasis::Job,
        &[(Size, "96 racks"), (Failures, "3 a day"), (SwapShare, "60%")],
    )
    .scenario()
    .unwrap();
    let cluster = scenario.cluster();
    let hardware = 96.0
        * (18.0 / cluster.failures.tray_mtbf.time().hours()
            + 1.0 / cluster.failures.rack_mtbf.time().hours());
    assert_near(hardware * 24.0, 1.8, 1e-3);
    assert_near(96.0 * 18.0 * 24.0 / cluster.soft_rate().interval().hours(), 1.2, 1e-3);
    assert_eq!(
        (cluster.hardware.domain, cluster.speed.baseline_gpus, cluster.speed.power_reuse),
        (Some(72), 72, 0.0)
    );
}

#[test]
fn what_is_shown_as_assumed_is_what_is_used() {
    for machine in [Machine::Servers, Machine::Nvl72] {
        for basis in [FailureBasis::Job, FailureBasis::NodeMtbf, FailureBasis::PerThousandDays] {
            let blank = told(machine, basis, &[]);
            assert_eq!(blank.scenario(), Ok(machine.preset().scenario()));
            let mut typed = blank.clone();
            for question in Question::ALL {
                typed.answer(question, &blank.assumed(question));
            }
            let goodput =
                |told: &Description| Plan::new(&told.scenario().unwrap()).best().unwrap().1.goodput;
            assert_near(goodput(&typed) / goodput(&blank), 1.0, 5e-4);
        }
    }
}

#[test]
fn a_doubtful_answer_is_refused_at_its_question() {
    for (basis, question, text, cause) in [
        (FailureBasis::Job, Failures, "2", "as in “2 a week”"),
        (FailureBasis::Job, Failures, "20000 h", "one node's MTBF"),
        (FailureBasis::Job, Failures, "-2 a week", "more than zero"),
        (FailureBasis::Job, Failures, "2 a fortnight", "as in “2 a week”"),
        (FailureBasis::Job, Failures, "20 an hour", "more interruptions than the job can survive"),
        (FailureBasis::Job, Failures, "every second", "more than once an hour"),
        (FailureBasis::NodeMtbf, Failures, "2-3 per week", "the whole job's rate"),
        (FailureBasis::Job, Step, "5-7 s", "one time"),
        (FailureBasis::NodeMtbf, Failures, "2 per week", "the whole job's rate"),
        (FailureBasis::PerThousandDays, Failures, "twice a week", "the whole job's rate"),
        (FailureBasis::Job, Size, "100 GPUs", "whole number of nodes"),
        (FailureBasis::Job, Size, "16 racks", "whole number of nodes"),
        (FailureBasis::Job, SwapShare, "140%", "from 1% to 100%"),
        (FailureBasis::Job, Repair, "soon", "“A failed node is back after” cannot be “soon”"),
    ] {
        let objections = told(Machine::Servers, basis, &[(question, text)]).scenario().unwrap_err();
        assert!(
            objections.len() == 1
                && objections[0].question == question
                && objections[0].message.contains(cause),
            "{objections:?}"
        );
    }
}

#[test]
fn the_plan_names_what_is_still_assumed() {
    let mut told = Description::default();
    told.answer(Question::Failures, "2 a week");
    told.answer(Question::Save, "12 s");
    let mut scenario = told.scenario().unwrap();
    let text = caveats(&scenario);
    assert!(
        text.starts_with(
            "Assumed: interruptions from hardware 64% to 82%, time to repair 1 to 7 d, time to detect 30 s to 10 min, \
             restart time 3 to 13 min. Slow"
        ),
        "{text}"
    );
    for (key, value) in [
        ("mttr", "1d"),
        ("detect", "9s"),
        ("restart", "3min"),
        ("slowdown", "2%"),
        ("soft_mtbf", "never"),
    ] {
        scenario.set(key, value).unwrap();
    }
    assert_eq!(caveats(&scenario), "");
}

#[test]
fn soft_faults_that_a_stored_link_spells_as_a_range_are_still_named_as_assumed() {
    let stored = changed(SERVERS.scenario(), "soft_mtbf=8600h..42000h");
    assert!(caveats(&stored).contains("soft-fault MTBF 8,600 to 42,000 h"));
    assert!(!caveats(&changed(stored, "soft_mtbf=5000h..9000h")).contains("soft-fault"));
}

fn opened_on(scenario: &Scenario) -> Description {
    let mut description = Description::default();
    description.open_on(scenario.clone());
    description
}

#[test]
fn it_opens_on_the_present_scenario_and_shows_the_answers_that_gave_it() {
    let answers = [(Size, "512"), (Failures, "every 42 h"), (Repair, "72 h"), (Step, "6 s")];
    let present = told(Machine::Servers, FailureBasis::Job, &answers).scenario().unwrap();
    let reopened = opened_on(&Scenario::from_link(&present.to_link()).unwrap());
    assert_eq!(reopened.scenario(), Ok(present));
    for question in Question::ALL {
        let given = answers.iter().find(|(asked, _)| *asked == question);
        assert_eq!(reopened.text(question), given.map_or("", |(_, text)| text));
    }
    assert_eq!(opened_on(&NVL72.scenario()).machine, Machine::Nvl72);
}

#[test]
fn an_answer_changes_its_own_inputs_and_no_other() {
    let own = "racks=512&tray_mtbf=9000h&soft_mtbf=30000h&mttr=2d&step_time=6s&slowdown=4%&spare_blocks=9&price=2";
    let present = changed(SERVERS.scenario(), own);
    for (basis, question, text, keys) in [
        (FailureBasis::Job, Save, "12 s", "save=12s"),
        (FailureBasis::Job, Size, "640", "racks=640"),
        (FailureBasis::Job, Repair, "", "mttr=1d..7d"),
        (FailureBasis::Job, Step, "", "step_time=none"),
        (FailureBasis::NodeMtbf, Failures, "5000 h", "tray_mtbf=5000h"),
        (FailureBasis::NodeMtbf, SwapShare, "90%", "soft_mtbf=auto&swap_share=0.9"),
    ] {
        let mut description = opened_on(&present);
        description.basis = basis;
        description.answer(question, text);
        assert_eq!(description.scenario(), Ok(changed(present.clone(), keys)), "{keys}");
    }
}

#[test]
fn a_jobs_rate_leaves_room_for_its_crashes_and_spreads_over_its_zones() {
    let mut description =
        opened_on(&changed(SERVERS.scenario(), "zones=4&job_mtbf=20h&swap_share=0.5"));
    description.answer(Failures, "every 10 h");
    // Half are crashes, and half of the rest hardware: 512 nodes × 40 h.
    assert_eq!(
        description.scenario().unwrap().cluster().failures.tray_mtbf.time().hours(),
        20_480.0
    );
}

#[test]
fn a_derived_value_follows_its_source_whichever_offer_was_entered_first() {
    let described = |mtbf: &str, step: &str| {
        told(Machine::Servers, FailureBasis::NodeMtbf, &[(Failures, mtbf), (Step, step)])
            .scenario()
            .unwrap()
    };
    let copy = changed(described("12000 h", "6 s"), "tray_mtbf=4000h&step_time=9s");
    assert_eq!(copy, described("4000 h", "9 s"));
    // With 73% from hardware, 27 soft faults come with every 73 failures.
    assert_near(copy.cluster().soft_rate().interval().hours(), 4000.0 * 73.0 / 27.0, 1e-6);
    // One that is given follows nothing, and the range of the share stands idle until it is wanted again.
    let given = changed(copy.clone(), "soft_mtbf=9000h&tray_mtbf=5000h");
    assert_near(given.cluster().soft_rate().interval().hours(), 9000.0, 1e-6);
    assert!(given.cluster().ranged_keys().all(|key| key != "swap_share"));
    assert_eq!(changed(given, "soft_mtbf=auto&tray_mtbf=4000h"), copy);
}

fn advice(description: &Description) -> String {
    let scenario = description.scenario().unwrap();
    Summary::new(scenario.cluster(), &Decision::from(scenario.cluster()), None).headline
}

#[test]
fn nodes_of_four_gpus_get_a_plan() {
    let description = told(Machine::Other, FailureBasis::Job, &[(GpusPerNode, "4"), (Size, "256")]);
    assert_eq!(description.scenario().unwrap().cluster().hardware.total_gpus(), 1024.0);
    assert!(advice(&description).starts_with("Train on 24"), "{}", advice(&description));
}

#[test]
fn cubes_that_are_only_used_whole_keep_no_spare_hosts() {
    let mut description = told(
        Machine::Other,
        FailureBasis::Job,
        &[(GpusPerNode, "4"), (JoinedNodes, "16"), (Size, "144")],
    );
    description.chosen_whole = Some(true);
    let scenario = description.scenario().unwrap();
    let plan = Plan::new(&scenario);
    let (best, job) = plan.decision().unwrap();
    assert_eq!(
        (plan.total_gpus, plan.strategies.len(), best.block_gpus, best.spare_gpus),
        (9216, 1, 64, 0)
    );
    assert_near(job.goodput, f64::from(job.job_gpus) * job.ettr, 1e-6);

    let mut again = Description::default();
    again.open_on(scenario.clone());
    assert_eq!(
        (again.machine, again.is_whole(), again.scenario()),
        (Machine::Other, Some(true), Ok(scenario))
    );
}

#[test]
fn the_job_takes_its_size_or_its_step() {
    let with = |answer: (Question, &str)| {
        advice(&told(Machine::Servers, FailureBasis::Job, &[(Size, "66"), answer]))
    };
    assert!(with((Multiple, "8")).starts_with("Train on 64 nodes"));
    assert!(with((JobSize, "384 GPUs")).starts_with("Train on 48 nodes"));
}

#[test]
fn what_runs_here_sets_the_jobs_and_the_lending() {
    let mut description =
        told(Machine::Servers, FailureBasis::Job, &[(Size, "256"), (Price, "2.5")]);
    description.chosen_workload = Some(Workload::Many);
    assert!(advice(&description).starts_with("Run 32 jobs on 8 nodes each"));
    assert!(!description.asks(Held) && description.shrinks().is_none());
    description.chosen_workload = Some(Workload::Shared);
    description.chosen_shrinking = Some(true);
    description.answer(Held, "3");
    let link = description.scenario().unwrap().to_link();
    assert!(
        ["lend=0.3", "recovery=shrink", "spare_blocks=3", "price=2.5"]
            .iter()
            .all(|key| link.contains(key)),
        "{link}"
    );
}
