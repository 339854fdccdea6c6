//! The syntax of a link: `#v=1&key=value&…`.

use alloc::string::{String, ToString};
use alloc::{format, vec, vec::Vec};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use crate::error::InputError;
use crate::units::format::{quoted, whole};

/// The longest link that is read, in bytes.
const MAX_LINK_BYTES: u32 = 32_000;

const VERSION: &str = "1";
const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b'_').remove(b',');

/// A key and its decoded value.
pub type Pair = (String, String);

/// Splits a link or a fragment into pairs, and checks its length and version.
/// Pairs that cannot be read are added to `problems` and left out.
pub fn split(link: &str, problems: &mut Vec<InputError>) -> Vec<Pair> {
    if link.len() > MAX_LINK_BYTES as usize {
        let length = whole(link.len() as f64);
        let limit = whole(MAX_LINK_BYTES);
        let message = format!("The link has {length} characters, and the limit is {limit}.");
        problems.push(InputError::other("", message));
        return Vec::new();
    }
    let link = link.trim();
    let fragment = match link.split_once('#') {
        Some((_, fragment)) => fragment,
        None if link.contains("://") => {
            let message = "The link holds no scenario: the part from # on is missing.";
            problems.push(InputError::other("", message.into()));
            ""
        }
        None => link,
    };
    let mut pairs: Vec<Pair> = Vec::new();
    for part in fragment.split('&').filter(|part| !part.is_empty()) {
        match read_pair(part) {
            Ok((key, value)) if pairs.iter().any(|(seen, _)| *seen == key) => {
                let message = format!(
                    "The link gives {} twice; the second value is {}.",
                    quoted(&key),
                    quoted(&value)
                );
                problems.push(InputError::other(&key, message));
            }
            Ok((key, version)) if key == "v" && version != VERSION => {
                let rule = "this release reads version 1 links only";
                *problems = vec![InputError::new("Version", "v", &version, rule)];
                return Vec::new();
            }
            Ok((key, _)) if key == "v" => {}
            Ok(pair) => pairs.push(pair),
            Err(problem) => problems.push(problem),
        }
    }
    pairs
}

fn read_pair(part: &str) -> Result<Pair, InputError> {
    let broken = |key, fault: String| {
        InputError::other(key, format!("{} {fault}. Was the link cut short?", quoted(key)))
    };
    let Some((key, value)) = part.split_once('=') else {
        return Err(broken(part, "has no value: each part of a link is key=value".into()));
    };
    // `43.8%AFR` is a likely spelling by hand, and never valid UTF-8 as an escape.
    let spaced = value.replace('+', " ");
    let spaced =
        spaced.strip_suffix("%AFR").map_or_else(|| spaced.clone(), |rate| format!("{rate}%25AFR"));
    let decoded = percent_decode_str(&spaced)
        .decode_utf8()
        .map_err(|_| broken(key, format!("has a broken escape in {}", quoted(value))))?;
    Ok((key.into(), decoded.into_owned()))
}

/// Writes pairs as a fragment. It ends on a letter or a digit, since chat tools drop punctuation.
pub fn join(pairs: &[Pair]) -> String {
    let parts =
        pairs.iter().map(|(key, value)| format!("&{key}={}", utf8_percent_encode(value, ESCAPED)));
    let mut link: String = [format!("#v={VERSION}")].into_iter().chain(parts).collect();
    if let Some(last) = link.pop() {
        link.extend(utf8_percent_encode(&last.to_string(), NON_ALPHANUMERIC));
    }
    link
}
