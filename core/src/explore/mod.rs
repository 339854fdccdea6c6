//! Where the answer changes, and what to improve first.

mod comparison;
mod levers;
mod map;
mod painting;
mod shades;
mod sweep;
mod tile;
mod winners;

pub use comparison::{Effects, Lead, StrategyComparison};
pub(crate) use levers::moved;
pub use levers::{Lever, Levers};
pub use map::Map;
pub use shades::{Colouring, Shade, Shades};
pub use sweep::{Crossover, Sample, Sweep};
pub use winners::winners_elsewhere;
