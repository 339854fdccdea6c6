//! Charts as plain data, and their drawing on a canvas through plotters.

mod bars;
pub mod image;
mod ink;
mod painter;
mod plot;
mod ruler;

use std::sync::Arc;

pub use ink::{Ink, Rgb};
pub use painter::{Area, Painter};
pub use ruler::{Labels, Ruler};

/// A point in the units of the axes.
pub type Point = (f64, f64);

/// A drawing and its legend.
#[derive(Clone)]
pub struct Chart {
    pub drawing: Drawing,
    /// An entry in [`Ink::Paper`] has no swatch; its text shows the mark.
    pub legend: Vec<(Ink, String)>,
}

#[derive(Clone)]
pub enum Drawing {
    /// Marks on two axes, painted in order.
    Plot { x: Ruler, y: Ruler, marks: Vec<Mark> },
    /// Named rows, each divided into shares that sum to 1.
    Bars(Vec<(String, Vec<(Ink, f64)>)>),
}

#[derive(Clone)]
pub enum Mark {
    Line(Ink, Vec<Point>),
    Dashed(Ink, Vec<Point>),
    Dot(Ink, Point),
    Ring(Ink, Point),
    /// A dot, with a bar of this half-height.
    Interval(Ink, Point, f64),
    /// A filled rectangle between two corners.
    Block(Ink, Point, Point),
    /// A labelled line across the plot, at this x.
    Upright(f64, String),
    /// Text beside a point. It moves to stay clear of other text, or is left out.
    Note(Point, String),
    /// Text on a point.
    Tag(Point, String),
    /// A square image of this many pixels a side, in RGBA from the top, that fills the plot.
    Field(u32, Arc<[u8]>),
}

impl Chart {
    pub fn plot(x: Ruler, y: Ruler, marks: Vec<Mark>) -> Self {
        Self { drawing: Drawing::Plot { x, y, marks }, legend: Vec::new() }
    }

    pub fn with_legend(mut self, entries: &[(Ink, &str)]) -> Self {
        self.legend.extend(entries.iter().map(|&(ink, name)| (ink, name.into())));
        self
    }

    /// Draws into `area`, and returns the part of it that the axes enclose.
    pub fn draw(&self, painter: &Painter, area: Area) -> Area {
        match &self.drawing {
            Drawing::Plot { x, y, marks } => plot::draw(painter, area, x, y, marks),
            Drawing::Bars(rows) => bars::draw(painter, area, rows),
        }
    }
}
