//! The rows that people add under their data: totals, means and notes.
//!
//! A label alone does not make one, since a station may be called `mean` and a load `max`. Its
//! values must be what the label says, or it must stand apart from the rows above.

use super::{Row, Table};
use crate::input::text::number::{is_failure, is_missing};
use crate::input::text::plain_name;

/// Labels that no row of data has.
#[rustfmt::skip]
const TOTALS: [&str; 14] = [
    "total", "totals", "subtotal", "grand", "sum", "count", "summe", "gesamt", "somme", "suma",
    "soma", "итого", "合計", "合计",
];
#[rustfmt::skip]
const STATISTICS: [&str; 25] = [
    "mean", "means", "average", "averages", "avg", "median", "min", "max", "minimum", "maximum",
    "std", "stdev", "stddev", "sd", "standard", "mittel", "mittelwert", "moyenne", "media",
    "média", "promedio", "gemiddelde", "среднее", "平均", "平均值",
];
/// The values of so many labelled rows are checked. Each check reads the rows above it.
const MOST_CHECKED: usize = 100;

fn starts_with_one_of(cell: &str, labels: &[&str]) -> bool {
    let word = cell.split(|c: char| !c.is_alphanumeric()).next().unwrap_or(cell);
    match word.is_ascii() {
        true => labels.iter().any(|label| word.eq_ignore_ascii_case(label)),
        false => labels.contains(&word.to_lowercase().as_str()),
    }
}

pub(super) fn is_label(cell: &str) -> bool {
    cell.starts_with(char::is_alphabetic)
        && (starts_with_one_of(cell, &TOTALS) || starts_with_one_of(cell, &STATISTICS))
}

impl Table {
    /// Takes out those of the `suspects`, and of the last row, that only sum up the others.
    pub(super) fn drop_summaries(&mut self, suspects: &[usize]) {
        let last = self.rows.len() - 1;
        let mut dropped: Vec<usize> = Vec::new();
        let unchecked = suspects.len().saturating_sub(MOST_CHECKED);
        let mut suspects: Vec<usize> = suspects.into();
        // Notes under a table come in runs, and only the first follows a blank line.
        suspects.extend(last.saturating_sub(10).max(suspects.last().map_or(0, |at| at + 1))..=last);
        for (count, &at) in suspects.iter().enumerate().filter(|(_, at)| **at > 0) {
            let mut end = at;
            let mut earlier = dropped.iter().rev().peekable();
            while earlier.next_if(|&&other| other + 1 == end).is_some() {
                end -= 1;
            }
            let group = earlier.next().map_or(0, |other| other + 1)..end;
            let is_near = count >= unchecked || group.len() < 1000;
            let is_trailing = suspects[count..].len() == self.rows.len() - at;
            let sums_up = || {
                let all = (0..end).filter(|row| dropped.binary_search(row).is_err());
                is_near && self.sums_up(at, group.clone())
                    || count >= unchecked && group.start > 0 && self.sums_up(at, all)
            };
            if self.is_summary(at, end - 1, is_trailing, sums_up) {
                dropped.push(at);
            }
        }
        let lines: Vec<usize> = dropped.iter().map(|&at| self.rows[at].line).collect();
        self.rows.retain(|row| lines.binary_search(&row.line).is_err());
        let remedy = "if that is data, label it as the other rows are";
        self.leave_out(&lines, "a total, a mean or a note", remedy);
    }

    /// `above` is the nearest row of data.
    fn is_summary(
        &self,
        at: usize,
        above: usize,
        is_trailing: bool,
        sums_up: impl Fn() -> bool,
    ) -> bool {
        let (row, above) = (&self.rows[at], &self.rows[above]);
        let mut cells = self.cells(row).enumerate();
        let Some((index, first)) = cells.find(|(_, cell)| !cell.is_empty()) else { return false };
        let is_word = |cell: &str| {
            cell.starts_with(char::is_alphabetic) && !is_missing(cell) && !is_failure(cell)
        };
        let is_set_off =
            row.line > self.rows[at - 1].line + 1 || above.line < self.rows[at - 1].line;
        let wanted = || self.numeric_places(row);
        if wanted().any(|place| place == index) && is_word(&first) {
            return is_label(&first) || is_trailing && is_set_off;
        }
        let mut labels = std::iter::once((index, first.clone())).chain(cells);
        let Some((place, label)) = labels.find(|(_, cell)| is_label(cell)) else {
            let is_unlike = |place| {
                is_word(&self.cell(row, place)) != is_word(&self.cell(above, place))
                    || self.cell(row, place).is_empty() != self.cell(above, place).is_empty()
            };
            return at + 1 == self.rows.len() && (is_set_off || is_unlike(0)) && sums_up();
        };
        let is_alone =
            !is_word(&self.cell(above, place)) && !is_word(&self.cell(&self.rows[0], place));
        let is_total = starts_with_one_of(&label, &TOTALS)
            && plain_name(&label) != plain_name(&self.cell(above, place));
        place == index && (is_total || is_trailing && is_alone) || sums_up()
    }

    /// Whether each wanted number of a row is the same statistic of `rows`, within its rounding.
    fn sums_up(&self, at: usize, rows: impl Iterator<Item = usize> + Clone) -> bool {
        let row: &Row = &self.rows[at];
        let (mut holds, mut varies) = ([true; 7], false);
        for place in self.numeric_places(row) {
            let cell = self.cell(row, place);
            let Some(value) = cell.number() else { continue };
            let others =
                rows.clone().filter_map(|other| self.cell(&self.rows[other], place).number());
            let mut values: Vec<f64> = others.collect();
            if values.len() < 2 {
                return false;
            }
            values.sort_by(f64::total_cmp);
            let (count, least, most) = (values.len(), values[0], values[values.len() - 1]);
            let sum: f64 = values.iter().sum();
            let mean = sum / count as f64;
            let median = (values[count / 2] + values[(count - 1) / 2]) / 2.0;
            let squares: f64 = values.iter().map(|value| (value - mean).powi(2)).sum();
            let [sample, whole] = [count - 1, count].map(|count| (squares / count as f64).sqrt());
            let decimals = cell.rsplit_once(['.', ',']).map_or(0, |(_, digits)| digits.len());
            let slack = (0.501 * 0.1_f64.powi(decimals as i32)).min(0.05 * (most - least))
                + 1e-9 * value.abs();
            // A repeated reading equals the greatest or the least, so those need their label.
            let is_named = self.cells(row).any(|cell| is_label(&cell));
            let named = |statistic: f64| if is_named { statistic } else { f64::NAN };
            let statistics =
                [sum, mean, named(median), named(least), named(most), named(sample), named(whole)];
            for (holds, statistic) in holds.iter_mut().zip(statistics) {
                *holds &= (statistic - value).abs() <= slack;
            }
            varies |= most > least;
        }
        varies && holds.contains(&true)
    }
}
