//! A map as classes of cells, which only need their colours.

use alloc::{vec, vec::Vec};
use core::num::NonZeroU8;

use super::{Lead, Map};
use crate::math::Scale;
use crate::units::format::round;

/// A lead below this share is a near-tie.
const NEAR_TIE: f64 = 0.005;
/// The shares at which margin and loss change class.
const SHARE_STEPS: [f64; 6] = [0.001, NEAR_TIE, 0.01, 0.02, 0.05, 0.1];

/// What the classes show.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Colouring {
    /// The winner, and whether it is a near-tie.
    Winner,
    /// The best goodput.
    Goodput,
    /// The winner's lead.
    Margin,
    /// The loss from keeping the strategy at this index.
    Loss(usize),
}

/// The class of a cell in which something trains. It is one byte, also in an `Option`, so that runs of cells fill quickly.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shade(NonZeroU8);

impl Shade {
    const STEPS: u8 = (SHARE_STEPS.len() as u8 + 1).next_power_of_two();

    fn new(winner: usize, step: u8) -> Self {
        Self(NonZeroU8::MIN.saturating_add(winner as u8 * Self::STEPS + step))
    }

    /// The index of the best strategy.
    pub fn winner(self) -> u8 {
        (self.0.get() - 1) / Self::STEPS
    }

    /// How many of the steps its figure reaches. For [`Colouring::Winner`], it is 1 in a near-tie.
    pub fn step(self) -> u8 {
        (self.0.get() - 1) % Self::STEPS
    }
}

/// A square of cells.
pub struct Shades {
    /// The cells along each side.
    pub side: usize,
    /// Row by row, from the top.
    pub cells: Vec<Option<Shade>>,
    /// The figures at which the class changes.
    pub steps: Vec<f64>,
}

impl Shades {
    /// Every `stride`th cell of `map` each way. Where strategies tie, the `favourite` is the winner.
    pub fn new(map: &Map, colouring: Colouring, favourite: Option<usize>, stride: usize) -> Self {
        let side = map.size().div_ceil(stride);
        let total_gpus = map.comparison().total_gpus();
        let steps =
            if colouring == Colouring::Goodput { goodput_steps(map) } else { SHARE_STEPS.into() };
        let step_of = |value: f64| steps.iter().filter(|&&step| value >= step).count() as u8;
        let shade = |goodputs: &[f64]| {
            let lead = Lead::of(goodputs);
            let step = match colouring {
                Colouring::Winner => u8::from(lead.runner_up > lead.best * (1.0 - NEAR_TIE)),
                Colouring::Goodput => step_of(lead.best),
                Colouring::Margin => step_of(lead.shortfall(lead.runner_up)),
                Colouring::Loss(kept) => {
                    step_of(lead.shortfall(goodputs.get(kept).copied().unwrap_or(0.0)))
                }
            };
            lead.named(goodputs, favourite, total_gpus).map(|winner| Shade::new(winner, step))
        };
        let mut cells = vec![None; side * side];
        map.classify(stride, &shade, &mut cells);
        Self { side, cells, steps }
    }
}

fn goodput_steps(map: &Map) -> Vec<f64> {
    let bests = map.leads().iter().map(|lead| lead.best);
    let (low, high) =
        bests.fold((f64::INFINITY, 0.0_f64), |(low, high), best| (low.min(best), high.max(best)));
    let scale = Scale::linear(low, high);
    let count = SHARE_STEPS.len() + 1;
    let mut steps: Vec<f64> =
        (1..count).map(|step| round(scale.value(step as f64 / count as f64), 3)).collect();
    steps.dedup();
    steps
}
