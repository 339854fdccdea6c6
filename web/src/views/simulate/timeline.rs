//! One run of the chosen strategy, over time.

use leptos::prelude::*;
use sparewise_core::math::Scale;
use sparewise_core::simulation::{Moment, Timeline};
use sparewise_core::units::format::counted;
use sparewise_core::{Scenario, Time};

use crate::charts::{Chart, Ink, Labels, Mark, Ruler};
use crate::state::{Background, Focus};
use crate::views::shared::{count, time};
use crate::widgets::{Card, Table, hint, refusal};

/// The steps of the record that one row of its table sums up.
const ROW_STEPS: usize = 20;

struct Record {
    focus: Focus,
    step: Time,
    moments: Vec<Moment>,
}

impl Record {
    fn length(&self) -> Time {
        self.step * self.moments.len() as f64
    }

    fn chart(&self) -> Chart {
        let (ink, reserved) =
            (Ink::Strategy(self.focus.index), f64::from(self.focus.performance.reserved_blocks));
        let top = self
            .moments
            .iter()
            .map(|moment| f64::from(moment.blocks_down))
            .fold(reserved, f64::max)
            .max(1.0)
            * 1.2;
        let (mut marks, mut line) = (Vec::new(), Vec::new());
        for moment in &self.moments {
            let (start, end) = (moment.start.seconds(), (moment.start + self.step).seconds());
            marks.extend((moment.blocked > Time::ZERO).then_some(Mark::Block(
                Ink::Slice(4),
                (start, 0.0),
                (end, top * 0.92),
            )));
            marks.extend((moment.interruptions > 0).then_some(Mark::Block(
                Ink::Slice(1),
                (start, top * 0.95),
                (start, top),
            )));
            line.extend([start, end].map(|at| (at, f64::from(moment.blocks_down))));
        }
        let end = self.length().seconds();
        marks.extend([
            Mark::Line(ink, line),
            Mark::Dashed(Ink::Text, vec![(0.0, reserved), (end, reserved)]),
        ]);
        let x = Ruler::new("Time", Scale::linear(0.0, end), Labels::Times);
        Chart::plot(
            x,
            Ruler::new("Blocks down in the worst zone", Scale::linear(0.0, top), Labels::Counts),
            marks,
        )
        .with_legend(&[
            (ink, "Spares in use"),
            (Ink::Paper, "- - Spares held"),
            (Ink::Slice(1), "Interruptions"),
            (Ink::Slice(4), "Blocked"),
        ])
    }
}

/// The most blocks down, the interruptions and the time blocked.
fn totals(moments: &[Moment]) -> (u32, u32, Time) {
    moments.iter().fold((0, 0, Time::ZERO), |(down, stops, blocked), moment| {
        (down.max(moment.blocks_down), stops + moment.interruptions, blocked + moment.blocked)
    })
}

pub(super) fn card(scenario: Memo<Scenario>) -> AnyView {
    let record = Background::new(move || {
        let (focus, setup) = super::chosen(scenario)?;
        let result = move |timeline: &mut Timeline, done: bool| {
            done.then(|| Record {
                focus: focus.clone(),
                step: timeline.step,
                moments: timeline.moments.clone(),
            })
        };
        Some(
            Timeline::new(&setup)
                .map(|timeline| (timeline, result))
                .map_err(|refusal| refusal.to_string()),
        )
    });
    let summary = move || {
        let Some(record) = record.get() else { return String::new() };
        let (_, interruptions, blocked) = totals(&record.moments);
        let blocked = if blocked > Time::ZERO {
            format!("blocked for {blocked}")
        } else {
            "never blocked".into()
        };
        format!(
            "In {} at the mean failure rate, {} had {} and was {blocked}.",
            record.length(),
            record.focus.strategy.name(),
            counted(interruptions, "interruption")
        )
    };
    let table = move || {
        let mut table = Table::new(&["From", "Most blocks down", "Interruptions", "Blocked"]);
        for moments in record.get().iter().flat_map(|record| record.moments.chunks(ROW_STEPS)) {
            let (down, interruptions, blocked) = totals(moments);
            table.add([time(moments[0].start), count(down), count(interruptions), time(blocked)]);
        }
        table
    };
    Card::new("One run")
        .with(hint(summary))
        .with(refusal(record.control))
        .chart(220.0, move || Some(record.get()?.chart()))
        .table(table)
        .view()
}
