//! Compare: what changes between these scenarios?

mod choosing;
mod differences;

use std::sync::Arc;

use leptos::prelude::*;
use sparewise_core::input::Section;
use sparewise_core::math::ranking;
use sparewise_core::scenario::presets::PRESETS;
use sparewise_core::scenario::{Inputs, Strategy};
use sparewise_core::units::format::percent;
use sparewise_core::{Performance, Plan, Scenario};

use crate::state::app;
use crate::views::shared::{breakdown_chart, described_in};
use crate::widgets::{Answer, Card, answer, group, when};

/// One scenario of the comparison, with its best strategy.
#[derive(Clone, PartialEq)]
struct Column {
    /// A letter, and the scenario's name if it has one.
    title: String,
    scenario: Scenario,
    best: Option<(Strategy, Performance)>,
}

impl Column {
    fn new(index: usize, scenario: &Scenario, plan: &Plan) -> Self {
        let planned = scenario.only(Section::feeds_plan);
        let name =
            match (scenario.name(), PRESETS.iter().find(|preset| preset.scenario() == planned)) {
                ("", Some(preset)) => preset.name,
                ("", None) if index == 0 => "This scenario",
                ("", None) => "Unnamed",
                (name, _) => name,
            };
        let best = plan.best().map(|(best, performance)| (best.into(), performance.clone()));
        Self {
            title: format!("{}: {name}", char::from(b'A' + index as u8)),
            scenario: scenario.clone(),
            best,
        }
    }

    fn goodput(&self) -> f64 {
        self.best.as_ref().map_or(0.0, |(_, performance)| performance.goodput)
    }
}

pub fn view() -> AnyView {
    let app = app();
    let rivals = Memo::new(move |_| app.document.read().rivals.clone());
    let others = Memo::new(move |_| {
        (1..)
            .zip(rivals.read().iter())
            .map(|(index, rival)| Column::new(index, rival, &Plan::new(rival)))
            .collect::<Vec<_>>()
    });
    let columns = Memo::new(move |_| {
        [vec![Column::new(0, &app.scenario(), &app.plan.read())], others.get()].concat()
    });

    let chart = move || {
        let bar = |column: &Column| {
            Some((column.title[..1].to_owned(), column.best.as_ref()?.1.breakdown))
        };
        Some(breakdown_chart(columns.read().iter().filter_map(bar).collect()))
    };
    let results = move || {
        let breakdown = Card::new("Where the GPU time goes")
            .sized_chart(Arc::new(move || 36.0 * columns.read().len() as f64), Arc::new(chart));
        group(
            "view",
            [
                Card::new("Inputs that differ")
                    .table(move || differences::inputs(&columns.read()))
                    .view(),
                Card::new("Results").table(move || differences::results(&columns.read())).view(),
                breakdown.open_table(move || differences::breakdown(&columns.read())).view(),
            ],
        )
    };
    group(
        "view",
        [
            answer(move || verdict(&columns.read())),
            choosing::card(columns),
            when(move || columns.read().len() > 1, results),
        ],
    )
}

fn verdict(columns: &[Column]) -> Answer {
    let [first, second, ..] = ranking(&columns.iter().map(Column::goodput).collect::<Vec<_>>())[..]
    else {
        return Answer::new(
            "Add a scenario to compare",
            "Set up to three beside the current one: presets, saved ones, pasted links, or a copy from before you change it.",
        );
    };
    let (leader, chaser) = (&columns[first], &columns[second]);
    let Some((strategy, _)) = &leader.best else {
        return Answer::new("No scenario trains at all", "");
    };
    let headline = match leader.goodput() / chaser.goodput() - 1.0 {
        0.0 => format!("“{}” and “{}” give the same goodput", leader.title, chaser.title),
        lead if lead.is_finite() => format!(
            "“{}” gives {} more goodput than “{}”",
            leader.title,
            percent(lead),
            chaser.title
        ),
        _ => format!("Only “{}” trains at all", leader.title),
    };
    Answer::new(
        headline,
        format!("Its best strategy is {}.", described_in(&leader.scenario, strategy)),
    )
}
