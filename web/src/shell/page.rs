//! The whole page: the header, the scenario panel and the open view.

use leptos::either::EitherOf6;
use leptos::html::Main;
use leptos::prelude::*;
use sparewise_core::document::View;

use super::header::Header;
use super::panel::ScenarioPanel;
use super::warnings::{SandboxNote, Warnings};
use crate::state::use_app;
use crate::views::assumptions::provide_assumptions;
use crate::views::brief::{BriefDialog, Briefing};
use crate::views::checkpointing::CheckpointingView;
use crate::views::compare::CompareView;
use crate::views::describe::{DescribeDialog, Describing};
use crate::views::explore::ExploreView;
use crate::views::plan::PlanView;
use crate::views::rates::{Inbox, RatesView};
use crate::views::shared::Hosting;
use crate::views::simulate::SimulateView;
use crate::widgets::Hint;

#[component]
pub(super) fn Page() -> impl IntoView {
    let app = use_app();
    let results = NodeRef::<Main>::new();
    Inbox::provide();
    provide_context(Describing::default());
    provide_context(Briefing::default());
    provide_context(Hosting::default());
    let assumed = provide_assumptions();
    let view = Memo::new(move |_| app.page.read().view);
    // A button far down one view may open another, whose answer is at the top.
    Effect::watch(
        move || view.track(),
        |(), _, _| window().scroll_to_with_x_and_y(0.0, 0.0),
        false,
    );
    let open_view = move || match view.get() {
        View::Plan => EitherOf6::A(view! { <PlanView /> }),
        View::Explore => EitherOf6::B(view! { <ExploreView /> }),
        View::Simulate => EitherOf6::C(view! { <SimulateView /> }),
        View::Checkpointing => EitherOf6::D(view! { <CheckpointingView /> }),
        View::Measure => EitherOf6::E(view! { <RatesView /> }),
        View::Compare => EitherOf6::F(view! { <CompareView /> }),
    };
    view! {
        <Header results />
        <DescribeDialog />
        <BriefDialog />
        <div class="page">
            <ScenarioPanel view />
            <main node_ref=results tabindex="-1" class:stale=move || app.has_rejections()>
                <SandboxNote />
                <Warnings />
                <div class="name"><Hint text=move || app.document.read().scenario.name().to_owned() /></div>
                {open_view}
                <div class="print-only"><Hint text=assumed /></div>
            </main>
        </div>
    }
}
