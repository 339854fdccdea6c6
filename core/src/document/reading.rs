//! A link to the page as a document.

use alloc::{format, vec::Vec};

use super::{Axis, COMPARED_KEYS, Document};
use crate::choice::Choice;
use crate::error::InputError;
use crate::input::Input;
use crate::link;
use crate::scenario::{Scenario, Strategy};

impl Scenario {
    /// Reads a link, or only its fragment. Keys that only concern the page's views are accepted.
    ///
    /// # Errors
    /// The first bad value, unknown key or unknown version in the link.
    pub fn from_link(link: &str) -> Result<Self, InputError> {
        let (document, problems) = Document::from_link(link);
        problems.into_iter().next().map_or(Ok(document.scenario), Err)
    }
}

impl Document {
    /// Reads all that can be read of a link, and lists what cannot.
    pub fn from_link(link: &str) -> (Self, Vec<InputError>) {
        let mut document = Self::default();
        let mut problems = Vec::new();
        let mut inputs = Vec::new();
        for (key, text) in link::split(link, &mut problems) {
            match document.set(&key, &text) {
                Ok(true) => {}
                Ok(false) => inputs.push((key, text)),
                Err(problem) => problems.push(problem),
            }
        }
        problems.extend(link::set_keys(&mut document.scenario, &inputs));
        (document, problems)
    }

    /// Applies one pair, or returns false if its key belongs to the scenario.
    fn set(&mut self, key: &str, text: &str) -> Result<bool, InputError> {
        let page = &mut self.page;
        match key {
            "view" => page.view = option("View", key, text)?,
            "embed" => page.embed = Some(option("Panel", key, text)?),
            "theme" => page.theme = option("Theme", key, text)?,
            "show" => page.chosen = Some(chosen(key, text)?),
            "sliders" => page.sliders = sliders(key, text)?,
            "map_x" => page.map.across = Axis::parse(key, text)?,
            "map_y" => page.map.up = Axis::parse(key, text)?,
            "sweep" => page.sweep = Axis::parse(key, text)?,
            _ if COMPARED_KEYS.contains(&key) => self.compared.push(compared(key, text)?),
            _ => return Ok(false),
        }
        Ok(true)
    }
}

fn option<T: Choice>(label: &str, key: &str, text: &str) -> Result<T, InputError> {
    T::with_word(text).ok_or_else(|| {
        let words: Vec<&str> = T::SPELLINGS.iter().map(|spelling| spelling.word).collect();
        InputError::new(label, key, text, &format!("it must be {}", words.join(" or ")))
    })
}

fn chosen(key: &str, text: &str) -> Result<Strategy, InputError> {
    Strategy::parse(text).map(Strategy::without_gains).map_err(|_| {
        InputError::new("Strategy shown", key, text, "write block and spare GPUs, as in 72-8")
    })
}

/// The inputs that `text` names, each once and in the order of the form.
fn sliders(key: &str, text: &str) -> Result<Vec<Input>, InputError> {
    let input = |name: &str| {
        Input::with_key(name).ok_or_else(|| {
            InputError::new("Sliders", key, name, "each must be the key of an input")
        })
    };
    let named: Vec<Input> =
        text.split(',').filter(|name| !name.is_empty()).map(input).collect::<Result<_, _>>()?;
    Ok(Input::ALL.iter().copied().filter(|input| named.contains(input)).collect())
}

fn compared(key: &str, text: &str) -> Result<Scenario, InputError> {
    let mut problems = Vec::new();
    let scenario = link::read_scenario(text, &mut problems);
    problems.first().map_or(Ok(scenario), |problem| {
        Err(InputError::other(key, format!("In the compared scenario ({key}): {problem}")))
    })
}
