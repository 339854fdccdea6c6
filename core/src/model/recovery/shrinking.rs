//! A job that restarts on fewer groups when no spare is left. Every failure still rolls all of it back.

use super::dropped::{Sum, Within};
use super::formulas::Presence;
use super::{Formulas, Level, PlacedJob, Running};
use crate::math::VANISHING;
use crate::model::{Growth, Schedule, TimeShares};
use crate::scenario::Job;
use crate::units::Rate;

pub(super) struct Shrinking(pub Growth);

impl Shrinking {
    /// The search for periods asks for the same job many times in a row, so `level` keeps the last answer.
    fn presence(&self, job: &PlacedJob<'_>, level: &Level) -> Presence {
        let asked = (job.groups, job.layout.group_blocks, self.0);
        let presence = level.presence.get().filter(|last| last.job == asked).unwrap_or_else(|| {
            let shortage = Shortage::new(job, level);
            let costs = &job.model.checkpoints.fast;
            let (size, settled) = match self.0 {
                Growth::AtOnce => (
                    shortage.size,
                    shortage.growth_rate().survival(costs.save_time + costs.restart_time),
                ),
                Growth::AtRestart => (shortage.size_at_restart(), 1.0),
            };
            Presence { job: asked, unblocked: shortage.unblocked, size, settled }
        });
        level.presence.set(Some(presence));
        presence
    }
}

impl Formulas for Shrinking {
    fn is_out_of_reach(&self, job: &Job, replicas: u32) -> bool {
        // A job that pays for being able to shrink must not be made too small for that, to save the cost.
        job.tolerated(replicas) == 0 && job.elastic_cost == 0.0
    }

    /// It yields its mean size times what a synchronous job of that size does.
    fn running(&self, job: &PlacedJob<'_>, level: &Level, schedule: Schedule) -> Running {
        let model = job.model;
        let multiplier = level.drift.multiplier;
        let Presence { unblocked, size, settled, .. } = self.presence(job, level);
        let rate = job.block_rate * (multiplier * size) + model.whole_job_rate(multiplier);
        let shares = model.checkpoints.shares(rate, schedule);
        let throughput_cost = model.cluster.job.elastic_cost;
        let shares = TimeShares {
            training: settled * shares.training * (1.0 - throughput_cost),
            recovery: 1.0 - settled * (1.0 - shares.recovery),
            lost_work: settled * shares.lost_work,
            saves: settled * (shares.saves + shares.training * throughput_cost),
            ..TimeShares::default()
        };
        Running { present: unblocked * size, shares }
    }
}

/// The groups X for which a job has no blocks, at one level of drift.
struct Shortage<'a> {
    job: &'a PlacedJob<'a>,
    level: &'a Level,
    /// The most with which it runs (m).
    most: u32,
    /// Those of all zones but one (X′).
    others: Sum,
    /// P(X ≤ m).
    unblocked: f64,
    /// The mean share of the job that has blocks, given that.
    size: f64,
}

impl<'a> Shortage<'a> {
    fn new(job: &'a PlacedJob<'a>, level: &'a Level) -> Self {
        let cluster = &job.model.cluster;
        let most = cluster.job.tolerated(job.replicas());
        let own = job.dropped(job.groups, &level.down, 0);
        let others = Sum::new(&own, cluster.hardware.zones - 1, 1, most);
        let within = others.with(&own, most);
        Self {
            job,
            level,
            most,
            others,
            unblocked: within.chance.min(1.0),
            size: size(job, most, within),
        }
    }

    /// How often the job grows while it runs, which is as often as it shrinks: a zone that has just
    /// enough blocks for its groups loses one more.
    fn growth_rate(&self) -> Rate {
        let Self { job, level, most, .. } = *self;
        let layout = job.layout;
        let mut exposed = 0.0;
        let downs = level.down.iter().skip_while(|&(down, _)| down < job.reserved_blocks());
        for (down, chance) in downs {
            let excess = down - job.reserved_blocks();
            let Some(room) = most.checked_sub(1 + excess / layout.group_blocks) else { break };
            if excess.is_multiple_of(layout.group_blocks) {
                exposed += chance
                    * f64::from(layout.blocks.saturating_sub(down))
                    * self.others.up_to(room).chance;
            }
        }
        let zones = f64::from(job.model.cluster.hardware.zones);
        layout.wear(job.model, level.drift.multiplier).lost
            * (zones * exposed / self.unblocked.max(VANISHING))
    }

    /// The mean size of a job that keeps the size at which it restarted. The share π of its restarts
    /// follows the loss of a block, and then finds one more down than usual.
    fn size_at_restart(&self) -> f64 {
        let Self { job, level, most, .. } = *self;
        let multiplier = level.drift.multiplier;
        let blocks = f64::from(job.replicas() * job.layout.group_blocks) * self.size;
        let losses = job.layout.wear(job.model, multiplier).lost * blocks;
        let restarts = job.block_rate * (multiplier * self.size)
            + job.model.whole_job_rate(multiplier)
            + job.model.losses.restart_rate();
        if losses == Rate::ZERO {
            return self.size;
        }
        let after_a_loss = (losses * restarts.interval()).min(1.0);
        let own = job.dropped(job.groups, &level.down, 1);
        // A loss that blocks the job ends with a restart at its least size.
        let running = self.others.with(&own, most);
        let all = self.others.with(&own, most + 1);
        let then = Within { chance: all.chance, sum: all.sum - (all.chance - running.chance) };
        (1.0 - after_a_loss) * self.size + after_a_loss * size(job, most, then)
    }
}

/// The mean share of `job` that is there, given that its missing groups lie `within` the `most` that it bears.
fn size(job: &PlacedJob<'_>, most: u32, within: Within) -> f64 {
    let missing = if within.chance > VANISHING { within.sum / within.chance } else { most.into() };
    1.0 - missing.clamp(0.0, most.into()) / f64::from(job.replicas())
}
