//! Plan: which strategy, how many spares, and where does the GPU time go?

mod advice;
mod allocation;
mod breakdown;
mod carrying;
mod details;
mod glossary;
mod learning;
mod money;
mod options;
mod payoffs;
mod policies;
mod sizing;
mod spares;
mod spares_chart;
mod strategies;
mod summary;

use leptos::prelude::*;
use sparewise_core::scenario::Period;

use crate::state::{Freshness, use_app};
use crate::views::describe::DescribeOffer;
use crate::views::rates::LogDoubts;
use crate::widgets::Fold;
use advice::PlanAdvice;
use allocation::AllocationSection;
pub use breakdown::BreakdownCard;
use carrying::CarryCard;
use learning::LearningCard;
use money::MoneySection;
use options::Glance;
use payoffs::PayoffsCard;
use policies::PoliciesCard;
use sizing::SizingSection;
use spares::SparesCard;
pub use strategies::BriefTable;
use strategies::StrategiesSection;
use summary::PlanCaveats;
pub use summary::PlanHeadline;

#[component]
pub fn PlanView() -> impl IntoView {
    let work = use_app().decided.work;
    view! {
        <div class="view">
            <DescribeOffer />
            <PlanHeadline />
            <Show when=move || work.freshness() != Freshness::Missing><Grounds /></Show>
        </div>
    }
}

/// All that stands below the answer.
#[component]
fn Grounds() -> impl IntoView {
    let app = use_app();
    let has_choice = move || {
        app.decided.cluster.read().hardware.widest_block()
            > app.decided.cluster.read().hardware.gpus_per_tray
            || app.decided.decision.read().strategies.len() > 1
    };
    let chooses_spares = Memo::new(move |_| app.decided.cluster.read().job.size.is_none());
    let trains = Memo::new(move |_| app.decided.decision.read().best.is_some());
    // With its size and its period given, a lone strategy leaves nothing to decide.
    let can_learn = move || {
        let cluster = app.decided.cluster.read();
        let has_options =
            chooses_spares.get() || has_choice() || cluster.saving.period == Period::Best;
        trains.get() && cluster.has_ranges() && has_options
    };
    let details = details::details(app);
    view! {
        <PlanCaveats />
        <LogDoubts />
        <PlanAdvice details />
        <Glance />
        <StrategiesSection />
        <Show when=move || trains.get()><PayoffsCard /></Show>
        <div class="even" class:pair=chooses_spares>
            <Show when=move || chooses_spares.get()><SparesCard details /></Show>
            <Show when=move || trains.get()><BreakdownCard row_height=32.0 /></Show>
        </div>
        <CarryCard />
        <Show when=can_learn>
            <div class="extra"><Fold title="What to find out first" summary="Which range is worth narrowing?"><LearningCard /></Fold></div>
        </Show>
        <Show when=move || chooses_spares.get()>
            <div class="extra"><Fold title="Other policies" summary="Today's spares, or a rule of thumb"><PoliciesCard /></Fold></div>
        </Show>
        <MoneySection />
        <Show when=move || app.cluster.read().job.count.is_some()><SizingSection /></Show>
        <AllocationSection />
    }
}
