//! A table's first rows, and what each column was taken for.

use crate::base::world::Context;
use crate::input::text::{self, Field, Table, Wanted};
use crate::input::{blade, polar, readings, site};
use crate::{Project, Result};
use serde_json::{Value, json};
use std::path::Path;

const SHOWN_ROWS: usize = 5;
const SHOWN_COLUMNS: usize = 100;
/// The rows are found in so many of the first lines.
const SEARCHED_LINES: usize = 1000;

/// The quantities that a key can name. Any other key stands for a test's log.
fn quantities(key: &str) -> &'static [Field] {
    match key {
        "blade.columns" => &blade::FIELDS,
        "site.columns" => &site::RECORD_FIELDS,
        "site.rating_columns" => &site::RATING_FIELDS,
        "drive.columns" => &crate::hydro::energy::LOAD_FIELDS,
        _ if key.starts_with("sections.") => &polar::FIELDS,
        _ => &readings::FIELDS,
    }
}

/// It needs no valid design, since a table that was misread is what a user must see.
pub(in crate::app) fn preview(
    context: &Context,
    project: Option<&Project>,
    key: &str,
    path: &Path,
) -> Result<Value> {
    // What was read before an error counts too.
    let tables = project.map(|project| {
        drop((project.rotor(), project.energy()));
        project.tables()
    });
    let read = tables.into_iter().flatten().find(|table| table.key == key);
    let (fields, file) = (quantities(key), text::file_of(context, path).0);
    let mut sheets = text::sheets(context, &file, site::MOST_MEGABYTES)?;
    let names: Vec<String> = sheets.iter().filter_map(|sheet| sheet.name.clone()).collect();
    let picked = read.as_ref().and_then(|table| table.sheet.as_deref());
    if let Some(name) =
        picked.or(text::file_of(context, path).1).filter(|name| names.iter().any(|own| own == name))
    {
        sheets.retain(|sheet| sheet.name.as_deref() == Some(name));
    }
    for sheet in &mut sheets {
        *sheet = sheet.with_lines(sheet.lines().take(SEARCHED_LINES));
    }
    let opening: String = sheets[0].text.chars().take(400).collect();
    let table = Table::of(sheets, &file, &Wanted { needs_headings: false, ..Wanted::of(fields) });
    let table = table.ok().filter(|_| !opening.trim_start().starts_with(['{', '['])).map(|table| {
        let columns = 0..table.width().min(SHOWN_COLUMNS);
        let cells =
            |row| columns.clone().map(|index| table.cell(row, index).text).collect::<Vec<_>>();
        let headings: Vec<_> = columns.clone().map(|index| table.label(index)).collect();
        let rows: Vec<_> = table.rows().iter().take(SHOWN_ROWS).map(cells).collect();
        json!({ "headings": headings, "rows": rows, "firstNumber": table.number_of(0) })
    });
    Ok(json!({
        "table": table,
        "opening": opening,
        "sheets": names,
        "read": read,
        "quantities": fields.iter().map(|field| field.names[0]).collect::<Vec<_>>(),
    }))
}
