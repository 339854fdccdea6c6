//! Where the answer changes, and what to improve first.

mod contest;
mod levers;
mod map;
mod scout;
mod sweep;
mod tile;

pub use contest::{Contest, Effects, Standing};
pub use levers::{Lever, Levers};
pub use map::Map;
pub use scout::Scout;
pub use sweep::{Crossover, Sweep};
