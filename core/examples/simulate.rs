//! Simulates the strategies of a link, and prints their CETT beside the formula's as JSON.
//!
//! `cargo run -p sparewise-core --example simulate -- '#v=1&model=refined&seed=7'`

mod common;

use sparewise_core::{Scenario, simulate};

fn main() -> std::process::ExitCode {
    common::run(|arguments| {
        let [link] = arguments else { return Err("usage: simulate '<link or fragment>'".into()) };
        let simulation = simulate(&Scenario::from_link(link)?).finish()?;
        simulation.notes.iter().for_each(|note| eprintln!("{note}"));
        Ok(simulation.report)
    })
}
