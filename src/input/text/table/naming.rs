//! The columns that a user names, and the account of those that were used.

use super::choose::Place;
use super::{Block, Column, Table};
use crate::input::text::field::Field;
use crate::input::text::layout::Layout;
use crate::input::text::named::Named;
use crate::input::text::{Line, Sheet};
use crate::{ColumnRead, Error, Result, TableRead};

/// What a user says of a table's columns, and where it can be said.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Naming<'a> {
    /// A design's key, or an argument. It is empty if the columns cannot be named.
    pub(crate) key: &'a str,
    /// Each is `QUANTITY = COLUMN`.
    pub(crate) entries: &'a [String],
    /// Quantities that a reader finds by itself, unless they are named.
    pub(crate) more: &'a [Field],
}

impl Naming<'_> {
    /// How to name the column of `quantity`, as the end of a remedy.
    pub(crate) fn offer(key: &str, quantity: &str) -> String {
        format!("or name its column in {key}, as \"{quantity} = HEADING (UNIT)\"")
    }

    pub(super) fn parsed(&self, fields: &[Field]) -> Result<Vec<Named>> {
        Named::all(self.entries, &[fields, self.more].concat())
    }
}

/// The line that has all headings which the user names. `None` if there are only numbers.
pub(super) fn layout(sheet: &Sheet, named: &[Named]) -> Option<Layout> {
    let headed: Vec<&Named> = named.iter().filter(|one| one.number().is_none()).collect();
    let has_all = |cells: &[String]| {
        cells.len() >= named.len() && headed.iter().all(|one| !one.among(cells).0.is_empty())
    };
    // A title may hold the same words, but it is not parted as the rows are.
    let width = Layout::by_numbers(sheet).map_or(0, |rows| rows.headings.len());
    let of_width = Layout::by_test(sheet, |cells| cells.len() == width && has_all(cells));
    of_width.or_else(|| Layout::by_test(sheet, has_all)).filter(|_| !headed.is_empty())
}

impl Table {
    /// The named columns under a row of headings, each with its field and the user's unit.
    pub(super) fn named_under(&self, headings: &[String]) -> Vec<(&Field, usize, &str)> {
        let any_width = u16::MAX.into();
        let found = self.named.iter().filter_map(|one| {
            let (index, unit) = one.find(headings, any_width, self.sheet.skipped).ok()?;
            Some((&one.field, index, unit))
        });
        found.collect()
    }

    /// Refuses a name that fits no column, and two names for one column.
    pub(super) fn check_named(&self) -> Result<()> {
        let mut taken = Vec::new();
        for one in &self.named {
            let found = one.find(self.headings(), self.width(), self.sheet.skipped);
            let (index, _) = found.map_err(|error| self.block_error(&self.blocks[0], error))?;
            if taken.contains(&index) {
                let cause = format!("column {} is named twice", self.number_of(index));
                return Err(self.heading_error(cause, "give each quantity a column of its own"));
            }
            taken.push(index);
        }
        Ok(())
    }

    /// The place of the column that the user names as `field`.
    pub(crate) fn named_as(&self, field: &Field) -> Option<usize> {
        self.named_under(self.headings()).iter().find(|one| one.0 == field).map(|one| one.1)
    }

    pub(super) fn named_place(&self, block: &Block, field: &Field) -> Option<Place> {
        let named = self.named_under(&block.headings);
        let &(_, index, unit) = named.iter().find(|one| one.0 == field)?;
        Some(match unit {
            "" => self.place_at(block, index, field),
            unit => Place { index, unit: unit.into(), power: None, has_twin: false },
        })
    }

    /// Adds the way to name a column to a refusal for want of one.
    pub(super) fn offering(error: Error, key: &str, field: &Field) -> Error {
        if key.is_empty() { error } else { error.hint(&Naming::offer(key, field.names[0])) }
    }

    /// A column's heading, or its number if it has none.
    pub(crate) fn label(&self, index: usize) -> String {
        let heading = self.headings().get(index).filter(|heading| !heading.is_empty());
        heading.cloned().unwrap_or_else(|| self.number_of(index).to_string())
    }

    /// A column's number as a user counts it, from 1 at the sheet's left edge.
    pub(crate) fn number_of(&self, index: usize) -> usize {
        index + self.sheet.skipped + 1
    }

    /// What an answer says of this table.
    pub(crate) fn account(&self, rows: usize, columns: Vec<ColumnRead>) -> TableRead {
        self.sheet.account(&self.path, rows, columns)
    }

    /// The wanted columns that stand at one of these places.
    pub(crate) fn columns_at(&self, places: &[usize]) -> Vec<Column<'_>> {
        let all = self.fields.iter().filter_map(|field| self.column(field).ok().flatten());
        all.filter(|column| places.contains(&column.index())).collect()
    }

    /// The sheet, with a row of headings in which only the wanted quantities have names.
    pub(crate) fn with_plain_headings(&self) -> Sheet {
        let mut cells = vec!["other".to_owned(); self.width()];
        for column in self.columns_at(&(0..cells.len()).collect::<Vec<_>>()) {
            let ColumnRead { quantity, unit, .. } = column.account();
            cells[column.index()] =
                if column.unit().is_empty() { quantity } else { format!("{quantity} ({unit})") };
        }
        let plain = cells.join(&self.separator.written().to_string());
        let replaces = !self.headings().is_empty();
        let at = if replaces { self.blocks[0].line } else { self.rows[0].line };
        self.sheet.with_lines(self.sheet.lines().flat_map(|line| {
            let is_place = line.number == at;
            let kept = (!(is_place && replaces)).then_some(line);
            is_place.then(|| Line::of(&plain)).into_iter().chain(kept)
        }))
    }
}
