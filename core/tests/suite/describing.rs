//! A cluster from its operator's answers. Expected rates are plain arithmetic.

use sparewise_core::describe::Question::{
    Detect, Failures, Repair, Restart, Save, Size, Step, SwapShare,
};
use sparewise_core::describe::{Description, FailureBasis, Machine, Question};
use sparewise_core::scenario::Cluster;
use sparewise_core::wording::caveats;
use sparewise_core::{Plan, Scenario};

use crate::assert_near;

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
    assert_eq!(told("2-3 a week"), [[14_300.0, 21_500.0]; 2]);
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
                cluster.failures.soft_mtbf.time().hours()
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
    assert_near(96.0 * 18.0 * 24.0 / cluster.failures.soft_mtbf.time().hours(), 1.2, 1e-3);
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
            "Assumed: time to repair 1 to 7 d, time to detect 30 s to 10 min, restart time 3 to 13 min, 64% to 82% of \
             interruptions from hardware. Slow"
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
