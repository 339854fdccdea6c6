//! The decision map: every strategy's goodput over two inputs, refined only where the lead is close.

use alloc::collections::VecDeque;
use alloc::{boxed::Box, vec, vec::Vec};

use super::comparison::TIE;
use super::tile::Tile;
use super::{Lead, StrategyComparison};
use crate::document::{Axis, MapAxes};
use crate::input::Input;
use crate::scenario::{Cluster, Scenario};
use crate::task::{Resumable, Status, Task};

/// Tiles are always split until there are this many along each side, so that no wider region is missed.
const LEAST_TILES: u16 = 32;
/// With this many tiles along each side, interpolation places a plain border well.
const MOST_TILES: u16 = 64;
/// Smooth goodputs are also slow to work out. Their tiles are only split until there are this
/// many along each side, or half as many where one strategy is far ahead.
const SMOOTH_TILES: u16 = 16;
/// How deep a hidden kink is taken to be, as a share of the change in goodput across its tile.
const KINK_DEPTH: f64 = 0.15;
/// Wider tiles than this can hide kinks, where the best number of spares changes.
const SMOOTH_WIDTH: u16 = 4;

/// A square grid of cells, which can be read at any stage: coarse at first, then sharp.
///
/// Tiles are split breadth first. Within a tile, goodputs are interpolated from its corners. A
/// strategy that is out of the running is no longer evaluated, and a tile with no rival is settled.
pub struct Map {
    comparison: StrategyComparison,
    axes: MapAxes,
    size: u16,
    /// The tiles along each side at which splitting stops, if that is short of the cells.
    most_tiles: Option<u16>,
    /// For each cell, one more than its place among the evaluated cells, or zero.
    evaluated: Box<[u32]>,
    /// The goodputs of the evaluated cells, one run of strategies after another.
    goodputs: Vec<f64>,
    /// Who leads in each of them.
    leads: Vec<Lead>,
    /// The whole square, until its corners have been evaluated.
    unborn: Option<Tile>,
    pending: VecDeque<Tile>,
    settled: Vec<Tile>,
    /// The work on the cell that is being evaluated.
    under_way: Option<Resumable<Vec<f64>>>,
}

impl Map {
    /// All of `cluster` that a map with these `axes` depends on. Moving their own inputs leaves it the same.
    ///
    /// Other ranges stay, and are averaged over. But where the doubt that decides, about the tray's MTBF
    /// or the time to repair, lies on the axes, the rest hardly move a border, and stand at their centres.
    pub fn subject(cluster: &Cluster, axes: MapAxes) -> Cluster {
        let inputs = [axes.across.input(), axes.up.input()];
        let shows_doubt = inputs.iter().all(|input| matches!(input, Input::TrayMtbf | Input::Mttr))
            && inputs.iter().any(|input| input.range_in(cluster).is_some());
        let mut scenario =
            Scenario::from(if shows_doubt { cluster.central() } else { cluster.clone() });
        for input in inputs {
            _ = input.set(&mut scenario, input.default_value());
        }
        scenario.cluster
    }

    /// A map of `size` × `size` cells, whose outermost cells lie on the ends of the axes.
    pub fn new(comparison: StrategyComparison, axes: MapAxes, size: u16) -> Self {
        let size = size.max(2);
        let most_tiles = if comparison.is_smooth(&[axes.across, axes.up]) {
            Some(SMOOTH_TILES)
        } else {
            comparison.is_costly().then_some(LEAST_TILES)
        };
        let contenders = ((1_u32 << comparison.strategies().len()) - 1) as u16;
        let evaluated = vec![0; usize::from(size) * usize::from(size)].into();
        Self {
            comparison: if most_tiles.is_some() { comparison.rough() } else { comparison },
            most_tiles,
            axes,
            size,
            evaluated,
            goodputs: Vec::new(),
            leads: Vec::new(),
            unborn: Some(Tile { left: 0, right: size - 1, bottom: 0, top: size - 1, contenders }),
            pending: VecDeque::new(),
            settled: Vec::new(),
            under_way: None,
        }
    }

    /// The cells along each side.
    pub fn size(&self) -> usize {
        self.size.into()
    }

    /// The strategies and the scenario that are mapped.
    pub fn comparison(&self) -> &StrategyComparison {
        &self.comparison
    }

    /// Who leads in each cell that has been evaluated.
    pub fn leads(&self) -> &[Lead] {
        &self.leads
    }

    /// Whether there is anything to read yet.
    pub fn has_tiles(&self) -> bool {
        self.unborn.is_none()
    }

    /// The tiles, which cover it.
    pub(super) fn tiles(&self) -> impl Iterator<Item = Tile> {
        self.settled.iter().chain(&self.pending).copied()
    }

    /// Whether two strategies cross in `tile` as two planes would, with no third, tie or kink.
    fn has_plain_border(&self, tile: Tile) -> bool {
        if tile.contenders.count_ones() != 2 || self.has_one_winner(tile) {
            return false;
        }
        let one = tile.contenders.trailing_zeros() as usize;
        let other = tile.contenders.ilog2() as usize;
        let [a, b, c, d] = self
            .corners(tile)
            .map(|corner| self.shortfall(corner, one) - self.shortfall(corner, other));
        let twist = (a - b - c + d).abs();
        let tilt = (a - d).abs() + (b - c).abs();
        twist < 0.2 * tilt && [a, b, c, d].iter().all(|gap| gap.abs() > 1e-6 * tilt)
    }

    fn has_one_winner(&self, tile: Tile) -> bool {
        let [first, others @ ..] = self.corners(tile).map(|corner| self.leads[corner].winner);
        others.iter().all(|&other| other == first)
    }

    fn index(&self, (column, row): (u16, u16)) -> usize {
        usize::from(row) * self.size() + usize::from(column)
    }

    fn place(&self, cell: (u16, u16)) -> usize {
        self.evaluated[self.index(cell)] as usize - 1
    }

    /// The places of a tile's corners among the evaluated cells.
    pub(super) fn corners(&self, tile: Tile) -> [usize; 4] {
        tile.corners().map(|corner| self.place(corner))
    }

    pub(super) fn goodputs_at(&self, place: usize) -> &[f64] {
        let count = self.comparison.strategies().len();
        &self.goodputs[place * count..][..count]
    }

    fn shortfall(&self, place: usize, strategy: usize) -> f64 {
        self.leads[place].shortfall(self.goodputs_at(place)[strategy])
    }

    fn shortfall_range(&self, corners: [usize; 4], strategy: usize) -> (f64, f64) {
        let shortfalls = corners.map(|corner| self.shortfall(corner, strategy));
        (shortfalls.into_iter().fold(1.0, f64::min), shortfalls.into_iter().fold(0.0, f64::max))
    }

    fn add(&mut self, mut tile: Tile) {
        let width = tile.width();
        let settled = if let Some(tiles) = self.most_tiles {
            width <= (self.size / tiles).max(1)
                || width <= 2 * self.size / tiles && self.drop_laggards(&mut tile)
        } else {
            width == 1
                || width <= self.size / MOST_TILES && self.has_plain_border(tile)
                || width <= self.size / LEAST_TILES && self.drop_laggards(&mut tile)
        };
        if settled { self.settled.push(tile) } else { self.pending.push_back(tile) }
    }

    /// Evaluates the contenders of `parent` at `cell`, or goes on with that after a pause.
    /// The others keep their interpolated shortfall.
    fn evaluate(&mut self, cell: (u16, u16), parent: Tile) -> Status {
        let work = self.under_way.get_or_insert_with(|| {
            let at = |axis: Axis, index: u16| {
                (axis.input(), axis.scale().value(f64::from(index) / f64::from(self.size - 1)))
            };
            let there =
                self.comparison.at(&[at(self.axes.across, cell.0), at(self.axes.up, cell.1)]);
            Resumable::new(async move |_| there.goodputs(|index| parent.has_contender(index)).await)
        });
        work.step();
        let Some(mut goodputs) = work.result.take() else { return Status::Working };
        self.under_way = None;
        let lead = Lead::of(&goodputs);
        for (index, goodput) in goodputs.iter_mut().enumerate() {
            if !parent.has_contender(index) {
                let corners = self.corners(parent).into_iter().zip(parent.weights(cell));
                let shortfall: f64 =
                    corners.map(|(corner, weight)| weight * self.shortfall(corner, index)).sum();
                *goodput = lead.best * (1.0 - shortfall);
            }
        }
        self.goodputs.extend(goodputs);
        self.leads.push(lead);
        let index = self.index(cell);
        self.evaluated[index] = self.leads.len() as u32;
        Status::Done
    }

    /// Drops the strategies that are out of the running in `tile`, and returns whether it is settled.
    ///
    /// One is out when its least shortfall at the corners is safely above the spread of those shortfalls.
    /// A kink midway between the corners shows no spread, and is the deeper the steeper goodput
    /// itself is, so a part of that steepness counts as spread too.
    fn drop_laggards(&self, tile: &mut Tile) -> bool {
        let safety = if tile.width() > SMOOTH_WIDTH { 2.0 } else { 1.0 };
        let corners = self.corners(*tile);
        let mut settled = self.has_one_winner(*tile);
        let best = |corner: usize| self.leads[corners[corner]].best;
        let steepness =
            ((best(0) - best(3)).abs().max((best(1) - best(2)).abs()) / best(0)).min(1.0);
        for rival in 0..self.comparison.strategies().len() {
            if !tile.has_contender(rival) {
                continue;
            }
            let (least, most) = self.shortfall_range(corners, rival);
            if least > TIE + safety * (most - least).max(KINK_DEPTH * steepness) {
                tile.contenders &= !(1 << rival);
            } else {
                // The winner, and any strategy that ties with it, never falls short.
                settled &= most <= TIE;
            }
        }
        settled
    }
}

impl Task for Map {
    fn step(&mut self) -> Status {
        let Some(parent) = self.unborn.or(self.pending.front().copied()) else {
            return Status::Done;
        };
        let tiles = if self.unborn.is_some() {
            [Some(parent), None, None, None]
        } else {
            parent.quarters()
        };
        for tile in tiles.iter().flatten() {
            for &cell in &tile.corners() {
                if self.evaluated[self.index(cell)] == 0
                    && self.evaluate(cell, parent) == Status::Working
                {
                    return Status::Working;
                }
            }
        }
        self.unborn.take().or_else(|| self.pending.pop_front());
        tiles.into_iter().flatten().for_each(|tile| self.add(tile));
        Status::Working
    }

    /// The share of halvings that the widest pending tile has been through.
    fn progress(&self) -> f64 {
        let width = self.unborn.or(self.pending.front().copied()).map_or(1, Tile::width);
        1.0 - libm::log(width.into()) / libm::log(self.size.into())
    }
}
