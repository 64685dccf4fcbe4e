//! One blade's faces, from the edges that it shares with the hub to its tip.

use super::brep::spline::{self, SplineCurve, SplineSurface};
use super::brep::{
    Analytic, Band, Boundary, Coedge, Curve, FaceName, Frame, Place, Surface, reversed,
};
use super::loft::{BASE_INTERVALS, Stretch, loft};
use super::runner::Plan;
use truck_geometry::prelude::Cut;

/// The corners of a root, counted as the points of `Sections::polygon` with [`BASE_INTERVALS`]
/// steps.
pub(super) const CORNERS: [usize; 3] = [0, BASE_INTERVALS, BASE_INTERVALS + 1];
/// How many points that polygon has.
const POINTS: usize = 2 * BASE_INTERVALS + 1;

/// The edges in which a blade meets the hub, counterclockwise from the leading edge.
pub(super) struct Root {
    pub(super) ring: Vec<Coedge>,
    /// The point of the polygon at which each starts.
    starts: Vec<usize>,
}

impl Root {
    fn position(&self, point: usize) -> usize {
        self.starts.partition_point(|&start| start < point)
    }

    /// The vertex at a corner or a cut.
    pub(super) fn vertex(&self, boundary: &Boundary, point: usize) -> Place {
        boundary.ends(self.ring[self.position(point)])[0]
    }

    /// The way from one corner or cut to another, clockwise: as the hub's faces walk it.
    pub(super) fn clockwise(&self, from: usize, to: usize) -> Vec<Coedge> {
        let (count, first) = (self.ring.len(), self.position(to));
        let length = (self.position(from) + count - first) % count;
        (0..length).rev().map(|i| self.ring[(first + i) % count].reversed()).collect()
    }
}

/// The edges around one section, each running with u.
struct Collar {
    /// The leading edge, and the trailing edge's suction and pressure corners.
    corners: [Place; 3],
    /// The suction side, the pressure side and the trailing edge.
    paths: [Vec<Coedge>; 3],
}

/// The corners at which each of those paths starts and ends.
const PATH_ENDS: [[usize; 2]; 3] = [[0, 1], [0, 2], [1, 2]];

impl Collar {
    /// Along the first row of `surfaces`, or the last, with further vertices at the u in `cuts`.
    fn new(
        boundary: &mut Boundary,
        surfaces: &[SplineSurface; 3],
        last: bool,
        cuts: [&[f64]; 3],
    ) -> Self {
        let row = |surface: &SplineSurface| {
            surface.row_curve(if last { surface.control_points()[0].len() - 1 } else { 0 })
        };
        let curves = surfaces.each_ref().map(row);
        let corners = [(0, 0.0), (0, 1.0), (1, 1.0)]
            .map(|(side, u)| boundary.vertex(spline::point_on(&curves[side], u)));
        let paths = [0, 1, 2].map(|i| {
            cut_path(boundary, curves[i].clone(), PATH_ENDS[i].map(|k| corners[k]), cuts[i])
        });
        Self { corners, paths }
    }

    fn counterclockwise(&self) -> Vec<Coedge> {
        [&self.paths[0][..], &self.paths[2], &reversed(&self.paths[1])].concat()
    }
}

fn cut_path(
    boundary: &mut Boundary,
    mut curve: SplineCurve,
    [mut from, to]: [Place; 2],
    cuts: &[f64],
) -> Vec<Coedge> {
    let mut path = Vec::new();
    for &u in cuts {
        let vertex = boundary.vertex(spline::point_on(&curve, u));
        let rest = curve.cut(u);
        path.push(
            boundary.edge(Curve::Spline(std::mem::replace(&mut curve, rest)), [from, vertex]),
        );
        from = vertex;
    }
    path.push(boundary.edge(Curve::Spline(curve), [from, to]));
    path
}

/// Adds a blade, and returns its root and the face at its outer end. The last stretch is the blade
/// proper, and any before it a fillet or a neck. The root gets a vertex at each of `cuts`, which
/// are points of its polygon.
pub(super) fn add(
    boundary: &mut Boundary,
    stretches: &[Stretch],
    cuts: &[usize],
    plan: &Plan,
) -> (Root, usize) {
    let mut starts = [cuts, &CORNERS].concat();
    starts.sort_unstable();
    starts.dedup();
    let inner = |step: usize| {
        (1..BASE_INTERVALS).contains(&step).then_some(step as f64 / BASE_INTERVALS as f64)
    };
    let suction: Vec<f64> = starts.iter().filter_map(|&point| inner(point)).collect();
    let pressure: Vec<f64> =
        starts.iter().rev().filter_map(|&point| inner(POINTS - point)).collect();

    let skins = loft(stretches, plan.accuracy, 2.0 * plan.blade.tip_radius_mm());
    let mut below = Collar::new(boundary, &skins[0], false, [&suction, &pressure, &[]]);
    let ring = below.counterclockwise();
    for (index, surfaces) in skins.into_iter().enumerate() {
        let above = Collar::new(boundary, &surfaces, true, [&[]; 3]);
        add_band(boundary, surfaces, [&below, &above], index + 1 < stretches.len());
        below = above;
    }
    let breaks = stretches[stretches.len() - 1].0.breaks();
    let end = Analytic::about_axis(breaks[breaks.len() - 1]);
    (Root { ring, starts }, boundary.analytic_face(FaceName::Tip, end, below.counterclockwise()))
}

fn add_band(
    boundary: &mut Boundary,
    surfaces: [SplineSurface; 3],
    collars: [&Collar; 2],
    is_fillet: bool,
) {
    let last = surfaces[0].control_points().len() - 1;
    let columns = [(0, 0, 0), (1, 0, last), (2, 1, last)].map(
        |(corner, side, column): (usize, usize, usize)| {
            boundary.edge(
                Curve::Spline(surfaces[side].column_curve(column)),
                collars.map(|collar| collar.corners[corner]),
            )
        },
    );
    let mut frame = |i: usize, name: FaceName, surface: SplineSurface| {
        let rows = collars.map(|collar| collar.paths[i].clone());
        let columns = PATH_ENDS[i].map(|corner| columns[corner]);
        let outline =
            [&rows[0][..], &[columns[1]], &reversed(&rows[1]), &[columns[0].reversed()]].concat();
        let outward = name != FaceName::PressureSide;
        let outline = if outward { outline } else { reversed(&outline) };
        Frame {
            face: boundary.face(name, Surface::Spline(surface), outward, outline),
            rows,
            columns,
        }
    };
    let [suction, pressure, back] = surfaces;
    let sides =
        [frame(0, FaceName::SuctionSide, suction), frame(1, FaceName::PressureSide, pressure)];
    let back = frame(2, FaceName::TrailingEdge, back);
    boundary.bands.push(Band { sides, back, is_fillet });
}
