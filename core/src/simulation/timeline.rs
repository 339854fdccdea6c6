//! One run, recorded in equal steps of time.

use alloc::vec::Vec;

use super::cases::Turn;
use super::setup::Purpose;
use super::{Cases, Refusal, Run};
use crate::scenario::Cluster;
use crate::task::{Status, Task};
use crate::units::Time;

/// About one for each pixel of a chart.
const MOMENTS: usize = 600;
/// The length of the record, in mean repair times.
const REPAIRS: f64 = 7.0;

/// What happened in one step of a timeline.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Moment {
    /// The step's start, from the end of the warm-up.
    pub start: Time,
    /// The most blocks that were down in one zone. Each takes up a spare.
    pub blocks_down: u32,
    /// Interruptions of the job.
    pub interruptions: u32,
    /// How long the job was blocked.
    pub blocked: Time,
}

/// A record of one run, with inputs drawn from their ranges and no drift.
pub struct Timeline {
    run: Run,
    start: Time,
    warm: bool,
    /// The length of each step.
    pub step: Time,
    /// The steps so far.
    pub moments: Vec<Moment>,
}

impl Timeline {
    /// Prepares a record of one of `cases`, which the seed picks.
    pub fn new(cases: &Cases) -> Result<Self, Refusal> {
        let only = Turn { index: 0, count: 1, first_band: 0 };
        let (setup, _) = cases.draw(only, &mut cases.any().random(Purpose::Timeline, 1));
        let length = (setup.longest_repair() * REPAIRS)
            .max((setup.failure_rate().interval() * 30.0).min(setup.horizon()));
        Refusal::check(setup.events_in(setup.warm_up() + length), "Simulate fewer zones.")?;
        Ok(Self {
            run: Run::new(setup),
            start: setup.warm_up(),
            warm: false,
            step: length / MOMENTS as f64,
            moments: Vec::new(),
        })
    }

    /// The cluster that was drawn.
    pub fn cluster(&self) -> &Cluster {
        &self.run.setup().model.cluster
    }
}

impl Task for Timeline {
    fn step(&mut self) -> Status {
        if self.moments.len() == MOMENTS {
            return Status::Done;
        }
        let start = self.step * self.moments.len() as f64;
        let end = if self.warm { self.start + start + self.step } else { self.start };
        if self.run.advance(end) == Status::Done {
            let moment = Moment {
                start,
                blocks_down: self.run.take_peak_down(),
                interruptions: core::mem::take(&mut self.run.workload.interruptions),
                blocked: core::mem::take(&mut self.run.workload.blocked_time),
            };
            self.moments.extend(core::mem::replace(&mut self.warm, true).then_some(moment));
        }
        Status::Working
    }

    fn progress(&self) -> f64 {
        self.moments.len() as f64 / MOMENTS as f64
    }
}
