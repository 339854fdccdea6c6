//! For the chosen strategy: CETT against spare blocks, and what other policies would cost.

use leptos::prelude::*;
use sparewise_core::export::Cell;
use sparewise_core::input::Input;
use sparewise_core::math::Scale;
use sparewise_core::plan::money::Budget;
use sparewise_core::plan::spares::{self, Policy};
use sparewise_core::units::format::{counted, percent};

use crate::charts::{Chart, Ink, Labels, Mark, Point, Ruler};
use crate::state::app;
use crate::views::shared::{change, count, fine_share, money_change, share};
use crate::widgets::{Card, Table, field, group, hint};

pub fn curve() -> AnyView {
    let app = app();
    let curve = Memo::new(move |_| {
        app.focus
            .read()
            .as_ref()
            .map(|focus| spares::curve(&app.planned.read(), &focus.strategy, &focus.performance))
    });
    let chart = move || {
        let (focus, curve) = (app.focus.get()?, curve.get()?);
        let (ink, reserved, cett) =
            (Ink::Strategy(focus.index), focus.performance.reserved_blocks, focus.performance.cett);
        let point = |&(spares, cett): &(u32, f64)| (f64::from(spares), cett);
        let line: Vec<Point> = curve.unconstrained.iter().map(point).collect();
        let peak = line.iter().fold(cett, |peak, &(_, cett)| cett.max(peak));
        let x = Ruler::new(
            "Spare blocks per zone",
            Scale::linear(line.first()?.0, line.last()?.0),
            Labels::Counts,
        );
        // The top of the curve is what matters; the cliff on its left may leave the frame.
        let y = Ruler::new(
            "CETT",
            Scale::linear((peak * 0.88).min(cett * 0.96).min(line.last()?.1 * 0.98), peak * 1.025),
            Labels::Percent,
        );

        let mut marks = vec![Mark::Line(ink, line)];
        marks.extend(curve.allowed.iter().map(|allowed| Mark::Ring(Ink::Text, point(allowed))));
        let chosen = point(&(reserved, cett));
        marks.extend([
            Mark::Dot(ink, chosen),
            Mark::Note(chosen, format!("{}, {}", counted(reserved, "spare block"), percent(cett))),
        ]);
        let name = focus.strategy.name();
        let legend = [(ink, name.as_str()), (Ink::Paper, "○ ● Counts that leave whole groups")];
        Some(
            Chart::plot(x, y, marks)
                .with_legend(&legend[..=usize::from(!curve.allowed.is_empty())]),
        )
    };
    let table = move || {
        let mut table = Table::new(&[
            "Spare blocks per zone",
            "CETT with no placement",
            "CETT with whole groups",
        ]);
        let curve = curve.get().unwrap_or_default();
        for &(spares, cett) in &curve.unconstrained {
            let allowed = curve.allowed.iter().find(|&&(allowed, _)| allowed == spares);
            table.add([
                count(spares),
                fine_share(cett),
                allowed.map_or_else(Cell::default, |&(_, cett)| fine_share(cett)),
            ]);
        }
        table
    };
    Card::new("How many spare blocks?").chart(210.0, chart).table(table).view()
}

pub fn policies() -> AnyView {
    let app = app();
    let table = move || {
        let budget = Budget::new(&app.document.read().scenario);
        let columns = [
            "Policy",
            "Asks for",
            "Held back",
            "Blocked",
            "CETT",
            "Goodput",
            "vs optimum",
            "A year",
        ];
        let mut table = Table::new(&columns[..7 + usize::from(budget.is_some())]);
        let results = app
            .focus
            .read()
            .as_ref()
            .map(|focus| spares::policies(&app.planned.read(), &focus.strategy))
            .unwrap_or_default();
        for result in &results {
            let name = Cell::text(match result.policy {
                Policy::Optimum => "Optimum",
                Policy::Percentile99 => "Cover the 99th percentile",
                Policy::Pinned => "Yours, pinned",
            });
            let (Some(outcome), optimum) =
                (&result.report.performance, results[0].report.goodput())
            else {
                table.add([name, Cell::text(result.report.cannot_run.clone().unwrap_or_default())]);
                continue;
            };
            let asked = count(result.asked.unwrap_or(outcome.reserved_blocks));
            let mut cells = vec![
                name,
                asked,
                count(outcome.reserved_blocks),
                fine_share(outcome.blocked),
                share(outcome.cett),
                count(outcome.goodput),
            ];
            cells.push(change(outcome.goodput, optimum));
            cells.extend(budget.map(|budget| money_change(budget.worth(outcome.goodput, optimum))));
            table.add(cells);
        }
        table
    };
    let about = move || {
        let name = app.focus.read().as_ref().map(|focus| focus.strategy.name()).unwrap_or_default();
        format!(
            "Spare blocks in each zone, for {name}. Pin the number that you hold today to price it."
        )
    };
    Card::new("What other policies would cost")
        .with(hint(about))
        .table(table)
        .with(group("fields", [field(Input::SpareBlocks)]))
        .view()
}
