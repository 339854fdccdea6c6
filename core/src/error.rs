//! The error for a value that cannot be used.

use alloc::string::String;
use core::fmt;

use crate::units::format::quoted;

/// A value that was refused: the field, the value and the rule that it broke.
///
/// ```
/// # use sparewise_core::Scenario;
/// let error = Scenario::default().set("zones", "0").unwrap_err();
/// assert_eq!(error.key(), "zones");
/// assert_eq!(error.to_string(), "Zones (zones) cannot be “0”: it must be a whole number from 1 to 10,000.");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct InputError {
    key: String,
    message: String,
}

impl InputError {
    pub(crate) fn new(label: &str, key: &str, value: &str, rule: &str) -> Self {
        let value = if value.trim().is_empty() { "empty".into() } else { quoted(value) };
        Self::other(key, alloc::format!("{label} ({key}) cannot be {value}: {rule}."))
    }

    pub(crate) fn other(key: &str, message: String) -> Self {
        Self { key: key.into(), message }
    }

    /// The link key of the field at fault. It is empty if the fault lies with a link as a whole.
    pub fn key(&self) -> &str {
        &self.key
    }
}

impl fmt::Display for InputError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl core::error::Error for InputError {}
