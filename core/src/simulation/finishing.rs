//! How much the finishing time of one job varies from run to run.

use alloc::vec::Vec;

use super::cases::Turn;
use super::setup::Purpose;
use super::{Cases, Refusal, Run, Setup};
use crate::math::quantile;
use crate::plan::StrategyReport;
use crate::scenario::Strategy;
use crate::task::{Status, Task};
use crate::units::Time;

/// With so many, twenty runs lie beyond each of the 5th and the 95th percentile.
const LEAST_RUNS: u32 = 400;
/// A run is given up after this many times the job's uninterrupted length.
const PATIENCE: f64 = 20.0;
/// A run goes on for at least this share of that length at a time, so it ends at most so much too late.
const LEAST_LEG: f64 = 1e-3;

/// A run in progress. It goes on in legs, each as long as the work that is left, which it cannot outrun.
struct Current {
    run: Run,
    /// The end of the present leg.
    until: Time,
    /// The work at which the run ends, once it is warm.
    target: Option<Time>,
}

/// The finishing times of many runs of the same job.
///
/// Each run draws its inputs from their ranges. Under drift it keeps one multiplier from start to
/// end, which gives the widest spread.
pub struct Finishing {
    cases: Cases,
    strategy: Strategy,
    /// How long the job would take on every GPU of the cluster, with no pause and at gains of 1.
    ideal: Time,
    current: Option<Current>,
    /// Finishing times in seconds, in rising order. A run that was given up counts as infinite.
    seconds: Vec<f64>,
}

impl Finishing {
    /// Prepares runs of a job that would take `ideal` on every GPU of the cluster, at gains of 1.
    pub fn new(cases: Cases, report: &StrategyReport, ideal: Time) -> Result<Self, Refusal> {
        let runs =
            Self { cases, strategy: report.into(), ideal, current: None, seconds: Vec::new() };
        let events = runs.cases.mean(|setup| {
            let likely = ideal * (setup.model.cluster.hardware.total_gpus() / report.goodput());
            setup.events_in(setup.warm_up() + likely.min(runs.work(setup) * PATIENCE))
        });
        Refusal::check(events * f64::from(runs.count()), "Shorten the job.")?;
        Ok(runs)
    }

    /// The number of runs, in which every case comes equally often.
    fn count(&self) -> u32 {
        LEAST_RUNS.next_multiple_of(self.cases.count())
    }

    /// How long the job of `setup` takes with no pause.
    fn work(&self, setup: &Setup) -> Time {
        let cluster = &setup.model.cluster;
        let share = setup.job_share() * (cluster.hardware.total_gpus() / cluster.asked_gpus());
        self.ideal / (share * cluster.gains(&self.strategy).speed())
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
        if index == self.count() {
            return Status::Done;
        }
        let Current { mut run, until, target } = self.current.take().unwrap_or_else(|| {
            let mut random = self.cases.any().random(Purpose::Finishing, index);
            let turn = Turn { index, count: self.count(), first_band: 0 };
            let (setup, drift) = self.cases.draw(turn, &mut random);
            Current { run: Run::with(setup, drift, random), until: setup.warm_up(), target: None }
        });
        if run.advance(until) == Status::Working {
            self.current = Some(Current { run, until, target });
            return Status::Working;
        }
        let work = self.work(run.setup());
        let target = target.unwrap_or(run.work() + work);
        let left = target - run.work();
        let taken = until - run.setup().warm_up();
        if left > Time::ZERO && taken < work * PATIENCE {
            self.current = Some(Current {
                run,
                until: until + left.max(work * LEAST_LEG),
                target: Some(target),
            });
        } else {
            let seconds = if left > Time::ZERO { Time::NEVER } else { taken + left }.seconds();
            self.seconds.insert(self.seconds.partition_point(|&other| other <= seconds), seconds);
        }
        Status::Working
    }

    fn progress(&self) -> f64 {
        self.seconds.len() as f64 / f64::from(self.count())
    }
}
