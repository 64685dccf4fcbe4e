//! Where each key and each table stands in a design file's text.

use crate::input::spec;
use std::ops::Range;
use toml_edit::{Document, Item, TableLike, Value};

/// A key with its value. Places are in bytes.
pub(super) struct Entry {
    /// Dotted, and spelt as in the table of keys.
    pub(super) key: String,
    /// Where the last part of its name starts.
    pub(super) start: usize,
    pub(super) value: Range<usize>,
    /// The index of the scope that it is written in.
    pub(super) scope: usize,
}

/// The top of the file, a `[table]` or an `{ inline = "table" }`.
pub(super) struct Scope {
    /// What its keys' full names start with, the last dot included.
    pub(super) prefix: String,
    pub(super) start: usize,
    pub(super) is_inline: bool,
}

pub(super) struct Outline {
    pub(super) entries: Vec<Entry>,
    /// The top of the file comes first.
    pub(super) scopes: Vec<Scope>,
}

impl Outline {
    /// `None` if the text is not TOML.
    pub(super) fn of(text: &str) -> Option<Self> {
        let top = Scope { prefix: String::new(), start: 0, is_inline: false };
        let mut outline = Self { entries: Vec::new(), scopes: vec![top] };
        outline.add(Document::parse(text).ok()?.as_table(), "", 0)?;
        Some(outline)
    }

    fn add(&mut self, table: &dyn TableLike, prefix: &str, scope: usize) -> Option<()> {
        for (name, item) in table.iter() {
            let path = format!("{prefix}{name}");
            let Some(inner) = item.as_table_like() else {
                let (start, value) = (table.key(name)?.span()?.start, item.span()?);
                self.entries.push(Entry { key: canonical(&path), start, value, scope });
                continue;
            };
            let is_inline = matches!(item, Item::Value(Value::InlineTable(_)));
            let is_written =
                !inner.is_dotted() && !item.as_table().is_some_and(|t| t.is_implicit());
            if is_written {
                let prefix = canonical(&format!("{path}.x")).strip_suffix('x')?.into();
                self.scopes.push(Scope { prefix, start: item.span()?.start, is_inline });
            }
            self.add(inner, &(path + "."), if is_written { self.scopes.len() - 1 } else { scope })?;
        }
        Some(())
    }

    pub(super) fn find(&self, key: &str) -> Option<&Entry> {
        self.entries.iter().find(|entry| entry.key == key)
    }
}

fn canonical(key: &str) -> String {
    spec::setting(&format!("{key}=default")).map_or_else(|_| key.into(), |(key, _)| key)
}
