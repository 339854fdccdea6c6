//! What the view's simulations are asked.

use leptos::prelude::*;
use sparewise_core::Plan;
use sparewise_core::scenario::{Cluster, SimulationSettings};
use sparewise_core::simulation::{Refusal, Setup};
use sparewise_core::wording::Words;

use crate::state::{App, Focus};

/// A cluster, and how it is simulated.
#[derive(PartialEq)]
pub(super) struct Simulated {
    pub(super) cluster: Cluster,
    pub(super) plan: Plan,
    pub(super) settings: SimulationSettings,
}

impl Simulated {
    pub(super) fn new(app: App) -> Self {
        Self {
            cluster: app.decided.cluster.get(),
            plan: app.decided.central.get(),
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
    /// `None` if it cannot be simulated. The view's verdict then says why.
    pub(super) fn new(app: App) -> Option<Self> {
        Some(Self { simulated: Simulated::new(app), focus: app.decided.central_focus.get()? })
            .filter(|one| one.setup().is_ok())
    }

    pub(super) fn words(&self) -> Words {
        Words::new(&self.simulated.cluster)
    }

    pub(super) fn name(&self) -> String {
        self.words().name(&self.focus.strategy)
    }

    pub(super) fn setup(&self) -> Result<Setup, Refusal> {
        Setup::new(&self.simulated.cluster, &self.simulated.settings, &self.focus.report)
    }
}
