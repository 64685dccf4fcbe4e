//! Tables for people and for spreadsheets.

use super::terminal::{BOLD, DIM};
use crate::Angle;
use crate::base::error::printable;
use crate::base::units::rounded;
use crate::input::text::csv_field;
use std::fmt;

/// One entry of a table. Numbers, counts, angles, text and options of these convert into it.
#[derive(Clone, Debug)]
pub(super) enum Cell {
    Number(f64),
    Text(String),
    Empty,
}

impl From<f64> for Cell {
    fn from(number: f64) -> Self {
        if number.is_finite() { Self::Number(number) } else { Self::Empty }
    }
}

impl From<usize> for Cell {
    fn from(count: usize) -> Self {
        Self::Number(count as f64)
    }
}

impl From<Angle> for Cell {
    fn from(angle: Angle) -> Self {
        angle.degrees().into()
    }
}

impl From<&str> for Cell {
    fn from(text: &str) -> Self {
        Self::Text(text.into())
    }
}

impl<T: Into<Cell>> From<Option<T>> for Cell {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Empty, Into::into)
    }
}

#[derive(Debug)]
struct Column {
    heading: &'static str,
    unit: &'static str,
    figures: usize,
    cells: Vec<Cell>,
}

impl Column {
    /// The cells as a person sees them: all numbers with the same decimals.
    fn shown(&self) -> Vec<String> {
        let numbers = || {
            self.cells
                .iter()
                .filter_map(|cell| if let Cell::Number(n) = cell { Some(*n) } else { None })
        };
        let largest = numbers().map(f64::abs).fold(0.0, f64::max);
        let decimals = if numbers().all(|number| number.fract() == 0.0) {
            0
        } else {
            (self.figures as f64 - 1.0 - largest.log10().floor()).clamp(0.0, 9.0) as usize
        };
        let show = |cell: &Cell| match cell {
            Cell::Number(number) if number.abs() < 0.5 * 0.1_f64.powi(decimals as i32) => {
                format!("{:.decimals$}", 0.0)
            }
            Cell::Number(number) => format!("{number:.decimals$}"),
            Cell::Text(text) => printable(text),
            Cell::Empty => "-".into(),
        };
        self.cells.iter().map(show).collect()
    }
}

/// Columns of equal length. It displays aligned, with the units under the headings.
#[derive(Debug, Default)]
pub(super) struct Table(Vec<Column>);

impl Table {
    /// Adds a column. People see its largest number to `figures` significant figures.
    pub(super) fn column(
        mut self,
        heading: &'static str,
        unit: &'static str,
        figures: usize,
        cells: impl IntoIterator<Item = impl Into<Cell>>,
    ) -> Self {
        self.0.push(Column {
            heading,
            unit,
            figures,
            cells: cells.into_iter().map(Into::into).collect(),
        });
        self
    }

    fn rows(&self) -> usize {
        self.0.iter().map(|column| column.cells.len()).min().unwrap_or(0)
    }

    /// The table as CSV. Headings are the plain names, with a unit in brackets.
    pub(super) fn to_csv(&self) -> String {
        let heading = |column: &Column| match column.unit {
            "" => column.heading.to_owned(),
            unit => format!("{} ({unit})", column.heading),
        };
        let field = |cell: &Cell| match cell {
            Cell::Number(number) => rounded(*number, 9),
            Cell::Text(text) => csv_field(text),
            Cell::Empty => String::new(),
        };
        let mut lines = vec![self.0.iter().map(heading).collect::<Vec<_>>().join(",")];
        for row in 0..self.rows() {
            lines.push(
                self.0.iter().map(|column| field(&column.cells[row])).collect::<Vec<_>>().join(","),
            );
        }
        lines.join("\n") + "\n"
    }
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut lines = vec![String::new(); self.rows() + 2];
        for column in &self.0 {
            let mut texts = vec![column.heading.to_owned(), column.unit.to_owned()];
            texts.extend(column.shown());
            let width = texts.iter().map(|text| text.chars().count()).max().unwrap_or(0);
            let is_text = column.cells.iter().any(|cell| matches!(cell, Cell::Text(_)));
            for (line, text) in lines.iter_mut().zip(texts) {
                *line += &if is_text {
                    format!("{text:<width$}  ")
                } else {
                    format!("{text:>width$}  ")
                };
            }
        }
        writeln!(f, "{BOLD}{}{BOLD:#}", lines[0].trim_end())?;
        if !lines[1].trim().is_empty() {
            writeln!(f, "{DIM}{}{DIM:#}", lines[1].trim_end())?;
        }
        lines[2..].iter().try_for_each(|line| writeln!(f, "{}", line.trim_end()))
    }
}

/// Labelled facts, one a line, with the values aligned.
pub(super) fn facts<'a>(facts: impl IntoIterator<Item = (&'a str, String)>) -> String {
    let facts: Vec<_> = facts.into_iter().collect();
    let width = facts.iter().map(|fact| fact.0.chars().count()).max().unwrap_or(0);
    facts
        .iter()
        .map(|(label, value)| format!("{BOLD}{label:width$}{BOLD:#}  {}\n", printable(value)))
        .collect()
}

/// A fact for each table that was read.
pub(super) fn tables_read(
    tables: &[crate::TableRead],
) -> impl Iterator<Item = (&'static str, String)> {
    tables.iter().map(|table| ("read", table.to_string()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn columns_line_up_under_their_units() {
        let table = Table::default().column("name", "", 0, ["a", "long one"]).column(
            "r",
            "m",
            3,
            [Some(-1e-5), Some(12.34)],
        );
        let shown = anstream::adapter::strip_str(&table.to_string()).to_string();
        assert_eq!(shown, "name         r\n             m\na          0.0\nlong one  12.3\n");
    }
}
