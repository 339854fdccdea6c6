//! How often should we save? The answer, and what it assumes.

use leptos::prelude::*;
use sparewise_core::input::Input;
use sparewise_core::plan::periods::is_notably_better;
use sparewise_core::protocol::{Curves, GivenTimes, Parameters, Recommendation};
use sparewise_core::scenario::Cluster;
use sparewise_core::units::format::{counted, percent};
use sparewise_core::wording::{Rounded, Words, saving_period};
use sparewise_core::{Performance, Time};

use crate::state::{Background, Focus, Stage, use_app};
use crate::widgets::{Headline, Verdict};

/// Equally good periods are worth naming when they differ by this factor.
const NOTABLE_RANGE: f64 = 1.1;

/// How the strategy in view would do at its best periods.
pub(super) type BestPeriods = Background<(Cluster, Focus), Option<Performance>>;

/// The answer from the simulated protocol.
#[component]
pub(super) fn IntervalHeadline(
    curves: Background<Parameters, Curves>,
    best: BestPeriods,
) -> impl IntoView {
    let app = use_app();
    let work = curves.control;
    let is_cancelled = move || work.stage() == Stage::Cancelled && curves.finished().is_none();
    let verdict = move || match (curves.latest(), work.stage()) {
        _ if is_cancelled() => Verdict::new(
            "The simulation was cancelled",
            "It stopped before it found the best period.",
        ),
        (Some(curves), _) => {
            simulated(&curves.value, &app.decided.cluster.read(), app.step_time.get())
        }
        (None, Stage::Refused(_)) => Verdict::new("No checkpoint would ever finish", ""),
        (None, _) if app.decided.focus.read().is_none() => Verdict::new(
            "There is no job to checkpoint",
            "No strategy trains in this scenario. Plan says why.",
        ),
        (None, _) => Verdict::new(best.control.waiting("Simulating the protocol"), ""),
    };
    view! { <Headline verdict stale=move || work.is_stale() && !is_cancelled() /> }
}

/// The plan's answer, for a job that the protocol does not describe.
#[component]
pub(super) fn PlannedHeadline(best: BestPeriods) -> impl IntoView {
    let app = use_app();
    let verdict = move || match best.latest() {
        Some(best) => planned(&best.request.1, best.value.as_ref(), app.step_time.get()),
        None => Verdict::new(best.control.waiting("Finding the best periods"), ""),
    };
    view! { <Headline verdict stale=move || best.control.is_stale() /> }
}

fn verb(is_kept: bool) -> &'static str {
    if is_kept { "Keep saving" } else { "Save" }
}

/// "every 83 min, or every 825 steps"
fn every(period: Time, step_time: Option<Time>) -> String {
    let in_steps = step_time.map(|_| format!(", or every {}", saving_period(period, step_time)));
    format!("every {period}{}", in_steps.unwrap_or_default())
}

fn planned(focus: &Focus, best: Option<&Performance>, step_time: Option<Time>) -> Verdict {
    let Some(best @ &Performance { checkpoint_period, durable_period, ettr, .. }) = best else {
        return Verdict::new(
            "Nothing here rolls this elastic job back",
            "The model sees only the cost of a save, so no period is too long. That leaves out whatever stops all replicas at once: give a Job-crash MTBF under Other losses.",
        );
    };
    let today = &focus.performance;
    let is_kept = !is_notably_better(best, today);
    let (checkpoint_period, durable_period) = if is_kept {
        (today.checkpoint_period, today.durable_period)
    } else {
        (checkpoint_period, durable_period)
    };
    let verb = verb(is_kept);
    let share = |share: f64| Rounded::like(focus.spread.ettr, share, Rounded::share);
    let durably = durable_period.map(|period| format!(", and durably every {period}"));
    let standing = if is_kept {
        "No other periods gain half a point"
    } else {
        "These are Plan's best periods"
    };
    Verdict::new(
        format!("{verb} {}{}", every(checkpoint_period, step_time), durably.unwrap_or_default()),
        format!("{standing}, with the scenario's own save and restart times."),
    )
    .figure(share(today.ettr), "of the job's time trains now (ETTR)")
    .figure(share(ettr), "at the best periods")
}

fn simulated(curves: &Curves, cluster: &Cluster, step_time: Option<Time>) -> Verdict {
    let Recommendation { trial, is_given, as_good: (shortest, longest) } = curves.recommendation();
    let given = curves.given();
    let system = &trial.parameters;
    let today = Input::Checkpoint.show(given.parameters.interval);
    let mut sentences = vec![match (is_given, given.effective(), system.planned_best) {
        (true, ..) => "No other period is measurably better.".into(),
        (_, None, _) => format!("At the scenario's {today}, no checkpoint is ever finished."),
        (.., Some(_)) => format!("That is Plan's best period, in place of the scenario's {today}."),
        (.., None) => format!(
            "At the scenario's {today}, {} of the time trains.",
            percent(given.useful.mean())
        ),
    }];
    sentences.extend(
        (shortest * NOTABLE_RANGE < longest)
            .then(|| format!("Anything from {shortest} to {longest} does as well.")),
    );
    sentences.push(sources(system.given).into());
    let useful = if system.planned_best.is_some() {
        system.closed_form_share()
    } else {
        trial.useful.mean()
    };
    let headline = format!("{} {}", verb(is_given), every(system.interval, step_time));
    let verdict = Verdict::new(headline, sentences.join(" "))
        .figure(percent(useful), "of the time trains, before other losses")
        .figure(
            system.system_rate().interval().to_string(),
            format!(
                "between interruptions of {}",
                counted(system.nodes, Words::new(cluster).tray.word())
            ),
        );
    let Some(effective) = trial.effective() else { return verdict };
    let times = [
        (Input::Save, system.given.save, effective.save_time),
        (Input::Restart, system.given.restart, effective.restart_time),
    ];
    let derived = times.into_iter().filter(|(_, given, _)| given.is_none());
    derived.fold(verdict, |verdict, (input, _, time)| {
        verdict.figure(time.to_string(), format!("{}, derived", input.spec().label))
    })
}

/// Says which times Plan does not share.
fn sources(given: GivenTimes) -> &'static str {
    match (given.save, given.restart) {
        (Some(_), Some(_)) => "",
        (Some(_), None) => {
            "The restart time is derived from the protocol, whose defaults are assumed; Plan uses the scenario's."
        }
        (None, Some(_)) => {
            "The save time is derived from the protocol, whose defaults are assumed; Plan uses the scenario's."
        }
        (None, None) => {
            "The save and restart times are derived from the protocol, whose defaults are assumed; Plan uses the scenario's."
        }
    }
}
