//! How much the finishing time of one job varies from run to run.

use alloc::vec::Vec;

use super::setup::Purpose;
use super::{Refusal, Run, Setup};
use crate::math::quantile;
use crate::plan::StrategyReport;
use crate::task::{Status, Task};
use crate::units::Time;

/// With so many, twenty runs lie beyond each of the 5th and the 95th percentile.
const RUNS: u32 = 400;
/// A run is given up after this many times the job's uninterrupted length.
const PATIENCE: f64 = 20.0;

/// The finishing times of many runs of the same job.
///
/// Under drift, each run keeps one multiplier from start to end, which gives the widest spread.
pub struct Finishing {
    setup: Setup,
    /// How long the job takes with no pause.
    work: Time,
    /// The current run, and the work at which it ends once it is warm.
    current: Option<(Run, Option<Time>)>,
    /// Finishing times in seconds, in rising order. A run that was given up counts as infinite.
    seconds: Vec<f64>,
}

impl Finishing {
    /// Prepares runs of a job that would take `ideal` on every GPU of the cluster, at gains of 1.
    pub fn new(setup: &Setup, report: &StrategyReport, ideal: Time) -> Result<Self, Refusal> {
        let work = ideal / (setup.job_share() * report.hardware_gain * report.model_gain);
        let likely = (ideal * (setup.model.cluster.hardware.total_gpus() / report.goodput()))
            .min(work * PATIENCE);
        Refusal::check(
            setup.events_in(setup.warm_up() + likely) * f64::from(RUNS),
            "Shorten the job.",
        )?;
        Ok(Self { setup: setup.clone(), work, current: None, seconds: Vec::new() })
    }

    /// The finishing times so far, in rising order.
    pub fn times(&self) -> impl ExactSizeIterator<Item = Time> {
        self.seconds.iter().copied().map(Time::from_seconds)
    }

    /// The time within which `share` of the runs finish.
    pub fn quantile(&self, share: f64) -> Time {
        quantile(&self.seconds, share).map_or(Time::NEVER, Time::from_seconds)
    }

    /// The share of runs that finish by `deadline`.
    pub fn chance_by(&self, deadline: Time) -> f64 {
        self.seconds.partition_point(|&seconds| seconds <= deadline.seconds()) as f64
            / self.seconds.len().max(1) as f64
    }
}

impl Task for Finishing {
    fn step(&mut self) -> Status {
        let index = self.seconds.len() as u32;
        if index == RUNS {
            return Status::Done;
        }
        let (run, target) = self.current.get_or_insert_with(|| {
            let mut random = self.setup.random(Purpose::Finishing, index);
            let drift =
                self.setup.drift_at((f64::from(index) + random.uniform()) / f64::from(RUNS));
            (Run::with(&self.setup, drift, random), None)
        });
        let start = self.setup.warm_up();
        let limit = self.setup.warm_up() + self.work * PATIENCE;
        match (run.advance(if target.is_some() { limit } else { start }, *target), *target) {
            (Status::Working, _) => {}
            (Status::Done, None) => *target = Some(run.work() + self.work),
            (Status::Done, Some(_)) => {
                let seconds = if run.now < limit { run.now - start } else { Time::NEVER }.seconds();
                self.seconds
                    .insert(self.seconds.partition_point(|&other| other <= seconds), seconds);
                self.current = None;
            }
        }
        Status::Working
    }

    fn progress(&self) -> f64 {
        self.seconds.len() as f64 / f64::from(RUNS)
    }
}
