//! Turns a map into pixels, labels and a legend.

use std::sync::Arc;

use sparewise_core::explore::{Colouring, Map, Shade, Shades};
use sparewise_core::units::format::{significant, whole};

use super::subject::MapSubject;
use crate::charts::{Ink, Point};

/// The side of the grid on which labels look for room.
const LABEL_GRID: usize = 48;
/// The name of a region that holds no square of so many cells would cover its neighbours. The legend has it.
const LEAST_ROOM: usize = 3;

pub(super) struct Picture {
    pub(super) side: u32,
    pub(super) pixels: Arc<[u8]>,
    /// Each region's name, at its position from the bottom left.
    pub(super) labels: Vec<(Point, String)>,
    pub(super) legend: Vec<(Ink, String)>,
    /// Whether every cell is final.
    pub(super) sharp: bool,
}

impl Picture {
    /// The picture of `map`. One that is not yet `sharp` has a quarter of the pixels along each side.
    pub(super) fn new(
        map: &Map,
        subject: &MapSubject,
        colouring: Colouring,
        dark: bool,
        sharp: bool,
    ) -> Self {
        let Shades { side, cells, steps } =
            Shades::new(map, colouring, subject.favourite, if sharp { 1 } else { 4 });
        let names = subject.names();
        let step_ink = |step: usize| Ink::Ramp(step * (Ink::RAMP_STEPS - 1) / steps.len().max(1));
        let inks: Vec<Ink> = match colouring {
            Colouring::Winner => (0..names.len())
                .flat_map(|index| [Ink::Strategy(index), Ink::Faint(index)])
                .collect(),
            _ => (0..=steps.len()).map(step_ink).collect(),
        };
        let opaque = |ink: &Ink| {
            let [red, green, blue] = ink.rgb(dark);
            [red, green, blue, 255]
        };
        let colours: Vec<[u8; 4]> = inks.iter().map(opaque).collect();
        let idle = opaque(&Ink::Grid);
        let mut pixels = Vec::with_capacity(cells.len());
        let mut wins = [false; 256];
        for run in cells.chunk_by(|one, next| one == next) {
            wins[usize::from(run[0].map_or(u8::MAX, |shade| shade.winner))] = true;
            let place = |shade: Shade| {
                shade.step + if colouring == Colouring::Winner { 2 * shade.winner } else { 0 }
            };
            pixels.resize(
                pixels.len() + run.len(),
                run[0].map_or(idle, |shade| colours[usize::from(place(shade))]),
            );
        }
        let winner_at = |at: usize| cells[at].map(|shade| shade.winner);
        if sharp && colouring != Colouring::Winner {
            outline(&mut pixels, &winner_at, side);
        }
        let present = || (0..names.len()).filter(|&index| wins[index]);
        let mut legend: Vec<(Ink, String)> = match colouring {
            Colouring::Winner => {
                let pale = present()
                    .next()
                    .map(|index| (Ink::Faint(index), "Faded: a near-tie, within 0.5%".into()));
                present()
                    .map(|index| (Ink::Strategy(index), names[index].clone()))
                    .chain(pale)
                    .collect()
            }
            Colouring::Goodput => ranges("Goodput, in GPUs:".into(), &steps, &inks, whole),
            Colouring::Margin => {
                ranges("The winner's margin:".into(), &steps, &inks, short_percent)
            }
            Colouring::Loss(kept) => ranges(
                format!("Loss from keeping {}:", names.get(kept).map_or("", String::as_str)),
                &steps,
                &inks,
                short_percent,
            ),
        };
        legend.extend(wins[usize::from(u8::MAX)].then(|| (Ink::Grid, "Nothing trains".into())));
        let labels = present()
            .filter(|_| names.len() > 1)
            .filter_map(|index| {
                Some((roomiest(&winner_at, side, index as u8)?, names[index].clone()))
            })
            .collect();
        Self { side: side as u32, pixels: pixels.as_flattened().into(), labels, legend, sharp }
    }
}

fn short_percent(share: f64) -> String {
    significant(share * 100.0, 3) + "%"
}

/// The legend of a sequential scale.
fn ranges(
    title: String,
    steps: &[f64],
    inks: &[Ink],
    show: fn(f64) -> String,
) -> Vec<(Ink, String)> {
    let below = steps.first().map(|&first| format!("under {}", show(first)));
    let names = below.into_iter().chain(steps.iter().map(|&step| format!("from {}", show(step))));
    [(Ink::Paper, title)].into_iter().chain(inks.iter().copied().zip(names)).collect()
}

/// Draws the borders between regions, where the colours show something else.
fn outline(pixels: &mut [[u8; 4]], winner_at: &impl Fn(usize) -> Option<u8>, side: usize) {
    for (at, pixel) in pixels.iter_mut().enumerate().skip(side) {
        if winner_at(at) != winner_at(at - side)
            || at % side > 0 && winner_at(at) != winner_at(at - 1)
        {
            // Black on the light half of the ramp, and white on the dark half.
            let tone = if pixel[1] > 160 { 0 } else { 255 };
            *pixel = [tone, tone, tone, 255];
        }
    }
}

/// The centre of the largest square that `winner` holds, if that is roomy enough. Along a band, it is the middle one.
fn roomiest(winner_at: &impl Fn(usize) -> Option<u8>, side: usize, winner: u8) -> Option<Point> {
    let mut squares = [[0_usize; LABEL_GRID + 1]; LABEL_GRID + 1];
    let sample = |index: usize| (2 * index + 1) * side / (2 * LABEL_GRID);
    let mut largest = LEAST_ROOM;
    let mut ends = Vec::new();
    for (row, column) in
        (0..LABEL_GRID * LABEL_GRID).map(|cell| (cell / LABEL_GRID, cell % LABEL_GRID))
    {
        if winner_at(sample(row) * side + sample(column)) == Some(winner) {
            let size = 1 + squares[row][column]
                .min(squares[row][column + 1])
                .min(squares[row + 1][column]);
            squares[row + 1][column + 1] = size;
            if size > largest {
                largest = size;
                ends.clear();
            }
            if size == largest {
                ends.push((row + 1, column + 1));
            }
        }
    }
    let centre = |end: usize| (end as f64 - largest as f64 / 2.0) / LABEL_GRID as f64;
    ends.get(ends.len() / 2).map(|&(row, column)| (centre(column), 1.0 - centre(row)))
}
