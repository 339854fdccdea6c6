//! Which rows a user's filters keep, and what that does to the window.

use alloc::vec::Vec;

use super::columns::Column;
use super::guess::{CAUSE, names_systems};
use super::row::Row;
use super::{Filter, Mapping, Role};

/// A unit must come up again so often before its column is seen to belong with another.
const REPEATS: usize = 5;

/// What the filters make of a row.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Verdict<'a> {
    Kept,
    /// It has another cause, with this value, but shows that the fleet was being watched.
    OtherCause(&'a str),
    /// It is from another system, which may have been watched at other times.
    OtherSystem(&'a str),
}

#[derive(Default)]
pub(super) struct Filters {
    systems: Vec<Filter>,
    causes: Vec<Filter>,
}

impl Filters {
    pub(super) fn new(mapping: &Mapping, columns: &[Column<'_>]) -> Self {
        let unit = mapping.column(Role::Unit).and_then(|unit| columns.get(unit));
        let divides_units = |column: &Column<'_>| {
            unit.is_some_and(|unit| {
                unit.index != column.index
                    && unit.filled().count() >= unit.distinct() + REPEATS
                    && unit.determines(column)
            })
        };
        let picks_system = |filter: &Filter| {
            mapping.column(Role::System) == Some(filter.column)
                || columns.get(filter.column).is_some_and(|column| {
                    names_systems(column)
                        || column.has("partition pool fleet")
                        || !column.has(CAUSE) && !column.has("failed") && divides_units(column)
                })
        };
        let (systems, causes) = mapping.filters.iter().cloned().partition(picks_system);
        Self { systems, causes }
    }

    pub(super) fn judge<'a>(&self, row: &Row<'a>) -> Verdict<'a> {
        let failed = |filters: &[Filter]| {
            filters.iter().find_map(|filter| {
                Some(row.cell(Some(filter.column)))
                    .filter(|value| value.eq_ignore_ascii_case(filter.value.trim()) != filter.keep)
            })
        };
        let other_cause = || failed(&self.causes).map(Verdict::OtherCause);
        failed(&self.systems)
            .map(Verdict::OtherSystem)
            .or_else(other_cause)
            .unwrap_or(Verdict::Kept)
    }
}
