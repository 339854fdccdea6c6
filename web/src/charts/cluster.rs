//! A cluster as rows of racks, whose trays are coloured by what they do. A node is a rack of one tray.

use plotters::style::text_anchor::HPos;
use sparewise_core::plan::picture::{Block, Picture, Use};
use sparewise_core::units::format::whole;

use super::{Area, Ink, Painter};

/// More zones than this are drawn as one.
const MOST_PANELS: u32 = 4;
/// The least and the greatest width of a rack, with its gap.
const NARROWEST: f64 = 8.0;
const WIDEST: f64 = 40.0;
/// The least and the greatest height of a rack's tray.
const THINNEST: f64 = 2.0;
const THICKEST: f64 = 12.0;
/// Trays and blocks are parted by lines from this height.
const PARTED: f64 = 3.5;
const GAP: f64 = 2.0;
const LINE: f64 = 16.0;

/// The colour of trays that are put to this use: as in the breakdown of GPU time, where that has them.
pub fn ink(own: Use) -> Ink {
    match own {
        Use::Training => Ink::Slice(0),
        Use::SpareTray => Ink::Slice(6),
        Use::SpareBlock => Ink::Slice(5),
        Use::Lent => Ink::Strategy(3),
        Use::Free => Ink::Slice(8),
        Use::Stranded => Ink::Slice(7),
        Use::Waiting => Ink::Slice(3),
        Use::Repair => Ink::Slice(2),
    }
}

/// How the racks of one panel are set out.
struct Grid {
    /// The racks that are drawn, and how many each of them stands for.
    racks: u32,
    scale: u32,
    columns: u32,
    /// The room that each takes, with its gap.
    width: f64,
    height: f64,
}

impl Grid {
    /// The largest that fits so many `racks` of so many `trays` into `area`.
    fn new(area: Area, racks: u32, trays: u32) -> Self {
        let trays = f64::from(trays);
        let lowest = (trays * THINNEST + GAP).max(NARROWEST);
        let most_rows = ((area.height() / lowest) as u32).max(1);
        let scale = racks.div_ceil(((area.width() / NARROWEST) as u32).max(1) * most_rows);
        let racks = (racks + scale / 2) / scale;
        let slenderness = (trays / 4.0).clamp(1.0, 5.0);
        let with = |rows: u32| {
            let columns = racks.div_ceil(rows);
            let width = (area.width() / f64::from(columns)).min(WIDEST);
            let height = area.height() / f64::from(rows);
            if trays > 1.0 {
                Self { racks, scale, columns, width, height: height.min(trays * THICKEST + GAP) }
            } else {
                Self { racks, scale, columns, width: width.min(height), height: width.min(height) }
            }
        };
        let size = |grid: &Self| grid.width.min(grid.height / slenderness);
        let larger =
            |best: Self, other: Self| if size(&other) > size(&best) { other } else { best };
        (2..=most_rows).map(with).fold(with(1), larger)
    }
}

/// Draws `picture`, whose racks are called by the word `rack`.
pub(super) fn draw(painter: &Painter, area: Area, picture: &Picture, rack: &str) -> Area {
    let hardware = &picture.hardware;
    let panels = if hardware.zones <= MOST_PANELS { hardware.zones } else { 1 };
    let racks = hardware.zones * hardware.racks / panels;
    let grid_in = |area: Area| Grid::new(panel_area(area, 0, panels), racks, hardware.trays);
    let has_caption = grid_in(area).scale > 1 || panels < hardware.zones;
    let drawn = Area { bottom: area.bottom - if has_caption { LINE } else { 0.0 }, ..area };
    let grid = grid_in(drawn);
    for index in 0..panels {
        let own = panel_area(drawn, index, panels);
        if panels > 1 {
            let name = format!("Zone {}", index + 1);
            painter.label(Ink::Muted, (own.left, own.top - LINE / 2.0), HPos::Left, &name);
        }
        let blocks = picture.panel(index, panels, grid.racks);
        let racks: Vec<&[&Block]> = blocks.chunks(picture.blocks_per_rack as usize).collect();
        for (row, racks) in (0..).map(f64::from).zip(racks.chunks(grid.columns as usize)) {
            let top = own.top + row * grid.height;
            draw_row(
                painter,
                Area { top, bottom: top + grid.height, ..own },
                picture,
                &grid,
                racks,
            );
        }
    }
    let caption = [
        (panels < hardware.zones).then(|| format!("All {} zones together.", whole(hardware.zones))),
        (grid.scale > 1)
            .then(|| format!("Each {rack} drawn stands for up to {}.", whole(grid.scale))),
    ];
    let caption = caption.into_iter().flatten().collect::<Vec<_>>().join(" ");
    painter.label(Ink::Muted, (area.left, area.bottom - LINE / 2.0 + 1.0), HPos::Left, &caption);
    area
}

/// The part of `area` for the racks of the panel at `index`. Several stand two abreast, each under its name.
fn panel_area(area: Area, index: u32, panels: u32) -> Area {
    if panels == 1 {
        return area;
    }
    let width = area.width().midpoint(LINE);
    let height = area.height() / f64::from(panels.div_ceil(2));
    let left = area.left + f64::from(index % 2) * width;
    let top = area.top + f64::from(index / 2) * height;
    Area { left, top: top + LINE, right: left + width - LINE, bottom: top + height }
}

/// Like racks are filled together, and parted afterwards, which takes a few dozen strokes in place of thousands.
fn draw_row(painter: &Painter, area: Area, picture: &Picture, grid: &Grid, racks: &[&[&Block]]) {
    let trays = picture.hardware.trays;
    let gap = if trays > 1 { 2.0 * GAP } else { GAP };
    let tray_height = (area.height() - gap) / f64::from(trays);
    let level = |tray: u32| area.top + f64::from(tray) * tray_height;
    let edge = |rack: usize| area.left + rack as f64 * grid.width;
    let mut first = 0;
    for alike in racks.chunk_by(|one, next| one == next) {
        let (left, right) = (edge(first), edge(first + alike.len()));
        let runs = alike[0].iter().copied().flatten().copied();
        let mut tray = 0;
        for (own, count) in runs.chain([(Use::Stranded, picture.leftover_trays)]) {
            if count > 0 {
                painter.fill(
                    ink(own),
                    Area { left, top: level(tray), right, bottom: level(tray + count) },
                );
            }
            tray += count;
        }
        first += alike.len();
    }
    for rack in 1..=racks.len() {
        painter.fill(Ink::Paper, Area { left: edge(rack) - GAP, right: edge(rack), ..area });
    }
    let block_trays = (trays - picture.leftover_trays) / picture.blocks_per_rack;
    for tray in 1..trays {
        let (height, weight) = match tray % block_trays {
            0 if block_trays > 1 => {
                (tray_height * f64::from(block_trays), tray_height.clamp(1.0, 2.0 * GAP))
            }
            _ => (tray_height, 1.0),
        };
        if height >= PARTED {
            let top = level(tray) - weight / 2.0;
            painter.fill(Ink::Paper, Area { top, bottom: top + weight, ..area });
        }
    }
}
