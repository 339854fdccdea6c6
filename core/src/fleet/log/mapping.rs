//! How a table is to be read: its format, and which column holds what.

use alloc::{string::String, vec::Vec};
use core::ops::{Index, IndexMut};

use super::DateOrder;
use crate::choice::{Choice, choice};
use crate::units::TimeUnit;

choice! {
    /// What the rows of a log stand for.
    ///
    /// ```
    /// # use sparewise_core::LogFormat;
    /// assert_eq!("jobs".parse(), Ok(LogFormat::SlurmJobs));
    /// ```
    #[non_exhaustive]
    Format {
        Outages "outages" "outages",
        Events "events" "down and up events",
        SlurmEvents "slurm" "Slurm node events",
        SlurmJobs "jobs" "Slurm jobs",
        Series "series" "a series of up and down samples",
        FailureTimes "failures" "failure times",
    }
}

choice! {
    /// What a column of a log can hold. [`LogOptions`](crate::LogOptions) has an example.
    #[non_exhaustive]
    Role {
        /// The node or tray, or a list of them.
        Unit "unit" "Node",
        /// What tells apart units of the same name within a rack, such as their enclosure.
        Chassis "chassis" "Chassis",
        /// What tells apart those within a system.
        Rack "rack" "Rack",
        /// The cluster or site, which may have been watched at other times than the rest.
        System "system" "System",
        /// When the outage or the job began, or the time of an event or a sample.
        Start "start" "Start or time",
        End "end" "End",
        Duration "duration" "Duration",
        /// Whether the unit was up or down, or how a job ended.
        State "state" "State",
        /// Which of a unit's health checks or metrics the row is about.
        Check "check" "Check",
        Cause "cause" "Cause",
        Job "job" "Job",
        /// How many nodes a job had.
        Size "size" "Node count",
    }
}

/// The column of each role.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Roles([Option<usize>; Role::ALL.len()]);

impl Roles {
    /// Whether `column` has a role.
    pub(super) fn uses(&self, column: usize) -> bool {
        self.0.contains(&Some(column))
    }
}

impl Index<Role> for Roles {
    type Output = Option<usize>;
    fn index(&self, role: Role) -> &Option<usize> {
        &self.0[role as usize]
    }
}

impl IndexMut<Role> for Roles {
    fn index_mut(&mut self, role: Role) -> &mut Option<usize> {
        &mut self.0[role as usize]
    }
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
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mapping {
    /// What its rows stand for.
    pub format: Format,
    /// The column of each role. Only those of the format are read.
    pub roles: Roles,
    /// The order of day, month and year, if the user has said.
    pub date_order: Option<DateOrder>,
    /// The unit of times and durations that are plain numbers, if the user has said.
    pub time_unit: Option<TimeUnit>,
    /// The rows to use: those that pass every filter.
    pub filters: Vec<Filter>,
    /// The roles that the user has given out, which have no rivals.
    pub(super) given: Vec<Role>,
}

impl Mapping {
    pub(super) fn new(format: Format, roles: Roles) -> Self {
        Self {
            format,
            roles,
            date_order: None,
            time_unit: None,
            filters: Vec::new(),
            given: Vec::new(),
        }
    }

    /// Takes the format and the columns of `other`, and keeps the rest.
    pub fn reformat(&mut self, other: Self) {
        (self.format, self.roles, self.given) = (other.format, other.roles, other.given);
    }

    /// Gives `role` to `column`, which loses any other that was guessed. A duration is read only where there is no end, so it takes that one's place.
    pub fn assign(&mut self, role: Role, column: Option<usize>) {
        for &other in Role::ALL {
            if self.roles[other] == column && !self.given.contains(&other) {
                self.roles[other] = None;
            }
        }
        self.roles[role] = column;
        self.given.push(role);
        match (role, column) {
            (Role::Duration, Some(_)) => self.roles[Role::End] = None,
            (Role::End, Some(_)) => self.roles[Role::Duration] = None,
            _ => {}
        }
    }

    /// The column that has `role`, if the format reads that.
    pub fn column(&self, role: Role) -> Option<usize> {
        self.roles[role].filter(|_| self.format.roles().contains(&role))
    }
}
