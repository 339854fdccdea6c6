//! Dates and clock times as people and programs write them.

use jiff::SignedDuration;
use jiff::civil::{Date, DateTime};

use super::zones::Zone;
use crate::choice::choice;
use crate::units::Time;

choice! {
    /// Which comes first in a date such as 03/04/25.
    ///
    /// ```
    /// # use sparewise_core::DateOrder;
    /// assert_eq!("day-first".parse(), Ok(DateOrder::DayFirst));
    /// ```
    #[non_exhaustive]
    DateOrder {
        DayFirst "day-first" "3 April 2025",
        MonthFirst "month-first" "March 4, 2025",
        YearFirst "year-first" "25 April 2003",
    }
}

/// The Unix epoch, from which the times of a log with dates are counted.
const EPOCH: DateTime = DateTime::constant(1970, 1, 1, 0, 0, 0, 0);
const HALF_DAY: f64 = Time::from_hours(12.0).seconds();

const MONTHS: &str =
    "january february march april may june july august september october november december";
const IGNORED: &str = "monday tuesday wednesday thursday friday saturday sunday st nd rd th at";

/// The parts of a written date, before it is known which number is which.
#[derive(Default)]
pub(super) struct Fields<'a> {
    /// The date's numbers, each with its count of digits.
    numbers: [(u32, usize); 3],
    count: usize,
    month: Option<u32>,
    /// Dates with dots are written day first everywhere.
    dotted: bool,
    clock: Option<f64>,
    pub(super) zone: Zone<'a>,
}

impl<'a> Fields<'a> {
    pub(super) fn scan(text: &'a str) -> Option<Self> {
        let mut fields = Self::default();
        let mut rest = text;
        while let Some(first) = rest.chars().next() {
            rest = match first {
                '0'..='9' => fields.scan_number(rest)?,
                'a'..='z' | 'A'..='Z' => {
                    // Only a zone's name has more than letters, and it follows the clock.
                    let is_part = |byte: &u8| {
                        byte.is_ascii_alphabetic() || fields.is_complete() && b"/_".contains(byte)
                    };
                    let (word, rest) = rest.split_at(rest.bytes().take_while(is_part).count());
                    fields.scan_word(word)?;
                    rest
                }
                '+' | '-' | '−' if fields.clock.is_some() => {
                    fields.scan_offset(&rest[first.len_utf8()..], first == '+')?
                }
                // Words in brackets only repeat an offset that they follow.
                '[' | '(' if matches!(fields.zone, Zone::Offset(_)) => "",
                '[' | '(' | ']' | ')' if fields.clock.is_some() => &rest[1..],
                '-' | '/' | '.' | ',' | ':' | '@' | '_' | '\'' => &rest[1..],
                _ if first.is_whitespace() => &rest[first.len_utf8()..],
                _ => return None,
            };
        }
        Some(fields)
    }

    fn has_date(&self) -> bool {
        self.count + usize::from(self.month.is_some()) == 3
    }

    fn is_complete(&self) -> bool {
        self.has_date() && self.clock.is_some()
    }

    fn scan_number(&mut self, text: &'a str) -> Option<&'a str> {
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

    fn scan_clock(&mut self, text: &'a str) -> Option<&'a str> {
        let mut seconds = 0.0;
        let mut rest = text;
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

    fn scan_offset(&mut self, text: &'a str, ahead: bool) -> Option<&'a str> {
        let (run, rest) = digits(text);
        let (hours, (minutes, rest)) = match (run.len(), rest.strip_prefix(':')) {
            (1 | 2, Some(minutes)) => (run, digits(minutes)),
            (1 | 2, None) => (run, ("0", rest)),
            (4, _) => (&run[..2], (&run[2..], rest)),
            _ => return None,
        };
        let hours =
            f64::from(hours.parse::<u8>().ok()?) + f64::from(minutes.parse::<u8>().ok()?) / 60.0;
        self.zone = Zone::Offset(if ahead { hours } else { -hours });
        Some(rest)
    }

    fn scan_word(&mut self, word: &'a str) -> Option<()> {
        let is = |other: &str| word.eq_ignore_ascii_case(other);
        let abbreviates =
            |name: &str| is(name) || word.len() >= 3 && name.get(..word.len()).is_some_and(is);
        if is("t") {
            return Some(());
        }
        if is("am") || is("pm") {
            self.clock = Some(self.clock? % HALF_DAY + if is("pm") { HALF_DAY } else { 0.0 });
        } else if let Some(index) = MONTHS.split(' ').position(abbreviates) {
            self.month = Some(index as u32 + 1);
        } else if !IGNORED.split(' ').any(abbreviates) {
            let zone = Zone::named(word)
                .filter(|zone| self.clock.is_some() || matches!(zone, Zone::Known(..)))?;
            // A name after a numeric offset only repeats it.
            if self.zone == Zone::Unstated {
                self.zone = zone;
            }
        }
        Some(())
    }

    /// Whether it has a date that no full year puts in order.
    pub(super) fn needs_order(&self) -> bool {
        let [first, second, _] = self.numbers;
        first.1 <= 2 && (self.month.is_none() || second.1 <= 2)
    }

    /// Dates with dots or a month's name seldom start with a short year.
    pub(super) fn is_year_last_by_custom(&self) -> bool {
        self.dotted || self.month.is_some()
    }

    /// The time from 1970. One in a zone that is not known is taken as written.
    pub(super) fn time(&self, order: DateOrder) -> Option<Time> {
        let [first, second, third] = self.numbers;
        let is_year_first = first.1 == 4 || order == DateOrder::YearFirst && self.needs_order();
        let ((year, year_digits), month, day) = match self.month {
            _ if !self.has_date() => return None,
            Some(month) if is_year_first => (first, month, second.0),
            Some(month) => (second, month, first.0),
            None if is_year_first => (first, second.0, third.0),
            None if self.dotted || order == DateOrder::DayFirst => (third, second.0, first.0),
            None => (third, first.0, second.0),
        };
        let year = match year_digits {
            // As POSIX reads them.
            2 => year + if year < 69 { 2000 } else { 1900 },
            4 => year,
            _ => return None,
        };
        let ahead = match self.zone {
            Zone::Offset(hours) | Zone::Known(_, hours) => Time::from_hours(hours),
            Zone::Unstated | Zone::Unknown(_) | Zone::Region(_) => Time::ZERO,
        };
        let date = Date::new(year.try_into().ok()?, month.try_into().ok()?, day.try_into().ok()?);
        Some(since_epoch(date.ok()?.into()) + Time::from_seconds(self.clock.unwrap_or(0.0)) - ahead)
    }
}

/// The digits that start `text`, and the rest.
fn digits(text: &str) -> (&str, &str) {
    text.split_at(text.bytes().take_while(u8::is_ascii_digit).count())
}

/// The time from 1970 to `moment`.
pub(super) fn since_epoch(moment: DateTime) -> Time {
    Time::from_seconds(moment.duration_since(EPOCH).as_secs_f64())
}

/// The date and the clock at `time` from 1970, to the second, unless that is beyond the calendar.
pub(super) fn on_calendar(time: Time) -> Option<DateTime> {
    EPOCH.checked_add(SignedDuration::from_secs(libm::floor(time.seconds()) as i64)).ok()
}

/// Whether `text` is written exactly as `2025-01-31T23:59:59` or `2025-01-31 23:59:59`, as most times in large logs are.
pub(super) fn is_plain_iso(text: &str) -> bool {
    matches!(
        text.as_bytes(),
        [_, _, _, _, b'-', _, _, b'-', _, _, b'T' | b' ', _, _, b':', _, _, b':', b'0'..=b'5', _, zone @ ..]
            if matches!(zone, [] | [b'Z'])
    )
}

/// The time that `text` gives, if it is written so.
pub(super) fn plain_iso(text: &str) -> Option<Time> {
    let bytes = is_plain_iso(text).then_some(text.as_bytes())?;
    let two = |at: usize| {
        let [tens, ones] = [bytes[at], bytes[at + 1]].map(|digit| digit.wrapping_sub(b'0'));
        (tens < 10 && ones < 10).then(|| (10 * tens + ones) as i8)
    };
    let year = 100 * i16::from(two(0)?) + i16::from(two(2)?);
    DateTime::new(year, two(5)?, two(8)?, two(11)?, two(14)?, two(17)?, 0).ok().map(since_epoch)
}

/// The start of the day that `text` names, and whether its day and its month could have been the other way round.
pub(crate) fn written_date(text: &str, order: DateOrder) -> Option<(Time, bool)> {
    let fields = Fields::scan(text).filter(|fields| fields.clock.is_none())?;
    Some((fields.time(order)?, fields.needs_order() && !fields.is_year_last_by_custom()))
}

/// `time` with its day of the month and its month exchanged, if that gives a date.
pub(crate) fn with_day_and_month_swapped(time: Time) -> Time {
    let shift = |date: Date| {
        let swapped = Date::new(date.year(), date.day(), date.month()).ok()?;
        Some(since_epoch(swapped.into()) - since_epoch(date.into()))
    };
    time + on_calendar(time).and_then(|moment| shift(moment.date())).unwrap_or(Time::ZERO)
}
