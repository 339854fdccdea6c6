//! The ways into the questions.

use leptos::prelude::*;
use sparewise_core::Scenario;
use sparewise_core::describe::Description;

use crate::state::use_app;
use crate::views::rates::Inbox;
use crate::widgets::{Button, FilePicker};

/// The answers so far. They outlive the dialog, so that closing it loses nothing.
#[derive(Clone, Copy, Default)]
pub struct Describing {
    pub(super) is_open: RwSignal<bool>,
    pub(super) description: RwSignal<Description>,
}

#[component]
pub fn DescribeButton(#[prop(optional)] class: &'static str) -> impl IntoView {
    let app = use_app();
    let describing: Describing = expect_context();
    let open = move || {
        app.notices.dismiss();
        describing.description.write().open_on(untrack(|| app.scenario()));
        describing.is_open.set(true);
    };
    view! { <Button label="Describe your cluster" class on_press=open /> }
}

/// Says what Sparewise is for. It stands above the worked example, and above nothing else.
#[component]
pub fn DescribeOffer() -> impl IntoView {
    let app = use_app();
    let example = Scenario::default();
    let inbox: Inbox = expect_context();
    view! {
        <Show when=move || *app.cluster.read() == *example.cluster()>
            <div class="advice offer">
                <span>
                    <strong>"How many spares should your GPU cluster hold, and how often should it save?"</strong>
                    "Nothing leaves this page. Below is an example from a paper by Meta."
                </span>
                <DescribeButton class="primary" />
                <FilePicker label="Drop a log" multiple=true on_pick=move |files| inbox.open_any(files) />
            </div>
        </Show>
    }
}
