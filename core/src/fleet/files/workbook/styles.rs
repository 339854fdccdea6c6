//! What a workbook's numbers stand for. Only a cell's style says that its number is a date or a percentage.

use alloc::string::{String, ToString};
use alloc::{format, vec::Vec};

use jiff::SignedDuration;
use jiff::civil::{DateTime, date};

use super::xml::{Event, Xml};
use crate::fleet::ReadError;
use crate::fleet::files::zip::Zip;
use crate::units::TimeUnit;
use crate::units::format::round;

/// A spreadsheet shows so many digits. The rest are the rounding of binary fractions.
const DIGITS: i32 = 15;
/// No duration is as long as the days from 1900 to 1970, so a larger number that is shown as a time is a date.
const LONGEST_DURATION: f64 = 25_569.0;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Meaning {
    Number,
    Percentage,
    Date,
    DateAndTime,
    /// A time of day, or a duration.
    Time,
}

impl Meaning {
    /// That of a format that every workbook has (ECMA-376, 18.8.30).
    fn built_in(id: u32) -> Self {
        match id {
            9 | 10 => Self::Percentage,
            14..=17 | 27..=31 | 36 | 50..=58 => Self::Date,
            22 => Self::DateAndTime,
            18..=21 | 32..=35 | 45..=47 => Self::Time,
            _ => Self::Number,
        }
    }

    /// That of a format such as `yyyy-mm-dd hh:mm`, `[h]:mm` or `[Red]0.0 "days"`.
    fn of_code(code: &str) -> Self {
        let mut marks = String::new();
        let mut characters = code.chars().map(|c| c.to_ascii_lowercase());
        while let Some(character) = characters.next() {
            match character {
                '\\' | '_' | '*' => _ = characters.next(),
                '"' => _ = characters.find(|&c| c == '"'),
                '[' => {
                    let inside: String = characters.by_ref().take_while(|&c| c != ']').collect();
                    marks.extend(inside.chars().all(|c| "hms".contains(c)).then_some('h'));
                }
                _ => marks.push(character),
            }
        }
        match (marks.contains(['y', 'd']), marks.contains(['h', 's'])) {
            _ if marks.contains('%') => Self::Percentage,
            _ if marks.contains("general") => Self::Number,
            (true, true) => Self::DateAndTime,
            (true, false) => Self::Date,
            (false, true) => Self::Time,
            (false, false) => Self::Number,
        }
    }
}

pub(super) struct Styles {
    /// For each style that a cell can have.
    meanings: Vec<Meaning>,
    /// The day that has the number zero.
    epoch: DateTime,
}

impl Styles {
    pub(super) async fn read(zip: &Zip, starts_in_1904: bool) -> Result<Self, ReadError> {
        let mut own_formats: Vec<(u32, Meaning)> = Vec::new();
        let mut formats: Vec<u32> = Vec::new();
        let mut is_in_cell_styles = false;
        let add = &mut |event: Event<'_>| match (event, own_formats.last_mut(), formats.last_mut())
        {
            (Event::Open("numFmt"), ..) => own_formats.push((u32::MAX, Meaning::Number)),
            (Event::Attribute("numFmt", "numFmtId", id), Some(own), _) => {
                own.0 = id.parse().unwrap_or(u32::MAX);
            }
            (Event::Attribute("numFmt", "formatCode", code), Some(own), _) => {
                own.1 = Meaning::of_code(code);
            }
            (Event::Open("cellXfs"), ..) => is_in_cell_styles = true,
            (Event::Close("cellXfs"), ..) => is_in_cell_styles = false,
            (Event::Open("xf"), ..) if is_in_cell_styles => formats.push(0),
            (Event::Attribute("xf", "numFmtId", id), _, Some(format)) if is_in_cell_styles => {
                *format = id.parse().unwrap_or(0);
            }
            _ => {}
        };
        Xml::read(zip, "xl/styles.xml", add).await?;
        let meaning = |id: u32| {
            own_formats.iter().find(|own| own.0 == id).map_or(Meaning::built_in(id), |own| own.1)
        };
        // Spreadsheets take 1900 for a leap year, so their days count from a day earlier than was meant.
        let epoch = if starts_in_1904 { date(1904, 1, 1) } else { date(1899, 12, 30) };
        Ok(Self { meanings: formats.into_iter().map(meaning).collect(), epoch: epoch.into() })
    }

    /// The number that is written as `text`, as a cell of this `style` means it.
    pub(super) fn show(&self, text: &str, style: usize) -> Option<String> {
        let number: f64 = text.parse().ok()?;
        let seconds = libm::round(TimeUnit::Day.times(number).seconds()) as i64;
        let clock = |seconds: i64| {
            format!("{:02}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60)
        };
        match self.meanings.get(style)? {
            // A long identifier keeps its digits.
            Meaning::Number if !text.contains(['.', 'E']) => None,
            Meaning::Number => Some(round(number, DIGITS).to_string()),
            Meaning::Percentage => Some(format!("{}%", round(number * 100.0, DIGITS))),
            _ if number < 0.0 => None,
            Meaning::Time if number < LONGEST_DURATION => Some(clock(seconds)),
            &meaning => {
                let moment = self.epoch.checked_add(SignedDuration::from_secs(seconds)).ok()?;
                let day = format!("{:04}-{:02}-{:02}", moment.year(), moment.month(), moment.day());
                match seconds % 86_400 {
                    0 if meaning == Meaning::Date => Some(day),
                    time => Some(format!("{day} {}", clock(time))),
                }
            }
        }
    }
}
