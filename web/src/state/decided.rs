//! The decision, which over ranges takes a moment.

use leptos::prelude::*;
use sparewise_core::document::Document;
use sparewise_core::plan::Decision;
use sparewise_core::scenario::Cluster;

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
}

impl Decided {
    pub(super) fn new(document: Memo<Document>, cluster: Memo<Cluster>) -> Self {
        let work = Background::prompt(move || Some(cluster.get()), Decision::new);
        let decision = Memo::new(move |_| {
            work.latest().map(|latest| latest.value.clone()).unwrap_or_default()
        });
        Self {
            work: work.control,
            cluster: Memo::new(move |_| {
                work.latest().map_or_else(|| cluster.get(), |latest| (*latest.request).clone())
            }),
            decision,
            focus: Memo::new(move |_| Focus::new(&decision.read(), document.read().page.chosen)),
        }
    }
}
