//! Stacked bars of shares.

use plotters::style::text_anchor::HPos;
use sparewise_core::units::format;

use super::{Area, Ink, Painter};

const TALLEST: f64 = 44.0;

pub(super) fn draw(painter: &Painter, area: Area, rows: &[(String, Vec<(Ink, f64)>)]) -> Area {
    let names = rows
        .iter()
        .map(|(name, _)| painter.measure(name) + 10.0)
        .filter(|&width| width > 10.0)
        .fold(0.0, f64::max);
    let bars = Area { left: area.left + names.min(area.width() * 0.4), ..area };
    let pitch = (area.height() / rows.len() as f64).min(TALLEST);
    for (index, (name, shares)) in rows.iter().enumerate() {
        let top = area.top + pitch * index as f64;
        let bottom = top + pitch * 0.84;
        let middle = top + pitch * 0.44;
        painter.clipped(Area { right: bars.left - 4.0, ..area }, || {
            painter.label(Ink::Text, (area.left, middle), HPos::Left, name);
        });
        let mut left = bars.left;
        for &(ink, share) in shares {
            let right = left + share * bars.width();
            painter.fill(ink, Area { left, top, right, bottom });
            let label = format::whole(share * 100.0) + "%";
            if right - left > 40.0
                || right - left > 16.0 && right - left > painter.measure(&label) + 2.0
            {
                painter.text(
                    ink.lettering(painter.dark),
                    (left.midpoint(right), middle),
                    HPos::Center,
                    &label,
                );
            }
            left = right;
        }
    }
    bars
}
