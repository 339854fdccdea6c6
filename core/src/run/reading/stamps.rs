//! Times within a line of text. The clock is found first, and the date is whatever stands before it.

use alloc::{format, vec::Vec};

use crate::fleet::log::{DateOrder, written_date};
use crate::units::{Time, TimeUnit};

/// Dates with no year are put in this one, which has every day.
pub(super) const LEAP_YEAR: u32 = 1972;

/// How much a written time says.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Detail {
    /// A date and its offset from UTC.
    Zoned,
    /// A date.
    Local,
    /// A date such as 03/04/2025. It is read month first, unless that is no date.
    Ambiguous,
    /// A month and a day, as glog and syslog write.
    Yearless,
    /// Only the time of day.
    OfDay,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Stamp {
    pub(super) time: Time,
    pub(super) detail: Detail,
}

/// Reads times. It remembers the last date, which the next line most likely has too.
#[derive(Default)]
pub(super) struct Stamps {
    text: Vec<u8>,
    day: Option<Stamp>,
}

impl Stamps {
    /// The time whose clock starts `at` this place of `line`, and the length from there on.
    pub(super) fn at(&mut self, line: &[u8], at: usize) -> Option<(Stamp, usize)> {
        let text = &line[at..];
        let (clock, has_seconds, length) = clock(text)?;
        let before = &line[..at];
        // A progress bar has the time so far and the time to go, as in 1:02:03<4:05:06.
        if before.ends_with(b"<") || text.get(length) == Some(&b'<') {
            return None;
        }
        let day = self
            .day(before)
            .or(has_seconds.then_some(Stamp { time: Time::ZERO, detail: Detail::OfDay }))?;
        let time = day.time + clock;
        Some(match offset(&text[length..]).filter(|_| day.detail == Detail::Local) {
            Some((ahead, more)) => {
                (Stamp { time: time - ahead, detail: Detail::Zoned }, length + more)
            }
            None => (Stamp { time, ..day }, length),
        })
    }

    /// The time in a table's `cell`, if it has one.
    pub(super) fn in_cell(&mut self, cell: &[u8]) -> Option<Stamp> {
        let colon = cell.iter().position(|&byte| byte == b':')?;
        let hours =
            cell[..colon].iter().rev().take(2).take_while(|byte| byte.is_ascii_digit()).count();
        self.at(cell, colon - hours).map(|(stamp, _)| stamp)
    }

    /// The start of the day with which `before` ends.
    fn day(&mut self, before: &[u8]) -> Option<Stamp> {
        let end = before.iter().rposition(|byte| !b" T_-:,|@".contains(byte))?;
        let before = &before[..=end];
        let is_known = before
            .strip_suffix(&self.text[..])
            .is_some_and(|rest| !rest.last().is_some_and(u8::is_ascii_digit));
        if self.day.is_some() && is_known {
            return self.day;
        }
        // A date is one to three words, such as 2025-01-31, Jan 31, or 31 Jan 2025.
        let is_break = |byte: u8| b" \t[](\"'=|:;".contains(&byte) || byte.is_ascii_control();
        let starts = (0..before.len())
            .rev()
            .filter(|&at| !is_break(before[at]) && (at == 0 || is_break(before[at - 1])));
        let (text, day) = starts
            .take(3)
            .map(|start| &before[start..])
            .find_map(|text| Some((text, day_of(text)?)))?;
        self.text = text.into();
        self.day = Some(day);
        self.day
    }
}

fn day_of(text: &[u8]) -> Option<Stamp> {
    // A colour's code may end right before it.
    let text = match text.iter().position(|&byte| byte == b'm') {
        Some(end @ 1..) if digits(text) == end => &text[end + 1..],
        _ => text,
    };
    let dated = |text: &str| {
        let read = |order: DateOrder| written_date(text, order);
        read(DateOrder::MonthFirst).or_else(|| read(DateOrder::DayFirst))
    };
    let yearless = |text: &str| {
        dated(&format!("{text} {LEAP_YEAR}"))
            .map(|(time, _)| Stamp { time, detail: Detail::Yearless })
    };
    let words = str::from_utf8(text)
        .ok()
        .filter(|words| words.len() < 32 && words.ends_with(|c: char| c.is_ascii_digit()))?;
    match text {
        [b'I' | b'W' | b'E' | b'F' | b'D', rest @ ..] if rest.len() == 4 && digits(rest) == 4 => {
            yearless(&format!("{} {}", &words[1..3], &words[3..]))
        }
        [b'I' | b'W' | b'E' | b'F', rest @ ..] if rest.len() == 8 => day_of(rest),
        _ => dated(words)
            .map(|(time, is_ambiguous)| Stamp {
                time,
                detail: if is_ambiguous { Detail::Ambiguous } else { Detail::Local },
            })
            .or_else(|| {
                yearless(words).filter(|_| {
                    matches!(text, [_, _, b'-' | b'/', _, _]) || text[0].is_ascii_alphabetic()
                })
            }),
    }
}

/// The time of day that starts `text`, whether it has seconds, and its length.
fn clock(text: &[u8]) -> Option<(Time, bool, usize)> {
    let number =
        |digits: &[u8]| digits.iter().fold(0.0, |sum, digit| sum * 10.0 + f64::from(digit - b'0'));
    let sixtieths = |at: usize| match text[at..] {
        [b':', b'0'..=b'5', b'0'..=b'9', ..] if digits(&text[at + 1..]) == 2 => {
            Some(number(&text[at + 1..at + 3]))
        }
        _ => None,
    };
    let mut end = Some(digits(text)).filter(|length| (1..=2).contains(length))?;
    let minutes = sixtieths(end)?;
    let mut hours = number(&text[..end]);
    end += 3;
    let whole_seconds = sixtieths(end);
    let mut seconds = whole_seconds.unwrap_or(0.0);
    if whole_seconds.is_some() {
        end += 3;
        if let [b'.' | b',', b'0'..=b'9', ..] = text[end..] {
            let length = digits(&text[end + 1..]);
            let places = length.min(9);
            seconds += number(&text[end + 1..][..places]) / f64::from(10_u32.pow(places as u32));
            end += 1 + length;
        }
    }
    if let [b' ', half @ (b'A' | b'P' | b'a' | b'p'), b'M' | b'm', ref rest @ ..] = text[end..]
        && !rest.first().is_some_and(u8::is_ascii_alphabetic)
    {
        hours = hours % 12.0 + if half.eq_ignore_ascii_case(&b'p') { 12.0 } else { 0.0 };
        end += 3;
    }
    let time =
        Time::from_hours(hours) + TimeUnit::Minute.times(minutes) + Time::from_seconds(seconds);
    Some((time, whole_seconds.is_some(), end))
}

/// How far ahead of UTC the zone that starts `text` is, and its length.
fn offset(text: &[u8]) -> Option<(Time, usize)> {
    let pair = |tens: u8, ones: u8| f64::from(tens - b'0') * 10.0 + f64::from(ones - b'0');
    let space = usize::from(text.starts_with(b" "));
    let (sign, hours, minutes, length) = match text[space..] {
        [b'Z', ..] if space == 0 => return Some((Time::ZERO, 1)),
        [
            sign @ (b'+' | b'-'),
            a @ b'0'..=b'1',
            b @ b'0'..=b'9',
            b':',
            c @ b'0'..=b'5',
            d @ b'0'..=b'9',
            ..,
        ] => (sign, pair(a, b), pair(c, d), 6),
        [
            sign @ (b'+' | b'-'),
            a @ b'0'..=b'1',
            b @ b'0'..=b'9',
            c @ b'0'..=b'5',
            d @ b'0'..=b'9',
            ..,
        ] => (sign, pair(a, b), pair(c, d), 5),
        _ => return None,
    };
    Some((
        Time::from_hours(hours + minutes / 60.0) * if sign == b'+' { 1.0 } else { -1.0 },
        space + length,
    ))
}

pub(super) fn digits(text: &[u8]) -> usize {
    text.iter().take_while(|byte| byte.is_ascii_digit()).count()
}
