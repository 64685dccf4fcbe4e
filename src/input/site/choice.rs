//! One series out of a table that holds several under one another: gauges, depths or parameters.

use super::columns::{ColumnSample, any_of, words};
use super::meaning::{OTHER_WORDS, names_other_speed, names_wind, said_by};
use crate::base::units::Dimension;
use crate::input::text::{Row, Table};
use crate::{Code, Diagnostic, Error, Result};

const PLACES: &str = "siteno sitenumber siteid site sitecode monitoringlocationid station \
    stationid stationnumber stationname gauge gage bin b";
const PARAMETERS: &str = "parametercode parameter param variable paramètre parâmetro variável";
const DETAILS: &str = "unit units unitofmeasure";
/// A file with more series is refused, and a message lists so many.
pub(super) const MOST_SERIES: usize = 1000;
const MOST_LISTED: usize = 6;

pub(super) fn too_many_series() -> Error {
    let cause = format!("the file holds more than {MOST_SERIES} series");
    Error::input(cause, "save the rows of one site")
}

pub(super) fn listed(names: &[String]) -> String {
    let more = if names.len() > MOST_LISTED { ", …" } else { "" };
    names[..names.len().min(MOST_LISTED)].join(", ") + more
}

pub(super) fn several_series(used: &str, others: &[String]) -> Diagnostic {
    let message =
        format!("the record holds several series: {used} was used, and not {}", listed(others));
    Diagnostic::new(Code::LeftOut, message, "name one in site.series").key("site.series")
}

/// Whether each word of `wanted` is in `name`. A gauge's number may have lost its zeros.
pub(super) fn is_called(name: &str, wanted: &str) -> bool {
    let own = words(name);
    let is_own = |word: &String| {
        own.iter().any(|own| own.trim_start_matches('0') == word.trim_start_matches('0'))
    };
    words(wanted).iter().all(is_own)
}

/// The rows of one series.
#[derive(Default)]
pub(super) struct Choice {
    /// The columns that label a row, and the chosen series's cell in each.
    pub(super) labels: Vec<(usize, String)>,
    /// The labels that tell what its values are.
    pub(super) described: String,
    pub(super) diagnostic: Option<Diagnostic>,
}

pub(super) fn is_label(column: &ColumnSample) -> bool {
    // "bin" may head a histogram's speeds, and "b" anything. So they are labels only if their
    // values repeat.
    let repeats =
        column.cells.iter().filter(|cell| Some(*cell) == column.cells.first()).count() > 1;
    let is_whole = column.mostly(|cell| !cell.contains(['.', ',']));
    [PLACES, PARAMETERS, DETAILS].iter().any(|names| column.is_named(names))
        && (!column.is_named("bin b gauge gage") || repeats && is_whole)
}

impl Choice {
    /// The series that `wanted` names, or else the first that is a flow, best of the `preferred`
    /// kind. Only rows that `has_value` count. `is_told` is whether the values' heading names a
    /// flow.
    pub(super) fn make(
        table: &Table,
        columns: &[ColumnSample],
        (wanted, preferred, is_wind): (Option<&str>, Dimension, bool),
        is_told: bool,
        has_value: impl Fn(&Row) -> bool,
    ) -> Result<Self> {
        let columns: Vec<&ColumnSample> =
            columns.iter().filter(|column| is_label(column)).collect();
        let mut all: Vec<Self> = Vec::new();
        for row in table.rows().iter().filter(|_| !columns.is_empty()) {
            if all.iter().rev().any(|series| series.holds(table, row)) || !has_value(row) {
                continue;
            }
            if all.len() == MOST_SERIES {
                return Err(too_many_series());
            }
            let label =
                |column: &&ColumnSample| (column.index, table.cell(row, column.index).to_string());
            let describing = columns.iter().filter(|column| !column.is_named(PLACES));
            let described = describing.map(|column| label(column).1).collect::<Vec<_>>().join(" ");
            all.push(Self {
                labels: columns.iter().map(label).collect(),
                described,
                diagnostic: None,
            });
        }
        let names = |all: &[Self]| all.iter().map(Self::name).collect::<Vec<_>>();
        let (held, count) = (listed(&names(&all)), all.len());
        if let Some(wanted) = wanted {
            all.retain(|series| is_called(&series.name(), wanted));
            if all.is_empty() {
                let remedy = format!(
                    "give a column's heading{}{held}",
                    if count > 0 { ", or one of: " } else { "" }
                );
                let cause = format!("the record has no series called \"{wanted}\"");
                return Err(Error::input(cause, remedy).key("site.series"));
            }
        }
        let has_parameters = columns.iter().any(|column| column.is_named(PARAMETERS));
        let kind = |series: &Self| said_by(&series.described).map(|said| said.0);
        if has_parameters && !all.is_empty() {
            let is_only = is_told && all.len() == 1;
            all.retain(|series| {
                let is_named = wanted.is_some_and(|wanted| is_called(&series.described, wanted));
                let said = words(&series.described);
                let is_other = any_of(&said, OTHER_WORDS)
                    || names_other_speed(&said)
                    || !is_wind && names_wind(&said);
                is_named || (kind(series).is_some() || is_only) && !is_other
            });
            if all.is_empty() {
                let cause = format!("none of the file's series is known as a flow: {held}");
                let remedy = "download a discharge or a speed, or name its label in site.series";
                return Err(Error::input(cause, remedy));
            }
        }
        let rank = |series: &Self| kind(series) != Some(preferred);
        let best = all.iter().map(rank).min();
        all.retain(|series| Some(rank(series)) == best);
        if all.is_empty() {
            return Ok(Self::default());
        }
        let chosen = all.remove(0);
        let diagnostic = (!all.is_empty()).then(|| several_series(&chosen.name(), &names(&all)));
        Ok(Self { diagnostic, ..chosen })
    }

    pub(super) fn holds(&self, table: &Table, row: &Row) -> bool {
        self.labels.iter().all(|(column, label)| table.cell(row, *column).text == *label)
    }

    pub(super) fn name(&self) -> String {
        let labels = self.labels.iter().map(|label| label.1.as_str());
        labels.filter(|label| !label.is_empty()).collect::<Vec<_>>().join(" ")
    }
}
