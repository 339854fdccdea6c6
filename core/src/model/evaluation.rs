//! One strategy in one cluster: how a job of any size fares (Eq. 7), and the best job.

use alloc::vec::Vec;
use core::cell::Cell;

use super::loans::Lender;
use super::recovery::{Level, PlacedJob, Running};
use super::{ClusterModel, Hot, JobPlan, Layout, Loan, Outcome, Regime, Schedule, TimeShares};
use crate::math::{VANISHING, best_size};
use crate::pace::pause;
use crate::scenario::{Spares, Strategy};

/// A strategy's distribution of blocks down, from which any size of job is quick to evaluate.
pub struct Evaluation<'a> {
    model: &'a ClusterModel,
    /// The strategy's geometry.
    pub layout: Layout,
    levels: Vec<Level>,
    /// The schedule, if it is the same for every job.
    given: Option<Schedule>,
}

impl<'a> Evaluation<'a> {
    /// Prepares `strategy`, which must fit the cluster's rack.
    pub async fn new(model: &'a ClusterModel, strategy: &Strategy) -> Self {
        let layout = Layout::new(&model.cluster, strategy);
        let mut levels = Vec::with_capacity(model.drift.levels().len());
        for &drift in model.drift.levels() {
            let down = layout.blocks_down(model, drift.multiplier).into_cdf();
            levels.push(Level { drift, down, presence: Cell::default() });
            if model.is_large() {
                pause().await;
            }
        }
        Self { model, layout, levels, given: model.checkpoints.given() }
    }

    /// How many probabilities it holds, as a measure of its memory and of the time that it took.
    pub fn terms(&self) -> usize {
        self.levels.iter().map(|level| level.down.terms()).sum()
    }

    /// The share of time in which `spare_blocks` cover all that are down in one zone.
    pub fn coverage(&self, spare_blocks: u32) -> f64 {
        self.levels.iter().map(|level| level.drift.weight * level.down.at(spare_blocks)).sum()
    }

    /// The job of so many `groups` of `layout` in each zone, with the best periods for it.
    pub fn job(&self, layout: Layout, groups: u32, regime: Regime) -> JobPlan {
        let schedule = self.given.unwrap_or_else(|| {
            let actual = self.actual(regime, groups);
            actual.formulas().best_schedule(&self.place(&layout, groups, actual))
        });
        JobPlan { layout, groups, regime, schedule }
    }

    /// The job of the given size, or the one that pinned spares leave, or else the best. `None` if it does not fit.
    pub async fn best_job(&self) -> Option<JobPlan> {
        let cluster = &self.model.cluster;
        let room = self.layout.groups_leaving(cluster.pinned_spares.unwrap_or(0));
        let groups = self
            .layout
            .job_size
            .map_or(room, |gpus| self.layout.groups_holding(&cluster.hardware, gpus));
        if !(1..=room).contains(&groups) {
            return None;
        }
        let mut best: Option<JobPlan> = None;
        for &regime in Regime::open_to(&cluster.job) {
            let job = match best {
                _ if !cluster.has_free_size() => self.job(self.layout, groups, regime),
                // When a job grows back hardly moves its best size.
                Some(best) if self.model.slack > 0.0 => self.job(self.layout, best.groups, regime),
                _ => self.search(self.layout, regime).await,
            };
            best = best
                .filter(|best| self.outcome(best).cett() >= self.outcome(&job).cett())
                .or(Some(job));
        }
        best
    }

    /// The CETT of [`Self::best_job`], or zero if there is none.
    pub async fn best_cett(&self) -> f64 {
        self.best_job().await.map_or(0.0, |job| self.outcome(&job).cett())
    }

    /// The best job that [is plain](JobPlan::is_plain), whatever is pinned.
    pub async fn best_plain_job(&self) -> JobPlan {
        self.search(self.layout.unconstrained(), Regime::Synchronous).await
    }

    /// How `job` fares here, on average over the levels of drift. It may have been planned for another cluster.
    pub fn outcome(&self, job: &JobPlan) -> Outcome {
        let regime = self.actual(job.regime, job.groups);
        let placed = self.place(&job.layout, job.groups, regime);
        let schedule = self.schedule(job);
        let mut total = TimeShares::default();
        let mut unblocked = 0.0;
        let mut training_if_unblocked = 0.0;
        for level in &self.levels {
            let Running { present, shares } = regime.formulas().running(&placed, level, schedule);
            let shares = self.model.losses.apply(shares);
            total.add(shares, level.drift.weight * present);
            unblocked += level.drift.weight * present;
            training_if_unblocked += level.drift.weight * shares.training;
        }
        if unblocked > VANISHING {
            training_if_unblocked = total.training / unblocked;
        }
        Outcome {
            job_share: job.layout.job_share(&self.model.cluster.hardware, job.groups),
            shares: TimeShares { blocked: (1.0 - unblocked).max(0.0), ..total },
            wasted: 1.0 - training_if_unblocked,
            interruptions: placed.interruptions(1.0),
            schedule,
            regime,
        }
    }

    /// What comes of lending all of the spares of `job` but those that are `hot`.
    pub fn loan(&self, job: &JobPlan, hot: Hot) -> Loan {
        let regime = self.actual(job.regime, job.groups);
        let placed = self.place(&job.layout, job.groups, regime);
        let job_share = job.layout.job_share(&self.model.cluster.hardware, job.groups);
        let mut loan = Loan::default();
        for level in &self.levels {
            let Running { present, shares } =
                regime.formulas().running(&placed, level, self.schedule(job));
            let cett = job_share * present * self.model.losses.apply(shares).training;
            let lender = Lender::new(&placed, level, regime, hot);
            loan.gpus += level.drift.weight * lender.lent_gpus();
            loan.cett_lost += level.drift.weight * cett * (1.0 - lender.kept());
        }
        loan
    }

    /// What a GPU-hour of lent work is worth here.
    pub fn worth_of_lent_work(&self) -> f64 {
        self.model.cluster.other_work.worth
    }

    fn schedule(&self, job: &JobPlan) -> Schedule {
        self.given.unwrap_or_else(|| self.model.checkpoints.following(job.schedule))
    }

    /// The job of `layout` with the highest CETT, or as much smaller as a provider's spares allow.
    /// At least one group must fit.
    async fn search(&self, layout: Layout, regime: Regime) -> JobPlan {
        // One more spare pays while it saves more blocking than its own share of the zone.
        let blocks = f64::from(self.model.cluster.hardware.zones) * f64::from(layout.blocks);
        let spares = self.levels[self.levels.len() / 2].down.quantile(1.0 - 1.0 / blocks);
        let guess = layout.groups_leaving(spares).max(1);
        let training = async |groups: u32| {
            if self.model.is_slow() {
                pause().await;
            }
            self.outcome(&self.job(layout, groups, regime)).shares.training
        };
        let groups = best_size(layout.groups_leaving(0), guess, self.model.slack, training).await;
        let best = self.job(layout, groups, regime);
        match self.model.cluster.spares {
            Spares::Paid => best,
            Spares::Provider => {
                let blocked = async |job: JobPlan| self.outcome(&job).shares.blocked;
                self.job(layout, best.hardly_waiting(blocked).await.groups, regime)
            }
        }
    }

    fn place<'b>(&'b self, layout: &'b Layout, groups: u32, regime: Regime) -> PlacedJob<'b> {
        let block_rate = regime.formulas().block_rate(self.model, layout, groups);
        PlacedJob { model: self.model, layout, groups, block_rate, levels: &self.levels }
    }

    /// How a job of so many `groups` a zone gets through failures, if it is `meant` to in this way.
    fn actual(&self, meant: Regime, groups: u32) -> Regime {
        let cluster = &self.model.cluster;
        if meant.formulas().is_out_of_reach(&cluster.job, groups * cluster.hardware.zones) {
            Regime::Synchronous
        } else {
            meant
        }
    }
}
