//! How many spares to keep hot, while the others are lent.

use alloc::vec::Vec;

use super::ranges::{Detail, Ensemble, Samples};
use super::{Lending, StrategyReport};
use crate::math::search::{Point, climb};
use crate::model::{Hot, JobPlan};
use crate::scenario::Cluster;

/// Hot blocks are doubled until the job loses less CETT than this at the central values.
const SAFE: f64 = 1e-4;

/// Gives the job of `report` the loan with the most net gain on average, if `cluster` has other work.
pub(super) async fn lend(cluster: &Cluster, report: &mut StrategyReport) {
    let Some(job) = report.job(cluster).filter(|_| cluster.other_work.worth > 0.0) else { return };
    let samples = Samples::new(cluster, (&*report).into(), Detail::Usual).await;
    let ensemble = Ensemble::new(&samples).await;
    let layout = job.layout;
    let all = Hot {
        blocks: job.reserved_blocks().max(layout.group_blocks - 1),
        trays: layout.spare_trays,
    };
    // The speed that is gained from a spare tray's power needs the tray to stay idle.
    let fewest_trays =
        if report.gains_measured || cluster.speed.power_reuse > 0.0 { all.trays } else { 0 };

    // The gain is flat where the job always waits, so the climb starts from where it hardly does.
    let mut safe = Hot { blocks: 0, ..all };
    while safe.blocks < all.blocks && ensemble.central.loan(&job, safe).cett_lost > SAFE {
        safe.blocks = (2 * safe.blocks + 1).min(all.blocks);
    }
    let gain = async |hot: Hot| terms(&ensemble, &job, hot).await.net_gain;
    let more_blocks = |hot: Hot, more: i32| Hot {
        blocks: hot.blocks.saturating_add_signed(more).min(all.blocks),
        ..hot
    };
    let more_trays = |hot: Hot, more: i32| Hot {
        trays: hot.trays.saturating_add_signed(more).clamp(fewest_trays, all.trays),
        ..hot
    };
    let start = Point { place: safe, height: gain(safe).await };
    let best = climb(climb(start, -1, more_trays, gain).await, -1, more_blocks, gain).await.place;
    if let Some(performance) = &mut report.performance {
        performance.lending = Some(terms(&ensemble, &job, best).await);
    }
}

/// The job of `report` with each of these numbers of `hot` blocks in place of its own.
pub(super) async fn keeping_hot(
    cluster: &Cluster,
    report: &StrategyReport,
    hot: &[u32],
) -> Vec<StrategyReport> {
    let lending = report.performance.as_ref().and_then(|job| job.lending);
    let Some((job, lending)) = report.job(cluster).zip(lending) else { return Vec::new() };
    let samples = Samples::new(cluster, report.into(), Detail::Usual).await;
    let ensemble = Ensemble::new(&samples).await;
    let mut reports = Vec::new();
    for &blocks in hot {
        let terms = terms(&ensemble, &job, Hot { blocks, trays: lending.hot_trays }).await;
        let mut report = report.clone();
        report.performance.iter_mut().for_each(|job| job.lending = Some(terms));
        reports.push(report);
    }
    reports
}

/// What comes of keeping so many spares of `job` `hot`, on average over the samples.
async fn terms(ensemble: &Ensemble<'_>, job: &JobPlan, hot: Hot) -> Lending {
    let loans = ensemble
        .values(|evaluation| (evaluation.loan(job, hot), evaluation.worth_of_lent_work()))
        .await;
    let mut lending =
        Lending { hot_blocks: hot.blocks, hot_trays: hot.trays, ..Lending::default() };
    let weight = 1.0 / loans.len() as f64;
    for ((loan, worth), scale) in loans.into_iter().zip(&ensemble.scales) {
        lending.lent_gpus += weight * loan.gpus;
        lending.job_cost += weight * loan.cett_lost * scale;
        lending.net_gain += weight * (worth * loan.gpus - loan.cett_lost * scale);
    }
    lending
}
