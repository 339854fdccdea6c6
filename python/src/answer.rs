//! Answers and errors as Python takes them.

use pyo3::exceptions::{PyRuntimeError, PyValueError};
use pyo3::prelude::*;
use serde::Serialize;
use sparewise_core::Error;

/// An answer for people.
#[pyclass(frozen, get_all, module = "sparewise._native")]
#[derive(Clone)]
pub struct Explanation {
    headline: String,
    text: String,
    html: String,
}

impl Explanation {
    pub fn new(explanation: &sparewise_core::Explanation) -> Self {
        Self {
            headline: explanation.headline().into(),
            text: explanation.to_string(),
            html: explanation.to_html(),
        }
    }
}

/// An answer whose report is JSON.
#[pyclass(frozen, get_all, module = "sparewise._native")]
pub struct Answer {
    report: String,
    explanation: Explanation,
    notes: Vec<String>,
    link: String,
    /// Why no plan can be made from it.
    objection: Option<String>,
}

impl Answer {
    pub fn new(answer: Result<sparewise_core::Answer<impl Serialize>, Error>) -> PyResult<Self> {
        let answer = answer.map_err(refusal)?;
        Ok(Self {
            report: json(&answer.report)?,
            explanation: Explanation::new(&answer.explanation),
            objection: answer.scenario().err().map(|error| error.to_string()),
            notes: answer.notes,
            link: answer.link,
        })
    }
}

pub fn json(report: &impl Serialize) -> PyResult<String> {
    serde_json::to_string(report).map_err(|error| PyRuntimeError::new_err(error.to_string()))
}

/// Bad input, as a `ValueError` that names its argument.
pub fn refusal(error: impl Into<Error>) -> PyErr {
    let error: Error = error.into();
    let message = error.to_string();
    PyValueError::new_err(match error.key() {
        // Python keeps the word `from` to itself.
        Some("from") => format!("since: {message}"),
        Some("to") => format!("until: {message}"),
        Some(key) if !message.contains(key) => format!("{key}: {message}"),
        _ => message,
    })
}
