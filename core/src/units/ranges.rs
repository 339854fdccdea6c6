//! Ranges as people write them: `4000h..20000h`, `4,000 to 20,000 h`, `1-7 d`, `every 2-3 days`.

use alloc::{format, string::String};

use super::TimeUnit;
use super::number::{self, DecimalMark};

/// Those that contain another come before it. "And" joins only after "between", since it also joins the parts of a time.
const SEPARATORS: [&str; 9] = [" and ", "...", "..", "…", " to ", " or ", "–", "—", "-"];
const OPENINGS: [&str; 4] = ["~", "about ", "from ", "between "];

/// The two ends of `text`, if there is a way to split it so that `read` takes both.
/// A unit or a phrase that is written once holds for both.
///
/// ```
/// # use sparewise_core::units::ranges::ends;
/// let ends = ends("every 2-3 days", |end| Some(end.to_owned()));
/// assert_eq!(ends.unwrap(), ["every 2 days", "every 3 days"]);
/// ```
pub fn ends<T>(text: &str, read: impl Fn(&str) -> Option<T>) -> Option<[T; 2]> {
    let text = &text.trim().replacen("once or twice", "1 or 2", 1);
    let lower = text.to_ascii_lowercase();
    let rest =
        OPENINGS.iter().fold(&*lower, |rest, word| rest.trim_start_matches(word).trim_start());
    let text = &text[text.len() - rest.len()..];
    for separator in &SEPARATORS[usize::from(!lower.contains("between "))..] {
        for (at, _) in rest.match_indices(separator) {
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
        format!("{opening}{}", with_unit_of(low_rest, high)),
        format!("{opening_high}{}", with_unit_of(high, low_rest)),
    ]
}

fn starts_number(c: char) -> bool {
    c.is_ascii_digit() || c == '.'
}

/// `end`, which takes over the `other` end's unit if it is a bare number.
fn with_unit_of(end: &str, other: &str) -> String {
    let (Ok(own), Ok((scaled, unit))) =
        (number::parse(end), number::split(other, DecimalMark::Point))
    else {
        return end.into();
    };
    // Both ends of `4-20k h` are thousands, and only one of `500-2k h`: the reading that leaves them closer holds.
    let digits = other.trim_end_matches(unit).trim_end_matches(|c: char| !c.is_ascii_digit());
    let scaled = number::parse(other).unwrap_or(scaled);
    let multiple = number::parse(digits).map_or(1.0, |digits| libm::round(scaled / digits));
    let apart = |own: f64| libm::log(own / scaled).abs();
    let shares_it = multiple > 1.0
        && end.ends_with(|c: char| c.is_ascii_digit())
        && apart(own * multiple) < apart(own);
    let number = if shares_it { own * multiple } else { own };
    // The first unit of `1h30min`, but all of `per 1000 node-days`.
    let is_compound = unit
        .find(|c: char| c.is_ascii_digit())
        .filter(|&at| TimeUnit::named(unit[..at].trim()).is_some());
    match &unit[..is_compound.unwrap_or(unit.len())] {
        "" | "M" => format!("{number}"),
        "%" => format!("{number}%"),
        unit => format!("{number} {unit}"),
    }
}
