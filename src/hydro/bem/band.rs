//! How far a measured Cp may lie from the predicted one, about four times in five.
//!
//! Each cause of uncertainty is a small change to the elements' forces, taken to first order about
//! their balance, so the band costs no second solution. A cause acts alike along the blade, so its
//! parts add with their signs; the causes are independent, and add in squares. Their sizes are
//! round numbers, with which the band holds four in five of the points in docs/validation.md.

use super::Stream;
use super::annulus::{Annulus, Balance};
use crate::Angle;
use std::f64::consts::TAU;

/// In the lift coefficient: about a degree in the pitch or in the angle of zero lift.
const LIFT: f64 = 0.1;
/// A share of the drag; and that where the polars are for a far Reynolds number.
const DRAG: f64 = 0.2;
const FAR_DRAG: f64 = 1.0;
/// A share of the drag that is added by rule for a thick trailing edge.
const BASE_DRAG: f64 = 0.5;
/// Turbulence and roughness move transition as a change in the Reynolds number does. This is a
/// share of the change down to the least one at which the element's polar is ever read.
const TRANSITION: f64 = 0.7;
/// A drag coefficient above the first means separation, and the lift is unsure by the second times
/// the excess.
const STALL: (f64, f64) = (0.03, 0.7);
/// A share of the lift's torque, for momentum theory and Prandtl's factors; and what is added to
/// that for each unit of induction above a third.
const MOMENTUM: (f64, f64) = (0.025, 0.2);
/// Times Ct sin²γ, it is about half the gap in Cp between axial momentum and Glauert's.
const YAW: f64 = 0.15;

/// What yaw adds to half the band's width in Cp, in squares.
pub(super) fn of_yaw(yaw: Angle, ct: f64) -> f64 {
    YAW * ct * yaw.radians().sin().powi(2)
}

/// For each cause, the change in the torque over ½ρV².
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Uncertainty([f64; 5]);

impl Uncertainty {
    /// Adds an element that stands for `width` of the span.
    #[inline]
    pub(super) fn add(
        &mut self,
        annulus: &Annulus,
        balance: &Balance,
        stream: &Stream,
        width: f64,
        is_far: bool,
    ) {
        let Balance { alpha, cl, cd, sin, cos, .. } = *balance;
        let (a, speed) = (balance.a(), balance.relative_speed());
        let per_lift = torque_per_lift(balance, a, speed);
        let transition = if annulus.varies {
            let own = stream.reynolds(annulus.scale, sin, cos);
            let [own, slow] = [own, stream.reynolds_range(annulus.scale).0]
                .map(|reynolds| annulus.polar().at(alpha, reynolds));
            (slow.cl - own.cl) * per_lift - (slow.cd - own.cd) * cos
        } else {
            0.0
        };
        let parts = annulus.polar().parts().iter();
        let base_drag: f64 = parts.map(|part| part.share * part.base_drag).sum();
        let changes = [
            LIFT * per_lift,
            (if is_far { FAR_DRAG } else { DRAG } * cd + BASE_DRAG * base_drag) * cos,
            TRANSITION * transition,
            STALL.1 * (cd - STALL.0).max(0.0) * sin,
            (MOMENTUM.0 + MOMENTUM.1 * (a - 1.0 / 3.0).max(0.0)) * cl * sin,
        ];
        let arm = speed * speed * annulus.chord * width * annulus.r;
        self.0.iter_mut().zip(changes).for_each(|(sum, change)| *sum += arm * change);
    }

    /// Half the band's width in that torque.
    pub(super) fn torque(&self) -> f64 {
        self.0.iter().map(|change| change * change).sum::<f64>().sqrt()
    }
}

/// The gain in the tangential force coefficient for each unit added to the polar's lift. More lift
/// slows the flow, which takes back some of that lift and tilts the rest: at the best load, all.
#[inline]
fn torque_per_lift(balance: &Balance, a: f64, speed: f64) -> f64 {
    let Balance { cl, sin, cos, load, slowing, speed_up, .. } = *balance;
    // A quarter of dCt/da: momentum theory's, or Buhl's where that is more.
    let stiffness = (1.0 - 2.0 * a).max(0.2 + 7.0 / 9.0 * (a - 0.4));
    let induction = load * speed * cos.max(0.0) / stiffness;
    sin * (1.0 - cl * induction * speed * slowing)
        / (1.0 + TAU * induction * speed_up * cos.max(0.0))
}
