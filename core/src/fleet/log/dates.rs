//! Dates and clock times as people and programs write them.

use jiff_core::civil::Date;

use crate::units::Time;

/// Which comes first in a date such as 03/04/2025.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DateOrder {
    /// 3 April.
    DayFirst,
    /// March 4.
    MonthFirst,
}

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

/// The parts of a written date, before it is known which number is which.
#[derive(Default)]
pub(super) struct Fields {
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
    pub(super) fn scan(text: &str) -> Option<Self> {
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

    pub(super) fn needs_order(&self) -> bool {
        self.month.is_none() && self.numbers[0].1 <= 2 && !self.dotted
    }

    pub(super) fn time(&self, order: Option<DateOrder>) -> Option<Time> {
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
