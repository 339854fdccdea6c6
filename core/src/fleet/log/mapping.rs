//! Which column of a log holds what.

use alloc::{format, string::String, vec::Vec};

use super::DateOrder;
use super::timestamps::could_be_time;
use crate::fleet::table::{Table, has_word, words};
use crate::units::TimeUnit;

const UNIT: &str =
    "nodename hostname node host server machine tray unit device asset serial nodeid name";
const START: &str =
    "start started timestart starttime begin began opened failed down from since created";
const END: &str = "end ended timeend endtime resolved closed repaired restored recovered fixed finished finish stop up until to";
const TIME: &str = "timestamp time datetime date ts when at";
const DURATION: &str = "duration downtime elapsed ttr";
const CAUSE: &str =
    "cause reason class category fault failure component type error description desc";

const OPENS: &str =
    "start started begin open opened down fail failed failure fault drain drained offline";
const CLOSES: &str = "end ended close closed up repair repaired recover recovered recovery resolved restored resume resumed fixed clear cleared online ok";

/// The rows in which a column's contents are looked at.
const SAMPLE: usize = 200;

/// Whether `cell` looks like the name of a log's column.
pub fn is_heading(cell: &str) -> bool {
    [UNIT, START, END, TIME, DURATION, CAUSE, "event state"]
        .iter()
        .any(|wanted| has_word(cell, wanted))
}

/// Whether an event such as `fault_start` or `UP` opens an outage or closes one.
pub(super) fn opens_outage(event: &str) -> Option<bool> {
    let has = |wanted: &str| {
        event
            .split(|c: char| !c.is_alphabetic())
            .any(|word| wanted.split(' ').any(|other| other.eq_ignore_ascii_case(word)))
    };
    match (has(CLOSES), has(OPENS)) {
        (true, _) => Some(false),
        (_, true) => Some(true),
        _ => has_word(event, CLOSES)
            .then_some(false)
            .or_else(|| has_word(event, OPENS).then_some(true)),
    }
}

/// Whether the text in an end column means that the outage is still open.
pub(super) fn is_open_end(text: &str) -> bool {
    [
        "", "-", "–", "unknown", "none", "null", "n/a", "#n/a", "na", "nat", "nan", "\\n", "open",
        "ongoing",
    ]
    .iter()
    .any(|word| word.eq_ignore_ascii_case(text))
}

/// Whether a Slurm node state, such as `DOWN*` or `IDLE+DRAIN`, is a failure.
pub(super) fn is_failure(state: &str) -> bool {
    let state = state.to_ascii_uppercase();
    let has = |stems: &[&str]| {
        state.split('+').any(|flag| stems.iter().any(|stem| flag.starts_with(stem)))
    };
    has(&["DOWN", "DRAIN", "DRNG", "FAIL", "INVAL"])
        && !has(&["BOOT", "REBOOT"])
        && !state.contains(['^', '@'])
}

/// What a column can hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// The node or tray that was down.
    Unit,
    /// When the outage began, or when the event happened.
    Start,
    /// When it ended.
    End,
    /// How long it lasted.
    Duration,
    /// Whether the row is the start or the end of an outage.
    Event,
    /// Why it happened.
    Cause,
    /// Slurm's node state.
    State,
}

impl Role {
    /// Every role with its label, in the order of the enum.
    pub const ALL: [(Self, &str); 7] = [
        (Self::Unit, "Unit"),
        (Self::Start, "Start, or time of event"),
        (Self::End, "End"),
        (Self::Duration, "Duration"),
        (Self::Event, "Start or end event"),
        (Self::Cause, "Cause"),
        (Self::State, "Slurm state"),
    ];
}

/// Keeps, or leaves out, the rows that have a value in a column.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Filter {
    /// The column.
    pub column: usize,
    /// The value, in any letter case.
    pub value: String,
    /// Whether rows with the value are the ones kept.
    pub keep: bool,
}

/// How to read a table as a log.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Mapping {
    /// The column of each role, in the order of [`Role::ALL`].
    pub columns: [Option<usize>; Role::ALL.len()],
    /// The order of day and month, if the user has said.
    pub date_order: Option<DateOrder>,
    /// The unit of times and durations that are plain numbers, if the user has said.
    pub time_unit: Option<TimeUnit>,
    /// The rows to use: those that pass every filter.
    pub filters: Vec<Filter>,
}

impl Mapping {
    /// Guesses from the columns' names, and from their first rows.
    pub fn detect(table: &Table) -> Self {
        let sample = |column: usize| {
            (0..table.row_count().min(SAMPLE))
                .map(move |row| table.cell(row, column))
                .filter(|cell| !cell.is_empty())
        };
        let mostly = |column: usize, test: fn(&str) -> bool| {
            2 * sample(column).filter(|cell| test(cell)).count() > sample(column).count()
        };
        let is_time = |column: usize| {
            sample(column).any(could_be_time) && !has_word(&table.columns[column], "id count")
        };
        let is_date = |column: usize| mostly(column, |cell| cell.len() >= 8 && could_be_time(cell));
        let all = || 0..table.columns.len();

        let mut mapping = Self::default();
        let mut assign = |role: Role,
                          wanted: &str,
                          fits: &dyn Fn(usize) -> bool,
                          fallback: &dyn Fn(usize) -> bool| {
            let taken = |column: usize| mapping.columns.contains(&Some(column));
            let named = table.column_with(wanted, &|column| taken(column) || !fits(column));
            mapping.columns[role as usize] =
                named.or_else(|| all().find(|&column| !taken(column) && fallback(column)));
            mapping.columns[role as usize]
        };
        let named_end = |column: usize| has_word(&table.columns[column], END);
        let duration = assign(Role::Duration, DURATION, &|column| !is_date(column), &|_| false);
        assign(
            Role::Start,
            &format!("{START} {TIME}"),
            &|column| is_time(column) && !named_end(column),
            &is_date,
        );
        let is_end = |column: usize| is_time(column) || sample(column).all(is_open_end);
        let unnamed = |column: usize| table.columns[column].starts_with("Column ");
        let end = assign(Role::End, END, &is_end, &|column| unnamed(column) && is_date(column));
        let has_both = |column: usize| {
            [true, false]
                .iter()
                .all(|&opens| sample(column).any(|cell| opens_outage(cell) == Some(opens)))
        };
        let is_event = |column: usize| {
            end.or(duration).is_none() && mostly(column, |cell| opens_outage(cell).is_some())
        };
        assign(Role::Event, "event state status action type", &is_event, &|column| {
            is_event(column) && has_both(column)
        });
        let is_slurm = end.is_some()
            && ["reason", "user"].iter().any(|name| table.column_named(name).is_some());
        let is_state = |column: usize| {
            sample(column).any(is_failure) || table.column_named("nodename").is_some()
        };
        assign(Role::State, "state", &|column| is_slurm && is_state(column), &|_| false);
        assign(
            Role::Unit,
            UNIT,
            &|column| !has_word(&table.columns[column], "type count cluster user"),
            &unnamed,
        );
        assign(Role::Cause, CAUSE, &|column| !is_time(column), &|_| false);
        mapping
    }

    /// The column that has `role`.
    pub fn column(&self, role: Role) -> Option<usize> {
        self.columns[role as usize]
    }

    /// The text of a role in `row`, which is empty if no column has that role.
    pub(super) fn cell<'a>(&self, table: &'a Table, row: usize, role: Role) -> &'a str {
        self.column(role).map_or("", |column| table.cell(row, column))
    }

    /// The unit of plain numbers in a role's column: what its name ends on, as in `start_h`, or else the user's.
    pub(super) fn unit_of(&self, table: &Table, role: Role) -> Option<TimeUnit> {
        let named = || {
            words(&table.columns[self.column(role)?]).last().and_then(|word| TimeUnit::named(word))
        };
        if role == Role::Duration {
            named().or(self.time_unit)
        } else {
            self.time_unit.or_else(named)
        }
    }
}
