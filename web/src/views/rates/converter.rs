//! One failure rate in every unit.

use leptos::prelude::*;
use sparewise_core::Time;
use sparewise_core::document::Document;
use sparewise_core::input::{Input, Value};
use sparewise_core::units::format::{quoted, significant};
use sparewise_core::units::in_hours;
use sparewise_core::units::number::DecimalMark;
use sparewise_core::units::{RateUnit, TimeUnit};

use super::counted::CountedCard;
use super::survival::SurvivalCard;
use crate::state::use_app;

use crate::widgets::{ApplyButton, Card, Headline, Hint, TextBox, Verdict};

#[component]
pub(super) fn ConverterView() -> impl IntoView {
    let app = use_app();
    let mtbf = Memo::new(move |_| {
        let scenario = &app.document.read().scenario;
        scenario.rates().unit_mtbf.unwrap_or(scenario.cluster().failures.tray_mtbf).time()
    });
    let central = move || {
        let is_ranged = matches!(app.value(Input::TrayMtbf), Value::Range(_))
            && app.value(Input::UnitMtbf) == Value::Unset;
        if is_ranged { "That is the central value of the scenario's range." } else { "" }.to_owned()
    };
    let apply = move || app.apply(&[Input::TrayMtbf.near(mtbf.get_untracked(), 5)]);
    view! {
        <Headline verdict=move || verdict(mtbf.get()) />
        <Hint text=central />
        <Card title="Convert">
            <div class="fields wide">
                <UnitBox label="MTBF" unit=RateUnit::Mtbf(TimeUnit::Hour) suffix=" h" mtbf />
                <UnitBox label="FIT: failures in 10⁹ hours" unit=RateUnit::Fit mtbf />
                <UnitBox label="Failures per hour" unit=RateUnit::Per(Time::from_hours(1.0)) mtbf />
                <UnitBox label="Failures per 1,000 node-days" unit=RateUnit::Per(TimeUnit::Day.times(1000.0)) mtbf />
                <UnitBox label="AFR, as failures a year" unit=RateUnit::Afr suffix="%" mtbf />
                <UnitBox label="AFR, as the chance of failing in a year" unit=RateUnit::AnnualChance suffix="%" mtbf />
            </div>
            <div class="row"><ApplyButton class="primary" on_press=apply /></div>
        </Card>
        <SurvivalCard mtbf />
        <CountedCard />
    }
}

#[component]
fn UnitBox(
    label: &'static str,
    unit: RateUnit,
    #[prop(optional)] suffix: &'static str,
    mtbf: Memo<Time>,
) -> impl IntoView {
    let write = move |text: &str, document: &mut Document| {
        let refuse = |rule: &str| format!("{label} cannot be {}: {rule}.", quoted(text));
        let mtbf =
            unit.parse(text, DecimalMark::Point).map_err(|cause| refuse(&cause.to_string()))?;
        Input::UnitMtbf
            .set(&mut document.scenario, mtbf)
            .map_err(|_| refuse("it must give an MTBF from a second to 10¹² hours"))
    };
    let shown = move || match unit.quote(mtbf.get()) {
        value if value.is_finite() => significant(value, 4) + suffix,
        _ => "never".into(),
    };
    view! { <TextBox label shown write /> }
}

fn verdict(mtbf: Time) -> Verdict {
    let [fit, afr, chance] = [RateUnit::Fit, RateUnit::Afr, RateUnit::AnnualChance]
        .map(|unit| significant(unit.quote(mtbf), 3));
    Verdict::new(
        format!("An MTBF of {} is {fit} FIT, or an AFR of {afr}%", in_hours(mtbf)),
        format!("Each has a {chance}% chance of failing within a year of 8,766 hours."),
    )
}
