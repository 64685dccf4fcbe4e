//! A design as `design --json` prints it.

use super::estimates::Estimates;
use crate::Diagnostic;
use crate::hydro::duct::CurvePoint;
use crate::hydro::rotor::{Diffuser, Rotor, Station};
use serde::Serialize;

#[derive(Clone, Debug, PartialEq, Serialize)]
pub(crate) struct Summary {
    pub(crate) rotor: Dimensions,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) diffuser: Option<Diffuser>,
    #[serde(rename = "diffuser", skip_serializing_if = "Option::is_none")]
    pub(crate) duct: Option<Drawn>,
    pub(crate) stations: Vec<Station>,
    pub(crate) estimates: Estimates,
}

/// A diffuser that is drawn.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub(crate) struct Drawn {
    pub(crate) area_ratio: f64,
    pub(crate) exit_diameter: f64,
    /// At the design point.
    pub(crate) speed_up: f64,
    curve: Vec<CurvePoint>,
}

/// A rotor's size and duty point.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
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

impl Summary {
    pub(crate) fn of(rotor: &Rotor) -> Self {
        Self {
            rotor: Dimensions {
                blades: rotor.blades(),
                diameter: 2.0 * rotor.tip_radius(),
                hub_diameter: 2.0 * rotor.hub_radius(),
                speed: rotor.flow().speed,
                rpm: rotor.rpm(),
                tsr: rotor.tsr(),
                solidity: rotor.solidity(),
            },
            diffuser: rotor.diffuser().copied(),
            duct: rotor.duct().zip(rotor.layout().ducted.as_ref()).map(|(duct, ducted)| Drawn {
                area_ratio: duct.area_ratio(),
                exit_diameter: duct.exit_diameter(),
                speed_up: rotor.layout().speed_up(),
                curve: ducted.response.curve(),
            }),
            stations: rotor.stations().to_vec(),
            estimates: Estimates::of(rotor),
        }
    }

    /// What the estimate is worth with a diffuser, if there is one.
    pub(crate) fn caveat(&self) -> Option<Diagnostic> {
        self.diffuser
            .map(|diffuser| diffuser.caveat("the estimated Cp", self.estimates.cp_with_losses))
    }
}
