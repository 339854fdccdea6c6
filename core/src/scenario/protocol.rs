//! The coordinated checkpoint protocol, as the user describes it.

use crate::choice::choice;
use crate::units::{Mtbf, Time};

choice! {
    /// Where the protocol's save and restart times come from.
    ProtocolTimes {
        Given "given" "The scenario's",
        Derived "derived" "Derived from the protocol",
    }
}

/// The nodes, the storage and the application that take part in a checkpoint.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct ProtocolSettings {
    /// Where its save and restart times come from.
    pub times: ProtocolTimes,

    /// Compute nodes (n), if they are not the plan's working trays.
    pub nodes: Option<u32>,
    /// Their MTBF, if it does not follow from the plan.
    pub node_mtbf: Option<Mtbf>,
    /// The mean time for one node to reach a safe point (q).
    pub quiesce_time: Time,
    /// How long the master waits for the nodes, if there is a limit.
    pub timeout: Option<Time>,
    /// The time for the master's request to reach them.
    pub latency: Time,

    /// Gigabytes that each node saves.
    pub checkpoint_size: f64,
    /// Compute nodes that share one I/O node.
    pub nodes_per_io_node: u32,
    /// Gigabytes a second between an I/O node and its compute nodes.
    pub link_bandwidth: f64,
    /// Gigabytes a second between an I/O node and the file system.
    pub file_bandwidth: f64,

    /// The length of a training step.
    pub step_time: Option<Time>,
    /// How long the application computes between two bursts of its own I/O.
    pub compute_time: Time,
    /// Gigabytes that each node writes in one such burst.
    pub application_data: f64,

    /// Starting the job's processes again.
    pub relaunch_time: Time,
    /// The MTBF of one I/O node.
    pub io_mtbf: Mtbf,
    /// How long the I/O nodes are away after one fails.
    pub io_restart_time: Time,
    /// The failed recoveries in a row that do not yet cause a reboot, if there is a limit.
    pub failed_recoveries_allowed: Option<u32>,
    /// Rebooting every node.
    pub reboot_time: Time,
}
