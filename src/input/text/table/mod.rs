//! A table with named columns, as a spreadsheet or a logger saved it.
//!
//! Each line under the headings is a row, prose, or named in a diagnostic as left out. Each field
//! takes the column that its heading, unit and values together speak for. The text is held once,
//! and cells are cut from it when they are asked for.

mod choose;
mod column;
mod naming;
mod sort;
mod summary;

pub(crate) use column::Column;
pub(crate) use naming::Naming;

use super::field::Field;
use super::layout::{Layout, transposed};
use super::named::Named;
use super::number::Mark;
use super::separator::Separator;
use super::sheet::Sheet;
use super::stated::Stated;
use super::{Cell, Line};
use crate::base::diagnostic::{Code, Diagnostic};
use crate::base::world::Context;
use crate::{Error, Result};
use choose::Place;
use std::ops::Range;
use std::path::{Path, PathBuf};

/// What a reader looks for in a file, and how large that may be.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Wanted<'a> {
    pub(crate) fields: &'a [Field],
    pub(crate) most_rows: usize,
    /// Under 4,000.
    pub(crate) most_megabytes: u64,
    /// Otherwise numbers under unknown headings, or under none, are a table too.
    pub(crate) needs_headings: bool,
    pub(crate) naming: Naming<'a>,
}

impl<'a> Wanted<'a> {
    pub(crate) const fn of(fields: &'a [Field]) -> Self {
        let most_megabytes = super::decode::USUAL_MEGABYTES;
        let naming = Naming { key: "", entries: &[], more: &[] };
        Self { fields, most_rows: 200_000, most_megabytes, needs_headings: true, naming }
    }

    /// With the columns that the user names in `key`.
    pub(crate) fn named(self, key: &'a str, entries: &'a [String]) -> Self {
        Self { naming: Naming { key, entries, ..self.naming }, ..self }
    }
}

/// The rows under the line that best names the wanted fields. There is at least one.
#[derive(Debug)]
pub(crate) struct Table {
    path: PathBuf,
    sheet: Sheet,
    separator: Separator,
    fields: Vec<Field>,
    named: Vec<Named>,
    /// Where the user can name columns.
    key: String,
    blocks: Vec<Block>,
    rows: Vec<Row>,
    /// The decimal mark that the numbers show, if they agree on one.
    mark: Option<Mark>,
    /// Each with the heading of the column that it is about, if it is about one.
    diagnostics: Vec<(Option<String>, Diagnostic)>,
}

/// Headings and their units. A log that was appended to has several.
#[derive(Clone, Debug, Default)]
struct Block {
    line: usize,
    span: Range<usize>,
    headings: Vec<String>,
    /// From a row of units.
    units: Vec<String>,
    stated: Vec<Stated>,
    /// One for each of the table's fields.
    places: Vec<Option<Place>>,
}

/// One line of data.
#[derive(Clone, Debug)]
pub(crate) struct Row {
    /// Counted from 1.
    pub(crate) line: usize,
    /// Which of the table's different rows of headings it stands under, counted from 0.
    pub(crate) block: usize,
    span: Range<u32>,
}

impl Table {
    /// Reads a text file or a spreadsheet.
    pub(crate) fn read(context: &Context, path: &Path, wanted: &Wanted) -> Result<Self> {
        Self::of(super::sheets(context, path, wanted.most_megabytes)?, path, wanted)
    }

    #[cfg(test)]
    pub(crate) fn parse(text: &str, path: &Path, fields: &[Field]) -> Result<Self> {
        Self::of(vec![Sheet::of_text(text.into())], path, &Wanted::of(fields))
    }

    /// The table in the first of `sheets` that names the most fields.
    pub(crate) fn of(mut sheets: Vec<Sheet>, path: &Path, wanted: &Wanted) -> Result<Self> {
        let given = wanted.naming.parsed(wanted.fields).map_err(|error| error.in_file(path))?;
        let layout_of = |sheet: &Sheet| {
            if let Some(found) = given.first().and_then(|_| naming::layout(sheet, &given)) {
                return Some(found);
            }
            let found = Layout::by_headings(sheet, wanted.fields);
            if wanted.needs_headings && given.is_empty() {
                return found;
            }
            // One word of a title is less than a row of headings.
            let is_sure = |found: &Layout| found.named > 1 || !found.separator.is_blank_space();
            match (found, Layout::by_numbers(sheet)) {
                (Some(found), Some(bare))
                    if !is_sure(&found)
                        && bare.separator != found.separator
                        && (bare.line != found.line || !found.has_rows(sheet)) =>
                {
                    Some(bare)
                }
                (found, bare) => found.or(bare),
            }
        };
        let mut layouts: Vec<_> = sheets.iter().map(layout_of).collect();
        let named: Vec<_> =
            layouts.iter().map(|one| one.as_ref().map(|one| one.named.min(3))).collect();
        let most = named.iter().max().copied().flatten();
        let mut equals = (0..sheets.len()).filter(|&at| named[at] == most);
        let chosen = equals.next().ok_or_else(|| Error::internal("a file has no sheet"))?;
        let others: Vec<_> = equals.filter_map(|at| sheets[at].name.clone()).collect();
        let (sheet, layout) = (sheets.swap_remove(chosen), layouts.swap_remove(chosen));

        if let Some(error) = transposed(&sheet, wanted.fields, most.unwrap_or(0))
            && given.is_empty()
        {
            return Err(sheet.place(error, path));
        }
        let Some(layout) = layout else {
            let error = no_headings(&sheet, path, wanted.fields);
            return Err(Self::offering(error, wanted.naming.key, &wanted.fields[0]));
        };
        let mut table = Self {
            path: path.into(),
            sheet,
            separator: layout.separator,
            fields: wanted.fields.into(),
            named: given,
            key: wanted.naming.key.into(),
            blocks: Vec::new(),
            rows: Vec::new(),
            mark: None,
            diagnostics: Vec::new(),
        };
        let sorted = sort::sort(&table, layout, wanted.most_rows)?;
        (table.blocks, table.rows) = (sorted.blocks, sorted.rows);
        table.check_named()?;
        table.choose_columns();
        table.mark = table.file_mark();
        table.drop_summaries(&sorted.labelled);
        table.leave_out(&sorted.strays, "no row of this table", "mend or remove them");
        if !others.is_empty() {
            let cause = format!("this sheet is read, and not {}", super::listed(&others));
            table.note(None, Code::LeftOut, &cause, super::sheet::PICK);
        }
        Ok(table)
    }

    pub(crate) fn rows(&self) -> &[Row] {
        &self.rows
    }

    /// The first row of headings, as written. Empty if there is none.
    pub(crate) fn headings(&self) -> &[String] {
        &self.blocks[0].headings
    }

    pub(crate) fn headings_of(&self, row: &Row) -> &[String] {
        &self.blocks[row.block].headings
    }

    /// The number of columns, named or not.
    pub(crate) fn width(&self) -> usize {
        self.cells(&self.rows[0]).count().max(self.headings().len())
    }

    /// All that stands above the headings.
    pub(crate) fn prose(&self) -> &str {
        &self.sheet.text[..self.blocks[0].span.start]
    }

    /// What was left out or taken on trust so far.
    pub(crate) fn diagnostics(&self) -> Vec<Diagnostic> {
        self.diagnostics_by_column().map(|(_, one)| one.clone()).collect()
    }

    /// The same, each with the heading of the column that it is about, if it is about one.
    pub(crate) fn diagnostics_by_column(
        &self,
    ) -> impl Iterator<Item = (Option<&str>, &Diagnostic)> {
        self.diagnostics.iter().map(|(heading, one)| (heading.as_deref(), one))
    }

    fn line_of(&self, row: &Row) -> Line<'_> {
        self.sheet.line(row.line, row.span.start as usize..row.span.end as usize)
    }

    fn cells(&self, row: &Row) -> impl Iterator<Item = Cell<'_>> + use<'_> {
        self.line_of(row).cells(self.separator)
    }

    pub(crate) fn cell(&self, row: &Row, index: usize) -> Cell<'_> {
        let (text, block) = (self.line_of(row).text, &self.blocks[row.block]);
        if self.separator == Separator::Spaces
            && text.contains("   ")
            && let Some(cells) = under(&self.sheet.text[block.span.clone()], &block.headings, text)
        {
            return Cell::of_text(cells.get(index).copied().unwrap_or(""));
        }
        self.cells(row).nth(index).unwrap_or_default()
    }

    /// Names the file and the sheet in `error`.
    pub(crate) fn place(&self, error: Error) -> Error {
        if error.file().is_some() { error } else { self.sheet.place(error, &self.path) }
    }

    /// Bad input at `row` of this file.
    pub(crate) fn error(
        &self,
        row: &Row,
        cause: impl Into<String>,
        remedy: impl Into<String>,
    ) -> Error {
        self.sheet.locate(Error::input(cause, remedy), &self.path, row.line, self.line_of(row).text)
    }

    /// Bad input in the first row of headings.
    pub(crate) fn heading_error(
        &self,
        cause: impl Into<String>,
        remedy: impl Into<String>,
    ) -> Error {
        self.block_error(&self.blocks[0], Error::input(cause, remedy))
    }

    fn block_error(&self, block: &Block, error: Error) -> Error {
        let text = &self.sheet.text[block.span.clone()];
        self.sheet.locate(error, &self.path, block.line.max(1), text)
    }

    /// A diagnostic that names this file.
    pub(crate) fn diagnostic(&self, code: Code, cause: &str, remedy: &str) -> Diagnostic {
        Diagnostic::new(code, format!("{}: {cause}", self.sheet.title(&self.path)), remedy)
    }

    fn note(&mut self, heading: Option<String>, code: Code, cause: &str, remedy: &str) {
        let diagnostic = (heading, self.diagnostic(code, cause, remedy));
        if !self.diagnostics.contains(&diagnostic) {
            self.diagnostics.push(diagnostic);
        }
    }

    fn leave_out(&mut self, lines: &[usize], kind: &str, remedy: &str) {
        if !lines.is_empty() {
            let cause = format!("{} left out, as {kind}", super::lines(lines));
            self.note(None, Code::LeftOut, &cause, remedy);
        }
    }
}

/// The cells of a row that lacks some, each under the heading that it is lined up with.
fn under<'a>(line: &str, headings: &[String], record: &'a str) -> Option<Vec<&'a str>> {
    if record.split_whitespace().count() >= headings.len() || record.contains(['"', '\t']) {
        return None;
    }
    let span = |text: &str, from: &mut usize, cell: &str| {
        let start = *from + text[*from..].find(cell)?;
        *from = start + cell.len();
        Some(text[..start].chars().count()..text[..*from].chars().count())
    };
    let (mut from, mut cells) = (0, vec![""; headings.len()]);
    let spans = headings.iter().map(|heading| span(line, &mut from, heading));
    let spans: Vec<_> = spans.collect::<Option<_>>()?;
    from = 0;
    for cell in record.split_whitespace() {
        let own = span(record, &mut from, cell)?;
        let index = spans.iter().position(|span| span.start < own.end && own.start < span.end)?;
        if !std::mem::replace(&mut cells[index], cell).is_empty() {
            return None;
        }
    }
    Some(cells)
}

fn no_headings(sheet: &Sheet, path: &Path, fields: &[Field]) -> Error {
    let names: Vec<_> = fields.iter().take(3).map(|field| field.names[0]).collect();
    let remedy = format!("put a row of headings above the numbers, such as {}", names.join(","));
    let first = sheet.lines().find(|line| !line.text.trim().is_empty());
    let (line, text) = first.map_or((1, ""), |line| (line.number, line.text));
    let cause = if text.is_empty() { "the file is empty" } else { "no row names the columns" };
    sheet.locate(Error::input(cause, remedy), path, line, text)
}

#[cfg(test)]
mod tests;
