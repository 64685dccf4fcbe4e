//! The undisturbed flow that an element meets, and the Reynolds number at which its polar is read.

use crate::hydro::rotor::Layout;

/// A polar is read no lower than this share of the Reynolds number without induction.
const LEAST_SHARE: f64 = 0.7;

/// Speeds are over the undisturbed flow's part along the axis, where the element stands.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Stream {
    /// λr.
    pub(crate) speed_ratio: f64,
    /// e, at this radius.
    pub(crate) speed_up: f64,
    /// V/ν, for lengths of the prototype.
    pub(crate) reynolds_per_metre: f64,
    /// W without induction.
    free_speed: f64,
    /// That axial speed, over the free stream's at the axis: 1 without yaw and shear.
    pub(super) axial: f64,
    /// Multiplies the load in the momentum balance: 1 without yaw.
    pub(super) load_factor: f64,
}

/// What an element's Reynolds number depends on, besides its stream.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Scale {
    chord: f64,
    /// Slower than this the element is deep in stall, where the Reynolds number hardly matters.
    /// Holding it there spares the polars that only a rotor near rest would use.
    least_speed: f64,
}

impl Scale {
    /// `twist` is in radians.
    pub(crate) fn new(chord: f64, twist: f64) -> Self {
        let stalled = (twist.to_degrees() + 20.0).clamp(20.0, 90.0);
        Self { chord, least_speed: 0.8 / (LEAST_SHARE * stalled.to_radians().sin()) }
    }
}

impl Stream {
    #[inline]
    pub(crate) fn new(speed_ratio: f64, speed_up: f64, reynolds_per_metre: f64) -> Self {
        let free_speed = (speed_up * speed_up + speed_ratio * speed_ratio).sqrt();
        Self { speed_ratio, speed_up, reynolds_per_metre, free_speed, axial: 1.0, load_factor: 1.0 }
    }

    #[inline]
    pub(super) fn in_sector(self, axial: f64, load_factor: f64) -> Self {
        Self { axial, load_factor, ..self }
    }

    /// The flow at radius `r` at the design point.
    pub(crate) fn design(layout: &Layout, r: f64) -> Self {
        Self::new(layout.speed_ratio(r), layout.speed_up_at(r), layout.reynolds_per_metre())
    }

    /// The least and the greatest Reynolds number at which an element's polar is read.
    #[inline]
    pub(crate) fn reynolds_range(&self, scale: Scale) -> (f64, f64) {
        let most = self.reynolds_per_metre * scale.chord * self.free_speed.max(scale.least_speed);
        (LEAST_SHARE * most, most)
    }

    /// The one at which it is read for an inflow angle. Lift turns the flow without changing its
    /// part along W, so that part is W but for drag.
    #[inline]
    pub(super) fn reynolds(&self, scale: Scale, sin_phi: f64, cos_phi: f64) -> f64 {
        let along = self.speed_up * sin_phi + self.speed_ratio * cos_phi;
        let (least, most) = self.reynolds_range(scale);
        (self.reynolds_per_metre * scale.chord * along).max(least).min(most)
    }
}
