//! The best plan at each of many values of one input, as a table for scripts.

use alloc::string::ToString;
use alloc::{format, vec, vec::Vec};

use crate::error::InputError;
use crate::export::{Cell, Sheet};
use crate::input::{Input, Part, Quantity, Value};
use crate::math::Scale;
use crate::pace::Pace;
use crate::plan::Decision;
use crate::scenario::Scenario;
use crate::units::format::round;
use crate::units::{Time, ranges};

/// The columns after the input's own. They are named as in the plan's report. `jobs` and `net_gain` follow
/// where they apply.
const COLUMNS: [&str; 8] = [
    "block_gpus",
    "spare_gpus",
    "reserved_blocks",
    "job_gpus",
    "checkpoint_seconds",
    "ettr",
    "cett",
    "goodput",
];

/// Rising values of a number among the cluster's inputs.
#[derive(Clone, Debug, PartialEq)]
pub struct Series {
    input: Input,
    values: Vec<f64>,
}

impl Series {
    /// At most so many `steps` over a `span` such as `1h..96h`, for the input with this link `key`.
    pub fn parse(key: &str, span: &str, steps: u32) -> Result<Self, InputError> {
        let input = Input::with_key(key).filter(|input| {
            input.section().part() == Part::Cluster
                && !matches!(input.spec().quantity, Quantity::Choice(_))
        });
        let input = input.ok_or_else(|| {
            InputError::new(
                "The swept input",
                "--over",
                key,
                "it must be the key of a number among the cluster's inputs",
            )
        })?;
        let end = |text: &str| {
            if let Ok(Value::Number(number)) = input.parse(text) { Some(number) } else { None }
        };
        let [least, most] = <[f64; 2]>::from(input.spec().usual).map(|end| input.write(end.into()));
        let refuse = || {
            input.error(
                span,
                &format!("write two different numbers within its limits, as in {least}..{most}"),
            )
        };
        let [one, other] =
            ranges::ends(span, end).filter(|[one, other]| one != other).ok_or_else(refuse)?;
        let low = one.min(other);
        let high = one.max(other);
        let steps = steps.max(2);
        let scale = if high >= 5.0 * low {
            Scale::logarithmic(low, high)
        } else {
            Scale::linear(low, high)
        };
        let at = |step: u32| {
            input.tidy(scale.value(f64::from(step) / f64::from(steps - 1)), 6).clamp(low, high)
        };
        let mut values: Vec<f64> = (0..steps).map(at).collect();
        values.dedup();
        Ok(Self { input, values })
    }

    /// A row for each value, with times in hours. Where nothing trains, only the goodput is given.
    pub async fn plans(&self, scenario: &Scenario, pace: &Pace) -> Result<Sheet, InputError> {
        let key = self.input.spec().key;
        let is_time = self.input.unit_shown(1.0).is_some();
        let heading = if is_time { format!("{key}_hours") } else { key.into() };
        let mut sheet = Sheet::new(&[&[heading.as_str()], &COLUMNS[..]].concat());
        let has_jobs = scenario.cluster.job.is_one_of_several() || self.input == Input::Jobs;
        let lends = scenario.cluster.other_work.worth > 0.0 || self.input == Input::Lend;
        sheet.columns.extend(
            [("jobs", has_jobs), ("net_gain", lends)]
                .into_iter()
                .filter(|&(_, is_shown)| is_shown)
                .map(|(name, _)| name.into()),
        );
        let number = |value: f64| Cell::valued(value, value.to_string());
        for &value in &self.values {
            let mut changed = scenario.clone();
            self.input.set(&mut changed, value)?;
            let decision = Decision::as_given(
                &changed.cluster,
                &pace.part(sheet.rows.len(), self.values.len()),
            )
            .await;
            let mut cells = vec![number(if is_time {
                round(Time::from_seconds(value).hours(), 12)
            } else {
                value
            })];
            if let Some((best, job)) = decision.best() {
                cells.extend(
                    [best.block_gpus, best.spare_gpus, job.reserved_blocks, job.job_gpus]
                        .map(|count| number(count.into())),
                );
                cells.extend(
                    [job.checkpoint_period.seconds(), job.ettr, job.cett, job.goodput].map(number),
                );
                cells.extend(has_jobs.then(|| number(job.jobs.into())));
                cells.extend(lends.then(|| number(job.net_gain())));
            } else {
                cells.resize(COLUMNS.len(), Cell::default());
                cells.push(number(0.0));
            }
            sheet.rows.push(cells);
        }
        Ok(sheet)
    }
}
