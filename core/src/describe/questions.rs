//! What is asked, and why an answer is assumed where there is none.

use alloc::{format, string::String};

use super::FailureBasis;
use crate::input::Input;
use crate::presets::{Preset, Provenance};
use crate::scenario::Cluster;
use crate::wording::{Noun, Words};

/// One question whose answer is typed. Each may be left.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Question {
    /// The GPUs in one node.
    GpusPerNode,
    /// The nodes that one scale-up network joins.
    JoinedNodes,
    /// How many nodes or racks there are.
    Size,
    /// The size of one job.
    JobSize,
    /// The step that the job's size must take.
    Multiple,
    /// What work that can be preempted is worth.
    Worth,
    /// How often something fails.
    Failures,
    /// The share of interruptions that need hardware to be swapped.
    SwapShare,
    /// The time to repair.
    Repair,
    /// The save time.
    Save,
    /// The time to detect.
    Detect,
    /// The restart time.
    Restart,
    /// The time of a training step.
    Step,
    /// The price of a GPU-hour.
    Price,
    /// The spares that are held today.
    Held,
}

impl Question {
    /// Every question.
    pub const ALL: [Self; 15] = [
        Self::GpusPerNode,
        Self::JoinedNodes,
        Self::Size,
        Self::JobSize,
        Self::Multiple,
        Self::Worth,
        Self::Failures,
        Self::SwapShare,
        Self::Repair,
        Self::Save,
        Self::Detect,
        Self::Restart,
        Self::Step,
        Self::Price,
        Self::Held,
    ];

    /// The input that it most concerns.
    pub(super) fn input(self) -> Input {
        match self {
            Self::GpusPerNode => Input::GpusPerTray,
            Self::JoinedNodes => Input::Trays,
            Self::Size => Input::Racks,
            Self::JobSize => Input::JobSize,
            Self::Multiple => Input::Group,
            Self::Worth => Input::Lend,
            Self::Failures => Input::TrayMtbf,
            Self::SwapShare => Input::SwapShare,
            Self::Repair => Input::Mttr,
            Self::Save => Input::Save,
            Self::Detect => Input::Detect,
            Self::Restart => Input::Restart,
            Self::Step => Input::StepTime,
            Self::Price => Input::Price,
            Self::Held => Input::SpareBlocks,
        }
    }

    /// How it is put to the operator of `cluster`.
    pub(super) fn label(self, cluster: &Cluster, basis: FailureBasis) -> String {
        let words = Words::new(cluster);
        let unit = words.tray.word();
        let counted = if words.rack() == Noun::Node { "Nodes" } else { "GPUs" };
        let job = if cluster.job.is_one_of_several() { "each job" } else { "the job" };
        match (self, basis) {
            (Self::GpusPerNode, _) => "GPUs in a node".into(),
            (Self::JoinedNodes, _) => "Nodes joined as one rack or cube".into(),
            (Self::Size, _) => format!("{}, spares included", words.label(Input::Racks)),
            (Self::JobSize, _) => format!("{counted} in {job}"),
            (Self::Multiple, _) => format!("{counted} must be a multiple of"),
            (Self::Worth, _) => "Beside training, that work is worth".into(),
            (Self::Failures, FailureBasis::Job | FailureBasis::Log)
                if cluster.job.is_one_of_several() =>
            {
                "Each job is interrupted".into()
            }
            (Self::Failures, FailureBasis::Job | FailureBasis::Log) => {
                "The job is interrupted".into()
            }
            (Self::Failures, FailureBasis::NodeMtbf) => format!("One {unit} needs repair every"),
            (Self::Failures, FailureBasis::PerThousandDays) => {
                format!("Repairs per 1,000 {unit}-days")
            }
            (Self::SwapShare, _) => format!("Share that needs a {unit} swapped"),
            (Self::Repair, _) => format!("A failed {unit} is back after"),
            (Self::Save, _) => "A save pauses training for".into(),
            (Self::Detect, _) => "A failure is noticed after".into(),
            (Self::Restart, _) => "A restart then takes".into(),
            (Self::Step, _) => "A step takes".into(),
            (Self::Price, _) => words.label(Input::Price),
            (Self::Held, _) => format!("{} held today", words.label(Input::SpareBlocks)),
        }
    }

    /// What is said of it while it has no answer, where `preset` stands in.
    pub(super) fn grounds(self, preset: &Preset) -> String {
        match (self, preset.provenance(self.input())) {
            (Self::GpusPerNode, _) => "For TPUs, the chips of one host.".into(),
            (Self::JoinedNodes, _) => {
                "Those that NVLink or its like spans: 18 in an NVL72, 16 in a TPU cube.".into()
            }
            (Self::Worth, _) => "Assumed: spot prices are 10% to 40% of the full price.".into(),
            (Self::Step, _) => "It gives the period in steps.".into(),
            (Self::JobSize, _) => "Leave it empty, and the plan chooses.".into(),
            (Self::Multiple, _) | (_, None) => String::new(),
            (_, Some(Provenance::Assumed(grounds) | Provenance::Published(grounds))) => {
                format!("Assumed: {grounds}.")
            }
        }
    }
}
