//! The table of inputs. Keys and defaults are part of the link format, and never change.

use core::num::NonZeroU32;

use super::Improvement::{EitherWay, Higher, Lower};
use super::declare::{count, inputs, job_mtbf, mtbf, number, one_of, share, time};
use super::{FieldType, Spec, Usage, Value, conditions};
use crate::scenario::{
    Cluster, IdleSpares, MapColour, Model, Period, ProtocolTimes, RateSource, Recovery,
    RepairTimes, Scenario, SimulatedHardware, Spares,
};
use crate::units::Mtbf;
use crate::units::TimeUnit::{Day, Hour, Millisecond, Minute, Second};

const MIN: f64 = 60.0;
const HOUR: f64 = 3600.0;
const DAY: f64 = 24.0 * HOUR;
const YEAR: f64 = 8766.0 * HOUR;

inputs! {
    /// The cluster and its job: all that a plan reads.
    Cluster cluster {
        Failures "Failures and repair" {
            /// Mean time between failures of one tray, not of the whole job, counting every fault that takes it out for repair.
            TrayMtbf: failures.tray_mtbf = Mtbf::Every(Hour.times(20e3)),
                mtbf("tray_mtbf", "Tray MTBF").usual(500.0 * HOUR, 200e3 * HOUR).main(),
                symbol("MTBF_T"), lever(Higher);
            /// Mean time between failures that take out a whole rack: its power, cooling or switches.
            RackMtbf: failures.rack_mtbf = Mtbf::Every(Hour.times(10e3)),
                mtbf("rack_mtbf", "Rack MTBF").usual(500.0 * HOUR, 500e3 * HOUR).main(),
                symbol("MTBF_R"), lever(Higher), when(conditions::has_racks);
            /// Mean time until a failed tray or rack is back in service, waiting included.
            Mttr: failures.repair_time = Day.times(1.0),
                time("mttr", "Time to repair", Hour).limits(1.0, YEAR).usual(15.0 * MIN, 7.0 * DAY).main(),
                symbol("MTTR"), lever(Lower);
        }
        Checkpoints "Checkpoint and restart" {
            /// Training time between two saves. Type auto to find the best period for each strategy.
            Checkpoint: saving.period = Period::Fixed(Second.times(250.0)),
                time("checkpoint", "Checkpoint period", Second)
                    .limits(1e-3, 30.0 * DAY).usual(5.0, 4.0 * HOUR).or_best().main(),
                symbol("T_c"), lever(EitherWay);
            /// How long training pauses for one checkpoint.
            Save: saving.save_time = Second.times(0.05),
                time("save", "Save time", Millisecond).limits(0.0, DAY).usual(0.01, 10.0 * MIN).main(),
                symbol("T_s"), lever(Lower);
            /// From a failure until the job is known to have stopped.
            Detect: saving.detect_time = Second.times(60.0),
                time("detect", "Time to detect", Second).limits(0.0, DAY).usual(1.0, HOUR).main(),
                symbol("T_d"), lever(Lower);
            /// From detection until training runs again: swapping in a spare and loading the checkpoint.
            Restart: saving.restart_time = Minute.times(6.0),
                time("restart", "Restart time", Minute).limits(0.0, 7.0 * DAY).usual(10.0, 2.0 * HOUR).main(),
                symbol("T_r"), lever(Lower);
            /// The shortest checkpoint period that storage can sustain. It bounds auto, and the advice on the
            /// period.
            MinCheckpoint: saving.shortest_period = None,
                time("min_checkpoint", "Shortest period", Second).limits(0.0, 30.0 * DAY).usual(1.0, HOUR).or("none"),
                when(conditions::has_free_period);
        }
        Durable "Durable checkpoints" {
            /// Training time between two saves to a second, durable tier. With one, the period, save time and
            /// restart time above describe the fast tier.
            DurableCheckpoint: saving.durable_period = None,
                time("durable_checkpoint", "Durable period", Minute)
                    .limits(1e-3, 30.0 * DAY).usual(MIN, DAY).or_best().or("none"),
                lever(EitherWay);
            /// How long training pauses for one durable checkpoint.
            DurableSave: saving.durable_save_time = Second.times(30.0),
                time("durable_save", "Durable save time", Second).limits(0.0, DAY).usual(0.5, 20.0 * MIN),
                symbol("T_s′"), lever(Lower), when(conditions::has_two_tiers);
            /// From detection until training runs again from the durable tier.
            DurableRestart: saving.durable_restart_time = Minute.times(15.0),
                time("durable_restart", "Durable restart time", Minute).limits(0.0, 7.0 * DAY).usual(MIN, 4.0 * HOUR),
                symbol("T_r′"), lever(Lower), when(conditions::has_two_tiers);
            /// Share of interruptions that lose the fast tier, and go back to the last durable checkpoint.
            DurableShare: saving.durable_share = 0.1,
                share("durable_share", "Fast tier lost in"),
                symbol("p"), lever(Lower), when(conditions::has_two_tiers);
        }
        Losses "Other losses" {
            /// Mean time between one working tray's faults that a restart cures, such as a link flap or a hang.
            /// They use no spare. With auto, they follow from the failures of hardware.
            SoftMtbf: failures.soft_mtbf = Some(Mtbf::Never),
                mtbf("soft_mtbf", "Soft-fault MTBF").usual(500.0 * HOUR, 500e3 * HOUR).or("auto"),
                lever(Higher);
            /// Share of interruptions that need a tray or a rack swapped. The others are soft faults.
            SwapShare: failures.swap_share = 0.73,
                share("swap_share", "Interruptions from hardware").limits(0.01, 1.0).usual(0.3, 1.0),
                when(conditions::derives_soft_faults);
            /// Mean time between crashes of the whole job that do not depend on its size, such as bugs and storage.
            JobMtbf: failures.job_mtbf = Mtbf::Never,
                job_mtbf("job_mtbf", "Job-crash MTBF").limits(MIN, 1e12 * HOUR).usual(2.0 * HOUR, 2000.0 * HOUR),
                lever(Higher);
            /// Share of training speed lost to stragglers and throttling.
            Slowdown: job.slowdown = 0.0,
                share("slowdown", "Slow-down").limits(0.0, 0.99).usual(0.0, 0.2),
                lever(Lower);
            /// Time between planned restarts, for wall-time limits or code updates. Each costs a save and a restart.
            PlannedEvery: job.planned_every = None,
                time("planned_every", "Planned restart every", Hour)
                    .limits(MIN, 10.0 * YEAR).usual(2.0 * HOUR, 30.0 * DAY).or("never"),
                lever(Higher);
            /// Mean time between rare, long losses: silent corruption, loss spikes, hangs that are seen late.
            IncidentEvery: job.incident_every = None,
                time("incident_every", "Incident every", Hour).limits(MIN, 100.0 * YEAR).usual(DAY, YEAR).or("never"),
                lever(Higher);
            /// The time that one such incident costs, the work that it undoes included.
            IncidentCost: job.incident_cost = Hour.times(4.0),
                time("incident_cost", "Cost of an incident", Hour).limits(0.0, YEAR).usual(10.0 * MIN, 3.0 * DAY),
                lever(Lower), when(conditions::has_incidents);
        }
        Cluster "Cluster" {
            /// Sparing zones: parts of the network, such as pods, within which a spare can replace any block.
            Zones: hardware.zones = 4,
                count("zones", "Zones").limits(1.0, 1e4).usual(1.0, 32.0).main(),
                symbol("B");
            /// Racks in each zone, spares included.
            Racks: hardware.racks = 256,
                count("racks", "Racks per zone").limits(1.0, 5e5).usual(8.0, 4096.0).main();
            /// Compute trays, or servers, in one rack. A tray fails and is repaired as a whole.
            Trays: hardware.trays = 36,
                count("trays", "Trays per rack").limits(1.0, 1024.0).usual(1.0, 48.0).main();
            /// GPUs in one tray.
            GpusPerTray: hardware.gpus_per_tray = 2,
                count("gpus_per_tray", "GPUs per tray").limits(1.0, 256.0).usual(1.0, 16.0).main();
            /// GPUs that share a scale-up network (8 for an HGX server). A larger block gains no speed.
            Domain: hardware.domain = None,
                count("domain", "Scale-up domain").limits(1.0, 1e6).usual(4.0, 576.0).or("rack");
        }
        Job "Job" {
            /// The GPUs that the job needs. With cluster, it takes as many as give the most goodput.
            JobSize: job.size = None,
                count("job_size", "GPUs in the job").limits(1.0, 1e8).usual(8.0, 131_072.0).or("cluster"),
                when(conditions::has_open_spares);
            /// How many jobs of that size run, each within one zone. Type fill for as many as fit.
            Jobs: job.count = Some(1),
                count("jobs", "Jobs").limits(1.0, 1e6).usual(1.0, 256.0).or("fill"),
                when(conditions::has_given_size);
            /// GPUs that must share a zone, such as one data-parallel replica. 0 means no such constraint.
            Group: job.group_gpus = NonZeroU32::new(2304),
                count("group", "Group size").limits(0.0, 1e8).usual(8.0, 16384.0).or_zero().main(),
                lever(Lower);
            /// The number that you hold today. The plan then says what to change, and what that gains.
            SpareBlocks: pinned_spares = None,
                count("spare_blocks", "Spare blocks per zone").limits(0.0, 2e6).usual(0.0, 64.0).or("auto"),
                symbol("R"), when(conditions::has_open_size);
            /// A provider that holds the spares charges only for the nodes or racks in the job.
            Spares: spares = Spares::Paid, one_of("spares", "Spares are"), when(conditions::has_payer);
        }
        Lending "Lending spares" {
            /// What a GPU-hour of work that can be preempted is worth, beside one of flawless training. Above 0,
            /// the plan lends what is idle.
            Lend: other_work.worth = 0.0,
                share("lend", "Lent work is worth"),
                when(conditions::owns_spares);
            /// From asking for a lent node until the job can have it.
            Reclaim: other_work.reclaim_time = Minute.times(2.0),
                time("reclaim", "Time to reclaim", Minute).limits(0.0, DAY).usual(10.0, 2.0 * HOUR),
                lever(Lower), when(conditions::lends);
        }
        Preemptions "Preemptions and queues" {
            /// The job's mean running time between two preemptions, as on spot nodes.
            PreemptEvery: job.preempt_every = None,
                time("preempt_every", "Preempted every", Hour).limits(MIN, 10.0 * YEAR).usual(HOUR, 30.0 * DAY).or("never"),
                lever(Higher);
            /// Share of preemptions whose notice is long enough to save. The others lose the work since the last save.
            PreemptSaved: job.preempt_saved = 1.0,
                share("preempt_saved", "Saved in time"),
                lever(Higher), when(conditions::is_preempted);
            /// The wait in the queue after a preemption or a planned restart.
            Requeue: job.requeue = Minute.times(0.0),
                time("requeue", "Wait in the queue", Minute).limits(0.0, 30.0 * DAY).usual(30.0, DAY),
                lever(Lower), when(conditions::is_requeued);
        }
        Strategies "Strategies" {
            /// The automatic search keeps only blocks whose working GPUs are a multiple of this number.
            WorkingMultiple: working_multiple = 1,
                count("multiple", "Working GPUs divide by").limits(1.0, 1e5).usual(1.0, 32.0),
                when(conditions::takes_multiple);
        }
        Gains "Speed gains" {
            /// Share of a step spent waiting for the network, which more power cannot speed up.
            ExposedCommunication: speed.exposed_communication = 0.23,
                share("ecc", "Exposed communication"),
                symbol("ECC"), when(conditions::reuses_power);
            /// Share of an idle spare tray's power that goes to the working GPUs of its rack.
            PowerReuse: speed.power_reuse = 0.72,
                share("reuse", "Power reused"),
                when(conditions::can_reuse_power);
            /// The most by which a GPU's power limit can be raised.
            PowerCap: speed.power_cap = 1.25,
                number("power_cap", "Power cap", "×").limits(1.0, 10.0).usual(1.0, 2.0),
                when(conditions::reuses_power);
            /// The number of working GPUs in a block whose model gain is 1.
            BaselineGpus: speed.baseline_gpus = 16,
                count("baseline", "Baseline block").limits(1.0, 1e5).usual(1.0, 144.0),
                symbol("TP_bl"), when(conditions::has_model_gain);
            /// Communication cost of tensor parallelism. The smaller it is, the more a large block gains.
            ParallelOverhead: speed.parallel_overhead = 0.207,
                share("alpha", "Parallel overhead").usual(0.01, 1.0),
                symbol("α"), when(conditions::has_model_gain);
        }
        Recovery "Recovery" {
            /// Synchronous: any failure restarts the whole job. Elastic: only the failed replica restarts.
            /// Shrinking: the whole job restarts, on fewer nodes if no spare is left.
            Recovery: job.recovery = Recovery::Synchronous,
                one_of("recovery", "Recovery"),
                when(conditions::has_one_job);
            /// How long all replicas of an elastic job pause when one of them fails.
            Stall: job.stall_time = Second.times(30.0),
                time("stall", "Stall per failure", Second).limits(0.0, DAY).usual(1.0, 20.0 * MIN),
                lever(Lower), when(conditions::is_elastic);
            /// The job waits once more than this share of its replicas, or groups, is missing for lack of spares.
            MaxMissing: job.max_missing = 0.1,
                share("max_missing", "Replicas that may be missing").usual(0.0, 0.5),
                when(conditions::can_run_short);
            /// The steady slowdown that elastic training, or being able to shrink, costs.
            ElasticCost: job.elastic_cost = 0.0,
                share("elastic_cost", "Throughput cost").limits(0.0, 0.9).usual(0.0, 0.2),
                when(conditions::can_run_short);
        }
        Model "Model" {
            /// The published model lets blocks fail independently; the refined one adds shared racks, and failures
            /// during restarts and saves.
            Model: model = Model::Paper,
                one_of("model", "Model").main();
            /// How far the cluster's failure rate wanders over months: its standard deviation over its mean.
            Drift: failures.drift = 0.0,
                number("drift", "Failure-rate drift", "").limits(0.0, 2.0).usual(0.0, 1.5);
            /// Extra failures from common causes, for each independent one: every rate is multiplied by 1 + α·r.
            Correlation: failures.correlation = 0.0,
                number("correlation", "Correlated failures", "").limits(0.0, 100.0).usual(0.0, 3.0),
                symbol("α·r");
        }
    }

    /// Prices, lengths and targets.
    Project project {
        Money "Money and days" {
            /// What one GPU costs for one hour, working or not.
            Price: price = None,
                number("price", "Price per GPU-hour, $", "").limits(0.0, 1e6).usual(0.5, 12.0).or("none");
            /// How long the job would take with no pause and at gains of 1: on its given size, or else on every GPU of the cluster.
            JobLength: job_length = None,
                time("job_length", "Ideal job length", Day).limits(HOUR, 10.0 * YEAR).usual(DAY, YEAR).or("none");
        }
        Schedule "Schedule" {
            /// The time from the start of the job by which it must be finished.
            Deadline: deadline = None,
                time("deadline", "Deadline", Day).limits(HOUR, 100.0 * YEAR).usual(DAY, 2.0 * YEAR).or("none");
        }
        Sizing "Sizing" {
            /// The size of a job for which racks are to be bought. It leaves the plan's own job as it is.
            JobGpus: job_gpus = None,
                count("job_gpus", "GPUs the job needs").limits(1.0, 1e8).usual(512.0, 5e5).or("none"),
                when(conditions::sizes_another_job);
            /// The share of time in which every zone must have enough working blocks.
            Unblocked: target_unblocked = 0.99,
                share("unblocked", "Target time unblocked").limits(0.01, 0.999_999).usual(0.9, 0.999),
                when(conditions::sizes_a_job);
        }
        Allocation "Allocation" {
            /// How long a batch job holds its nodes. Nothing that fails within it comes back.
            Allocation: allocation = None,
                time("allocation", "Allocation length", Hour).limits(MIN, YEAR).usual(HOUR, 14.0 * DAY).or("none");
        }
    }

    /// The settings of the map and the levers.
    Explore explore {
        Explore "Explore" {
            /// What the colours of the map show.
            MapColour: colour = MapColour::Winner,
                one_of("map_colour", "Colour by"),
                when(conditions::has_rivals);
            /// Count the speed that a larger block gains.
            MapModelGain: model_gain = true,
                one_of("map_model_gain", "Model gain"),
                when(conditions::compares_model_gains);
            /// Count the speed gained from the power of idle spare trays.
            MapHardwareGain: hardware_gain = true,
                one_of("map_hardware_gain", "Hardware gain"),
                when(conditions::compares_hardware_gains);
            /// Count the GPUs stranded because a zone must hold whole groups.
            MapPlacement: placement = true,
                one_of("map_placement", "Placement"),
                when(conditions::compares_placement);
            /// Show four maps, each counting one more effect.
            MapPanels: four_panels = false,
                one_of("map_panels", "Four panels"),
                when(conditions::has_rivals);
            /// The factor by which each lever is made better.
            LeverFactor: lever_factor = 2.0,
                number("factor", "Improve each by", "×").limits(1.01, 1000.0).usual(1.1, 10.0);
        }
    }

    /// The settings of the cluster simulator.
    Simulation simulation {
        Simulation "Simulation" {
            /// The paper assumes independent blocks, one repair for all of a block's trays, and no failures during
            /// a restart or a save.
            Hardware: hardware = SimulatedHardware::Real,
                one_of("hardware", "Simulate");
            /// The run stops once every CETT is known to within this much, with 95% confidence.
            Precision: precision = 0.001,
                share("precision", "Precision").limits(1e-5, 0.1).usual(1e-4, 0.01);
            /// The same seed gives the same run on every machine.
            Seed: seed = 1,
                count("seed", "Seed").limits(0.0, 4_294_967_295.0).usual(1.0, 40.0);
        }
        Repairs "Repairs" {
            /// Share of failures that clear without a ticket. Tickets take longer, so that the mean stays the time
            /// to repair.
            AutoShare: automatic_share = 0.0,
                share("auto_share", "Repaired automatically").limits(0.0, 0.99).usual(0.0, 0.95),
                symbol("ε");
            /// Mean time of a repair that needs no ticket.
            AutoRepair: automatic_time = Hour.times(1.0),
                time("auto_repair", "Automatic repair time", Minute).limits(1.0, YEAR).usual(MIN, 8.0 * HOUR);
            /// How repair times spread about their mean.
            RepairTimes: repair_times = RepairTimes::Exponential,
                one_of("repair_times", "Repair times");
            /// Standard deviation of lognormal repair times, over their mean.
            RepairSpread: repair_spread = 1.5,
                number("repair_spread", "Lognormal spread", "").limits(0.01, 5.0).usual(0.2, 4.0),
                when(conditions::has_lognormal_repairs);
            /// Tickets that can be worked on at once, in the whole cluster. The others queue.
            Crews: crews = None,
                count("crews", "Repair crews").limits(1.0, 1e6).usual(1.0, 500.0).or("unlimited");
            /// A ticket makes progress only in these hours.
            WorkHours: work_hours = 24,
                count("work_hours", "Working hours a day").limits(1.0, 24.0).usual(1.0, 24.0);
            /// A ticket makes progress only on these days.
            WorkDays: work_days = 7,
                count("work_days", "Working days a week").limits(1.0, 7.0).usual(1.0, 7.0);
        }
        Lifetimes "Lifetimes" {
            /// Below 1, parts tend to fail soon after a repair; above 1, they wear out. The MTBF stays the same.
            WeibullShape: weibull_shape = 1.0,
                number("weibull", "Weibull shape", "").limits(0.3, 10.0).usual(0.5, 4.0);
            /// Whether trays and racks fail while they are outside the job.
            IdleSpares: idle_spares = IdleSpares::CanFail,
                one_of("idle_spares", "Idle spares");
        }
        Bursts "Bursts of failures" {
            /// The chance that a failure opens a window of raised failure rate, unless one is open.
            BurstChance: burst_chance = 0.0,
                share("burst_chance", "Chance of a burst").usual(0.0, 0.5);
            /// How many times as often failures come within the window.
            BurstFactor: burst_factor = 10.0,
                number("burst_factor", "Failure rate in a burst", "×").limits(1.0, 1000.0).usual(2.0, 200.0),
                when(conditions::has_bursts);
            /// How long the window stays open.
            BurstWindow: burst_window = Minute.times(30.0),
                time("burst_window", "Length of a burst", Minute).limits(1.0, 30.0 * DAY).usual(MIN, DAY),
                when(conditions::has_bursts);
        }
    }

    /// The checkpoint protocol.
    Protocol protocol {
        Times "Save and restart times" {
            /// A time that you have not given follows from the protocol once you describe that part of it.
            ProtocolTimes: times = ProtocolTimes::Given,
                one_of("protocol_times", "Save and restart times");
        }
        Coordination "Nodes and coordination" {
            /// Nodes in the job. With auto, the working trays of the chosen strategy.
            Nodes: nodes = None,
                count("nodes", "Compute nodes").limits(1.0, 1e8).usual(64.0, 1e6).or("auto"),
                symbol("n");
            /// With auto, the scenario's tray and rack failures, shared among the job's trays.
            NodeMtbf: node_mtbf = None,
                mtbf("node_mtbf", "Compute node MTBF").usual(500.0 * HOUR, 200e3 * HOUR).or("auto"),
                symbol("1/λ");
            /// Mean time for one node to reach a safe point. The job waits for the slowest.
            Quiesce: quiesce_time = Second.times(0.2),
                time("quiesce", "Time to quiesce", Second).limits(0.0, HOUR).usual(0.01, 60.0),
                symbol("q");
            /// The master skips the checkpoint if the nodes are not all ready by then.
            Timeout: timeout = Some(Second.times(30.0)),
                time("timeout", "Timeout", Second).limits(1e-3, DAY).usual(0.5, 20.0 * MIN).or("none");
            /// Time for the master's request to reach the nodes.
            Latency: latency = Second.times(0.01),
                time("latency", "Broadcast latency", Millisecond).limits(0.0, MIN).usual(1e-3, 1.0);
        }
        Storage "Storage" {
            /// The state that each compute node saves.
            CheckpointSize: checkpoint_size = 4.0,
                number("checkpoint_size", "Checkpoint per node", " GB").limits(0.0, 1e5).usual(0.1, 500.0);
            /// Compute nodes that share one I/O node.
            NodesPerIo: nodes_per_io_node = 64,
                count("nodes_per_io", "Nodes per I/O node").limits(1.0, 1e6).usual(1.0, 512.0);
            /// Bandwidth between one I/O node and its compute nodes, together.
            LinkBandwidth: link_bandwidth = 50.0,
                number("link_bandwidth", "Link to an I/O node", " GB/s").limits(1e-3, 1e9).usual(1.0, 400.0);
            /// Bandwidth between one I/O node and the file system.
            FileBandwidth: file_bandwidth = 4.0,
                number("file_bandwidth", "File system per I/O node", " GB/s").limits(1e-3, 1e9).usual(0.1, 100.0);
        }
        Application "Application" {
            /// Length of one training step, to give periods in steps.
            StepTime: step_time = None,
                time("step_time", "Step time", Second).limits(1e-3, HOUR).usual(0.2, 120.0).or("none");
            /// How long the application computes between two bursts of its own I/O.
            AppCompute: compute_time = Minute.times(5.0),
                time("app_compute", "Computing between I/O", Minute).limits(0.1, 30.0 * DAY).usual(10.0, 2.0 * HOUR);
            /// What each node writes in one such burst: logs, metrics and evaluation output.
            AppData: application_data = 0.1,
                number("app_data", "Application data per node", " GB").limits(0.0, 1e5).usual(0.001, 10.0);
        }
        Rollback "Failure and recovery" {
            /// Starting the job's processes again, without reading the checkpoint.
            Relaunch: relaunch_time = Minute.times(5.0),
                time("relaunch", "Relaunch time", Minute).limits(0.0, DAY).usual(10.0, 2.0 * HOUR);
            /// Mean time between failures of one I/O node.
            IoMtbf: io_mtbf = Mtbf::Every(Hour.times(50e3)),
                mtbf("io_mtbf", "I/O node MTBF").usual(1e3 * HOUR, 1e6 * HOUR);
            /// How long the I/O nodes are away after one of them fails.
            IoRestart: io_restart_time = Minute.times(2.0),
                time("io_restart", "I/O node restart", Minute).limits(0.0, DAY).usual(10.0, HOUR);
            /// After more failed recoveries in a row than this, the whole system reboots.
            RebootAfter: failed_recoveries_allowed = Some(5),
                count("reboot_after", "Failed recoveries allowed").limits(0.0, 1e6).usual(0.0, 20.0).or("unlimited");
            /// Rebooting every compute and I/O node.
            Reboot: reboot_time = Minute.times(30.0),
                time("reboot", "Reboot time", Minute).limits(0.0, 7.0 * DAY).usual(MIN, 6.0 * HOUR);
        }
    }

    /// The settings of the Measure view.
    Rates rates {
        Rates "Measure" {
            /// What is measured: a training run, outages, parts, or one figure.
            RateSource: source = RateSource::Log,
                one_of("source", "Start from");
            /// Every node or tray that the log covers. Those that never failed are not in it, and still count.
            Fleet: fleet = None,
                count("fleet", "Nodes in the fleet").limits(1.0, 1e7).usual(8.0, 1e5).or("none");
            /// The share of the job's time that trains, as your own monitoring gives it. It may be called goodput or ETTR.
            Dashboard: dashboard = None,
                share("dashboard", "Our dashboard says").limits(0.01, 1.0).usual(0.5, 1.0).or("none");
            /// Nodes, or trays, that the job runs on.
            ClusterNodes: cluster_nodes = 1024,
                count("cluster_nodes", "Nodes in the job").limits(1.0, 1e8).usual(8.0, 1e5);
        }
        Survival "Survival" {
            /// The figure that is converted. With auto, the scenario's tray MTBF.
            UnitMtbf: unit_mtbf = None,
                mtbf("unit_mtbf", "MTBF").limits(1.0, 1e12 * HOUR).usual(500.0 * HOUR, 1e6 * HOUR).or("auto");
            /// How long the job must run without a failure.
            RunLength: run_length = Day.times(1.0),
                time("run_length", "Run time", Hour).limits(1.0, 100.0 * YEAR).usual(10.0 * MIN, 90.0 * DAY);
        }
        Counting "A count of failures" {
            /// Failures counted over the whole time, among all nodes.
            SeenFailures: seen_failures = 5,
                count("seen_failures", "Failures seen").limits(0.0, 1e7).usual(0.0, 48.0),
                symbol("k");
            /// Nodes that were in service all that time.
            SeenUnits: seen_units = 64,
                count("seen_units", "Nodes watched").limits(1.0, 1e8).usual(1.0, 1e4),
                symbol("n");
            /// How long each node was watched.
            SeenTime: seen_time = Day.times(90.0),
                time("seen_time", "Time watched", Day).limits(1.0, 1e4 * YEAR).usual(DAY, 5.0 * YEAR),
                symbol("t");
            /// How often such a bound holds.
            Confidence: confidence = 0.95,
                share("confidence", "Confidence").limits(0.5, 0.9999).usual(0.6, 0.99);
        }
    }
}
