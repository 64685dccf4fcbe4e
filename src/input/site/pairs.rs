//! A table of two columns, one a function of the other: a river's rating, or a generator's load.

use crate::Code;
use crate::TableRead;
use crate::base::numeric::lerp;
use crate::base::units::rounded;
use crate::base::world::Context;
use crate::input::text::{Sheet, is_customary, lines, plain_name};
use crate::input::text::{Table, Wanted};
use crate::{Diagnostic, Error, Result};
use std::path::Path;

/// No discharge, speed, rpm or torque is greater, in its base unit.
const GREATEST: f64 = 1e9;

/// At least two rows in base units, none negative, with the first column strictly rising.
#[derive(Clone, Debug)]
pub(crate) struct Pairs {
    rows: Vec<[f64; 2]>,
    pub(crate) table: TableRead,
    /// Whether the file gives each column's unit.
    pub(super) has_units: [bool; 2],
    pub(crate) diagnostics: Vec<Diagnostic>,
}

/// Headings that are as often in rad/s as in rpm.
const ANGULAR: [&str; 4] = ["omega", "ω", "angularspeed", "angularvelocity"];

impl Pairs {
    /// Without headings, the columns are taken in the order of `wanted`'s two fields.
    pub(crate) fn read(context: &Context, path: &Path, wanted: Wanted) -> Result<Self> {
        let sheets = crate::input::text::sheets(context, path, wanted.most_megabytes)?;
        let pairs = Self::scattered(sheets, path, wanted)?;
        match pairs.rows.windows(2).find(|pair| pair[0][0] == pair[1][0]) {
            Some(same) => {
                let [first, second] = [0, 1].map(|at| wanted.fields[at].names[0]);
                let cause = format!(
                    "two rows give another {second} for the same {first} of {}",
                    rounded(same[0][0], 6)
                );
                Err(Error::input(cause, "keep one of the two rows, or their mean").in_file(path))
            }
            None => Ok(pairs),
        }
    }

    /// The same, but a value of the first column may come several times.
    pub(super) fn scattered(sheets: Vec<Sheet>, path: &Path, wanted: Wanted) -> Result<Self> {
        let (fields, table) =
            (wanted.fields, Table::of(sheets, path, &Wanted { needs_headings: false, ..wanted })?);
        let column = |index: usize| match table.headings() {
            [] if table.width() == 2 && wanted.naming.entries.is_empty() => {
                table.column_at(index, &fields[index])
            }
            _ => table.required(&fields[index]),
        };
        let columns = [column(0)?, column(1)?];
        let (mut rows, mut lacking) = (Vec::new(), Vec::new());
        for row in table.rows() {
            let (Some(x), Some(y)) = (columns[0].optional(row)?, columns[1].optional(row)?) else {
                lacking.push(row.line);
                continue;
            };
            if let Some(wrong) = [x, y].iter().find(|value| !(0.0..GREATEST).contains(*value)) {
                let cause = format!("{} cannot be a value of this table", rounded(*wrong, 4));
                return Err(table.error(
                    row,
                    cause,
                    "give sizes without a sign, or remove the row",
                ));
            }
            rows.push([x, y]);
        }
        let account = table.account(rows.len(), columns.iter().map(|one| one.account()).collect());
        rows.sort_by(|a, b| a[0].total_cmp(&b[0]).then(a[1].total_cmp(&b[1])));
        rows.dedup();
        if rows.first().map(|row| row[0]) == rows.last().map(|row| row[0]) {
            let [first, second] = [0, 1].map(|at| fields[at].names[0]);
            let remedy = format!("give at least two rows, each with its {first} and its {second}");
            return Err(table.place(Error::input("one row makes no curve", remedy)));
        }

        let mut diagnostics = table.diagnostics();
        if !lacking.is_empty() {
            let cause = format!("{} left out, for lack of a value", lines(&lacking));
            diagnostics.push(table.diagnostic(
                Code::LeftOut,
                &cause,
                "fill in or remove those rows",
            ));
        }
        let has_units = columns.each_ref().map(|column| !column.unit().is_empty());
        let is_in_feet = account.columns.iter().any(|one| is_customary(&one.unit))
            || table.headings().iter().any(|heading| is_customary(heading));
        for (column, _) in account.columns.iter().zip(has_units).filter(|one| !one.1) {
            if is_in_feet || ANGULAR.contains(&plain_name(&column.heading).as_str()) {
                let cause =
                    format!("\"{}\" has no unit, and is taken in {}", column.heading, column.unit);
                diagnostics.push(table.diagnostic(
                    Code::Assumed,
                    &cause,
                    "add the unit to its heading, in brackets",
                ));
            }
        }
        Ok(Self { rows, table: account, has_units, diagnostics })
    }

    #[cfg(test)]
    pub(crate) fn of(rows: Vec<[f64; 2]>) -> Self {
        Self { rows, table: TableRead::default(), has_units: [true; 2], diagnostics: Vec::new() }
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
