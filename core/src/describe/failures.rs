//! Failures as people know them, turned into the rates of trays and racks.

use alloc::format;
use alloc::string::{String, ToString};

use crate::choice::choice;
use crate::scenario::Cluster;
use crate::units::format::{round, significant};
use crate::units::number::{self, DecimalMark};
use crate::units::{Rate, RateUnit, Time, TimeUnit, frequency};

const THOUSAND_DAYS: Time = TimeUnit::Day.times(1000.0);
/// A longer time that is given for the whole job was most likely meant for one node.
const JOB_OR_NODE: Time = Time::from_hours(1000.0);

choice! {
    /// How the failures are known.
    FailureBasis {
        Job "job" "How often the whole job stops",
        NodeMtbf "mtbf" "The MTBF of one node or tray",
        PerThousandDays "rate" "A rate per 1,000 node-days",
        Log "log" "From an outage log",
    }
}

/// What an answer says.
#[derive(Clone, Copy, Debug)]
pub(super) enum Stated {
    /// The whole job is interrupted at this rate, for any cause.
    Job(Rate),
    /// One tray needs repair at this rate.
    Tray(Rate),
}

/// The rates of one tray's failures and soft faults, and of one rack's failures.
#[derive(Clone, Copy, Debug)]
pub(super) struct Rates {
    pub(super) tray: Rate,
    pub(super) soft: Rate,
    pub(super) rack: Rate,
    trays: f64,
}

impl FailureBasis {
    /// Reads an answer, or gives the rule that it breaks.
    pub(super) fn read(self, text: &str) -> Result<Stated, String> {
        let of_tray = |bare: RateUnit| match bare.parse(text, DecimalMark::Point) {
            _ if frequency::is_of_a_job(text) => {
                Err("that reads as the whole job's rate. Choose that above".into())
            }
            Ok(mtbf) => positive(mtbf).map(Stated::Tray),
            Err(cause) => Err(format!(
                "{cause}. Write 50000 FIT, 6.5 per 1000 node-days or, as an MTBF, 20,000 h"
            )),
        };
        match self {
            Self::PerThousandDays => of_tray(RateUnit::Per(THOUSAND_DAYS)),
            Self::NodeMtbf => of_tray(RateUnit::Mtbf(TimeUnit::Hour)),
            Self::Job | Self::Log if frequency::is_per_unit(text) => {
                of_tray(RateUnit::Mtbf(TimeUnit::Hour))
            }
            Self::Job | Self::Log => of_job(text).map(Stated::Job),
        }
    }

    /// `rates` as an answer on this basis, for so many `racks`.
    pub(super) fn quote(self, rates: &Rates, racks: u32) -> String {
        match self {
            Self::Job | Self::Log => format!("every {}", rates.of_job(racks).interval()),
            Self::NodeMtbf => {
                TimeUnit::Hour.show(Time::from_hours(round(rates.tray.interval().hours(), 4)), 4)
            }
            Self::PerThousandDays => significant(rates.tray * THOUSAND_DAYS, 3),
        }
    }
}

fn of_job(text: &str) -> Result<Rate, String> {
    let rule = || "write it as in “2 a week” or “every 3 days”".to_string();
    match (
        frequency::interval(text),
        RateUnit::Mtbf(TimeUnit::Hour).parse(text, DecimalMark::Point),
    ) {
        (Some(interval), _) => positive(interval.map_err(|_| rule())?),
        _ if number::parse(text).is_ok() => Err(rule()),
        (None, Ok(interval)) if interval > JOB_OR_NODE && interval < Time::NEVER => {
            Err("that reads as one node's MTBF. Choose that above, or start with “every”".into())
        }
        (None, interval) => positive(interval.map_err(|_| rule())?),
    }
}

fn positive(interval: Time) -> Result<Rate, String> {
    if interval > Time::ZERO {
        Ok(Rate::every(interval))
    } else {
        Err("it must be more than zero".into())
    }
}

impl Rates {
    pub(super) fn of(cluster: &Cluster) -> Self {
        Self {
            tray: cluster.tray_mtbf.rate(),
            soft: cluster.soft_mtbf.rate(),
            rack: cluster.rack_mtbf.rate(),
            trays: cluster.trays.into(),
        }
    }

    /// The rate of one rack's hardware failures, those of its trays included.
    fn hardware(&self) -> Rate {
        self.tray * self.trays + self.rack
    }

    /// The interruptions of a job on all of so many `racks`.
    pub(super) fn of_job(&self, racks: u32) -> Rate {
        (self.hardware() + self.soft * self.trays) * f64::from(racks)
    }

    /// The rates at which `racks` fail as `stated`, with `share` of the interruptions from hardware.
    /// A rate for the whole job divides between trays and racks as these rates do.
    pub(super) fn fitted(self, stated: Stated, share: f64, racks: u32) -> Self {
        match stated {
            Stated::Job(rate) => {
                let per_rack = rate * (1.0 / f64::from(racks));
                let scale = per_rack * self.hardware().interval() * share;
                Self {
                    tray: self.tray * scale,
                    rack: self.rack * scale,
                    soft: per_rack * ((1.0 - share) / self.trays),
                    ..self
                }
            }
            Stated::Tray(tray) => {
                let hardware = Self { tray, ..self };
                Self {
                    soft: hardware.hardware() * ((1.0 - share) / share / self.trays),
                    ..hardware
                }
            }
        }
    }
}
