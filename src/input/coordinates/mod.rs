//! Coordinate files: Selig, Lednicer, CSV, AeroDyn, and tables with both sides in each row.

pub(crate) mod outline;
pub(super) mod rows;

use crate::base::world::Context;
use crate::input::aerodyn::shape::{coordinate_count, counted_rows, linked_file};
use crate::input::text;
use crate::{Error, Result};
use outline::{Ordinate, Outline};
use rows::{CoordinateRow, is_count, rows};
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
    let text: String = points.map(|[x, y]| format!("{x:e} {y:e}\n")).collect();
    Ok(parse(&text)?.1)
}

pub(crate) fn read(context: &Context, path: &Path) -> Result<Coordinates> {
    let text = text::read(context, path)?;
    let (title, outline) = match linked_file(&text, path) {
        Some(linked) => {
            parse(&text::read(context, &linked)?).map_err(|error| error.in_file(linked))
        }
        None => parse(&text).map_err(|error| error.in_file(path)),
    }?;
    let stem = || path.file_stem().unwrap_or_default().to_string_lossy().into();
    Ok(Coordinates { name: title.unwrap_or_else(stem), outline })
}

pub(crate) fn parse(text: &str) -> Result<(Option<String>, Outline)> {
    let quote =
        |error: Error, line: usize| error.at_line(line, text.lines().nth(line - 1).unwrap_or(""));
    if text.lines().nth(MOST_LINES).is_some() {
        return Err(Error::input(
            format!("a coordinate file has {MOST_LINES} lines at most"),
            "a few hundred points are plenty",
        ));
    }
    let (name, mut rows) = match coordinate_count(text) {
        Some((line, count)) => (
            None,
            counted_rows(text, line, count)
                .map_err(|error| match error.line() {
                    Some(_) => error,
                    None => quote(error, line),
                })?
                .1,
        ),
        None => rows(text, 0)?,
    };
    drop_extras(&mut rows);
    let points = points(&rows).map_err(|(line, cause)| quote(Error::input(cause, REMEDY), line))?;
    let outline = Outline::arrange(points)
        .map_err(|defect| quote(Error::input(defect.cause, REMEDY), defect.line))?;
    Ok((name, outline))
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

/// The rows' points. Columns that only count the rows, or never change, as z does, are passed over.
fn points(rows: &[CoordinateRow]) -> Result<Vec<Ordinate>, (usize, String)> {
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
        [x, y] => Ok(side(x, y).collect()),
        [x, upper, lower] if sides_meet(x, upper, lower) => {
            Ok(side(x, upper).rev().chain(side(x, lower)).collect())
        }
        [x, upper, x_lower, lower] if sides_meet(x, upper, lower) && sides_meet(x, x, x_lower) => {
            Ok(side(x, upper).rev().chain(side(x_lower, lower)).collect())
        }
        _ => Err((
            rows[0].line,
            format!("these {width} columns are not x and y, nor x with both sides' y"),
        )),
    }
}
