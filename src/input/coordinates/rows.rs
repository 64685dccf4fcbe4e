//! A coordinate file's lines to its title and its rows of numbers.

use super::REMEDY;
use crate::input::text::{Cell, Line, number, plain_name, split_unit};
use crate::{Error, Result};

const LONGEST_LINE: usize = 2_000;

pub(crate) struct CoordinateRow {
    pub(super) line: usize,
    /// At least two.
    pub(crate) numbers: Vec<f64>,
}

/// What a coordinate file holds.
#[derive(Default)]
pub(crate) struct Listing {
    pub(super) title: Option<String>,
    /// At least one.
    pub(crate) rows: Vec<CoordinateRow>,
    /// One for each number of a row, if the file has headings.
    pub(super) headings: Vec<String>,
}

/// The rows after line `start`, up to whatever follows the outline.
pub(crate) fn rows<'a>(lines: impl Iterator<Item = Line<'a>>, start: usize) -> Result<Listing> {
    let (mut title, mut rows, mut travel) = (None, Vec::<CoordinateRow>::new(), Travel::default());
    let (mut columns, mut broken, mut first, mut headings) = (None, None, None, Vec::new());
    for whole in lines.filter(|line| line.number > start && !line.text.trim().is_empty()) {
        let (line, content) = (whole.number, whole.text);
        first = first.or(Some(whole));
        if content.len() > LONGEST_LINE {
            continue;
        }
        let all = whole.uncommented().loose_cells();
        let cells = in_use(&all, columns);
        let numbers = leading_numbers(&cells);
        // A row may end in a remark, but so may a title or a footnote that starts with numbers.
        let is_amid = !rows.is_empty() && !travel.is_round_trip();
        let width = rows.last().map_or(2, |row| row.numbers.len());
        if numbers.len() >= 2 && (numbers.len() == cells.len() || is_amid) {
            if let Some((line, content)) = broken {
                return Err(Error::input("this row is not a pair of numbers", "mend or remove it")
                    .at_line(line, content));
            }
            // The first row may be counts, bounds or a reference point.
            if rows.len() == 1
                && (start > 0 || is_count(&rows[0].numbers) || width != numbers.len())
            {
                travel = Travel::default();
            }
            travel.reach(numbers[0]);
            rows.push(CoordinateRow { line, numbers });
        } else if cells.is_empty() || cells.len() == 2 && cells[1].starts_with("...") {
            // Old tables have dots where they give no ordinate.
        } else if cells.iter().take(2).any(|cell| cell.number().is_some())
            && (is_amid && rows.len() > 1
                || cells.len() <= width && (columns.is_some() || !rows.is_empty()))
        {
            broken = broken.or(Some((line, content)));
        } else if rows.is_empty() && names_a_polar(&all) {
            let error = Error::input(
                "this is a polar, not a section's coordinates",
                "list it under sections.NAME.polars",
            );
            return Err(error.at_line(line, content));
        } else if is_heading(&all) {
            columns = named_columns(&all);
            headings = in_use(&all, columns).iter().map(|cell| cell.to_string()).collect();
        } else if travel.is_round_trip() {
            break;
        } else if rows.is_empty() {
            title = title.or_else(|| title_of(content, &all));
        }
    }
    match first {
        _ if !rows.is_empty() => Ok(Listing { title, rows, headings }),
        Some(line) => Err(Error::input("no line from here on holds a point", REMEDY)
            .at_line(line.number, line.text)),
        None => Err(Error::input("the file is empty", REMEDY)),
    }
}

/// The cells under x and y if the line reaches them, and else all that are not blank.
fn in_use<'a>(cells: &'a [Cell], columns: Option<[usize; 2]>) -> Vec<&'a Cell<'a>> {
    match columns.map(|columns| columns.map(|column| cells.get(column))) {
        Some([Some(x), Some(y)]) if !x.is_empty() && !y.is_empty() => vec![x, y],
        _ => cells.iter().filter(|cell| !cell.is_empty()).collect(),
    }
}

/// Old tables put the small ordinates of the trailing edge in brackets, and CAD curves have units.
fn leading_numbers(cells: &[&Cell]) -> Vec<f64> {
    let edge = 0.005 * cells.first().and_then(|cell| cell.number()).unwrap_or(0.0);
    let bracketed =
        |cell: &str| number(cell.strip_prefix('(')?.strip_suffix(')')?).filter(|y| y.abs() < edge);
    let with_unit = |cell: &str| number(cell.trim_end_matches("mm")).or_else(|| bracketed(cell));
    cells.iter().map_while(|cell| cell.number().or_else(|| with_unit(cell))).collect()
}

/// How far the points have run along the chord.
#[derive(Default)]
struct Travel {
    last: f64,
    least: f64,
    most: f64,
    distance: f64,
    points: usize,
}

impl Travel {
    fn reach(&mut self, x: f64) {
        if self.points == 0 {
            (self.last, self.least, self.most) = (x, x, x);
        }
        self.distance += (x - self.last).abs();
        (self.last, self.least, self.most) = (x, self.least.min(x), self.most.max(x));
        self.points += 1;
    }

    /// Whether both sides have been passed: there and back, or twice the same way.
    fn is_round_trip(&self) -> bool {
        let chords = self.distance / (self.most - self.least);
        self.points >= 4 && ((1.97..2.03).contains(&chords) || chords > 2.97)
    }
}

/// Lednicer's line of the two sides' numbers of points.
pub(super) fn is_count(numbers: &[f64]) -> bool {
    numbers.iter().take(2).all(|n| *n >= 2.0 && n.fract() == 0.0)
}

/// The places of the headings that name `axis`: x, X(mm), x/c, x_coord.
fn places(cells: &[Cell], axis: char) -> Vec<usize> {
    let names_axis = |cell: &str| {
        let name = plain_name(split_unit(cell).0);
        name.strip_prefix(axis)
            .is_some_and(|rest| ["", "c", "mm", "coord", "coordinate"].contains(&rest))
    };
    (0..cells.len()).filter(|&i| names_axis(&cells[i])).collect()
}

fn is_heading(cells: &[Cell]) -> bool {
    cells.len() > 1 && !places(cells, 'x').is_empty()
}

/// The places of x and y under headings that name each once. With a z, the numbers tell better.
fn named_columns(cells: &[Cell]) -> Option<[usize; 2]> {
    match (&places(cells, 'x')[..], &places(cells, 'y')[..]) {
        (&[x], &[y]) if places(cells, 'z').is_empty() || cells.len() > 3 || y < x => Some([x, y]),
        _ => None,
    }
}

/// Whether headings name two of angle, lift and drag. A title such as `Cl 1.2 at alpha 5` does not.
fn names_a_polar(words: &[Cell]) -> bool {
    let names: Vec<_> = words.iter().map(|word| plain_name(split_unit(word).0)).collect();
    let has = |known: &&[&str]| names.iter().any(|name| known.contains(&name.as_str()));
    let kinds: [&[&str]; 3] = [&["alpha", "alfa", "aoa", "α"], &["cl", "lift"], &["cd", "drag"]];
    kinds.into_iter().filter(has).count() >= 2 && words.iter().all(|word| number(word).is_none())
}

fn title_of(content: &str, cells: &[Cell]) -> Option<String> {
    let title = match cells {
        _ if content.starts_with("sep=") => return None,
        [label, name] if label.eq_ignore_ascii_case("name") => &name.text,
        _ => content.trim_matches([' ', '\t', ',', ';', '"']),
    };
    Some(title.split_whitespace().collect::<Vec<_>>().join(" ").chars().take(60).collect())
}
