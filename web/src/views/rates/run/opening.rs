//! Opening a run's files, how they were read, and what is doubtful about that.

use leptos::prelude::*;
use sparewise_core::run::{Account, Columns, FileKind};

use super::super::inbox::Inbox;
use super::super::run_source::RunSource;
use crate::widgets::{Button, Card, FilePicker, Hint, Problem, Progress, Select};

#[component]
pub(super) fn OpeningCard(source: RunSource) -> impl IntoView {
    let inbox: Inbox = expect_context();
    let problem = move || {
        let kept = source.read(|_| " The run before it is still shown.");
        source.problem().map(|problem| problem + kept).unwrap_or_default()
    };
    let doubts = move || {
        let doubts = source.read(|shown| shown.run.doubts());
        doubts.into_iter().map(|text| view! { <p class="warning">{text}</p> }).collect_view()
    };
    view! {
        <Card title="Training log">
            <div class="row">
                <FilePicker label="Open its files" multiple=true on_pick=move |files| inbox.open(files, FileKind::Run) />
                <Button label="Try a made-up sample" on_press=move || source.open_sample() />
                <ColumnMenu
                    label="Step"
                    source
                    options=|account| &account.steps
                    chosen=|columns| &columns.step
                    choose=|_, step| Columns { step, clock: None }
                />
                <ColumnMenu
                    label="Clock"
                    source
                    options=|account| &account.clocks
                    chosen=|columns| &columns.clock
                    choose=|columns, clock| Columns { clock, ..columns }
                />
            </div>
            <Problem text=problem />
            <Progress label="Reading the files" work=source.work() />
            <Hint text=move || source.read(|shown| shown.run.understood()) />
            <div class="doubts" role="status">{doubts}</div>
        </Card>
    }
}

/// The fields that could have a role, if there is more than one.
#[component]
fn ColumnMenu(
    label: &'static str,
    source: RunSource,
    options: fn(&Account) -> &Vec<String>,
    chosen: fn(&Columns) -> &Option<String>,
    choose: fn(Columns, Option<String>) -> Columns,
) -> impl IntoView {
    let names = move || source.read(|shown| options(&shown.run.account).clone());
    let columns = move || source.read(|shown| shown.run.account.columns.clone());
    view! {
        <Show when=move || { names().len() > 1 }>
            <Select
                label
                options=move || names().into_iter().map(|name| (Some(name.clone()), name)).collect()
                chosen=move || chosen(&columns()).clone()
                on_choose=move |name| source.correct(choose(untrack(columns), name))
            />
        </Show>
    }
}
