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
pub trait Reading: Send + Sync {
    fn read<'a>(&mut self, row: &Row<'a>, ledger: &mut Ledger) -> Result<(), Fault<'a>>;

    /// The bearing of `row`, which has `value` where the filter wants another.
    fn bearing(&mut self, _row: &Row<'_>, _value: &str) -> Bearing {
        Bearing::OnWindow
    }

    /// Adds what only all the rows together show.
    fn finish(&mut self, ledger: &mut Ledger) -> Result<(), ReadError>;
}

/// Some roles of which a format needs one, what they hold, and a heading that would be understood.
pub(super) struct Need(
    pub(super) &'static [Role],
    pub(super) &'static str,
    pub(super) &'static str,
);

pub(super) const START: Need =
    Need(&[Role::Start], "the start of an outage or the time of a failure", "start");
pub(super) const END: Need = Need(&[Role::End, Role::Duration], "the end or the duration", "end");
pub(super) const UNIT: Need = Need(&[Role::Unit], "the unit that was down", "node");
pub(super) const STATE: Need = Need(&[Role::State], "the state", "state");

pub(super) fn require(mapping: &Mapping, needs: &[Need]) -> Result<(), ImportError> {
    let unmet = needs
        .iter()
        .find(|Need(roles, ..)| roles.iter().all(|&role| mapping.column(role).is_none()));
    unmet.map_or(Ok(()), |&Need(_, what, heading)| Err(ImportError::NeedsColumn(what, heading)))
}
