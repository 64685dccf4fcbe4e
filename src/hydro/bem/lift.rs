//! A section's lift and drag on the rotor: its polar, with the cascade and stall delay corrections.

use super::cascade::weinig;
use crate::hydro::polar::{Coefficients, following};
use crate::hydro::rotor::{Layout, LocalPolar, Polars};

/// Some drag is needed for a root to exist at any speed. No real section has so little.
const LEAST_DRAG: f64 = 1e-5;

/// Rotation gives back this many times (Ωr/W)²(c/r)² of the lift that stall takes (Lindenburg
/// 2003, after Snel et al. 1994). Ωr/W is taken as cos φ, so a rotor at rest gains nothing.
const RECOVERY: f64 = 3.1;

#[derive(Debug)]
pub(super) struct Lift {
    pub(super) polar: LocalPolar,
    /// The share that is given back, over cos²φ.
    recovery: f64,
    cascade: Option<Cascade>,
}

#[derive(Clone, Copy, Debug)]
struct Cascade {
    zero_lift: f64,
    factor: f64,
}

impl Lift {
    /// `twist` is in radians.
    pub(super) fn new(layout: &Layout, polars: &Polars, r: f64, chord: f64, twist: f64) -> Self {
        let polar = polars.at(r);
        let cascade = || {
            let reynolds = polars.reynolds_per_metre() * layout.speed_ratio(r).hypot(1.0) * chord;
            let zero_lift = polar.zero_lift(reynolds)?;
            let factor = weinig(layout.local_solidity(r, chord), twist + zero_lift);
            Some(Cascade { zero_lift, factor })
        };
        let cascade = layout.analysis.cascade.then(cascade).flatten();
        Self { polar, recovery: RECOVERY * (chord / r).powi(2), cascade }
    }

    #[inline(always)]
    pub(super) fn at(&self, alpha: f64, log_reynolds: f64, cos_phi: f64) -> Coefficients {
        // Blades wider than the model's own get the whole of the loss back, and no more.
        let recovery = (self.recovery * cos_phi * cos_phi).min(1.0);
        let Coefficients { mut cl, cd } = self.polar.rotating(alpha, log_reynolds, recovery);
        if let Some(Cascade { zero_lift, factor }) = self.cascade {
            cl *= 1.0 + following(alpha - zero_lift) * (factor - 1.0);
        }
        Coefficients { cl, cd: cd.max(LEAST_DRAG) }
    }
}
