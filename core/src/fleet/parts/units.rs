//! The unit that a heading gives to the bare numbers below it.

use alloc::vec::Vec;

use crate::fleet::table::{has_word, listed, words};
use crate::units::{RateUnit, TimeUnit};

/// Words for a multiple, as in `MTBF (million hours)`.
const MULTIPLES: [(f64, &str); 3] = [
    (1e3, "k thousand thousands 000 000s 1000s 1.000 tsd"),
    (1e6, "m mm million millions millionen mio mn"),
    (1e9, "billion billions bn"),
];

/// A unit of rate, and how many of it a bare 1 stands for.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Quoted {
    pub(super) unit: RateUnit,
    pub(super) multiple: f64,
}

/// The multiple that `word` names: `million`, `x1000`, `1e6`, `10^6` or `10⁶`. Any other number is an error.
fn multiple_in(word: &str) -> Result<Option<f64>, &'static str> {
    let word = word.trim_start_matches(['x', '×']);
    if let Some(&(multiple, _)) = MULTIPLES.iter().find(|(_, words)| listed(words, word)) {
        return Ok(Some(multiple));
    }
    if !word.starts_with(|c: char| c.is_ascii_digit()) {
        return Ok(None);
    }
    let raised = |exponent: &str| {
        "⁰¹²³⁴⁵⁶⁷⁸⁹"
            .chars()
            .position(|digit| exponent.chars().eq([digit]))
            .map(|power| power as f64)
    };
    let power = word.strip_prefix("10").and_then(|rest| {
        rest.strip_prefix('^').map_or_else(|| raised(rest), |power| power.parse().ok())
    });
    // 10e6 is ten million to a program, and one million to many people.
    let plain = word.parse().ok().filter(|_| !word.to_ascii_lowercase().starts_with("10e"));
    let multiple = power
        .map(|power| libm::pow(10.0, power))
        .or(plain)
        .filter(|multiple| (1.0..=1e12).contains(multiple));
    multiple.map(Some).ok_or("the heading's multiple is unclear; write it as in “million hours”")
}

/// A time such as `hours`, `M hours`, `khr` or `10^6 h`. A multiple counts just before its unit, or alone in brackets.
fn time_in(heading: &str) -> Result<(f64, Option<TimeUnit>), &'static str> {
    let heading = heading.replace(',', "");
    let parts = heading
        .split(|c: char| !c.is_alphanumeric() && !"^+.×".contains(c))
        .map(|word| word.trim_end_matches('.'));
    let words: Vec<&str> =
        parts.filter(|word| !word.is_empty() && !listed("of x ×", word)).collect();
    for (index, &word) in words.iter().enumerate() {
        let prefixed = word.split_at_checked(1).filter(|(prefix, rest)| {
            listed("k m", prefix) && TimeUnit::named(rest) == Some(TimeUnit::Hour)
        });
        let (before, unit) = match prefixed {
            Some((prefix, _)) => (prefix, Some(TimeUnit::Hour)),
            None if listed("m", word) => continue,
            None => (
                index.checked_sub(1).map_or("", |before| words[before]),
                TimeUnit::named(word).or(listed("stunden std", word).then_some(TimeUnit::Hour)),
            ),
        };
        if unit.is_some() {
            let after =
                words.get(index + 1..).filter(|rest| rest.len() == 1).map_or("", |rest| rest[0]);
            let trailing = multiple_in(after).ok().flatten().filter(|&multiple| multiple >= 1e3);
            return Ok((multiple_in(before)?.or(trailing).unwrap_or(1.0), unit));
        }
    }
    match words[..] {
        [_, word] if listed("m", word) => {
            Err("its M could be a million, minutes or months; write “million hours” in the heading")
        }
        [_, word] | [_, "in", word] => Ok((
            multiple_in(word).ok().flatten().filter(|&multiple| multiple >= 1e3).unwrap_or(1.0),
            None,
        )),
        _ => Ok((1.0, None)),
    }
}

/// The unit of `heading`, if it names one, or the rule that it breaks.
pub(super) fn of_heading(heading: &str) -> Result<Option<Quoted>, &'static str> {
    let has = |wanted: &str| has_word(heading, wanted);
    let plain = |unit: RateUnit| Ok(Some(Quoted { unit, multiple: 1.0 }));
    let named = [
        ("fit fits", RateUnit::Fit),
        ("afr", RateUnit::Afr),
        ("fpmh", RateUnit::Per(TimeUnit::Hour.times(1e6))),
    ];
    if let Some((_, unit)) = named.into_iter().find(|(words, _)| has(words)) {
        return plain(unit);
    }
    match time_in(heading)? {
        (multiple, unit) if has("mtbf mttf") => {
            // As in `mtbfYears`.
            let unit =
                unit.or_else(|| words(heading).iter().find_map(|word| TimeUnit::named(word)));
            Ok(Some(Quoted { unit: RateUnit::Mtbf(unit.unwrap_or(TimeUnit::Hour)), multiple }))
        }
        (multiple, Some(unit))
            if (has("per") || heading.contains('/')) && !heading.contains('%') =>
        {
            plain(RateUnit::Per(unit.times(multiple)))
        }
        _ => Ok(None),
    }
}
