//! The flow that a blade meets at one place in its turn, in yaw and shear.
//!
//! Each sector of the disc has its own momentum balance, in its own undisturbed flow. The flow is
//! taken as steady there: neither dynamic stall nor the lag of the wake is modelled.

use super::Stream;
use super::wake::Wake;
use crate::input::spec::{Flow, Shear};
use std::f64::consts::TAU;

/// So many sectors make a mean over the turn.
pub(super) const SECTORS: usize = 8;

/// Speeds are over the free stream's at the axis.
#[derive(Clone, Copy, Debug)]
pub(super) struct Sector {
    /// The flow's part along the axis: cos γ.
    pub(super) axial: f64,
    /// Its part in the direction in which the blade moves.
    following: f64,
    /// The height of a point of the blade above the axis, over its radius.
    upward: f64,
    shear: Option<Shear>,
    /// See [`Wake::load_factor`].
    load_factor: f64,
    /// What the skewed wake adds to the induction at the tip. It falls to 0 at the axis.
    pub(super) tip_induction: f64,
}

impl Sector {
    /// Every sector of a uniform flow along the axis.
    pub(super) const HEAD_ON: Self = Self {
        axial: 1.0,
        following: 0.0,
        upward: 0.0,
        shear: None,
        load_factor: 1.0,
        tip_induction: 0.0,
    };

    /// The flow's axial part alone, which stands for the whole disc.
    pub(super) fn mean(flow: &Flow, wake: Wake) -> Self {
        Self { axial: flow.yaw.radians().cos(), load_factor: wake.load_factor, ..Self::HEAD_ON }
    }

    /// The blade at `share` of a turn from straight up. `sense` is 1 if it turns clockwise, seen
    /// from upstream. A positive yaw carries the flow and the wake to the right.
    pub(super) fn at(flow: &Flow, sense: f64, wake: Wake, share: f64) -> Self {
        let (sin, cos) = (TAU * share).sin_cos();
        Self {
            following: sense * flow.yaw.radians().sin() * cos,
            upward: cos,
            shear: flow.shear,
            tip_induction: sense * wake.tip_induction * sin,
            ..Self::mean(flow, wake)
        }
    }

    /// The flow at the prototype's radius `r`, where the blade moves at `speed_ratio`.
    #[inline]
    pub(super) fn stream(
        &self,
        r: f64,
        speed_ratio: f64,
        speed_up: f64,
        reynolds_per_metre: f64,
    ) -> Stream {
        let speed = self.shear.map_or(1.0, |shear| shear.speed_at(r * self.upward));
        let (axial, across) = (speed * self.axial, speed_ratio - speed * self.following);
        Stream::new(across / axial, speed_up, reynolds_per_metre * axial)
            .in_sector(axial, self.load_factor)
    }
}
