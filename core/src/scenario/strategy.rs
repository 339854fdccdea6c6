//! Sparing strategies, and how a link spells them.

use alloc::string::String;
use alloc::{format, vec::Vec};

use crate::error::InputError;
use crate::units::number;

/// The most strategies in one list. Each has a colour of its own.
pub const MAX_STRATEGIES: usize = 12;

/// How much faster a strategy's working GPUs train than the baseline's.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Gains {
    /// From the power that idle spare trays leave to the others.
    pub hardware: f64,
    /// From a larger scale-up domain.
    pub model: f64,
}

impl Gains {
    /// Both gains together.
    pub fn speed(self) -> f64 {
        self.hardware * self.model
    }
}

/// A block size, and how much of each block stands idle as spare trays.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Strategy {
    /// GPUs in a block, spares included (g·K).
    pub block_gpus: u32,
    /// GPUs in the block's spare trays (g·I).
    pub spare_gpus: u32,
    /// Measured gains, which replace the formulas.
    pub measured: Option<Gains>,
}

/// Which strategies a scenario compares.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Strategies {
    /// [`TABLE_1`] on the paper's rack, and the automatic search on any other.
    #[default]
    ByRack,
    /// The best few of all that divide the rack.
    Auto,
    /// The user's own.
    Listed(Vec<Strategy>),
}

/// The six strategies of the paper's Table 1, with the gains that it prints.
pub const TABLE_1: [Strategy; 6] = [
    Strategy::new(72, 0).with_gains(1.0, 1.18),
    Strategy::new(72, 8).with_gains(1.034, 1.17),
    Strategy::new(36, 0).with_gains(1.0, 1.12),
    Strategy::new(36, 4).with_gains(1.034, 1.11),
    Strategy::new(18, 0).with_gains(1.0, 1.02),
    Strategy::new(18, 2).with_gains(1.034, 1.0),
];

impl Strategy {
    /// A strategy whose gains come from the formulas.
    pub const fn new(block_gpus: u32, spare_gpus: u32) -> Self {
        Self { block_gpus, spare_gpus, measured: None }
    }

    /// The same strategy with measured gains.
    #[must_use]
    pub const fn with_gains(self, hardware: f64, model: f64) -> Self {
        Self { measured: Some(Gains { hardware, model }), ..self }
    }

    /// The same block, with its gains left to the formulas.
    #[must_use]
    pub const fn without_gains(self) -> Self {
        Self { measured: None, ..self }
    }

    /// Reads `72-8` or `72-8-1.034-1.17`.
    pub fn parse(text: &str) -> Result<Self, InputError> {
        Self::from_parts(&text.split('-').collect::<Vec<_>>())
    }

    /// Reads block GPUs and spare GPUs, then optionally the hardware gain and the model gain.
    pub fn from_parts(parts: &[&str]) -> Result<Self, InputError> {
        let refuse = |rule: &str| Self::error(&parts.join("-"), rule);
        let count = |text: &str| {
            let count = number::parse(text).ok().filter(|&count| libm::floor(count) == count);
            let count = count.filter(|count| (0.0..=1e6).contains(count)).map(|count| count as u32);
            count.ok_or_else(|| {
                refuse("block GPUs and spare GPUs must be whole numbers from 0 to 1,000,000")
            })
        };
        let gain = |text: &str| {
            let gain = number::parse(text).ok().filter(|gain| (0.01..=100.0).contains(gain));
            gain.ok_or_else(|| refuse("both gains must be numbers from 0.01 to 100"))
        };
        let strategy = match *parts {
            [block, spare] => Self::new(count(block)?, count(spare)?),
            [block, spare, hardware, model] => {
                Self::new(count(block)?, count(spare)?).with_gains(gain(hardware)?, gain(model)?)
            }
            _ => {
                return Err(refuse(
                    "write block and spare GPUs, then both gains or neither, as in 72-8 or 72-8-1.034-1.17",
                ));
            }
        };
        if strategy.spare_gpus >= strategy.block_gpus {
            return Err(refuse("a block must have more GPUs than spare GPUs"));
        }
        Ok(strategy)
    }

    /// Its spelling in a link.
    pub fn write(&self) -> String {
        let gains = self.measured.map(|gains| format!("-{}-{}", gains.hardware, gains.model));
        format!("{}-{}{}", self.block_gpus, self.spare_gpus, gains.unwrap_or_default())
    }

    /// The spellings of `list`, or `auto` if it is empty.
    pub fn write_list(list: &[Self]) -> String {
        match list {
            [] => "auto".into(),
            _ => list.iter().map(Self::write).collect::<Vec<_>>().join(","),
        }
    }

    pub(super) fn error(text: &str, rule: &str) -> InputError {
        InputError::new("Strategy", "strategies", text, rule)
    }
}

impl Strategies {
    /// Reads `auto`, or a list such as `72-0,72-8-1.034-1.17`.
    pub fn parse(text: &str) -> Result<Self, InputError> {
        if text.trim().eq_ignore_ascii_case("auto") {
            return Ok(Self::Auto);
        }
        if text.split(',').count() > MAX_STRATEGIES {
            return Err(Strategy::error(text, &Self::too_many()));
        }
        text.split(',').map(Strategy::parse).collect::<Result<_, _>>().map(Self::Listed)
    }

    /// The user's own list, which is empty if there is none.
    pub fn listed(&self) -> &[Strategy] {
        match self {
            Self::Listed(list) => list,
            Self::ByRack | Self::Auto => &[],
        }
    }

    /// The rule on a list's length.
    pub(crate) fn too_many() -> String {
        format!("a list holds at most {MAX_STRATEGIES} strategies")
    }
}
