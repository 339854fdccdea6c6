//! The whole page, or the one panel that the link asks for.

use leptos::either::Either;
use leptos::prelude::*;
use sparewise_core::document::Document;

use super::embed::EmbeddedPanel;
use super::page::Page;
use crate::browser::events::on_window;
use crate::browser::{address, theme};
use crate::state::{App, Workspace};
use crate::widgets::{ExportDialog, Exports, NoticeBar};

#[component]
pub fn Root() -> impl IntoView {
    address::recognise_reloaded_entry();
    let app = App::provide(&address::opening_fragment());
    let is_panel = app.document.read_untracked().page.embed.is_some();
    let workspace = (!is_panel).then(|| Workspace::provide(app));
    provide_context(Exports::default());

    // A link that is pasted into the address bar does not reload the page.
    on_window("hashchange", move |_| {
        let link = address::opening_fragment();
        match workspace {
            // A panel and the whole page are set up differently.
            _ if Document::from_link(&link).0.page.embed.is_some() != is_panel => address::reload(),
            Some(workspace) => workspace.open_link(&link),
            None => app.open_link(&link, String::new()),
        }
    });
    Effect::new(move || theme::apply(if app.dark.get() { "dark" } else { "light" }));
    let title = Memo::new(move |_| match app.document.read().scenario.name() {
        "" => "Sparewise".to_owned(),
        name => format!("{name} · Sparewise"),
    });
    Effect::new(move || document().set_title(&title.read()));

    view! {
        <div>
            {if is_panel { Either::Left(view! { <EmbeddedPanel /> }) } else { Either::Right(view! { <Page /> }) }}
            <NoticeBar />
            <ExportDialog />
        </div>
    }
}
