//! The page's state: one document, what is derived from it, and where it is kept.

mod address_bar;
mod app;
mod background;
mod bin;
mod control;
mod decided;
mod drafts;
mod focus;
mod library;
mod notices;
mod rest;
mod transfer;
mod workspace;

pub use app::{App, new_edit_id, use_app};
pub use background::Background;
pub use bin::Deleted;
pub use control::Control;
pub use decided::Decided;
pub use focus::Focus;
pub use library::{Collection, Library, StoredItem};
pub use notices::{Action, Notice, Notices};
pub use sparewise_work::{Answer, Freshness, Stage, Timing, Work};
pub use workspace::{Workspace, use_workspace};
