//! The polar at one radius: a blend of two sections, each between two thicknesses and two
//! trailing edges.

use crate::hydro::polar::{Coefficients, PolarSet};
use std::sync::Arc;

/// One section's part in a blend.
#[derive(Clone, Debug)]
pub(crate) struct Part {
    /// An index into [`Foils::all`](super::Foils::all).
    pub(crate) foil: usize,
    pub(crate) share: f64,
    /// False for a round root.
    pub(crate) lifts: bool,
    /// Whether its polars come from the user's files.
    pub(crate) is_given: bool,
    /// Whether rotation delays its stall.
    pub(super) is_delayed: bool,
    /// What a thickened section or trailing edge adds to the drag in `set`.
    pub(crate) base_drag: f64,
    pub(crate) set: Arc<PolarSet>,
}

impl Part {
    /// Whether `alpha` lies within the data. A round root is the same at every angle.
    #[inline]
    pub(crate) fn covers(&self, alpha: f64, reynolds: f64) -> bool {
        !self.lifts || self.set.covers(alpha, reynolds)
    }

    /// Whether `reynolds` is more than a factor of two outside the given polars of a foil.
    #[inline]
    pub(crate) fn is_far(&self, reynolds: f64) -> bool {
        let is_outside = |(low, high): (f64, f64)| reynolds < low / 2.0 || reynolds > high * 2.0;
        self.is_given && self.lifts && self.set.reynolds_range().is_some_and(is_outside)
    }
}

/// Angles are in radians.
#[derive(Clone, Debug)]
pub(crate) struct LocalPolar {
    parts: Vec<Part>,
}

impl LocalPolar {
    pub(super) fn new(parts: Vec<Part>) -> Self {
        Self { parts }
    }

    pub(crate) fn parts(&self) -> &[Part] {
        &self.parts
    }

    pub(crate) fn at(&self, alpha: f64, reynolds: f64) -> Coefficients {
        self.rotating(alpha, reynolds.ln(), 0.0)
    }

    /// The same where rotation may give back a share `recovery` of the lift that stall takes.
    #[inline(always)]
    pub(crate) fn rotating(&self, alpha: f64, log_reynolds: f64, recovery: f64) -> Coefficients {
        let mut sum = Coefficients::default();
        for part in &self.parts {
            let recovery = if part.is_delayed { recovery } else { 0.0 };
            let own = part.set.at_log_reynolds(log_reynolds).rotating(alpha, recovery);
            sum.cl += part.share * own.cl;
            sum.cd += part.share * (own.cd + part.base_drag);
        }
        sum
    }

    pub(crate) fn cpmin(&self, alpha: f64, reynolds: f64) -> Option<f64> {
        self.parts.iter().map(|part| Some(part.share * part.set.cpmin(alpha, reynolds)?)).sum()
    }

    /// The angle of zero lift, which a round section does not have.
    pub(crate) fn zero_lift(&self, reynolds: f64) -> Option<f64> {
        let lifting = || self.parts.iter().filter(|part| part.lifts);
        let share: f64 = lifting().map(|part| part.share).sum();
        let sum: f64 = lifting().map(|part| part.share * part.set.zero_lift(reynolds)).sum();
        (share > 0.0).then(|| sum / share)
    }

    /// Whether `alpha` lies within the data, and not in their extension round the circle.
    pub(crate) fn covers(&self, alpha: f64, reynolds: f64) -> bool {
        self.parts.iter().all(|part| part.covers(alpha, reynolds))
    }

    pub(crate) fn is_far(&self, reynolds: f64) -> bool {
        self.parts.iter().any(|part| part.is_far(reynolds))
    }

    /// Whether the coefficients change with the Reynolds number. Computed ones always do.
    pub(crate) fn varies(&self) -> bool {
        let has_many = |set: &PolarSet| set.reynolds_range().is_some_and(|(low, high)| low < high);
        self.parts.iter().any(|part| !part.is_given || has_many(&part.set))
    }
}
