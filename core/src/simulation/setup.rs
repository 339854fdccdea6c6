//! What is simulated, and for how long.

use alloc::{format, vec::Vec};

use super::Refusal;
use super::bursts::Bursts;
use super::random::Random;
use super::repairs::RepairPolicy;
use super::unit::Population;
use crate::math::gamma;
use crate::model::{
    Checkpoints, ClusterModel, FailureMode, Growth, Hot, Layout, Regime, Schedule, Scope,
};
use crate::plan::StrategyReport;
use crate::scenario::{IdleSpares, SimulatedHardware, SimulationSettings};
use crate::units::format::whole;
use crate::units::{Rate, Time, TimeUnit};

/// The most trays in a simulated cluster.
pub const MAX_TRAYS: f64 = 5e6;

/// One strategy in one cluster, with everything that the simulator needs to know.
#[derive(Clone, Debug)]
pub struct Setup {
    pub(super) model: ClusterModel,
    pub(super) layout: Layout,
    /// Placement groups that run in each zone.
    pub(super) groups: u32,
    /// The jobs that those make up.
    pub(super) jobs: u32,
    pub(super) regime: Regime,
    /// The spares that are not lent, if any are.
    pub(super) hot: Option<Hot>,
    pub(super) schedule: Schedule,
    /// Independent blocks, each repaired whole, and no failures during a restart or a save.
    pub(super) papers_assumptions: bool,
    pub(super) repairs: RepairPolicy,
    pub(super) weibull_shape: f64,
    pub(super) idle_spares_fail: bool,
    pub(super) bursts: Bursts,
    labels: [u32; 3],
}

impl Setup {
    /// Simulates the spares and the period that `report` chose, in a `model` whose inputs are all known.
    pub fn new(
        model: ClusterModel,
        settings: &SimulationSettings,
        report: &StrategyReport,
    ) -> Result<Self, Refusal> {
        let cluster = &model.cluster;
        let (Some(job), Some(performance)) = (report.job(cluster), &report.performance) else {
            return Err(Refusal(report.cannot_run.clone().unwrap_or_default()));
        };
        let trays = cluster.hardware.total_gpus() / f64::from(cluster.hardware.gpus_per_tray);
        if trays > MAX_TRAYS {
            return Err(Refusal(format!(
                "The cluster has {} trays, and the simulator takes {}.",
                whole(trays),
                whole(MAX_TRAYS)
            )));
        }
        Ok(Self {
            repairs: RepairPolicy::new(settings, &model.failure_modes)?,
            schedule: model.checkpoints.following(job.schedule),
            model,
            layout: job.layout,
            groups: job.groups,
            jobs: performance.jobs,
            regime: performance.regime,
            hot: performance
                .lending
                .map(|lending| Hot { blocks: lending.hot_blocks, trays: lending.hot_trays }),
            papers_assumptions: settings.hardware == SimulatedHardware::Paper,
            weibull_shape: settings.weibull_shape,
            idle_spares_fail: settings.idle_spares == IdleSpares::CanFail,
            bursts: Bursts::new(settings),
            labels: [settings.seed, report.block_gpus, report.spare_gpus],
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
        self.model.cluster.hardware.zones * self.layout.blocks
    }

    /// The blocks of a team, which stand down together when one of them has no spare.
    pub(super) fn team_blocks(&self) -> u32 {
        self.regime.team_blocks(self.layout.group_blocks)
    }

    /// The teams in the cluster.
    pub(super) fn teams(&self) -> u32 {
        match self.regime {
            Regime::Several => self.jobs,
            _ => {
                self.model.cluster.hardware.zones * self.groups * self.layout.group_blocks
                    / self.team_blocks()
            }
        }
    }

    /// The units of `scope` in the cluster. Trays that belong to no block are left out.
    fn count(&self, scope: Scope) -> u32 {
        match scope {
            Scope::Tray => self.blocks() * self.layout.block_trays,
            Scope::Rack => self.blocks() / self.blocks_per_rack(),
            Scope::Job => self.jobs,
        }
    }

    /// The units that each of the cluster's failure modes can strike.
    pub(super) fn populations(&self) -> Vec<Population> {
        let population = |&mode: &FailureMode| Population { mode, count: self.count(mode.scope) };
        self.model.failure_modes.iter().map(population).collect()
    }

    /// The longest of the modes' mean repair times.
    pub(super) fn longest_repair(&self) -> Time {
        let times = self.model.failure_modes.iter().filter_map(|mode| mode.repair_time);
        times.fold(Time::ZERO, Time::max)
    }

    /// The job's share of all GPUs.
    pub(super) fn job_share(&self) -> f64 {
        self.layout.job_share(&self.model.cluster.hardware, self.groups)
    }

    /// The rate of failures in the whole cluster, with everything up.
    pub(super) fn failure_rate(&self) -> Rate {
        let calm = self.populations().iter().map(Population::rate).sum::<Rate>();
        calm * self.bursts.mean_factor(calm.interval())
    }

    /// The rate of failures and pauses together.
    fn event_rate(&self) -> Rate {
        let pauses: Rate = self.model.losses.pauses().map(|pause| Rate::every(pause.every)).sum();
        self.failure_rate() + pauses * f64::from(self.jobs)
    }

    /// About what a run of this `length` costs: a failure and a repair each, and building the cluster.
    pub(super) fn events_in(&self, length: Time) -> f64 {
        let per_tray = if self.weibull_shape == 1.0 { 0.02 } else { 1.0 };
        2.0 * (self.event_rate() * length) + per_tray * f64::from(self.count(Scope::Tray))
    }

    /// The time that a cluster with nothing in repair takes to forget that start.
    pub(super) fn warm_up(&self) -> Time {
        let Checkpoints { fast, durable, .. } = self.model.checkpoints;
        let rolls_back =
            self.regime.rolls_back_on_faults() || self.model.whole_job_rate(1.0) > Rate::ZERO;
        let cycle = if rolls_back { self.schedule.durable_period() } else { Time::ZERO };
        let rare = durable
            .map(|tier| tier.save_time + tier.restart_time)
            .into_iter()
            .chain(self.model.losses.pauses().map(|pause| pause.length));
        // A job that grows only when it restarts remembers its size until then.
        let until_restart = match (self.regime, self.event_rate()) {
            (Regime::Shrinking(Growth::AtRestart), rate) if rate > Rate::ZERO => rate.interval(),
            _ => Time::ZERO,
        };
        (self.repairs.memory(self.longest_repair())
            + cycle
            + until_restart
            + fast.save_time
            + fast.detect_time
            + fast.restart_time
            + rare.fold(Time::ZERO, Time::max))
            * 8.0
    }

    /// The time measured in one replication: ten warm-ups, or 5,000 failures and pauses if they take longer.
    pub(super) fn horizon(&self) -> Time {
        (self.warm_up() * 10.0)
            .max((self.event_rate().interval() * 5000.0).min(TimeUnit::Year.times(1000.0)))
    }

    /// The drift multiplier below which `share` of all time lies.
    pub(super) fn drift_at(&self, share: f64) -> f64 {
        self.model.drift.shape().map_or(1.0, |shape| gamma::quantile(shape, share) / shape)
    }
}

/// Keeps the random streams of different tasks apart.
#[derive(Clone, Copy)]
pub(super) enum Purpose {
    Study,
    Timeline,
    Finishing,
    Pairing,
}
