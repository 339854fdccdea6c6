//! How long outages lasted, and how many units were down at once.

use alloc::{vec, vec::Vec};

use super::evidence::Outage;
use super::{Backtest, Replay};
use crate::math::quantile;
use crate::units::Time;

/// The steps in which units down are charted.
const STEPS: usize = 400;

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
        let (time_at, over_time) = count_down(starts, &ends, from.seconds(), to.seconds());
        let half = |from: Time, to: Time| {
            Replay::new(count_down(starts, &ends, from.seconds(), to.seconds()).0, units)
        };
        let middle = (from + to) / 2.0;
        let backtest = Backtest { first: half(from, middle), second: half(middle, to) };
        Self {
            total,
            open,
            over_time,
            backtest,
            replay: Replay::new(time_at, units),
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

/// The share of the window spent with each number of units down, and the peak in each step.
fn count_down(starts: &[f64], ends: &[f64], from: f64, to: f64) -> (Vec<f64>, Vec<u32>) {
    let mut time_at = Vec::new();
    let mut peaks = vec![0; STEPS];
    let step = |time: f64| (((time - from) / (to - from) * STEPS as f64) as usize).min(STEPS - 1);
    let mut started = 0;
    let mut ended = 0;
    let mut now = from;
    while now < to {
        started += starts[started..].iter().take_while(|&&start| start <= now).count();
        ended += ends[ended..].iter().take_while(|&&end| end <= now).count();
        let next = starts
            .get(started)
            .into_iter()
            .chain(ends.get(ended))
            .fold(to, |next, &time| next.min(time));
        let down = started - ended;
        time_at.resize(time_at.len().max(down + 1), 0.0);
        time_at[down] += (next - now) / (to - from);
        for peak in &mut peaks[step(now)..=step(next)] {
            *peak = (*peak).max(down as u32);
        }
        now = next;
    }
    (time_at, peaks)
}
