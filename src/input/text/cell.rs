//! One cell of a table, with its type if the file gives it one.

use super::number::{Mark, number};
use std::borrow::Cow;
use std::ops::Deref;

/// What a spreadsheet or a JSON file says that a cell is. In a text file every cell is text.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) enum Kind {
    /// Words, a date in the order of ISO 8601, or a number that must still be parsed.
    #[default]
    Text,
    Number(f64),
    /// A formula that was saved without its value.
    Uncalculated,
}

/// It reads as the text that the file shows, without quotes and outer spaces.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Cell<'a> {
    pub(crate) text: Cow<'a, str>,
    pub(super) kind: Kind,
}

impl<'a> Cell<'a> {
    pub(crate) fn of_text(text: impl Into<Cow<'a, str>>) -> Self {
        Self { text: text.into(), kind: Kind::Text }
    }

    /// A number that the file stores as one, and how it is `shown`.
    pub(crate) fn of_number(value: f64, shown: String) -> Self {
        let kind = if value.is_finite() { Kind::Number(value) } else { Kind::Text };
        Self { text: shown.into(), kind }
    }

    pub(super) fn uncalculated() -> Self {
        Self { text: "#FORMULA!".into(), kind: Kind::Uncalculated }
    }

    pub(crate) fn is_uncalculated(&self) -> bool {
        self.kind == Kind::Uncalculated
    }

    /// The number, if the file stores one. No decimal mark can be mistaken in it.
    pub(super) fn stored_number(&self) -> Option<f64> {
        if let Kind::Number(value) = self.kind { Some(value) } else { None }
    }

    /// The stored number, or else the one that the text spells.
    pub(crate) fn number(&self) -> Option<f64> {
        self.stored_number().or_else(|| number(self))
    }

    /// The decimal mark that the user typed here, if the cell shows one beyond doubt.
    pub(super) fn mark(&self) -> Option<Mark> {
        (self.kind == Kind::Text && self.contains(['.', ','])).then(|| Mark::shown_by(self))?
    }
}

impl Deref for Cell<'_> {
    type Target = str;

    fn deref(&self) -> &str {
        &self.text
    }
}

impl AsRef<str> for Cell<'_> {
    fn as_ref(&self) -> &str {
        self
    }
}
