//! Clusters to start from, and where each value comes from.

use alloc::{format, string::String, vec::Vec};

use crate::input::Input;
use crate::link::read_scenario;
use crate::scenario::{Cluster, Scenario};

/// How far a preset's value can be trusted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Provenance {
    /// It is stated in this source, or follows from it as described.
    Published(&'static str),
    /// No published figure was found.
    Assumed,
}

/// A named scenario.
#[derive(Debug, PartialEq)]
pub struct Preset {
    /// Its name in menus.
    pub name: &'static str,
    /// Where it comes from, and what to be wary of.
    pub about: &'static str,
    link: &'static str,
    /// Link keys, separated by spaces, and their source.
    published: &'static [(&'static str, &'static str)],
}

/// All presets. The first is the default scenario.
pub static PRESETS: [Preset; 3] = [
    Preset {
        name: "Published example, 73,728 GPUs",
        about: "The worked example of Quirk et al. (Meta), who call its failure, repair and recovery figures illustrative.",
        link: "",
        published: &[(
            "zones racks trays gpus_per_tray tray_mtbf rack_mtbf mttr checkpoint save detect restart group",
            "Quirk et al., section 4.1",
        )],
    },
    Preset {
        name: "GB200 NVL72, 9,216 GPUs",
        about: "NVIDIA's rack of 18 trays of 4 GPUs, with 18, 17, 16 or 15 of them working. No measured failure rates were found.",
        link: "zones=1&racks=128&trays=18&gpus_per_tray=4&tray_mtbf=10000h&checkpoint=10min&save=2s&group=0&model=refined\
               &strategies=72-0,72-4,72-8,72-12,36-0,36-4",
        published: &[("trays gpus_per_tray", "NVIDIA's GB200 NVL72 topology")],
    },
    Preset {
        name: "Llama 3-like H100, 24,576 GPUs",
        about: "Meta's Llama 3 cluster. NVLink ends at the server, so both block sizes are given gains of 1.",
        link: "zones=8&racks=192&trays=2&gpus_per_tray=8&tray_mtbf=6335h&rack_mtbf=200000h&checkpoint=15min&save=10s\
               &group=128&model=refined&strategies=8-0-1-1,16-0-1-1",
        published: &[
            ("zones racks trays gpus_per_tray", "The Llama 3 Herd of Models, arXiv 2407.21783"),
            (
                "tray_mtbf",
                "arXiv 2407.21783: 419 unexpected interruptions in 54 days, over 2,048 servers",
            ),
        ],
    },
];

impl Preset {
    /// The preset that has this very cluster, if any.
    pub fn matching(cluster: &Cluster) -> Option<&'static Self> {
        PRESETS.iter().find(|preset| preset.scenario().cluster == *cluster)
    }

    /// Its scenario.
    pub fn scenario(&self) -> Scenario {
        let problems = &mut Vec::new();
        let scenario = read_scenario(self.link, problems);
        debug_assert!(problems.is_empty(), "{problems:?}");
        scenario
    }

    /// Where its value of `input` comes from.
    pub fn provenance(&self, input: Input) -> Provenance {
        let source = self
            .published
            .iter()
            .find(|(keys, _)| keys.split(' ').any(|published| published == input.spec().key));
        source.map_or(Provenance::Assumed, |&(_, source)| Provenance::Published(source))
    }
}

/// A few words that tell `scenario` from others like it: how it differs from the nearest preset.
pub fn key_facts(scenario: &Scenario) -> String {
    const LISTED: usize = 3;
    let differences = |preset: &Preset| -> Vec<Input> {
        let preset = preset.scenario();
        Input::ALL
            .iter()
            .copied()
            .filter(|input| input.get(scenario) != input.get(&preset))
            .collect()
    };
    let inputs = PRESETS.iter().map(differences).min_by_key(Vec::len).unwrap_or_default();
    let fact = |input: &Input| format!("{} {}", input.spec().label, input.shown(scenario));
    let mut facts: Vec<String> = inputs.iter().take(LISTED).map(fact).collect();
    match inputs.len() {
        0 => facts.push("A preset's inputs".into()),
        1..=LISTED => {}
        count => facts.push(format!("{} more", count - LISTED)),
    }
    facts.join(", ")
}
