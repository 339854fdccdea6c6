//! The Share dialog: the link, and the snippet that embeds a panel.

use leptos::prelude::*;

use super::name::NameBox;
use super::snippet::Embedding;
use super::warnings::RejectionNote;
use crate::state::use_app;
use crate::views::shared::{HostingNote, use_hosting};
use crate::widgets::{Copyable, Dialog, Fold, Hint};

#[component]
pub(super) fn ShareDialog(open: RwSignal<bool>) -> impl IntoView {
    let app = use_app();
    let hosting = use_hosting();
    let link = move || {
        let mut document = app.document.get();
        document.page.embed = None;
        hosting.link(&document.to_link())
    };
    view! {
        <Show when=move || open.get()>
            <Dialog title="Share" on_close=move || open.set(false)>
                <div class="stack">
                    <RejectionNote done="shared" />
                    <NameBox />
                    <Copyable label="Link" rows=3 text=link disabled=move || app.has_rejections() />
                    <Hint text="The link holds the whole scenario and this view. Browsers do not send that part of an address to any server." />
                    <HostingNote />
                    <Fold title="Embed in a document"><Embedding /></Fold>
                </div>
            </Dialog>
        </Show>
    }
}
