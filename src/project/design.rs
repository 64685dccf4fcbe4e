//! The blade table and the design point.

use super::Project;
use crate::TableRead;
use crate::hydro::design::{AnalysisSettings, Dimensions, Estimates, ShroudFigures};
use crate::verdict::check;
use crate::{Diagnostic, Error, Result, Station};
use serde::Serialize;
use std::collections::BTreeMap;
use std::path::PathBuf;

/// What `design` prints.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Design {
    /// The rotor and its keys.
    #[serde(flatten)]
    pub facts: Facts,
    /// What was read from the tables that this rests on.
    pub tables: Vec<TableRead>,
    /// What the user should know about the design.
    pub diagnostics: Vec<Diagnostic>,
}

/// A design without its warnings. A build's report starts with the same.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Facts {
    /// The design's name.
    pub name: String,
    /// The size and the duty point.
    pub rotor: Dimensions,
    /// The diffuser or the duct, if there is one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub diffuser: Option<ShroudFigures>,
    /// The blade, from the hub to the tip.
    pub stations: Vec<Station>,
    /// The power coefficients that the papers' formulas expect.
    pub estimates: Estimates,
    /// The settings that the prediction uses.
    pub analysis: AnalysisSettings,
    /// The keys that are given or have a fixed default, in base units.
    pub keys: BTreeMap<String, serde_json::Value>,
    /// The files that were read, from the design file's folder.
    pub inputs: Vec<String>,
}

impl Design {
    /// The size and the duty point.
    pub fn rotor(&self) -> &Dimensions {
        &self.facts.rotor
    }

    /// The blade, from the hub to the tip.
    pub fn stations(&self) -> &[Station] {
        &self.facts.stations
    }

    /// The power coefficients that the papers' formulas expect.
    pub fn estimates(&self) -> &Estimates {
        &self.facts.estimates
    }
}

impl Project {
    /// Finds chord and twist.
    pub fn design(&self) -> Result<Design> {
        let facts = self.facts()?;
        let (rotor, cp) = (self.rotor()?, facts.estimates.cp_with_losses);
        let caveat = rotor.diffuser().map(|diffuser| diffuser.caveat("the estimated Cp", cp));
        let advice = check::advice(rotor).into_iter().chain(caveat);
        Ok(Design { diagnostics: self.diagnostics(advice)?, tables: self.tables(), facts })
    }

    pub(super) fn facts(&self) -> Result<Facts> {
        let (spec, rotor) = (self.spec(), self.rotor()?);
        let shown = |path: &PathBuf| {
            path.strip_prefix(spec.folder()).unwrap_or(path).to_string_lossy().into()
        };
        Ok(Facts {
            name: spec.name().into(),
            rotor: Dimensions::of(rotor),
            diffuser: ShroudFigures::of(rotor),
            stations: rotor.stations().to_vec(),
            estimates: Estimates::of(rotor),
            analysis: AnalysisSettings::of(rotor),
            keys: self.keys()?,
            inputs: self.context().inputs().iter().map(shown).collect(),
        })
    }

    /// The keys that are given or have a fixed default, in base units.
    pub(super) fn keys(&self) -> Result<BTreeMap<String, serde_json::Value>> {
        let keys = serde_json::to_value(&self.spec().values).and_then(serde_json::from_value);
        keys.map_err(|error| Error::internal(error.to_string()))
    }
}
