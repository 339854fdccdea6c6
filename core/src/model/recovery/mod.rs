//! The ways in which a job gets through failures. Each is one variant of [`Regime`], with its formulas in one file.

mod dropped;
mod elastic;
mod formulas;
mod several;
mod shrinking;
mod synchronous;

pub(super) use formulas::{Formulas, Level, PlacedJob, Running};

use super::{Growth, Regime};

impl Regime {
    pub(super) fn formulas(self) -> &'static dyn Formulas {
        match self {
            Self::Synchronous => &synchronous::Synchronous,
            Self::Elastic => &elastic::Elastic,
            Self::Shrinking(Growth::AtOnce) => &shrinking::Shrinking(Growth::AtOnce),
            Self::Shrinking(Growth::AtRestart) => &shrinking::Shrinking(Growth::AtRestart),
            Self::Several => &several::Several,
        }
    }
}
