//! The table of inputs. Keys and defaults are part of the link format, and never change.

use super::Kind::{Choice, Count, Mtbf, Number, Share, Time};
use super::{Spec, UNSET};
use crate::units::TimeUnit::{Day, Hour, Millisecond, Minute, Second};

const MIN: f64 = 60.0;
const HOUR: f64 = 3600.0;
const DAY: f64 = 24.0 * HOUR;
const YEAR: f64 = 8766.0 * HOUR;
const SWITCH: super::Kind = Choice(&[("off", "Off"), ("on", "On")]);

/// An entry reads: `Variant "key" "Label" ["symbol"]: kind => default, limits, usual range, or "word"; "help"`.
macro_rules! inputs {
    ($($section:ident $title:literal { $(
        $name:ident $key:literal $label:literal $([$symbol:literal])?:
        $kind:expr => $default:expr, $limits:expr, $usual:expr $(, or $word:literal)?; $help:literal
    )* })*) => {
        /// A group of inputs. Those that the closed forms read come first.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub enum Section { $(#[doc = $title] $section,)* }

        impl Section {
            /// Its heading on the page.
            pub fn title(self) -> &'static str {
                [$($title),*][self as usize]
            }
        }

        /// An input of the calculator, or a setting of one of its views.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Input { $($(#[doc = $help] $name,)*)* }

        impl Input {
            /// Every input, in the order of the table.
            pub const ALL: &[Self] = &[$($(Self::$name,)*)*];

            /// Its entry in the table.
            pub fn spec(self) -> &'static Spec {
                static SPECS: [Spec; Input::ALL.len()] = [$($(Spec {
                    key: $key,
                    label: $label,
                    kind: $kind,
                    default: $default,
                    limits: $limits,
                    usual: $usual,
                    word: [$(Some($word),)? None][0],
                    symbol: concat!($($symbol)?),
                    help: $help,
                    section: Section::$section,
                },)*)*];
                &SPECS[self as usize]
            }
        }
    };
}

inputs! {
    Failures "Failures and repair" {
        TrayMtbf "tray_mtbf" "Tray MTBF" ["MTBF_T"]: Mtbf => 20e3 * HOUR, (HOUR, 1e12 * HOUR), (500.0 * HOUR, 200e3 * HOUR);
            "Mean time between failures of one tray (one server), counting every fault that stops the job."
        RackMtbf "rack_mtbf" "Rack MTBF" ["MTBF_R"]: Mtbf => 10e3 * HOUR, (HOUR, 1e12 * HOUR), (500.0 * HOUR, 500e3 * HOUR);
            "Mean time between failures that take out a whole rack: its power, cooling or switches."
        Mttr "mttr" "Time to repair" ["MTTR"]: Time(Hour) => DAY, (1.0, YEAR), (15.0 * MIN, 7.0 * DAY);
            "Mean time until a failed tray or rack is back in service, waiting included."
    }
    Recovery "Checkpoint and restart" {
        Checkpoint "checkpoint" "Checkpoint period" ["T_c"]: Time(Second) => 250.0, (1e-3, 30.0 * DAY), (5.0, 4.0 * HOUR), or "auto";
            "Training time between two saves. Type auto to find the best period for each strategy."
        Save "save" "Save time" ["T_s"]: Time(Millisecond) => 0.05, (0.0, DAY), (0.01, 10.0 * MIN);
            "How long training pauses for one checkpoint."
        Detect "detect" "Time to detect" ["T_d"]: Time(Second) => 60.0, (0.0, DAY), (1.0, HOUR);
            "From a failure until the job is known to have stopped."
        Restart "restart" "Restart time" ["T_r"]: Time(Minute) => 6.0 * MIN, (0.0, 7.0 * DAY), (10.0, 2.0 * HOUR);
            "From detection until training runs again: swapping in a spare and loading the checkpoint."
        MinCheckpoint "min_checkpoint" "Shortest period": Time(Second) => UNSET, (0.0, 30.0 * DAY), (1.0, HOUR), or "none";
            "The shortest checkpoint period that storage can sustain. It bounds auto, and the advice on the period."
    }
    Cluster "Cluster" {
        Zones "zones" "Zones" ["B"]: Count => 4.0, (1.0, 1e4), (1.0, 32.0);
            "Sparing zones: parts of the network, such as pods, within which a spare can replace any block."
        Racks "racks" "Racks per zone": Count => 256.0, (1.0, 5e5), (8.0, 4096.0);
            "Racks in each zone, spares included."
        Trays "trays" "Trays per rack": Count => 36.0, (1.0, 1024.0), (1.0, 48.0);
            "Compute trays, or servers, in one rack. A tray fails and is repaired as a whole."
        GpusPerTray "gpus_per_tray" "GPUs per tray": Count => 2.0, (1.0, 256.0), (1.0, 16.0);
            "GPUs in one tray."
    }
    Job "Job" {
        Group "group" "Group size": Count => 2304.0, (0.0, 1e8), (8.0, 16384.0);
            "GPUs that must share a zone, such as one data-parallel replica. 0 means no such constraint."
        SpareBlocks "spare_blocks" "Spare blocks per zone" ["R"]: Count => UNSET, (0.0, 2e6), (0.0, 64.0), or "auto";
            "Pin the number that you hold today, or leave auto to find the best."
    }
    Strategies "Strategies" {
        WorkingMultiple "multiple" "Working GPUs divide by": Count => 1.0, (1.0, 1e5), (1.0, 32.0);
            "The automatic search keeps only blocks whose working GPUs are a multiple of this number."
    }
    Gains "Speed gains" {
        ExposedCommunication "ecc" "Exposed communication" ["ECC"]: Share => 0.23, (0.0, 1.0), (0.0, 1.0);
            "Share of a step spent waiting for the network, which more power cannot speed up."
        PowerReuse "reuse" "Power reused": Share => 0.72, (0.0, 1.0), (0.0, 1.0);
            "Share of an idle spare tray's power that goes to the working GPUs of its rack."
        PowerCap "power_cap" "Power cap": Number("×") => 1.25, (1.0, 10.0), (1.0, 2.0);
            "The most by which a GPU's power limit can be raised."
        BaselineGpus "baseline" "Baseline block" ["TP_bl"]: Count => 16.0, (1.0, 1e5), (1.0, 144.0);
            "The number of working GPUs in a block whose model gain is 1."
        ParallelOverhead "alpha" "Parallel overhead" ["α"]: Share => 0.207, (0.0, 1.0), (0.01, 1.0);
            "Communication cost of tensor parallelism. The smaller it is, the more a large block gains."
    }
    Elastic "Recovery" {
        Recovery "recovery" "Recovery": Choice(&[("sync", "Synchronous"), ("elastic", "Elastic")]) => 0.0, (0.0, 1.0), (0.0, 1.0);
            "Synchronous: any failure restarts the whole job. Elastic: only the failed replica restarts."
        Stall "stall" "Stall per failure": Time(Second) => 30.0, (0.0, DAY), (1.0, 20.0 * MIN);
            "How long all replicas of an elastic job pause when one of them fails."
        MaxMissing "max_missing" "Replicas that may be missing": Share => 0.1, (0.0, 1.0), (0.0, 0.5);
            "An elastic job blocks when more than this share of its replicas is dropped for lack of spares."
        ElasticCost "elastic_cost" "Throughput cost": Share => 0.0, (0.0, 0.9), (0.0, 0.2);
            "The steady slowdown that elastic training costs."
    }
    Model "Model" {
        Model "model" "Model": Choice(&[("paper", "As published"), ("refined", "Refined")]) => 0.0, (0.0, 1.0), (0.0, 1.0);
            "The published model lets blocks fail independently; the refined one adds shared racks, and failures during restarts and saves."
        Drift "drift" "Failure-rate drift": Number("") => 0.0, (0.0, 2.0), (0.0, 1.5);
            "How far the cluster's failure rate wanders over months: its standard deviation over its mean."
        Correlation "correlation" "Correlated failures" ["α·r"]: Number("") => 0.0, (0.0, 100.0), (0.0, 3.0);
            "Extra failures from common causes, for each independent one: every rate is multiplied by 1 + α·r."
    }
    Money "Money and days" {
        Price "price" "Price per GPU-hour, $": Number("") => UNSET, (0.0, 1e6), (0.5, 12.0), or "none";
            "What one GPU costs for one hour, working or not."
        JobLength "job_length" "Ideal job length": Time(Day) => UNSET, (HOUR, 10.0 * YEAR), (DAY, YEAR), or "none";
            "How long the job would take if every GPU of the cluster trained without a pause, at gains of 1."
    }
    Schedule "Schedule" {
        Deadline "deadline" "Deadline": Time(Day) => UNSET, (HOUR, 100.0 * YEAR), (DAY, 2.0 * YEAR), or "none";
            "The time from the start of the job by which it must be finished."
    }
    Sizing "Sizing" {
        JobGpus "job_gpus" "GPUs the job needs": Count => UNSET, (1.0, 1e8), (512.0, 5e5), or "none";
            "The size of the job for which racks are to be bought."
        Unblocked "unblocked" "Target time unblocked": Share => 0.99, (0.01, 0.999_999), (0.9, 0.999);
            "The share of time in which every zone must have enough working blocks."
    }
    Explore "Explore" {
        MapColour "map_colour" "Colour by": Choice(&[("winner", "Best strategy"), ("goodput", "Goodput"), ("margin", "Winner's margin"), ("loss", "Loss from today's choice")]) => 0.0, (0.0, 3.0), (0.0, 3.0);
            "What the colours of the map show."
        MapModelGain "map_model_gain" "Model gain": SWITCH => 1.0, (0.0, 1.0), (0.0, 1.0);
            "Count the speed that a larger block gains."
        MapHardwareGain "map_hardware_gain" "Hardware gain": SWITCH => 1.0, (0.0, 1.0), (0.0, 1.0);
            "Count the speed gained from the power of idle spare trays."
        MapPlacement "map_placement" "Placement": SWITCH => 1.0, (0.0, 1.0), (0.0, 1.0);
            "Count the GPUs stranded because a zone must hold whole groups."
        MapPanels "map_panels" "Four panels": SWITCH => 0.0, (0.0, 1.0), (0.0, 1.0);
            "Show four maps, each counting one more effect."
        LeverFactor "factor" "Improve each by": Number("×") => 2.0, (1.01, 1000.0), (1.1, 10.0);
            "The factor by which each lever is made better."
    }
    Simulation "Simulation" {
        Hardware "hardware" "Simulate": Choice(&[("real", "Real trays and racks"), ("paper", "The paper's assumptions")]) => 0.0, (0.0, 1.0), (0.0, 1.0);
            "The paper assumes independent blocks, one repair for all of a block's trays, and no failures during a restart or a save."
        Precision "precision" "Precision": Share => 0.001, (1e-5, 0.1), (1e-4, 0.01);
            "The run stops once every CETT is known to within this much, with 95% confidence."
        Seed "seed" "Seed": Count => 1.0, (0.0, 4_294_967_295.0), (1.0, 40.0);
            "The same seed gives the same run on every machine."
    }
    Repairs "Repairs" {
        AutoShare "auto_share" "Repaired automatically" ["ε"]: Share => 0.0, (0.0, 0.99), (0.0, 0.95);
            "Share of failures that clear without a ticket. Tickets take longer, so that the mean stays the time to repair."
        AutoRepair "auto_repair" "Automatic repair time": Time(Minute) => HOUR, (1.0, YEAR), (MIN, 8.0 * HOUR);
            "Mean time of a repair that needs no ticket."
        RepairTimes "repair_times" "Repair times": Choice(&[("exponential", "Exponential"), ("fixed", "Fixed"), ("lognormal", "Lognormal")]) => 0.0, (0.0, 2.0), (0.0, 2.0);
            "How repair times spread about their mean."
        RepairSpread "repair_spread" "Lognormal spread": Number("") => 1.5, (0.01, 5.0), (0.2, 4.0);
            "Standard deviation of lognormal repair times, over their mean."
        Crews "crews" "Repair crews": Count => UNSET, (1.0, 1e6), (1.0, 500.0), or "unlimited";
            "Tickets that can be worked on at once, in the whole cluster. The others queue."
        WorkHours "work_hours" "Working hours a day": Count => 24.0, (1.0, 24.0), (1.0, 24.0);
            "A ticket makes progress only in these hours."
        WorkDays "work_days" "Working days a week": Count => 7.0, (1.0, 7.0), (1.0, 7.0);
            "A ticket makes progress only on these days."
    }
    Lifetimes "Lifetimes" {
        WeibullShape "weibull" "Weibull shape": Number("") => 1.0, (0.3, 10.0), (0.5, 4.0);
            "Below 1, parts tend to fail soon after a repair; above 1, they wear out. The MTBF stays the same."
        IdleSpares "idle_spares" "Idle spares": Choice(&[("fail", "Can fail"), ("safe", "Never fail")]) => 0.0, (0.0, 1.0), (0.0, 1.0);
            "Whether trays and racks fail while they are outside the job."
    }
    Bursts "Bursts of failures" {
        BurstChance "burst_chance" "Chance of a burst": Share => 0.0, (0.0, 1.0), (0.0, 0.5);
            "The chance that a failure opens a window of raised failure rate, unless one is open."
        BurstFactor "burst_factor" "Failure rate in a burst": Number("×") => 10.0, (1.0, 1000.0), (2.0, 200.0);
            "How many times as often failures come within the window."
        BurstWindow "burst_window" "Length of a burst": Time(Minute) => 30.0 * MIN, (1.0, 30.0 * DAY), (MIN, DAY);
            "How long the window stays open."
    }
    Coordination "Nodes and coordination" {
        Nodes "nodes" "Compute nodes" ["n"]: Count => UNSET, (1.0, 1e8), (64.0, 1e6), or "auto";
            "Nodes in the job. With auto, the working trays of the chosen strategy."
        NodeMtbf "node_mtbf" "Node MTBF" ["1/λ"]: Mtbf => UNSET, (HOUR, 1e12 * HOUR), (500.0 * HOUR, 200e3 * HOUR), or "auto";
            "With auto, the scenario's tray and rack failures, shared among the job's trays."
        Quiesce "quiesce" "Time to quiesce" ["q"]: Time(Second) => 0.2, (0.0, HOUR), (0.01, 60.0);
            "Mean time for one node to reach a safe point. The job waits for the slowest."
        Timeout "timeout" "Timeout": Time(Second) => 30.0, (1e-3, DAY), (0.5, 20.0 * MIN), or "none";
            "The master skips the checkpoint if the nodes are not all ready by then."
        Latency "latency" "Broadcast latency": Time(Millisecond) => 0.01, (0.0, MIN), (1e-3, 1.0);
            "Time for the master's request to reach the nodes."
    }
    Storage "Storage" {
        CheckpointSize "checkpoint_size" "Checkpoint per node": Number(" GB") => 4.0, (0.0, 1e5), (0.1, 500.0);
            "The state that each compute node saves."
        NodesPerIo "nodes_per_io" "Nodes per I/O node": Count => 64.0, (1.0, 1e6), (1.0, 512.0);
            "Compute nodes that share one I/O node."
        LinkBandwidth "link_bandwidth" "Link to an I/O node": Number(" GB/s") => 50.0, (1e-3, 1e9), (1.0, 400.0);
            "Bandwidth between one I/O node and its compute nodes, together."
        FileBandwidth "file_bandwidth" "File system per I/O node": Number(" GB/s") => 4.0, (1e-3, 1e9), (0.1, 100.0);
            "Bandwidth between one I/O node and the file system."
    }
    Application "Application" {
        StepTime "step_time" "Step time": Time(Second) => UNSET, (1e-3, HOUR), (0.2, 120.0), or "none";
            "Length of one training step, to give intervals in steps."
        AppCompute "app_compute" "Computing between I/O": Time(Minute) => 5.0 * MIN, (0.1, 30.0 * DAY), (10.0, 2.0 * HOUR);
            "How long the application computes between two bursts of its own I/O."
        AppData "app_data" "Application data per node": Number(" GB") => 0.1, (0.0, 1e5), (0.001, 10.0);
            "What each node writes in one such burst: logs, metrics and evaluation output."
    }
    Rollback "Failure and recovery" {
        Relaunch "relaunch" "Relaunch time": Time(Minute) => 5.0 * MIN, (0.0, DAY), (10.0, 2.0 * HOUR);
            "Starting the job's processes again, without reading the checkpoint."
        IoMtbf "io_mtbf" "I/O node MTBF": Mtbf => 50e3 * HOUR, (HOUR, 1e12 * HOUR), (1e3 * HOUR, 1e6 * HOUR);
            "Mean time between failures of one I/O node."
        IoRestart "io_restart" "I/O node restart": Time(Minute) => 2.0 * MIN, (0.0, DAY), (10.0, HOUR);
            "How long the I/O nodes are away after one of them fails."
        RebootAfter "reboot_after" "Failed recoveries allowed": Count => 5.0, (0.0, 1e6), (0.0, 20.0), or "unlimited";
            "After more failed recoveries in a row than this, the whole system reboots."
        Reboot "reboot" "Reboot time": Time(Minute) => 30.0 * MIN, (0.0, 7.0 * DAY), (MIN, 6.0 * HOUR);
            "Rebooting every compute and I/O node."
    }
    Rates "Failure rates" {
        RateSource "source" "Start from": Choice(&[("log", "An outage log"), ("parts", "A parts list"), ("converter", "A single figure")]) => 0.0, (0.0, 2.0), (0.0, 2.0);
            "What is known about the fleet's failures."
        Fleet "fleet" "Units in the fleet": Count => UNSET, (1.0, 1e7), (8.0, 1e5), or "none";
            "Every unit that the log covers. Those that never failed are not in it, and still count."
        ClusterNodes "cluster_nodes" "Nodes": Count => 1024.0, (1.0, 1e8), (8.0, 1e5);
            "Nodes, or trays, that the job runs on."
    }
    Survival "Survival" {
        UnitMtbf "unit_mtbf" "MTBF": Mtbf => UNSET, (1.0, 1e12 * HOUR), (500.0 * HOUR, 1e6 * HOUR), or "auto";
            "The figure that is converted. With auto, the scenario's tray MTBF."
        RunLength "run_length" "Run time": Time(Hour) => DAY, (1.0, 100.0 * YEAR), (10.0 * MIN, 90.0 * DAY);
            "How long the job must run without a failure."
    }
    Counting "A count of failures" {
        SeenFailures "seen_failures" "Failures seen" ["k"]: Count => 5.0, (0.0, 1e7), (0.0, 48.0);
            "Failures counted over the whole time, among all units."
        SeenUnits "seen_units" "Units watched" ["n"]: Count => 64.0, (1.0, 1e8), (1.0, 1e4);
            "Units that were in service all that time."
        SeenTime "seen_time" "Time watched" ["t"]: Time(Day) => 90.0 * DAY, (1.0, 1e4 * YEAR), (DAY, 5.0 * YEAR);
            "How long each unit was watched."
        Confidence "confidence" "Confidence": Share => 0.95, (0.5, 0.9999), (0.6, 0.99);
            "How often such a bound holds."
    }
}
