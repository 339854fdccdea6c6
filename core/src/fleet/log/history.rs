//! A log's failures period by period: whether their rate moves, and what to expect of the next period.

use alloc::{vec, vec::Vec};

use super::Log;
use super::trend::{self, Counted, Trend};
use crate::fleet::Observation;
use crate::math::Z_95;
use crate::units::{Time, TimeUnit};

/// With fewer periods than this, no trend can be told from chance.
const FEWEST_FOR_A_TREND: usize = 3;
/// With fewer repairs than this, their spread is taken to be at least an exponential's.
const FEW_REPAIRS: f64 = 30.0;

/// One month of a log, or one week of a short one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Period {
    /// Its start and its end.
    pub span: (Time, Time),
    /// Its failures and its time in service.
    pub observation: Observation,
    /// Of the outages that began in it, how many have ended, and their length together.
    repairs: (f64, Time),
}

/// The periods of a window. One of under three weeks has only one.
#[derive(Clone, Debug, PartialEq)]
pub struct History {
    /// A month or a week.
    pub unit: TimeUnit,
    /// In the order of time.
    pub periods: Vec<Period>,
    /// The sum of the squared repair times, in seconds.
    squared_repairs: f64,
}

/// How far a figure of the next period may lie from the log's, in squared coefficients of variation.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Scatter {
    /// The true differences between periods, beyond those of chance.
    pub(super) between: f64,
    /// What those leave unknown about their own mean.
    of_mean: f64,
}

impl Scatter {
    /// `DerSimonian` and Laird's estimate, from each period's figure over the log's, and the inverse
    /// of the variance that chance alone would give that.
    fn new(ratios: &[(f64, f64)]) -> Self {
        let weights: f64 = ratios.iter().map(|(_, weight)| weight).sum();
        let squares: f64 = ratios.iter().map(|(_, weight)| weight * weight).sum();
        let deviations =
            ratios.iter().map(|(ratio, weight)| weight * (ratio - 1.0) * (ratio - 1.0));
        let excess = deviations.sum::<f64>() - (ratios.len() as f64 - 1.0);
        if ratios.len() < 2 || excess <= 0.0 {
            return Self::default();
        }
        let between = excess / (weights - squares / weights);
        Self { between, of_mean: between * squares / (weights * weights) }
    }
}

/// The factor from a figure to the end of its range, where its count alone would give `counted`.
fn widen(counted: f64, variation: f64) -> f64 {
    let counted = libm::log(counted);
    libm::exp(libm::sqrt(counted * counted + Z_95 * Z_95 * libm::log1p(variation)))
}

impl History {
    /// Divides a window of `log`, which covers so many `units`. A log of jobs has its own time in service.
    pub(super) fn new(log: &Log, units: u32, (from, to): (Time, Time)) -> Self {
        let unit =
            if to - from >= TimeUnit::Day.times(85.0) { TimeUnit::Month } else { TimeUnit::Week };
        let period = |ends: &[Time]| Period {
            span: (ends[0], ends[1]),
            observation: Observation {
                failures: 0,
                exposure: (ends[1] - ends[0]) * f64::from(units),
            },
            repairs: (0.0, Time::ZERO),
        };
        let periods = boundaries(log, unit, from, to).windows(2).map(period).collect();
        let mut history = Self { unit, periods, squared_repairs: 0.0 };
        for outage in &log.outages {
            history.serve(outage.start, outage.end, -1.0);
            let length = outage.end - outage.start;
            if let Some(period) = history.at(outage.start) {
                period.observation.failures += 1;
                if length < Time::NEVER {
                    period.repairs = (period.repairs.0 + 1.0, period.repairs.1 + length);
                    history.squared_repairs += length.seconds() * length.seconds();
                }
            }
        }
        for run in &log.runs {
            history.serve(run.start, run.end, run.nodes.into());
            if let Some(period) = history.at(run.end).filter(|_| run.is_interrupted) {
                period.observation.failures += 1;
            }
        }
        history
    }

    fn at(&mut self, time: Time) -> Option<&mut Period> {
        let index = self.periods.partition_point(|period| period.span.0 <= time).checked_sub(1)?;
        self.periods.get_mut(index).filter(|period| time <= period.span.1)
    }

    /// Adds the time of so many `units` from `start` to `end`.
    fn serve(&mut self, start: Time, end: Time, units: f64) {
        let first = self.periods.partition_point(|period| period.span.1 <= start);
        for period in self.periods[first..].iter_mut().take_while(|period| period.span.0 < end) {
            let added = (end.min(period.span.1) - start.max(period.span.0)) * units;
            period.observation.exposure = (period.observation.exposure + added).max(Time::ZERO);
        }
    }

    /// The failures and the time in service of the first half of the periods, and of the second.
    pub fn halves(&self) -> Option<[Observation; 2]> {
        let (first, second) = self.periods.split_at(self.periods.len() / 2);
        (!first.is_empty()).then(|| [first, second].map(total))
    }

    /// For each period in service: its rate over the log's, the failures expected at that, and its middle.
    fn rates(&self) -> impl Iterator<Item = (f64, f64, f64)> {
        let mtbf = total(&self.periods).mtbf();
        self.periods.iter().filter_map(move |Period { span, observation, .. }| {
            let expected = observation.exposure / mtbf;
            let middle = (span.0 + span.1).hours() / 2.0;
            (expected > 0.0).then(|| (f64::from(observation.failures) / expected, expected, middle))
        })
    }

    /// Whether there are enough periods to tell a trend from chance.
    pub fn can_show_a_trend(&self) -> bool {
        self.rates().count() >= FEWEST_FOR_A_TREND
    }

    /// The trend of the rate, or else a jump in its last period.
    pub fn trend(&self) -> Option<Trend> {
        let rates: Vec<Counted> = self
            .rates()
            .map(|(ratio, expected, time)| Counted { failures: ratio * expected, expected, time })
            .collect();
        self.can_show_a_trend().then(|| trend::of(&rates)).flatten()
    }

    pub(super) fn rate_scatter(&self) -> Scatter {
        Scatter::new(&self.rates().map(|(ratio, weight, _)| (ratio, weight)).collect::<Vec<_>>())
    }

    /// The 5th and 95th percentile of the MTBF in a coming period, unless nothing failed.
    pub fn mtbf_range(&self) -> Option<[Time; 2]> {
        let all = total(&self.periods);
        let scatter = self.rate_scatter();
        let mtbf = all.mtbf();
        let (low, high) = all.interval(0.9);
        let variation = scatter.between + scatter.of_mean;
        // A lognormal's mean is above its median, and it is the mean rate that the log measures.
        let median = mtbf * libm::sqrt(1.0 + variation);
        (all.failures > 0 && mtbf > Time::ZERO).then(|| {
            [median / widen(mtbf / low, variation), median * widen(high / mtbf, variation)]
        })
    }

    /// The factor from the mean repair time to either end of its 90% interval.
    pub(super) fn repair_reach(&self) -> f64 {
        let (count, length) = self.periods.iter().fold((0.0, 0.0), |(count, length), period| {
            (count + period.repairs.0, length + period.repairs.1.seconds())
        });
        if length <= 0.0 {
            return 1.0;
        }
        let least = if count < FEW_REPAIRS { 1.0 } else { 1e-9 };
        let variation = (self.squared_repairs * count / (length * length) - 1.0).max(least);
        let repairs =
            self.periods.iter().map(|period| period.repairs).filter(|&(own, _)| own > 0.0);
        let ratios: Vec<(f64, f64)> = repairs
            .map(|(own, time)| (time.seconds() / own * count / length, own / variation))
            .collect();
        widen(1.0, variation / count + Scatter::new(&ratios).of_mean)
    }
}

fn total(periods: &[Period]) -> Observation {
    periods.iter().fold(Observation::default(), |sum, period| Observation {
        failures: sum.failures + period.observation.failures,
        exposure: sum.exposure + period.observation.exposure,
    })
}

/// The ends of the periods. A sliver of under a quarter of one joins its neighbour.
fn boundaries(log: &Log, unit: TimeUnit, from: Time, to: Time) -> Vec<Time> {
    /// Months are taken several at a time where there would be more periods than this.
    const MOST: f64 = 240.0;
    let mut ends = vec![from];
    let sliver = unit.times(0.25);
    let step = unit.times(libm::ceil(unit.count(to - from) / MOST));
    let mut end = from;
    while to - from >= TimeUnit::Day.times(20.0) {
        end = match unit {
            TimeUnit::Month => log.clock.next_month(end + step - unit.times(1.0)),
            _ => end + step,
        };
        if end > to - sliver {
            break;
        }
        ends.extend((end >= from + sliver).then_some(end));
    }
    ends.push(to);
    ends
}
