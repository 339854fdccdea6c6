//! One strategy in one cluster: its CETT for each size of job (Eq. 7), and the best size.

use alloc::vec::Vec;

use super::drift::DriftLevel;
use super::dropped::{Zone, running_and_present};
use super::{ClusterModel, Elastic, Layout, Schedule, TimeShares};
use crate::math::search::{self, Yield};
use crate::math::{Cdf, power};
use crate::scenario::{Cluster, Strategy};
use crate::units::Rate;

/// While an unblocked job with one tier trains for more than this share of its time, a larger one does more in all.
///
/// The share falls ever faster with the rate, and is first inversely proportional to it where lost work is
/// the only cost: at x/(eˣ − 1) = 0.406. Under drift an automatic period is only nearly the best, and so the
/// bound only nearly holds.
const TURNING_SHARE: f64 = 0.42;

/// A strategy's distribution of blocks down, from which any size of job is quick to evaluate.
pub struct Evaluation<'a> {
    pub(super) model: &'a ClusterModel,
    cluster: &'a Cluster,
    /// The strategy's geometry.
    pub layout: Layout,
    /// Blocks down in a zone, at each level of drift.
    down: Vec<(DriftLevel, Cdf)>,
    /// The schedule, if it is the same for every job.
    given: Option<Schedule>,
}

/// How a job of one size fares.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Outcome {
    /// The job's share of all GPUs.
    pub job_share: f64,
    /// How the time of the job's GPUs divides.
    pub shares: TimeShares,
    /// The share of unblocked time that does not train (γ).
    pub wasted: f64,
    /// How often the job is interrupted (λ).
    pub interruptions: Rate,
    /// When it saves.
    pub schedule: Schedule,
    /// Whether its replicas recover on their own. That takes elastic recovery and more than one replica.
    pub is_elastic: bool,
}

impl Outcome {
    /// Cluster effective training time: the share of all GPU time that trains.
    pub fn cett(&self) -> f64 {
        self.job_share * self.shares.training
    }
}

impl<'a> Evaluation<'a> {
    /// Prepares `strategy`, which must fit the cluster's rack.
    #[cfg(feature = "unstable")]
    pub fn new(model: &'a ClusterModel, strategy: &Strategy) -> Self {
        let mut evaluation = Self::empty(model, strategy);
        for level in model.drift.levels() {
            evaluation.add(*level);
        }
        evaluation
    }

    pub(super) fn empty(model: &'a ClusterModel, strategy: &Strategy) -> Self {
        let cluster = &model.cluster;
        Self {
            model,
            cluster,
            layout: Layout::new(cluster, strategy),
            down: Vec::with_capacity(model.drift.levels().len()),
            given: model.checkpoints.given(),
        }
    }

    pub(super) fn add(&mut self, level: DriftLevel) {
        self.down.push((level, self.layout.blocks_down(self.model, level.multiplier).into_cdf()));
    }

    /// How many probabilities it holds, as a measure of its memory and of the time that it took.
    pub fn terms(&self) -> usize {
        self.down.iter().map(|(_, down)| down.terms()).sum()
    }

    /// The share of time in which `spare_blocks` cover all that are down in one zone.
    #[cfg(feature = "unstable")]
    pub fn coverage(&self, spare_blocks: u32) -> f64 {
        self.down.iter().map(|(level, down)| level.weight * down.at(spare_blocks)).sum()
    }

    /// The groups that so many pinned `spares` leave, if there is one.
    pub(super) fn groups_leaving(&self, spares: u32) -> Option<u32> {
        Some(self.layout.groups_leaving(spares)).filter(|&groups| groups > 0)
    }

    /// The outcome when each zone runs `groups` groups.
    pub fn outcome(&self, groups: u32) -> Outcome {
        self.outcome_of(&self.layout, groups, None)
    }

    /// The CETT with the groups of [`Self::groups`], or zero if none fits.
    pub fn cett(&self) -> f64 {
        if let Some(spares) = self.cluster.pinned_spares {
            return self.groups_leaving(spares).map_or(0.0, |groups| self.outcome(groups).cett());
        }
        let (layout, elastic) = (&self.layout, self.model.elastic);
        self.cett_from(
            self.search(layout, elastic, &|groups| self.probe(layout, elastic, groups, None)),
        )
    }

    /// The CETT of the `best` job that a search has found.
    pub(super) fn cett_from(&self, best: Option<(u32, f64)>) -> f64 {
        best.map_or(0.0, |(_, training)| {
            self.layout.job_share(self.cluster, 1) * training * self.model.losses.factor()
        })
    }

    /// The CETT when each zone runs `groups` groups of `layout`, with the best periods for that.
    #[cfg(feature = "unstable")]
    pub fn cett_at(&self, layout: &Layout, groups: u32) -> f64 {
        self.outcome_of(layout, groups, None).cett()
    }

    /// The best number of groups in a zone, and how many groups' worth of training they do.
    pub(super) fn search(
        &self,
        layout: &Layout,
        elastic: Option<Elastic>,
        probe: &dyn Fn(u32) -> Yield,
    ) -> Option<(u32, f64)> {
        let largest = Some(layout.groups_leaving(0)).filter(|&groups| groups > 0)?;
        // One more spare pays while it saves more blocking than its own share of the zone.
        let worthwhile = 1.0 - 1.0 / (f64::from(self.cluster.zones) * f64::from(layout.blocks));
        let spares = self.down[self.down.len() / 2].1.quantile(worthwhile);
        let guess = layout.groups_leaving(spares).max(1);
        // CETT has no steps where the spares always suffice, nor where a shortage only shrinks the job.
        let ample = self.down[self.down.len() - 1].1.quantile(1.0 - 1e-9);
        let smooth = if elastic.is_some() { largest } else { layout.groups_leaving(ample) };
        Some(search::best_size(largest, guess, smooth, probe))
    }

    /// The job of `groups` groups a zone. Periods that are left open are those `chosen`, or else the best.
    #[inline(always)]
    pub(super) fn job(
        &self,
        layout: &Layout,
        elastic: Option<Elastic>,
        groups: u32,
        chosen: Option<Schedule>,
    ) -> Job {
        let (model, zones, reserved) =
            (self.model, self.cluster.zones, layout.reserved_blocks(groups));
        let block_rate = layout.failure_rate(model, layout.blocks - reserved) * f64::from(zones);
        let rate = block_rate + model.crash_rate;
        // A replica recovers from another one, so a job of one replica rolls back.
        let elastic = if groups * zones > 1 { elastic } else { None };
        let schedule = match (self.given, chosen, elastic) {
            (Some(given), ..) => given,
            (None, Some(chosen), _) => model.checkpoints.following(chosen),
            (None, None, Some(_)) => model.checkpoints.schedule(model.crash_rate),
            (None, None, None) => self.schedule(reserved, rate),
        };
        Job { groups, reserved, block_rate, rate, schedule, elastic }
    }

    /// The training share alone, before the losses that no size changes. Maps spend most of their time here.
    pub(super) fn probe(
        &self,
        layout: &Layout,
        elastic: Option<Elastic>,
        groups: u32,
        chosen: Option<Schedule>,
    ) -> Yield {
        let job = self.job(layout, elastic, groups, chosen);
        let is_capped = elastic.is_none() && self.model.checkpoints.durable.is_none();
        let mut total =
            Yield { cap: if is_capped { 0.0 } else { f64::INFINITY }, ..Yield::default() };
        for (level, down) in &self.down {
            let (value, ceiling) = if let Some(elastic) = &job.elastic {
                let state = self.elastic_state(layout, elastic, &job, level, down);
                (state.present * state.shares.training, state.most_present * state.shares.training)
            } else {
                let training =
                    self.model.checkpoints.training(job.rate * level.multiplier, job.schedule);
                let value = power(down.at(job.reserved), self.cluster.zones) * training;
                total.cap +=
                    level.weight * if training > TURNING_SHARE { training } else { TURNING_SHARE };
                // A lone replica's yield is no bound on that of several.
                (value, if elastic.is_some() { 1.0 } else { value })
            };
            total.value += level.weight * value;
            total.ceiling += level.weight * ceiling;
        }
        total
    }

    pub(super) fn outcome_of(
        &self,
        layout: &Layout,
        groups: u32,
        chosen: Option<Schedule>,
    ) -> Outcome {
        let (cluster, model) = (self.cluster, self.model);
        let job = self.job(layout, model.elastic, groups, chosen);
        let (mut shares, mut unblocked, mut unweighted) = (TimeShares::default(), 0.0, 0.0);
        for (level, down) in &self.down {
            let (present, running) = if let Some(elastic) = &job.elastic {
                let state = self.elastic_state(layout, elastic, &job, level, down);
                (state.present, state.shares)
            } else {
                (
                    power(down.at(job.reserved), cluster.zones),
                    model.checkpoints.shares(job.rate * level.multiplier, job.schedule),
                )
            };
            let running = model.losses.apply(running);
            shares.add(running, level.weight * present);
            unblocked += level.weight * present;
            unweighted += level.weight * running.training;
        }
        shares.blocked = (1.0 - unblocked).max(0.0);
        Outcome {
            job_share: layout.job_share(cluster, groups),
            wasted: 1.0 - if unblocked > 1e-200 { shares.training / unblocked } else { unweighted },
            shares,
            interruptions: job.rate,
            schedule: job.schedule,
            is_elastic: job.elastic.is_some(),
        }
    }

    /// One schedule serves every level of drift. Lost work is nearly linear in the rate, so the best
    /// is that of the mean rate, weighted by the training done at each level.
    fn schedule(&self, reserved: u32, rate: Rate) -> Schedule {
        let checkpoints = &self.model.checkpoints;
        let steady = checkpoints.schedule(rate);
        if self.down.len() == 1 {
            return steady;
        }
        let (mut training, mut weighted) = (0.0, 0.0);
        for (level, down) in &self.down {
            let share = level.weight
                * power(down.at(reserved), self.cluster.zones)
                * checkpoints.training(rate * level.multiplier, steady);
            training += share;
            weighted += share * level.multiplier;
        }
        if training > 1e-200 { checkpoints.schedule(rate * (weighted / training)) } else { steady }
    }

    fn elastic_state(
        &self,
        layout: &Layout,
        elastic: &Elastic,
        job: &Job,
        level: &DriftLevel,
        down: &Cdf,
    ) -> ElasticState {
        let cluster = self.cluster;
        let replicas = job.groups * cluster.zones;
        let zone = Zone {
            spare_blocks: job.reserved,
            replicas: job.groups,
            replica_blocks: layout.group_blocks,
        };
        let most_tolerated =
            elastic.tolerated(layout.groups_leaving(0) * cluster.zones).min(replicas);
        let [(running, present), (_, most_present)] = running_and_present(
            down,
            zone,
            cluster.zones,
            [elastic.tolerated(replicas), most_tolerated],
        );
        // Dropped replicas cause no stalls.
        let job_rate = job.block_rate
            * (level.multiplier * if running > 0.0 { present / running } else { 1.0 });
        let replica_rate = layout.failure_rate(self.model, layout.group_blocks) * level.multiplier;
        let whole =
            self.model.checkpoints.shares(self.model.crash_rate * level.multiplier, job.schedule);
        ElasticState {
            present,
            most_present,
            shares: elastic.shares(&self.model.checkpoints.fast, whole, job_rate, replica_rate),
        }
    }
}

/// A job of one size, at the mean failure rate.
pub(super) struct Job {
    groups: u32,
    reserved: u32,
    /// How often one of its blocks fails.
    block_rate: Rate,
    /// The same with crashes of the whole job (λ).
    rate: Rate,
    pub(super) schedule: Schedule,
    elastic: Option<Elastic>,
}

/// An elastic job at one level of drift.
struct ElasticState {
    /// The share of the job's GPU time that is not waiting for blocks (1 − β).
    present: f64,
    /// The same if it tolerated as many missing replicas as the largest job does, which bounds larger jobs.
    most_present: f64,
    /// How the time of a replica that is present divides.
    shares: TimeShares,
}
