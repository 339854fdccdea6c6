//! Points and rectangles.

/// A point in the units of the axes.
pub type Point = (f64, f64);

/// A rectangle in CSS pixels.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Area {
    pub left: f64,
    pub top: f64,
    pub right: f64,
    pub bottom: f64,
}

impl Area {
    pub fn around((x, y): Point, width: f64, height: f64) -> Self {
        Self {
            left: x - width / 2.0,
            top: y - height / 2.0,
            right: x + width / 2.0,
            bottom: y + height / 2.0,
        }
    }

    pub fn width(self) -> f64 {
        self.right - self.left
    }

    pub fn height(self) -> f64 {
        self.bottom - self.top
    }

    /// The pixel at a position from (0, 0) at the bottom left to (1, 1) at the top right.
    pub fn at(self, (across, up): Point) -> Point {
        (self.left + across * self.width(), self.bottom - up * self.height())
    }

    /// The inverse of [`Self::at`].
    pub fn position(self, (x, y): Point) -> Point {
        ((x - self.left) / self.width(), (self.bottom - y) / self.height())
    }

    pub fn overlaps(self, other: Self) -> bool {
        self.left < other.right
            && other.left < self.right
            && self.top < other.bottom
            && other.top < self.bottom
    }
}
