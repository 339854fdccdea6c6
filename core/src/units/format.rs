//! Numbers as every view shows them.

use alloc::vec::Vec;
use alloc::{borrow::Cow, format, string::String};

/// `value` with `decimals` decimals, commas between thousands and a true minus sign.
///
/// ```
/// # use sparewise_core::units::format::fixed;
/// assert_eq!(fixed(-61_136.05, 0), "−61,136");
/// ```
pub fn fixed(value: f64, decimals: usize) -> String {
    if !value.is_finite() {
        return String::from(if value.is_nan() { "–" } else { "∞" });
    }
    let plain = format!("{:.decimals$}", value.abs());
    let point = plain.find('.').unwrap_or(plain.len());
    let negative = value < 0.0 && plain.contains(|c| matches!(c, '1'..='9'));
    let mut text = String::from(if negative { "−" } else { "" });
    for (index, digit) in plain.char_indices() {
        if index > 0 && index < point && (point - index).is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    text
}

/// `value` to the nearest whole number.
pub fn whole(value: impl Into<f64>) -> String {
    fixed(value.into(), 0)
}

/// `value` to `digits` significant digits, with no trailing zeros. Whole digits are all kept.
pub fn significant(value: f64, digits: i32) -> String {
    let text = fixed(value, (digits - 1 - magnitude(value)).clamp(0, 15) as usize);
    if text.contains('.') { text.trim_end_matches('0').trim_end_matches('.').into() } else { text }
}

/// The number nearest to `value` that has `digits` significant digits.
pub fn round(value: f64, digits: i32) -> f64 {
    let shift = digits - 1 - magnitude(value);
    let scale = libm::exp10(shift.abs().into());
    match shift {
        // 10²² is the largest power of ten that an `f64` holds exactly.
        0..=22 => libm::round(value * scale) / scale,
        ..0 => libm::round(value / scale) * scale,
        _ => value,
    }
}

fn magnitude(value: f64) -> i32 {
    if value.is_normal() { libm::floor(libm::log10(value.abs())) as i32 } else { 0 }
}

/// A share as a percentage with one decimal.
pub fn percent(share: f64) -> String {
    fixed(share * 100.0, 1) + "%"
}

/// A share as a percentage with two decimals, for differences that one decimal would hide.
pub fn fine_percent(share: f64) -> String {
    fixed(share * 100.0, 2) + "%"
}

/// `show(value)`, with a plus sign on a gain.
pub fn signed(value: f64, show: fn(f64) -> String) -> String {
    let text = show(value);
    if value > 0.0 && text != show(0.0) { format!("+{text}") } else { text }
}

/// An amount of money to three digits, in thousands, millions or billions.
pub fn money(amount: f64) -> String {
    let size = round(amount.abs(), 3);
    let scales = [(1e9, "B"), (1e6, "M"), (1e3, "k")];
    let (scale, suffix) = scales.into_iter().find(|&(scale, _)| size >= scale).unwrap_or((1.0, ""));
    let digits = if size < 1.0 { whole(size) } else { significant(size / scale, 3) };
    format!("{}${digits}{suffix}", if amount <= -0.5 { "−" } else { "" })
}

/// A price, to the cent.
pub fn price(amount: f64) -> String {
    format!("${}", fixed(amount, 2))
}

/// `1 to 7 d` from `1 d` and `7 d`. A unit is given twice only if it changes.
pub fn span(low: &str, high: &str) -> String {
    match low.rsplit_once(' ').zip(high.rsplit_once(' ')) {
        Some(((number, unit), (_, other))) if unit == other => format!("{number} to {high}"),
        _ => format!("{low} to {high}"),
    }
}

/// `3 spare blocks`, `1 spare block` or `no spare blocks`.
pub fn counted(count: u32, noun: &str) -> String {
    match count {
        0 => format!("no {noun}s"),
        1 => format!("1 {noun}"),
        _ => format!("{} {noun}s", whole(count)),
    }
}

/// A user's text in quotation marks, cut short enough for a message.
pub fn quoted(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((end, _)) => format!("“{}…”", printable(&text[..end])),
        None => format!("“{}”", printable(text)),
    }
}

/// `text` with a space for each character that could steer a terminal, or turn the text around it about.
///
/// ```
/// # use sparewise_core::units::format::printable;
/// assert_eq!(printable("fan\u{1b}[2J"), "fan [2J");
/// ```
pub fn printable(text: &str) -> Cow<'_, str> {
    if text.bytes().all(|byte| matches!(byte, b' '..=b'~')) {
        return text.into();
    }
    let steers =
        |c: char| c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    text.replace(steers, " ").into()
}

/// The words of `text`, where a number and the word after it count as one, so that no line breaks between them.
///
/// ```
/// # use sparewise_core::units::format::unbroken;
/// assert_eq!(unbroken("Hold 6, and save every 22 min"), ["Hold", "6,", "and", "save", "every", "22 min"]);
/// ```
pub fn unbroken(text: &str) -> Vec<String> {
    let mut pieces: Vec<String> = Vec::new();
    for word in text.split_whitespace() {
        match pieces.last_mut() {
            Some(number)
                if number.ends_with(|c: char| c.is_ascii_digit()) && !number.contains(' ') =>
            {
                *number = format!("{number} {word}");
            }
            _ => pieces.push(word.into()),
        }
    }
    pieces
}
