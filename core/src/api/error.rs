//! Why a question has no answer.

use alloc::format;
use alloc::string::{String, ToString};
use core::fmt;

use crate::error::InputError;
use crate::fleet::ReadError;

/// Why there is no answer, and what would give one.
///
/// ```
/// # use sparewise_core::{File, LogOptions, read_log};
/// let log = File::new("log.csv", "node,start,end\na,1,2\nb,3,5\n");
/// let error = read_log(&[log], &LogOptions::default()).finish().unwrap_err();
/// assert_eq!(error.key(), Some("time_unit"));
/// assert!(error.to_string().ends_with("Say so with time_unit."));
/// assert!(error.with_flag().ends_with("Say so with --time-unit."));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(Cause);

#[derive(Clone, Debug, PartialEq, Eq)]
enum Cause {
    Input(InputError),
    /// The message names an option, whose `key` stands between its two parts.
    Option {
        before: String,
        key: &'static str,
        after: String,
    },
    /// The message is about the option `key`, and does not name it.
    About {
        key: &'static str,
        message: String,
    },
    Other(String),
}

impl Error {
    pub(super) fn new(message: impl Into<String>) -> Self {
        Self(Cause::Other(message.into()))
    }

    /// One whose message is `before`, the option's `key`, and `after`.
    pub(super) fn naming(before: &str, key: &'static str, after: &str) -> Self {
        Self(Cause::Option { before: before.into(), key, after: after.into() })
    }

    /// One whose `message` is about the option `key`.
    pub(super) fn about(key: &'static str, message: &impl ToString) -> Self {
        Self(Cause::About { key, message: message.to_string() })
    }

    /// Refuses `text` as the value of the option `key`, by this `rule`.
    pub(super) fn refusing(key: &'static str, text: &str, rule: &str) -> Self {
        Self::naming("", key, &format!(" cannot be “{text}”: {rule}."))
    }

    /// The key of the input or the option that is wrong or missing, if the fault lies with one.
    pub fn key(&self) -> Option<&str> {
        match &self.0 {
            Cause::Input(error) => Some(error.key()).filter(|key| !key.is_empty()),
            Cause::Option { key, .. } | Cause::About { key, .. } => Some(key),
            Cause::Other(_) => None,
        }
    }

    /// The message for a command line, where an option is a flag.
    pub fn with_flag(&self) -> String {
        match &self.0 {
            Cause::Option { before, key, after } => {
                format!("{before}--{}{after}", key.replace('_', "-"))
            }
            _ => self.to_string(),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Cause::Input(error) => error.fmt(f),
            Cause::Option { before, key, after } => write!(f, "{before}{key}{after}"),
            Cause::About { message, .. } | Cause::Other(message) => f.write_str(message),
        }
    }
}

impl core::error::Error for Error {}

impl From<InputError> for Error {
    fn from(error: InputError) -> Self {
        Self(Cause::Input(error))
    }
}

#[doc(hidden)]
impl From<ReadError> for Error {
    fn from(error: ReadError) -> Self {
        Self::new(error.to_string())
    }
}
