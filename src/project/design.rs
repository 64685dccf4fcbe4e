//! The blade table and the design point.

use super::Project;
use crate::hydro::design::{Dimensions, Estimates, Summary};
use crate::input::spec::Values;
use crate::verdict::check;
use crate::{Diagnostic, Result, Station};
use serde::Serialize;
use std::path::PathBuf;

/// What `design` prints.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Design {
    #[serde(flatten)]
    pub(crate) facts: Facts,
    /// What the user should know about the design.
    pub diagnostics: Vec<Diagnostic>,
}

/// A design without its warnings. A build's report starts with the same.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Facts {
    name: String,
    #[serde(flatten)]
    pub(crate) summary: Summary,
    /// The keys that are given or have a fixed default, in base units.
    keys: Values,
    /// The files that were read, from the design file's folder.
    inputs: Vec<String>,
}

impl Design {
    /// The size and the duty point.
    pub fn rotor(&self) -> &Dimensions {
        &self.facts.summary.rotor
    }

    /// The blade, from the hub to the tip.
    pub fn stations(&self) -> &[Station] {
        &self.facts.summary.stations
    }

    /// The power coefficients that the papers' formulas expect.
    pub fn estimates(&self) -> &Estimates {
        &self.facts.summary.estimates
    }
}

impl Project {
    /// Finds chord and twist.
    pub fn design(&self) -> Result<Design> {
        let facts = self.facts()?;
        let advice = check::advice(self.rotor()?).into_iter().chain(facts.summary.caveat());
        Ok(Design { diagnostics: self.diagnostics(advice)?, facts })
    }

    pub(super) fn facts(&self) -> Result<Facts> {
        let (spec, summary) = (self.spec(), Summary::of(self.rotor()?));
        let shown = |path: &PathBuf| {
            path.strip_prefix(spec.folder()).unwrap_or(path).to_string_lossy().into()
        };
        let inputs = self.context().inputs().iter().map(shown).collect();
        Ok(Facts { name: spec.name().into(), summary, keys: spec.values.clone(), inputs })
    }
}
