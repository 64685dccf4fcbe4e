//! A record that gives the time spent at each flow: a histogram, or a duration curve.

use super::columns::ColumnSample;
use super::distribution::Weighted;
use super::flow::Flow;
use crate::base::numeric::{lerp, sort_rising};
use crate::base::units::rounded;
use crate::input::text::{Row, Table, number};
use crate::{Code, Diagnostic, Error, Result};

const SHARE_WORDS: &str = "share freq* fréq* probab* prob fraction percent* pct % occurr* count* \
    pdf weight duration exceed* cumul* cdf anteil häufigkeit frecuencia";
const TIME_WORDS: &str = "time hour* hrs days stunden tage horas heures";
/// What shares add up to: one, percent, and a year's days and hours.
const WHOLES: [f64; 4] = [1.0, 100.0, 365.25, 8766.0];
/// The parts into which a duration curve's step is cut.
const PARTS: usize = 20;

/// The column of shares, if the columns are those of a histogram. They hold no dates.
pub(super) fn share_column(table: &Table, columns: &[ColumnSample]) -> Option<usize> {
    let numeric = || columns.iter().filter(|column| !column.numbers().is_empty());
    let is_share = |column: &&ColumnSample| {
        column.says(SHARE_WORDS) && !column.says("speed vel* discharge hz")
            || column.says(TIME_WORDS)
                && match columns {
                    [first, ..] if column.index > 0 => is_ordered(first),
                    // A clock would rise.
                    [first, second] => !first.rises() && is_ordered(second),
                    _ => false,
                }
    };
    let named = numeric().filter(is_share).min_by_key(|column| column.says("exceed* cumul* cdf"));
    let by_sum = || {
        let last =
            numeric().next_back().filter(|last| last.index > 0 && is_ordered(&columns[0]))?;
        let sum = table.rows().iter().filter_map(|row| share(table, row, last.index)).sum();
        (is_whole(sum) && (last.heading.is_empty() || last.is_named("p f n"))).then_some(last)
    };
    named.or_else(by_sum).map(|column| column.index)
}

/// Whether a column's bins come in order, as a series's values do not.
fn is_ordered(column: &ColumnSample) -> bool {
    let middles: Vec<f64> = column.cells.iter().filter_map(|cell| middle(cell)).collect();
    !middles.is_empty()
        && (middles.is_sorted_by(|a, b| a < b) || middles.is_sorted_by(|a, b| a > b))
}

fn is_whole(sum: f64) -> bool {
    WHOLES.iter().any(|whole| (sum / whole - 1.0).abs() < 0.03)
}

fn share(table: &Table, row: &Row, column: usize) -> Option<f64> {
    number(table.cell(row, column).trim_end_matches(['%', ' ']))
}

/// The middle of a bin such as `1.5`, `1-2`, `(1, 2]`, `1 to 2` or `<2`. That of `>2` is 2.
pub(super) fn middle(cell: &str) -> Option<f64> {
    let inside = cell.trim_matches(['(', '[', ')', ']', '>', '≥', '=', '+', ' ']);
    let halves = |mark: &&str| {
        let (low, high) = inside.split_once(mark)?;
        Some(0.5 * (number(low)? + number(high)?))
    };
    let below =
        || number(inside.strip_prefix(['<', '≤'])?.trim_start_matches('=')).map(|top| 0.5 * top);
    number(inside).or_else(below).or_else(|| ["-", "–", "to", "..", ", "].iter().find_map(halves))
}

/// The places of a bin's lower and upper edge, if two columns give them.
pub(super) fn edges(columns: &[&ColumnSample]) -> Option<[usize; 2]> {
    let [low, high, ..] = columns else { return None };
    let (lows, highs) = (low.numbers(), high.numbers());
    let adjoin = lows.len() > 1
        && highs.len() + 1 >= lows.len()
        && lows[1..].iter().zip(&highs).all(|(low, high)| low == high);
    let are_named =
        low.says("from low* min* start von") && high.says("to high* upper max* end bis");
    (adjoin || are_named).then_some([low.index, high.index])
}

/// Each row's flow with its share, and a warning if the shares are not whole. `places` are those
/// of the bins, or of their two edges.
pub(super) fn read(
    table: &Table,
    flow: &Flow,
    places: &[usize],
    shares: &ColumnSample,
) -> Result<(Vec<Weighted>, Option<Diagnostic>)> {
    let mut bins = Vec::new();
    for row in table.rows() {
        let written = |place: usize| Some(middle(&table.cell(row, place))? * flow.unit_size());
        let value = match (places, number(&table.cell(row, places[0]))) {
            ([low, high], _) => {
                written(*low).map(|low| 0.5 * (low + written(*high).unwrap_or(low)))
            }
            (_, Some(_)) => flow.value(row)?,
            _ => written(places[0]).or_else(|| flow.value(row).ok()?),
        };
        let weight = share(table, row, shares.index).filter(|share| (0.0..1e15).contains(share));
        let (Some(value), Some(weight)) = (value, weight) else {
            let cause = "this row of the histogram lacks its flow or its share of the time";
            return Err(table.error(row, cause, "give both as numbers, with 0 for an empty bin"));
        };
        bins.push(Weighted { value: value.abs(), weight });
    }
    if shares.says("exceed* cumul* cdf") {
        return of_duration_curve(bins, shares).map(|bins| (bins, None));
    }
    let sum: f64 = bins.iter().map(|bin| bin.weight).sum();
    let is_relative = shares.says("share prob* fraction percent* pct %");
    if is_relative && sum > 150.0 && !is_whole(sum) {
        let cause = format!("the shares add up to {}, so this is no histogram", rounded(sum, 4));
        return Err(Error::input(cause, "if it is a duration curve, head that column exceedance"));
    }
    bins.retain(|bin| bin.weight > 0.0);
    let warning = (is_relative && !is_whole(sum)).then(|| {
        let message = format!(
            "the histogram's shares add up to {}, and were scaled to fill the year",
            rounded(sum, 4)
        );
        Diagnostic::new(Code::Assumed, message, "add the missing bins, those of still water too")
    });
    Ok((bins, warning))
}

/// The flow is linear in time between the rows, and stays at the last beyond them.
fn of_duration_curve(mut points: Vec<Weighted>, shares: &ColumnSample) -> Result<Vec<Weighted>> {
    sort_rising(&mut points, |point| point.weight);
    let (first, last) = (points[0], points[points.len() - 1]);
    let is_monotone = points.is_sorted_by(|a, b| a.value <= b.value)
        || points.is_sorted_by(|a, b| a.value >= b.value);
    let whole = match last.weight {
        _ if shares.says("% percent* pct") => 100.0,
        _ if shares.says("days") => 365.25,
        _ if shares.says("hour* hrs") => 8766.0,
        most => WHOLES.into_iter().find(|whole| most <= 1.003 * whole).unwrap_or(most),
    };
    if !is_monotone {
        let cause = "the flow of this duration curve both rises and falls";
        return Err(Error::input(
            cause,
            "check its rows, or head the column share for a histogram",
        ));
    }
    let mut bins = vec![first, Weighted { weight: (whole - last.weight).max(0.0), ..last }];
    let parts = if points.len() > 1000 { 1 } else { PARTS };
    for pair in points.windows(2) {
        bins.extend((0..parts).map(|part| Weighted {
            value: lerp(pair[0].value, pair[1].value, (part as f64 + 0.5) / parts as f64),
            weight: (pair[1].weight - pair[0].weight) / parts as f64,
        }));
    }
    Ok(bins)
}
