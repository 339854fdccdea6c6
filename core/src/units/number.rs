//! Numbers as people type them: `20,000`, `20 000`, `0,5`, `1.234,5`, `2e4`, `20k`.

use alloc::string::String;

use super::QuantityError;

/// The mark that starts a number's fraction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DecimalMark {
    /// `1,234.5`
    Point,
    /// `1.234,5`
    Comma,
}

/// Marks that only ever group thousands.
const GROUPING: [char; 7] = [' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’', '_'];

const MULTIPLES: [(&str, f64); 5] =
    [("thousand", 1e3), ("million", 1e6), ("mio", 1e6), ("mn", 1e6), ("billion", 1e9)];

/// Reads all of `text` as a number. `1,500` is fifteen hundred, and `1.500` one and a half.
///
/// ```
/// # use sparewise_core::units::number::parse;
/// assert_eq!(parse("20k"), Ok(20_000.0));
/// assert_eq!(parse("0,5"), Ok(0.5));
/// ```
pub fn parse(text: &str) -> Result<f64, QuantityError> {
    parse_with(text, DecimalMark::Point)
}

/// Like [`parse`], with `mark` deciding the forms that could be read both ways.
pub fn parse_with(text: &str, mark: DecimalMark) -> Result<f64, QuantityError> {
    match split(text, mark)? {
        (value, "") => Ok(value),
        (value, "M") => finite(value * 1e6),
        (_, rest) => Err(QuantityError::UnknownUnit(rest.into())),
    }
}

/// Reads the number that starts `text`, and returns it with the trimmed rest.
pub fn split(text: &str, mark: DecimalMark) -> Result<(f64, &str), QuantityError> {
    let text = text.trim();
    if text.is_empty() {
        return Err(QuantityError::Empty);
    }
    let (sign, unsigned) = match text.strip_prefix(['-', '−']) {
        Some(rest) => (-1.0, rest),
        None => (1.0, text.strip_prefix('+').unwrap_or(text)),
    };
    let (digits, rest) = unsigned.split_at(mantissa_len(unsigned));
    let (exponent, rest) = rest.split_at(exponent_len(rest));
    let plain = without_grouping(digits, mark).ok_or(QuantityError::NotANumber)? + exponent;
    let value: f64 = plain.parse().map_err(|_| QuantityError::NotANumber)?;
    let (scale, rest) = multiplier(rest.trim_start());
    // Adding zero turns -0 into 0.
    Ok((finite(sign * value * scale + 0.0)?, rest.trim_start()))
}

/// The decimal mark that `text` proves to be in use, if it can be read only one way.
pub fn evident_mark(text: &str) -> Option<DecimalMark> {
    let digits = text.trim().trim_start_matches(['-', '+']);
    let digits = &digits[..mantissa_len(digits)];
    let last = digits.rfind(['.', ','])?;
    let (this, other) = match digits.as_bytes()[last] {
        b'.' => (DecimalMark::Point, DecimalMark::Comma),
        _ => (DecimalMark::Comma, DecimalMark::Point),
    };
    let integer = &digits[..last];
    let fraction = &digits[last + 1..];
    if integer.contains(&digits[last..=last]) {
        return Some(other);
    }
    let could_group =
        fraction.len() == 3 && (1..=3).contains(&integer.len()) && !integer.starts_with('0');
    (!could_group).then_some(this)
}

fn finite(value: f64) -> Result<f64, QuantityError> {
    if value.is_finite() { Ok(value) } else { Err(QuantityError::NotANumber) }
}

fn mantissa_len(text: &str) -> usize {
    let continues = |index: usize, c: char| {
        c.is_ascii_digit()
            || matches!(c, '.' | ',')
            || GROUPING.contains(&c)
                && text[index + c.len_utf8()..].starts_with(|next: char| next.is_ascii_digit())
    };
    text.char_indices()
        .find(|&(index, c)| !continues(index, c))
        .map_or(text.len(), |(index, _)| index)
}

fn exponent_len(text: &str) -> usize {
    let Some(signed) = text.strip_prefix(['e', 'E']) else { return 0 };
    let digits = signed.strip_prefix(['-', '+']).unwrap_or(signed);
    match digits.bytes().take_while(u8::is_ascii_digit).count() {
        0 => 0,
        count => text.len() - digits.len() + count,
    }
}

/// A word such as `million`, a `k`, or an `M` that stands before a unit. A lone `M` could also mean minutes or months.
fn multiplier(text: &str) -> (f64, &str) {
    let (word, after) = text.split_once(' ').unwrap_or((text, ""));
    let is_word =
        |&&(name, _): &&(&str, f64)| word.trim_end_matches(['s', '.']).eq_ignore_ascii_case(name);
    if let Some(&(_, multiple)) = MULTIPLES.iter().find(is_word) {
        (multiple, after)
    } else if let Some(rest) = text.strip_prefix('M').filter(|rest| rest.starts_with(['h', 'H'])) {
        (1e6, rest)
    } else if let Some(rest) = text.strip_prefix(['k', 'K']) {
        (1e3, rest)
    } else if let Some(rest) =
        text.strip_prefix("M ").filter(|rest| rest.starts_with(char::is_alphabetic))
    {
        (1e6, rest)
    } else {
        (1.0, text)
    }
}

/// Rewrites `digits` in Rust's syntax, or refuses groups that are not of three digits.
fn without_grouping(digits: &str, fallback: DecimalMark) -> Option<String> {
    let point = match evident_mark(digits).unwrap_or(fallback) {
        DecimalMark::Point => '.',
        DecimalMark::Comma => ',',
    };
    let (integer, fraction) = digits.split_once(point).unwrap_or((digits, ""));
    let mut groups = integer.split(|c: char| !c.is_ascii_digit());
    let mut plain = String::from(groups.next()?);
    for group in groups {
        if group.len() != 3 || plain.is_empty() {
            return None;
        }
        plain.push_str(group);
    }
    Some(plain + "." + fraction)
}
