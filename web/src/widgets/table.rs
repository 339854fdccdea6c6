//! Tables of results.

use std::cmp::Ordering;
use std::sync::Arc;

use leptos::prelude::*;
use sparewise_core::export::{Cell, Sheet};
use sparewise_core::math::ranking;

use super::{Live, button, nothing};
use crate::charts::Ink;
use crate::state::{Action, app};

/// How a row is shown, beyond its cells.
#[derive(Clone, Default)]
pub struct Row {
    pub ink: Option<Ink>,
    pub badge: Option<&'static str>,
    /// Whether it is the chosen row, and what choosing it does.
    pub choice: Option<(bool, Action)>,
    /// A button at its end.
    pub command: Option<(&'static str, Action)>,
}

/// A sheet, and how its rows are shown.
#[derive(Clone, Default)]
pub struct Table {
    pub sheet: Sheet,
    rows: Vec<Row>,
    pub sortable: bool,
}

impl Table {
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

    /// The rows by a column, rising or falling. Those with no number in it come last.
    fn order(&self, sorting: Option<(usize, Ordering)>) -> Vec<usize> {
        let key = |cells: &Vec<Cell>| match sorting {
            Some((column, direction)) => cells
                .get(column)
                .and_then(|cell| cell.value)
                .map_or(f64::NEG_INFINITY, |value| value * f64::from(direction as i8)),
            None => 0.0,
        };
        ranking(&self.sheet.rows.iter().map(key).collect::<Vec<_>>())
    }
}

/// A table that scrolls sideways within its own frame.
pub fn table(label: &'static str, table: impl Fn() -> Table + Send + Sync + 'static) -> AnyView {
    erased(label, Arc::new(table))
}

fn erased(label: &'static str, table: Live<Table>) -> AnyView {
    let (app, sorting) = (app(), RwSignal::new(None));
    let content = move || {
        let table = table();
        let width = table.sheet.columns.len();
        let classes: Vec<&str> = (0..width)
            .map(|column| if column > 0 && table.sheet.is_numeric(column) { "number" } else { "" })
            .collect();
        let headings = table.sheet.columns.iter().enumerate().map(|(column, name)| {
            heading(name, column, classes[column], table.sortable.then_some(sorting))
        });
        let commands = table.rows.iter().any(|row| row.command.is_some()).then(|| view! { <td /> });
        let rows = table.order(sorting.get()).into_iter().map(|index| {
            row(&table.rows[index], &table.sheet.rows[index], &classes, app.dark.get())
        });
        view! {
            <thead><tr>{headings.collect_view()}{commands}</tr></thead>
            <tbody>{rows.collect_view()}</tbody>
        }
    };
    view! { <div class="scroll" tabindex="0" role="group" aria-label=label><table>{content}</table></div> }.into_any()
}

fn heading(
    name: &str,
    column: usize,
    class: &'static str,
    sorting: Option<RwSignal<Option<(usize, Ordering)>>>,
) -> AnyView {
    let direction = sorting
        .and_then(|sorting| sorting.get())
        .filter(|&(sorted, _)| sorted == column)
        .map(|(_, direction)| direction);
    let content = match sorting {
        // The first column restores the order of the rows as they were given.
        Some(sorting) => button(name, move || {
            sorting.set(
                (column > 0)
                    .then_some((column, direction.map_or(Ordering::Greater, Ordering::reverse))),
            );
        }),
        None => name.to_owned().into_any(),
    };
    let sorted =
        direction.map(|direction| if direction.is_gt() { "descending" } else { "ascending" });
    view! { <th scope="col" class=class aria-sort=sorted>{content}</th> }.into_any()
}

fn row(row: &Row, cells: &[Cell], classes: &[&'static str], dark: bool) -> AnyView {
    let Some((first, rest)) = cells.split_first() else { return nothing() };
    let note = |cell: &Cell| {
        (!cell.note.is_empty()).then(|| view! { <small>{format!(" {}", cell.note)}</small> })
    };
    let swatch = row
        .ink
        .map(|ink| view! { <i class="swatch" style=format!("background:{}", ink.css(dark)) /> });
    let (chosen, choose) = row.choice.clone().unzip();
    // The click on the button reaches the row, which takes clicks anywhere along it.
    let name = match chosen {
        Some(chosen) => view! { <button type="button" aria-pressed=chosen.to_string()>{first.text.clone()}</button> }.into_any(),
        None => first.text.clone().into_any(),
    };
    let cell = |(index, cell): (usize, &Cell)| {
        // The last cell of a row that ends early is a remark across the columns that remain.
        let span = if index + 1 == rest.len() {
            classes.len().saturating_sub(rest.len()).max(1)
        } else {
            1
        };
        let class = if span > 1 { "remark" } else { classes.get(index + 1).copied().unwrap_or("") };
        view! { <td class=class colspan=span>{cell.text.clone()}{note(cell)}</td> }
    };
    let class = chosen.map_or("", |chosen| if chosen { "choosable chosen" } else { "choosable" });
    view! {
        <tr class=class on:click=move |_| _ = choose.as_ref().inspect(|choose| choose())>
            <th scope="row">{swatch}{name}{note(first)}{row.badge.map(|badge| view! { <b class="badge">{badge}</b> })}</th>
            {rest.iter().enumerate().map(cell).collect_view()}
            {row.command.clone().map(|(label, action)| view! { <td class="number">{button(label, move || action())}</td> })}
        </tr>
    }
    .into_any()
}
