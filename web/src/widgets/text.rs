//! Sentences: the verdict that leads a view, hints and problems.

use leptos::prelude::*;
use sparewise_core::units::format::unbroken;
use sparewise_core::wording::Figure;

/// What a view leads with.
#[derive(Clone, Default, PartialEq)]
pub struct Verdict {
    headline: String,
    detail: String,
    figures: Vec<Figure>,
}

impl Verdict {
    pub fn new(headline: impl Into<String>, detail: impl Into<String>) -> Self {
        Self { headline: headline.into(), detail: detail.into(), figures: Vec::new() }
    }

    /// Adds a key figure, with what it measures.
    pub fn figure(mut self, value: String, meaning: impl Into<String>) -> Self {
        self.figures.push(Figure::plain(value, meaning));
        self
    }

    /// Its headline and detail, for where it does not lead.
    pub fn sentence(&self) -> String {
        format!("{}. {}", self.headline.trim_end_matches('…'), self.detail)
    }

    pub fn with_figures(self, figures: Vec<Figure>) -> Self {
        Self { figures, ..self }
    }
}

/// The heading of a view. Screen readers announce it when it changes.
#[component]
pub fn Headline(
    #[prop(into)] verdict: Signal<Verdict>,
    /// Whether the verdict is for earlier inputs.
    #[prop(optional, into)]
    stale: Signal<bool>,
) -> impl IntoView {
    let verdict = Memo::new(move |_| verdict.get());
    let headline = Memo::new(move |_| verdict.read().headline.clone());
    view! {
        <div class="answer" class:stale=move || stale.get()>
            <StaleMark stale />
            <div aria-live="polite" aria-atomic="true">
                <h1>{move || unbreaking(&headline.read())}</h1>
                <p>{move || verdict.read().detail.clone()}</p>
            </div>
            <Figures figures=move || verdict.get().figures />
        </div>
    }
}

/// `text`, in which no line breaks between a number and its unit.
pub fn unbreaking(text: &str) -> impl IntoView + use<> {
    let piece = |(index, piece): (usize, String)| {
        let class = piece.contains(' ').then_some("unbroken");
        ((index > 0).then_some(" "), view! { <span class=class>{piece}</span> })
    };
    unbroken(text).into_iter().enumerate().map(piece).collect_view()
}

/// Key figures, side by side.
#[component]
pub fn Figures(#[prop(into)] figures: Signal<Vec<Figure>>) -> impl IntoView {
    let figure = |Figure { value, meaning, span }: Figure| {
        view! { <li><strong>{value}</strong><span>{meaning}</span><small hidden=span.is_empty()>{span.clone()}</small></li> }
    };
    view! { <ul class="figures">{move || figures.get().into_iter().map(figure).collect_view()}</ul> }
}

/// Says that the result beside it is for earlier inputs.
#[component]
pub fn StaleMark(#[prop(into)] stale: Signal<bool>) -> impl IntoView {
    view! {
        <Show when=move || stale.get()>
            <b class="stale-mark">"Stale: for earlier inputs"</b>
        </Show>
    }
}

/// A quiet line of explanation. It takes no room while it is empty.
#[component]
pub fn Hint(#[prop(into)] text: Signal<String>) -> impl IntoView {
    view! { <Paragraph class="hint" text /> }
}

/// A message about something that cannot be used. It takes no room while it is empty.
#[component]
pub fn Problem(#[prop(into)] text: Signal<String>) -> impl IntoView {
    view! { <Paragraph class="problem" role="alert" text /> }
}

#[component]
fn Paragraph(
    class: &'static str,
    #[prop(optional)] role: Option<&'static str>,
    text: Signal<String>,
) -> impl IntoView {
    let text = Memo::new(move |_| text.get());
    view! { <p class=class role=role hidden=move || text.read().is_empty()>{move || text.get()}</p> }
}
