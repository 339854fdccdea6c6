//! What was understood of a log, what it comes to, and what is doubtful about that.

use leptos::prelude::*;
use sparewise_core::Time;
use sparewise_core::units::format::{counted, whole};
use sparewise_core::units::in_hours;

use super::log_source::{LogSource, Measured};
use crate::state::use_app;
use crate::views::shared::settings;
use sparewise_core::wording::logs::{COVER, about_inputs};

use crate::widgets::{ApplyButton, Card, Headline, Hint, Verdict};

#[component]
pub(super) fn LogHeadline(source: LogSource) -> impl IntoView {
    let verdict = move || match (source.measured.get(), source.imported()) {
        (Some(Ok(measured)), _) => verdict(&measured),
        (Some(Err(error)), _) => Verdict::new("The log cannot be measured yet", error),
        (None, Some(Ok(log))) => Verdict::new(
            "How many units are in the fleet?",
            format!(
                "{} It names {}; give the whole number below, with those that never failed.",
                log.account(None),
                counted(log.units_named(), "unit")
            ),
        ),
        (None, Some(Err(error))) => Verdict::new("The log needs your help", error.to_string()),
        (None, None) => Verdict::new(
            "How many spares does your outage log call for?",
            "Open outages or tickets, down and up events, Slurm's node events or jobs, a series from Prometheus or Grafana, \
             or failure times alone. The file never leaves your browser.",
        ),
    };
    view! { <Headline verdict stale=move || source.import.control.is_stale() /> }
}

fn verdict(Measured { log, summary, is_sample }: &Measured) -> Verdict {
    let (seen, (low, high)) = (summary.observation, summary.observation.interval(0.95));
    let finding = match &summary.downtime {
        _ if seen.failures == 0 => {
            format!("Nothing failed, so the MTBF is at least {}", in_hours(low))
        }
        Some(down) => {
            let spares = counted(down.replay.spares_for(COVER).observed, "spare unit");
            format!("This log needed {spares} to be covered 99% of the time")
        }
        None => format!("This log gives an MTBF of {}", in_hours(seen.mtbf())),
    };
    let caution = if summary.warnings.is_empty() { "" } else { ", but heed the warning below" };
    let hindsight = if summary.downtime.is_some() && seen.failures > 0 {
        "That is hindsight, and no promise for the months to come. "
    } else {
        ""
    };
    let made_up = if *is_sample { "This is a made-up sample. " } else { "" };
    let verdict = Verdict::new(
        format!("{finding}{caution}"),
        format!("{made_up}{hindsight}{}", log.account(Some(summary.window))),
    )
    .figure(in_hours(seen.mtbf()), format!("MTBF (95%: {} to {})", in_hours(low), in_hours(high)));
    let or_dash = |time: Option<String>| time.unwrap_or_else(|| "–".into());
    match &summary.downtime {
        Some(down) => verdict
            .figure(or_dash(down.mean_repair().map(in_hours)), "Mean time to repair")
            .figure(whole(seen.failures), format!("outages, {} down in all", in_hours(down.total)))
            .figure(whole(down.replay.peak()), "Most units down at once"),
        None if log.needs_fleet() => {
            verdict.figure(whole(seen.failures), "failures, with no repair times")
        }
        None => verdict
            .figure(
                whole(seen.failures),
                format!("interruptions in {} node-hours", whole(seen.exposure.hours())),
            )
            .figure(
                or_dash(summary.median_restart.as_ref().map(Time::to_string)),
                "Median time until the job ran again",
            ),
    }
}

/// "Use in scenario", with every warning beside it.
#[component]
pub(super) fn UseCard(source: LogSource) -> impl IntoView {
    let app = use_app();
    let values = Memo::new(move |_| {
        source.findings().map(|found| found.summary.inputs()).unwrap_or_default()
    });
    let warnings = move || {
        let warnings = source.findings()?.summary.warnings.clone();
        Some(
            warnings.into_iter().map(|text| view! { <p class="warning">{text}</p> }).collect_view(),
        )
    };
    let about = move || {
        let remark =
            source.findings().map(|found| about_inputs(&found.summary)).unwrap_or_default();
        format!("{} {remark}", settings(app.words.get(), &values.read()))
    };
    view! {
        <Card title="For the scenario" work=source.import.control>
            <div class="doubts" role="status">{warnings}</div>
            <div class="row">
                <ApplyButton class="primary" on_press=move || app.apply(&values.get_untracked()) />
                <Hint text=about />
            </div>
        </Card>
    }
}
