//! Charts as plain data.

use std::sync::Arc;

use sparewise_core::plan::picture::Picture;

use super::{Ink, Point, Ruler};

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
    /// A cluster's racks and trays, and the word for a rack.
    Cluster(Picture, &'static str),
}

#[derive(Clone)]
pub enum Mark {
    Line(Ink, Vec<Point>),
    Dashed(Ink, Vec<Point>),
    /// A filled outline.
    Region(Ink, Vec<Point>),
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
    Image(u32, Arc<[u8]>),
}

impl Chart {
    pub fn plot(x: Ruler, y: Ruler, marks: Vec<Mark>) -> Self {
        Self { drawing: Drawing::Plot { x, y, marks }, legend: Vec::new() }
    }

    pub fn with_legend(mut self, entries: &[(Ink, &str)]) -> Self {
        self.legend.extend(entries.iter().map(|&(ink, name)| (ink, name.into())));
        self
    }
}
