//! A record that gives the time spent at each flow: a histogram, or a duration curve.

use super::columns::ColumnSample;
use super::columns::{any_of, words};
use super::distribution::Weighted;
use super::flow::Flow;
use crate::ColumnRead;
use crate::base::numeric::{lerp, sort_rising};
use crate::base::units::rounded;
use crate::input::text::{Row, Table, number};
use crate::input::text::{listed, split_unit};
use crate::{Code, Diagnostic, Error, Result};

const SHARE_WORDS: &str = "share freq* fréq* probab* prob fraction percent* pct % occurr* count* \
    pdf weight duration exceed* cumul* cdf anteil häufigkeit frecuencia";
const TIME_WORDS: &str = "time hour* hrs days stunden tage horas heures";
const CUMULATIVE: &str = "exceed* cumul* cdf";
/// How near to a whole the shares must add up.
const WHOLE_WITHIN: f64 = 0.03;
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
    let named = numeric().filter(is_share).min_by_key(|column| column.says(CUMULATIVE));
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
    WHOLES.iter().any(|whole| (sum / whole - 1.0).abs() < WHOLE_WITHIN)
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

/// The column of shares, or the seasons' columns that make up a year together.
pub(super) struct Shares<'a>(Vec<&'a ColumnSample<'a>>);

impl<'a> Shares<'a> {
    /// From the column at `first`, with a warning if others say something else.
    pub(super) fn of(
        table: &Table,
        columns: &'a [ColumnSample<'a>],
        first: usize,
        bins: &[usize],
    ) -> (Self, Option<Diagnostic>) {
        let own = &columns[first];
        let sum = |column: &ColumnSample| -> f64 {
            table.rows().iter().filter_map(|row| share(table, row, column.index)).sum()
        };
        let differs = |other: &ColumnSample| {
            let sums = [sum(own), sum(other)];
            table.rows().iter().any(|row| {
                let [a, b] = [own, other].map(|at| share(table, row, at.index).unwrap_or(0.0));
                (a / sums[0] - b / sums[1]).abs() > 0.01
            })
        };
        let is_rival = |other: &&ColumnSample| {
            !bins.contains(&other.index)
                && (other.says(SHARE_WORDS) || other.says(TIME_WORDS))
                && other.says(CUMULATIVE) == own.says(CUMULATIVE)
                && differs(other)
        };
        let is_named = table.named_as(&super::meaning::SHARE).is_some();
        let others: Vec<_> = columns.iter().filter(|_| !is_named).filter(is_rival).collect();
        let headings = listed(&others.iter().map(|other| other.heading).collect::<Vec<_>>());
        let all: Vec<_> = [own].into_iter().chain(others).collect();
        let remedy = "to choose one, name it in site.columns, as \"share = HEADING\"";
        let note = |code, message: String| Some(Diagnostic::new(code, message, remedy));
        if all.len() == 1 {
            (Self(all), None)
        } else if !own.says(CUMULATIVE)
            && !is_whole(sum(own))
            && is_whole(all.iter().map(|one| sum(one)).sum())
        {
            let message =
                format!("\"{}\" and {headings} make up a year, and are added", own.heading);
            (Self(all), note(Code::Assumed, message))
        } else {
            let message =
                format!("the shares are those of \"{}\", and not of {headings}", own.heading);
            (Self(vec![own]), note(Code::LeftOut, message))
        }
    }

    pub(super) fn account(&self, table: &Table) -> Vec<ColumnRead> {
        let column = |one: &&ColumnSample| {
            ColumnRead::new("share", &table.label(one.index), split_unit(one.heading).1)
        };
        self.0.iter().map(column).collect()
    }
}

/// Which edge of its bin each row's flow is.
#[derive(Clone, Copy, PartialEq)]
enum Edge {
    Lower,
    Upper,
}

impl Edge {
    /// `None` if the rows give the bins' middles, or both edges.
    fn of(table: &Table, place: usize) -> Option<Self> {
        let heading = words(table.headings().get(place).map_or("", String::as_str));
        let all = |test: &dyn Fn(&str) -> bool| {
            table.rows().iter().all(|row| test(&table.cell(row, place)))
        };
        let count = |signs: [char; 2]| {
            table.rows().iter().filter(|row| table.cell(row, place).starts_with(signs)).count()
        };
        let is_bare = || all(&|cell| number(cell).is_some());
        if count(['<', '≤']) > 1
            || any_of(&heading, "up upper below under less até bis hasta") && is_bare()
        {
            Some(Self::Upper)
        } else if count(['>', '≥']) > 1
            || any_of(&heading, "from lower above over desde ab") && is_bare()
        {
            Some(Self::Lower)
        } else {
            None
        }
    }

    /// Moves each flow to the middle of its bin. An open bin stays at its edge.
    fn centre(self, bins: &mut [Weighted]) {
        sort_rising(bins, |bin| bin.value);
        let edges: Vec<f64> = bins.iter().map(|bin| bin.value).collect();
        for (at, bin) in bins.iter_mut().enumerate() {
            let other = match self {
                Self::Upper => at.checked_sub(1).map_or(0.0, |below| edges[below]),
                Self::Lower => edges.get(at + 1).copied().unwrap_or(bin.value),
            };
            bin.value = bin.value.midpoint(other);
        }
    }
}

/// Each row's flow with its share, and the warnings. `places` are those of the bins, or of their
/// two edges.
pub(super) fn read(
    table: &Table,
    flow: &Flow,
    places: &[usize],
    shares: &Shares,
) -> Result<(Vec<Weighted>, Vec<Diagnostic>)> {
    let edge = Edge::of(table, places[0]).filter(|_| places.len() == 1);
    let (mut bins, mut is_open) = (Vec::new(), edge == Some(Edge::Lower));
    for row in table.rows() {
        let written = |place: usize| {
            let cell = table.cell(row, place);
            let cell =
                if edge.is_some() { cell.trim_start_matches(['<', '≤', '=']) } else { &cell };
            Some(middle(cell)? * flow.measure.unit_size())
        };
        let first = table.cell(row, places[0]);
        let value = match (places, number(&first)) {
            ([low, high], _) => {
                written(*low).map(|low| low.midpoint(written(*high).unwrap_or(low)))
            }
            (_, Some(_)) => flow.value(row)?,
            _ => written(places[0]).or_else(|| flow.value(row).ok()?),
        };
        let weight: Option<f64> = shares.0.iter().map(|at| share(table, row, at.index)).sum();
        let (Some(value), Some(weight)) = (value, weight.filter(|w| (0.0..1e15).contains(w)))
        else {
            let cause = "this row of the histogram lacks its flow or its share of the time";
            return Err(table.error(row, cause, "give both as numbers, with 0 for an empty bin"));
        };
        let lacks_top = places.get(1).is_some_and(|&high| written(high).is_none());
        is_open |=
            weight > 0.0 && (first.starts_with(['>', '≥']) || first.ends_with('+') || lacks_top);
        bins.push(Weighted { value: value.abs(), weight });
    }
    let (shares, sum) = (shares.0[0], bins.iter().map(|bin| bin.weight).sum::<f64>());
    // Under "< 1, < 2, < 3", shares that end at the whole include the rows before them.
    let greatest = bins.iter().fold(0.0, |most, bin| bin.weight.max(most));
    let is_running =
        bins.is_sorted_by_key(|bin| bin.weight) || bins.is_sorted_by_key(|bin| -bin.weight);
    if shares.says(CUMULATIVE)
        || edge.is_some() && is_running && !is_whole(sum) && is_whole(greatest)
    {
        return of_duration_curve(bins, shares).map(|bins| (bins, Vec::new()));
    }
    edge.iter().for_each(|edge| edge.centre(&mut bins));
    let mut warnings = Vec::from_iter(fill_the_year(&mut bins, sum, shares)?);
    bins.retain(|bin| bin.weight > 0.0);
    warnings.extend(is_open.then(|| {
        let message = "the histogram's last bin is open, and is taken at its lower edge. So the \
                       yield and the greatest speed are too low";
        Diagnostic::new(
            Code::Assumed,
            message,
            "give that bin an upper edge, and set flow.max_speed",
        )
    }));
    Ok((bins, warnings))
}

/// Says what is made of shares that add up to no whole. Hours a year that are missing are calm.
fn fill_the_year(
    bins: &mut Vec<Weighted>,
    sum: f64,
    shares: &ColumnSample,
) -> Result<Option<Diagnostic>> {
    let is_relative = shares.says("share prob* fraction percent* pct %");
    let year = match () {
        () if is_relative => None,
        () if shares.says("hour* hrs h stunden horas heures jam ore") => Some(WHOLES[3]),
        () if shares.says("days tage dias días jours hari zile") => Some(WHOLES[2]),
        () => return Ok(None),
    };
    let is_yearly = shares.says("year* yr annual* annum jahr* ano año an tahun");
    let done = match year {
        Some(year) if (sum / year - 1.0).abs() < WHOLE_WITHIN => return Ok(None),
        Some(year) if is_yearly && sum < year => {
            bins.push(Weighted { value: 0.0, weight: year - sum });
            "and the rest of the year was taken as still water"
        }
        None if is_whole(sum) => return Ok(None),
        None if sum > 150.0 => {
            let cause =
                format!("the shares add up to {}, so this is no histogram", rounded(sum, 4));
            return Err(Error::input(
                cause,
                "if it is a duration curve, head that column exceedance",
            ));
        }
        _ => "and were scaled to fill the year",
    };
    let message = format!("the histogram's shares add up to {}, {done}", rounded(sum, 4));
    Ok(Some(Diagnostic::new(
        Code::Assumed,
        message,
        "add the missing bins, those of still water too",
    )))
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
