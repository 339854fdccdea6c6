//! Why a table gives no log.

use alloc::string::String;
use core::fmt;

use super::Role;
use crate::fleet::ReadError;
use crate::fleet::table::Skipped;
use crate::units::format::quoted;

/// Why a table gives no log yet.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ImportError {
    /// A column that is needed has not been named: what it would hold, and its role.
    NeedsColumn(&'static str, Role),
    /// Dates such as this one can be read in several ways.
    NeedsDateOrder(String),
    /// Dates such as this one can be read in several ways, and the year could come first.
    NeedsYear(String),
    /// Times are plain numbers such as this one.
    NeedsTimeUnit(String),
    /// No row could be used.
    NoOutages(Skipped),
    /// The log cannot be used as it is.
    Refused(ReadError),
}

impl From<ReadError> for ImportError {
    fn from(error: ReadError) -> Self {
        Self::Refused(error)
    }
}

impl fmt::Display for ImportError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NeedsColumn(what, _) => write!(f, "No column was found for {what}."),
            Self::NeedsDateOrder(example) => write!(
                f,
                "In dates such as {}, does the day or the month come first?",
                quoted(example)
            ),
            Self::NeedsYear(example) => write!(
                f,
                "In dates such as {}, does the day, the month or the year come first?",
                quoted(example)
            ),
            Self::NeedsTimeUnit(example) => write!(
                f,
                "Times such as {} are plain numbers. In which unit are they?",
                quoted(example)
            ),
            Self::NoOutages(skipped) => {
                f.write_str("The log holds no outages or failures.")?;
                skipped.lines().try_for_each(|line| write!(f, " {line}."))
            }
            Self::Refused(error) => error.fmt(f),
        }
    }
}

impl core::error::Error for ImportError {}
