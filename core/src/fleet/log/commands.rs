//! The commands that export a log which can be read.

/// A command to run where the log is kept.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Command {
    /// What it exports, and what that gives.
    pub about: &'static str,
    /// The shell's text.
    pub text: &'static str,
}

/// Without `All_Time` or `Start=`, it would begin at 00:00 yesterday.
pub(super) const NODE_EVENTS: &str = "sacctmgr -P show event All_Time";
/// `-X` leaves out the steps of each job, and `-D` keeps every run of one that was requeued.
pub(super) const JOBS: &str =
    "sacct -a -X -D -P -S now-180days -o JobID,JobName,User,NNodes,Start,End,Elapsed,State";
/// 30 days at 5 min are 8,640 samples, and Prometheus allows 11,000.
const SERIES: &str = "curl -G \"$PROMETHEUS_URL/api/v1/query_range\" --data-urlencode 'query=up{job=\"node\"}' \
                      -d start=$(($(date +%s) - 30 * 86400)) -d end=$(date +%s) -d step=300";

/// The exports that the page offers.
pub const COMMANDS: [Command; 3] = [
    Command {
        about: "Slurm node events, for the MTBF, repair times and spares",
        text: NODE_EVENTS,
    },
    Command { about: "Slurm jobs, for the MTBF and the restart time", text: JOBS },
    Command {
        about: "Prometheus, with your own address and the job of your node exporter",
        text: SERIES,
    },
];
