//! Prints the plan of a link as JSON.
//!
//! `cargo run -p sparewise-core --example plan -- '#v=1&mttr=8h'`

mod common;

use sparewise_core::{Plan, Scenario};

fn main() -> std::process::ExitCode {
    common::run(|arguments| match arguments {
        [link] => Ok(Plan::new(&Scenario::from_link(link)?)),
        _ => Err("usage: plan '<link or fragment>'".into()),
    })
}
