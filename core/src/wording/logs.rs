//! What a log says about the time to come, and how little.

use alloc::{format, string::String, vec::Vec};

use crate::choice::Choice;
use crate::fleet::log::{Backtest, Summary};
use crate::units::format::{counted, fixed, whole};
use crate::units::{TimeUnit, in_hours};

/// The share of time for which spares are usually quoted.
pub const COVER: f64 = 0.99;

/// `month` or `week`.
pub fn period_word(summary: &Summary) -> &'static str {
    if summary.history.unit == TimeUnit::Month { "month" } else { "week" }
}

/// Whether the rate is clearly rising or falling, with the MTBF of each half.
pub fn trend(summary: &Summary) -> String {
    let Some([first, second]) = summary.history.halves() else {
        return "The log is too short to show how the rate moves.".into();
    };
    let halves = format!(
        "The earlier {0}s had {1} and an MTBF of {2}; the later ones had {3} and {4}.",
        period_word(summary),
        counted(first.failures, "failure"),
        in_hours(first.mtbf()),
        whole(second.failures),
        in_hours(second.mtbf()),
    );
    match summary.history.trend() {
        Some(trend) => format!(
            "The failure rate is clearly {}. {halves} To plan by the later ones, move the window's start.",
            trend.spelling().label
        ),
        None => format!("The failure rate is not clearly rising or falling. {halves}"),
    }
}

/// What the first half's advice would have cost on the second.
pub fn backtest(backtest: &Backtest) -> String {
    let (advice, best) = (backtest.advice().drifting, backtest.hindsight());
    let outcome = if advice.spares == best.spares {
        "That was also the best number for the second half.".into()
    } else {
        format!(
            "On the second half, {} would have been best, so that advice would have cost {} points of CETT.",
            whole(best.spares),
            fixed((best.cett - advice.cett) * 100.0, 1)
        )
    };
    let (fitted, later) = (backtest.first.spares_for(COVER), backtest.second.spares_for(COVER));
    format!(
        "Fitted to the first half of the log, with drift, the model calls for {}. {outcome} Nor is a count for 99% of the time \
         a promise: the fit gives {}, the first half needed {}, and the second {}.",
        counted(advice.spares, "spare unit"),
        whole(fitted.drifting),
        whole(fitted.observed),
        whole(later.observed),
    )
}

/// What to know about the inputs that `summary` hands over.
pub fn about_inputs(summary: &Summary) -> String {
    if summary.observation.failures == 0 {
        return String::new();
    }
    let (down, has_periods) = (summary.downtime.as_ref(), summary.history.periods.len() > 1);
    let ranges = if has_periods {
        format!(
            "The range of the MTBF allows for the count of failures, and for the spread from {0} to {0}.",
            period_word(summary)
        )
    } else {
        "So short a log cannot show how the rate moves, so a range allows only for the count of failures, and is too narrow.".into()
    };
    let remarks = [
        (true, ranges.as_str()),
        (
            has_periods && down.is_some() && !summary.has_few_failures(),
            "The drift is what remains of the fitted one besides that.",
        ),
        (summary.has_few_failures(), "So few failures give only a rough idea."),
        (
            down.is_some_and(|down| down.open > 0),
            "The time to repair allows for the outages that are still open.",
        ),
        (
            summary.median_restart.is_some(),
            "That restart ends when Slurm starts the job again: add the time to load a checkpoint.",
        ),
    ];
    remarks
        .iter()
        .filter(|(applies, _)| *applies)
        .map(|&(_, remark)| remark)
        .collect::<Vec<_>>()
        .join(" ")
}
