//! Excel's workbooks, read cell by cell.

use super::book::{Place, Shown};
use super::{Book, MOST_CELLS, MOST_SHEETS, damaged, too_large};
use crate::Result;
use calamine::DataRef;
use calamine::{Reader, SheetType, SheetVisible, Style, Xlsx};
use quick_xml::events::Event;
use std::collections::HashSet;
use std::io::Cursor;

/// The built-in formats `0%` and `0.00%`.
const PER_CENT_FORMATS: [u32; 2] = [9, 10];

type Workbook<'a> = Xlsx<Cursor<&'a [u8]>>;

pub(super) fn read(bytes: &[u8], survey: &Survey, book: &mut Book) -> Result<()> {
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut sheets = workbook.sheets_metadata().to_vec();
    sheets.retain(|one| one.typ == SheetType::WorkSheet && one.visible == SheetVisible::Visible);
    if sheets.len() > MOST_SHEETS {
        return Err(too_large(&format!("{MOST_SHEETS} sheets")));
    }
    for sheet in sheets {
        if survey.has_merged_cells {
            let merged = workbook.merge_cells_by_sheet_name(&sheet.name).map_err(damaged)?;
            book.merge(merged.iter().map(|range| (range.start, range.end.0)));
        }
        let unknown = match survey.has_formulas {
            true => uncalculated(&mut workbook, &sheet.name, survey.is_stale)?,
            false => HashSet::new(),
        };
        let mut reader = workbook.worksheet_cells_reader(&sheet.name).map_err(damaged)?;
        let formats: Vec<Shown> = reader.styles().iter().map(shown).collect();
        while let Some((cell, style)) = reader.next_cell_with_style_id().map_err(damaged)? {
            let (place, value) = (cell.get_position(), cell.get_value().clone().into());
            let value = Some(&value).filter(|_| !unknown.contains(&place));
            book.put(place, value, formats.get(style).unwrap_or(&Shown::Plain))?;
        }
        book.close(&sheet.name)?;
    }
    Ok(())
}

/// The formulas that have no value. A library that cannot calculate saves none, or it saves 0 for
/// each and marks the workbook as stale.
fn uncalculated(workbook: &mut Workbook, sheet: &str, is_stale: bool) -> Result<HashSet<Place>> {
    let mut reader = workbook.worksheet_cells_reader(sheet).map_err(damaged)?;
    let (mut blank, mut zeros, mut calculated) = (HashSet::new(), Vec::new(), HashSet::new());
    while let Some(cell) = reader.next_cell_with_formula_metadata().map_err(damaged)? {
        match cell.value {
            _ if cell.formula.is_none() => {}
            DataRef::Empty => drop(blank.insert(cell.pos)),
            DataRef::Float(0.0) if is_stale => zeros.push(cell.pos),
            DataRef::DateTime(time) if is_stale && time.as_f64() == 0.0 => zeros.push(cell.pos),
            _ => drop(calculated.insert(cell.pos.1)),
        }
    }
    blank.extend(zeros.into_iter().filter(|place| !calculated.contains(&place.1)));
    Ok(blank)
}

fn shown(style: &Style) -> Shown {
    let code = style.number_format.as_ref().map_or("", |format| &format.format_code);
    let for_positives = code.split(';').next().unwrap_or(code);
    let digits = for_positives.split(['"', '\\']).next().unwrap_or("");
    // A comma after the last digit divides what is shown by 1,000.
    let is_true_size = digits.contains(['0', '#', 'G']) && !digits.trim_end().ends_with(',');
    match is_per_cent(style) {
        true => Shown::PerCent,
        false if is_true_size => {
            Shown::with_suffix(&for_positives[digits.len()..].replace(['"', '\\'], ""))
        }
        false => Shown::Plain,
    }
}

/// Such a cell holds 0.2 and shows 20%. A sign in quotes or after a backslash is only a label.
fn is_per_cent(style: &Style) -> bool {
    style.number_format.as_ref().is_some_and(|format| {
        let mut unquoted = format.format_code.split('"').step_by(2);
        format.format_id.is_some_and(|id| PER_CENT_FORMATS.contains(&id))
            || unquoted.any(|part| part.replace("\\%", "").contains('%'))
    })
}

/// calamine takes room for as many shared strings as the file says that it has.
pub(super) fn check_strings(xml: &[u8]) -> Result<()> {
    let text = String::from_utf8_lossy(xml);
    let count = |after: &str| {
        let digits = after.trim_start_matches(|c: char| c.is_whitespace() || "=\"'+".contains(c));
        let digits = digits.split(|c: char| !c.is_ascii_digit()).next().unwrap_or("");
        digits.parse::<f64>().unwrap_or(0.0)
    };
    if text.split("uniqueCount").skip(1).any(|after| count(after) > MOST_CELLS as f64) {
        return Err(too_large(&format!("{MOST_CELLS} cells")));
    }
    Ok(())
}

/// What a first look at the workbook's and the sheets' tags shows.
#[derive(Default)]
pub(super) struct Survey {
    has_formulas: bool,
    has_merged_cells: bool,
    /// Whether the workbook asks for all formulas to be calculated when it is opened.
    is_stale: bool,
}

impl Survey {
    /// Refuses an address far longer than Excel's last, XFD1048576, on which calamine overflows.
    pub(super) fn take(&mut self, xml: &[u8]) -> Result<()> {
        let is_too_long = |address: &str| {
            let letters = address.bytes().filter(u8::is_ascii_alphabetic).count();
            letters > 3 || address.bytes().filter(u8::is_ascii_digit).count() > 7
        };
        let mut reader = quick_xml::Reader::from_reader(xml);
        let config = reader.config_mut();
        (config.check_end_names, config.allow_unmatched_ends) = (false, true);
        loop {
            let tag = match reader.read_event() {
                Ok(Event::Start(tag) | Event::Empty(tag)) => tag,
                // At a fault calamine stops too, and names it.
                Ok(Event::Eof) | Err(_) => return Ok(()),
                Ok(_) => continue,
            };
            self.has_formulas |= tag.local_name().as_ref() == "f";
            self.has_merged_cells |= tag.local_name().as_ref() == "mergeCell";
            for attribute in tag.attributes().with_checks(false) {
                let attribute = attribute.map_err(damaged)?;
                let (key, value) = (attribute.key.as_ref(), &*attribute.value);
                self.is_stale |= key == "fullCalcOnLoad" && matches!(value, "1" | "true");
                if matches!(key, "r" | "ref") && value.split([':', ' ']).any(is_too_long) {
                    return Err(damaged("a cell lies outside the sheet"));
                }
            }
        }
    }
}
