//! Volume, area and second moment, from the faces themselves by the divergence theorem.

use super::spline::{Basis, Isocurve, SplineCurve, SplineSurface, distinct, point_on};
use super::{
    Analytic, Boundary, Coedge, Curve, EuclideanSpace, Face, InnerSpace, Point3, Surface, Vector2,
    Vector3,
};
use crate::base::numeric::gauss_nodes;

/// Sums over faces. `volume` and `moment` are the fluxes of (0, 0, z) and (0, 0, z·r²), which is
/// zero through any cylinder: so a blade's spline faces alone give its volume outside the hub.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Integrals {
    pub(crate) volume: f64,
    pub(crate) area: f64,
    /// ∫ r² dV about the axis.
    pub(crate) moment: f64,
}

impl Integrals {
    /// Over the spline faces, and over all faces.
    pub(crate) fn of(boundary: &Boundary) -> (Self, Self) {
        let (mut splines, mut all) = (Self::default(), Self::default());
        for face in &boundary.faces {
            let copies = boundary.copies(face.repeats) as f64;
            match &face.surface {
                Surface::Spline(surface) => {
                    splines.add(Self::of_spline(surface, face.outward), copies)
                }
                Surface::Revolved(meridian) => {
                    let arc = |step: &Coedge| match boundary.edges[step.edge].curve {
                        Curve::Conic(arc) => Some(arc.range[1] - arc.range[0]),
                        _ => None,
                    };
                    let angle = face.loops[0].iter().find_map(arc).unwrap_or(0.0);
                    all.add(Self::of_meridian(meridian, face.outward), copies * angle)
                }
                Surface::Analytic(surface) => {
                    all.add(Self::of_analytic(boundary, face, surface), copies)
                }
            }
        }
        all.add(splines, 1.0);
        (splines, all)
    }

    fn add(&mut self, other: Self, times: f64) {
        self.volume += other.volume * times;
        self.area += other.area * times;
        self.moment += other.moment * times;
    }

    /// For the element at `point` whose area and direction are `normal`.
    fn element(point: Point3, normal: Vector3) -> Self {
        let volume = point.z * normal.z;
        Self {
            volume,
            area: normal.magnitude(),
            moment: volume * (point.x * point.x + point.y * point.y),
        }
    }

    fn of_spline(surface: &SplineSurface, outward: bool) -> Self {
        let sign = if outward { 1.0 } else { -1.0 };
        let (us, vs) = (surface.uknot_vec(), surface.vknot_vec());
        let across: Vec<_> =
            nodes(&distinct(us)).map(|(u, weight)| (Basis::at(us, u), weight)).collect();
        let mut sum = Self::default();
        for (v, along) in nodes(&distinct(vs)) {
            let row = Isocurve::of(surface, v);
            for (u, weight) in &across {
                sum.add(Self::element(row.point(u), row.normal(u) * sign), weight * along);
            }
        }
        sum
    }

    /// For one radian of a face of revolution.
    fn of_meridian(meridian: &SplineCurve, outward: bool) -> Self {
        let mut sum = Self::default();
        for (t, weight) in nodes(&distinct(meridian.knot_vec())) {
            let point = point_on(meridian, t);
            let along = Basis::at(meridian.knot_vec(), t).apply(1, meridian.control_points());
            let normal = Vector3::unit_z().cross(point.to_vec()).cross(along);
            sum.add(Self::element(point, if outward { normal } else { -normal }), weight);
        }
        sum
    }

    /// The face is the signed sum of thin fans in its chart, from the origin to its edges.
    pub(crate) fn of_analytic(boundary: &Boundary, face: &Face, surface: &Analytic) -> Self {
        let mut sum = Self::default();
        for path in &face.loops {
            let mut flat = Vector2::new(0.0, 0.0);
            for &Coedge { edge, shift, forward } in path {
                let curve = &boundary.edges[edge].curve;
                let mut stops = curve.pieces();
                if !forward {
                    stops.reverse();
                }
                for (t, weight) in nodes(&stops) {
                    let chart =
                        |t, near| surface.flatten(boundary.turned(curve.point(t), shift), near);
                    flat = chart(t, flat);
                    let sweep = (chart(t + STEP * weight, flat) - chart(t - STEP * weight, flat))
                        / (2.0 * STEP);
                    sum.add(Self::of_fan(surface, flat), flat.perp_dot(sweep));
                }
            }
        }
        Self { area: sum.area.abs(), ..sum }
    }

    /// For a fan from the chart's origin to `edge`, per unit of twice its area in the chart.
    fn of_fan(surface: &Analytic, edge: Vector2) -> Self {
        let is_dome = matches!(surface, Analytic::Dome { .. });
        let stops = if is_dome { &[0.0, 1.0 / 3.0, 2.0 / 3.0, 1.0][..] } else { &[0.0, 1.0] };
        let mut sum = Self::default();
        for (share, weight) in nodes(stops) {
            let (flat, point) = (edge * share, surface.lift(edge * share));
            let normal = match *surface {
                Analytic::Plane { normal, .. } => normal,
                Analytic::Cylinder { centre, axis, radius } => {
                    (point - centre - axis * flat.y) / radius
                }
                Analytic::Dome { .. } => {
                    let step = STEP * flat.magnitude() + 1e-12;
                    let slope = |along: Vector2| {
                        (surface.lift(flat + along * step) - surface.lift(flat - along * step))
                            / (2.0 * step)
                    };
                    slope(Vector2::unit_x()).cross(slope(Vector2::unit_y()))
                }
            };
            sum.add(Self::element(point, normal), share * weight);
        }
        sum
    }
}

/// The relative step of central differences.
const STEP: f64 = 1e-4;

fn nodes(stops: &[f64]) -> impl Iterator<Item = (f64, f64)> {
    stops.windows(2).flat_map(|piece| gauss_nodes(piece[0], piece[1]))
}
