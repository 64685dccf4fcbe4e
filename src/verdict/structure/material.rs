//! Typical properties of the materials. docs/printing.md gives the source of each.

use crate::input::spec::Material;

/// In SI units.
#[derive(Clone, Copy, Debug)]
pub(super) struct Properties {
    pub(super) density: f64,
    /// Young's modulus.
    pub(super) modulus: f64,
    /// A printed part's tensile strength across its layers, or a metal's yield strength.
    pub(super) strength: f64,
}

impl Properties {
    pub(super) fn of(material: Material) -> Self {
        let (density, gigapascals, megapascals) = match material {
            Material::Pla => (1240.0, 3.25, 33.0),
            Material::Petg => (1270.0, 2.0, 25.0),
            Material::Abs => (1040.0, 2.0, 20.0),
            Material::Nylon => (1140.0, 1.5, 30.0),
            Material::Resin => (1150.0, 1.6, 38.0),
            Material::Aluminium => (2700.0, 70.0, 260.0),
            Material::CastAluminium => (2680.0, 70.0, 165.0),
            Material::Steel => (7800.0, 210.0, 235.0),
        };
        Self { density, modulus: gigapascals * 1e9, strength: megapascals * 1e6 }
    }
}
