//! Ranges as people write them: `4000h..20000h`, `4,000 to 20,000 h`, `1-7 d`, `every 2-3 days`.

use alloc::{format, string::String};

use super::TimeUnit;
use super::number::{self, DecimalMark};

/// Those that contain another come before it.
const SEPARATORS: [&str; 9] = ["...", "..", "…", " to ", " and ", " or ", "–", "—", "-"];

/// The two ends of `text`, if there is a way to split it so that `read` takes both.
/// A unit or a phrase that is written once holds for both.
///
/// ```
/// # use sparewise_core::units::ranges::ends;
/// let ends = ends("every 2-3 days", &|end| Some(end.to_owned()));
/// assert_eq!(ends.unwrap(), ["every 2 days", "every 3 days"]);
/// ```
pub fn ends<T>(text: &str, read: &dyn Fn(&str) -> Option<T>) -> Option<[T; 2]> {
    let text =
        ["from ", "between "].iter().fold(text.trim(), |text, word| text.trim_start_matches(word));
    for separator in SEPARATORS {
        for (at, _) in text.match_indices(separator) {
            let [low, high] = completed(text[..at].trim(), text[at + separator.len()..].trim());
            if let Some(ends) = read(&low).zip(read(&high)) {
                return Some(ends.into());
            }
        }
    }
    None
}

/// Each end, with what it leaves to the other.
fn completed(low: &str, high: &str) -> [String; 2] {
    let (opening, low_rest) = low.split_at(low.find(starts_number).unwrap_or(0));
    let opening_high = if high.starts_with(starts_number) { opening } else { "" };
    [
        format!("{low}{}", missing_unit(low_rest, high, true)),
        format!("{opening_high}{high}{}", missing_unit(high, low_rest, false)),
    ]
}

fn starts_number(c: char) -> bool {
    c.is_ascii_digit() || c == '.'
}

/// What a bare number takes over from the `other` end.
fn missing_unit(end: &str, other: &str, is_low: bool) -> String {
    let (Ok(own), Ok((scaled, unit))) =
        (number::parse(end), number::split(other, DecimalMark::Point))
    else {
        return String::new();
    };
    // In `4-20k h` both ends are thousands, and in `500-2k h` only one is.
    let in_thousands =
        other.strip_suffix(unit).is_some_and(|number| number.trim_end().ends_with(['k', 'K']));
    let thousands = if is_low && in_thousands && own * 1e3 < scaled { "k" } else { "" };
    // The first unit of `1h30min`, but all of `per 1000 node-days`.
    let is_compound = unit
        .find(|c: char| c.is_ascii_digit())
        .filter(|&at| TimeUnit::named(unit[..at].trim()).is_some());
    match &unit[..is_compound.unwrap_or(unit.len())] {
        unit @ ("" | "%") => format!("{thousands}{unit}"),
        unit => format!("{thousands} {unit}"),
    }
}
