//! The predicted coefficients at each reading.
//!
//! A short log is analysed reading by reading. A long one crowds the same few speeds, so it is
//! analysed on a lattice of flow speed and tip speed ratio, and interpolated in between.

use crate::hydro::bem::{Analysis, OperatingPoint};
use crate::{Diagnostic, Result};
use std::collections::BTreeMap;

/// So many points are always analysed one by one.
const MOST_EXACT: usize = 1000;
/// Of the logarithm of the speed, which acts only through the Reynolds number.
const SPEED_STEP: f64 = 0.05;
const TSR_STEP: f64 = 0.025;

#[derive(Clone, Copy, Debug)]
pub(super) struct Predicted {
    pub(super) speed: f64,
    pub(super) tsr: f64,
    pub(super) cp: f64,
    pub(super) ct: f64,
}

pub(super) struct Prediction {
    pub(super) points: Vec<Predicted>,
    pub(super) diagnostics: Vec<Diagnostic>,
}

pub(super) fn predict(analysis: &Analysis, points: &[OperatingPoint]) -> Result<Prediction> {
    let radius = analysis.tip_radius();
    let tsr = |point: &OperatingPoint| point.omega * radius / point.speed;
    // The corners of a point's square, and their weights.
    let corners = |point: &OperatingPoint| {
        let place = [point.speed.ln() / SPEED_STEP, tsr(point) / TSR_STEP];
        [[0, 0], [0, 1], [1, 0], [1, 1]].map(|step| {
            let node = [0, 1].map(|axis| place[axis].floor() as i32 + step[axis]);
            let [a, b] = [0, 1].map(|axis| 1.0 - (place[axis] - f64::from(node[axis])).abs());
            (node, a * b)
        })
    };
    let mut nodes: BTreeMap<_, _> =
        points.iter().flat_map(corners).map(|(node, _)| (node, 0)).collect();
    if points.len() <= MOST_EXACT.max(nodes.len()) {
        let curve = analysis.curve(points)?;
        let points = curve.points.iter().map(|found| Predicted {
            speed: found.speed,
            tsr: found.tsr,
            cp: found.cp,
            ct: found.ct,
        });
        return Ok(Prediction { points: points.collect(), diagnostics: curve.diagnostics });
    }
    nodes.values_mut().enumerate().for_each(|(index, place)| *place = index);
    let operating = |&[speed, tsr]: &[i32; 2]| {
        let speed = (f64::from(speed) * SPEED_STEP).exp();
        OperatingPoint::new(speed, f64::from(tsr) * TSR_STEP * speed / radius)
    };
    let curve = analysis.curve(&nodes.keys().map(operating).collect::<Vec<_>>())?;
    let between = |point: &OperatingPoint| {
        let mut sum = Predicted { speed: point.speed, tsr: tsr(point), cp: 0.0, ct: 0.0 };
        for (node, weight) in corners(point) {
            let found = &curve.points[nodes[&node]];
            (sum.cp, sum.ct) = (sum.cp + weight * found.cp, sum.ct + weight * found.ct);
        }
        sum
    };
    Ok(Prediction { points: points.iter().map(between).collect(), diagnostics: curve.diagnostics })
}
