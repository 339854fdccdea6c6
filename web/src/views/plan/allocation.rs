//! The spares that a batch job needs when nothing is repaired within its allocation.

use leptos::prelude::*;
use sparewise_core::Time;
use sparewise_core::export::Cell;
use sparewise_core::input::{Input, Section};
use sparewise_core::plan::allocation::Allocation;
use sparewise_core::scenario::Cluster;
use sparewise_core::units::format::{counted, significant};
use sparewise_core::wording::Words;

use crate::state::{Background, Focus, use_app};
use crate::views::shared::count;
use crate::widgets::{Card, CardTable, Fields, Fold, Hint, Progress, ResultTable};

/// The chance of running out for which a number of spares is given.
const ACCEPTED_RISK: f64 = 0.01;

#[derive(Clone, Default, PartialEq)]
struct Findings {
    verdict: String,
    heading: String,
    risks: Vec<(u32, f64)>,
}

#[component]
pub(super) fn AllocationSection() -> impl IntoView {
    let app = use_app();
    let length = Memo::new(move |_| app.project().allocation);
    let work = Background::prompt(
        move || Some((length.get()?, app.decided.cluster.get(), app.decided.focus.get()?)),
        async |(length, cluster, focus): &(Time, Cluster, Focus), _: &_| {
            findings(cluster, focus, *length).await
        },
    )
    .fed_by(app.decided.work);
    let findings = Memo::new(move |_| work.latest().map(|found| found.value.clone()));
    view! {
        <div class="extra">
            <Fold title="A batch job with no repairs" summary="How many spares last an allocation?" open=length.read().is_some()>
                <div class="stack">
                    <Fields section=Section::Allocation />
                    <Progress label="Weighing the allocation" work=work.control />
                    <Show when=move || findings.read().is_some()>
                        <Card title="Spares for one allocation" work=work.control>
                            <Hint text=move || findings.get().unwrap_or_default().verdict />
                            <CardTable table=move || table(&findings.get().unwrap_or_default()) />
                        </Card>
                    </Show>
                </div>
            </Fold>
        </div>
    }
}

fn chance(risk: f64) -> String {
    if risk < 1e-9 { "under 0.0000001%".into() } else { significant(risk * 100.0, 3) + "%" }
}

async fn findings(
    cluster: &Cluster,
    Focus { report, performance, strategy, .. }: &Focus,
    length: Time,
) -> Findings {
    let words = Words::new(cluster);
    let allocation = Allocation::new(cluster, report, performance, length);
    let noun = words.block(strategy);
    let held = performance.reserved_blocks;
    let job = format!(
        "A job on {}{}",
        counted(report.blocks_per_zone - held, noun.word()),
        words.per_zone()
    );
    let length = Input::Allocation.show(length);
    let verdict = match allocation.spares_for(ACCEPTED_RISK).await {
        Some(spares) => {
            format!("{job} needs {} to last {length} in 99 runs of 100.", noun.spare(spares))
        }
        None => format!("{job} would have to be more than doubled with spares to last {length}."),
    };
    let central =
        if cluster.has_ranges() { " This uses the central values of the ranges." } else { "" };
    Findings {
        verdict: format!(
            "{verdict} With the plan's {}, the chance of running out is {}.{central}",
            noun.spare(held),
            chance(allocation.risk(held).await)
        ),
        heading: words.spares_heading(noun),
        risks: allocation.table().await,
    }
}

fn table(findings: &Findings) -> ResultTable {
    let mut table = ResultTable::new(&[&findings.heading, "Chance of running out"]);
    for &(spares, risk) in &findings.risks {
        table.add([count(spares), Cell::number(risk, chance)]);
    }
    table
}
