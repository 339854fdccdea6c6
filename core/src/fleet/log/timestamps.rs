//! Times in logs: dates in their usual spellings, epoch times, and plain numbers.

use alloc::{format, string::String};

use jiff_core::civil::UnixEpochDay;

use super::dates::{DateOrder, Fields};
use crate::units::format::significant;
use crate::units::number::{self, DecimalMark};
use crate::units::{Time, TimeUnit};

/// What a cell shows about how its log writes times.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Clue {
    /// A date with the year last, and the order that it proves, if any.
    YearLast(Option<DateOrder>),
    /// A number that is not an epoch time, and the decimal mark that it proves, if any.
    Number(Option<DecimalMark>),
}

/// How one log writes its times. A time with no offset is taken as UTC.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Clock {
    pub(super) order: Option<DateOrder>,
    /// The unit of times that are plain numbers.
    pub(super) unit: Option<TimeUnit>,
    pub(super) mark: DecimalMark,
}

impl Clock {
    /// The time that `text` gives, from 1970 or from the zero of the log's own numbers.
    pub fn parse(self, text: &str) -> Option<Time> {
        let text = text.trim();
        match (as_number(text, self.mark), self.unit) {
            (Some(count), Some(unit)) => {
                Some(unit.times(count)).filter(|time| time.seconds().abs() < 1e12)
            }
            (Some(count), None) => from_epoch(count),
            (None, _) => Fields::scan(text)?.time(self.order),
        }
    }

    /// A length of time: `90 min`, `1-02:30:00`, `2:30`, or a number of `unit`.
    pub(super) fn parse_duration(self, text: &str, unit: Option<TimeUnit>) -> Option<Time> {
        if !text.contains(':') {
            return unit
                .unwrap_or(TimeUnit::Second)
                .parse(text, self.mark)
                .ok()
                .filter(|time| time.seconds() < 1e12);
        }
        let (days, clock) = text.split_once('-').unwrap_or(("0", text));
        let parts = [days].into_iter().chain(clock.split(':')).zip([86_400.0, 3600.0, 60.0, 1.0]);
        parts
            .map(|(part, seconds)| Some(f64::from(part.parse::<u32>().ok()?) * seconds))
            .sum::<Option<f64>>()
            .map(Time::from_seconds)
    }

    /// A time of this log, as a date or as a number of its unit.
    pub fn show(self, time: Time) -> String {
        let minutes = libm::floor(TimeUnit::Minute.count(time)) as i64;
        match (
            self.unit,
            UnixEpochDay::new(minutes.div_euclid(1440) as i32).map(UnixEpochDay::to_date),
        ) {
            (None, Ok(date)) => {
                let (hour, minute) = (minutes.rem_euclid(1440) / 60, minutes.rem_euclid(60));
                format!(
                    "{:04}-{:02}-{:02} {hour:02}:{minute:02}",
                    date.year(),
                    date.month(),
                    date.day()
                )
            }
            (unit, _) => significant(unit.unwrap_or(TimeUnit::Second).count(time), 6),
        }
    }
}

pub(super) fn clue(text: &str) -> Option<Clue> {
    match as_number(text, DecimalMark::Point) {
        Some(count) if from_epoch(count).is_some() => None,
        Some(_) => Some(Clue::Number(number::evident_mark(text))),
        // An ISO date needs no second look.
        None if text.as_bytes().get(4) == Some(&b'-') && text.as_bytes()[2].is_ascii_digit() => {
            None
        }
        None => {
            let fields = Fields::scan(text).filter(Fields::needs_order)?;
            match (fields.time(Some(DateOrder::DayFirst)), fields.time(Some(DateOrder::MonthFirst)))
            {
                (Some(_), None) => Some(Clue::YearLast(Some(DateOrder::DayFirst))),
                (None, Some(_)) => Some(Clue::YearLast(Some(DateOrder::MonthFirst))),
                (day_first, month_first) => {
                    (day_first != month_first).then_some(Clue::YearLast(None))
                }
            }
        }
    }
}

/// Whether `text` could be a time in some log.
pub(super) fn could_be_time(text: &str) -> bool {
    clue(text).is_some()
        || Clock { order: None, unit: None, mark: DecimalMark::Point }.parse(text).is_some()
}

/// The text as a number, unless it is a date without separators such as 20250131.
fn as_number(text: &str, mark: DecimalMark) -> Option<f64> {
    let compact_date = matches!(text.len(), 8 | 14)
        && text.starts_with("20")
        && Fields::scan(text).and_then(|fields| fields.time(None)).is_some();
    if compact_date || text.contains([':', '/']) {
        None
    } else {
        number::parse_with(text, mark).ok()
    }
}

/// Seconds, milliseconds, microseconds or nanoseconds since 1970, if that gives 1995 to 2096.
fn from_epoch(count: f64) -> Option<Time> {
    [1.0, 1e3, 1e6, 1e9]
        .iter()
        .map(|per_second| count / per_second)
        .find(|seconds| (8e8..4e9).contains(seconds))
        .map(Time::from_seconds)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_usual_spellings_give_one_instant() {
        let clock =
            Clock { order: Some(DateOrder::MonthFirst), unit: None, mark: DecimalMark::Point };
        for text in [
            "2025-01-05T14:30:00Z",
            "2025-01-05 14:30",
            "2025-01-05T16:30:00.000+02:00",
            "2025/1/5 9:30 -0500",
            "2025-01-05 15:30:00 CET",
            "20250105T143000Z",
            "20250105143000",
            "1/5/2025 2:30 PM",
            "05.01.2025 14:30",
            "05-Jan-25 14:30",
            "January 5th, 2025 2:30:00 pm",
            "Sun, 05 Jan 2025 14:30:00 GMT",
            "Sun Jan  5 14:30:00 UTC 2025",
            "1736087400",
            "1736087400000",
            "1.7360874E+09",
        ] {
            // From `date -u -d '2025-01-05 14:30' +%s`.
            assert_eq!(clock.parse(text), Some(Time::from_seconds(1_736_087_400.0)), "{text}");
        }
        for text in
            ["2025-02-30", "2025-01-05 25:00", "14:30", "soon", "2025-01-05 14:30 IST", "12.5"]
        {
            assert_eq!(clock.parse(text), None, "{text}");
        }
    }
}
