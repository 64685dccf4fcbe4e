//! Excel's workbooks, read cell by cell.

use super::{Book, MOST_CELLS, MOST_SHEETS, damaged, too_large};
use crate::Result;
use calamine::{Reader, SheetType, SheetVisible, Style, Xlsx};
use quick_xml::events::Event;
use std::io::Cursor;

/// The built-in formats `0%` and `0.00%`.
const PER_CENT_FORMATS: [u32; 2] = [9, 10];

pub(super) fn read(bytes: &[u8], book: &mut Book) -> Result<()> {
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut sheets = workbook.sheets_metadata().to_vec();
    sheets.retain(|one| one.typ == SheetType::WorkSheet && one.visible == SheetVisible::Visible);
    if sheets.len() > MOST_SHEETS {
        return Err(too_large(&format!("{MOST_SHEETS} sheets")));
    }
    for sheet in sheets {
        let mut reader = workbook.worksheet_cells_reader(&sheet.name).map_err(damaged)?;
        let per_cent: Vec<bool> = reader.styles().iter().map(is_per_cent).collect();
        while let Some((cell, style)) = reader.next_cell_with_style_id().map_err(damaged)? {
            let value = cell.get_value().clone().into();
            book.put(cell.get_position(), &value, per_cent.get(style) == Some(&true))?;
        }
        book.close(&sheet.name)?;
    }
    Ok(())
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

/// calamine overflows on an address that is far longer than Excel's last, XFD1048576.
pub(super) fn check_addresses(xml: &[u8]) -> Result<()> {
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
        for attribute in tag.attributes().with_checks(false) {
            let attribute = attribute.map_err(damaged)?;
            let is_address = matches!(attribute.key.as_ref(), "r" | "ref");
            if is_address && attribute.value.split([':', ' ']).any(is_too_long) {
                return Err(damaged("a cell lies outside the sheet"));
            }
        }
    }
}
