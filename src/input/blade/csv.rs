//! A blade table with headings: its rows, and an account of its columns.

use super::lengths::{CHORD, CHORD_OVER_DIAMETER, CHORD_OVER_RADIUS, RADIUS, RADIUS_SHARE};
use super::{BladeRow, BladeTable, check, fair, sections, twist};
use crate::ColumnRead;
use crate::base::units::{Dimension, rounded};
use crate::input::text::{self, Column, Field, Table, listed, plain_name, split_unit};
use crate::{Angle, Code, Diagnostic, Result, Spec};
use std::path::Path;

/// A heading with one of these words, such as "tip chord", does not name the column of a quantity
/// along the blade.
#[rustfmt::skip]
pub(super) const PARTS: &[&str] = &[
    "hub", "root", "tip", "nose", "le", "te", "leading", "trailing", "edge", "fillet", "axis",
    "reynolds", "re", "normalized", "normalised", "relative", "line", "rate", "gyration",
];
const SECTION_RADIUS: Field = Field::new(&["section_r"], Dimension::Length);
const SWEEP: Field =
    Field::new(&["sweep", "sweep angle", "skew", "skew angle"], Dimension::Angle).but_not(PARTS);
const RAKE: Field = Field::new(&["rake"], Dimension::Length).but_not(&["angle"]);
#[rustfmt::skip]
const AXIS: Field = Field::new(&[
    "axis", "pitch axis", "twist axis", "stacking axis", "blade axis", "axis x/c", "pitch axis x/c",
], Dimension::Ratio).but_not(&["x", "y", "z"]);

#[rustfmt::skip]
pub(crate) const FIELDS: [Field; 12] = [
    RADIUS, CHORD, twist::TWIST, twist::PITCH, RADIUS_SHARE, CHORD_OVER_RADIUS,
    CHORD_OVER_DIAMETER, sections::SECTION, SECTION_RADIUS, SWEEP, RAKE, AXIS,
];

/// The key that names a blade table's columns.
pub(super) const COLUMNS: &str = "blade.columns";

/// Labels, and what follows from the blade: they say nothing of its shape.
#[rustfmt::skip]
const HARMLESS: [&str; 35] = [
    "", "station", "no", "nr", "n", "i", "id", "index", "node", "element", "section", "name",
    "label", "note", "notes", "comment", "comments", "remark", "remarks", "dr", "phi", "φ", "a",
    "aprime", "alpha", "α", "aoa", "cl", "cd", "clcd", "re", "reynolds", "solidity", "σ", "tsr",
];

/// A table's rows from the root to the tip, and what was found in reading them.
pub(super) struct Reader<'a> {
    pub(super) spec: &'a Spec,
    pub(super) table: &'a Table,
    pub(super) is_built_in: fn(&str) -> bool,
    pub(super) rows: Vec<&'a text::Row>,
    /// In metres, one for each row.
    pub(super) radii: Vec<f64>,
    /// The last figure of the radii, in metres.
    pub(super) radius_step: f64,
    /// The size of the table's unit of length, for a column that has none.
    pub(super) length_unit: f64,
    pub(super) used: Vec<usize>,
    /// Each faired column's heading, and its greatest change.
    faired: Vec<String>,
    warnings: Vec<Diagnostic>,
}

pub(super) fn read(
    spec: &Spec,
    table: &Table,
    path: &Path,
    is_built_in: fn(&str) -> bool,
) -> Result<BladeTable> {
    let mut reader = Reader {
        spec,
        table,
        is_built_in,
        rows: table.rows().iter().collect(),
        radii: Vec::new(),
        radius_step: 0.0,
        length_unit: 1.0,
        used: Vec::new(),
        faired: Vec::new(),
        warnings: table.diagnostics(),
    };
    let chords = reader.radii_and_chords()?;
    let twists = reader.twists()?;
    let names = reader.section_names(path)?;
    let section_r = reader.optional(&SECTION_RADIUS)?;
    let (sweep, rake, axis) =
        (reader.optional(&SWEEP)?, reader.optional(&RAKE)?, reader.optional(&AXIS)?);
    let row = |(i, section): (usize, _)| BladeRow {
        r: reader.radii[i],
        chord: chords[i],
        twist: Angle::from_degrees(twists[i]),
        section,
        section_r: section_r[i].unwrap_or(reader.radii[i]),
        sweep: sweep[i].map(Angle::from_degrees),
        rake: rake[i],
        axis: axis[i],
        line: reader.rows[i].line,
    };
    let mut rows: Vec<BladeRow> = names.into_iter().enumerate().map(row).collect();
    reader.warnings.extend(super::ends::blunt_tip(&mut rows));
    check(&rows).map_err(|(line, error)| {
        let row = reader.rows.iter().find(|row| row.line == line).unwrap_or(&reader.rows[0]);
        table.error(row, error.cause(), error.remedy())
    })?;
    reader.check_spikes(&rows);
    spec.context().note_table(COLUMNS, &table.account(rows.len(), reader.account(&rows)));
    let sections = sections::files_beside(spec, path, &rows);
    Ok(BladeTable { rows, sections, warnings: reader.finish() })
}

impl<'a> Reader<'a> {
    pub(super) fn warn(&mut self, code: Code, cause: &str, remedy: &str) {
        self.warnings.push(self.table.diagnostic(code, cause, remedy));
    }

    /// A column's value at each row, faired if its rounding would ripple the blade.
    pub(super) fn values(&mut self, column: &Column) -> Result<Vec<f64>> {
        self.used.push(column.index());
        let values = self.rows.iter().map(|row| column.number(row)).collect::<Result<Vec<_>>>()?;
        let size = column.unit_size();
        let Some(smooth) = fair::faired(&self.radii, self.radius_step, &values, size) else {
            return Ok(values);
        };
        let change = smooth.iter().zip(&values).map(|(a, b)| (a - b).abs()).fold(0.0, f64::max);
        self.faired.push(format!(
            "\"{}\" by {} at most",
            column.heading(),
            rounded(change / size, 2)
        ));
        Ok(smooth)
    }

    /// A column that may be missing, or have blanks. One that is of no use is named as unused.
    fn optional(&mut self, field: &Field) -> Result<Vec<Option<f64>>> {
        let Ok(Some(column)) = self.table.column(field) else {
            return Ok(vec![None; self.rows.len()]);
        };
        let values =
            self.rows.iter().map(|row| column.optional(row)).collect::<Result<Vec<_>>>()?;
        self.used.push(column.index());
        let given = || values.iter().flatten();
        let most = given().fold(0.0, |most, value| value.abs().max(most));
        let size = match field.names[0] {
            _ if !self.is_bare(&column) || most == 0.0 => 1.0,
            "axis" if given().all(|axis| (5.0..=100.0).contains(axis)) => {
                self.assume(&column, "per cent of the chord", "(%)");
                0.01
            }
            "sweep" if most < 0.5 => {
                self.assume(&column, "degrees", "(deg)");
                1.0
            }
            "rake" => self.unit_of_length(&column, most, 0.3),
            "section_r" => self.length_unit,
            _ => 1.0,
        };
        let values = match values.contains(&None) || *field == SECTION_RADIUS {
            true => values,
            false => self.values(&column)?.into_iter().map(Some).collect(),
        };
        Ok(values.into_iter().map(|value| Some(size * value?)).collect())
    }

    /// Whether neither a column's heading nor its cells have a unit.
    pub(super) fn is_bare(&self, column: &Column) -> bool {
        let is_number = |row: &&text::Row| text::number(&column.text(row)).is_some();
        column.unit().is_empty() && self.rows.iter().any(is_number)
    }

    pub(super) fn assume(&mut self, column: &Column, unit: &str, example: &str) {
        let cause = format!("\"{}\" has no unit, and is taken in {unit}", column.heading());
        self.warn(Code::Assumed, &cause, &format!("add one to its heading, such as {example}"));
    }

    /// The columns that were used. A column without a unit is given the unit in which it was read.
    fn account(&self, rows: &[BladeRow]) -> Vec<ColumnRead> {
        let account = |column: Column| {
            let mut account = column.account();
            let (value, units): (fn(&BladeRow) -> f64, &[&str]) = match account.quantity.as_str() {
                "r" => (|row| row.r, &["mm", "cm", "in"]),
                "chord" => (|row| row.chord, &["mm", "cm", "in"]),
                "rake" => (|row| row.rake.unwrap_or(0.0), &["mm", "cm", "in"]),
                "twist" | "pitch" => (|row| row.twist.degrees(), &["rad"]),
                _ => return account,
            };
            let read = self.rows.iter().filter_map(|row| column.optional(row).ok()?);
            let size = rows.iter().map(|row| value(row).abs()).sum::<f64>()
                / read.map(f64::abs).sum::<f64>();
            let fits = |unit: &&&str| {
                let sizes = [Dimension::Length, Dimension::Angle].map(|one| one.convert(1.0, unit));
                sizes.into_iter().flatten().any(|own| (size / own - 1.0).abs() < 0.1)
            };
            if let Some(unit) = units.iter().find(fits).filter(|_| self.is_bare(&column)) {
                account.unit = (*unit).into();
            }
            account
        };
        self.table.columns_at(&self.used).into_iter().map(account).collect()
    }

    /// A slip of the decimal mark sets one value far off both of its neighbours.
    fn check_spikes(&mut self, rows: &[BladeRow]) {
        let is_spike = |three: &[BladeRow], value: fn(&BladeRow) -> f64, far: f64| {
            let [a, b] = [0, 2].map(|side| value(&three[1]) - value(&three[side]));
            a * b > 0.0 && a.abs().min(b.abs()) > far
        };
        let spikes = rows.windows(3).filter(|three| {
            is_spike(three, |row| row.chord.ln(), 4_f64.ln())
                || is_spike(three, |row| row.twist.degrees(), 40.0)
        });
        let lines: Vec<_> = spikes.map(|three| three[1].line).collect();
        if !lines.is_empty() {
            let cause =
                format!("{} far off both neighbours in chord or twist", text::lines(&lines));
            self.warn(Code::Implausible, &cause, "check the decimal marks");
        }
    }

    fn finish(mut self) -> Vec<Diagnostic> {
        if !self.faired.is_empty() {
            let cause = format!(
                "its rounding would ripple the blade, so it is smoothed: {}",
                self.faired.join(", ")
            );
            self.warn(Code::Faired, &cause, "give more figures, or fewer rows");
        }
        let is_named = |heading: &str| {
            self.warnings.iter().any(|one| one.message.contains(&format!("\"{heading}\"")))
        };
        let is_unused = |(index, heading): &(usize, &String)| {
            !self.used.contains(index)
                && !HARMLESS.contains(&plain_name(split_unit(heading).0).as_str())
                && !is_named(heading)
                && self.rows.iter().any(|row| !text::is_missing(&self.table.cell(row, *index)))
        };
        let unused: Vec<_> =
            self.table.headings().iter().enumerate().filter(is_unused).map(|one| one.1).collect();
        if !unused.is_empty() {
            let (columns, are) =
                if unused.len() == 1 { ("column", "is") } else { ("columns", "are") };
            let cause = format!("the {columns} {} {are} not used", listed(&unused));
            let remedy = "a blade takes r, chord, twist, section, sweep (an angle), rake (a \
                length) and axis (a share of the chord)";
            self.warn(Code::LeftOut, &cause, remedy);
        }
        let mut warnings: Vec<_> =
            self.warnings.into_iter().map(|one| one.key("blade.table")).collect();
        if !self.spec.blade.airfoils.is_empty() {
            let remedy = "remove it, and give polars under sections.NAME.polars";
            warnings.push(Diagnostic::idle(
                "blade.airfoils",
                "without an AeroDyn blade file",
                remedy,
            ));
        }
        warnings
    }
}
