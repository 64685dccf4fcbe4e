//! One series out of a table that holds several under one another: gauges, depths or parameters.

use super::columns::{ColumnSample, any_of, words};
use super::meaning::{OTHER_WORDS, USGS_MEAN, has_other_code, said_by};
use crate::base::units::Dimension;
use crate::input::text::{Row, Table};
use crate::{Code, Diagnostic, Error, Result};

const PLACES: &str = "siteno sitenumber siteid site sitecode monitoringlocationid station \
    stationid stationnumber stationname gauge gage bin b";
const PARAMETERS: &str = "parametercode parametercd parmcd parameter param variable paramètre";
const DETAILS: &str = "statisticid statcd unit units unitofmeasure";
/// A file with more series is refused, and a message lists so many.
const MOST_SERIES: usize = 1000;
const MOST_LISTED: usize = 6;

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
    // A histogram's "bin" is its speed, and "b" may be anything: a label repeats itself.
    let repeats =
        column.cells.iter().filter(|cell| Some(*cell) == column.cells.first()).count() > 1;
    let is_whole = column.mostly(|cell| !cell.contains(['.', ',']));
    [PLACES, PARAMETERS, DETAILS].iter().any(|names| column.is_named(names))
        && (!column.is_named("bin b gauge gage") || repeats && is_whole)
}

impl Choice {
    /// The series that `wanted` names, or else the first that is a flow, best of the `preferred`
    /// kind. Only rows that `has_value` count.
    pub(super) fn make(
        table: &Table,
        columns: &[ColumnSample],
        (wanted, preferred): (Option<&str>, Dimension),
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
                let cause = format!("the file holds more than {MOST_SERIES} series");
                return Err(Error::input(cause, "save the rows of one site"));
            }
            let label =
                |column: &&ColumnSample| (column.index, table.cell(row, column.index).into_owned());
            let describing = columns.iter().filter(|column| !column.is_named(PLACES));
            let described = describing.map(|column| label(column).1).collect::<Vec<_>>().join(" ");
            all.push(Self {
                labels: columns.iter().map(label).collect(),
                described,
                diagnostic: None,
            });
        }
        let listed = |all: &[Self]| {
            let names: Vec<_> = all.iter().take(MOST_LISTED).map(Self::name).collect();
            names.join(", ") + if all.len() > MOST_LISTED { ", …" } else { "" }
        };
        let (held, count) = (listed(&all), all.len());
        if let Some(wanted) = wanted {
            all.retain(|series| series.is_called(wanted));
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
        if has_parameters && (all.len() > 1 || all.iter().any(Self::is_other)) {
            all.retain(|series| kind(series).is_some());
            if all.is_empty() {
                let cause = format!("none of the file's series is known as a flow: {held}");
                let remedy = "download a discharge or a speed, or name its label in site.series";
                return Err(Error::input(cause, remedy));
            }
        }
        let rank = |series: &Self| (kind(series) != Some(preferred), !series.is_called(USGS_MEAN));
        let best = all.iter().map(rank).min();
        all.retain(|series| Some(rank(series)) == best);
        if all.is_empty() {
            return Ok(Self::default());
        }
        let chosen = all.remove(0);
        let diagnostic = (!all.is_empty()).then(|| {
            let message = format!(
                "the record holds several series: {} was used, and not {}",
                chosen.name(),
                listed(&all)
            );
            Diagnostic::new(Code::LeftOut, message, "name one in site.series").key("site.series")
        });
        Ok(Self { diagnostic, ..chosen })
    }

    pub(super) fn holds(&self, table: &Table, row: &Row) -> bool {
        self.labels.iter().all(|(column, label)| table.cell(row, *column) == *label)
    }

    pub(super) fn name(&self) -> String {
        let labels = self.labels.iter().map(|label| label.1.as_str());
        labels.filter(|label| !label.is_empty()).collect::<Vec<_>>().join(" ")
    }

    /// Whether each word of `wanted` is in its name. A gauge's number may have lost its zeros.
    fn is_called(&self, wanted: &str) -> bool {
        let own = words(&self.name());
        let is_own = |word: &String| {
            own.iter().any(|own| own.trim_start_matches('0') == word.trim_start_matches('0'))
        };
        words(wanted).iter().all(is_own)
    }

    /// Whether it is plainly no flow: by its name, or by a code of USGS's.
    fn is_other(&self) -> bool {
        has_other_code(&self.described)
            || said_by(&self.described).is_none() && any_of(&words(&self.described), OTHER_WORDS)
    }
}
