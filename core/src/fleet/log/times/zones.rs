//! The names of time zones.

use crate::fleet::table::listed;

/// Names that have one meaning, by their offset in hours.
const KNOWN: [(f64, &str); 19] = [
    (-10.0, "hst"),
    (-9.0, "akst"),
    (-8.0, "pst akdt"),
    (-7.0, "pdt mst"),
    (-6.0, "mdt"),
    (-5.0, "cdt est"),
    (-4.0, "edt"),
    (0.0, "z ut utc gmt wet"),
    (1.0, "cet mez west"),
    (2.0, "cest mesz eet"),
    (3.0, "eest msk"),
    (8.0, "sgt hkt awst"),
    (9.0, "jst kst"),
    (9.5, "acst"),
    (10.0, "aest"),
    (10.5, "acdt"),
    (11.0, "aedt"),
    (12.0, "nzst"),
    (13.0, "nzdt"),
];

/// Names with several meanings, each with the other half of the year that settles it, and its offset then.
const SEASONAL: [(&str, &str, f64); 2] = [("cst", "cdt", -6.0), ("bst", "gmt", 1.0)];

/// What a date says of its zone.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) enum Zone<'a> {
    /// Nothing.
    #[default]
    Unstated,
    /// So many hours ahead of UTC.
    Offset(f64),
    /// A name that has one meaning.
    Known(&'a str, f64),
    /// Another abbreviation, such as CST, which is used in China and in Chicago.
    Unknown(&'a str),
    /// A place, whose offset changes over the year.
    Region(&'a str),
}

impl<'a> Zone<'a> {
    /// The zone called `name`, if that could be one.
    pub(super) fn named(name: &'a str) -> Option<Self> {
        let short = name.strip_prefix("Etc/").unwrap_or(name);
        match KNOWN.iter().find(|(_, names)| listed(names, short)) {
            Some(&(hours, _)) => Some(Self::Known(short, hours)),
            None if name.contains('/') => Some(Self::Region(name)),
            None => ((2..=5).contains(&name.len())
                && name.bytes().all(|byte| byte.is_ascii_uppercase()))
            .then_some(Self::Unknown(name)),
        }
    }
}

/// The offset in hours of the `unknown` name, in a log that also has the `known` one.
pub(super) fn settled_by(unknown: &str, known: &str) -> Option<f64> {
    let is_pair =
        |(own, other, _): &&(&str, &str, f64)| listed(own, unknown) && listed(other, known);
    SEASONAL.iter().find(is_pair).map(|&(.., hours)| hours)
}
