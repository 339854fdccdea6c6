//! Explore: where does the answer change, and what should we improve first?

mod axes;
mod exploration;
mod levers;
mod map;
mod picture;
mod stability;
mod subject;
mod sweep;
mod swept;

use leptos::prelude::*;

use crate::views::shared::DecidedView;
use exploration::Exploration;
use levers::LeversCard;
use map::{MapControls, Maps};
use stability::StabilityHeadline;
use sweep::SweepCard;

#[component]
pub fn ExploreView() -> impl IntoView {
    view! { <DecidedView><Everything /></DecidedView> }
}

/// The answer and the map alone, for an embedded panel.
#[component]
pub fn MapPanel() -> impl IntoView {
    view! { <DecidedView><MapWithHeadline exploration=Exploration::new() height=192.0 /></DecidedView> }
}

#[component]
fn Everything() -> impl IntoView {
    let exploration = Exploration::new();
    view! {
        <MapWithHeadline exploration height=400.0 />
        <MapControls />
        <LeversCard />
        <SweepCard exploration />
    }
}

#[component]
fn MapWithHeadline(exploration: Exploration, height: f64) -> impl IntoView {
    view! {
        <StabilityHeadline exploration />
        <Maps exploration height />
    }
}
