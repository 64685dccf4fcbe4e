//! The surface that cuts the water between two blades, from the axis to beyond the far field.
//!
//! It has one azimuth at each radius and z, so its copies never cross. It is flat where a plane
//! has room. Otherwise it is the membrane of least slope that keeps to the middle of the passage.

use super::Domain;
use crate::base::numeric::{Banded, evenly, extent};
use crate::geometry::solid::brep::spline::{Basis, Isocurve, SplineSurface, clamped};
use crate::geometry::solid::brep::{Point3, Vector2};
use crate::geometry::solid::loft::Sections;
use crate::geometry::solid::{Runner, polygon};
use std::f64::consts::{PI, TAU};
use truck_geometry::prelude::KnotVec;

/// The shares of the passage's width that should, and that must, lie between the cut and a blade.
const WANTED_ROOM: f64 = 0.25;
const LEAST_ROOM: f64 = 0.05;
/// The spline's intervals along the span and along the blade's z, for each try.
const INTERVALS: [[usize; 2]; 3] = [[12, 16], [24, 40], [32, 96]];
/// The blade is sampled on so many sections, with so many steps on each side.
const SECTIONS: usize = 97;
const STEPS: usize = 32;
/// The first pull of a sample toward the passage's middle. It grows while the cut is too close.
const FIRST_PULL: f64 = 1e-5;
const PULL_GROWTH: f64 = 3.0;
const MOST_ROUNDS: usize = 20;
/// The most radians between neighbouring control points. With more, the spline might fold.
const STEEPEST: f64 = 0.8;
/// How far the surface reaches, as a multiple of the domain, so that the domain trims it.
const REACH: f64 = 1.25;

/// The free azimuths between the last blade and the first, at one radius and z.
#[derive(Clone, Copy)]
struct Passage {
    r: f64,
    z: f64,
    free: [f64; 2],
}

impl Passage {
    /// The share of the width between an azimuth and the nearer blade.
    fn room(&self, azimuth: f64) -> f64 {
        let [from, to] = self.free;
        (azimuth - from).min(to - azimuth) / (to - from)
    }

    fn within(&self, share: f64) -> [f64; 2] {
        let [from, to] = self.free;
        [from + share * (to - from), to - share * (to - from)]
    }
}

/// On a clockwise runner. Its parameters are close to the radius, and z.
pub(super) struct Cut {
    grid: Grid,
    /// At the control points.
    azimuths: Vec<f64>,
    pub(super) surface: SplineSurface,
}

impl Cut {
    /// `None` if no such surface passes between the blades.
    pub(super) fn between_blades(runner: &Runner, domain: Domain) -> Option<Self> {
        let passages = passages(runner);
        if passages.iter().any(|passage| passage.free[0] >= passage.free[1]) {
            return None;
        }
        let roomy = passages.iter().map(|passage| passage.within(WANTED_ROOM));
        let [from, to] = roomy.fold([f64::MIN, f64::MAX], |a, b| [a[0].max(b[0]), a[1].min(b[1])]);
        let tried = INTERVALS.into_iter().filter_map(|intervals| {
            let grid = Grid::new(runner, &passages, domain, intervals);
            let azimuths = match from <= to {
                true => vec![from.midpoint(to); grid.size()],
                false => grid.membrane(&passages)?,
            };
            let is_gentle =
                grid.links().all(|(i, j, _)| (azimuths[i] - azimuths[j]).abs() < STEEPEST);
            is_gentle.then(|| Self::new(grid, azimuths))
        });
        tried
            .into_iter()
            .find(|cut| passages.iter().all(|at| at.room(cut.azimuth(at.r, at.z)) > LEAST_ROOM))
    }

    fn new(grid: Grid, azimuths: Vec<f64>) -> Self {
        let [radii, levels] = &grid.places;
        let column = |(i, r): (usize, &f64)| {
            let point = |(j, &z): (usize, &f64)| {
                let (sin, cos) = azimuths[grid.index(i, j)].sin_cos();
                Point3::new(r * cos, r * sin, z)
            };
            levels.iter().enumerate().map(point).collect()
        };
        let [u, v] = grid.knots.clone().map(KnotVec::from);
        let control = radii.iter().enumerate().map(column).collect();
        Self { surface: SplineSurface::new_unchecked((u, v), control), grid, azimuths }
    }

    /// The point of the surface at a radius and a z, by Newton's method.
    pub(super) fn point(&self, r: f64, z: f64) -> Point3 {
        if r <= 0.0 {
            return Point3::new(0.0, 0.0, z);
        }
        let curve = Isocurve::of(&self.surface, z);
        let u = (0..6).fold(r, |u, _| {
            let basis = Basis::at(curve.knots, u);
            let (point, slope) = (curve.point(&basis), curve.derivative(&basis, 1, 0));
            let radius = point.x.hypot(point.y);
            u - (radius - r) * radius / (point.x * slope.x + point.y * slope.y)
        });
        curve.point(&Basis::at(curve.knots, u))
    }

    /// That point's azimuth, with its whole turns.
    pub(super) fn azimuth(&self, r: f64, z: f64) -> f64 {
        let (point, near) = (self.point(r, z), value(&self.grid.terms(r, z), &self.azimuths));
        near + (point.y.atan2(point.x) - near + PI).rem_euclid(TAU) - PI
    }
}

fn passages(runner: &Runner) -> Vec<Passage> {
    let (blade, pitch) = (runner.blade(), runner.body().boundary.pitch());
    let section = |of: &dyn Sections, v: f64| (of.radius(v), of.polygon(v, STEPS));
    let mut sections: Vec<_> = evenly(blade.hub_radius_mm(), blade.tip_radius_mm(), SECTIONS)
        .map(|r| section(blade, r))
        .collect();
    if let Some(fillet) = runner.fillet() {
        sections.extend(evenly(0.0, 1.0, 9).map(|v| section(&fillet, v)));
    }
    let along = |(r, outline): (f64, Vec<Vector2>)| {
        let outline: Vec<Vector2> = outline.iter().map(|p| Vector2::new(p.y, p.x / r)).collect();
        let passage = |point: &Vector2| {
            let crossings = polygon::crossings(&outline, point.x);
            let [least, most] = extent(crossings.into_iter().chain([point.y]));
            Passage { r, z: point.x, free: [most - pitch, least] }
        };
        outline.iter().map(passage).collect::<Vec<_>>()
    };
    sections.into_iter().flat_map(along).collect()
}

fn value(terms: &[(usize, f64)], azimuths: &[f64]) -> f64 {
    terms.iter().map(|&(index, weight)| weight * azimuths[index]).sum()
}

/// The spline's knots and control points, along the radius and along z.
struct Grid {
    knots: [Vec<f64>; 2],
    /// Greville's abscissae, with which the spline's radius and z follow its parameters.
    places: [Vec<f64>; 2],
    hub: f64,
    tip: f64,
}

impl Grid {
    fn new(runner: &Runner, passages: &[Passage], domain: Domain, intervals: [usize; 2]) -> Self {
        let (hub, tip) = (runner.hub().radius, runner.blade().tip_radius_mm());
        let levels = extent(passages.iter().map(|passage| passage.z));
        let knots = [
            stops([hub, tip], intervals[0], [0.0, REACH * domain.radius_mm]),
            stops(levels, intervals[1], domain.z_mm.map(|z| z + (REACH - 1.0) * (z - levels[0]))),
        ]
        .map(|stops| clamped(&stops));
        let places = knots.each_ref().map(|knots| {
            knots[1..knots.len() - 1].windows(3).map(|k| k.iter().sum::<f64>() / 3.0).collect()
        });
        Self { knots, places, hub, tip }
    }

    fn size(&self) -> usize {
        self.places[0].len() * self.places[1].len()
    }

    fn index(&self, i: usize, j: usize) -> usize {
        j * self.places[0].len() + i
    }

    fn terms(&self, r: f64, z: f64) -> Vec<(usize, f64)> {
        let [across, along] = [(0, r), (1, z)].map(|(k, at)| Basis::at(&self.knots[k], at).terms());
        let row = |(j, b)| across.map(|(i, a)| (self.index(i, j), a * b));
        along.into_iter().flat_map(row).collect()
    }

    /// Each pair of neighbours, and its weight in ∫ |r ∇θ|² dr dz, in tip radii.
    fn links(&self) -> impl Iterator<Item = (usize, usize, f64)> {
        let [radii, levels] = &self.places;
        let width = |places: &[f64], i: usize| {
            (places[(i + 1).min(places.len() - 1)] - places[i.saturating_sub(1)]) / 2.0
        };
        let nodes = (0..radii.len()).flat_map(|i| (0..levels.len()).map(move |j| (i, j)));
        nodes.flat_map(move |(i, j)| {
            let (here, arm) = (self.index(i, j), (radii[i].max(self.hub) / self.tip).powi(2));
            let outward = radii.get(i + 1).map(|next| {
                (here, self.index(i + 1, j), arm * width(levels, j) / (next - radii[i]))
            });
            let downstream = levels.get(j + 1).map(|next| {
                (here, self.index(i, j + 1), arm * width(radii, i) / (next - levels[j]))
            });
            outward.into_iter().chain(downstream)
        })
    }

    /// The control points' azimuths, by least squares with weights that grow where they must.
    fn membrane(&self, passages: &[Passage]) -> Option<Vec<f64>> {
        let mut slack = Banded::new(self.size(), self.index(3, 3));
        self.links().for_each(|(i, j, weight)| slack.add_square(weight, &[(i, 1.0), (j, -1.0)]));
        let terms: Vec<_> = passages.iter().map(|at| self.terms(at.r, at.z)).collect();
        let (mut pulls, mut azimuths) = (vec![FIRST_PULL; passages.len()], Vec::new());
        for _ in 0..MOST_ROUNDS {
            let (mut matrix, mut right) = (slack.clone(), vec![0.0; self.size()]);
            for ((passage, terms), &pull) in passages.iter().zip(&terms).zip(&pulls) {
                matrix.add_square(pull, terms);
                let middle = passage.within(0.5)[0];
                terms.iter().for_each(|&(index, weight)| right[index] += pull * weight * middle);
            }
            azimuths = matrix.solve(right)?;
            let mut is_clear = true;
            for ((passage, terms), pull) in passages.iter().zip(&terms).zip(&mut pulls) {
                if passage.room(value(terms, &azimuths)) < WANTED_ROOM {
                    (*pull, is_clear) = (*pull * PULL_GROWTH, false);
                }
            }
            if is_clear {
                break;
            }
        }
        Some(azimuths)
    }
}

/// Even stops over `near`, and from there steps that double until they reach the `ends`.
fn stops(near: [f64; 2], intervals: usize, ends: [f64; 2]) -> Vec<f64> {
    let first_step = (near[1] - near[0]) / intervals as f64;
    let beyond = |side: usize| {
        let length = ends[side] - near[side];
        let doubling = std::iter::successors(Some(first_step), |far| Some(2.0 * far + first_step));
        let inner = doubling.take_while(|far| 1.5 * far < length.abs());
        inner.map(|far| near[side] + far.copysign(length)).chain([ends[side]]).collect::<Vec<_>>()
    };
    let before = beyond(0).into_iter().rev();
    before.chain(evenly(near[0], near[1], intervals + 1)).chain(beyond(1)).collect()
}
