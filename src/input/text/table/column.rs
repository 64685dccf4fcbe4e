//! A field's cells, as numbers in its base unit.

use super::Block;
use super::choose::Place;
use super::{Row, Table};
use crate::ColumnRead;
use crate::base::units::Dimension;
use crate::input::text::factor;
use crate::input::text::field::Field;
use crate::input::text::heading::{brackets, split_unit};
use crate::input::text::number::{Mark, is_failure, is_missing, is_placeholder, number, parse};
use crate::input::text::separator::{uncommented, unguarded};
use crate::input::text::stated::Stated;
use crate::input::text::{Cell, uncalculated, unflagged};
use crate::{Error, Result};
use std::borrow::Cow;

/// The decimal mark is sought in so many rows.
const MARK_ROWS: usize = 200_000;

/// One field's place and unit in a [`Table`].
#[derive(Clone, Debug)]
pub(crate) struct Column<'a> {
    table: &'a Table,
    field: Field,
    /// One for each block of the table. At least one is there.
    parts: Vec<Option<Part>>,
    /// The decimal mark that this column's own numbers show.
    mark: Option<Mark>,
}

#[derive(Clone, Debug)]
struct Part {
    index: usize,
    unit: String,
    /// The unit's 0 and its size, in the base unit.
    zero: f64,
    size: f64,
}

impl Part {
    fn new(field: &Field, index: usize, unit: &str) -> Option<Self> {
        let zero = field.convert(0.0, unit)?;
        Some(Self { index, unit: unit.into(), zero, size: field.convert(1.0, unit)? - zero })
    }
}

impl Table {
    /// The column of `field`, if the table has one. Its unit must be known.
    pub(crate) fn column(&self, field: &Field) -> Result<Option<Column<'_>>> {
        let known = self.fields.iter().position(|known| known == field);
        let place = |block: usize| match known {
            Some(at) => self.blocks[block].places[at].clone(),
            None => self.choose(block, &[*field]).0.pop().flatten(),
        };
        let places: Vec<_> = (0..self.blocks.len()).map(place).collect();
        places.iter().any(Option::is_some).then(|| self.column_in(field, places)).transpose()
    }

    /// The column of `field`, or an error that lists its names.
    pub(crate) fn required(&self, field: &Field) -> Result<Column<'_>> {
        self.column(field)?.ok_or_else(|| {
            let names = field.names[..field.names.len().min(5)].join(", ");
            let cause = format!("no column is headed {}", field.names[0]);
            let error = self.heading_error(cause, format!("head it with one of: {names}"));
            Self::offering(error, &self.key, field)
        })
    }

    /// The column at `index`, whatever its heading, in the unit that the file gives it.
    pub(crate) fn column_at(&self, index: usize, field: &Field) -> Result<Column<'_>> {
        let place = |block: &Block| {
            let named = self.named_place(block, field).filter(|place| place.index == index);
            named.or_else(|| Some(self.place_at(block, index, field)))
        };
        self.column_in(field, self.blocks.iter().map(place).collect())
    }

    pub(super) fn place_at(&self, block: &Block, index: usize, field: &Field) -> Place {
        let heading = block.headings.get(index).map_or("", String::as_str);
        let below = self.unit_below(block, index);
        let (plain, power) = factor::split(heading).unzip();
        let heading = plain.as_deref().unwrap_or(heading);
        let (_, mut units) = brackets(heading);
        units.extend([
            below,
            heading.rsplit([' ', '_']).next().filter(|end| *end != heading).unwrap_or(""),
        ]);
        let is_own = |unit: &&str| !unit.is_empty() && field.convert(1.0, unit).is_some();
        let stated = || Stated::unit_of(&block.stated, field, &self.fields);
        let unit = units.into_iter().find(is_own).or_else(stated);
        let unit = unit.unwrap_or(if below.is_empty() { split_unit(heading).1 } else { below });
        let unit = if field.dimension.is_some() { unit } else { "" };
        Place { index, unit: unit.into(), power, has_twin: false }
    }

    fn column_in(&self, field: &Field, places: Vec<Option<Place>>) -> Result<Column<'_>> {
        let name = field.names[0];
        let part = |Place { index, unit, power, has_twin }: Place| {
            // "rpm (x1000)" is to be multiplied, and "torque x1000" has been.
            if power.is_some_and(|power| power > 0) && field.dimension.is_some() {
                let cause =
                    format!("the heading of {name} has a factor, which may multiply or divide");
                return Err(Error::input(cause, "give a unit in its place, as in `torque (mNm)`"));
            }
            if has_twin {
                let cause = format!("two columns are headed {name}");
                return Err(Error::input(cause, "rename or remove one"));
            }
            let scaled =
                |part: Part| Part { size: part.size * 10_f64.powi(power.unwrap_or(0)), ..part };
            Part::new(field, index, &unit).map(scaled).ok_or_else(|| {
                let units = field.dimension.map(Dimension::unit_names).unwrap_or_default();
                let cause = format!("\"{unit}\" is not a unit of {name}");
                Error::input(cause, format!("use one of: {units}"))
            })
        };
        let parts = places.into_iter().zip(&self.blocks).map(|(place, block)| {
            place.map(part).transpose().map_err(|error| self.block_error(block, error))
        });
        let parts = parts.collect::<Result<_>>()?;
        let mut column = Column { table: self, field: *field, parts, mark: None };
        column.mark = agreed_mark(self.rows.iter().take(MARK_ROWS).map(|row| column.cell(row)));
        Ok(column)
    }

    /// The mark that all the wanted numbers show.
    pub(super) fn file_mark(&self) -> Option<Mark> {
        agreed_mark(
            self.rows
                .iter()
                .take(MARK_ROWS)
                .flat_map(|row| self.numeric_places(row).map(move |index| self.cell(row, index))),
        )
    }

    /// Where the wanted numbers of a row stand.
    pub(super) fn numeric_places(&self, row: &Row) -> impl Iterator<Item = usize> + Clone {
        let places = self.blocks[row.block].places.iter().zip(&self.fields);
        let numeric = places.filter(|(_, field)| field.dimension.is_some());
        numeric.filter_map(|(place, _)| Some(place.as_ref()?.index))
    }
}

impl<'a> Column<'a> {
    fn first(&self) -> (usize, &Part) {
        let mut parts = self.parts.iter().enumerate();
        parts.find_map(|(block, part)| Some((block, part.as_ref()?))).expect("one part is there")
    }

    /// The unit that the file gives, as written. Empty if there is none.
    pub(crate) fn unit(&self) -> &str {
        &self.first().1.unit
    }

    /// What an answer says of it. A bare number is taken in the base unit.
    pub(crate) fn account(&self) -> ColumnRead {
        let assumed = self.field.dimension.map_or("", Dimension::base_unit);
        let unit = if self.unit().is_empty() { assumed } else { self.unit() };
        let heading = match self.heading() {
            "" => &self.table.label(self.index()),
            heading => heading,
        };
        ColumnRead::new(self.field.names[0], heading, unit)
    }

    /// The size of that unit in the base unit.
    pub(crate) fn unit_size(&self) -> f64 {
        self.first().1.size
    }

    /// As written. Empty if there is none.
    pub(crate) fn heading(&self) -> &'a str {
        let (block, part) = self.first();
        self.table.blocks[block].headings.get(part.index).map_or("", String::as_str)
    }

    /// Its place under the first headings that have it, counted from 0.
    pub(crate) fn index(&self) -> usize {
        self.first().1.index
    }

    /// Whether the headings above this row have the column.
    pub(crate) fn serves(&self, row: &Row) -> bool {
        self.parts[row.block].is_some()
    }

    /// Whether this row's cell is a share, under a heading in per cent.
    pub(crate) fn is_per_cent(&self, row: &Row) -> bool {
        self.parts[row.block].as_ref().is_some_and(|part| part.unit == "%")
            || self.cell(row).ends_with('%')
    }

    /// The same column, in `unit` where the file gives it none.
    pub(crate) fn assuming(self, unit: &str) -> Self {
        self.with_units(|_| unit)
    }

    /// The same column, in the unit of `other` where the file gives it none.
    pub(crate) fn like(self, other: &Self) -> Self {
        self.with_units(|block| other.parts[block].as_ref().map_or("", |part| &part.unit))
    }

    fn with_units<'u>(mut self, unit: impl Fn(usize) -> &'u str) -> Self {
        for (block, part) in self.parts.iter_mut().enumerate() {
            if let Some(bare) = part.as_mut().filter(|part| part.unit.is_empty())
                && let Some(given) = Part::new(&self.field, bare.index, unit(block))
            {
                *bare = Part { size: given.size * bare.size, ..given };
            }
        }
        self
    }

    fn cell(&self, row: &Row) -> Cell<'a> {
        self.parts[row.block]
            .as_ref()
            .map(|part| self.table.cell(row, part.index))
            .unwrap_or_default()
    }

    pub(crate) fn text(&self, row: &Row) -> Cow<'a, str> {
        match self.cell(row).text {
            Cow::Borrowed(cell) => unguarded(cell).into(),
            Cow::Owned(cell) => unguarded(&cell).to_owned().into(),
        }
    }

    /// The cell in its dimension's base unit. A blank is an error.
    pub(crate) fn number(&self, row: &Row) -> Result<f64> {
        self.optional(row)?.ok_or_else(|| {
            let cause = format!("{} has no value", self.field.names[0]);
            self.table.error(row, cause, "fill it in, or remove the row")
        })
    }

    /// The cell in its dimension's base unit, or `None` if it is blank or says so, as `n/a` does.
    pub(crate) fn optional(&self, row: &Row) -> Result<Option<f64>> {
        self.value(row, false)
    }

    /// As [`optional`](Self::optional), for an instrument: `ERR`, `Ice` and −9999 are `None` too.
    pub(crate) fn reading(&self, row: &Row) -> Result<Option<f64>> {
        self.value(row, true)
    }

    fn value(&self, row: &Row, may_fail: bool) -> Result<Option<f64>> {
        let (Some(part), cell) = (&self.parts[row.block], self.cell(row)) else { return Ok(None) };
        let refuse = |error: Error| {
            let cause = format!("{}: {}", self.field.names[0], error.cause());
            self.table.error(row, cause, error.remedy())
        };
        if cell.is_uncalculated() {
            return Err(self.table.error(row, uncalculated().cause(), uncalculated().remedy()));
        }
        let value = match cell.stored_number() {
            Some(value) => value,
            None => {
                // A remark may follow a row's last cell.
                let text = match uncommented(&cell) {
                    kept if kept.ends_with(' ') && number(kept).is_some() => kept.trim_end(),
                    _ if may_fail => unflagged(&cell),
                    _ => &cell,
                };
                match self.spelt(text).map_err(refuse)? {
                    Some(value) => value,
                    None => return self.with_own_unit(text, may_fail).map_err(refuse),
                }
            }
        };
        match value * part.size + part.zero {
            _ if may_fail && is_placeholder(value) => Ok(None),
            value if value.is_finite() => Ok(Some(value)),
            _ => Err(refuse(Error::input("the number is too large", "check the row"))),
        }
    }

    /// The bare number that `text` spells, if it spells one.
    fn spelt(&self, text: &str) -> Result<Option<f64>> {
        let (point, mark) = (parse(text, Mark::Point), self.mark_for(text));
        if point.is_some() && mark == Some(Mark::Point) {
            return Ok(point);
        }
        match (point, parse(text, Mark::Comma)) {
            (Some(point), Some(comma)) if point != comma && mark.is_none() => Err(Error::input(
                format!("the mark in \"{text}\" may stand for thousands or for decimals"),
                "write the file's numbers with one decimal mark and no grouping",
            )),
            (point, comma) => Ok(comma.or(point)),
        }
    }

    /// A value such as `35 mm` in the base unit, or `None` for a cell that says it has no value.
    fn with_own_unit(&self, text: &str, may_fail: bool) -> Result<Option<f64>> {
        if is_missing(text) || may_fail && (is_failure(text) || !text.contains(char::is_numeric)) {
            return Ok(None);
        }
        let is_share = self.field.takes_shares && text.ends_with('%');
        self.field.dimension.filter(|_| !is_share).unwrap_or(Dimension::Ratio).parse(text).map(Some)
    }

    /// Settles a cell such as 1,667 or 1.667 by the column, and then by the file. If neither
    /// decides, a point is a decimal mark, and so is a comma in a file with semicolons.
    fn mark_for(&self, cell: &str) -> Option<Mark> {
        let has_comma = cell.contains(',');
        match (self.mark, self.table.mark) {
            (Some(mark), _) => Some(mark),
            (None, Some(Mark::Comma)) => has_comma.then_some(Mark::Comma),
            (None, Some(Mark::Point)) => Some(Mark::Point),
            (None, None) if !has_comma => Some(Mark::Point),
            (None, None) => {
                self.table.sheet.suggests_commas(self.table.separator).then_some(Mark::Comma)
            }
        }
    }
}

fn agreed_mark<'a>(cells: impl Iterator<Item = Cell<'a>>) -> Option<Mark> {
    let mut shown = cells.filter_map(|cell| cell.mark()).take(1000);
    let first = shown.next()?;
    shown.all(|mark| mark == first).then_some(first)
}
