//! A section's geometry. It needs no design.

use crate::hydro::section::Peak;
use crate::output::plot;
use crate::{Diagnostic, Result, Section};
use serde::Serialize;

/// What `section` prints. Lengths are in chords.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Geometry {
    /// The section's name.
    pub name: String,
    /// The greatest thickness.
    pub thickness: f64,
    /// Where that lies.
    pub thickness_x: f64,
    /// The greatest camber.
    pub camber: f64,
    /// Where that lies.
    pub camber_x: f64,
    /// In chords squared.
    pub area: f64,
    /// The thickness of the trailing edge.
    pub trailing_edge: f64,
    /// From the trailing edge over the upper side, round the nose and back.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub points: Vec<[f64; 2]>,
    /// What the user should know about its file.
    pub diagnostics: Vec<Diagnostic>,
    #[serde(skip)]
    section: Section,
}

impl Geometry {
    /// Measures a section.
    pub fn of(section: &Section) -> Self {
        let Peak { value: thickness, x: thickness_x } = section.thickest();
        let Peak { value: camber, x: camber_x } = section.most_cambered();
        Self {
            name: section.name().into(),
            thickness,
            thickness_x,
            camber,
            camber_x,
            area: section.area(),
            trailing_edge: section.trailing_edge_gap(),
            points: section.points(),
            diagnostics: Vec::new(),
            section: section.clone(),
        }
    }

    /// The sections whose ordinates are built in, without their points.
    pub fn bundled() -> Result<Vec<Self>> {
        let measured = |key| Ok(Self { points: Vec::new(), ..Self::of(&Section::named(key)?) });
        Section::bundled().map(measured).collect()
    }

    /// The outline, as SVG.
    pub fn plot(&self) -> String {
        plot::section(&self.section)
    }
}
