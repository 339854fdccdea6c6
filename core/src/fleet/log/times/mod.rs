//! Times as logs write them: dates, epoch times, plain numbers and durations.

mod clock;
mod dates;
mod durations;
mod survey;
mod zones;

pub use clock::Clock;
pub(crate) use clock::from_epoch;
pub(super) use clock::{could_be_time, is_open_end, rough_time};
pub use dates::DateOrder;
pub(crate) use dates::{with_day_and_month_swapped, written_date};
pub(super) use survey::Survey;
