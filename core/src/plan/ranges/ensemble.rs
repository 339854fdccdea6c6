//! One strategy in every sample, and the job that does best on average.

use alloc::vec::Vec;

use super::Samples;
use crate::math::search::{Point, climb, least};
use crate::math::{mean, power};
use crate::model::{Evaluation, JobPlan, Regime, Schedule};
use crate::pace::pause;
use crate::scenario::{Period, Spares, Strategy};

/// The most probabilities that are kept: 48 MB, which a phone can spare. Further samples are worked out anew each time.
const KEPT_TERMS: usize = 6_000_000;
/// About as many probabilities as can be worked out in a third of a millisecond.
const TERMS_BETWEEN_PAUSES: usize = 10_000;
/// The samples between two pauses, where each takes under a microsecond.
const SAMPLES_BETWEEN_PAUSES: usize = 256;
/// The ratio of two neighbouring periods in the search, which is as fine as the two digits that are kept.
const PERIOD_STEP: f64 = 1.01;
/// A round in which the periods gain less than this share is the last. A mean's own error is larger.
const SETTLED: f64 = 1e-4;
/// Two or three rounds settle nearly every search, so this only stops one that creeps.
const MOST_ROUNDS: u32 = 8;

/// A job, at the height of its mean goodput.
pub type Rated = Point<JobPlan>;

/// One strategy, prepared in each of some samples.
pub struct Ensemble<'a> {
    pub(super) samples: &'a Samples,
    pub(super) strategy: Strategy,
    /// The strategy with every range at its centre.
    pub central: Evaluation<'a>,
    kept: Vec<Evaluation<'a>>,
    /// Each sample's goodput at a CETT of 1.
    pub scales: Vec<f64>,
}

impl<'a> Ensemble<'a> {
    /// Prepares the strategy for which `samples` are laid out.
    pub async fn new(samples: &'a Samples) -> Self {
        Self::of(samples, samples.strategy).await
    }

    /// Prepares any `strategy` in `samples`.
    pub async fn of(samples: &'a Samples, strategy: Strategy) -> Self {
        let mut kept = Vec::with_capacity(samples.models.len());
        let mut terms = 0;
        let mut paused_at = 0;
        for model in &samples.models {
            let evaluation = Evaluation::new(model, &strategy).await;
            terms += evaluation.terms();
            kept.push(evaluation);
            if terms > KEPT_TERMS {
                break;
            } else if terms - paused_at > TERMS_BETWEEN_PAUSES {
                paused_at = terms;
                pause().await;
            }
        }
        let scales =
            samples.models.iter().map(|model| model.cluster.flawless_goodput(&strategy)).collect();
        let central = Evaluation::new(&samples.central, &strategy).await;
        Self { samples, strategy, central, kept, scales }
    }

    /// What `read` gives for each sample.
    pub async fn values<T>(&self, read: impl Fn(&Evaluation<'_>) -> T) -> Vec<T> {
        let mut values = Vec::with_capacity(self.scales.len());
        for (index, model) in self.samples.models.iter().enumerate() {
            values.push(match self.kept.get(index) {
                Some(evaluation) => read(evaluation),
                None => read(&Evaluation::new(model, &self.strategy).await),
            });
            if index % SAMPLES_BETWEEN_PAUSES == 0 || index >= self.kept.len() || model.is_slow() {
                pause().await;
            }
        }
        values
    }

    /// The goodput of `job` in each sample.
    pub async fn goodputs(&self, job: &JobPlan) -> Vec<f64> {
        let cetts = self.values(|evaluation| evaluation.outcome(job).cett()).await;
        cetts.into_iter().zip(&self.scales).map(|(cett, scale)| cett * scale).collect()
    }

    /// The mean share of its time in which `job` waits for blocks.
    pub async fn blocked(&self, job: JobPlan) -> f64 {
        mean(&self.values(|evaluation| evaluation.outcome(&job).shares.blocked).await)
    }

    /// `job` with its mean goodput.
    pub async fn rate(&self, job: JobPlan) -> Rated {
        Point { place: job, height: mean(&self.goodputs(&job).await) }
    }

    /// The job with the most mean goodput, starting from that of the central values. Size and
    /// periods hardly affect each other, so they are improved in turn.
    pub async fn best_job(&self) -> Option<Rated> {
        let cluster = &self.samples.central.cluster;
        let checkpoints = &self.samples.central.checkpoints;
        let with_period = |job: JobPlan, period| JobPlan {
            schedule: Schedule { period: checkpoints.allowed(period), ..job.schedule },
            ..job
        };
        let longer = |job: JobPlan, steps: i32| {
            with_period(job, job.schedule.period * libm::pow(PERIOD_STEP, steps.into()))
        };
        let more_saves = |job: JobPlan, more: i32| {
            let saves = job.schedule.saves.saturating_add_signed(more).max(1);
            JobPlan { schedule: checkpoints.following(Schedule { saves, ..job.schedule }), ..job }
        };
        let mut best = self.rate(self.central.best_job().await?).await;
        // Each first step is a few percent towards safety, which is where ranges usually lead.
        for _ in 0..MOST_ROUNDS {
            if cluster.has_free_size() {
                best = self.resized(best).await;
            }
            let Point { place: JobPlan { regime: tried, .. }, height: resized } = best;
            for &regime in Regime::open_to(&cluster.job).iter().filter(|&&regime| regime != tried) {
                let other = self.rate(JobPlan { regime, ..best.place }).await;
                best = if other.height > best.height { other } else { best };
            }
            if cluster.saving.period == Period::Best {
                best = self.climb(best, -4, longer).await;
            }
            if cluster.saving.durable_period == Some(Period::Best) {
                let step = best.place.schedule.saves.div_ceil(16) as i32;
                best = self.climb(best, -step, more_saves).await;
            }
            if best.height <= resized * (1.0 + SETTLED) {
                break;
            }
        }
        if cluster.saving.period == Period::Best {
            // The peak is flat, and ranges support no more than two digits of it.
            best = self.rate(with_period(best.place, best.place.schedule.period.rounded(2))).await;
        }
        Some(best)
    }

    /// The job of `start` at the size with the most mean goodput, or as much smaller as a provider's spares allow.
    pub async fn resized(&self, start: Rated) -> Rated {
        let best = climb_sizes(start, async |job| self.rate(job).await.height).await;
        match self.samples.central.cluster.spares {
            Spares::Paid => best,
            Spares::Provider => {
                self.rate(best.place.hardly_waiting(async |job| self.blocked(job).await).await)
                    .await
            }
        }
    }

    /// The spare blocks that would be best for `job` if only waiting cost it anything, and interruptions did not.
    pub async fn spares_for_repairs(&self, job: JobPlan) -> u32 {
        let present = async |job: JobPlan| f64::from(job.groups) * (1.0 - self.blocked(job).await);
        let start = Point { place: job, height: present(job).await };
        climb_sizes(start, present).await.place.reserved_blocks()
    }

    /// The fewest spare blocks in each zone that leave it hardly ever short of the others, up to the `most` that it has.
    pub async fn spares_covering(&self, most: u32) -> u32 {
        let zones = self.samples.central.cluster.hardware.zones;
        let short = async |spares: u32| {
            1.0 - mean(&self.values(|evaluation| power(evaluation.coverage(spares), zones)).await)
        };
        least(0, most, async |spares| short(spares).await < JobPlan::HARDLY).await.unwrap_or(most)
    }

    async fn climb(
        &self,
        start: Rated,
        step: i32,
        moved: impl Fn(JobPlan, i32) -> JobPlan,
    ) -> Rated {
        climb(start, step, moved, async |job| self.rate(job).await.height).await
    }
}

/// The size of the job of `start` at which `height` peaks. The first step holds a quarter more spares.
async fn climb_sizes(start: Rated, height: impl AsyncFn(JobPlan) -> f64) -> Rated {
    let layout = start.place.layout;
    let larger = |job: JobPlan, more: i32| JobPlan {
        groups: job.groups.saturating_add_signed(more).clamp(1, layout.groups_leaving(0)),
        ..job
    };
    let step = (start.place.reserved_blocks() / layout.group_blocks / 4).max(1);
    climb(start, -(step as i32), larger, height).await
}
