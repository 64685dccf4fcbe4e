//! OpenDocument spreadsheets.
//!
//! A few bytes of one can repeat a cell a billion times, and calamine makes every copy at once. It
//! also never returns from a table that is cut short. So the tags are surveyed first.

use super::{Book, MOST_CELLS, MOST_TEXT_MEGABYTES, damaged, too_large};
use crate::Result;
use calamine::{Ods, Reader, SheetVisible};
use std::collections::HashSet;
use std::io::Cursor;

const DEEPEST: usize = 100;

pub(super) fn read(bytes: &[u8], content: Vec<u8>, book: &mut Book) -> Result<()> {
    let per_cent = survey(&String::from_utf8(content).map_err(damaged)?)?;
    let mut workbook = Ods::new(Cursor::new(bytes)).map_err(damaged)?;
    for (index, sheet) in workbook.sheets_metadata().to_vec().into_iter().enumerate() {
        if sheet.visible != SheetVisible::Visible {
            continue;
        }
        let range = workbook.worksheet_range(&sheet.name).map_err(damaged)?;
        let (top, left) = range.start().unwrap_or_default();
        for (row, column, value) in range.used_cells() {
            let at = (top + row as u32, left + column as u32);
            book.put(at, value, per_cent.contains(&(index, at.0.into(), at.1.into())))?;
        }
        book.close(&sheet.name)?;
    }
    Ok(())
}

/// Checks the nesting and the limits. Gives the sheet, row and column of each cell in per cent,
/// which calamine does not tell from other numbers.
fn survey(xml: &str) -> Result<HashSet<(usize, u64, u64)>> {
    let (mut open, mut per_cent) = (Vec::new(), HashSet::new());
    let (mut sheet, mut row, mut column, mut width) = (0, 0_u64, 0_u64, 0);
    let (mut rows, mut columns) = (1, 1);
    let (mut earlier_cells, mut cells, mut bytes) = (0, 0, 0_u64);
    for piece in xml.split('<').skip(1).filter(|piece| !piece.starts_with('?')) {
        let tag = Tag::of(piece).ok_or_else(|| damaged("a tag is broken"))?;
        if !tag.closes {
            open.push(tag.name);
            match tag.name {
                "table:table-row" => (rows, column) = (tag.count("table:number-rows-repeated"), 0),
                "table:table-cell" | "table:covered-table-cell" => {
                    columns = tag.count("table:number-columns-repeated");
                    let is_value = |name: &str| {
                        name.ends_with("value")
                            || name.ends_with("value-type")
                            || name == "table:formula"
                    };
                    if tag.attributes.iter().any(|(name, _)| is_value(name)) {
                        width = width.max(column + columns);
                        cells = (row + rows).saturating_mul(width);
                    }
                    if tag.value("office:value-type") == Some("percentage") && cells <= MOST_CELLS {
                        let line = |row| (column..column + columns).map(move |at| (sheet, row, at));
                        per_cent.extend((row..row + rows).flat_map(line));
                    }
                    column += columns;
                }
                _ => {}
            }
        }
        if open.iter().any(|name| name.ends_with("table-cell")) {
            let is_cell = tag.name.ends_with("table-cell");
            let is_text = |(name, _): &&(&str, &str)| {
                is_cell && (name.ends_with("-value") || *name == "table:formula")
            };
            let held: usize = tag.attributes.iter().filter(is_text).map(|one| one.1.len()).sum();
            let size = (held + tag.text.trim().len()) as u64
                + if is_cell { 0 } else { tag.count("text:c") };
            bytes = bytes.saturating_add(size.saturating_mul(rows.saturating_mul(columns)));
        }
        if tag.closes || tag.is_empty {
            if open.pop() != Some(tag.name) {
                return Err(damaged("its tags do not match"));
            }
            match tag.name {
                "table:table-row" => row += rows,
                "table:table" => {
                    (earlier_cells, sheet) = (earlier_cells + cells, sheet + 1);
                    (row, width, cells) = (0, 0, 0);
                }
                _ => {}
            }
        }
        if cells.saturating_add(earlier_cells) > MOST_CELLS {
            return Err(too_large(&format!("{MOST_CELLS} cells")));
        } else if bytes > MOST_TEXT_MEGABYTES as u64 * 1_000_000 {
            return Err(too_large(&format!("{MOST_TEXT_MEGABYTES} MB of text")));
        } else if open.len() > DEEPEST {
            return Err(too_large(&format!("{DEEPEST} levels of nesting")));
        }
    }
    if open.is_empty() { Ok(per_cent) } else { Err(damaged("it is cut short")) }
}

struct Tag<'a> {
    name: &'a str,
    attributes: Vec<(&'a str, &'a str)>,
    /// `</a>`.
    closes: bool,
    /// `<a/>`.
    is_empty: bool,
    /// What follows it, up to the next.
    text: &'a str,
}

impl<'a> Tag<'a> {
    /// From the text between one `<` and the next.
    fn of(piece: &'a str) -> Option<Self> {
        let (closes, piece) = piece.strip_prefix('/').map_or((false, piece), |rest| (true, rest));
        let (name, mut rest) =
            piece.split_at(piece.find(|c: char| c.is_whitespace() || c == '/' || c == '>')?);
        let mut attributes = Vec::new();
        loop {
            rest = rest.trim_start();
            if let Some(text) = rest.strip_prefix("/>").or(rest.strip_prefix('>')) {
                let tag = Self { name, attributes, closes, is_empty: rest.starts_with('/'), text };
                return name.starts_with(char::is_alphabetic).then_some(tag);
            }
            let (key, value) = rest.split_once('=')?;
            let quote = value.trim_start().chars().next().filter(|c| "\"'".contains(*c))?;
            let value = value.trim_start()[1..].split_once(quote)?;
            attributes.push((key.trim(), value.0));
            rest = value.1;
        }
    }

    fn value(&self, name: &str) -> Option<&'a str> {
        self.attributes.iter().find(|(key, _)| *key == name).map(|(_, value)| *value)
    }

    /// A number of repeats. One that cannot be read counts as too many.
    fn count(&self, name: &str) -> u64 {
        self.value(name).map_or(1, |value| value.parse().unwrap_or(u32::MAX).max(1).into())
    }
}
