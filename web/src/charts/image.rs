//! A chart as a picture that stands alone: with its title, its legend and its assumptions.

use plotters::style::text_anchor::HPos;

use super::painter::new_canvas;
use super::{Area, Chart, Ink, Painter};

const WIDTH: f64 = 900.0;
const MARGIN: f64 = 24.0;
const LINE: f64 = 19.0;

/// The `data:` address of a PNG at twice the screen's size, always on white.
pub fn png(chart: &Chart, height: f64, title: &str, assumptions: &str) -> Option<String> {
    let canvas = new_canvas()?;
    let chart_area = Area { left: MARGIN, top: 56.0, right: WIDTH - MARGIN, bottom: 56.0 + height };
    // The first pass only finds out how many lines the text takes.
    let bottom = footer(
        &Painter::new(&canvas, (WIDTH, 1.0), 2.0, false)?,
        chart,
        chart_area.bottom,
        assumptions,
    );
    let painter = Painter::new(&canvas, (WIDTH, bottom + MARGIN), 2.0, false)?;

    chart.draw(&painter, chart_area);
    footer(&painter, chart, chart_area.bottom, assumptions);
    painter.set_text_size(18.0);
    painter.label(Ink::Text, (MARGIN, 30.0), HPos::Left, title);
    canvas.to_data_url().ok()
}

/// Flows the legend and then the assumptions from `top`, and returns where they end.
fn footer(painter: &Painter, chart: &Chart, top: f64, assumptions: &str) -> f64 {
    let legend: Vec<(Option<Ink>, &str)> =
        chart.legend.iter().map(|(ink, name)| (Some(*ink), name.as_str())).collect();
    let mut y = top;
    for items in [legend, assumptions.split(' ').map(|word| (None, word)).collect()] {
        let mut x = MARGIN;
        y += LINE + 4.0;
        for (ink, text) in items {
            let (indent, gap) = if ink.is_some() { (15.0, 16.0) } else { (0.0, 4.0) };
            let width = indent + painter.measure(text);
            if x + width > WIDTH - MARGIN {
                (x, y) = (MARGIN, y + LINE);
            }
            ink.inspect(|&ink| painter.fill(ink, Area::around((x + 5.0, y), 10.0, 10.0)));
            painter.label(
                if ink.is_some() { Ink::Text } else { Ink::Muted },
                (x + indent, y),
                HPos::Left,
                text,
            );
            x += width + gap;
        }
    }
    y
}
