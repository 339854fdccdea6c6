//! The reverse question: how many racks should each zone have, for a job of a given size?

use crate::input::Input;
use crate::math::search::least;
use crate::model::{ClusterModel, Evaluation, Layout};
use crate::pace::pause;
use crate::scenario::{Cluster, Hardware, MAX_BLOCKS, MAX_GPUS, Project, Strategy};

/// A number of racks, and what the job gets from them.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Purchase {
    /// Racks in each zone.
    pub racks: u32,
    /// Blocks of each zone that stay out of the job.
    pub spare_blocks: u32,
    /// GPUs bought, in all zones.
    pub gpus: f64,
    /// The share of time in which the job is not waiting for blocks.
    pub unblocked: f64,
    /// Goodput for each GPU bought.
    pub goodput_per_gpu: f64,
}

/// What to buy for one strategy.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sizing {
    /// The job's GPUs, rounded up to the same whole groups in every zone.
    pub job_gpus: f64,
    /// The purchase with the most goodput for each GPU bought.
    pub best_value: Purchase,
    /// The fewest racks that meet the target share of time unblocked, if any number does.
    pub meets_target: Option<Purchase>,
}

/// Sizes the zones for the project's job. `None` if it names no job, or one past the limits.
pub async fn size(cluster: &Cluster, project: &Project, strategy: &Strategy) -> Option<Sizing> {
    let model = ClusterModel::new(cluster.central());
    let layout = Layout::new(cluster, strategy);
    let groups = project.job_gpus?.div_ceil(layout.used_gpus).div_ceil(cluster.hardware.zones);
    let speed = cluster.gains(strategy).speed();
    let buy = async |racks: u32| {
        let hardware = Hardware { racks, ..cluster.hardware };
        let model = model.updated(Cluster { hardware, ..model.cluster.clone() });
        let evaluation = Evaluation::new(&model, strategy).await;
        pause().await;
        let outcome =
            evaluation.outcome(&evaluation.job(evaluation.layout, groups, cluster.job.recovery));
        Purchase {
            racks,
            spare_blocks: evaluation.layout.reserved_blocks(groups),
            gpus: hardware.total_gpus(),
            unblocked: 1.0 - outcome.shares.blocked,
            goodput_per_gpu: outcome.cett() * speed,
        }
    };

    let fewest = (groups * layout.group_blocks).div_ceil(layout.blocks_per_rack);
    let affordable =
        (MAX_GPUS / cluster.hardware.total_gpus() * f64::from(cluster.hardware.racks)) as u32;
    let most = affordable
        .min(Input::Racks.spec().limits.1 as u32)
        .min(MAX_BLOCKS / layout.blocks_per_rack);
    if fewest > most {
        return None;
    }
    // Value is flat at zero while the job is always blocked, then rises to one peak.
    let past_peak = async |racks: u32| {
        let here = buy(racks).await;
        racks == most
            || here.unblocked > 1e-6 && buy(racks + 1).await.goodput_per_gpu <= here.goodput_per_gpu
    };
    let best_value = buy(least(fewest, most, past_peak).await?).await;
    let meets_target = match least(fewest, most, async |racks| {
        buy(racks).await.unblocked >= project.target_unblocked
    })
    .await
    {
        Some(racks) => Some(buy(racks).await),
        None => None,
    };
    Some(Sizing {
        job_gpus: f64::from(groups)
            * f64::from(cluster.hardware.zones)
            * f64::from(layout.used_gpus),
        best_value,
        meets_target,
    })
}
