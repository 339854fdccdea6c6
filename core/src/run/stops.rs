//! The times at which a run stopped, and what each cost.

use alloc::vec::Vec;

use super::pauses::Pauses;
use super::speed::{Interval, Speed};
use super::statistics::sorted;
use crate::units::Time;

/// Few jobs of any size restart in less than this. A shorter gap is a stop only if a line says so.
const SHORTEST_GAP: Time = Time::from_seconds(120.0);
/// A wait is an incident if it is longer than this, and so many times as long as the others.
const LONG_WAIT: Time = Time::from_hours(2.0);
const OUTLIER: f64 = 5.0;
/// Three attempts that come within this share of the longest one's length met a time limit.
const AT_LIMIT: f64 = 0.97;

/// Why a run stopped, as far as its log shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    /// It went back to a checkpoint.
    Failure,
    /// It met its time limit, or saved before it stopped.
    Planned,
    /// The log only has a gap, and may have dropped the steps that were done twice.
    Gap,
}

/// One stop.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stop {
    /// Why.
    pub cause: Cause,
    /// The time of the last line before it.
    pub time: Time,
    /// That line's step.
    pub step: u32,
    /// The step from which the job went on.
    pub resumed: u32,
    /// The work that was done twice.
    pub lost_work: Time,
    /// The time to detect, to queue and to start again.
    pub down: Time,
    /// The part of that by which it is an incident, and far longer than a restart.
    pub incident: Time,
    /// The part of a gap that was lost work, if the job went back to its last save.
    pub(super) hidden_work: Time,
    /// The place of its interval.
    pub(super) place: usize,
}

impl Stop {
    /// The time that a restart took.
    pub(super) fn restart(&self) -> Time {
        self.down - self.incident - self.hidden_work
    }

    /// All that it cost.
    pub fn cost(&self) -> Time {
        self.lost_work + self.down
    }
}

/// The step from which the job went on, if it went back within `interval`. Lines come at multiples of `stride`, as a rule.
pub(super) fn setback(interval: &Interval, stride: u32) -> Option<u32> {
    let Interval { from, to, .. } = *interval;
    let last_due = match from.step % stride {
        0 => to.step.saturating_sub(1) / stride * stride,
        _ => to.step.saturating_sub(stride),
    };
    let is_back = to.step <= from.step;
    to.resumed.or(is_back.then_some(last_due)).filter(|&resumed| resumed < from.step || is_back)
}

/// The stops along `speed`, where lines tell of `saves` at these steps.
pub(super) fn find(speed: &Speed, pauses: &Pauses, stride: u32, saves: &[u32]) -> Vec<Stop> {
    let shows_setbacks = speed.intervals.iter().any(|interval| setback(interval, stride).is_some());
    let mut stops: Vec<Stop> = Vec::new();
    let mut last_saved = None;
    for (place, interval) in speed.intervals.iter().enumerate() {
        let Interval { from, to, local, due } = *interval;
        let is_at_save = pauses.saves.as_ref().is_some_and(|saves| saves.is_at(place));
        last_saved = is_at_save.then_some(from.step).or(last_saved);
        let delay = interval.delay() - pauses.usual_at(place);
        let is_gap = delay > least_gap(speed, pauses, interval);
        let resumed = setback(interval, stride)
            .or((is_gap && from.is_repeated).then(|| from.step.saturating_sub(stride)));
        // The first steps of an attempt are slow, while it compiles. They follow its first line only if that is of its first step.
        let follows_stop = stops.last().is_some_and(|stop| {
            stop.place + 1 == place && (stride == 1 || from.step % stride != 0 || !is_gap)
        });
        let has_started = to.follows_start
            && delay > (speed.noise + pauses.usual_at(place)).max(shortest_gap(speed) / 4.0);
        if resumed.is_none() && !has_started {
            if let Some(stop) = stops.last_mut().filter(|_| follows_stop && delay > speed.noise) {
                stop.down += delay;
            }
            if !is_gap || follows_stop || place == 0 && from.step <= 1 {
                continue;
            }
        }
        let from_step = resumed.unwrap_or(from.step);
        let mut stop = Stop {
            cause: Cause::Failure,
            time: from.time,
            step: from.step,
            resumed: to.resumed.unwrap_or(from_step),
            lost_work: due * f64::from(from.step.saturating_sub(from_step)),
            down: (interval.length() - local * f64::from(to.step - from_step)).max(Time::ZERO),
            incident: Time::ZERO,
            hidden_work: Time::ZERO,
            place,
        };
        let period = pauses.saves.as_ref().and_then(|saves| saves.every);
        // Where no save can be seen, a round step is taken for one's.
        let is_in_turn = stop.resumed.is_multiple_of(period.unwrap_or(stride.saturating_mul(10)))
            || !pauses.are_stated && is_at_save;
        let has_saved =
            to.resumed.is_some() || saves.iter().any(|step| (from.step..to.step).contains(step));
        if from.meets_limit || resumed.is_none() && !is_in_turn && (shows_setbacks || has_saved) {
            stop.cause = Cause::Planned;
        } else if resumed.is_none() && !shows_setbacks && !has_saved {
            stop.cause = Cause::Gap;
            // A log with lines about saves is a trainer's own, and drops nothing.
            let hidden = last_saved.filter(|_| !pauses.are_stated).map_or(0.0, |saved| {
                f64::from(from.step.saturating_sub(saved)) + f64::from(stride) / 2.0
            });
            stop.hidden_work = (due * hidden).min(stop.down);
        } else {
            // On average, half a stride was trained after the last line, and lost too.
            let unlogged = (due * (f64::from(stride) / 2.0)).min(stop.down / 2.0);
            stop.lost_work += unlogged;
            stop.down -= unlogged;
        }
        stops.push(stop);
    }
    find_time_limit(&mut stops, &speed.intervals);
    find_incidents(&mut stops);
    stops
}

/// The least delay of `interval` that is a stop although no line says so.
fn least_gap(speed: &Speed, pauses: &Pauses, interval: &Interval) -> Time {
    let work = interval.local * f64::from(interval.steps());
    shortest_gap(speed).max(pauses.longest() * 2.0).max(speed.noise * 2.0).max(work / 2.0)
}

/// A run of a few minutes is a trial, and restarts in seconds.
fn shortest_gap(speed: &Speed) -> Time {
    let length = speed.intervals[speed.intervals.len() - 1].to.time - speed.intervals[0].from.time;
    SHORTEST_GAP.min(length / 30.0)
}

/// Calls those `stops` planned that end attempts of the same, longest length.
fn find_time_limit(stops: &mut [Stop], intervals: &[Interval]) {
    let mut start = intervals[0].from.time;
    let length =
        |stop: &Stop| stop.time - core::mem::replace(&mut start, intervals[stop.place].to.time);
    let lengths: Vec<Time> = stops.iter().map(length).collect();
    let longest = lengths.iter().copied().fold(Time::ZERO, Time::max);
    let is_at_limit = |length: &&Time| **length >= longest * AT_LIMIT;
    if lengths.iter().filter(is_at_limit).count() >= 3 {
        for (stop, _) in stops.iter_mut().zip(&lengths).filter(|(_, length)| is_at_limit(length)) {
            stop.cause = Cause::Planned;
            stop.hidden_work = Time::ZERO;
        }
    }
}

/// Sets apart the waits that are far longer than the others of their kind.
fn find_incidents(stops: &mut [Stop]) {
    for is_planned in [false, true] {
        let is_of_kind = |stop: &Stop| (stop.cause == Cause::Planned) == is_planned;
        let waits = sorted(
            stops.iter().filter(|stop| is_of_kind(stop)).map(|stop| stop.restart().seconds()),
        );
        let Some(&median) = waits.get(waits.len().saturating_sub(1) / 2) else { continue };
        // One or two long waits are not yet the rule.
        let usual = Some(Time::from_seconds(median))
            .filter(|&median| median <= LONG_WAIT || waits.len() >= 3);
        let least = usual.map_or(LONG_WAIT, |usual| LONG_WAIT.max(usual * OUTLIER));
        for stop in stops.iter_mut().filter(|stop| is_of_kind(stop) && stop.restart() > least) {
            stop.incident = stop.restart() - usual.unwrap_or(Time::ZERO);
        }
    }
}
