//! Cells, which come row by row, to the text of sheets.

use super::{
    MOST_CELLS, MOST_SHEETS, MOST_TEXT_MEGABYTES, Sheet, UNCALCULATED, damaged, too_large,
};
use crate::Result;
use crate::base::units::rounded;
use crate::input::text::cells::Separator;
use crate::input::text::decode::INVISIBLE;
use crate::input::text::heading::dimensions_of;
use calamine::Data;
use std::collections::{BTreeMap, HashMap};
use std::fmt::Write;

/// A cell's row and column, counted from 0.
pub(super) type Place = (u32, u32);

/// What a cell's format adds to its number.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) enum Shown {
    #[default]
    Plain,
    /// The cell holds 0.2 and shows 20%.
    PerCent,
    Unit(String),
}

impl Shown {
    /// For a format that writes this after the number.
    pub(super) fn with_suffix(suffix: &str) -> Self {
        let unit = suffix.trim();
        let is_unit = !["%", "-", "1"].contains(&unit) && dimensions_of(unit).next().is_some();
        if is_unit { Self::Unit(unit.into()) } else { Self::Plain }
    }
}

#[derive(Default)]
pub(super) struct Book {
    pub(super) sheets: Vec<Sheet>,
    /// Those of the finished sheets.
    cells: u64,
    bytes: usize,
    open: Open,
}

/// The sheet that is being written.
#[derive(Default)]
struct Open {
    text: String,
    /// The last cell that came, and the row that `text` has reached.
    last: Option<Place>,
    written_row: u32,
    /// The last cell's row so far, and whether it holds a number.
    row: BTreeMap<u32, String>,
    is_data: bool,
    /// The first and the last column that the sheet fills.
    columns: Option<(u32, u32)>,
    /// For the top cell of each merged range, the range's last row.
    merged: HashMap<Place, u32>,
    /// For each column in such a range, its last row and its text.
    spanning: BTreeMap<u32, (u32, String)>,
    units: BTreeMap<u32, String>,
}

impl Book {
    /// Before a sheet's cells: the top cell and the last row of each merged range.
    pub(super) fn merge(&mut self, ranges: impl IntoIterator<Item = (Place, u32)>) {
        self.open.merged.extend(ranges.into_iter().filter(|(top, last)| *last > top.0));
    }

    /// `None` is a formula without a value.
    pub(super) fn put(&mut self, place: Place, value: Option<&Data>, shown: &Shown) -> Result<()> {
        let mut cell = value.map_or(UNCALCULATED.into(), |value| cell_text(value, shown));
        let (open, (row, column)) = (&mut self.open, place);
        if cell.is_empty() {
            return Ok(());
        } else if open.last.is_some_and(|last| place <= last) {
            return Err(damaged("its cells are out of order"));
        } else if open.last.is_some_and(|last| last.0 < row) {
            open.end_row();
        }
        let (first, last) = open.columns.unwrap_or((column, column));
        open.columns = Some((first.min(column), last.max(column)));
        if self.cells.saturating_add(area(row, last.max(column))) > MOST_CELLS {
            return Err(too_large(&format!("{MOST_CELLS} cells")));
        }
        if self.bytes + open.text.len() + cell.len() > MOST_TEXT_MEGABYTES * 1_000_000 {
            return Err(too_large(&format!("{MOST_TEXT_MEGABYTES} MB of text")));
        }
        let is_number = matches!(value, Some(Data::Float(_) | Data::Int(_)));
        // A column has the unit of its first such cell, and a cell with another carries its own.
        if let (true, Shown::Unit(unit)) = (is_number, shown)
            && open.units.entry(column).or_insert_with(|| unit.clone()) != unit
        {
            cell = format!("{cell} {unit}");
        }
        if let Some(&end) = open.merged.get(&place).filter(|_| cell.len() <= LONGEST_MERGED) {
            open.spanning.insert(column, (end, cell.clone()));
        }
        (open.last, open.is_data) = (Some(place), open.is_data || is_number);
        open.row.insert(column, cell);
        Ok(())
    }

    /// Ends a sheet. The empty columns at its left are dropped, and its rows made equally long.
    pub(super) fn close(&mut self, name: &str) -> Result<()> {
        let mut open = std::mem::take(&mut self.open);
        let Some((first, last)) = open.columns else { return Ok(()) };
        if self.sheets.len() == MOST_SHEETS {
            return Err(too_large(&format!("{MOST_SHEETS} sheets")));
        }
        open.end_row();
        let mut text = String::new();
        for row in open.text.lines().map(|row| row.get(first as usize..).unwrap_or("")) {
            let cells = Separator::Character(';').cut(row).count();
            let lacking = if row.is_empty() { 0 } else { (last - first + 1) as usize - cells };
            let _ = writeln!(text, "{row}{}", ";".repeat(lacking));
        }
        self.cells += area(open.written_row, last);
        self.bytes += text.len();
        let units =
            open.units.into_iter().map(|(at, unit)| ((at - first) as usize, unit)).collect();
        self.sheets.push(Sheet { name: Some(name.into()), text, skipped: first as usize, units });
        Ok(())
    }
}

/// A merged cell with more text is a note, and is not repeated.
const LONGEST_MERGED: usize = 200;

impl Open {
    /// A merged cell counts in each row of numbers that it spans, but not in a row of units.
    fn end_row(&mut self) {
        let Some((row, _)) = self.last else { return };
        self.spanning.retain(|_, (end, _)| *end >= row);
        if std::mem::take(&mut self.is_data) {
            for (&column, (_, cell)) in &self.spanning {
                self.row.entry(column).or_insert_with(|| cell.clone());
            }
        }
        self.text.extend((self.written_row..row).map(|_| '\n'));
        self.written_row = row;
        let mut reached = 0;
        for (column, cell) in std::mem::take(&mut self.row) {
            self.text.extend((reached..column).map(|_| ';'));
            self.text += &cell;
            reached = column;
        }
    }
}

/// The cells from the sheet's corner to this one.
fn area(row: u32, column: u32) -> u64 {
    (u64::from(row) + 1).saturating_mul(u64::from(column) + 1)
}

fn cell_text(value: &Data, shown: &Shown) -> String {
    // A spreadsheet shows 15 figures, so that 0.1 + 0.2 is 0.3.
    match value {
        Data::Float(value) if *shown == Shown::PerCent => rounded(100.0 * value, 15) + "%",
        Data::Float(value) => rounded(*value, 15),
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
    let text = crate::base::error::printable(text).replace(INVISIBLE, "");
    if text.contains([';', '"']) {
        format!("\"{}\"", text.trim().replace('"', "\"\""))
    } else {
        text.trim().into()
    }
}
