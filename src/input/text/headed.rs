//! The rows under headings that a specification lays down. No column is guessed here.

use super::Cell;
use super::heading::plain_name;
use super::layout::{Layout, is_rule};
use super::number::{Mark, is_placeholder, parse, unflagged};
use super::separator::Separator;
use super::sheet::Sheet;
use crate::Result;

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
    cells: Vec<Cell<'a>>,
    mark: Mark,
}

impl Cells<'_> {
    /// Empty if there is no such column.
    pub(crate) fn text(&self, index: impl Into<Option<usize>>) -> &str {
        index.into().and_then(|index| self.cells.get(index)).map_or("", AsRef::as_ref)
    }

    /// `None` for a blank, a word such as `Ice`, or a placeholder such as −999999.
    pub(crate) fn number(&self, index: usize) -> Option<f64> {
        let cell = self.cells.get(index)?;
        let text = unflagged(cell);
        let value = cell.stored_number().or_else(|| parse(text, self.mark));
        value.or_else(|| super::number(text)).filter(|x| !is_placeholder(*x))
    }
}

/// A sheet that has a row of known headings. They may come again, with other columns.
pub(crate) struct Headed<'a> {
    sheet: &'a Sheet,
    separator: Separator,
    line: usize,
    mark: Mark,
    is_known: fn(&Headings) -> bool,
    pub(crate) first: Headings,
}

impl<'a> Headed<'a> {
    pub(crate) fn find(sheet: &'a Sheet, is_known: fn(&Headings) -> bool) -> Option<Self> {
        let test = |cells: &[String]| cells.len() > 1 && is_known(&Headings::new(cells.into()));
        let Layout { separator, line, headings, .. } = Layout::by_test(sheet, test)?;
        let rows = sheet.lines().filter(|row| row.number > line).take(MARK_LINES);
        let shown = rows.flat_map(|row| row.cells(separator)).find_map(|cell| cell.mark());
        let has_commas = sheet.suggests_commas(separator);
        let mark = shown.unwrap_or(if has_commas { Mark::Comma } else { Mark::Point });
        Some(Self { sheet, separator, line, mark, is_known, first: Headings::new(headings) })
    }

    /// The lines above the first headings.
    pub(crate) fn prose(&self) -> impl Iterator<Item = &'a str> {
        self.sheet.text.lines().take(self.line - 1)
    }

    /// Hands each row to `take`, with what `plan` has made of the headings above it.
    pub(crate) fn read<P>(
        &self,
        plan: impl Fn(&Headings) -> P,
        mut take: impl FnMut(&P, &Cells) -> Result<()>,
    ) -> Result<()> {
        let mut planned = plan(&self.first);
        for line in self.sheet.lines().filter(|row| row.number > self.line && !row.is_remark()) {
            let cells: Vec<_> = line.cells(self.separator).collect();
            if is_rule(&cells) {
                continue;
            }
            // Every row of data has a date or a number, and so a cell without letters at its start.
            let is_figure = |cell: &Cell| cell.starts_with(|c: char| c.is_ascii_digit());
            if cells[0].text == self.first.written[0] || !cells.iter().any(is_figure) {
                let headings = Headings::new(line.headings(self.separator));
                if (self.is_known)(&headings) {
                    planned = plan(&headings);
                    continue;
                }
            }
            if cells.iter().any(is_figure) {
                take(&planned, &Cells { line: line.number, cells, mark: self.mark })?;
            }
        }
        Ok(())
    }
}
