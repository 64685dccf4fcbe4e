//! A design's results as the page shows them. Panels are HTML in which the user's text is escaped.

mod runner;
mod search;
pub(super) mod sections;
mod span;
pub(super) mod tables;
mod trial;
pub(super) mod variants;

use super::download;
use super::request::{Stage, numbers};
use crate::project::{CfdRequest, Search};
use crate::{Project, Result};
use serde_json::Value;

pub(super) fn of(project: &Project, stage: Stage) -> Result<Value> {
    match stage {
        Stage::Shape => runner::shape(project),
        Stage::Performance => runner::performance(project),
        Stage::Verdict => runner::verdict(project),
        Stage::Energy => runner::energy(project),
        Stage::Details => runner::details(project),
        Stage::Make => runner::make(project),
        Stage::Compare { key, values } => variants::curves(project, &key, &values),
        Stage::Optimize { goal, vary } => search::best(project, &Search { goal, vary }),
        Stage::Curve(points) => trial::curve(project, points),
        Stage::Measure { file, columns } => trial::measured(project, &file, &columns),
        Stage::Cfd { mesh, points } => {
            let [tsr, rpm] =
                [numbers(&points.tsr)?, numbers(&points.rpm)?].map(Option::unwrap_or_default);
            download::cfd(project, &CfdRequest { mesh, model: points.model, tsr, rpm })
        }
    }
}
