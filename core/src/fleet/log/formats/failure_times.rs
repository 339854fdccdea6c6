//! Failure times alone, which give an MTBF and no repair time.

use alloc::{format, string::String};

use super::reading::{Reading, Recognition, START, require};
use super::traits::{Records, Traits};
use crate::fleet::ReadError;
use crate::fleet::log::columns::Column;
use crate::fleet::log::guess::Guess;
use crate::fleet::log::ledger::Ledger;
use crate::fleet::log::row::{Fault, Row};
use crate::fleet::log::states::State;
use crate::fleet::log::{ImportError, Mapping, Role};
use crate::units::format::quoted;

pub(super) const TRAITS: Traits = Traits {
    roles: &[Role::Unit, Role::Chassis, Role::Rack, Role::System, Role::Start, Role::Cause],
    records: Records::Failures,
    ..Traits::USUAL
};

/// Words of a heading that say that the rows are failures.
const FAILURE: &str = "fail failed failure failures fault crash down outage incident cause reason error xid interruption replaced";

pub(super) fn recognise(guess: &mut Guess<'_>) -> Recognition {
    let is_recognised = guess.start().is_some();
    guess.unit();
    guess.cause();
    is_recognised.into()
}

pub(super) struct FailureTimes {
    doubt: Option<String>,
}

impl FailureTimes {
    pub(super) fn new(mapping: &Mapping, columns: &[Column<'_>]) -> Result<Self, ImportError> {
        require(mapping, &[START])?;
        let is_down = |cell: &str| State::after(cell) == Some(State::Down);
        let has_ups = |column: &&Column<'_>| {
            column.mostly(|cell| cell.len() < 24)
                && column.any(|cell| State::after(cell) == Some(State::Up))
        };
        let is_plain = columns.len() <= 2
            || columns.iter().any(|column| {
                column.has(FAILURE) || column.filled().count() > 0 && column.filled().all(is_down)
            });
        let doubt = match columns.iter().filter(|column| column.has("state status event action")).find(has_ups) {
            _ if !mapping.filters.is_empty() => None,
            Some(column) => Some(format!(
                "The column {} has states that are no failure, yet every row was counted as one. Filter on it.",
                quoted(column.name)
            )),
            None if is_plain => None,
            None => Some("Every row was counted as a failure, though no heading says that they are. Filter out any that are not.".into()),
        };
        Ok(Self { doubt })
    }
}

impl Reading for FailureTimes {
    fn read<'a>(&mut self, row: &Row<'a>, ledger: &mut Ledger) -> Result<(), Fault<'a>> {
        ledger.add_outage(row)
    }

    fn finish(&mut self, ledger: &mut Ledger) -> Result<(), ReadError> {
        ledger.doubts.extend(self.doubt.take());
        Ok(())
    }
}
