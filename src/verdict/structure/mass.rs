//! Mass and moment of inertia.

use super::material::Properties;
use crate::Runner;
use crate::input::spec::Material;
use serde::Serialize;

/// Of the model, with no voids.
#[derive(Clone, Copy, Debug, Serialize)]
#[non_exhaustive]
pub struct Mass {
    pub(crate) material: Material,
    /// In grams.
    pub mass_g: f64,
    /// About the axis.
    pub inertia_kg_m2: f64,
}

impl Mass {
    pub(crate) fn of(runner: &Runner, material: Material) -> Self {
        let density = Properties::of(material).density;
        Self {
            material,
            mass_g: density * runner.volume_mm3() * 1e-6,
            inertia_kg_m2: density * runner.axial_moment_mm5() * 1e-15,
        }
    }
}
