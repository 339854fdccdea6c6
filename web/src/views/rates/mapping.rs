//! Shows how a log's columns were understood, and lets the user correct that.

use leptos::prelude::*;
use sparewise_core::fleet::log::{DateOrder, Filter, ImportError, Role};
use sparewise_core::units::TimeUnit;

use super::log_source::LogSource;
use crate::widgets::{Fold, PlainTextBox, Select};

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
const RULES: [(bool, &str); 2] =
    [(false, "Leave out rows with this value"), (true, "Keep only rows with this value")];

fn options<T: Copy>(named: &[(T, &str)]) -> Vec<(T, String)> {
    named.iter().map(|&(option, name)| (option, name.into())).collect()
}

/// "None", then the log's columns.
fn columns(source: LogSource) -> Vec<(Option<usize>, String)> {
    let names = source.table().map(|table| table.columns.clone()).unwrap_or_default();
    [(None, "None".into())].into_iter().chain((0..).map(Some).zip(names)).collect()
}

/// The menus for dates and units appear once the import has asked about them.
#[component]
pub(super) fn MappingControls(source: LogSource) -> impl IntoView {
    let question = move || source.imported()?.err();
    let asks_order = move || {
        source.mapping().date_order.is_some()
            || matches!(question(), Some(ImportError::NeedsDateOrder(_)))
    };
    let asks_unit = move || {
        source.mapping().time_unit.is_some()
            || matches!(question(), Some(ImportError::NeedsTimeUnit(_)))
    };
    let roles = move || {
        let (table, mapping) = (source.table().unwrap_or_default(), source.mapping());
        let named = |&(role, label): &(Role, &str)| {
            Some(format!("{label}: {}", table.columns.get(mapping.column(role)?)?))
        };
        Role::ALL.iter().filter_map(named).collect::<Vec<_>>().join(" · ")
    };
    let role_menu = move |(role, label): (Role, &'static str)| {
        view! {
            <Select
                label
                options=move || columns(source)
                chosen=move || source.mapping().column(role)
                on_choose=move |column| source.correct(|mapping| mapping.columns[role as usize] = column)
            />
        }
    };
    let filtered = move || match source.mapping().filters.first() {
        Some(filter) => filter.value.clone(),
        None => "Leave out planned work, or another system".into(),
    };
    view! {
        <div class="fields">
            <Show when=asks_order>
                <Select
                    label="Order of day and month"
                    options=|| options(&ORDERS)
                    chosen=move || source.mapping().date_order
                    on_choose=move |order| source.correct(|mapping| mapping.date_order = order)
                />
            </Show>
            <Show when=asks_unit>
                <Select
                    label="Unit of plain numbers"
                    options=|| options(&UNITS)
                    chosen=move || source.mapping().time_unit
                    on_choose=move |unit| source.correct(|mapping| mapping.time_unit = unit)
                />
            </Show>
        </div>
        <Fold title="Columns" summary=roles>
            <div class="fields">{Role::ALL.into_iter().map(role_menu).collect_view()}</div>
        </Fold>
        <Fold title="Filter" summary=filtered><FilterControls source /></Fold>
    }
}

#[component]
fn FilterControls(source: LogSource) -> impl IntoView {
    let filter = move || source.mapping().filters.into_iter().next();
    let change = move |change: &dyn Fn(&mut Filter)| {
        source.correct(|mapping| mapping.filters.iter_mut().for_each(change));
    };
    let choose_column = move |column: Option<usize>| {
        let first_row = column.zip(source.table()).map(|(column, table)| Filter {
            column,
            value: table.cell(0, column).into(),
            keep: true,
        });
        source.correct(|mapping| mapping.filters = first_row.into_iter().collect());
    };
    view! {
        <div class="stack">
            <div class="fields">
                <Select
                    label="Filter by column"
                    options=move || columns(source)
                    chosen=move || filter().map(|filter| filter.column)
                    on_choose=choose_column
                />
            </div>
            <Show when=move || filter().is_some()>
                <div class="fields wide">
                    <Select
                        label="Rule"
                        options=|| options(&RULES)
                        chosen=move || filter().is_some_and(|filter| filter.keep)
                        on_choose=move |keep| change(&|filter| filter.keep = keep)
                    />
                    <PlainTextBox
                        label="Value"
                        text=move || filter().map(|filter| filter.value).unwrap_or_default()
                        on_input=move |text: String| change(&|filter| filter.value.clone_from(&text))
                    />
                </div>
            </Show>
        </div>
    }
}
