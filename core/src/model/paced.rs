//! The evaluation of a strategy as work that pauses, so that no cluster can hold a page up.

use alloc::vec::Vec;
use core::cell::{Cell, RefCell};

use super::{ClusterModel, Elastic, Evaluation, Layout};
use crate::math::search::Yield;
use crate::pace::pause;
use crate::scenario::Strategy;

/// About as many probabilities as can be worked through in a millisecond.
const TERMS_IN_A_STEP: usize = 30_000;
/// What one level of drift costs a probe besides, in the same measure.
const TERMS_IN_A_LEVEL: usize = 200;
/// In a zone with more trays than this, a single level can take a millisecond.
const MANY_TRAYS: u32 = 20_000;

impl ClusterModel {
    /// Whether one strategy can take far longer than a few microseconds.
    pub fn is_slow(&self) -> bool {
        self.elastic.is_some() || self.drift.shape().is_some() || self.is_large()
    }

    /// Whether a distribution of blocks down can.
    pub fn is_large(&self) -> bool {
        self.cluster.racks * self.cluster.trays > MANY_TRAYS
    }
}

impl<'a> Evaluation<'a> {
    /// See [`Self::new`].
    pub async fn paced(model: &'a ClusterModel, strategy: &Strategy) -> Self {
        let mut evaluation = Self::empty(model, strategy);
        for level in model.drift.levels() {
            evaluation.add(*level);
            if model.is_large() {
                pause().await;
            }
        }
        evaluation
    }

    /// The groups that each zone runs: as many as pinned spares leave, or else the number with the
    /// highest CETT. `None` if not even one fits.
    pub async fn groups(&self) -> Option<u32> {
        match self.model.cluster.pinned_spares {
            Some(spares) => self.groups_leaving(spares),
            None => Some(self.paced_search(&self.layout, self.model.elastic).await?.0),
        }
    }

    /// The spare blocks that are best for a synchronous job with no placement constraint.
    pub async fn needed_blocks(&self) -> u32 {
        self.layout.blocks
            - self
                .paced_search(&self.layout.unconstrained(), None)
                .await
                .map_or(0, |(blocks, _)| blocks)
    }

    /// See [`Self::cett`].
    pub async fn paced_cett(&self) -> f64 {
        match self.model.cluster.pinned_spares {
            Some(_) => self.cett(),
            None => self.cett_from(self.paced_search(&self.layout, self.model.elastic).await),
        }
    }

    /// The search depends only on its probes. So it is abandoned once it has made a step's worth,
    /// and after a pause starts again with those known.
    async fn paced_search(&self, layout: &Layout, elastic: Option<Elastic>) -> Option<(u32, f64)> {
        // Such a probe takes nanoseconds, so that remembering it would cost more than it does.
        if elastic.is_none()
            && self.model.drift.shape().is_none()
            && self.model.checkpoints.durable.is_none()
        {
            return self.search(layout, None, &|groups| self.probe(layout, None, groups, None));
        }
        let known: RefCell<Vec<(u32, Yield)>> = RefCell::default();
        let allowance = (TERMS_IN_A_STEP
            / (self.terms() + TERMS_IN_A_LEVEL * self.model.drift.levels().len()))
        .max(1);
        loop {
            let (limit, is_abandoned) = (known.borrow().len() + allowance, Cell::new(false));
            let best = self.search(layout, elastic, &|groups| {
                let mut known = known.borrow_mut();
                match known.binary_search_by_key(&groups, |&(groups, _)| groups) {
                    Ok(place) => known[place].1,
                    Err(place) if known.len() < limit => {
                        known.insert(place, (groups, self.probe(layout, elastic, groups, None)));
                        known[place].1
                    }
                    Err(_) => {
                        is_abandoned.set(true);
                        Yield::default()
                    }
                }
            });
            if !is_abandoned.get() {
                return best;
            }
            pause().await;
        }
    }
}
