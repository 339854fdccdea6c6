//! How long outages lasted, and how many units were down at once.

use alloc::{vec, vec::Vec};

use super::evidence::Outage;
use super::recent::Recency;
use super::{Backtest, Moments, Replay};
use crate::math::quantile;
use crate::units::Time;

/// The steps in which units down are charted.
const STEPS: usize = 400;
/// With over a quarter of a fleet down, and more than this, something other than its units has failed.
const FEWEST_IN_A_CROWD: usize = 8;
/// Where that is so for more than this share of the time, it is how the fleet runs.
const RARE: f64 = 0.02;

/// What a log whose outages have ends shows within a window.
#[derive(Clone, Debug, PartialEq)]
pub struct Downtime {
    /// The unit-time down.
    pub total: Time,
    /// Of the outages that begin in the window, how many have no end yet.
    pub open: u32,
    /// The most units down at once in each of equal steps of the window.
    pub over_time: Vec<u32>,
    /// The spares that the fleet needed, beside what the model predicts.
    pub replay: Replay,
    /// The spares needed and predicted in each half of the window.
    pub backtest: Backtest,
    /// The units down, with recent months counting most. The rare times that no spares could cover are left out.
    pub recent: Moments,
    /// Whether there were such times.
    pub had_crowd: bool,
    /// The lengths of the outages that ended, in seconds and in rising order.
    repairs: Vec<f64>,
    /// The time for which the open outages have lasted so far.
    unfinished: Time,
}

impl Downtime {
    /// Measures the `outages` that reach into the window. `starts` holds their starts, cut to the window and in rising order.
    pub(super) fn new<'a>(
        outages: impl Iterator<Item = &'a Outage>,
        starts: &[f64],
        units: u32,
        (from, to): (Time, Time),
        recency: Recency,
    ) -> Self {
        let mut ends = Vec::with_capacity(starts.len());
        let mut repairs = Vec::with_capacity(starts.len());
        let mut total = Time::ZERO;
        let mut unfinished = Time::ZERO;
        let mut open = 0;
        for outage in outages {
            let within = outage.end.min(to) - outage.start.max(from);
            ends.push(outage.end.min(to).seconds());
            total += within;
            match outage.end {
                _ if outage.start < from => {}
                Time::NEVER => {
                    open += 1;
                    unfinished += within;
                }
                end => repairs.push((end - outage.start).seconds()),
            }
        }
        ends.sort_unstable_by(f64::total_cmp);
        repairs.sort_unstable_by(f64::total_cmp);
        let stretches = |from: Time, to: Time| stretches(starts, &ends, from, to);
        let replay = |from: Time, to: Time| {
            Replay::new(time_at(stretches(from, to), &|time| (time - from) / (to - from)), units)
        };
        let weighted = time_at(stretches(from, to), &|time| recency.weight(time));
        let usual = without_crowds(&weighted, units);
        let middle = (from + to) / 2.0;
        let backtest = Backtest { first: replay(from, middle), second: replay(middle, to) };
        Self {
            total,
            open,
            over_time: peaks(stretches(from, to), (from, to)),
            backtest,
            replay: replay(from, to),
            recent: Moments::new(usual, units),
            had_crowd: usual.len() < weighted.len(),
            repairs,
            unfinished,
        }
    }

    /// The mean length of the outages that ended.
    pub fn mean_repair(&self) -> Option<Time> {
        (!self.repairs.is_empty()).then(|| {
            Time::from_seconds(self.repairs.iter().sum::<f64>() / self.repairs.len() as f64)
        })
    }

    /// The mean repair time that allows for the open outages, which tend to be the long ones: their
    /// time so far counts, but they do not count as repairs. It is the usual estimate under censoring.
    pub fn censored_mean_repair(&self) -> Option<Time> {
        self.mean_repair().map(|mean| mean + self.unfinished / self.repairs.len() as f64)
    }

    /// The length within which `share` of the outages that ended did so.
    pub fn repair_quantile(&self, share: f64) -> Option<Time> {
        quantile(&self.repairs, share).map(Time::from_seconds)
    }
}

/// A time for which one number of units is down.
struct Stretch {
    from: Time,
    to: Time,
    down: usize,
}

/// The stretches of a window, given the `starts` and the `ends` of outages in seconds and in rising order.
fn stretches<'a>(
    starts: &'a [f64],
    ends: &'a [f64],
    from: Time,
    to: Time,
) -> impl Iterator<Item = Stretch> {
    let mut started = 0;
    let mut ended = 0;
    let mut now = from;
    core::iter::from_fn(move || {
        let passed =
            |times: &[f64]| times.iter().take_while(|&&time| time <= now.seconds()).count();
        started += passed(&starts[started..]);
        ended += passed(&ends[ended..]);
        let changes = starts.get(started).into_iter().chain(ends.get(ended));
        let next = changes.fold(to, |next, &time| next.min(Time::from_seconds(time)));
        let from = core::mem::replace(&mut now, next);
        (from < to).then(|| Stretch { from, to: next, down: started - ended })
    })
}

/// The weight of the time with each number of units down. That of a stretch is the rise of `weight` over it.
fn time_at(stretches: impl Iterator<Item = Stretch>, weight: &dyn Fn(Time) -> f64) -> Vec<f64> {
    let mut time_at = Vec::new();
    for Stretch { from, to, down } in stretches {
        time_at.resize(time_at.len().max(down + 1), 0.0);
        time_at[down] += weight(to) - weight(from);
    }
    time_at
}

/// The most units down at once in each step of the window.
fn peaks(stretches: impl Iterator<Item = Stretch>, (start, end): (Time, Time)) -> Vec<u32> {
    let mut peaks = vec![0; STEPS];
    let step =
        |time: Time| (((time - start) / (end - start) * STEPS as f64) as usize).min(STEPS - 1);
    for Stretch { from, to, down } in stretches {
        for peak in &mut peaks[step(from)..=step(to)] {
            *peak = (*peak).max(down as u32);
        }
    }
    peaks
}

fn without_crowds(time_at: &[f64], units: u32) -> &[f64] {
    let most = (units as usize / 4).max(FEWEST_IN_A_CROWD);
    let (usual, crowded) = time_at.split_at(time_at.len().min(most + 1));
    let is_rare = crowded.iter().sum::<f64>() <= RARE * time_at.iter().sum::<f64>();
    if is_rare { usual } else { time_at }
}
