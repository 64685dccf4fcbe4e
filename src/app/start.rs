//! What the page is built from: the keys, the examples and the first design.

use super::download;
use super::home::Home;
use crate::base::units::Dimension;
use crate::input::spec::edit;
use crate::input::spec::keys::{self, Key, Kind};
use crate::output::export::html::viewer;
use crate::{Project, Result};
use serde_json::{Value, json};

const STARTER: &str = "river.toml";

struct Example {
    path: &'static str,
    title: &'static str,
    text: &'static str,
    /// The name and the text of each file that it names.
    tables: &'static [(&'static str, &'static str)],
}

macro_rules! example {
    ($path:literal, $title:literal $(, $table:literal)*) => {
        Example {
            path: $path,
            title: $title,
            text: include_str!(concat!("../../examples/", $path)),
            tables: &[$(($table, include_str!(concat!("../../examples/", $table)))),*],
        }
    };
}

const EXAMPLES: &[Example] = &[
    Example { path: STARTER, title: "Starter: 0.8 m", text: Project::STARTER, tables: &[] },
    example!("hk10.toml", "HK-10: a 10 kW river turbine"),
    example!("icpe.toml", "ICPE-CA: a micro turbine"),
    example!("mini.toml", "Mini: 50 mm, with wide blades"),
    example!("full-size.toml", "Full size, printed in pieces"),
    example!("shrouded.toml", "In a drawn duct"),
    example!("ducted.toml", "In a diffuser of a known area"),
    example!(
        "creek.toml",
        "A year in a creek",
        "creek/discharge.csv",
        "creek/rating.csv",
        "creek/generator.csv"
    ),
];

fn example(Example { path, title, text, tables }: &Example) -> Value {
    let files = tables.iter().map(|&(name, text)| download::of(&(name.into(), text.into())));
    let (text, files) = (text.replace('\r', ""), Vec::from_iter(files));
    json!({ "path": path, "title": title, "text": text, "files": files })
}

pub(super) fn reply(home: Option<&Home>) -> Result<Value> {
    let text = home.map(Home::text).transpose()?.flatten();
    let format = |one: &crate::Format| json!({ "name": one.name(), "summary": one.summary() });
    Ok(json!({
        "keys": keys::all().map(control).collect::<Vec<_>>(),
        "sections": super::results::sections::names().collect::<Vec<_>>(),
        "formats": crate::Format::ALL.iter().map(format).collect::<Vec<_>>(),
        "examples": EXAMPLES.iter().map(example).collect::<Vec<_>>(),
        "viewer": viewer::figure(None).into_string(),
        "path": home.map_or(STARTER, |home| &home.name),
        "isOnDisk": home.is_some(),
        "isNew": text.is_none(),
        "text": text.unwrap_or_else(|| Project::STARTER.replace('\r', "")),
    }))
}

/// Each unit's spellings, and where its 0 and its 1 lie in the base unit.
fn units(dimension: Dimension) -> Vec<Value> {
    let unit = |names: &[&str]| {
        let [zero, one] = [0.0, 1.0].map(|value| dimension.convert(value, names[0]));
        Some(json!({ "names": names, "zero": zero?, "size": one? - zero? }))
    };
    dimension.spellings().filter_map(unit).collect()
}

fn control(key: &Key) -> Value {
    let (kind, dimension, limits) = match key.kind {
        Kind::Quantity(dimension, least, most) => ("number", Some(dimension), Some([least, most])),
        Kind::Along(dimension, least, most) => ("along", Some(dimension), Some([least, most])),
        Kind::Count(least, most) => ("count", None, Some([least as f64, most as f64])),
        Kind::Scale(least, most) => ("scale", None, Some([least, most])),
        Kind::Box3(..) => ("size", Some(Dimension::Length), None),
        Kind::Word(_) | Kind::Flag => ("word", None, None),
        Kind::Text => ("text", None, None),
        Kind::Sections => ("sections", None, None),
        Kind::Path => ("path", None, None),
        Kind::Columns => ("columns", None, None),
        Kind::Paths => ("paths", None, None),
    };
    let words = match key.kind {
        Kind::Word(words) => words,
        Kind::Flag => &["true", "false"],
        _ => &[],
    };
    let units = dimension.filter(|one| !one.base_unit().is_empty()).map(units).unwrap_or_default();
    json!({
        "name": key.name,
        "kind": kind,
        "help": key.meaning.replace('`', ""),
        "default": key.default.trim_matches(['\'', '"']),
        "units": units,
        "words": words,
        "limits": limits,
        "rivals": edit::rivals(key.name),
    })
}
