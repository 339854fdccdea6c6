//! What a run says of a scenario's inputs, and what the model makes of those.

use alloc::{vec, vec::Vec};

use super::statistics::{DIGITS, Estimate, mean_time};
use super::{Run, Stop};
use crate::fleet::Observation;
use crate::input::{Input, Value};
use crate::math::{Band, Z_95, mean};
use crate::pace::Pace;
use crate::plan::{Breakdown, Decision};
use crate::presets::SERVERS;
use crate::units::Time;

/// What the model gives for a run's own times and rates.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Forecast {
    /// The ETTR, with the span in which another run as long as this one would lie in 9 cases of 10.
    pub ettr: Band,
    /// Where the time goes.
    pub breakdown: Breakdown,
}

impl Run {
    /// The inputs that it measures, apart from the rate of failures.
    pub fn inputs(&self) -> Vec<(Input, Value)> {
        let mut inputs = vec![Input::StepTime.near(self.step_time, 4)];
        inputs.extend(self.saves.iter().filter_map(|saves| ranged(Input::Save, &saves.lengths)));
        inputs.extend(self.period());
        inputs.extend(self.restarts());
        inputs.push(self.slowdown());
        let costs: Vec<Time> = self.incidents().map(|stop| stop.incident).collect();
        if let Some(cost) = ranged(Input::IncidentCost, &costs) {
            let rate = Estimate::of_count(costs.len(), self.unpaused_time(), 0.0);
            inputs.extend([rate.as_interval(Input::IncidentEvery), cost]);
        }
        inputs
    }

    /// The rate of its failures, unless it had none.
    pub(super) fn failure_rate(&self) -> Option<Estimate> {
        let lost: Time = self.failures().map(|stop| stop.lost_work + stop.hidden_work).sum();
        let share_lost = lost
            / self
                .failures()
                .map(|stop| stop.cost() - stop.incident)
                .sum::<Time>()
                .max(Time::from_seconds(1.0));
        // The work that a failure loses is uniform, and so varies by a third of its mean's square. No other input carries that.
        let count = self.failures().count();
        (count > 0)
            .then(|| Estimate::of_count(count, self.running_time(), share_lost * share_lost / 3.0))
    }

    /// The least time between failures that a run with none allows, with a confidence of 95%.
    pub fn least_time_between_failures(&self) -> Time {
        Observation { failures: 0, exposure: self.running_time() }.at_least(0.95)
    }

    /// The time outside planned restarts and incidents.
    fn unpaused_time(&self) -> Time {
        self.length()
            - self.planned().map(|stop| stop.cost() - stop.incident).sum()
            - self.incidents().map(|stop| stop.incident).sum()
    }

    /// The work between two saves. Where none can be seen, a failure loses half of it on average.
    fn period(&self) -> Option<(Input, Value)> {
        let doubled: Vec<Time> = self
            .failures()
            .map(|stop| stop.lost_work * 2.0)
            .filter(|&lost| lost > Time::ZERO)
            .collect();
        let step_time = Input::StepTime.tidy(self.step_time.seconds(), 4);
        let stated =
            self.save_period().map(|steps| Input::Checkpoint.near(step_time * f64::from(steps), 6));
        stated.or_else(|| ranged(Input::Checkpoint, &doubled))
    }

    /// The times to detect and to restart, and the planned restarts. A log shows the first two only as their sum, unless
    /// planned restarts, which need no detection, are quicker than the others.
    fn restarts(&self) -> Vec<(Input, Value)> {
        let is_known = |stop: &&Stop| stop.restart() > Time::ZERO || stop.incident == Time::ZERO;
        let failed: Vec<Time> = self.failures().filter(is_known).map(Stop::restart).collect();
        let save = self.save_time().unwrap_or(Time::ZERO);
        let planned: Vec<Time> = self
            .planned()
            .map(|stop| (stop.cost() - stop.incident - save).max(Time::ZERO))
            .collect();
        let beyond = |input: Input, times: &[Time], shared: Time| {
            let rest = Estimate::of_times(times)?.less(shared.seconds());
            Some(rest.map_or((input, 0.0.into()), |rest| rest.as_input(input)))
        };
        let is_planned_quicker = mean_time(&planned)
            .is_some_and(|planned| mean_time(&failed).is_none_or(|failed| planned < failed));
        let quicker = if is_planned_quicker { &planned } else { &failed };
        let shared = mean_time(quicker).unwrap_or(Time::ZERO);

        let mut inputs: Vec<(Input, Value)> = ranged(Input::Restart, quicker).into_iter().collect();
        inputs.extend(beyond(Input::Detect, &failed, shared));
        inputs.extend(beyond(Input::Requeue, &planned, shared));
        if !planned.is_empty() {
            // They come by the clock, so only the last, unfinished allocation is in doubt.
            let ends =
                [1, 0].map(|more| self.unpaused_time().seconds() / (planned.len() + more) as f64);
            inputs.push((Input::PlannedEvery, Input::PlannedEvery.near_ends(ends, DIGITS)));
        }
        inputs
    }

    /// The share of the working time that is slow, give or take what its parts' spread allows.
    fn slowdown(&self) -> (Input, Value) {
        let share = self.spent.slow
            / (self.spent.slow + self.spent.training + self.spent.lost_work).max(self.step_time);
        let centre = mean(&self.slowdowns);
        let squares: Vec<f64> =
            self.slowdowns.iter().map(|part| (part - centre) * (part - centre)).collect();
        let reach = (Z_95 * libm::sqrt(2.0 * mean(&squares) / (squares.len().max(2) - 1) as f64))
            .min(share);
        let [low, high] = [share - reach, share + reach].map(|end| libm::round(end * 1e3) / 1e3);
        (Input::Slowdown, Input::Slowdown.near_ends([low, high], DIGITS))
    }

    /// What the model gives for a job that never waits for nodes, and has only what this run measures.
    pub async fn forecast(&self) -> Option<Forecast> {
        let mut scenario = SERVERS.scenario();
        let flawless = [Input::TrayMtbf, Input::SoftMtbf].map(|input| (input, Value::Never));
        let instant =
            [Input::Save, Input::Detect, Input::Restart].map(|input| (input, Value::Number(0.0)));
        let mut inputs = [
            &flawless[..],
            &instant,
            &[(Input::Racks, 1.0.into()), (Input::SwapShare, 1.0.into())],
            &self.inputs(),
        ]
        .concat();
        inputs.extend(self.failure_rate().map(|rate| rate.as_interval(Input::JobMtbf)));
        Input::set_all(&mut scenario, &inputs).ok()?;
        let decision = Decision::new(scenario.cluster(), &Pace::default()).await;
        Some(Forecast {
            ettr: decision.best_spread()?.ettr,
            breakdown: decision.best()?.1.breakdown,
        })
    }
}

/// `input` as the range of the mean of `times`, if there are any.
fn ranged(input: Input, times: &[Time]) -> Option<(Input, Value)> {
    Estimate::of_times(times).map(|mean| mean.as_input(input))
}
