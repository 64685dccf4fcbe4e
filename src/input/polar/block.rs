//! One block of rows to its polars.

use super::Found;
use super::columns::{Columns, Headings};
use super::groups::Group;
use super::points::points;
use crate::ColumnRead;
use crate::base::units::Dimension;
use crate::input::polar::Polar;
use crate::input::text::{Cell, Line};
use crate::{Code, Diagnostic, Error, Result};
use std::f64::consts::PI;

pub(super) struct PolarRow<'a> {
    pub(super) line: usize,
    pub(super) content: &'a str,
    pub(super) cells: Vec<Cell<'a>>,
}

impl PolarRow<'_> {
    pub(super) fn value(&self, column: usize) -> Option<f64> {
        self.cells.get(column)?.number()
    }

    pub(super) fn error(&self, cause: impl Into<String>, remedy: &str) -> Error {
        Error::input(cause, remedy).at_line(self.line, self.content)
    }
}

#[derive(Default)]
pub(super) struct Block<'a> {
    /// One for each polar where they stand side by side.
    pub(super) reynolds: Vec<f64>,
    /// Each in the line that gave those, which may stand above columns side by side.
    pub(super) reynolds_row: Vec<f64>,
    pub(super) notes: Vec<Diagnostic>,
    pub(super) headings: Option<Headings>,
    /// As they are written.
    pub(super) heading_line: Line<'a>,
    /// Those that AeroDyn's main file names.
    pub(super) given_columns: Option<Columns>,
    /// From a units row.
    pub(super) alpha_unit: String,
    /// AeroDyn's `NumAlf`, and its line.
    pub(super) promised_rows: Option<(usize, usize)>,
    /// The section that the prose above names.
    pub(super) section: Option<String>,
    /// Whether only new headings or units part it from the block before.
    pub(super) continues: bool,
    pub(super) rows: Vec<PolarRow<'a>>,
    /// Lines among or under the rows that are none.
    pub(super) strays: Vec<usize>,
}

impl Block<'_> {
    /// `left_out` gains the lines of the rows that give no point.
    pub(super) fn polars(
        &self,
        notes: &mut Vec<Diagnostic>,
        left_out: &mut Vec<usize>,
    ) -> Result<Vec<Found>> {
        // People count a table's rows wrongly by one or two, which only AeroDyn itself refuses.
        let slack = if self.given_columns.is_some() { 0 } else { 2 };
        if let Some(error) = self.cut_short(slack) {
            return Err(error);
        }
        left_out.extend(&self.strays);
        notes.extend_from_slice(&self.notes);
        notes.extend(self.headings.iter().flat_map(|headings| headings.notes.clone()));
        let (mut polars, sets) = (Vec::new(), self.columns()?);
        // Polars side by side need not be equally long.
        let gives_none = |row: &&PolarRow| sets.iter().all(|columns| columns.values(row).is_none());
        left_out.extend(self.rows.iter().filter(gives_none).map(|row| row.line));
        for (index, columns) in sets.iter().enumerate() {
            let degrees_per_unit = self.degrees_per_unit(columns, notes)?;
            let is_astray = |row: &&PolarRow| {
                columns.drag_alpha.is_some_and(|at| row.value(at) != row.value(columns.alpha))
            };
            if let Some(row) = self.rows.iter().find(is_astray) {
                let remedy = "interpolate the drag to the angles of the lift";
                return Err(row.error("the lift and the drag are at different angles", remedy));
            }
            let is_across = sets.len() > 1 && self.reynolds_row.len() == sets.len();
            let above = if is_across { &self.reynolds_row } else { &self.reynolds };
            let stated = columns.reynolds.or(above.get(index).copied());
            for Group { reynolds, section, rows } in self.groups(stated, notes)? {
                let points = points(&rows, columns, degrees_per_unit, notes)?;
                let polar = Polar::new(reynolds.filter(|reynolds| *reynolds > 0.0), points);
                let section = section.or(self.section.clone());
                polars.push(Found {
                    polar,
                    section,
                    title: String::new(),
                    columns: self.account(columns, degrees_per_unit),
                    line: rows[0].line,
                });
            }
        }
        Ok(polars)
    }

    /// The refusal of a table that lacks more than `slack` of the rows that `NumAlf` promises.
    pub(super) fn cut_short(&self, slack: usize) -> Option<Error> {
        let rows = self.rows.len();
        let (count, line) = self.promised_rows.filter(|(count, _)| *count > rows + slack)?;
        let cause = format!("the table ends after {rows} rows, but line {line} promises {count}");
        let error = Error::input(cause, "the file is cut short: copy it again, or mend NumAlf");
        let (line, content) = self.rows.last().map_or((line, ""), |row| (row.line, row.content));
        Some(error.at_line(line, content))
    }

    fn account(&self, columns: &Columns, degrees_per_unit: f64) -> Vec<ColumnRead> {
        let mut written = self.heading_line.unmarked().loose_cells();
        written.retain(|cell| !cell.is_empty() || !self.heading_line.text.contains('\t'));
        let Columns { alpha, cl, cd, cm, cpmin, .. } = *columns;
        let unit = if degrees_per_unit == 1.0 { "deg" } else { "rad" };
        let all = [
            ("alpha", Some(alpha), unit),
            ("cl", Some(cl), ""),
            ("cd", Some(cd), ""),
            ("cm", cm, ""),
            ("cpmin", cpmin, ""),
        ];
        let column = |(quantity, index, unit): (&str, Option<usize>, &str)| {
            let heading =
                written.get(index?).map_or((index? + 1).to_string(), |cell| cell.to_string());
            Some(ColumnRead::new(quantity, &heading, unit))
        };
        all.into_iter().filter_map(column).collect()
    }

    /// Tabs that only line the numbers up leave a needed column blank in most rows.
    pub(super) fn close_gaps(&mut self) {
        let Some(columns) = self.headings.as_ref().and_then(|one| one.polars.first()) else {
            return;
        };
        let has_gap = |row: &&PolarRow| {
            let is_blank =
                |column: usize| row.cells.get(column).is_some_and(|cell| cell.is_empty());
            row.content.contains('\t') && (is_blank(columns.cl) || is_blank(columns.cd))
        };
        if 2 * self.rows.iter().filter(has_gap).count() > self.rows.len() {
            for row in &mut self.rows {
                row.cells.retain(|cell| !cell.is_empty());
            }
        }
    }

    /// Some programs write zeros for an angle that did not converge.
    pub(super) fn blank_failures(&mut self) {
        for columns in self.columns().unwrap_or_default() {
            let has_drag = |row: &&PolarRow| row.value(columns.cd).is_some_and(|cd| cd > 0.0);
            if 2 * self.rows.iter().filter(has_drag).count() > self.rows.len() {
                let is_zero = |row: &&mut PolarRow| {
                    [columns.cl, columns.cd].map(|at| row.value(at)) == [Some(0.0); 2]
                };
                self.rows
                    .iter_mut()
                    .filter(is_zero)
                    .for_each(|row| row.cells[columns.cd] = Cell::default());
            }
        }
    }

    /// Degrees, unless the file says radians or its lift slope can mean nothing else.
    fn degrees_per_unit(&self, columns: &Columns, notes: &mut Vec<Diagnostic>) -> Result<f64> {
        let in_headings = self.headings.as_ref().map(|headings| headings.alpha_unit.as_str());
        if let Some(unit) = [self.alpha_unit.as_str()]
            .into_iter()
            .chain(in_headings)
            .find(|unit| !["", "-", "?"].contains(unit))
        {
            return Dimension::Angle.convert(1.0, unit).ok_or_else(|| {
                self.rows[0].error(
                    format!("\"{unit}\" above this row is not a unit of angle"),
                    "use deg or rad",
                )
            });
        }
        let spread = |column: usize| {
            let values = || self.rows.iter().filter_map(|row| row.value(column));
            values().fold(f64::MIN, f64::max) - values().fold(f64::MAX, f64::min)
        };
        let angles = spread(columns.alpha);
        let is_radians = (angles - 2.0 * PI).abs() < 0.005
            || angles > 0.0
                && angles < PI
                && columns.sizes[0] * spread(columns.cl) > angles.max(0.3);
        if is_radians {
            let cause = "its angles are too small for degrees, and are taken in radians";
            notes.push(Diagnostic::new(
                Code::Assumed,
                cause,
                "add (rad) or (deg) to their heading",
            ));
        }
        Ok(if is_radians { 180.0 / PI } else { 1.0 })
    }
}
