//! One key's TOML value to a checked [`Value`].

use super::keys::Kind;
use crate::base::units::{Dimension, rounded};
use crate::{Error, Result};
use serde::Serialize;
use toml::Value as Toml;

/// The most characters in a name or a path.
const LONGEST_TEXT: usize = 1000;
/// The most files or sections in one list.
const LONGEST_LIST: usize = 1000;

/// Other spellings of the design file's words, after [`letters_of`].
const SYNONYMS: [(&str, &str); 10] = [
    ("aluminum", "aluminium"),
    ("castaluminum", "castaluminium"),
    ("anticlockwise", "counterclockwise"),
    ("ccw", "counterclockwise"),
    ("cw", "clockwise"),
    ("conical", "cone"),
    ("elliptical", "elliptic"),
    ("freshwater", "water"),
    ("saltwater", "seawater"),
    ("hubtip", "tiphub"),
];

/// A value that is of its key's kind and inside its limits.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(untagged)]
pub(super) enum Value {
    /// In the base unit.
    Number(f64),
    Count(usize),
    Word(&'static str),
    Flag(bool),
    Text(String),
    Sections(Vec<(f64, String)>),
    Curve(Vec<(f64, f64)>),
    Lengths([f64; 3]),
    /// From the design file's folder.
    Paths(Vec<String>),
    Texts(Vec<String>),
}

/// A quantity along the span, in its base unit.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Along {
    One(f64),
    /// Rising r/R and the value there. Never empty.
    Curve(Vec<(f64, f64)>),
}

impl Value {
    pub(super) fn of(given: &Toml, kind: Kind) -> Result<Self> {
        Ok(match kind {
            Kind::Quantity(dimension, least, most) => {
                Self::Number(within(quantity(given, dimension)?, least, most, dimension)?)
            }
            Kind::Count(least, most) => {
                let count = within(
                    quantity(given, Dimension::Ratio)?,
                    least as f64,
                    most as f64,
                    Dimension::Ratio,
                )?;
                if count.fract() != 0.0 {
                    return Err(unexpected(
                        given,
                        &format!("a whole number from {least} to {most}"),
                    ));
                }
                Self::Count(count as usize)
            }
            Kind::Scale(least, most) => {
                Self::Number(within(scale(given)?, least, most, Dimension::Ratio)?)
            }
            Kind::Word(words) => Self::Word(word(given, words)?),
            Kind::Flag => Self::Flag(flag(given)?),
            Kind::Text => Self::Text(text(given)?),
            Kind::Sections if given.is_array() => {
                let expected = "a name, or pairs such as [[0.2, \"naca4424\"], [1, \"naca4412\"]]";
                Self::Sections(along_span(given, expected, reference)?)
            }
            Kind::Sections => Self::Sections(vec![(0.0, reference(given)?)]),
            Kind::Along(dimension, least, most) => {
                let value =
                    |given: &Toml| within(quantity(given, dimension)?, least, most, dimension);
                if given.is_array() {
                    let expected =
                        "a number, or pairs of r/R and a number such as [[0.2, 0], [1, 0.1]]";
                    Self::Curve(along_span(given, expected, value)?)
                } else {
                    Self::Number(value(given)?)
                }
            }
            Kind::Box3(least, most) => {
                let Some([x, y, z]) = given.as_array().map(Vec::as_slice) else {
                    let expected = "three lengths, such as [\"220 mm\", \"220 mm\", \"250 mm\"]";
                    return Err(unexpected(given, expected));
                };
                let length = |given| {
                    within(quantity(given, Dimension::Length)?, least, most, Dimension::Length)
                };
                Self::Lengths([length(x)?, length(y)?, length(z)?])
            }
            Kind::Path => Self::Paths(vec![reference(given)?]),
            Kind::Columns => {
                let entry = |given| text(given).map(|text| text.trim().to_owned());
                Self::Texts(list(given)?.iter().map(entry).collect::<Result<_>>()?)
            }
            Kind::Paths => Self::Paths(list(given)?.iter().map(reference).collect::<Result<_>>()?),
        })
    }
}

fn unexpected(given: &Toml, expected: &str) -> Error {
    let found = match given {
        Toml::Array(_) => "a list".into(),
        Toml::Table(_) => "a table".into(),
        other => other.to_string().chars().take(60).collect::<String>(),
    };
    Error::input(format!("found {found}"), format!("give {expected}"))
}

fn quantity(given: &Toml, dimension: Dimension) -> Result<f64> {
    match given {
        Toml::Integer(number) => Ok(*number as f64),
        Toml::Float(number) if number.is_finite() => Ok(*number),
        Toml::String(_) => dimension.parse(&text(given)?),
        _ => Err(unexpected(given, "a number")),
    }
}

fn within(value: f64, least: f64, most: f64, dimension: Dimension) -> Result<f64> {
    // A limit given in another unit may convert to a hair beyond it.
    if value >= least - 1e-12 * least.abs() && value <= most + 1e-12 * most.abs() {
        return Ok(value.clamp(least, most));
    }
    let shown =
        |value| format!("{} {}", rounded(value, 6), dimension.base_unit()).trim().to_owned();
    Err(Error::input(
        format!("{} is too {}", shown(value), if value < least { "small" } else { "large" }),
        format!("give a value from {} to {}", shown(least), shown(most)),
    ))
}

fn scale(given: &Toml) -> Result<f64> {
    let Some((model, prototype)) = given.as_str().and_then(|text| text.split_once([':', '/']))
    else {
        return quantity(given, Dimension::Ratio);
    };
    let (model, prototype) = (Dimension::Ratio.parse(model)?, Dimension::Ratio.parse(prototype)?);
    if model <= 0.0 || prototype <= 0.0 {
        return Err(unexpected(given, "two positive numbers, such as \"1:10\""));
    }
    Ok(model / prototype)
}

/// `Counter-Clockwise` and `counterclockwise` have the same letters.
fn letters_of(word: &str) -> String {
    word.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

fn word(given: &Toml, words: &[&'static str]) -> Result<&'static str> {
    let letters = letters_of(given.as_str().unwrap_or_default());
    let wanted =
        SYNONYMS.iter().find(|pair| pair.0 == letters).map_or(letters.as_str(), |pair| pair.1);
    let found = words.iter().copied().find(|word| letters_of(word) == wanted);
    found.ok_or_else(|| unexpected(given, &format!("one of \"{}\"", words.join("\", \""))))
}

fn flag(given: &Toml) -> Result<bool> {
    match (given, given.as_str().map(letters_of).as_deref()) {
        (Toml::Boolean(flag), _) => Ok(*flag),
        (_, Some("true" | "yes" | "on")) => Ok(true),
        (_, Some("false" | "no" | "off")) => Ok(false),
        _ => Err(unexpected(given, "true or false")),
    }
}

fn text(given: &Toml) -> Result<String> {
    match given {
        Toml::String(text) if text.chars().count() > LONGEST_TEXT => Err(Error::input(
            "the text is too long",
            format!("keep it to {LONGEST_TEXT} characters"),
        )),
        Toml::String(text) => Ok(text.clone()),
        Toml::Integer(_) | Toml::Float(_) | Toml::Datetime(_) => Ok(given.to_string()),
        _ => Err(unexpected(given, "text in quotes")),
    }
}

/// Text that names a file or a section.
fn reference(given: &Toml) -> Result<String> {
    let name = text(given)?;
    if name.contains(char::is_control) {
        return Err(Error::input(
            "in double quotes, a backslash and the letter after it make a control character",
            "write the path with forward slashes, or in single quotes",
        ));
    }
    if name.trim().is_empty() {
        return Err(unexpected(given, "a name"));
    }
    // Forward slashes work on every system, so a design written on Windows opens on the others.
    Ok(if cfg!(windows) { name.trim().into() } else { name.trim().replace('\\', "/") })
}

/// A lone value counts as a list of one.
fn list(given: &Toml) -> Result<&[Toml]> {
    let items = given.as_array().map_or(std::slice::from_ref(given), Vec::as_slice);
    if items.len() > LONGEST_LIST {
        let cause = format!("the list has {} entries", items.len());
        return Err(Error::input(cause, format!("keep it to {LONGEST_LIST}")));
    }
    Ok(items)
}

/// Pairs of a rising r/R and what `value` reads. There is at least one.
fn along_span<T>(
    given: &Toml,
    expected: &str,
    value: impl Fn(&Toml) -> Result<T>,
) -> Result<Vec<(f64, T)>> {
    let mut blend: Vec<(f64, T)> = Vec::new();
    for pair in list(given)? {
        let Some([place, entry]) = pair.as_array().map(Vec::as_slice) else {
            return Err(unexpected(pair, expected));
        };
        let place = within(quantity(place, Dimension::Ratio)?, 0.0, 1.0, Dimension::Ratio)
            .map_err(|error| error.hint("a place is its radius over the tip's"))?;
        if let Some((before, _)) = blend.last().filter(|before| before.0 >= place) {
            let cause = format!("r/R = {place} comes after {before}");
            return Err(Error::input(
                cause,
                "list the pairs from the hub to the tip, each place once",
            ));
        }
        blend.push((place, value(entry)?));
    }
    if blend.is_empty() {
        return Err(Error::input("the list is empty", format!("give {expected}")));
    }
    Ok(blend)
}
