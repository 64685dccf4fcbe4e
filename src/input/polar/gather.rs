//! A polar file's lines to blocks of rows, each with what the prose above it said.

use super::block::{Block, PolarRow};
use super::columns::Columns;
use super::{MOST_POLARS, plausibility, too_many};
use crate::input::aerodyn::airfoil::{Keyword, Layout};
use crate::input::text::{Cell, Line, Sheet, is_failure, is_missing, uncalculated};
use crate::{Code, Diagnostic, Error, Result};

pub(super) const MOST_LINES: usize = 100_000;
const LONGEST_LINE: usize = 20_000;
pub(super) const REMEDY: &str = "a polar has rows of alpha, cl and cd, best under those headings";

#[derive(Default)]
pub(super) struct Gatherer<'a> {
    blocks: Vec<Block<'a>>,
    pub(super) current: Block<'a>,
    /// AeroDyn's own statement of the Reynolds number outranks any in its comments.
    pub(super) is_aerodyn: bool,
    /// A line amid the rows that is no row. It is an error once another row follows.
    broken: Option<Line<'a>>,
    /// The last line of prose above the rows.
    pub(super) above: Option<Line<'a>>,
    pub(super) heading_line: Option<Line<'a>>,
    /// The first section that the prose has named since the last row.
    section: Option<String>,
    /// Whether any prose has come since then.
    has_prose: bool,
}

/// At least one block, and none without rows. With a `layout`, just what AeroDyn reads is read.
pub(super) fn blocks(sheet: &Sheet, layout: Option<Layout>) -> Result<Vec<Block<'_>>> {
    if sheet.text.lines().nth(MOST_LINES).is_some() {
        return Err(Error::input(
            format!("a polar file has {MOST_LINES} lines at most"),
            "take fewer angles",
        ));
    }
    let mut gatherer = Gatherer::default();
    for line in sheet.lines().map(Line::as_pasted) {
        if line.text.len() > LONGEST_LINE {
            gatherer.current.strays.extend(gatherer.current.rows.first().map(|_| line.number));
        } else if let Some(layout) = layout {
            gatherer.take_as_aerodyn(line, layout)?;
        } else {
            gatherer.take(line)?;
        }
        if gatherer.blocks.len() >= MOST_POLARS && !gatherer.current.rows.is_empty() {
            return Err(too_many().at_line(line.number, line.text));
        }
    }
    let is_read = layout.is_some_and(|layout| gatherer.blocks.len() < layout.tables);
    if let Some(error) = gatherer.current.cut_short(0).filter(|_| is_read) {
        return Err(error);
    }
    gatherer.close();
    if gatherer.blocks.is_empty() {
        let first = sheet.lines().find(|line| !line.text.trim().is_empty());
        return Err(match gatherer.current.headings.and(gatherer.above).or(first) {
            Some(line) => {
                Error::input("no row from here on holds an angle, a lift and a drag", REMEDY)
                    .at_line(line.number, line.text)
            }
            None => Error::input("the file is empty", REMEDY),
        });
    }
    Ok(gatherer.blocks)
}

impl<'a> Gatherer<'a> {
    /// AeroDyn reads as many rows as `NumAlf` counts, and passes over all remarks.
    fn take_as_aerodyn(&mut self, line: Line<'a>, layout: Layout) -> Result<()> {
        let mut cells = line.uncommented().loose_cells();
        cells.retain(|cell| !cell.is_empty());
        if cells.is_empty() || line.is_remark() || self.blocks.len() >= layout.tables {
            return Ok(());
        }
        if self
            .current
            .promised_rows
            .is_none_or(|(count, _)| self.current.rows.len() >= count.max(1))
        {
            Keyword::of(line).into_iter().for_each(|one| self.take_keyword(one, line.number));
            return Ok(());
        }
        let row = PolarRow { line: line.number, content: line.text, cells };
        let [alpha, cl, cd, cm, cpmin] = layout.columns;
        let needed = [alpha, cl, cd].map(|place| place.filter(|&at| row.value(at).is_some()));
        let [Some(alpha), Some(cl), Some(cd)] = needed else {
            let cause =
                "this row lacks the angle, lift or drag that the main file's InCol lines name";
            return Err(row.error(cause, "mend the row, or NumAlf"));
        };
        self.current.given_columns = Some(Columns { cm, cpmin, ..Columns::at(alpha, cl, cd) });
        self.current.alpha_unit = "deg".into();
        self.current.rows.push(row);
        Ok(())
    }

    fn take(&mut self, whole: Line<'a>) -> Result<()> {
        let (line, content) = (whole.number, whole.text);
        let mut cells = unbracketed(whole.uncommented());
        let headings = self.current.headings.as_ref();
        let sets = headings.iter().flat_map(|headings| &headings.polars);
        let mut needed = sets
            .flat_map(|set| [set.alpha, set.cl, set.cd])
            .chain((0..3).filter(|_| headings.is_none()));
        if needed.any(|at| cells.get(at).is_some_and(Cell::is_uncalculated)) {
            return Err(uncalculated().at_line(line, content));
        }
        match headings {
            _ if !content.contains('\t') => {}
            Some(headings) => headings.line_up(&mut cells),
            None => cells.retain(|cell| !cell.is_empty()),
        }
        // R writes a name before each row, and no heading for it.
        if headings.is_some_and(|one| cells.len() == one.width + 1)
            && content.starts_with('"')
            && content.matches('"').count() == 2
        {
            cells.remove(0);
        }
        let values: Vec<Option<f64>> = cells.iter().map(Cell::number).collect();
        let is_number = |i: usize| values.get(i).is_some_and(Option::is_some);
        let is_gap = |cell: &Cell| is_missing(cell) || is_failure(cell);
        let is_row = match headings.and_then(|headings| headings.polars.first()) {
            Some(columns) => {
                let fits = |i: usize| is_number(i) || cells.get(i).is_some_and(is_gap);
                let is_blank = cells.len() <= columns.cl.max(columns.cd)
                    && [columns.cl, columns.cd].iter().all(|&at| at >= cells.len() || fits(at))
                    && content.trim_end_matches(' ').ends_with([',', ';', '\t']);
                let sets = headings.iter().flat_map(|headings| &headings.polars);
                is_number(columns.alpha) && (fits(columns.cl) && fits(columns.cd) || is_blank)
                    || sets
                        .skip(1)
                        .any(|set| [set.alpha, set.cl, set.cd].into_iter().all(is_number))
            }
            None => {
                cells.len() >= if headings.is_some() { 2 } else { 3 }
                    && is_number(0)
                    && cells
                        .iter()
                        .zip(&values)
                        .all(|(cell, value)| value.is_some() || is_gap(cell))
            }
        };
        if is_row {
            return self.take_row(PolarRow { line, content, cells });
        }
        self.section = self.section.take().or_else(|| plausibility::section_in(content));
        if self.take_statement(whole, &cells) || cells.is_empty() {
            return Ok(());
        }
        let (numbers, has_rows) = (values.iter().flatten().count(), !self.current.rows.is_empty());
        // Such as a row with an accountant's (5) or 5- for −5.
        let is_figure =
            |cell: &Cell| cell.contains(char::is_numeric) && !cell.contains(char::is_alphabetic);
        let is_spoilt = cells.len() > 2 && numbers < cells.len() && cells.iter().all(is_figure);
        if has_rows && numbers == cells.len() || is_spoilt && self.current.headings.is_some() {
            return Err(broken_row(whole));
        } else if numbers >= 2 && (has_rows || self.current.headings.is_some()) {
            self.broken = self.broken.or(Some(whole));
        } else if !has_rows {
            self.above = Some(whole);
        }
        let is_failed = cells.len() > 2
            && cells.iter().filter(|cell| !is_gap(cell)).count() < 2
            && cells
                .iter()
                .filter(|cell| is_gap(cell) && cell.contains(char::is_alphabetic))
                .count()
                > 1;
        let is_under = has_rows || self.current.headings.is_some();
        // AeroDyn's constants and another table's preamble are values with their labels.
        if is_under && (is_failed || numbers >= 2 && 2 * numbers > cells.len()) {
            self.current.strays.push(line);
        } else {
            self.has_prose = true;
        }
        Ok(())
    }

    fn take_row(&mut self, row: PolarRow<'a>) -> Result<()> {
        if let Some(line) = self.broken {
            return Err(broken_row(line));
        }
        if self.current.rows.is_empty()
            && let Some(above) = self.above
        {
            let (line, words) = (above.number, above.unmarked().loose_cells());
            let are_headings = !self.is_aerodyn
                && words.len() == row.cells.len()
                && words.iter().all(|word| word.number().is_none() && !word.is_empty());
            let has_other_headings = are_headings && above.text.contains([',', ';', '\t']);
            if are_headings && self.current.headings.is_none() {
                let cause = format!("the columns under line {line} are taken as alpha, cl and cd");
                self.current.notes.push(Diagnostic::new(Code::Assumed, cause, "head them so"));
            }
            let lacking = match &self.current.headings {
                Some(headings) => headings.fault.clone(),
                None => {
                    has_other_headings.then(|| "these headings do not name alpha, cl and cd".into())
                }
            };
            if let Some(cause) = lacking {
                let line = self.heading_line.unwrap_or(above);
                return Err(Error::input(cause, REMEDY).at_line(line.number, line.text));
            }
        }
        let section = self.section.take();
        let is_another = section.is_some() && section != self.current.section && self.has_prose;
        if is_another && self.current.section.is_some() && !self.current.rows.is_empty() {
            let reynolds = self.current.reynolds.clone();
            self.close();
            self.current.reynolds = reynolds;
        }
        if self.current.rows.is_empty() {
            self.current.continues &= !self.has_prose;
            self.current.section = section;
            self.current.heading_line = self.heading_line.unwrap_or_default();
        }
        self.has_prose = false;
        self.current.rows.push(row);
        Ok(())
    }

    /// Starts a block that may hold more of the same polar.
    pub(super) fn go_on(&mut self) {
        let has_rows = !self.current.rows.is_empty();
        self.close();
        self.current.continues |= has_rows;
    }

    /// Ends the block, if it has rows. The headings serve for the next as well.
    pub(super) fn close(&mut self) {
        if !self.current.rows.is_empty() {
            let next = Block {
                headings: self.current.headings.clone(),
                alpha_unit: self.current.alpha_unit.clone(),
                ..Block::default()
            };
            self.current.close_gaps();
            self.current.blank_failures();
            self.blocks.push(std::mem::replace(&mut self.current, next));
            self.above = None;
        } else {
            self.current.strays.clear();
        }
        self.broken = None;
    }
}

/// A line's cells, without the brackets that OpenFOAM's and Python's lists put around a row.
fn unbracketed(line: Line<'_>) -> Vec<Cell<'_>> {
    let row = line.text.trim().trim_end_matches([',', ';']);
    let inside = row.trim_start_matches(['(', '[', '{']).trim_end_matches([')', ']', '}']);
    let is_list = row.starts_with(['(', '[', '{']) && row.ends_with([')', ']', '}']);
    let listed = is_list.then(|| Line::of(inside).loose_cells());
    let numbers = listed.filter(|cells| cells.iter().all(|cell| cell.number().is_some()));
    numbers.unwrap_or_else(|| line.loose_cells())
}

fn broken_row(line: Line) -> Error {
    Error::input("this row does not hold an angle, a lift and a drag", "mend or remove it")
        .at_line(line.number, line.text)
}
