//! Simulate: does the formula hold, and how much does a real run vary?

mod finishing;
mod repair_mix;
mod request;
mod timeline;
mod verdict;

use leptos::prelude::*;

use crate::state::use_app;
use crate::views::shared::DecidedView;
use finishing::FinishingSection;
use repair_mix::RepairMixSection;
use timeline::TimelineCard;
use verdict::{StudySection, study};

#[component]
pub fn SimulateView() -> impl IntoView {
    view! { <DecidedView><Sections /></DecidedView> }
}

/// With a job's length, its finishing date leads. Its card stays where it is, since that length is typed into it.
#[component]
fn Sections() -> impl IntoView {
    let app = use_app();
    let study = study(app);
    let has_job = Memo::new(move |_| {
        app.project().job_length.is_some() && app.decided.focus.read().is_some()
    });
    view! {
        <Show when=move || !has_job.get()><StudySection study leads=true /></Show>
        <FinishingSection leads=has_job />
        <Show when=move || has_job.get()><StudySection study leads=false /></Show>
        <TimelineCard />
        <RepairMixSection />
    }
}
