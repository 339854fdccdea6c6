//! Axes: their ranges, their ticks and the labels of those.

use sparewise_core::Time;
use sparewise_core::document::Axis;
use sparewise_core::input::{Input, Quantity};
use sparewise_core::math::Scale;
use sparewise_core::units::{TimeUnit, format};
use sparewise_core::wording::Words;

/// An axis of a plot.
#[derive(Clone)]
pub struct Ruler {
    pub title: String,
    pub scale: Scale,
    pub labels: Labels,
}

/// How an axis is marked.
#[derive(Clone)]
pub enum Labels {
    Numbers,
    /// Whole numbers only.
    Counts,
    Percent,
    /// Seconds, at round clock times.
    Times,
    /// Values of this input.
    Of(Input),
    None,
}

/// Round lengths of time, in seconds.
const CLOCK_STEPS: [f64; 24] = [
    1e-3,
    0.01,
    0.1,
    1.0,
    2.0,
    5.0,
    10.0,
    30.0,
    60.0,
    120.0,
    300.0,
    600.0,
    1800.0,
    3600.0,
    7200.0,
    14_400.0,
    28_800.0,
    86_400.0,
    172_800.0,
    604_800.0,
    2_592_000.0,
    7_776_000.0,
    31_557_600.0,
    315_576_000.0,
];

impl Ruler {
    pub fn new(title: &str, scale: Scale, labels: Labels) -> Self {
        Self { title: title.into(), scale, labels }
    }

    /// A linear axis that holds `values`, with a little room at each end but never below zero.
    pub fn around(title: &str, values: &[f64], labels: Labels) -> Self {
        let finite = || values.iter().copied().filter(|value| value.is_finite());
        let low = finite().fold(f64::INFINITY, f64::min);
        let high = finite().fold(f64::NEG_INFINITY, f64::max);
        let room = ((high - low) * 0.12).max(high.abs() * 1e-3);
        Self::new(
            title,
            Scale::linear(if low >= 0.0 { (low - room).max(0.0) } else { low - room }, high + room),
            labels,
        )
    }

    pub fn of(axis: Axis, words: Words) -> Self {
        Self::new(&words.label(axis.input()), axis.scale(), Labels::Of(axis.input()))
    }

    /// At most about `most` ticks, with their labels.
    pub(super) fn ticks(&self, most: usize) -> Vec<(f64, String)> {
        let is_time = match self.labels {
            Labels::Of(input) => matches!(input.spec().quantity, Quantity::Time(_)),
            ref labels => matches!(labels, Labels::Times),
        };
        let values = match &self.labels {
            Labels::None => Vec::new(),
            _ if is_time => self.clock_ticks(most),
            Labels::Of(input) if input.unit_shown(1.0).is_some() => self
                .scale
                .in_units_of(3600.0)
                .ticks(most)
                .iter()
                .map(|hours| hours * 3600.0)
                .collect(),
            Labels::Counts => {
                self.scale.ticks(most).into_iter().filter(|tick| tick.fract() == 0.0).collect()
            }
            _ => self.scale.ticks(most),
        };
        let label = |value: f64| match self.labels {
            _ if is_time && value == 0.0 => "0".into(),
            _ if is_time => {
                // A linear axis keeps to one unit.
                let alike = if self.scale.is_logarithmic() { &[value] } else { &values[..] };
                clock_unit(alike).show(Time::from_seconds(value), 4)
            }
            Labels::Of(input) => input.show(value),
            Labels::Percent => format::significant(value * 100.0, 6) + "%",
            _ => format::significant(value, 6),
        };
        values.iter().map(|&value| (value, label(value))).collect()
    }

    fn clock_ticks(&self, most: usize) -> Vec<f64> {
        let (low, high) = self.scale.ends();
        if self.scale.is_logarithmic() {
            let gap = 0.75 / most as f64;
            let mut last = f64::NEG_INFINITY;
            let spaced = |&tick: &f64| {
                let clear = self.scale.position(tick) - last >= gap;
                last = if clear { self.scale.position(tick) } else { last };
                clear
            };
            return CLOCK_STEPS
                .into_iter()
                .filter(|tick| (low..=high).contains(tick))
                .filter(spaced)
                .collect();
        }
        let least = (high - low) / most as f64;
        let step = CLOCK_STEPS.into_iter().find(|&step| step >= least).unwrap_or(least);
        (0..=most)
            .map(|index| ((low / step).ceil() + index as f64) * step)
            .filter(|&tick| tick <= high)
            .collect()
    }
}

/// The largest unit of which all these `seconds` are whole numbers.
fn clock_unit(seconds: &[f64]) -> TimeUnit {
    let is_whole = |unit: &TimeUnit| {
        seconds.iter().all(|&seconds| unit.count(Time::from_seconds(seconds)).fract() == 0.0)
    };
    [TimeUnit::Year, TimeUnit::Day, TimeUnit::Hour, TimeUnit::Minute]
        .into_iter()
        .find(is_whole)
        .unwrap_or(TimeUnit::Second)
}
