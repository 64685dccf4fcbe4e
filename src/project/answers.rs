//! Writes Python's `TypedDict`s from the types that give the JSON, and holds the file to them.

use std::collections::BTreeMap;

use schemars::generate::SchemaSettings;
use serde_json::Value;

use super::*;

const FILE: &str = "python/hydroloft/answers.py";
const HEAD: &str = r#""""The types of the answers. Each is the JSON of a command.

This file is made from the Rust types: `UPDATE_MANUAL=1 cargo test answers` writes it.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, TypedDict

if TYPE_CHECKING:
    from typing_extensions import NotRequired
"#;

/// Python's word for a schema. Only objects with named fields have a class.
fn annotation(schema: &Value, all: &BTreeMap<String, Value>) -> String {
    let either = |options: Vec<String>| {
        let mut options = options;
        options.dedup();
        options.join(" | ")
    };
    if let Some(name) = schema["$ref"].as_str().and_then(|path| path.rsplit('/').next()) {
        return if all[name]["properties"].is_object() {
            name.into()
        } else {
            annotation(&all[name], all)
        };
    } else if let Some(options) = schema["anyOf"].as_array().or(schema["oneOf"].as_array()) {
        return either(options.iter().map(|option| annotation(option, all)).collect());
    }
    let of_kind = |kind: &Value| match kind.as_str() {
        Some("number") => "float".into(),
        Some("integer") => "int".into(),
        Some("string") => "str".into(),
        Some("boolean") => "bool".into(),
        Some("null") => "None".into(),
        Some("array") => format!("list[{}]", annotation(&schema["items"], all)),
        Some("object") => {
            format!("dict[str, {}]", annotation(&schema["additionalProperties"], all))
        }
        _ => "Any".into(),
    };
    schema["type"].as_array().map_or_else(
        || of_kind(&schema["type"]),
        |kinds| either(kinds.iter().map(of_kind).collect()),
    )
}

fn class(name: &str, schema: &Value, all: &BTreeMap<String, Value>) -> Option<String> {
    let mut fields = BTreeMap::new();
    // A flattened choice gives fields of which only some are present.
    let choices =
        ["anyOf", "oneOf"].into_iter().filter_map(|word| schema[word].as_array()).flatten();
    for (index, part) in [schema].into_iter().chain(choices).enumerate() {
        for (field, kind) in part["properties"].as_object().into_iter().flatten() {
            let is_there = index == 0
                && part["required"].as_array().is_some_and(|all| all.contains(&field[..].into()));
            let kind = annotation(kind, all);
            fields.insert(
                field,
                if is_there {
                    kind
                } else {
                    format!("NotRequired[{}]", kind.trim_end_matches(" | None"))
                },
            );
        }
    }
    schema["properties"].as_object()?;
    let lines = |line: fn(&str, &str) -> String| {
        fields.iter().map(|(field, kind)| line(field, kind)).collect::<String>()
    };
    Some(if fields.keys().any(|field| *field == "from") {
        let lines = lines(|field, kind| format!("        \"{field}\": \"{kind}\",\n"));
        format!("\n\n{name} = TypedDict(\n    \"{name}\",\n    {{\n{lines}    }},\n)\n")
    } else {
        format!(
            "\n\nclass {name}(TypedDict):\n{}",
            lines(|field, kind| format!("    {field}: {kind}\n"))
        )
    })
}

#[test]
fn python_s_answers_are_the_rust_types() {
    let mut generator = SchemaSettings::default().for_serialize().into_generator();
    generator.subschema_for::<(Design, Prediction, Report, Comparison, Energy, Optimum)>();
    generator
        .subschema_for::<(Measurements, CfdCase, PolarReport, Geometry, import::ImportReport)>();
    let all: BTreeMap<String, Value> = generator.take_definitions(true).into_iter().collect();
    let classes: String =
        all.iter().filter_map(|(name, schema)| class(name, schema, &all)).collect();
    let text = [HEAD, &classes].concat();
    if std::env::var_os("UPDATE_MANUAL").is_some() {
        std::fs::write(FILE, &text).unwrap();
    }
    // The packaged crate has no Python.
    if let Ok(found) = std::fs::read_to_string(FILE) {
        assert!(found.replace('\r', "") == text, "run UPDATE_MANUAL=1 cargo test answers");
    }
}
