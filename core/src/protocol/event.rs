//! What can happen to a system that checkpoints.

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Event {
    Checkpoint(CheckpointEvent),
    Recovery(RecoveryEvent),
    /// The background write of a checkpoint ends.
    Written,
    NodeFails,
    IoNodeFails,
    WindowCloses,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum CheckpointEvent {
    /// The master wakes, starts its timer and sends its request.
    IntervalEnds,
    RequestArrives,
    /// The application has finished any I/O that was in progress.
    QuiesceStarts,
    AllQuiesced,
    TimerExpires,
    IoNodesIdle,
    Dumped,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum RecoveryEvent {
    /// The failure has been noticed, or the system has rebooted.
    Begins,
    /// The I/O nodes hold the checkpoint.
    Read,
    /// The compute nodes hold it.
    Loaded,
}
