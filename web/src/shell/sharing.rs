//! The Share dialog: the link, and the snippet that embeds a panel.

use leptos::prelude::*;
use sparewise_core::document::{Document, PageState, Panel, Theme, View};
use sparewise_core::input::{Input, Part, Quantity, Section};
use sparewise_core::wording::Words;

use super::name::NameBox;
use crate::browser::address;
use crate::state::use_app;
use crate::widgets::{Checkbox, ChoiceSelect, Copyable, Dialog, Fold, Hint};

#[component]
pub(super) fn ShareDialog(open: RwSignal<bool>) -> impl IntoView {
    let app = use_app();
    let link = move || {
        let mut document = app.document.get();
        document.page.embed = None;
        address::with_fragment(&document.to_link())
    };
    view! {
        <Show when=move || open.get()>
            <Dialog title="Share" on_close=move || open.set(false)>
                <div class="stack">
                    <NameBox />
                    <Copyable label="Link" rows=3 text=link />
                    <Hint text="The link holds the whole scenario and this view. Browsers do not send that part of an address to any server." />
                    <Embedding />
                </div>
            </Dialog>
        </Show>
    }
}

#[component]
fn Embedding() -> impl IntoView {
    let app = use_app();
    let is_exploring = app.document.read_untracked().page.view == View::Explore;
    let panel = RwSignal::new(if is_exploring { Panel::Map } else { Panel::Answer });
    let (theme, sliders) = (RwSignal::new(Theme::Auto), RwSignal::new(Vec::<Input>::new()));
    let text = move || {
        let Document { scenario, page, .. } = app.document.get();
        let page = PageState {
            embed: Some(panel.get()),
            sliders: sliders.get(),
            theme: theme.get(),
            ..page
        };
        snippet(&Document { scenario, page, ..Document::default() })
    };
    view! {
        <h3>"Embed in a document"</h3>
        <div class="fields">
            <ChoiceSelect label="Panel" value=panel />
            <ChoiceSelect label="Theme" value=theme />
        </div>
        <fieldset>
            <legend>"Sliders for the reader"</legend>
            <SliderChoices sliders usual=true />
            <Fold title="More inputs"><SliderChoices sliders usual=false /></Fold>
        </fieldset>
        <Copyable label="Embed snippet" rows=4 text />
    }
}

/// Tick boxes for the inputs that readers `usual`ly get a slider for, or else for the others.
#[component]
fn SliderChoices(sliders: RwSignal<Vec<Input>>, usual: bool) -> impl IntoView {
    let scenario = use_app().scenario();
    let words = Words::new(scenario.cluster());
    let is_offered = |input: &Input| {
        let is_usual = input.spec().is_main
            && matches!(input.section(), Section::Failures | Section::Checkpoints);
        is_usual == usual
            && input.applies(&scenario)
            && !matches!(input.spec().quantity, Quantity::Choice(_))
    };
    let tick = |input: Input| {
        let toggle = move |on: bool| {
            sliders.update(|sliders| {
                if on { sliders.push(input) } else { sliders.retain(|&other| other != input) }
            });
        };
        view! { <Checkbox label=words.label(input) checked=move || sliders.read().contains(&input) on_change=toggle /> }
    };
    view! { <div class="row">{Part::Cluster.inputs().filter(is_offered).map(tick).collect_view()}</div> }
}

fn snippet(document: &Document) -> String {
    let title = match document.scenario.name() {
        "" => "Sparewise",
        name => name,
    };
    // Two sliders fit the basic height, and each further pair takes a row.
    let height = 400 + 60 * (document.page.sliders.len().saturating_sub(1) / 2);
    format!(
        r#"<iframe src="{}" title="{}" width="600" height="{height}" style="border:0;max-width:100%"></iframe>"#,
        escaped(&address::with_fragment(&document.to_link())),
        escaped(title)
    )
}

/// `text`, safe within an HTML attribute.
fn escaped(text: &str) -> String {
    [('&', "&amp;"), ('"', "&quot;"), ('<', "&lt;"), ('>', "&gt;")]
        .iter()
        .fold(text.into(), |text: String, &(special, entity)| text.replace(special, entity))
}
