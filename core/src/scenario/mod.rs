//! A cluster, its failures and its job: everything that a link says about them.

mod editing;
pub mod link;
pub mod presets;
mod strategy;

use alloc::{format, string::String, vec::Vec};

pub use editing::{Editor, MAX_BLOCKS, MAX_GPUS, MAX_NAME_CHARS, MAX_RACKS};
pub use strategy::{Gains, MAX_STRATEGIES, Strategies, Strategy, TABLE_1};

use crate::input::{Input, InputError, Section, UNSET};
use crate::units::Time;

/// A cluster, its failures and its job. It is always valid, so that evaluating it cannot fail.
///
/// The default is the worked example of the source paper. Inputs are named by their link keys.
///
/// ```
/// # use sparewise_core::Scenario;
/// let mut scenario = Scenario::from_link("#v=1&zones=2")?;
/// scenario.set("tray_mtbf", "25000 FIT")?;
/// assert!(scenario.to_link().contains("&tray_mtbf=40000h&"));
/// # Ok::<(), sparewise_core::InputError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Scenario {
    values: [f64; Input::ALL.len()],
    strategies: Strategies,
    name: String,
}

impl Default for Scenario {
    fn default() -> Self {
        let values = core::array::from_fn(|index| Input::ALL[index].spec().default);
        Self { values, strategies: Strategies::default(), name: String::new() }
    }
}

impl Scenario {
    /// Reads a link, or only its fragment. Keys that only concern the page's views are accepted.
    ///
    /// # Errors
    /// The first bad value, unknown key or unknown version in the link.
    pub fn from_link(link: &str) -> Result<Self, InputError> {
        let (document, problems) = crate::document::Document::from_link(link);
        problems.into_iter().next().map_or(Ok(document.scenario), Err)
    }

    /// The fragment of a link to this scenario, starting with `#v=1`.
    pub fn to_link(&self) -> String {
        link::join(&link::pairs_of(self))
    }

    /// Sets the input with the link key `key` to `text`, as a link or a person would spell it.
    ///
    /// # Errors
    /// The key is unknown or the value breaks a rule. The scenario is then unchanged.
    pub fn set(&mut self, key: &str, text: &str) -> Result<(), InputError> {
        match key {
            "name" => self.set_name(text),
            "strategies" => self.set_strategies(Strategies::parse(text)?),
            _ => {
                let input = Input::with_key(key).ok_or_else(|| link::unknown_key(key))?;
                self.set_value(input, input.parse(text)?)
            }
        }
    }

    /// The name that its author gave it. It may be empty.
    pub fn name(&self) -> &str {
        &self.name
    }
}

/// Typed access to a scenario's inputs. It is a trait to keep it out of the stable interface.
pub trait Inputs {
    /// The stored value of `input`.
    fn value(&self, input: Input) -> f64;

    /// The strategies as the user chose them, whether or not they fit the rack.
    fn strategies(&self) -> &Strategies;

    /// A copy in which the name, and every input outside the sections to `keep`, is at its default.
    /// Comparing such copies tells whether work that reads only those sections must be redone.
    fn only(&self, keep: fn(Section) -> bool) -> Scenario;

    /// The value, unless the input is left at its word.
    fn optional(&self, input: Input) -> Option<f64> {
        Some(self.value(input)).filter(|&value| value != UNSET)
    }

    /// The value of a count, or the index of a choice.
    fn count(&self, input: Input) -> u32 {
        self.value(input) as u32
    }

    /// Whether a choice between two options is at the second.
    fn is_on(&self, input: Input) -> bool {
        self.value(input) == 1.0
    }

    /// The value of a time or an MTBF.
    fn time(&self, input: Input) -> Time {
        Time::from_seconds(self.value(input))
    }

    /// A time, unless the input is left at its word.
    fn optional_time(&self, input: Input) -> Option<Time> {
        self.optional(input).map(Time::from_seconds)
    }

    /// The value as the form shows it.
    fn shown(&self, input: Input) -> String {
        input.show(self.value(input))
    }

    /// All GPUs in the cluster (B·N·T·g).
    fn total_gpus(&self) -> f64 {
        [Input::Zones, Input::Racks, Input::Trays, Input::GpusPerTray]
            .iter()
            .map(|&input| self.value(input))
            .product()
    }

    /// The rule that `strategy` breaks on this rack, if any.
    fn misfit(&self, strategy: &Strategy) -> Option<String> {
        let (trays, per_tray) = (self.count(Input::Trays), self.count(Input::GpusPerTray));
        if strategy.block_gpus > trays * per_tray {
            Some(format!("a block cannot be larger than its rack of {} GPUs", trays * per_tray))
        } else if !strategy.block_gpus.is_multiple_of(per_tray)
            || !strategy.spare_gpus.is_multiple_of(per_tray)
        {
            Some(format!("block and spare GPUs must be whole trays of {per_tray} GPUs"))
        } else if self.count(Input::Racks) * (trays * per_tray / strategy.block_gpus) > MAX_BLOCKS {
            Some(format!("a zone holds at most {} blocks", crate::units::format::whole(MAX_BLOCKS)))
        } else {
            None
        }
    }

    /// The listed strategies that fit the rack. If there are none, the automatic search applies.
    fn listed(&self) -> Vec<Strategy> {
        let papers_rack = self.count(Input::Trays) == 36 && self.count(Input::GpusPerTray) == 2;
        match self.strategies() {
            Strategies::ByRack if papers_rack => TABLE_1.into(),
            Strategies::ByRack | Strategies::Auto => Vec::new(),
            Strategies::Listed(list) => {
                list.iter().copied().filter(|item| self.misfit(item).is_none()).collect()
            }
        }
    }

    /// The listed strategies as a link spells them, or `auto`.
    fn strategies_text(&self) -> String {
        strategy::write_list(&self.listed())
    }
}

impl Inputs for Scenario {
    fn value(&self, input: Input) -> f64 {
        self.values[input as usize]
    }

    fn strategies(&self) -> &Strategies {
        &self.strategies
    }

    fn only(&self, keep: fn(Section) -> bool) -> Scenario {
        let mut copy = Self { strategies: self.strategies.clone(), ..Self::default() };
        for &input in Input::ALL.iter().filter(|input| keep(input.spec().section)) {
            copy.values[input as usize] = self.value(input);
        }
        copy
    }
}
