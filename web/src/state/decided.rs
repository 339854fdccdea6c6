//! A decision, which for some clusters takes a while.

use leptos::prelude::*;
use sparewise_core::Scenario;
use sparewise_core::document::Document;
use sparewise_core::plan::Decision;
use sparewise_core::scenario::{Cluster, Strategy};

use super::{Background, Control, Focus, Timing, Work};

/// The latest decision. Its parts belong together, and may all be behind the document.
#[derive(Clone, Copy)]
pub struct Decided {
    pub work: Control,
    /// The cluster that it is for.
    pub cluster: Memo<Cluster>,
    /// It has no strategies until the first is ready.
    pub decision: Memo<Decision>,
    pub focus: Memo<Option<Focus>>,
    document: Memo<Document>,
}

impl Decided {
    /// Decides for each `cluster` of `document`, and keeps the strategy that is `chosen` in view.
    pub(super) fn new(
        document: Memo<Document>,
        cluster: Memo<Cluster>,
        chosen: Memo<Option<Strategy>>,
    ) -> Self {
        let deciding = Work::of_function(Timing::Prompt, Decision::new).opening();
        let work = Background::run(move || Some(cluster.get()), deciding);
        let decision = Memo::new(move |_| {
            work.latest().map(|latest| latest.value.clone()).unwrap_or_default()
        });
        let cluster = Memo::new(move |_| {
            work.latest().map_or_else(|| cluster.get(), |latest| (*latest.request).clone())
        });
        let focus = Memo::new(move |_| Focus::new(&decision.read(), chosen.get()));
        Self { work: work.control, cluster, decision, focus, document }
    }

    /// The scenario, with the cluster that it is for.
    pub fn scenario(self) -> Scenario {
        let mut scenario = self.document.read().scenario.clone();
        scenario.take_cluster_from(&self.cluster.get().into());
        scenario
    }
}
