//! Failures as people know them, turned into the rates of trays and racks.

use alloc::format;
use alloc::string::{String, ToString};

use crate::choice::choice;
use crate::input::Input;
use crate::scenario::Cluster;
use crate::units::format::{round, significant, span};
use crate::units::number::{self, DecimalMark};
use crate::units::{Rate, RateUnit, Time, TimeUnit, frequency, ranges};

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
    /// The factor from the tray's rate to either end of its range.
    reach: f64,
}

impl Stated {
    fn rate(self) -> Rate {
        let (Self::Job(rate) | Self::Tray(rate)) = self;
        rate
    }

    /// The geometric mean of two of a kind.
    pub(super) fn centre([one, other]: [Self; 2]) -> Self {
        let rate = if one.rate() == other.rate() {
            one.rate()
        } else {
            one.rate() * libm::sqrt(other.rate() * one.rate().interval())
        };
        if matches!(one, Self::Job(_)) { Self::Job(rate) } else { Self::Tray(rate) }
    }
}

impl FailureBasis {
    /// Reads the two ends of an answer, which are the same unless it is a range, or gives the rule that it breaks.
    pub(super) fn read(self, text: &str) -> Result<[Stated; 2], String> {
        self.read_one(text).map(|stated| [stated; 2]).or_else(|rule| {
            let read =
                |end: &str| end.contains(|c: char| c.is_ascii_digit()).then(|| self.read_one(end));
            let [one, other] = ranges::ends(text, read).ok_or(rule)?;
            match (one?, other?) {
                ends @ ((Stated::Job(_), Stated::Job(_)) | (Stated::Tray(_), Stated::Tray(_)))
                    if ends.0.rate() > Rate::ZERO && ends.1.rate() > Rate::ZERO =>
                {
                    Ok(ends.into())
                }
                _ => {
                    Err("both ends of a range must be more than zero, and in the same terms".into())
                }
            }
        })
    }

    fn read_one(self, text: &str) -> Result<Stated, String> {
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

    /// The range of `rates` as an answer on this basis, for so many `racks`.
    pub(super) fn quote(self, rates: &Rates, racks: u32) -> String {
        let end = |factor: f64| match self {
            Self::Job | Self::Log => (rates.of_job(racks).interval() * factor).to_string(),
            Self::NodeMtbf => {
                significant(round(rates.tray.interval().hours() * factor, 3), 3) + " h"
            }
            Self::PerThousandDays => significant(rates.tray * THOUSAND_DAYS * factor, 3),
        };
        let every = if matches!(self, Self::Job | Self::Log) { "every " } else { "" };
        format!("{every}{}", span(&end(1.0 / rates.reach), &end(rates.reach)))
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
            tray: cluster.failures.tray_mtbf.rate(),
            soft: cluster.failures.soft_mtbf.rate(),
            rack: cluster.failures.rack_mtbf.rate(),
            trays: cluster.hardware.trays.into(),
            reach: Input::TrayMtbf
                .range_in(cluster)
                .map_or(1.0, |range| range.ends()[1] / range.centre()),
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

    /// The two ends of that, as an answer would state them.
    pub(super) fn stated(&self, racks: u32) -> [Stated; 2] {
        [self.reach, 1.0 / self.reach].map(|factor| Stated::Job(self.of_job(racks) * factor))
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
