//! Shares and goodput, turned into money and days.

use crate::math::Band;
use crate::scenario::{Cluster, Project};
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
        project.price.map(|price| Self { yearly: price * hours * cluster.total_gpus() })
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

/// How long the project's job takes at `goodput`, if it has an ideal length.
pub fn time_to_finish(cluster: &Cluster, project: &Project, goodput: f64) -> Option<Time> {
    project.job_length.map(|ideal| ideal * (cluster.total_gpus() / goodput))
}

/// The same in days, for a band of goodput.
pub fn days_to_finish(cluster: &Cluster, project: &Project, goodput: Band) -> Option<Band> {
    let ideal = TimeUnit::Day.count(project.job_length?);
    Some(goodput.map(&|goodput| ideal * (cluster.total_gpus() / goodput)))
}
