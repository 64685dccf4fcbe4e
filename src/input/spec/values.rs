//! A design's checked values, from which each table is read.

use super::value::{Along, Value};
use super::{Choice, keys};
use crate::{Diagnostic, Error, Result};
use serde::Serialize;
use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;

/// Checked values by dotted key, the fixed defaults included. They serialise in base units.
#[derive(Clone, Debug, Serialize)]
#[serde(transparent)]
pub(crate) struct Values {
    pub(super) all: BTreeMap<String, Value>,
    /// The keys that the file or a setting gives.
    #[serde(skip)]
    pub(super) given: BTreeSet<String>,
    /// Where relative paths start from.
    #[serde(skip)]
    pub(super) folder: PathBuf,
}

impl Values {
    pub(super) fn keys(&self) -> impl Iterator<Item = &str> {
        self.all.keys().map(String::as_str)
    }

    fn get(&self, key: &str) -> Option<&Value> {
        debug_assert!(keys::find(key).is_some(), "{key} is not in the table of keys");
        self.all.get(key)
    }

    pub(super) fn number(&self, key: &str) -> Option<f64> {
        let Value::Number(number) = self.get(key)? else { return None };
        Some(*number)
    }

    pub(super) fn count(&self, key: &str) -> Option<usize> {
        let Value::Count(count) = self.get(key)? else { return None };
        Some(*count)
    }

    pub(super) fn word<T: Choice>(&self, key: &str) -> Option<T> {
        let Value::Word(word) = self.get(key)? else { return None };
        T::ALL.iter().copied().find(|choice| choice.name() == *word)
    }

    pub(super) fn flag(&self, key: &str) -> bool {
        self.get(key) == Some(&Value::Flag(true))
    }

    pub(super) fn text(&self, key: &str) -> Option<&str> {
        let Value::Text(text) = self.get(key)? else { return None };
        Some(text)
    }

    pub(super) fn sections(&self, key: &str) -> Option<Vec<(f64, String)>> {
        let Value::Sections(sections) = self.get(key)? else { return None };
        Some(sections.clone())
    }

    pub(super) fn paths(&self, key: &str) -> Vec<PathBuf> {
        let Some(Value::Paths(paths)) = self.get(key) else { return Vec::new() };
        paths.iter().map(|path| self.folder.join(path)).collect()
    }

    pub(crate) fn columns(&self, key: &str) -> Vec<String> {
        let Some(Value::Texts(entries)) = self.get(key) else { return Vec::new() };
        entries.clone()
    }

    pub(super) fn along(&self, key: &str) -> Option<Along> {
        match self.get(key)? {
            Value::Number(number) => Some(Along::One(*number)),
            Value::Curve(points) => Some(Along::Curve(points.clone())),
            _ => None,
        }
    }

    pub(super) fn lengths(&self, key: &str) -> Option<[f64; 3]> {
        let Value::Lengths(lengths) = self.get(key)? else { return None };
        Some(*lengths)
    }

    /// Notes the value that a key has come to have through the others.
    pub(super) fn settle(&mut self, key: &str, value: Value) {
        self.all.insert(key.into(), value);
    }

    pub(super) fn gives(&self, key: &str) -> bool {
        self.given.contains(key)
    }

    /// Warns of each key that is given but has no effect. Each rule has a key, whether it has no
    /// effect, and the reason.
    pub(super) fn idle<const N: usize>(&self, rules: [(&str, bool, &str); N]) -> Vec<Diagnostic> {
        let remedy = |why: &str| match why.strip_prefix("without ") {
            Some(needed) => format!("remove it, or give {needed}"),
            None => "remove it".into(),
        };
        let idle = rules.into_iter().filter(|(key, is_idle, _)| *is_idle && self.gives(key));
        idle.map(|(key, _, why)| Diagnostic::idle(key, why, &remedy(why))).collect()
    }

    /// What `read` finds under a key that must have a value.
    pub(super) fn need<T>(&self, read: impl Fn(&Self, &str) -> Option<T>, key: &str) -> Result<T> {
        read(self, key).ok_or_else(|| {
            let (table, last) = key.split_once('.').unwrap_or_default();
            Error::input(format!("{key} is missing"), format!("add {last} = … under [{table}]"))
                .key(key)
        })
    }
}
