//! Reads every cell of a map, by interpolating within its tiles.

use alloc::vec::Vec;
use core::ops::Range;

use super::Map;
use super::tile::Tile;
use crate::scenario::MAX_STRATEGIES;

impl Map {
    /// Writes the class of every `stride`th cell each way into `cells`, row by row from the top.
    ///
    /// For one runner-up, a class must be a convex set of goodputs. A tile whose corners share both
    /// then has that class throughout.
    pub fn classify<T: Copy + PartialEq>(
        &self,
        stride: usize,
        class: &impl Fn(&[f64]) -> T,
        cells: &mut [T],
    ) {
        let side = self.size().div_ceil(stride);
        let count = self.comparison().strategies().len().min(MAX_STRATEGIES);
        let [mut start, mut slope, mut goodputs] = [[0.0; MAX_STRATEGIES]; 3];
        let kinds: Vec<(T, Option<usize>)> = self
            .leads()
            .iter()
            .enumerate()
            .map(|(place, lead)| {
                let goodputs = self.goodputs_at(place);
                (class(goodputs), goodputs.iter().position(|&goodput| goodput == lead.runner_up))
            })
            .collect();
        for tile in self.tiles() {
            let corners = self.corners(tile);
            let [low_left, low_right, high_left, high_right] =
                corners.map(|at| self.goodputs_at(at));
            let [first, others @ ..] = corners.map(|at| kinds[at]);
            let shared = others.iter().all(|&other| other == first).then_some(first.0);
            let Tile { left, right, bottom, top, .. } = tile;
            let columns = self.owned(left, right, stride);
            for row in self.owned(bottom, top, stride) {
                let run = &mut cells[(side - 1 - row) * side..][columns.clone()];
                if let Some(shared) = shared {
                    run.fill(shared);
                    continue;
                }
                let up = (row * stride - usize::from(bottom)) as f64 / f64::from(top - bottom);
                for index in 0..count {
                    start[index] = low_left[index] + up * (high_left[index] - low_left[index]);
                    let end = low_right[index] + up * (high_right[index] - low_right[index]);
                    slope[index] = (end - start[index]) / f64::from(right - left);
                }
                for (cell, column) in run.iter_mut().zip(columns.clone()) {
                    let across = (column * stride - usize::from(left)) as f64;
                    for index in 0..count {
                        goodputs[index] = start[index] + across * slope[index];
                    }
                    *cell = class(&goodputs[..count]);
                }
            }
        }
    }

    /// A tile's cells along one side, in strides. It leaves its upper edge to its neighbour, if it has one.
    fn owned(&self, low: u16, high: u16, stride: usize) -> Range<usize> {
        let end = usize::from(high) + usize::from(usize::from(high) == self.size() - 1);
        usize::from(low).div_ceil(stride)..end.div_ceil(stride)
    }
}
