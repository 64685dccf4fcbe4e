//! A fair curve through a table of ordinates.
//!
//! With x = cos²(πt) the square root of a round nose becomes a smooth y(t), so y(t) is what is
//! smoothed. The table's own scatter sets how much, and no ordinate is missed by more than
//! [`TOLERANCE`].

use std::f64::consts::PI;

use super::curve::{Curve, INTERVALS, knots, station};
use super::fill::{as_plate, with_drawn_nose, with_straight_pieces};
use super::outline::{Outline, distance};
use super::smoothing::{Condition, PINNED, Smoothed};
use crate::base::numeric::evenly;
use crate::base::parallel;

/// The farthest that smoothing moves the surface from an ordinate, in chords.
const TOLERANCE: f64 = 4e-4;
/// The strengths of smoothing to choose from.
const WEAKEST: f64 = 1e-3;
const DOUBLINGS: i32 = 30;
/// The share of the likeliest strength that is used. More would start to move transition, and the
/// polar would no longer be the one that other programs get from the same table.
const RESTRAINT: f64 = 0.125;
/// How far ahead of the foremost ordinate the nose may lie, in chords.
const NOSE_REACH: f64 = 0.0015;

pub(super) fn fair(outline: &Outline) -> Curve {
    let plate = as_plate(outline.points());
    let mut points = plate.clone().unwrap_or_else(|| with_drawn_nose(outline.points()));
    // Added points have no scatter, so they do not count when the strength is chosen.
    let (strength, nose) = rayon::join(
        || RESTRAINT * likeliest_strength(plate.as_deref().unwrap_or(outline.points())),
        || Nose::smoothest(&points),
    );
    let mut fit = Fit::of(&points, nose, strength);
    // A stray ordinate close to its neighbour makes a spline ring. Straight pieces hold it down.
    for _ in 0..3 {
        let strays: Vec<bool> = (0..points.len() - 1).map(|i| fit.strays(&points, i)).collect();
        if !strays.contains(&true) || points.len() > 4 * INTERVALS {
            break;
        }
        points = with_straight_pieces(&points, |i| if strays[i] { 4 } else { 1 });
        fit = Fit::of(&points, Nose::smoothest(&points), strength);
    }
    let mut samples: Vec<[f64; 2]> =
        knots().map(|t| [fit.nose.x + (1.0 - fit.nose.x) * station(t), fit.y.at(t)]).collect();
    samples[0] = points[0];
    samples[INTERVALS] = points[points.len() - 1];
    keep_sides_apart(&mut samples);
    Curve::through(samples)
}

fn likeliest_strength(points: &[[f64; 2]]) -> f64 {
    let conditions = Nose::smoothest(points).conditions(points);
    let strengths: Vec<f64> = (0..DOUBLINGS).map(|count| WEAKEST * 2f64.powi(count)).collect();
    let scores = parallel::map(&strengths, |&strength| Smoothed::new(&conditions, strength).score);
    scores
        .into_iter()
        .zip(strengths)
        .min_by(|a, b| a.0.total_cmp(&b.0))
        .map_or(WEAKEST, |(_, strength)| strength)
}

struct Fit {
    nose: Nose,
    y: Smoothed,
}

impl Fit {
    /// The fit at `strength`, or at the strongest below it that keeps to the tolerance.
    fn of(points: &[[f64; 2]], nose: Nose, mut strength: f64) -> Self {
        let conditions = nose.conditions(points);
        loop {
            let y = Smoothed::new(&conditions, strength);
            if y.largest_miss <= TOLERANCE || strength <= WEAKEST {
                return Self { nose, y };
            }
            strength /= 2.0;
        }
    }

    /// Whether the curve leaves the heights of points `i` and `i + 1` by more than a circle would.
    fn strays(&self, points: &[[f64; 2]], i: usize) -> bool {
        let (from, to) = (points[i], points[i + 1]);
        let margin = TOLERANCE + 0.15 * distance(from, to);
        let heights = from[1].min(to[1]) - margin..=from[1].max(to[1]) + margin;
        evenly(self.nose.t(points, i), self.nose.t(points, i + 1), 7)
            .any(|t| !heights.contains(&self.y.at(t)))
    }
}

/// Where the surface turns back. A table seldom has a point just there.
struct Nose {
    x: f64,
    /// How many of the points lie on the suction side.
    suction_points: usize,
}

impl Nose {
    /// The nose, on either side of the foremost point, that lets the curve bend least.
    fn smoothest(points: &[[f64; 2]]) -> Self {
        let front = (1..points.len() - 1)
            .min_by(|&a, &b| points[a][0].total_cmp(&points[b][0]))
            .unwrap_or(1);
        let reach = [front - 1, front + 1]
            .map(|i| distance(points[i], points[front]) / 4.0)
            .into_iter()
            .fold(NOSE_REACH, f64::min)
            .sqrt();
        let nose = |root: f64| Self {
            x: points[front][0] - root * root,
            suction_points: front + usize::from(root > 0.0),
        };
        let score = |root: f64| Smoothed::new(&nose(root).conditions(points), 0.1).score;
        let (mut centre, mut least, mut step) = (0.0, score(0.0), reach / 2.0);
        for _ in 0..10 {
            for root in [centre - step, centre + step] {
                let found = score(root);
                if found < least {
                    (centre, least) = (root, found);
                }
            }
            step /= 2.0;
        }
        nose(centre)
    }

    /// The parameter of point `i`.
    fn t(&self, points: &[[f64; 2]], i: usize) -> f64 {
        let share = ((points[i][0] - self.x) / (1.0 - self.x)).clamp(0.0, 1.0);
        let side = if i < self.suction_points { -1.0 } else { 1.0 };
        0.5 + side * share.sqrt().asin() / PI
    }

    fn conditions(&self, points: &[[f64; 2]]) -> Vec<Condition> {
        let last = points.len() - 1;
        let weight = |i: usize| {
            if i == 0 || i == last { PINNED } else { normal_weight(points[i - 1], points[i + 1]) }
        };
        let mut conditions: Vec<_> = (0..=last)
            .map(|i| Condition::value(self.t(points, i), points[i][1], weight(i)))
            .collect();
        if !has_round_tail(points) {
            conditions.extend([true, false].map(Condition::level_end));
        }
        conditions
    }
}

/// Turns a miss in y into a distance from the surface, which is less where the surface is steep.
fn normal_weight(before: [f64; 2], after: [f64; 2]) -> f64 {
    ((after[0] - before[0]) / distance(before, after)).powi(2).max(0.1)
}

/// Whether the sides meet at more than a right angle, as a circle's or an ellipse's do.
fn has_round_tail(points: &[[f64; 2]]) -> bool {
    let last = points.len() - 1;
    let slope = |edge: [f64; 2], next: [f64; 2]| (next[1] - edge[1]).atan2(edge[0] - next[0]);
    slope(points[0], points[1]) - slope(points[last], points[last - 1]) > PI / 2.0
}

/// Lifts the thickness smoothly to a sliver where a cusp or a rounded-off digit would close it.
fn keep_sides_apart(samples: &mut [[f64; 2]]) {
    for (i, t) in knots().enumerate().take(INTERVALS / 2).skip(1) {
        let x = station(t);
        let sliver = 0.004 * x.sqrt() * (1.0 - x);
        let thickness = samples[i][1] - samples[INTERVALS - i][1];
        let lift = sliver * (-thickness.max(0.0) / sliver).exp() - thickness.min(0.0);
        samples[i][1] += lift / 2.0;
        samples[INTERVALS - i][1] -= lift / 2.0;
    }
}
