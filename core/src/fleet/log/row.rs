//! One row of a table, seen through a mapping.

use alloc::borrow::Cow;
use alloc::format;

use super::columns::{Column, is_number};
use super::hosts::{HostList, MAX_HOSTS};
use super::mapping::Roles;
use super::times::is_open_end;
use super::{Clock, Mapping, Role};
use crate::fleet::ReadError;
use crate::fleet::table::{Reason, Table};
use crate::units::format::{quoted, whole};
use crate::units::{Time, TimeUnit};

/// Why a row adds nothing.
pub(super) enum Fault<'a> {
    /// It is left out, for this reason and because of this text.
    Skip(Reason, &'a str),
    /// The whole log cannot be used.
    Refuse(ReadError),
}

/// Where each role's text is.
#[derive(Clone, Copy, Default)]
pub(super) struct Places {
    roles: Roles,
    /// For a date whose time of day is in the next column, that column.
    times_of_day: Roles,
    /// Whether the end is only a time of day, which follows the start within a day.
    ends_by_clock: bool,
}

impl Places {
    pub(super) fn new(mapping: &Mapping, columns: &[Column<'_>]) -> Self {
        let mut places = Self::default();
        for &role in mapping.format.roles() {
            places.roles[role] = mapping.roles[role];
        }
        for role in [Role::Start, Role::End] {
            if let Some([date, next, ..]) =
                places.roles[role].and_then(|column| columns.get(column..))
                && !date.any(has_time_of_day)
                && !places.roles.uses(next.index)
                && next.is_time_of_day()
            {
                places.times_of_day[role] = Some(next.index);
            }
        }
        let end = places.roles[Role::End].and_then(|column| columns.get(column));
        places.ends_by_clock = end.is_some_and(|end| !end.is_date && end.is_time_of_day());
        places
    }
}

/// Whether `cell` has a clock, or is a number that is longer than a date such as 20250131, as an epoch time is.
fn has_time_of_day(cell: &str) -> bool {
    cell.contains(':') || cell.len() > 8 && is_number(cell)
}

#[derive(Clone, Copy)]
pub(super) struct Row<'a> {
    pub(super) table: &'a Table,
    pub(super) index: usize,
    pub(super) cells: &'a [&'a str],
    pub(super) places: &'a Places,
    pub(super) clock: Clock,
}

impl<'a> Row<'a> {
    pub(super) fn has(&self, role: Role) -> bool {
        self.places.roles[role].is_some()
    }

    pub(super) fn line(&self) -> u32 {
        self.table.line(self.index)
    }

    /// The text of `column`, which is empty if there is none.
    pub(super) fn cell(&self, column: Option<usize>) -> &'a str {
        column.and_then(|column| self.cells.get(column)).unwrap_or(&"")
    }

    pub(super) fn text(&self, role: Role) -> &'a str {
        self.cell(self.places.roles[role])
    }

    /// The text of a time, with its time of day if that has a column of its own.
    pub(super) fn time_text(&self, role: Role) -> Cow<'a, str> {
        match (self.text(role), self.cell(self.places.times_of_day[role])) {
            (clock, _) if role == Role::End && self.places.ends_by_clock && clock.contains(':') => {
                let date = self.text(Role::Start).split([' ', 'T']).next().unwrap_or_default();
                format!("{date} {clock}").into()
            }
            (date, "") => date.into(),
            (date, _) if is_open_end(date) => date.into(),
            (date, time_of_day) => format!("{date} {time_of_day}").into(),
        }
    }

    pub(super) fn skip(&self, reason: Reason, role: Role) -> Fault<'a> {
        Fault::Skip(reason, self.text(role))
    }

    pub(super) fn start(&self) -> Result<Time, Fault<'a>> {
        self.clock
            .parse_start(&self.time_text(Role::Start))
            .ok_or_else(|| self.skip(Reason::BadTime, Role::Start))
    }

    /// The start and the end, which is never for what is still open, and the start if the format has none.
    pub(super) fn interval(&self) -> Result<(Time, Time), Fault<'a>> {
        let start = self.start()?;
        let duration = self.text(Role::Duration);
        let end = if self.has(Role::End) {
            self.clock
                .parse_end(&self.time_text(Role::End), start)
                .ok_or_else(|| self.skip(Reason::BadTime, Role::End))?
        } else if self.has(Role::Duration) {
            match self.clock.parse_duration(duration) {
                Some(length) if length >= Time::ZERO => start + length,
                _ if is_open_end(duration) => Time::NEVER,
                _ => return Err(self.skip(Reason::BadTime, Role::Duration)),
            }
        } else {
            start
        };
        let is_next_day = self.places.ends_by_clock && end < start;
        let end = if is_next_day { end + TimeUnit::Day.times(1.0) } else { end };
        if end < start {
            Err(self.skip(Reason::EndsBeforeStart, Role::Unit))
        } else {
            Ok((start, end))
        }
    }

    /// Its unit as a list of hosts, within the limit.
    pub(super) fn hosts(&self) -> Result<HostList<'a>, Fault<'a>> {
        let text = self.text(Role::Unit);
        let list = HostList::parse(text).ok_or(Fault::Skip(Reason::BadHostList, text))?;
        if list.count() <= MAX_HOSTS.into() {
            return Ok(list);
        }
        Err(Fault::Refuse(ReadError(format!(
            "Line {}: the host list {} stands for more than {} hosts, which is the limit.",
            self.line(),
            quoted(text),
            whole(MAX_HOSTS)
        ))))
    }
}
