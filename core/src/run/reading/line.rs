//! One record of a log, as named numbers and times.

use alloc::{format, string::String, vec::Vec};

use super::cues::Cues;
use super::stamps::{Stamp, Stamps, digits};
use crate::units::number::{self, DecimalMark};

/// The name of a time that has no key.
pub(super) const UNKEYED: &[u8] = b"time of the line";

/// The name of the count in a progress bar.
const BAR: &[u8] = b"steps of the bar";
/// The rest of a line of text with more numbers than this is not read.
const MOST_FIELDS: usize = 512;
const NO_BREAK_SPACE: &[u8] = &[0xC2, 0xA0];

/// What a field is known by: its heading, or else the word before it and how many numbers lie between.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Name<'a> {
    pub(super) word: &'a [u8],
    pub(super) nth: usize,
}

pub(super) struct Field<'a> {
    pub(super) name: Name<'a>,
    text: &'a [u8],
    mark: DecimalMark,
    /// What it says, if it is written as a time.
    pub(super) stamp: Option<Stamp>,
    /// The cues among the words before it.
    pub(super) after: Cues,
}

#[derive(Default)]
pub(super) struct Line<'a> {
    pub(super) fields: Vec<Field<'a>>,
    pub(super) cues: Cues,
    pub(super) is_row: bool,
}

impl Name<'_> {
    /// As the user reads and types it.
    pub(super) fn label(self) -> String {
        let word = String::from_utf8_lossy(self.word);
        match (&*word, self.nth) {
            ("", nth) => format!("number {}", nth + 1),
            (_, 0) => word.into(),
            (_, nth) => format!("{word} #{}", nth + 1),
        }
    }
}

impl<'a> Field<'a> {
    pub(super) fn new(
        name: Name<'a>,
        text: &'a [u8],
        stamp: Option<Stamp>,
        mark: DecimalMark,
    ) -> Self {
        Self { name, text, mark, stamp, after: Cues::empty() }
    }

    pub(super) fn number(&self) -> Option<f64> {
        if self.stamp.is_some() || !self.text[0].is_ascii_digit() {
            return None;
        }
        let in_any_form = || number::parse_with(str::from_utf8(self.text).ok()?, self.mark).ok();
        plain_number(self.text, self.mark).or_else(in_any_form)
    }

    /// Its number, if that could be a step.
    pub(super) fn count(&self) -> Option<u32> {
        self.number()
            .filter(|&number| f64::from(number as u32) == number)
            .map(|number| number as u32)
    }

    /// Whether it is short enough to hold a date, a clock and a zone, and nothing else.
    pub(super) fn is_only_a_time(&self) -> bool {
        self.text.len() <= "September 30, 2025 12:00:00 PM +00:00".len()
    }
}

impl<'a> Line<'a> {
    /// Becomes the row with these `cells`. One line serves many records, so that none needs memory of its own.
    pub(super) fn read_cells(&mut self, cells: impl Iterator<Item = Field<'a>>) {
        self.fields.clear();
        self.fields.extend(cells);
        self.is_row = true;
    }

    /// Becomes the line with this `text`.
    pub(super) fn read_text(&mut self, text: &'a [u8], stamps: &mut Stamps) {
        self.fields.clear();
        self.cues = Cues::empty();
        let mut name = Name { word: b"", nth: 0 };
        let mut word_end = 0;
        let mut at = 0;
        while let Some(&byte) = text.get(at).filter(|_| self.fields.len() < MOST_FIELDS) {
            let rest = &text[at..];
            if byte == b' ' {
                at += 1;
            } else if byte.is_ascii_digit() {
                let stamp = matches!(rest, [_, b':', ..] | [_, _, b':', ..])
                    .then(|| stamps.at(text, at))
                    .flatten();
                let (length, is_date) =
                    stamp.map_or_else(|| number_length(rest), |(_, length)| (length, false));
                if stamp.is_some() && !text[word_end..at].iter().any(|byte| b"\"=".contains(byte)) {
                    name = Name {
                        word: UNKEYED,
                        nth: self.fields.iter().filter(|field| field.stamp.is_some()).count(),
                    };
                }
                if is_bar_count(&rest[length..]) {
                    name = Name { word: BAR, nth: 0 };
                }
                if !is_date {
                    let field = Field::new(
                        name,
                        &rest[..length],
                        stamp.map(|(stamp, _)| stamp),
                        DecimalMark::Point,
                    );
                    self.fields.push(Field { after: self.cues, ..field });
                    name.nth += 1;
                }
                at += length;
            } else if starts_word(byte) && !rest.starts_with(NO_BREAK_SPACE) {
                name = Name { word: &rest[..word_length(rest)], nth: 0 };
                at += name.word.len();
                word_end = at;
                if !matches!(text[at..], [b'=', ..] | [b'"' | b'\'', b':', ..]) {
                    self.cues |= Cues::of(name.word);
                }
            } else {
                at += colour_length(rest).unwrap_or(if byte.is_ascii() {
                    1
                } else {
                    NO_BREAK_SPACE.len()
                });
            }
        }
    }

    pub(super) fn field(&self, name: Name<'_>) -> Option<&Field<'a>> {
        self.fields.iter().find(|field| field.name == name)
    }

    /// The word of the field after the one at `place`. Lines of one kind have the same.
    pub(super) fn word_after(&self, place: usize) -> &'a [u8] {
        self.fields.get(place + 1).map_or(b"", |field| field.name.word)
    }

    /// The first number that directly follows one of `words`.
    pub(super) fn after(&self, words: &[&str]) -> Option<f64> {
        let is_wanted = |field: &&Field<'_>| {
            field.name.nth == 0
                && words.iter().any(|word| word.as_bytes().eq_ignore_ascii_case(field.name.word))
        };
        self.fields.iter().filter(is_wanted).find_map(Field::number)
    }
}

/// The number in `text`, if that is only digits and a decimal `mark`, as nearly all of a large log's are.
fn plain_number(text: &[u8], mark: DecimalMark) -> Option<f64> {
    let value = |digits: &[u8]| {
        digits.iter().fold(0_u64, |sum, digit| sum * 10 + u64::from(digit - b'0')) as f64
    };
    let (whole, rest) = text.split_at(digits(text));
    match (rest, mark) {
        _ if text.len() > 19 => None,
        ([], _) => Some(value(whole)),
        ([b'.', fraction @ ..], DecimalMark::Point)
        | ([b',', fraction @ ..], DecimalMark::Comma)
            if digits(fraction) == fraction.len() =>
        {
            Some(value(whole) + value(fraction) / 10_u64.pow(fraction.len() as u32) as f64)
        }
        _ => None,
    }
}

/// Whether a number with this text `after` it is the count of a progress bar, as in `250/2000 [01:05<07:35`.
fn is_bar_count(after: &[u8]) -> bool {
    after
        .strip_prefix(b"/")
        .is_some_and(|total| matches!(total[digits(total)..], [b' ', b'[', b'0'..=b'9', ..]))
}

fn starts_word(byte: u8) -> bool {
    byte.is_ascii_alphabetic() || byte == b'_' || !byte.is_ascii()
}

/// A word may be a path of keys, such as `trainer/global_step`.
fn word_length(text: &[u8]) -> usize {
    let goes_on = |at: usize| match text[at..] {
        [0xC2, 0xA0, ..] | [] => false,
        [b'0'..=b'9', ..] => text[at - 1].is_ascii(),
        [b'/' | b'.', next, ..] => starts_word(next),
        [byte, ..] => starts_word(byte),
    };
    let letters = text.iter().take_while(|byte| byte.is_ascii_alphabetic()).count();
    (letters.max(1)..text.len()).find(|&at| !goes_on(at)).unwrap_or(text.len())
}

/// The length of the number that starts `text`, and whether it is a date instead, as `2025-01-31T` is.
fn number_length(text: &[u8]) -> (usize, bool) {
    let mut end = digits(text);
    if let [separator @ (b'-' | b'/' | b'.'), rest @ ..] = &text[end..]
        && let second @ 1..=2 = digits(rest)
        && let [again, rest @ ..] = &rest[second..]
        && let third @ 1.. = digits(rest)
        && again == separator
    {
        return (
            end + second
                + third
                + 2
                + usize::from(matches!(rest[third..], [b'T' | b'_', b'0'..=b'9', ..])),
            true,
        );
    }
    let has_groups = end <= 3;
    while has_groups && text.get(end) == Some(&b',') && digits(&text[end + 1..]) == 3 {
        end += 4;
    }
    if let [b'.', b'0'..=b'9', ..] = text[end..] {
        end += 1 + digits(&text[end + 1..]);
    }
    if let [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] | [b'e' | b'E', b'0'..=b'9', ..] =
        text[end..]
    {
        end += 2 + digits(&text[end + 2..]);
    }
    (end, false)
}

/// The length of the terminal's code for a colour that starts `text`, after its escape character.
fn colour_length(text: &[u8]) -> Option<usize> {
    let codes = text.strip_prefix(b"[")?;
    let length = codes.iter().take_while(|byte| byte.is_ascii_digit() || **byte == b';').count();
    (codes.get(length) == Some(&b'm')
        && (length > 0 || !codes.get(1).copied().is_some_and(starts_word)))
    .then_some(length + 2)
}

#[cfg(test)]
mod tests {
    use super::super::stamps::Detail;
    use super::*;
    use crate::units::{Time, TimeUnit};

    fn first(text: &str) -> Option<Stamp> {
        let mut line = Line::default();
        line.read_text(text.as_bytes(), &mut Stamps::default());
        line.fields.iter().find_map(|field| field.stamp)
    }

    #[test]
    fn the_usual_spellings_give_one_instant() {
        for line in [
            " [2025-01-05 14:30:00] iteration 5",
            "[rank0]:[titan] 2025-01-05 14:30:00,000 - root",
            "{\"time\": \"2025-01-05T16:30:00.000+02:00\"}",
            "\u{1b}[32m2025-01-05 14:30:00.000\u{1b}[0m | INFO",
            "01/05/2025 02:30:00 PM - INFO",
            "[05/Jan/2025 14:30] step 5",
            "node7 5 Jan 2025 09:30:00 -0500",
            "I20250105 14:30:00.000 1 train.py:5]",
        ] {
            // From `date -u -d '2025-01-05 14:30' +%s`.
            assert_eq!(
                first(line).map(|stamp| stamp.time.seconds()),
                Some(1_736_087_400.0),
                "{line}"
            );
        }
    }

    #[test]
    fn a_time_may_lack_its_year_or_its_date() {
        for line in [
            "I0105 14:30:00.000000 12 x.py:1]",
            "Sun Jan  5 14:30:00 host",
            "INFO 01-05 14:30:00 x",
        ] {
            let time = TimeUnit::Day.times(2.0 * 365.0 + 4.0) + Time::from_hours(14.5);
            assert_eq!(first(line), Some(Stamp { time, detail: Detail::Yearless }), "{line}");
        }
        assert_eq!(
            first("rank 3 [14:30:00] step"),
            Some(Stamp { time: Time::from_hours(14.5), detail: Detail::OfDay })
        );
        assert_eq!(first("5/100 [1:02:03<4:05:06, 2.1s/it] at 10:30"), None);
    }
}
