//! The best plan at each of many values of one input.

use alloc::string::{String, ToString};
use alloc::{format, vec, vec::Vec};

use serde::{Serialize, Serializer};

use super::unread::missing_unit;
use super::{Answer, Error, Explanation, Work};
use crate::error::InputError;
use crate::export::{Cell, Sheet};
use crate::input::{Input, Part, Quantity, Value};
use crate::math::Scale;
use crate::plan::{Decision, Performance, StrategyReport};
use crate::scenario::Scenario;
use crate::units::format::{percent, round, whole};
use crate::units::{Time, ranges};
use crate::wording::Words;

/// The most values in a sweep.
const MOST_STEPS: u32 = 10_000;

/// A column for scripts, named as in the plan's report.
type Column = (&'static str, fn(&StrategyReport, &Performance) -> f64);

const COLUMNS: [Column; 8] = [
    ("block_gpus", |best, _| best.block_gpus.into()),
    ("spare_gpus", |best, _| best.spare_gpus.into()),
    ("reserved_blocks", |_, job| job.reserved_blocks.into()),
    ("job_gpus", |_, job| job.job_gpus.into()),
    ("checkpoint_seconds", |_, job| job.checkpoint_period.seconds()),
    ("ettr", |_, job| job.ettr),
    ("cett", |_, job| job.cett),
    ("goodput", |_, job| job.goodput),
];
const JOBS: Column = ("jobs", |_, job| job.jobs.into());
const NET_GAIN: Column = ("net_gain", |_, job| job.net_gain());

/// The plans of a [`sweep`]. They serialise to a list of objects with the columns of [`Self::to_csv`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Sweep {
    /// A row for each value, from the least up.
    pub rows: Vec<SweepRow>,
    table: Sheet,
}

/// One value of a [`sweep`], and the plan for it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct SweepRow {
    /// The input's value. A time is in hours.
    pub value: f64,
    /// The strategy to deploy, as [`Plan::decision`](crate::Plan::decision) gives it, unless nothing trains.
    pub decision: Option<StrategyReport>,
}

impl Sweep {
    /// What the command prints. Where nothing trains, only the goodput is given.
    pub fn to_csv(&self) -> String {
        self.table.to_csv().replace('\r', "")
    }
}

impl Serialize for Sweep {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.table.serialize(serializer)
    }
}

/// The input that a [`sweep`] varies, and its values.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SweepOptions {
    /// The key of a number among the cluster's inputs.
    pub key: String,
    /// Its first and last value, as in `1h..96h`.
    pub span: String,
    /// The most values. They are spaced by equal ratios if the last is at least five times the
    /// first, and else evenly. A count may have fewer within its span.
    pub steps: u32,
}

impl SweepOptions {
    /// 25 steps over this `span` of the input with this `key`.
    pub fn new(key: impl Into<String>, span: impl Into<String>) -> Self {
        Self { key: key.into(), span: span.into(), steps: 25 }
    }
}

/// Decides for each of many values of one input.
///
/// # Errors
/// The input is no number of the cluster, or a value breaks one of its rules.
///
/// ```
/// # use sparewise_core::{Scenario, SweepOptions, sweep};
/// let mut options = SweepOptions::new("mttr", "6h..96h");
/// options.steps = 5;
/// let swept = sweep(&Scenario::default(), &options).finish()?.report;
/// assert!(swept.rows.iter().map(|row| row.value).eq([6.0, 12.0, 24.0, 48.0, 96.0]));
/// assert_eq!(swept.rows[2].decision.as_ref().map(|best| best.goodput().round()), Some(61_136.0));
/// assert!(swept.to_csv().contains("\n24,72,8,4,"));
/// # Ok::<(), sparewise_core::Error>(())
/// ```
pub fn sweep<'a>(
    scenario: &'a Scenario,
    options: &'a SweepOptions,
) -> Work<'a, Result<Answer<Sweep>, Error>> {
    Work::new(async move |pace| {
        let input = swept(&options.key)?;
        let values = values(input, &options.span, options.steps)?;
        let mut rows = Vec::new();
        let mut shown = Sheet::new(&[
            &Words::new(scenario.cluster()).label(input),
            "Plan",
            "Saves every",
            "CETT",
            "Goodput",
        ]);
        for &value in &values {
            let mut changed = scenario.clone();
            input.set(&mut changed, value)?;
            let decision =
                Decision::as_given(&changed.cluster, &pace.part(rows.len(), values.len())).await;
            shown.rows.push(in_words(input, &changed, &decision));
            rows.push(SweepRow {
                value: if is_time(input) {
                    round(Time::from_seconds(value).hours(), 12)
                } else {
                    value
                },
                decision: decision.best().map(|(best, _)| best.clone()),
            });
        }
        let headline = headline(&shown, &rows);
        let table = for_scripts(input, scenario, &rows);
        let explanation = Explanation::new(&headline, vec![shown], Vec::new());
        let is_flat = rows.windows(2).all(|pair| pair[0].decision == pair[1].decision);
        let note = is_flat.then(|| format!("“{}” changes nothing in this scenario.", options.key));
        let misread =
            missing_unit(input, &options.span, input.between(values[0], values[values.len() - 1]));
        let answer = Answer::new(Sweep { rows, table }, explanation, scenario.clone());
        Ok(answer.noting(note.into_iter().chain(misread)))
    })
}

fn is_time(input: Input) -> bool {
    input.unit_shown(1.0).is_some()
}

fn swept(key: &str) -> Result<Input, InputError> {
    let is_number = |input: &Input| {
        input.section().part() == Part::Cluster
            && !matches!(input.spec().quantity, Quantity::Choice(_))
    };
    Input::with_key(key).filter(is_number).ok_or_else(|| {
        let meant = Input::meant_by(key).filter(is_number);
        let hint = meant.map(|meant| format!(" Did you mean “{}”?", meant.spec().key));
        let message = format!(
            "“{key}” cannot be swept: a sweep varies a number that changes the plan, among the cluster's inputs.{}",
            hint.unwrap_or_default()
        );
        InputError::other(key, message)
    })
}

/// Rising values of `input` over `span`.
fn values(input: Input, span: &str, steps: u32) -> Result<Vec<f64>, Error> {
    if !(2..=MOST_STEPS).contains(&steps) {
        let rule = format!("it must be a whole number from 2 to {}", whole(MOST_STEPS));
        return Err(Error::refusing("steps", &whole(steps), &rule));
    }
    let end = |text: &str| {
        if let Ok(Value::Number(number)) = input.parse(text) { Some(number) } else { None }
    };
    let [one, other] =
        ranges::ends(span, end).filter(|[one, other]| one != other).ok_or_else(|| {
            let [least, most] =
                <[f64; 2]>::from(input.spec().usual).map(|end| input.write(end.into()));
            input.error(
                span,
                &format!("write two different numbers within its limits, as in {least}..{most}"),
            )
        })?;
    let low = one.min(other);
    let high = one.max(other);
    let scale =
        if high >= 5.0 * low { Scale::logarithmic(low, high) } else { Scale::linear(low, high) };
    let at = |step: u32| {
        input.tidy(scale.value(f64::from(step) / f64::from(steps - 1)), 6).clamp(low, high)
    };
    let mut values: Vec<f64> = (0..steps).map(at).collect();
    values.dedup();
    Ok(values)
}

fn goodput(row: &SweepRow) -> f64 {
    row.decision.as_ref().map_or(0.0, StrategyReport::goodput)
}

fn for_scripts(input: Input, scenario: &Scenario, rows: &[SweepRow]) -> Sheet {
    let cluster = scenario.cluster();
    let mut columns = Vec::from(COLUMNS);
    columns.extend((cluster.job.is_one_of_several() && input != Input::Jobs).then_some(JOBS));
    columns.extend((cluster.other_work.worth > 0.0 || input == Input::Lend).then_some(NET_GAIN));

    let number = |value: f64| Cell::valued(value, value.to_string());
    let cells = |row: &SweepRow| {
        let plan = row.decision.as_ref().and_then(|best| Some((best, best.performance.as_ref()?)));
        let cell = |&(name, read): &Column| match plan {
            Some((best, job)) => number(read(best, job)),
            None if name == "goodput" => number(0.0),
            None => Cell::default(),
        };
        [number(row.value)].into_iter().chain(columns.iter().map(cell)).collect()
    };
    let own = [input.spec().key, if is_time(input) { "_hours" } else { "" }].concat();
    Sheet {
        columns: [own].into_iter().chain(columns.iter().map(|&(name, _)| name.into())).collect(),
        rows: rows.iter().map(cells).collect(),
    }
}

/// The row that people read for the value of `input` in `scenario`.
fn in_words(input: Input, scenario: &Scenario, decision: &Decision) -> Vec<Cell> {
    let value = Cell::text(input.shown(scenario));
    let Some((best, job)) = decision.best() else {
        return vec![value, Cell::text("Nothing trains")];
    };
    vec![
        value,
        Cell::text(Words::new(scenario.cluster()).with_spares(best)),
        Cell::text(job.checkpoint_period.to_string()),
        Cell::number(job.cett, percent),
        Cell::number(job.goodput, whole),
    ]
}

/// The goodput at both ends of `rows`, whose values are `shown`.
fn headline(shown: &Sheet, rows: &[SweepRow]) -> String {
    let at = |index: usize| {
        format!("{} GPUs at {}", whole(goodput(&rows[index])), shown.rows[index][0].text)
    };
    format!(
        "{}: the best plan gives a goodput of {}, and {}",
        shown.columns[0],
        at(0),
        at(rows.len() - 1)
    )
}
