//! One strategy in every sample, and the job that does best on average.

use alloc::vec::Vec;

use super::{Detail, Samples};
use crate::math::mean;
use crate::model::{Evaluation, JobPlan, Schedule};
use crate::pace::pause;
use crate::scenario::{Period, Strategy};

/// The most probabilities that are kept, 48 MB of them. Samples beyond that are worked out anew each time.
const KEPT_TERMS: usize = 6_000_000;
/// The samples between two pauses, where each takes under a microsecond.
const BATCH: usize = 256;
/// The ratio of two neighbouring periods in the search.
const PERIOD_STEP: f64 = 1.01;
/// A round of the search that gains less than this share is the last.
const SETTLED: f64 = 1e-4;
const MOST_ROUNDS: u32 = 8;

/// A job, and its mean goodput.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Choice {
    pub strategy: Strategy,
    pub job: JobPlan,
    pub goodput: f64,
    /// The samples over which that was taken.
    pub detail: Detail,
}

pub struct Ensemble<'a> {
    pub(super) samples: &'a Samples,
    pub(super) strategy: Strategy,
    pub central: Evaluation<'a>,
    kept: Vec<Evaluation<'a>>,
    /// Each sample's goodput at a CETT of 1.
    pub(super) scales: Vec<f64>,
}

impl<'a> Ensemble<'a> {
    /// The strategy for which `samples` are laid out.
    pub async fn new(samples: &'a Samples) -> Self {
        Self::of(samples, samples.strategy).await
    }

    pub async fn of(samples: &'a Samples, strategy: Strategy) -> Self {
        let (mut kept, mut terms) = (Vec::with_capacity(samples.models.len()), 0);
        let mut paused_at = 0;
        for model in &samples.models {
            let evaluation = Evaluation::paced(model, &strategy).await;
            terms += evaluation.terms();
            kept.push(evaluation);
            if terms > KEPT_TERMS {
                break;
            } else if terms - paused_at > 10_000 {
                paused_at = terms;
                pause().await;
            }
        }
        let scales =
            samples.models.iter().map(|model| model.cluster.flawless_goodput(&strategy)).collect();
        Self {
            samples,
            strategy,
            central: Evaluation::paced(&samples.central, &strategy).await,
            kept,
            scales,
        }
    }

    /// Calls `visit` with each sample's place and evaluation.
    pub(super) async fn each(&self, visit: &mut dyn FnMut(usize, &Evaluation<'_>)) {
        for (index, model) in self.samples.models.iter().enumerate() {
            match self.kept.get(index) {
                Some(evaluation) => visit(index, evaluation),
                None => visit(index, &Evaluation::paced(model, &self.strategy).await),
            }
            if index % BATCH == 0 || index >= self.kept.len() || model.is_slow() {
                pause().await;
            }
        }
    }

    /// What `read` gives for each sample.
    pub async fn values(&self, read: &dyn Fn(&Evaluation<'_>) -> f64) -> Vec<f64> {
        let mut values = Vec::with_capacity(self.scales.len());
        self.each(&mut |_, evaluation| values.push(read(evaluation))).await;
        values
    }

    /// The goodput of `job` in each sample.
    pub async fn goodputs(&self, job: &JobPlan) -> Vec<f64> {
        let mut goodputs = self.values(&|evaluation| evaluation.cett_of(job)).await;
        for (goodput, scale) in goodputs.iter_mut().zip(&self.scales) {
            *goodput *= scale;
        }
        goodputs
    }

    pub async fn rate(&self, job: JobPlan) -> Choice {
        Choice {
            strategy: self.strategy,
            detail: self.samples.detail,
            job,
            goodput: mean(&self.goodputs(&job).await),
        }
    }

    /// The job with the most mean goodput, starting from that of the central values. Size and
    /// periods hardly affect each other, so they are improved in turn.
    pub async fn choose(&self) -> Option<Choice> {
        let model = &self.samples.central;
        let (cluster, mut best) = (&model.cluster, self.rate(self.central.best_job().await?).await);
        let with_period = |job: JobPlan, steps: i32| {
            let period = model
                .checkpoints
                .allowed(job.schedule.period * libm::pow(PERIOD_STEP, steps.into()));
            JobPlan { schedule: Schedule { period, ..job.schedule }, ..job }
        };
        let with_saves = |job: JobPlan, more: i32| {
            let saves = job.schedule.saves.saturating_add_signed(more).max(1);
            JobPlan {
                schedule: model.checkpoints.following(Schedule { saves, ..job.schedule }),
                ..job
            }
        };
        for _ in 0..MOST_ROUNDS {
            let before = best.goodput;
            if cluster.pinned_spares.is_none() {
                self.resize(&mut best).await;
            }
            let resized = best.goodput;
            if cluster.period == Period::Best {
                self.ascend(&mut best, -4, &with_period).await;
            }
            if cluster.durable_period == Some(Period::Best) {
                let step = best.job.schedule.saves.div_ceil(16) as i32;
                self.ascend(&mut best, -step, &with_saves).await;
            }
            if best.goodput - resized <= before * SETTLED {
                break;
            }
        }
        if cluster.period != Period::Best {
            return Some(best);
        }
        // The peak is flat, and ranges support no more than two digits of it.
        let period = model.checkpoints.allowed(best.job.schedule.period.rounded(2));
        Some(
            self.rate(JobPlan { schedule: Schedule { period, ..best.job.schedule }, ..best.job })
                .await,
        )
    }

    /// Gives `best` the best size.
    pub(super) async fn resize(&self, best: &mut Choice) {
        let layout = best.job.layout;
        let resized = |job: JobPlan, more: i32| JobPlan {
            groups: job
                .groups
                .saturating_add_signed(more)
                .clamp(1, layout.groups_leaving(0).max(1)),
            ..job
        };
        let step = (best.job.reserved_blocks() / layout.group_blocks / 4).max(1);
        self.ascend(best, -(step as i32), &resized).await;
    }

    /// Moves `best` uphill, by a step that doubles while it gains, and halves where neither way does.
    async fn ascend(
        &self,
        best: &mut Choice,
        mut step: i32,
        moved: &dyn Fn(JobPlan, i32) -> JobPlan,
    ) {
        let mut has_turned = false;
        while step != 0 {
            let job = moved(best.job, step);
            let tried = if job == best.job { *best } else { self.rate(job).await };
            (step, has_turned) = if tried.goodput > best.goodput * (1.0 + 1e-12) {
                *best = tried;
                (step.saturating_mul(2).max(-i32::MAX), false)
            } else if has_turned {
                (step / 2, false)
            } else {
                (-step, true)
            };
        }
    }
}
