//! Replications of each strategy, to a chosen precision, set beside the closed forms.

use alloc::vec::Vec;

use super::cases::Turn;
use super::setup::Purpose;
use super::{Cases, EVENT_BUDGET, Estimate, Refusal, Run, Setup};
use crate::math::ranking;
use crate::plan::StrategyReport;
use crate::scenario::{Cluster, Scenario, SimulationSettings};
use crate::task::{Status, Task};
use crate::units::Time;

/// Fewer replications give too rough an idea of the variance to stop on.
const LEAST_REPLICATIONS: u32 = 20;
/// Over ranges, each is the mean of hundreds of runs and all but normal, so that Student's interval holds for a few.
const LEAST_ROUNDS: u32 = 6;
/// Under drift alone, a replication is the mean of runs from this many equally likely bands of the multiplier.
const DRIFT_BANDS: u32 = 32;
/// The GPUs that are lent are counted at least so often in a replication.
const CENSUSES: u32 = 128;
/// A CETT below this is as good as none.
const HARDLY_ANY: f64 = 0.005;

/// One strategy's CETT by formula and by simulation.
#[derive(Clone, Debug, PartialEq)]
pub struct Comparison {
    /// Its place in the decision.
    pub index: usize,
    /// What the formulas say.
    pub report: StrategyReport,
    /// The CETT by formula, which over ranges is their mean. It allows for the waits for lent spares.
    pub formula: f64,
    /// The simulated CETT.
    pub simulated: Estimate,
    /// The simulated GPUs that are lent.
    pub lent: Estimate,
}

impl Comparison {
    /// The formula's error, relative to the simulation.
    pub fn error(&self) -> f64 {
        if self.formula == self.simulated.mean() {
            0.0
        } else {
            self.formula / self.simulated.mean() - 1.0
        }
    }

    /// The simulated goodput for each GPU, and half the width of its interval.
    fn speed(&self) -> (f64, f64) {
        let gain = self.report.hardware_gain * self.report.model_gain;
        (self.simulated.mean() * gain, self.simulated.half_width() * gain)
    }
}

/// What the simulation says of the formulas' best strategy. Indices are into [`Study::comparisons`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ranking {
    /// It leads in the simulation too.
    Holds,
    /// These two lead, and the gap between them is within its 95% interval.
    Tied(usize, usize),
    /// This other strategy leads.
    Overturned(usize),
}

impl SimulationSettings {
    /// Whether they ask for repairs, lifetimes or bursts that the formulas do not assume.
    pub fn goes_beyond_formulas(&self) -> bool {
        let Self { hardware, precision, seed, .. } = *self;
        *self != Self { hardware, precision, seed, ..Scenario::default().simulation }
    }
}

/// A run in progress, and the replication that it is part of.
struct Current {
    strategy: usize,
    turn: Turn,
    /// The share of the job's time that trains, and the GPUs that are lent, summed over the turns so far.
    training: f64,
    lent: f64,
    run: Run,
    /// The legs of the run that are done. The first is its warm-up.
    legs: u32,
}

/// The simulation of every strategy that can run.
pub struct Study {
    cases: Vec<Cases>,
    precision: f64,
    /// The runs of one replication.
    turns: u32,
    least_replications: u32,
    current: Option<Current>,
    /// The results so far.
    pub comparisons: Vec<Comparison>,
    /// The events drawn by finished runs.
    pub events: f64,
}

impl Study {
    /// Prepares the study of the jobs that `reports` chose for `cluster`.
    pub fn new(
        cluster: &Cluster,
        reports: &[StrategyReport],
        settings: &SimulationSettings,
    ) -> Result<Self, Refusal> {
        let mut cases = Vec::new();
        let mut comparisons = Vec::new();
        for (index, report) in reports.iter().cloned().enumerate() {
            if let Some(formula) = report.performance.as_ref().map(|job| job.cett * job.kept()) {
                cases.push(Cases::new(cluster, settings, &report)?);
                comparisons.push(Comparison {
                    index,
                    report,
                    formula,
                    simulated: Estimate::default(),
                    lent: Estimate::default(),
                });
            }
        }
        let first = cases.first().ok_or_else(|| {
            Refusal("No strategy can run, so there is nothing to simulate.".into())
        })?;
        let (turns, least_replications) = match (first.count(), first.any().model.drift.shape()) {
            (1, None) => (1, LEAST_REPLICATIONS),
            (1, Some(_)) => (DRIFT_BANDS, LEAST_REPLICATIONS),
            (count, _) => (count, LEAST_ROUNDS),
        };
        let study = Self {
            cases,
            precision: settings.precision,
            turns,
            least_replications,
            current: None,
            comparisons,
            events: 0.0,
        };
        let one_run = |setup: &Setup| setup.events_in(study.end_of_run(setup));
        let one_turn: f64 = study.cases.iter().map(|cases| cases.mean(one_run)).sum();
        Refusal::check(
            one_turn * f64::from(turns * 5),
            "List fewer strategies, or simulate fewer zones.",
        )?;
        Ok(study)
    }

    /// Whether the event budget ran out before the precision was reached.
    pub fn is_shortened(&self) -> bool {
        self.events >= EVENT_BUDGET && self.neediest().is_some()
    }

    /// The largest relative error of the formula, of either sign. Where both sides agree that a
    /// strategy hardly trains at all, their ratio is noise, and is left out.
    pub fn largest_error(&self) -> f64 {
        let trains = |comparison: &&Comparison| {
            comparison.formula.max(comparison.simulated.mean()) > HARDLY_ANY
        };
        self.comparisons
            .iter()
            .filter(trains)
            .map(|comparison| comparison.error().abs())
            .fold(0.0, f64::max)
    }

    /// Whether the formulas' best strategy is the simulation's best.
    pub fn ranking(&self) -> Ranking {
        let ranked = |score: fn(&Comparison) -> f64| ranking(&self.comparisons, score);
        let [first, second, ..] = ranked(|comparison| comparison.speed().0)[..] else {
            return Ranking::Holds;
        };
        let leader = self.comparisons[first].speed();
        let chaser = self.comparisons[second].speed();
        if leader.0 - chaser.0 <= libm::sqrt(leader.1 * leader.1 + chaser.1 * chaser.1) {
            Ranking::Tied(first, second)
        } else if first == ranked(|comparison| comparison.report.goodput())[0] {
            Ranking::Holds
        } else {
            Ranking::Overturned(first)
        }
    }

    fn end_of_run(&self, setup: &Setup) -> Time {
        setup.warm_up() + (setup.horizon() / f64::from(self.turns)).max(setup.warm_up())
    }

    /// The replications that a strategy is likely to need in all.
    fn needed(&self, simulated: &Estimate) -> f64 {
        let ratio = simulated.half_width() / self.precision;
        if ratio.is_finite() { f64::from(simulated.count()) * ratio * ratio } else { 0.0 }
            .max(self.least_replications.into())
    }

    /// Of the strategies that need more replications, the one with the fewest.
    fn neediest(&self) -> Option<usize> {
        let estimates = self.comparisons.iter().map(|comparison| &comparison.simulated).enumerate();
        let unfinished = estimates
            .filter(|(_, simulated)| f64::from(simulated.count()) < self.needed(simulated));
        unfinished.min_by_key(|(_, simulated)| simulated.count()).map(|(index, _)| index)
    }

    fn start(&self, strategy: usize, index: u32, [training, lent]: [f64; 2]) -> Current {
        let cases = &self.cases[strategy];
        let replication = self.comparisons[strategy].simulated.count();
        let first_band = cases.any().random(Purpose::Pairing, replication).below(self.turns);
        let turn = Turn { index, count: self.turns, first_band };
        let mut random = cases.any().random(Purpose::Study, replication * self.turns + index);
        let (setup, drift) = cases.draw(turn, &mut random);
        Current { strategy, turn, training, lent, run: Run::with(setup, drift, random), legs: 0 }
    }

    /// Takes the results of a run that is over, and starts the next of its replication, if there is one.
    fn end(&mut self, Current { strategy, turn, training, lent, run, .. }: &Current) {
        self.events += run.events() as f64;
        if turn.index + 1 < self.turns {
            self.current = Some(self.start(*strategy, turn.index + 1, [*training, *lent]));
        } else {
            let comparison = &mut self.comparisons[*strategy];
            comparison.simulated.add(run.setup().job_share() * training / f64::from(self.turns));
            comparison.lent.add(lent / f64::from(self.turns));
        }
    }
}

impl Task for Study {
    fn step(&mut self) -> Status {
        let Some(mut current) = self.current.take() else {
            self.current = self
                .neediest()
                .filter(|_| self.events < EVENT_BUDGET)
                .map(|strategy| self.start(strategy, 0, [0.0; 2]));
            return Status::done_if(self.current.is_none());
        };
        let setup = current.run.setup();
        let start = setup.warm_up();
        let length = self.end_of_run(setup) - start;
        let legs = if setup.hot.is_some() { CENSUSES.div_ceil(self.turns) } else { 1 };
        let until = start + length * (f64::from(current.legs) / f64::from(legs));
        if current.run.advance(until) == Status::Done {
            let work = current.run.work() / length;
            match current.legs {
                0 => current.training -= work,
                _ => current.lent += current.run.lent_gpus() / f64::from(legs),
            }
            if current.legs == legs {
                current.training += work;
                self.end(&current);
                return Status::Working;
            }
            current.legs += 1;
        }
        self.current = Some(current);
        Status::Working
    }

    fn progress(&self) -> f64 {
        let estimates = || self.comparisons.iter().map(|comparison| &comparison.simulated);
        let done: f64 = estimates().map(|simulated| f64::from(simulated.count())).sum();
        let needed: f64 =
            estimates().map(|simulated| self.needed(simulated).max(simulated.count().into())).sum();
        (done / needed).max(self.events / EVENT_BUDGET).min(1.0)
    }
}
