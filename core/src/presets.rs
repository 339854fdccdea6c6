//! Clusters to start from, and where each value comes from.

use alloc::{boxed::Box, vec::Vec};

use once_cell::race::OnceBox;

use crate::input::Input;
use crate::link::read_scenario;
use crate::scenario::{Cluster, Scenario, Spares};

use Provenance::{Assumed, Published};

/// How far a preset's value can be trusted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Provenance {
    /// This source gives it for this very cluster, or it follows from that as described.
    Published(&'static str),
    /// It is assumed, on these grounds.
    Assumed(&'static str),
}

/// Link keys, separated by spaces, and where their values come from.
type Sources = &'static [(&'static str, Provenance)];

/// A named scenario.
#[derive(Debug, PartialEq)]
pub struct Preset {
    /// Its name in menus.
    pub name: &'static str,
    /// Where it comes from, and what to be wary of.
    pub about: &'static str,
    /// The parts of its link.
    link: &'static [&'static str],
    /// The first that has a key counts.
    sources: &'static [Sources],
}

/// What the clusters that people have share: goodput is in GPUs that never stop, and gains nothing from spare power.
const REAL: &str = "checkpoint=auto&save=17s..40s&detect=30s..600s&restart=3min..13min&mttr=24h..168h&group=0&model=refined&reuse=0";
const REAL_SOURCES: Sources = &[
    (
        "mttr",
        Assumed(
            "in a public log of 400 servers (InfiniteHBD), half took under 20 h, and the mean was 133 h",
        ),
    ),
    ("save", Assumed("CoreWeave reports 17 s, and the training of the BLOOM model 40 s")),
    ("detect", Assumed("ByteDance reaches 30 s, and PyTorch waits 10 min on a hang")),
    ("restart", Assumed("CoreWeave takes 3 min on 1,024 GPUs, and ByteDance 13 min on 16,384")),
    ("checkpoint", Assumed("the best period is used")),
    ("group", Assumed("the job can take any size")),
    ("zones", Assumed("any spare can serve the whole cluster")),
    ("racks", Assumed("an example size")),
];

/// Soft faults follow from the least and the greatest published share of interruptions that take hardware down.
const SOFT: &str = "soft_mtbf=auto&swap_share=0.64..0.82";
const SOFT_SOURCE: (&str, Provenance) = (
    "swap_share",
    Assumed("a restart cures 18% to 36% of interruptions at ByteDance and, second-hand, at Meta"),
);

/// The share by which an MTBF that was given to two or three digits may be off.
const ROUNDING: f64 = 0.015;

const H100: &str = "gpus_per_tray=8&domain=8&baseline=8";
/// From 6.5 failures per 1,000 node-days to 78% of 2.3.
const SERVER_RATES: &str = "tray_mtbf=3700h..13400h";
const H100_SOURCES: Sources = &[
    ("tray_mtbf", Assumed("Meta's clusters lie between 3,700 and 13,400 h a server, second-hand")),
    SOFT_SOURCE,
    ("gpus_per_tray domain", Published("NVIDIA's HGX board has 8 GPUs, and NVLink ends there")),
    ("trays rack_mtbf", Assumed("servers fail one by one")),
];

/// 128 servers of 8 GPUs.
pub static SERVERS: Preset = Preset {
    name: "128 H100 servers, 1,024 GPUs",
    about: "Servers of 8 GPUs, with the range of published failure rates.",
    link: &[REAL, H100, SERVER_RATES, SOFT, "zones=1&racks=128&trays=1&rack_mtbf=never"],
    sources: &[H100_SOURCES, REAL_SOURCES],
};

/// 128 NVL72 racks.
pub static NVL72: Preset = Preset {
    name: "GB200 or GB300 NVL72, 9,216 GPUs",
    about: "128 of NVIDIA's racks of 18 trays of 4 GPUs. No measured failure rates were found for them.",
    link: &[
        REAL,
        "zones=1&racks=128&trays=18&gpus_per_tray=4&domain=72&baseline=72",
        "tray_mtbf=4000h..20000h&rack_mtbf=25000h..100000h",
        SOFT,
    ],
    sources: &[
        &[
            ("trays gpus_per_tray domain", Published("NVIDIA's NVL72 topology")),
            (
                "tray_mtbf rack_mtbf",
                Assumed("no measured figure was found for NVL72, so the range is wide"),
            ),
            SOFT_SOURCE,
        ],
        REAL_SOURCES,
    ],
};

/// All presets. The first is the default scenario.
pub static PRESETS: [&Preset; 5] = [
    &Preset {
        name: "Published example, 73,728 GPUs",
        about: "The worked example of Quirk et al. (Meta), who call its failure, repair and recovery figures illustrative.",
        link: &[],
        sources: &[&[(
            "zones racks trays gpus_per_tray tray_mtbf rack_mtbf mttr checkpoint save detect restart group",
            Published("Quirk et al., section 4.1"),
        )]],
    },
    &SERVERS,
    &Preset {
        name: "2,048 H100 servers, 16,384 GPUs",
        about: "As many servers as Llama 3 trained on, with the range of published failure rates.",
        link: &[REAL, H100, SERVER_RATES, SOFT, "zones=1&racks=2048&trays=1&rack_mtbf=never"],
        sources: &[H100_SOURCES, REAL_SOURCES],
    },
    &NVL72,
    &Preset {
        name: "Llama 3's cluster, 24,576 GPUs",
        about: "Meta's cluster of 8 pods, here filled by one job. Llama 3 itself used up to 16,384 of its GPUs, \
                and trained for over 90% of the time: it saved or restarted faster than is assumed here.",
        link: &[
            REAL,
            H100,
            "zones=8&racks=192&trays=2&tray_mtbf=8122h&soft_mtbf=auto&swap_share=0.78&rack_mtbf=never&planned_every=27.6h",
        ],
        sources: &[
            &[
                (
                    "zones racks trays",
                    Published("The Llama 3 Herd of Models, arXiv 2407.21783, second-hand"),
                ),
                (
                    "tray_mtbf swap_share",
                    Published(
                        "the same, second-hand: 419 unplanned interruptions of 2,048 servers in 54 days, 78% by hardware",
                    ),
                ),
                (
                    "planned_every",
                    Published("the same, second-hand: 47 planned interruptions in 54 days"),
                ),
                ("rack_mtbf", Assumed("failures of whole racks are counted with the servers'")),
            ],
            H100_SOURCES,
            REAL_SOURCES,
        ],
    },
];

/// Every preset with its scenario. They are read once, since each edit is compared with them.
fn parsed() -> &'static [(&'static Preset, Scenario)] {
    static PARSED: OnceBox<[(&Preset, Scenario); PRESETS.len()]> = OnceBox::new();
    PARSED.get_or_init(|| Box::new(PRESETS.map(|preset| (preset, preset.scenario()))))
}

fn differences(one: &Scenario, other: &Scenario) -> Vec<Input> {
    Input::ALL.iter().copied().filter(|input| input.get(one) != input.get(other)).collect()
}

impl Preset {
    /// The preset that has this very cluster, whoever pays for its spares.
    pub fn matching(cluster: &Cluster) -> Option<&'static Self> {
        let cluster = Cluster { spares: Spares::Paid, ..cluster.clone() };
        parsed().iter().find(|(_, own)| own.cluster == cluster).map(|&(preset, _)| preset)
    }

    /// Puts its cluster into `scenario`. Who pays for the spares stays, like the price.
    pub fn apply(&self, scenario: &mut Scenario) {
        scenario.cluster = Cluster { spares: scenario.cluster.spares, ..self.scenario().cluster };
        scenario.measured.clear();
    }

    /// Of the presets with the same rack as `scenario`, the one from which it differs least. For another
    /// rack with a scale-up domain, it is the one that a description of that starts from.
    pub fn nearest(scenario: &Scenario) -> Option<&'static Self> {
        let shape = [Input::Trays, Input::GpusPerTray, Input::Domain];
        let compared = parsed().iter().map(|(preset, own)| (*preset, differences(own, scenario)));
        let alike = compared
            .filter(|(_, differences)| !differences.iter().any(|input| shape.contains(input)));
        let hardware = &scenario.cluster.hardware;
        let described = hardware.domain.map(|_| {
            if hardware.widest_block() > hardware.gpus_per_tray { &NVL72 } else { &SERVERS }
        });
        alike
            .min_by_key(|(_, differences)| differences.len())
            .map(|(preset, _)| preset)
            .or(described)
    }

    /// The inputs in which `scenario` differs from it.
    pub fn differences(&self, scenario: &Scenario) -> Vec<Input> {
        differences(&self.scenario(), scenario)
    }

    /// Whether the soft faults of `cluster` are a range that a preset's share gave. Stored links spell them so.
    pub(crate) fn gave_soft_faults(cluster: &Cluster) -> bool {
        let mut derived = SERVERS.scenario().cluster;
        (derived.hardware, derived.failures.tray_mtbf, derived.failures.rack_mtbf) =
            (cluster.hardware, cluster.failures.tray_mtbf, cluster.failures.rack_mtbf);
        Input::SoftMtbf.range_in(cluster).is_some()
            && (cluster.soft_rate() * derived.soft_rate().interval() - 1.0).abs() < ROUNDING
    }

    /// Its scenario.
    pub fn scenario(&self) -> Scenario {
        let problems = &mut Vec::new();
        let scenario = read_scenario(&self.link.join("&"), problems);
        debug_assert!(problems.is_empty(), "{problems:?}");
        scenario
    }

    /// Where its value of `input` comes from, if that is one that it vouches for.
    pub fn provenance(&self, input: Input) -> Option<Provenance> {
        let mut sources = self.sources.iter().copied().flatten();
        sources
            .find(|(keys, _)| keys.split(' ').any(|key| key == input.spec().key))
            .map(|&(_, provenance)| provenance)
    }
}
