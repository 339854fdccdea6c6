//! The menu of presets, and which of their values are published.

use leptos::either::Either;
use leptos::prelude::*;
use sparewise_core::input::{Input, Section};
use sparewise_core::presets::{PRESETS, Preset, Provenance};

use crate::state::{use_app, use_workspace};
use crate::widgets::{Fold, Hint, Select};

type Chosen = Option<&'static Preset>;

#[component]
pub(super) fn PresetPicker() -> impl IntoView {
    let (app, workspace) = (use_app(), use_workspace());
    let exact: Memo<Chosen> = Memo::new(move |_| Preset::matching(&app.cluster.read()));
    // The preset that the scenario last was, so that its sources stay at hand while it is edited.
    let origin = Memo::new(move |last: Option<&Chosen>| exact.get().or(last.copied().flatten()));
    Effect::new(move || origin.track());
    let options = move || {
        let own = exact.get().is_none().then(|| (None, "Your own scenario".into()));
        PRESETS.iter().map(|preset| (Some(preset), preset.name.into())).chain(own).collect()
    };
    let choose = move |preset: Chosen| _ = preset.inspect(|preset| workspace.apply_preset(preset));
    let sources = move || match origin.get() {
        Some(preset) => Either::Left(view! { <Sources preset /> }),
        None => Either::Right(view! { <Hint text="This scenario did not start from a preset." /> }),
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
    let (app, scenario) = (use_app(), preset.scenario());
    let line = |&input: &Input| {
        let value = input.get(&scenario);
        let provenance = move || match preset.provenance(input) {
            _ if app.value(input) != value => "Changed by you".into(),
            Provenance::Published(source) => format!("Published: {source}"),
            Provenance::Assumed => "Assumed".into(),
        };
        view! {
            <dt>{format!("{}: {}", input.spec().label, input.show(value))}</dt>
            <dd>{provenance}</dd>
        }
    };
    let stated =
        Input::ALL.iter().filter(|input| input.spec().is_main && input.section() != Section::Model);
    view! {
        <div class="column">
            <Hint text=preset.about />
            <dl>{stated.map(line).collect_view()}</dl>
        </div>
    }
}
