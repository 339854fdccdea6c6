//! Passing messages.

use std::sync::Arc;

use leptos::prelude::*;

/// Something that a button does. Unlike a `Callback`, it outlives the component that made it.
pub type Action = Arc<dyn Fn() + Send + Sync>;

/// A message, perhaps with a labelled way to take back what it reports.
#[derive(Clone)]
pub struct Notice {
    pub text: String,
    pub action: Option<(&'static str, Action)>,
}

/// The one notice that is showing, if any.
#[derive(Clone, Copy, Default)]
pub struct Notices(RwSignal<Option<Notice>>);

impl Notices {
    pub fn current(self) -> Option<Notice> {
        self.0.get()
    }

    pub fn tell(self, text: String) {
        self.0.set(Some(Notice { text, action: None }));
    }

    /// Tells what was done, or why it was not.
    pub fn report(self, outcome: Result<String, String>) {
        self.tell(outcome.unwrap_or_else(|cause| cause));
    }

    pub fn offer(self, text: String, label: &'static str, action: Action) {
        self.0.set(Some(Notice { text, action: Some((label, action)) }));
    }

    pub fn dismiss(self) {
        self.0.set(None);
    }
}
