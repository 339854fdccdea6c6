//! The address that links and snippets point to, where the page's own would not work for others.

use leptos::prelude::*;

use crate::browser::address::{self, Reach};
use crate::widgets::PlainTextBox;

/// The address at which the user says that the page is hosted. It lasts as long as the tab.
#[derive(Clone, Copy, Default)]
pub struct Hosting(RwSignal<String>);

/// The handle that the page provides.
pub fn use_hosting() -> Hosting {
    expect_context()
}

impl Hosting {
    fn given(self) -> Option<String> {
        let typed = self.0.read();
        let page = typed.trim().split('#').next()?;
        ["https://", "http://"]
            .iter()
            .any(|scheme| page.len() > scheme.len() && page.starts_with(scheme))
            .then(|| page.into())
    }

    /// The link, where others could follow it, or else the fragment alone.
    pub fn public_link(self, fragment: &str) -> String {
        if self.given().is_some() || address::reach() == Reach::Anywhere {
            self.link(fragment)
        } else {
            fragment.into()
        }
    }

    /// The whole link for `fragment`.
    pub fn link(self, fragment: &str) -> String {
        self.given().map_or_else(|| address::with_fragment(fragment), |page| page + fragment)
    }
}

/// Says that others cannot follow a link to this copy of the page, if so, and takes a better address.
#[component]
pub fn HostingNote() -> impl IntoView {
    let hosting = use_hosting();
    let cause = match address::reach() {
        Reach::Anywhere => return None,
        Reach::ThisComputer => {
            "This page runs from your own computer, so a link to it or a frame of it works for nobody else."
        }
        Reach::Nowhere => {
            "This page runs in a frame with no address of its own, so a link to it cannot work."
        }
    };
    let error = move || {
        (!hosting.0.read().trim().is_empty() && hosting.given().is_none())
            .then(|| "It must start with https:// or http://.".to_owned())
    };
    Some(view! {
        <div class="warning wide">
            {cause} " Put sparewise.html on a site or a wiki, and give its address."
            <PlainTextBox label="Hosted at" text=hosting.0 error on_input=move |typed| hosting.0.set(typed) />
        </div>
    })
}
