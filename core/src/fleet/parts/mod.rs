//! A node's and a cluster's failure rate, from a list of their parts.

mod list;
mod reading;
mod report;
mod units;

pub use list::{Part, PartScope, PartsList, Size};
pub use reading::MAX_FILE_BYTES;
pub use report::PartsReport;
