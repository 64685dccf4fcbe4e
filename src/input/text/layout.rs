//! Where a table's rows and its headings lie in a sheet.

use super::field::{Field, weight};
use super::heading::{dimensions_of, split_unit};
use super::number::number;
use super::separator::Separator;
use super::{Line, Sheet};
use crate::Error;

/// The headings must be among the first so many lines.
const LONGEST_PREAMBLE: usize = 500;
/// The search for them also ends after so many cells, so that no file can make it long.
const MOST_CANDIDATES: usize = 4_000;
/// Lines of units and notes that may stand between the headings and the numbers.
const MOST_BETWEEN: usize = 4;
/// A line that names so many fields is the headings, even if a later one names more.
const CONVINCING: usize = 3;
pub(super) const LONGEST_LINE: usize = 20_000;

impl Line<'_> {
    fn has_numbers(&self, separator: Separator) -> bool {
        let is_quantity = |cell: &str| {
            let digits = cell.trim_end_matches(|c: char| !c.is_numeric());
            number(digits).is_some() && cell.len() - digits.len() < 8
        };
        let cells: Vec<_> = self.unmarked().cells(separator).collect();
        cells.len() > 1 && cells.iter().any(|cell| is_quantity(cell))
            || cells.len() == 1 && cells[0].number().is_some()
    }
}

/// Where a table starts.
#[derive(Clone, Debug)]
pub(super) struct Layout {
    pub(super) separator: Separator,
    /// Of the headings. Without any, the line before the first row.
    pub(super) line: usize,
    pub(super) headings: Vec<String>,
    /// How many fields they name.
    pub(super) named: usize,
}

/// The rows of the usual width, as one separator parts them.
struct Run {
    separator: Separator,
    first: usize,
    width: usize,
    rows: usize,
}

/// Whether a cell is just a unit such as `m/s`. The others may be none that is known, as `degT`.
fn has_units(cells: &[String]) -> bool {
    cells.iter().any(|cell| cell.contains('/') && dimensions_of(cell).next().is_some())
}

/// Whether a cell starts as `2024-03-31` does.
fn is_date(cell: &str) -> bool {
    let fits =
        |(byte, form): (u8, &u8)| if *form == b'-' { byte == b'-' } else { byte.is_ascii_digit() };
    cell.len() >= 10 && cell.bytes().zip(b"0000-00-00").all(fits)
}

impl Layout {
    /// The line that names most fields and has numbers under it.
    pub(super) fn by_headings(sheet: &Sheet, fields: &[Field]) -> Option<Self> {
        let opening = opening(sheet);
        let found = Self::search(sheet, &opening, fields, true);
        let found = found.or_else(|| Self::search(sheet, &opening, fields, false))?;
        Some(found.lined_up(&opening))
    }

    fn search(
        sheet: &Sheet,
        opening: &[Line],
        fields: &[Field],
        needs_numbers: bool,
    ) -> Option<Self> {
        let (mut best, mut most, mut budget) = (None::<Self>, 0, MOST_CANDIDATES);
        let mut has_rows = false;
        for (at, line) in opening.iter().enumerate() {
            let mut is_candidate = false;
            for &separator in sheet.separators() {
                let mut cells = line.unmarked().headings(separator);
                let numbers = cells.iter().filter(|cell| number(cell).is_some()).count();
                let first_row = opening[at + 1..]
                    .iter()
                    .filter(|next| {
                        !next.is_remark() || next.text.chars().nth(1).is_some_and(char::is_numeric)
                    })
                    .take(MOST_BETWEEN + 1)
                    .find(|next| next.has_numbers(separator));
                let width = first_row.map(|row| row.cells(separator).count());
                let is_other = match separator {
                    Separator::Character(_) => {
                        // A row may hold a label that heads a column elsewhere.
                        let is_dated = numbers > 0 && cells.iter().any(|cell| is_date(cell));
                        cells.len() < 2 || 2 * numbers > cells.len() || is_dated
                    }
                    Separator::Gaps => numbers > 0 || cells.len() < 2 || width != Some(cells.len()),
                    _ => numbers > 0,
                };
                if is_other || needs_numbers && width.is_none() {
                    continue;
                }
                let Some(left) = budget.checked_sub(cells.len()) else { return best };
                budget = left;
                let below = opening.get(at + 1).filter(|next| !next.has_numbers(separator));
                let below = below.map_or(Vec::new(), |next| next.unmarked().headings(separator));
                let units = units_in(&below);
                let mut named = count_named(&cells, &units, fields);
                let above = at.checked_sub(1).map(|at| opening[at].headings(separator));
                let is_worded = |row: &Vec<String>| row.iter().all(|cell| number(cell).is_none());
                if has_units(&cells)
                    && above.as_ref().is_some_and(|row| row.len() == cells.len() && is_worded(row))
                {
                    continue;
                }
                // Long headings are typed in two rows: "Flow" above "speed".
                if let Some(above) = above.filter(|above| above.len() == cells.len() && named > 0) {
                    let join = |(a, b): (&String, &String)| format!("{a} {b}").trim().to_owned();
                    let stacked: Vec<_> = above.iter().zip(&cells).map(join).collect();
                    let is_text = above.iter().all(|cell| number(cell).is_none())
                        && above.iter().filter(|cell| !cell.is_empty()).count() > 1;
                    let more = if is_text { count_named(&stacked, &units, fields) } else { 0 };
                    if more > named && more > count_named(&above, &[], fields) {
                        (cells, named) = (stacked, more);
                    }
                }
                // A title such as "Speed and torque at 900 rpm" names fields too, but as words.
                let is_prose = separator == Separator::Spaces
                    && width.is_none_or(|width| width.abs_diff(cells.len()) > 1)
                    && 3 * named < cells.len();
                let score = match separator {
                    _ if named == 0 || is_prose => 0,
                    Separator::Character(_) if named > 1 => 100 + 4 * named,
                    _ => 4 * named + usize::from(width == Some(cells.len())),
                };
                let is_units_row = best.is_some() && !units_in(&cells).is_empty();
                // If two lines above the same rows fit equally well, the nearer one holds the
                // headings.
                let is_nearer = score == most && score > 0 && !has_rows && !is_candidate;
                if (score > most || is_nearer) && !is_units_row {
                    best = Some(Self { separator, line: line.number, headings: cells, named });
                    (most, has_rows, is_candidate) = (score, false, true);
                }
            }
            if let Some(best) = best.as_ref().filter(|_| !is_candidate) {
                has_rows |= line.has_numbers(best.separator);
                if has_rows && best.named >= CONVINCING {
                    break;
                }
            }
        }
        best
    }

    /// Whether its separator finds numbers in any line under the headings.
    pub(super) fn has_rows(&self, sheet: &Sheet) -> bool {
        opening(sheet).iter().any(|row| row.number > self.line && row.has_numbers(self.separator))
    }

    /// The first line whose cells pass `test`.
    pub(super) fn by_test(sheet: &Sheet, test: impl Fn(&[String]) -> bool) -> Option<Self> {
        let opening = opening(sheet);
        let found = opening.iter().find_map(|line| {
            sheet.separators().iter().copied().find_map(|separator| {
                let headings = line.unmarked().headings(separator);
                let number = line.number;
                test(&headings).then_some(Self {
                    separator,
                    line: number,
                    headings,
                    named: CONVINCING,
                })
            })
        });
        Some(found?.lined_up(&opening))
    }

    /// The longest run of like rows, under the words above it if there are any.
    pub(super) fn by_numbers(sheet: &Sheet) -> Option<Self> {
        let opening = opening(sheet);
        let rows: Vec<_> = opening.iter().filter(|line| !line.is_remark()).collect();
        let runs = sheet.separators().iter().copied().filter_map(|separator| {
            let shape =
                |row: &Line| row.has_numbers(separator).then(|| row.cells(separator).count());
            let shapes: Vec<_> = rows.iter().map(|row| shape(row)).collect();
            let count =
                |shape: &&Option<usize>| shapes.iter().filter(|other| other == shape).count();
            let usual = shapes.iter().filter(|shape| shape.is_some()).max_by_key(count)?;
            let first = shapes.iter().position(|shape| shape == usual)?;
            Some(Run { separator, first, width: (*usual)?, rows: count(&usual) })
        });
        let runs: Vec<_> = runs.collect();
        let most = runs.iter().map(|run| run.rows).max()?;
        // Spaces also part a date from its time, so the first separator that serves is taken.
        let serving = runs.iter().find(|run| run.width > 1 && 2 * run.rows > most);
        let run = serving.or(runs.iter().rfind(|run| run.rows == most))?;
        let found = Self::above(run, &opening, rows[run.first].number);
        // Rows of numbers are parted alike by gaps and by spaces, but their headings are not.
        let is_alike =
            |other: &&Run| other.separator == Separator::Spaces && other.width == run.width;
        let spaced = runs
            .iter()
            .find(is_alike)
            .filter(|_| run.separator == Separator::Gaps && found.headings.is_empty());
        let spaced = spaced.map(|run| Self::above(run, &opening, rows[run.first].number));
        Some(spaced.filter(|one| !one.headings.is_empty()).unwrap_or(found))
    }

    /// The layout of a run whose first row is at the line `first`.
    fn above(&Run { separator, width, .. }: &Run, opening: &[Line], first: usize) -> Self {
        let above = opening.iter().rev().filter(|line| line.number < first);
        let mut worded = above.take(MOST_BETWEEN).filter_map(|line| {
            let cells = line.unmarked().headings(separator);
            let is_headings = cells.len() == width
                && cells.iter().all(|cell| number(cell).is_none())
                && units_in(&cells).is_empty()
                && !is_rule(&cells);
            is_headings.then_some((line.number, cells))
        });
        let named = worded.next().map(|nearest| match has_units(&nearest.1) {
            true => worded.next().unwrap_or(nearest),
            false => nearest,
        });
        let (line, headings) = named.unwrap_or((first - 1, Vec::new()));
        Self { separator, line, headings, named: 0 }.lined_up(opening)
    }

    /// Changes the separator where the rows fit the headings only with its variant.
    fn lined_up(self, opening: &[Line]) -> Self {
        let separator = match self.separator {
            Separator::Character('\t') => Separator::Tabs,
            Separator::Spaces => Separator::SpacesAndTimes,
            _ => return self,
        };
        let is_row = |row: &&Line| {
            row.number > self.line && !row.is_remark() && row.has_numbers(self.separator)
        };
        let rows = || opening.iter().filter(is_row).take(50);
        let mut headings = self.headings.clone();
        headings.retain(|heading| !heading.is_empty());
        let is_astray = |row: &Line| {
            let mut cells = row.cells(self.separator).enumerate();
            cells.any(|(i, cell)| {
                !cell.is_empty() && self.headings.get(i).is_none_or(String::is_empty)
            })
        };
        let fits = |row: &Line| row.cells(separator).count() == headings.len();
        if rows().any(is_astray) && rows().all(fits) {
            return Self { separator, headings, ..self };
        }
        self
    }
}

/// The refusal of a table whose headings run down its first column, and name more than `named`.
pub(crate) fn transposed(sheet: &Sheet, fields: &[Field], named: usize) -> Option<Error> {
    let opening = opening(sheet);
    sheet.separators().iter().copied().filter(|_| named < CONVINCING).find_map(|separator| {
        let labelled = opening.iter().take(50).filter_map(|line| {
            let cells = line.headings(separator);
            let label = cells.iter().find(|cell| !cell.is_empty())?.clone();
            let numbers = cells.iter().filter(|cell| number(cell).is_some()).count();
            (numbers >= 2 && number(&label).is_none()).then_some((*line, label))
        });
        let (lines, labels): (Vec<_>, Vec<_>) = labelled.unzip();
        (count_named(&labels, &[], fields) > named.max(1)).then(|| {
            let cause = "the table is transposed: its quantities run across, in rows";
            let remedy = "give each quantity a column; a spreadsheet does it with Paste Special";
            Error::input(cause, remedy).at_line(lines[0].number, lines[0].text)
        })
    })
}

/// How many fields have a heading of their own among `cells`.
pub(super) fn count_named(cells: &[String], units: &[String], fields: &[Field]) -> usize {
    let (mut columns, mut found) = (0, vec![false; fields.len()]);
    for (index, cell) in cells.iter().enumerate().filter(|(_, cell)| !cell.is_empty()) {
        let unit = units.get(index).map_or("", String::as_str);
        let mut is_named = false;
        for (field, found) in fields.iter().zip(&mut found) {
            let fit = field.fit(cell, unit);
            if fit.is_some_and(|fit| fit.score >= weight::ENOUGH || fit.by_name == weight::NAME) {
                (is_named, *found) = (true, true);
            }
        }
        columns += usize::from(is_named);
    }
    found.iter().filter(|found| **found).count().min(columns)
}

/// The units in a row under the headings, if most of it is known units. Otherwise none.
pub(super) fn units_in(cells: &[String]) -> Vec<String> {
    let units: Vec<String> = cells.iter().map(|cell| unit_in(cell)).collect();
    let filled = || units.iter().filter(|unit| !unit.is_empty());
    // `rpm` and `n` are headings too, and `s` is a unit that no field has.
    let is_known = |unit: &&String| dimensions_of(unit).next().is_some() || *unit == "s";
    let is_sure = |unit: &String| !unit.eq_ignore_ascii_case("rpm") && unit.len() > 1;
    let is_units = 2 * filled().filter(is_known).count() > filled().count()
        && (filled().filter(is_known).any(is_sure) || filled().all(|unit| unit == "m"));
    if is_units { units } else { Vec::new() }
}

/// A cell of a row of units, without its brackets.
pub(super) fn unit_in(cell: &str) -> String {
    let unit = match split_unit(cell) {
        ("", unit) => unit,
        _ => cell,
    };
    if unit.chars().all(|c| "-–=:_".contains(c)) { String::new() } else { unit.to_owned() }
}

/// A line of dashes, or the widths and types that follow the headings of a USGS file: `5s 14n`.
pub(super) fn is_rule(cells: &[impl AsRef<str>]) -> bool {
    let cells = || cells.iter().map(AsRef::as_ref).filter(|cell| !cell.is_empty());
    let is_format = |cell: &str| {
        cell.strip_suffix(['s', 'd', 'n']).is_some_and(|width| width.parse::<u8>().is_ok())
    };
    cells().all(|cell| cell.len() > 1 && cell.chars().all(|c| "-=_:+*| ".contains(c)))
        || cells().count() > 1 && cells().all(is_format)
}

/// The lines among which the headings must be, but for the blank ones.
fn opening(sheet: &Sheet) -> Vec<Line<'_>> {
    let is_filled =
        |line: &Line| line.text.len() <= LONGEST_LINE && line.text.contains(char::is_alphanumeric);
    sheet.lines().take(LONGEST_PREAMBLE + MOST_BETWEEN).filter(is_filled).collect()
}
