//! One run of the chosen strategy, over time.

use leptos::prelude::*;
use sparewise_core::Time;
use sparewise_core::math::Scale;
use sparewise_core::simulation::{Moment, Timeline};
use sparewise_core::task::Status;
use sparewise_core::units::format::counted;
use sparewise_core::wording::drawn;

use super::request::OneStrategy;
use crate::charts::{Chart, Ink, Labels, Mark, Ruler};
use crate::state::{Background, use_app};
use crate::views::shared::{count, time};
use crate::widgets::{Card, CardChart, CardTable, Hint, RefusalNote, ResultTable};

/// The steps of the record that one row of its table sums up.
const ROW_STEPS: usize = 20;

struct Record {
    /// The failures and repairs that were drawn from their ranges.
    drawn: Vec<String>,
    step: Time,
    moments: Vec<Moment>,
}

#[component]
pub(super) fn TimelineCard() -> impl IntoView {
    let app = use_app();
    let record = Background::new(
        move || OneStrategy::new(app),
        |strategy| Timeline::new(&strategy.cases()?),
        |strategy, run, status| {
            (status == Status::Done).then(|| Record {
                drawn: drawn(&strategy.simulated.cluster, run.cluster()),
                step: run.step,
                moments: run.moments.clone(),
            })
        },
    );
    view! {
        <Card title="One run" work=record.control>
            <Hint text=move || record.latest().map(|run| run.value.summary(&run.request)).unwrap_or_default() />
            <RefusalNote work=record.control />
            <CardChart height=220.0 chart=move || record.latest().map(|run| run.value.chart(&run.request)) />
            <CardTable folded=true table=move || record.latest().map(|run| run.value.table()).unwrap_or_default() />
        </Card>
    }
}

impl Record {
    fn length(&self) -> Time {
        self.step * self.moments.len() as f64
    }

    fn summary(&self, strategy: &OneStrategy) -> String {
        let (_, interruptions, blocked) = totals(&self.moments);
        let blocked = if blocked > Time::ZERO {
            format!("blocked for {blocked}")
        } else {
            "never blocked".into()
        };
        let drawn = match &self.drawn[..] {
            [] => String::new(),
            values => format!(" This seed drew from your ranges: {}.", values.join(", ")),
        };
        let (who, any) = if strategy.simulated.cluster.job.is_one_of_several() {
            ("all jobs together", "at least one ")
        } else {
            ("a job", "")
        };
        format!(
            "In {}, {who} on {} had {} and {any}was {blocked}.{drawn}",
            self.length(),
            strategy.name(),
            counted(interruptions, "interruption")
        )
    }

    fn table(&self) -> ResultTable {
        let mut table = ResultTable::new(&["From", "Most down", "Interruptions", "Blocked"]);
        for moments in self.moments.chunks(ROW_STEPS) {
            let (down, interruptions, blocked) = totals(moments);
            table.add([time(moments[0].start), count(down), count(interruptions), time(blocked)]);
        }
        table
    }

    fn chart(&self, strategy: &OneStrategy) -> Chart {
        let focus = &strategy.focus;
        let words = strategy.words();
        let worst =
            if strategy.simulated.cluster.hardware.zones > 1 { " in the worst zone" } else { "" };
        let mut down = format!("{}s down{worst}", words.block(&focus.strategy).word());
        down[..1].make_ascii_uppercase();
        let ink = Ink::Strategy(focus.index);
        let reserved = f64::from(focus.performance.reserved_blocks);
        let top = self
            .moments
            .iter()
            .map(|moment| f64::from(moment.blocks_down))
            .fold(reserved, f64::max)
            .max(1.0)
            * 1.2;
        let mut marks = Vec::new();
        let mut line = Vec::new();
        for moment in &self.moments {
            let start = moment.start.seconds();
            let end = (moment.start + self.step).seconds();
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
        Chart::plot(x, Ruler::new(&down, Scale::linear(0.0, top), Labels::Counts), marks)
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
