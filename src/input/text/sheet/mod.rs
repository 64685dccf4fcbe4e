//! The sheets of an .xlsx or .ods file, with the type of each cell.
//!
//! A line's number is its row's. A formula gives the value that was saved with it, and a merged
//! cell counts in all of its rows. Hidden sheets are passed over.
//! Each limit is checked before the memory is taken.

mod book;
#[cfg(any(test, fuzzing))]
pub(crate) mod made;
mod ods;
mod xlsx;

use super::cell::{Cell, Kind};
use super::scan::{BETWEEN_STORED, Line, Stored};
use super::separator::Separator;
use crate::{Code, ColumnRead, Diagnostic, Error, Result, TableRead};
use book::Book;
use std::collections::BTreeMap;
use std::io::{Cursor, Read};
use std::path::Path;
use zip::ZipArchive;

const MOST_UNPACKED_MEGABYTES: u64 = 400;
/// In the rectangles that the sheets fill, all together.
const MOST_CELLS: u64 = 10_000_000;
const MOST_TEXT_MEGABYTES: usize = 200;
const MOST_SHEETS: usize = 200;
const MOST_PARTS: usize = 5_000;

pub(super) const PICK: &str =
    "to pick a sheet, write its name after the file's, as in book.xlsx#Sheet2";

pub(crate) fn uncalculated() -> Error {
    let remedy = "open the file in a spreadsheet program, calculate all formulas and save it";
    Error::input("a formula here was saved without its value", remedy)
}

/// A text file, one sheet of a spreadsheet, or the table in a JSON file.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Sheet {
    /// `None` for a text file.
    pub(crate) name: Option<String>,
    /// Stored rows show here with semicolons between their cells, for messages and for prose.
    pub(crate) text: String,
    /// The cells of each line, if the file stores them apart.
    pub(super) stored: Option<Vec<Box<[Stored]>>>,
    /// The empty columns at the sheet's left, which the text lacks.
    pub(super) skipped: usize,
    /// The unit that a column's number format shows, as `0.0 "kn"` does.
    pub(super) units: BTreeMap<usize, String>,
}

/// The one sheet of this name. Letter case and accents count only to tell two apart.
pub(super) fn pick(mut sheets: Vec<Sheet>, wanted: &str) -> Result<Vec<Sheet>> {
    let names: Vec<String> = sheets.iter().filter_map(|sheet| sheet.name.clone()).collect();
    if names.is_empty() {
        return Err(Error::input(
            "this is a text file, and has no sheets",
            "remove # and what follows",
        ));
    }
    let like =
        || names.iter().position(|name| super::plain_name(name) == super::plain_name(wanted));
    let found = names.iter().position(|name| name == wanted).or_else(like).ok_or_else(|| {
        let cause = format!("no visible sheet with data is called \"{wanted}\"");
        Error::input(cause, format!("use one of {}", super::listed(&names)))
    })?;
    Ok(vec![sheets.swap_remove(found)])
}

impl Sheet {
    pub(crate) fn of_text(text: String) -> Self {
        Self { text, ..Self::default() }
    }

    /// From rows of typed cells, none of which holds a line end.
    pub(crate) fn of_rows<'a>(
        rows: impl IntoIterator<Item = impl IntoIterator<Item = Cell<'a>>>,
    ) -> Self {
        let mut sheet = Self { stored: Some(Vec::new()), ..Self::default() };
        rows.into_iter().for_each(|row| sheet.push(row));
        sheet
    }

    fn push<'a>(&mut self, row: impl IntoIterator<Item = Cell<'a>>) {
        let store = |(at, cell): (usize, Cell)| {
            self.text.extend((at > 0).then_some(BETWEEN_STORED));
            self.text += &cell;
            Stored { end: self.text.len() as u32, kind: cell.kind }
        };
        let row = row.into_iter().enumerate().map(store).collect();
        self.stored.get_or_insert_default().push(row);
        self.text.push('\n');
    }

    /// The same sheet with other `lines`.
    pub(crate) fn with_lines<'a>(&self, lines: impl Iterator<Item = Line<'a>>) -> Self {
        let content = match self.stored {
            Some(_) => Self::of_rows(lines.map(stored_cells)),
            None => Self::of_text(lines.flat_map(|line| [line.text, "\n"]).collect()),
        };
        Self {
            name: self.name.clone(),
            skipped: self.skipped,
            units: self.units.clone(),
            ..content
        }
    }

    /// The number of the first line with a formula that has no value.
    pub(super) fn first_uncalculated(&self) -> Option<usize> {
        let mut rows = self.stored.iter().flatten();
        Some(1 + rows.position(|row| row.iter().any(|cell| cell.kind == Kind::Uncalculated))?)
    }

    /// What an answer says of this sheet of the file at `path`.
    pub(crate) fn account(&self, path: &Path, rows: usize, columns: Vec<ColumnRead>) -> TableRead {
        let mut file = path.display().to_string();
        let is_picked =
            |end: &str| self.name.as_deref().map(super::plain_name) == Some(super::plain_name(end));
        if let Some((at, _)) = file.match_indices('#').find(|(at, _)| is_picked(&file[at + 1..])) {
            file.truncate(at);
        }
        TableRead { file, sheet: self.name.clone(), rows, columns, key: String::new() }
    }
    /// Says that this sheet is read, if there are others among `all`.
    pub(crate) fn others_warning(&self, all: &[Self], path: &Path) -> Option<Diagnostic> {
        let others: Vec<_> = all
            .iter()
            .filter(|one| one.name != self.name)
            .filter_map(|one| one.name.as_ref())
            .collect();
        let cause = format!("{} is read, and not {}", self.title(path), super::listed(&others));
        (!others.is_empty()).then(|| Diagnostic::new(Code::LeftOut, cause, PICK))
    }

    /// The file's name, and this sheet's.
    pub(crate) fn title(&self, path: &Path) -> String {
        let file = path.file_name().unwrap_or_default().display();
        self.name.as_ref().map_or(file.to_string(), |name| format!("{file}, sheet \"{name}\""))
    }

    /// Points `error` at a line of this sheet.
    pub(crate) fn locate(&self, error: Error, path: &Path, line: usize, text: &str) -> Error {
        self.place(error.at_line(line, text), path)
    }

    /// Names the file and this sheet in `error`.
    pub(crate) fn place(&self, error: Error, path: &Path) -> Error {
        let mut error = error.in_file(path);
        if self.first_uncalculated().is_some() && error.cause() != uncalculated().cause() {
            error = error.hint("some formulas were saved without a value: calculate them and save");
        }
        match &self.name {
            Some(name) => error.hint(&format!("it is on the sheet \"{name}\"")),
            None => error,
        }
    }
}

fn stored_cells(line: Line<'_>) -> impl Iterator<Item = Cell<'_>> {
    line.cells(Separator::Character(BETWEEN_STORED))
}

pub(super) fn is_archive(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04")
}

/// The visible sheets that hold something. There is at least one.
pub(super) fn unpack(bytes: &[u8]) -> Result<Vec<Sheet>> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    if archive.len() > MOST_PARTS {
        return Err(too_large(&format!("{MOST_PARTS} parts")));
    }
    // The sizes that an archive states need not be true.
    let mut room = MOST_UNPACKED_MEGABYTES * 1_000_000;
    let (mut content, mut is_xlsx) = (None, false);
    let mut survey = xlsx::Survey::default();
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(damaged)?;
        let name = String::from_utf8_lossy(part.name_raw()).to_lowercase();
        let is_worksheet = name.contains("worksheets/") || name.ends_with("workbook.xml");
        let mut xml = Vec::new();
        let size = if part.size() > room {
            part.size()
        } else if is_worksheet || name == "content.xml" || name.ends_with("sharedstrings.xml") {
            part.take(room + 1).read_to_end(&mut xml).map_err(damaged)? as u64
        } else {
            std::io::copy(&mut part.take(room + 1), &mut std::io::sink()).map_err(damaged)?
        };
        room = (room.checked_sub(size))
            .ok_or_else(|| too_large(&format!("{MOST_UNPACKED_MEGABYTES} MB unpacked")))?;
        is_xlsx |= name.ends_with("workbook.xml");
        if name == "content.xml" {
            content = Some(xml);
        } else if is_worksheet {
            survey.take(&xml)?;
        } else {
            xlsx::check_strings(&xml)?;
        }
    }
    let mut book = Book::default();
    match content {
        _ if is_xlsx => xlsx::read(bytes, &survey, &mut book)?,
        Some(content) => ods::read(bytes, content, &mut book)?,
        None => {
            let cause = "this is a zip archive, but no .xlsx or .ods spreadsheet";
            return Err(Error::input(cause, "unpack it, or save the sheet as .xlsx or CSV"));
        }
    }
    if book.sheets.is_empty() {
        return Err(Error::input("the spreadsheet is empty", "fill in a sheet, and save it"));
    }
    Ok(book.sheets)
}

fn damaged(error: impl std::fmt::Display) -> Error {
    let reason: String = error.to_string().chars().take(100).collect();
    let remedy = "open it and save it again, as .xlsx, .ods or CSV, without a password";
    Error::input(format!("the spreadsheet cannot be read: {reason}"), remedy)
}

fn too_large(limit: &str) -> Error {
    let cause = format!("the spreadsheet is larger than the limit of {limit}");
    Error::input(cause, "save the one sheet that is needed as CSV")
}

#[cfg(test)]
mod tests;
