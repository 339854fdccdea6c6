//! Everything that a link restores: the scenario, and how the page shows it.

mod axis;

use alloc::string::{String, ToString};
use alloc::{format, vec::Vec};

pub use axis::Axis;

use crate::input::{Input, InputError};
use crate::scenario::link::{self, Pair};
use crate::scenario::{Scenario, Strategy};

/// The most scenarios that are compared with the current one.
pub const MAX_RIVALS: usize = RIVAL_KEYS.len();
const RIVAL_KEYS: [&str; 3] = ["vs1", "vs2", "vs3"];
const AXIS_KEYS: [&str; 3] = ["map_x", "map_y", "sweep"];

/// Declares an enum whose variants each have a word for links and a label for the page.
macro_rules! named {
    ($(#[$doc:meta])* $name:ident { $($variant:ident $word:literal $label:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum $name { $(#[doc = $label] $variant,)* }

        impl $name {
            /// Every variant, with its word and its label.
            pub const ALL: &[(Self, &str, &str)] = &[$((Self::$variant, $word, $label),)*];

            /// Its word in a link.
            pub fn word(self) -> &'static str {
                Self::ALL[self as usize].1
            }

            fn parse(key: &str, text: &str) -> Result<Self, InputError> {
                let found = Self::ALL.iter().find(|(_, word, _)| *word == text).map(|&(variant, ..)| variant);
                found.ok_or_else(|| InputError::new(stringify!($name), key, text, &format!("it must be {}", [$($word),*].join(" or "))))
            }
        }
    };
}

named! {
    /// A view of the page.
    View {
        Plan "plan" "Plan",
        Explore "explore" "Explore",
        Simulate "simulate" "Simulate",
        Checkpointing "checkpointing" "Checkpointing",
        FailureRates "rates" "Failure rates",
        Compare "compare" "Compare",
    }
}

named! {
    /// A compact panel, shown alone in a frame.
    Panel {
        Answer "plan" "The answer and table",
        Map "map" "The decision map",
        Breakdown "breakdown" "The breakdown",
    }
}

named! {
    /// A colour scheme.
    Theme {
        Auto "auto" "As the reader's system",
        Light "light" "Light",
        Dark "dark" "Dark",
    }
}

/// The state of the page.
#[derive(Clone, Debug, PartialEq)]
pub struct Document {
    /// The scenario that feeds every view.
    pub scenario: Scenario,
    /// The view that is open.
    pub view: View,
    /// The block and spare GPUs of the strategy whose details are shown, if not the best.
    pub chosen: Option<(u32, u32)>,
    /// The map's horizontal and vertical axes, and the axis of the sweep.
    pub axes: [Axis; 3],
    /// The scenarios that Compare sets beside the current one.
    pub rivals: Vec<Scenario>,
    /// The one panel to show, in place of the whole page.
    pub embed: Option<Panel>,
    /// The inputs that an embedded panel lets its reader move.
    pub sliders: Vec<Input>,
    /// The colour scheme.
    pub theme: Theme,
}

impl Default for Document {
    fn default() -> Self {
        Self {
            scenario: Scenario::default(),
            view: View::Plan,
            chosen: None,
            axes: [Input::TrayMtbf, Input::Mttr, Input::Mttr].map(Axis::usual),
            rivals: Vec::new(),
            embed: None,
            sliders: Vec::new(),
            theme: Theme::Auto,
        }
    }
}

impl Document {
    /// Reads all that can be read of a link, and lists what cannot.
    pub fn from_link(link: &str) -> (Self, Vec<InputError>) {
        let (mut document, mut problems, mut inputs) = (Self::default(), Vec::new(), Vec::new());
        for (key, text) in link::split(link, &mut problems) {
            match document.set(&key, &text) {
                Ok(true) => {}
                Ok(false) => inputs.push((key, text)),
                Err(problem) => problems.push(problem),
            }
        }
        document.scenario = link::scenario_of(&inputs, &mut problems);
        (document, problems)
    }

    /// Applies one pair, or returns false if its key belongs to the scenario.
    fn set(&mut self, key: &str, text: &str) -> Result<bool, InputError> {
        match key {
            "view" => self.view = View::parse(key, text)?,
            "embed" => self.embed = Some(Panel::parse(key, text)?),
            "theme" => self.theme = Theme::parse(key, text)?,
            "show" => {
                let strategy =
                    Strategy::from_parts(&text.split('-').collect::<Vec<_>>()).map_err(|_| {
                        InputError::new(
                            "Strategy shown",
                            key,
                            text,
                            "write block and spare GPUs, as in 72-8",
                        )
                    })?;
                self.chosen = Some((strategy.block_gpus, strategy.spare_gpus));
            }
            "sliders" => {
                let refuse = |name: &str| {
                    InputError::new("Sliders", key, name, "each must be the key of an input")
                };
                let input = |name: &str| Input::with_key(name).ok_or_else(|| refuse(name));
                let named: Vec<Input> = text
                    .split(',')
                    .filter(|name| !name.is_empty())
                    .map(input)
                    .collect::<Result<_, _>>()?;
                self.sliders =
                    Input::ALL.iter().copied().filter(|input| named.contains(input)).collect();
            }
            _ if RIVAL_KEYS.contains(&key) => {
                let mut problems = Vec::new();
                let rival = link::scenario_of(&link::split(text, &mut problems), &mut problems);
                if let Some(problem) = problems.first() {
                    return Err(InputError::other(
                        key,
                        format!("In the compared scenario ({key}): {problem}"),
                    ));
                }
                self.rivals.push(rival);
            }
            _ => match AXIS_KEYS.iter().position(|&axis| axis == key) {
                Some(index) => self.axes[index] = Axis::parse(key, text)?,
                None => return Ok(false),
            },
        }
        Ok(true)
    }

    /// The fragment that restores this document.
    pub fn to_link(&self) -> String {
        let default = Self::default();
        let mut pairs: Vec<Pair> = link::pairs_of(&self.scenario);
        let mut add = |key: &str, text: Option<String>| {
            pairs.extend(text.map(|text| (key.to_string(), text)));
        };
        add("view", (self.view != default.view).then(|| self.view.word().into()));
        add("show", self.chosen.map(|(block, spare)| Strategy::new(block, spare).write()));
        for (index, axis) in self.axes.iter().enumerate() {
            add(AXIS_KEYS[index], (*axis != default.axes[index]).then(|| axis.write()));
        }
        for (key, rival) in RIVAL_KEYS.iter().zip(&self.rivals) {
            let unchanged = link::pairs_of(&default.scenario);
            let changed: Vec<Pair> = link::pairs_of(rival)
                .into_iter()
                .filter(|pair| !unchanged.contains(pair))
                .collect();
            add(key, Some(link::join(&changed)[1..].into()));
        }
        add("embed", self.embed.map(|panel| panel.word().into()));
        let sliders: Vec<&str> = self.sliders.iter().map(|input| input.spec().key).collect();
        add("sliders", (!sliders.is_empty()).then(|| sliders.join(",")));
        add("theme", (self.theme != default.theme).then(|| self.theme.word().into()));
        link::join(&pairs)
    }
}
