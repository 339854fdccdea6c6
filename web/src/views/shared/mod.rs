//! What keeps names, colours and number formats the same in every view.

mod breakdown;
mod cells;
mod money;
mod settings;
mod strategy;

pub use breakdown::Slices;
pub use cells::{change, count, days, fine_share, hours, money_change, share, time};
pub use money::MoneyFold;
pub use settings::settings;
pub use strategy::{described, named, strategy_cell, strategy_row};
