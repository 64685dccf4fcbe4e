//! Coordinate files: Selig, Lednicer, CSV, AeroDyn, and tables with both sides in each row.

pub(crate) mod outline;
mod rows;

use crate::base::world::Context;
use crate::input::text::{self, number, uncommented};
use crate::{Error, Result};
use outline::{Ordinate, Outline};
use rows::{CoordinateRow, is_count, rows};
use std::path::{Path, PathBuf};

const MOST_LINES: usize = 20_000;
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

/// Whether an AeroDyn airfoil file holds coordinates, or names a file of them that exists.
pub(crate) fn aerodyn_has_shape(context: &Context, text: &str, path: &Path) -> bool {
    match linked_file(text, path) {
        Some(linked) => context.is_file(&linked),
        None => coordinate_count(text)
            .is_some_and(|(_, count)| number(count).is_some_and(|count| count > 0.0)),
    }
}

/// The line of AeroDyn's `NumCoords`, and its value.
fn coordinate_count(text: &str) -> Option<(usize, &str)> {
    (1..).zip(text.lines()).take(MOST_LINES).find_map(|(line, content)| {
        let content = uncommented(content);
        let value = content[..content.to_ascii_lowercase().find("numcoords")?]
            .trim_matches([' ', '\t', ',', ';']);
        Some((line, value))
    })
}

/// The name in AeroDyn's `@"name"`, which stands for a file of coordinates.
pub(crate) fn aerodyn_link(text: &str) -> Option<&str> {
    let (_, value) = coordinate_count(text)?;
    Some(value.trim_start_matches('"').strip_prefix('@')?.trim_matches(['"', '\'']))
}

fn linked_file(text: &str, path: &Path) -> Option<PathBuf> {
    Some(path.parent()?.join(aerodyn_link(text)?.replace('\\', "/")))
}

/// The x of the point by which AeroDyn places the section in this file, if it gives one.
pub(crate) fn aerodyn_centre(context: &Context, path: &Path) -> Option<f64> {
    let mut text = text::read(context, path).ok()?;
    if let Some(linked) = linked_file(&text, path) {
        text = text::read(context, &linked).ok()?;
    }
    let (line, count) = coordinate_count(&text)?;
    aerodyn_rows(&text, line, count).ok()?.0.filter(|x| (0.0..=1.0).contains(x))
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
            aerodyn_rows(text, line, count)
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

/// The rows that `NumCoords` counts: the x of the first, which is a reference point, and the rest.
fn aerodyn_rows(text: &str, line: usize, count: &str) -> Result<(Option<f64>, Vec<CoordinateRow>)> {
    let count = number(count).unwrap_or(0.0) as usize;
    if count == 0 {
        return Err(Error::input(
            "this AeroDyn file holds no coordinates",
            "give the section's coordinate file",
        ));
    }
    let (_, mut rows) =
        rows(&text[..text.to_ascii_lowercase().find("numtabs").unwrap_or(text.len())], line)?;
    // Files often count one point too few or too many, so the rows themselves say where they end.
    let end = rows.iter().position(|row| row.numbers.len() != rows[0].numbers.len());
    rows.truncate(end.unwrap_or(rows.len()));
    let has_reference = rows.len() > 2 && {
        let [first, second, third] = [0, 1, 2].map(|i| rows[i].numbers[0]);
        rows.len() >= count || (first - second).abs() > 3.0 * (second - third).abs()
    };
    Ok((has_reference.then(|| rows.remove(0).numbers[0]), rows))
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
