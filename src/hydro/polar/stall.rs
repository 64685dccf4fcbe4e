//! What a two-dimensional polar misses past stall.
//!
//! A boundary-layer solver keeps the flow attached round the nose for too long, and Viterna's
//! extension then carries the nose's suction round the circle. Once the flow leaves the nose, the
//! force stands square to the chord, as on a flat plate (Tangler and Kocurek 2005). On a rotor,
//! rotation delays all this.

use super::{Coefficients, Point, Polar};
use std::f64::consts::TAU;

/// The suction fades out as the drag rises by these amounts over its least. The polars of the S809
/// and the S826 in wind tunnels break away between them.
const SEPARATED_DRAG: (f64, f64) = (0.05, 0.15);
/// Nearer to 0° than this, drag comes from a laminar separation that heals.
const EARLIEST_STALL: f64 = 5.0;

/// The flow leaves a section altogether between these degrees from its zero-lift line.
const FOLLOWS: (f64, f64) = (25.0, 45.0);
/// Lift that rotation gives back leans forward of the chord's normal by this slope (Eggers,
/// Chaney and Digumarthi 2003).
const FORWARD_LEAN: f64 = 0.12;

impl Polar {
    /// A computed polar over the full circle, without the suction that deep stall takes away.
    pub(crate) fn with_deep_stall(&self) -> Self {
        let least = self.points.iter().map(|point| point.cd).fold(f64::INFINITY, f64::min);
        let separated = |point: &Point| {
            let (from, to) = SEPARATED_DRAG;
            let is_beyond = point.alpha.degrees().abs() > EARLIEST_STALL;
            if is_beyond { ((point.cd - least - from) / (to - from)).clamp(0.0, 1.0) } else { 0.0 }
        };
        let middle = |polar: &Self| polar.points.partition_point(|p| p.alpha.degrees() < 0.0);

        // The solver's points beyond that say nothing, and how far it got must not matter.
        let (below, above) = self.points.split_at(middle(self));
        let holds = |point: &&Point| separated(point) < 1.0;
        let kept = below.iter().rev().take_while(holds).chain(above.iter().take_while(holds));
        let mut full = Self::new(self.reynolds, kept.copied().collect()).full_circle();

        let middle = middle(&full);
        let (below, above) = full.points.split_at_mut(middle);
        let fade = |share: f64, point: &mut Point| {
            let share = share.max(separated(point));
            lose_suction(point, share);
            share
        };
        below.iter_mut().rev().fold(0.0, fade);
        above.iter_mut().fold(0.0, fade);
        full
    }
}

/// Takes away a share of the force toward the nose.
fn lose_suction(point: &mut Point, share: f64) {
    let (sin, cos) = point.alpha.radians().sin_cos();
    let lost = if cos > 0.0 { share * (point.cl * sin - point.cd * cos).max(0.0) } else { 0.0 };
    point.cl -= lost * sin;
    point.cd += lost * cos;
}

/// From 1 to 0: how far the flow still follows a section, so many radians from its zero-lift line.
pub(crate) fn following(incidence: f64) -> f64 {
    ((FOLLOWS.1 - incidence.abs().to_degrees()) / (FOLLOWS.1 - FOLLOWS.0)).clamp(0.0, 1.0)
}

/// The lift that is missing from thin-airfoil theory's, and the drag that would come back with it.
pub(super) fn recoverable(point: &Point, zero_lift: f64) -> Coefficients {
    let alpha = point.alpha.radians();
    let share = following(alpha - zero_lift);
    if share == 0.0 {
        return Coefficients::default();
    }
    let attached = TAU * (alpha - zero_lift).sin();
    let cl = share * (attached - point.cl).min(attached).max(0.0);
    Coefficients { cl, cd: cl * (alpha - FORWARD_LEAN.atan()).tan().max(0.0) }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Angle;
    use approx::assert_abs_diff_eq;

    #[test]
    fn attached_flow_stays_and_the_force_in_deep_stall_is_square_to_the_chord() {
        let rows = [[-8.0, -0.6, 0.02], [0.0, 0.2, 0.01], [12.0, 1.1, 0.04], [20.0, 1.15, 0.12]];
        let solved = Polar::of_rows(None, &rows);
        let full = solved.with_deep_stall();
        let at = |degrees: f64| full.at(Angle::from_degrees(degrees));
        assert_eq!([at(-8.0), at(0.0), at(12.0)], solved.points[..3]);
        for degrees in [-40.0_f64, 25.0, 40.0, 70.0] {
            let slope = degrees.to_radians().tan();
            assert_abs_diff_eq!(at(degrees).cd, at(degrees).cl * slope, epsilon = 1e-9);
        }
        // Measured on the S809 at 24°: 0.43 (Ramsay, Hoffmann and Gregorek 1995).
        assert_abs_diff_eq!(at(24.0).cd, 0.43, epsilon = 0.05);
        let further = Polar::of_rows(None, &[&rows[..], &[[23.0, 1.2, 0.17]]].concat());
        assert_eq!(further.with_deep_stall(), full);
    }
}
