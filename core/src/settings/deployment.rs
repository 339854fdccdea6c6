//! A plan in the terms that schedulers and trainers use.

use alloc::format;
use alloc::string::String;

use crate::input::Input;
use crate::model::{Growth, Layout, Regime};
use crate::plan::Decision;
use crate::plan::periods::never_rolls_back;
use crate::scenario::{Period, Scenario, Strategy};
use crate::units::format::counted;
use crate::units::{Rate, Time};
use crate::wording::{Summary, durable_steps, steps};

/// The job of a decision, as it is deployed. A tray is a node here.
#[derive(Clone, Debug, PartialEq)]
pub struct Deployment {
    /// The user's own text.
    pub(super) name: String,
    pub(super) instruction: String,
    /// How many jobs run.
    pub(super) jobs: u32,
    /// The nodes that work in one job, and all that are in blocks.
    pub(super) nodes: u32,
    pub(super) installed: u32,
    pub(super) gpus_per_node: u32,
    /// The GPUs that train in one job. Whole groups, or a given size, may leave some of the working nodes' idle.
    pub(super) gpus: u32,
    /// The nodes of a block, and those of them that work.
    pub(super) block: u32,
    pub(super) segment: u32,
    /// Whether a scale-up network joins a block's nodes.
    pub(super) is_joined: bool,
    /// Whether that network holds other blocks too.
    pub(super) shares_its_domain: bool,
    /// The zones that one job spans.
    pub(super) zones: u32,
    /// The replicas of an elastic job, and the fewest with which it runs.
    pub(super) replicas: Option<(u32, u32)>,
    /// How it shrinks, if it does.
    pub(super) shrinking: Option<Shrinking>,
    /// What becomes of the nodes that are in no job.
    pub(super) idle: Idle,
    /// The rate of preemptions at which the plan counts on a save.
    pub(super) notices: Rate,
    /// Whether the period was chosen for a job that nothing ever rolls back.
    pub(super) is_reckless: bool,
    /// Means over their ranges. The save is one that outlasts the job.
    pub(super) save_time: Time,
    pub(super) detect_time: Time,
    pub(super) restart_time: Time,
    pub(super) period: Time,
    pub(super) durable_period: Option<Time>,
    pub(super) step_time: Option<Time>,
    /// How long it holds its nodes, if it is a batch job.
    pub(super) allocation: Option<Time>,
}

/// What becomes of the nodes that are in no job.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Idle {
    /// All stay free as spares.
    Held,
    /// So many do, and the job has no use for the others.
    Freed { held: u32 },
    /// So many stay hot, and the others are lent.
    Lent { hot: u32 },
}

/// The sizes that a shrinking job may take, in nodes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Shrinking {
    pub(super) fewest: u32,
    pub(super) step: u32,
    pub(super) growth: Growth,
}

impl Deployment {
    /// The job that `decision`, which is that of `scenario`, advises, or the reason why there is none.
    pub fn new(scenario: &Scenario, decision: &Decision) -> Result<Self, String> {
        let step_time = scenario.protocol.step_time;
        let summary = Summary::new(&scenario.cluster, decision, step_time);
        let (advised, cluster) = &decision.advised(&scenario.cluster);
        let hardware = &cluster.hardware;
        let Some((best, job)) = advised.best().filter(|_| summary.trains) else {
            return Err(format!(
                "{}, so there is nothing to set. {}",
                summary.headline,
                summary.remarks.join(" ")
            ));
        };
        let layout = Layout::new(cluster, &Strategy::from(best));
        let replicas =
            job.job_gpus.div_ceil(cluster.job.group_gpus.map_or(layout.working_gpus, Into::into));
        let groups = if job.regime == Regime::Several {
            1
        } else {
            layout.groups_leaving(job.reserved_blocks) * hardware.zones
        };
        let step = layout.group_blocks * layout.working_trays();
        // The nodes of so many spare blocks in each zone, and so many spare trays in each block of a job.
        let nodes_of = |blocks: u32, trays: u32| {
            hardware.zones * blocks * layout.block_trays
                + job.jobs * groups * layout.group_blocks * trays
        };
        let needed = job
            .spares_for_repairs
            .filter(|&needed| cluster.job.size.is_some() && needed < job.reserved_blocks);
        Ok(Self {
            name: scenario.name.clone(),
            instruction: summary.in_full(),
            jobs: job.jobs,
            nodes: groups * step,
            installed: hardware.zones * layout.blocks * layout.block_trays,
            gpus_per_node: hardware.gpus_per_tray,
            gpus: job.job_gpus / job.jobs,
            block: layout.block_trays,
            segment: layout.working_trays(),
            is_joined: hardware
                .domain
                .map_or(hardware.gpus_per_tray < 8, |domain| domain >= best.block_gpus),
            zones: if job.regime == Regime::Several { 1 } else { hardware.zones },
            replicas: job
                .elastic
                .then(|| (replicas, (replicas - cluster.job.tolerated(replicas)).max(1))),
            shrinking: job.grows.map(|growth| Shrinking {
                fewest: (groups - cluster.job.tolerated(groups)) * step,
                step,
                growth,
            }),
            idle: match (job.lending, needed) {
                (Some(lending), _) => {
                    Idle::Lent { hot: nodes_of(lending.hot_blocks, lending.hot_trays) }
                }
                (None, Some(needed)) => Idle::Freed { held: nodes_of(needed, layout.spare_trays) },
                (None, None) => Idle::Held,
            },
            notices: cluster.job.preemption_rates()[1],
            is_reckless: never_rolls_back(cluster, job) && cluster.saving.period == Period::Best,
            save_time: match job.durable_period {
                Some(_) => Input::DurableSave.mean_time(cluster, cluster.saving.durable_save_time),
                None => Input::Save.mean_time(cluster, cluster.saving.save_time),
            },
            detect_time: Input::Detect.mean_time(cluster, cluster.saving.detect_time),
            restart_time: Input::Restart.mean_time(cluster, cluster.saving.restart_time),
            period: job.checkpoint_period,
            durable_period: job.durable_period,
            allocation: scenario.project.allocation,
            shares_its_domain: hardware.widest_block() >= 2 * best.block_gpus,
            step_time,
        })
    }

    /// The steps between two saves, and between two durable ones if there is such a tier.
    pub(super) fn steps(&self) -> Option<(u32, Option<u32>)> {
        let step_time = self.step_time?;
        Some((
            steps(self.period, step_time),
            self.durable_period.map(|durable| durable_steps(self.period, durable, step_time)),
        ))
    }

    pub(super) fn saves_on_notice(&self) -> bool {
        self.notices > Rate::ZERO
    }

    /// The nodes that are in no job.
    pub(super) fn idle_nodes(&self) -> u32 {
        self.installed - self.jobs * self.nodes
    }

    /// Says what to do with those, unless there is nothing to say.
    pub(super) fn spares(&self) -> Option<String> {
        let idle = self.idle_nodes();
        Some(match self.idle {
            Idle::Lent { hot: 0 } => {
                "give idle nodes only to work that this job can preempt".into()
            }
            Idle::Lent { hot } => format!(
                "keep {} free, and give any others only to work that this job can preempt",
                counted(hot, "idle node")
            ),
            _ if idle == 0 => return None,
            Idle::Held => {
                format!("keep free the {idle} of {} nodes that are left over", self.installed)
            }
            Idle::Freed { held } => {
                format!("keep free {held} of the {idle} nodes that are left over")
            }
        })
    }

    /// Says that some GPUs of the working nodes stand idle, if they do.
    pub(super) fn idle_gpus(&self) -> Option<String> {
        let all = self.nodes * self.gpus_per_node;
        (self.gpus < all).then(|| {
            format!(
                "The job uses {} of these nodes' {all} GPUs. No setting here expresses that: the trainer must leave the rest idle.",
                self.gpus
            )
        })
    }
}
