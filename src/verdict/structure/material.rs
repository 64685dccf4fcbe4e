//! Typical properties of the materials. docs/loads.md gives the source of each.

use crate::input::spec::Choice;
use serde::Serialize;

use crate::Model;
use crate::base::numeric::lerp;
use crate::input::spec::{Cloth, Material};

/// Young's modulus over the shear modulus, at a Poisson's ratio of 1/3. That of each plain
/// material lies from 0.3 to 0.4.
pub(super) const MODULI: f64 = 8.0 / 3.0;
/// The share of a laminate's published strength that is assumed when it is laid by hand, and wet.
const BY_HAND: f64 = 0.5;
/// The number of cycles at which [`Fatigue::share`] holds.
const CYCLES: f64 = 2e6;

/// A material, as the checks use it.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Properties {
    /// As in the design file.
    pub name: &'static str,
    /// In kg/m³, without voids.
    pub density: f64,
    /// Young's modulus.
    pub modulus_gpa: f64,
    /// A print's tensile strength across its layers, a metal's yield, or a laminate's strength.
    pub strength_mpa: f64,
    #[serde(skip)]
    pub(super) shear_modulus_gpa: f64,
    #[serde(skip)]
    pub(crate) fatigue: Fatigue,
}

/// What the runner is made of.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Materials {
    /// What is printed, cast or cut.
    pub core: Properties,
    /// The laminate over it.
    pub skin: Option<Properties>,
    /// The share of the room inside the core's walls that is filled.
    pub infill: f64,
    /// The thickness of those walls.
    pub walls_mm: f64,
}

/// Basquin's line of stress against cycles.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Fatigue {
    /// The share of the strength that is borne for two million cycles.
    share: f64,
    /// The inverse slope.
    pub(super) slope: f64,
    /// Whether the line is that of a cycle's greatest stress, and not of a reversed amplitude.
    pub(super) is_of_greatest: bool,
    pub(crate) source: &'static str,
}

impl Fatigue {
    const PLA: Self = Self {
        share: 0.1,
        slope: 5.5,
        is_of_greatest: true,
        source: "Ezeh and Susmel's design curve for PLA",
    };
    pub(super) const PLASTIC: Self =
        Self { source: "PLA's curve, which is only assumed here", ..Self::PLA };
    pub(super) const STEEL: Self = Self {
        share: 0.35,
        slope: 5.0,
        is_of_greatest: false,
        source: "an assumed curve for a metal in water",
    };
    const ALUMINIUM: Self = Self { slope: 8.0, ..Self::STEEL };

    /// A line from the static strength at one cycle.
    fn of_laminate(slope: f64) -> Self {
        let source = "the slope of the IEA 15 MW turbine's laminates, from an assumed strength";
        Self { share: CYCLES.powf(-1.0 / slope), slope, is_of_greatest: false, source }
    }

    /// The share of the strength that is borne for so many cycles.
    pub(super) fn share_at(&self, cycles: f64) -> f64 {
        (self.share * (CYCLES / cycles.max(1.0)).powf(1.0 / self.slope)).min(1.0)
    }
}

impl Materials {
    pub(crate) fn of(model: &Model) -> Self {
        let (density, modulus_gpa, strength_mpa, fatigue) = match model.material {
            Material::Pla => (1240.0, 3.25, 33.0, Fatigue::PLA),
            Material::Petg => (1270.0, 2.0, 25.0, Fatigue::PLASTIC),
            Material::Abs => (1040.0, 2.0, 20.0, Fatigue::PLASTIC),
            Material::Nylon => (1140.0, 1.5, 30.0, Fatigue::PLASTIC),
            Material::Resin => (1150.0, 1.6, 38.0, Fatigue::PLASTIC),
            Material::Aluminium => (2700.0, 70.0, 260.0, Fatigue::ALUMINIUM),
            Material::CastAluminium => (2680.0, 70.0, 165.0, Fatigue::ALUMINIUM),
            Material::Steel => (7800.0, 210.0, 235.0, Fatigue::STEEL),
        };
        let own = model.own;
        let modulus_gpa = own.modulus.map_or(modulus_gpa, |pascals| pascals / 1e9);
        let is_own_plastic = own.strength.is_some() && !model.material.is_metal();
        let core = Properties {
            name: if own == Default::default() { model.material.name() } else { "own material" },
            density: own.density.unwrap_or(density),
            modulus_gpa,
            strength_mpa: own.strength.map_or(strength_mpa, |pascals| pascals / 1e6),
            shear_modulus_gpa: modulus_gpa / MODULI,
            fatigue: if is_own_plastic { Fatigue::PLASTIC } else { fatigue },
        };
        let skin = model.skin.map(|skin| {
            let (density, modulus_gpa, shear_modulus_gpa, published, slope) = match skin.cloth {
                Cloth::Glass => (1670.0, 19.2, 3.5, 337.0, 10.0),
                // The published 70 GPa, at 40% of fibre in place of 50%.
                Cloth::Carbon => (1400.0, 56.0, 4.0, 570.0, 16.0),
            };
            let (strength_mpa, fatigue) = (BY_HAND * published, Fatigue::of_laminate(slope));
            Properties {
                name: skin.cloth.name(),
                density,
                modulus_gpa,
                strength_mpa,
                shear_modulus_gpa,
                fatigue,
            }
        });
        Self { core, skin, infill: model.infill, walls_mm: model.walls.0 }
    }

    /// The infill's modulus over the solid's, as for a foam with open cells (Gibson and Ashby).
    pub(super) fn infill_stiffness(&self) -> f64 {
        self.infill.powi(2)
    }

    /// The mean strength of the core down to `depth_mm` under its surface: that of the walls, and
    /// then the crushing strength of the infill (Gibson and Ashby).
    pub(super) fn strength_to(&self, depth_mm: f64) -> f64 {
        self.core.strength_mpa
            * lerp(self.infill.powf(1.5), 1.0, (self.walls_mm / depth_mm).min(1.0))
    }
}
