//! An outage log, measured.

use alloc::{format, string::String, vec, vec::Vec};

use super::{Answer, Error, Explanation, File, LogOptions, Work};
use crate::export::{Cell, Sheet};
use crate::fleet::log::{Log, LogReport, Rival, Summary};
use crate::input::Input;
use crate::pace::Pace;
use crate::plan::Decision;
use crate::scenario::Scenario;
use crate::units::format::whole;
use crate::wording::{Figure, Words, logs, settings};

/// Measures failure rates and repair times in the `files` of one outage log.
///
/// The answer's scenario is a fleet of as many 8-GPU servers as the log has units.
///
/// # Errors
/// The files are no such log, or an option must say how to read them.
///
/// ```
/// # use sparewise_core::{File, LogOptions, read_log};
/// let text = "node,start,end\n\
///             a,2025-01-01 00:00,2025-01-01 06:00\n\
///             b,2025-01-10 00:00,2025-01-10 02:00\n";
/// let mut options = LogOptions::default();
/// options.units = Some(64);
/// let log = read_log(&[File::new("outages.csv", text)], &options).finish()?;
/// assert_eq!((log.report.outages, log.report.down_hours), (Some(2), Some(8.0)));
/// assert!(log.report.backtest.as_ref().is_some_and(|backtest| backtest.p99_first_half == 1));
/// assert_eq!(log.scenario()?.get("racks").as_deref(), Some("64"));
/// # Ok::<(), sparewise_core::Error>(())
/// ```
pub fn read_log<'a>(
    files: &'a [File],
    options: &'a LogOptions,
) -> Work<'a, Result<Answer<LogReport>, Error>> {
    Work::new(async move |pace| {
        let log = options.read(&File::sources(files), pace).await?;
        let summary = options.measure(&log)?;
        let mut scenario = summary.planned(options.units)?;
        let measured: Vec<Input> = summary.inputs().into_iter().map(|(input, _)| input).collect();
        Input::mark_measured(&mut scenario, &measured);

        let mut table = Sheet::new(&["Measured", ""]);
        let row = |figure: Figure| vec![Cell::text(figure.value), Cell::text(figure.meaning)];
        table.rows.extend(logs::figures(&log, &summary).into_iter().map(row));
        let paragraphs = paragraphs(&log, &summary, options.units, &scenario).await;
        let explanation = Explanation::new(&logs::headline(&summary), vec![table], paragraphs);
        let report = LogReport::new(&log, &summary, scenario.to_link());
        let objection = match options.units {
            Some(units) => summary.servers(Some(units)).err().map(Error::from),
            None => Some(Error::naming("To plan, give the size of the fleet with ", "units", ".")),
        };
        Ok(Answer::new(report, explanation, scenario).noting(log.skipped.lines()).unless(objection))
    })
}

/// What there is to say of the `summary` of `log`, and of the `scenario` for its `units`.
async fn paragraphs(
    log: &Log,
    summary: &Summary,
    units: Option<u32>,
    scenario: &Scenario,
) -> Vec<String> {
    let inputs = summary.inputs();
    let mut paragraphs = vec![logs::detail(log, summary)];
    paragraphs.extend(
        summary.doubts(Rival::with_flag).iter().map(|warning| format!("Warning: {warning}")),
    );
    paragraphs.push(logs::trend(summary));
    paragraphs.extend(logs::backtest(summary));
    paragraphs.extend(logs::moving_rate(summary));
    paragraphs.push(format!(
        "The link plans for {} servers of 8 GPUs, and assumes what the log does not show. {} {}",
        whole(scenario.cluster().hardware.racks),
        settings(Words::new(scenario.cluster()), &inputs),
        logs::about_inputs(summary, scenario.cluster()),
    ));
    if let Some(units) = units.filter(|_| summary.downtime.is_some() && !inputs.is_empty()) {
        let decision = Decision::new(scenario.cluster(), &Pace::default()).await;
        paragraphs.extend(logs::above_peak(summary, units, scenario.cluster(), &decision));
    }
    paragraphs
}
