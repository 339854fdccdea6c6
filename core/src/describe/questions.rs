//! What is asked, and what is assumed where there is no answer.

use alloc::{format, string::String};

use super::FailureBasis;
use crate::choice::{Choice, choice};
use crate::input::Input;
use crate::presets::{NVL72, Preset, Provenance, SERVERS};
use crate::scenario::Hardware;

choice! {
    /// The hardware that is described.
    Machine {
        Servers "servers" "8-GPU servers",
        Nvl72 "nvl72" "NVL72 racks",
    }
}

impl Machine {
    /// The machine that has the racks of `hardware`, if there is one.
    pub(super) fn of(hardware: &Hardware) -> Option<Self> {
        let shape = |hardware: &Hardware| (hardware.trays, hardware.gpus_per_tray, hardware.domain);
        let is_it = |machine: &Self| {
            shape(&machine.preset().scenario().cluster.hardware) == shape(hardware)
        };
        Self::ALL.iter().copied().find(is_it)
    }

    /// The products of this kind.
    pub fn examples(self) -> &'static str {
        match self {
            Self::Servers => "H100, H200, B200, MI300",
            Self::Nvl72 => "GB200, GB300",
        }
    }

    /// The cluster that stands in for whatever is left unanswered.
    pub fn preset(self) -> &'static Preset {
        match self {
            Self::Servers => &SERVERS,
            Self::Nvl72 => &NVL72,
        }
    }
}

/// One question. Each may be left.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Question {
    /// How many nodes or racks there are.
    Size,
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
}

impl Question {
    /// Every question, in the order in which it is asked.
    pub const ALL: [Self; 8] = [
        Self::Size,
        Self::Failures,
        Self::SwapShare,
        Self::Repair,
        Self::Save,
        Self::Detect,
        Self::Restart,
        Self::Step,
    ];

    /// The input that it most concerns.
    pub(super) fn input(self) -> Input {
        match self {
            Self::Size => Input::Racks,
            Self::Failures => Input::TrayMtbf,
            Self::SwapShare => Input::SwapShare,
            Self::Repair => Input::Mttr,
            Self::Save => Input::Save,
            Self::Detect => Input::Detect,
            Self::Restart => Input::Restart,
            Self::Step => Input::StepTime,
        }
    }

    /// How it is put. The size is followed by `zones`.
    pub(super) fn label(self, machine: Machine, basis: FailureBasis, zones: &str) -> String {
        let (unit, size) = match machine {
            Machine::Servers => ("node", "Nodes"),
            Machine::Nvl72 => ("tray", "Racks"),
        };
        match (self, basis) {
            (Self::Size, _) => format!("{size}{zones}, spares included"),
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
        }
    }

    /// The grounds for what is assumed in place of an answer.
    pub fn grounds(self, machine: Machine) -> String {
        match (self, machine.preset().provenance(self.input())) {
            (_, Some(Provenance::Assumed(grounds) | Provenance::Published(grounds))) => {
                format!("Assumed: {grounds}.")
            }
            (_, None) => "Optional. It gives the period in steps.".into(),
        }
    }
}
