//! The Sparewise page. It holds no formulas: every figure comes from `sparewise-core`.
//!
//! Imports run one way: `browser` → `state` → `charts` → `widgets` → `views` → `shell`.

mod browser;
mod charts;
mod shell;
mod state;
mod views;
mod widgets;

fn main() {
    browser::crash::report_panics();
    leptos::mount::mount_to_body(shell::Root);
}
