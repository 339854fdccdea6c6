//! What a cluster's parts are called: nodes where a tray is a server, racks where a block is a rack.

use alloc::string::{String, ToString};
use alloc::{format, vec::Vec};

use crate::error::InputError;
use crate::input::Input;
use crate::model::Regime;
use crate::plan::{Performance, Slice, StrategyReport};
use crate::scenario::{Cluster, Hardware, Strategy};
use crate::units::format::{counted, whole};

/// A unit of hardware.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Noun {
    /// A tray that is a server of its own.
    Node,
    /// A tray of a rack-scale system.
    Tray,
    /// A whole rack.
    Rack,
    /// Any other number of trays that is swapped as one.
    Block,
}

impl Noun {
    /// The word for one.
    pub fn word(self) -> &'static str {
        match self {
            Self::Node => "node",
            Self::Tray => "tray",
            Self::Rack => "rack",
            Self::Block => "block",
        }
    }

    /// `3 spare nodes`, or `no spare racks`.
    pub fn spare(self, count: u32) -> String {
        counted(count, &format!("spare {}", self.word()))
    }
}

/// The vocabulary of one cluster.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Words {
    hardware: Hardware,
    /// What a tray is called.
    pub tray: Noun,
    job: Regime,
    /// Whether spares are lent to other work.
    pub(super) lends: bool,
}

impl Words {
    /// The words that suit the hardware of `cluster`.
    pub fn new(cluster: &Cluster) -> Self {
        let Hardware { gpus_per_tray, trays, domain, .. } = cluster.hardware;
        let is_server =
            trays == 1 || domain.map_or(gpus_per_tray >= 8, |domain| domain == gpus_per_tray);
        // No word depends on the cluster's size, so a change to that leaves them equal.
        let hardware =
            Hardware { zones: cluster.hardware.zones.min(2), racks: 1, ..cluster.hardware };
        Self {
            hardware,
            tray: if is_server { Noun::Node } else { Noun::Tray },
            job: Regime::open_to(&cluster.job)[0],
            lends: cluster.other_work.worth > 0.0,
        }
    }

    /// Whether this is the worked example's hardware, in a rack of any height. It keeps the paper's words: blocks, trays and zones.
    pub fn is_papers(self) -> bool {
        self.hardware.has_papers_trays()
            && self.hardware.domain.is_none()
            && self.tray == Noun::Tray
    }

    /// What a block of `strategy` is called.
    pub fn block(self, strategy: &Strategy) -> Noun {
        match strategy.block_gpus / self.hardware.gpus_per_tray {
            _ if self.is_papers() => Noun::Block,
            1 => self.tray,
            trays if trays == self.hardware.trays => Noun::Rack,
            _ => Noun::Block,
        }
    }

    /// What the blocks of all these `strategies` are called together.
    pub fn blocks(self, strategies: impl IntoIterator<Item = Strategy>) -> Noun {
        let nouns = strategies.into_iter().map(|strategy| self.block(&strategy));
        nouns.reduce(|all, one| if all == one { all } else { Noun::Block }).unwrap_or(Noun::Block)
    }

    /// " per zone", unless there is only one.
    pub fn per_zone(self) -> &'static str {
        if self.hardware.zones > 1 { " per zone" } else { "" }
    }

    /// The heading for a number of spare `blocks`, such as "Spare racks per zone".
    pub fn spares_heading(self, blocks: Noun) -> String {
        format!("Spare {}s{}", blocks.word(), self.per_zone())
    }

    /// What is counted by the input `racks`: nodes, if each is a rack of its own.
    pub fn rack(self) -> Noun {
        if self.hardware.trays == 1 { Noun::Node } else { Noun::Rack }
    }

    /// The name of an input on the page.
    pub fn label(self, input: Input) -> String {
        match (input, self.tray) {
            (Input::Racks, _) if self.hardware.trays == 1 => format!("Nodes{}", self.per_zone()),
            (Input::Racks, _) => format!("Racks{}", self.per_zone()),
            (Input::SpareBlocks, _) => {
                self.spares_heading(self.block(&Strategy::new(self.hardware.widest_block(), 0)))
            }
            (Input::MaxMissing, _) if matches!(self.job, Regime::Shrinking(_)) => {
                "The job may shrink by".into()
            }
            (Input::JobSize, _) if self.job == Regime::Several => "GPUs in each job".into(),
            (Input::TrayMtbf, Noun::Node) => "Node MTBF".into(),
            (Input::Trays, Noun::Node) => "Nodes per rack".into(),
            (Input::GpusPerTray, Noun::Node) => "GPUs per node".into(),
            _ => input.spec().label.into(),
        }
    }

    /// The name of an input within a sentence.
    pub fn within_sentence(self, input: Input) -> String {
        let mut label = self.label(input);
        if !label.starts_with("GPU") {
            label[..1].make_ascii_lowercase();
        }
        label
    }

    /// A text of the input table or the glossary, which are written for trays, with nodes in their place if that is what they are.
    pub fn about_trays(self, text: &str) -> String {
        match self.tray {
            Noun::Node => text.replace("tray", "node").replace("Tray", "Node"),
            _ => text.into(),
        }
    }

    /// The message of `error`, which names its field as the page does.
    pub fn explain(self, error: &InputError) -> String {
        match Input::with_key(error.key()) {
            Some(input) => error.naming(&self.label(input)),
            None => error.to_string(),
        }
    }

    /// A strategy's name in tables and charts, such as "16 of 18 trays".
    pub fn name(self, strategy: &Strategy) -> String {
        let fits_trays = [strategy.block_gpus, strategy.spare_gpus]
            .iter()
            .all(|gpus| gpus.is_multiple_of(self.hardware.gpus_per_tray));
        match self.block(strategy) {
            _ if !fits_trays => format!(
                "{} of {} GPUs",
                strategy.block_gpus - strategy.spare_gpus,
                strategy.block_gpus
            ),
            single @ (Noun::Node | Noun::Tray) => format!("Single {}s", single.word()),
            Noun::Rack | Noun::Block => self.working(strategy),
        }
    }

    /// The names of a `list`, which is the automatic search if it is empty.
    pub fn names(self, list: &[Strategy]) -> String {
        match list {
            [] => "automatic".into(),
            _ => list.iter().map(|strategy| self.name(strategy)).collect::<Vec<_>>().join(", "),
        }
    }

    /// What follows that name, such as "in each rack".
    pub fn meaning(self, strategy: &Strategy) -> String {
        match self.block(strategy) {
            Noun::Node | Noun::Tray => format!("of {}", counted(strategy.block_gpus, "GPU")),
            Noun::Rack => "in each rack".into(),
            Noun::Block => format!("in {}-GPU blocks", whole(strategy.block_gpus)),
        }
    }

    /// `16 of 18 trays`.
    pub(super) fn working(self, strategy: &Strategy) -> String {
        let [trays, spare] = [strategy.block_gpus, strategy.spare_gpus]
            .map(|gpus| gpus / self.hardware.gpus_per_tray);
        format!("{} of {}", trays - spare, counted(trays, self.tray.word()))
    }

    /// A strategy as a sentence names it, such as "racks that run 16 of 18 trays".
    pub fn describe(self, strategy: &Strategy) -> String {
        match self.block(strategy) {
            Noun::Node | Noun::Tray => self.name(strategy).to_ascii_lowercase(),
            Noun::Rack => format!("racks that run {}", self.working(strategy)),
            Noun::Block => format!(
                "{}-GPU blocks that run {}",
                whole(strategy.block_gpus),
                self.working(strategy)
            ),
        }
    }

    /// The spares that `job` holds, such as "2 spare racks per zone".
    pub fn spares(self, report: &StrategyReport, job: &Performance) -> String {
        self.block(&report.into()).spare(job.reserved_blocks) + self.per_zone()
    }

    /// A strategy with those spares, such as "16 of 18 trays with 2 spare racks".
    pub fn holding(self, report: &StrategyReport, job: &Performance) -> String {
        format!(
            "{} with {}",
            self.name(&report.into()).to_ascii_lowercase(),
            self.spares(report, job)
        )
    }

    /// The name of the strategy of `report` in a table, with the spares that it holds: "16 of 18 trays, 2 spare racks".
    pub fn with_spares(self, report: &StrategyReport) -> String {
        let spares =
            report.performance.as_ref().map(|job| format!(", {}", self.spares(report, job)));
        self.name(&report.into()) + &spares.unwrap_or_default()
    }

    /// Why the strategy of `report` cannot run, if it cannot.
    pub fn reason(self, report: &StrategyReport) -> Option<String> {
        let a_zone = if self.hardware.zones > 1 { "a zone" } else { "the cluster" };
        Some(report.obstacle?.sentence(self.block(&report.into()).word(), a_zone))
    }

    /// The name of a `slice` of a breakdown whose blocks are called `blocks`.
    pub fn slice(self, slice: Slice, blocks: Noun) -> String {
        let tray = self.tray.word();
        match slice {
            Slice::Blocked if matches!(self.job, Regime::Elastic | Regime::Shrinking(_)) => {
                "Missing or blocked".into()
            }
            Slice::SpareBlocks if self.lends => format!("Hot or lent {}s", blocks.word()),
            Slice::SpareBlocks => format!("Spare {}s", blocks.word()),
            Slice::SpareTrays if blocks == self.tray => format!("Spare {tray}s within blocks"),
            Slice::SpareTrays => format!("Spare {tray}s"),
            _ => slice.name().into(),
        }
    }
}
