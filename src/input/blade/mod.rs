//! Blade tables as users bring them: a CSV, a sheet, or an AeroDyn blade file with its airfoils.
//!
//! The rows come back in SI units from root to tip, with rising radii and usable chords, or the
//! error names the row.

pub(crate) use csv::FIELDS;
mod csv;
mod ends;
mod fair;
mod lengths;
pub(crate) mod node;
mod sections;
mod twist;

use crate::base::units::rounded;
use crate::input::aerodyn;
use crate::input::spec::{SectionFiles, Size};
use crate::input::text::{self, Table, Wanted};
use crate::{Angle, Diagnostic, Error, Result, Spec};
use std::collections::BTreeMap;
use std::path::Path;

pub(super) const MOST_ROWS: usize = 1000;

/// One station of a blade.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct BladeRow {
    pub(crate) r: f64,
    pub(crate) chord: f64,
    pub(crate) twist: Angle,
    /// `None` leaves this station to the blend between the rows that name one.
    pub(crate) section: Option<String>,
    /// The radius at which `section` holds: `r`, unless a blend's knot lies between stations.
    /// It rises from one row with a section to the next, and may lie inside the hub.
    pub(crate) section_r: f64,
    /// These three are `None` where the row leaves them to its neighbours or to the design.
    pub(crate) sweep: Option<Angle>,
    pub(crate) rake: Option<f64>,
    pub(crate) axis: Option<f64>,
    /// The line of the file, counted from 1.
    pub(crate) line: usize,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct BladeTable {
    /// At least two.
    pub(crate) rows: Vec<BladeRow>,
    /// The files of the sections that the table brings with it, by the names in its rows.
    pub(crate) sections: BTreeMap<String, SectionFiles>,
    pub(crate) warnings: Vec<Diagnostic>,
}

/// Reads either kind of table, as the blade of `spec`: it reaches the diameters stated there.
/// `is_built_in` tells the name of a section that needs no file.
pub(crate) fn read(spec: &Spec, path: &Path, is_built_in: fn(&str) -> bool) -> Result<BladeTable> {
    let context = spec.context();
    let wanted = Wanted::of(&csv::FIELDS).named(csv::COLUMNS, &spec.blade.columns);
    let sheets = text::sheets(context, path, wanted.most_megabytes)?;
    text::other_tool::refuse(&sheets[0].text, path)?;
    let mut table =
        if aerodyn::blade::is_blade_file(&sheets[0].text) && spec.blade.columns.is_empty() {
            let sheet = &sheets[0];
            let mut table = aerodyn::blade::parse(spec, sheet, path)?;
            table.warnings.extend(ends::blunt_tip(&mut table.rows));
            check(&table.rows).map_err(|(line, error)| {
                sheet.locate(error, path, line, sheet.text.lines().nth(line - 1).unwrap_or(""))
            })?;
            table
        } else {
            csv::read(spec, &Table::of(sheets, path, &wanted)?, path, is_built_in)?
        };
    ends::reach(spec, &mut table)?;
    Ok(table)
}

fn stated_radius(spec: &Spec) -> Option<f64> {
    if let Some(Size::Diameter(diameter)) = spec.rotor.size { Some(diameter / 2.0) } else { None }
}

/// The first fault of the rows, and its line.
fn check(rows: &[BladeRow]) -> Result<(), (usize, Error)> {
    let refuse =
        |row: &BladeRow, cause: String, remedy: &str| Err((row.line, Error::input(cause, remedy)));
    let (root, tip) = (&rows[0], &rows[rows.len() - 1]);
    if rows.len() < 2 {
        return refuse(
            root,
            "the table has only this row".into(),
            "give at least the root and the tip",
        );
    }
    if let Some(row) = rows.get(MOST_ROWS) {
        return refuse(
            row,
            format!("a blade table has {MOST_ROWS} rows at most"),
            "keep every second row",
        );
    }
    if root.r <= 0.0 {
        return refuse(
            root,
            "the first radius is the hub's, and must be above 0".into(),
            "give radii from the axis, starting at the hub",
        );
    }
    if let Some(pair) = rows.windows(2).find(|pair| pair[1].r <= pair[0].r * (1.0 + 1e-6)) {
        let (before, here) = (rounded(pair[0].r, 6), rounded(pair[1].r, 6));
        let cause =
            format!("the radius {here} m is out of order: line {} has {before} m", pair[0].line);
        return refuse(&pair[1], cause, "list each radius once, from the root to the tip");
    }
    for row in rows {
        if row.chord <= 0.0 {
            return refuse(row, "the chord must be above 0".into(), "only the tip may have none");
        }
        if row.chord > 4.0 * tip.r {
            let cause = format!(
                "a chord of {} m does not fit a tip radius of {} m",
                rounded(row.chord, 4),
                rounded(tip.r, 4)
            );
            return refuse(row, cause, "give each column its unit, as in `chord (mm)`");
        }
        if row.line == tip.line && rows.iter().all(|other| other.chord < 2e-3 * tip.r) {
            let cause =
                format!("the chords are too small for a tip radius of {} m", rounded(tip.r, 4));
            return refuse(row, cause, "give each column its unit, as in `r (mm)`");
        }
        if row.sweep.is_some_and(|sweep| sweep.degrees().abs() > 180.0) {
            return refuse(
                row,
                "the sweep lies beyond ±180°".into(),
                "give it as an angle about the rotor's axis",
            );
        }
        if row.rake.is_some_and(|rake| rake.abs() > 2.0 * tip.r) {
            return refuse(
                row,
                "the rake is more than the rotor's diameter".into(),
                "give its unit, as in `rake (mm)`",
            );
        }
        if row.axis.is_some_and(|axis| !(-1.0..=2.0).contains(&axis)) {
            return refuse(
                row,
                "the axis lies far off the chord".into(),
                "give it as a share of the chord, or head it `axis (%)`",
            );
        }
        if row.twist.degrees().abs() > 180.0 {
            return refuse(
                row,
                "the twist lies beyond ±180°".into(),
                "give it in degrees from the rotor's plane",
            );
        }
    }
    let placed: Vec<&BladeRow> = rows.iter().filter(|row| row.section.is_some()).collect();
    match placed.windows(2).find(|pair| pair[1].section_r <= pair[0].section_r) {
        Some(pair) => refuse(
            pair[1],
            "section_r is out of order".into(),
            "place the sections from the root to the tip",
        ),
        None => Ok(()),
    }
}

#[cfg(test)]
mod headed_tests;
#[cfg(test)]
mod tests;
