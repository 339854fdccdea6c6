//! Failure and repair figures from an operator's log.
//!
//! A [`LogFile`] is a table with a [`Format`] and columns, which make a [`Mapping`]. Reading the rows
//! by that gives a [`Log`], and each [`Rival`] column that would give another. A [`Summary`] measures a
//! window of it and says what is doubtful, a [`Replay`] holds the model to it, and a
//! [`Backtest`] judges that fit on time that it has not seen.

mod account;
mod backtest;
mod columns;
mod commands;
mod doubts;
mod downtime;
mod error;
mod evidence;
mod filters;
mod formats;
mod guess;
mod history;
mod hosts;
mod import;
mod inputs;
mod ledger;
mod lookalikes;
mod mapping;
mod merging;
mod moments;
mod names;
mod offenders;
mod opening;
mod recent;
mod replay;
mod report;
mod rivals;
mod row;
mod states;
mod summary;
mod times;
mod trend;
mod window;

pub use backtest::{Backtest, Trial};
pub use commands::{COMMANDS, Command};
pub use downtime::Downtime;
pub use error::ImportError;
pub use evidence::{Log, Rival};
pub use history::{History, Period};
pub use mapping::{Filter, Format, Mapping, Role, Roles};
pub use moments::Moments;
pub use offenders::{Offenders, Tally};
pub use opening::LogFile;
pub use replay::{ByMethod, Replay};
pub use report::{BacktestReport, LogReport};
pub use summary::{Summary, Window};
pub use times::{Clock, DateOrder};
pub(crate) use times::{from_epoch, with_day_and_month_swapped, written_date};
pub use trend::Trend;
