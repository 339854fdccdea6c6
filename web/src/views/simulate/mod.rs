//! Simulate: does the formula hold, and how much does a real run vary?

mod finishing;
mod repair_mix;
mod request;
mod timeline;
mod verdict;

use leptos::prelude::*;

use crate::views::shared::DecidedView;
use finishing::FinishingCard;
use repair_mix::RepairMixSection;
use timeline::TimelineCard;
use verdict::StudySection;

#[component]
pub fn SimulateView() -> impl IntoView {
    view! {
        <DecidedView>
            <StudySection />
            <TimelineCard />
            <FinishingCard />
            <RepairMixSection />
        </DecidedView>
    }
}
