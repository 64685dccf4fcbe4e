//! The coordinates in an AeroDyn airfoil file, or in the file that it names.

use crate::base::world::Context;
use crate::input::coordinates::MOST_LINES;
use crate::input::coordinates::rows::{CoordinateRow, rows};
use crate::input::text::{self, Line, Sheet, number};
use crate::{Error, Result};
use std::path::{Path, PathBuf};

/// Whether an AeroDyn airfoil file holds coordinates, or names a file of them that exists.
pub(crate) fn has_shape(context: &Context, sheet: &Sheet, path: &Path) -> bool {
    match linked_file(sheet, path) {
        Some(linked) => context.is_file(&linked),
        None => coordinate_count(sheet)
            .is_some_and(|(_, count)| number(count).is_some_and(|count| count > 0.0)),
    }
}

/// The line of AeroDyn's `NumCoords`, and its value.
pub(crate) fn coordinate_count(sheet: &Sheet) -> Option<(usize, &str)> {
    sheet.lines().take(MOST_LINES).find_map(|line| {
        let content = line.uncommented().text;
        let value = content[..content.to_ascii_lowercase().find("numcoords")?]
            .trim_matches([' ', '\t', ',', ';']);
        Some((line.number, value))
    })
}

/// The name in AeroDyn's `@"name"`, which stands for a file of coordinates.
pub(crate) fn link(sheet: &Sheet) -> Option<&str> {
    let (_, value) = coordinate_count(sheet)?;
    Some(value.trim_start_matches('"').strip_prefix('@')?.trim_matches(['"', '\'']))
}

pub(crate) fn linked_file(sheet: &Sheet, path: &Path) -> Option<PathBuf> {
    Some(path.parent()?.join(link(sheet)?.replace('\\', "/")))
}

/// The x of the point by which AeroDyn places the section in this file, if it gives one.
pub(crate) fn centre(context: &Context, path: &Path) -> Option<f64> {
    let mut sheet = text::read(context, path).ok()?;
    if let Some(linked) = linked_file(&sheet, path) {
        sheet = text::read(context, &linked).ok()?;
    }
    let (line, count) = coordinate_count(&sheet)?;
    counted_rows(&sheet, line, count).ok()?.0.filter(|x| (0.0..=1.0).contains(x))
}

/// The rows that `NumCoords` counts: the x of the first, which is a reference point, and the rest.
pub(crate) fn counted_rows(
    sheet: &Sheet,
    line: usize,
    count: &str,
) -> Result<(Option<f64>, Vec<CoordinateRow>)> {
    let count = number(count).unwrap_or(0.0) as usize;
    if count == 0 {
        return Err(Error::input(
            "this AeroDyn file holds no coordinates",
            "give the section's coordinate file",
        ));
    }
    let is_shape = |line: &Line| !line.text.to_ascii_lowercase().contains("numtabs");
    let mut rows = rows(sheet.lines().take_while(is_shape), line)?.rows;
    // Files often count one point too few or too many, so the rows themselves say where they end.
    let end = rows.iter().position(|row| row.numbers.len() != rows[0].numbers.len());
    rows.truncate(end.unwrap_or(rows.len()));
    let has_reference = rows.len() > 2 && {
        let [first, second, third] = [0, 1, 2].map(|i| rows[i].numbers[0]);
        rows.len() >= count || (first - second).abs() > 3.0 * (second - third).abs()
    };
    Ok((has_reference.then(|| rows.remove(0).numbers[0]), rows))
}
