//! What the view's simulations are asked.

use leptos::prelude::*;
use sparewise_core::StrategyReport;
use sparewise_core::scenario::{Cluster, SimulationSettings};
use sparewise_core::simulation::{Cases, Refusal};
use sparewise_core::wording::Words;

use crate::state::{App, Focus};

/// A cluster, and how it is simulated.
#[derive(PartialEq)]
pub(super) struct Simulated {
    pub(super) cluster: Cluster,
    pub(super) strategies: Vec<StrategyReport>,
    pub(super) settings: SimulationSettings,
}

impl Simulated {
    pub(super) fn new(app: App) -> Self {
        Self {
            cluster: app.decided.cluster.get(),
            strategies: app.decided.decision.read().strategies.clone(),
            settings: *app.document.read().scenario.simulation(),
        }
    }
}

/// What is simulated, for the chosen strategy alone.
#[derive(PartialEq)]
pub(super) struct OneStrategy {
    pub(super) simulated: Simulated,
    pub(super) focus: Focus,
}

impl OneStrategy {
    /// `None` if no strategy trains.
    pub(super) fn new(app: App) -> Option<Self> {
        Some(Self { simulated: Simulated::new(app), focus: app.decided.focus.get()? })
    }

    pub(super) fn words(&self) -> Words {
        Words::new(&self.simulated.cluster)
    }

    pub(super) fn name(&self) -> String {
        self.words().holding(&self.focus.report, &self.focus.performance)
    }

    pub(super) fn cases(&self) -> Result<Cases, Refusal> {
        Cases::new(&self.simulated.cluster, &self.simulated.settings, &self.focus.report)
    }
}
