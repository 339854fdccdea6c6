//! Judges a fit on time that it has not seen: the advice from a log's first half, on its second.

use super::{ByMethod, Replay};

/// The two halves of a window.
#[derive(Clone, Debug, PartialEq)]
pub struct Backtest {
    /// The half that is fitted.
    pub first: Replay,
    /// The half that judges.
    pub second: Replay,
}

/// A number of spares, and what came of it in the second half.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Trial {
    /// The units held back.
    pub spares: u32,
    /// The share of time in which they were too few.
    pub short: f64,
    /// The CETT, before restarts and saves: the job's share of the fleet, while it is not short.
    pub cett: f64,
}

impl Backtest {
    /// The number with the most CETT by each reading of the first half.
    pub fn advice(&self) -> ByMethod<Trial> {
        let ByMethod { observed, independent, drifting } = self.first.best_spares();
        ByMethod {
            observed: self.trial(observed),
            independent: self.trial(independent),
            drifting: self.trial(drifting),
        }
    }

    /// The number that would have been best.
    pub fn hindsight(&self) -> Trial {
        self.trial(self.second.best_spares().observed)
    }

    fn trial(&self, spares: u32) -> Trial {
        let short = self.second.short(spares).observed;
        Trial { spares, short, cett: self.second.cett(spares, short) }
    }
}
