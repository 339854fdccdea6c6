//! A cluster, with what the formulas derive from it before they meet a strategy.

use alloc::{vec, vec::Vec};

use super::{Drift, Elastic, FailureMode, RecoveryCosts, Scope};
use crate::scenario::{Cluster, Recovery};
use crate::units::Mtbf;

/// A cluster as the formulas and the simulator read it.
#[derive(Clone, Debug)]
pub struct ClusterModel {
    /// What the user gave.
    pub cluster: Cluster,
    /// The ways in which it fails, correlated failures included.
    pub failure_modes: Vec<FailureMode>,
    /// How the failure rates wander.
    pub drift: Drift,
    /// What saving and recovering cost.
    pub costs: RecoveryCosts,
    /// How the job recovers, if it is elastic.
    pub elastic: Option<Elastic>,
}

impl ClusterModel {
    /// The model of `cluster`.
    pub fn new(cluster: Cluster) -> Self {
        Self::with_drift(Drift::new(cluster.drift), cluster)
    }

    /// The model of `cluster`. It reuses this one's drift, which is slow to work out, if that is the same.
    #[cfg(feature = "unstable")]
    #[must_use]
    pub fn updated(&self, cluster: Cluster) -> Self {
        if self.cluster.drift == cluster.drift {
            Self::with_drift(self.drift.clone(), cluster)
        } else {
            Self::new(cluster)
        }
    }

    fn with_drift(drift: Drift, cluster: Cluster) -> Self {
        let repaired = |scope: Scope, mtbf: Mtbf| FailureMode {
            scope,
            rate: mtbf.rate() * (1.0 + cluster.correlation),
            repair_time: Some(cluster.repair_time),
        };
        Self {
            failure_modes: vec![
                repaired(Scope::Tray, cluster.tray_mtbf),
                repaired(Scope::Rack, cluster.rack_mtbf),
            ],
            drift,
            costs: RecoveryCosts {
                model: cluster.model,
                save_time: cluster.save_time,
                detect_time: cluster.detect_time,
                restart_time: cluster.restart_time,
            },
            elastic: match cluster.recovery {
                Recovery::Synchronous => None,
                Recovery::Elastic => Some(Elastic {
                    stall_time: cluster.stall_time,
                    max_missing: cluster.max_missing,
                    throughput_cost: cluster.elastic_cost,
                }),
            },
            cluster,
        }
    }
}
