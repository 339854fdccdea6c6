//! What a log shows, and how little that says of the time to come.

use alloc::string::{String, ToString};
use alloc::{format, vec, vec::Vec};

use super::Figure;

use crate::choice::Choice;
use crate::fleet::log::{Log, Summary};
use crate::plan::Decision;
use crate::scenario::{Cluster, Spares};
use crate::units::format::{counted, fine_percent, fixed, significant, whole};
use crate::units::{Mtbf, TimeUnit, in_hours};

/// The share of time for which spares are usually quoted.
pub const COVER: f64 = 0.99;

/// What the log comes to.
pub fn headline(summary: &Summary) -> String {
    let seen = summary.observation;
    let finding = match &summary.downtime {
        _ if seen.failures == 0 => {
            format!("Nothing failed, so the MTBF is at least {}", in_hours(seen.interval(0.95).0))
        }
        Some(down) => format!(
            "This log needed {} to be covered 99% of the time",
            counted(down.replay.spares_for(COVER).observed, "spare node")
        ),
        None => format!("This log gives an MTBF of {}", in_hours(seen.mtbf())),
    };
    finding
        + if summary.warnings.is_empty() && summary.rivals.is_empty() {
            ""
        } else {
            ", but heed the warning below"
        }
}

/// How far that goes, and how the log was read.
pub fn detail(log: &Log, summary: &Summary) -> String {
    let is_count = summary.downtime.is_some() && summary.observation.failures > 0;
    let hindsight =
        if is_count { "That is hindsight, and no promise for the months to come. " } else { "" };
    format!("{hindsight}{}", log.account(Some(summary.window)))
}

/// Its key figures.
pub fn figures(log: &Log, summary: &Summary) -> Vec<Figure> {
    let seen = summary.observation;
    let (low, high) = summary.observation.interval(0.95);
    let mut figures = vec![Figure::plain(
        in_hours(seen.mtbf()),
        format!("MTBF (95%: {} to {})", in_hours(low), in_hours(high)),
    )];
    let or_dash = |time: Option<String>| time.unwrap_or_else(|| "–".into());
    match &summary.downtime {
        Some(down) => figures.extend([
            Figure::plain(or_dash(down.mean_repair().map(in_hours)), "Mean time to repair"),
            Figure::plain(
                whole(seen.failures),
                format!("outages, {} down in all", in_hours(down.total)),
            ),
            Figure::plain(whole(down.replay.peak()), "Most nodes down at once"),
        ]),
        None if log.needs_fleet() => {
            figures.push(Figure::plain(whole(seen.failures), "failures, with no repair times"));
        }
        None => figures.extend([
            Figure::plain(
                whole(seen.failures),
                format!("interruptions in {} node-hours", whole(seen.exposure.hours())),
            ),
            Figure::plain(
                or_dash(summary.median_restart.map(|time| time.to_string())),
                "Median time until the job ran again",
            ),
        ]),
    }
    figures
}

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
        Some(trend) => format!("The failure rate {}. {halves}", trend.spelling().label),
        None if summary.history.can_show_a_trend() => {
            format!("The failure rate is not clearly rising or falling. {halves}")
        }
        None => format!("The log is too short to tell a trend from chance. {halves}"),
    }
}

/// The warning that goes with the log's inputs, if its rate has clearly moved.
pub fn moving_rate(summary: &Summary) -> Option<String> {
    let trend = summary.history.trend()?;
    let last = summary.history.periods.last()?;
    Some(format!(
        "The failure rate {}, and these inputs have an MTBF of {}, where its last {} had {}. To plan by that time alone, \
         move the window's start.",
        trend.spelling().label,
        in_hours(summary.recent_mtbf()),
        period_word(summary),
        in_hours(last.observation.mtbf()),
    ))
}

/// Why `decision` holds more spares than the log of so many `units` ever had down, if it does.
pub fn above_peak(
    summary: &Summary,
    units: u32,
    cluster: &Cluster,
    decision: &Decision,
) -> Option<String> {
    let (decision, cluster) = decision.advised(cluster);
    let (best, job) = decision.best()?;
    let peak = summary.downtime.as_ref()?.replay.peak();
    // Spares beyond these have a reason of their own, such as whole groups.
    let held = job.spares_for_repairs.unwrap_or(job.needed_blocks).min(job.reserved_blocks)
        * cluster.hardware.zones;
    let unit_gpus = cluster.hardware.gpus_per_tray;
    if held <= peak || best.block_gpus != unit_gpus || cluster.pinned_spares.is_some() {
        return None;
    }
    let nodes = cluster.hardware.total_gpus() / f64::from(unit_gpus);
    let reason = if nodes > f64::from(units) * 1.1 {
        format!("it is for {} nodes, and the log for {}", whole(nodes), whole(units))
    } else if cluster.hardware.zones > 1 {
        "each zone needs spares of its own".into()
    } else if cluster.spares == Spares::Provider {
        "they cost you nothing, so they cover even the rarest peak".into()
    } else {
        let rate = summary.observation.mtbf() / summary.recent_mtbf();
        let basis = match rate {
            _ if summary.has_few_failures() => "So few failures leave room for worse months",
            1.2.. => {
                "Failures have become more frequent, and at their recent rate such peaks will come"
            }
            _ => {
                "With the log's mean and variance, such peaks come that often, though its window had none"
            }
        };
        format!(
            "a shortage stops the whole job, while one more spare idles {} of the cluster, so it pays to cover a peak that \
             lasts that share of the time. {basis}",
            fine_percent(1.0 / nodes)
        )
    };
    Some(format!(
        "The log never had more than {} down at once. The plan holds {} because {reason}.",
        whole(peak),
        whole(held)
    ))
}

/// What the first half's advice would have cost on the second.
pub fn backtest(summary: &Summary) -> Option<String> {
    let backtest = &summary.downtime.as_ref()?.backtest;
    let rough = if summary.has_few_failures() {
        " With so few failures, this is mostly chance."
    } else {
        ""
    };
    let advice = backtest.advice().drifting;
    let best = backtest.hindsight();
    let outcome = if advice.spares == best.spares {
        "That was also the best number for the second half.".into()
    } else {
        format!(
            "On the second half, {} would have been best, so that advice would have cost {} points of CETT.",
            whole(best.spares),
            fixed((best.cett - advice.cett) * 100.0, 1)
        )
    };
    let fitted = backtest.first.spares_for(COVER);
    let later = backtest.second.spares_for(COVER);
    Some(format!(
        "Fitted to the first half of the log, with drift, the model calls for {}. {outcome} Nor is a count for 99% of the time \
         a promise: the fit gives {}, the first half needed {}, and the second {}.{rough}",
        counted(advice.spares, "spare node"),
        whole(fitted.drifting),
        whole(fitted.observed),
        whole(later.observed),
    ))
}

/// What to know about the inputs that `summary` hands to `cluster`.
pub fn about_inputs(summary: &Summary, cluster: &Cluster) -> String {
    if summary.observation.failures == 0 {
        return String::new();
    }
    let down = summary.downtime.as_ref();
    let has_periods = summary.history.periods.len() > 1;
    let ranges = match (has_periods, down) {
        (false, _) => {
            "So short a log cannot show how the rate moves, so the ranges are too narrow.".into()
        }
        (true, Some(_)) => {
            "Together they give the log's own mean and variance of nodes down.".into()
        }
        (true, None) => format!(
            "The range of the MTBF allows for the count of failures, and for the spread from {0} to {0}.",
            period_word(summary)
        ),
    };
    let (from, to) = summary.window;
    let weights = format!(
        "Recent months count most: the past's weight halves every {} months.",
        significant(TimeUnit::Month.count(summary.half_life()), 2)
    );
    let remarks = [
        (true, ranges.as_str()),
        (
            down.is_some_and(|down| down.had_crowd),
            "The time with over a quarter of the fleet down is left out, since no spares cover it.",
        ),
        (to - from > summary.half_life() * 0.5, weights.as_str()),
        (
            cluster.failures.soft_mtbf != Some(Mtbf::Never),
            "Soft faults come on top. If the log includes those, set their MTBF to never.",
        ),
        (summary.has_few_failures(), "So few failures give only a rough idea."),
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
