//! For those who have no log: how much of what a dashboard misses does the scenario explain?

use leptos::prelude::*;
use sparewise_core::input::Input;
use sparewise_core::run::dashboard::gap;

use crate::state::use_app;
use crate::widgets::{Card, CardTable, Field, Hint};

#[component]
pub(super) fn DashboardCard() -> impl IntoView {
    let app = use_app();
    let decided = app.decided;
    let gap = Memo::new(move |_| {
        gap(
            &decided.cluster.read(),
            &decided.decision.read(),
            app.document.read().scenario.rates().dashboard?,
        )
    });
    view! {
        <Card title="Only a dashboard's figure?" work=decided.work>
            <div class="fields"><Field input=Input::Dashboard /></div>
            <Show when=move || gap.read().is_some()>
                <strong role="status">{move || gap.get().map(|gap| gap.headline)}</strong>
                <Hint text=move || gap.get().map(|gap| gap.detail).unwrap_or_default() />
                <CardTable table=move || gap.get().map(|gap| gap.losses.into()).unwrap_or_default() />
            </Show>
        </Card>
    }
}
