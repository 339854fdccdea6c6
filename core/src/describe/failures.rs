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
/// A logarithmic width below this is what three digits at the ends of a range leave of none.
const ROUNDING: f64 = 0.04;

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

/// How the hardware of a cluster fails, and what else stops its job.
#[derive(Clone, Copy, Debug)]
pub(super) struct Rates {
    /// The rate of one tray's failures.
    pub(super) tray: Rate,
    /// The rate of one rack's failures.
    pub(super) rack: Rate,
    /// The share of the interruptions by trays and racks that are such failures.
    pub(super) share: f64,
    crash: Rate,
    trays: f64,
    racks: f64,
    /// The factor on every rate.
    correlation: f64,
    /// The factors from the tray's rate, and from the share, to either end of its range.
    reach: f64,
    share_reach: f64,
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

    /// The range of `rates` as an answer on this basis.
    pub(super) fn quote(self, rates: &Rates) -> String {
        if rates.tray == Rate::ZERO {
            return "never".into();
        }
        let [low, high] = rates.stated(self).map(|stated| match self {
            Self::Job | Self::Log => stated.rate().interval().to_string(),
            Self::NodeMtbf => significant(round(stated.rate().interval().hours(), 4), 4) + " h",
            Self::PerThousandDays => significant(stated.rate() * THOUSAND_DAYS, 3),
        });
        let both = match self {
            _ if low == high => low,
            Self::PerThousandDays => span(&high, &low),
            _ => span(&low, &high),
        };
        if matches!(self, Self::Job | Self::Log) { format!("every {both}") } else { both }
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
        let Cluster { hardware, failures, .. } = cluster;
        let trays = f64::from(hardware.trays);
        let reach = |input: Input| {
            input
                .range_in(cluster)
                .map_or(1.0, |range| libm::sqrt(range.ends()[1] / range.ends()[0]))
        };
        let lasting = failures.tray_mtbf.rate() * trays + failures.rack_mtbf.rate();
        let share = lasting * (lasting + cluster.soft_rate() * trays).interval();
        Self {
            tray: failures.tray_mtbf.rate(),
            rack: failures.rack_mtbf.rate(),
            share: if share > 0.0 { share } else { failures.swap_share },
            crash: failures.job_mtbf.rate(),
            trays,
            racks: cluster.job_racks(),
            correlation: 1.0 + failures.correlation,
            reach: reach(Input::TrayMtbf),
            share_reach: failures.soft_mtbf.map_or(reach(Input::SwapShare), |_| 1.0),
        }
    }

    /// The rate of one rack's hardware failures, those of its trays included.
    fn hardware(&self) -> Rate {
        self.tray * self.trays + self.rack
    }

    /// The interruptions of one job, which fills the cluster unless it has a size.
    pub(super) fn of_job(&self) -> Rate {
        (self.hardware() * (self.racks / self.share) + self.crash) * self.correlation
    }

    /// The higher and the lower end of these rates, as an answer on this `basis` would state them.
    pub(super) fn stated(&self, basis: FailureBasis) -> [Stated; 2] {
        let ends = |rate: Rate, reach: f64| [rate * reach, rate * (1.0 / reach)];
        if matches!(basis, FailureBasis::NodeMtbf | FailureBasis::PerThousandDays) {
            return ends(self.tray, self.reach).map(Stated::Tray);
        }
        // Where the job's rate was stated, doubt about the share has widened the tray's.
        let [all, by_share] = [self.reach, self.share_reach].map(libm::log);
        let own = libm::sqrt((all * all - by_share * by_share).max(0.0));
        ends(self.of_job(), if own < ROUNDING { 1.0 } else { libm::exp(own) }).map(Stated::Job)
    }

    /// The rates at which the cluster fails as `stated`, with `share` of the interruptions from hardware.
    /// A rate for the whole job divides between trays and racks as these rates do.
    pub(super) fn fitted(self, stated: Stated, share: f64) -> Self {
        let hardware = match stated {
            Stated::Tray(tray) => return Self { tray, share, ..self },
            Stated::Job(rate) if rate == Rate::ZERO => Rate::ZERO,
            Stated::Job(rate) => {
                let crashes = self.crash * self.correlation * rate.interval();
                rate * ((1.0 - crashes).max(0.0) * share / self.correlation / self.racks)
            }
        };
        let of_racks =
            if self.rack == Rate::ZERO { 0.0 } else { self.rack * self.hardware().interval() };
        Self {
            tray: hardware * ((1.0 - of_racks) / self.trays),
            rack: hardware * of_racks,
            share,
            ..self
        }
    }
}
