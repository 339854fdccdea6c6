//! Why a table gives no log.

use alloc::string::String;
use core::fmt;

use crate::fleet::table::Skipped;
use crate::units::format::quoted;

/// Why a table gives no log yet.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ImportError {
    /// A column that is needed has not been named.
    NeedsColumn(&'static str),
    /// Dates such as this one can be read both ways.
    NeedsDateOrder(String),
    /// Times are plain numbers such as this one.
    NeedsTimeUnit(String),
    /// No row could be used.
    NoOutages(Skipped),
}

impl fmt::Display for ImportError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NeedsColumn(what) => write!(f, "No column was found for {what}."),
            Self::NeedsDateOrder(example) => write!(
                f,
                "In dates such as {}, does the day or the month come first?",
                quoted(example)
            ),
            Self::NeedsTimeUnit(example) => write!(
                f,
                "Times such as {} are plain numbers. In which unit are they?",
                quoted(example)
            ),
            Self::NoOutages(skipped) => {
                f.write_str("The log holds no outages.")?;
                skipped.lines().try_for_each(|line| write!(f, " {line}."))
            }
        }
    }
}

impl core::error::Error for ImportError {}
