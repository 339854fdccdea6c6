//! Where interruptions, and not spares, limit a job.

use core::fmt;

use crate::input::Input;
use crate::math::ranking;
use crate::model::Checkpoints;
use crate::scenario::Cluster;
use crate::units::{Rate, Time};

/// A job that is rounded up by more than this share is told so.
pub const NOTABLE_ROUNDING: f64 = 0.03;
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

/// More interruptions than the job can survive, if it fills the cluster or has its given size.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Overload {
    /// The input that causes the most of them.
    pub cause: Input,
    interval: Time,
    /// One period and its save, detection and a restart.
    needed: Time,
}

impl Overload {
    /// The overload of the job of `cluster`, unless that would survive.
    pub fn of(cluster: &Cluster) -> Option<Self> {
        let Cluster { hardware, failures, saving, .. } = cluster;
        let racks = cluster.job_racks();
        let trays = racks * f64::from(hardware.trays);
        let causes = [
            (Input::TrayMtbf, failures.tray_mtbf.rate() * trays),
            (Input::RackMtbf, failures.rack_mtbf.rate() * racks),
            (
                failures.soft_mtbf.map_or(Input::TrayMtbf, |_| Input::SoftMtbf),
                cluster.soft_rate() * trays,
            ),
            (Input::JobMtbf, failures.job_mtbf.rate()),
            (
                Input::PreemptEvery,
                cluster.job.preemption_rates()[0] * (1.0 / (1.0 + failures.correlation)),
            ),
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
            "At its full size, the job would typically be interrupted every {}, and needs {} to restart and reach a checkpoint.",
            self.interval, self.needed
        )
    }
}
