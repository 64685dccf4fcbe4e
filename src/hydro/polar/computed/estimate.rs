//! What stands in where the solver cannot work. All its constants are typical values.

use super::Purpose;
use crate::Angle;
use crate::base::numeric::{Pchip, integrate, lerp};
use crate::hydro::polar::{Origin, Point, Polar};
use crate::hydro::section::Section;
use std::f64::consts::{FRAC_PI_2, PI, TAU};

/// A smooth cylinder's drag against the Reynolds number, through the drag crisis.
const CYLINDER_DRAG: [(f64, f64); 9] = [
    (1.0, 10.0),
    (10.0, 2.8),
    (100.0, 1.4),
    (1e3, 1.0),
    (2e4, 1.2),
    (2e5, 1.2),
    (5e5, 0.3),
    (1e6, 0.35),
    (4e6, 0.7),
];

/// From this thickness on, a section is partly a cylinder.
const THICKEST_FOIL: f64 = 0.3;

/// Real sections reach about this share of thin-airfoil theory's lift.
const LIFT_SHARE: f64 = 0.9;

/// The table ends here, in degrees, as if at stall.
const STALL: i32 = 10;

/// A thin airfoil's polar, which turns into a cylinder's as the shape grows thick.
pub(super) fn estimate(section: &Section, reynolds: f64, purpose: Purpose) -> Polar {
    let (thickness, last) =
        if section.is_circle() { (1.0, 180) } else { (section.thickness().min(1.0), STALL) };
    let roundness = ((thickness - THICKEST_FOIL) / (1.0 - THICKEST_FOIL)).max(0.0);
    let cylinder = Pchip::new(CYLINDER_DRAG.map(|(reynolds, cd)| (reynolds.ln(), cd)));
    let cylinder = thickness * cylinder.at(reynolds.clamp(1.0, 4e6).ln());
    // Prandtl's turbulent flat plate, on both sides.
    let turbulent = 0.148 * reynolds.powf(-0.2) * form_factor(thickness);
    let (kept, wake) = match purpose {
        Purpose::Design => (1.0, 0.0),
        Purpose::Prediction => separation(section, reynolds),
    };
    let foil = turbulent.max(laminar_drag(thickness, reynolds)) + wake;
    let least_drag = lerp(foil, cylinder, roundness);
    let (zero_lift, lifting) = (zero_lift(section), LIFT_SHARE * kept * (1.0 - roundness));
    let point = |degrees: i32| {
        let alpha = Angle::from_degrees(degrees.into());
        let cl = 0.0 + lifting * TAU * (alpha.radians() - zero_lift);
        let fastest = 1.0 + thickness + 0.45 * cl * cl;
        Point {
            alpha,
            cl,
            cd: least_drag + 0.015 * cl * cl,
            cm: Some(0.0 + lifting * FRAC_PI_2 * zero_lift),
            cpmin: Some(1.0 - fastest * fastest),
            origin: Origin::Fallback,
        }
    };
    Polar::new(Some(reynolds), (-last..=last).map(point).collect())
}

/// The share of its lift that a section keeps, and the drag that it gains, if its layer separates
/// as readily as any of the sections that the solver does solve.
fn separation(section: &Section, reynolds: f64) -> (f64, f64) {
    let thickness = section.thickness();
    // A thicker section needs a higher Reynolds number for its laminar layer to reattach.
    let attached = (reynolds / (4e5 * thickness.max(0.1))).log10().clamp(0.0, 1.0);
    let wake = lerp(0.04 + 0.3 * thickness, 0.005, attached) + 0.3 * section.trailing_edge_gap();
    (0.8 * attached, wake)
}

/// A point that was solved at the first Reynolds number, taken down to the second.
pub(super) fn slower(
    point: &Point,
    section: &Section,
    [from, to]: [f64; 2],
    purpose: Purpose,
) -> Point {
    let friction = |reynolds| laminar_drag(section.thickness(), reynolds);
    let (cl, cd) = match purpose {
        Purpose::Design => (point.cl, point.cd + (friction(to) - friction(from))),
        // All the drag grows as friction does. Lift falls as fast as the most cambered foil's.
        Purpose::Prediction => {
            (point.cl.min(point.cl * (to / from).powf(0.25)), point.cd * (from / to).sqrt())
        }
    };
    Point { cl, cd, origin: Origin::Fallback, ..*point }
}

/// The point at `alpha` of a section that stalls at `last`: its force only turns with the chord.
pub(super) fn stalled(last: &Point, alpha: Angle) -> Point {
    let (sin, cos) = (alpha - last.alpha).radians().sin_cos();
    let (cl, cd) = (last.cl * cos - last.cd * sin, last.cd + last.cl.abs() * sin);
    Point { alpha, cl, cd, origin: Origin::Fallback, ..*last }
}

/// The friction of a wholly laminar section: Blasius's flat plate, on both sides.
fn laminar_drag(thickness: f64, reynolds: f64) -> f64 {
    2.656 / reynolds.sqrt() * form_factor(thickness)
}

/// Hoerner's ratio of a section's drag to a flat plate's.
fn form_factor(thickness: f64) -> f64 {
    1.0 + 2.0 * thickness + 60.0 * thickness.min(THICKEST_FOIL).powi(4)
}

/// The angle of zero lift by thin-airfoil theory, in radians.
fn zero_lift(section: &Section) -> f64 {
    let camber =
        |theta: f64| 0.5 * (section.point(theta / TAU)[1] + section.point(1.0 - theta / TAU)[1]);
    let slope_to_edge = |theta: f64| (camber(0.0) - camber(theta)) / (0.5 - 0.5 * theta.cos());
    integrate(slope_to_edge, 0.0, PI, 8) / PI
}

#[cfg(test)]
mod tests {
    use super::*;
    use approx::assert_abs_diff_eq;

    #[test]
    fn a_parabolic_camber_line_has_no_lift_at_minus_twice_its_camber() {
        assert_abs_diff_eq!(zero_lift(&Section::named("naca4502").unwrap()), -0.08, epsilon = 1e-3);
    }
}
