//! What is simulated, for how long, and what is too much to ask.

use alloc::{format, string::String};
use core::fmt;

use super::bursts::Bursts;
use super::random::Random;
use super::repairs::RepairPolicy;
use crate::input::Input;
use crate::math::gamma;
use crate::model::{Cluster, Layout};
use crate::plan::StrategyReport;
use crate::scenario::{Inputs, Scenario};
use crate::units::format::whole;
use crate::units::{Rate, Time, TimeUnit};

/// The most events that one request may draw.
pub const EVENT_BUDGET: f64 = 4e8;
/// The most trays in a simulated cluster.
pub const MAX_TRAYS: f64 = 5e6;

/// Why a simulation is not started.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Refusal(pub(crate) String);

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl core::error::Error for Refusal {}

impl Refusal {
    /// Refuses a request that needs about `events`, if that is past the budget.
    pub(super) fn check(events: f64, advice: &str) -> Result<(), Self> {
        if events <= EVENT_BUDGET {
            return Ok(());
        }
        let needed = whole(crate::units::format::round(events, 2));
        Err(Self(format!(
            "This would take about {needed} events, and the budget is {}. {advice}",
            whole(EVENT_BUDGET)
        )))
    }
}

/// One strategy in one cluster, with everything that the simulator needs to know.
#[derive(Clone, Debug)]
pub struct Setup {
    pub(super) cluster: Cluster,
    pub(super) layout: Layout,
    /// Placement groups that run in each zone.
    pub(super) groups: u32,
    pub(super) period: Time,
    /// Independent blocks, each repaired whole, and no failures during a restart or a save.
    pub(super) papers_assumptions: bool,
    pub(super) repairs: RepairPolicy,
    pub(super) weibull_shape: f64,
    pub(super) idle_spares_fail: bool,
    pub(super) bursts: Bursts,
    labels: [u32; 3],
}

impl Setup {
    /// Simulates the spares and the period that `report` chose.
    pub fn new(scenario: &Scenario, report: &StrategyReport) -> Result<Self, Refusal> {
        let performance = report
            .performance
            .as_ref()
            .ok_or_else(|| Refusal(report.cannot_run.clone().unwrap_or_default()))?;
        let cluster = Cluster::new(scenario);
        let trays = cluster.total_gpus() / f64::from(cluster.gpus_per_tray);
        if trays > MAX_TRAYS {
            return Err(Refusal(format!(
                "The cluster has {} trays, and the simulator takes {}.",
                whole(trays),
                whole(MAX_TRAYS)
            )));
        }
        let layout = Layout::new(&cluster, &report.into());
        Ok(Self {
            cluster,
            layout,
            groups: layout.groups_leaving(performance.reserved_blocks),
            period: performance.checkpoint_period,
            papers_assumptions: scenario.is_on(Input::Hardware),
            repairs: RepairPolicy::new(scenario)?,
            weibull_shape: scenario.value(Input::WeibullShape),
            idle_spares_fail: !scenario.is_on(Input::IdleSpares),
            bursts: Bursts::new(scenario),
            labels: [scenario.count(Input::Seed), report.block_gpus, report.spare_gpus],
        })
    }

    /// The random stream of one run for one `purpose`.
    pub(super) fn random(&self, purpose: Purpose, run: u32) -> Random {
        let [seed, block, spare] = self.labels;
        Random::new(&[seed, block, spare, purpose as u32, run])
    }

    /// Blocks that a rack failure takes down. Under the paper's assumptions each has its own.
    pub(super) fn blocks_per_rack(&self) -> u32 {
        if self.papers_assumptions { 1 } else { self.layout.blocks_per_rack }
    }

    /// Blocks in the cluster.
    pub(super) fn blocks(&self) -> u32 {
        self.cluster.zones * self.layout.blocks
    }

    /// The cluster's trays that belong to a block, and its racks, each with the rate of one.
    pub(super) fn populations(&self) -> [(u32, Rate); 2] {
        [
            (self.blocks() * self.layout.block_trays, self.cluster.tray_rate),
            (self.blocks() / self.blocks_per_rack(), self.cluster.rack_rate),
        ]
    }

    /// The job's share of all GPUs.
    pub(super) fn job_share(&self) -> f64 {
        self.layout.job_share(&self.cluster, self.groups)
    }

    /// The rate of failures in the whole cluster, with everything up.
    pub(super) fn failure_rate(&self) -> Rate {
        let calm = self
            .populations()
            .iter()
            .fold(Rate::ZERO, |sum, &(count, rate)| sum + rate * f64::from(count));
        calm * self.bursts.mean_factor(calm.interval())
    }

    /// About what a run of this `length` costs: a failure and a repair each, and building the cluster.
    pub(super) fn events_in(&self, length: Time) -> f64 {
        let per_tray = if self.weibull_shape == 1.0 { 0.02 } else { 1.0 };
        2.0 * (self.failure_rate() * length) + per_tray * f64::from(self.populations()[0].0)
    }

    /// The time that a cluster with nothing in repair takes to forget that start.
    pub(super) fn warm_up(&self) -> Time {
        let recovery = self.cluster.recovery;
        let period = if self.cluster.elastic.is_some() { Time::ZERO } else { self.period };
        (self.repairs.memory()
            + period
            + recovery.save_time
            + recovery.detect_time
            + recovery.restart_time)
            * 8.0
    }

    /// The time measured in one replication: ten warm-ups, or 5,000 failures if they take longer.
    pub(super) fn horizon(&self) -> Time {
        (self.warm_up() * 10.0)
            .max((self.failure_rate().interval() * 5000.0).min(TimeUnit::Year.times(1000.0)))
    }

    /// The drift multiplier below which `share` of all time lies.
    pub(super) fn drift_at(&self, share: f64) -> f64 {
        self.cluster.drift.shape().map_or(1.0, |shape| gamma::quantile(shape, share) / shape)
    }
}

/// Keeps the random streams of different tasks apart.
#[derive(Clone, Copy)]
pub(super) enum Purpose {
    Study,
    Timeline,
    Finishing,
}
