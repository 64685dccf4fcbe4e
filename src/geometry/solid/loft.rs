//! Bicubic surfaces through sections on cylinders, with as many knots as the accuracy takes.
//!
//! Around a section they are interpolating splines. Along the span they are Hermite cubics with
//! their knots on the stations: like the design's own curves they cannot ripple, and a change at
//! one station stays there.

use super::brep::spline::{Basis, Interpolation, SplineSurface};
use super::brep::{EuclideanSpace, InnerSpace, MetricSpace, Point3, Vector2, Vector3};
use super::polygon;
use crate::base::numeric::{evenly, extent, gauss_nodes, lerp, smoothstep};
use truck_geometry::prelude::KnotVec;

/// Each side has knots at least at these even steps of u.
pub(super) const BASE_INTERVALS: usize = 16;
/// How far a section may leave its cylinder, as a share of the diameter.
const SEAM_ACCURACY: f64 = 2e-7;
/// How far a side may leave its section, as a share of the chord.
const CHORD_ACCURACY: f64 = 1e-4;
/// A corner in a section is rounded off after this many halvings.
const MOST_HALVINGS: usize = 6;

/// Sections of a clockwise blade, as a function of a parameter v that rises with the radius.
pub(super) trait Sections {
    /// Rising values of v, both ends included, between which the shape is smooth.
    fn breaks(&self) -> &[f64];

    fn radius(&self, v: f64) -> f64;

    /// The suction and the pressure side as (s, z), at each u from the leading edge at 0 to the
    /// trailing edge at 1.
    fn sides(&self, v: f64, us: &[f64]) -> Vec<[Vector2; 2]>;

    /// The section at v, counterclockwise from the leading edge, with so many steps on each side.
    fn polygon(&self, v: f64, steps: usize) -> Vec<Vector2> {
        let sides = self.sides(v, &evenly(0.0, 1.0, steps + 1).collect::<Vec<_>>());
        sides
            .iter()
            .map(|pair| pair[0])
            .chain(sides[1..].iter().rev().map(|pair| pair[1]))
            .collect()
    }

    /// `from`, and the breaks beyond it.
    fn breaks_from(&self, from: f64) -> Vec<f64> {
        let margin = 1e-4 * (self.breaks()[self.breaks().len() - 1] - from);
        std::iter::once(from)
            .chain(self.breaks().iter().copied().filter(|&v| v > from + margin))
            .collect()
    }

    /// ∫ area dr, from `from` outward.
    fn volume(&self, from: f64) -> f64 {
        let slab = |(v, weight): (f64, f64)| {
            let fine = self.polygon(v, 32);
            let coarse: Vec<_> = fine[..=32]
                .iter()
                .step_by(2)
                .chain(fine[33..].iter().step_by(2))
                .copied()
                .collect();
            // Richardson's extrapolation removes what the chords cut off.
            let area = (4.0 * polygon::area(&fine) - polygon::area(&coarse)) / 3.0;
            area * (self.radius(v + 1e-3 * weight) - self.radius(v - 1e-3 * weight)) / 2e-3
        };
        self.breaks_from(from)
            .windows(2)
            .flat_map(|piece| gauss_nodes(piece[0], piece[1]))
            .map(slab)
            .sum()
    }
}

/// Where the unrolled point (s, z) lies on the cylinder of radius `r`.
pub(super) fn on_cylinder(r: f64, unrolled: Vector2) -> Point3 {
    let (sin, cos) = (unrolled.x / r).sin_cos();
    Point3::new(r * cos, r * sin, unrolled.y)
}

/// Sections, and the v from which they are used.
pub(super) type Stretch<'a> = (&'a dyn Sections, f64);

/// For each stretch: the suction side, the pressure side and the trailing edge. They all have the
/// same knots in u, so one stretch's last row is the next one's first.
pub(super) fn loft(stretches: &[Stretch], accuracy: f64, diameter: f64) -> Vec<[SplineSurface; 3]> {
    let grid = Grid::fitted(stretches, accuracy, SEAM_ACCURACY * diameter);
    let mut skins: Vec<_> =
        stretches.iter().map(|&(sections, from)| grid.surfaces(sections, from, accuracy)).collect();
    // An end that weaves in and out of the hub's or the tip's cylinder cuts it in slivers, which
    // OpenCASCADE takes for a self-intersection. So each end stays just on its own side.
    let lift = 1.5 * SEAM_ACCURACY * diameter;
    let last = skins.len() - 1;
    skins[0].iter_mut().for_each(|surface| move_outward(surface, [0, 1], lift));
    for surface in &mut skins[last] {
        let rows = surface.control_points()[0].len();
        move_outward(surface, [rows - 2, rows - 1], -lift);
    }
    skins
}

fn move_outward(surface: &mut SplineSurface, rows: [usize; 2], distance: f64) {
    for column in 0..surface.control_points().len() {
        for row in rows {
            let point = surface.control_point_mut(column, row);
            *point += Vector3::new(point.x, point.y, 0.0).normalize_to(distance);
        }
    }
}

/// The knots around a section.
struct Grid {
    us: Vec<f64>,
    side: Interpolation,
    back_us: Vec<f64>,
    back: Interpolation,
}

/// The control points of one section's three curves, end to end.
type Control = Vec<Vector3>;

/// A row of the surfaces, with its derivative by v.
struct Station {
    v: f64,
    control: Control,
    slope: Control,
}

impl Grid {
    fn new(us: Vec<f64>, back_us: Vec<f64>) -> Self {
        Self { side: Interpolation::at(&us), back: Interpolation::at(&back_us), us, back_us }
    }

    /// Halves the intervals in which some probed section is missed.
    fn fitted(stretches: &[Stretch], accuracy: f64, seam: f64) -> Self {
        let mut probes = Vec::new();
        for &(sections, from) in stretches {
            let breaks = sections.breaks_from(from);
            let inner = breaks[1..breaks.len() - 1].iter().step_by(breaks.len() / 12 + 1);
            probes.extend(inner.map(|&v| (sections, v, accuracy)));
            probes.extend([from, breaks[breaks.len() - 1]].map(|v| (sections, v, seam)));
        }
        let back_angle = |&(sections, v, _): &(&dyn Sections, f64, f64)| {
            let [suction, pressure] = sections.sides(v, &[1.0])[0];
            (suction.x - pressure.x).abs() / sections.radius(v)
        };
        // A cubic over 0.04 rad stays within the seam's accuracy of its cylinder.
        let back_steps = (extent(probes.iter().map(back_angle))[1] / 0.04) as usize + 1;
        let steps = |count| evenly(0.0, 1.0, count + 1).collect();
        let mut grid = Self::new(steps(BASE_INTERVALS), steps(back_steps));

        for _ in 0..MOST_HALVINGS {
            let middles: Vec<f64> =
                grid.us.windows(2).map(|pair| lerp(pair[0], pair[1], 0.5)).collect();
            let mut missed = vec![false; middles.len()];
            for &(sections, v, radial) in &probes {
                grid.mark_misses(sections, v, &middles, [accuracy, radial], &mut missed);
            }
            if !missed.contains(&true) {
                break;
            }
            let mut us = grid.us;
            us.extend(middles.iter().zip(missed).filter(|(_, missed)| *missed).map(|(u, _)| u));
            us.sort_by(f64::total_cmp);
            grid = Self::new(us, grid.back_us);
        }
        grid
    }

    fn mark_misses(
        &self,
        sections: &dyn Sections,
        v: f64,
        middles: &[f64],
        [sideways, radial]: [f64; 2],
        missed: &mut [bool],
    ) {
        let r = sections.radius(v);
        let ends = sections.sides(v, &[0.0, 1.0]);
        let sideways = sideways.min(CHORD_ACCURACY * ends[0][0].distance(ends[1][0]));
        let [suction, pressure, _] = self.curves(sections, v);
        for ((&u, wanted), missed) in middles.iter().zip(sections.sides(v, middles)).zip(missed) {
            let basis = Basis::at(&self.side.knots, u);
            for (control, wanted) in [&suction, &pressure].into_iter().zip(wanted) {
                let (found, along) = (basis.apply(0, control), basis.apply(1, control));
                // Sliding along the curve changes no shape.
                let miss = (on_cylinder(r, wanted).to_vec() - found).cross(along).magnitude()
                    / along.magnitude();
                *missed |= miss > sideways || (found.truncate().magnitude() - r).abs() > radial;
            }
        }
    }

    /// The control points of the suction side, the pressure side and the trailing edge at v.
    fn curves(&self, sections: &dyn Sections, v: f64) -> [Vec<Point3>; 3] {
        let (r, last) = (sections.radius(v), self.us.len() - 1);
        let near_nose = self.us[1] / 8.0;
        let sides = sections.sides(v, &[&self.us[..], &[near_nose]].concat());
        let [above, below] = sides[last + 1];
        let nose = (above - below) / (2.0 * near_nose);
        // The true derivative is zero at the trailing edge, where a surface would have no normal.
        let secant =
            |side: usize| (sides[last][side] - sides[last - 1][side]) / (1.0 - self.us[last - 1]);

        let fit = |spline: &Interpolation, unrolled: Vec<Vector2>, slopes: [Vector2; 2]| {
            let points: Vec<Point3> =
                unrolled.into_iter().map(|point| on_cylinder(r, point)).collect();
            let tangent = |at: Point3, slope: Vector2| {
                Vector3::new(-at.y / r * slope.x, at.x / r * slope.x, slope.y)
            };
            spline.control(
                &points,
                [tangent(points[0], slopes[0]), tangent(points[points.len() - 1], slopes[1])],
            )
        };
        let side = |side: usize| sides[..=last].iter().map(|pair| pair[side]).collect();
        let (corner, across) = (sides[last][0], sides[last][1] - sides[last][0]);
        [
            fit(&self.side, side(0), [nose, secant(0)]),
            fit(&self.side, side(1), [-nose, secant(1)]),
            fit(
                &self.back,
                self.back_us.iter().map(|&u| corner + across * u).collect(),
                [across; 2],
            ),
        ]
    }

    fn control(&self, sections: &dyn Sections, v: f64) -> Control {
        self.curves(sections, v).iter().flatten().map(|point| point.to_vec()).collect()
    }

    /// The derivative is a difference of second order that stays inside `range`.
    fn station(&self, sections: &dyn Sections, v: f64, range: [f64; 2]) -> Station {
        let step = 1e-6 * (range[1] - range[0]);
        let (offsets, weights) = match v {
            _ if v - step < range[0] => ([1.0, 2.0], [-1.5, 2.0, -0.5]),
            _ if v + step > range[1] => ([-1.0, -2.0], [1.5, -2.0, 0.5]),
            _ => ([1.0, -1.0], [0.0, 0.5, -0.5]),
        };
        let control = self.control(sections, v);
        let [one, other] = offsets.map(|offset| self.control(sections, v + offset * step));
        let slope = |i: usize| {
            (control[i] * weights[0] + one[i] * weights[1] + other[i] * weights[2]) / step
        };
        Station { v, slope: (0..control.len()).map(slope).collect(), control }
    }

    /// Splits each stretch of span that one cubic cannot follow, at a break if there is one.
    fn stations(&self, sections: &dyn Sections, from: f64, accuracy: f64) -> Vec<Station> {
        let breaks = sections.breaks_from(from);
        let range = [from, breaks[breaks.len() - 1]];
        let mut done = vec![self.station(sections, range[0], range)];
        let mut ahead = vec![self.station(sections, range[1], range)];
        while let Some(next) = ahead.pop() {
            let last = &done[done.len() - 1];
            let inner = &breaks
                [breaks.partition_point(|&v| v <= last.v)..breaks.partition_point(|&v| v < next.v)];
            let mut probes = [0.3, 0.7]
                .map(|share| lerp(last.v, next.v, share))
                .into_iter()
                .chain(inner.iter().copied());
            let too_short = next.v - last.v < 2e-5 * (range[1] - range[0]);
            if too_short
                || probes.all(|v| miss(last, &next, v, &self.control(sections, v)) < accuracy)
            {
                done.push(next);
            } else {
                let split =
                    inner.get(inner.len() / 2).copied().unwrap_or(lerp(last.v, next.v, 0.5));
                ahead.extend([next, self.station(sections, split, range)]);
            }
        }
        done
    }

    fn surfaces(&self, sections: &dyn Sections, from: f64, accuracy: f64) -> [SplineSurface; 3] {
        let stations = self.stations(sections, from, accuracy);
        let (first, last) = (&stations[0], &stations[stations.len() - 1]);
        let doubled = stations.iter().flat_map(|station| [station.v; 2]);
        let vs: Vec<f64> = [first.v; 2].into_iter().chain(doubled).chain([last.v; 2]).collect();

        let column = |i: usize| {
            let inner = stations.windows(2).flat_map(|pair| {
                let third = (pair[1].v - pair[0].v) / 3.0;
                [
                    pair[0].control[i] + pair[0].slope[i] * third,
                    pair[1].control[i] - pair[1].slope[i] * third,
                ]
            });
            [first.control[i]]
                .into_iter()
                .chain(inner)
                .chain([last.control[i]])
                .map(Point3::from_vec)
                .collect()
        };
        let mut columns = (0..first.control.len()).map(column);
        [&self.side, &self.side, &self.back].map(|spline| {
            let knots = (KnotVec::from(spline.knots.clone()), KnotVec::from(vs.clone()));
            SplineSurface::new_unchecked(
                knots,
                columns.by_ref().take(spline.knots.len() - 4).collect(),
            )
        })
    }
}

/// How far the Hermite cubics between two stations are from `wanted` at v.
fn miss(from: &Station, to: &Station, v: f64, wanted: &Control) -> f64 {
    let length = to.v - from.v;
    let t = (v - from.v) / length;
    let (share, early, late) = (smoothstep(t), t * (1.0 - t) * (1.0 - t), t * t * (t - 1.0));
    let square = |i: usize| {
        let bend = (from.slope[i] * early + to.slope[i] * late) * length;
        (from.control[i] + (to.control[i] - from.control[i]) * share + bend - wanted[i])
            .magnitude2()
    };
    (0..wanted.len()).map(square).fold(0.0, f64::max).sqrt()
}
