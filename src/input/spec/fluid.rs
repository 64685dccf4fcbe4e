//! Water, seawater and air: their properties at a temperature.

use super::choice::choice;
use crate::Angle;
use serde::Serialize;
use std::ops::RangeInclusive;

/// The standard atmosphere, in pascals.
pub(crate) const ATMOSPHERE: f64 = 101_325.0;

/// Kilograms of salt in a kilogram of seawater.
const SALINITY: f64 = 0.035;

choice! {
    /// What flows through the rotor.
    Fluid { Water = "water", Seawater = "seawater", Air = "air" }
}

/// A stream of fluid, and the rotor's place in it.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(crate) struct Flow {
    pub(crate) speed: f64,
    pub(crate) fluid: Fluid,
    /// In °C.
    pub(crate) temperature: f64,
    pub(crate) density: f64,
    /// Kinematic.
    pub(crate) viscosity: f64,
    /// Of the rotor's axis below the surface.
    pub(crate) depth: Option<f64>,
    /// From the surface to the bed.
    #[serde(skip)]
    pub(crate) water_depth: Option<f64>,
    /// From the axis to the flow. A positive one carries the flow to the right, seen from upstream.
    #[serde(skip)]
    pub(crate) yaw: Angle,
    /// `None` in a uniform flow.
    #[serde(skip)]
    pub(crate) shear: Option<Shear>,
    /// The speed's standard deviation over its mean.
    #[serde(skip)]
    pub(crate) turbulence: f64,
}

/// A speed that grows with a power of the height above the bed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Shear {
    pub(crate) exponent: f64,
    /// Of the axis above the bed, at prototype size.
    pub(crate) height: f64,
}

impl Shear {
    /// The speed at `rise` above the axis, over the speed at the axis.
    pub(crate) fn speed_at(self, rise: f64) -> f64 {
        // A tip that reaches into the bed keeps the flow just above it.
        const LOWEST: f64 = 0.02;
        (1.0 + rise / self.height).max(LOWEST).powf(self.exponent)
    }
}

impl Fluid {
    /// The temperatures, in °C, that the formulas here serve.
    pub(super) fn temperatures(self) -> RangeInclusive<f64> {
        match self {
            Self::Water => 0.0..=100.0,
            Self::Seawater => -2.0..=100.0,
            Self::Air => -60.0..=100.0,
        }
    }

    /// Water after Tanaka et al. (2001), seawater after Sharqawy, Lienhard and Zubair (2010).
    /// Air is an ideal gas.
    pub(super) fn density(self, celsius: f64) -> f64 {
        let t = celsius;
        let water = 999.974_95
            * (1.0 - (t - 3.983_035).powi(2) * (t + 301.797) / (522_528.9 * (t + 69.348_81)));
        match self {
            Self::Water => water,
            Self::Seawater => {
                water + SALINITY * (802.0 + t * (-2.001 + t * (1.677e-2 - t * 3.06e-5)))
            }
            Self::Air => ATMOSPHERE / (287.05 * (t + 273.15)),
        }
    }

    /// Kinematic. Liquids after Sharqawy et al. (2010); air by Sutherland's law.
    pub(super) fn viscosity(self, celsius: f64) -> f64 {
        let t = celsius;
        let water = 4.2844e-5 + 1.0 / (0.157 * (t + 64.993).powi(2) - 91.296);
        let dynamic = match self {
            Self::Water => water,
            Self::Seawater => {
                let linear = 1.541 + t * (1.998e-2 - t * 9.52e-5);
                let square = 7.974 + t * (-7.561e-2 + t * 4.724e-4);
                water * (1.0 + SALINITY * (linear + SALINITY * square))
            }
            Self::Air => 1.458e-6 * (t + 273.15).powf(1.5) / (t + 273.15 + 110.4),
        };
        dynamic / self.density(t)
    }
}

impl Flow {
    /// Whether it is uniform and along the axis, so that a blade meets the same flow all round.
    pub(crate) fn is_head_on(&self) -> bool {
        self.yaw.degrees() == 0.0 && self.shear.is_none()
    }

    /// The pressure at which the fluid boils, by Buck's equation. `None` for a gas.
    pub(crate) fn vapour_pressure(&self) -> Option<f64> {
        let t = self.temperature;
        let water = 611.21 * ((18.678 - t / 234.5) * t / (257.14 + t)).exp();
        match self.fluid {
            Fluid::Water => Some(water),
            // Raoult's law.
            Fluid::Seawater => Some(water / (1.0 + 0.57357 * SALINITY / (1.0 - SALINITY))),
            Fluid::Air => None,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use approx::assert_relative_eq;

    #[test]
    fn properties_match_the_handbook_values() {
        for (fluid, celsius, density, viscosity) in [
            (Fluid::Water, 20.0, 998.21, 1.004e-6),
            (Fluid::Water, 5.0, 999.97, 1.518e-6),
            (Fluid::Water, 80.0, 971.8, 0.364e-6),
            (Fluid::Seawater, 15.0, 1026.0, 1.189e-6),
            (Fluid::Air, 20.0, 1.204, 1.51e-5),
        ] {
            assert_relative_eq!(fluid.density(celsius), density, max_relative = 5e-4);
            assert_relative_eq!(fluid.viscosity(celsius), viscosity, max_relative = 5e-3);
        }
    }
}
