//! OpenDocument spreadsheets.
//!
//! A few bytes of one can repeat a cell a billion times, and calamine makes every copy at once. It
//! also never returns from a table that is cut short. So the tags are surveyed first.

use super::book::{Place, Shown};
use super::{Book, MOST_CELLS, MOST_TEXT_MEGABYTES, damaged, too_large};
use crate::Result;
use calamine::{Ods, Reader, SheetVisible};
use std::collections::{BTreeMap, BTreeSet};
use std::io::Cursor;

const DEEPEST: usize = 100;

pub(super) fn read(bytes: &[u8], content: Vec<u8>, book: &mut Book) -> Result<()> {
    let mut surveys = survey(&String::from_utf8(content).map_err(damaged)?)?;
    let mut workbook = Ods::new(Cursor::new(bytes)).map_err(damaged)?;
    for (index, sheet) in workbook.sheets_metadata().to_vec().into_iter().enumerate() {
        if sheet.visible != SheetVisible::Visible {
            continue;
        }
        let range = workbook.worksheet_range(&sheet.name).map_err(damaged)?;
        let (top, left) = range.start().unwrap_or_default();
        let Survey { formats, merged, uncalculated } = surveys.remove(&index).unwrap_or_default();
        book.merge(merged);
        let mut unknown = uncalculated.into_iter().peekable();
        for (row, column, value) in range.used_cells() {
            let at = (top + row as u32, left + column as u32);
            while let Some(place) = unknown.next_if(|place| *place < at) {
                book.put(place, None, &Shown::Plain)?;
            }
            unknown.next_if_eq(&at);
            book.put(at, Some(value), formats.get(&at).unwrap_or(&Shown::Plain))?;
        }
        unknown.try_for_each(|place| book.put(place, None, &Shown::Plain))?;
        book.close(&sheet.name)?;
    }
    Ok(())
}

/// What calamine does not tell of a sheet.
#[derive(Default)]
struct Survey {
    formats: BTreeMap<Place, Shown>,
    /// The top cell and the last row of each merged range.
    merged: Vec<(Place, u32)>,
    uncalculated: BTreeSet<Place>,
}

impl Survey {
    /// Notes a cell that stands at `places`, and shows this `text`.
    fn take(&mut self, cell: &Tag, text: &str, places: impl Iterator<Item = Place>) {
        let kind = cell.value("office:value-type");
        let shown = match kind {
            Some("percentage") => Shown::PerCent,
            Some("float") => Shown::with_suffix(text.trim_start_matches(|c: char| {
                c.is_ascii_digit() || c.is_whitespace() || "+-−.,".contains(c)
            })),
            _ => Shown::Plain,
        };
        let is_unknown = kind.is_none() && cell.is_empty && cell.value("table:formula").is_some();
        let more_rows = cell.count("table:number-rows-spanned") as u32 - 1;
        let is_plain = shown == Shown::Plain && !is_unknown && more_rows == 0;
        for place in places.take_while(|_| !is_plain) {
            self.formats.insert(place, shown.clone());
            self.uncalculated.extend(is_unknown.then_some(place));
            self.merged.push((place, place.0.saturating_add(more_rows)));
        }
    }
}

/// Checks the nesting and the limits, and surveys each sheet.
fn survey(xml: &str) -> Result<BTreeMap<usize, Survey>> {
    let (mut open, mut surveys) = (Vec::new(), BTreeMap::<usize, Survey>::new());
    let (mut sheet, mut row, mut column, mut width) = (0, 0_u64, 0_u64, 0);
    let (mut rows, mut columns) = (1, 1);
    let (mut earlier_cells, mut cells, mut bytes) = (0, 0, 0_u64);
    let mut pieces = xml.split('<').skip(1).filter(|piece| !piece.starts_with('?')).peekable();
    while let Some(piece) = pieces.next() {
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
                        let inner = pieces.peek().and_then(|piece| piece.strip_prefix("text:p>"));
                        let line =
                            |row| (column..column + columns).map(move |at| (row as u32, at as u32));
                        let places =
                            (row..row + rows).flat_map(line).take_while(|_| cells <= MOST_CELLS);
                        surveys.entry(sheet).or_default().take(&tag, inner.unwrap_or(""), places);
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
    if open.is_empty() { Ok(surveys) } else { Err(damaged("it is cut short")) }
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
