//! The paper's Figure 6: the formula's error when repairs are of two kinds.

use leptos::prelude::*;
use sparewise_core::export::Cell;
use sparewise_core::input::Input;
use sparewise_core::math::Scale;
use sparewise_core::scenario::Strategy;
use sparewise_core::simulation::{MixPoint, RepairMix};
use sparewise_core::units::format::{fine_percent, signed};

use super::request::Simulated;
use crate::charts::{Chart, Ink, Labels, Mark, Ruler};
use crate::state::{Background, use_app};
use crate::views::shared::{fine_share, share};
use crate::widgets::{Card, CardChart, CardTable, Fold, Hint, Progress, ResultTable};

const COMPOSITE: (Ink, &str) = (Ink::Accent, "One composite process");
const SEPARATE: (Ink, &str) = (Ink::Slice(1), "Two separate processes");

#[component]
pub(super) fn RepairMixSection() -> impl IntoView {
    view! {
        <div class="extra">
            <Fold title="Is one mean time to repair enough?" summary="The paper's Figure 6">
                <RepairMixCard />
            </Fold>
        </div>
    }
}

#[component]
fn RepairMixCard() -> impl IntoView {
    let app = use_app();
    let planned = Background::later(
        move || Some((Simulated::new(app), app.decided.focus.get()?.strategy)),
        async |(asked, strategy): &(Simulated, Strategy), _: &_| {
            RepairMix::plans(&asked.cluster, &asked.settings, *strategy).await
        },
    );
    let mix = Background::new(
        move || planned.latest().map(|planned| (planned.request.clone(), planned.value.clone())),
        |(asked, plans)| RepairMix::new(&asked.0.cluster, &asked.0.settings, plans),
        |_, mix, _| (!mix.points.is_empty()).then(|| mix.points.clone()),
    )
    .fed_by(planned.control);
    let verdict = move || {
        let mix = mix.latest()?;
        let (asked, _) = &*mix.request;
        let (simulated, _) = &**asked;
        Some(summary(simulated, &mix.value))
    };
    view! {
        <Card title="Error against the mix of repairs" work=mix.control>
            <Hint text=move || verdict().unwrap_or_default() />
            <Progress label="Repair mixes" work=mix.control />
            <CardChart height=220.0 chart=move || mix.latest().map(|mix| chart(&mix.value)) />
            <CardTable folded=true table=move || mix.latest().map(|mix| table(&mix.value)).unwrap_or_default() />
        </Card>
    }
}

fn appearance(point: &MixPoint) -> (Ink, &'static str) {
    if point.separate { SEPARATE } else { COMPOSITE }
}

fn largest_error(points: &[MixPoint]) -> f64 {
    points.iter().map(|point| point.error.abs()).fold(0.0, f64::max)
}

fn summary(Simulated { cluster, settings, .. }: &Simulated, points: &[MixPoint]) -> String {
    format!(
        "A share ε of repairs takes {}, and the rest {}. The formula sees only their mean, and is off by at most {}.",
        Input::AutoRepair.show(settings.automatic_time),
        Input::Mttr.show(cluster.failures.repair_time),
        fine_percent(largest_error(points))
    )
}

fn chart(points: &[MixPoint]) -> Chart {
    let mark = |point: &MixPoint| {
        let aside = if point.separate { 0.008 } else { -0.008 };
        Mark::Interval(
            appearance(point).0,
            (point.automatic_share + aside, point.error),
            point.half_width,
        )
    };
    let reach = (largest_error(points) * 1.3).max(0.01);
    let x = Ruler::new("Repaired automatically, ε", Scale::linear(-0.03, 1.0), Labels::Percent);
    let y = Ruler::new("Formula's error", Scale::linear(-reach, reach), Labels::Percent);
    Chart::plot(x, y, points.iter().map(mark).collect()).with_legend(&[COMPOSITE, SEPARATE])
}

fn table(points: &[MixPoint]) -> ResultTable {
    let mut table = ResultTable::new(&["Repairs", "ε", "Formula's error", "95% half-width"]);
    for point in points {
        table.add([
            Cell::text(appearance(point).1),
            share(point.automatic_share),
            Cell::valued(point.error, signed(point.error, fine_percent)),
            fine_share(point.half_width),
        ]);
    }
    table
}
