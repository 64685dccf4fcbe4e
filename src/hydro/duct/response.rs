//! What a duct does at each thrust of the rotor, as a table.

use super::flow::{self, DuctOutline, Flow, RINGS, ring_edge};
use crate::base::numeric::{Pchip, evenly, lerp, maximum};
use crate::base::world::CacheKey;
use crate::base::world::{Context, Fingerprint};
use crate::{Code, Diagnostic, Error, Result};
use serde::Serialize;
use std::sync::Arc;

const SOLVER: Fingerprint = Fingerprint::of_sources(flow::SOURCES);

/// The thrusts that are solved. Beyond the last the wake of a disc is no longer steady.
const THRUSTS: [f64; 6] = [0.0, 0.25, 0.5, 0.67, 0.8, 0.9];
const GREATEST_CT: f64 = THRUSTS[THRUSTS.len() - 1];
/// The table's steps in thrust and in radius.
const ROWS: usize = 36;
const COLUMNS: usize = 32;

/// The flow is solved at chord Reynolds numbers of a million times whole powers of this, up to
/// this power either way.
const REYNOLDS_STEP: f64 = 4.0;
const REYNOLDS_POWERS: f64 = 4.0;

/// The separated shares of the inner and the outer side that count as a stall. The layer's method
/// overstates them: the first is about 0.3 in RANS.
const STALLED: [f64; 2] = [0.42, 0.5];

/// All are functions of the rotor's whole Ct, and hold their values outside 0 to 0.9.
#[derive(Clone, Debug)]
pub(crate) struct Response(Arc<[ThrustRow]>);

#[derive(Debug)]
struct ThrustRow {
    speed_up: f64,
    /// From the axis to the tip, in even steps.
    local: [f64; COLUMNS + 1],
    drag: f64,
    separated: [f64; 2],
}

/// The duct around a uniformly loaded disc. The coefficients refer to the rotor's area.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct CurvePoint {
    /// The disc's thrust coefficient.
    pub ct: f64,
    /// The mean axial speed through the disc, over the free stream's.
    pub u: f64,
    /// The duct's own thrust coefficient.
    pub ct_duct: f64,
}

/// 1 − a of a disc without a duct.
fn bare_speed(ct: f64) -> f64 {
    (1.0 + (1.0 - ct.clamp(0.0, GREATEST_CT)).sqrt()) / 2.0
}

/// The place of `share` among so many `steps`: the step, and how far along it.
fn place(share: f64, steps: usize) -> (usize, f64) {
    let along = share.clamp(0.0, 1.0) * steps as f64;
    let step = (along as usize).min(steps - 1);
    (step, along - step as f64)
}

#[derive(Hash, PartialEq, Eq)]
struct FlowsOf(Fingerprint);

impl CacheKey for FlowsOf {
    type Value = Vec<Flow>;
}

impl Response {
    /// `reynolds` is on the chord.
    pub(super) fn of(context: &Context, shape: &DuctOutline, reynolds: f64) -> Result<Self> {
        let power = (reynolds / 1e6).log(REYNOLDS_STEP).clamp(-REYNOLDS_POWERS, REYNOLDS_POWERS);
        let at = |power: f64| flows(context, shape, 1e6 * REYNOLDS_STEP.powi(power as i32));
        let (below, above) = rayon::join(|| at(power.floor()), || at(power.ceil()));
        let (below, above) = (below?, above?);
        let curve = |value: &dyn Fn(&Flow, f64) -> f64| {
            Pchip::new(THRUSTS.iter().enumerate().map(|(i, &ct)| {
                (ct, lerp(value(&below[i], ct), value(&above[i], ct), power - power.floor()))
            }))
        };
        let rings: [Pchip; RINGS] =
            std::array::from_fn(|i| curve(&|flow, ct| flow.speeds[i] / bare_speed(ct)));
        let drag = curve(&|flow, _| flow.drag);
        let separated = [0, 1].map(|side| curve(&|flow, _| flow.separated[side]));
        let row = |ct: f64| {
            let rings = rings.each_ref().map(|ring| ring.at(ct));
            ThrustRow::new(rings, drag.at(ct), separated.each_ref().map(|side| side.at(ct)))
        };
        Ok(Self(evenly(0.0, GREATEST_CT, ROWS + 1).map(row).collect()))
    }

    fn at(&self, ct: f64, value: impl Fn(&ThrustRow) -> f64) -> f64 {
        let (row, share) = place(ct / GREATEST_CT, ROWS);
        lerp(value(&self.0[row]), value(&self.0[row + 1]), share)
    }

    /// Rio Vaz's e: the mean axial speed at the disc is e(1 − a)V, where Ct = 4a(1 − a).
    pub(crate) fn speed_up(&self, ct: f64) -> f64 {
        self.at(ct, |row| row.speed_up)
    }

    /// The same at a `share` of the tip's radius. It is greatest near the wall.
    pub(crate) fn speed_up_at(&self, ct: f64, share: f64) -> f64 {
        let (column, along) = place(share, COLUMNS);
        self.at(ct, |row| lerp(row.local[column], row.local[column + 1], along))
    }

    /// The mean axial speed through the disc, over the free stream's.
    pub(crate) fn u(&self, ct: f64) -> f64 {
        self.speed_up(ct) * bare_speed(ct)
    }

    /// The duct's thrust: the momentum that the far wake lacks, less the rotor's part.
    pub(crate) fn ct_duct(&self, ct: f64) -> f64 {
        ct.clamp(0.0, GREATEST_CT) * (self.speed_up(ct) - 1.0) + self.at(ct, |row| row.drag)
    }

    /// The share of the inner side behind the throat where the flow runs backward.
    pub(crate) fn separated(&self, ct: f64) -> f64 {
        self.at(ct, |row| row.separated[0])
    }

    /// The thrust at which a disc takes the most power.
    pub(crate) fn best_ct(&self) -> f64 {
        let power = |ct: f64| ct * self.u(ct);
        let step = GREATEST_CT / ROWS as f64;
        let near =
            evenly(0.0, GREATEST_CT, ROWS + 1).max_by(|&a, &b| power(a).total_cmp(&power(b)));
        let near = near.unwrap_or_default();
        maximum(power, near - step, (near + step).min(GREATEST_CT), 1e-6).0
    }

    /// For Ct from 0 to 0.9, in steps of 0.05.
    pub(crate) fn curve(&self) -> Vec<CurvePoint> {
        let point = |ct: f64| CurvePoint { ct, u: self.u(ct), ct_duct: self.ct_duct(ct) };
        (0..=18).map(|step| point(f64::from(step) / 20.0)).collect()
    }

    /// The warning of wide separation at this thrust.
    pub(crate) fn stall(&self, ct: f64) -> Option<Diagnostic> {
        let shares = [0, 1].map(|side| self.at(ct, |row| row.separated[side]));
        let side = (0..2).find(|&side| shares[side] > STALLED[side])?;
        let (wall, remedy) = [
            ("inner wall behind the throat", "lower diffuser.angle, or shorten diffuser.length"),
            ("outer wall", "raise diffuser.angle, or take a diffuser.section with a rounder nose"),
        ][side];
        let message = format!(
            "the duct stalls at a Ct of {ct:.2}: the flow leaves {:.0}% of its {wall}. The \
             prediction allows for that, but is rough, and the real flow will be unsteady",
            100.0 * shares[side],
        );
        Some(Diagnostic::new(Code::DuctStall, message, remedy).key("diffuser.angle"))
    }
}

impl ThrustRow {
    /// From the speed-up in each ring of the disc.
    fn new(rings: [f64; RINGS], drag: f64, separated: [f64; 2]) -> Self {
        let areas: [f64; RINGS + 1] = std::array::from_fn(|i| ring_edge(i).powi(2));
        let by_area = Pchip::new((0..RINGS).map(|i| (lerp(areas[i], areas[i + 1], 0.5), rings[i])));
        Self {
            speed_up: (0..RINGS).map(|i| rings[i] * (areas[i + 1] - areas[i])).sum(),
            local: std::array::from_fn(|i| by_area.at((i as f64 / COLUMNS as f64).powi(2))),
            drag,
            separated,
        }
    }
}

/// The flow at each of [`THRUSTS`], from the cache if it is there.
fn flows(context: &Context, shape: &DuctOutline, reynolds: f64) -> Result<Arc<Vec<Flow>>> {
    let key = SOLVER.with_numbers(&THRUSTS).with_numbers(&[reynolds, shape.chord, shape.disc]);
    let key = shape.outline.iter().fold(key, |key, point| key.with_numbers(point.as_slice()));
    context.cached(FlowsOf(key), || {
        if let Some(known) = context.recall(key).and_then(|json| serde_json::from_slice(&json).ok())
        {
            return Ok(known);
        }
        context.check_cancelled()?;
        let found = flow::solve(shape, Some(reynolds / shape.chord), &THRUSTS).ok_or_else(|| {
            let remedy = "bring diffuser.angle nearer to 6°, shorten diffuser.length, or take a \
                          streamlined diffuser.section";
            Error::input("the flow separates from this duct too widely to be computed", remedy)
                .key("diffuser.angle")
        })?;
        if let Ok(json) = serde_json::to_vec(&found) {
            context.remember(key, &json);
        }
        Ok(found)
    })
}
