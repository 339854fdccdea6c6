//! A parts list's rates for scripts. The field names are the keys of the JSON report.

use serde::Serialize;

use super::{PartScope, PartsList};
use crate::units::RateUnit;

/// The rates of a parts list. [`add_up_parts`](crate::add_up_parts) has an example.
///
/// The time between failures that never happen is infinite, and `null` in JSON.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct PartsReport {
    /// A node's hardware failures in a year.
    pub afr: f64,
    /// A node's hardware failures in a billion hours.
    pub fit: f64,
    /// The mean time between crashes of the whole job.
    pub job_mtbf_hours: f64,
    /// The mean time between a node's hardware failures.
    pub mtbf_hours: f64,
    /// The rows that were read.
    pub parts: usize,
    /// The mean time between failures of a rack's own parts.
    pub rack_mtbf_hours: f64,
}

impl PartsReport {
    /// The report of `list`.
    pub(crate) fn new(list: &PartsList) -> Self {
        let mtbf = list.hardware_rate(PartScope::Tray).interval();
        Self {
            fit: RateUnit::Fit.quote(mtbf),
            mtbf_hours: mtbf.hours(),
            afr: RateUnit::Afr.quote(mtbf) / 100.0,
            rack_mtbf_hours: list.hardware_rate(PartScope::Rack).interval().hours(),
            job_mtbf_hours: list.crash_rate().interval().hours(),
            parts: list.parts.len(),
        }
    }
}
