//! A map as classes of cells, which only need their colours.

use alloc::{vec, vec::Vec};

use super::{Lead, Map};
use crate::math::Scale;
use crate::plan::limits::NEAR_TIE;
use crate::units::format::round;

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

/// The class of a cell in which something trains.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shade {
    /// The index of the best strategy.
    pub winner: u8,
    /// How many of the steps its figure reaches. For [`Colouring::Winner`], it is 1 in a near-tie.
    pub step: u8,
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
            lead.named(goodputs, favourite, total_gpus)
                .map(|winner| Shade { winner: winner as u8, step })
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
