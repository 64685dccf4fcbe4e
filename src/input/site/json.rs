//! A record in JSON, written out as the table that it stands for.

use crate::{Error, Result};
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

/// Tab-separated text. It takes USGS's WaterML and GeoJSON, NOAA's answers, any list of rows, one
/// row a line, and columns that are lists or are keyed by time.
pub(super) fn as_table(text: &str) -> Result<String> {
    if text.len() > MOST_MEGABYTES * 1_000_000 {
        let cause = format!("a record in JSON may have {MOST_MEGABYTES} MB at most");
        return Err(Error::input(cause, "download or save it as CSV or tab-separated text"));
    }
    let documents = serde_json::Deserializer::from_str(text).into_iter::<Value>();
    let mut documents = documents.collect::<Result<Vec<_>, _>>().map_err(|error| {
        Error::input(format!("this is not valid JSON: {error}"), "download or save it again")
    })?;
    let root = if documents.len() == 1 { documents.swap_remove(0) } else { documents.into() };
    let table = match root.pointer("/value/timeSeries").and_then(Value::as_array) {
        Some(series) => Some(water_ml(series)),
        None => tabulated(&root),
    };
    table.ok_or_else(|| {
        let remedy = "give a list of rows that each have a time and a value, or save it as CSV";
        Error::input("this JSON holds no series of values", remedy)
    })
}

fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

fn cell(value: &Value) -> String {
    match value {
        Value::String(text) => text.replace(|c: char| c.is_control() || c == '"', " "),
        Value::Number(number) => number.to_string(),
        _ => String::new(),
    }
}

fn line(cells: impl IntoIterator<Item = String>) -> String {
    cells.into_iter().collect::<Vec<_>>().join("\t") + "\n"
}

/// With the columns of USGS's newer service. Of a series's sensors, the fullest is taken.
fn water_ml(all: &[Value]) -> String {
    let mut table = "site_no\tparameter_code\tstatistic_id\ttime\tvalue\n".to_owned();
    for series in all {
        let labels = [
            "/sourceInfo/siteCode/0/value",
            "/variable/variableCode/0/value",
            "/variable/options/option/0/optionCode",
        ]
        .map(|place| series.pointer(place).map(cell).unwrap_or_default());
        let sensors = list(&series["values"]).iter().map(|sensor| list(&sensor["value"]));
        for row in sensors.rev().max_by_key(|rows| rows.len()).unwrap_or_default() {
            table +=
                &line(labels.iter().cloned().chain([&row["dateTime"], &row["value"]].map(cell)));
        }
    }
    table
}

/// The longest table at or below `value`. serde_json bounds the depth.
fn tabulated(value: &Value) -> Option<String> {
    match value {
        Value::Array(rows) => of_rows(rows),
        Value::Object(object) => {
            let inner = object.values().filter_map(tabulated);
            let table = inner.chain(of_columns(object)).max_by_key(String::len)?;
            let names = list(&value["columns"]).iter().map(cell);
            let headings = if names.len() > 0 { line(names) } else { String::new() };
            // NOAA names its units beside the rows.
            let units = object.get("units").map(|units| format!("# units: {}\n", cell(units)));
            Some(units.unwrap_or_default() + &headings + &table)
        }
        _ => None,
    }
}

fn of_rows(rows: &[Value]) -> Option<String> {
    fn fields(row: &Value) -> Option<&Object> {
        row.get("properties").unwrap_or(row).as_object()
    }
    if rows.first()?.is_array() {
        return Some(rows.iter().map(|row| line(list(row).iter().map(cell))).collect());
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

/// Columns that are lists, or that are keyed by time as pandas writes them.
fn of_columns(object: &Object) -> Option<String> {
    let is_plain = |value: &Value| !value.is_array() && !value.is_object();
    let is_column = |(name, column): &(&String, &Value)| match column {
        Value::Array(cells) => {
            !cells.is_empty() && cells.iter().all(is_plain) && *name != "columns"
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
            assert_eq!(as_table(json).unwrap(), "t\ts\n2024-01-01\t1.5\n2024-01-02\t\n", "{json}");
        }
        assert!(!is_json("[m/s]\n1.5"));
    }
}
