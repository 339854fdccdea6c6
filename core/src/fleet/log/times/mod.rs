//! Times as logs write them: dates, epoch times, plain numbers and durations.

mod clock;
mod dates;
mod durations;
mod survey;
mod zones;

pub use clock::Clock;
pub(super) use clock::{could_be_time, is_open_end, rough_time};
pub use dates::DateOrder;
pub(super) use survey::Survey;
