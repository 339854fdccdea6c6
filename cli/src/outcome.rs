//! What every command returns.

use std::error::Error;

/// What a command prints, or why it cannot. Nothing is printed until it is whole.
pub type Outcome = Result<String, Box<dyn Error>>;
