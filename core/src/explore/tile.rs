//! The rectangles into which a map is split.

/// A rectangle of cells, edges included. Its four corners have been evaluated.
#[derive(Clone, Copy, Debug)]
pub(super) struct Tile {
    pub(super) left: u16,
    pub(super) right: u16,
    pub(super) bottom: u16,
    pub(super) top: u16,
    /// One bit for each strategy that may lead somewhere in it.
    pub(super) contenders: u16,
}

impl Tile {
    pub(super) fn width(self) -> u16 {
        (self.right - self.left).max(self.top - self.bottom)
    }

    pub(super) fn has_contender(self, strategy: usize) -> bool {
        self.contenders >> strategy & 1 == 1
    }

    /// The columns and rows of its corners: the lower two, then the upper two.
    pub(super) fn corners(self) -> [(u16, u16); 4] {
        [
            (self.left, self.bottom),
            (self.right, self.bottom),
            (self.left, self.top),
            (self.right, self.top),
        ]
    }

    /// Its halves each way, but for those that would have no width.
    pub(super) fn quarters(self) -> [Option<Self>; 4] {
        let column = self.left.midpoint(self.right);
        let row = self.bottom.midpoint(self.top);
        let tiles = [
            Self { right: column, top: row, ..self },
            Self { left: column, top: row, ..self },
            Self { right: column, bottom: row, ..self },
            Self { left: column, bottom: row, ..self },
        ];
        tiles.map(|tile| (tile.left < tile.right && tile.bottom < tile.top).then_some(tile))
    }

    /// The weight of each corner at a cell.
    pub(super) fn weights(self, (column, row): (u16, u16)) -> [f64; 4] {
        let across = f64::from(column - self.left) / f64::from(self.right - self.left);
        let up = f64::from(row - self.bottom) / f64::from(self.top - self.bottom);
        [(1.0 - across) * (1.0 - up), across * (1.0 - up), (1.0 - across) * up, across * up]
    }
}
