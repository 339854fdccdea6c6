//! The answers as the form shows them: what has been typed, what the scenario says, and what is assumed.

use alloc::format;
use alloc::string::String;

use super::failures::Rates;
use super::{FailureBasis, Machine, Question, Workload};
use crate::input::{Input, Value};
use crate::offers::USUAL_WORTH;
use crate::scenario::{Cluster, Recovery, Scenario, Strategy};
use crate::units::format::{counted, quoted, whole};
use crate::units::{Mtbf, number};
use crate::wording::{Noun, Words};

/// A cluster as its operator tells it. It opens on a scenario, and changes only what is answered anew.
///
/// ```
/// # use sparewise_core::describe::{Description, Question};
/// let mut told = Description::default();
/// told.answer(Question::Failures, "twice a week");
/// told.answer(Question::SwapShare, "70%");
/// // 128 nodes × 84 h / 0.7.
/// assert!(told.scenario().unwrap().to_link().contains("tray_mtbf=15360h"));
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Description {
    /// The hardware.
    pub machine: Machine,
    /// How its failures are known.
    pub basis: FailureBasis,
    /// What runs on it, if that has been chosen anew.
    pub chosen_workload: Option<Workload>,
    /// Whether the job can restart on fewer nodes, if that has been.
    pub chosen_shrinking: Option<bool>,
    /// Whether racks or cubes are only used whole, if that has been.
    pub chosen_whole: Option<bool>,
    pub(super) present: Scenario,
    /// What has been typed in place of the present scenario's answers. Empty text asks for what is assumed.
    answers: [Option<String>; Question::ALL.len()],
}

/// Why an answer cannot be used.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Objection {
    /// The question.
    pub question: Question,
    /// A sentence that names it, the answer and the rule.
    pub message: String,
}

impl Default for Description {
    fn default() -> Self {
        Self {
            machine: Machine::Servers,
            basis: FailureBasis::Job,
            chosen_workload: None,
            chosen_shrinking: None,
            chosen_whole: None,
            present: Scenario::default(),
            answers: Default::default(),
        }
    }
}

impl Description {
    /// Turns to the `present` scenario. Answers that have not been [used](Self::forget) stay.
    pub fn open_on(&mut self, present: Scenario) {
        if present.cluster.hardware != self.present.cluster.hardware {
            self.machine = Machine::of(&present.cluster).unwrap_or(self.machine);
        }
        self.present = present;
    }

    /// Drops the answers, once a scenario holds them.
    pub fn forget(&mut self) {
        let basis = if self.basis == FailureBasis::Log { FailureBasis::Job } else { self.basis };
        *self = Self { machine: self.machine, basis, ..Self::default() };
    }

    /// Whether the present cluster is of another machine, and gives way to this one's preset.
    pub fn replaces_cluster(&self) -> bool {
        Machine::of(&self.present.cluster)
            .is_none_or(|own| own != self.machine && self.machine != Machine::Other)
    }

    /// What runs on the cluster.
    pub fn workload(&self) -> Workload {
        Workload::of(&self.start().cluster)
    }

    /// Whether the job can restart on fewer nodes. `None` if that is not asked.
    pub fn shrinks(&self) -> Option<bool> {
        let job = self.start().cluster.job;
        (job.recovery != Recovery::Elastic && !job.is_one_of_several())
            .then(|| self.chosen_shrinking.unwrap_or(job.recovery == Recovery::Shrink))
    }

    /// Whether racks or cubes are only used whole. `None` if that is not asked.
    pub fn is_whole(&self) -> Option<bool> {
        let cluster = self.start().cluster;
        (self.machine == Machine::Other && joined_nodes(&cluster) > 1)
            .then(|| is_only_whole(&cluster))
    }

    /// Answers `question`. Empty text leaves it to what is assumed.
    pub fn answer(&mut self, question: Question, text: &str) {
        // Bare counts of nodes must not turn into racks or GPUs once nodes are joined.
        if question == Question::JoinedNodes
            && Words::new(&self.start().cluster).rack() == Noun::Node
        {
            for counted in [Question::Size, Question::JobSize, Question::Multiple] {
                let text = self.text(counted);
                if number::parse(&text).is_ok() {
                    self.answers[counted as usize] = Some(text + " nodes");
                }
            }
        }
        self.answers[question as usize] = (text != self.standing(question)).then(|| text.into());
    }

    /// The answer to `question`: as it was typed, or else as the present scenario gives it.
    pub fn text(&self, question: Question) -> String {
        self.answers[question as usize].clone().unwrap_or_else(|| self.standing(question))
    }

    /// The present scenario's answer to `question`. It is empty where that is only what is assumed.
    fn standing(&self, question: Question) -> String {
        let is_of_shape = matches!(question, Question::GpusPerNode | Question::JoinedNodes);
        let own = self.spelled(question, if is_of_shape { self.unshaped() } else { self.start() });
        if own == self.assumed(question) { String::new() } else { own }
    }

    /// What stands in for an answer to `question`, as it could be typed.
    pub fn assumed(&self, question: Question) -> String {
        let mut assumed = self.assumptions();
        match question {
            Question::GpusPerNode | Question::JoinedNodes => {
                assumed = self.machine.preset().scenario();
            }
            Question::Failures => {
                let Cluster { hardware, job, .. } = self.start().cluster;
                (assumed.cluster.hardware, assumed.cluster.job.size) = (hardware, job.size);
            }
            Question::JobSize => assumed.cluster.hardware = self.start().cluster.hardware,
            _ => {}
        }
        self.spelled(question, assumed)
    }

    /// The scenario whose values stand in for missing answers.
    pub(super) fn assumptions(&self) -> Scenario {
        let mut assumed = self.preset().scenario();
        let cluster = self.start().cluster;
        assumed.cluster.other_work.worth = USUAL_WORTH;
        assumed.cluster.job.size = cluster.job.is_one_of_several().then(|| usual_job(&cluster));
        assumed
    }

    /// The answer to `question` that `scenario` gives, as it could be typed.
    fn spelled(&self, question: Question, mut scenario: Scenario) -> String {
        let cluster = &scenario.cluster;
        let tray = cluster.hardware.gpus_per_tray;
        match (question, question.input().get(&scenario)) {
            (Question::Failures, _) => {
                _ = self.set_sizes(&mut scenario);
                self.basis.quote(&Rates::of(&scenario.cluster))
            }
            (Question::SwapShare, _) if cluster.failures.soft_mtbf.is_some() => {
                Input::SwapShare.show(Input::SwapShare.tidy(Rates::of(cluster).share, 2))
            }
            (Question::JoinedNodes, _) => whole(joined_nodes(cluster)),
            (_, Value::Unset) | (Question::Multiple | Question::Worth, Value::Number(0.0)) => {
                String::new()
            }
            (Question::JobSize | Question::Multiple, Value::Number(gpus))
                if Words::new(cluster).rack() == Noun::Node =>
            {
                if (gpus as u32).is_multiple_of(tray) {
                    whole(gpus as u32 / tray)
                } else {
                    counted(gpus as u32, "GPU")
                }
            }
            (_, value) => question.input().show(value),
        }
    }

    /// Whether `question` is put.
    pub fn asks(&self, question: Question) -> bool {
        match question {
            Question::GpusPerNode | Question::JoinedNodes => self.machine == Machine::Other,
            Question::Failures | Question::SwapShare | Question::Repair => {
                self.basis != FailureBasis::Log
            }
            Question::Worth => self.workload() == Workload::Shared,
            Question::Multiple => self.workload() != Workload::Many,
            Question::Held => {
                self.workload() != Workload::Many && self.text(Question::JobSize).trim().is_empty()
            }
            _ => true,
        }
    }

    /// What is typed for `question`, unless that is nothing new or only asks for what is assumed.
    pub(super) fn given(&self, question: Question) -> Option<&str> {
        self.typed(question).filter(|text| !text.is_empty())
    }

    pub(super) fn typed(&self, question: Question) -> Option<&str> {
        self.answers[question as usize].as_deref().map(str::trim).filter(|_| self.asks(question))
    }

    /// How `question` is put.
    pub fn label(&self, question: Question) -> String {
        question.label(&self.start().cluster, self.basis)
    }

    /// Says that the answer to `question` about `cluster` breaks this `rule`.
    pub(super) fn object(&self, question: Question, cluster: &Cluster, rule: &str) -> Objection {
        let label = question.label(cluster, self.basis);
        let text = quoted(self.typed(question).unwrap_or_default());
        Objection { question, message: format!("“{label}” cannot be {text}: {rule}.") }
    }

    /// The line under `question`: the grounds for what is assumed, or how the answer was understood.
    pub fn remark(&self, question: Question) -> String {
        if self.text(question).trim().is_empty() {
            let is_assumed_size =
                question == Question::JobSize && self.workload() == Workload::Many;
            return if is_assumed_size {
                "Assumed: an example size.".into()
            } else {
                question.grounds(self.preset())
            };
        }
        let Ok(scenario) = self.scenario() else { return String::new() };
        let cluster = &scenario.cluster;
        let words = Words::new(cluster);
        match question {
            Question::Size => format!(
                "{}, with {} GPUs.",
                counted(cluster.hardware.zones * cluster.hardware.racks, words.rack().word()),
                whole(cluster.hardware.total_gpus())
            ),
            Question::Failures if cluster.failures.tray_mtbf == Mtbf::Never => {
                "Nothing ever fails.".into()
            }
            Question::Failures => format!(
                "{} stops about every {}, and one {} needs repair every {}.",
                if cluster.job.is_one_of_several() { "Each job" } else { "The whole job" },
                Rates::of(cluster).of_job().interval(),
                words.tray.word(),
                Input::TrayMtbf.shown(&scenario)
            ),
            Question::JobSize if !cluster.job.is_one_of_several() => format!(
                "Read as {} GPUs. The rest are its spares.",
                Input::JobSize.shown(&scenario)
            ),
            Question::JobSize | Question::Multiple => {
                format!("Read as {} GPUs.", question.input().shown(&scenario))
            }
            Question::GpusPerNode | Question::JoinedNodes | Question::Held => String::new(),
            _ if self.given(question).is_none() => String::new(),
            _ => format!("Read as {}.", question.input().shown(&scenario)),
        }
    }
}

/// The nodes of `cluster` that one scale-up network joins.
pub(super) fn joined_nodes(cluster: &Cluster) -> u32 {
    cluster.hardware.widest_block() / cluster.hardware.gpus_per_tray
}

/// Whether the only strategy of `cluster` is to use all of those.
pub(super) fn is_only_whole(cluster: &Cluster) -> bool {
    cluster.strategies.listed() == [Strategy::new(cluster.hardware.widest_block(), 0)]
}

/// The GPUs that each of many jobs is assumed to have: 8 nodes, or the power of two that fills about 4 racks.
pub(super) fn usual_job(cluster: &Cluster) -> u32 {
    match joined_nodes(cluster) {
        1 => 8 * cluster.hardware.gpus_per_tray,
        _ => 4 << cluster.hardware.widest_block().ilog2(),
    }
}
