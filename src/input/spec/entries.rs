//! The keys that a design gives, each checked by itself and remembered with its place.

use super::Values;
use super::keys::{self, ALTERNATIVES, Key, Kind};
use super::value::Value;
use super::{edition, syntax};
use crate::base::units::Dimension;
use crate::{Error, ErrorKind, Result};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

/// Where a value was given.
#[derive(Clone, Debug)]
enum Origin {
    Line(usize),
    /// The whole `KEY=VALUE`.
    Setting(String),
}

#[derive(Clone, Debug)]
struct Entry {
    given: toml::Value,
    origin: Origin,
}

/// A design file's text, and its keys as the settings have left them.
#[derive(Clone, Debug)]
pub(super) struct Entries {
    pub(super) path: PathBuf,
    pub(super) text: String,
    pub(super) settings: Vec<String>,
    given: BTreeMap<String, Entry>,
}

impl Entries {
    pub(super) fn parse(text: &str, path: &Path) -> Result<Self> {
        let mut entries = Self {
            path: path.into(),
            text: text.into(),
            settings: Vec::new(),
            given: BTreeMap::new(),
        };
        let assignments = syntax::assignments(text).map_err(|error| error.in_file(path))?;
        for found in &assignments {
            edition::refuse_later(&found.key, &found.value)
                .map_err(|error| entries.point_at(error, &Origin::Line(found.line)))?;
        }
        for found in assignments {
            let origin = Origin::Line(found.line);
            known(&found.key).map_err(|error| entries.point_at(error, &origin))?;
            if entries
                .given
                .insert(found.key.clone(), Entry { given: found.value, origin })
                .is_some()
            {
                return Err(entries
                    .locate(Error::input("the key is given twice", "remove one").key(found.key)));
            }
        }
        Ok(entries)
    }

    /// Applies one `KEY=VALUE`. Setting one of two alternatives drops the other.
    pub(super) fn set(&mut self, setting: &str) -> Result<()> {
        let origin = Origin::Setting(setting.into());
        let (key, value) = syntax::setting(setting)
            .and_then(|parts| known(&parts.0).map(|_| parts))
            .map_err(|error| self.point_at(error, &origin))?;
        self.given.remove(&key);
        if let Some(given) = value {
            edition::refuse_later(&key, &given).map_err(|error| self.point_at(error, &origin))?;
            for other in ALTERNATIVES.iter().filter(|pair| pair.contains(&key.as_str())).flatten() {
                self.given.remove(*other);
            }
            self.given.insert(key, Entry { given, origin });
        }
        self.settings.push(setting.into());
        Ok(())
    }

    pub(super) fn folder(&self) -> &Path {
        self.path.parent().unwrap_or(Path::new(""))
    }

    /// Checks every value against its key's kind and limits.
    pub(super) fn values(&self) -> Result<Values> {
        let defaults = keys::all().filter_map(|key| Some((key.name, key.default.parse().ok()?)));
        let defaults: Vec<(&str, toml::Value)> = defaults.collect();
        let given = self.given.iter().map(|(name, entry)| (name.as_str(), &entry.given));
        let checked = defaults.iter().map(|(name, value)| (*name, value)).chain(given).map(
            |(name, value)| {
                let value = Value::of(value, known(name)?.kind).map_err(|error| error.key(name))?;
                Ok((name.to_owned(), value))
            },
        );
        let all = checked.collect::<Result<_>>()?;
        Ok(Values {
            all,
            given: self.given.keys().cloned().collect(),
            folder: self.folder().into(),
        })
    }

    /// Adds the design file to an input error that names no file, and the line of its key.
    pub(super) fn locate(&self, mut error: Error) -> Error {
        if error.kind() != ErrorKind::Input || error.file().is_some() {
            return error;
        }
        let key = error.design_key().unwrap_or_default().to_owned();
        let Some(entry) = self.given.get(&key) else {
            return error.in_file(&self.path);
        };
        let is_length = matches!(
            keys::find(&key),
            Some(Key {
                kind: Kind::Quantity(Dimension::Length, ..) | Kind::Along(Dimension::Length, ..),
                ..
            })
        );
        let bare = entry.given.as_float().or(entry.given.as_integer().map(|whole| whole as f64));
        let millimetres_from = if key.starts_with("model.") { 0.1 } else { 10.0 };
        if let Some(number) = bare.filter(|number| is_length && *number >= millimetres_from) {
            error = error.hint(&format!(
                "a bare number is metres, so for millimetres write \"{number} mm\""
            ));
        }
        self.point_at(error, &entry.origin)
    }

    fn point_at(&self, error: Error, origin: &Origin) -> Error {
        let error = error.in_file(&self.path);
        match origin {
            Origin::Line(line) => {
                error.at_line(*line, self.text.lines().nth(line - 1).unwrap_or_default())
            }
            Origin::Setting(setting) => error.quoting(setting),
        }
    }
}

fn known(name: &str) -> Result<&'static Key> {
    keys::find(name).ok_or_else(|| {
        let name: String = name.chars().take(80).collect();
        let guess = keys::nearest(&name).map(|key| format!("did you mean {key}? "));
        let remedy = format!("{}`hydroloft schema` lists every key", guess.unwrap_or_default());
        Error::input(format!("{name} is not a known key"), remedy)
    })
}
