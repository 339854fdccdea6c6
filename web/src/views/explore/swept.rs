//! A sweep of one axis, in the background.

use leptos::prelude::*;
use sparewise_core::document::Axis;
use sparewise_core::explore::{Effects, StrategyComparison, Sweep};
use sparewise_core::plan::Decision;
use sparewise_core::scenario::{Cluster, Strategy};
use sparewise_core::wording::Words;

use super::axes::AxisRole;
use super::exploration::Exploration;
use crate::state::{Answer, Background, Timing, Work};

#[derive(PartialEq)]
pub(super) struct SweepRequest {
    pub(super) cluster: Cluster,
    pub(super) strategies: Vec<Strategy>,
    decision: Decision,
    pub(super) axis: Axis,
    /// The input's value in the scenario, if that lies on the axis.
    pub(super) current: Option<f64>,
}

pub(super) type Swept = Answer<SweepRequest, Sweep>;

impl SweepRequest {
    pub(super) fn words(&self) -> Words {
        Words::new(&self.cluster)
    }

    /// Whether `later` only adds strategies that the search has found.
    fn leads_to(&self, later: &Self) -> bool {
        later.strategies.starts_with(&self.strategies)
            && later.cluster == self.cluster
            && later.axis == self.axis
    }

    /// A value on the axis, to three digits, or to the two that ranges support.
    pub(super) fn show(&self, value: f64) -> String {
        let input = self.axis.input();
        input.show(input.tidy(value, if self.cluster.has_ranges() { 2 } else { 3 }))
    }

    pub(super) fn name(&self, winner: Option<usize>) -> String {
        winner.map_or_else(|| "nothing".into(), |index| self.words().name(&self.strategies[index]))
    }
}

/// The sweep of the axis with this `role`, while it `is_wanted`.
pub(super) fn sweep(
    Exploration { app, strategies, search, .. }: Exploration,
    role: AxisRole,
    is_wanted: Signal<bool>,
) -> Background<SweepRequest, Sweep> {
    let request = move || {
        let axis = role.of(&app.page.read());
        let current = axis
            .input()
            .get(&app.decided.scenario())
            .number()
            .filter(|&current| axis.contains(current));
        is_wanted.get().then(|| SweepRequest {
            cluster: app.decided.cluster.get(),
            strategies: strategies.get(),
            decision: app.decided.decision.get(),
            axis,
            current,
        })
    };
    let sweep =
        async |SweepRequest { cluster, strategies, decision, axis, current }: &SweepRequest,
               _: &_| {
            Sweep::new(
                StrategyComparison::new(cluster, strategies, Effects::ALL),
                *axis,
                *current,
                decision,
            )
            .await
        };
    let work = Work::of_function(Timing::Later, sweep).partial_if(SweepRequest::leads_to);
    Background::run(request, work).fed_by(search)
}
