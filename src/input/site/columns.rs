//! What a record's columns look like: the words of their headings, and their first cells.

use crate::input::text::{Row, Table, number, unflagged};
use std::borrow::Cow;

/// A column is judged by so many rows, spread over the file.
const SAMPLE: usize = 60;
/// Columns beyond this are not looked at.
pub(super) const WIDEST: usize = 500;

/// One column, by its place.
pub(super) struct ColumnSample<'t> {
    pub(super) index: usize,
    /// Empty if it has none.
    pub(super) heading: &'t str,
    pub(super) words: Vec<String>,
    /// Some of its cells that are not blank, in their order.
    pub(super) cells: Vec<Cow<'t, str>>,
}

pub(super) fn samples_of(table: &Table) -> Vec<ColumnSample<'_>> {
    let rows = table.rows();
    let sample: Vec<&Row> = rows.iter().step_by(rows.len().div_ceil(SAMPLE).max(1)).collect();
    let sampled = |index: usize| {
        let heading = table.headings().get(index).map_or("", String::as_str);
        let cells = sample.iter().map(|row| table.cell(row, index).text);
        let cells = cells.filter(|cell| !cell.is_empty()).collect();
        ColumnSample { index, heading, words: words(heading), cells }
    };
    (0..table.width().min(WIDEST)).map(sampled).collect()
}

/// In lower case, parted at punctuation and at the capital of `meanFloodDir`.
pub(super) fn words(text: &str) -> Vec<String> {
    let mut spaced = String::new();
    let mut follows_lower = false;
    for c in text.chars() {
        if follows_lower && c.is_uppercase() || c == '%' {
            spaced.push(' ');
        }
        spaced.extend(if c.is_alphanumeric() || c == '%' { c } else { ' ' }.to_lowercase());
        follows_lower = c.is_lowercase();
    }
    spaced.split_whitespace().map(str::to_owned).collect()
}

/// Whether one of `words` is among the space-separated `known`, where `*` ends a stem.
pub(super) fn any_of(words: &[String], known: &str) -> bool {
    let is_said = |known: &str| match known.strip_suffix('*') {
        Some(stem) => words.iter().any(|word| word.starts_with(stem)),
        None => words.iter().any(|word| word == known),
    };
    known.split_whitespace().any(is_said)
}

impl ColumnSample<'_> {
    /// Whether the heading holds one of these words: see [`any_of`].
    pub(super) fn says(&self, known: &str) -> bool {
        any_of(&self.words, known)
    }

    /// Whether the heading is one of these names, apart from case and punctuation.
    pub(super) fn is_named(&self, known: &str) -> bool {
        any_of(&[self.words.concat()], known)
    }

    /// Whether more than half of its cells pass `test`.
    pub(super) fn mostly(&self, test: impl Fn(&str) -> bool) -> bool {
        2 * self.cells.iter().filter(|cell| test(cell)).count() > self.cells.len()
    }

    pub(super) fn numbers(&self) -> Vec<f64> {
        self.cells
            .iter()
            .filter_map(|cell| number(unflagged(cell.trim_end_matches(['%', ' ']))))
            .collect()
    }

    /// Whether its numbers rise from each to the next.
    pub(super) fn rises(&self) -> bool {
        let numbers = self.numbers();
        !numbers.is_empty() && numbers.is_sorted_by(|a, b| a < b)
    }
}
