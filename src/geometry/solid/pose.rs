//! How a part lies on a printer's bed, and the search for a pose in which it fits.
//!
//! The search keeps the part level if it can, and otherwise tilts it as little as possible. It
//! tries 160 tilts at 36 turns each and then refines the best. So it may miss a fit with less than
//! about 1% to spare, but a pose that it accepts always fits.

use super::brep::{EuclideanSpace, InnerSpace, Point3, Vector3};
use crate::base::numeric::{extent, maximum, sort_rising};
use std::f64::consts::PI;
use truck_geometry::prelude::{Matrix3, Rad};

const TILTS: usize = 160;
const TURNS: usize = 36;
/// How many of the best coarse poses are polished.
const POLISHED: usize = 4;
/// Points beyond this many are thinned to the outermost before a search.
const FEW_POINTS: usize = 400;

/// The bed's x, y and z as directions in the part's frame. They are right-handed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Pose(pub(crate) [Vector3; 3]);

/// The poses that a search may use.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Freedom {
    /// Lying, on edge or on end, at any turn on the bed.
    Level,
    Any,
}

impl Pose {
    /// On the rotor's axis, with the upstream end down or else the other.
    pub(crate) fn on_axis(upstream_down: bool) -> Self {
        // Half a turn about x: a mirror would reverse the runner's rotation.
        let sign = if upstream_down { 1.0 } else { -1.0 };
        Self([Vector3::unit_x(), Vector3::unit_y() * sign, Vector3::unit_z() * sign])
    }

    /// Flat by the points' principal axes: longest along x, and with the upstream side down.
    pub(super) fn lying(points: &[Point3]) -> Self {
        let centre = Point3::centroid(points);
        let square = |point: &Point3| {
            let arm = nalgebra::Vector3::from(Into::<[f64; 3]>::into(point - centre));
            arm * arm.transpose()
        };
        let eigen = points.iter().map(square).sum::<nalgebra::Matrix3<f64>>().symmetric_eigen();
        let mut order = [0, 1, 2];
        sort_rising(&mut order, |&axis| eigen.eigenvalues[axis]);
        let [thin, _, long] = order
            .map(|i| eigen.eigenvectors.column(i))
            .map(|axis| Vector3::new(axis[0], axis[1], axis[2]));
        let (up, along) = (thin * thin.z.signum(), long * long.x.signum());
        Self([along, up.cross(along), up])
    }

    /// The same pose for the part's mirror image in y.
    pub(super) fn mirrored(self) -> Self {
        let [x, y, z] = self.0.map(|axis| Vector3::new(axis.x, -axis.y, axis.z));
        Self([x, -y, z])
    }

    /// The least and the greatest coordinate of the points along each of the bed's axes.
    pub(crate) fn bounds(&self, points: &[Point3]) -> [[f64; 2]; 3] {
        self.0.map(|axis| extent(points.iter().map(|point| point.dot(axis))))
    }

    pub(crate) fn size(&self, points: &[Point3]) -> [f64; 3] {
        self.bounds(points).map(|[low, high]| high - low)
    }

    /// The greatest share of a side of the bed that the points take. They fit if it is 1 or less.
    pub(crate) fn fill(&self, points: &[Point3], bed: [f64; 3]) -> f64 {
        extent(self.shares(points, bed))[1]
    }

    fn shares(&self, points: &[Point3], bed: [f64; 3]) -> [f64; 3] {
        let size = self.size(points);
        [0, 1, 2].map(|k| size[k] / bed[k])
    }

    /// This pose if the points fit in it, or else the nearest pose that fits. If none fits, the one
    /// that overflows least. There may be any number of points.
    pub(crate) fn fitted(self, points: &[Point3], bed: [f64; 3]) -> Self {
        let (mut pose, mut outermost) = (self, Vec::new());
        for round in 0..6 {
            if pose.fill(points, bed) <= 1.0 {
                break;
            }
            let directions: Vec<Vector3> = match round {
                0 => hemisphere(FEW_POINTS / 2).chain(self.0).collect(),
                _ => pose.0.into(),
            };
            for direction in directions {
                let ahead =
                    |a: &&Point3, b: &&Point3| a.dot(direction).total_cmp(&b.dot(direction));
                outermost.extend(points.iter().min_by(ahead));
                outermost.extend(points.iter().max_by(ahead));
            }
            let fill;
            (pose, fill) = self.search(&outermost, bed.map(|side| 0.999 * side), Freedom::Any);
            if fill > 1.0 {
                break;
            }
        }
        pose
    }

    /// The first pose in which a few hundred points fit, or else the best, and its [`Self::fill`].
    pub(super) fn search(self, points: &[Point3], bed: [f64; 3], freedom: Freedom) -> (Self, f64) {
        let [x, y, z] = self.0;
        let mut tried = vec![(self, self.fill(points, bed))];
        let level = [self, Self([x, -z, y]), Self([y, z, x])].map(|pose| (pose, true));
        let tilted = hemisphere(if freedom == Freedom::Any { TILTS } else { 0 }).map(|to| {
            let up = x * to.x + y * to.y + z * to.z;
            let along = y.cross(up).normalize();
            (Self([along, up.cross(along), up]), false)
        });
        for (pose, finely) in level.into_iter().chain(tilted) {
            if tried[tried.len() - 1].1 <= 1.0 {
                break;
            }
            tried.push(pose.best_turn(points, bed, finely));
        }
        sort_rising(&mut tried, |one| one.1);
        let mut best = tried[0];
        for (start, _) in tried.into_iter().take(if freedom == Freedom::Any { POLISHED } else { 0 })
        {
            if best.1 <= 1.0 {
                break;
            }
            let pose = start.polished(points, bed, 24).polished(points, bed, 200);
            let fill = pose.fill(points, bed);
            best = if fill < best.1 { (pose, fill) } else { best };
        }
        best
    }

    fn turned(self, axis: Vector3, angle: f64) -> Self {
        let turn = Matrix3::from_axis_angle(axis, Rad(angle));
        Self(self.0.map(|direction| turn * direction))
    }

    /// Turned on the bed so that it takes the least of it.
    fn best_turn(self, points: &[Point3], bed: [f64; 3], finely: bool) -> (Self, f64) {
        let (step, up) = (PI / TURNS as f64, self.0[2]);
        let width = |i: usize| {
            let (sin, cos) = (step * i as f64).sin_cos();
            let along = self.0[0] * cos + self.0[1] * sin;
            let [low, high] = extent(points.iter().map(|point| point.dot(along)));
            high - low
        };
        let widths: Vec<f64> = (0..TURNS).map(width).collect();
        let taken = |i: usize| (widths[i] / bed[0]).max(widths[(i + TURNS / 2) % TURNS] / bed[1]);
        let best = (0..TURNS).min_by(|&a, &b| taken(a).total_cmp(&taken(b))).unwrap_or(0);
        let mut angle = step * best as f64;
        if finely && taken(best) > 1.0 {
            let room = |angle: f64| -self.turned(up, angle).fill(points, bed);
            angle = maximum(room, angle - step, angle + step, 1e-4).0;
        }
        let pose = self.turned(up, angle);
        (pose, pose.fill(points, bed))
    }

    /// A pattern search on a norm of the three shares, which has no ridges to stall on.
    fn polished(mut self, points: &[Point3], bed: [f64; 3], power: i32) -> Self {
        let cost = |pose: &Self| {
            let shares = pose.shares(points, bed);
            let most = extent(shares)[1];
            let sum: f64 = shares.iter().map(|share| (share / most).powi(power)).sum();
            most * sum.powf(1.0 / f64::from(power))
        };
        let (mut least, mut step) = (cost(&self), 0.1);
        for _ in 0..40 {
            let before = least;
            for (axis, sign) in hemisphere(9).flat_map(|axis| [(axis, 1.0), (axis, -1.0)]) {
                let trial = self.turned(axis, sign * step);
                let found = cost(&trial);
                (self, least) = if found < least { (trial, found) } else { (self, least) };
            }
            step /= if least < before { 1.0 } else { 2.5 };
            if step < 1e-3 {
                break;
            }
        }
        self
    }
}

/// Directions spread evenly over z > 0 on Fibonacci's spiral, from the pole down.
fn hemisphere(count: usize) -> impl Iterator<Item = Vector3> {
    (0..count).map(move |i| {
        let z = 1.0 - (i as f64 + 0.5) / count as f64;
        let (sin, cos) = (i as f64 * PI * (3.0 - 5.0_f64.sqrt())).sin_cos();
        let out = (1.0 - z * z).sqrt();
        Vector3::new(out * cos, out * sin, z)
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::numeric::evenly;
    use std::f64::consts::TAU;

    const CUBE: [f64; 3] = [1.0; 3];

    #[test]
    fn a_stick_lies_level_up_to_the_face_diagonal_and_fits_up_to_the_cubes() {
        for (length, level, fits) in [(1.41, true, true), (1.72, false, true), (1.74, false, false)]
        {
            let stick = [0.0, length].map(|x| Point3::new(x, 0.0, 0.0));
            let pose = Pose::on_axis(true).fitted(&stick, CUBE);
            assert_eq!((pose.0[2].z > 0.999, pose.fill(&stick, CUBE) <= 1.0), (level, fits));
            assert!((pose.0[0].cross(pose.0[1]) - pose.0[2]).magnitude() < 1e-12);
        }
    }

    #[test]
    fn the_largest_disc_in_a_cube_is_found() {
        // It lies square to the diagonal, and is √(3/2) across.
        for (diameter, fits) in [(1.215, true), (1.23, false)] {
            let point = |angle: f64| Point3::new(angle.cos(), angle.sin(), 0.0) * (diameter / 2.0);
            let rim: Vec<Point3> = evenly(0.0, TAU, 2000).map(point).collect();
            assert_eq!(Pose::on_axis(true).fitted(&rim, CUBE).fill(&rim, CUBE) <= 1.0, fits);
        }
    }
}
