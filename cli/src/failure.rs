//! Why a command prints nothing.

use std::io;

use sparewise_core::{Error, InputError};

/// The message for standard error.
pub struct Failure(pub String);

impl Failure {
    pub fn new(message: &str) -> Self {
        Self(message.into())
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self(error.with_flag())
    }
}

impl From<InputError> for Failure {
    fn from(error: InputError) -> Self {
        Self(error.to_string())
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self(error.to_string())
    }
}
