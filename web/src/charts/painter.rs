//! Draws in CSS pixels on a canvas of device pixels, which plotters alone does not do.

use leptos::prelude::document;
use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::HPos;
use plotters_canvas::CanvasBackend;
use wasm_bindgen::{Clamped, JsCast};
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement, ImageData};

use super::{Area, Ink, Point, Rgb};

const FONT: &str = "system-ui, -apple-system, 'Segoe UI', sans-serif";
/// The size of chart text.
const TEXT: f64 = 12.0;

/// A canvas that is being drawn on.
///
/// A canvas call fails only if the context is lost. A chart then stays blank and its table
/// remains, so errors are dropped here, once.
pub struct Painter {
    surface: DrawingArea<CanvasBackend, Shift>,
    context: CanvasRenderingContext2d,
    density: f64,
    pub dark: bool,
}

/// A canvas that is not in the page.
pub fn new_canvas() -> Option<HtmlCanvasElement> {
    document().create_element("canvas").ok()?.dyn_into().ok()
}

fn context_of(
    canvas: &HtmlCanvasElement,
    width: u32,
    height: u32,
) -> Option<CanvasRenderingContext2d> {
    if (canvas.width(), canvas.height()) != (width, height) {
        canvas.set_width(width);
        canvas.set_height(height);
    }
    canvas.get_context("2d").ok()??.dyn_into().ok()
}

impl Painter {
    /// Sizes `canvas` and fills it with the theme's paper.
    pub fn new(
        canvas: &HtmlCanvasElement,
        (width, height): Point,
        density: f64,
        dark: bool,
    ) -> Option<Self> {
        let context = context_of(
            canvas,
            (width * density).round() as u32,
            (height * density).round() as u32,
        )?;
        let painter = Self {
            surface: CanvasBackend::with_canvas_object(canvas.clone())?.into_drawing_area(),
            context,
            density,
            dark,
        };
        painter
            .fill(Ink::Paper, Area { right: width + 1.0, bottom: height + 1.0, ..Area::default() });
        // A canvas keeps these until it is resized. Setting its font makes the browser restyle the page first.
        if painter.context.text_baseline() != "middle" {
            painter.context.set_line_join("round");
            painter.context.set_text_baseline("middle");
            painter.set_text_size(TEXT);
        }
        Some(painter)
    }

    fn pixel(&self, (x, y): Point) -> (i32, i32) {
        ((x * self.density).round() as i32, (y * self.density).round() as i32)
    }

    fn colour(&self, ink: Ink) -> RGBColor {
        let [red, green, blue] = ink.rgb(self.dark);
        RGBColor(red, green, blue)
    }

    pub fn fill(&self, ink: Ink, area: Area) {
        let corners = [self.pixel((area.left, area.top)), self.pixel((area.right, area.bottom))];
        _ = self.surface.draw(&Rectangle::new(corners, self.colour(ink).filled()));
    }

    pub fn line(&self, ink: Ink, width: f64, points: &[Point], dashed: bool) {
        let dash = |length: f64| {
            self.context.set_line_dash(&js_sys::Array::of1(&(length * self.density).into()))
        };
        _ = dash(if dashed { 4.0 } else { 0.0 });
        let path: Vec<(i32, i32)> = points.iter().map(|&point| self.pixel(point)).collect();
        _ = self.surface.draw(&PathElement::new(
            path,
            self.colour(ink).stroke_width((width * self.density).round() as u32),
        ));
    }

    pub fn region(&self, ink: Ink, outline: &[Point]) {
        let outline: Vec<(i32, i32)> = outline.iter().map(|&point| self.pixel(point)).collect();
        _ = self.surface.draw(&Polygon::new(outline, self.colour(ink).filled()));
    }

    pub fn disc(&self, ink: Ink, centre: Point, radius: f64) {
        _ = self.surface.draw(&Circle::new(
            self.pixel(centre),
            (radius * self.density).round() as u32,
            self.colour(ink).filled(),
        ));
    }

    /// Sets the size of the text that follows.
    pub fn set_text_size(&self, size: f64) {
        self.context.set_font(&format!("{}px {FONT}", size * self.density));
    }

    /// Writes `text`, centred on the height of `at`. Plotters would set the font each time, which is slow.
    pub fn text(&self, colour: Rgb, at: Point, anchor: HPos, text: &str) {
        let (x, y) = self.pixel(at);
        let [red, green, blue] = colour;
        self.context.set_fill_style_str(&format!("#{red:02x}{green:02x}{blue:02x}"));
        self.context.set_text_align(match anchor {
            HPos::Left => "start",
            HPos::Center => "center",
            HPos::Right => "end",
        });
        _ = self.context.fill_text(text, x.into(), y.into());
    }

    /// Writes `text` in an `ink`, centred on the height of `at`.
    pub fn label(&self, ink: Ink, at: Point, anchor: HPos, text: &str) {
        self.text(ink.rgb(self.dark), at, anchor, text);
    }

    /// The width of `text`.
    pub fn measure(&self, text: &str) -> f64 {
        self.context.measure_text(text).map_or(0.0, |metrics| metrics.width() / self.density)
    }

    /// Stretches a square of RGBA pixels over `area`. Plotters would draw a rectangle for each.
    pub fn image(&self, side: u32, pixels: &[u8], area: Area) -> Option<()> {
        let source = new_canvas()?;
        let data = ImageData::new_with_u8_clamped_array(Clamped(pixels), side).ok()?;
        context_of(&source, side, side)?.put_image_data(&data, 0.0, 0.0).ok()?;
        let [left, top, width, height] =
            [area.left, area.top, area.width(), area.height()].map(|length| length * self.density);
        self.context
            .draw_image_with_html_canvas_element_and_dw_and_dh(&source, left, top, width, height)
            .ok()
    }

    /// Runs `draw` with everything outside `area` masked.
    pub fn clipped(&self, area: Area, draw: impl FnOnce()) {
        let [left, top, width, height] =
            [area.left, area.top, area.width(), area.height()].map(|length| length * self.density);
        self.context.save();
        self.context.begin_path();
        self.context.rect(left, top, width, height);
        self.context.clip();
        draw();
        self.context.restore();
    }
}
