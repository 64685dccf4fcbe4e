//! Solids that truck-modeling sweeps or revolves: rods, pins, flow domains and the duct.
//!
//! truck gives circles and cylinders as rational splines. They are turned back into what they are,
//! so that a CAD program can mate and measure them.

use super::spline::{SplineCurve, point_on};
use super::{Analytic, Boundary, Coedge, Conic, Curve, FaceName, Surface, square_to};
use super::{EuclideanSpace, InnerSpace, MetricSpace, Point3, Vector3};
use crate::{Error, Result};
use std::collections::HashMap;
use std::f64::consts::TAU;
use truck_modeling::{self as truck, ParametricSurface3D, Rad, builder};
use truck_modeling::{BoundedCurve, ParametricCurve};

impl Boundary {
    /// A disc, swept from the first point to the second. `names` are those of the first end, the
    /// wall and the second end.
    pub(crate) fn cylinder(
        [from, to]: [Point3; 2],
        radius: f64,
        names: [FaceName; 3],
    ) -> Result<Self> {
        let axis = (to - from).normalize();
        let start = builder::vertex(from + square_to(axis)[0] * radius);
        let circle = builder::rsweep(&start, from, axis, Rad(TAU));
        let disc = builder::try_attach_plane(&[circle]).map_err(unswept)?;
        let solid = builder::tsweep(&disc, to - from);
        let name = |surface: &Surface| match surface {
            Surface::Analytic(Analytic::Plane { normal, .. }) if normal.dot(axis) < 0.0 => names[0],
            Surface::Analytic(Analytic::Plane { .. }) => names[2],
            _ => names[1],
        };
        Self::swept(&solid.boundaries()[0], name)
    }

    /// A closed outline in the plane y = 0, turned about the axis. It runs downstream on the side
    /// that faces the axis. Each curve has a parameter from 0 to 1, and all but the first may run
    /// either way.
    pub(crate) fn revolved(outline: &[SplineCurve], name: FaceName) -> Result<Self> {
        let first = builder::vertex(point_on(&outline[0], 0.0));
        let (mut from, mut wire) = (first.clone(), truck::Wire::new());
        for (i, curve) in outline.iter().enumerate() {
            let [start, end] = [0.0, 1.0].map(|t| point_on(curve, t));
            let forward = start.distance2(from.point()) <= end.distance2(from.point());
            let to = match i + 1 == outline.len() {
                true => first.clone(),
                false => builder::vertex(if forward { end } else { start }),
            };
            let [front, back] = if forward { [&from, &to] } else { [&to, &from] };
            let edge = truck::Edge::try_new(front, back, curve.clone().into()).map_err(unswept)?;
            wire.push_back(if forward { edge } else { edge.inverse() });
            from = to;
        }
        let shell = builder::rsweep(&wire, Point3::origin(), Vector3::unit_z(), Rad(TAU));
        Self::swept(&shell, |_| name)
    }

    fn swept(shell: &truck::Shell, name: impl Fn(&Surface) -> FaceName) -> Result<Self> {
        let mut boundary = Self::new(1);
        let (mut vertices, mut edges) = (HashMap::new(), HashMap::new());
        for edge in shell.edge_iter() {
            if let std::collections::hash_map::Entry::Vacant(entry) = edges.entry(edge.id()) {
                let ends = [edge.absolute_front(), edge.absolute_back()].map(|end| {
                    *vertices.entry(end.id()).or_insert_with(|| boundary.vertex(end.point()))
                });
                entry.insert(boundary.edge(curve(edge.curve())?, ends));
            }
        }
        for face in shell.iter() {
            let coedge =
                |edge: &truck::Edge| Coedge { forward: edge.orientation(), ..edges[&edge.id()] };
            let outline: Vec<Coedge> = face.boundaries()[0].iter().map(coedge).collect();
            let (surface, outward) = boundary.surface(face, &outline)?;
            boundary.face(name(&surface), surface, outward, outline);
        }
        Ok(boundary)
    }

    /// The surface of a swept face, and whether its normal points out of the solid.
    fn surface(&self, face: &truck::Face, outline: &[Coedge]) -> Result<(Surface, bool)> {
        let arc = outline.iter().find_map(|step| match self.edges[step.edge].curve {
            Curve::Conic(arc) => Some(arc),
            _ => None,
        });
        let sign = if face.orientation() { 1.0 } else { -1.0 };
        match (face.surface(), arc) {
            (truck::Surface::Plane(plane), Some(arc)) => {
                let (normal, along) = (plane.normal() * sign, arc.cos.normalize());
                Ok((Surface::Analytic(Analytic::Plane { origin: arc.centre, normal, along }), true))
            }
            (truck::Surface::NurbsSurface(wall), Some(Conic { centre, cos, sin, .. })) => {
                let (axis, radius) = (cos.cross(sin).normalize(), cos.magnitude());
                let outward = sign * wall.normal(0.5, 0.5).dot(wall.subs(0.5, 0.5) - centre) > 0.0;
                Ok((Surface::Analytic(Analytic::Cylinder { centre, axis, radius }), outward))
            }
            // truck's first parameter runs along the meridian, and STEP's round the axis.
            (truck::Surface::RevolutedCurve(turned), _) => match turned.entity_curve() {
                truck::Curve::BSplineCurve(meridian) => {
                    Ok((Surface::Revolved(meridian.clone()), !face.orientation()))
                }
                _ => Err(unswept("a meridian is no spline")),
            },
            _ => Err(unswept("a face is of an unknown kind")),
        }
    }
}

fn curve(curve: truck::Curve) -> Result<Curve> {
    match curve {
        truck::Curve::Line(line) => Ok(Curve::Line(line.0, line.1)),
        truck::Curve::BSplineCurve(spline) => Ok(Curve::Spline(spline)),
        truck::Curve::NurbsCurve(arc) => {
            let (from, to) = arc.range_tuple();
            Ok(Curve::Conic(arc_through([from, (from + to) / 2.0, to].map(|t| arc.subs(t)))))
        }
        truck::Curve::IntersectionCurve(_) => Err(unswept("an edge is of an unknown kind")),
    }
}

/// The arc of a circle from the first point through the second to the third.
fn arc_through([start, middle, end]: [Point3; 3]) -> Conic {
    let (a, b) = (middle - start, end - start);
    let normal = a.cross(b);
    let to_centre =
        (b * a.magnitude2() - a * b.magnitude2()).cross(normal) / (2.0 * normal.magnitude2());
    let (centre, cos) = (start + to_centre, -to_centre);
    let sin = normal.normalize().cross(cos);
    let angle = (end - centre).dot(sin).atan2((end - centre).dot(cos)).rem_euclid(TAU);
    Conic { centre, cos, sin, range: [0.0, angle] }
}

fn unswept(cause: impl std::fmt::Display) -> Error {
    Error::internal(format!("a sweep failed: {cause}"))
}

#[cfg(test)]
mod tests {
    use super::super::{Body, Integrals};
    use super::*;
    use crate::{Mesh, Millimetres};
    use approx::assert_relative_eq;
    use std::f64::consts::PI;

    #[test]
    fn a_slanting_cylinder_has_its_volume_its_area_and_its_names() {
        let ends = [Point3::new(1.0, 2.0, 3.0), Point3::new(3.0, -1.0, 9.0)];
        let names = [FaceName::Inlet, FaceName::Rod, FaceName::Outlet];
        let boundary = Boundary::cylinder(ends, 2.0, names).unwrap();
        let named = |i: usize| boundary.faces[i].name;
        assert_eq!([0, 2, 4].map(named), names);
        let sums = Integrals::of(&boundary).1;
        assert_relative_eq!(sums.volume, PI * 4.0 * 7.0, max_relative = 1e-3);
        assert_relative_eq!(sums.area, PI * 4.0 * 9.0, max_relative = 1e-3);

        let body = Body::new("rod".into(), boundary, true, 100.0, 2.0).unwrap();
        let mesh = Mesh::of_body(&body, Millimetres(0.001), None).unwrap();
        assert_relative_eq!(mesh.volume_mm3(), sums.volume, max_relative = 1e-3);
    }
}
