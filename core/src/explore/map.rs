//! The decision map: every strategy's goodput over two inputs, refined only where the lead is close.

use alloc::collections::VecDeque;
use alloc::{vec, vec::Vec};

use super::{Contest, Standing};
use crate::document::Axis;
use crate::scenario::MAX_STRATEGIES;
use crate::task::{Status, Task};

/// Wider tiles are always split, so that no region wider than this many cells is missed.
const WIDEST_SETTLED: u16 = 16;
/// A tile is settled when each rival's least shortfall at its corners is this many times the
/// spread of those shortfalls.
const SAFETY: f64 = 1.0;

/// A rectangle of cells, edges included. Its four corners have been evaluated.
#[derive(Clone, Copy, Debug)]
struct Tile {
    left: u16,
    right: u16,
    bottom: u16,
    top: u16,
}

/// A square grid of cells, which can be read at any stage: coarse at first, then sharp.
///
/// Tiles are split breadth first. Within a tile, goodputs are interpolated from its corners.
pub struct Map {
    contest: Contest,
    axes: [Axis; 2],
    size: u16,
    /// For each cell, one more than its place among the evaluated cells, or zero.
    evaluated: Vec<u32>,
    /// The goodputs of the evaluated cells, one run of strategies after another.
    goodputs: Vec<f64>,
    pending: VecDeque<Tile>,
    settled: Vec<Tile>,
}

impl Map {
    /// A map of `size` × `size` cells, whose outermost cells lie on the ends of the axes.
    pub fn new(contest: Contest, axes: [Axis; 2], size: u16) -> Self {
        let size = size.max(2);
        let evaluated = vec![0; usize::from(size) * usize::from(size)];
        let mut map = Self {
            contest,
            axes,
            size,
            evaluated,
            goodputs: Vec::new(),
            pending: VecDeque::new(),
            settled: Vec::new(),
        };
        map.add(Tile { left: 0, right: size - 1, bottom: 0, top: size - 1 });
        map
    }

    /// The cells along each side.
    pub fn size(&self) -> usize {
        self.size.into()
    }

    /// The strategies and the scenario that are mapped.
    pub fn contest(&self) -> &Contest {
        &self.contest
    }

    /// The goodputs of every cell that has been evaluated, each in the order of the strategies.
    pub fn samples(&self) -> impl Iterator<Item = &[f64]> {
        self.goodputs.chunks(self.contest.strategies().len().max(1))
    }

    /// Calls `visit` once with each cell's column, its row from the bottom, and its goodputs.
    /// With a `stride` above 1, it visits only the columns and rows that are multiples of it.
    #[inline]
    pub fn for_each_cell(&self, stride: usize, mut visit: impl FnMut(usize, usize, &[f64])) {
        let count = self.contest.strategies().len().min(MAX_STRATEGIES);
        let [mut start, mut slope, mut goodputs] = [[0.0; MAX_STRATEGIES]; 3];
        // A tile leaves its upper edges to its neighbours, if it has any.
        let owned = |low: u16, high: u16| {
            (usize::from(low).next_multiple_of(stride)
                ..usize::from(high) + usize::from(high == self.size - 1))
                .step_by(stride)
        };
        for tile in self.settled.iter().chain(&self.pending) {
            let [low_left, low_right, high_left, high_right] = self.corners(*tile);
            let (per_column, per_row) =
                (1.0 / f64::from(tile.right - tile.left), 1.0 / f64::from(tile.top - tile.bottom));
            for row in owned(tile.bottom, tile.top) {
                let up = (row - usize::from(tile.bottom)) as f64 * per_row;
                for index in 0..count {
                    start[index] = low_left[index] + up * (high_left[index] - low_left[index]);
                    let end = low_right[index] + up * (high_right[index] - low_right[index]);
                    slope[index] = (end - start[index]) * per_column;
                }
                for column in owned(tile.left, tile.right) {
                    let across = f64::from(column as u16 - tile.left);
                    for index in 0..count {
                        goodputs[index] = start[index] + across * slope[index];
                    }
                    visit(column, row, &goodputs[..count]);
                }
            }
        }
    }

    /// The winner of each cell, row by row from the bottom.
    pub fn winners(&self) -> Vec<Option<u8>> {
        let mut winners = vec![None; self.evaluated.len()];
        self.for_each_cell(1, |column, row, goodputs| {
            winners[row * self.size() + column] =
                Standing::of(goodputs).winner.map(|winner| winner as u8);
        });
        winners
    }

    fn corner_cells(&self, tile: Tile) -> [usize; 4] {
        [
            (tile.left, tile.bottom),
            (tile.right, tile.bottom),
            (tile.left, tile.top),
            (tile.right, tile.top),
        ]
        .map(|(column, row)| usize::from(row) * self.size() + usize::from(column))
    }

    fn corners(&self, tile: Tile) -> [&[f64]; 4] {
        let count = self.contest.strategies().len();
        self.corner_cells(tile)
            .map(|cell| &self.goodputs[(self.evaluated[cell] as usize - 1) * count..][..count])
    }

    fn add(&mut self, tile: Tile) {
        for cell in self.corner_cells(tile) {
            if self.evaluated[cell] == 0 {
                let at = |axis: Axis, index: usize| {
                    (axis.input(), axis.scale().value(index as f64 / f64::from(self.size - 1)))
                };
                let settings =
                    [at(self.axes[0], cell % self.size()), at(self.axes[1], cell / self.size())];
                self.contest.move_to(&settings);
                self.evaluated[cell] = 1 + self
                    .goodputs
                    .len()
                    .checked_div(self.contest.strategies().len())
                    .unwrap_or(0) as u32;
                self.goodputs.extend(self.contest.goodputs());
            }
        }
        if self.is_settled(tile) { self.settled.push(tile) } else { self.pending.push_back(tile) }
    }

    fn is_settled(&self, tile: Tile) -> bool {
        match (tile.right - tile.left).max(tile.top - tile.bottom) {
            1 => return true,
            width if width > WIDEST_SETTLED => return false,
            _ => {}
        }
        let corners = self.corners(tile);
        let standings = corners.map(Standing::of);
        let clearly_behind = |rival: usize| {
            let shortfalls =
                [0, 1, 2, 3].map(|corner| standings[corner].shortfall(corners[corner][rival]));
            let (least, most) = shortfalls
                .iter()
                .fold((1.0_f64, 0.0_f64), |(low, high), &gap| (low.min(gap), high.max(gap)));
            least >= SAFETY * (most - least)
        };
        standings.iter().all(|standing| standing.winner == standings[0].winner)
            && (0..corners[0].len()).all(clearly_behind)
    }
}

impl Task for Map {
    fn step(&mut self) -> Status {
        let Some(tile) = self.pending.pop_front() else { return Status::Done };
        let halves = |low: u16, high: u16| {
            [(low, low.midpoint(high)), (low.midpoint(high), high)]
                .into_iter()
                .filter(|(a, b)| a < b)
        };
        for (bottom, top) in halves(tile.bottom, tile.top) {
            for (left, right) in halves(tile.left, tile.right) {
                self.add(Tile { left, right, bottom, top });
            }
        }
        Status::Working
    }

    /// The share of halvings that the widest pending tile has been through.
    fn progress(&self) -> f64 {
        let width = self
            .pending
            .front()
            .map_or(1, |tile| (tile.right - tile.left).max(tile.top - tile.bottom));
        1.0 - libm::log(width.into()) / libm::log(self.size.into())
    }
}
