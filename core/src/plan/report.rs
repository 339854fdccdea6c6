//! One strategy's results. The field names are the keys of the JSON report.

use alloc::string::String;

use serde::{Serialize, Serializer};

use super::{Breakdown, Obstacle};
use crate::model::{ClusterModel, Evaluation, Growth, JobPlan, Layout, Outcome, Regime, Schedule};
use crate::pace::pause;
use crate::scenario::{Cluster, Strategy};
use crate::units::Time;

/// One strategy, and how it performs.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct StrategyReport {
    /// GPUs in a block, spares included.
    pub block_gpus: u32,
    /// GPUs in a block's idle spare trays.
    pub spare_gpus: u32,
    /// Blocks in a zone (L).
    pub blocks_per_zone: u32,
    /// The speed gained from the power of idle trays.
    pub hardware_gain: f64,
    /// The speed gained from the size of the block.
    pub model_gain: f64,
    /// Whether the gains were given, and are not those of the formulas.
    pub gains_measured: bool,
    /// Its results, if it can run.
    #[serde(flatten, serialize_with = "zeros_if_none")]
    pub performance: Option<Performance>,
    /// Why it cannot run, if it cannot.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cannot_run: Option<String>,
    /// That reason before it was worded.
    #[serde(skip)]
    pub(crate) obstacle: Option<Obstacle>,
}

/// The results of a strategy that can run.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Performance {
    /// The best number of spare blocks in a zone, were there no placement constraint.
    pub needed_blocks: u32,
    /// The blocks of a zone that stay out of the job (R). It can be above or below the need.
    pub reserved_blocks: u32,
    /// GPUs in the job, or in all of several.
    pub job_gpus: u32,
    /// How many jobs run.
    pub jobs: u32,
    /// The share of the job's GPU time spent waiting for blocks, or missing for lack of them (β).
    pub blocked: f64,
    /// The share of unblocked time that does not train (γ).
    pub wasted: f64,
    /// Cluster effective training time: the share of all GPU time that trains.
    pub cett: f64,
    /// Effective training time ratio: the share of the job's own GPU time that trains, (1 − β)(1 − γ).
    pub ettr: f64,
    /// All GPUs × CETT × both gains: the number of flawless baseline GPUs that would do as much.
    pub goodput: f64,
    /// The mean running time between interruptions of one job (1/λ). In JSON, `null` stands for never.
    #[serde(rename = "mean_hours_between_interruptions", serialize_with = "hours")]
    pub time_between_interruptions: Time,
    /// The checkpoint period, as given or as chosen.
    #[serde(rename = "checkpoint_seconds", serialize_with = "seconds")]
    pub checkpoint_period: Time,
    /// The work between two durable saves, if there is such a tier: a whole number of periods.
    #[serde(rename = "durable_checkpoint_seconds", serialize_with = "optional_seconds")]
    pub durable_period: Option<Time>,
    /// Whether replicas recover on their own. That takes elastic recovery and more than one replica.
    pub elastic: bool,
    /// When the job grows back, if it can shrink.
    pub grows: Option<Growth>,
    /// What is lent to other work, if that is worth anything. The other figures are as if nothing were.
    pub lending: Option<Lending>,
    /// Where all GPU time goes.
    pub breakdown: Breakdown,
    /// How the job really gets through failures.
    #[serde(skip)]
    pub(crate) regime: Regime,
    /// How many of its spare blocks repairs call for, if something else may keep more out of the job.
    #[serde(skip)]
    pub(crate) spares_for_repairs: Option<u32>,
}

/// The spares that stay hot while the others do other work, and what comes of that.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Lending {
    /// The spare blocks of each zone that are not lent.
    pub hot_blocks: u32,
    /// The spare trays of each block of the job that are not lent.
    pub hot_trays: u32,
    /// The mean GPUs that are lent.
    pub lent_gpus: f64,
    /// The goodput that the job loses while it waits to have them back.
    pub job_cost: f64,
    /// What the lent work is worth, less that, in GPUs of goodput.
    pub net_gain: f64,
}

impl StrategyReport {
    /// The results of `strategy` with its best job in `model`.
    pub(super) async fn of(model: &ClusterModel, strategy: &Strategy) -> Self {
        let cluster = &model.cluster;
        let evaluation = Evaluation::new(model, strategy).await;
        pause().await;
        let Some(job) = evaluation.best_job().await else {
            return Self::with(cluster, strategy, None);
        };
        let plain = if job.is_plain(cluster) { job } else { evaluation.best_plain_job().await };
        let outcome = evaluation.outcome(&job);
        let goodput = outcome.cett() * cluster.flawless_goodput(strategy);
        let performance =
            Performance::new(cluster, &job, &outcome, plain.reserved_blocks(), goodput);
        Self::with(cluster, strategy, Some(performance))
    }

    /// The report of `strategy`, which cannot run if it has no `performance`.
    pub(super) fn with(
        cluster: &Cluster,
        strategy: &Strategy,
        performance: Option<Performance>,
    ) -> Self {
        let layout = Layout::new(cluster, strategy);
        let gains = cluster.gains(strategy);
        let obstacle = performance.is_none().then(|| Obstacle::too_few_blocks(cluster, &layout));
        Self {
            block_gpus: strategy.block_gpus,
            spare_gpus: strategy.spare_gpus,
            blocks_per_zone: layout.blocks,
            hardware_gain: gains.hardware,
            model_gain: gains.model,
            gains_measured: strategy.measured.is_some(),
            performance,
            cannot_run: obstacle.map(|obstacle| obstacle.sentence("block", "a zone")),
            obstacle,
        }
    }

    /// The job whose results these are, unless it cannot run. `cluster` has the hardware that it was planned for.
    pub(crate) fn job(&self, cluster: &Cluster) -> Option<JobPlan> {
        let performance = self.performance.as_ref()?;
        let layout = Layout::new(cluster, &self.into());
        let period = performance.checkpoint_period;
        let saves = performance.durable_period.map_or(1.0, |durable| libm::round(durable / period));
        Some(JobPlan {
            layout,
            groups: layout.groups_leaving(performance.reserved_blocks),
            regime: performance.grows.map_or(Regime::open_to(&cluster.job)[0], Regime::Shrinking),
            schedule: Schedule { period, saves: saves as u32 },
        })
    }

    /// Whether the two have the same blocks, and hold as many back.
    pub(crate) fn holds_the_same(&self, other: &Self) -> bool {
        let held = |report: &Self| {
            (Strategy::from(report), report.performance.as_ref().map(|job| job.reserved_blocks))
        };
        held(self) == held(other)
    }

    /// Its goodput, which is zero if it cannot run.
    pub fn goodput(&self) -> f64 {
        self.performance.as_ref().map_or(0.0, |performance| performance.goodput)
    }
}

impl From<&StrategyReport> for Strategy {
    fn from(report: &StrategyReport) -> Self {
        let strategy = Self::new(report.block_gpus, report.spare_gpus);
        if report.gains_measured {
            strategy.with_gains(report.hardware_gain, report.model_gain)
        } else {
            strategy
        }
    }
}

impl Performance {
    /// What lending adds to the goodput, net. It is zero if nothing is lent.
    pub fn net_gain(&self) -> f64 {
        self.lending.map_or(0.0, |lending| lending.net_gain)
    }

    /// The share of its goodput that the job keeps while spares are lent.
    pub(crate) fn kept(&self) -> f64 {
        self.lending
            .filter(|_| self.goodput > 0.0)
            .map_or(1.0, |lending| 1.0 - lending.job_cost / self.goodput)
    }

    pub(super) fn new(
        cluster: &Cluster,
        job: &JobPlan,
        outcome: &Outcome,
        needed_blocks: u32,
        goodput: f64,
    ) -> Self {
        let hardware = &cluster.hardware;
        let JobPlan { layout, groups, .. } = *job;
        let reserved_blocks = job.reserved_blocks();
        let held_as_spares = match cluster.job.size {
            Some(_) => reserved_blocks,
            None => cluster.pinned_spares.unwrap_or(needed_blocks).min(reserved_blocks),
        };
        let job_gpus = layout.job_gpus(hardware, groups);

        // Whole GPUs are exact, so that a share of nothing is exactly zero.
        let used = f64::from(job_gpus) / f64::from(hardware.zones);
        // Some zones may run one of several jobs fewer than the others.
        let unfilled = match cluster.job.count {
            Some(count @ 2..) => {
                f64::from((groups * hardware.zones - count) * layout.group_blocks)
                    / f64::from(hardware.zones)
            }
            _ => 0.0,
        };
        let spare_blocks = (f64::from(held_as_spares) + unfilled) * f64::from(layout.working_gpus);
        let spare_trays = f64::from(layout.blocks * layout.spare_trays * hardware.gpus_per_tray);
        let zone = hardware.zone_gpus();
        Self {
            needed_blocks,
            reserved_blocks,
            job_gpus,
            jobs: if outcome.regime == Regime::Several { job_gpus / layout.used_gpus } else { 1 },
            blocked: outcome.shares.blocked,
            wasted: outcome.wasted,
            cett: outcome.cett(),
            ettr: outcome.shares.training,
            goodput,
            time_between_interruptions: outcome.interruptions.interval(),
            checkpoint_period: outcome.schedule.period,
            durable_period: cluster
                .saving
                .durable_period
                .map(|_| outcome.schedule.durable_period()),
            elastic: outcome.regime == Regime::Elastic,
            grows: if let Regime::Shrinking(growth) = outcome.regime { Some(growth) } else { None },
            lending: None,
            regime: outcome.regime,
            spares_for_repairs: None,
            breakdown: Breakdown {
                training: outcome.cett(),
                detect_and_restart: outcome.job_share * outcome.shares.recovery,
                lost_work: outcome.job_share * outcome.shares.lost_work,
                saves: outcome.job_share * outcome.shares.saves,
                blocked: outcome.job_share * outcome.shares.blocked,
                spare_blocks: spare_blocks / zone,
                spare_trays: spare_trays / zone,
                stranded: (zone - used - spare_blocks - spare_trays).max(0.0) / zone,
                slowdown: outcome.job_share * outcome.shares.slowdown,
                planned_restarts: outcome.job_share * outcome.shares.planned,
                incidents: outcome.job_share * outcome.shares.incidents,
                preemptions: outcome.job_share * outcome.shares.preempted,
            },
        }
    }
}

/// A strategy that cannot run has every key too, so that scripts need no special case.
#[expect(clippy::ref_option, reason = "serde passes a reference to the field")]
fn zeros_if_none<S: Serializer>(
    performance: &Option<Performance>,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    let all_stranded = Breakdown { stranded: 1.0, ..Breakdown::default() };
    let idle = Performance {
        time_between_interruptions: Time::NEVER,
        breakdown: all_stranded,
        ..Performance::default()
    };
    performance.as_ref().unwrap_or(&idle).serialize(serializer)
}

#[allow(clippy::trivially_copy_pass_by_ref, reason = "serde passes a reference to the field")]
fn hours<S: Serializer>(time: &Time, serializer: S) -> Result<S::Ok, S::Error> {
    Some(time.hours()).filter(|hours| hours.is_finite()).serialize(serializer)
}

#[allow(clippy::trivially_copy_pass_by_ref, reason = "serde passes a reference to the field")]
fn seconds<S: Serializer>(time: &Time, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_f64(time.seconds())
}

#[expect(clippy::ref_option, reason = "serde passes a reference to the field")]
fn optional_seconds<S: Serializer>(time: &Option<Time>, serializer: S) -> Result<S::Ok, S::Error> {
    time.map(Time::seconds).serialize(serializer)
}
