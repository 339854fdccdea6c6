//! What the crate's root offers: one function for each thing that the command does.

mod answer;
mod error;
mod explanation;
mod file;
mod inputs;
mod keywords;
mod log;
mod log_options;
#[cfg(feature = "std")]
mod on_disk;
mod parts;
mod plan;
mod run;
mod settings;
mod simulate;
mod sweep;
mod unread;
mod work;

pub use answer::Answer;
pub use error::Error;
pub use explanation::Explanation;
pub use file::File;
pub use inputs::{Field, Preset};
pub use log::read_log;
pub use log_options::{Condition, LogOptions};
pub use parts::add_up_parts;
pub use plan::{decide, explain};
pub use run::{RunOptions, measure_run};
pub use settings::write_settings;
pub use simulate::simulate;
pub use sweep::{Sweep, SweepOptions, SweepRow, sweep};
pub use unread::Question;
pub use work::Work;
