//! What a card needs of background work, whatever its requests and answers are.

use leptos::prelude::*;
use sparewise_work::{Freshness, Stage};

/// The state and the buttons of some background work.
#[derive(Clone, Copy)]
pub struct Control {
    pub(super) stage: Memo<Stage>,
    pub(super) freshness: Memo<Freshness>,
    /// False between a change to the request and the effect that passes it on.
    pub(super) has_heard: Memo<bool>,
    /// Stops the work, and keeps what it has done.
    pub cancel: Callback<()>,
    /// Goes on with work that was cancelled.
    pub resume: Callback<()>,
}

impl Control {
    pub(super) fn fed_by(self, source: Self) -> Self {
        let freshness = move |before: Option<&Freshness>| {
            let now = self.freshness().fed_by(source.freshness(), &source.stage());
            // A mark that went away for that moment would take a quarter of a second to come back.
            if before == Some(&Freshness::Stale) && !self.has_heard.get() {
                Freshness::Stale
            } else {
                now
            }
        };
        Self { freshness: Memo::new(freshness), ..self }
    }

    /// This work, which is stale and as good as under way while it `is_put_off`.
    pub(super) fn put_off(self, is_put_off: Memo<bool>) -> Self {
        let stage = move |_: Option<&Stage>| {
            if is_put_off.get() { Stage::Working(0.0) } else { self.stage() }
        };
        let freshness = move |_: Option<&Freshness>| match self.freshness() {
            Freshness::Partial | Freshness::Final if is_put_off.get() => Freshness::Stale,
            own => own,
        };
        Self { stage: Memo::new(stage), freshness: Memo::new(freshness), ..self }
    }

    /// This work, whose answer is only partial until `part` has its final answer too.
    pub fn with_part(self, part: Self) -> Self {
        Self { freshness: Memo::new(move |_| self.freshness().with_part(part.freshness())), ..self }
    }

    /// This work and the `source` that it follows, under one bar with one pair of buttons.
    pub fn joined(self, source: Self) -> Self {
        let stage = move |_: Option<&Stage>| match (source.stage(), self.stage()) {
            (working @ Stage::Working(_), _) | (_, working @ Stage::Working(_)) => working,
            (Stage::Cancelled, _) => Stage::Cancelled,
            (_, own) => own,
        };
        let both = |first: Callback<()>, second: Callback<()>| {
            Callback::new(move |()| {
                first.run(());
                second.run(());
            })
        };
        Self {
            stage: Memo::new(stage),
            cancel: both(source.cancel, self.cancel),
            resume: both(source.resume, self.resume),
            ..self.fed_by(source)
        }
    }

    /// What stands in for its first answer: what it is `doing`, unless it has been stopped.
    pub fn waiting(self, doing: &str) -> String {
        if self.stage() == Stage::Cancelled {
            "Cancelled before there was an answer".into()
        } else {
            format!("{doing}…")
        }
    }

    pub fn stage(self) -> Stage {
        self.stage.get()
    }

    pub fn freshness(self) -> Freshness {
        self.freshness.get()
    }

    /// Whether the answer is stale, or may be as soon as the work hears of its new request.
    pub fn is_behind(self) -> bool {
        self.is_stale() || !self.has_heard.get()
    }

    pub fn is_stale(self) -> bool {
        self.freshness() == Freshness::Stale
    }
}
