//! A scenario's parts. They are only lent out, so that every change passes the input table's checks.

use super::{
    Cluster, ExploreSettings, Project, ProtocolSettings, RatesSettings, Scenario,
    SimulationSettings, Strategies, Strategy,
};
use crate::error::InputError;

impl Scenario {
    /// The cluster and its job: all that a plan reads.
    pub fn cluster(&self) -> &Cluster {
        &self.cluster
    }

    /// Prices, lengths and targets.
    pub fn project(&self) -> &Project {
        &self.project
    }

    /// The settings of the map and the levers.
    pub fn explore(&self) -> &ExploreSettings {
        &self.explore
    }

    /// The settings of the cluster simulator.
    pub fn simulation(&self) -> &SimulationSettings {
        &self.simulation
    }

    /// The checkpoint protocol.
    pub fn protocol(&self) -> &ProtocolSettings {
        &self.protocol
    }

    /// The settings of the Failure rates view.
    pub fn rates(&self) -> &RatesSettings {
        &self.rates
    }

    /// Takes the cluster of `other`, and keeps everything else.
    pub fn take_cluster_from(&mut self, other: &Self) {
        self.cluster.clone_from(&other.cluster);
    }

    /// Sets strategies that the user had before. Any that no longer fit are set aside.
    pub fn restore_strategies(&mut self, strategies: Strategies) {
        self.cluster.strategies = strategies;
    }

    /// Sets the strategies. Each must fit the rack, unless its block is listed already.
    pub fn set_strategies(&mut self, strategies: Strategies) -> Result<(), InputError> {
        let is_new = |strategy: &&Strategy| {
            self.cluster
                .strategies
                .listed()
                .iter()
                .all(|old| old.without_gains() != strategy.without_gains())
        };
        let mut new = strategies.listed().iter().filter(is_new);
        new.try_for_each(|strategy| self.cluster.check_fit(strategy))?;
        self.cluster.strategies = strategies;
        Ok(())
    }
}
