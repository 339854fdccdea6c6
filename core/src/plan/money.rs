//! Shares and goodput, turned into money and days.

use crate::scenario::Scenario;
use crate::units::{Time, TimeUnit};

/// What the cluster's GPUs cost.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Budget {
    yearly: f64,
}

impl Budget {
    /// The budget of `scenario`, if it has a price.
    pub fn new(scenario: &Scenario) -> Option<Self> {
        let hours = TimeUnit::Year.times(1.0).hours();
        scenario
            .project
            .price
            .map(|price| Self { yearly: price * hours * scenario.cluster.total_gpus() })
    }

    /// The yearly cost of a `share` of all GPU time.
    pub fn yearly_cost(self, share: f64) -> f64 {
        self.yearly * share
    }

    /// The yearly worth of moving from the goodput `reference` to `goodput`: the work gained or
    /// lost, priced at what work costs at the reference.
    pub fn worth(self, goodput: f64, reference: f64) -> f64 {
        self.yearly * (goodput / reference - 1.0)
    }
}

/// How long the scenario's job takes at `goodput`, if it has an ideal length.
pub fn time_to_finish(scenario: &Scenario, goodput: f64) -> Option<Time> {
    scenario.project.job_length.map(|ideal| ideal * (scenario.cluster.total_gpus() / goodput))
}
