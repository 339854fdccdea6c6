//! Steps against time, with each save, roll-back and gap.

use sparewise_core::Time;
use sparewise_core::math::Scale;
use sparewise_core::run::{Cause, Point, Run};

use crate::charts::{Chart, Ink, Labels, Mark, Ruler};
use crate::views::shared::{count, time};
use crate::widgets::ResultTable;

/// About as many points as a wide chart has pixels.
const DRAWN: usize = 1500;
/// More saves than this would hide the line.
const MARKED: usize = 200;
const TABLE_ROWS: usize = 40;

const LOST: Ink = Ink::Strategy(5);
const DOWN: Ink = Ink::Wash(5);
const PLANNED: Ink = Ink::Wash(0);
const SAVE: Ink = Ink::Muted;

pub(super) fn chart(run: &Run) -> Chart {
    let after = |time: Time| (time - run.points[0].time).seconds();
    let at = |point: &Point| (after(point.time), f64::from(point.step));
    let line = |points: &[Point]| {
        points
            .iter()
            .step_by(run.points.len().div_ceil(DRAWN))
            .chain(points.last())
            .map(at)
            .collect()
    };
    let steps: Vec<f64> = run.points.iter().map(|point| point.step.into()).collect();
    let y = Ruler::around("Step", &steps, Labels::Counts);
    let (bottom, top) = y.scale.ends();

    let mut marks = Vec::new();
    let mut lines = Vec::new();
    let mut rest = &run.points[..];
    for stop in &run.stops {
        let (attempt, later) = rest
            .split_at(rest.partition_point(|point| point.time <= stop.time).min(rest.len() - 1));
        let kept = attempt.partition_point(|point| point.step <= stop.resumed);
        let start = after(stop.time);
        let end = (start + stop.down.seconds()).min(after(later[0].time));
        marks.push(Mark::Block(
            if stop.cause == Cause::Planned { PLANNED } else { DOWN },
            (start, bottom),
            (end, top),
        ));
        lines.push(Mark::Line(Ink::Accent, line(&attempt[..kept])));
        lines.push(Mark::Line(LOST, line(&attempt[kept.saturating_sub(1)..])));
        lines.push(Mark::Dashed(
            Ink::Muted,
            vec![(start, stop.step.into()), (end, stop.resumed.into()), at(&later[0])],
        ));
        rest = later;
    }
    lines.push(Mark::Line(Ink::Accent, line(rest)));

    let saves = run.saves.as_ref().map_or(&[][..], |saves| &saves.points);
    let tick = (top - bottom) * 0.03;
    let every = saves.len().div_ceil(MARKED).max(1);
    marks.extend(
        saves
            .iter()
            .step_by(every)
            .map(at)
            .map(|(x, y)| Mark::Block(SAVE, (x, y - tick), (x, y + tick))),
    );
    marks.extend(lines);

    let save = if every > 1 { format!("One save in {every}") } else { "Save".into() };
    let legend = [
        (true, Ink::Accent, "Steps that were kept"),
        (run.stops.iter().any(|stop| stop.resumed < stop.step), LOST, "Steps that were lost"),
        (!saves.is_empty(), SAVE, &save),
        (run.failures().next().is_some(), DOWN, "Down"),
        (run.planned().next().is_some(), PLANNED, "Planned restart"),
    ];
    let legend: Vec<(Ink, &str)> = legend
        .into_iter()
        .filter(|&(is_shown, ..)| is_shown)
        .map(|(_, ink, name)| (ink, name))
        .collect();
    let x = Ruler::new(
        "Time since the first step",
        Scale::linear(0.0, run.length().seconds()),
        Labels::Times,
    );
    Chart::plot(x, y, marks).with_legend(&legend)
}

pub(super) fn table(run: &Run) -> ResultTable {
    let mut table = ResultTable::new(&["Time since the first step", "Step"]);
    for point in run.points.iter().step_by(run.points.len().div_ceil(TABLE_ROWS)) {
        table.add([time(point.time - run.points[0].time), count(point.step)]);
    }
    table
}
