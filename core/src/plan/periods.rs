//! What the best checkpoint periods would give, and the values that a plan has chosen.

use super::{Performance, StrategyReport, decide_for};
use crate::input::{Input, Value};
use crate::scenario::{Cluster, Period};
use crate::units::{Mtbf, Rate};

/// A better checkpoint period is worth pointing out when it gains this much CETT.
const NOTABLE_CETT: f64 = 0.005;

/// Whether nothing sends `job` back to a checkpoint, so that the period which the model picks is no advice.
pub fn never_rolls_back(cluster: &Cluster, job: &Performance) -> bool {
    !job.regime.rolls_back_on_faults()
        && cluster.failures.job_mtbf == Mtbf::Never
        && cluster.job.preemption_rates()[0] == Rate::ZERO
}

/// How the strategy of `report` would do with the best checkpoint period for each tier. `None` if it
/// cannot run, or [never rolls back](never_rolls_back).
pub async fn at_best_periods(cluster: &Cluster, report: &StrategyReport) -> Option<Performance> {
    let mut freed = cluster.clone();
    freed.saving.period = Period::Best;
    freed.saving.durable_period = cluster.saving.durable_period.map(|_| Period::Best);
    freed.ranges.retain(|&(key, _)| {
        [Input::Checkpoint, Input::DurableCheckpoint].iter().all(|input| input.spec().key != key)
    });
    let best =
        if freed == *cluster { report.clone() } else { decide_for(&freed, &report.into()).await };
    best.performance.filter(|best| !never_rolls_back(cluster, best))
}

/// Whether the job at its `best` periods gains over half a point of CETT on `today`'s.
pub fn is_notably_better(best: &Performance, today: &Performance) -> bool {
    best.cett - today.cett > NOTABLE_CETT
}

/// The value that an `input` which is left at `auto` has for the plan's `job` in `cluster`, if the plan settles it.
pub fn chosen_value(input: Input, cluster: &Cluster, job: &Performance) -> Option<Value> {
    match input {
        Input::SpareBlocks => Some(job.reserved_blocks.into()),
        Input::SoftMtbf => Some(input.near(cluster.soft_rate().interval(), 3).1),
        Input::Checkpoint => Some(input.near(job.checkpoint_period, 3).1),
        Input::DurableCheckpoint => job.durable_period.map(|period| input.near(period, 4).1),
        _ => None,
    }
}
