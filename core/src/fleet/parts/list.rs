//! Parts, and the sums of their rates.

use alloc::{string::String, vec::Vec};

use crate::fleet::table::Skipped;
use crate::input::{Input, Value};
use crate::units::{Rate, Time};

/// What a part's quantity is counted for, and what its failure stops.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PartScope {
    /// Each tray, or node.
    Tray,
    /// Each rack.
    Rack,
    /// The job as a whole, whatever its size.
    Job,
}

/// A line of a parts list: some identical parts, or a cause of interruptions.
#[derive(Clone, Debug, PartialEq)]
pub struct Part {
    /// Its name.
    pub name: String,
    /// How many must work.
    pub needed: u32,
    /// How many more are fitted and running, as the 2 in 6+2.
    pub redundant: u32,
    /// The MTBF of one.
    pub mtbf: Time,
    /// How long one of a redundant group takes to replace while the others run. It may be never.
    pub repair_time: Time,
    /// What its quantity is counted for.
    pub level: PartScope,
    /// Whether a failure needs new hardware. Link flaps and kernel panics do not.
    pub is_hardware: bool,
}

impl Part {
    /// The inverse of the mean time from all working until too few are.
    ///
    /// With j down, the mean wait until j + 1 are is tⱼ = (1 + j·tⱼ₋₁/repair)·MTBF/(n − j).
    /// With no redundancy this is n/MTBF. A redundant group has no constant rate, so adding its
    /// rate to others is the usual approximation.
    pub fn rate(&self) -> Rate {
        if self.needed == 0 || self.mtbf == Time::NEVER {
            return Rate::ZERO;
        }
        let mut wait = Time::ZERO;
        let mut total = Time::ZERO;
        for down in 0..=self.redundant {
            let setbacks = f64::from(down) * (wait / self.repair_time);
            wait = self.mtbf * (1.0 + setbacks) / f64::from(self.needed + self.redundant - down);
            total += wait;
        }
        Rate::every(total)
    }
}

/// The parts of a tray and of a rack, all of which must work.
#[derive(Clone, Debug, PartialEq)]
pub struct PartsList {
    /// The lines, in the order given.
    pub parts: Vec<Part>,
    /// The rows that were left out.
    pub skipped: Skipped,
}

impl PartsList {
    /// The rate of hardware failures at one `level`.
    pub fn hardware_rate(&self, level: PartScope) -> Rate {
        self.sum(|part| f64::from(part.level == level && part.is_hardware))
    }

    /// One tray's rate of faults that replace nothing. A rack's are shared among its `trays`.
    pub fn soft_rate(&self, trays: u32) -> Rate {
        self.sum(|part| match part.level {
            PartScope::Tray if !part.is_hardware => 1.0,
            PartScope::Rack if !part.is_hardware => 1.0 / f64::from(trays),
            _ => 0.0,
        })
    }

    /// The rate of interruptions that do not depend on the job's size.
    pub fn crash_rate(&self) -> Rate {
        self.sum(|part| f64::from(part.level == PartScope::Job))
    }

    /// What it says of a scenario with so many `trays` in a rack. An MTBF that no row bears on is left out.
    pub fn inputs(&self, trays: u32) -> Vec<(Input, Value)> {
        let rates = [
            (Input::TrayMtbf, self.hardware_rate(PartScope::Tray)),
            (Input::RackMtbf, self.hardware_rate(PartScope::Rack)),
            (Input::SoftMtbf, self.soft_rate(trays)),
            (Input::JobMtbf, self.crash_rate()),
        ];
        let listed = rates.into_iter().filter(|&(_, rate)| rate > Rate::ZERO);
        listed.map(|(input, rate)| input.near(rate.interval(), 5)).collect()
    }

    /// The rate of hardware failures in a `cluster`.
    pub fn cluster_rate(&self, cluster: Size) -> Rate {
        self.sum(|part| cluster.count(part.level) * f64::from(part.is_hardware))
    }

    /// The rate of interruptions of a job that fills a `cluster`: the inverse of its mean time to interrupt.
    pub fn job_rate(&self, cluster: Size) -> Rate {
        self.sum(|part| cluster.count(part.level))
    }

    /// The share of that job's interruptions that `part` causes.
    pub fn share(&self, part: &Part, cluster: Size) -> f64 {
        if part.rate() == Rate::ZERO {
            0.0
        } else {
            part.rate() * cluster.count(part.level) * self.job_rate(cluster).interval()
        }
    }

    fn sum(&self, copies: impl Fn(&Part) -> f64) -> Rate {
        self.parts.iter().fold(Rate::ZERO, |sum, part| sum + part.rate() * copies(part))
    }
}

/// The size of a cluster.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Size {
    /// Its trays, or nodes.
    pub trays: u32,
    /// The trays in one rack.
    pub trays_per_rack: u32,
}

impl Size {
    fn count(self, level: PartScope) -> f64 {
        match level {
            PartScope::Tray => self.trays.into(),
            PartScope::Rack => self.trays.div_ceil(self.trays_per_rack).into(),
            PartScope::Job => 1.0,
        }
    }
}
