//! One compact panel, for a frame in someone else's page. It neither reads nor writes storage.

use leptos::either::EitherOf3;
use leptos::html::Div;
use leptos::prelude::*;
use sparewise_core::document::{Document, PageState, Panel, Theme};

use super::warnings::Warnings;
use crate::browser::address::{self, Reach};
use crate::browser::{frame, size};
use crate::state::use_app;
use crate::views::assumptions::provide_assumptions;
use crate::views::explore::MapPanel;
use crate::views::plan::{BreakdownCard, BriefTable, PlanHeadline};
use crate::widgets::{Button, Copyable, Fold, Hint, InputControl};

#[component]
pub(super) fn EmbeddedPanel() -> impl IntoView {
    let app = use_app();
    let holder = NodeRef::<Div>::new();
    let size = size::watch(holder);
    // Until it is laid out the height is zero, which would collapse the frame.
    Effect::new(move |_| {
        app.replaced.track();
        Some(size.get().height).filter(|&height| height > 0.0).map(frame::report_height)
    });
    provide_assumptions();

    let panel = Memo::new(move |_| app.page.read().embed.unwrap_or(Panel::Answer));
    let content = move || match panel.get() {
        Panel::Answer => {
            EitherOf3::A(view! { <div class="view"><PlanHeadline /><BriefTable /></div> })
        }
        Panel::Map => EitherOf3::B(view! { <MapPanel /> }),
        Panel::Breakdown => EitherOf3::C(
            view! { <div class="view"><PlanHeadline /><BreakdownCard row_height=24.0 /></div> },
        ),
    };
    let full = move || {
        let document = app.document.get();
        let view = document.page.shown_view();
        let page = PageState {
            view,
            embed: None,
            sliders: Vec::new(),
            theme: Theme::Auto,
            ..document.page
        };
        address::with_fragment(&Document { page, ..document }.to_link())
    };
    view! {
        <div class="embed" node_ref=holder>
            <main class:stale=move || app.has_rejections()>
                <Warnings />
                // The sliders come first, so that no result can move them.
                <div class="fields">
                    <For each=move || app.page.read().sliders.clone() key=|&input| input let:input>
                        <InputControl input />
                    </For>
                </div>
                {content}
            </main>
            <footer>
                <Hint text=move || app.document.read().scenario.name().to_owned() />
                <Button label="Reset" on_press=move || app.open_link(&address::fragment(), String::new()) />
                <a href=full target="_blank" rel="noopener" hidden=address::reach() == Reach::Nowhere>"Open full calculator"</a>
            </footer>
            <Show when=|| frame::is_sandboxed() && address::reach() != Reach::Nowhere>
                <Fold title="If that opens nothing, or cannot save">
                    <Copyable label="Paste this into a new tab" rows=2 text=full />
                </Fold>
            </Show>
        </div>
    }
}
