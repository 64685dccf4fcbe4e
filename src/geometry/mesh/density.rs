//! How many steps a spline face needs for each unit of u and of v, from its curvature.

use super::sizing::{CELL, Sizing, steps};
use crate::base::numeric::{evenly, lerp};
use crate::geometry::solid::brep::InnerSpace;
use crate::geometry::solid::brep::spline::{Basis, Isocurve, SplineSurface, distinct};

/// The share of the tolerance that an edge along a row may use.
pub(super) const ALONG: f64 = 0.5;
/// The share that an edge between rows may use. With [`ALONG`], a triangle's inside then stays
/// within the whole.
pub(super) const ACROSS: f64 = 0.85;
/// What is planned for, so that few strips miss [`ACROSS`] and have to be halved.
const PLANNED: f64 = 0.76;
/// The most that a row turns in one step, in radians: small sections keep their noses.
const TURN: f64 = 0.6;
/// The most that a strip is higher than the mean step along its rows.
const STRETCH: f64 = 3.0;

/// Steps for each unit of a parameter, constant in each cell.
#[derive(Clone)]
pub(super) struct Density {
    /// One more than there are cells.
    bounds: Vec<f64>,
    values: Vec<f64>,
}

impl Density {
    /// Zero, in two cells or more between each two knots, and `least` cells or more in all.
    fn zero(knots: &[f64], least: usize) -> Self {
        let knots = distinct(knots);
        let longest = (knots[knots.len() - 1] - knots[0]) / least as f64;
        let inner = |pair: &[f64]| {
            evenly(pair[0], pair[1], steps(pair[1] - pair[0], longest).max(2) + 1).skip(1)
        };
        let bounds: Vec<f64> =
            knots[..1].iter().copied().chain(knots.windows(2).flat_map(inner)).collect();
        Self { values: vec![0.0; bounds.len() - 1], bounds }
    }

    fn centres(&self) -> impl Iterator<Item = f64> {
        self.bounds.windows(2).map(|cell| lerp(cell[0], cell[1], 0.5))
    }

    /// How many steps each cell holds between `from` and `to`.
    fn loads(&self, from: f64, to: f64) -> impl Iterator<Item = (f64, f64, f64)> {
        let cells = self.bounds.windows(2).zip(&self.values);
        let clipped = cells.map(move |(cell, value)| (cell[0].max(from), cell[1].min(to), *value));
        clipped
            .filter(|(low, high, _)| low < high)
            .map(|(low, high, value)| (low, high, (high - low) * value))
    }

    pub(super) fn total(&self) -> f64 {
        self.loads(f64::MIN, f64::MAX).map(|(.., load)| load).sum()
    }

    /// Parameters from `from` to `to`, with an equal load of at most one step between each two.
    pub(super) fn divide(&self, from: f64, to: f64) -> Vec<f64> {
        let total: f64 = self.loads(from, to).map(|(.., load)| load).sum();
        let count = steps(total, 1.0);
        let (mut found, mut passed) = (vec![from], 0.0);
        for (low, high, load) in self.loads(from, to) {
            while found.len() < count {
                let wanted = total * found.len() as f64 / count as f64;
                if wanted > passed + load {
                    break;
                }
                found.push(lerp(low, high, (wanted - passed) / load));
            }
            passed += load;
        }
        found.push(to);
        found
    }

    pub(super) fn whole(&self) -> Vec<f64> {
        self.divide(self.bounds[0], self.bounds[self.values.len()])
    }

    fn raise_to(&mut self, other: &Self) {
        self.values
            .iter_mut()
            .zip(&other.values)
            .for_each(|(value, other)| *value = value.max(*other));
    }
}

/// What the faces of a band need. A lane is a set of faces that are divided alike along u.
pub(super) struct Needs {
    pub(super) along_v: Density,
    /// For each lane, and each cell of `along_v`.
    along_u: [Vec<Density>; 2],
}

/// A surface's second fundamental form at one point, and its speeds.
struct Bending {
    speed_u: f64,
    speed_v: f64,
    /// How the row curves, within the surface and out of it.
    row: f64,
    /// The part of that which is out of the surface.
    bulge: f64,
    /// The same for the column, but only out of the surface unless it is one of the face's edges.
    column: f64,
    twist: f64,
}

impl Bending {
    fn at(row: &Isocurve, u: &Basis, on_edge: bool) -> Self {
        let (du, dv) = (row.derivative(u, 1, 0), row.derivative(u, 0, 1));
        let (duu, duv, dvv) =
            (row.derivative(u, 2, 0), row.derivative(u, 1, 1), row.derivative(u, 0, 2));
        let (speed_u, speed_v, normal) = (du.magnitude(), dv.magnitude(), du.cross(dv).normalize());
        let column =
            if on_edge { dv.cross(dvv).magnitude() / speed_v } else { dvv.dot(normal).abs() };
        let (row, bulge) = (du.cross(duu).magnitude() / speed_u, duu.dot(normal).abs());
        Self { speed_u, speed_v, row, bulge, column, twist: duv.dot(normal).abs() }
    }

    /// A chord of a step h leaves a curve with second derivative k by k·h²/8.
    fn along_u(&self, sizing: Sizing) -> f64 {
        let sag = (self.row / (8.0 * ALONG * sizing.tolerance)).sqrt();
        // On a twisted surface a long step here would force short ones along v.
        let twist = (self.twist * self.speed_u / self.speed_v / (3.0 * sizing.tolerance)).sqrt();
        // Steps far below the tolerance would only make needles.
        let turn = (self.row / self.speed_u / TURN).min(self.speed_u / (4.0 * sizing.tolerance));
        sag.max(twist).max(turn).max(self.speed_u / (CELL * sizing.max_edge))
    }

    /// Solves (bulge·du² + 2·twist·du·dv + column·dv²)/8 = the planned gap, for 1/dv.
    fn along_v(&self, du: f64, sizing: Sizing) -> f64 {
        let left = 8.0 * PLANNED * sizing.tolerance - self.bulge * du * du;
        let mixed = self.twist * du;
        let sag = (mixed + (mixed * mixed + self.column * left).sqrt()) / left;
        sag.max(self.speed_v / (CELL * sizing.max_edge))
    }
}

impl Needs {
    /// With `alike`, all rows of a lane are divided at the same u.
    pub(super) fn of(lanes: [&[&SplineSurface]; 2], alike: bool, sizing: Sizing) -> Self {
        let mut along_v = Density::zero(lanes[0][0].vknot_vec(), if alike { 6 } else { 24 });
        let levels: Vec<f64> = along_v.centres().collect();
        let span = along_v.bounds[levels.len()] - along_v.bounds[0];
        along_v.values.fill(if alike { 3.0 } else { 2.0 } / span);

        let along_u = [0, 1].map(|lane| {
            let (surfaces, knots) = (lanes[lane], lanes[lane][0].uknot_vec());
            let mut blank = Density::zero(knots, 2);
            blank.values.fill(if lane == 0 { 6.0 } else { 0.5 });
            let bases: Vec<Basis> = blank.centres().map(|u| Basis::at(knots, u)).collect();
            let bendings = |v: f64| -> Vec<Bending> {
                let rows = surfaces.iter().map(|surface| Isocurve::of(surface, v));
                let on_edge = |i: usize| i == 0 || i + 1 == bases.len();
                rows.flat_map(|row| {
                    (0..bases.len())
                        .map(|i| Bending::at(&row, &bases[i], on_edge(i)))
                        .collect::<Vec<_>>()
                })
                .collect()
            };

            let mut rows = Vec::new();
            for (&v, need) in levels.iter().zip(&mut along_v.values) {
                let (mut row, bendings) = (blank.clone(), bendings(v));
                let cells = || (0..bases.len()).cycle().zip(&bendings);
                cells().for_each(|(i, bending)| {
                    row.values[i] = row.values[i].max(bending.along_u(sizing))
                });
                *need = cells()
                    .map(|(i, bending)| bending.along_v(1.0 / row.values[i].max(1.0), sizing))
                    .fold(*need, f64::max);
                if lane == 0 {
                    let length: f64 = row
                        .bounds
                        .windows(2)
                        .zip(&bendings)
                        .map(|(u, at)| (u[1] - u[0]) * at.speed_u)
                        .sum();
                    *need = need
                        .max(bendings[bases.len() / 2].speed_v / (STRETCH * length / row.total()));
                }
                rows.push(row);
            }
            if alike {
                rows.iter().for_each(|row| blank.raise_to(row));
                rows.fill(blank);
            }
            rows
        });
        Self { along_v, along_u }
    }

    /// For the row at `v`: between the two nearest cells.
    pub(super) fn along_u(&self, lane: usize, v: f64) -> Density {
        let (bounds, rows) = (&self.along_v.bounds, &self.along_u[lane]);
        let cell = bounds.partition_point(|&bound| bound <= v).clamp(1, rows.len()) - 1;
        let offset = (v - bounds[cell]) / (bounds[cell + 1] - bounds[cell]) - 0.5;
        let other =
            if offset < 0.0 { cell.saturating_sub(1) } else { (cell + 1).min(rows.len() - 1) };
        let mut row = rows[cell].clone();
        row.values
            .iter_mut()
            .zip(&rows[other].values)
            .for_each(|(value, other)| *value = lerp(*value, *other, offset.abs()));
        row
    }

    /// Roughly, on both sides and the trailing edge.
    pub(super) fn triangles(&self) -> f64 {
        let strips = self.along_v.loads(f64::MIN, f64::MAX).enumerate();
        strips
            .map(|(i, (.., load))| {
                load * (4.0 * self.along_u[0][i].total() + 2.0 * self.along_u[1][i].total().ceil())
            })
            .sum()
    }
}
