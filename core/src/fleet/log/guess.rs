//! Chooses a column for each role, by its heading and its contents.

use super::Role;
use super::columns::{Column, is_host_name, is_number};
use super::mapping::Roles;
use super::times::{could_be_time, is_open_end};
use crate::fleet::table::{has_word, listed};

const UNIT: &str = "nodename hostname node host nodeid nodenum nodelist hostlist nodes hosts server machine tray instance unit";
/// What names a unit where nothing better does.
const PART: &str = "device asset serial sn disk drive slot blade ci resource target system";
/// Words that leave a heading meaning the unit itself.
const NAMING: &str = "name id num number no nr list labels metric affected failed compute gpu";
const NOT_UNIT: &str = "type count cluster user install date time state status port version model pool group size total \
                        source service kind uid role reporting";
const SYSTEM: &str = "cluster system site datacenter dc platform region rack chassis";

const START: &str = "start started starts timestart starttime begin began failed failure fault down detected occurred opened \
                     raised reported from since transition first created";
const END: &str = "end ended ends timeend endtime resolved repaired restored recovered fixed returned cleared closed finished \
                   finish completed replaced stop stopped repair recovery resolution replacement return back online up until to";
const TIME: &str = "timestamp time datetime date ts when at";
/// Headings of numbers and dates that say nothing of when a unit was down.
const NOT_TIME: &str = "id count serial install installed purchase purchased warranty prod decom built due updated modified \
                        heartbeat submit eligible ack acknowledged planned expected";
const DURATION: &str = "duration downtime elapsed elapsedraw ttr mttr length";
pub(super) const CAUSE: &str = "cause reason class category fault failure component alertname type error xid description desc message summary";

/// Whether `cell` looks like the name of a log's column.
pub(super) fn is_heading(cell: &str) -> bool {
    [UNIT, PART, START, END, TIME, DURATION, CAUSE, "event state name"]
        .iter()
        .any(|wanted| has_word(cell, wanted))
}

/// The roles that have been given out so far.
pub(super) struct Guess<'a> {
    pub(super) columns: &'a [Column<'a>],
    pub(super) roles: Roles,
}

impl<'a> Guess<'a> {
    pub(super) fn new(columns: &'a [Column<'a>]) -> Self {
        Self { columns, roles: Roles::default() }
    }

    pub(super) fn get(&self, role: Role) -> Option<&'a Column<'a>> {
        self.columns.get(self.roles[role]?)
    }

    pub(super) fn unused(&self) -> impl DoubleEndedIterator<Item = &'a Column<'a>> + use<'a> {
        let roles = self.roles;
        self.columns.iter().filter(move |column| !roles.uses(column.index))
    }

    /// Gives `role` to the unused column with the highest score, or the first of those that tie.
    pub(super) fn take(
        &mut self,
        role: Role,
        score: impl Fn(&Column<'_>) -> Option<u32>,
    ) -> Option<&'a Column<'a>> {
        let scored = self.unused().rev().filter_map(|column| Some((score(column)?, column)));
        self.roles[role] = scored.max_by_key(|&(score, _)| score).map(|(_, column)| column.index);
        self.get(role)
    }

    /// The start, or the time of an event.
    pub(super) fn start(&mut self) -> Option<&'a Column<'a>> {
        self.take(Role::Start, |column| {
            let named = column.rank(START).map(|rank| rank + 100).or_else(|| column.rank(TIME));
            match named {
                _ if column.has(NOT_TIME) => None,
                _ if (column.has(END) || column.has(DURATION))
                    && !column.has("start started begin") =>
                {
                    None
                }
                // The start of a repair is that of the outage only where nothing earlier is known.
                Some(_) if column.is_date && column.has(END) => Some(300),
                Some(rank) if column.is_date => Some(rank + 300),
                Some(rank) => (column.mostly(could_be_time) && !column.has(UNIT)).then_some(rank),
                None => (column.is_date && !column.has(UNIT) && !column.has(PART)).then_some(1),
            }
        })
    }

    /// The end, or else the duration. Call it after [`Self::start`].
    pub(super) fn end(&mut self) -> Option<&'a Column<'a>> {
        let start = self.get(Role::Start)?;
        let is_anonymous = |column: &Column<'_>| {
            ![START, TIME, NOT_TIME, UNIT, PART, "last next seen boot"]
                .iter()
                .any(|words| column.has(words))
        };
        let has_duration = self.unused().any(is_duration);
        let end = self.take(Role::End, |column| match column.rank(END) {
            _ if column.has(NOT_TIME)
                || column.has("start started begin")
                || is_duration(column) =>
            {
                None
            }
            Some(rank) if column.is_date || !start.is_date && column.mostly(could_be_time) => {
                Some(rank + 100)
            }
            // Every outage is still open. A column of zeros is a flag.
            Some(rank) => {
                (column.filled().all(is_open_end) && !column.any(is_number)).then_some(rank)
            }
            None => (column.is_date && is_anonymous(column) && !has_duration).then_some(1),
        });
        if let Some(end) =
            end.filter(|end| is_anonymous(start) && !end.has(END) && !start.precedes(end))
        {
            (self.roles[Role::Start], self.roles[Role::End]) = (Some(end.index), Some(start.index));
        }
        self.get(Role::End).or_else(|| {
            self.take(Role::Duration, |column| {
                is_duration(column).then_some(u32::from(!column.has("business working")))
            })
        })
    }

    /// The unit, and the system if its name is not enough.
    pub(super) fn unit(&mut self) -> Option<&'a Column<'a>> {
        let unit = self.take(Role::Unit, unit_score)?;
        self.take(Role::System, |column| {
            let tells_apart =
                column.distinct() > 1 && (unit.mostly(is_number) || !unit.determines(column));
            column
                .rank(SYSTEM)
                .filter(|_| names_systems(column) && tells_apart && !column.cells.contains(&""))
        });
        Some(unit)
    }

    pub(super) fn cause(&mut self) {
        self.take(Role::Cause, |column| {
            column.rank(CAUSE).filter(|_| {
                !column.is_date
                    && column.filled().next().is_some()
                    && !column.mostly(|cell| cell.len() == 1)
            })
        });
    }
}

/// Whether `column` says which system a unit belongs to, and not which of its parts failed.
pub(super) fn names_systems(column: &Column<'_>) -> bool {
    let is_part = |cell: &str| {
        listed(
            "gpu cpu net network psu power memory disk storage cooling fan software hardware",
            cell,
        )
    };
    column.has(SYSTEM)
        && column
            .words
            .iter()
            .all(|word| listed(SYSTEM, word) || listed("name id num number no labels metric", word))
        && !column.mostly(is_part)
}

fn is_duration(column: &Column<'_>) -> bool {
    let is_length = column.has("seconds secs minutes mins hours hrs days time")
        && column.has("down repair resolve outage fix");
    !column.is_date && (column.has(DURATION) || is_length && !column.has("start end"))
}

/// From the surest down: Kubernetes's own key, a heading that means the unit, one that only mentions it or names a
/// part, and last any column that looks like host names.
fn unit_score(column: &Column<'_>) -> Option<u32> {
    let is_count = column.has("nodes hosts") && column.mostly(is_number);
    let is_dated = column.is_date && !column.mostly(is_number);
    if column.is("involvedobjectname regardingname") {
        return Some(400);
    }
    if column.has(NOT_UNIT) || is_count || is_dated || column.filled().next().is_none() {
        return None;
    }
    let is_plain = column
        .words
        .iter()
        .all(|word| listed(UNIT, word) || listed(PART, word) || listed(NAMING, word));
    // One value throughout, or a phrase, more likely describes the unit than names it.
    let is_telling = (column.distinct() > 1 || column.cells.len() < 3)
        && !column.mostly(|cell| cell.matches(' ').count() > 1);
    match (column.rank(UNIT), column.rank(PART)) {
        (Some(rank), _) if is_plain || column.mostly(is_host_name) => {
            Some(rank + 100 + 30 * u32::from(is_plain) + 60 * u32::from(is_telling))
        }
        _ if !is_telling && !column.words.is_empty() => None,
        (Some(rank), _) | (None, Some(rank)) => Some(rank),
        _ if column.is("name metadataname") => Some(50),
        _ if column.has("id number key ticket incident case job") || column.has(CAUSE) => None,
        _ if column.mostly(is_host_name) => Some(2 + u32::from(is_telling)),
        _ => column.words.is_empty().then_some(1),
    }
}
