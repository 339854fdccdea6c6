//! A parts list's rates for scripts. The field names are the keys of the JSON report.

use serde::Serialize;

use super::{PartScope, PartsList};
use crate::units::RateUnit;

/// One node's hardware, then the rack's and the job's. In JSON, an MTBF of never is `null`.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Report {
    afr: f64,
    fit: f64,
    job_mtbf_hours: f64,
    mtbf_hours: f64,
    parts: usize,
    rack_mtbf_hours: f64,
}

impl Report {
    /// The report of `list`.
    pub fn new(list: &PartsList) -> Self {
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
