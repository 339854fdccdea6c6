//! Shows a table of results. A slider changes its figures many times a second, and those alone are written again.

use leptos::either::Either;
use leptos::prelude::*;
use sparewise_core::export::Cell;

use super::result_table::Sorting;
use super::{ApplyButton, Button, ResultTable, Row};
use crate::charts::Ink;
use crate::state::use_app;

/// A table, and the order of its rows.
struct Shown {
    table: ResultTable,
    order: Vec<usize>,
}

impl Shown {
    fn row(&self, place: usize) -> Option<(&Row, &[Cell])> {
        self.order
            .get(place)
            .map(|&index| (&self.table.rows[index], &self.table.sheet.rows[index][..]))
    }
}

/// What stands above the rows.
#[derive(Clone, PartialEq)]
struct Head {
    names: Vec<String>,
    /// Whether each column holds numbers.
    numeric: Vec<bool>,
    is_sortable: bool,
    has_buttons: bool,
}

/// All of a row but its figures.
#[derive(Clone, Default, PartialEq)]
struct Outline {
    name: Cell,
    ink: Option<Ink>,
    badge: Option<&'static str>,
    /// `None` if it cannot be chosen.
    is_chosen: Option<bool>,
    button: Option<&'static str>,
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
    let shown = Memo::new_owning(move |_| {
        let table = table.get();
        (Shown { order: table.order(sorting.get()), table }, true)
    });
    let head = Memo::new(move |_| {
        let ResultTable { sheet, rows, sortable } = &shown.read().table;
        Head {
            names: sheet.columns.clone(),
            numeric: (0..sheet.columns.len())
                .map(|column| column > 0 && sheet.is_numeric(column))
                .collect(),
            is_sortable: *sortable,
            has_buttons: rows.iter().any(|row| row.apply.is_some()),
        }
    });
    let headings = move || {
        let Head { names, numeric, is_sortable, has_buttons } = head.get();
        sorting.track();
        let heading = |(column, name): (usize, String)| {
            view! { <Heading name column is_numeric=numeric[column] sorting=is_sortable.then_some(sorting) /> }
        };
        (
            names.into_iter().enumerate().map(heading).collect_view(),
            has_buttons.then(|| view! { <td /> }),
        )
    };
    view! {
        <div class="scroll" tabindex="0" role="group" aria-label=move || label.get()>
            <table>
                <thead><tr>{headings}</tr></thead>
                <tbody>
                    <For each=move || 0..shown.read().order.len() key=|&place| place let:place><TableRow shown head place /></For>
                </tbody>
            </table>
        </div>
    }
}

#[component]
fn Heading(
    name: String,
    column: usize,
    is_numeric: bool,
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
    view! { <th scope="col" class=is_numeric.then_some("number") aria-sort=direction>{content}</th> }
}

#[component]
fn TableRow(shown: Memo<Shown>, head: Memo<Head>, place: usize) -> impl IntoView {
    let app = use_app();
    let row = move || shown.read_untracked().row(place).map(|(row, _)| row.clone());
    let outline = Memo::new(move |_| {
        shown.read().row(place).map_or_else(Outline::default, |(row, cells)| Outline {
            name: cells.first().cloned().unwrap_or_default(),
            ink: row.ink,
            badge: row.badge,
            is_chosen: row.on_choose.as_ref().map(|_| row.is_chosen),
            button: row.apply.as_ref().map(|&(label, _)| label),
        })
    });
    let class = move || {
        outline
            .read()
            .is_chosen
            .map(|is_chosen| if is_chosen { "choosable chosen" } else { "choosable" })
    };
    let header = move || {
        let Outline { name, ink, badge, is_chosen, .. } = outline.get();
        let swatch = ink.map(|ink| view! { <i class="swatch" style=format!("background:{}", ink.css(app.dark.get())) /> });
        // The click on the button reaches the row, which takes clicks anywhere along it.
        let text = match is_chosen {
            Some(is_chosen) => Either::Left(
                view! { <button type="button" aria-pressed=is_chosen.to_string()>{name.text.clone()}</button> },
            ),
            None => Either::Right(name.text.clone()),
        };
        (swatch, text, note(&name), badge.map(|badge| view! { <b class="badge">{badge}</b> }))
    };
    let cells =
        move || shown.read().row(place).map(|(_, cells)| figures(cells, &head.read().numeric));
    let apply = move || _ = row().and_then(|row| row.apply).map(|(_, apply)| apply());
    let button = move || {
        outline.read().button.map(|label| view! { <td><ApplyButton label on_press=apply /></td> })
    };
    view! {
        <tr class=class on:click=move |_| _ = row().and_then(|row| row.on_choose).map(|choose| choose())>
            <th scope="row">{header}</th>
            {cells}
            {button}
        </tr>
    }
}

fn note(cell: &Cell) -> impl IntoView + use<> {
    (!cell.note.is_empty()).then(|| view! { <small>{format!(" {}", cell.note)}</small> })
}

/// The cells after a row's name.
fn figures(cells: &[Cell], numeric: &[bool]) -> impl IntoView + use<> {
    let figure = |(column, cell): (usize, &Cell)| {
        // The last cell of a row that ends early is a remark across the columns that remain.
        let span =
            if column + 1 == cells.len() { numeric.len().saturating_sub(column).max(1) } else { 1 };
        let content = (cell.text.clone(), note(cell));
        let class = if span > 1 { "remark" } else { "text" };
        match numeric.get(column) {
            // Most cells have no attributes, since Leptos sets each one again on every update.
            Some(true) if span == 1 => Either::Left(view! { <td>{content}</td> }),
            _ => Either::Right(view! { <td class=class colspan=span>{content}</td> }),
        }
    };
    cells.iter().enumerate().skip(1).map(figure).collect_view()
}
