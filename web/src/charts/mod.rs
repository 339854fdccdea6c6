//! Charts as plain data, and their drawing on a canvas through plotters.

mod bars;
mod chart;
mod cluster;
mod drawing;
mod geometry;
pub mod image;
mod ink;
mod painter;
mod plot;
mod ruler;

pub use chart::{Chart, Drawing, Mark};
pub use cluster::ink as ink_of_use;
pub use geometry::{Area, Point};
pub use ink::{Ink, Rgb};
pub use painter::Painter;
pub use ruler::{Labels, Ruler};
