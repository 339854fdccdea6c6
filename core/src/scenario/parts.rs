//! A scenario and its parts. They are only lent out, so that every change passes the input table's checks.

use alloc::{string::String, vec::Vec};

use super::{
    Cluster, ExploreSettings, Project, ProtocolSettings, RatesSettings, SimulationSettings,
    Strategies, Strategy,
};
use crate::error::InputError;

/// A cluster, its failures and its job. It is always valid, so that evaluating it cannot fail.
///
/// The default is the worked example of the source paper. Inputs are named by their link keys.
///
/// ```
/// # use sparewise_core::Scenario;
/// let mut scenario = Scenario::from_link("#v=1&zones=2")?;
/// scenario.set("tray_mtbf", "25000 FIT")?;
/// assert!(scenario.to_link().contains("&tray_mtbf=40000h&"));
/// # Ok::<(), sparewise_core::InputError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Scenario {
    pub(crate) name: String,
    /// The keys of the inputs that still stand as a log measured them, in the order of the table.
    pub(crate) measured: Vec<&'static str>,
    pub(crate) cluster: Cluster,
    pub(crate) project: Project,
    pub(crate) explore: ExploreSettings,
    pub(crate) simulation: SimulationSettings,
    pub(crate) protocol: ProtocolSettings,
    pub(crate) rates: RatesSettings,
}

impl Scenario {
    /// The name that its author gave it. It may be empty.
    pub fn name(&self) -> &str {
        &self.name
    }
}

#[cfg_attr(not(feature = "unstable"), doc(hidden))]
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

    /// The settings of the Measure view.
    pub fn rates(&self) -> &RatesSettings {
        &self.rates
    }

    /// Takes the cluster of `other`, and keeps everything else.
    pub fn take_cluster_from(&mut self, other: &Self) {
        self.cluster.clone_from(&other.cluster);
        self.measured.clone_from(&other.measured);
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
        new.try_for_each(|strategy| self.cluster.hardware.check_fit(strategy))?;
        self.cluster.strategies = strategies;
        Ok(())
    }
}
