//! A run in sentences and tables.

use alloc::string::{String, ToString};
use alloc::{format, vec, vec::Vec};

use super::{Cause, Change, Forecast, Remedy, Run, Stop};
use crate::export::{Cell, Sheet};
use crate::plan::{Breakdown, Slice};
use crate::scenario::Scenario;
use crate::units::Time;
use crate::units::format::{counted, money, percent, round, significant, whole};
use crate::wording::{Figure, Rounded, Words, measured_inputs};

/// A change that gains less than this share of a run does not lead.
const NOTABLE_GAIN: f64 = 0.005;

/// A share in whole percent, with a decimal near either end.
fn share(share: f64) -> String {
    if (0.095..0.95).contains(&share) { whole(share * 100.0) + "%" } else { percent(share) }
}

/// In hours, as GPUs are paid for, unless it is less than one.
fn in_hours(time: Time) -> String {
    if time.hours() < 1.0 {
        rough(time)
    } else {
        format!("{} h", significant(round(time.hours(), 2), 2))
    }
}

fn rough(time: Time) -> String {
    time.rounded(2).to_string()
}

/// Such as "This run trained for 54% of its 26 h. Saves took 41%: save every 900 steps, not every 100, and it would train for 86%".
pub fn headline(run: &Run) -> String {
    let fact =
        format!("This run trained for {} of its {}", share(run.ettr()), in_hours(run.length()));
    let Some(&change) =
        run.changes().first().filter(|change| change.gain >= run.length() * NOTABLE_GAIN)
    else {
        return format!("{fact}, and no one change would gain half a point");
    };
    let (loss, time) = loss(run, change);
    let mut remedy = remedy(run, change.remedy);
    remedy[..1].make_ascii_lowercase();
    format!(
        "{fact}. {loss} took {}: {remedy}, and it would train for {}",
        share(time / run.length()),
        share(run.ettr_with(change))
    )
}

/// What `change` lessens, and the time that that took.
fn loss(run: &Run, Change { remedy, gain }: Change) -> (&'static str, Time) {
    match remedy {
        Remedy::Period(steps) if Some(steps) < run.save_period() => {
            ("Lost work", run.failures().map(|stop| stop.lost_work + stop.hidden_work).sum())
        }
        Remedy::Period(_) | Remedy::QuickerSaves => ("Saves", run.spent.saves),
        Remedy::QuickerRestarts => {
            ("Restarts", run.failures().map(|stop| stop.down - stop.incident).sum())
        }
        Remedy::NoIncidents if run.incidents().count() == 1 => ("One long wait", gain),
        Remedy::NoIncidents => ("Long waits", gain),
        Remedy::SaveAtLimit => ("Work lost at time limits", gain),
        Remedy::LongerAllocations => ("Planned restarts", gain * 2.0),
        Remedy::NoSlowdown => ("Slow steps and other pauses", gain),
    }
}

/// What to do, such as "Save every 900 steps, not every 100".
pub fn remedy(run: &Run, remedy: Remedy) -> String {
    match remedy {
        Remedy::Period(steps) => {
            return format!(
                "Save every {}, not every {}",
                counted(steps, "step"),
                whole(run.save_period().unwrap_or(0))
            );
        }
        Remedy::QuickerSaves => "Make saves twice as quick",
        Remedy::QuickerRestarts => "Detect and restart twice as quickly",
        Remedy::NoIncidents => "Restart without a long wait",
        Remedy::SaveAtLimit => "Save before the time limit",
        Remedy::LongerAllocations => "Run twice as long between planned restarts",
        Remedy::NoSlowdown if run.stretch.is_none() && run.other_pauses.is_some() => {
            "Evaluate apart from the job, so that only saves pause it"
        }
        Remedy::NoSlowdown => "Keep every step at its usual time",
    }
    .into()
}

/// The measured ETTR beside the model's, and what both rest on.
pub fn figures(run: &Run, forecast: Option<&Forecast>) -> Vec<Figure> {
    let mut figures = vec![Figure::plain(percent(run.ettr()), "of its time trained (ETTR)")];
    figures.extend(forecast.map(|forecast| {
        let Rounded { span, .. } = Rounded::share(forecast.ettr);
        Figure {
            span,
            ..Figure::plain(percent(forecast.ettr.mean), "by the model, for its times and rates")
        }
    }));
    figures.push(Figure::plain(
        run.step_time.to_string(),
        format!("for each of {}", counted(run.steps(), "step")),
    ));
    figures.extend(run.save_time().map(|time| {
        let every = run.save_period().map(|steps| format!(", every {}", counted(steps, "step")));
        Figure::plain(rough(time), format!("for a save{}", every.unwrap_or_default()))
    }));
    let planned = match run.planned().count() as u32 {
        0 => String::new(),
        planned => format!(", {} planned", whole(planned)),
    };
    let stops = run.stops.len() as u32;
    figures.push(Figure::plain(
        whole(stops),
        format!("interruption{}{planned}", if stops == 1 { "" } else { "s" }),
    ));
    figures
}

/// The changes that would have paid. An hour of the job costs `hourly`, if that is known.
pub fn changes(run: &Run, hourly: Option<f64>) -> Sheet {
    let mut sheet = Sheet::new(&["Change", "Time saved", "ETTR then"]);
    sheet.columns.extend(hourly.map(|_| "Money saved".into()));
    for change in run.changes() {
        let mut cells = vec![
            Cell::text(remedy(run, change.remedy)),
            Cell::valued(change.gain.hours(), in_hours(change.gain)),
            Cell::number(run.ettr_with(change), percent),
        ];
        cells.extend(hourly.map(|hourly| {
            Cell::number(hourly * change.gain.hours(), |amount| money(round(amount, 2)))
        }));
        sheet.rows.push(cells);
    }
    sheet
}

/// Where its time went, beside where the model's `forecast` has it go.
pub fn breakdown(run: &Run, forecast: Option<&Forecast>) -> Sheet {
    let mut sheet = Sheet::new(&["Slice", "This run"]);
    sheet.columns.extend(forecast.map(|_| "The model".into()));
    let both: Vec<Breakdown> =
        [run.breakdown()].into_iter().chain(forecast.map(|forecast| forecast.breakdown)).collect();
    for slice in Slice::ALL
        .into_iter()
        .filter(|slice| both.iter().any(|breakdown| slice.share(breakdown) >= 0.0005))
    {
        let shares = both.iter().map(|breakdown| Cell::number(slice.share(breakdown), percent));
        sheet.rows.push([Cell::text(slice.name())].into_iter().chain(shares).collect());
    }
    sheet
}

/// The stops, with their times from the start of the run.
pub fn stops(run: &Run) -> Sheet {
    let mut sheet =
        Sheet::new(&["Interruption", "After", "At step", "Went on from", "Lost work", "Down"]);
    let time = |time: Time| {
        Cell::valued(time.hours(), if time > Time::ZERO { rough(time) } else { "none".into() })
    };
    for &Stop { cause, time: start, step, resumed, lost_work, down, incident, .. } in &run.stops {
        let name = match cause {
            Cause::Failure => "Failure",
            Cause::Planned => "Planned restart",
            Cause::Gap => "Gap",
        };
        let if_known = |cell: Cell| if cause == Cause::Gap { Cell::text("unknown") } else { cell };
        let after = start - run.points[0].time;
        sheet.rows.push(vec![
            Cell::text(name).noted(if incident > Time::ZERO { "with a long wait" } else { "" }),
            Cell::valued(after.hours(), after.to_string()),
            Cell::number(step, whole),
            if_known(Cell::number(resumed, whole)),
            if_known(time(lost_work)),
            time(down),
        ]);
    }
    sheet
}

/// What `planned`, the scenario from a run, holds, as it follows "This plans". It `keeps` the cluster that was open, or has a new one.
pub fn plan(planned: &Scenario, keeps: bool, has_outages: bool) -> String {
    let cluster = planned.cluster();
    let place = match cluster.job.size.filter(|_| !keeps) {
        Some(gpus) => format!(
            "a job of {} on {} of 8, and assumes what the log does not show.",
            counted(gpus, "GPU"),
            counted(cluster.hardware.racks, Words::new(cluster).tray.word())
        ),
        None => "the scenario's own cluster.".into(),
    };
    let outages = if has_outages {
        " The outage log gives the hardware's failures, and only the rest count as soft faults."
    } else {
        ""
    };
    format!("{place} Measured: {}.{outages}", measured_inputs(planned).join(", "))
}
