//! Planes, cylinders, cones and ellipsoids, each with a flat chart for meshing and integrating.

use super::{InnerSpace, Point3, Vector2, Vector3};
use std::f64::consts::{FRAC_PI_2, TAU};
use truck_geometry::prelude::{Matrix4, Transform};

/// The normal of a curved one points away from its axis.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Analytic {
    /// `normal` and `along` are of unit length, and square to one another.
    Plane { origin: Point3, normal: Vector3, along: Vector3 },
    /// `axis` is of unit length.
    Cylinder { centre: Point3, axis: Vector3, radius: f64 },
    /// `seam` points from the axis to a meridian that does not run through the face.
    Dome { dome: Dome, seam: Vector3 },
}

/// A cone or half an ellipsoid that stands on a circle about the axis.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Dome {
    pub(crate) elliptic: bool,
    pub(crate) radius: f64,
    pub(crate) base_z: f64,
    /// From the base to the apex: negative for a nose.
    pub(crate) height: f64,
}

impl Dome {
    /// The radius and z of the meridian, from the apex at 0 to the base at 1.
    pub(crate) fn meridian(&self, v: f64) -> (f64, f64) {
        let (out, up) = if self.elliptic { (v * FRAC_PI_2).sin_cos() } else { (v, 1.0 - v) };
        (self.radius * out, self.base_z + self.height * up)
    }

    /// Where the meridian has radius `r`.
    pub(crate) fn parameter(&self, r: f64) -> f64 {
        let out = (r / self.radius).min(1.0);
        if self.elliptic { out.asin() / FRAC_PI_2 } else { out }
    }

    /// The radius of the base in the chart, which keeps lengths along a meridian roughly true.
    pub(crate) fn slant(&self) -> f64 {
        self.radius.hypot(self.height)
    }

    /// A point's distance from the axis and from the base, as shares of the radius and the height.
    fn shares(&self, point: Point3) -> (f64, f64) {
        (point.x.hypot(point.y) / self.radius, (point.z - self.base_z) / self.height)
    }
}

/// Two unit vectors that make a right-handed frame with `axis`. For z they are x and y.
pub(crate) fn square_to(axis: Vector3) -> [Vector3; 2] {
    if axis == Vector3::unit_z() {
        return [Vector3::unit_x(), Vector3::unit_y()];
    }
    let other = if axis.z.abs() < 0.9 { Vector3::unit_z() } else { Vector3::unit_x() };
    let first = other.cross(axis).normalize();
    [first, axis.cross(first)]
}

impl Analytic {
    /// The plane at `z` that faces downstream if `direction` is 1, and upstream if it is −1.
    pub(crate) fn across_axis(z: f64, direction: f64) -> Self {
        let normal = Vector3::unit_z() * direction;
        Self::Plane { origin: Point3::new(0.0, 0.0, z), normal, along: Vector3::unit_x() }
    }

    pub(crate) fn about_axis(radius: f64) -> Self {
        Self::Cylinder { centre: Point3::new(0.0, 0.0, 0.0), axis: Vector3::unit_z(), radius }
    }

    /// Where a point of the surface lies in the chart. A cylinder is unrolled, to the turn that
    /// is closest to `near`. A dome is seen from its apex, with its meridians straightened.
    pub(crate) fn flatten(&self, point: Point3, near: Vector2) -> Vector2 {
        match *self {
            Self::Plane { origin, normal, along } => {
                Vector2::new((point - origin).dot(along), (point - origin).dot(normal.cross(along)))
            }
            Self::Cylinder { centre, axis, radius } => {
                let ([cos, sin], arm) = (square_to(axis), point - centre);
                let angle = arm.dot(sin).atan2(arm.dot(cos));
                let turns = ((near.x / radius - angle) / TAU).round();
                Vector2::new(radius * (angle + TAU * turns), arm.dot(axis))
            }
            Self::Dome { dome, .. } => {
                let (out, up) = dome.shares(point);
                let v = if dome.elliptic { out.atan2(up) / FRAC_PI_2 } else { out };
                Vector2::new(point.x, point.y)
                    * (v * dome.slant() / (out * dome.radius).max(f64::MIN_POSITIVE))
            }
        }
    }

    /// The inverse of [`Self::flatten`].
    pub(crate) fn lift(&self, flat: Vector2) -> Point3 {
        match *self {
            Self::Plane { origin, normal, along } => {
                origin + along * flat.x + normal.cross(along) * flat.y
            }
            Self::Cylinder { centre, axis, radius } => {
                let ([x, y], (sin, cos)) = (square_to(axis), (flat.x / radius).sin_cos());
                centre + (x * cos + y * sin) * radius + axis * flat.y
            }
            Self::Dome { dome, .. } => {
                let (r, z) = dome.meridian(flat.magnitude() / dome.slant());
                let out = flat * (r / flat.magnitude().max(f64::MIN_POSITIVE));
                Point3::new(out.x, out.y, z)
            }
        }
    }

    /// How far a point close to the surface is from it.
    pub(crate) fn distance(&self, point: Point3) -> f64 {
        match *self {
            Self::Plane { origin, normal, .. } => (point - origin).dot(normal).abs(),
            Self::Cylinder { centre, axis, radius } => {
                ((point - centre).cross(axis).magnitude() - radius).abs()
            }
            Self::Dome { dome, .. } => {
                let (out, up) = dome.shares(point);
                let (level, slope) = if dome.elliptic {
                    let level = out.hypot(up);
                    (level, [out / level, up / level])
                } else {
                    (out + up, [1.0, 1.0])
                };
                (level - 1.0).abs() / (slope[0] / dome.radius).hypot(slope[1] / dome.height)
            }
        }
    }

    /// `by` turns about z, or mirrors in a plane through it.
    pub(super) fn moved(&self, by: Matrix4) -> Self {
        match *self {
            Self::Plane { origin, normal, along } => Self::Plane {
                origin: by.transform_point(origin),
                normal: by.transform_vector(normal),
                along: by.transform_vector(along),
            },
            Self::Cylinder { centre, axis, radius } => Self::Cylinder {
                centre: by.transform_point(centre),
                axis: by.transform_vector(axis),
                radius,
            },
            Self::Dome { dome, seam } => Self::Dome { dome, seam: by.transform_vector(seam) },
        }
    }
}
