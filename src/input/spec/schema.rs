//! The JSON Schema of the design file, for editors that complete and check TOML.

use super::keys::{self, Key, Kind};
use serde_json::{Value, json};

/// The schema, in draft 7, which is the one that TOML editors know.
pub(crate) fn schema() -> Value {
    let mut root = json!({
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": "hydroloft design file",
        "required": ["flow", "rotor"],
    });
    for key in keys::all() {
        let place = key.name.split('.').fold(&mut root, |table, part| {
            table["type"] = json!("object");
            if part == "*" {
                return &mut table["additionalProperties"];
            }
            table["additionalProperties"] = json!(false);
            &mut table["properties"][part]
        });
        *place = property(key);
    }
    let tables = &mut root["properties"];
    tables["flow"]["required"] = json!(["speed"]);
    tables["rotor"]["required"] = json!(["blades"]);
    tables["rotor"]["oneOf"] = json!([{ "required": ["rpm"] }, { "required": ["tsr"] }]);
    root
}

fn property(key: &Key) -> Value {
    let mut description = key.meaning.to_owned();
    let mut property = match key.kind {
        Kind::Quantity(dimension, least, most) | Kind::Along(dimension, least, most) => {
            if !dimension.base_unit().is_empty() {
                let (base, all) = (dimension.base_unit(), dimension.unit_names());
                description += &format!(" A bare number is in {base}; a string takes {all}.");
            }
            let mut property = number(least, most);
            if matches!(key.kind, Kind::Along(..)) {
                property["type"] = json!(["number", "string", "array"]);
                property["items"] = pair(number(least, most));
            }
            property
        }
        Kind::Scale(least, most) => number(least, most),
        Kind::Box3(least, most) => {
            json!({ "type": "array", "items": number(least, most), "minItems": 3, "maxItems": 3 })
        }
        Kind::Count(least, most) => json!({ "type": "integer", "minimum": least, "maximum": most }),
        Kind::Word(words) => json!({ "enum": words }),
        Kind::Flag => json!({ "type": "boolean" }),
        Kind::Text | Kind::Path => json!({ "type": "string" }),
        Kind::Paths | Kind::Columns => {
            json!({ "type": ["array", "string"], "items": { "type": "string" } })
        }
        Kind::Sections => {
            json!({ "type": ["string", "array"], "items": pair(json!({ "type": "string" })) })
        }
    };
    property["description"] = json!(description);
    if let Ok(default) = key.default.parse::<toml::Value>() {
        property["default"] = json!(default);
    }
    property
}

fn number(least: f64, most: f64) -> Value {
    json!({ "type": ["number", "string"], "minimum": least, "maximum": most })
}

/// An r/R and its value.
fn pair(value: Value) -> Value {
    let place = json!({ "type": "number", "minimum": 0, "maximum": 1 });
    json!({ "type": "array", "items": [place, value], "minItems": 2, "maxItems": 2 })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn keys_keep_their_tables_limits_and_defaults() {
        let schema = schema();
        let tables = &schema["properties"];
        assert_eq!(tables["rotor"]["properties"]["blades"]["maximum"], 24);
        assert_eq!(tables["blade"]["properties"]["method"]["default"], "glauert");
        assert_eq!(tables["hub"]["additionalProperties"], false);
        assert!(tables["sections"]["additionalProperties"]["properties"]["polars"].is_object());
    }
}
