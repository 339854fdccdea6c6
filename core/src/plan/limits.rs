//! Where interruptions, and not spares, limit a job.

use core::fmt;

use super::Performance;
use crate::input::Input;
use crate::math::ranking;
use crate::model::{Checkpoints, ClusterModel, Layout};
use crate::scenario::{Cluster, Strategy};
use crate::units::{Rate, Time};

/// Less goodput than this, in GPUs, is no progress: it would be shown as 0.
pub(crate) const LEAST_GOODPUT: f64 = 0.5;
/// A gap in goodput below this share is shown as 0.0%, and is a tie.
pub(crate) const LEAST_GAP: f64 = 0.0005;
/// A lead below this share is a near-tie: the inputs' uncertainty could undo it.
pub(crate) const NEAR_TIE: f64 = 0.005;
/// A job that wastes more than this share of its time mostly does not train.
pub(crate) const MOSTLY: f64 = 0.5;
/// A job that trains for less than this share of its time does not survive its interruptions.
const LEAST_TRAINING: f64 = 0.1;
/// A share of the time that counts for nothing.
const RARELY: f64 = 0.001;

/// More interruptions than a job that fills the cluster can survive.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Overload {
    /// The input that causes the most of them.
    pub cause: Input,
    interval: Time,
    /// One period and its save, detection and a restart.
    needed: Time,
}

impl Overload {
    /// The overload of a job that fills `cluster`, unless that would survive.
    pub fn of(cluster: &Cluster) -> Option<Self> {
        let Cluster { hardware, failures, saving, .. } = cluster;
        let racks = f64::from(hardware.zones) * f64::from(hardware.racks);
        let trays = racks * f64::from(hardware.trays);
        let causes = [
            (Input::TrayMtbf, failures.tray_mtbf.rate() * trays),
            (Input::RackMtbf, failures.rack_mtbf.rate() * racks),
            (Input::SoftMtbf, failures.soft_mtbf.rate() * trays),
            (Input::JobMtbf, failures.job_mtbf.rate()),
        ];
        let rate =
            causes.iter().map(|&(_, rate)| rate).sum::<Rate>() * (1.0 + failures.correlation);
        let checkpoints = Checkpoints::new(cluster);
        let schedule = checkpoints.schedule(rate);
        (checkpoints.shares(rate, schedule).training < LEAST_TRAINING && rate > Rate::ZERO).then(
            || Self {
                cause: causes[ranking(&causes, |&(_, rate)| rate * Time::from_hours(1.0))[0]].0,
                interval: rate.interval(),
                needed: schedule.period
                    + saving.save_time
                    + saving.detect_time
                    + saving.restart_time,
            },
        )
    }
}

impl fmt::Display for Overload {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "On the whole cluster, the job would be interrupted every {}, and needs {} to restart and reach a checkpoint.",
            self.interval, self.needed
        )
    }
}

/// Whether `job` is small because a larger one would be interrupted too often: half of the blocks
/// that it leaves out would cover nearly all that are ever down.
pub fn is_held_back_by_interruptions(
    cluster: &Cluster,
    strategy: &Strategy,
    job: &Performance,
) -> bool {
    let covers = || {
        let model = ClusterModel::new(cluster.central());
        let mut above = 0.0;
        let rare = model.drift.levels().iter().rfind(|level| {
            above += level.weight;
            above > RARELY
        });
        let down = Layout::new(cluster, strategy)
            .blocks_down(&model, rare.map_or(1.0, |level| level.multiplier));
        down.into_cdf().at(job.needed_blocks / 2) > 1.0 - RARELY
    };
    job.needed_blocks >= 8 && job.wasted > MOSTLY && covers()
}
