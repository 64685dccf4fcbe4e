//! A record in JSON: its pages, and plain rows or columns as the table that they stand for.

use super::date::Stamp;
use crate::input::text::{Cell, Sheet, dimensions_of};
use crate::{Code, Diagnostic, Error, Result};
use serde_json::{Map, Value};

/// JSON is held as a tree, in some ten times the file's size.
const MOST_MEGABYTES: usize = 100;
const MOST_COLUMNS: usize = 40;

type Object = Map<String, Value>;

pub(super) fn is_json(text: &str) -> bool {
    let mut start = text.chars().filter(|c| !c.is_whitespace());
    matches!(
        (start.next(), start.next()),
        (Some('{'), _) | (Some('['), Some('{' | '[' | ']' | '0'..='9'))
    )
}

const UNKNOWN_LAYOUT: &str = "the layout of this JSON is not known";
const PLAIN_ROWS: &str = "give a list of rows that each have a time and a value, or save it as CSV";

const ASK_AGAIN: &str = "check the station and the dates, and download it again";

/// The fields beside a table that say what it holds. They become remarks above it.
const DESCRIPTIONS: [&str; 7] =
    ["units", "unit", "Units", "Unit", "parameter", "variable", "quantity"];

type Rows = Vec<Vec<Cell<'static>>>;

/// One document, or several in a row: the pages of a download, or one row a line.
pub(super) fn documents(text: &str) -> Result<Vec<Value>> {
    if text.len() > MOST_MEGABYTES * 1_000_000 {
        let cause = format!("a record in JSON may have {MOST_MEGABYTES} MB at most");
        return Err(Error::input(cause, "download or save it as CSV or tab-separated text"));
    }
    let documents = serde_json::Deserializer::from_str(text).into_iter::<Value>();
    let mut documents = documents.collect::<Result<Vec<_>, _>>().map_err(|error| {
        Error::input(format!("this is not valid JSON: {error}"), "download or save it again")
    })?;
    let said = |document: &Value| {
        let error = document.get("error").filter(|error| error.is_object() || error.is_string())?;
        Some(cell(error.get("message").unwrap_or(error))).filter(|message| !message.is_empty())
    };
    if let Some(message) = said(&documents[0]) {
        let cause = format!("the service answered with an error: \"{:.200}\"", message.trim());
        return Err(Error::input(cause, ASK_AGAIN));
    }
    Ok(match &mut documents[..] {
        [Value::Array(pages)] if pages.iter().all(is_page) && !pages.is_empty() => {
            std::mem::take(pages)
        }
        _ => documents,
    })
}

/// Whether it is an answer of a service of the Open Geospatial Consortium, as USGS and Canada have.
fn is_page(document: &Value) -> bool {
    document["features"].is_array()
}

/// Says so if the pages are not all there.
pub(super) fn page_warning(documents: &[Value]) -> Option<Diagnostic> {
    let links_to = |document: &Value, relation: &str| {
        list(&document["links"]).iter().any(|link| link["rel"] == relation)
            || document[relation].as_str().is_some_and(|address| address.starts_with("http"))
    };
    let rows: usize = documents.iter().map(|page| list(&page["features"]).len()).sum();
    let is_short =
        |page: &Value| page["numberMatched"].as_u64().is_some_and(|all| all > rows as u64);
    let is_open = |relation: &&str| documents.iter().all(|page| links_to(page, relation));
    (["next", "prev"].iter().any(is_open) || documents.iter().any(is_short)).then(|| {
        let message =
            "the file is only a page of a longer download, so a part of the record is missing";
        let remedy = "raise the request's limit, or put all pages into the file, one after another";
        Diagnostic::new(Code::LeftOut, message, remedy)
    })
}

/// The table in a list of rows, in one row a line, or in columns that are lists or keyed by time.
pub(super) fn as_table(documents: &[Value]) -> Result<Sheet> {
    let are_pages = documents.iter().all(is_page);
    let rows = match documents {
        pages if are_pages => {
            of_rows(&pages.iter().flat_map(|page| list(&page["features"])).collect::<Vec<_>>())
        }
        [only] => tabulated(only),
        rows => of_rows(&rows.iter().collect::<Vec<_>>()),
    };
    rows.map(Sheet::of_rows).ok_or_else(|| match are_pages {
        true => Error::input("the download is empty: it holds no rows", ASK_AGAIN),
        false => Error::input(UNKNOWN_LAYOUT, PLAIN_ROWS),
    })
}

/// A refusal of a table that [`as_table`] made. Its lines are not the file's.
pub(super) fn with_layout_hint(error: Error, documents: &[Value]) -> Error {
    match error.line() {
        _ if error.kind() != crate::ErrorKind::Input => error,
        Some(_) if !documents.iter().all(is_page) => {
            Error::input(format!("{UNKNOWN_LAYOUT}: {}", error.cause()), PLAIN_ROWS)
        }
        _ => error,
    }
}

pub(super) fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

/// A value as a cell. A list, an object and null are blank.
pub(super) fn cell(value: &Value) -> Cell<'static> {
    match value {
        Value::String(text) => text_cell(text),
        Value::Number(number) => {
            Cell::of_number(number.as_f64().unwrap_or(f64::NAN), number.to_string())
        }
        _ => Cell::default(),
    }
}

fn text_cell(text: &str) -> Cell<'static> {
    Cell::of_text(text.replace(char::is_control, " "))
}

/// The largest table at or below `value`. serde_json bounds the depth.
fn tabulated(value: &Value) -> Option<Rows> {
    match value {
        Value::Array(rows) => of_rows(&rows.iter().collect::<Vec<_>>()),
        Value::Object(object) => {
            let inner = object.values().filter_map(tabulated);
            let size =
                |rows: &Rows| rows.iter().flatten().map(|cell| cell.len() + 1).sum::<usize>();
            let mut rows = inner.chain(of_columns(object)).max_by_key(size)?;
            let headings: Vec<_> = list(&value["columns"]).iter().map(cell).collect();
            rows.splice(..0, Some(headings).filter(|row| !row.is_empty()));
            add_units(object, &mut rows);
            let note = |name: &&str| {
                Some(vec![text_cell(&format!("# {name}: {}", object.get(*name)?.as_str()?))])
            };
            Some(DESCRIPTIONS.iter().filter_map(note).chain(rows).collect())
        }
        _ => None,
    }
}

/// Puts units into the headings, from a field such as `"hourly_units": {"speed": "km/h"}`.
fn add_units(object: &Object, rows: &mut Rows) {
    let lists: Vec<_> =
        object.iter().filter(|(name, _)| name.to_lowercase().ends_with("units")).collect();
    let headings = rows.iter_mut().find(|row| row.len() > 1).into_iter().flatten();
    for heading in headings.take(MOST_COLUMNS) {
        let unit = lists.iter().find_map(|(_, units)| units.get(&*heading.text)?.as_str());
        if let Some(unit) = unit.filter(|unit| dimensions_of(unit).next().is_some()) {
            *heading = text_cell(&format!("{} ({unit})", heading.text));
        }
    }
}

fn of_rows(rows: &[&Value]) -> Option<Rows> {
    fn fields<'a>(row: &&'a Value) -> Option<&'a Object> {
        row.get("properties").unwrap_or(row).as_object()
    }
    if rows.first()?.is_array() {
        return Some(rows.iter().map(|row| list(row).iter().map(cell).collect()).collect());
    }
    // Such rows describe stations, and the readings lie a level below.
    if rows.iter().filter_map(fields).flat_map(Object::values).any(is_series) {
        return None;
    }
    let mut names: Vec<&String> = Vec::new();
    for name in rows.iter().filter_map(fields).flat_map(Object::keys) {
        if names.len() < MOST_COLUMNS && !names.contains(&name) {
            names.push(name);
        }
    }
    let cells = |row: &Object| {
        names.iter().map(|name| row.get(*name).map(cell).unwrap_or_default()).collect()
    };
    let headings = names.iter().map(|name| text_cell(name)).collect();
    let body = rows.iter().filter_map(fields).map(cells);
    (!names.is_empty()).then(|| [headings].into_iter().chain(body).collect())
}

fn is_date(cell: &Value) -> bool {
    cell.as_str().is_some_and(|text| Stamp::parse(text).is_some())
}

/// Whether it is a list of several rows that each have a date.
fn is_series(value: &Value) -> bool {
    let is_dated = |row: &Value| match row {
        Value::Object(cells) => cells.values().any(is_date),
        _ => list(row).iter().any(is_date),
    };
    list(value).len() > 1 && list(value).iter().all(is_dated)
}

/// Columns that are lists, or that are keyed by time as pandas writes them.
fn of_columns(object: &Object) -> Option<Rows> {
    let is_plain = |value: &Value| !value.is_array() && !value.is_object();
    let is_column = |(name, column): &(&String, &Value)| match column {
        Value::Array(cells) => {
            // A list of dates and values in turn is no column.

            let is_mixed = cells.iter().any(Value::is_number) && cells.iter().any(is_date);
            !cells.is_empty() && cells.iter().all(is_plain) && !is_mixed && *name != "columns"
        }
        Value::Object(cells) => {
            !cells.is_empty()
                && cells.keys().all(|key| key.starts_with(|c: char| c.is_ascii_digit()))
        }
        _ => false,
    };
    let columns: Vec<_> = object.iter().filter(is_column).take(MOST_COLUMNS).collect();
    let names = columns.iter().map(|column| text_cell(column.0));
    match columns.first()?.1 {
        Value::Object(first) => {
            let cells = |key: &String| {
                let values = columns.iter().map(|column| cell(&column.1[key]));
                [text_cell(key)].into_iter().chain(values).collect()
            };
            let headings = [text_cell("index")].into_iter().chain(names).collect();
            Some([headings].into_iter().chain(first.keys().map(cells)).collect())
        }
        first => {
            let cells = |row: usize| columns.iter().map(|column| cell(&column.1[row])).collect();
            let rows = [names.collect()].into_iter().chain((0..list(first).len()).map(cells));
            (!object.contains_key("columns")).then(|| rows.collect())
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rows_and_columns_give_one_table() {
        for json in [
            r#"[{"t": "2024-01-01", "s": 1.5}, {"s": null, "t": "2024-01-02"}]"#,
            r#"{"id": [1], "data": [{"t": "2024-01-01", "s": "1.5"}, {"t": "2024-01-02"}]}"#,
            r#"{"daily": {"t": ["2024-01-01", "2024-01-02"], "s": [1.5, null]}}"#,
            r#"{"columns": ["t", "s"], "data": [["2024-01-01", 1.5], ["2024-01-02", null]]}"#,
            "{\"t\": \"2024-01-01\", \"s\": 1.5}\n{\"t\": \"2024-01-02\"}",
        ] {
            assert!(is_json(json));
            assert_eq!(
                as_table(&documents(json).unwrap()).unwrap().text,
                "t;s\n2024-01-01;1.5\n2024-01-02;\n",
                "{json}"
            );
        }
        assert!(!is_json("[m/s]\n1.5"));
    }
}
