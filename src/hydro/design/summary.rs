//! A rotor's main figures, as `design` and `build` give them.

use crate::hydro::duct::CurvePoint;
use crate::hydro::rotor::{Rotor, Shroud};
use serde::Serialize;

/// A rotor's size and duty point.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Dimensions {
    /// The number of blades.
    pub blades: usize,
    /// In metres.
    pub diameter: f64,
    /// In metres.
    pub hub_diameter: f64,
    /// Of the flow, in m/s.
    pub speed: f64,
    /// Revolutions a minute.
    pub rpm: f64,
    /// Tip speed ratio.
    pub tsr: f64,
    /// The blades' area over the swept area.
    pub solidity: f64,
}

/// A diffuser, or a duct that is drawn.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct ShroudFigures {
    /// The exit's area over the rotor's.
    pub area_ratio: f64,
    /// In metres.
    pub exit_diameter: f64,
    /// For a diffuser that is not drawn: the speed at its exit over the free stream's, when empty.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub back_pressure: Option<f64>,
    /// The factor on the flow through the rotor, at the design point.
    pub speed_up: f64,
    /// For a duct that is drawn: what it does at each thrust of the rotor.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub curve: Option<Vec<CurvePoint>>,
}

/// The settings that the prototype's prediction uses, whether they are given or not.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct AnalysisSettings {
    /// The critical amplification of computed polars.
    pub ncrit: f64,
    /// Whether rotation delays the stall of any section.
    pub stall_delay: bool,
}

impl Dimensions {
    pub(crate) fn of(rotor: &Rotor) -> Self {
        Self {
            blades: rotor.blades(),
            diameter: 2.0 * rotor.tip_radius(),
            hub_diameter: 2.0 * rotor.hub_radius(),
            speed: rotor.flow().speed,
            rpm: rotor.rpm(),
            tsr: rotor.tsr(),
            solidity: rotor.solidity(),
        }
    }
}

impl ShroudFigures {
    pub(crate) fn of(rotor: &Rotor) -> Option<Self> {
        let layout = rotor.layout();
        let (exit_diameter, back_pressure, curve) = match layout.shroud.as_ref()? {
            Shroud::Assumed(given) => (given.exit_diameter, Some(given.back_pressure), None),
            Shroud::Drawn(drawn) => {
                (drawn.duct.exit_diameter(), None, Some(drawn.response.curve()))
            }
        };
        let (area_ratio, speed_up) = (layout.area_ratio()?, layout.speed_up());
        Some(Self { area_ratio, exit_diameter, back_pressure, speed_up, curve })
    }
}

impl AnalysisSettings {
    pub(crate) fn of(rotor: &Rotor) -> Self {
        let (analysis, foils) = (&rotor.layout().analysis, rotor.layout().foils.all());
        Self {
            ncrit: analysis.ncrit_in(rotor.flow().fluid),
            stall_delay: foils.iter().any(|foil| foil.is_delayed(analysis)),
        }
    }
}
