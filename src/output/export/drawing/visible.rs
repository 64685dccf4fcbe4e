//! The edges and the outline of a mesh that can be seen from one side.

use std::collections::BTreeMap;

use nalgebra::Vector3;

use crate::Mesh;
use crate::output::export::sketch::{Xy, bounds};

/// Two triangles meet in an edge of the part if the cosine between their normals is below the
/// first of these, or below the second where they belong to faces of different kinds.
const SHARP: [f64; 2] = [0.6, 0.9];
/// The cells of the grid along each side of the view.
const CELLS: usize = 192;

/// The triangles that face the viewer, sorted into cells.
struct Screen {
    triangles: Vec<[Vector3<f64>; 3]>,
    cells: Vec<Vec<usize>>,
    corners: [Xy; 2],
}

/// Lines through the visible edges. `view` turns a point into right, up and toward the viewer.
/// Edges are tested at every `step` of their length.
pub(super) fn edges(mesh: &Mesh, view: impl Fn([f64; 3]) -> [f64; 3], step: f64) -> Vec<Vec<Xy>> {
    let points: Vec<Vector3<f64>> =
        mesh.vertices().iter().map(|&vertex| view(vertex).into()).collect();
    let corners = |triangle: &[u32; 3]| triangle.map(|index| points[index as usize]);
    let normal = |[a, b, c]: [Vector3<f64>; 3]| {
        (b - a).cross(&(c - a)).try_normalize(0.0).unwrap_or_default()
    };
    let normals: Vec<_> = mesh.triangles().iter().map(corners).map(normal).collect();
    let is_facing = |triangle: usize| normals[triangle].z > 1e-6;
    let facing = (0..normals.len()).filter(|&triangle| is_facing(triangle));
    let screen = Screen::new(facing.map(|triangle| corners(&mesh.triangles()[triangle])).collect());

    // In a closed mesh each edge comes twice, so sorting brings its two triangles together.
    let sides = mesh.triangles().iter().enumerate().flat_map(|(index, &[a, b, c])| {
        [(a, b), (b, c), (c, a)].map(|(a, b)| (a.min(b), a.max(b), index))
    });
    let mut sides: Vec<_> = sides.collect();
    sides.sort_unstable();
    let (mut lines, mut whole) = (Vec::new(), BTreeMap::<u32, Vec<u32>>::new());
    for pair in sides.chunks_exact(2) {
        let ((a, b, one), (.., other)) = (pair[0], pair[1]);
        let is_sharp = normals[one].dot(&normals[other])
            < SHARP[usize::from(mesh.surfaces()[one] != mesh.surfaces()[other])];
        if is_facing(one) == is_facing(other) && !(is_sharp && is_facing(one)) {
            continue;
        }
        // A point just off the surface is not hidden by the facets beside it.
        let lift = (normals[one] + normals[other]).try_normalize(1e-9).unwrap_or_default()
            * 3.0
            * mesh.tolerance().0.min(step);
        let [from, to] = [a, b].map(|index| points[index as usize]);
        let count = ((to - from).xy().norm() / step).ceil().max(1.0) as usize;
        let at = |piece: f64| from.lerp(&to, piece / count as f64);
        let seen: Vec<usize> =
            (0..count).filter(|&piece| !screen.hides(at(piece as f64 + 0.5) + lift)).collect();
        if seen.len() == count {
            whole.entry(a).or_default().push(b);
            whole.entry(b).or_default().push(a);
        } else {
            let runs = seen.chunk_by(|piece, next| piece + 1 == *next);
            lines.extend(
                runs.map(|run| vec![at(run[0] as f64).xy(), at((run[0] + run.len()) as f64).xy()]),
            );
        }
    }
    // Edges that share their ends are joined into one line.
    for start in Vec::from_iter(whole.keys().copied()) {
        while whole.get(&start).is_some_and(|onward| !onward.is_empty()) {
            let (mut at, mut line) = (start, vec![points[start as usize].xy()]);
            while let Some(next) = whole.get_mut(&at).and_then(Vec::pop) {
                whole.entry(next).or_default().retain(|&back| back != at);
                line.push(points[next as usize].xy());
                at = next;
            }
            line.dedup();
            lines.extend(Some(line).filter(|line| line.len() > 1));
        }
    }
    lines
}

impl Screen {
    fn new(triangles: Vec<[Vector3<f64>; 3]>) -> Self {
        let corners = bounds(&Vec::from_iter(triangles.iter().flatten().map(|point| point.xy())));
        let mut screen = Self { triangles, cells: vec![Vec::new(); CELLS * CELLS], corners };
        for index in 0..screen.triangles.len() {
            let [low, high] = bounds(&screen.triangles[index].map(|point| point.xy()))
                .map(|corner| screen.cell(corner));
            for row in low[1]..=high[1] {
                (low[0]..=high[0])
                    .for_each(|column| screen.cells[row * CELLS + column].push(index));
            }
        }
        screen
    }

    fn cell(&self, point: Xy) -> [usize; 2] {
        let [low, high] = self.corners;
        [0, 1].map(|axis| {
            (((point[axis] - low[axis]) / (high[axis] - low[axis]) * CELLS as f64) as usize)
                .min(CELLS - 1)
        })
    }

    fn hides(&self, point: Vector3<f64>) -> bool {
        let [column, row] = self.cell(point.xy());
        self.cells[row * CELLS + column].iter().any(|&index| {
            let [a, b, c] = self.triangles[index].map(|corner| corner - point);
            let weights = [(b, c), (c, a), (a, b)].map(|(from, to)| from.xy().perp(&to.xy()));
            weights.iter().all(|weight| *weight >= 0.0)
                && weights[0] * a.z + weights[1] * b.z + weights[2] * c.z > 0.0
        })
    }
}
