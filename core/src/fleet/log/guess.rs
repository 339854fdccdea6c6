//! Chooses a column for each role, by its heading and its contents.

use alloc::string::String;

use super::Role;
use super::columns::{Column, is_host_name, is_number};
use super::mapping::Roles;
use super::times::{could_be_time, is_open_end};
use crate::fleet::table::{has_word, listed};
use crate::units::TimeUnit;

const UNIT: &str = "nodename hostname node host nodeid nodenum nodelist hostlist nodes hosts server machine tray instance unit";
/// What names a unit where nothing better does.
const PART: &str = "device asset serial sn disk drive slot blade ci resource target system";
/// Words that leave a heading meaning the unit itself.
const NAMING: &str = "name id num number no nr list labels metric affected failed compute gpu";
const NOT_UNIT: &str = "type count cluster user install date time state status port version model pool group size total \
                        source service kind uid role reporting";
/// What names a unit on a status page, where nothing else does.
const SERVICE: &str = "service application app monitor endpoint";
const SYSTEM: &str = "cluster system site datacenter dc platform region";
const RACK: &str = "rack cabinet";
const CHASSIS: &str = "chassis enclosure shelf midplane cage";

/// From this score a column's heading names it for its role. Below it, only its cells suggest that.
const NAMED: u32 = 50;
/// From this score a column is the unit by both its heading and its cells.
const SURE: u32 = 250;

const START: &str = "start started starts timestart starttime begin began failed failure fault down detected occurred opened \
                     raised reported from since transition first created";
pub(super) const END: &str = "end ended ends timeend endtime resolved repaired restored recovered fixed returned cleared closed finished \
                   finish completed replaced stop stopped repair recovery resolution replacement return back online up until to";
const TIME: &str = "timestamp time datetime date ts when at";
/// Headings of numbers and dates that say nothing of when a unit was down.
const NOT_TIME: &str = "id count serial install installed purchase purchased warranty prod decom built due updated modified \
                        heartbeat submit eligible ack acknowledged planned expected";
pub(super) const LENGTH: &str = "seconds secs minutes mins min hours hrs h days time";
const DURATION: &str = "duration downtime elapsed elapsedraw ttr mttr length lasted";
pub(super) const CAUSE: &str = "cause reason class category fault failure component alertname type error xid description desc message summary";

/// How well a column fits a role, if at all.
pub(super) type Score = fn(&Column<'_>) -> Option<u32>;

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
        self.take(Role::Start, start_score)
    }

    /// The end, or else the duration. Call it after [`Self::start`].
    pub(super) fn end(&mut self) -> Option<&'a Column<'a>> {
        let start = self.get(Role::Start)?;
        // As in “Date, Time down, Time up”.
        if let [_, from, to, ..] = &self.columns[start.index..]
            && !start.any(|cell| cell.contains(':'))
            && [from, to].iter().all(|column| !column.is_date && column.is_time_of_day())
            && to.has(END)
        {
            self.roles[Role::End] = Some(to.index);
            return Some(to);
        }
        let has_duration = self.unused().any(is_duration);
        let end = self.take(Role::End, |column| {
            let is_like_start = column.is_date || !start.is_date || !column.mostly(could_be_time);
            end_score(column).filter(|&score| is_like_start && (score >= NAMED || !has_duration))
        });
        if let Some(end) =
            end.filter(|end| is_anonymous(start) && !end.has(END) && !start.precedes(end))
        {
            (self.roles[Role::Start], self.roles[Role::End]) = (Some(end.index), Some(start.index));
        }
        self.get(Role::End).or_else(|| self.take(Role::Duration, duration_score))
    }

    /// The unit, and the places that it is in where its name is not enough.
    pub(super) fn unit(&mut self) -> Option<&'a Column<'a>> {
        let unit = self.take(Role::Unit, unit_score)?;
        for (role, headings) in
            [(Role::System, SYSTEM), (Role::Rack, RACK), (Role::Chassis, CHASSIS)]
        {
            self.take(role, |column| {
                let tells_apart =
                    column.distinct() > 1 && (unit.mostly(is_number) || !unit.determines(column));
                let is_place = names_places(column, headings) && !column.cells.contains(&"");
                column.rank(headings).filter(|_| is_place && tells_apart)
            });
        }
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
    names_places(column, SYSTEM)
}

fn names_places(column: &Column<'_>, headings: &str) -> bool {
    let is_part = |cell: &str| {
        listed(
            "gpu cpu net network psu power memory disk storage cooling fan software hardware",
            cell,
        )
    };
    column.has(headings)
        && column.words.iter().all(|word| {
            listed(headings, word) || listed("name id num number no index labels metric", word)
        })
        && !column.mostly(is_part)
}

/// Whether `column` could have the role of `holder`. One that only looks the part is no rival to one that is named for it.
pub(super) fn contests(score: Score, holder: &Column<'_>, column: &Column<'_>) -> bool {
    score(column).is_some_and(|own| own >= NAMED || score(holder) < Some(NAMED))
}

/// The same for the unit. A part of a node may fail in the node's place, but not what holds the node.
pub(super) fn contests_unit(holder: &Column<'_>, column: &Column<'_>) -> bool {
    contests(unit_score, holder, column)
        && unit_score(column) > Some(1)
        && (unit_score(holder) < Some(SURE) || column.distinct() > holder.distinct())
}

/// Dates come before plain numbers, and among each a heading that means the start before one that means any time.
pub(super) fn start_score(column: &Column<'_>) -> Option<u32> {
    let is_said_outright = column.has("start started begin");
    // Under a heading such as `failure_domain`, numbers are codes.
    let is_about_time = |word: &String| {
        [START, TIME].iter().any(|list| listed(list, word)) || TimeUnit::named(word).is_some()
    };
    let is_code = !is_said_outright && !column.has(TIME) && !column.words.iter().all(is_about_time);
    match column.rank(START).map(|rank| rank + 100).or_else(|| column.rank(TIME)) {
        _ if column.has(NOT_TIME) => None,
        _ if (column.has(END) || column.has(DURATION)) && !is_said_outright => None,
        // The start of a repair is that of the outage only where nothing earlier is known.
        Some(_) if column.is_date && column.has(END) => Some(300),
        Some(rank) if column.is_date => Some(rank + 300),
        Some(_) if !column.mostly(could_be_time) || column.has(UNIT) => None,
        Some(rank) => Some(if is_code { 1 } else { rank }),
        None => (column.is_date && !column.has(UNIT) && !column.has(PART)).then_some(2),
    }
}

pub(super) fn end_score(column: &Column<'_>) -> Option<u32> {
    match column.rank(END) {
        _ if column.has(NOT_TIME) || column.has("start started begin") || is_duration(column) => {
            None
        }
        Some(rank) if column.is_date || column.mostly(could_be_time) => Some(rank + 100),
        // Every outage is still open. A column of zeros is a flag.
        Some(rank) => (column.filled().all(is_open_end) && !column.any(is_number)).then_some(rank),
        None => (column.is_date && is_anonymous(column)).then_some(1),
    }
}

/// Whether the heading of `column` says nothing of which time it holds.
fn is_anonymous(column: &Column<'_>) -> bool {
    ![START, TIME, NOT_TIME, UNIT, PART, "last next seen boot"]
        .iter()
        .any(|words| column.has(words))
}

/// The whole of an outage comes before a part of it.
pub(super) fn duration_score(column: &Column<'_>) -> Option<u32> {
    let is_part = column.has("business working partial major minor degraded planned");
    is_duration(column).then_some(u32::from(!is_part) + u32::from(column.has("total overall")))
}

fn is_duration(column: &Column<'_>) -> bool {
    let is_length =
        column.has(LENGTH) && column.has("down repair resolve outage fix out offline unavailable");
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
    let is_service = column.words.iter().all(|word| listed(SERVICE, word) || listed(NAMING, word));
    if is_service && column.has(SERVICE) && column.distinct() > 1 {
        return Some(4);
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
        _ if column.has("id number key ticket incident case job url uri link href")
            || column.has(CAUSE) =>
        {
            None
        }
        _ if column.has(RACK) || column.has(CHASSIS) => Some(2 + u32::from(column.has(CHASSIS))),
        _ if column.mostly(is_host_name) => Some(2 + u32::from(is_telling)),
        _ => column.words.is_empty().then_some(1),
    }
}
