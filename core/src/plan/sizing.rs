//! The reverse question: how many racks should each zone have, for a job of a given size?

use alloc::{vec, vec::Vec};

use serde::Serialize;

use super::ranges::{Detail, Ensemble, Samples};
use super::{Decision, decide_for};
use crate::error::InputError;
use crate::input::{Input, Value};
use crate::math::ranking;
use crate::math::search::{Point, climb, least};
use crate::model::Layout;
use crate::pace::Pace;
use crate::scenario::{Cluster, MAX_BLOCKS, MAX_GPUS, Project, Scenario, Strategies, Strategy};

/// The strategies that are sized are those of a plan for a cluster so much larger than the job. It
/// has room for two spare trays in nine, and for spare racks besides.
const ROOM: f64 = 1.35;

/// A number of racks, and what the job gets from them on average. The field names are keys of the JSON report.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Purchase {
    /// Racks in each zone.
    pub racks: u32,
    /// GPUs bought, in all zones.
    pub total_gpus: u32,
    /// GPUs in a block, spares included.
    pub block_gpus: u32,
    /// GPUs in a block's idle spare trays.
    pub spare_gpus: u32,
    /// Blocks of each zone that stay out of the job.
    pub reserved_blocks: u32,
    /// GPUs in the job.
    pub job_gpus: u32,
    /// The share of time in which the job is not waiting for blocks.
    pub unblocked: f64,
    /// Its goodput.
    pub goodput: f64,
}

#[cfg_attr(not(feature = "unstable"), doc(hidden))]
impl Purchase {
    /// Goodput for each GPU bought.
    pub fn value(&self) -> f64 {
        self.goodput / f64::from(self.total_gpus)
    }
}

/// What one strategy would take.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Quote {
    /// The strategy.
    pub strategy: Strategy,
    /// The fewest racks that meet the target share of time unblocked, if any within the limits do.
    pub purchase: Option<Purchase>,
    /// The racks with the most goodput for each GPU bought, whatever the target.
    pub best_value_racks: Option<u32>,
}

/// What to buy for a job.
#[derive(Clone, Debug, PartialEq)]
pub struct Sizing {
    /// The GPUs that were asked for, in all jobs.
    pub wanted: u32,
    /// Each strategy's purchase.
    pub quotes: Vec<Quote>,
    /// The index of the one with the most goodput for each GPU bought.
    pub best: Option<usize>,
    /// The GPUs of the whole groups that hold the job under that strategy.
    pub taken: u32,
    /// Whether a plan for those racks would turn to another strategy, which misses the target.
    is_overruled: bool,
}

impl Sizing {
    /// Sizes the zones for the job of `cluster`, or else for the project's. `None` if neither has a size,
    /// or as many jobs run as fit.
    pub async fn new(cluster: &Cluster, project: &Project, pace: &Pace) -> Option<Self> {
        let wanted = cluster.job.size.or(project.job_gpus)?.saturating_mul(cluster.job.count?);
        let request =
            |strategy: Strategy| Request::new(cluster, wanted, project.target_unblocked, strategy);
        let strategies = request(Strategy::new(cluster.hardware.rack_gpus(), 0)).rivals().await;
        let mut quotes = Vec::new();
        for &strategy in &strategies {
            pace.tell(quotes.len(), strategies.len() + 1);
            quotes.push(request(strategy).quote().await);
        }
        let value = |quote: &Quote| quote.purchase.map_or(0.0, |purchase| purchase.value());
        let best =
            ranking(&quotes, value).first().copied().filter(|&best| value(&quotes[best]) > 0.0);
        let mut taken = wanted;
        let mut is_overruled = false;
        if let Some(Quote { strategy, purchase: Some(purchase), .. }) =
            best.map(|best| &mut quotes[best])
        {
            let request = request(*strategy);
            taken = request.taken;
            *purchase = request.as_planned(*purchase).await;
            let planned =
                Decision::new(&request.with_racks(purchase.racks), &Pace::default()).await;
            is_overruled = planned.best().is_none_or(|(best, _)| Strategy::from(best) != *strategy);
        }
        Some(Self { wanted, quotes, best, taken, is_overruled })
    }

    /// What to buy, unless no cluster within the limits meets the target.
    pub fn choice(&self) -> Option<Purchase> {
        self.quotes[self.best?].purchase
    }

    /// Changes `scenario` so that its plan is that of [`Self::choice`].
    pub fn apply(&self, scenario: &mut Scenario) -> Result<(), InputError> {
        let (Some(best), Some(purchase)) = (self.best, self.choice()) else { return Ok(()) };
        let changes = [
            (Input::SpareBlocks, Value::Unset),
            (Input::JobGpus, Value::Unset),
            (Input::JobSize, scenario.cluster.job.size.unwrap_or(purchase.job_gpus).into()),
            (Input::Racks, purchase.racks.into()),
        ];
        Input::set_all(scenario, &changes)?;
        if self.is_overruled {
            scenario.set_strategies(Strategies::Listed(vec![self.quotes[best].strategy]))?;
        }
        Ok(())
    }
}

/// One strategy for the job, in a cluster of any size.
struct Request {
    cluster: Cluster,
    strategy: Strategy,
    target: f64,
    /// The GPUs of the whole groups that hold the job.
    taken: u32,
    /// The racks of a zone that hold the job with nothing to spare, and the most that the limits allow.
    fewest: u32,
    most: u32,
}

impl Request {
    /// A job with no size of its own takes all the GPUs of the groups that hold those `wanted`.
    fn new(cluster: &Cluster, wanted: u32, target: f64, strategy: Strategy) -> Self {
        let hardware = &cluster.hardware;
        let layout = Layout::new(cluster, &strategy);
        let groups = layout.groups_holding(hardware, wanted);
        let affordable = (MAX_GPUS / hardware.total_gpus() * f64::from(hardware.racks)) as u32;
        let mut sized = cluster.pinning(None);
        let taken = if cluster.job.is_one_of_several() {
            wanted
        } else {
            hardware.zones.saturating_mul(groups * layout.used_gpus)
        };
        sized.job.size.get_or_insert(taken);
        Self {
            cluster: sized,
            strategy,
            target,
            taken,
            fewest: groups.saturating_mul(layout.group_blocks).div_ceil(layout.blocks_per_rack),
            most: affordable
                .min(Input::Racks.spec().limits.1 as u32)
                .min(MAX_BLOCKS / layout.blocks_per_rack),
        }
    }

    fn with_racks(&self, racks: u32) -> Cluster {
        let mut cluster = self.cluster.clone();
        cluster.hardware.racks = racks;
        cluster
    }

    /// The strategies that are worth sizing for a job of about this size.
    async fn rivals(&self) -> Vec<Strategy> {
        let mut roomy =
            self.with_racks((libm::ceil(f64::from(self.fewest) * ROOM) as u32).min(self.most));
        roomy.job.size = roomy.job.size.filter(|_| self.cluster.job.is_one_of_several());
        if !roomy.is_searching() || self.fewest > self.most {
            return roomy.fitting_strategies();
        }
        Decision::new(&roomy, &Pace::default())
            .await
            .strategies
            .iter()
            .map(Strategy::from)
            .collect()
    }

    async fn quote(&self) -> Quote {
        let mut quote = Quote { strategy: self.strategy, purchase: None, best_value_racks: None };
        let meets_target = async |racks: u32| self.is_met(self.buy(racks).await);
        if self.fewest <= self.most
            && let Some(racks) = least(self.fewest, self.most, meets_target).await
        {
            let value =
                async |racks: u32| self.buy(racks).await.map_or(0.0, |purchase| purchase.value());
            let moved = |racks: u32, more: i32| {
                racks.saturating_add_signed(more).clamp(self.fewest, self.most)
            };
            let start = Point { place: racks, height: value(racks).await };
            quote.purchase = self.buy(racks).await;
            quote.best_value_racks = Some(climb(start, -1, moved, value).await.place);
        }
        quote
    }

    fn is_met(&self, purchase: Option<Purchase>) -> bool {
        purchase.is_some_and(|purchase| purchase.unblocked >= self.target)
    }

    /// What so many `racks` give, with the periods of the central values.
    async fn buy(&self, racks: u32) -> Option<Purchase> {
        let samples = Samples::new(&self.with_racks(racks), self.strategy, Detail::Usual).await;
        let ensemble = Ensemble::new(&samples).await;
        let job = ensemble.central.best_job().await?;
        let hardware = &samples.central.cluster.hardware;
        Some(Purchase {
            racks,
            total_gpus: hardware.total_gpus() as u32,
            block_gpus: self.strategy.block_gpus,
            spare_gpus: self.strategy.spare_gpus,
            reserved_blocks: job.reserved_blocks(),
            job_gpus: job.layout.job_gpus(hardware, job.groups),
            unblocked: 1.0 - ensemble.blocked(job).await,
            goodput: ensemble.rate(job).await.height,
        })
    }

    /// The fewest racks that meet the target by the very figures of their plan, which takes finer
    /// samples than the `rough` purchase did.
    async fn as_planned(&self, rough: Purchase) -> Purchase {
        let planned = async |racks: u32| {
            let job = decide_for(&self.with_racks(racks), &self.strategy).await.performance?;
            Some(Purchase {
                unblocked: 1.0 - job.blocked,
                goodput: job.goodput,
                ..self.buy(racks).await?
            })
        };
        let from = rough.racks - (rough.racks - self.fewest).div_ceil(16);
        match least(from, self.most, async |racks| self.is_met(planned(racks).await)).await {
            Some(racks) => planned(racks).await.unwrap_or(rough),
            None => rough,
        }
    }
}
