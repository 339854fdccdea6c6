//! Shows how a log's columns were understood, and lets the user correct that.

use leptos::prelude::*;
use sparewise_core::choice::Choice;
use sparewise_core::fleet::log::{DateOrder, Filter, Format, ImportError, Role};
use sparewise_core::units::TimeUnit;

use super::log_source::LogSource;
use crate::widgets::{Fold, PlainTextBox, Select};

const ORDERS: [(Option<DateOrder>, &str); 4] = [
    (None, "As the log shows"),
    (Some(DateOrder::DayFirst), "Day first: 31/12/2025"),
    (Some(DateOrder::MonthFirst), "Month first: 12/31/2025"),
    (Some(DateOrder::YearFirst), "Year first: 25/12/31"),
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

/// The columns in a menu. Only a wide series has more, and those are its units.
const LISTED: usize = 200;

fn options<T: Copy>(named: &[(T, &str)]) -> Vec<(T, String)> {
    named.iter().map(|&(option, name)| (option, name.into())).collect()
}

/// "None", then the log's columns.
fn columns(source: LogSource) -> Vec<(Option<usize>, String)> {
    let opened = source.opened.read();
    let names = opened.iter().flat_map(|opened| &opened.file.table.columns).take(LISTED).cloned();
    [(None, "None".into())].into_iter().chain((0..).map(Some).zip(names)).collect()
}

/// The menus for dates and units appear once the import has asked about them.
#[component]
pub(super) fn MappingControls(source: LogSource) -> impl IntoView {
    let question = move || source.imported()?.err();
    let order = move || source.mapped(|mapping| mapping.date_order);
    let unit = move || source.mapped(|mapping| mapping.time_unit);
    let asks_order = move || {
        order().is_some()
            || matches!(
                question(),
                Some(ImportError::NeedsDateOrder(_) | ImportError::NeedsYear(_))
            )
    };
    let asks_unit =
        move || unit().is_some() || matches!(question(), Some(ImportError::NeedsTimeUnit(_)));
    let filtered = move || {
        let value = source.mapped(|mapping| Some(mapping.filters.first()?.value.clone()));
        value.unwrap_or_else(|| "Leave out planned work, or another system".into())
    };
    view! {
        <div class="fields">
            <Show when=asks_order>
                <Select
                    label="Order of day and month"
                    options=|| options(&ORDERS)
                    chosen=order
                    on_choose=move |order| source.correct(|mapping, _| mapping.date_order = order)
                />
            </Show>
            <Show when=asks_unit>
                <Select
                    label="Unit of plain numbers"
                    options=|| options(&UNITS)
                    chosen=unit
                    on_choose=move |unit| source.correct(|mapping, _| mapping.time_unit = unit)
                />
            </Show>
        </div>
        <Fold title="Columns" summary=|| "Correct the format, or what a column holds".to_owned()>
            <ColumnControls source />
        </Fold>
        <Fold title="Filter" summary=filtered><FilterControls source /></Fold>
    }
}

#[component]
fn ColumnControls(source: LogSource) -> impl IntoView {
    let format = Memo::new(move |_| {
        source.mapped(|mapping| Some(mapping.format)).unwrap_or(Format::Outages)
    });
    let formats =
        || Format::ALL.iter().map(|&format| (format, format.spelling().label.into())).collect();
    let choose = move |format: Format| {
        source.correct(|mapping, file| mapping.reformat(file.mapping_as(format)));
    };
    let role_menu = move |role: Role| {
        view! {
            <Select
                label=role.spelling().label
                options=move || columns(source)
                chosen=move || source.mapped(|mapping| mapping.column(role))
                on_choose=move |column| source.correct(|mapping, _| mapping.assign(role, column))
            />
        }
    };
    view! {
        <div class="fields">
            <Select label="The rows are" options=formats chosen=move || format.get() on_choose=choose />
            {move || format.get().roles().iter().copied().map(role_menu).collect_view()}
        </div>
    }
}

#[component]
fn FilterControls(source: LogSource) -> impl IntoView {
    let filter = move || source.mapped(|mapping| mapping.filters.first().cloned());
    let change = move |change: &dyn Fn(&mut Filter)| {
        source.correct(|mapping, _| mapping.filters.iter_mut().for_each(change));
    };
    let choose_column = move |column: Option<usize>| {
        source.correct(|mapping, file| {
            mapping.filters = column.map(|column| file.likely_filter(column)).into_iter().collect();
        });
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
