//! The pauses that recur: saves, and evaluations, which look just like them.

use alloc::vec::Vec;

use super::speed::{Interval, Speed};
use super::statistics::{median_count, median_time, sorted};
use crate::math::quantile;
use crate::units::Time;
use crate::units::format::round;

/// A pause is at most so many times as long as is usual for its kind. What is left of a delay is something else.
const LONGEST: f64 = 3.0;
/// A pause that comes by the clock, no more often than this, and lasts minutes, is a time limit's restart.
const SHORTEST_ALLOCATION: Time = Time::from_hours(2.0);
const QUICKEST_REQUEUE: Time = Time::from_seconds(120.0);

/// Pauses of one kind.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Recurring {
    /// The steps from one to the next, unless there is only one.
    pub(super) every: Option<u32>,
    /// Their usual length.
    pub(super) usual: Time,
    /// The places of the intervals that hold them, in order.
    places: Vec<usize>,
}

pub(super) struct Pauses {
    pub(super) saves: Option<Recurring>,
    /// Whether lines tell of those.
    pub(super) are_stated: bool,
    /// Pauses that are no saves.
    pub(super) others: Option<Recurring>,
}

impl Recurring {
    pub(super) fn is_at(&self, place: usize) -> bool {
        self.places.binary_search(&place).is_ok()
    }

    fn usual_at(&self, place: usize) -> Time {
        if self.is_at(place) { self.usual } else { Time::ZERO }
    }
}

impl Pauses {
    /// Those along `speed`, where lines tell of saves at these `steps`, which took `stated` each.
    /// `setbacks` has the step from which the job went on after each roll-back, and the steps that it lost.
    pub(super) fn new(
        speed: &Speed,
        stride: u32,
        steps: &[u32],
        stated: Option<Time>,
        setbacks: &[(u32, u32)],
    ) -> Self {
        if let Some(mut saves) = told(speed, steps) {
            // An evaluation may share the pause of some saves, or of all.
            let delays =
                sorted(saves.places.iter().map(|&place| speed.intervals[place].delay().seconds()));
            let quick = Recurring {
                usual: Time::from_seconds(quantile(&delays, 0.25).unwrap_or(0.0).max(0.0)),
                ..saves.clone()
            };
            let mut others = recurring(speed, stride, Some(&quick));
            if let Some(others) = &mut others {
                part(speed, &mut saves, others);
            }
            let beside =
                stated.filter(|&stated| stated * 1.5 + speed.noise < saves.usual).map(|stated| {
                    let rest = Recurring { usual: saves.usual - stated, ..saves.clone() };
                    saves.usual = stated;
                    rest
                });
            return Self { saves: Some(saves), are_stated: true, others: others.or(beside) };
        }
        let first = recurring(speed, stride, None);
        let second = first.as_ref().and_then(|first| recurring(speed, stride, Some(first)));
        let mut kinds: Vec<Recurring> = first.into_iter().chain(second).collect();
        if let [one, other] = &mut kinds[..] {
            if one.usual > other.usual {
                core::mem::swap(one, other);
            }
            // If every second short pause is hidden in a long one, both seem to come as seldom.
            let phase = |kind: &Recurring| speed.intervals[kind.places[0]].from.step;
            if one.every == other.every
                && one
                    .every
                    .is_some_and(|every| 2 * (phase(one).abs_diff(phase(other)) % every) == every)
            {
                one.every = one.every.map(|every| every / 2);
            }
            if one
                .every
                .zip(other.every)
                .is_some_and(|(often, seldom)| seldom.is_multiple_of(often))
            {
                one.places = union(&one.places, &other.places);
            }
            part(speed, one, other);
        }
        // A job goes back to its last save, so it loses no more than the steps between two.
        let could_save = |kind: &Recurring| {
            let is_within = |&&(_, lost): &&(u32, u32)| {
                kind.every.is_some_and(|every| lost <= every.saturating_add(stride))
            };
            2 * setbacks.iter().filter(is_within).count() >= setbacks.len()
        };
        let is_resumed_from = |kind: &Recurring| {
            !setbacks.is_empty()
                && setbacks.iter().all(|&(resumed, _)| {
                    kind.every.is_some_and(|every| resumed.is_multiple_of(every))
                })
        };
        let saves = kinds
            .iter()
            .rposition(|kind| is_resumed_from(kind) && could_save(kind))
            .or_else(|| kinds.iter().position(could_save));
        Self {
            saves: saves.map(|place| kinds.remove(place)),
            are_stated: false,
            others: kinds.pop(),
        }
    }

    fn kinds(&self) -> impl Iterator<Item = &Recurring> {
        self.saves.iter().chain(&self.others)
    }

    /// The delay that is usual at `place`.
    pub(super) fn usual_at(&self, place: usize) -> Time {
        self.kinds().map(|kind| kind.usual_at(place)).sum()
    }

    pub(super) fn longest(&self) -> Time {
        self.kinds().map(|kind| kind.usual).fold(Time::ZERO, Time::max)
    }

    /// How much of the `delay` at `place` is a save, if there is one.
    pub(super) fn save_at(&self, place: usize, delay: Time, noise: Time) -> Option<Time> {
        let saves = self.saves.as_ref().filter(|saves| saves.is_at(place))?;
        let other = self.others.as_ref().map_or(Time::ZERO, |others| others.usual_at(place));
        Some((delay - other).max(Time::ZERO).min(saves.usual * LONGEST + noise))
    }
}

/// Gives each of two kinds of pause the length that it has alone. One that is never alone has what the other leaves.
fn part(speed: &Speed, one: &mut Recurring, other: &mut Recurring) {
    let median = |kind: &Recurring, rival: &Recurring, is_shared: bool| {
        let places = kind.places.iter().filter(|&&place| rival.is_at(place) == is_shared);
        median_time(places.map(|&place| speed.intervals[place].delay()))
    };
    let both = median(one, other, true).unwrap_or(Time::ZERO);
    let lengths = match (median(one, other, false), median(other, one, false)) {
        (Some(first), Some(second)) => [first, second],
        (Some(first), None) => [first, both - first],
        (None, Some(second)) => [both - second, second],
        (None, None) => [both, Time::ZERO],
    };
    [one.usual, other.usual] = lengths.map(|length| length.max(Time::ZERO));
}

fn union(one: &[usize], other: &[usize]) -> Vec<usize> {
    let mut both = sorted(one.iter().chain(other).map(|&place| place as f64));
    both.dedup();
    both.into_iter().map(|place| place as usize).collect()
}

/// The saves at `steps`, which are in order and each there once.
fn told(speed: &Speed, steps: &[u32]) -> Option<Recurring> {
    let intervals = &speed.intervals;
    let holds_one = |interval: &Interval| {
        steps
            .get(steps.partition_point(|&step| step < interval.from.step))
            .is_some_and(|&step| step < interval.to.step)
    };
    let places: Vec<usize> =
        (0..intervals.len()).filter(|&place| holds_one(&intervals[place])).collect();
    // A trainer may save before it logs that step, or be held up only a step later.
    let shifted = |shift: isize| {
        let places = places.iter().filter_map(|place| place.checked_add_signed(shift));
        let places: Vec<usize> = places
            .filter(|&place| intervals.get(place).is_some_and(|interval| interval.steps() > 0))
            .collect();
        let usual =
            median_time(places.iter().map(|&place| intervals[place].delay()))?.max(Time::ZERO);
        Some(Recurring { every: None, usual, places })
    };
    let best = [0, -1, 1, 2]
        .into_iter()
        .filter_map(shifted)
        .reduce(|best, other| if other.usual > best.usual + speed.noise { other } else { best })?;
    // The first save is one period from the start, if the log has that.
    let start = Some(0)
        .filter(|_| steps.len() < 3 && steps[0] / 2 >= intervals[0].from.step && steps[0] > 0);
    let all = || start.iter().chain(steps);
    Some(Recurring {
        every: period(
            &all().zip(all().skip(1)).map(|(one, next)| next - one).collect::<Vec<u32>>(),
        ),
        ..best
    })
}

/// The usual one of these `distances` between saves. Where they come by the clock, it is the mean of those near the median.
fn period(distances: &[u32]) -> Option<u32> {
    let median = median_count(distances.iter().map(|distance| u32::MAX - distance))
        .map(|reversed| u32::MAX - reversed)?;
    let near: Vec<u32> = distances
        .iter()
        .copied()
        .filter(|distance| distance.abs_diff(median) <= median / 3)
        .collect();
    let is_exact =
        4 * near.iter().filter(|&&distance| distance == median).count() >= 3 * near.len();
    Some(if is_exact {
        median
    } else {
        libm::round(near.iter().copied().map(f64::from).sum::<f64>() / near.len() as f64) as u32
    })
}

/// The delays of about one length that come at even distances and take the most time, apart from those that are `known`.
fn recurring(speed: &Speed, stride: u32, known: Option<&Recurring>) -> Option<Recurring> {
    let intervals = &speed.intervals;
    let is_late = |&place: &usize| {
        let interval = &intervals[place];
        interval.steps() > 0 && !interval.to.follows_start && interval.delay() > speed.noise
    };
    // A known pause that is much longer than usual may hold another.
    let is_new = |&place: &usize| {
        known.is_none_or(|known| {
            !known.is_at(place) || intervals[place].delay() > known.usual * 1.5 + speed.noise
        })
    };
    let late: Vec<usize> = (0..intervals.len()).filter(is_late).filter(is_new).collect();
    let longest = late.iter().map(|&place| intervals[place].delay()).fold(Time::ZERO, Time::max);
    let bands = core::iter::successors(Some(longest), |&top| Some(top * 0.7))
        .take_while(|&top| top > speed.noise)
        .take(60);
    let of_band = |top: Time| {
        let is_within = |&place: &usize| (top * 0.4..=top).contains(&intervals[place].delay());
        evenly_spaced(
            speed,
            stride,
            &late.iter().copied().filter(is_within).collect::<Vec<usize>>(),
            known,
        )
    };
    let cost = |kind: &Recurring| kind.usual * kind.places.len() as f64;
    let mut best = bands
        .filter_map(of_band)
        .reduce(|best, other| if cost(&other) > cost(&best) { other } else { best })?;
    // Those that are in step with the others belong to them, however long they took.
    let every = best.every?;
    let phase = |place: usize| intervals[place].from.step % every;
    let usual_phase = median_count(best.places.iter().map(|&place| phase(place)))?;
    if 2 * best.places.iter().filter(|&&place| phase(place) == usual_phase).count()
        > best.places.len()
    {
        best.places = (0..intervals.len())
            .filter(|&place| intervals[place].steps() > 0 && phase(place) == usual_phase)
            .collect();
    }
    Some(best)
}

/// Those of the delays at `places` that have another at the usual distance, if they fill most of the run.
fn evenly_spaced(
    speed: &Speed,
    stride: u32,
    places: &[usize],
    known: Option<&Recurring>,
) -> Option<Recurring> {
    let intervals = &speed.intervals;
    let step = |place: usize| intervals[place].from.step;
    let distances = || {
        places.windows(2).filter_map(|pair| {
            step(pair[1]).checked_sub(step(pair[0])).filter(|&distance| distance > 0)
        })
    };
    let median = median_count(distances()).filter(|&median| median / 2 >= stride)?;
    let tolerance = (median / 20).max(if median / 3 >= stride { stride } else { 0 });
    let is_usual = |distance: u32| distance.abs_diff(median) <= tolerance;
    let is_paired = |one: usize, next: usize| {
        places
            .get(one)
            .zip(places.get(next))
            .is_some_and(|(&one, &next)| is_usual(step(next).saturating_sub(step(one))))
    };
    let members: Vec<usize> = (0..places.len())
        .filter(|&at| is_paired(at.wrapping_sub(1), at) || is_paired(at, at + 1))
        .map(|at| places[at])
        .collect();
    let every = period(&distances().filter(|&distance| is_usual(distance)).collect::<Vec<u32>>())?;
    let usual = median_time(members.iter().map(|&place| intervals[place].delay()))?;

    let is_round = round(every.into(), 2) == f64::from(every)
        && members.iter().all(|&place| {
            step(place).is_multiple_of(every) || intervals[place].to.step.is_multiple_of(every)
        });
    let steps: f64 = intervals.iter().map(|interval| f64::from(interval.steps())).sum();
    // A few stops may be evenly spaced by chance, so of a few pauses none may be missing.
    let least_share = if members.len() < 4 { 0.95 } else { 0.6 };
    let is_common = (members.len() + 1) as f64 * f64::from(every) > least_share * steps
        && 2 * members.len() > places.len();
    let fewest = if is_round {
        2 + usize::from(known.is_some() || usual >= QUICKEST_REQUEUE * 2.0)
    } else {
        6
    };
    let is_limit = !is_round
        && speed.usual * f64::from(every) >= SHORTEST_ALLOCATION
        && usual >= QUICKEST_REQUEUE;
    let is_known =
        known.is_some_and(|known| known.every.is_some_and(is_usual) && known.is_at(members[0]));
    (is_common && members.len() >= fewest && !is_limit && !is_known).then_some(Recurring {
        every: Some(every),
        usual,
        places: members,
    })
}
