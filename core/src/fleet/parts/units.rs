//! The unit that a heading gives to the bare numbers below it.

use crate::fleet::table::{has_word, listed, words};
use crate::units::{RateUnit, TimeUnit};

/// Words for a multiple, as in `MTBF (million hours)`.
const MULTIPLES: [(f64, &str); 3] = [
    (1e3, "k thousand thousands 1000 1000s x1000 1e3 10^3 10³ x10^3"),
    (1e6, "million millions mio mn mil 1000000 1e6 10^6 10⁶ x10^6"),
    (1e9, "billion billions bn 1e9 10^9 10⁹"),
];

/// A unit of rate, and how many of it a bare 1 stands for.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Quoted {
    pub(super) unit: RateUnit,
    pub(super) multiple: f64,
}

/// A time such as `hours`, `M hours`, `khr` or `10^6 h`. A lone M is an error, since it could be a million, minutes or months.
fn time_in(heading: &str) -> Result<(f64, Option<TimeUnit>), &'static str> {
    let (mut multiple, mut unit, mut has_m) = (1.0, None, false);
    for word in heading.replace(',', "").split(|c: char| !c.is_alphanumeric() && c != '^') {
        let prefixed = word
            .split_at_checked(1)
            .filter(|(_, rest)| TimeUnit::named(rest) == Some(TimeUnit::Hour));
        match (MULTIPLES.iter().find(|(_, words)| listed(words, word)), prefixed) {
            (Some(&(factor, _)), _) => multiple *= factor,
            (_, Some(("M" | "m", _))) => (multiple, unit) = (multiple * 1e6, Some(TimeUnit::Hour)),
            (_, Some(("K" | "k", _))) => (multiple, unit) = (multiple * 1e3, Some(TimeUnit::Hour)),
            _ if listed("m", word) => has_m = true,
            _ => unit = unit.or(TimeUnit::named(word)),
        }
    }
    match (has_m, unit) {
        (true, None) => {
            Err("its M could be a million, minutes or months; write “million hours” in the heading")
        }
        _ => Ok((if has_m { multiple * 1e6 } else { multiple }, unit)),
    }
}

/// The unit of `heading`, if it names one, or the rule that it breaks.
pub(super) fn of_heading(heading: &str) -> Result<Option<Quoted>, &'static str> {
    let has = |wanted: &str| has_word(heading, wanted);
    let plain = |unit: RateUnit| Ok(Some(Quoted { unit, multiple: 1.0 }));
    match () {
        () if has("fit fits") => plain(RateUnit::Fit),
        () if has("afr") => plain(RateUnit::Afr),
        () if has("fpmh") => plain(RateUnit::Per(TimeUnit::Hour.times(1e6))),
        () if has("mtbf mttf") => {
            let words = words(heading);
            let (multiple, unit) = time_in(heading)?;
            let unit = unit.or_else(|| words.iter().find_map(|word| TimeUnit::named(word)));
            Ok(Some(Quoted { unit: RateUnit::Mtbf(unit.unwrap_or(TimeUnit::Hour)), multiple }))
        }
        () => match time_in(heading)? {
            (multiple, Some(unit))
                if (has("per") || heading.contains('/')) && !heading.contains('%') =>
            {
                plain(RateUnit::Per(unit.times(multiple)))
            }
            _ => Ok(None),
        },
    }
}
