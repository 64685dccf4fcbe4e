//! The one reader for every file that users bring.
//!
//! A file becomes [`Sheet`]s, whatever its encoding and line ends, and a spreadsheet does too. One
//! scanner gives their [`Line`]s and typed [`Cell`]s. [`Table`] gives the same numbers whatever the
//! separator, decimal mark, units and title rows. It takes what a file plainly means, says so where
//! it had to choose, and warns of all data that it leaves out. Nothing here knows what the numbers
//! mean.

mod cell;
mod code_page;
mod decode;
mod factor;
mod field;
mod headed;
mod heading;
mod layout;
mod named;
mod number;
pub(crate) mod other_tool;
mod scan;
mod separator;
mod sheet;
mod stated;
mod table;

pub(crate) use cell::Cell;
pub(crate) use decode::{USUAL_MEGABYTES, bytes, file_of, read, read_plain, sheets};
pub(crate) use field::{Field, Naming};
pub(crate) use headed::{Cells, Headed, Headings};
pub(crate) use heading::{convert, dimensions_of, is_customary, plain_name, split_unit};
pub(crate) use layout::transposed;
pub(crate) use number::{is_failure, is_missing, number, unflagged};
pub(crate) use scan::Line;
pub(crate) use separator::{csv_field, uncommented};
#[cfg(any(test, fuzzing))]
pub(crate) use sheet::made as workbook;
pub(crate) use sheet::{Sheet, uncalculated};
pub(crate) use table::{Column, Naming as ColumnNames, Row, Table, Wanted};

/// "line 3 is" or "lines 3, 4 and 12 more are".
pub(crate) fn lines(numbers: &[usize]) -> String {
    let shown = first_few(numbers.iter().map(usize::to_string), 5);
    if numbers.len() == 1 { format!("line {shown} is") } else { format!("lines {shown} are") }
}

/// Names in quotes, with commas between them.
pub(crate) fn listed(names: &[impl AsRef<str>]) -> String {
    first_few(names.iter().map(|name| format!("\"{:.60}\"", name.as_ref())), 10)
}

fn first_few(items: impl ExactSizeIterator<Item = String>, most: usize) -> String {
    let more = items.len().saturating_sub(most);
    let shown = items.take(most).collect::<Vec<_>>().join(", ");
    if more > 0 { format!("{shown} and {more} more") } else { shown }
}
