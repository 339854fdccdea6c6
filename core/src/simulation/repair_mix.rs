//! The paper's Figure 6: may two kinds of repair be folded into one mean time to repair?

use alloc::{vec, vec::Vec};

use super::{Refusal, Study};
use crate::input::{Input, Section};
use crate::scenario::{Editor, Inputs, Scenario, Strategies, Strategy};
use crate::task::{Status, Task};

const SHARES: [f64; 6] = [0.0, 0.2, 0.4, 0.6, 0.8, 0.95];

/// The formula's relative error at one share of automatic repairs.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct MixPoint {
    /// The share of repairs that are automatic (ε).
    pub automatic_share: f64,
    /// Whether the two kinds were simulated apart, and not as one composite process.
    pub separate: bool,
    /// The error, relative to the simulation.
    pub error: f64,
    /// Half the width of its 95% interval.
    pub half_width: f64,
}

/// Studies of one strategy over ε, where MTTR = ε·automatic + (1 − ε)·ticket.
///
/// A ticket takes the scenario's time to repair. Each model meets the hardware that it assumes,
/// and nothing else is relaxed, so that only the mix can cause an error.
pub struct RepairMix {
    /// The studies still to run, the next one last.
    studies: Vec<(f64, bool, Study)>,
    /// The results so far.
    pub points: Vec<MixPoint>,
}

impl RepairMix {
    /// Prepares the studies of `strategy`.
    pub fn new(scenario: &Scenario, strategy: Strategy) -> Result<Self, Refusal> {
        let mut base =
            scenario.only(|section| section.feeds_plan() || section == Section::Simulation);
        base.set_strategies(Strategies::Listed(vec![strategy]))
            .map_err(|error| Refusal(alloc::format!("{error}")))?;
        base.set_nearest(Input::Hardware, 1.0 - scenario.value(Input::Model));
        let (automatic, ticket) = (scenario.value(Input::AutoRepair), scenario.value(Input::Mttr));
        base.set_nearest(Input::AutoRepair, automatic);

        let mut studies = Vec::new();
        for share in SHARES.into_iter().rev() {
            for separate in [true, false] {
                base.set_nearest(Input::Mttr, share * automatic + (1.0 - share) * ticket);
                base.set_nearest(Input::AutoShare, if separate { share } else { 0.0 });
                studies.push((share, separate, Study::new(&base)?));
            }
        }
        Ok(Self { studies, points: Vec::new() })
    }
}

impl Task for RepairMix {
    fn step(&mut self) -> Status {
        let Some((automatic_share, separate, study)) = self.studies.last_mut() else {
            return Status::Done;
        };
        if study.step() == Status::Done {
            let comparison = &study.comparisons[0];
            let half_width = comparison.simulated.half_width() / comparison.simulated.mean();
            self.points.push(MixPoint {
                automatic_share: *automatic_share,
                separate: *separate,
                error: comparison.error(),
                half_width,
            });
            self.studies.pop();
        }
        Status::Working
    }

    fn progress(&self) -> f64 {
        self.points.len() as f64 / (self.points.len() + self.studies.len()) as f64
    }
}
