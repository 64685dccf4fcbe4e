//! Coordinate files: Selig, Lednicer, CSV, AeroDyn, and tables with both sides in each row.

pub(crate) mod outline;
pub(super) mod rows;

use crate::base::world::Context;
use crate::input::aerodyn::shape::{coordinate_count, counted_rows, linked_file};
use crate::input::text::{self, Sheet};
use crate::{ColumnRead, Error, Result};
use outline::{Ordinate, Outline};
use rows::{CoordinateRow, Listing, is_count, rows};
use std::path::{Path, PathBuf};

pub(super) const MOST_LINES: usize = 20_000;
const REMEDY: &str = "give one x y pair a line, from the trailing edge round the nose and back";

/// A section as a coordinate file has it.
pub(crate) struct Coordinates {
    /// The file's title, or else its stem.
    pub(crate) name: String,
    pub(crate) outline: Outline,
}

/// The file in `folder` that `name` stands for. `None` if it must be the name of a known section.
pub(crate) fn file_named(context: &Context, name: &str, folder: &Path) -> Option<PathBuf> {
    // A path that was written on Windows must work elsewhere too.
    let path = folder.join(name.replace('\\', "/"));
    let has_ending = path
        .extension()
        .is_some_and(|ending| ending.to_string_lossy().chars().all(char::is_alphabetic));
    (context.is_file(&text::file_of(context, &path).0) || has_ending || name.contains('/'))
        .then_some(path)
}

/// The outline through points in any order that a coordinate file may have.
pub(crate) fn of_points(points: impl Iterator<Item = [f64; 2]>) -> Result<Outline> {
    let points: Vec<_> = points.zip(1..).map(|(at, line)| Ordinate { at, line }).collect();
    if points.len() > MOST_LINES || points.iter().any(|one| !one.at.iter().all(|x| x.is_finite())) {
        let cause = format!("a section has {MOST_LINES} points at most, and all must be finite");
        return Err(Error::input(cause, REMEDY));
    }
    Outline::arrange(points).map_err(|defect| Error::input(defect.cause, REMEDY))
}

/// Reads a file, and notes in `context` what was taken from it.
pub(crate) fn read(context: &Context, path: &Path) -> Result<Coordinates> {
    let (mut sheet, mut source) = (text::read(context, path)?, path.to_owned());
    if let Some(linked) = linked_file(&sheet, path) {
        (sheet, source) = (text::read(context, &linked)?, linked);
    }
    let (listing, outline, places) = of_sheet(&sheet).map_err(|error| error.in_file(&source))?;
    let column = |(at, place): (usize, &usize)| {
        // Four columns are x and y of one side, and then of the other.
        let quantity = if at == 0 || at == 2 && places.len() == 4 { "x" } else { "y" };
        let heading = listing.headings.get(*place).cloned().unwrap_or((place + 1).to_string());
        ColumnRead::new(quantity, &heading, "")
    };
    let columns = places.iter().enumerate().map(column).collect();
    context.note_table("", &sheet.account(&source, listing.rows.len(), columns));
    let stem = || path.file_stem().unwrap_or_default().to_string_lossy().into();
    Ok(Coordinates { name: listing.title.unwrap_or_else(stem), outline })
}

pub(crate) fn parse(text: &str) -> Result<Outline> {
    Ok(of_sheet(&Sheet::of_text(text.into()))?.1)
}

/// A sheet's rows, their outline, and the places of the numbers that it goes through.
fn of_sheet(sheet: &Sheet) -> Result<(Listing, Outline, Vec<usize>)> {
    let lines = || sheet.text.lines();
    let quote =
        |error: Error, line: usize| error.at_line(line, lines().nth(line - 1).unwrap_or(""));
    if lines().nth(MOST_LINES).is_some() {
        return Err(Error::input(
            format!("a coordinate file has {MOST_LINES} lines at most"),
            "a few hundred points are plenty",
        ));
    }
    let mut listing = match coordinate_count(sheet) {
        Some((line, count)) => {
            let placed =
                |error: Error| if error.line().is_some() { error } else { quote(error, line) };
            Listing {
                rows: counted_rows(sheet, line, count).map_err(placed)?.1,
                ..Listing::default()
            }
        }
        None => rows(sheet.lines(), 0)?,
    };
    drop_extras(&mut listing.rows);
    let (points, places) =
        points(&listing.rows).map_err(|(line, cause)| quote(Error::input(cause, REMEDY), line))?;
    let outline = Outline::arrange(points)
        .map_err(|defect| quote(Error::input(defect.cause, REMEDY), defect.line))?;
    Ok((listing, outline, places))
}

/// Drops a flow domain's bounds or Lednicer's counts before the points, and ANSYS's mark after.
fn drop_extras(rows: &mut Vec<CoordinateRow>) {
    let width = rows[rows.len() / 2].numbers.len();
    if rows.len() > 2 && rows[0].numbers.len() != width {
        rows.remove(0);
    }
    if width == 5 {
        rows.pop_if(|row| row.numbers[1..] == [0.0]);
    }
    if let [first, rest @ ..] = &rows[..]
        && is_count(&first.numbers)
        && rest.len() > 2
    {
        let above_all = rest.iter().all(|row| 1.5 * row.numbers[1] < first.numbers[1]);
        let counts_all = first.numbers[0] + first.numbers[1] == rest.len() as f64
            && rest.iter().all(|row| row.numbers[0] > rest[0].numbers[0] - 1.0);
        if above_all || counts_all {
            rows.remove(0);
        }
    }
}

/// The rows' points, and the columns that gave them. A column that only counts the rows is passed
/// over, and so is one that never changes, as z does.
fn points(rows: &[CoordinateRow]) -> Result<(Vec<Ordinate>, Vec<usize>), (usize, String)> {
    let width = rows[rows.len() / 2].numbers.len();
    if let Some(row) = rows.iter().find(|row| row.numbers.len() != width) {
        return Err((
            row.line,
            format!("this row has {} numbers, and others have {width}", row.numbers.len()),
        ));
    }
    let steps_by = |column: usize, step: f64| {
        rows.windows(2)
            .all(|pair| (pair[1].numbers[column] - pair[0].numbers[column] - step).abs() < 1e-9)
    };
    // A polar's angles often rise by 1 too, and its lift and drag then draw a loop.
    let counts =
        |column: usize| steps_by(column, 1.0) && [0.0, 1.0].contains(&rows[0].numbers[column]);
    let mut columns: Vec<usize> = (0..width).collect();
    if width > 2 {
        columns.retain(|&column| !steps_by(column, 0.0) && !counts(column));
    }
    let side = |x: usize, y: usize| {
        rows.iter()
            .map(move |row| Ordinate { at: [row.numbers[x], row.numbers[y]], line: row.line })
    };
    let run = |x: usize| (rows[rows.len() - 1].numbers[x] - rows[0].numbers[x]).abs();
    let sides_meet = |x: usize, upper: usize, lower: usize| {
        [&rows[0], &rows[rows.len() - 1]]
            .iter()
            .all(|row| (row.numbers[upper] - row.numbers[lower]).abs() < 0.04 * run(x))
    };
    match columns[..] {
        [x, y] => Ok((side(x, y).collect(), columns)),
        [x, upper, lower] if sides_meet(x, upper, lower) => {
            Ok((side(x, upper).rev().chain(side(x, lower)).collect(), columns))
        }
        [x, upper, x_lower, lower] if sides_meet(x, upper, lower) && sides_meet(x, x, x_lower) => {
            Ok((side(x, upper).rev().chain(side(x_lower, lower)).collect(), columns))
        }
        _ => Err((
            rows[0].line,
            format!("these {width} columns are not x and y, nor x with both sides' y"),
        )),
    }
}
