//! A record in JSON: its pages, and plain rows or columns as the table that they stand for.

use super::date::Stamp;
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

/// One document, or several in a row: the pages of a download, or one row a line.
pub(super) fn documents(text: &str) -> Result<Vec<Value>> {
    if text.len() > MOST_MEGABYTES * 1_000_000 {
        let cause = format!("a record in JSON may have {MOST_MEGABYTES} MB at most");
        return Err(Error::input(cause, "download or save it as CSV or tab-separated text"));
    }
    let documents = serde_json::Deserializer::from_str(text).into_iter::<Value>();
    let documents = documents.collect::<Result<Vec<_>, _>>().map_err(|error| {
        Error::input(format!("this is not valid JSON: {error}"), "download or save it again")
    })?;
    let said = |document: &Value| {
        let error = document.get("error").filter(|error| error.is_object() || error.is_string())?;
        Some(cell(error.get("message").unwrap_or(error))).filter(|message| !message.is_empty())
    };
    if let Some(message) = said(&documents[0]) {
        let cause = format!("the service answered with an error: \"{:.200}\"", message.trim());
        return Err(Error::input(cause, "check the station and the dates, and download it again"));
    }
    Ok(match &documents[..] {
        [Value::Array(pages)] if pages.iter().all(is_page) && !pages.is_empty() => pages.clone(),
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

/// Tab-separated text. It takes any list of rows, one row a line, and columns that are lists or are
/// keyed by time.
pub(super) fn as_table(documents: &[Value]) -> Result<String> {
    if documents.iter().all(is_page) {
        let rows: Vec<&Value> = documents.iter().flat_map(|page| list(&page["features"])).collect();
        let remedy = "check the station and the dates, and download it again";
        return of_rows(&rows)
            .ok_or_else(|| Error::input("the download is empty: it holds no rows", remedy));
    }
    let table = match documents {
        [only] => tabulated(only),
        rows => of_rows(&rows.iter().collect::<Vec<_>>()),
    };
    table.ok_or_else(|| Error::input(UNKNOWN_LAYOUT, PLAIN_ROWS))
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

pub(super) fn cell(value: &Value) -> String {
    match value {
        Value::String(text) => text.replace(|c: char| c.is_control() || c == '"', " "),
        Value::Number(number) => number.to_string(),
        _ => String::new(),
    }
}

fn line(cells: impl IntoIterator<Item = String>) -> String {
    cells.into_iter().collect::<Vec<_>>().join("\t") + "\n"
}

/// The longest table at or below `value`. serde_json bounds the depth.
fn tabulated(value: &Value) -> Option<String> {
    match value {
        Value::Array(rows) => of_rows(&rows.iter().collect::<Vec<_>>()),
        Value::Object(object) => {
            let inner = object.values().filter_map(tabulated);
            let table = inner.chain(of_columns(object)).max_by_key(String::len)?;
            let names = list(&value["columns"]).iter().map(cell);
            let headings = if names.len() > 0 { line(names) } else { String::new() };

            let units = object.get("units").map(|units| format!("# units: {}\n", cell(units)));
            Some(units.unwrap_or_default() + &headings + &table)
        }
        _ => None,
    }
}

fn of_rows(rows: &[&Value]) -> Option<String> {
    fn fields<'a>(row: &&'a Value) -> Option<&'a Object> {
        row.get("properties").unwrap_or(row).as_object()
    }
    if rows.first()?.is_array() {
        return Some(rows.iter().map(|row| line(list(row).iter().map(cell))).collect());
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
    let cells =
        |row: &Object| line(names.iter().map(|name| row.get(*name).map_or_else(String::new, cell)));
    let body: String = rows.iter().filter_map(fields).map(cells).collect();
    (!names.is_empty()).then(|| line(names.iter().map(|name| heading(name))) + &body)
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
fn of_columns(object: &Object) -> Option<String> {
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
    let names = columns.iter().map(|column| heading(column.0));
    match columns.first()?.1 {
        Value::Object(first) => {
            let cells = |key: &String| {
                line(
                    [heading(key)]
                        .into_iter()
                        .chain(columns.iter().map(|column| cell(&column.1[key]))),
                )
            };
            Some(
                line(["index".into()].into_iter().chain(names))
                    + &first.keys().map(cells).collect::<String>(),
            )
        }
        first => {
            let cells = |row: usize| line(columns.iter().map(|column| cell(&column.1[row])));
            let body: String = (0..list(first).len()).map(cells).collect();
            (!object.contains_key("columns")).then(|| line(names) + &body)
        }
    }
}

fn heading(name: &str) -> String {
    cell(&name.into())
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
                as_table(&documents(json).unwrap()).unwrap(),
                "t\ts\n2024-01-01\t1.5\n2024-01-02\t\n",
                "{json}"
            );
        }
        assert!(!is_json("[m/s]\n1.5"));
    }
}
