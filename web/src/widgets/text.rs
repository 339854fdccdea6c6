//! Sentences: the answer that leads a view, hints and problems.

use std::sync::Arc;

use leptos::prelude::*;

use super::Live;

/// What a view leads with.
#[derive(Clone, Default, PartialEq)]
pub struct Answer {
    pub headline: String,
    pub detail: String,
    /// Key figures, each with what it measures.
    pub figures: Vec<(String, String)>,
}

impl Answer {
    pub fn new(headline: impl Into<String>, detail: impl Into<String>) -> Self {
        Self { headline: headline.into(), detail: detail.into(), figures: Vec::new() }
    }

    pub fn figure(mut self, value: String, meaning: impl Into<String>) -> Self {
        self.figures.push((value, meaning.into()));
        self
    }
}

/// The heading of a view. Screen readers announce it when it changes.
pub fn answer(answer: impl Fn() -> Answer + Send + Sync + 'static) -> AnyView {
    fn erased(answer: Live<Answer>) -> AnyView {
        let answer = Memo::new(move |_| answer());
        let figure = |(value, meaning): (String, String)| view! { <li><strong>{value}</strong><span>{meaning}</span></li> };
        view! {
            <div class="answer">
                <div aria-live="polite" aria-atomic="true">
                    <h1>{move || answer.read().headline.clone()}</h1>
                    <p>{move || answer.read().detail.clone()}</p>
                </div>
                <ul class="figures">{move || answer.get().figures.into_iter().map(figure).collect_view()}</ul>
            </div>
        }
        .into_any()
    }
    erased(Arc::new(answer))
}

/// A quiet line of explanation. It takes no room while it is empty.
pub fn hint(text: impl Fn() -> String + Send + Sync + 'static) -> AnyView {
    paragraph("hint", None, Arc::new(text))
}

/// A message about something that cannot be used. It takes no room while it is empty.
pub fn problem(text: impl Fn() -> String + Send + Sync + 'static) -> AnyView {
    paragraph("problem", Some("alert"), Arc::new(text))
}

fn paragraph(class: &'static str, role: Option<&'static str>, text: Live<String>) -> AnyView {
    let text = Memo::new(move |_| text());
    view! { <p class=class role=role hidden=move || text.read().is_empty()>{move || text.get()}</p> }.into_any()
}
