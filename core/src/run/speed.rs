//! How long a step takes, as a rule and from one line to the next.

use alloc::vec::Vec;

use super::Point;
use super::statistics::{median_count, sorted};
use crate::math::quantile;
use crate::units::Time;

/// Step times that differ by less than this factor are the same.
const ALIKE: f64 = 1.1;
/// Steps that take this many times as long, from the start of a run or to its end, are of another batch or size of
/// job. Those seldom change by less than half, and a straggler seldom costs that much for good.
const RESHAPED: f64 = 1.45;

/// From one point to the next.
#[derive(Clone, Copy)]
pub(super) struct Interval {
    pub(super) from: Point,
    pub(super) to: Point,
    /// The time of a step around here.
    pub(super) local: Time,
    /// The time of a step that counts as training here.
    pub(super) due: Time,
}

/// Steps that took another time than usual.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Stretch {
    pub(super) steps: (u32, u32),
    pub(super) step_time: Time,
    /// Whether that time counts as training.
    pub(super) is_due: bool,
}

pub(super) struct Speed {
    /// The median time of a step.
    pub(super) usual: Time,
    /// The least time that the clock tells apart.
    pub(super) resolution: Time,
    pub(super) intervals: Vec<Interval>,
    /// An interval that is late by no more than this is on time.
    pub(super) noise: Time,
    /// The longest stretch at another speed.
    pub(super) stretch: Option<Stretch>,
}

impl Interval {
    pub(super) fn length(&self) -> Time {
        self.to.time - self.from.time
    }

    /// The steps by which it goes forward.
    pub(super) fn steps(&self) -> u32 {
        self.to.step.saturating_sub(self.from.step)
    }

    /// How much longer it took than its steps do around here.
    pub(super) fn delay(&self) -> Time {
        self.length() - self.local * f64::from(self.steps())
    }
}

impl Speed {
    /// The speed along `points`, between each two of which lies a pause of `in_each`. `None` if no time passes while the
    /// step rises.
    pub(super) fn new(points: &[Point], in_each: Time) -> Option<Self> {
        // A spreadsheet may have cut times to minutes, or to six digits.
        let ticks = |point: &Point, tick: f64| (point.time - points[0].time).seconds() / tick;
        let divides = |&tick: &f64| {
            points
                .iter()
                .all(|point| (ticks(point, tick) - libm::round(ticks(point, tick))).abs() < 1e-5)
        };
        let resolution =
            Time::from_seconds([10_000.0, 60.0, 1.0].into_iter().find(divides).unwrap_or(0.0));
        let pairs = points.iter().zip(points.iter().skip(1));
        let mut intervals: Vec<Interval> = pairs
            .map(|(&from, &to)| Interval { from, to, local: Time::ZERO, due: Time::ZERO })
            .collect();
        let centre = if alternates(&intervals, resolution) { 0.25 } else { 0.5 };
        let usual = step_time(&intervals, resolution, centre, in_each)
            .filter(|&usual| usual > Time::ZERO)?;
        let mean_length = usual
            * f64::from(intervals.iter().map(Interval::steps).fold(0, u32::saturating_add))
            / intervals.len() as f64;

        // A block is long enough to outvote a pause or two, and for the clock's ticks not to matter.
        let size = (intervals.len() / 100)
            .clamp(if centre < 0.5 { 21 } else { 7 }, 101)
            .max((resolution / mean_length * 50.0) as usize);
        let blocks: Vec<Time> = intervals
            .chunks(size)
            .map(|block| {
                step_time(block, resolution, centre, in_each)
                    .filter(|_| 2 * block.len() > size)
                    .unwrap_or(usual)
            })
            .collect();
        let is_reshaped = |local: &&Time| **local >= usual * RESHAPED;
        let is_full = intervals.len().is_multiple_of(size) || 2 * (intervals.len() % size) > size;
        let whole_blocks = &blocks[..blocks.len() - usize::from(!is_full)];
        let reshaped_until = whole_blocks.iter().take_while(is_reshaped).count();
        let reshaped_from =
            whole_blocks.len() - whole_blocks.iter().rev().take_while(is_reshaped).count();
        let is_due = |block: usize| {
            blocks[block] * ALIKE < usual
                || block < reshaped_until
                || (reshaped_from..whole_blocks.len()).contains(&block)
        };

        for (index, interval) in intervals.iter_mut().enumerate() {
            // A change of speed lies within a block, so an interval takes the speed of whichever neighbour it fits best.
            let own = index / size;
            let misfit = |block: usize| {
                (interval.length() - blocks[block] * f64::from(interval.steps())).abs()
            };
            let is_other =
                |&block: &usize| block < blocks.len() && !are_alike(blocks[block], blocks[own]);
            let others = [own.wrapping_sub(1), own + 1].into_iter().filter(is_other);
            let block = others.fold(own, |best, block| {
                if misfit(block) + resolution < misfit(best) { block } else { best }
            });
            interval.local = blocks[block];
            interval.due = if is_due(block) { blocks[block] } else { usual };
        }
        let forward = intervals.iter().filter(|interval| interval.steps() > 0);
        let spread = Time::from_seconds(quantile(
            &sorted(forward.map(|interval| (interval.delay() - in_each).abs().seconds())),
            centre,
        )?);
        // Nine median deviations are six standard ones.
        let noise = (spread * 9.0).max(resolution * 1.5).max(mean_length * 0.01);
        let stretch = longest_stretch(&intervals, usual, size);
        Some(Self { usual, resolution, intervals, noise, stretch })
    }
}

fn are_alike(one: Time, other: Time) -> bool {
    one <= other * ALIKE && other <= one * ALIKE
}

/// Whether long and short `intervals` take turns, as with a save after every second line. By chance, two in three do.
fn alternates(intervals: &[Interval], resolution: Time) -> bool {
    let is_ordinary = |three: &&[Interval]| {
        let shortest = three.iter().map(Interval::length).fold(Time::NEVER, Time::min);
        three.iter().all(|interval| {
            interval.steps() > 0 && !interval.from.is_repeated && interval.length() < shortest * 4.0
        })
    };
    let is_turn = |three: &&[Interval]| {
        let [before, after] =
            [&three[0], &three[2]].map(|other| three[1].length() - other.length());
        before.min(after) > resolution || before.max(after) + resolution < Time::ZERO
    };
    let ordinary = || intervals.windows(3).filter(is_ordinary);
    let count = ordinary().count();
    count >= 30 && 10 * ordinary().filter(is_turn).count() > 9 * count
}

/// The time of a step in `intervals`, on a clock with this `resolution`. It is their quantile at this `centre`,
/// less the pause that is `in_each`.
fn step_time(intervals: &[Interval], resolution: Time, centre: f64, in_each: Time) -> Option<Time> {
    let forward = || intervals.iter().filter(|interval| interval.steps() > 0);
    let times =
        sorted(forward().map(|interval| interval.length().seconds() / f64::from(interval.steps())));
    let median = Time::from_seconds(quantile(&times, centre)?);
    // Steps of 2.8 s are logged as 2 or 3, so those within a tick of the median are averaged.
    let near = forward().filter(|interval| {
        (interval.length() - median * f64::from(interval.steps())).abs() <= resolution * 1.001
    });
    let (length, steps) = near.fold((Time::ZERO, 0.0), |(length, steps), interval| {
        (length + interval.length(), steps + f64::from(interval.steps()))
    });
    let stride = median_count(forward().map(Interval::steps))?;
    Some(if steps > 0.0 { length / steps } else { median } - in_each / f64::from(stride))
}

/// The longest run of `intervals` at one speed that is not the `usual`, if it has at least `fewest` and a fiftieth of all.
fn longest_stretch(intervals: &[Interval], usual: Time, fewest: usize) -> Option<Stretch> {
    let stretches = intervals.chunk_by(|one, next| are_alike(one.local, next.local));
    let longest = stretches
        .filter(|stretch| !are_alike(stretch[stretch.len() / 2].local, usual))
        .max_by_key(|stretch| stretch.len())?;
    let middle = longest[longest.len() / 2];
    (longest.len() >= fewest.max(intervals.len() / 50)).then(|| Stretch {
        steps: (longest[0].from.step, longest[longest.len() - 1].to.step),
        step_time: middle.local,
        is_due: middle.due == middle.local,
    })
}
