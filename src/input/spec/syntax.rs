//! TOML text and `KEY=VALUE` settings to dotted keys, with advice on the usual slips.

use crate::{Error, Result};
use serde::Deserialize;
use toml::de::{DeTable, DeValue, ValueDeserializer};

/// One `key = value` of a design file.
pub(super) struct Assignment {
    pub(super) key: String,
    pub(super) value: toml::Value,
    pub(super) line: usize,
}

/// The assignments of a design file, in the order of its lines.
pub(super) fn assignments(text: &str) -> Result<Vec<Assignment>> {
    let starts: Vec<usize> = text.match_indices('\n').map(|(at, _)| at + 1).collect();
    let line_at = |offset: usize| 1 + starts.partition_point(|&start| start <= offset);
    let refuse = |error: toml::de::Error| {
        let line = line_at(error.span().map_or(0, |span| span.start));
        let written = text.lines().nth(line - 1).unwrap_or_default();
        let cause = format!("this is not valid TOML: {}", error.message().trim());
        Error::input(cause, advice(written, error.message())).at_line(line, written)
    };

    let mut found = Vec::new();
    let mut tables = vec![(String::new(), DeTable::parse(text).map_err(refuse)?.into_inner())];
    while let Some((prefix, table)) = tables.pop() {
        for (name, value) in table {
            let key = format!("{prefix}{}", name.get_ref());
            if let DeValue::Table(inner) = value.get_ref() {
                tables.push((key + ".", inner.clone()));
            } else {
                let value =
                    toml::Value::deserialize(ValueDeserializer::from(value)).map_err(refuse)?;
                found.push(Assignment {
                    key: canonical(&key),
                    value,
                    line: line_at(name.span().start),
                });
            }
        }
    }
    found.sort_by_key(|assignment| assignment.line);
    Ok(found)
}

/// Splits `KEY=VALUE`. A value that is not TOML is a string, and `default` is none.
pub(crate) fn setting(text: &str) -> Result<(String, Option<toml::Value>)> {
    let Some((key, value)) = text.split_once('=') else {
        return Err(Error::input(
            format!("\"{text}\" has no equals sign"),
            "write KEY=VALUE, such as rotor.blades=3",
        ));
    };
    let value = value.trim();
    // TOML would read a scale of 10:20 as a time of day.
    let parsed = value.parse().ok().filter(|parsed: &toml::Value| !parsed.is_datetime());
    let value =
        (!value.eq_ignore_ascii_case("default")).then(|| parsed.unwrap_or_else(|| value.into()));
    Ok((canonical(&key.trim().replace('"', "")), value))
}

/// A key in lower case and with underscores, but for a section's name, which is the user's own.
fn canonical(key: &str) -> String {
    let plain = |part: &str| part.to_lowercase().replace('-', "_");
    match key.split_once('.').and_then(|(table, rest)| Some((table, rest.rsplit_once('.')?))) {
        Some((table, (name, last))) if plain(table) == "sections" => {
            format!("sections.{name}.{}", plain(last))
        }
        _ => plain(key),
    }
}

/// The likeliest cure for a line that is not TOML.
fn advice(line: &str, message: &str) -> String {
    let value =
        line.split_once('=').map(|(_, value)| value.split('#').next().unwrap_or_default().trim());
    let is_bare = |value: &str| !value.starts_with(['"', '\'', '[', '{']);
    match value {
        _ if message.contains("duplicate") => "give each key and each [table] once".into(),
        _ if line.contains(['“', '”', '„', '‘', '’']) => {
            "replace the curly quotes with straight ones: \"".into()
        }
        _ if line.contains('\u{a0}') => {
            "replace the no-break spaces in this line with plain ones".into()
        }
        Some("") => "give the key a value, or remove the line".into(),
        Some(value) if value.contains('\\') => {
            "write the path with forward slashes, or in single quotes".into()
        }
        Some(value) if value.replace(',', ".").parse::<f64>().is_ok() => {
            format!(
                "write the number as {:?}",
                value.replace(',', ".").parse::<f64>().unwrap_or_default()
            )
        }
        Some(value) if ["true", "false"].contains(&value.to_lowercase().as_str()) => {
            format!("write it in lower case: {}", value.to_lowercase())
        }
        Some(value) if is_bare(value) && value.len() < 80 => {
            format!("put words and units in quotes: \"{value}\"")
        }
        Some(_) => {
            "close every quote and bracket, and put commas between the entries of a list".into()
        }
        None => "write key = value or [table], and start a title or a remark with #".into(),
    }
}

/// Splits a list of values at the commas that lie outside brackets and double quotes.
pub(crate) fn split_values(text: &str) -> impl Iterator<Item = &str> {
    let (mut depth, mut quoted) = (0_i32, false);
    let splits = move |c: char| {
        match c {
            '"' => quoted = !quoted,
            '[' if !quoted => depth += 1,
            ']' if !quoted => depth -= 1,
            _ => {}
        }
        c == ',' && depth == 0 && !quoted
    };
    text.split(splits).map(str::trim)
}
