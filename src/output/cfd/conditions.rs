//! What is simulated: the size, the fluid and the rates of turn.

use super::Fineness;
use crate::base::units::{RPM, at_most, rounded};
use crate::input::spec::Flow;
use crate::{Error, Result, Rotor, Spec};
use serde::{Deserialize, Serialize};

/// Far past any rotor's runaway.
const GREATEST_TSR: f64 = 50.0;
/// Each takes minutes at least.
const MOST_POINTS: usize = 1000;

/// What a CFD kit simulates. By default, the prototype at its design point on the coarse mesh.
#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct CfdRequest {
    /// How fine the meshes are.
    pub mesh: Fineness,
    /// The printed model in its fluid and its flume, in place of the prototype.
    pub model: bool,
    /// Runs the same blade at these tip speed ratios, in this order.
    pub tsr: Vec<f64>,
    /// Runs it at these revolutions a minute, in place of `tsr`.
    pub rpm: Vec<f64>,
}

/// One rate of turn that a CFD case solves.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct CfdPoint {
    /// The tip speed ratio.
    pub tsr: f64,
    /// Revolutions a minute, at the simulated size.
    pub rpm: f64,
}

/// The size, fluid and speed that a CFD case simulates, in SI units.
#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct CfdConditions {
    /// Simulated size over prototype size.
    pub scale: f64,
    /// The rotor's, at the simulated size.
    pub diameter: f64,
    pub(crate) flow: Flow,
    /// Revolutions a minute at the first point.
    pub rpm: f64,
    /// The tip speed ratio at the first point.
    pub tsr: f64,
}

impl CfdPoint {
    /// Its folder's name, and its entry in `curve.csv`.
    pub(super) fn name(&self) -> String {
        rounded(self.tsr, 6)
    }

    /// Radians a second about +z.
    pub(super) fn omega(&self, rotor: &Rotor) -> f64 {
        rotor.rotation().sense() * self.rpm * RPM
    }
}

/// The conditions, and one point or more. A point that is asked for twice is solved once.
pub(super) fn of(
    spec: &Spec,
    rotor: &Rotor,
    request: &CfdRequest,
) -> Result<(CfdConditions, Vec<CfdPoint>)> {
    let (scale, flow) =
        if request.model { (spec.model.scale, spec.model.flow) } else { (1.0, *rotor.flow()) };
    let radius = scale * rotor.tip_radius();
    let rpm_per_tsr = flow.speed / radius / RPM;
    let at_tsr = |&tsr: &f64| CfdPoint { tsr, rpm: tsr * rpm_per_tsr };
    let asked: Vec<CfdPoint> = match (&request.tsr[..], &request.rpm[..]) {
        ([], []) => vec![at_tsr(&rotor.tsr())],
        (ratios, []) => ratios.iter().map(at_tsr).collect(),
        ([], rates) => rates.iter().map(|&rpm| CfdPoint { tsr: rpm / rpm_per_tsr, rpm }).collect(),
        _ => {
            let cause = "both tip speed ratios and an rpm are given";
            return Err(Error::input(cause, "give one of the two"));
        }
    };
    if asked.len() > MOST_POINTS {
        let cause = format!("{} points are too many for one case", asked.len());
        return Err(Error::input(cause, format!("give {MOST_POINTS} at most")));
    }
    let (mut points, mut names) = (Vec::new(), std::collections::HashSet::new());
    for point in asked {
        if !(0.0..=GREATEST_TSR).contains(&point.tsr) {
            return Err(Error::input(
                format!("a tip speed ratio of {} cannot be simulated", rounded(point.tsr, 4)),
                format!(
                    "give a tip speed ratio from 0 to {GREATEST_TSR} or an rpm from 0 to {}, for \
                     either rotation",
                    at_most(GREATEST_TSR * rpm_per_tsr, 3),
                ),
            ));
        }
        if names.insert(point.name()) {
            points.push(point);
        }
    }
    let CfdPoint { tsr, rpm } = points[0];
    Ok((CfdConditions { scale, diameter: 2.0 * radius, flow, rpm, tsr }, points))
}
