//! How often something happens, as people say it.

use alloc::{string::String, vec::Vec};

use super::number::{self, DecimalMark};
use super::{QuantityError, Time, TimeUnit};

/// Words that only say what is being counted.
const COUNTED: [&str; 15] = [
    "about",
    "times",
    "time",
    "x",
    "failures",
    "failure",
    "interruptions",
    "interruption",
    "crashes",
    "node",
    "nodes",
    "server",
    "servers",
    "tray",
    "trays",
];

/// Words that join a count to a span of time.
const JOINTS: [&str; 6] = ["a", "an", "per", "every", "each", "in"];

/// The mean time between occurrences in `2 a week`, `twice a day`, `every 3 days`, `419 in 54 days`
/// or `weekly`. `None` if the text is not such a phrase.
pub fn interval(text: &str) -> Option<Result<Time, QuantityError>> {
    let lower = text.to_ascii_lowercase().replace('/', " per ").replace(['~', '×'], " ");
    let mut words: Vec<&str> = Vec::new();
    for word in lower.split_whitespace() {
        match word {
            // After the joint, "node" would make it a rate for each.
            _ if COUNTED.contains(&word) && !words.iter().any(|word| JOINTS.contains(word)) => {}
            "once" | "one" => words.push("1"),
            "twice" | "two" | "other" => words.push("2"),
            "three" => words.push("3"),
            "hourly" => words.extend(["per", "hour"]),
            "daily" => words.extend(["per", "day"]),
            "weekly" => words.extend(["per", "week"]),
            "monthly" => words.extend(["per", "month"]),
            other => words.push(other),
        }
    }
    let joint = words.iter().position(|word| JOINTS.contains(word))?;
    Some(span(&words[joint + 1..].join(" ")).and_then(|span| match &words[..joint] {
        [] => Ok(span),
        count => Ok(span / number::parse(count.join(" ").trim_end_matches('x'))?),
    }))
}

/// Whether `text` is a rate for one node or tray, as in `2 per node-year` or `50000 FIT`.
pub fn is_per_unit(text: &str) -> bool {
    let lower = text.to_ascii_lowercase().replace('/', " per ");
    let after_count =
        JOINTS.iter().filter_map(|joint| lower.find(&alloc::format!(" {joint} "))).min();
    let rest = &lower[after_count.unwrap_or(0)..];
    ["node", "server", "tray", "rack", "unit", "fit", "afr"].iter().any(|word| rest.contains(word))
}

/// Whether `text` is a phrase such as `2 a week`, and more often than any one server fails.
pub fn is_of_a_job(text: &str) -> bool {
    !is_per_unit(text)
        && matches!(interval(text), Some(Ok(interval)) if interval < Time::from_hours(500.0))
}

/// `week`, or `3 days`.
fn span(text: &str) -> Result<Time, QuantityError> {
    match TimeUnit::named(text) {
        Some(unit) => Ok(unit.times(1.0)),
        None if number::parse(text).is_ok() => Err(QuantityError::MissingUnit),
        None if text.starts_with(char::is_alphabetic) => {
            Err(QuantityError::UnknownUnit(String::from(text)))
        }
        None => TimeUnit::Hour.parse(text, DecimalMark::Point),
    }
}
