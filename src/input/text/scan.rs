//! The one scanner: a sheet to its lines, and a line to its typed cells.
//!
//! Tables, polars and coordinates are all read through it. A line of a text file is cut at a
//! separator. A row of a spreadsheet or of a JSON file has its cells already, and is never cut.

use super::cell::{Cell, Kind};
use super::heading::{CLOSING, OPENING};
use super::number::number;
use super::separator::{Separator, has_spreadsheet_error, uncommented};
use super::sheet::Sheet;
use std::ops::Range;

/// A quoted cell may hold so many line ends.
const MOST_CONTINUED: usize = 32;
const REMARK_SIGNS: [char; 4] = ['#', '!', '%', '/'];
/// It stands between the cells in the text of a stored row.
pub(super) const BETWEEN_STORED: char = ';';

/// A cell that a file stores apart from its neighbours.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Stored {
    /// Where its text ends in the sheet's text.
    pub(super) end: u32,
    pub(super) kind: Kind,
}

/// One row of a file. It takes several lines if a quoted cell holds line ends.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Line<'a> {
    /// Counted from 1.
    pub(crate) number: usize,
    /// Where it starts in the sheet's text.
    pub(super) start: usize,
    pub(crate) text: &'a str,
    stored: Option<&'a [Stored]>,
}

impl Sheet {
    pub(crate) fn lines(&self) -> impl Iterator<Item = Line<'_>> {
        let (mut start, mut next) = (0, 1);
        std::iter::from_fn(move || {
            let mut rest = self.text[start..].split_inclusive('\n');
            let first = rest.next()?;
            let (mut length, mut count) = (first.len(), 1);
            if self.stored.is_none() && first.contains('"') && opens_cell(first) {
                let mut longer = first.len();
                for (more, line) in rest.take(MOST_CONTINUED).enumerate() {
                    longer += line.len();
                    if has_odd_quotes(line) {
                        (length, count) = (longer, more + 2);
                        break;
                    }
                }
            }
            let end = start + self.text[start..start + length].trim_end_matches('\n').len();
            let line = self.line(next, start..end);
            (start, next) = (start + length, next + count);
            Some(line)
        })
    }

    /// The line of this `number`, whose `span` in the text is known.
    pub(super) fn line(&self, number: usize, span: Range<usize>) -> Line<'_> {
        let stored = self.stored.as_ref().map(|rows| &*rows[number - 1]);
        Line { number, start: span.start, text: &self.text[span], stored }
    }

    /// The separators that may part this sheet's cells, the likeliest first.
    pub(super) fn separators(&self) -> &'static [Separator] {
        match self.stored {
            Some(_) => &[Separator::Character(BETWEEN_STORED)],
            None => &Separator::ALL,
        }
    }

    /// Whether this is text with semicolons, which is saved where the decimal mark is a comma.
    pub(super) fn suggests_commas(&self, separator: Separator) -> bool {
        self.stored.is_none() && separator == Separator::Character(';')
    }
}

fn has_odd_quotes(line: &str) -> bool {
    line.matches('"').count() % 2 == 1
}

fn opens_cell(line: &str) -> bool {
    let starts_cell = |before: &str| before.is_empty() || before.ends_with([',', ';', '\t']);
    has_odd_quotes(line) && line.rsplit_once('"').is_some_and(|(before, _)| starts_cell(before))
}

impl<'a> Line<'a> {
    /// A line that belongs to no sheet.
    pub(crate) fn of(text: &'a str) -> Self {
        Self { text, ..Self::default() }
    }

    pub(crate) fn is_remark(&self) -> bool {
        let text = self.text.trim_start();
        (text.starts_with(['#', '!', '%']) || text.starts_with("//"))
            && !has_spreadsheet_error(text.split([',', ';', '\t']).next().unwrap_or(text))
    }

    /// Without the signs that make it a remark. Headings and units are often written as remarks.
    pub(crate) fn unmarked(self) -> Self {
        let indented = self.text.trim_start_matches(' ');
        let marked = if indented.starts_with(['#', '!']) { indented } else { self.text };
        let text = marked.trim_start_matches(REMARK_SIGNS);
        Self { start: self.start + self.text.len() - text.len(), text, ..self }
    }

    /// A stored row with text in its first cell alone, as the line of text that was pasted there.
    pub(crate) fn as_pasted(self) -> Self {
        let Some([first, rest @ ..]) = self.stored else { return self };
        let length = first.end as usize - self.start;
        match first.kind == Kind::Text && self.text.len() == length + rest.len() {
            true => Self { text: &self.text[..length], stored: None, ..self },
            false => self,
        }
    }

    /// Without the remark at its end.
    pub(crate) fn uncommented(self) -> Self {
        Self { text: uncommented(self.text), ..self }
    }

    /// Its stored cells, or else the cells that `separator` parts.
    pub(super) fn cells(self, separator: Separator) -> impl Iterator<Item = Cell<'a>> {
        let (mut cut, mut stored, mut from) =
            (separator.cut(self.text), self.stored.map(<[_]>::iter), 0);
        std::iter::from_fn(move || {
            let Some(stored) = &mut stored else { return cut.next().map(Cell::of_text) };
            let Stored { end, kind } = *stored.next()?;
            let end = end as usize - self.start;
            let text = self.text.get(from..end.min(self.text.len()))?;
            from = end + BETWEEN_STORED.len_utf8();
            Some(Cell { text: text.trim().into(), kind })
        })
    }

    /// As [`cells`](Self::cells), but a unit in brackets stays with the word before it.
    fn phrases(self, separator: Separator) -> Vec<Cell<'a>> {
        let joins = self.stored.is_none()
            && matches!(separator, Separator::Spaces | Separator::SpacesAndTimes);
        let is_open = |text: &str| text.matches(OPENING).count() > text.matches(CLOSING).count();
        let mut phrases: Vec<Cell> = Vec::new();
        for cell in self.cells(separator) {
            match phrases.last_mut().filter(|last| joins && last.len() < 64) {
                Some(last)
                    if is_open(last) || cell.starts_with(OPENING) && !last.ends_with(CLOSING) =>
                {
                    last.text.to_mut().extend([" ", &cell]);
                }
                _ => phrases.push(cell),
            }
        }
        phrases
    }

    /// Its cells as headings, each with the unit that follows it in brackets.
    pub(super) fn headings(self, separator: Separator) -> Vec<String> {
        self.phrases(separator).into_iter().map(|cell| cell.text.into()).collect()
    }

    /// Its cells in a file that mixes prose and columns, where each line has its own separator.
    /// Blank cells are kept, except at the end.
    pub(crate) fn loose_cells(self) -> Vec<Cell<'a>> {
        let mut cells = Vec::new();
        for cell in self.phrases(Separator::of(self.text)) {
            // Columns that were lined up by hand mix tabs and spaces.
            let words = || cell.split_whitespace();
            if cell.contains(' ') && words().all(|w| number(w).is_some()) && cell.number().is_none()
            {
                cells.extend(words().map(|word| Cell::of_text(word.to_owned())));
            } else {
                cells.push(cell);
            }
        }
        while cells.pop_if(|cell| cell.is_empty()).is_some() {}
        cells
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn texts(line: Line) -> Vec<String> {
        line.loose_cells().iter().map(|cell| cell.to_string()).collect()
    }

    #[test]
    fn a_line_shows_its_own_separator() {
        for line in [
            "0.5 -2",
            "0.5,-2",
            "0.5, -2,",
            "0,5;-2",
            "0,5\t-2",
            " 0,5   -2,0",
            "\"0,5\",\"-2\"",
            "0.5,\t-2",
            "0.5 | -2",
        ] {
            let numbers: Vec<_> = Line::of(line).loose_cells().iter().map(Cell::number).collect();
            assert_eq!(numbers, [Some(0.5), Some(-2.0)], "{line}");
        }
        assert_eq!(texts(Line::of("1,0")), ["1", "0"]);
        assert_eq!(texts(Line::of("1,,3")), ["1", "", "3"]);
        assert_eq!(texts(Line::of("alpha (deg)  Cl [-]")), ["alpha (deg)", "Cl [-]"]);
    }

    #[test]
    fn stored_cells_keep_their_bounds_and_their_types() {
        let row = ["# a; \"b", "c, d", "e ! remark", "f"].map(Cell::of_text);
        let sheet = Sheet::of_rows([row.to_vec(), vec![Cell::of_number(1.667, "1.667".into())]]);
        let lines: Vec<_> = sheet.lines().collect();
        assert_eq!(texts(lines[0]), ["# a; \"b", "c, d", "e ! remark", "f"]);
        assert_eq!(texts(lines[0].unmarked().uncommented()), ["a; \"b", "c, d", "e"]);
        assert_eq!(lines[1].loose_cells()[0].stored_number(), Some(1.667));
    }
}
