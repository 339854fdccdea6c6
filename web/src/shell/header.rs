//! The header: the views, undo and redo, Save, the brief and Share.

use leptos::html::Main;
use leptos::prelude::*;
use sparewise_core::document::View;

use super::saving::SaveDialog;
use super::sharing::ShareDialog;
use crate::browser::events::{Shortcut, is_dialog_open, on_undo_shortcut};
use crate::state::{use_app, use_workspace};
use crate::views::brief::BriefButton;
use crate::widgets::{Button, Tabs};

#[component]
pub(super) fn Header(results: NodeRef<Main>) -> impl IntoView {
    let app = use_app();
    let saving = RwSignal::new(false);
    let sharing = RwSignal::new(false);
    let workspace = use_workspace();
    on_undo_shortcut(move |shortcut| match shortcut {
        // The user could not see what changed behind a dialog.
        _ if is_dialog_open() => {}
        Shortcut::Undo => workspace.undo(),
        Shortcut::Redo => workspace.redo(),
    });
    let open = move |dialog: RwSignal<bool>| {
        app.notices.dismiss();
        dialog.set(true);
    };
    view! {
        <header>
            <div class="skip">
                <Button label="Skip to the results" on_press=move || _ = results.get_untracked().map(|main| main.focus()) />
            </div>
            <strong>"Sparewise"</strong>
            <Tabs
                label="Views"
                is_offered=|_| true
                current=move || app.page.read().view
                on_choose=move |view: View| app.navigate(|page| page.view = view)
            />
            <div class="actions">
                <Button label="Undo" class="quiet" repeats=true disabled=move || !app.can_undo() on_press=move || workspace.undo() />
                <Button label="Redo" class="quiet" repeats=true disabled=move || !app.can_redo() on_press=move || workspace.redo() />
                <Button label="Save" on_press=move || open(saving) />
                <BriefButton />
                <Button label="Share" class="primary" on_press=move || open(sharing) />
            </div>
        </header>
        <SaveDialog open=saving />
        <ShareDialog open=sharing />
    }
}
