//! A report with all that goes with it.

use alloc::{string::String, vec::Vec};

use super::{Error, Explanation};
use crate::scenario::Scenario;

/// An answer for scripts and for people.
///
/// ```
/// # use sparewise_core::{File, add_up_parts, decide};
/// let list = File::new("parts.csv", "Part,Quantity,FIT\nGPU,8,10000\nFan,4,5000\n");
/// let answer = add_up_parts(&list).finish()?;
/// assert_eq!(answer.report.parts, 2);
/// assert!(answer.explanation.headline().contains("10,000 h"));
/// assert!(decide(answer.scenario()?).finish().decision().is_some());
/// # Ok::<(), sparewise_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Answer<R> {
    /// The figures. They serialise to the keys that the command prints.
    pub report: R,
    /// The same in words and tables.
    pub explanation: Explanation,
    /// What was skipped, chosen or cut short on the way, a sentence each.
    pub notes: Vec<String>,
    /// The fragment of a link that opens it in the page.
    pub link: String,
    scenario: Result<Scenario, Error>,
}

impl<R> Answer<R> {
    /// One that is about `scenario`, and links to it.
    pub(super) fn new(report: R, explanation: Explanation, scenario: Scenario) -> Self {
        let link = scenario.to_link();
        Self { report, explanation, notes: Vec::new(), link, scenario: Ok(scenario) }
    }

    /// The same, but for an `objection` to planning from it.
    pub(super) fn unless(self, objection: Option<Error>) -> Self {
        Self { scenario: objection.map_or(self.scenario, Err), ..self }
    }

    pub(super) fn noting(self, notes: impl IntoIterator<Item = String>) -> Self {
        Self { notes: notes.into_iter().collect(), ..self }
    }

    /// The scenario that was asked about, or the one that follows from the files, with assumptions
    /// for what they do not show.
    ///
    /// # Errors
    /// A log does not say enough to plan from, such as how large its fleet or its job was.
    /// [`Self::link`] then assumes a size.
    pub fn scenario(&self) -> Result<&Scenario, Error> {
        self.scenario.as_ref().map_err(Error::clone)
    }
}
