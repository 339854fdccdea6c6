//! The one-page brief, which prints on its own and copies as Markdown.

use std::sync::Arc;

use leptos::prelude::*;
use sparewise_core::Scenario;
use sparewise_core::brief::{Brief, Part};
use sparewise_core::document::{Document, PageState};
use sparewise_core::pace::Pace;

use super::rates::LogDoubts;
use super::shared::{HostingNote, picture_chart, use_hosting};
use crate::state::{Answer, Background, use_app};
use crate::widgets::{
    Button, Copyable, DataTable, Dialog, Figures, Fold, Hint, PlainChart, Problem, Progress,
    ResultTable, unbreaking,
};

/// A brief whose Markdown has more bytes than this is printed smaller, to keep to one page.
const CROWDED: usize = 3200;

const EXAMPLE: &str = "This is the example from the paper. For your own cluster, first describe it, or plan from its log.";

/// Whether the brief is showing.
#[derive(Clone, Copy, Default)]
pub struct Briefing(RwSignal<bool>);

#[component]
pub fn BriefButton() -> impl IntoView {
    let app = use_app();
    let Briefing(is_open) = expect_context();
    let open = move || {
        app.notices.dismiss();
        is_open.set(true);
    };
    view! { <Button label="Brief" disabled=move || app.has_rejections() on_press=open /> }
}

#[component]
pub fn BriefDialog() -> impl IntoView {
    let Briefing(is_open) = expect_context();
    view! {
        <Show when=move || is_open.get()>
            <Dialog title="One-page brief" on_close=move || is_open.set(false)><Writing /></Dialog>
        </Show>
    }
}

#[component]
fn Writing() -> impl IntoView {
    let app = use_app();
    let written = Background::later(
        move || Some(app.document.get()),
        async |document: &Document, pace: &Pace| {
            Brief::new(&document.scenario, &document.compared, pace).await
        },
    );
    let page = move || {
        let Answer { request, value } = &*written.finished()?;
        value.clone().ok().map(|brief| view! { <Page document=request.clone() brief /> })
    };
    view! {
        <Hint text=move || if written.finished().is_none() { written.control.waiting("Writing the brief") } else { String::new() } />
        <Progress label="Writing the brief" work=written.control />
        <Problem text=move || written.finished().and_then(|written| written.value.clone().err()).unwrap_or_default() />
        {page}
    }
}

#[component]
fn Page(document: Arc<Document>, brief: Brief) -> impl IntoView {
    let hosting = use_hosting();
    let fragment = Document { page: PageState::default(), ..(*document).clone() }.to_link();
    let link = Memo::new(move |_| hosting.public_link(&fragment));
    let chart = picture_chart(brief.words.0, brief.words.1, brief.picture.clone());
    let part = |Part { heading, table, paragraphs }: &Part| {
        let table = (!table.rows.is_empty()).then(|| ResultTable::from(table.clone()));
        view! {
            <h4>{*heading}</h4>
            {table.map(|table| view! { <DataTable label=*heading table /> })}
            {paragraphs.iter().map(|text| view! { <p>{text.clone()}</p> }).collect_view()}
        }
    };
    let parts = brief.parts.iter().map(part).collect_view();
    let is_example = document.compared.is_empty()
        && document.scenario.cluster() == Scenario::default().cluster();
    let Brief { title, comparison, headline, context, figures, .. } = brief.clone();
    let markdown = Memo::new(move |_| brief.to_markdown(&link.read()));
    view! {
        <div class="stack screen-only">
            <div class="row"><Button label="Print, or save as PDF" class="primary" on_press=|| _ = window().print() /></div>
            <Fold title="Copy as Markdown"><Copyable label="Brief as Markdown" rows=6 text=markdown /></Fold>
            <HostingNote />
        </div>
        <article class="brief" class:crowded=move || { markdown.read().len() > CROWDED }>
            {is_example.then(|| view! { <p class="warning">{EXAMPLE}</p> })}
            <p class="subject">{title}</p>
            {comparison.map(|(verdict, detail)| view! { <h3>{verdict}</h3><p>{detail}</p> })}
            <h3>{unbreaking(&headline)}</h3>
            <p>{context}</p>
            <LogDoubts />
            <Figures figures />
            <h4>"A typical day"</h4>
            <PlainChart label="The cluster on a typical day" chart=Some(chart) height=150.0 />
            {parts}
            <p class="link">
                {move || Brief::invitation(&link.read())} " "
                <a href=move || Some(link.get()).filter(|link| !link.starts_with('#')) target="_blank" rel="noopener">{move || link.get()}</a>
            </p>
        </article>
    }
}
