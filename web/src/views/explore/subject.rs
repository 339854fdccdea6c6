//! What a map covers, and its exact figures at single points.
//!
//! Positions run from (0, 0) at its bottom left to (1, 1) at its top right.

use sparewise_core::StrategyReport;
use sparewise_core::document::MapAxes;
use sparewise_core::explore::{Effects, Lead, Map, StrategyComparison};
use sparewise_core::export::{Cell, Sheet};
use sparewise_core::input::Input;
use sparewise_core::pace::pause;
use sparewise_core::scenario::{Cluster, Strategy};
use sparewise_core::units::format::{percent, whole};
use sparewise_core::wording::Words;

use crate::charts::Point;
use crate::views::shared::{count, share, strategy_cell};

/// The points along each side of the map's table.
const TABLE_POINTS: u32 = 7;

/// All that a map's goodputs depend on.
#[derive(Clone, PartialEq)]
pub(super) struct MapSubject {
    cluster: Cluster,
    strategies: Vec<Strategy>,
    /// The strategy that is named where several tie.
    pub(super) favourite: Option<usize>,
    effects: Effects,
    pub(super) axes: MapAxes,
}

impl MapSubject {
    pub(super) fn new(
        cluster: &Cluster,
        strategies: Vec<Strategy>,
        favourite: Option<usize>,
        effects: Effects,
        axes: MapAxes,
    ) -> Self {
        Self { cluster: Map::subject(cluster, axes), strategies, favourite, effects, axes }
    }

    /// Whether `later` only adds strategies that the search has found.
    pub(super) fn leads_to(&self, later: &Self) -> bool {
        later.strategies.starts_with(&self.strategies)
            && *later == Self { strategies: later.strategies.clone(), ..self.clone() }
    }

    pub(super) fn words(&self) -> Words {
        Words::new(&self.cluster)
    }

    pub(super) fn names(&self) -> Vec<String> {
        self.strategies.iter().map(|strategy| self.words().name(strategy)).collect()
    }

    fn winner(&self, goodputs: &[f64]) -> Option<usize> {
        Lead::of(goodputs).named(goodputs, self.favourite, self.cluster.hardware.total_gpus())
    }

    pub(super) fn comparison(&self) -> StrategyComparison {
        StrategyComparison::new(&self.cluster, &self.strategies, self.effects)
    }

    pub(super) fn values_at(&self, (across, up): Point) -> [(Input, f64); 2] {
        [(self.axes.across, across), (self.axes.up, up)]
            .map(|(axis, at)| (axis.input(), axis.input().tidy(axis.scale().value(at), 3)))
    }

    async fn goodputs_at(&self, position: Point) -> Vec<f64> {
        pause().await;
        self.comparison().at(&self.values_at(position)).goodputs(|_| true).await
    }

    /// The strategies at `position` from the best down, and what the `planned` job would lose there.
    pub(super) async fn ranking_at(
        &self,
        position: Point,
        planned: Option<&StrategyReport>,
    ) -> String {
        let named = |(input, value): (Input, f64)| {
            format!("{} {}", self.words().label(input), input.show(value))
        };
        let place = self.values_at(position).map(named).join(", ");
        let goodputs = self.goodputs_at(position).await;
        let lead = Lead::of(&goodputs);
        let names = self.names();
        let Some(winner) = self.winner(&goodputs) else {
            return format!("{place}: nothing trains");
        };
        let kept = match planned.filter(|_| self.effects == Effects::ALL) {
            Some(planned) => {
                let goodput =
                    self.comparison().at(&self.values_at(position)).goodput_keeping(planned).await;
                format!(
                    ". Your plan would lose {} there",
                    percent(lead.shortfall(goodput).max(0.0))
                )
            }
            None => String::new(),
        };
        if names.len() == 1 {
            return format!("{place}: a goodput of {} GPUs{kept}", whole(lead.best));
        }
        let behind = |index: usize| {
            if lead.ties(goodputs[index], self.cluster.hardware.total_gpus()) {
                format!("{} ties", names[index])
            } else {
                format!("{} −{}", names[index], percent(lead.shortfall(goodputs[index])))
            }
        };
        let mut ranked = vec![format!("{} leads with {} GPUs", names[winner], whole(lead.best))];
        let mut others: Vec<usize> = (0..goodputs.len()).filter(|&index| index != winner).collect();
        others.sort_by(|&a, &b| goodputs[b].total_cmp(&goodputs[a]));
        ranked.extend(others.into_iter().take(4).map(behind));
        format!("{place}: {}{kept}", ranked.join(" · "))
    }

    pub(super) async fn table(&self) -> Sheet {
        let [x, y] = [self.axes.across, self.axes.up].map(|axis| self.words().label(axis.input()));
        let mut table = Sheet::new(&[&x, &y, "Best strategy", "Goodput", "Margin"]);
        let steps = || (0..TABLE_POINTS).map(|step| f64::from(step) / f64::from(TABLE_POINTS - 1));
        for position in steps().flat_map(|across| steps().map(move |up| (across, up))) {
            let goodputs = self.goodputs_at(position).await;
            let lead = Lead::of(&goodputs);
            let [across, up] =
                self.values_at(position).map(|(input, value)| Cell::text(input.show(value)));
            let winner = match self.winner(&goodputs) {
                Some(winner) => strategy_cell(&self.cluster, &self.strategies[winner]),
                None => Cell::text("None"),
            };
            table.rows.push(vec![
                across,
                up,
                winner,
                count(lead.best),
                share(lead.shortfall(lead.runner_up)),
            ]);
        }
        table
    }
}
