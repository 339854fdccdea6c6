//! The snippet that embeds a panel, with a preview that measures its height.

use leptos::html::Iframe;
use leptos::prelude::*;
use sparewise_core::document::{Document, PageState, Panel, Theme, View};
use sparewise_core::input::{Input, Part, Quantity, Section};
use sparewise_core::wording::Words;

use crate::browser::events::on_window;
use crate::browser::{address, frame};
use crate::state::use_app;
use crate::views::shared::use_hosting;
use crate::widgets::{Checkbox, ChoiceSelect, Copyable, Fold, Hint};

/// The height that stands in until the preview has told its own.
const USUAL_HEIGHT: u32 = 400;

#[component]
pub(super) fn Embedding() -> impl IntoView {
    let app = use_app();
    let hosting = use_hosting();
    let preview = NodeRef::<Iframe>::new();
    let is_exploring = app.document.read_untracked().page.view == View::Explore;
    let panel = RwSignal::new(if is_exploring { Panel::Map } else { Panel::Answer });
    let theme = RwSignal::new(Theme::Auto);
    let sliders = RwSignal::new(Vec::<Input>::new());
    let fragment = Memo::new(move |_| {
        let Document { scenario, page, .. } = app.document.get();
        let page = PageState {
            embed: Some(panel.get()),
            sliders: sliders.get(),
            theme: theme.get(),
            ..page
        };
        Document { scenario, page, ..Document::default() }.to_link()
    });
    let measured = RwSignal::new(None::<u32>);
    Effect::new(move || {
        fragment.track();
        measured.set(None);
    });
    on_window("message", move |event| {
        if let Some(height) =
            preview.get_untracked().and_then(|preview| frame::reported_height(&event, &preview))
        {
            // Fonts differ from reader to reader.
            measured.set(Some(((height * 1.03) as u32).next_multiple_of(10)));
        }
    });
    let height = move || measured.get().unwrap_or(USUAL_HEIGHT);
    let text = move || {
        snippet(&hosting.link(&fragment.read()), app.document.read().scenario.name(), height())
    };
    let about = move || match measured.get() {
        Some(_) => "Its height is that of the preview below.",
        None => {
            "Its height is a guess, since no preview has loaded. The frame scrolls if the panel is taller."
        }
    };
    view! {
        <div class="stack">
            <div class="fields">
                <ChoiceSelect label="Panel" value=panel />
                <ChoiceSelect label="Theme" value=theme />
            </div>
            <fieldset>
                <legend>"Sliders for the reader"</legend>
                <SliderChoices sliders usual=true />
                <Fold title="More inputs"><SliderChoices sliders usual=false /></Fold>
            </fieldset>
            <Copyable label="Embed snippet" rows=4 text disabled=move || app.has_rejections() />
            <Hint text=move || about().to_owned() />
            <div class="scroll" tabindex="0" role="group" aria-label="Preview">
                <iframe node_ref=preview title="Preview" width="600" height=height src=move || address::with_fragment(&fragment.read()) />
            </div>
        </div>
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

fn snippet(link: &str, name: &str, height: u32) -> String {
    format!(
        r#"<iframe src="{}" title="{}" width="600" height="{height}" style="border:0;max-width:100%"></iframe>"#,
        escaped(link),
        escaped(if name.is_empty() { "Sparewise" } else { name })
    )
}

/// `text`, safe within an HTML attribute.
fn escaped(text: &str) -> String {
    [('&', "&amp;"), ('"', "&quot;"), ('<', "&lt;"), ('>', "&gt;")]
        .iter()
        .fold(text.into(), |text: String, &(special, entity)| text.replace(special, entity))
}
