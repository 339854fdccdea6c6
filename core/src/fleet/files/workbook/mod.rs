//! One sheet of an `.xlsx` workbook (ECMA-376), as tab-separated text.

mod sheet;
mod strings;
mod styles;
mod xml;

use alloc::{format, string::String, vec::Vec};

pub(super) use sheet::Sheet;

use super::zip::Zip;
use crate::fleet::ReadError;
use crate::units::format::quoted;
use strings::Strings;
use styles::Styles;
use xml::{Event, Xml};

const WORKBOOK: &str = "xl/workbook.xml";
const RELATIONS: &str = "xl/_rels/workbook.xml.rels";

/// A sheet, as the workbook lists it.
#[derive(Default)]
struct Listed {
    name: String,
    relation: String,
    is_hidden: bool,
}

pub(super) fn is_one(zip: &Zip) -> bool {
    zip.size_of(WORKBOOK).is_some()
}

/// The largest sheet that is not hidden, and a sentence that names it if there are others.
pub(super) async fn open(zip: &Zip) -> Result<(Sheet, Option<String>), ReadError> {
    let mut listed: Vec<Listed> = Vec::new();
    let mut starts_in_1904 = false;
    let list = &mut |event: Event<'_>| match (event, listed.last_mut()) {
        (Event::Open("sheet"), _) => listed.push(Listed::default()),
        (Event::Attribute("sheet", "name", name), Some(sheet)) => sheet.name = name.into(),
        (Event::Attribute("sheet", "id", id), Some(sheet)) => sheet.relation = id.into(),
        (Event::Attribute("sheet", "state", state), Some(sheet)) => {
            sheet.is_hidden = state != "visible";
        }
        (Event::Attribute("workbookPr", "date1904", "1" | "true"), _) => starts_in_1904 = true,
        _ => {}
    };
    Xml::read(zip, WORKBOOK, list).await?;

    let relations = relations(zip).await?;
    let sheets: Vec<(&str, &str)> = listed
        .iter()
        .filter(|sheet| !sheet.is_hidden)
        .filter_map(|sheet| {
            let (_, path) = relations.iter().find(|(id, _)| *id == sheet.relation)?;
            Some((sheet.name.as_str(), path.as_str()))
        })
        .collect();
    let &(name, path) = sheets
        .iter()
        .rev()
        .max_by_key(|(_, path)| zip.size_of(path))
        .ok_or_else(|| ReadError("The workbook has no sheet of cells.".into()))?;

    let mut others = Vec::new();
    for &(other, path) in sheets.iter().filter(|sheet| sheet.1 != path) {
        if sheet::has_rows(zip, path)? {
            others.push(quoted(other));
        }
    }
    let remark = (!others.is_empty()).then(|| {
        format!(
            "Only the workbook's largest sheet, {}, was read. To read {}, save it as a file of its own.",
            quoted(name),
            others.join(" or ")
        )
    });
    let styles = Styles::read(zip, starts_in_1904).await?;
    Ok((Sheet::new(Xml::new(zip.open(path)?), Strings::read(zip).await?, styles), remark))
}

/// The identifier and the path of each part of the workbook.
async fn relations(zip: &Zip) -> Result<Vec<(String, String)>, ReadError> {
    let mut relations: Vec<(String, String)> = Vec::new();
    let add = &mut |event: Event<'_>| match (event, relations.last_mut()) {
        (Event::Open("Relationship"), _) => relations.push((String::new(), String::new())),
        (Event::Attribute(_, "Id", value), Some((id, _))) => *id = value.into(),
        (Event::Attribute(_, "Target", target), Some((_, path))) => {
            *path = target.strip_prefix('/').map_or_else(|| format!("xl/{target}"), String::from);
        }
        _ => {}
    };
    Xml::read(zip, RELATIONS, add).await?;
    Ok(relations)
}
