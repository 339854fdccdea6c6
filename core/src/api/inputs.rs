//! A scenario's inputs: where they start, and how they are listed, read and set together.

use alloc::string::String;
use alloc::vec::Vec;

use serde::Serialize;

use crate::choice::choice;
use crate::error::InputError;
use crate::input::Input;
use crate::link::{pairs_of, set_keys};
use crate::presets::{NVL72, SERVERS};
use crate::scenario::Scenario;

choice! {
    /// A cluster to start from, with assumed ranges for its failures and repairs.
    ///
    /// ```
    /// # use sparewise_core::{Preset, Scenario};
    /// let scenario = Scenario::from("nvl72".parse::<Preset>()?);
    /// assert_eq!(scenario.get("trays").as_deref(), Some("18"));
    /// # Ok::<(), sparewise_core::Error>(())
    /// ```
    #[non_exhaustive]
    Preset {
        Servers "servers" "128 servers of 8 GPUs",
        Nvl72 "nvl72" "128 NVL72 racks",
    }
}

impl From<Preset> for Scenario {
    fn from(preset: Preset) -> Self {
        match preset {
            Preset::Servers => SERVERS.scenario(),
            Preset::Nvl72 => NVL72.scenario(),
        }
    }
}

/// One input, as it stands in a scenario.
///
/// ```
/// # use sparewise_core::Scenario;
/// let repair = Scenario::default().fields().find(|field| field.key == "mttr").unwrap();
/// assert_eq!((repair.label, repair.value.as_str()), ("Time to repair", "24h"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Field {
    /// Its name in a link, and for [`Scenario::set`].
    pub key: &'static str,
    /// Its name on the page.
    pub label: &'static str,
    /// What it means, in a line.
    pub help: &'static str,
    /// Its value, as [`Scenario::get`] gives it.
    pub value: String,
    /// Its value in a link that leaves it out.
    pub default: String,
    /// Whether it does anything in this scenario.
    pub applies: bool,
}

impl Scenario {
    /// Every input that has a field on the page, with its value here.
    pub fn fields(&self) -> impl Iterator<Item = Field> {
        Input::ALL.iter().map(|&input| Field {
            key: input.spec().key,
            label: input.spec().label,
            help: input.usage().help.trim(),
            value: input.write(input.get(self)),
            default: input.write(input.default_value()),
            applies: input.applies(self),
        })
    }

    /// The value of `key`, as text that [`Self::set`] reads back exactly.
    ///
    /// It is `None` for an unknown key, and for `name` or `strategies` if none were given.
    ///
    /// ```
    /// # use sparewise_core::Scenario;
    /// let scenario = Scenario::from_link("#v=1&mttr=1-7 d")?;
    /// assert_eq!(scenario.get("mttr").as_deref(), Some("24h..168h"));
    /// # Ok::<(), sparewise_core::InputError>(())
    /// ```
    pub fn get(&self, key: &str) -> Option<String> {
        match Input::with_key(key) {
            Some(input) => Some(input.write(input.get(self))),
            None => pairs_of(self).into_iter().find_map(|(own, text)| (own == key).then_some(text)),
        }
    }

    /// Sets several inputs, so that only their final values need to fit each other.
    ///
    /// # Errors
    /// The first key or value that is refused. The scenario is then unchanged.
    ///
    /// ```
    /// # use sparewise_core::Scenario;
    /// let mut scenario = Scenario::default();
    /// // A domain holds whole trays, which have 2 GPUs so far.
    /// assert!(scenario.set("domain", "3").is_err());
    /// scenario.set_all([("domain", "3"), ("gpus_per_tray", "3")])?;
    /// # Ok::<(), sparewise_core::InputError>(())
    /// ```
    pub fn set_all(
        &mut self,
        inputs: impl IntoIterator<Item = (impl AsRef<str>, impl AsRef<str>)>,
    ) -> Result<(), InputError> {
        let mut changed = self.clone();
        let mut pending = Vec::new();
        for (key, text) in inputs {
            pending.push((key.as_ref().into(), text.as_ref().into()));
            // Strategies that fit so far are taken now. A later change of the rack sets them aside.
            if matches!(key.as_ref(), "strategies" | "set_aside") {
                let mut so_far = changed.clone();
                if set_keys(&mut so_far, &pending).is_empty() {
                    changed = so_far;
                    pending.clear();
                }
            }
        }
        if let Some(problem) = set_keys(&mut changed, &pending).into_iter().next() {
            return Err(problem);
        }
        *self = changed;
        Ok(())
    }
}
