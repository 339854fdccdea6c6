//! The browser's capabilities, one to a file, each with its way of failing.

pub mod address;
pub mod anchor;
pub mod clipboard;
pub mod crash;
pub mod download;
pub mod events;
pub mod files;
pub mod focus;
pub mod frame;
pub mod scheduler;
pub mod sight;
pub mod size;
pub mod storage;
pub mod theme;
pub mod time;
