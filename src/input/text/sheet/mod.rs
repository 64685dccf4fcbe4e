//! The sheets of an .xlsx or .ods file, as the text that a spreadsheet would save.
//!
//! A line's number is its row's. A formula gives the value that was saved with it. Hidden sheets
//! are passed over. Each limit is checked before the memory is taken.

#[cfg(any(test, fuzzing))]
pub(crate) mod made;
mod ods;
mod xlsx;

use crate::{Error, Result};
use calamine::Data;
use std::fmt::Write;
use std::io::{Cursor, Read};
use std::path::Path;
use zip::ZipArchive;

const MOST_UNPACKED_MEGABYTES: u64 = 400;
/// In the rectangles that the sheets fill, all together.
const MOST_CELLS: u64 = 10_000_000;
const MOST_TEXT_MEGABYTES: usize = 200;
const MOST_SHEETS: usize = 200;
const MOST_PARTS: usize = 5_000;

/// A text file, or one sheet of a spreadsheet with semicolons between its cells.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Sheet {
    /// `None` for a text file.
    pub(crate) name: Option<String>,
    pub(crate) text: String,
}

impl Sheet {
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
        let error = error.in_file(path);
        match &self.name {
            Some(name) => error.hint(&format!("it is on the sheet \"{name}\"")),
            None => error,
        }
    }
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
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(damaged)?;
        let name = String::from_utf8_lossy(part.name_raw()).to_lowercase();
        let (mut xml, is_worksheet) = (Vec::new(), name.contains("worksheets/"));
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
            xlsx::check_addresses(&xml)?;
        } else {
            xlsx::check_strings(&xml)?;
        }
    }
    let mut book = Book::default();
    match content {
        _ if is_xlsx => xlsx::read(bytes, &mut book)?,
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

/// Writes cells, which come row by row, as the text of sheets.
#[derive(Default)]
struct Book {
    sheets: Vec<Sheet>,
    /// Those of the finished sheets.
    cells: u64,
    bytes: usize,
    text: String,
    /// The row and the column that `text` has reached.
    at: (u32, u32),
    /// The first and the last column that the sheet fills.
    columns: Option<(u32, u32)>,
}

impl Book {
    fn put(&mut self, (row, column): (u32, u32), value: &Data, is_per_cent: bool) -> Result<()> {
        let cell = cell_text(value, is_per_cent);
        if cell.is_empty() {
            return Ok(());
        }
        if self.columns.is_some() && (row, column) <= self.at {
            return Err(damaged("its cells are out of order"));
        }
        let (first, last) = self.columns.unwrap_or((column, column));
        self.columns = Some((first.min(column), last.max(column)));
        if self.cells.saturating_add(area(row, last.max(column))) > MOST_CELLS {
            return Err(too_large(&format!("{MOST_CELLS} cells")));
        }
        if self.bytes + self.text.len() + cell.len() > MOST_TEXT_MEGABYTES * 1_000_000 {
            return Err(too_large(&format!("{MOST_TEXT_MEGABYTES} MB of text")));
        }
        let from = if row > self.at.0 { 0 } else { self.at.1 };
        self.text.extend((self.at.0..row).map(|_| '\n').chain((from..column).map(|_| ';')));
        self.text += &cell;
        self.at = (row, column);
        Ok(())
    }

    /// Ends a sheet. The empty columns at its left are dropped, and its rows made equally long.
    fn close(&mut self, name: &str) -> Result<()> {
        let (rows, at) = (std::mem::take(&mut self.text), std::mem::take(&mut self.at));
        let Some((first, last)) = self.columns.take() else { return Ok(()) };
        if self.sheets.len() == MOST_SHEETS {
            return Err(too_large(&format!("{MOST_SHEETS} sheets")));
        }
        let mut text = String::new();
        for row in rows.lines().map(|row| row.get(first as usize..).unwrap_or("")) {
            let cells = super::cells::Separator::Character(';').cut(row).count();
            let lacking = if row.is_empty() { 0 } else { (last - first + 1) as usize - cells };
            let _ = writeln!(text, "{row}{}", ";".repeat(lacking));
        }
        self.cells += area(at.0, last);
        self.bytes += text.len();
        self.sheets.push(Sheet { name: Some(name.into()), text });
        Ok(())
    }
}

/// The cells from the sheet's corner to this one.
fn area(row: u32, column: u32) -> u64 {
    (u64::from(row) + 1).saturating_mul(u64::from(column) + 1)
}

fn cell_text(value: &Data, is_per_cent: bool) -> String {
    // A spreadsheet shows 15 figures, so that 0.1 + 0.2 is 0.3.
    let shown = |value: f64| crate::base::units::rounded(value, 15);
    match value {
        Data::Float(value) if is_per_cent => shown(100.0 * value) + "%",
        Data::Float(value) => shown(*value),
        Data::DateTime(time) if time.is_duration() || !(1.0..3e6).contains(&time.as_f64()) => {
            let seconds = (time.as_f64() * 86_400.0).round() as i64;
            format!("{:02}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60)
        }
        Data::DateTime(time) => {
            let (year, month, day, hour, minute, second, milli) = time.to_ymd_hms_milli();
            let fraction = if milli > 0 { format!(".{milli:03}") } else { String::new() };
            format!("{year}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}{fraction}")
        }
        Data::DateTimeIso(time) => quoted(&time.replace('T', " ")),
        Data::DurationIso(time) => {
            quoted(&time.replace(['H', 'M'], ":").replace(['P', 'T', 'S'], ""))
        }
        other => quoted(&other.to_string()),
    }
}

fn quoted(text: &str) -> String {
    let text = crate::base::error::printable(text).replace(super::decode::INVISIBLE, "");
    if text.contains([';', '"']) {
        format!("\"{}\"", text.trim().replace('"', "\"\""))
    } else {
        text.trim().into()
    }
}

#[cfg(test)]
mod tests;
