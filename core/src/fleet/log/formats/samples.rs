//! From samples of a unit's state to its outages.

use alloc::{format, vec::Vec};

use crate::fleet::log::evidence::Outage;
use crate::fleet::log::ledger::Ledger;
use crate::math::quantile;
use crate::units::Time;
use crate::units::format::{percent, whole};

/// A sample is missing where two are further apart than this many steps.
const GAP: f64 = 1.5;
/// The distances between samples from which the step is judged.
const JUDGED: usize = 10_000;

/// A time in milliseconds, with the state in its lowest bit. A log has tens of millions.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Sample(i64);

impl Sample {
    pub(super) fn new(time: Time, is_down: bool) -> Self {
        Self((libm::round(time.seconds() * 1e3) as i64) << 1 | i64::from(is_down))
    }

    fn time(self) -> Time {
        Time::from_seconds((self.0 >> 1) as f64 / 1e3)
    }

    fn is_down(self) -> bool {
        self.0 & 1 == 1
    }
}

/// The samples of one metric of one unit.
pub(super) struct Trace {
    pub(super) unit: u32,
    pub(super) cause: u32,
    pub(super) samples: Vec<Sample>,
}

/// Adds the outages of `traces`. One lasts from its first down sample to the next up sample or, in
/// a log that has samples only while units are down, to the first that is missing.
pub(super) fn add_outages(traces: &mut [Trace], ledger: &mut Ledger) {
    for trace in &mut *traces {
        trace.samples.sort_unstable();
        for sample in [trace.samples.first(), trace.samples.last()].into_iter().flatten() {
            ledger.sightings.add(sample.time(), sample.time());
        }
    }
    let samples = || traces.iter().flat_map(|trace| &trace.samples);
    let distances = || {
        traces
            .iter()
            .flat_map(|trace| trace.samples.windows(2))
            .map(|pair| pair[1].time() - pair[0].time())
    };
    let mut judged: Vec<f64> =
        distances().map(Time::seconds).filter(|&seconds| seconds > 0.0).take(JUDGED).collect();
    judged.sort_unstable_by(f64::total_cmp);
    let step = Time::from_seconds(quantile(&judged, 0.25).unwrap_or(0.0));
    let count = samples().count();
    let downs = samples().filter(|sample| sample.is_down()).count();
    let last_samples = traces.iter().filter_map(|trace| trace.samples.last());
    let last = last_samples.max().map_or(Time::ZERO, |sample| sample.time());

    let covered = coverage(traces, ledger.units.spellings.len());
    for &Trace { unit, cause, ref samples } in &*traces {
        let is_same = |a: &Sample, b: &Sample| {
            a.is_down() == b.is_down() && (downs < count || b.time() - a.time() <= step * GAP)
        };
        let mut runs = samples.chunk_by(is_same).peekable();
        while let Some(run) = runs.next() {
            let until = run[run.len() - 1].time();
            let end = match runs.peek() {
                _ if downs == count && until < last => (until + step).min(last),
                // A label has changed, and the unit goes on in another trace.
                None if covered[unit as usize]
                    .is_some_and(|(_, last)| last - until > step * GAP) =>
                {
                    until + step
                }
                next => next.map_or(Time::NEVER, |next| next[0].time()),
            };
            if run[0].is_down() {
                ledger.outages.push(Outage { unit, cause, start: run[0].time(), end });
            }
        }
    }
    if downs == count {
        return;
    }
    ledger.is_census =
        traces.iter().any(|trace| !trace.samples.iter().any(|sample| sample.is_down()));
    let gaps = distances().filter(|&distance| distance > step * GAP).count();
    // Rows that come at no steady pace are changes of state, and have no gaps.
    if count >= 10
        && 5 * gaps < count
        && quantile(&judged, 0.75).is_some_and(|usual| usual <= step.seconds() * GAP)
    {
        let missing = distances()
            .filter(|&distance| distance > step * GAP)
            .map(|distance| distance / step - 1.0)
            .sum::<f64>()
            + unwatched(&covered) / step;
        if missing >= 2.0 && missing > 0.001 * count as f64 {
            ledger.doubts.push(format!(
                "About {} samples are missing, and each unit was taken to stay as it was. If a unit drops out of the \
                 series while it is down, those outages are not counted.",
                whole(missing)
            ));
        }
    }
    if 2 * downs > count && count >= 20 {
        ledger.doubts.push(format!(
            "{} of the samples were read as down. Is it the other way round?",
            percent(downs as f64 / count as f64)
        ));
    }
}

/// The first and the last sample of each of so many `units`.
fn coverage(traces: &[Trace], units: usize) -> Vec<Option<(Time, Time)>> {
    let mut covered: Vec<Option<(Time, Time)>> = alloc::vec![None; units];
    for trace in traces {
        if let (Some(first), Some(last)) = (trace.samples.first(), trace.samples.last()) {
            let (from, to) = covered[trace.unit as usize].unwrap_or((first.time(), last.time()));
            covered[trace.unit as usize] = Some((from.min(first.time()), to.max(last.time())));
        }
    }
    covered
}

/// The time by which all units together fall short of the one that was watched for longest.
fn unwatched(covered: &[Option<(Time, Time)>]) -> Time {
    let lengths = || covered.iter().flatten().map(|&(from, to)| to - from);
    let longest = lengths().fold(Time::ZERO, Time::max);
    lengths().fold(Time::ZERO, |sum, length| sum + (longest - length))
}
