//! The mesh of one sector while it is being made, and its repetition around the axis.

use super::{Mesh, Sizing};
use crate::Millimetres;
use crate::base::numeric::evenly;
use crate::geometry::solid::brep::{Boundary, Coedge, Face, Place, Point3, Vertex};

/// The points into which an edge is divided, both ends included.
#[derive(Clone, Default)]
pub(super) struct Division {
    pub(super) parameters: Vec<f64>,
    pub(super) nodes: Vec<Place>,
}

pub(super) struct Sector<'a> {
    pub(super) boundary: &'a Boundary,
    /// The boundary's vertices come first, so a vertex's place is also its node's.
    nodes: Vec<Vertex>,
    /// For each of the boundary's edges. Empty until it is divided.
    divisions: Vec<Division>,
    patches: Vec<(&'a Face, Vec<[Place; 3]>)>,
}

impl<'a> Sector<'a> {
    pub(super) fn new(boundary: &'a Boundary) -> Self {
        let divisions = vec![Division::default(); boundary.edges.len()];
        Self { boundary, nodes: boundary.vertices.clone(), divisions, patches: Vec::new() }
    }

    pub(super) fn node(&mut self, point: Point3, repeats: bool) -> Place {
        self.nodes.push(Vertex { point, repeats });
        Place { index: self.nodes.len() - 1, shift: 0 }
    }

    pub(super) fn position(&self, node: Place) -> Point3 {
        self.boundary.turned(self.nodes[node.index].point, node.shift)
    }

    pub(super) fn division(&self, edge: usize) -> &Division {
        &self.divisions[edge]
    }

    /// Divides an edge at those of the rising `parameters` that lie on it, unless it is divided.
    pub(super) fn divide(&mut self, edge: usize, parameters: &[f64]) -> &Division {
        if self.divisions[edge].nodes.is_empty() {
            let stored = &self.boundary.edges[edge];
            let [from, to] = stored.curve.range();
            let inner: Vec<f64> =
                parameters.iter().copied().filter(|&t| from < t && t < to).collect();
            let nodes: Vec<Place> =
                inner.iter().map(|&t| self.node(stored.curve.point(t), stored.repeats)).collect();
            self.divisions[edge] = Division {
                parameters: [&[from], &inner[..], &[to]].concat(),
                nodes: [&stored.ends[..1], &nodes, &stored.ends[1..]].concat(),
            };
        }
        &self.divisions[edge]
    }

    /// Divides the edges that no spline face has divided, as finely as either of their faces needs.
    pub(super) fn divide_other_edges(&mut self, sizing: Sizing) {
        let edges = &self.boundary.edges;
        let mut counts = vec![1; edges.len()];
        for face in &self.boundary.faces {
            for step in face.loops.iter().flatten() {
                counts[step.edge] =
                    sizing.edge_steps(&edges[step.edge].curve, face).max(counts[step.edge]);
            }
        }
        for (edge, count) in counts.into_iter().enumerate() {
            if self.divisions[edge].nodes.is_empty() {
                let [from, to] = edges[edge].curve.range();
                self.divide(
                    edge,
                    &evenly(from, to, count + 1).take(count).skip(1).collect::<Vec<_>>(),
                );
            }
        }
    }

    /// The nodes along a path of divided edges, without the last.
    pub(super) fn along(&self, path: &[Coedge]) -> Vec<Place> {
        let mut found = Vec::new();
        for step in path {
            let nodes = &self.divisions[step.edge].nodes;
            let last = nodes.len() - 1;
            found.extend(
                (0..last)
                    .map(|i| nodes[if step.forward { i } else { last - i }].shifted(step.shift)),
            );
        }
        found
    }

    /// The triangles run counterclockwise, seen from outside.
    pub(super) fn cover(&mut self, face: &'a Face, triangles: Vec<[Place; 3]>) {
        self.patches.push((face, triangles));
    }

    pub(super) fn repeat(self, mirrored: bool, tolerance: Millimetres) -> Mesh {
        let boundary = self.boundary;
        let hand = if mirrored { -1.0 } else { 1.0 };
        let turns: Vec<_> = (0..boundary.sectors)
            .map(|sector| (sector as f64 * boundary.pitch()).sin_cos())
            .collect();
        let mut vertices = Vec::with_capacity(self.nodes.len() * boundary.sectors);
        let mut firsts = Vec::with_capacity(self.nodes.len());
        for &Vertex { point: Point3 { x, y, z }, repeats } in &self.nodes {
            firsts.push(vertices.len());
            let copies = &turns[..boundary.copies(repeats)];
            vertices.extend(
                copies.iter().map(|(sin, cos)| [x * cos - y * sin, hand * (x * sin + y * cos), z]),
            );
        }

        let count = 2 * vertices.len();
        let (mut triangles, mut surfaces) = (Vec::with_capacity(count), Vec::with_capacity(count));
        for (face, patch) in &self.patches {
            for sector in 0..boundary.copies(face.repeats) {
                let index = |node: Place| {
                    let copy =
                        (node.shift + sector) % boundary.copies(self.nodes[node.index].repeats);
                    (firsts[node.index] + copy) as u32
                };
                triangles.extend(patch.iter().map(|&[a, b, c]| {
                    let (b, c) = if mirrored { (c, b) } else { (b, c) };
                    [index(a), index(b), index(c)]
                }));
            }
            surfaces.resize(triangles.len(), face.name);
        }
        Mesh { vertices, triangles, surfaces, tolerance }
    }
}
