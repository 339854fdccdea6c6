//! A decision, which for some clusters takes a while.

use leptos::prelude::*;
use sparewise_core::Scenario;
use sparewise_core::document::Document;
use sparewise_core::plan::Decision;
use sparewise_core::scenario::{Cluster, Strategy};

use super::{Background, Control, Focus};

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
    /// That of `work`, with the strategy that is `chosen` in view.
    pub(super) fn new(
        document: Memo<Document>,
        work: Background<Cluster, Decision>,
        chosen: Memo<Option<Strategy>>,
    ) -> Self {
        let decision = Memo::new(move |_| {
            work.latest().map(|latest| latest.value.clone()).unwrap_or_default()
        });
        let cluster = move |_: Option<&_>| match work.latest() {
            Some(latest) => (*latest.request).clone(),
            None => document.read().scenario.cluster().clone(),
        };
        let focus = Memo::new(move |_| Focus::new(&decision.read(), chosen.get()));
        Self { work: work.control, cluster: Memo::new(cluster), decision, focus, document }
    }

    /// The scenario, with the cluster that it is for.
    pub fn scenario(self) -> Scenario {
        let mut scenario = self.document.read().scenario.clone();
        scenario.take_cluster_from(&self.cluster.get().into());
        scenario
    }
}
