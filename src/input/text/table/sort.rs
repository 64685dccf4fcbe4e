//! Sorts a table's lines into rows, headings, units and prose.

use super::{Block, Row, Table, summary};
use crate::base::units::Dimension;
use crate::input::text::field::weight;
use crate::input::text::layout::{LONGEST_LINE, Layout, count_named, is_rule, unit_in, units_in};
use crate::input::text::number::{is_failure, is_missing, number};
use crate::input::text::separator::Separator;
use crate::input::text::stated::Stated;
use crate::input::text::{Cell, Line};
use crate::{Error, Result};

const MOST_BLOCKS: usize = 200;
/// So many cells of prose are searched for headings and units, so that no file can take long.
const MOST_SEARCHED: usize = 20_000;

#[derive(Default)]
pub(super) struct Sorted {
    /// At least one, and none without rows.
    pub(super) blocks: Vec<Block>,
    pub(super) rows: Vec<Row>,
    /// The rows that are labelled like a total or a mean, or follow a blank line.
    pub(super) labelled: Vec<usize>,
    /// Lines that may hold data, but not this table's.
    pub(super) strays: Vec<usize>,
}

struct Sorter<'a> {
    table: &'a Table,
    found: Sorted,
    /// The headings in force, and their place in `found.blocks` once a row stands under them.
    block: Block,
    index: Option<usize>,
    /// Which of their columns may be a wanted number's.
    numeric: Vec<bool>,
    /// How many fields new headings must name.
    least_named: usize,
    expects_units: bool,
    follows_blank: bool,
    /// Under the headings of some other table.
    is_elsewhere: bool,
    /// Whether `#1` is a row's label, and no remark.
    counts_with_marks: bool,
    budget: usize,
}

pub(super) fn sort(table: &Table, layout: Layout, most_rows: usize) -> Result<Sorted> {
    let mut sorter = Sorter {
        table,
        found: Sorted::default(),
        block: Block::default(),
        index: None,
        numeric: Vec::new(),
        least_named: layout.named.clamp(1, 2),
        expects_units: false,
        follows_blank: false,
        is_elsewhere: false,
        counts_with_marks: false,
        budget: MOST_SEARCHED,
    };
    let sheet = &table.sheet;
    let above = || sheet.lines().take_while(|line| line.number < layout.line);
    let own = sheet.lines().find(|line| line.number >= layout.line);
    let own = own.unwrap_or_default();
    sorter.block.stated = above().flat_map(|line| Stated::all_in(line.text)).collect();
    if layout.headings.is_empty() {
        sorter.block.stated.extend(Stated::all_in(own.text));
    }
    sorter.head(own, layout.headings);
    let strays = above().filter(|line| !line.is_remark() && sorter.is_full_row(line));
    sorter.found.strays = strays.map(|line| line.number).collect();

    let below = || sheet.lines().skip_while(|line| line.number <= layout.line);
    let mut opening = below().take(50).filter(|line| sorter.is_full_row(line)).peekable();
    sorter.counts_with_marks = opening.peek().is_some()
        && opening.all(|line| line.text.starts_with('#'))
        && !sorter.is_numeric(0);
    let mut cells = Vec::new();
    for line in below() {
        if line.text.len() > LONGEST_LINE {
            let cause = format!("this line is longer than {LONGEST_LINE} characters");
            return Err(sorter.error(line, cause, "put each row on a line of its own"));
        }
        cells.clear();
        cells.extend(line.cells(table.separator));
        sorter.take(line, &cells)?;
        if sorter.found.rows.len() > most_rows {
            let cause = format!("the table has more than {most_rows} rows");
            return Err(sorter.error(line, cause, "thin them out or average them"));
        }
    }
    let Sorter { mut found, block, index, .. } = sorter;
    if found.rows.is_empty() {
        let error = Error::input("there are no numbers under these headings", "add the rows");
        return Err(table.block_error(&block, error));
    }
    // A note under the table applies to all its rows, unless a note above says otherwise.
    for above in found.blocks.iter_mut().filter(|_| index.is_none()) {
        above.stated.splice(..0, block.stated.iter().cloned());
    }
    Ok(found)
}

impl Sorter<'_> {
    fn take(&mut self, line: Line, cells: &[Cell]) -> Result<()> {
        if cells.iter().all(|cell| cell.is_empty()) {
            self.follows_blank = true;
            return Ok(());
        }
        let is_remark = line.is_remark() && !(self.counts_with_marks && self.is_full_row(&line));
        if !is_remark && self.is_row(cells) {
            self.take_row(line, cells)?;
        } else if !is_rule(cells) {
            self.take_words(line, is_remark);
        }
        self.follows_blank = false;
        Ok(())
    }

    fn is_numeric(&self, index: usize) -> bool {
        self.numeric.is_empty() || self.numeric.get(index) == Some(&true)
    }

    fn is_full_row(&self, line: &Line) -> bool {
        let cells: Vec<_> = line.cells(self.table.separator).collect();
        let is_number = |index: usize| cells.get(index).and_then(Cell::number).is_some();
        let mut wanted = (0..self.numeric.len()).filter(|&index| self.numeric[index]);
        cells.len() == self.numeric.len() && wanted.clone().count() > 1 && wanted.all(is_number)
    }

    /// Whether these cells are a row: they hold a wanted number, or a mark of a failed reading.
    fn is_row(&self, cells: &[Cell]) -> bool {
        let those = |numeric: bool| {
            let cells = cells.iter().enumerate();
            cells.filter(move |(index, _)| self.is_numeric(*index) == numeric).map(|(_, cell)| cell)
        };
        let is_loose = self.table.separator.is_blank_space() && cells.len() != self.numeric.len();
        if those(true).any(|cell| cell.number().is_some()) {
            let words = those(true).filter(|cell| cell.starts_with(char::is_alphabetic)).count();
            let is_prose = is_loose && 2 * words > those(true).count();
            // A unit of 1 is no reading.
            let is_units = self.expects_units
                && words > 0
                && !units_in(&cells.iter().map(|cell| cell.to_string()).collect::<Vec<_>>())
                    .is_empty()
                && cells.iter().all(|cell| cell.text == "1" || cell.number().is_none());
            return !is_prose && !is_units;
        }
        let is_quantity = |cell: &str| {
            cell.contains(char::is_numeric)
                && !cell.starts_with("1/")
                && Dimension::ALL.iter().any(|dimension| dimension.parse(cell).is_ok())
        };
        let is_gap = |cell: &Cell| is_missing(cell) || is_failure(cell);
        // A time or a count, unlike the heading `01_00060`, the unit `1/min` or `3 runs failed`.
        let is_stamp = |cell: &Cell| {
            let digits = cell.bytes().filter(u8::is_ascii_digit).count();
            digits > cell.chars().filter(|c| c.is_alphabetic()).count() && !cell.contains('_')
        };
        let is_dashes = self.expects_units && those(true).all(|cell| unit_in(cell).is_empty());
        let has_gaps = those(true).all(is_gap) && those(true).any(|cell| !cell.is_empty());
        let is_stamped = match those(false).next() {
            Some(_) => !is_loose && those(false).any(is_stamp),
            None => cells.len() > 1 && is_stamp(&cells[0]),
        };
        let has_failed = has_gaps && !is_dashes || is_stamped;
        !is_rule(cells) && (has_failed || those(true).any(|cell| is_quantity(cell)))
    }

    fn take_row(&mut self, line: Line, cells: &[Cell]) -> Result<()> {
        if self.is_elsewhere {
            self.found.strays.push(line.number);
            return Ok(());
        }
        let width = self.block.headings.len();
        let separator = self.table.separator;
        let may_shift = separator == Separator::Character(',') || separator.is_blank_space();
        if may_shift && width > 0 && cells.iter().skip(width).any(|cell| cell.number().is_some()) {
            let cause = format!("this row has {} cells under {width} headings", cells.len());
            let remedy = "give each column a heading; with decimal commas, separate the cells by \
                          semicolons";
            return Err(self.error(line, cause, remedy));
        }
        let block = match self.index {
            Some(index) => index,
            None => self.enter(line)?,
        };
        if self.follows_blank || cells.iter().any(|cell| summary::is_label(cell)) {
            self.found.labelled.push(self.found.rows.len());
        }
        let span = line.start as u32..(line.start + line.text.len()) as u32;
        self.found.rows.push(Row { line: line.number, block, span });
        (self.index, self.expects_units) = (Some(block), false);
        Ok(())
    }

    /// The place of the headings in force among those that were met before.
    fn enter(&mut self, line: Line) -> Result<usize> {
        let Block { headings, units, stated, .. } = &self.block;
        let is_same = |other: &Block| {
            other.headings == *headings && other.units == *units && other.stated == *stated
        };
        if let Some(index) = self.found.blocks.iter().position(is_same) {
            return Ok(index);
        }
        if self.found.blocks.len() == MOST_BLOCKS {
            let cause = format!("the headings or their units change more than {MOST_BLOCKS} times");
            return Err(self.error(line, cause, "keep one row of headings"));
        }
        self.found.blocks.push(self.block.clone());
        Ok(self.found.blocks.len() - 1)
    }

    /// A line without a reading: headings again, units, a note, or something unknown.
    fn take_words(&mut self, line: Line, is_remark: bool) {
        let cells = line.unmarked().headings(self.table.separator);
        if cells == self.block.headings {
            (self.expects_units, self.is_elsewhere) = (true, false);
            return;
        }
        let can_search = self.budget >= cells.len();
        self.budget = self.budget.saturating_sub(cells.len());
        let is_loose = self.table.separator.is_blank_space() || is_remark;
        let is_sentence = is_loose && cells.len() != self.numeric.len();
        let is_text =
            !is_sentence && cells.iter().all(|cell| cell == "1" || number(cell).is_none());
        let wanted = (0..cells.len()).filter(|&i| self.is_numeric(i) && !cells[i].is_empty());
        let has_rows = !self.found.rows.is_empty();
        let is_note = is_remark || is_sentence || wanted.count() < 2 || !has_rows && is_text;

        if can_search
            && is_text
            && let Some(units) = self.units(&cells)
        {
            self.index = self.index.filter(|_| units == self.block.units);
            (self.block.units, self.expects_units) = (units, false);
        } else if can_search && is_text && has_rows && self.are_headings(&cells) {
            self.head(line, cells);
        } else if is_note {
            for stated in Stated::all_in(if can_search { line.text } else { "" }) {
                self.block.stated.retain(|earlier| *earlier != stated);
                self.block.stated.push(stated);
                self.index = None;
            }
        } else if is_text && self.follows_blank && !cells.iter().any(|cell| is_failure(cell)) {
            self.is_elsewhere = true;
        } else {
            self.found.strays.push(line.number);
        }
    }

    /// New headings name the fields again, or start as the last did: a USGS file's next gauge may
    /// have none of the wanted columns.
    fn are_headings(&self, cells: &[String]) -> bool {
        let is_short = |cell: &String| cell.split_whitespace().count() <= 5;
        let starts_alike = cells.len() > 2
            && !self.is_numeric(0)
            && self.block.headings.get(..2) == Some(&cells[..2]);
        cells.iter().filter(|cell| !cell.is_empty()).count() > 1
            && cells.iter().all(is_short)
            && (starts_alike || count_named(cells, &[], &self.table.fields) >= self.least_named)
    }

    /// Straight under the headings, anything short under a column of numbers is its unit.
    fn units(&self, cells: &[String]) -> Option<Vec<String>> {
        let known = units_in(cells);
        if !known.is_empty() || !self.expects_units {
            return Some(known).filter(|units| !units.is_empty());
        }
        let units: Vec<String> = cells.iter().map(|cell| unit_in(cell)).collect();
        let wanted = units.iter().enumerate().filter(|(index, _)| self.is_numeric(*index));
        let mut wanted = wanted.map(|(_, unit)| unit).filter(|unit| !unit.is_empty()).peekable();
        let is_note = cells.iter().skip(1).all(String::is_empty);
        (wanted.peek().is_some()
            && !is_note
            && wanted.all(|unit| unit.len() <= 12 && !is_failure(unit)))
        .then_some(units)
    }

    fn head(&mut self, line: Line, headings: Vec<String>) {
        let is_numeric = |heading: &String| {
            let numeric = self.table.fields.iter().filter(|field| field.dimension.is_some());
            let mut fits = numeric.filter_map(|field| field.fit(heading, ""));
            fits.any(|fit| fit.score >= weight::ENOUGH || fit.by_name == weight::NAME)
        };
        self.numeric = headings.iter().map(is_numeric).collect();
        for (field, index, _) in self.table.named_under(&headings) {
            if let Some(is_numeric) = self.numeric.get_mut(index) {
                *is_numeric = field.dimension.is_some();
            }
        }
        if !self.numeric.contains(&true) {
            self.numeric.fill(true);
        }
        let stated = std::mem::take(&mut self.block.stated);
        let span = line.start..line.start + line.text.len();
        self.block = Block { line: line.number, span, headings, stated, ..Block::default() };
        (self.index, self.expects_units, self.is_elsewhere) = (None, true, false);
    }

    fn error(&self, line: Line, cause: String, remedy: &str) -> Error {
        let Table { sheet, path, .. } = self.table;
        sheet.locate(Error::input(cause, remedy), path, line.number, line.text)
    }
}
