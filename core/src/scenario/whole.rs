//! A scenario, which is the sum of its parts.

use alloc::string::String;

use super::{
    Cluster, ExploreSettings, Project, ProtocolSettings, RatesSettings, SimulationSettings,
};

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
