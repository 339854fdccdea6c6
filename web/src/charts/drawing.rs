//! Hands a chart to the code that draws its kind.

use super::{Area, Chart, Drawing, Painter, bars, cluster, plot};

impl Chart {
    /// Draws into `area`, and returns the part of it that the axes enclose.
    pub fn draw(&self, painter: &Painter, area: Area) -> Area {
        match &self.drawing {
            Drawing::Plot { x, y, marks } => plot::draw(painter, area, x, y, marks),
            Drawing::Bars(rows) => bars::draw(painter, area, rows),
            Drawing::Cluster(picture, rack) => cluster::draw(painter, area, picture, rack),
        }
    }
}
