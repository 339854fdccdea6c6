//! Times in logs: dates in their usual spellings, epoch times, and plain numbers.

use alloc::{format, string::String};

use jiff_core::civil::{Date, UnixEpochDay};

use crate::units::format::significant;
use crate::units::number::{self, DecimalMark};
use crate::units::{Time, TimeUnit};

const MONTHS: &str =
    "january february march april may june july august september october november december";
const IGNORED: &str = "monday tuesday wednesday thursday friday saturday sunday st nd rd th at";
/// Zone names that have one meaning, with their offsets in hours.
const ZONES: [(&str, f64); 13] = [
    ("z", 0.0),
    ("utc", 0.0),
    ("gmt", 0.0),
    ("cet", 1.0),
    ("cest", 2.0),
    ("jst", 9.0),
    ("est", -5.0),
    ("edt", -4.0),
    ("cdt", -5.0),
    ("mst", -7.0),
    ("mdt", -6.0),
    ("pst", -8.0),
    ("pdt", -7.0),
];

/// Which comes first in a date such as 03/04/2025.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DateOrder {
    /// 3 April.
    DayFirst,
    /// March 4.
    MonthFirst,
}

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

/// The parts of a written date, before it is known which number is which.
#[derive(Default)]
struct Fields {
    /// The date's numbers, each with its count of digits.
    numbers: [(u32, usize); 3],
    count: usize,
    month: Option<u32>,
    /// Dates with dots are written day first everywhere.
    dotted: bool,
    clock: Option<f64>,
    offset: f64,
}

fn digits(text: &str) -> (&str, &str) {
    text.split_at(text.bytes().take_while(u8::is_ascii_digit).count())
}

impl Fields {
    fn scan(text: &str) -> Option<Self> {
        let (mut fields, mut rest) = (Self::default(), text);
        while let Some(first) = rest.chars().next() {
            rest = match first {
                '0'..='9' => fields.scan_number(rest)?,
                'a'..='z' | 'A'..='Z' => {
                    let (word, rest) =
                        rest.split_at(rest.bytes().take_while(u8::is_ascii_alphabetic).count());
                    fields.scan_word(word)?;
                    rest
                }
                '+' | '-' | '−' if fields.clock.is_some() => {
                    fields.scan_offset(&rest[first.len_utf8()..], first == '+')?
                }
                // A zone's name in brackets follows its offset.
                '[' | '(' if fields.clock.is_some() => "",
                '-' | '/' | '.' | ',' | ':' | '_' | '\'' => &rest[1..],
                _ if first.is_whitespace() => &rest[first.len_utf8()..],
                _ => return None,
            };
        }
        Some(fields)
    }

    fn has_date(&self) -> bool {
        self.count + usize::from(self.month.is_some()) == 3
    }

    fn scan_number<'a>(&mut self, text: &'a str) -> Option<&'a str> {
        let (run, rest) = digits(text);
        if self.clock.is_none() && (self.has_date() || rest.starts_with(':') && run.len() <= 2) {
            return self.scan_clock(text);
        }
        if self.count == 0 && run.len() >= 8 {
            self.numbers = [
                (run[..4].parse().ok()?, 4),
                (run[4..6].parse().ok()?, 2),
                (run[6..8].parse().ok()?, 2),
            ];
            self.count = 3;
            return Some(&text[8..]);
        }
        *self.numbers.get_mut(self.count)? = (run.parse().ok()?, run.len());
        self.dotted |= self.count == 0 && rest.starts_with('.');
        self.count += 1;
        Some(rest)
    }

    fn scan_clock<'a>(&mut self, text: &'a str) -> Option<&'a str> {
        let (mut seconds, mut rest) = (0.0, text);
        for (unit, limit) in [(3600.0, 24.0), (60.0, 59.0), (1.0, 60.0)] {
            let (run, _) = digits(rest);
            let Ok(count) = run[..run.len().min(2)].parse::<u8>() else { break };
            seconds += unit * Some(f64::from(count)).filter(|&count| count <= limit)?;
            rest = &rest[run.len().min(2)..];
            rest = if unit > 1.0 { rest.strip_prefix([':', '.']).unwrap_or(rest) } else { rest };
        }
        if let Some((fraction, after)) =
            rest.strip_prefix(['.', ',']).map(digits).filter(|(fraction, _)| !fraction.is_empty())
        {
            seconds += fraction.parse::<f64>().ok()? / libm::exp10(fraction.len() as f64);
            rest = after;
        }
        self.clock = Some(seconds).filter(|seconds| seconds.is_finite());
        self.clock.and(Some(rest))
    }

    fn scan_offset<'a>(&mut self, text: &'a str, ahead: bool) -> Option<&'a str> {
        let (run, rest) = digits(text);
        let (hours, (minutes, rest)) = match (run.len(), rest.strip_prefix(':')) {
            (1 | 2, Some(minutes)) => (run, digits(minutes)),
            (1 | 2, None) => (run, ("0", rest)),
            (4, _) => (&run[..2], (&run[2..], rest)),
            _ => return None,
        };
        let offset = f64::from(hours.parse::<u8>().ok()?) * 3600.0
            + f64::from(minutes.parse::<u8>().ok()?) * 60.0;
        self.offset = if ahead { offset } else { -offset };
        Some(rest)
    }

    fn scan_word(&mut self, word: &str) -> Option<()> {
        let is = |other: &str| word.eq_ignore_ascii_case(other);
        let abbreviates =
            |name: &str| is(name) || word.len() >= 3 && name.get(..word.len()).is_some_and(is);
        if is("t") {
            return Some(());
        }
        if let Some((_, hours)) = ZONES.iter().find(|(name, _)| is(name)) {
            // A name after a numeric offset only repeats it.
            self.offset = if self.offset == 0.0 { hours * 3600.0 } else { self.offset };
        } else if is("am") || is("pm") {
            self.clock =
                Some(libm::fmod(self.clock?, 43_200.0) + if is("pm") { 43_200.0 } else { 0.0 });
        } else if let Some(index) = MONTHS.split(' ').position(abbreviates) {
            self.month = Some(index as u32 + 1);
        } else {
            IGNORED.split(' ').find(|name| abbreviates(name))?;
        }
        Some(())
    }

    fn needs_order(&self) -> bool {
        self.month.is_none() && self.numbers[0].1 <= 2 && !self.dotted
    }

    fn time(&self, order: Option<DateOrder>) -> Option<Time> {
        let [first, second, third] = self.numbers;
        let ((year, year_digits), month, day) = match (self.month, order) {
            _ if !self.has_date() => return None,
            (Some(month), _) if first.1 == 4 => (first, month, second.0),
            (Some(month), _) => (second, month, first.0),
            (None, _) if first.1 == 4 => (first, second.0, third.0),
            (None, _) if self.dotted || first.0 == second.0 => (third, second.0, first.0),
            (None, Some(DateOrder::DayFirst)) => (third, second.0, first.0),
            (None, Some(DateOrder::MonthFirst)) => (third, first.0, second.0),
            (None, None) => return None,
        };
        let year = match year_digits {
            2 => year + 2000,
            4 => year,
            _ => return None,
        };
        let date =
            Date::new(year.try_into().ok()?, month.try_into().ok()?, day.try_into().ok()?).ok()?;
        Some(Time::from_seconds(
            f64::from(date.to_unix_epoch_day().day()) * 86_400.0 + self.clock.unwrap_or(0.0)
                - self.offset,
        ))
    }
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
