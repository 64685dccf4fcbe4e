//! Columns that a user has named, as in `chord = Largura (mm)` or `speed = 3`.

use super::field::Field;
use super::heading::{plain_name, split_unit, words};
use super::listed;
use crate::base::units::Dimension;
use crate::{Error, Result};

/// A quantity, and where the user says that it stands.
#[derive(Clone, Debug)]
pub(super) struct Named {
    pub(super) field: Field,
    /// A heading or a column's number, and perhaps a unit in brackets.
    place: String,
}

impl Named {
    /// Reads each `QUANTITY = COLUMN`, for a table that has these `fields`.
    pub(super) fn all(entries: &[String], fields: &[Field]) -> Result<Vec<Self>> {
        let mut all: Vec<Self> = Vec::new();
        for entry in entries {
            let Some((quantity, place)) = entry.split_once('=').filter(|e| !e.1.trim().is_empty())
            else {
                let example = fields[0].names[0];
                let remedy =
                    format!("write it as \"{example} = HEADING (UNIT)\" or \"{example} = 2\"");
                return Err(Error::input(format!("\"{entry}\" names no column"), remedy));
            };
            let said = words(quantity);
            let ranked = fields.iter().filter_map(|field| Some((field.rank(&said)?, field)));
            let Some((_, &field)) = ranked.min_by_key(|one| one.0) else {
                let known: Vec<_> = fields.iter().map(|field| field.names[0]).collect();
                let cause = format!("this table has no quantity \"{}\"", quantity.trim());
                return Err(Error::input(cause, format!("use one of: {}", known.join(", "))));
            };
            if all.iter().any(|earlier| earlier.field == field) {
                let cause = format!("two columns are named as {}", field.names[0]);
                return Err(Error::input(cause, "keep one of them"));
            }
            all.push(Self { field, place: place.trim().into() });
        }
        Ok(all)
    }

    /// Counted from 1, if the column is given by its number.
    pub(super) fn number(&self) -> Option<usize> {
        split_unit(&self.place).0.parse().ok()
    }

    /// The columns that have this heading, and the unit that the user adds to it.
    pub(super) fn among(&self, headings: &[String]) -> (Vec<usize>, &str) {
        let (name, unit) = split_unit(&self.place);
        let matching = |test: &dyn Fn(&str) -> bool| -> Vec<usize> {
            (0..headings.len()).filter(|&index| test(&headings[index])).collect()
        };
        let is_like = |heading: &str| {
            let plain = plain_name(name);
            !plain.is_empty() && [heading, split_unit(heading).0].map(plain_name).contains(&plain)
        };
        let is_unit = self.field.convert(1.0, unit).is_some();
        let tries = [
            (matching(&|heading| heading == self.place), if is_unit { unit } else { "" }),
            (matching(&|heading| heading == name), unit),
            (matching(&is_like), unit),
        ];
        tries.into_iter().find(|found| !found.0.is_empty()).unwrap_or((Vec::new(), unit))
    }

    /// The column's place in a table of this `width`, and the user's unit. The sheet has `skipped`
    /// empty columns at its left.
    pub(super) fn find(
        &self,
        headings: &[String],
        width: usize,
        skipped: usize,
    ) -> Result<(usize, &str)> {
        let (found, unit) = self.among(headings);
        let name = split_unit(&self.place).0;
        if self.field.convert(1.0, unit).is_none() {
            let units = self.field.dimension.map(Dimension::unit_names).unwrap_or_default();
            let cause = format!("\"{unit}\" is not a unit of {}", self.field.names[0]);
            return Err(Error::input(cause, format!("use one of: {units}")));
        }
        let (cause, remedy) = match (&found[..], self.number()) {
            ([index], _) => return Ok((*index, unit)),
            ([], Some(number)) if (skipped + 1..=skipped + width).contains(&number) => {
                return Ok((number - skipped - 1, unit));
            }
            ([], Some(number)) => (
                format!("the table has no column {number}"),
                format!("give a number from {} to {}", skipped + 1, skipped + width),
            ),
            ([], None) if headings.is_empty() => {
                (format!("no column is headed \"{name}\""), "give the column's number".into())
            }
            ([], None) => (
                format!("no column is headed \"{name}\""),
                format!("give its number, or one of {}", listed(headings)),
            ),
            _ => (format!("several columns are headed \"{name}\""), "give its number".into()),
        };
        Err(Error::input(cause, remedy))
    }
}
