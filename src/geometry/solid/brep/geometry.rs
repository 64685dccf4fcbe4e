//! The curves that edges lie on, and the surfaces that faces lie on.

use super::spline::{self, SplineCurve, SplineSurface};
use super::{Analytic, InnerSpace, Point3, Vector3};
use crate::base::numeric::evenly;
use std::f64::consts::FRAC_PI_8;
use truck_geometry::prelude::{Matrix4, Rad, Transform, Transformed};

#[derive(Clone, Debug)]
pub(crate) enum Curve {
    /// From the first point at 0 to the second at 1.
    Line(Point3, Point3),
    Conic(Conic),
    Spline(SplineCurve),
}

/// The arc `centre + cos·cos t + sin·sin t` of a circle or an ellipse, over a rising range of t.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Conic {
    pub(crate) centre: Point3,
    pub(crate) cos: Vector3,
    pub(crate) sin: Vector3,
    pub(crate) range: [f64; 2],
}

#[derive(Clone, Debug)]
pub(crate) enum Surface {
    Analytic(Analytic),
    /// Bicubic, with u from 0 to 1.
    Spline(SplineSurface),
    /// A meridian, turned about z. The normal at a point p of it is (z × p) × dp/dt.
    Revolved(SplineCurve),
}

impl Conic {
    /// An arc about the z axis, between two azimuths.
    pub(crate) fn about_axis(radius: f64, z: f64, range: [f64; 2]) -> Self {
        let centre = Point3::new(0.0, 0.0, z);
        Self { centre, cos: Vector3::unit_x() * radius, sin: Vector3::unit_y() * radius, range }
    }

    pub(crate) fn point(&self, t: f64) -> Point3 {
        let (sin, cos) = t.sin_cos();
        self.centre + self.cos * cos + self.sin * sin
    }

    /// The major and the minor semi-axis. The arc turns from the first toward the second.
    pub(crate) fn axes(&self) -> [Vector3; 2] {
        let turn = (2.0 * self.cos.dot(self.sin))
            .atan2(self.cos.magnitude2() - self.sin.magnitude2())
            / 2.0;
        let (sin, cos) = turn.sin_cos();
        [self.cos * cos + self.sin * sin, self.sin * cos - self.cos * sin]
    }
}

impl Curve {
    pub(crate) fn point(&self, t: f64) -> Point3 {
        match self {
            Self::Line(from, to) => from + (to - from) * t,
            Self::Conic(conic) => conic.point(t),
            Self::Spline(curve) => spline::point_on(curve, t),
        }
    }

    pub(crate) fn range(&self) -> [f64; 2] {
        match self {
            Self::Line(..) => [0.0, 1.0],
            Self::Conic(conic) => conic.range,
            Self::Spline(curve) => [curve.knot(0), curve.knot(curve.knot_vec().len() - 1)],
        }
    }

    /// Parameters that cut the curve into short, smooth pieces.
    pub(crate) fn pieces(&self) -> Vec<f64> {
        let [from, to] = self.range();
        match self {
            Self::Line(..) => vec![from, to],
            Self::Conic(_) => evenly(from, to, ((to - from) / FRAC_PI_8) as usize + 2).collect(),
            Self::Spline(curve) => spline::distinct(curve.knot_vec()),
        }
    }

    pub(super) fn moved(&self, by: Matrix4) -> Self {
        match self {
            Self::Line(from, to) => Self::Line(by.transform_point(*from), by.transform_point(*to)),
            Self::Conic(conic) => Self::Conic(Conic {
                centre: by.transform_point(conic.centre),
                cos: by.transform_vector(conic.cos),
                sin: by.transform_vector(conic.sin),
                range: conic.range,
            }),
            Self::Spline(curve) => Self::Spline(curve.transformed(by)),
        }
    }
}

impl Surface {
    /// The same surface, turned about the axis by `angle` radians.
    pub(crate) fn turned(&self, angle: f64) -> Self {
        self.moved(Matrix4::from_angle_z(Rad(angle)))
    }
    pub(super) fn moved(&self, by: Matrix4) -> Self {
        match self {
            Self::Analytic(surface) => Self::Analytic(surface.moved(by)),
            Self::Spline(surface) => Self::Spline(surface.transformed(by)),
            Self::Revolved(meridian) => Self::Revolved(meridian.transformed(by)),
        }
    }
}
