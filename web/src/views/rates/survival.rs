//! The chance that a job runs for a time without a failure.

use leptos::prelude::*;
use sparewise_core::Time;
use sparewise_core::fleet::job_survival;
use sparewise_core::input::Input;
use sparewise_core::math::Scale;
use sparewise_core::units::format::{percent, whole};

use crate::charts::{Chart, Ink, Labels, Mark, Point, Ruler};
use crate::state::use_app;
use crate::views::shared::{fine_share, time};
use crate::widgets::{Card, CardChart, CardTable, Field, Hint, ResultTable};

/// A run of some nodes that the first failure of any would end.
#[derive(Clone, Copy)]
struct Exposure {
    node_mtbf: Time,
    nodes: f64,
    length: Time,
}

#[component]
pub(super) fn SurvivalCard(mtbf: Memo<Time>) -> impl IntoView {
    let app = use_app();
    let exposure = move || {
        let rates = *app.document.read().scenario.rates();
        Exposure {
            node_mtbf: mtbf.get(),
            nodes: rates.cluster_nodes.into(),
            length: rates.run_length,
        }
    };
    view! {
        <Card title="Will a job survive?">
            <Hint text=move || exposure().verdict() />
            <div class="fields">
                <Field input=Input::ClusterNodes />
                <Field input=Input::RunLength />
            </div>
            <CardChart height=200.0 chart=move || exposure().chart() />
            <CardTable folded=true table=move || exposure().table() />
        </Card>
    }
}

impl Exposure {
    /// Seconds, and the chance of surviving them.
    fn at(self, time: Time) -> Point {
        (time.seconds(), job_survival(self.node_mtbf, self.nodes, time))
    }

    fn curve(self) -> Vec<Point> {
        let end =
            (self.node_mtbf / self.nodes * 4.0).min(self.length * 50.0).max(self.length * 1.2);
        (0..=80).map(|step| self.at(end * (f64::from(step) / 80.0))).collect()
    }

    fn verdict(self) -> String {
        let nodes = whole(self.nodes);
        let length = self.length;
        let chance = percent(self.at(self.length).1);
        format!(
            "A job of {nodes} nodes runs for {length} without a failure with a chance of {chance}."
        )
    }

    fn chart(self) -> Option<Chart> {
        let line = self.curve();
        let x = Ruler::new("Time", Scale::linear(0.0, line.last()?.0), Labels::Times);
        let y = Ruler::new("Chance of no failure", Scale::linear(0.0, 1.0), Labels::Percent);
        let marks =
            vec![Mark::Line(Ink::Accent, line), Mark::Dot(Ink::Accent, self.at(self.length))];
        let name = format!("Survival of all {} nodes", whole(self.nodes));
        Some(Chart::plot(x, y, marks).with_legend(&[(Ink::Accent, &name)]))
    }

    fn table(self) -> ResultTable {
        let mut table = ResultTable::new(&["Time", "Chance of no failure"]);
        for (seconds, chance) in self.curve().into_iter().step_by(5) {
            table.add([time(Time::from_seconds(seconds)), fine_share(chance)]);
        }
        table
    }
}
