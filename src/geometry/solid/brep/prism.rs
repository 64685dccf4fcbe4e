//! Round holes and studs along any line, plain or with notches, that end on any smooth surface.

use super::spline::Interpolation;
use super::{Analytic, Boundary, Conic, Curve, FaceName, InnerSpace, Material, Point3};
use super::{Coedge, Vector2, Vector3, Wall, square_to};
use crate::base::numeric::{evenly, lerp};
use std::f64::consts::{PI, TAU};

/// A cubic over this angle stays within 3·10⁻⁷ radii of its circle.
const ARC_STEP: f64 = PI / 32.0;

/// An outline about a line, drawn out along it. Angles count from the first of [`square_to`].
#[derive(Clone, Debug)]
pub(crate) struct Prism {
    origin: Point3,
    axis: Vector3,
    radius: f64,
    /// Counterclockwise about the axis.
    sides: Vec<Side>,
}

#[derive(Clone, Copy, Debug)]
enum Side {
    Arc([f64; 2]),
    Line([Vector2; 2]),
}

/// A V in a circle, `rise` outward from it at its point.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Notch {
    pub(crate) angle: f64,
    pub(crate) width: f64,
    pub(crate) rise: f64,
}

impl Side {
    fn range(self) -> [f64; 2] {
        match self {
            Self::Arc(range) => range,
            Self::Line(_) => [0.0, 1.0],
        }
    }
}

impl Prism {
    /// In two halves, so that no face borders on itself. `axis` is of unit length.
    pub(crate) fn round(origin: Point3, axis: Vector3, radius: f64) -> Self {
        Self { origin, axis, radius, sides: vec![Side::Arc([0.0, PI]), Side::Arc([PI, TAU])] }
    }

    /// There is at least one notch. Their angles rise, and they do not meet.
    pub(crate) fn notched(self, notches: &[Notch]) -> Self {
        let polar = |radius: f64, angle: f64| Vector2::new(angle.cos(), angle.sin()) * radius;
        let edge = |notch: &Notch, side: f64| notch.angle + side * notch.width / 2.0 / self.radius;
        let mut sides = Vec::new();
        for (i, notch) in notches.iter().enumerate() {
            let [from, to] = [-1.0, 1.0].map(|side| polar(self.radius, edge(notch, side)));
            let point = polar(self.radius + notch.rise, notch.angle);
            sides.extend([Side::Line([from, point]), Side::Line([point, to])]);
            if let Some(next) = notches.get(i + 1) {
                sides.push(Side::Arc([edge(notch, 1.0), edge(next, -1.0)]));
            } else {
                let (from, to) = (edge(notch, 1.0), edge(&notches[0], -1.0) + TAU);
                let middle = lerp(from, to, 0.5);
                sides.extend([Side::Arc([from, middle]), Side::Arc([middle, to])]);
            }
        }
        Self { sides, ..self }
    }

    /// The plane `distance` along the axis, whose normal is the axis.
    pub(crate) fn plane(&self, distance: f64) -> Analytic {
        let (origin, normal) = (self.origin + self.axis * distance, self.axis);
        Analytic::Plane { origin, normal, along: square_to(normal)[0] }
    }

    /// On the plane through the origin.
    fn point(&self, side: Side, t: f64) -> Point3 {
        let flat = match side {
            Side::Arc(_) => Vector2::new(t.cos(), t.sin()) * self.radius,
            Side::Line([from, to]) => from + (to - from) * t,
        };
        let [x, y] = square_to(self.axis);
        self.origin + x * flat.x + y * flat.y
    }
}

/// How far from `point` the line along `axis` leaves the cylinder of `radius` about z.
/// NaN if it misses it.
pub(crate) fn way_out(point: Point3, axis: Vector3, radius: f64) -> f64 {
    let (from, along) = (Vector2::new(point.x, point.y), axis.truncate());
    let (a, b) = (along.magnitude2(), from.dot(along));
    ((b * b - a * (from.magnitude2() - radius * radius)).sqrt() - b) / a
}

impl Boundary {
    /// The prism's edges `distance` along its axis, counterclockwise about it.
    pub(crate) fn flat_end(&mut self, prism: &Prism, distance: f64) -> Vec<Coedge> {
        let shift = prism.axis * distance;
        let start = |&side: &Side| prism.point(side, side.range()[0]) + shift;
        let [cos, sin] = square_to(prism.axis).map(|unit| unit * prism.radius);
        self.ring(&prism.sides.iter().map(start).collect::<Vec<_>>(), |i| match prism.sides[i] {
            Side::Arc(range) => {
                Some(Curve::Conic(Conic { centre: prism.origin + shift, cos, sin, range }))
            }
            Side::Line(_) => None,
        })
    }

    /// The same on a surface that lies `distance(point)` along the axis from each point of the
    /// plane through the prism's origin.
    pub(crate) fn curved_end(
        &mut self,
        prism: &Prism,
        distance: impl Fn(Point3) -> f64,
    ) -> Vec<Coedge> {
        let point = |side: Side, t: f64| {
            let base = prism.point(side, t);
            base + prism.axis * distance(base)
        };
        let curve = |i: usize| {
            let side = prism.sides[i];
            let [from, to] = side.range();
            let count = ((to - from) / ARC_STEP).ceil() as usize;
            let count = if matches!(side, Side::Arc(_)) { count.max(2) } else { 2 };
            let stops: Vec<f64> = evenly(from, to, count + 1).collect();
            let points: Vec<Point3> = stops.iter().map(|&t| point(side, t)).collect();
            let slope = |t: f64| (point(side, t + 1e-5) - point(side, t - 1e-5)) / 2e-5;
            Some(Curve::Spline(Interpolation::at(&stops).curve(&points, [from, to].map(slope))))
        };
        let start = |&side: &Side| point(side, side.range()[0]);
        self.ring(&prism.sides.iter().map(start).collect::<Vec<_>>(), curve)
    }

    /// The prism's faces between two of its ends, as for [`Self::tube`].
    pub(crate) fn prism(
        &mut self,
        name: FaceName,
        material: Material,
        prism: &Prism,
        [bottom, top]: [&[Coedge]; 2],
    ) -> Vec<usize> {
        let Prism { origin: centre, axis, radius, .. } = *prism;
        let cylinder = |i: usize| {
            matches!(prism.sides[i], Side::Arc(_)).then_some(Analytic::Cylinder {
                centre,
                axis,
                radius,
            })
        };
        self.tube(name, material, &Wall::between(bottom, top, cylinder))
    }

    /// A flat face at one of the prism's ends that looks along its axis, or else against it.
    pub(crate) fn lid(
        &mut self,
        name: FaceName,
        plane: Analytic,
        looks_along: bool,
        outline: &[Coedge],
        hole: Option<&[Coedge]>,
    ) {
        let walked =
            |path: &[Coedge], forward| if forward { path.into() } else { super::reversed(path) };
        let surface = super::Surface::Analytic(plane);
        let face = self.face(name, surface, looks_along, walked(outline, looks_along));
        if let Some(hole) = hole {
            self.pierce(face, walked(hole, !looks_along));
        }
    }
}
