//! The count of rows that were left out, by reason.

use alloc::{format, string::String, vec::Vec};

use crate::units::format::{counted, quoted};

/// Why a row was left out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "each is explained by its text")]
pub enum Reason {
    Blank,
    AboveHeader,
    Title,
    RepeatedHeader,
    Comment,
    Total,
    Ragged,
    NotAnObject,
    Filtered,
    NoUnit,
    NotAFailure,
    BadTime,
    EndsBeforeStart,
    UnknownEvent,
    EndWithoutStart,
    BadHostList,
    NoRun,
    StartsNoOutage,
}

impl Reason {
    fn text(self) -> &'static str {
        match self {
            Self::Blank => "blank",
            Self::AboveHeader => "above the header",
            Self::Title => "a title",
            Self::RepeatedHeader => "a repeat of the header",
            Self::Comment => "a comment",
            Self::Total => "a total",
            Self::Ragged => "the cells do not match the header",
            Self::NotAnObject => "not a JSON object",
            Self::Filtered => "left out by the filter",
            Self::NoUnit => "no node is named, as in a cluster event or a footer",
            Self::NotAFailure => "a state that is no failure, such as up or asleep",
            Self::BadTime => "a time cannot be read",
            Self::EndsBeforeStart => "it ends before it starts",
            Self::UnknownEvent => "the state is neither up nor down",
            Self::EndWithoutStart => "it says up, of a node that was not down",
            Self::BadHostList => "the list of nodes cannot be read",
            Self::StartsNoOutage => {
                "a reboot, maintenance or power saving, which only extends an outage that it follows"
            }
            Self::NoRun => "a step of a job, a repeat, or a job that never started",
        }
    }

    /// Whether the row may have held data that the result now lacks.
    pub fn loses_data(self) -> bool {
        matches!(
            self,
            Self::Ragged
                | Self::NotAnObject
                | Self::BadTime
                | Self::EndsBeforeStart
                | Self::UnknownEvent
                | Self::BadHostList
        )
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Tally {
    reason: Reason,
    rows: u32,
    /// The line of the first and its text, in words.
    first: String,
}

/// Rows that were left out: how many for each reason, and the first of them.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Skipped(Vec<Tally>);

impl Skipped {
    pub(crate) fn add(&mut self, reason: Reason, line: u32, example: &str) {
        if let Some(tally) = self.0.iter_mut().find(|tally| tally.reason == reason) {
            tally.rows += 1;
        } else {
            let first = match example.trim() {
                "" => format!("line {line}"),
                text => format!("line {line}, {}", quoted(text)),
            };
            self.0.push(Tally { reason, rows: 1, first });
        }
    }

    /// Adds so many `rows` whose lines are not known.
    pub(crate) fn add_unplaced(&mut self, reason: Reason, rows: u32) {
        if rows > 0 {
            self.merge(&Self(alloc::vec![Tally { reason, rows, first: String::new() }]));
        }
    }

    /// Adds those of another file.
    pub(super) fn merge(&mut self, other: &Self) {
        for added in &other.0 {
            match self.0.iter_mut().find(|tally| tally.reason == added.reason) {
                Some(tally) => tally.rows += added.rows,
                None => self.0.push(added.clone()),
            }
        }
    }

    /// The rows skipped for reasons that match.
    pub fn count(&self, matches: impl Fn(Reason) -> bool) -> u32 {
        self.0.iter().filter(|tally| matches(tally.reason)).map(|tally| tally.rows).sum()
    }

    /// One line of explanation for each reason.
    pub fn lines(&self) -> impl Iterator<Item = String> {
        self.0.iter().map(|Tally { reason, rows, first }| {
            let place = match (rows, first.as_str()) {
                (_, "") => String::new(),
                (1, only) => format!(" ({only})"),
                (_, first) => format!(" (first at {first})"),
            };
            format!("{} skipped: {}{place}", counted(*rows, "row"), reason.text())
        })
    }
}
