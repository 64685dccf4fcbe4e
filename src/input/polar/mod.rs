//! Polar files: XFOIL, XFLR5, airfoiltools, JavaFoil, QBlade, AeroDyn 13 and 15, CSV and sheets.
//!
//! All are rows of numbers under some prose, and users trim and retype them. So there is one
//! reader, which takes from the prose what it says of the Reynolds number and of the columns.

pub(crate) use columns::FIELDS;
pub(crate) use reynolds::millions;
mod block;
mod columns;
mod gather;
mod groups;
mod order;
mod plausibility;
mod points;
mod reynolds;
mod statement;
mod table;

pub use table::{Origin, Point, Polar};

use crate::ColumnRead;
use crate::base::world::Context;
use crate::input::aerodyn::airfoil::Layout;
use crate::input::text::{self, ColumnNames, Line, Sheet, Table, Wanted};
use crate::{Code, Diagnostic, Error, Result};
use std::path::{Path, PathBuf};

const MOST_POLARS: usize = 200;

/// Polars, and what their user should know of how they were read.
#[derive(Debug, Default)]
pub(crate) struct Supplied {
    pub(crate) polars: Vec<Polar>,
    pub(crate) diagnostics: Vec<Diagnostic>,
}

/// The key with which a user can name the columns, and what it says.
type Named<'a> = (&'a str, &'a [String]);

/// A polar and its place.
#[derive(Debug)]
struct Found {
    polar: Polar,
    /// The section that the file says it is of.
    section: Option<String>,
    /// The file's name, and its sheet's.
    title: String,
    columns: Vec<ColumnRead>,
    /// Of its first row.
    line: usize,
}

/// The polars in a file, in its own order and with just its own rows.
///
/// A file that holds none is refused with its name, the line and the cause.
pub fn read(path: impl AsRef<Path>) -> Result<Vec<Polar>> {
    Ok(read_in(&Context::disk(), path.as_ref())?.polars)
}

pub(crate) fn read_in(context: &Context, path: &Path) -> Result<Supplied> {
    let mut notes = Vec::new();
    Ok(judged(of_file(context, path, ("", &[]), &mut notes)?, notes))
}

/// The polars of one section. If there are several, each must state its Reynolds number.
pub(crate) fn read_all(context: &Context, paths: &[PathBuf], named: Named) -> Result<Supplied> {
    let (mut all, mut notes, mut unstated) = (Vec::new(), Vec::new(), None);
    for path in paths {
        let found = of_file(context, path, named, &mut notes)?;
        let bare = found.iter().find(|one| one.polar.reynolds.is_none());
        unstated = unstated.or(bare.map(|one| (path, one.line)));
        all.extend(found);
    }
    let Some((path, line)) = unstated.filter(|_| all.len() > 1) else {
        return Ok(judged(all, notes));
    };
    let error = match plausibility::several_sections(&all) {
        Some(cause) => Error::input(cause, plausibility::ONE_SECTION),
        None => Error::input(
            "this polar states no Reynolds number, so it has no place among the section's others",
            "add a line such as `Re = 200000` above its table, or keep it alone",
        ),
    };
    Err(error.in_file(path).at_line(line, ""))
}

/// Whether a file's headings show that it is meant as a polar, whatever its faults.
pub(crate) fn is_polar_file(context: &Context, path: &Path) -> bool {
    let sheets = text::sheets(context, path, text::USUAL_MEGABYTES);
    sheets.is_ok_and(|sheets| sheets.iter().any(has_headings))
}

fn has_headings(sheet: &Sheet) -> bool {
    let is_worded = |line: &Line| line.text.len() < 1000 && line.text.contains(char::is_alphabetic);
    let mut opening = sheet.lines().take(gather::MOST_LINES).map(Line::as_pasted).filter(is_worded);
    opening.any(|line| columns::Headings::of(line).is_some())
        || text::transposed(sheet, &columns::NEEDED, 2).is_some()
}

fn judged(found: Vec<Found>, mut diagnostics: Vec<Diagnostic>) -> Supplied {
    diagnostics.extend(plausibility::of(&found));
    let polars = found.into_iter().map(|one| one.polar).collect();
    Supplied { polars, diagnostics: Diagnostic::distinct(diagnostics) }
}

/// Each sheet that has a polar's headings is read. Its name may give the Reynolds number.
fn of_file(
    context: &Context,
    path: &Path,
    (key, entries): Named,
    notes: &mut Vec<Diagnostic>,
) -> Result<Vec<Found>> {
    let (mut sheets, mut named) = (text::sheets(context, path, text::USUAL_MEGABYTES)?, None);
    text::other_tool::refuse(&sheets[0].text, path)?;
    if !entries.is_empty() {
        let table = Table::of(sheets, path, &Wanted::of(&FIELDS).named(key, entries))?;
        notes.extend(table.diagnostics());
        let used = FIELDS.iter().filter_map(|field| table.column(field).ok()?);
        named = Some(used.map(|column| column.account()).collect::<Vec<_>>());
        sheets = vec![table.with_plain_headings()];
    }
    let has_some = sheets.len() > 1 && sheets.iter().any(has_headings);
    let mut all = Vec::new();
    for sheet in &sheets {
        let title = sheet.title(path);
        if has_some && !has_headings(sheet) {
            if gather::blocks(sheet, None).is_ok() {
                let remedy = "if it is a polar, head its columns alpha, cl and cd";
                notes.push(Diagnostic::new(Code::LeftOut, format!("{title} is not read"), remedy));
            }
            continue;
        }
        let mut own = Vec::new();
        let found = found_in(sheet, None, &mut own).map_err(|error| {
            let lacks_headings = !key.is_empty() && error.remedy() == gather::REMEDY;
            let error = sheet.place(error, path);
            if lacks_headings { error.hint(&ColumnNames::offer(key, "alpha")) } else { error }
        })?;
        let rows = found.iter().map(|one| one.polar.points.len()).sum();
        let used = named.clone().or_else(|| Some(found.first()?.columns.clone()));
        context.note_table(key, &sheet.account(path, rows, used.unwrap_or_default()));
        notes.extend(own.into_iter().map(|note| note.within(&title)));
        let name = sheet.name.as_deref().unwrap_or("");
        for mut one in found {
            one.polar.reynolds = one.polar.reynolds.or_else(|| reynolds::of_label(name));
            let section = one.section.take().or_else(|| plausibility::section_in(name));
            all.push(Found { section, title: title.clone(), ..one });
        }
        if all.len() > MOST_POLARS {
            return Err(too_many().in_file(path));
        }
    }
    Ok(all)
}

/// The polars in a text, for a caller that judges them later.
pub(crate) fn parse(text: &str) -> Result<Vec<Polar>> {
    of_sheet(&Sheet::of_text(text.into()), None, &mut Vec::new())
}

/// The same in a sheet, perhaps as AeroDyn's main file lays it out.
pub(crate) fn of_sheet(
    sheet: &Sheet,
    layout: Option<Layout>,
    notes: &mut Vec<Diagnostic>,
) -> Result<Vec<Polar>> {
    Ok(found_in(sheet, layout, notes)?.into_iter().map(|one| one.polar).collect())
}

fn found_in(
    sheet: &Sheet,
    layout: Option<Layout>,
    notes: &mut Vec<Diagnostic>,
) -> Result<Vec<Found>> {
    let blocks = gather::blocks(sheet, layout)
        .map_err(|error| text::transposed(sheet, &columns::NEEDED, 2).unwrap_or(error))?;
    let (mut all, mut left_out) = (Vec::<Found>::new(), Vec::new());
    for block in blocks {
        let mut found = block.polars(notes, &mut left_out)?;
        if let (true, [next], Some(last)) = (block.continues, &mut found[..], all.last_mut())
            && points::join(&mut last.polar, &next.polar)
        {
            continue;
        }
        all.extend(found);
        if let Some(extra) = all.get(MOST_POLARS) {
            return Err(too_many().at_line(extra.line, ""));
        }
    }
    left_out.sort_unstable();
    left_out.dedup();
    if !left_out.is_empty() {
        let cause = format!("{} left out, for lack of a lift or a drag", text::lines(&left_out));
        let remedy = "fill in or remove those rows; a polar is straight across a gap";
        notes.push(Diagnostic::new(Code::LeftOut, cause, remedy));
    }
    Ok(all)
}

fn too_many() -> Error {
    Error::input(format!("a polar file has {MOST_POLARS} tables at most"), "keep fewer")
}

#[cfg(test)]
mod tests;
