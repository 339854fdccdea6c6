//! Marks on two axes.

use plotters::style::text_anchor::HPos;

use super::{Area, Ink, Mark, Painter, Point, Ruler};

const LINE: f64 = 16.0;

pub(super) fn draw(painter: &Painter, area: Area, x: &Ruler, y: &Ruler, marks: &[Mark]) -> Area {
    let y_ticks = y.ticks((area.height() / 48.0).max(2.0) as usize);
    let gutter = y_ticks.iter().map(|(_, label)| painter.measure(label) + 8.0).fold(8.0, f64::max);
    let top = area.top + if y.title.is_empty() { 8.0 } else { 26.0 };
    let frame = Area {
        left: area.left + gutter,
        top,
        right: area.right - 8.0,
        bottom: area.bottom - if x.title.is_empty() { 22.0 } else { 38.0 },
    };

    painter.label(Ink::Muted, (area.left, area.top + 8.0), HPos::Left, &y.title);
    painter.label(Ink::Muted, (frame.at((0.5, 0.0)).0, area.bottom - 8.0), HPos::Center, &x.title);
    for (value, label) in y_ticks {
        let (left, level) = frame.at((0.0, y.scale.position(value)));
        painter.fill(Ink::Grid, Area { top: level - 0.5, bottom: level + 0.5, ..frame });
        painter.label(Ink::Muted, (left - 6.0, level), HPos::Right, &label);
    }
    painter.fill(Ink::Grid, Area { top: frame.bottom, bottom: frame.bottom + 1.0, ..frame });
    let mut written_to = f64::NEG_INFINITY;
    for (value, label) in x.ticks((frame.width() / 64.0).max(3.0) as usize) {
        let at = frame.at((x.scale.position(value), 0.0)).0;
        let half = painter.measure(&label) / 2.0;
        let centre = at.min(area.right - half);
        painter.fill(Ink::Muted, Area::around((at, frame.bottom + 2.0), 1.0, 4.0));
        if centre - half > written_to + 4.0 {
            painter.label(Ink::Muted, (centre, frame.bottom + 13.0), HPos::Center, &label);
            written_to = centre + half;
        }
    }

    // Far-off points are pulled in, since a canvas takes whole pixels of limited size.
    let place = |(across, up): Point| {
        frame.at((x.scale.position(across).clamp(-9.0, 9.0), y.scale.position(up).clamp(-9.0, 9.0)))
    };
    painter.clipped(
        Area {
            left: frame.left - 6.0,
            top: frame.top - 6.0,
            right: frame.right + 6.0,
            bottom: frame.bottom + 5.0,
        },
        || {
            for mark in marks {
                shape(painter, frame, mark, place);
            }
        },
    );
    lettering(painter, frame, marks, place);
    frame
}

fn shape(painter: &Painter, frame: Area, mark: &Mark, place: impl Fn(Point) -> Point) {
    let path = |points: &[Point]| points.iter().map(|&point| place(point)).collect::<Vec<_>>();
    match *mark {
        Mark::Line(ink, ref points) => painter.line(ink, 2.0, &path(points), false),
        Mark::Dashed(ink, ref points) => painter.line(ink, 1.4, &path(points), true),
        Mark::Region(ink, ref points) => painter.region(ink, &path(points)),
        Mark::Dot(ink, point) => {
            painter.disc(Ink::Paper, place(point), 7.0);
            painter.disc(ink, place(point), 5.0);
        }
        Mark::Ring(ink, point) => {
            painter.disc(ink, place(point), 5.0);
            painter.disc(Ink::Paper, place(point), 3.0);
        }
        Mark::Interval(ink, (x, y), half) => {
            let ends = path(&[(x, y - half), (x, y + half)]);
            painter.line(ink, 1.4, &ends, false);
            for end in ends {
                painter.fill(ink, Area::around(end, 8.0, 1.4));
            }
            painter.disc(ink, place((x, y)), 3.0);
        }
        Mark::Block(ink, low, high) => {
            let (left, bottom) = place(low);
            let (right, top) = place(high);
            painter.fill(ink, Area { left, top, right: right.max(left + 1.0), bottom });
        }
        Mark::Upright(x, _) => painter.line(
            Ink::Muted,
            1.0,
            &[frame.top, frame.bottom].map(|y| (place((x, 1.0)).0, y)),
            true,
        ),
        Mark::Image(side, ref pixels) => _ = painter.image(side, pixels, frame),
        Mark::Note(..) | Mark::Tag(..) => {}
    }
}

/// Writes each text at the first of its candidate places that is free.
fn lettering(painter: &Painter, frame: Area, marks: &[Mark], place: impl Fn(Point) -> Point) {
    let dots = marks.iter().filter_map(|mark| {
        if let Mark::Dot(_, point) = mark {
            Some(Area::around(place(*point), 12.0, 12.0))
        } else {
            None
        }
    });
    let mut taken: Vec<Area> = dots.collect();
    for mark in marks {
        let ((x, y), text, offsets): (Point, &str, &[Point]) = match mark {
            Mark::Note(point, text) => (
                place(*point),
                text,
                &[(1.0, -1.0), (1.0, 1.0), (-1.0, -1.0), (-1.0, 1.0), (0.0, -2.0), (0.0, 2.0)],
            ),
            Mark::Tag(point, text) => (place(*point), text, &[(0.0, 0.0), (0.0, 1.3), (0.0, -1.3)]),
            Mark::Upright(x, text) => (
                (place((*x, 1.0)).0, frame.bottom),
                text,
                &[(1.0, -1.0), (-1.0, -1.0), (1.0, -2.3), (-1.0, -2.3), (1.0, -3.6)],
            ),
            _ => continue,
        };
        let width = painter.measure(text) + 8.0;
        let candidate = |&(across, down): &Point| {
            let centre_x = (x + across * (width / 2.0 + 3.0))
                .min(frame.right - width / 2.0)
                .max(frame.left + width / 2.0);
            Area::around(
                (centre_x, (y + down * 14.0).min(frame.bottom - 9.0).max(frame.top + 2.0)),
                width,
                LINE,
            )
        };
        if let Some(spot) = offsets
            .iter()
            .map(candidate)
            .find(|&spot| !text.is_empty() && !taken.iter().any(|other| other.overlaps(spot)))
        {
            painter.fill(Ink::Paper, spot);
            painter.label(Ink::Text, spot.at((0.5, 0.47)), HPos::Center, text);
            taken.push(spot);
        }
    }
}
