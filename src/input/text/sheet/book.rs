//! Gathers a workbook's cells, which come row by row, into sheets.

use super::{
    MOST_CELLS, MOST_SHEETS, MOST_TEXT_MEGABYTES, Sheet, damaged, stored_cells, too_large,
};
use crate::Result;
use crate::base::units::rounded;
use crate::input::text::cell::{Cell, Kind};
use crate::input::text::decode::INVISIBLE;
use crate::input::text::heading::dimensions_of;
use calamine::Data;
use std::collections::{BTreeMap, HashMap};
use std::iter::repeat_with;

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
    /// The finished rows, from the sheet's left edge.
    sheet: Sheet,
    rows: u32,
    /// The last cell that came.
    last: Option<Place>,
    /// The last cell's row so far, and whether it holds a number.
    row: BTreeMap<u32, Cell<'static>>,
    is_data: bool,
    /// The first and the last column that the sheet fills.
    columns: Option<(u32, u32)>,
    /// For the top cell of each merged range, the range's last row.
    merged: HashMap<Place, u32>,
    /// For each column in such a range, its last row and its cell.
    spanning: BTreeMap<u32, (u32, Cell<'static>)>,
    units: BTreeMap<u32, String>,
}

impl Book {
    /// Before a sheet's cells: the top cell and the last row of each merged range.
    pub(super) fn merge(&mut self, ranges: impl IntoIterator<Item = (Place, u32)>) {
        self.open.merged.extend(ranges.into_iter().filter(|(top, last)| *last > top.0));
    }

    /// `None` is a formula without a value.
    pub(super) fn put(&mut self, place: Place, value: Option<&Data>, shown: &Shown) -> Result<()> {
        let mut cell = value.map_or(Cell::uncalculated(), |value| typed(value, shown));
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
        if self.bytes + open.sheet.text.len() + cell.len() > MOST_TEXT_MEGABYTES * 1_000_000 {
            return Err(too_large(&format!("{MOST_TEXT_MEGABYTES} MB of text")));
        }
        let is_number = matches!(value, Some(Data::Float(_) | Data::Int(_)));
        // A column has the unit of its first such cell, and a cell with another carries its own.
        if let (true, Shown::Unit(unit)) = (is_number, shown)
            && open.units.entry(column).or_insert_with(|| unit.clone()) != unit
        {
            cell = Cell::of_text(format!("{} {unit}", cell.text));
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
        let (skipped, width) = (first as usize, (last - first + 1) as usize);
        let mut sheet = Sheet::of_rows(open.sheet.lines().map(|line| {
            let cells = stored_cells(line).skip(skipped).chain(repeat_with(Cell::default));
            cells.take(if line.text.is_empty() { 1 } else { width })
        }));
        if width == 1 && is_pasted_text(&sheet) {
            sheet.stored = None;
        }
        self.cells += area(open.rows - 1, last);
        self.bytes += sheet.text.len();
        let units =
            open.units.into_iter().map(|(at, unit)| ((at - first) as usize, unit)).collect();
        self.sheets.push(Sheet { name: Some(name.into()), skipped, units, ..sheet });
        Ok(())
    }
}

/// Whether a sheet of one column holds a text file that was pasted into it, one line a cell.
fn is_pasted_text(sheet: &Sheet) -> bool {
    let filled = || sheet.lines().flat_map(stored_cells).filter(|cell| !cell.is_empty());
    2 * filled().filter(|cell| cell.kind == Kind::Text).count() > filled().count()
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
        (self.rows..row).for_each(|_| self.sheet.push([Cell::default()]));
        let last = self.row.last_key_value().map_or(0, |(column, _)| *column);
        self.sheet.push((0..=last).map(|column| self.row.remove(&column).unwrap_or_default()));
        self.rows = row + 1;
    }
}

/// The cells from the sheet's corner to this one.
fn area(row: u32, column: u32) -> u64 {
    (u64::from(row) + 1).saturating_mul(u64::from(column) + 1)
}

fn typed(value: &Data, shown: &Shown) -> Cell<'static> {
    // A spreadsheet counts 15 figures, so that 0.1 + 0.2 is 0.3.
    let text = match value {
        Data::Float(value) if *shown == Shown::PerCent => rounded(100.0 * value, 15) + "%",
        // A whole number may be a gauge's code, or a date such as 20240305.
        Data::Float(value) if value.fract() == 0.0 && value.abs() < 1e15 => {
            return Cell::of_number(*value, value.to_string());
        }
        Data::Float(value) => {
            let figures = rounded(*value, 15);
            return Cell::of_number(figures.parse().unwrap_or(*value), figures);
        }
        Data::Int(value) => return Cell::of_number(*value as f64, value.to_string()),
        Data::DateTime(time) if time.is_duration() || !(1.0..3e6).contains(&time.as_f64()) => {
            let seconds = (time.as_f64() * 86_400.0).round() as i64;
            format!("{:02}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60)
        }
        Data::DateTime(time) => {
            let (year, month, day, hour, minute, second, milli) = time.to_ymd_hms_milli();
            let fraction = if milli > 0 { format!(".{milli:03}") } else { String::new() };
            format!("{year}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}{fraction}")
        }
        Data::DateTimeIso(time) => time.replace('T', " "),
        Data::DurationIso(time) => time.replace(['H', 'M'], ":").replace(['P', 'T', 'S'], ""),
        other => other.to_string(),
    };
    Cell::of_text(crate::base::error::printable(&text).replace(INVISIBLE, "").trim().to_owned())
}
