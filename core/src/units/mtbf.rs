//! Mean times between failures.

use super::{Rate, Time};

/// How long something lasts between failures, on average.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Mtbf {
    /// It fails once in this time.
    Every(Time),
    /// It never fails.
    #[default]
    Never,
}

impl Mtbf {
    /// The mean time, which is [`Time::NEVER`] for something that never fails.
    pub fn time(self) -> Time {
        match self {
            Self::Every(time) => time,
            Self::Never => Time::NEVER,
        }
    }

    /// The failure rate.
    pub fn rate(self) -> Rate {
        Rate::every(self.time())
    }
}

/// An MTBF in hours, as its field shows it.
pub fn in_hours(mtbf: Time) -> alloc::string::String {
    match mtbf.hours() {
        f64::INFINITY => "never".into(),
        hours => super::TimeUnit::Hour.show(mtbf, if hours < 1000.0 { 3 } else { 4 }),
    }
}
