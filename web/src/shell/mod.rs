//! Everything around the views: the header, the scenario panel, dialogs, and the embedded panel.

mod embed;
mod header;
mod name;
mod page;
mod panel;
mod presets;
mod root;
mod saving;
mod sharing;
mod snippet;
mod strategies;
mod warnings;

pub use root::Root;
