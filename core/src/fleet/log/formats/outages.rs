//! Outages and tickets: a unit, a start, and an end or a duration.

use alloc::{format, string::String};

use super::planned::Planned;
use super::reading::{END, Reading, Recognition, START, require};
use super::traits::Traits;
use crate::fleet::ReadError;
use crate::fleet::log::columns::Column;
use crate::fleet::log::guess::Guess;
use crate::fleet::log::ledger::Ledger;
use crate::fleet::log::row::{Fault, Row};
use crate::fleet::log::states::{State, is_flag};
use crate::fleet::log::times::is_open_end;
use crate::fleet::log::{ImportError, Mapping, Role};
use crate::fleet::table::Reason;
use crate::units::format::quoted;

pub(super) const TRAITS: Traits = Traits {
    roles: &[
        Role::Unit,
        Role::Chassis,
        Role::Rack,
        Role::System,
        Role::Start,
        Role::End,
        Role::Duration,
        Role::State,
        Role::Cause,
    ],
    has_disjoint_rows: true,
    ..Traits::USUAL
};

pub(super) fn recognise(guess: &mut Guess<'_>) -> Recognition {
    if guess
        .columns
        .iter()
        .any(|column| column.is("statusstate") && column.any(|state| state == "active"))
    {
        return Recognition::Unusable(
            "This is Alertmanager's list of the alerts that fire now, which lacks every one that has ended. Export its \
             notifications, or the ALERTS series from Prometheus's query_range."
                .into(),
        );
    }
    let is_recognised = guess.start().is_some() && guess.end().is_some();
    let end = guess.get(Role::End);
    guess.take(Role::State, |column| marks_up_and_down(column, end).then_some(1));
    guess.unit();
    guess.cause();
    is_recognised.into()
}

/// Whether `column` marks some rows as time in which the unit was up. How a repair turned out does not, and
/// nor does the unit's state today, which is down only where a row has no `end`.
fn marks_up_and_down(column: &Column<'_>, end: Option<&Column<'_>>) -> bool {
    if column.has("result outcome resolution current now severity priority") {
        return false;
    }
    if column.mostly(is_flag) {
        return column.has("up down available availability online healthy")
            && State::of_flag(column.name).is_some();
    }
    let mut downs = (0..column.cells.len())
        .filter(|&row| State::named(column.cells[row]) == Some(State::Down))
        .peekable();
    let is_all_up = downs.peek().is_none() && column.any(|cell| cell.eq_ignore_ascii_case("up"));
    column.mostly(|cell| State::named(cell).is_some())
        && column.any(|cell| State::named(cell) == Some(State::Up))
        && (is_all_up || downs.any(|row| end.is_none_or(|end| !is_open_end(end.cells[row]))))
}

pub(super) struct Outages {
    /// What true means, if the states are flags.
    truth: State,
    /// A column that seems to tell up from down, and is not read.
    unused_states: Option<String>,
    planned: Planned,
}

impl Outages {
    pub(super) fn new(mapping: &Mapping, columns: &[Column<'_>]) -> Result<Self, ImportError> {
        require(mapping, &[START, END])?;
        let column = |role: Role| columns.get(mapping.column(role)?);
        let unused_states = columns
            .iter()
            .filter(|_| mapping.column(Role::State).is_none())
            .filter(|column| !mapping.filters.iter().any(|filter| filter.column == column.index))
            .find(|own| {
                marks_up_and_down(own, column(Role::End))
                    || alternates(own, [Role::Unit, Role::Start, Role::End].map(column))
            });
        Ok(Self {
            truth: column(Role::State)
                .and_then(|column| State::of_flag(column.name))
                .unwrap_or(State::Up),
            planned: Planned::new(mapping, columns),
            unused_states: unused_states.map(|column| quoted(column.name)),
        })
    }
}

/// Whether many rows begin as their unit's last one ends, and `column` flips between two values each time.
fn alternates(column: &Column<'_>, roles: [Option<&Column<'_>>; 3]) -> bool {
    let [Some(unit), Some(start), Some(end)] = roles else { return false };
    let rows = 0..column.cells.len();
    let flips = |&row: &usize| {
        rows.clone().any(|last| {
            end.cells[last] == start.cells[row]
                && start.cells[last] != start.cells[row]
                && unit.cells[last] == unit.cells[row]
                && column.cells[last] != column.cells[row]
        })
    };
    !column.is_date
        && column.distinct() == 2
        && rows.clone().filter(flips).count() >= (rows.len() / 3).max(2)
}

impl Reading for Outages {
    fn read<'a>(&mut self, row: &Row<'a>, ledger: &mut Ledger) -> Result<(), Fault<'a>> {
        let state = if row.has(Role::State) {
            self.truth.read(row.text(Role::State))
        } else {
            Some(State::Down)
        };
        match state {
            Some(State::Down) => ledger.add_outage(row).inspect(|()| self.planned.add(row)),
            Some(State::Up | State::Unchanged) => {
                let (start, end) = row.interval()?;
                ledger.observe(row, start, end);
                ledger.sightings.is_continuous = true;
                Err(row.skip(Reason::NotAFailure, Role::State))
            }
            None => Err(row.skip(Reason::UnknownEvent, Role::State)),
        }
    }

    fn finish(&mut self, ledger: &mut Ledger) -> Result<(), ReadError> {
        ledger.doubts.extend(self.planned.doubt());
        ledger.doubts.extend(self.unused_states.take().map(|name| {
            format!(
                "The column {name} seems to mark rows as up or down, yet every row was read as an outage. \
                 Filter on it, and keep the value that means down."
            )
        }));
        Ok(())
    }
}
