//! What the maps and the sweeps share.

use leptos::prelude::*;
use sparewise_core::document::{Axis, MapAxes};
use sparewise_core::explore::{Effects, winners_elsewhere};
use sparewise_core::scenario::{Cluster, Strategy};

use crate::state::{App, Background, Control, use_app};

#[derive(Clone, Copy)]
pub(super) struct Exploration {
    pub(super) app: App,
    /// The plan's strategies, then any that the automatic search finds elsewhere on the axes.
    pub(super) strategies: Memo<Vec<Strategy>>,
    /// The search for those others.
    pub(super) search: Control,
    pub(super) axes: Memo<MapAxes>,
    /// The place among the strategies of the plan's best, which keeps the lead in a tie.
    pub(super) best: Memo<Option<usize>>,
    /// What the single map counts.
    pub(super) effects: Memo<Effects>,
}

#[derive(PartialEq)]
struct Request {
    cluster: Cluster,
    planned: Vec<Strategy>,
    map: MapAxes,
    sweep: Axis,
    effects: Vec<Effects>,
}

impl Exploration {
    pub(super) fn has_four_panels(self) -> bool {
        self.app.document.read().scenario.explore().four_panels
            && self.app.decided.cluster.read().has_rivals()
    }

    pub(super) fn new() -> Self {
        let app = use_app();
        let effects = Memo::new(move |_| Effects::chosen(app.document.read().scenario.explore()));
        let planned = move || -> Vec<Strategy> {
            app.decided.decision.read().strategies.iter().map(Strategy::from).collect()
        };
        let is_searching = move || app.decided.cluster.read().is_searching();
        let request = move || {
            let document = app.document.read();
            let four_panels = document.scenario.explore().four_panels;
            is_searching().then(|| Request {
                cluster: app.decided.cluster.get(),
                planned: planned(),
                map: document.page.map,
                sweep: document.page.sweep,
                effects: if four_panels { Effects::FIGURES.into() } else { vec![effects.get()] },
            })
        };
        let search = async |asked: &Request, _: &_| {
            winners_elsewhere(
                &asked.cluster,
                &asked.planned,
                asked.map,
                asked.sweep,
                &asked.effects,
            )
            .await
        };
        let winners = Background::later(request, search);
        // An earlier search only suggests who to compare, and keeps the map from flickering meanwhile.
        let strategies = Memo::new(move |_| {
            let planned = planned();
            let cluster = app.decided.cluster.read();
            let found =
                winners.latest().filter(|found| is_searching() && found.request.planned == planned);
            found.map_or(planned, |found| {
                found.value.iter().copied().filter(|item| cluster.hardware.fits(item)).collect()
            })
        });
        Self {
            app,
            strategies,
            search: winners.control,
            best: Memo::new(move |_| app.decided.decision.read().best),
            axes: Memo::new(move |_| app.page.read().map),
            effects,
        }
    }
}
