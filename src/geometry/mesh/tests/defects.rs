//! Slow, plain measures of a mesh that share no code with the mesher.

use crate::Mesh;
use crate::base::numeric::{evenly, extent};
use crate::geometry::solid::Body;
use crate::geometry::solid::brep::spline::{Basis, Isocurve, SplineSurface};
use crate::geometry::solid::brep::{
    EuclideanSpace, Face, InnerSpace, MetricSpace, Point3, Surface,
};

/// The largest distance from a clockwise body to the centres and edge middles of its triangles,
/// or of every `stride`th. Only the first copy of each face is looked at.
pub(super) fn largest_gap(body: &Body, mesh: &Mesh, stride: usize) -> f64 {
    let faces = &body.boundary.faces;
    let grids: Vec<_> = faces.iter().map(|face| grid(&face.surface)).collect();
    let gap = |(triangle, name): (&[u32; 3], _)| {
        let [a, b, c] = mesh.corners(triangle).map(Point3::from);
        let to_solid = |point: Point3| {
            let named = faces.iter().zip(&grids).filter(|(face, _)| face.name == name);
            let to_face = |(face, grid): (&Face, &Vec<_>), point: Point3| match &face.surface {
                Surface::Analytic(surface) => surface.distance(point),
                Surface::Spline(surface) => to_spline(surface, grid, point),
                Surface::Revolved(_) => unreachable!("a runner has no such face"),
            };
            let copies =
                named.flat_map(|face| (0..body.boundary.sectors).map(move |shift| (face, shift)));
            extent(copies.map(|(face, shift)| to_face(face, body.boundary.turned(point, shift))))[0]
        };
        extent(
            [Point3::centroid(&[a, b, c]), a.midpoint(b), b.midpoint(c), c.midpoint(a)]
                .map(to_solid),
        )[1]
    };
    extent(mesh.triangles().iter().zip(mesh.surfaces().iter().copied()).step_by(stride).map(gap))[1]
}

/// Points of a spline surface, with their u and v.
fn grid(surface: &Surface) -> Vec<(Point3, f64, f64)> {
    let Surface::Spline(surface) = surface else { return Vec::new() };
    let (us, vs) = (surface.uknot_vec(), surface.vknot_vec());
    let mut levels: Vec<f64> =
        evenly(vs[0], vs[vs.len() - 1], 48).chain(vs.iter().copied()).collect();
    levels.dedup();
    let row = |v: f64| {
        let row = Isocurve::of(surface, v);
        evenly(0.0, 1.0, 24).map(move |u| (row.point(&Basis::at(us, u)), u, v))
    };
    levels.into_iter().flat_map(row).collect()
}

/// By Gauss–Newton steps from the nearest points of the grid.
fn to_spline(surface: &SplineSurface, grid: &[(Point3, f64, f64)], point: Point3) -> f64 {
    let (us, vs) = (surface.uknot_vec(), surface.vknot_vec());
    let nearest =
        grid.iter().min_by(|a, b| a.0.distance2(point).total_cmp(&b.0.distance2(point))).unwrap();
    let (mut least, mut u, mut v) = (nearest.0.distance(point), nearest.1.min(0.99), nearest.2);
    for _ in 0..16 {
        let (row, basis) = (Isocurve::of(surface, v), Basis::at(us, u));
        let (miss, du, dv) =
            (point - row.point(&basis), row.derivative(&basis, 1, 0), row.derivative(&basis, 0, 1));
        least = least.min(miss.magnitude());
        let normal = du.cross(dv) / du.cross(dv).magnitude2();
        u = (u + miss.cross(dv).dot(normal).clamp(-0.05, 0.05)).clamp(0.0, 1.0);
        v = (v + du.cross(miss).dot(normal)).clamp(vs[0], vs[vs.len() - 1]);
    }
    least
}

/// A point at which an edge passes through a triangle that it does not touch at a vertex.
pub(super) fn crossing(mesh: &Mesh) -> Option<Point3> {
    let corners = |i: usize| mesh.corners(&mesh.triangles()[i]).map(Point3::from);
    let boxes: Vec<[[f64; 2]; 3]> = (0..mesh.triangles().len())
        .map(|i| [0, 1, 2].map(|axis| extent(corners(i).map(|corner| corner[axis]))))
        .collect();
    let mut order: Vec<usize> = (0..boxes.len()).collect();
    order.sort_by(|&a, &b| boxes[a][0][0].total_cmp(&boxes[b][0][0]));

    let pierces = |i: usize, j: usize| {
        let ([a, b, c], own, other) = (corners(j), mesh.triangles()[i], mesh.triangles()[j]);
        let free = (0..3)
            .map(|k| [k, (k + 1) % 3])
            .filter(|ends| ends.iter().all(|&k| !other.contains(&own[k])));
        free.map(|ends| ends.map(|k| corners(i)[k])).find_map(|[p, q]| {
            let normal = (b - a).cross(c - a).normalize();
            let (above, below) = ((p - a).dot(normal), (q - a).dot(normal));
            let hit = p + (q - p) * (above / (above - below));
            let within = [(a, b), (b, c), (c, a)]
                .iter()
                .all(|(from, to)| (to - from).cross(hit - from).dot(normal) > 0.0);
            (above * below < -1e-18 && within).then_some(hit)
        })
    };
    order.iter().enumerate().find_map(|(rank, &i)| {
        let near = order[rank + 1..].iter().take_while(|&&j| boxes[j][0][0] <= boxes[i][0][1]);
        let mut overlapping = near.filter(|&&j| {
            (1..3).all(|k| boxes[i][k][0] <= boxes[j][k][1] && boxes[j][k][0] <= boxes[i][k][1])
        });
        overlapping.find_map(|&j| pierces(i, j).or_else(|| pierces(j, i)))
    })
}

/// Each triangle's smallest angle in degrees, rising.
pub(super) fn smallest_angles(mesh: &Mesh) -> Vec<f64> {
    let smallest = |triangle| {
        let [a, b, c] = mesh.corners(triangle).map(Point3::from);
        extent(
            [(b - a).angle(c - a), (c - b).angle(a - b), (a - c).angle(b - c)].map(|angle| angle.0),
        )[0]
        .to_degrees()
    };
    let mut angles: Vec<f64> = mesh.triangles().iter().map(smallest).collect();
    angles.sort_by(f64::total_cmp);
    angles
}
