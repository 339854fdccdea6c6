//! Plan: which strategy, how many spares, and where does the GPU time go?

mod breakdown;
mod money;
mod policies;
mod sizing;
mod spares;
mod strategies;
mod summary;

use leptos::prelude::*;

pub use breakdown::BreakdownCard;
use money::MoneySection;
use policies::PoliciesCard;
use sizing::SizingSection;
use spares::SparesCard;
pub use strategies::BriefTable;
use strategies::StrategiesCard;
use summary::PeriodAdvice;
pub use summary::PlanHeadline;

#[component]
pub fn PlanView() -> impl IntoView {
    view! {
        <div class="view">
            <PlanHeadline />
            <PeriodAdvice />
            <StrategiesCard />
            <div class="pair">
                <BreakdownCard row_height=32.0 />
                <SparesCard />
            </div>
            <PoliciesCard />
            <MoneySection />
            <SizingSection />
        </div>
    }
}
