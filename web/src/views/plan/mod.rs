//! Plan: which strategy, how many spares, and where does the GPU time go?

mod allocation;
mod breakdown;
mod glossary;
mod money;
mod policies;
mod sizing;
mod spares;
mod strategies;
mod summary;

use leptos::prelude::*;

use crate::views::describe::DescribeOffer;
use allocation::AllocationSection;
pub use breakdown::BreakdownCard;
use money::MoneySection;
use policies::PoliciesCard;
use sizing::SizingSection;
use spares::SparesCard;
pub use strategies::BriefTable;
use strategies::StrategiesCard;
pub use summary::PlanHeadline;
use summary::{PlanAdvice, PlanCaveats};

#[component]
pub fn PlanView() -> impl IntoView {
    view! {
        <div class="view">
            <DescribeOffer />
            <PlanHeadline />
            <PlanCaveats />
            <PlanAdvice />
            <StrategiesCard />
            <div class="pair">
                <BreakdownCard row_height=32.0 />
                <SparesCard />
            </div>
            <PoliciesCard />
            <MoneySection />
            <SizingSection />
            <AllocationSection />
        </div>
    }
}
