//! The duct: its section, with a trailing edge that can be made, turned about the axis.

use super::brep::spline::{Interpolation, SplineCurve};
use super::brep::{Body, Boundary, FaceName, InnerSpace, Point3, Vector2};
use super::{Misfit, millimetres};
use crate::base::numeric::{evenly, smoothstep};
use crate::hydro::duct::Duct;
use crate::{Model, Result, Rotor};
use std::f64::consts::PI;

/// The steps along each side of the section.
const STEPS: usize = 48;

/// Unless `model.trailing_edge` is given, the edge is so many of the nozzle's lines wide.
const LINES: f64 = 2.0;
/// The thinnest and the thickest edge, as shares of the chord.
const EDGES: [f64; 2] = [1e-3, 0.1];

/// The duct's section as it is made. Points are z and r, in millimetres at model size.
pub(crate) struct Ring<'a> {
    duct: &'a Duct,
    mm_per_metre: f64,
    /// The factor on the section's thickness, and what is added to it at the trailing edge.
    growth: f64,
    opening: Vector2,
    /// What keeps the throat at its radius.
    widening: f64,
}

/// The duct in the runner's frame, with a printable trailing edge, if the rotor has one.
pub(super) fn duct_body(rotor: &Rotor, model: &Model) -> Result<Option<Body>> {
    let Some(duct) = rotor.duct() else { return Ok(None) };
    let chord = duct.length() * model.mm_per_metre();
    let edge = model.trailing_edge.map_or(0.0, |edge| edge.0);
    Misfit { key: "model.trailing_edge", value: edge, largest: EDGES[1] * chord }
        .check(&format!("is too thick for a duct of {}", millimetres(chord)))?;
    Ring::printable(duct, model).body(rotor.name()).map(Some)
}

/// That body's section as a polygon of z and r: along the inner side to the nose, and back.
pub(crate) fn duct_outline_mm(rotor: &Rotor, model: &Model) -> Option<Vec<[f64; 2]>> {
    let ring = Ring::printable(rotor.duct()?, model);
    let point = |w: f64| ring.sides(w.abs())[usize::from(w < 0.0)].into();
    Some(evenly(1.0, -1.0, 4 * STEPS + 1).map(point).collect())
}

impl<'a> Ring<'a> {
    pub(crate) fn printable(duct: &'a Duct, model: &Model) -> Self {
        let edge = model.trailing_edge.map_or(LINES * model.nozzle.0, |edge| edge.0);
        Self::new(duct, model.mm_per_metre(), edge)
    }

    /// The trailing edge is the section's own, or `edge_mm` if that is more.
    pub(crate) fn new(duct: &'a Duct, mm_per_metre: f64, edge_mm: f64) -> Self {
        let opening = Vector2::new(0.0, 0.0);
        let mut ring = Self { duct, mm_per_metre, growth: 1.0, opening, widening: 0.0 };
        let throat = |ring: &Self| {
            evenly(0.0, 1.0, 8 * STEPS).map(|u| ring.sides(u)[0].y).fold(f64::MAX, f64::min)
        };
        let designed = throat(&ring);

        let chord = duct.length() * mm_per_metre;
        let wanted = edge_mm.clamp(EDGES[0] * chord, EDGES[1] * chord);
        let [thickest, aft, edge] = [0.37, 0.85, 1.0].map(|u| ring.sides(u));
        let camber = (edge[0] + edge[1] - aft[0] - aft[1]).normalize();
        let outward = Vector2::new(-camber.y, camber.x);
        ring.growth = (wanted / (thickest[1] - thickest[0]).magnitude()).max(1.0);
        ring.opening = outward * (wanted - ring.growth * (edge[1] - edge[0]).dot(outward)).max(0.0);
        ring.widening = designed - throat(&ring);
        ring
    }

    /// The inner and the outer side, `u` of the way from the nose to the trailing edge.
    fn sides(&self, u: f64) -> [Vector2; 2] {
        let [inner, outer] = [0.5 - u / 2.0, 0.5 + u / 2.0].map(|t| {
            Vector2::from(self.duct.point(t)) * self.mm_per_metre
                + Vector2::unit_y() * self.widening
        });
        let x = (1.0 - (PI * u).cos()) / 2.0;
        let added = (outer - inner) * (self.growth - 1.0) + self.opening * smoothstep(x);
        [inner - added / 2.0, outer + added / 2.0]
    }

    /// From the blades' tips to the throat.
    pub(crate) fn gap_mm(&self) -> f64 {
        self.duct.gap() * self.mm_per_metre
    }

    /// Of the two sides, by Pappus's rule.
    pub(crate) fn area_mm2(&self) -> f64 {
        let points: Vec<_> = evenly(0.0, 1.0, STEPS + 1).map(|u| self.sides(u)).collect();
        let band = |a: Vector2, b: Vector2| PI * (a.y + b.y) * (b - a).magnitude();
        points.windows(2).map(|p| band(p[0][0], p[1][0]) + band(p[0][1], p[1][1])).sum()
    }

    /// In the plane y = 0: the inner and the outer side from the nose, and the trailing edge from
    /// the inner side to the outer.
    pub(crate) fn meridians(&self) -> [SplineCurve; 3] {
        let at = |u: f64| self.sides(u).map(|point| Point3::new(point.y, 0.0, point.x));
        let apart =
            |a: [Point3; 2], b: [Point3; 2]| (b[0] - a[0]).magnitude() + (b[1] - a[1]).magnitude();
        // The section's own parameter stands still at a sharp edge, so the faces take its length.
        let points: Vec<[Point3; 2]> = evenly(0.0, 1.0, STEPS + 1).map(at).collect();
        let mut lengths = vec![0.0];
        for pair in points.windows(2) {
            lengths.push(lengths[lengths.len() - 1] + apart(pair[0], pair[1]));
        }
        let total = lengths[STEPS];
        let fit = Interpolation::at(&lengths.iter().map(|s| s / total).collect::<Vec<_>>());
        let near = 0.25 / STEPS as f64;
        let side = |i: usize| {
            let slope = |a: [Point3; 2], b: [Point3; 2]| (b[i] - a[i]) * total / apart(a, b);
            let [inner, outer] = at(near);
            let ends = [slope([outer, inner], [inner, outer]), slope(at(1.0 - near), at(1.0))];
            let points: Vec<Point3> = points.iter().map(|pair| pair[i]).collect();
            fit.curve(&points, ends)
        };
        let (edge, line) = (points[STEPS], Interpolation::at(&[0.0, 1.0]));
        [side(0), side(1), line.curve(&edge, [edge[1] - edge[0]; 2])]
    }

    pub(crate) fn body(&self, rotor_name: &str) -> Result<Body> {
        let [inner, outer, edge] = self.meridians();
        let boundary = Boundary::revolved(&[inner, edge, outer], FaceName::Duct)?;
        let diameter = self.duct.outer_diameter() * self.mm_per_metre;
        Body::new(format!("{rotor_name} duct"), boundary, false, diameter, self.gap_mm())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::solid::brep::Integrals;
    use crate::{Mesh, Millimetres, Spec};
    use approx::assert_relative_eq;

    #[test]
    fn the_ring_has_pappus_s_volume_its_edge_and_its_throat() {
        for (section, angle, edge) in [
            ("naca4412", 8, 0.8),
            ("naca0003", -10, 5.0),
            ("naca9406", 35, 0.0),
            ("circle", 0, 1.0),
        ] {
            let text = format!(
                "flow.speed = 1\nrotor = {{ blades = 3, diameter = 0.2, tsr = 4 }}\n\
                 diffuser = {{ section = '{section}', length = 0.1, angle = {angle} }}"
            );
            let duct = Duct::of(&Spec::parse(&text, "duct.toml").unwrap(), 0.1).unwrap().unwrap();
            let ring = Ring::new(&duct, 1e3, edge);
            let [inner, outer] = ring.sides(1.0);
            assert!((outer - inner).magnitude() > 0.999 * f64::max(edge, 0.1), "{section}");

            let point = |w: f64| ring.sides(w.abs())[usize::from(w < 0.0)];
            let polygon: Vec<Vector2> = evenly(1.0, -1.0, 2001).chain([1.0]).map(point).collect();
            let cone = |p: &[Vector2]| {
                PI / 3.0 * (p[1].x - p[0].x) * (p[0].y * p[0].y + p[0].y * p[1].y + p[1].y * p[1].y)
            };
            let volume: f64 = polygon.windows(2).map(cone).sum();
            let body = ring.body("test").unwrap();
            assert_relative_eq!(
                Integrals::of(&body.boundary).1.volume,
                volume,
                max_relative = 1e-4
            );

            let mesh = Mesh::of_body(&body, Millimetres(0.02), None).unwrap();
            assert!((mesh.volume_mm3() - volume).abs() < 0.02 * ring.area_mm2(), "{section}");
            let throat = mesh.vertices().iter().map(|[x, y, _]| x.hypot(*y)).fold(1e9, f64::min);
            assert!((101.999..102.03).contains(&throat), "{section}: {throat}");
        }
    }
}
