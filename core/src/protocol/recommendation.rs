//! The interval to use, and how much the choice matters.

use alloc::vec::Vec;

use super::{Curves, Trial};
use crate::math::rank;
use crate::simulation::Estimate;
use crate::units::Time;

/// A difference in useful work below this share is not worth changing an interval for.
const NEGLIGIBLE: f64 = 0.001;

/// What the runs recommend.
#[derive(Clone, Copy, Debug)]
pub struct Recommendation<'a> {
    /// The interval, with its runs.
    pub trial: &'a Trial,
    /// Whether that is the scenario's own interval, because no other is measurably better.
    pub is_given: bool,
    /// The shortest and the longest interval tried that do as well.
    pub as_good: (Time, Time),
}

impl Curves {
    /// The plan's best period, if the system is the plan's. Otherwise the middle of the intervals
    /// that cannot be told from the one with the most useful work.
    pub fn recommendation(&self) -> Recommendation<'_> {
        let given = self.given();
        let shortest = self.given().parameters.shortest_interval;
        let tried = || {
            self.by_interval()
                .iter()
                .filter(|trial| trial.parameters.interval >= shortest)
                .chain([given])
        };
        let top = self.planned().unwrap_or_else(|| {
            tried().fold(
                given,
                |top, trial| if trial.useful.mean() > top.useful.mean() { trial } else { top },
            )
        });
        let is_as_good = |trial: &Trial| {
            // With nothing derived, the closed form is exact, and the runs only add noise.
            if self.planned().is_some() {
                return top.parameters.closed_form_share() - trial.parameters.closed_form_share()
                    <= NEGLIGIBLE;
            }
            let gap = paired_gap(top, trial);
            gap.mean() <= gap.half_width().max(NEGLIGIBLE)
        };
        let mut good: Vec<&Trial> =
            tried().filter(|trial| is_as_good(trial)).chain(self.planned()).collect();
        rank(&mut good, |trial| -trial.parameters.interval.seconds());
        let is_given = is_as_good(given);
        Recommendation {
            trial: if is_given { given } else { self.planned().unwrap_or(good[good.len() / 2]) },
            is_given,
            as_good: (good[0].parameters.interval, good[good.len() - 1].parameters.interval),
        }
    }
}

/// How much more useful work `top` has than `other`, run by run. Each pair met the same failures.
fn paired_gap(top: &Trial, other: &Trial) -> Estimate {
    let mut gap = Estimate::default();
    top.runs.iter().zip(&other.runs).for_each(|(top, other)| gap.add(top - other));
    gap
}
