//! What each format provides.

use alloc::string::String;

use crate::fleet::ReadError;
use crate::fleet::log::ledger::Ledger;
use crate::fleet::log::row::{Fault, Row};
use crate::fleet::log::{ImportError, Mapping, Role};

/// Whether a table has a format.
pub enum Recognition {
    Yes,
    No,
    /// It looks like it, but cannot be used. This says why, and how to get what can.
    Unusable(String),
}

impl From<bool> for Recognition {
    fn from(is_recognised: bool) -> Self {
        if is_recognised { Self::Yes } else { Self::No }
    }
}

/// What becomes of a row that a filter on causes would leave out.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Bearing {
    /// It counts towards the window alone.
    OnWindow,
    /// It is read all the same, since it carries on or ends an outage and has no cause of its own.
    OnOutage,
    /// It would not have been read anyway.
    None,
}

/// Reads the rows of one format.
pub trait Reading {
    fn read<'a>(&mut self, row: &Row<'a>, ledger: &mut Ledger) -> Result<(), Fault<'a>>;

    /// The bearing of `row`, which has `value` where the filter wants another.
    fn bearing(&mut self, _row: &Row<'_>, _value: &str) -> Bearing {
        Bearing::OnWindow
    }

    /// Adds what only all the rows together show.
    fn finish(&mut self, ledger: &mut Ledger) -> Result<(), ReadError>;
}

/// A column that a format cannot do without.
pub(super) struct Need {
    /// Any one of these will do.
    pub(super) roles: &'static [Role],
    pub(super) holds: &'static str,
}

pub(super) const START: Need =
    Need { roles: &[Role::Start], holds: "the start of an outage or the time of a failure" };
pub(super) const END: Need =
    Need { roles: &[Role::End, Role::Duration], holds: "the end or the duration" };
pub(super) const UNIT: Need = Need { roles: &[Role::Unit], holds: "the unit that was down" };
pub(super) const STATE: Need = Need { roles: &[Role::State], holds: "the state" };

pub(super) fn require(mapping: &Mapping, needs: &[Need]) -> Result<(), ImportError> {
    let unmet =
        needs.iter().find(|need| need.roles.iter().all(|&role| mapping.column(role).is_none()));
    unmet.map_or(Ok(()), |need| Err(ImportError::NeedsColumn(need.holds, need.roles[0])))
}
