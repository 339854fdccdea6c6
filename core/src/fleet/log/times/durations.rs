//! Lengths of time as Slurm, pandas, Python, .NET and ISO 8601 write them.

use crate::units::number::DecimalMark;
use crate::units::{Time, TimeUnit};

/// Reads `90 min`, `1-02:30:00`, `1 day, 2:00:00`, `P1DT2H` or a number of `unit`.
///
/// `2:30` is in hours and minutes, unless `unit` is minutes or seconds.
pub(super) fn parse(text: &str, unit: Option<TimeUnit>, mark: DecimalMark) -> Option<Time> {
    let length = if let Some(designated) = text.strip_prefix('P') {
        iso(designated)?
    } else if text.contains(':') {
        with_clock(text, matches!(unit, Some(TimeUnit::Minute | TimeUnit::Second)))?
    } else if let Some((days, hours)) =
        text.split_once('-').filter(|(days, _)| plain(days).is_some())
    {
        TimeUnit::Day.times(plain(days)?) + TimeUnit::Hour.times(plain(hours)?)
    } else {
        unit.unwrap_or(TimeUnit::Second).parse(&text.replace(", ", " "), mark).ok()?
    };
    (length.seconds() < 1e12).then_some(length)
}

/// Digits, perhaps with a fraction.
fn plain(text: &str) -> Option<f64> {
    text.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.').then(|| text.parse().ok())?
}

fn with_clock(text: &str, may_omit_hours: bool) -> Option<Time> {
    let colon = text.find(':')?;
    let (days, clock) =
        text.split_at(text[..colon].trim_end_matches(|c: char| c.is_ascii_digit()).len());
    let count = days
        .trim_end_matches([' ', ',', '-', '.', '+'])
        .trim_end_matches(['d', 'a', 'y', 's'])
        .trim_end();
    let mut length = if days.is_empty() { Time::ZERO } else { TimeUnit::Day.times(plain(count)?) };
    let omits_hours = may_omit_hours && days.is_empty() && clock.matches(':').count() == 1;
    let mut units =
        [TimeUnit::Hour, TimeUnit::Minute, TimeUnit::Second].into_iter().skip(omits_hours.into());
    for part in clock.split(':') {
        length += units.next()?.times(plain(part)?);
    }
    Some(length)
}

/// What follows the P. Months and years have no fixed length, and are read only if there are none.
/// Jiff's parser would refuse a fraction of a day, as in `P1.5D`.
fn iso(text: &str) -> Option<Time> {
    let (days, clock) = text.split_once('T').unwrap_or((text, ""));
    let mut length = Time::ZERO;
    for (part, is_clock) in [(days, false), (clock, true)] {
        for field in part.split_inclusive(char::is_alphabetic) {
            let (count, designator) = field.split_at_checked(field.len() - 1)?;
            let count = plain(&count.replace(',', "."))?;
            length += match (designator, is_clock) {
                ("Y" | "M", false) if count == 0.0 => Time::ZERO,
                ("W" | "D", false) | ("H" | "M" | "S", true) => {
                    TimeUnit::named(designator)?.times(count)
                }
                _ => return None,
            };
        }
    }
    text.contains(|c: char| c.is_ascii_digit()).then_some(length)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_usual_spellings_give_one_length() {
        let read = |text| parse(text, None, DecimalMark::Point);
        for text in [
            "1-02:30:00",
            "1-02:30",
            "26:30",
            "1 days 02:30:00.000000",
            "1 day, 2:30:00",
            "1d 02:30:00",
            "1.02:30:00",
            "P1DT2H30M",
            "P0Y0M1DT2H30M0S",
            "PT26,5H",
            "26h30m0s",
            "1 day, 2 hours, 30 minutes",
        ] {
            assert_eq!(read(text), Some(Time::from_hours(26.5)), "{text}");
        }
        assert_eq!(read("2-12"), Some(Time::from_hours(60.0)));
        assert_eq!(
            parse("02:30", Some(TimeUnit::Second), DecimalMark::Point),
            Some(Time::from_seconds(150.0))
        );
        for text in ["P1M", "PT", "Pending", "-1 days +23:00:00", "1:2:3:4", "soon: 5"] {
            assert_eq!(read(text), None, "{text}");
        }
    }
}
