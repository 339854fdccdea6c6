//! The chart of CETT against spare blocks.

use sparewise_core::math::{Band, Scale};
use sparewise_core::plan::curve::SpareCurve;
use sparewise_core::scenario::Cluster;
use sparewise_core::wording::{Rounded, Words};

use crate::charts::{Chart, Ink, Labels, Mark, Point, Ruler};
use crate::state::Focus;

pub(super) fn spares_chart(cluster: &Cluster, focus: &Focus, curve: &SpareCurve) -> Option<Chart> {
    let words = Words::new(cluster);
    let ink = Ink::Strategy(focus.index);
    let noun = words.block(&focus.strategy);
    let reserved = focus.performance.reserved_blocks;
    let mut points = curve.allowed.iter().chain(&curve.unconstrained);
    let cett = points
        .find(|&&(spares, _)| spares == reserved)
        .map_or(Band::exact(focus.performance.cett), |&(_, band)| band);
    let edge = |of: fn(Band) -> f64| {
        curve.unconstrained.iter().map(move |&(spares, band)| (f64::from(spares), of(band)))
    };
    let line: Vec<Point> = edge(|band| band.mean).collect();
    let peak =
        edge(|band| band.high.max(band.mean)).fold(cett.mean, |peak, (_, cett)| cett.max(peak));
    let x = Ruler::new(
        &words.spares_heading(noun),
        Scale::linear(line.first()?.0, line.last()?.0),
        Labels::Counts,
    );
    // The top of the curve is what matters; the cliff on its left may leave the frame.
    let floor = (peak * 0.88).min(cett.mean.min(cett.low) * 0.96).min(line.last()?.1 * 0.98);
    let y = Ruler::new(
        "GPU time that trains (CETT)",
        Scale::linear(floor, peak * 1.025),
        Labels::Percent,
    );
    let has_groups = !curve.allowed.is_empty();
    let name = if has_groups {
        "If the job could have any size".into()
    } else {
        words.name(&focus.strategy)
    };
    let mut marks = Vec::new();
    let mut legend =
        Vec::from_iter((has_groups || cluster.has_rivals()).then_some((ink, name.as_str())));
    if cluster.has_ranges() {
        marks.push(Mark::Region(
            Ink::Wash(focus.index),
            edge(|band| band.high).chain(edge(|band| band.low).rev()).collect(),
        ));
        legend.push((Ink::Wash(focus.index), "5th to 95th percentile"));
    }
    marks.push(Mark::Line(ink, line));
    marks.extend(
        curve
            .allowed
            .iter()
            .map(|&(spares, band)| Mark::Ring(Ink::Text, (spares.into(), band.mean))),
    );
    let chosen = (reserved.into(), focus.performance.cett);
    let note = format!("{}, {}", noun.spare(reserved), Rounded::share(focus.spread.cett).mean);
    marks.extend([Mark::Dot(ink, chosen), Mark::Note(chosen, note)]);
    legend.extend(
        curve
            .allowed
            .first()
            .map(|_| (Ink::Paper, "Dots: the only counts that leave the job in whole groups")),
    );
    Some(Chart::plot(x, y, marks).with_legend(&legend))
}
