//! Changes to a scenario, and the rules that span several inputs.

use alloc::format;

use super::{Inputs, Scenario, Strategies, strategy};
use crate::input::{Input, InputError, Section};
use crate::units::format::whole;

/// The most GPUs in a cluster.
pub const MAX_GPUS: f64 = 1e8;
/// The most racks in a zone.
pub const MAX_RACKS: u32 = 500_000;
/// The most blocks in a zone.
pub const MAX_BLOCKS: u32 = 2_000_000;
/// The most characters in a name.
pub const MAX_NAME_CHARS: usize = 120;

/// Typed changes to a scenario. A refused change leaves it as it was.
pub trait Editor {
    /// Sets one input.
    fn set_value(&mut self, input: Input, value: f64) -> Result<(), InputError>;

    /// Sets the strategies, all of which must fit the rack.
    fn set_strategies(&mut self, strategies: Strategies) -> Result<(), InputError>;

    /// Sets the name.
    fn set_name(&mut self, name: &str) -> Result<(), InputError>;
}

impl Editor for Scenario {
    fn set_value(&mut self, input: Input, value: f64) -> Result<(), InputError> {
        let refuse = |rule: &str| input.error(&input.show(value), rule);
        input.check(value).map_err(|rule| refuse(&rule))?;
        if input.spec().section == Section::Cluster {
            let gpus = self.total_gpus() / self.value(input) * value;
            if gpus > MAX_GPUS {
                return Err(refuse(&format!(
                    "that makes {} GPUs, and the limit is {}",
                    whole(gpus),
                    whole(MAX_GPUS)
                )));
            }
        }
        self.values[input as usize] = value;
        Ok(())
    }

    fn set_strategies(&mut self, strategies: Strategies) -> Result<(), InputError> {
        if let Strategies::Listed(list) = &strategies {
            for item in list {
                self.misfit(item)
                    .map_or(Ok(()), |rule| Err(strategy::error(&item.write(), &rule)))?;
            }
        }
        self.strategies = strategies;
        Ok(())
    }

    fn set_name(&mut self, name: &str) -> Result<(), InputError> {
        if name.chars().count() > MAX_NAME_CHARS {
            return Err(InputError::new(
                "Name",
                "name",
                name,
                &format!("it holds at most {MAX_NAME_CHARS} characters"),
            ));
        }
        self.name = name.into();
        Ok(())
    }
}

impl Scenario {
    /// Sets an input outside the cluster's shape to the allowed value nearest to `value`.
    pub(crate) fn set_nearest(&mut self, input: Input, value: f64) {
        let (low, high) = input.spec().limits;
        self.values[input as usize] =
            if input.check(value).is_ok() { value } else { value.clamp(low, high) };
    }
}
