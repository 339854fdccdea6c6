//! What a window of a log says about failures and repairs.

use alloc::{format, string::String, vec, vec::Vec};

use super::{Log, Replay};
use crate::fleet::{Observation, ReadError};
use crate::math::{quantile, ranking};
use crate::units::Time;
use crate::units::format::whole;

/// The steps in which units down are charted.
const STEPS: usize = 400;
/// The causes and the units that are listed.
const LISTED: usize = 8;

/// The ends of a window, written as the log writes times. An empty one is the log's own.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Window {
    /// The start.
    pub from: String,
    /// The end.
    pub to: String,
}

/// The outages of one cause, or of one unit.
#[derive(Clone, Debug, PartialEq)]
pub struct Tally {
    /// The cause or the unit.
    pub name: String,
    /// How many there were.
    pub outages: u32,
    /// Their length together.
    pub downtime: Time,
}

/// The measurements of a fleet over a window of time.
#[derive(Clone, Debug, PartialEq)]
pub struct Summary {
    /// The window.
    pub window: (Time, Time),
    /// The outages that begin in it, and the unit-time up within it.
    pub observation: Observation,
    /// The unit-time down within it.
    pub downtime: Time,
    /// Of those outages, how many have no end yet.
    pub open: u32,
    /// The most frequent causes.
    pub causes: Vec<Tally>,
    /// The units that failed most often, if more than once.
    pub repeat_offenders: Vec<Tally>,
    /// The most units down at once in each of equal steps of the window.
    pub down_over_time: Vec<u32>,
    /// The spares that the fleet needed, beside what the model predicts.
    pub replay: Replay,
    /// The lengths of the outages that ended, in seconds and in rising order.
    repairs: Vec<f64>,
    /// The time for which the open outages have lasted so far.
    unfinished: Time,
}

impl Summary {
    /// Measures a fleet of `units`.
    pub fn new(log: &Log, units: u32, window: &Window) -> Result<Self, ReadError> {
        if units < log.units_named() {
            let (named, units) = (whole(log.units_named()), whole(units));
            return Err(ReadError(format!(
                "The log names {named} units, so the fleet cannot have only {units}."
            )));
        }
        let end = |text: &str, default: Time| match text.trim() {
            "" => Ok(default),
            text => log.clock.parse(text).ok_or_else(|| {
                ReadError(format!(
                    "The window cannot end at {}: write a time such as {}.",
                    crate::units::format::quoted(text),
                    log.clock.show(default)
                ))
            }),
        };
        let (from, to) = (end(&window.from, log.span.0)?, end(&window.to, log.span.1)?);
        if from >= to {
            let (from, to) = (log.clock.show(from), log.clock.show(to));
            return Err(ReadError(format!(
                "The window from {from} to {to} has no length. Give a start before its end."
            )));
        }

        let (mut starts, mut ends, mut repairs) = (Vec::new(), Vec::new(), Vec::new());
        let (mut by_cause, mut by_unit) =
            (vec![(0, Time::ZERO); log.causes.len()], vec![(0, Time::ZERO); log.units.len()]);
        let (mut downtime, mut unfinished, mut open) = (Time::ZERO, Time::ZERO, 0);
        for outage in log.outages.iter().filter(|outage| outage.start <= to && outage.end >= from) {
            let (start, end) = (outage.start.max(from), outage.end.min(to));
            starts.push(start.seconds());
            ends.push(end.seconds());
            downtime += end - start;
            if outage.start < from {
                continue;
            }
            for (count, down) in
                [&mut by_cause[outage.cause as usize], &mut by_unit[outage.unit as usize]]
            {
                (*count, *down) = (*count + 1, *down + (end - start));
            }
            if outage.end < Time::NEVER {
                repairs.push((outage.end - outage.start).seconds());
            } else {
                (open, unfinished) = (open + 1, unfinished + (end - start));
            }
        }
        for times in [&mut starts, &mut ends, &mut repairs] {
            times.sort_unstable_by(f64::total_cmp);
        }
        let (time_at, down_over_time) = count_down(&starts, &ends, from.seconds(), to.seconds());
        Ok(Self {
            window: (from, to),
            observation: Observation {
                failures: repairs.len() as u32 + open,
                exposure: (to - from) * f64::from(units) - downtime,
            },
            downtime,
            open,
            causes: most_frequent(&log.causes, &by_cause, 1),
            repeat_offenders: most_frequent(&log.units, &by_unit, 2),
            down_over_time,
            replay: Replay::new(time_at, units),
            repairs,
            unfinished,
        })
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
    let (mut time_at, mut peaks) = (Vec::new(), vec![0; STEPS]);
    let step = |time: f64| (((time - from) / (to - from) * STEPS as f64) as usize).min(STEPS - 1);
    let (mut started, mut ended, mut now) = (0, 0, from);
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

fn most_frequent(names: &[String], tallies: &[(u32, Time)], least: u32) -> Vec<Tally> {
    let counts: Vec<f64> = tallies.iter().map(|&(count, _)| count.into()).collect();
    let often = ranking(&counts)
        .into_iter()
        .take(LISTED)
        .filter(|&index| tallies[index].0 >= least && !names[index].is_empty());
    let tally = |index: usize| {
        let (outages, downtime) = tallies[index];
        Tally { name: names[index].clone(), outages, downtime }
    };
    often.map(tally).collect()
}
