//! What each format states about its logs, so that no other code asks which format a log has.

use crate::fleet::log::Role;
use crate::fleet::log::columns::Column;
use crate::fleet::log::guess::contests_unit;
use crate::fleet::log::window::OneDayExport;
use crate::units::TimeUnit;

/// What a log records.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Records {
    /// When units went down, and when they came back.
    Outages,
    /// When units failed, and nothing of their repair.
    Failures,
    /// The runs of jobs, each with its number of nodes.
    Jobs,
}

/// What holds for every log of one format.
#[derive(Clone, Copy)]
pub struct Traits {
    /// The roles that it reads.
    pub roles: &'static [Role],
    pub records: Records,
    /// The unit of durations that are plain numbers, if the format fixes one.
    pub duration_unit: Option<TimeUnit>,
    /// Whether a table in which no column names the unit has a column for each unit.
    pub may_be_wide: bool,
    /// Whether rows that name no unit are normal, and no sign of a wrong column.
    pub has_rows_without_unit: bool,
    /// Whether a unit's rows should follow one another, so that many overlaps are a sign of a wrong column.
    pub has_disjoint_rows: bool,
    /// Whether a column could have a role that is no time, given the role, the column that has it and the other.
    pub(in super::super) could_hold: fn(Role, &Column<'_>, &Column<'_>) -> bool,
    /// The program that writes it, if that gives one day unless it is asked for more.
    pub one_day_export: Option<OneDayExport>,
}

impl Traits {
    /// What a format has unless it states otherwise.
    pub(super) const USUAL: Self = Self {
        roles: &[],
        records: Records::Outages,
        duration_unit: None,
        may_be_wide: false,
        has_rows_without_unit: false,
        has_disjoint_rows: false,
        could_hold: |role, holder, column| role == Role::Unit && contests_unit(holder, column),
        one_day_export: None,
    };
}
