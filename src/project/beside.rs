//! Curves from CFD or from a paper, beside the prediction.

use super::{Project, Sweep};
use crate::hydro::bem::Analysis;
use crate::input::readings::curve;
use crate::{Diagnostic, Result, TableRead};
use serde::Serialize;
use std::path::Path;

/// One row of such a curve.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct BesidePoint {
    /// The stem of its file's name, or its path if another file has that stem.
    pub source: String,
    /// The tip speed ratio.
    pub tsr: f64,
    /// As the file gives it.
    pub cp: f64,
    /// The analysis's, at this tip speed ratio.
    pub cp_predicted: f64,
    /// If the file gives it.
    pub ct: Option<f64>,
    /// The analysis's.
    pub ct_predicted: f64,
}

#[derive(Default)]
pub(super) struct Beside {
    pub(super) points: Vec<BesidePoint>,
    pub(super) tables: Vec<TableRead>,
    pub(super) warnings: Vec<Diagnostic>,
}

impl Project {
    pub(super) fn beside(&self, sweep: &Sweep, analysis: &Analysis) -> Result<Beside> {
        let mut all = Beside::default();
        let stem = |path: &Path| path.file_stem().unwrap_or_default().display().to_string();
        for path in &sweep.beside {
            let given = curve::read(self.context(), path, &sweep.columns)?;
            let asked: Vec<_> = given.points.iter().map(|point| analysis.at_tsr(point.0)).collect();
            let (predicted, ()) = analysis.run_beside(&asked, false, || ())?;
            // Each case calls its result curve.csv, so two of one stem go by their whole paths.
            let is_shared =
                sweep.beside.iter().any(|other| other != path && stem(other) == stem(path));
            let source = if is_shared {
                path.display().to_string()
            } else {
                stem(given.table.file.as_ref())
            };
            let rows = given.points.into_iter().zip(predicted.points);
            all.points.extend(rows.map(|((tsr, cp, ct), own)| BesidePoint {
                source: source.clone(),
                tsr,
                cp,
                cp_predicted: own.cp,
                ct,
                ct_predicted: own.ct,
            }));
            all.tables.push(given.table);
            all.warnings.extend(given.warnings);
        }
        Ok(all)
    }
}
