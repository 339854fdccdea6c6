//! Tables of results.

use leptos::either::Either;
use leptos::prelude::*;
use sparewise_core::export::{Cell, Sheet};
use sparewise_core::math::ranking;

use super::{ApplyButton, Button};
use crate::charts::Ink;
use crate::state::{Action, use_app};

/// How a row is shown, beyond its cells.
#[derive(Clone, Default)]
pub struct Row {
    pub ink: Option<Ink>,
    pub badge: Option<&'static str>,
    /// What choosing it does, if it can be chosen.
    pub on_choose: Option<Action>,
    pub is_chosen: bool,
    /// The label and the action of a button at its end, which carries it into the scenario.
    pub apply: Option<(&'static str, Action)>,
}

/// A sheet, and how its rows are shown.
#[derive(Clone, Default)]
pub struct ResultTable {
    pub sheet: Sheet,
    rows: Vec<Row>,
    pub sortable: bool,
}

#[derive(Clone, Copy)]
pub struct Sorting {
    column: usize,
    descending: bool,
}

impl From<Sheet> for ResultTable {
    fn from(sheet: Sheet) -> Self {
        Self { rows: vec![Row::default(); sheet.rows.len()], sheet, sortable: false }
    }
}

impl ResultTable {
    pub fn new(columns: &[&str]) -> Self {
        Self { sheet: Sheet::new(columns), ..Self::default() }
    }

    pub fn add(&mut self, cells: impl Into<Vec<Cell>>) {
        self.add_row(Row::default(), cells.into());
    }

    pub fn add_row(&mut self, row: Row, cells: Vec<Cell>) {
        self.rows.push(row);
        self.sheet.rows.push(cells);
    }

    /// Its sheet, with the rows in the order of `sorting`.
    pub(super) fn sorted_sheet(&self, sorting: Option<Sorting>) -> Sheet {
        let rows =
            self.order(sorting).into_iter().map(|index| self.sheet.rows[index].clone()).collect();
        Sheet { columns: self.sheet.columns.clone(), rows }
    }

    /// The rows in the order of `sorting`. Those with no number in its column come last.
    fn order(&self, sorting: Option<Sorting>) -> Vec<usize> {
        let key = |cells: &Vec<Cell>| {
            let Sorting { column, descending } = sorting?;
            cells.get(column)?.value.map(|value| if descending { value } else { -value })
        };
        ranking(
            &self
                .sheet
                .rows
                .iter()
                .map(|cells| key(cells).unwrap_or(f64::NEG_INFINITY))
                .collect::<Vec<_>>(),
        )
    }
}

/// A table that scrolls sideways within its own frame.
#[component]
pub fn DataTable(
    #[prop(into)] label: Signal<String>,
    #[prop(into)] table: Signal<ResultTable>,
    /// Where it keeps the order that the user has chosen.
    #[prop(optional)]
    sorting: RwSignal<Option<Sorting>>,
) -> impl IntoView {
    let app = use_app();
    let content = move || {
        let (table, sorted, dark) = (table.get(), sorting.get(), app.dark.get());
        let class = |column: usize| {
            if column > 0 && table.sheet.is_numeric(column) { "number" } else { "" }
        };
        let classes: Vec<&str> = (0..table.sheet.columns.len()).map(class).collect();
        let heading = |(column, name): (usize, &String)| {
            let sorting = table.sortable.then_some(sorting);
            view! { <Heading name=name.clone() column class=classes[column] sorting /> }
        };
        let row = |index: usize| {
            let (row, cells) = (table.rows[index].clone(), table.sheet.rows[index].clone());
            view! { <TableRow row cells classes=classes.clone() dark /> }
        };
        let headings = table.sheet.columns.iter().enumerate().map(heading).collect_view();
        let above_buttons =
            table.rows.iter().any(|row| row.apply.is_some()).then(|| view! { <td /> });
        view! {
            <thead><tr>{headings}{above_buttons}</tr></thead>
            <tbody>{table.order(sorted).into_iter().map(row).collect_view()}</tbody>
        }
    };
    view! {
        <div class="scroll" tabindex="0" role="group" aria-label=move || label.get()>
            <table>{content}</table>
        </div>
    }
}

#[component]
fn Heading(
    name: String,
    column: usize,
    class: &'static str,
    sorting: Option<RwSignal<Option<Sorting>>>,
) -> impl IntoView {
    let own = sorting
        .and_then(|sorting| sorting.get_untracked())
        .filter(|sorted| sorted.column == column);
    let descending = own.is_some_and(|own| own.descending);
    let content = match sorting {
        Some(sorting) => {
            // The first column restores the order of the rows as they were given.
            let sort = move || {
                sorting.set((column > 0).then_some(Sorting { column, descending: !descending }));
            };
            Either::Left(view! { <Button label=name repeats=true on_press=sort /> })
        }
        None => Either::Right(name),
    };
    let direction = own.map(|_| if descending { "descending" } else { "ascending" });
    view! { <th scope="col" class=class aria-sort=direction>{content}</th> }
}

#[component]
fn TableRow(row: Row, cells: Vec<Cell>, classes: Vec<&'static str>, dark: bool) -> impl IntoView {
    let Row { ink, badge, on_choose, is_chosen, apply } = row;
    let (first, rest) = cells.split_first()?;
    let note = |cell: &Cell| {
        (!cell.note.is_empty()).then(|| view! { <small>{format!(" {}", cell.note)}</small> })
    };
    let swatch =
        ink.map(|ink| view! { <i class="swatch" style=format!("background:{}", ink.css(dark)) /> });
    // The click on the button reaches the row, which takes clicks anywhere along it.
    let (name, class) = match on_choose {
        Some(_) => (
            Either::Left(
                view! { <button type="button" aria-pressed=is_chosen.to_string()>{first.text.clone()}</button> },
            ),
            if is_chosen { "choosable chosen" } else { "choosable" },
        ),
        None => (Either::Right(first.text.clone()), ""),
    };
    let cell = |(column, cell): (usize, &Cell)| {
        // The last cell of a row that ends early is a remark across the columns that remain.
        let span =
            if column == rest.len() { classes.len().saturating_sub(column).max(1) } else { 1 };
        let (content, class) =
            ((cell.text.clone(), note(cell)), if span > 1 { "remark" } else { "text" });
        match classes.get(column) {
            // Most cells have no attributes, since Leptos sets each one again on every update.
            Some(&"number") if span == 1 => Either::Left(view! { <td>{content}</td> }),
            _ => Either::Right(view! { <td class=class colspan=span>{content}</td> }),
        }
    };
    let button = |(label, action): (&'static str, Action)| {
        view! { <td><ApplyButton label on_press=move || action() /></td> }
    };
    Some(view! {
        <tr class=class on:click=move |_| _ = on_choose.as_ref().inspect(|choose| choose())>
            <th scope="row">
                {swatch}{name}{note(first)}{badge.map(|badge| view! { <b class="badge">{badge}</b> })}
            </th>
            {(1..).zip(rest).map(cell).collect_view()}
            {apply.map(button)}
        </tr>
    })
}
