//! What the page knows about an input beyond what a link does.

use crate::scenario::Scenario;

/// The way in which an input gets better.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Improvement {
    /// More is better.
    Higher,
    /// Less is better.
    Lower,
    /// It has a best value, which may lie on either side.
    EitherWay,
}

/// How an input is explained, and when it is offered.
#[derive(Clone, Copy, Debug)]
pub struct Usage {
    /// A one-line explanation.
    pub help: &'static str,
    /// Its symbol in the source paper, if it has one.
    pub symbol: Option<&'static str>,
    /// Whether it does anything in a scenario. If not, it has neither a field nor a lever.
    pub applies: fn(&Scenario) -> bool,
    /// How it gets better, if it is among the things that an operator could improve.
    pub lever: Option<Improvement>,
}

impl Usage {
    pub(super) const fn new(help: &'static str) -> Self {
        Self { help: help.trim_ascii(), symbol: None, applies: |_| true, lever: None }
    }

    pub(super) const fn symbol(self, symbol: &'static str) -> Self {
        Self { symbol: Some(symbol), ..self }
    }

    pub(super) const fn when(self, applies: fn(&Scenario) -> bool) -> Self {
        Self { applies, ..self }
    }

    pub(super) const fn lever(self, improvement: Improvement) -> Self {
        Self { lever: Some(improvement), ..self }
    }
}
