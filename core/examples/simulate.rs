//! Simulates the strategies of a link, and prints their CETT beside the formula's as JSON.
//!
//! `cargo run -p sparewise-core --example simulate -- '#v=1&model=refined&seed=7'`

mod common;

use sparewise_core::{Scenario, simulate};

fn main() -> std::process::ExitCode {
    common::run(|arguments| {
        let [link] = arguments else { return Err("usage: simulate '<link or fragment>'".into()) };
        let simulation = simulate(&Scenario::from_link(link)?).finish()?.report;
        if simulation.shortened {
            eprintln!("The event budget ran out before the precision was reached.");
        }
        Ok(simulation)
    })
}
