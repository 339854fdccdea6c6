//! Carry it out: the plan as settings to copy.

use leptos::prelude::*;
use sparewise_core::choice::Choice;
use sparewise_core::input::Input;
use sparewise_core::settings::{Deployment, Tool, needs_steps};

use crate::state::{Freshness, use_app};
use crate::widgets::{Card, Copyable, Field, Hint, Tabs};

#[component]
pub(super) fn CarryCard() -> impl IntoView {
    let app = use_app();
    let chosen = RwSignal::new(Tool::Slurm);
    let job = Memo::new(move |_| {
        let scenario = app.decided.scenario();
        Deployment::new(&scenario, &app.decided.decision.read()).ok()
    });
    let applies = move |tool: Tool| job.read().as_ref().is_some_and(|job| job.takes(tool));
    let tool =
        Memo::new(move |_| Some(chosen.get()).filter(|&tool| applies(tool)).unwrap_or(Tool::Slurm));
    let text = Memo::new(move |_| {
        job.read().as_ref().and_then(|job| job.settings(tool.get()).ok()).unwrap_or_default()
    });
    let lacks_steps = move || {
        let label = tool.get().spelling().label;
        if text.read().is_empty() {
            format!("{label} counts the period in steps. How long is one?")
        } else {
            String::new()
        }
    };
    view! {
        <Show when=move || job.read().is_some()>
            <Card title="Carry it out" work=app.decided.work>
                <div class="carry">
                    <Tabs label="Tool" current=move || tool.get() on_choose=move |tool| chosen.set(tool) is_offered=applies />
                </div>
                <Hint text=lacks_steps />
                <Show when=move || needs_steps(tool.get())>
                    <div class="fields"><Field input=Input::StepTime /></div>
                </Show>
                <Show when=move || !text.read().is_empty()>
                    <Copyable
                        label="Settings"
                        rows=move || text.read().lines().count() as u32
                        text
                        disabled=move || app.has_rejections() || app.decided.work.freshness() != Freshness::Final
                        attr:class="stack settings"
                    />
                </Show>
            </Card>
        </Show>
    }
}
