//! Failure rates from what operators have: counts of failures, parts lists and outage logs.

pub mod files;
pub mod log;
mod observation;
pub mod parts;
pub mod table;

use alloc::string::String;
use core::fmt;

pub use observation::{Observation, job_survival};

/// Why a file cannot be used, and what to do about it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ReadError(String);

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl From<String> for ReadError {
    fn from(message: String) -> Self {
        Self(message)
    }
}

impl core::error::Error for ReadError {}
