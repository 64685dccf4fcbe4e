//! The rows under headings that a specification lays down. No column is guessed here.

use super::cells::Separator;
use super::heading::plain_name;
use super::layout::{Layout, is_rule, records};
use super::number::{Mark, is_placeholder, parse, unflagged};
use super::sheet::Sheet;
use crate::Result;
use std::borrow::Cow;

/// The decimal mark is sought in so many lines.
const MARK_LINES: usize = 2000;

/// One row of headings.
#[derive(Default)]
pub(crate) struct Headings {
    pub(crate) written: Vec<String>,
    plain: Vec<String>,
}

impl Headings {
    fn new(written: Vec<String>) -> Self {
        Self { plain: written.iter().map(|heading| plain_name(heading)).collect(), written }
    }

    /// The place of the first of these plain names that is there. Spaces part the names.
    pub(crate) fn find(&self, names: &str) -> Option<usize> {
        names.split(' ').find_map(|name| self.plain.iter().position(|own| own == name))
    }

    pub(crate) fn has(&self, names: &str) -> bool {
        self.find(names).is_some()
    }
}

/// One row of cells.
pub(crate) struct Cells<'a> {
    pub(crate) line: usize,
    cells: Vec<Cow<'a, str>>,
    mark: Mark,
}

impl Cells<'_> {
    /// Empty if there is no such column.
    pub(crate) fn text(&self, index: impl Into<Option<usize>>) -> &str {
        index.into().and_then(|index| self.cells.get(index)).map_or("", AsRef::as_ref)
    }

    /// `None` for a blank, a word such as `Ice`, or a placeholder such as −999999.
    pub(crate) fn number(&self, index: usize) -> Option<f64> {
        let cell = unflagged(self.text(index));
        parse(cell, self.mark).or_else(|| super::number(cell)).filter(|x| !is_placeholder(*x))
    }
}

/// A sheet that has a row of known headings. They may come again, with other columns.
pub(crate) struct Headed<'a> {
    text: &'a str,
    separator: Separator,
    line: usize,
    mark: Mark,
    is_known: fn(&Headings) -> bool,
    pub(crate) first: Headings,
}

impl<'a> Headed<'a> {
    pub(crate) fn find(sheet: &'a Sheet, is_known: fn(&Headings) -> bool) -> Option<Self> {
        let text = &sheet.text;
        let test = |cells: &[String]| cells.len() > 1 && is_known(&Headings::new(cells.into()));
        let Layout { separator, line, headings, .. } = Layout::by_test(text, test)?;
        let rows = records(text).filter(|record| record.line > line).take(MARK_LINES);
        let shown = rows.flat_map(|row| separator.cut(row.text)).find_map(|c| Mark::shown_by(&c));
        let has_commas = separator == Separator::Character(';') && sheet.name.is_none();
        let mark = shown.unwrap_or(if has_commas { Mark::Comma } else { Mark::Point });
        Some(Self { text, separator, line, mark, is_known, first: Headings::new(headings) })
    }

    /// The lines above the first headings.
    pub(crate) fn prose(&self) -> impl Iterator<Item = &'a str> {
        self.text.lines().take(self.line - 1)
    }

    /// Hands each row to `take`, with what `plan` has made of the headings above it.
    pub(crate) fn read<P>(
        &self,
        plan: impl Fn(&Headings) -> P,
        mut take: impl FnMut(&P, &Cells) -> Result<()>,
    ) -> Result<()> {
        let mut planned = plan(&self.first);
        for record in records(self.text).filter(|row| row.line > self.line && !row.is_remark()) {
            let cells: Vec<_> = self.separator.cut(record.text).collect();
            if is_rule(&cells) {
                continue;
            }
            // Every row of data has a date or a number, and so a cell without letters at its start.
            let is_figure = |cell: &Cow<str>| cell.starts_with(|c: char| c.is_ascii_digit());
            if cells[0] == self.first.written[0] || !cells.iter().any(is_figure) {
                let headings = Headings::new(self.separator.split_headings(record.text));
                if (self.is_known)(&headings) {
                    planned = plan(&headings);
                    continue;
                }
            }
            if cells.iter().any(is_figure) {
                take(&planned, &Cells { line: record.line, cells, mark: self.mark })?;
            }
        }
        Ok(())
    }
}
