//! Shows how a log's columns were understood, and lets the user correct that.

use leptos::prelude::*;
use sparewise_core::fleet::log::{DateOrder, Filter, ImportError, Role};
use sparewise_core::units::TimeUnit;

use super::LogSource;
use crate::widgets::{entry, fold, group, select, when};

const ORDERS: [(Option<DateOrder>, &str); 3] = [
    (None, "As the log shows"),
    (Some(DateOrder::DayFirst), "Day first: 31/12/2025"),
    (Some(DateOrder::MonthFirst), "Month first: 12/31/2025"),
];
const UNITS: [(Option<TimeUnit>, &str); 6] = [
    (None, "As the log shows"),
    (Some(TimeUnit::Millisecond), "Milliseconds"),
    (Some(TimeUnit::Second), "Seconds"),
    (Some(TimeUnit::Minute), "Minutes"),
    (Some(TimeUnit::Hour), "Hours"),
    (Some(TimeUnit::Day), "Days"),
];

/// The controls. Those for dates and units appear once the import has asked its `question`.
pub(super) fn controls(
    source: LogSource,
    question: impl Fn() -> Option<ImportError> + Copy + Send + Sync + 'static,
) -> AnyView {
    let mapping = source.mapping;
    let order = move || {
        let options = move || {
            (
                ORDERS.map(|(_, name)| name.into()).into(),
                ORDERS
                    .iter()
                    .position(|&(order, _)| order == mapping.read().date_order)
                    .unwrap_or(0),
            )
        };
        select("Order of day and month", options, move |index| {
            mapping.write().date_order = ORDERS[index].0;
        })
    };
    let unit = move || {
        let options = move || {
            (
                UNITS.map(|(_, name)| name.into()).into(),
                UNITS.iter().position(|&(unit, _)| unit == mapping.read().time_unit).unwrap_or(0),
            )
        };
        select("Unit of plain numbers", options, move |index| {
            mapping.write().time_unit = UNITS[index].0;
        })
    };
    let asked = [
        when(
            move || {
                mapping.read().date_order.is_some()
                    || matches!(question(), Some(ImportError::NeedsDateOrder(_)))
            },
            order,
        ),
        when(
            move || {
                mapping.read().time_unit.is_some()
                    || matches!(question(), Some(ImportError::NeedsTimeUnit(_)))
            },
            unit,
        ),
    ];

    let summary = move || {
        let mapped = Role::ALL.iter().filter_map(|&(role, label)| {
            Some(format!("{label}: {}", columns(source).get(mapping.read().column(role)? + 1)?))
        });
        mapped.collect::<Vec<_>>().join(" · ")
    };
    let roles = move || {
        let menu = |(role, label): (Role, &'static str)| {
            let options = move || {
                (columns(source), mapping.read().column(role).map_or(0, |column| column + 1))
            };
            select(label, options, move |index| {
                mapping.write().columns[role as usize] = index.checked_sub(1);
            })
        };
        group("fields", Role::ALL.map(menu))
    };
    let filtered = move || {
        mapping.read().filters.first().map_or_else(
            || "Leave out planned work, or another system".into(),
            |filter| filter.value.clone(),
        )
    };
    group(
        "stack",
        [
            group("fields", asked),
            fold("Columns", false, summary, roles),
            fold("Filter", false, filtered, move || filter(source)),
        ],
    )
}

/// "None", then the log's columns.
fn columns(source: LogSource) -> Vec<String> {
    ["None".into()]
        .into_iter()
        .chain(source.table.read().iter().flat_map(|table| table.columns.clone()))
        .collect()
}

fn filter(source: LogSource) -> AnyView {
    let mapping = source.mapping;
    let current = move || mapping.read().filters.first().cloned();
    let change =
        move |change: &dyn Fn(&mut Filter)| _ = mapping.write().filters.first_mut().map(change);
    let choose_column = move |index: usize| {
        let first_value = |column: usize| {
            source
                .table
                .read_untracked()
                .as_ref()
                .map(|table| table.cell(0, column).to_owned())
                .unwrap_or_default()
        };
        mapping.write().filters = index
            .checked_sub(1)
            .map(|column| Filter { column, value: first_value(column), keep: true })
            .into_iter()
            .collect();
    };
    let condition = move || {
        let rule = move || {
            (
                vec![
                    "Leave out rows with this value".into(),
                    "Keep only rows with this value".into(),
                ],
                usize::from(current().is_some_and(|filter| filter.keep)),
            )
        };
        let value = entry(
            "Value",
            move || current().map(|filter| filter.value).unwrap_or_default(),
            move |text| {
                let _: () = change(&|filter| filter.value = text.into());
                Ok(())
            },
        );
        group(
            "fields wide",
            [select("Rule", rule, move |index| change(&|filter| filter.keep = index == 1)), value],
        )
    };
    let column = select(
        "Filter by column",
        move || (columns(source), current().map_or(0, |filter| filter.column + 1)),
        choose_column,
    );
    group("stack", [group("fields", [column]), when(move || current().is_some(), condition)])
}
