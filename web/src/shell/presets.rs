//! The menu of presets, and which of their values are published.

use leptos::either::Either;
use leptos::prelude::*;
use sparewise_core::input::{Input, Part};
use sparewise_core::presets::{PRESETS, Preset, Provenance};

use crate::state::{use_app, use_workspace};
use crate::widgets::{Fold, Hint, Select};

type Chosen = Option<&'static Preset>;

#[component]
pub(super) fn PresetPicker() -> impl IntoView {
    let app = use_app();
    let workspace = use_workspace();
    let exact: Memo<Chosen> = Memo::new(move |_| Preset::matching(&app.cluster.read()));
    // The sources stay at hand while a preset is edited, and serve a cluster that was described.
    let origin = Memo::new(move |last: Option<&Chosen>| {
        Preset::nearest(&app.document.read().scenario).or(last.copied().flatten())
    });
    Effect::new(move || origin.track());
    let options = move || {
        let own = exact.get().is_none().then(|| (None, "Your own scenario".into()));
        PRESETS.into_iter().map(|preset| (Some(preset), preset.name.into())).chain(own).collect()
    };
    let choose = move |preset: Chosen| _ = preset.inspect(|preset| workspace.apply_preset(preset));
    let sources = move || match origin.get() {
        Some(preset) => Either::Left(view! { <Sources preset /> }),
        None => Either::Right(view! { <Hint text="No preset has this rack." /> }),
    };
    view! {
        <div class="presets">
            <Select label="Preset" options chosen=move || exact.get() on_choose=choose />
            <Fold title="Published or assumed?">{sources}</Fold>
        </div>
    }
}

#[component]
fn Sources(preset: &'static Preset) -> impl IntoView {
    let app = use_app();
    let scenario = preset.scenario();
    let lines = move || {
        let words = app.words.get();
        let own = app.scenario();
        let line = |input: Input| {
            let provenance = match preset.provenance(input)? {
                _ if input.get(&own) != input.get(&scenario) => {
                    format!("Changed by you, from {}", input.shown(&scenario))
                }
                Provenance::Published(source) => format!("Published: {source}"),
                Provenance::Assumed(grounds) => format!("Assumed: {grounds}"),
            };
            Some(view! {
                <dt>{format!("{}: {}", words.label(input), input.shown(&own))}</dt>
                <dd>{provenance}</dd>
            })
        };
        Part::Cluster.inputs().filter(|input| input.applies(&own)).filter_map(line).collect_view()
    };
    view! {
        <div class="column">
            <Hint text=format!("{}. {}", preset.name, preset.about) />
            <dl>{lines}</dl>
        </div>
    }
}
