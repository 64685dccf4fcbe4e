//! What goes into the analysis, and what comes out.

use crate::Angle;
use crate::Diagnostic;
use serde::Serialize;

/// A flow speed and a rate of rotation.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct OperatingPoint {
    /// Of the free stream, in metres a second.
    pub speed: f64,
    /// In radians a second.
    pub omega: f64,
}

impl OperatingPoint {
    /// A free stream in metres a second, and a rotation in radians a second.
    pub fn new(speed: f64, omega: f64) -> Self {
        Self { speed, omega }
    }
}

/// A rotor at one operating point, in SI units. Coefficients refer to πR² and the free stream's
/// full speed at the axis. In yaw or shear, values are means over a turn.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Performance {
    /// Of the free stream.
    pub speed: f64,
    /// Revolutions a minute.
    pub rpm: f64,
    /// Tip speed ratio.
    pub tsr: f64,
    /// Power coefficient.
    pub cp: f64,
    /// A measured Cp should fall between this and `cp_high` about four times in five.
    pub cp_low: f64,
    /// The other end of that band.
    pub cp_high: f64,
    /// Cp on the area of the diffuser's exit, if there is one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cp_exit: Option<f64>,
    /// Thrust coefficient.
    pub ct: f64,
    /// Torque coefficient.
    pub cq: f64,
    /// At the shaft.
    pub power: f64,
    /// It is negative where the rotor must be driven.
    pub torque: f64,
    /// On the blades, downstream.
    pub thrust: f64,
    /// On a drawn duct, downstream.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub duct_thrust: Option<f64>,
    /// The moment that bends one blade downstream, where it meets the hub.
    pub root_moment: f64,
    /// From the least of that moment in a turn to the greatest. It is 0 without yaw and shear.
    pub root_moment_range: f64,
    /// The moment that bends one blade in the rotor plane, where it meets the hub.
    pub root_moment_in_plane: f64,
    /// Whether every element found its balance.
    pub converged: bool,
    /// The share of the span whose angle of attack lies beyond its polar's data.
    pub extrapolated: f64,
    /// The share of the span where a stalled flow would balance too.
    pub bistable: f64,
    /// From the hub to the tip. Empty unless spanwise values were asked for.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub elements: Vec<Element>,
}

impl Performance {
    /// The power at `cp_low` and at `cp_high`.
    pub(crate) fn power_range(&self) -> [f64; 2] {
        let per_cp = if self.cp == 0.0 { 0.0 } else { self.power / self.cp };
        [self.cp_low, self.cp_high].map(|cp| cp * per_cp)
    }
}

/// One strip of a blade at one operating point, in SI units. In yaw or shear, values are means over
/// a turn, and `cpmin` is the turn's least.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Element {
    /// Distance from the axis.
    pub r: f64,
    /// The length of span that it stands for: its weight in an integral.
    pub width: f64,
    /// Chord length.
    pub chord: f64,
    /// Axial induction.
    pub a: f64,
    /// Tangential induction. It is given as 0 at rest, where it has no meaning.
    pub a_prime: f64,
    /// From the rotor plane to the relative flow.
    pub phi: Angle,
    /// Angle of attack.
    pub alpha: Angle,
    /// Lift coefficient, with the corrections that are on.
    pub cl: f64,
    /// Drag coefficient.
    pub cd: f64,
    /// The least pressure coefficient on the section, if its polars give one.
    pub cpmin: Option<f64>,
    /// Relative speed.
    pub w: f64,
    /// On the chord and the relative speed.
    pub reynolds: f64,
    /// Force on a metre of one blade, downstream.
    pub normal: f64,
    /// Force on a metre of one blade, in the direction of rotation.
    pub tangential: f64,
}

/// A rotor at several operating points.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Curve {
    /// In the order in which they were asked for.
    pub points: Vec<Performance>,
    /// Where these numbers should not be trusted, and the keys that would cure it.
    pub diagnostics: Vec<Diagnostic>,
    /// The same, each as one line.
    pub warnings: Vec<String>,
}

impl Curve {
    pub(super) fn new(points: Vec<Performance>, diagnostics: Vec<Diagnostic>) -> Self {
        let diagnostics = Diagnostic::distinct(diagnostics);
        Self { points, warnings: Diagnostic::lines(&diagnostics), diagnostics }
    }
}
