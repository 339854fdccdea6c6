//! The view's answer: the decision, and where and by how much it would be wrong.

use leptos::prelude::*;
use sparewise_core::explore::{Effects, Sweep};
use sparewise_core::input::Input;
use sparewise_core::plan::{Decision, Regret};
use sparewise_core::scenario::{Cluster, Strategy};
use sparewise_core::wording::{Summary, choice, regrets};

use super::axes::AxisRole;
use super::exploration::Exploration;
use super::swept::{SweepRequest, Swept, sweep};
use crate::state::{Answer, App, Background, Freshness};
use crate::widgets::{Headline, Progress, Verdict};

/// The map's axes, in the order in which they are spoken of.
const AXES: [AxisRole; 2] = [AxisRole::Up, AxisRole::Across];

/// The range in which the scenario's winner stays.
struct StableRange {
    /// Such as "time to repair from 15 min to 38 h".
    within: String,
    /// A sentence on who leads outside it.
    beyond: String,
}

impl StableRange {
    /// `None` if the scenario is off the axis.
    fn of(Answer { request, value: sweep }: &Swept) -> Option<Self> {
        let current = request.current?;
        let (low, high) = request.axis.scale().ends();
        let within = |low: f64, high: f64| {
            let label = request.words().within_sentence(request.axis.input());
            format!("{label} from {} to {}", request.show(low), request.show(high))
        };
        // With one strategy, the choice that can change is its number of spares.
        if let Some((_, from, to)) = sweep.steady_spares(current) {
            return Some(Self { within: within(from, to), beyond: String::new() });
        }
        let (below, above) = sweep.around(current);
        let within = within(below.map_or(low, |at| at.value), above.map_or(high, |at| at.value));
        let beyond = match (
            below.map(|at| request.name(at.below)),
            above.map(|at| request.name(at.above)),
        ) {
            (None, None) => "That is the whole axis.".into(),
            (Some(lower), None) => format!("Below that, {lower} leads."),
            (None, Some(higher)) => format!("Above that, {higher} leads."),
            (Some(lower), Some(higher)) => {
                format!("Below that, {lower} leads; above it, {higher}.")
            }
        };
        Some(Self { within, beyond })
    }
}

#[component]
pub(super) fn StabilityHeadline(exploration: Exploration) -> impl IntoView {
    let app = exploration.app;
    let decided = app.decided;
    // Only a scenario that is one point, and has a choice left, has a stretch around it.
    let has_stretch = Memo::new(move |_| {
        let cluster = decided.cluster.read();
        !cluster.has_ranges()
            && decided.decision.read().change(&cluster).is_none()
            && (cluster.has_free_size() || cluster.has_rivals())
    });
    let sweeps = AXES.map(|role| sweep(exploration, role, has_stretch.into()));
    let wrong = where_wrong(app);
    let parts = [wrong.control, sweeps[0].control, sweeps[1].control];
    let current = move || {
        let cluster = decided.cluster.read();
        let decision = decided.decision.read();
        let summary = Summary::new(&cluster, &decision, app.step_time.get());
        let Some((best, job)) = decision.best().filter(|_| summary.trains) else {
            return Verdict::new(
                "No strategy trains in this scenario",
                "The map shows where one would.",
            );
        };
        let wrong = wrong.finished().map(|wrong| wrong.value.clone()).unwrap_or_default();
        if has_stretch.get() {
            stretches(exploration, sweeps, (best.into(), job.reserved_blocks), &wrong)
        } else if cluster.has_ranges() && cluster.has_free_size() && job.lending.is_none() {
            Verdict::new(
                format!("Over your ranges, the best plan is {}", choice(&cluster, best, job)),
                wrong,
            )
        } else {
            Verdict::new(summary.in_full(), wrong)
        }
    };
    // The last verdict stays whole until every part has caught up, so that old and new never mix.
    let verdict = Memo::new(move |last: Option<&Verdict>| match last {
        Some(last) if parts.iter().any(|part| part.is_behind()) => last.clone(),
        _ => current(),
    });
    let stale = move || parts.iter().any(|part| part.is_stale());
    let busy = move || {
        parts.iter().any(|part| part.stage().is_working() || part.freshness() == Freshness::Partial)
    };
    view! {
        <Headline verdict stale attr:aria-busy=move || busy().to_string() />
        <Progress label="Planning" work=wrong.control.joined(decided.work) />
    }
}

/// The plan that is advised, and the inputs along which it is tried.
type Trial = (Cluster, Decision, [Input; 2]);

/// Says what the advised plan would lose at the worse end of each of the map's axes.
fn where_wrong(app: App) -> Background<Trial, String> {
    let request = move || {
        let decision = app.decided.decision.read();
        let (advised, cluster) = decision.advised(&app.decided.cluster.read());
        Some((
            cluster,
            advised.best.map(|_| advised.clone())?,
            AXES.map(|role| role.of(&app.page.read()).input()),
        ))
    };
    Background::later(request, async |(cluster, decision, inputs): &Trial, _: &_| {
        let mut sentences = Vec::new();
        for &input in inputs {
            let found = Regret::along(input, cluster, decision).await;
            let wrong = found.iter().filter(|regret| regret.better.is_some());
            match wrong.max_by(|one, other| one.loss.total_cmp(&other.loss)) {
                Some(worst) => sentences.push(regrets(cluster, std::slice::from_ref(worst))),
                None if cluster.has_ranges() => sentences.push(regrets(cluster, &found)),
                // The stretch in which the plan stays best has been given.
                None => {}
            }
        }
        sentences.join(" ")
    })
}

/// The stretch of each axis in which the `best` strategy, or a lone one's spares, stay best; then where it is `wrong`.
fn stretches(
    exploration: Exploration,
    sweeps: [Background<SweepRequest, Sweep>; 2],
    (best, spares): (Strategy, u32),
    wrong: &str,
) -> Verdict {
    let words = exploration.app.words.get();
    let choice = match exploration.strategies.read().len() {
        1 => format!("Holding {}{}", words.block(&best).spare(spares), words.per_zone()),
        _ => format!("Running {}", words.name(&best).to_ascii_lowercase()),
    };
    let mut ranges = sweeps.iter().filter_map(|sweep| StableRange::of(&*sweep.finished()?));
    let Some(StableRange { within, beyond }) = ranges.next() else {
        return Verdict::new(format!("{choice} is best for your scenario"), wrong);
    };
    let other = ranges
        .next()
        .map(|other| format!(" It also stays best for {}. {}", other.within, other.beyond));
    let switched = if exploration.effects.get() == Effects::ALL {
        ""
    } else {
        " These ranges count every effect; the map leaves some out."
    };
    Verdict::new(
        format!("{choice} stays best for {within}"),
        format!("{beyond}{} {wrong}{switched}", other.unwrap_or_default()),
    )
}
