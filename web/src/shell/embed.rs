//! One compact panel, for a frame in someone else's page. It neither reads nor writes storage.

use leptos::html::Div;
use leptos::prelude::*;
use sparewise_core::document::{Document, Panel, View};

use crate::browser::{address, frame, size};
use crate::state::App;
use crate::views::{explore, plan};
use crate::widgets::{answer, button, field, group, hint, switch};

pub(super) fn panel(app: App) -> AnyView {
    let holder = NodeRef::<Div>::new();
    let size = size::watch(holder);
    Effect::new(move || frame::report_height(size.get().height));

    let shown = move || app.document.read().embed.unwrap_or(Panel::Answer);
    let content = move |index: usize| match Panel::ALL[index].0 {
        Panel::Answer => group("view", [answer(plan::summary), plan::brief_table()]),
        Panel::Map => explore::panel(),
        Panel::Breakdown => group("view", [answer(plan::summary), plan::breakdown()]),
    };
    let sliders = move |_| {
        group(
            "fields",
            app.document.get_untracked().sliders.into_iter().map(field).collect::<Vec<_>>(),
        )
    };
    let full = move || {
        let view = if shown() == Panel::Map { View::Explore } else { View::Plan };
        address::with_fragment(
            &Document {
                embed: None,
                sliders: Vec::new(),
                theme: Document::default().theme,
                view,
                ..app.document.get()
            }
            .to_link(),
        )
    };
    view! {
        <div class="embed" node_ref=holder>
            <main class:stale=move || app.invalid_fields.get() != 0>
                {super::warnings(app)}
                {switch(move || shown() as usize, content)}
                {switch(move || app.replacements.get() as usize, sliders)}
            </main>
            <footer>
                {hint(move || app.document.read().scenario.name().into())}
                {button("Reset", move || app.open_link(&address::fragment()))}
                <a href=full target="_blank" rel="noopener">"Open full calculator"</a>
            </footer>
        </div>
    }
    .into_any()
}
