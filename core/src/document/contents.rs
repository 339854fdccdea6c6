//! What a document holds.

use alloc::{string::String, vec::Vec};

use super::PageState;
use crate::scenario::Scenario;

/// The link keys of the scenarios that are compared with the current one. There is room for no more.
pub const COMPARED_KEYS: [&str; 3] = ["vs1", "vs2", "vs3"];

/// All that the user has given. Everything else on the page is derived from it.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Document {
    /// The scenario that feeds every view.
    pub scenario: Scenario,
    /// The scenarios that Compare sets beside it.
    pub compared: Vec<Scenario>,
    /// What the page shows.
    pub page: PageState,
    /// The user's note. It is stored with the document, and never put in a link.
    pub note: String,
}

impl Document {
    /// The scenario, and then those that are compared with it.
    pub fn scenarios(&self) -> impl Iterator<Item = &Scenario> {
        [&self.scenario].into_iter().chain(&self.compared)
    }

    /// The scenario at `place` among [`Self::scenarios`].
    pub fn scenario_mut(&mut self, place: usize) -> Option<&mut Scenario> {
        [&mut self.scenario].into_iter().chain(&mut self.compared).nth(place)
    }

    /// Whether the two differ at most in where the user is looking: the view and the chosen row.
    pub fn is_same_work(&self, other: &Self) -> bool {
        let page =
            PageState { view: self.page.view, chosen: self.page.chosen, ..other.page.clone() };
        (&self.scenario, &self.compared, &self.note, &self.page)
            == (&other.scenario, &other.compared, &other.note, &page)
    }
}
