//! What was understood of a log, what it comes to, and what is doubtful about that.

use leptos::prelude::*;
use sparewise_core::document::View;
use sparewise_core::fleet::log::{ImportError, Rival};
use sparewise_core::input::Input;
use sparewise_core::units::format::{counted, quoted};
use sparewise_core::wording::{logs, settings};

use super::log_source::{LogSource, Measured};
use crate::state::{use_app, use_workspace};

use crate::widgets::{
    ApplyButton, Button, Card, Headline, Hint, PlainTextBox, Verdict, write_typed,
};

#[component]
pub(super) fn LogHeadline(source: LogSource) -> impl IntoView {
    let verdict = move || match (source.measured.get(), source.imported()) {
        (Some(Ok(measured)), _) => verdict(&measured),
        (Some(Err(error)), _) => Verdict::new("The log cannot be measured yet", error),
        (None, Some(Ok(log))) => Verdict::new(
            "How many nodes are in the fleet?",
            match log.units_named() {
                0 => format!(
                    "{} Give their number below: 1, if the log is of one system.",
                    log.account(None)
                ),
                named => format!(
                    "{} It names {}; give the whole number below, with those that never failed.",
                    log.account(None),
                    counted(named, "node")
                ),
            },
        ),
        (None, Some(Err(error @ ImportError::NeedsColumn(..)))) => Verdict::new(
            "The log needs your help",
            format!("{error} If there is one, choose it under “Columns”."),
        ),
        (None, Some(Err(error))) => Verdict::new("The log needs your help", error.to_string()),
        (None, None) => Verdict::new(
            "How many spares does your outage log call for?",
            "Open outages or tickets, down and up events, Slurm's node events or jobs, a series from Prometheus or Grafana, \
             or failure times alone. A training log works too. The file never leaves your browser.",
        ),
    };
    view! { <Headline verdict stale=move || source.import.control.is_stale() /> }
}

fn verdict(Measured { log, summary, is_sample, .. }: &Measured) -> Verdict {
    let made_up = if *is_sample { "This is a made-up sample. " } else { "" };
    Verdict::new(logs::headline(summary), format!("{made_up}{}", logs::detail(log, summary)))
        .with_figures(logs::figures(log, summary))
}

/// The ways into a plan, with every warning beside them.
#[component]
pub(super) fn UseCard(source: LogSource) -> impl IntoView {
    let app = use_app();
    let workspace = use_workspace();
    let values = Memo::new(move |_| {
        source.findings().map(|found| found.summary.inputs()).unwrap_or_default()
    });
    let rival = move |Rival { role, column, name, sentence }: Rival| {
        let switch = move || source.correct(|mapping, _| mapping.assign(role, Some(column)));
        view! { <p class="warning">{sentence} " " <Button label=format!("Use {}", quoted(&name)) on_press=switch /></p> }
    };
    let rivals =
        move || Some(source.findings()?.summary.rivals.iter().cloned().map(rival).collect_view());
    let warnings = move || {
        let summary = &source.findings()?.summary;
        let warnings = summary.warnings.iter().cloned().chain(logs::moving_rate(summary));
        Some(warnings.map(|text| view! { <p class="warning">{text}</p> }).collect_view())
    };
    let about = move || {
        let remark = source
            .findings()
            .map(|found| logs::about_inputs(&found.summary, &app.cluster.read()))
            .unwrap_or_default();
        format!("{} {remark}", settings(app.words.get(), &values.read()))
    };
    // The scenario may be of another cluster than the log's.
    let other_fleet = Memo::new(move |_| {
        let cluster = app.cluster.read();
        let found = source.findings()?;
        let units = found.units.filter(|&units| {
            f64::from(units) * f64::from(cluster.hardware.gpus_per_tray)
                != cluster.hardware.total_gpus()
        })?;
        found.summary.servers(Some(units)).ok()
    });
    let mismatch = move || {
        let nodes = other_fleet.read().as_ref().map_or(0, |fleet| fleet.cluster().hardware.racks);
        format!(
            "The scenario is of another size than this log's fleet. Start over with {} of 8 GPUs, and assume the rest?",
            counted(nodes, "server")
        )
    };
    let held = RwSignal::new(String::new());
    let planned = move || {
        let mut fleet = other_fleet.get()?;
        let typed = held.get();
        let pinned = if typed.trim().is_empty() {
            Ok(())
        } else {
            write_typed(Input::SpareBlocks, &typed, &mut fleet)
        };
        Some(pinned.map(|()| fleet))
    };
    let plan_fleet = move || {
        if let Some(Ok(fleet)) = untrack(planned) {
            let mut document = app.document.get_untracked();
            document.scenario.take_cluster_from(&fleet);
            document.page.view = View::Plan;
            workspace.change_cluster(document);
        }
    };
    view! {
        <Card title="For the scenario" work=source.import.control>
            <div class="doubts" role="status">{rivals} {warnings}</div>
            <Show when=move || other_fleet.read().is_some()>
                <div class="fields wide">
                    <PlainTextBox label="Spare nodes held today" text=held error=move || planned()?.err() on_input=move |typed| held.set(typed)>
                        <Hint text="Optional. Plan then prices that number beside the best." />
                    </PlainTextBox>
                </div>
                <div class="row">
                    <ApplyButton label="Plan this fleet" class="primary" on_press=plan_fleet />
                    <Hint text=mismatch />
                </div>
            </Show>
            <div class="row">
                <ApplyButton on_press=move || app.apply(&values.get_untracked()) />
                <Hint text=about />
            </div>
        </Card>
    }
}
