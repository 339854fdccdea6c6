//! The ways in which a job recovers. Each is one variant of [`Recovery`], with its formulas in one file.

mod dropped;
mod elastic;
mod formulas;
mod synchronous;

pub(super) use formulas::{Formulas, Level, PlacedJob, Running};

use crate::scenario::Recovery;

impl Recovery {
    pub(super) fn formulas(self) -> &'static dyn Formulas {
        match self {
            Self::Synchronous => &synchronous::Synchronous,
            Self::Elastic => &elastic::Elastic,
        }
    }

    /// Whether a failure of a tray or a rack sends the whole job back to its checkpoint.
    pub fn rolls_back_on_faults(self) -> bool {
        self.formulas().rolls_back_on_faults()
    }
}
