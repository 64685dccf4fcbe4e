//! How long a mesh's edges may be on planes, cylinders and domes.

use crate::base::numeric::evenly;
use crate::geometry::solid::FaceName;
use crate::geometry::solid::brep::{
    Analytic, Boundary, Curve, Dome, Face, InnerSpace, Integrals, MetricSpace, Surface,
};
use std::f64::consts::{FRAC_PI_2, FRAC_PI_8};

/// A cell's sides are at most this share of the longest edge, which leaves room for its diagonal.
pub(super) const CELL: f64 = 0.68;
/// The share of the tolerance that an edge may use on a surface that curves one way only.
const SINGLE: f64 = 0.88;
/// The same where the surface curves both ways, so that the two add up.
const DOUBLE: f64 = 0.42;

/// Millimetres.
#[derive(Clone, Copy, Debug)]
pub(super) struct Sizing {
    pub(super) tolerance: f64,
    /// May be infinite.
    pub(super) max_edge: f64,
}

/// The fewest equal steps that are no longer than `step`.
pub(super) fn steps(length: f64, step: f64) -> usize {
    ((length / step - 1e-9).ceil() as usize).max(1)
}

impl Sizing {
    /// The angle of a chord on a circle, from its sagitta r·θ²/8.
    fn angle(self, radius: f64, share: f64) -> f64 {
        (8.0 * share * self.tolerance / radius)
            .sqrt()
            .min(CELL * self.max_edge / radius)
            .min(FRAC_PI_8)
    }

    /// A cell's width and length on a cylinder. Those with no detail on them get longer cells.
    pub(super) fn cylinder_cell(self, radius: f64, name: FaceName) -> [f64; 2] {
        let stretch = match name {
            FaceName::Tip | FaceName::Root | FaceName::Cut => 1.0,
            FaceName::Hub => 3.0,
            _ => 6.0,
        };
        let width = radius * self.angle(radius, SINGLE);
        [width, (stretch * width).min(CELL * self.max_edge)]
    }

    /// The step round a face of revolution, as an angle, at radius `r`.
    pub(super) fn turning_angle(self, r: f64) -> f64 {
        self.angle(r, DOUBLE)
    }

    /// The step around a dome, as an angle, at radius `r`.
    pub(super) fn dome_angle(self, dome: &Dome, r: f64) -> f64 {
        self.angle(r, if dome.elliptic { DOUBLE } else { SINGLE })
    }

    /// The step along a dome's meridian, whose whole length is 1.
    pub(super) fn dome_step(self, dome: &Dome) -> f64 {
        if dome.elliptic {
            self.angle(dome.radius.max(dome.height.abs()), DOUBLE) / FRAC_PI_2
        } else {
            (2.0 * dome.radius * self.dome_angle(dome, dome.radius)).min(CELL * self.max_edge)
                / dome.slant()
        }
    }

    /// Into how many equal steps of its parameter `face` needs one of its edges divided.
    pub(super) fn edge_steps(self, curve: &Curve, face: &Face) -> usize {
        let [from, to] = curve.range();
        let Surface::Analytic(surface) = &face.surface else { return 1 };
        let share = if matches!(surface, Analytic::Dome { dome, .. } if dome.elliptic) {
            DOUBLE
        } else {
            SINGLE
        };
        match (curve, surface) {
            (Curve::Line(a, b), Analytic::Plane { .. }) => {
                steps(a.distance(*b), CELL * self.max_edge)
            }
            (Curve::Line(a, b), Analytic::Cylinder { radius, .. }) => {
                steps(a.distance(*b), self.cylinder_cell(*radius, face.name)[1])
            }
            (Curve::Line(a, b), Analytic::Dome { dome, .. }) => {
                steps(a.distance(*b) / dome.slant(), self.dome_step(dome))
            }
            (Curve::Conic(conic), _) => {
                steps(to - from, self.angle(conic.axes()[0].magnitude(), share))
            }
            (Curve::Spline(_), _) => self.spline_steps(curve, share),
        }
    }

    /// For the mouth of a hole in a curved face, which is close to an arc of an ellipse.
    fn spline_steps(self, curve: &Curve, share: f64) -> usize {
        const SAMPLES: usize = 16;
        let [from, to] = curve.range();
        let points: Vec<_> = evenly(from, to, SAMPLES + 1).map(|t| curve.point(t)).collect();
        let needed = points.windows(3).map(|near| {
            let (step, bend) =
                (near[1].distance(near[0]), (near[2] - near[1]) - (near[1] - near[0]));
            let sag = (bend.magnitude() / (8.0 * share * self.tolerance)).sqrt();
            sag.max(bend.magnitude() / step / FRAC_PI_8).max(step / (CELL * self.max_edge))
        });
        steps(SAMPLES as f64 * needed.fold(0.0, f64::max), 1.0)
    }

    /// Roughly how many triangles an analytic face takes.
    pub(super) fn triangles_on(self, boundary: &Boundary, face: &Face) -> f64 {
        let Surface::Analytic(surface) = &face.surface else { return 0.0 };
        let cell = match surface {
            Analytic::Plane { .. } => (CELL * self.max_edge).powi(2),
            Analytic::Cylinder { radius, .. } => {
                self.cylinder_cell(*radius, face.name).iter().product()
            }
            Analytic::Dome { dome, .. } => {
                0.7 * dome.radius
                    * self.dome_angle(dome, dome.radius)
                    * self.dome_step(dome)
                    * dome.slant()
            }
        };
        2.0 * Integrals::of_analytic(boundary, face, surface).area / cell
    }
}
