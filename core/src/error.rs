//! The error for a value that cannot be used.

use alloc::{format, string::String};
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
    /// The name of the field, if the message starts with it.
    label: Option<String>,
    /// The rest of the message.
    message: String,
}

impl InputError {
    pub(crate) fn new(label: &str, key: &str, value: &str, rule: &str) -> Self {
        let value = if value.trim().is_empty() { "empty".into() } else { quoted(value) };
        let message = format!(" ({key}) cannot be {value}: {rule}.");
        Self { key: key.into(), label: Some(label.into()), message }
    }

    pub(crate) fn other(key: &str, message: String) -> Self {
        Self { key: key.into(), label: None, message }
    }

    /// The message, with the field called `label` if it names one.
    pub(crate) fn naming(&self, label: &str) -> String {
        format!("{}{}", if self.label.is_some() { label } else { "" }, self.message)
    }

    /// The link key of the field at fault. It is empty if the fault lies with a link as a whole.
    pub fn key(&self) -> &str {
        &self.key
    }
}

impl fmt::Display for InputError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.label.as_deref().unwrap_or_default(), self.message)
    }
}

impl core::error::Error for InputError {}
