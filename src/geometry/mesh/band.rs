//! A blade's or a fillet's faces, meshed as rows along the sections with strips between them.
//!
//! Each row has as many points as its own section needs. The suction and the pressure side get the
//! same triangles in (u, v), so they cannot cross where the blade is thinner than the tolerance.

use super::density::{ACROSS, ALONG, Needs};
use super::sector::Sector;
use super::sizing::Sizing;
use crate::base::numeric::lerp;
use crate::geometry::solid::brep::spline::{Basis, Isocurve, SplineSurface};
use crate::geometry::solid::brep::{
    Band, Boundary, EuclideanSpace, Frame, InnerSpace, MetricSpace, Place, Point3, Surface,
};

/// A step or a strip that still misses the tolerance after this many halvings is at a corner.
const MOST_HALVINGS: u8 = 8;

/// Faces that are divided alike: the two sides, or the trailing edge.
struct Lane<'a> {
    frames: &'a [Frame],
    surfaces: Vec<&'a SplineSurface>,
}

pub(super) struct BandPlan<'a> {
    lanes: [Lane<'a>; 2],
    needs: Needs,
    is_fillet: bool,
    sizing: Sizing,
}

/// One lane's points at one v.
struct Line {
    us: Vec<f64>,
    /// For each face.
    points: Vec<Vec<Point3>>,
}

struct Level {
    v: f64,
    lines: [Line; 2],
}

/// For each triangle of a strip, whether its base is on the lower row.
type Stitches = Vec<bool>;

impl<'a> BandPlan<'a> {
    pub(super) fn new(boundary: &'a Boundary, band: &'a Band, sizing: Sizing) -> Self {
        let spline = |frame: &Frame| match &boundary.faces[frame.face].surface {
            Surface::Spline(surface) => Some(surface),
            _ => None,
        };
        let lanes = [&band.sides[..], std::slice::from_ref(&band.back)]
            .map(|frames| Lane { frames, surfaces: frames.iter().filter_map(spline).collect() });
        // A fillet's rows can lie closer together than the gap between a chord and its arc. Their
        // points must then be aligned, or the triangles would fold.
        let needs = Needs::of([&lanes[0].surfaces, &lanes[1].surfaces], band.is_fillet, sizing);
        Self { lanes, needs, is_fillet: band.is_fillet, sizing }
    }

    pub(super) fn triangles(&self) -> f64 {
        self.needs.triangles()
    }

    pub(super) fn add_to(&self, sector: &mut Sector) {
        let (levels, strips) = self.levels(sector);
        let vs: Vec<f64> = levels.iter().map(|level| level.v).collect();
        for (index, lane) in self.lanes.iter().enumerate() {
            for (side, frame) in lane.frames.iter().enumerate() {
                let face = &sector.boundary.faces[frame.face];
                let [left, right] =
                    frame.columns.map(|column| sector.divide(column.edge, &vs).nodes.clone());
                let mut row = |j: usize| {
                    let line = &levels[j].lines[index];
                    let mut nodes = if j == 0 || j + 1 == levels.len() {
                        let path = &frame.rows[j.min(1)];
                        for step in path {
                            sector.divide(step.edge, &line.us);
                        }
                        sector.along(path)
                    } else {
                        let inner = line.points[side][1..line.us.len() - 1].iter();
                        std::iter::once(left[j])
                            .chain(inner.map(|&point| sector.node(point, face.repeats)))
                            .collect()
                    };
                    nodes.push(right[j]);
                    nodes
                };
                let rows: Vec<Vec<Place>> = (0..levels.len()).map(&mut row).collect();

                let mut triangles = Vec::new();
                for (pair, stitches) in rows.windows(2).zip(&strips) {
                    triangles.extend(walk(&stitches[index]).map(|(i, j, lower)| {
                        let (a, b, c) = (
                            pair[0][i],
                            if lower { pair[0][i + 1] } else { pair[1][j + 1] },
                            pair[1][j],
                        );
                        if face.outward { [a, b, c] } else { [a, c, b] }
                    }));
                }
                sector.cover(face, triangles);
            }
        }
    }

    /// The planned rows, and more wherever a strip turns out to miss the tolerance.
    fn levels(&self, sector: &Sector) -> (Vec<Level>, Vec<[Stitches; 2]>) {
        let planned = self.needs.along_v.whole();
        let first = [0, 1].map(|lane| self.first_us(sector, lane, &planned));
        let level = |v: f64| {
            let us = |lane: usize| match self.is_fillet || v == planned[0] {
                true => first[lane].clone(),
                false => self.refined(lane, &[v], self.needs.along_u(lane, v).whole()),
            };
            Level { v, lines: [0, 1].map(|lane| self.line(lane, v, us(lane))) }
        };

        let (mut done, mut strips) = (vec![level(planned[0])], Vec::new());
        let mut ahead: Vec<(Level, u8)> =
            planned[1..].iter().rev().map(|&v| (level(v), 0)).collect();
        while let Some((next, halvings)) = ahead.pop() {
            let last = &done[done.len() - 1];
            let middle = lerp(last.v, next.v, 0.5);
            let stitches = [0, 1].map(|lane| stitch(&last.lines[lane], &next.lines[lane]));
            let fits = |lane: usize| {
                self.strip_fits(
                    lane,
                    middle,
                    [&last.lines[lane], &next.lines[lane]],
                    &stitches[lane],
                )
            };
            if halvings == MOST_HALVINGS || (fits(0) && fits(1)) {
                done.push(next);
                strips.push(stitches);
            } else {
                ahead.extend([(next, halvings + 1), (level(middle), halvings + 1)]);
            }
        }
        (done, strips)
    }

    /// The lowest row: as the band below left it, or else with a point on each of its vertices.
    fn first_us(&self, sector: &Sector, lane: usize, levels: &[f64]) -> Vec<f64> {
        let frames = self.lanes[lane].frames;
        let given = &sector.division(frames[0].rows[0][0].edge).parameters;
        if !given.is_empty() {
            return given.clone();
        }
        let edges = frames.iter().flat_map(|frame| &frame.rows[0]);
        let mut stops: Vec<f64> =
            edges.flat_map(|step| sector.boundary.edges[step.edge].curve.range()).collect();
        stops.sort_by(f64::total_cmp);
        stops.dedup();
        let density = self.needs.along_u(lane, levels[0]);
        let inner =
            stops.windows(2).flat_map(|pair| density.divide(pair[0], pair[1]).into_iter().skip(1));
        self.refined(
            lane,
            if self.is_fillet { levels } else { &levels[..1] },
            std::iter::once(0.0).chain(inner).collect(),
        )
    }

    /// `us`, with each step halved that is too coarse for the row at one of `levels`.
    fn refined(&self, lane: usize, levels: &[f64], us: Vec<f64>) -> Vec<f64> {
        let surfaces = &self.lanes[lane].surfaces;
        let rows: Vec<Isocurve> = levels
            .iter()
            .flat_map(|&v| surfaces.iter().map(move |surface| Isocurve::of(surface, v)))
            .collect();
        let fits = |from: f64, to: f64| {
            let bases = [from, lerp(from, to, 0.5), to].map(|u| Basis::at(rows[0].knots, u));
            rows.iter().all(|row| {
                let [a, middle, b] = bases.each_ref().map(|basis| row.point(basis));
                let length = a.distance(b);
                (middle - a).cross(b - a).magnitude()
                    <= 1.2 * ALONG * self.sizing.tolerance * length
                    && length <= 0.8 * self.sizing.max_edge
            })
        };
        let mut done = vec![us[0]];
        let mut ahead: Vec<(f64, u8)> = us[1..].iter().rev().map(|&u| (u, 0)).collect();
        while let Some((next, halvings)) = ahead.pop() {
            let last = done[done.len() - 1];
            if halvings == MOST_HALVINGS || fits(last, next) {
                done.push(next);
            } else {
                ahead.extend([(next, halvings + 1), (lerp(last, next, 0.5), halvings + 1)]);
            }
        }
        done
    }

    fn line(&self, lane: usize, v: f64, us: Vec<f64>) -> Line {
        let surfaces = &self.lanes[lane].surfaces;
        let bases: Vec<Basis> = us.iter().map(|&u| Basis::at(surfaces[0].uknot_vec(), u)).collect();
        let points = |surface: &&SplineSurface| {
            let row = Isocurve::of(surface, v);
            bases.iter().map(|basis| row.point(basis)).collect()
        };
        Line { points: surfaces.iter().map(points).collect(), us }
    }

    /// Whether every edge between two rows is short enough, and close enough to its face.
    fn strip_fits(
        &self,
        lane: usize,
        middle: f64,
        [lower, upper]: [&Line; 2],
        stitches: &Stitches,
    ) -> bool {
        let rows: Vec<Isocurve> =
            self.lanes[lane].surfaces.iter().map(|surface| Isocurve::of(surface, middle)).collect();
        let last = (lower.us.len() - 1, upper.us.len() - 1);
        walk(stitches).map(|(i, j, _)| (i, j)).chain([last]).all(|(i, j)| {
            let basis = Basis::at(rows[0].knots, lerp(lower.us[i], upper.us[j], 0.5));
            rows.iter().enumerate().all(|(side, row)| {
                let (a, b) = (lower.points[side][i], upper.points[side][j]);
                let offset = row.point(&basis) - a.midpoint(b);
                let gap = if (i, j) == (0, 0) || (i, j) == last {
                    offset.cross((b - a).normalize()).magnitude()
                } else {
                    offset.dot(row.normal(&basis).normalize()).abs()
                };
                !(gap > ACROSS * self.sizing.tolerance || a.distance(b) > self.sizing.max_edge)
            })
        })
    }
}

/// Joins two rows in the order of u. Where their points are nearly abreast, by the shorter
/// diagonal.
fn stitch(lower: &Line, upper: &Line) -> Stitches {
    let (a, b) = (&lower.us, &upper.us);
    let (mut i, mut j, mut stitches) = (0, 0, Vec::new());
    while i + 1 < a.len() || j + 1 < b.len() {
        let on_lower = if i + 1 == a.len() || j + 1 == b.len() {
            i + 1 < a.len()
        } else if (a[i + 1] - b[j]).max(b[j + 1] - a[i])
            < 1.15 * (a[i + 1] - a[i]).min(b[j + 1] - b[j])
        {
            let (p, q) = (&lower.points[0], &upper.points[0]);
            p[i + 1].distance2(q[j]) <= p[i].distance2(q[j + 1])
        } else {
            a[i] + a[i + 1] < b[j] + b[j + 1]
        };
        stitches.push(on_lower);
        (i, j) = if on_lower { (i + 1, j) } else { (i, j + 1) };
    }
    stitches
}

/// For each triangle: the points of both rows at which it starts, and its stitch.
fn walk(stitches: &Stitches) -> impl Iterator<Item = (usize, usize, bool)> {
    stitches.iter().scan((0, 0), |(i, j), &lower| {
        let triangle = (*i, *j, lower);
        *(if lower { i } else { j }) += 1;
        Some(triangle)
    })
}
