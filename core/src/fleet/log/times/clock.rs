//! Times in logs: dates in their usual spellings, epoch times, and plain numbers.

use alloc::{format, string::String};

use super::dates::{DateOrder, Fields, is_plain_iso, on_calendar, plain_iso, since_epoch};
use super::durations;
use super::zones::Zone;
use crate::choice::Choice;
use crate::fleet::table::listed;
use crate::units::format::significant;
use crate::units::number::{self, DecimalMark};
use crate::units::{Time, TimeUnit};

/// No real outage ends in this year or later.
const YEAR_2099: Time = Time::from_seconds(4_070_908_800.0);

/// How one cell writes a time.
pub(super) enum Written<'a> {
    /// As an epoch time or an ISO date, which need no second look.
    Plainly,
    /// As any other number.
    Number,
    Date(Fields<'a>),
}

/// How one log writes its times. A time with no offset is taken as UTC.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Clock {
    pub(super) order: DateOrder,
    /// The unit of times that are plain numbers.
    pub(super) unit: Option<TimeUnit>,
    /// The unit of durations that are plain numbers.
    pub(super) duration_unit: Option<TimeUnit>,
    pub(super) mark: DecimalMark,
    /// How far ahead of UTC the log's one zone without a known name is.
    pub(super) unknown_zone: Time,
}

impl Clock {
    /// One that has seen no dates yet.
    pub(crate) fn new(
        unit: Option<TimeUnit>,
        duration_unit: Option<TimeUnit>,
        mark: DecimalMark,
    ) -> Self {
        Self { order: DateOrder::DayFirst, unit, duration_unit, mark, unknown_zone: Time::ZERO }
    }

    /// The time that `text` gives, from 1970 or from the zero of the log's own numbers.
    pub fn parse(self, text: &str) -> Option<Time> {
        if let Some(time) = plain_iso(text) {
            return Some(time);
        }
        let text = text.trim();
        match (as_number(text, self.mark), self.unit) {
            (Some(count), Some(unit)) => {
                Some(unit.times(count)).filter(|time| time.seconds().abs() < 1e12)
            }
            (Some(count), None) => from_epoch(count),
            (None, _) => {
                let fields = Fields::scan(text)?;
                let time = fields.time(self.order)?;
                let is_unknown = matches!(fields.zone, Zone::Unknown(_));
                Some(if is_unknown { time - self.unknown_zone } else { time })
            }
        }
    }

    /// The time that `text` gives, unless it is the zero that databases write for a date that is missing.
    pub(crate) fn parse_start(self, text: &str) -> Option<Time> {
        self.parse(text).filter(|&time| self.unit.is_some() || time > Time::ZERO)
    }

    /// The time at which something that began at `start` ended, which is never if `text` is a
    /// placeholder: a word, a zero, or a date that is far off.
    pub(crate) fn parse_end(self, text: &str, start: Time) -> Option<Time> {
        if is_open_end(text) && (self.unit.is_none() || self.parse(text) != Some(start)) {
            return Some(Time::NEVER);
        }
        let end = self.parse(text)?;
        let is_placeholder =
            self.unit.is_none() && (end >= YEAR_2099 || end < start.min(TimeUnit::Day.times(2.0)));
        Some(if is_placeholder { Time::NEVER } else { end })
    }

    pub(crate) fn parse_duration(self, text: &str) -> Option<Time> {
        durations::parse(text, self.duration_unit, self.mark)
    }

    /// The start of the calendar month after that of `time`, or a month later if the log has no dates.
    pub(crate) fn next_month(self, time: Time) -> Time {
        let first_day =
            on_calendar(time).and_then(|now| now.date().last_of_month().tomorrow().ok());
        match (self.unit, first_day) {
            (None, Some(day)) => since_epoch(day.into()),
            _ => time + TimeUnit::Month.times(1.0),
        }
    }

    /// A time of this log, as a date or as a number of its unit.
    pub fn show(self, time: Time) -> String {
        match (self.unit, on_calendar(time)) {
            (None, Some(moment)) => format!(
                "{:04}-{:02}-{:02} {:02}:{:02}",
                moment.year(),
                moment.month(),
                moment.day(),
                moment.hour(),
                moment.minute()
            ),
            (unit, _) => significant(unit.unwrap_or(TimeUnit::Second).count(time), 6),
        }
    }
}

pub(super) fn written(text: &str) -> Option<Written<'_>> {
    if is_plain_iso(text) {
        return Some(Written::Plainly);
    }
    match as_number(text, DecimalMark::Point) {
        Some(count) if from_epoch(count).is_some() => Some(Written::Plainly),
        Some(_) => Some(Written::Number),
        None => Fields::scan(text).filter(|fields| any_time(fields).is_some()).map(Written::Date),
    }
}

fn any_time(fields: &Fields<'_>) -> Option<Time> {
    DateOrder::ALL.iter().find_map(|&order| fields.time(order))
}

/// Whether `text` could be a time in some log, if only as a plain number.
pub fn could_be_time(text: &str) -> bool {
    written(text).is_some()
}

/// The date or epoch time that `text` gives in the first order that fits, for guessing what a column holds.
pub fn rough_time(text: &str) -> Option<Time> {
    match written(text)? {
        Written::Date(fields) => any_time(&fields),
        Written::Plainly | Written::Number => {
            Clock::new(None, None, DecimalMark::Point).parse(text)
        }
    }
}

/// Whether the text in a column of ends says that there is none yet.
pub fn is_open_end(text: &str) -> bool {
    // The numbers are the largest of 32 bits, and the end of the year 9999 in seconds and milliseconds.
    const PLACEHOLDERS: &str = "– — unknown none null nil n/a #n/a na nat nan \\n open ongoing active pending tbd inf infinity \
                                -1 2147483647 4294967295 253402300799 253402300799000 253402300799999";
    text.bytes().all(|byte| b"0-:./ TZ".contains(&byte))
        || text.len() <= 15 && listed(PLACEHOLDERS, text)
}

/// The text as a number, unless it is a date without separators such as 20250131.
fn as_number(text: &str, mark: DecimalMark) -> Option<f64> {
    let compact_date = matches!(text.len(), 8 | 14)
        && text.starts_with("20")
        && Fields::scan(text).and_then(|fields| fields.time(DateOrder::YearFirst)).is_some();
    if compact_date || text.contains([':', '/']) {
        None
    } else {
        number::parse_with(text, mark).ok()
    }
}

/// Seconds, milliseconds, microseconds or nanoseconds since 1970, if that gives 1995 to 2096.
pub(crate) fn from_epoch(count: f64) -> Option<Time> {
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
            Clock { order: DateOrder::MonthFirst, ..Clock::new(None, None, DecimalMark::Point) };
        for text in [
            "2025-01-05T14:30:00Z",
            "2025-01-05 14:30",
            "2025-01-05T16:30:00.000+02:00",
            "2025/1/5 9:30 -0500",
            "2025-01-05 15:30:00 CET",
            "20250105T143000Z",
            "2025-01-05 23:30 (KST)",
            "2025-01-05T15:30+01:00[Europe/Berlin]",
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
            ["2025-02-30", "2025-01-05 25:00", "14:30", "soon", "2025-01-05 14:30 or so", "12.5"]
        {
            assert_eq!(clock.parse(text), None, "{text}");
        }
    }
}
