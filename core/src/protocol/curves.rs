//! Useful work against the checkpoint interval and against the number of nodes.

use alloc::{vec, vec::Vec};

use super::{Ledger, Machine, Parameters, Phase};
use crate::input::Input;
use crate::math::Scale;
use crate::simulation::{Estimate, Refusal};
use crate::task::{Status, Task};
use crate::units::Time;

/// Enough runs at each point for an interval of its mean, and few enough for curves within a second.
const REPLICATIONS: u32 = 12;
/// Enough for a smooth curve on a logarithmic axis.
const POINTS: u32 = 13;

/// One system, and what its runs gave.
#[derive(Clone, Debug, PartialEq)]
pub struct Trial {
    /// The system.
    pub parameters: Parameters,
    /// The share of time that is useful work.
    pub useful: Estimate,
    /// The account of all its runs together.
    pub ledger: Ledger,
    /// The share of useful work in each.
    pub(super) runs: Vec<f64>,
    length: Time,
}

/// The protocol, summed up in the three times that the sparing model takes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Effective {
    /// The work between two checkpoints that succeed.
    pub period: Time,
    /// The pause for each of them, that of skipped ones included.
    pub save_time: Time,
    /// A successful restart, with its share of the reboots.
    pub restart_time: Time,
}

impl Trial {
    /// A system that has not been run yet. A run has 400 failures, or 2,000 intervals if those come sooner.
    pub fn new(parameters: Parameters) -> Self {
        let interval = parameters.interval;
        Self::beside(parameters, interval)
    }

    /// A trial with runs as long as at the interval `usual`, so that they meet the same failures.
    fn beside(parameters: Parameters, usual: Time) -> Self {
        let between_failures = (parameters.system_rate() + parameters.io_system_rate()).interval();
        let cycles =
            |interval: Time, count: f64| (interval + parameters.closed_form().save_time) * count;
        let length = (between_failures * 400.0)
            .min(cycles(usual, 2000.0).max(cycles(parameters.interval, 50.0)));
        Self {
            parameters,
            useful: Estimate::default(),
            ledger: Ledger::default(),
            runs: Vec::new(),
            length,
        }
    }

    /// Adds a run.
    pub fn replicate(&mut self) {
        let mut machine = Machine::new(&self.parameters, self.useful.count());
        machine.run_until(self.length);
        let useful = machine.ledger.useful() / machine.ledger.total();
        self.useful.add(useful);
        self.runs.push(useful);
        self.ledger.absorb(&machine.ledger);
    }

    /// The useful work of all nodes together, in nodes.
    pub fn useful_nodes(&self) -> f64 {
        self.useful.mean() * f64::from(self.parameters.nodes)
    }

    /// Its effective times, unless no checkpoint was ever finished.
    pub fn effective(&self) -> Option<Effective> {
        let ledger = &self.ledger;
        let checkpoints = Some(f64::from(ledger.checkpoints)).filter(|&count| count > 0.0)?;
        Some(Effective {
            period: self.parameters.interval * (1.0 + f64::from(ledger.skipped) / checkpoints),
            save_time: ledger.paused / checkpoints,
            restart_time: match ledger.recoveries {
                0 => self.parameters.closed_form().restart_time,
                count => (ledger.restarting + ledger.spent(Phase::Rebooting)) / f64::from(count),
            },
        })
    }
}

/// The runs behind the Checkpointing view. Every point meets the same random failures.
#[derive(Clone, Debug)]
pub struct Curves {
    /// The system as given, then the intervals, then the sizes, then perhaps the plan's best period.
    points: Vec<Trial>,
    runs: usize,
}

impl Curves {
    /// Prepares the curves around `given`.
    pub fn new(given: &Parameters) -> Result<Self, Refusal> {
        given.check()?;
        let along = |scale: Scale| {
            (0..POINTS).map(move |step| scale.value(f64::from(step) / f64::from(POINTS - 1)))
        };

        // An interval shorter than the background write only waits for it.
        let best = given
            .closed_form()
            .best_period(given.system_rate(), given.write_time().max(Time::from_seconds(1.0)));
        let best = given.planned_best.unwrap_or(best);
        let at = |interval: Time| Trial::beside(given.with_interval(interval), best);
        let mut points = vec![at(given.interval)];
        for seconds in along(Scale::logarithmic(best.seconds() / 8.0, best.seconds() * 8.0)) {
            points.push(at(Time::from_seconds(Input::Checkpoint.tidy(seconds, 2))));
        }

        // Total work peaks near the size at which a failure comes once in each cycle and restart.
        let form = given.closed_form();
        let exposed = given.interval * 0.5 + form.save_time + form.detect_time + form.restart_time;
        let size = f64::from(given.nodes);
        let peak = (1.0 / (given.node_rate * exposed)).clamp(4.0, 2.5e7);
        for nodes in
            along(Scale::logarithmic((peak / 16.0).min(size).max(1.0), (peak * 4.0).max(size)))
        {
            points.push(Trial::new(given.with_nodes(Input::Nodes.tidy(nodes, 3) as u32)));
        }
        points.extend(given.planned_best.map(at));
        Ok(Self { points, runs: 0 })
    }

    /// Whether every point has had enough runs for a confidence interval.
    pub fn has_intervals(&self) -> bool {
        self.points.iter().all(|point| point.useful.half_width().is_finite())
    }

    /// The system as it was given.
    pub fn given(&self) -> &Trial {
        &self.points[0]
    }

    /// The same system at rising intervals.
    pub fn by_interval(&self) -> &[Trial] {
        &self.points[1..=POINTS as usize]
    }

    /// The same system at rising sizes.
    pub fn by_size(&self) -> &[Trial] {
        &self.points[1 + POINTS as usize..=2 * POINTS as usize]
    }

    /// The same system at the plan's best period, if it is the plan's system.
    pub(super) fn planned(&self) -> Option<&Trial> {
        self.points.get(1 + 2 * POINTS as usize)
    }

    /// The size past which more nodes do less work, unless the largest size does the most.
    pub fn peak(&self) -> Option<&Trial> {
        let peak =
            self.by_size().iter().max_by(|a, b| a.useful_nodes().total_cmp(&b.useful_nodes()))?;
        (peak.parameters.nodes < self.by_size().last()?.parameters.nodes).then_some(peak)
    }
}

impl Task for Curves {
    fn step(&mut self) -> Status {
        if self.progress() >= 1.0 {
            return Status::Done;
        }
        let index = self.runs % self.points.len();
        self.points[index].replicate();
        self.runs += 1;
        Status::Working
    }

    fn progress(&self) -> f64 {
        self.runs as f64 / (self.points.len() as f64 * f64::from(REPLICATIONS))
    }
}
