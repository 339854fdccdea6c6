//! Shares and goodput, turned into money and days.

use super::{Performance, StrategyReport};
use crate::math::Band;
use crate::scenario::{Cluster, Project, Spares};
use crate::units::{Time, TimeUnit};

/// What the cluster's GPUs cost.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Budget {
    yearly: f64,
}

impl Budget {
    /// The budget of `cluster`, if the project has a price.
    pub fn new(cluster: &Cluster, project: &Project) -> Option<Self> {
        let hours = TimeUnit::Year.times(1.0).hours();
        project.price.map(|price| Self { yearly: price * hours * cluster.hardware.total_gpus() })
    }

    /// The budget of `cluster`, if it stays the same whatever is held back. Only then is work that is lost worth a share of it.
    pub fn fixed(cluster: &Cluster, project: &Project) -> Option<Self> {
        Self::new(cluster, project).filter(|_| cluster.spares == Spares::Paid)
    }

    /// What is paid under the strategy of `report`, which leaves out spares that a provider holds.
    pub fn billed(cluster: &Cluster, project: &Project, report: &StrategyReport) -> Option<Self> {
        let share = paid_gpus(cluster, report) / cluster.hardware.total_gpus();
        Self::new(cluster, project).map(|all| Self { yearly: all.yearly * share })
    }

    /// The yearly cost of a `share` of all GPU time.
    pub fn yearly_cost(self, share: f64) -> f64 {
        self.yearly * share
    }

    /// What the cluster costs for `time`.
    pub fn cost_of(self, time: Time) -> f64 {
        self.yearly * TimeUnit::Year.count(time)
    }

    /// The cost of one GPU-hour of work that is kept, at `goodput`.
    pub fn useful_hour(self, goodput: f64) -> f64 {
        self.cost_of(Time::from_hours(1.0)) / goodput
    }

    /// The yearly worth of moving from the goodput `reference` to `goodput`: the work gained or
    /// lost, priced at what work costs at the reference.
    pub fn worth(self, goodput: f64, reference: f64) -> f64 {
        self.yearly * (goodput / reference - 1.0)
    }
}

/// The goodput of `report` with the net gain from lending: all the work that is had for the money.
pub fn worth(report: &StrategyReport) -> f64 {
    report.performance.as_ref().map_or(0.0, |job| job.goodput + job.net_gain())
}

/// The GPUs of `cluster` that are paid for under the strategy of `report`. Spare trays are part of their block.
pub fn paid_gpus(cluster: &Cluster, report: &StrategyReport) -> f64 {
    let held = match (cluster.spares, &report.performance) {
        (Spares::Provider, Some(job)) => job.reserved_blocks,
        _ => 0,
    };
    cluster.hardware.total_gpus()
        - f64::from(held) * f64::from(report.block_gpus) * f64::from(cluster.hardware.zones)
}

/// The goodput for each GPU that is paid for, if the strategy of `report` gave that much `goodput`.
/// Unless a provider holds the spares, it ranks plans as their goodput does.
pub fn work_for_the_money(cluster: &Cluster, report: &StrategyReport, goodput: f64) -> f64 {
    goodput / paid_gpus(cluster, report)
}

/// How long the project's job takes at `goodput`, if it has an ideal length.
pub fn time_to_finish(cluster: &Cluster, project: &Project, goodput: f64) -> Option<Time> {
    project.job_length.map(|ideal| ideal * (cluster.asked_gpus() / goodput))
}

/// The days that the project's job takes under the plan of `report`, at a band of `goodput`, if it has an ideal
/// length. Waits for lent spares add to those.
pub fn days_to_finish(
    cluster: &Cluster,
    project: &Project,
    report: &StrategyReport,
    goodput: Band,
) -> Option<Band> {
    let ideal = TimeUnit::Day.count(project.job_length?);
    let kept = report.performance.as_ref().map_or(1.0, Performance::kept);
    Some(goodput.map(|goodput| ideal * (cluster.asked_gpus() / (goodput * kept))))
}
