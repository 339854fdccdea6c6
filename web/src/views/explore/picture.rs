//! Turns a map into pixels, labels and a legend.

use std::sync::Arc;

use sparewise_core::explore::{Lead, Map};
use sparewise_core::math::Scale;
use sparewise_core::units::format::{round, significant, whole};

use super::subject::MapSubject;
use crate::charts::{Ink, Point, Rgb};

/// A lead below this share is shown as a near-tie.
const NEAR_TIE: f64 = 0.005;
/// The shares at which margin and loss change colour.
const SHARE_STEPS: [f64; 6] = [0.001, NEAR_TIE, 0.01, 0.02, 0.05, 0.1];
/// The side of the grid on which labels look for room.
const LABEL_GRID: usize = 48;

/// What the colours show.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Colouring {
    Winner,
    Goodput,
    Margin,
    /// The loss from keeping the strategy at this index.
    Loss(usize),
}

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
        let stride = if sharp { 1 } else { 4 };
        let side = map.size().div_ceil(stride);
        let (names, total_gpus) = (subject.names(), map.comparison().total_gpus());
        let steps =
            if colouring == Colouring::Goodput { goodput_steps(map) } else { SHARE_STEPS.into() };
        let step_ink = |step: usize| Ink::Ramp(step * (Ink::RAMP_STEPS - 1) / steps.len().max(1));
        let inks: Vec<Ink> = match colouring {
            Colouring::Winner => (0..names.len())
                .flat_map(|index| [Ink::Strategy(index), Ink::Faint(index)])
                .collect(),
            _ => (0..=steps.len()).map(step_ink).collect(),
        };
        let (colours, idle): (Vec<Rgb>, Rgb) =
            (inks.iter().map(|ink| ink.rgb(dark)).collect(), Ink::Grid.rgb(dark));

        let (mut pixels, mut winners) = (vec![[255_u8; 4]; side * side], vec![None; side * side]);
        map.for_each_cell(stride, |column, row, goodputs| {
            let lead = Lead::of(goodputs);
            let step_of = |value: f64| steps.iter().filter(|&&step| value >= step).count();
            let winner = lead.named(goodputs, subject.favourite, total_gpus);
            let shade = winner.map(|winner| match colouring {
                Colouring::Winner => {
                    2 * winner + usize::from(lead.runner_up > lead.best * (1.0 - NEAR_TIE))
                }
                Colouring::Goodput => step_of(lead.best),
                Colouring::Margin => step_of(lead.shortfall(lead.runner_up)),
                Colouring::Loss(kept) => {
                    step_of(lead.shortfall(goodputs.get(kept).copied().unwrap_or(0.0)))
                }
            });
            let [red, green, blue] = shade.map_or(idle, |shade| colours[shade]);
            let at = if sharp {
                (side - 1 - row) * side + column
            } else {
                (side - 1 - row / 4) * side + column / 4
            };
            (pixels[at], winners[at]) =
                ([red, green, blue, 255], winner.map(|winner| winner as u8));
        });
        if sharp && colouring != Colouring::Winner {
            outline(&mut pixels, &winners, side);
        }

        let mut wins = [false; 256];
        for winner in &winners {
            wins[usize::from(winner.unwrap_or(u8::MAX))] = true;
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
                Some((roomiest(&winners, side, index as u8)?, names[index].clone()))
            })
            .collect();
        Self { side: side as u32, pixels: pixels.as_flattened().into(), labels, legend, sharp }
    }
}

fn goodput_steps(map: &Map) -> Vec<f64> {
    let bests = map.leads().iter().map(|lead| lead.best);
    let (low, high) =
        bests.fold((f64::INFINITY, 0.0_f64), |(low, high), best| (low.min(best), high.max(best)));
    let scale = Scale::linear(low, high);
    let mut steps: Vec<f64> = (1..Ink::RAMP_STEPS)
        .map(|step| round(scale.value(step as f64 / Ink::RAMP_STEPS as f64), 3))
        .collect();
    steps.dedup();
    steps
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
fn outline(pixels: &mut [[u8; 4]], winners: &[Option<u8>], side: usize) {
    for at in side..pixels.len() {
        if winners[at] != winners[at - side] || at % side > 0 && winners[at] != winners[at - 1] {
            // Black on the light half of the ramp, and white on the dark half.
            let tone = if pixels[at][1] > 160 { 0 } else { 255 };
            pixels[at] = [tone, tone, tone, 255];
        }
    }
}

/// The centre of the largest square that `winner` holds, if it holds one of any size.
fn roomiest(winners: &[Option<u8>], side: usize, winner: u8) -> Option<Point> {
    let mut squares = [[0_usize; LABEL_GRID + 1]; LABEL_GRID + 1];
    let sample = |index: usize| (2 * index + 1) * side / (2 * LABEL_GRID);
    let mut best = (0, 0, 0);
    for (row, column) in
        (0..LABEL_GRID * LABEL_GRID).map(|cell| (cell / LABEL_GRID, cell % LABEL_GRID))
    {
        if winners[sample(row) * side + sample(column)] == Some(winner) {
            let size = 1 + squares[row][column]
                .min(squares[row][column + 1])
                .min(squares[row + 1][column]);
            squares[row + 1][column + 1] = size;
            if size > best.0 {
                best = (size, row + 1, column + 1);
            }
        }
    }
    let centre = |end: usize| (end as f64 - best.0 as f64 / 2.0) / LABEL_GRID as f64;
    (best.0 > 0).then(|| (centre(best.2), 1.0 - centre(best.1)))
}
