//! Compare: which of these scenarios is the better buy, and what differs?

mod choosing;
mod differences;
mod editing;

use leptos::prelude::*;
use sparewise_core::Scenario;
use sparewise_core::offers::{Offer, Offers, decide_each, title};
use sparewise_core::pace::Pace;

use crate::state::{Background, Control, Freshness, use_app};
use crate::views::describe::DescribeOffer;
use crate::widgets::{Card, CardChart, CardTable, Headline, Progress, Verdict};
use choosing::ScenariosCard;

#[component]
pub fn CompareView() -> impl IntoView {
    let app = use_app();
    let decide = async |compared: &Vec<Scenario>, pace: &Pace| decide_each(compared, 1, pace).await;
    let others = Background::prompt(move || Some(app.document.read().compared.clone()), decide)
        .fed_by(app.decided.work);
    let work = others.control;
    let planning = work.joined(app.decided.work);
    let is_alone = Memo::new(move |_| app.document.read().compared.is_empty());
    // It is empty until there is a decision for every scenario.
    let offers = Memo::new(move |_| {
        let has_own = app.decided.work.freshness() != Freshness::Missing;
        let Some(others) = others.latest().filter(|others| has_own && !others.value.is_empty())
        else {
            return Vec::new();
        };
        let scenario = app.decided.scenario();
        let own =
            Offer { title: title(0, &scenario), scenario, decision: app.decided.decision.get() };
        [own].into_iter().chain(others.value.iter().cloned()).collect()
    });
    let verdict = move || match Offers(&offers.read()).verdict() {
        Some((headline, detail)) => Verdict::new(headline, detail),
        None if is_alone.get() => {
            Verdict::new("Add a scenario to compare", "Give each a price to compare by cost.")
        }
        None => Verdict::new(planning.waiting("Working out each plan"), ""),
    };
    view! {
        <div class="view">
            <DescribeOffer />
            <Headline verdict stale=move || work.is_stale() />
            <Progress label="Planning" work=planning />
            <Show when=move || !offers.read().is_empty()>
                <Card title="Results" work><CardTable table=move || differences::results(&offers.read()) /></Card>
            </Show>
            <ScenariosCard />
            <Show when=move || !offers.read().is_empty()><Differences offers work /></Show>
        </div>
    }
}

#[component]
fn Differences(offers: Memo<Vec<Offer>>, work: Control) -> impl IntoView {
    let chart = move || {
        let bar =
            |(letter, offer): (char, &Offer)| Some((letter.into(), offer.best()?.1.breakdown));
        let offers = offers.read();
        Some(
            differences::slices(&offers)?
                .chart(('A'..).zip(offers.iter()).filter_map(bar).collect()),
        )
    };
    view! {
        <Card title="Inputs that differ" work>
            <CardTable table=move || differences::inputs(&offers.read()) />
        </Card>
        <Card title="Where the GPU time goes" work>
            <CardChart chart height=move || 36.0 * offers.read().len() as f64 />
            <CardTable table=move || differences::breakdown(&offers.read()) />
        </Card>
    }
}
