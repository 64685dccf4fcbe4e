//! Planes, cylinders and domes, triangulated flat by spade and refined until they fit.

use super::sector::Sector;
use super::seeds;
use super::sizing::Sizing;
use crate::geometry::solid::brep::{
    Analytic, EuclideanSpace, Face, MetricSpace, Place, Point3, Vector2,
};
use crate::geometry::solid::polygon;
use crate::{Error, Result};
use spade::handles::{FixedFaceHandle, InnerTag};
use spade::{
    AngleLimit, ConstrainedDelaunayTriangulation, Point2, RefinementParameters, Triangulation,
};

type Cdt = ConstrainedDelaunayTriangulation<Point2<f64>>;

/// The smallest angle that is aimed for, in degrees. The edges' own points may force a smaller one.
const LEAST_ANGLE: f64 = 14.0;
/// The share of the tolerance that a triangle's centre and its edges' middles may use.
const USABLE: f64 = 0.93;
/// Each round halves the edges that are too coarse, so a few are enough.
const MOST_ROUNDS: usize = 30;

/// A surface's chart, with y shrunk so that the cells that are wanted are square.
struct Chart<'a> {
    surface: &'a Analytic,
    stretch: f64,
}

impl Chart<'_> {
    fn shrink(&self, flat: Vector2) -> Point2<f64> {
        spade::mitigate_underflow(Point2::new(flat.x, flat.y / self.stretch))
    }

    fn lift(&self, point: Point2<f64>) -> Point3 {
        self.surface.lift(Vector2::new(point.x, point.y * self.stretch))
    }
}

pub(super) fn add_face<'a>(
    sector: &mut Sector<'a>,
    face: &'a Face,
    surface: &Analytic,
    sizing: Sizing,
) -> Result<()> {
    let paths: Vec<Vec<Place>> = face.loops.iter().map(|path| sector.along(path)).collect();
    let loops = flatten(sector, surface, &paths);
    let stretch = match surface {
        Analytic::Cylinder { radius, .. } => {
            let [width, length] = sizing.cylinder_cell(*radius, face.name);
            length / width
        }
        _ => 1.0,
    };
    let chart = Chart { surface, stretch };
    let failed = || {
        Error::internal(format!(
            "the outline of the face named {} crosses itself",
            face.name.as_str()
        ))
    };
    let seeds = seeds::inside(surface, face.name, &loops, sizing);
    let mut cdt = triangulate(&chart, &loops, &seeds).ok_or_else(failed)?;
    refine(&mut cdt, &chart, sizing).ok_or_else(failed)?;

    let mut nodes: Vec<Option<Place>> = paths.into_iter().flatten().map(Some).collect();
    nodes.resize(cdt.num_vertices(), None);
    let counterclockwise = polygon::area(&loops[0]) > 0.0;
    let triangle = |handle: FixedFaceHandle<InnerTag>| {
        let [a, b, c] = cdt.face(handle).vertices().map(|vertex| {
            *nodes[vertex.index()]
                .get_or_insert_with(|| sector.node(chart.lift(vertex.position()), face.repeats))
        });
        if counterclockwise { [a, b, c] } else { [a, c, b] }
    };
    let triangles = inner_faces(&cdt).into_iter().map(triangle).collect();
    sector.cover(face, triangles);
    Ok(())
}

/// The loops in the chart. On a cylinder, holes lie on the same turn as the outline's middle.
fn flatten(sector: &Sector, surface: &Analytic, paths: &[Vec<Place>]) -> Vec<Vec<Vector2>> {
    let mut loops: Vec<Vec<Vector2>> = Vec::new();
    for path in paths {
        let middle =
            |outline: &Vec<Vector2>| outline.iter().sum::<Vector2>() / outline.len() as f64;
        let mut near = loops.first().map_or(Vector2::new(0.0, 0.0), middle);
        let follow = |&node: &Place| {
            near = surface.flatten(sector.position(node), near);
            near
        };
        loops.push(path.iter().map(follow).collect());
    }
    loops
}

/// The loops' points keep their order, and come first.
fn triangulate(chart: &Chart, loops: &[Vec<Vector2>], seeds: &[Vector2]) -> Option<Cdt> {
    let points: Vec<_> =
        loops.iter().flatten().chain(seeds).map(|&flat| chart.shrink(flat)).collect();
    let mut edges = Vec::new();
    for path in loops {
        let first = edges.len();
        edges.extend((0..path.len()).map(|i| [first + i, first + (i + 1) % path.len()]));
    }
    let expected = (points.len(), edges.len());
    let cdt = Cdt::try_bulk_load_cdt(points, edges, |_| {}).ok()?;
    ((cdt.num_vertices(), cdt.num_constraints()) == expected).then_some(cdt)
}

fn refine(cdt: &mut Cdt, chart: &Chart, sizing: Sizing) -> Option<()> {
    let outline = cdt.num_constraints();
    if !matches!(chart.surface, Analytic::Dome { .. }) {
        let shape = RefinementParameters::new().with_angle_limit(AngleLimit::from_deg(LEAST_ANGLE));
        cdt.refine(
            shape
                .keep_constraint_edges()
                .exclude_outer_faces(true)
                .with_max_additional_vertices(4 * outline),
        );
    }
    for _ in 0..MOST_ROUNDS {
        let wanted: Vec<_> = inner_faces(cdt)
            .into_iter()
            .filter_map(|face| point_to_add(cdt, face, chart, sizing))
            .collect();
        if wanted.is_empty() {
            break;
        }
        for point in wanted {
            cdt.insert(spade::mitigate_underflow(point)).ok()?;
        }
    }
    // A point on the outline would be missing from the neighbouring face.
    (cdt.num_constraints() == outline).then_some(())
}

/// The middle of the triangle's worst inner edge, or else its centre, if that is too coarse.
fn point_to_add(
    cdt: &Cdt,
    face: FixedFaceHandle<InnerTag>,
    chart: &Chart,
    sizing: Sizing,
) -> Option<Point2<f64>> {
    let face = cdt.face(face);
    let excess = |point: Point3| chart.surface.distance(point) / (USABLE * sizing.tolerance);
    let corners = face.positions().map(|corner| chart.lift(corner));
    let inner = face
        .adjacent_edges()
        .into_iter()
        .enumerate()
        .filter(|(_, edge)| !edge.is_constraint_edge());
    let edges = inner.map(|(i, edge)| {
        let (a, b) = (corners[i], corners[(i + 1) % 3]);
        (excess(a.midpoint(b)).max(a.distance(b) / sizing.max_edge), edge.as_undirected().center())
    });
    let worst = edges.filter(|(excess, _)| *excess > 1.0).max_by(|a, b| a.0.total_cmp(&b.0));
    worst
        .map(|(_, middle)| middle)
        .or_else(|| (excess(Point3::centroid(&corners)) > 1.0).then(|| face.center()))
}

/// The triangles that are an odd number of loops in from the outside.
fn inner_faces(cdt: &Cdt) -> Vec<FixedFaceHandle<InnerTag>> {
    let mut inside: Vec<Option<bool>> = vec![None; cdt.num_all_faces()];
    let mut ahead: Vec<_> =
        cdt.convex_hull().map(|edge| (edge.rev(), edge.is_constraint_edge())).collect();
    while let Some((edge, state)) = ahead.pop() {
        if !edge.is_outer_edge() && inside[edge.face().index()].is_none() {
            inside[edge.face().index()] = Some(state);
            ahead.extend(
                [edge.next(), edge.prev()]
                    .map(|side| (side.rev(), state != side.is_constraint_edge())),
            );
        }
    }
    cdt.fixed_inner_faces().filter(|face| inside[face.index()] == Some(true)).collect()
}
