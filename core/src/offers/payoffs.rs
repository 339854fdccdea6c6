//! What would pay most: the best few of all the changes that Sparewise knows.

use alloc::string::String;
use alloc::{format, vec, vec::Vec};

use super::Variant;
use crate::explore::moved;
use crate::export::{Cell, Sheet};
use crate::input::{Improvement, Input, Value};
use crate::math::rank;
use crate::model::Layout;
use crate::pace::Pace;
use crate::plan::limits::{LEAST_GOODPUT, NEAR_TIE};
use crate::plan::money::{Budget, work_for_the_money, worth};
use crate::plan::periods::never_rolls_back;
use crate::plan::{Decision, estimate};
use crate::scenario::{Cluster, Job, Period, Project, Recovery, Scenario, Spares, Strategy};
use crate::units::format::{money, percent, round, signed, significant};
use crate::wording::Words;

/// The most changes that are offered.
const OFFERED: usize = 3;
const BEST_PERIOD: &str = "Save at the best period";

/// What lent work is taken to be worth. No measurement was found, but spot prices are 10% to 40% of the full price.
pub const USUAL_WORTH: f64 = 0.3;

/// The inputs that let the job of `cluster` shrink by at least one group of `strategy`.
pub fn shrinking(cluster: &Cluster, strategy: &Strategy) -> Vec<(Input, Value)> {
    let layout = Layout::new(cluster, strategy);
    let groups =
        layout.job_size.map_or(layout.groups_leaving(cluster.pinned_spares.unwrap_or(0)), |gpus| {
            layout.groups_holding(&cluster.hardware, gpus)
        });
    let one = Job::share_of_one(groups.saturating_mul(cluster.hardware.zones).max(2));
    let mut changes = vec![(Input::Recovery, Recovery::Shrink.into())];
    changes.extend((one > cluster.job.max_missing).then(|| (Input::MaxMissing, one.into())));
    changes
}

/// One change, and what it would gain.
#[derive(Clone, Debug, PartialEq)]
pub struct Payoff {
    /// What to do.
    pub action: String,
    /// The figure that it assumes or arrives at, if any.
    pub detail: String,
    /// The inputs to set.
    pub changes: Vec<(Input, Value)>,
    /// The share by which it raises the work that is had for the money.
    pub gain: f64,
}

impl Payoff {
    /// The best few changes to `cluster`, for which `decision` is made. Each gains half a percent or more on
    /// the advised plan, and has its spares chosen afresh unless they are a provider's.
    pub async fn best(cluster: &Cluster, decision: &Decision, pace: &Pace) -> Vec<Self> {
        let is_freed = frees_spares(cluster);
        let today = decision.unpinned.as_deref().filter(|_| is_freed).unwrap_or(decision);
        let scenario = Scenario::from(cluster.pinning(cluster.pinned_spares.filter(|_| !is_freed)));
        let planned = async |scenario: &Scenario| {
            let best = estimate(&scenario.cluster, today)
                .await
                .filter(|best| best.goodput() >= LEAST_GOODPUT)?;
            let value = work_for_the_money(&scenario.cluster, &best, worth(&best));
            Some((value, best.performance?.checkpoint_period))
        };
        let Some((baseline, _)) = planned(&scenario).await else { return Vec::new() };
        let mut payoffs: Vec<Self> = ideas(&scenario, today).chain(levers(&scenario)).collect();
        let count = payoffs.len();
        for (index, payoff) in payoffs.iter_mut().enumerate() {
            pace.tell(index, count);
            let mut changed = scenario.clone();
            if Input::set_all(&mut changed, &payoff.changes).is_ok()
                && let Some((value, period)) = planned(&changed).await
            {
                payoff.gain = value / baseline - 1.0;
                if payoff.action == BEST_PERIOD {
                    payoff.detail = format!("every {period}");
                }
            }
            payoff.changes.extend(is_freed.then_some((Input::SpareBlocks, Value::Unset)));
        }
        payoffs.retain(|payoff| payoff.gain >= NEAR_TIE);
        rank(&mut payoffs, |payoff| payoff.gain);
        // A better period costs nothing, so it is never crowded out.
        let period = payoffs.iter().position(|payoff| payoff.action == BEST_PERIOD);
        if let Some(place) = period.filter(|&place| place >= OFFERED) {
            payoffs.swap(OFFERED - 1, place);
        }
        payoffs.truncate(OFFERED);
        payoffs
    }

    fn new(action: &str, detail: String, changes: Vec<(Input, Value)>) -> Self {
        Self { action: action.into(), detail, changes, gain: 0.0 }
    }

    /// `payoffs` for `cluster` as a table, with their worth if `project` has a price.
    pub fn table(payoffs: &[Self], cluster: &Cluster, project: &Project) -> Sheet {
        let budget = Budget::fixed(cluster, project);
        let mut table = Sheet::new(&[
            "Change",
            if frees_spares(cluster) { "More work than with the best spares" } else { "More work" },
        ]);
        table.columns.extend(budget.map(|_| "Worth a year".into()));
        for Self { action, detail, gain, .. } in payoffs {
            let shown = match gain {
                ..1.0 => signed(*gain, percent),
                _ => significant(1.0 + gain, 2) + "×",
            };
            let mut cells = vec![Cell::text(action).noted(detail), Cell::valued(*gain, shown)];
            let yearly = budget.map(|budget| budget.yearly_cost(*gain));
            cells.extend(yearly.map(|yearly| Cell::valued(yearly, money(round(yearly, 2)))));
            table.rows.push(cells);
        }
        table
    }
}

/// Whether `cluster` holds spares today that are its own to change.
fn frees_spares(cluster: &Cluster) -> bool {
    cluster.pinned_spares.is_some() && cluster.spares == Spares::Paid
}

/// The other ways to run the job of `today` that `scenario` has not taken up.
fn ideas(scenario: &Scenario, today: &Decision) -> impl Iterator<Item = Payoff> {
    let cluster = &scenario.cluster;
    let mut ideas = Vec::new();
    let Some((best, job)) = today.best() else { return ideas.into_iter() };
    let assumed = |changes: &[(Input, Value)], input: Input| {
        let value = changes.iter().find(|&&(own, _)| own == input);
        value.map(|&(_, value)| input.show(value)).unwrap_or_default()
    };
    if cluster.job.recovery == Recovery::Synchronous {
        let action = "Let the job shrink, and not wait for repairs";
        ideas.push(Payoff::new(action, String::new(), shrinking(cluster, &best.into())));
    }
    if job.lending.is_none() {
        let detail = format!("if that is worth {} of training", Input::Lend.show(USUAL_WORTH));
        let changes = vec![(Input::Lend, USUAL_WORTH.into())];
        ideas.push(Payoff::new("Lend idle GPUs to other work", detail, changes));
    }
    if cluster.saving.period != Period::Best && !never_rolls_back(cluster, job) {
        let changes = vec![(Input::Checkpoint, Period::Best.into())];
        ideas.push(Payoff::new(BEST_PERIOD, String::new(), changes));
    }
    if Variant::FastTier.is_new_to(scenario) {
        let changes = Variant::FastTier.changes(scenario, today);
        let detail = format!("a fast tier that restarts in {}", assumed(&changes, Input::Restart));
        ideas.push(Payoff::new("Save to memory as well", detail, changes));
    }
    if Variant::Elastic.is_new_to(scenario) {
        let changes = Variant::Elastic.changes(scenario, today);
        let detail =
            format!("elastic training that stalls for {}", assumed(&changes, Input::Stall));
        ideas.push(Payoff::new("Restart only the part that fails", detail, changes));
    }
    ideas.into_iter()
}

/// Each time and rate of `scenario` that an operator could improve, made twice as good.
fn levers(scenario: &Scenario) -> impl Iterator<Item = Payoff> {
    let words = Words::new(&scenario.cluster);
    let lever = move |&input: &Input| {
        let factor = match input.usage().lever.filter(|_| input.applies(scenario))? {
            Improvement::Higher => 2.0,
            Improvement::Lower => 0.5,
            Improvement::EitherWay => return None,
        };
        let action = match input {
            Input::TrayMtbf => words.about_trays("Halve tray failures"),
            Input::RackMtbf => "Halve rack failures".into(),
            Input::SoftMtbf => "Halve the faults that a restart cures".into(),
            Input::JobMtbf => "Halve the job's crashes".into(),
            Input::PlannedEvery => "Halve the planned restarts".into(),
            Input::IncidentEvery => "Halve the incidents".into(),
            Input::PreemptEvery => "Halve the preemptions".into(),
            Input::DurableShare => "Lose the fast tier half as often".into(),
            Input::PreemptSaved => "Save in time for more preemptions".into(),
            _ => format!("Halve the {}", words.within_sentence(input)),
        };
        Some(Payoff::new(&action, String::new(), vec![(input, moved(scenario, input, factor)?)]))
    };
    Input::ALL.iter().filter_map(lever)
}
