//! What would have shortened a run, and by how much.

use alloc::vec::Vec;

use super::{Run, Stop};
use crate::math::rank;
use crate::units::Time;
use crate::units::format::round;

/// A change that gains less than this share of a run is not worth a row.
const LEAST_GAIN: f64 = 0.001;
/// Saves that cost next to nothing could come as often as one likes, but storage seldom keeps up with more than this.
const SHORTEST_PERIOD: Time = Time::from_seconds(300.0);

/// Something that could be done otherwise.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Remedy {
    /// Saving every so many steps.
    Period(u32),
    /// Saves that take half as long.
    QuickerSaves,
    /// Restarts after failures that take half as long.
    QuickerRestarts,
    /// A restart after each incident as quick as the others.
    NoIncidents,
    /// A save before each time limit.
    SaveAtLimit,
    /// Allocations twice as long.
    LongerAllocations,
    /// No slow steps, and no pauses but saves.
    NoSlowdown,
}

/// A remedy, and what it would have gained.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Change {
    /// What is changed.
    pub remedy: Remedy,
    /// The time by which the run would have been shorter.
    pub gain: Time,
}

impl Run {
    /// The changes that would have paid, from the most to the least. Each is made alone.
    pub fn changes(&self) -> Vec<Change> {
        let total = |stops: &mut dyn Iterator<Item = &Stop>, of: fn(&Stop) -> Time| {
            stops.map(of).sum::<Time>()
        };
        let others = [
            (Remedy::QuickerSaves, self.spent.saves / 2.0),
            (Remedy::QuickerRestarts, total(&mut self.failures(), Stop::restart) / 2.0),
            (Remedy::NoIncidents, total(&mut self.incidents(), |stop| stop.incident)),
            (Remedy::SaveAtLimit, total(&mut self.planned(), |stop| stop.lost_work)),
            (Remedy::LongerAllocations, total(&mut self.planned(), Stop::restart) / 2.0),
            (Remedy::NoSlowdown, self.spent.slow),
        ];
        let all = self
            .better_period()
            .into_iter()
            .chain(others.map(|(remedy, gain)| Change { remedy, gain }));
        let mut paying: Vec<Change> =
            all.filter(|change| change.gain >= self.length() * LEAST_GAIN).collect();
        rank(&mut paying, |change| change.gain.seconds());
        paying
    }

    /// The share of its time for which it would have trained with `change`.
    pub fn ettr_with(&self, change: Change) -> f64 {
        self.spent.training / (self.length() - change.gain)
    }

    /// Young's period for its saves and failures, unless today's is about that. Each failure then loses half of it.
    fn better_period(&self) -> Option<Change> {
        let today = f64::from(self.save_period()?);
        // A run with no failure is planned for as if it had had one.
        let between_failures =
            (self.running_time() - self.spent.saves) / self.failures().count().max(1) as f64;
        let best = Time::from_seconds(libm::sqrt(
            2.0 * self.save_time()?.seconds() * between_failures.seconds(),
        ));
        let exact = best.max(SHORTEST_PERIOD.min(self.step_time * today)) / self.step_time;
        let steps = libm::round(round(
            exact,
            if round(exact, 1) / exact < 1.1 && exact / round(exact, 1) < 1.1 { 1 } else { 2 },
        ))
        .max(1.0);
        let lost_work: Time = self.failures().map(|stop| stop.lost_work + stop.hidden_work).sum();
        let expected = self.step_time * (steps / 2.0 * self.failures().count() as f64);
        let gain = self.spent.saves * (1.0 - today / steps) + lost_work - expected;
        (steps / today > 1.3 || today / steps > 1.3)
            .then_some(Change { remedy: Remedy::Period(steps as u32), gain })
    }
}
