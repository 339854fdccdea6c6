//! Ways to share a cluster that a user has not asked about, and what each would gain.

use alloc::{vec, vec::Vec};

use super::lending::lend;
use super::money::worth;
use super::{Decision, decide_for};
use crate::input::{Input, Value};
use crate::model::Layout;
use crate::scenario::{Cluster, Job, Recovery, Scenario, Strategy};

/// What lent work is taken to be worth. No measurement was found, but spot prices are 10% to 40% of the full price.
pub const USUAL_WORTH: f64 = 0.3;

/// The inputs that let the job of `cluster` shrink by at least one group of `strategy`.
pub fn shrinking(cluster: &Cluster, strategy: &Strategy) -> Vec<(Input, Value)> {
    let layout = Layout::new(cluster, strategy);
    let groups =
        layout.job_size.map_or(layout.groups_leaving(cluster.pinned_spares.unwrap_or(0)), |gpus| {
            layout.groups_holding(&cluster.hardware, gpus)
        });
    let one = Job::share_of_one(groups.saturating_mul(cluster.hardware.zones).max(2));
    let mut changes = vec![(Input::Recovery, Recovery::Shrink.into())];
    changes.extend((one > cluster.job.max_missing).then(|| (Input::MaxMissing, one.into())));
    changes
}

/// Some inputs to try.
#[derive(Clone, Debug, PartialEq)]
pub struct Idea {
    /// Their values.
    pub changes: Vec<(Input, Value)>,
    /// The share by which they would raise the goodput of today's strategy, with the net gain from lending.
    pub gain: f64,
}

impl Idea {
    /// Shrinking in place of waiting, if the job of `today`'s decision for `cluster` waits.
    pub async fn shrinking(cluster: &Cluster, today: &Decision) -> Option<Self> {
        let (best, _) = today.best().filter(|_| cluster.job.recovery == Recovery::Synchronous)?;
        let changes = shrinking(cluster, &best.into());
        let cluster = changed(cluster, &changes)?;
        let mut then = decide_for(&cluster, &best.into()).await;
        lend(&cluster, &mut then).await;
        Some(Self { changes, gain: worth(&then) / today.worth() - 1.0 })
    }

    /// Lending the spares of `today`'s decision for `cluster`, if they stand idle.
    pub async fn lending(cluster: &Cluster, today: &Decision) -> Option<Self> {
        let (best, _) = today.best().filter(|(_, job)| job.lending.is_none())?;
        let changes = vec![(Input::Lend, USUAL_WORTH.into())];
        let mut then = best.clone();
        lend(&changed(cluster, &changes)?, &mut then).await;
        Some(Self { changes, gain: worth(&then) / today.worth() - 1.0 })
    }
}

/// `cluster` with these `changes`, unless they have no meaning there.
fn changed(cluster: &Cluster, changes: &[(Input, Value)]) -> Option<Cluster> {
    let mut scenario = Scenario::from(cluster.clone());
    Input::set_all(&mut scenario, changes).ok().map(|()| scenario.cluster)
}
