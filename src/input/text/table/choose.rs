//! Which column serves each field, by its heading, its unit and its values together.

use super::Block;
use super::{Row, Table};
use crate::base::diagnostic::Code;
use crate::input::text::Cell;
use crate::input::text::field::{Field, Fit, weight};
use crate::input::text::number::is_missing;
use crate::input::text::stated::Stated;
use std::cmp::Reverse;

/// The rows of a block by which its columns are judged.
const SAMPLE: usize = 64;

/// A field's column under one row of headings.
#[derive(Clone, Debug)]
pub(super) struct Place {
    pub(super) index: usize,
    /// As written, and perhaps not one of the field's.
    pub(super) unit: String,
    /// Of a factor of ten in the heading.
    pub(super) power: Option<i32>,
    /// Whether a column with other values has the same heading.
    pub(super) has_twin: bool,
}

struct Candidate {
    field: usize,
    index: usize,
    fit: Fit,
}

/// What the user should know of a choice: the column's heading, a code, a cause and a remedy.
type Note = (String, Code, String, &'static str);

impl Table {
    pub(super) fn choose_columns(&mut self) {
        for block in 0..self.blocks.len() {
            let (mut places, mut notes) = self.choose(block, &self.fields);
            for (at, (field, place)) in self.fields.iter().zip(&mut places).enumerate() {
                let is_bare =
                    |place: &&mut Place| place.unit.is_empty() && field.dimension.is_some();
                let Some(place) = place.as_mut().filter(is_bare) else { continue };
                let stated = Stated::unit_of(&self.blocks[block].stated, field, &self.fields);
                let earlier =
                    self.blocks[..block].last().and_then(|above| above.places[at].as_ref());
                let (unit, source) = match (stated, earlier) {
                    (Some(unit), _) => (unit, "as a note in the file says"),
                    (_, Some(earlier)) => (earlier.unit.as_str(), "as under the headings before"),
                    _ => continue,
                };
                place.unit = unit.into();
                if field.convert(1.0, unit).is_some_and(|size| size != 1.0) {
                    let heading = &self.blocks[block].headings[place.index];
                    let cause = format!("\"{heading}\" is taken in {unit}, {source}");
                    notes.push((
                        heading.clone(),
                        Code::Assumed,
                        cause,
                        "give the unit in the column's heading",
                    ));
                }
            }
            self.blocks[block].places = places;
            for (heading, code, cause, remedy) in notes {
                self.note(Some(heading), code, &cause, remedy);
            }
        }
    }

    /// A column's unit in a row of units, or else in its cells' number format.
    pub(super) fn unit_below<'a>(&'a self, block: &'a Block, index: usize) -> &'a str {
        let in_row = block.units.get(index).filter(|unit| !unit.is_empty());
        in_row.or(self.sheet.units.get(&index)).map_or("", String::as_str)
    }

    /// Rows from all over a block.
    pub(super) fn sample(&self, block: usize) -> Vec<&Row> {
        let rows = || self.rows.iter().filter(move |row| row.block == block);
        rows().step_by(rows().count().div_ceil(SAMPLE).max(1)).collect()
    }

    /// Gives out the columns, the surest first. No column serves two fields.
    pub(super) fn choose(&self, block: usize, fields: &[Field]) -> (Vec<Option<Place>>, Vec<Note>) {
        let (sample, block) = (self.sample(block), &self.blocks[block]);
        let mut candidates = Vec::new();
        let named = self.named_under(&block.headings);
        let mut places: Vec<_> = fields.iter().map(|one| self.named_place(block, one)).collect();
        let is_free = |(index, _): &(usize, &String)| named.iter().all(|one| one.1 != *index);
        for (index, heading) in block.headings.iter().enumerate().filter(is_free) {
            let below = self.unit_below(block, index);
            for (at, field) in fields.iter().enumerate().filter(|(at, _)| places[*at].is_none()) {
                let Some(mut fit) = field.fit(heading, below) else { continue };
                let is_named = fit.by_name >= weight::QUALIFIED || fit.score == 0;
                let (is_of_kind, is_usual) = self.judge(&sample, index, field, &fit.unit);
                if !is_usual && fit.score > 0 {
                    fit.score = (fit.score - weight::UNIT).max(1);
                }
                // A unit of another quantity is an error only under the field's own name.
                let is_foreign = fit.score == 0 && fit.by_name < weight::QUALIFIED;
                if (is_named || is_of_kind) && !is_foreign {
                    candidates.push(Candidate { field: at, index, fit });
                }
            }
        }
        candidates.sort_by_key(|one| (Reverse(one.fit.score), one.fit.rank, one.field, one.index));
        let mut chosen: Vec<&Candidate> = Vec::new();
        for one in &candidates {
            if chosen.iter().all(|other| other.field != one.field && other.index != one.index) {
                chosen.push(one);
            }
        }

        let mut notes = Vec::new();
        for one in &chosen {
            let (name, heading) = (fields[one.field].names[0], &block.headings[one.index]);
            let is_rival = |other: &&Candidate| {
                other.field == one.field
                    && other.fit.score >= one.fit.score.min(weight::PART)
                    && chosen.iter().all(|taken| taken.index != other.index)
                    && !self.agree(&sample, &fields[one.field], [one, other])
            };
            let rival = candidates.iter().find(is_rival);
            if let Some(rival) = rival {
                let rival = &block.headings[rival.index];
                let cause = format!(
                    "the column \"{heading}\" is taken as {name}, and \"{rival}\" is not used"
                );
                notes.push((
                    heading.clone(),
                    Code::LeftOut,
                    cause,
                    "if that is wrong, rename or remove one of them",
                ));
            } else if one.fit.by_name == 0
                || one.fit.by_name == weight::PART && one.fit.unit.is_empty()
            {
                let cause = format!("the column \"{heading}\" is taken as {name}");
                notes.push((
                    heading.clone(),
                    Code::Assumed,
                    cause,
                    "head each column with its quantity and its unit",
                ));
            }
            let has_twin = rival.is_some_and(|rival| {
                rival.fit == one.fit && block.headings[rival.index].eq_ignore_ascii_case(heading)
            });
            places[one.field] = Some(Place {
                index: one.index,
                unit: one.fit.unit.clone(),
                power: one.fit.power,
                has_twin,
            });
        }
        (places, notes)
    }

    /// Whether a column holds the field's kind of cell, and mostly of its usual size.
    fn judge(&self, sample: &[&Row], index: usize, field: &Field, unit: &str) -> (bool, bool) {
        let cells = sample.iter().map(|row| self.cell(row, index)).filter(|cell| !is_missing(cell));
        let cells: Vec<_> = cells.collect();
        let Some(dimension) = field.dimension else {
            let is_text = cells.iter().any(|cell| cell.number().is_none());
            return (is_text, is_text);
        };
        let value = |cell: &Cell| match cell.number() {
            Some(value) => Some(field.convert(value, unit).unwrap_or(value)),
            None => dimension.parse(cell).ok(),
        };
        let values: Vec<f64> = cells.iter().filter_map(value).collect();
        let (least, most) = field.usual;
        let usual = values.iter().filter(|value| (least..=most).contains(*value)).count();
        (!values.is_empty(), 2 * usual > values.len())
    }

    /// Whether two columns say the same, as one in rpm and one in rad/s may.
    fn agree(&self, sample: &[&Row], field: &Field, pair: [&Candidate; 2]) -> bool {
        sample.iter().all(|row| {
            let cells = pair.map(|one| self.cell(row, one.index));
            match [0, 1].map(|i| field.convert(cells[i].number()?, &pair[i].fit.unit)) {
                [Some(a), Some(b)] => (a - b).abs() <= 5e-3 * a.abs(),
                _ => cells[0] == cells[1],
            }
        })
    }

    /// The places and the headings of the first block's columns that hold something, and serve no
    /// field.
    pub(crate) fn unused(&self) -> Vec<(usize, &str)> {
        let (sample, block) = (self.sample(0), &self.blocks[0]);
        let is_unused = |&index: &usize| {
            block.places.iter().flatten().all(|place| place.index != index)
                && sample.iter().any(|row| !is_missing(&self.cell(row, index)))
        };
        let heading = |index: usize| block.headings.get(index).map_or("", String::as_str);
        (0..self.width()).filter(is_unused).map(|index| (index, heading(index))).collect()
    }
}
