//! The files of the agencies that publish flows, each read by its own specification.
//!
//! A reader lists the series in a file, with what the agency's codes say of each. One that is not
//! known as a flow is read only if `site.series` names it.

mod ana;
mod canada;
mod gauged;
mod noaa;
#[cfg(test)]
mod tests;
mod usgs;
mod usgs_codes;

use super::Options;
use super::record::Record;
use crate::Result;
use crate::base::world::Context;
use crate::input::text::{Headed, Headings, Sheet};
use gauged::Gauged;
use serde_json::Value;
use std::path::Path;

/// How to tell an agency's headings, and how to read the rows under them.
type Reader = (fn(&Headings) -> bool, fn(&Headed, &mut Gauged) -> Result<()>);

const READERS: [Reader; 4] = [
    (usgs::is_known, usgs::read),
    (canada::is_known, canada::read),
    (ana::is_known, ana::read),
    (noaa::is_known, noaa::read),
];

/// Lists of gaugings: the headings of the discharge and of the speed, and their units.
const GAUGINGS: [[(&str, &str); 2]; 3] = [
    [("chan_discharge", "cfs"), ("chan_velocity", "ft/s")],
    [("channel_flow", "cfs"), ("channel_velocity", "ft/s")],
    [("Vazao", "m3/s"), ("VelMedia", "m/s")],
];

/// `None` if the table is no agency's, or if `site.series` names a column beside its series.
pub(super) fn of_table(
    context: &Context,
    sheet: &Sheet,
    path: &Path,
    options: &Options,
) -> Option<Result<Record>> {
    let find = |(is_known, read): Reader| Some((Headed::find(sheet, is_known)?, read));
    let (table, read) = READERS.into_iter().find_map(find)?;
    let mut gauged = Gauged::new(context, options);
    if let Err(error) = read(&table, &mut gauged) {
        return Some(Err(error));
    }
    let is_column = table.first.written.iter().any(|heading| options.names_heading(heading));
    (!is_column || gauged.has_the_named()).then(|| gauged.into_record(sheet, path))
}

/// `None` if the documents are no agency's, or are plain rows that [`of_table`] can read.
pub(super) fn of_json(
    context: &Context,
    documents: &[Value],
    path: &Path,
    options: &Options,
) -> Option<Result<Record>> {
    let read = [usgs::read_json, noaa::read_json];
    let mut gauged = Gauged::new(context, options);
    for document in documents {
        if let Err(error) = read.iter().find_map(|read| read(document, &mut gauged))? {
            return Some(Err(error));
        }
    }
    Some(gauged.into_record(&Sheet::default(), path))
}

/// The columns of a rating, as a user would name them, if a sheet is an agency's list of gaugings.
pub(super) fn gauging_columns(sheets: &[Sheet]) -> Option<Vec<String>> {
    fn layout(headings: &Headings) -> Option<[(&'static str, &'static str); 2]> {
        let has = |name: &str| headings.written.iter().any(|own| own.eq_ignore_ascii_case(name));
        GAUGINGS.into_iter().find(|columns| columns.iter().all(|column| has(column.0)))
    }
    let table = sheets.iter().find_map(|one| Headed::find(one, |row| layout(row).is_some()))?;
    let named = |(quantity, (heading, unit))| format!("{quantity} = {heading} ({unit})");
    Some(["discharge", "speed"].into_iter().zip(layout(&table.first)?).map(named).collect())
}
