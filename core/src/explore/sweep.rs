//! Every strategy's goodput along one input, and where the lead changes.

use alloc::vec::Vec;

use super::{Lead, StrategyComparison};
use crate::document::Axis;
use crate::math::rank;
use crate::pace::pause;
use crate::plan::Decision;

/// Enough for a smooth line across a wide chart.
const INTERVALS: u32 = 160;
/// Means over ranges are smoother, and slow to work out.
const RANGED_INTERVALS: u32 = 16;
/// Halvings of the interval around a crossover: enough for four digits, and half as many for the two that ranges support.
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

/// One value of the input.
#[derive(Clone, Debug, PartialEq)]
pub struct Sample {
    /// The value.
    pub value: f64,
    /// Each strategy's goodput there.
    pub goodputs: Vec<f64>,
    /// The goodput of the decision, with its spares and periods kept.
    pub planned: f64,
    /// The spare blocks that are best there, if there is only one strategy and it can run.
    pub spares: Option<u32>,
}

/// A change of lead that is known to lie between two values.
#[derive(Clone, Copy, Debug)]
struct Bracket {
    /// A value at which `holder` still leads, and one at which `taker` does.
    held: f64,
    taken: f64,
    holder: Option<usize>,
    taker: Option<usize>,
    /// Whether the holder is clearly ahead somewhere. If not, the change is where the tie ends.
    is_crossing: bool,
}

/// A sweep of one input from the low end of its axis to the high end.
///
/// A tie is no change of lead: a strategy keeps the lead, outwards from the scenario's own value,
/// until another is [clearly](Lead::ties) ahead.
#[derive(Clone, Debug)]
pub struct Sweep {
    comparison: StrategyComparison,
    axis: Axis,
    /// The values, in rising order.
    pub samples: Vec<Sample>,
    /// The crossovers, in rising order.
    pub crossovers: Vec<Crossover>,
}

impl Sweep {
    /// A sweep along `axis` that also passes through `current`, if that lies on it. The strategies of
    /// `decision` are the first of those compared, and its best leads there in a tie.
    pub async fn new(
        comparison: StrategyComparison,
        axis: Axis,
        current: Option<f64>,
        decision: &Decision,
    ) -> Self {
        let intervals = if comparison.is_averaged(&[axis]) { RANGED_INTERVALS } else { INTERVALS };
        let mut values: Vec<f64> = (0..=intervals)
            .map(|step| axis.scale().value(f64::from(step) / f64::from(intervals)))
            .collect();
        let current = current.filter(|&current| axis.contains(current));
        if let Some(current) = current {
            values.insert(values.partition_point(|&value| value < current), current);
        }
        let mut sweep = Self { comparison, axis, samples: Vec::new(), crossovers: Vec::new() };
        for value in values {
            let goodputs = sweep.goodputs_at(value).await;
            let there = sweep.comparison.at(&[(axis.input(), value)]);
            let planned = match decision.best() {
                Some((best, _)) => there.goodput_keeping(best).await,
                None => 0.0,
            };
            sweep.samples.push(Sample {
                value,
                goodputs,
                planned,
                spares: there.lone_spares().await,
            });
        }
        for bracket in sweep.brackets(current.map(|current| (current, decision.best))) {
            let crossover = sweep.narrow(bracket).await;
            sweep.crossovers.push(crossover);
        }
        rank(&mut sweep.crossovers, |crossover| -crossover.value);
        sweep
    }

    /// The nearest crossovers below and above `value`.
    pub fn around(&self, value: f64) -> (Option<&Crossover>, Option<&Crossover>) {
        let (below, above) = self
            .crossovers
            .split_at(self.crossovers.partition_point(|crossover| crossover.value < value));
        (below.last(), above.first())
    }

    /// The best spares of a lone strategy at `value`, and the lowest and highest sample around it with the same.
    pub fn steady_spares(&self, value: f64) -> Option<(u32, f64, f64)> {
        let mut runs = self.samples.chunk_by(|one, next| one.spares == next.spares);
        let run = runs.find(|run| run.iter().any(|sample| sample.value == value))?;
        Some((run.first()?.spares?, run.first()?.value, run.last()?.value))
    }

    async fn goodputs_at(&self, value: f64) -> Vec<f64> {
        pause().await;
        self.comparison.at(&[(self.axis.input(), value)]).goodputs(|_| true).await
    }

    /// Finds the changes of lead, walking up and down from the scenario's own value.
    fn brackets(&self, start: Option<(f64, Option<usize>)>) -> Vec<Bracket> {
        let (start, best) = start.unwrap_or((self.samples[0].value, None));
        let from = self.samples.partition_point(|sample| sample.value < start);
        let first = self.lead(&self.samples[from].goodputs, best);
        let up = self.samples[from..].iter();
        let down = self.samples[..=from].iter().rev();
        [self.walk(&up.collect::<Vec<_>>(), first), self.walk(&down.collect::<Vec<_>>(), first)]
            .concat()
    }

    fn walk(&self, path: &[&Sample], mut holder: Option<usize>) -> Vec<Bracket> {
        let mut brackets = Vec::new();
        let mut since = 0;
        for (index, sample) in path.iter().enumerate().skip(1) {
            let taker = self.lead(&sample.goodputs, holder);
            if taker == holder {
                continue;
            }
            let pair = holder.zip(taker);
            let is_ahead = |sample: &Sample, (one, other): (usize, usize)| {
                let lead = Lead::of(&[sample.goodputs[one], sample.goodputs[other]]);
                !lead.ties(sample.goodputs[other], self.comparison.total_gpus())
            };
            let crossing =
                pair.filter(|&pair| self.samples.iter().any(|sample| is_ahead(sample, pair)));
            let last_level = |(one, other): (usize, usize)| {
                (since..index).rfind(|&at| path[at].goodputs[one] >= path[at].goodputs[other])
            };
            let held = crossing.and_then(last_level);
            let last = held.unwrap_or(index - 1);
            brackets.push(Bracket {
                held: path[last].value,
                taken: path[last + 1].value,
                holder,
                taker,
                is_crossing: held.is_some(),
            });
            holder = taker;
            since = index;
        }
        brackets
    }

    /// Who leads among `goodputs`, if `holder` did until now.
    fn lead(&self, goodputs: &[f64], holder: Option<usize>) -> Option<usize> {
        let lead = Lead::of(goodputs);
        let holds = |&holder: &usize| lead.ties(goodputs[holder], self.comparison.total_gpus());
        lead.winner.map(|winner| holder.filter(holds).unwrap_or(winner))
    }

    async fn narrow(
        &self,
        Bracket { mut held, mut taken, holder, taker, is_crossing }: Bracket,
    ) -> Crossover {
        let is_averaged = self.comparison.is_averaged(&[self.axis]);
        for _ in 0..if is_averaged { HALVINGS / 2 } else { HALVINGS } {
            let value = held.midpoint(taken);
            let goodputs = self.goodputs_at(value).await;
            let still_holds = match holder.zip(taker) {
                Some((holder, taker)) if is_crossing => goodputs[holder] >= goodputs[taker],
                _ => self.lead(&goodputs, holder) == holder,
            };
            if still_holds { held = value } else { taken = value }
        }
        let value = held.midpoint(taken);
        let (below, above) = if held < taken { (holder, taker) } else { (taker, holder) };
        Crossover { value, goodput: Lead::of(&self.goodputs_at(value).await).best, below, above }
    }
}
