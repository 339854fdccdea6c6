//! Everything around the views: the header, the scenario panel, dialogs, and the embedded panel.

mod embed;
mod header;
mod panel;
mod presets;
mod saving;
mod sharing;
mod strategies;

use leptos::prelude::*;
use sparewise_core::document::View;

use crate::browser::{address, theme};
use crate::state::library::Library;
use crate::state::{App, persistence};
use crate::views::rates::{LogSource, PartsText};
use crate::views::{checkpointing, compare, explore, plan, rates, simulate};
use crate::widgets::{
    Export, assumptions, export_dialog, group, hint, live, nothing, notice, problem, switch,
};

/// The whole page, or the one panel that the link asks for.
pub fn root() -> AnyView {
    let app = App::provide(&address::fragment());
    let export = RwSignal::new(None::<Export>);
    provide_context(export);
    persistence::follow_address(app);
    Effect::new(move || theme::apply(if app.dark.get() { "dark" } else { "light" }));
    let name = Memo::new(move |_| app.document.read().scenario.name().to_owned());
    Effect::new(move || {
        document().set_title(&if name.read().is_empty() {
            "Sparewise".into()
        } else {
            format!("{} · Sparewise", name.read())
        });
    });

    let content = if app.document.read_untracked().embed.is_some() {
        embed::panel(app)
    } else {
        page(app, name)
    };
    group("", [content, notice(), export_dialog(export)])
}

fn page(app: App, name: Memo<String>) -> AnyView {
    persistence::start(app, Library::provide());
    provide_context(LogSource::default());
    provide_context(PartsText::default());
    let current = move |index: usize| match View::ALL[index].0 {
        View::Plan => plan::view(),
        View::Explore => explore::view(),
        View::Simulate => simulate::view(),
        View::Checkpointing => checkpointing::view(),
        View::FailureRates => rates::view(),
        View::Compare => compare::view(),
    };
    let results = NodeRef::<leptos::html::Main>::new();
    view! {
        {header::header(app, results)}
        <div class="page">
            {panel::panel(app)}
            <main node_ref=results tabindex="-1" class:stale=move || app.invalid_fields.get() != 0>
                {warnings(app)}
                {group("name", [hint(move || name.get())])}
                {switch(move || app.document.read().view as usize, current)}
                {group("print-only", [hint(move || assumptions(&app.document.read().scenario))])}
            </main>
        </div>
    }
    .into_any()
}

/// What was wrong with the link, and whether the results are stale.
fn warnings(app: App) -> AnyView {
    let link = move || {
        let problems = app.link_problems.get();
        if problems.is_empty() {
            return nothing();
        }
        let heading = view! { <strong>"This link could not be read in full. Defaults stand in for what is missing."</strong> }.into_any();
        let lines = problems.into_iter().take(20).map(|error| problem(move || error.to_string()));
        group("warning", [heading].into_iter().chain(lines).collect::<Vec<_>>())
    };
    let stale = move || {
        if app.invalid_fields.get() > 0 {
            "These results are stale: they are for the last values that could be used."
        } else {
            ""
        }
        .into()
    };
    group("warnings", [live(link), group("stale-note", [problem(stale)])])
}
