//! The spares that a batch job needs when nothing is repaired within its allocation.

use leptos::prelude::*;
use sparewise_core::Time;
use sparewise_core::export::Sheet;
use sparewise_core::input::Section;
use sparewise_core::plan::allocation::Allocation;
use sparewise_core::scenario::Cluster;
use sparewise_core::wording::{Words, allocation};

use crate::state::{Background, Focus, use_app};
use crate::widgets::{Card, CardTable, Fields, Fold, Hint, Progress, ResultTable};

#[derive(Clone, Default)]
struct Findings {
    verdict: String,
    risks: Sheet,
}

#[component]
pub(super) fn AllocationSection() -> impl IntoView {
    let app = use_app();
    let length = Memo::new(move |_| app.project().allocation);
    let weigh = async |(length, cluster, focus): &(Time, Cluster, Focus), _: &_| {
        let words = Words::new(cluster);
        let held = Allocation::new(cluster, &focus.report, &focus.performance, *length).await;
        Findings {
            verdict: allocation::verdict(cluster, &focus.strategy, &held).await,
            risks: allocation::table(words, &focus.strategy, &held).await,
        }
    };
    let request =
        move || Some((length.get()?, app.decided.cluster.get(), app.decided.focus.get()?));
    let work = Background::prompt(request, weigh).fed_by(app.decided.work);
    let findings = move || work.latest().map(|found| found.value.clone()).unwrap_or_default();
    view! {
        <div class="extra">
            <Fold title="A batch job with no repairs" summary="How many spares last an allocation?" open=length.read().is_some()>
                <div class="stack">
                    <Fields section=Section::Allocation />
                    <Show when=move || length.read().is_some() && app.decided.focus.read().is_some()>
                        <Card title="Spares for one allocation" work=work.control>
                            <Progress label="Weighing the allocation" work=work.control />
                            <Hint text=move || findings().verdict />
                            <CardTable table=move || ResultTable::from(findings().risks) />
                        </Card>
                    </Show>
                </div>
            </Fold>
        </div>
    }
}
