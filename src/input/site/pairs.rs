//! A table of two columns, one a function of the other: a river's rating, or a generator's load.

use crate::base::numeric::{lerp, sort_rising};
use crate::base::units::rounded;
use crate::base::world::Context;
use crate::input::text::{Field, Table, Wanted};
use crate::{Diagnostic, Error, Result};
use std::path::Path;

/// No discharge, speed, rpm or torque is greater, in its base unit.
const GREATEST: f64 = 1e9;

/// At least two rows in base units, none negative, with the first column strictly rising.
#[derive(Clone, Debug)]
pub(crate) struct Pairs {
    rows: Vec<[f64; 2]>,
    /// Whether the file gives the first column's unit.
    pub(super) has_unit: bool,
    pub(crate) diagnostics: Vec<Diagnostic>,
}

impl Pairs {
    /// Without headings, the columns are taken in the order of `fields`.
    pub(crate) fn read(context: &Context, path: &Path, fields: [Field; 2]) -> Result<Self> {
        let table =
            Table::read(context, path, &Wanted { needs_headings: false, ..Wanted::of(&fields) })?;
        let column = |index: usize| match table.headings() {
            [] if table.width() == 2 => table.column_at(index, &fields[index]),
            _ => table.required(&fields[index]),
        };
        let columns = [column(0)?, column(1)?];
        let mut rows = Vec::new();
        for row in table.rows() {
            let pair = [columns[0].number(row)?, columns[1].number(row)?];
            if let Some(wrong) = pair.iter().find(|value| !(0.0..GREATEST).contains(*value)) {
                let cause = format!("{} cannot be a value of this table", rounded(*wrong, 4));
                return Err(table.error(
                    row,
                    cause,
                    "give sizes without a sign, or remove the row",
                ));
            }
            rows.push((pair, row));
        }
        sort_rising(&mut rows, |row| row.0[0]);
        rows.dedup_by_key(|row| row.0);
        if let Some(same) = rows.windows(2).find(|pair| pair[0].0[0] == pair[1].0[0]) {
            let cause = format!(
                "line {} gives another value for the same {}",
                same[0].1.line, fields[0].names[0]
            );
            return Err(table.error(same[1].1, cause, "keep one of the two rows, or their mean"));
        }
        if rows.len() < 2 {
            return Err(Error::input("one row makes no curve", "give at least two").in_file(path));
        }
        Ok(Self {
            rows: rows.into_iter().map(|row| row.0).collect(),
            has_unit: !columns[0].unit().is_empty(),
            diagnostics: table.diagnostics(),
        })
    }

    #[cfg(test)]
    pub(crate) fn of(rows: Vec<[f64; 2]>) -> Self {
        Self { rows, has_unit: true, diagnostics: Vec::new() }
    }

    pub(crate) fn rows(&self) -> &[[f64; 2]] {
        &self.rows
    }

    /// The least and the greatest value of the first column.
    pub(crate) fn ends(&self) -> [f64; 2] {
        [self.rows[0][0], self.rows[self.rows.len() - 1][0]]
    }

    /// The rows on both sides of `x`, or the nearest two.
    pub(super) fn around(&self, x: f64) -> [[f64; 2]; 2] {
        let after = self.rows.partition_point(|row| row[0] < x).clamp(1, self.rows.len() - 1);
        [self.rows[after - 1], self.rows[after]]
    }

    /// On the line through those two.
    pub(crate) fn linear(&self, x: f64) -> f64 {
        let [low, high] = self.around(x);
        lerp(low[1], high[1], (x - low[0]) / (high[0] - low[0]))
    }
}
