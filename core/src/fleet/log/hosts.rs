//! Lists of hosts, as Slurm writes them: `gx[01-04,07],r[1-2]n[1-8]`.

use alloc::string::String;
use alloc::{format, vec, vec::Vec};

/// The most hosts that one list may stand for.
pub(super) const MAX_HOSTS: u32 = 100_000;

/// The most bytes between two brackets, and the most brackets and texts in one name.
const LONGEST_NAME: usize = 64;
const MOST_PIECES: usize = 8;

/// Numbers within brackets, with the digits to which they are padded.
struct Range {
    first: u32,
    last: u32,
    width: usize,
}

enum Piece<'a> {
    Text(&'a str),
    Numbers(Vec<Range>),
}

/// A list that has been read, and not yet expanded.
pub(super) struct HostList<'a>(Vec<Vec<Piece<'a>>>);

/// Whether `text` may stand for several hosts. Neither "rack 3, node 4" nor "3,4" does.
pub(super) fn is_list(text: &str) -> bool {
    if !text.bytes().any(|byte| matches!(byte, b'[' | b',' | b';' | b' ')) {
        return false;
    }
    let has_ranges = text
        .split('[')
        .skip(1)
        .all(|rest| rest.starts_with(|c: char| c.is_ascii_digit()) && !rest.contains(':'));
    let is_spaced = text.split([',', ';']).any(|item| item.trim().contains(' '));
    let are_alike =
        || stem(text).is_some() && text.split_whitespace().all(|word| stem(word) == stem(text));
    has_ranges && text.contains(char::is_alphabetic) && (!is_spaced || are_alike())
}

/// What stands before the first digit of `name`, if anything does.
fn stem(name: &str) -> Option<&str> {
    name.split_once(|c: char| c.is_ascii_digit())
        .map(|(stem, _)| stem)
        .filter(|stem| !stem.is_empty())
}

/// A host without the port of its exporter, since each of its exporters has another.
pub(super) fn without_port(name: &str) -> &str {
    match name.split_once(':') {
        Some((host, port))
            if port.len() >= 4
                && port.parse::<u16>().is_ok()
                && !["localhost", "127.0.0.1"].contains(&host) =>
        {
            host
        }
        _ => name,
    }
}

impl<'a> HostList<'a> {
    /// `None` if a bracket is left open, or holds anything but rising ranges, or no host could have such a name.
    pub(super) fn parse(text: &'a str) -> Option<Self> {
        let mut patterns = Vec::new();
        let mut pieces = Vec::new();
        let mut rest = text;
        loop {
            let (literal, after) =
                rest.split_at(rest.find(['[', ',', ';', ' ']).unwrap_or(rest.len()));
            pieces.extend(Some(literal.trim()).filter(|text| !text.is_empty()).map(Piece::Text));
            if literal.len() > LONGEST_NAME || pieces.len() > MOST_PIECES {
                return None;
            }
            if let Some(inside) = after.strip_prefix('[') {
                let (ranges, after) = inside.split_once(']')?;
                pieces.push(Piece::Numbers(
                    ranges.split(',').map(Range::parse).collect::<Option<_>>()?,
                ));
                rest = after;
                continue;
            }
            patterns.extend(Some(core::mem::take(&mut pieces)).filter(|pieces| !pieces.is_empty()));
            let Some(after) = after.get(1..) else { return Some(Self(patterns)) };
            rest = after;
        }
    }

    /// How many hosts it stands for.
    pub(super) fn count(&self) -> f64 {
        let choices = |piece: &Piece<'_>| match piece {
            Piece::Text(_) => 1.0,
            Piece::Numbers(ranges) => {
                ranges.iter().map(|range| f64::from(range.last - range.first) + 1.0).sum()
            }
        };
        self.0.iter().map(|pieces| pieces.iter().map(choices).product::<f64>()).sum()
    }

    /// Their names. Check [`Self::count`] first.
    pub(super) fn names(&self) -> Vec<String> {
        let append = |stems: Vec<String>, piece: &Piece<'_>| -> Vec<String> {
            let endings = piece.choices();
            stems
                .iter()
                .flat_map(|stem| endings.iter().map(move |ending| format!("{stem}{ending}")))
                .collect()
        };
        self.0.iter().flat_map(|pieces| pieces.iter().fold(vec![String::new()], append)).collect()
    }
}

impl Piece<'_> {
    /// Each text that it stands for.
    fn choices(&self) -> Vec<String> {
        let numbers = |&Range { first, last, width }: &Range| {
            (first..=last).map(move |number| format!("{number:0width$}"))
        };
        match self {
            Self::Text(text) => vec![String::from(*text)],
            Self::Numbers(ranges) => ranges.iter().flat_map(numbers).collect(),
        }
    }
}

impl Range {
    fn parse(text: &str) -> Option<Self> {
        let (from, to) = text.trim().split_once('-').unwrap_or((text.trim(), text.trim()));
        Some(Self { first: from.parse().ok()?, last: to.parse().ok()?, width: from.len() })
            .filter(|range| range.first <= range.last && range.width <= 10)
    }
}
