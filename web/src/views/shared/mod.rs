//! What keeps names, colours and number formats the same in every view.

mod breakdown;
mod cells;
mod decided;
mod hosting;
mod money;
mod picture;
mod strategy;

pub use breakdown::Slices;
pub use cells::{
    change, count, days, fine_share, like, money_change, share, slice_share, spanned, time,
};
pub use decided::DecidedView;
pub use hosting::{Hosting, HostingNote, use_hosting};
pub use money::MoneyFold;
pub use picture::picture_chart;
pub use strategy::{named, strategy_cell, strategy_row};
