//! Every strategy's goodput along one input, and where the lead changes.

use alloc::vec::Vec;

use super::{Lead, StrategyComparison};
use crate::document::Axis;
use crate::task::{Status, Task};

const INTERVALS: u32 = 160;
/// Halvings of the interval around a crossover: enough for four digits.
const HALVINGS: u32 = 10;

/// A value at which the best strategy changes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Crossover {
    /// The input's value.
    pub value: f64,
    /// The goodput of the leaders there.
    pub goodput: f64,
    /// The winner just below.
    pub below: Option<usize>,
    /// The winner just above.
    pub above: Option<usize>,
}

/// A sweep of one input from the low end of its axis to the high end.
#[derive(Clone, Debug)]
pub struct Sweep {
    comparison: StrategyComparison,
    /// The input and its range.
    pub axis: Axis,
    /// The values still to evaluate, the lowest last.
    remaining: Vec<f64>,
    /// The crossover that is being narrowed: its two bounds, and the halvings left.
    narrowing: Option<(f64, f64, u32)>,
    /// Each value so far, with the strategies' goodputs.
    pub points: Vec<(f64, Vec<f64>)>,
    /// The crossovers so far, in rising order.
    pub crossovers: Vec<Crossover>,
}

impl Sweep {
    /// A sweep along `axis` that also passes through `current`, if that lies on it.
    pub fn new(comparison: StrategyComparison, axis: Axis, current: Option<f64>) -> Self {
        let mut remaining: Vec<f64> = (0..=INTERVALS)
            .rev()
            .map(|step| axis.scale().value(f64::from(step) / f64::from(INTERVALS)))
            .collect();
        if let Some(current) = current.filter(|&current| axis.contains(current)) {
            remaining.insert(remaining.partition_point(|&value| value > current), current);
        }
        Self {
            comparison,
            axis,
            remaining,
            narrowing: None,
            points: Vec::new(),
            crossovers: Vec::new(),
        }
    }

    /// The nearest crossovers below and above `value`.
    pub fn around(&self, value: f64) -> (Option<&Crossover>, Option<&Crossover>) {
        let (below, above) = self
            .crossovers
            .split_at(self.crossovers.partition_point(|crossover| crossover.value < value));
        (below.last(), above.first())
    }

    fn winner_at_point(&self, from_end: usize) -> Option<usize> {
        Lead::of(&self.points[self.points.len() - 1 - from_end].1).winner
    }
}

impl Task for Sweep {
    fn step(&mut self) -> Status {
        if let Some((low, high, halvings)) = self.narrowing.take() {
            let value = low.midpoint(high);
            self.comparison.move_to(&[(self.axis.input(), value)]);
            let (lead, below, above) =
                (self.comparison.lead(), self.winner_at_point(1), self.winner_at_point(0));
            match halvings {
                0 => {
                    self.crossovers.push(Crossover { value, goodput: lead.best, below, above });
                }
                _ if lead.winner == below => self.narrowing = Some((value, high, halvings - 1)),
                _ => self.narrowing = Some((low, value, halvings - 1)),
            }
            return Status::Working;
        }
        let Some(value) = self.remaining.pop() else { return Status::Done };
        self.comparison.move_to(&[(self.axis.input(), value)]);
        self.points.push((value, self.comparison.goodputs().collect()));
        if let [.., (previous, _), _] = self.points[..]
            && self.winner_at_point(1) != self.winner_at_point(0)
        {
            self.narrowing = Some((previous, value, HALVINGS));
        }
        Status::Working
    }

    fn progress(&self) -> f64 {
        self.points.len() as f64 / (self.points.len() + self.remaining.len()) as f64
    }
}
