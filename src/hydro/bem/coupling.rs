//! A rotor in a drawn duct. The duct's speed-up depends on the rotor's thrust, and the thrust on
//! the speed-up, so each operating point is a root in one unknown: the thrust coefficient.

use super::{Annulus, Branches, Stream, strips};
use crate::base::numeric::{evenly, extent, root_between};
use crate::hydro::duct::Response;
use crate::hydro::rotor::{Layout, Polars};
use std::f64::consts::PI;

/// So few give the thrust to about 1%, and the speed-up changes by a fifth of that.
const ELEMENTS: usize = 10;
/// In the thrust coefficient: the range of a duct's response, the first guess and the error left.
const RANGE: (f64, f64) = (0.0, 0.9);
const USUAL: f64 = 0.65;
const TOLERANCE: f64 = 1e-3;

/// The least and the greatest speed-up at a share of the radius, at any thrust.
pub(super) fn speed_up_range(response: &Response, share: f64) -> (f64, f64) {
    extent(evenly(RANGE.0, RANGE.1, 7).map(|ct| response.speed_up_at(ct, share))).into()
}

/// A coarse copy of a blade, in its duct.
pub(crate) struct Coupling {
    tip_radius: f64,
    pub(super) response: Response,
    /// Each with the area of all blades' strips, over the rotor's.
    elements: Vec<(Branches, f64)>,
}

impl Coupling {
    /// `None` without a duct. `shape` gives the chord, and the twist in radians, at a radius.
    pub(crate) fn new(
        layout: &Layout,
        polars: &Polars,
        shape: impl Fn(f64) -> (f64, f64),
    ) -> Option<Self> {
        let response = polars.response()?.clone();
        let Layout { blades, tip_radius, .. } = *layout;
        let element = |(r, width): (f64, f64)| {
            let (chord, twist) = shape(r);
            let area = blades as f64 * chord * width / (PI * tip_radius * tip_radius);
            (Branches::new(Annulus::new(layout, polars, r, chord, twist)), area)
        };
        Some(Self {
            tip_radius,
            response,
            elements: strips(layout, ELEMENTS).map(element).collect(),
        })
    }

    /// The thrust coefficient, held to the response's range, on which rotor and duct agree.
    pub(crate) fn loading(&self, tsr: f64, reynolds_per_metre: f64) -> f64 {
        let mut found = USUAL;
        let mut excess = |ct: f64| {
            found = self.thrust(tsr, reynolds_per_metre, ct).clamp(RANGE.0, RANGE.1);
            if (found - ct).abs() < TOLERANCE { 0.0 } else { found - ct }
        };
        // More thrust mostly means less speed-up, so the first answer lies beyond the root.
        let mut near = (USUAL, excess(USUAL));
        let end = if near.1 > 0.0 { RANGE.1 } else { RANGE.0 };
        for ct in [USUAL + near.1, end] {
            let far = (ct, excess(ct));
            if far.1 * near.1 <= 0.0 {
                let root = root_between(&mut excess, far, near, None, TOLERANCE);
                // The thrust found last is nearer to the root than the trial that gave it, unless
                // the thrust jumps there.
                return found.clamp(root - TOLERANCE, root + TOLERANCE);
            }
            near = far;
        }
        end
    }

    /// The rotor's thrust coefficient in the flow that the duct gives at `loading`.
    fn thrust(&self, tsr: f64, reynolds_per_metre: f64, loading: f64) -> f64 {
        let force = |(element, area): &(Branches, f64)| {
            let share = element.annulus.r / self.tip_radius;
            let speed_up = self.response.speed_up_at(loading, share);
            let stream = Stream::new(tsr * share, speed_up, reynolds_per_metre);
            element.solve(stream).balance.forces()[0] * area
        };
        self.elements.iter().map(force).sum()
    }
}
