//! What keeps names, colours and number formats the same in every view.

mod breakdown;
mod cells;
mod money;
mod strategy;

pub use breakdown::{breakdown_chart, slice_names};
pub use cells::{change, count, days, fine_share, hours, money_change, share, time};
pub use money::MoneyFold;
pub use strategy::{described, strategy_cell, strategy_row};
