//! Points added where a table leaves the shape open, as a draughtsman would read it.

use super::outline::{distance, turn};
use crate::base::numeric::{evenly, lerp};
use std::f64::consts::PI;

/// The nose reaches this far aft, in chords.
const NOSE: f64 = 0.03;
/// Stretches of a nose that are shorter than this, in chords, leave nothing open.
const FINE: f64 = 0.003;

/// The points with a plate's nose rounded and its sides held straight, if it has such sides.
pub(super) fn as_plate(points: &[[f64; 2]]) -> Option<Vec<[f64; 2]>> {
    let points = with_round_nose(points);
    let pieces = |i: usize| if is_straight(&points, i) { 48 } else { 1 };
    (0..points.len() - 1).any(|i| pieces(i) > 1).then(|| with_straight_pieces(&points, pieces))
}

/// A coarse nose follows the cubic spline in arc length, as it does in XFOIL and in CAD programs.
/// The suction peak depends on this, and users compare polars with theirs.
pub(super) fn with_drawn_nose(points: &[[f64; 2]]) -> Vec<[f64; 2]> {
    let points = with_round_nose(points);
    let lengths: Vec<f64> = points.windows(2).map(|pair| distance(pair[0], pair[1])).collect();
    let bends = [0, 1].map(|axis| second_derivatives(&lengths, |i| points[i][axis]));
    let mut drawn = Vec::new();
    for (i, &length) in lengths.iter().enumerate() {
        let is_open = points[i][0].max(points[i + 1][0]) < NOSE && length > FINE;
        let shares: &[f64] = if is_open { &[0.0, 0.25, 0.5, 0.75] } else { &[0.0] };
        drawn.extend(shares.iter().map(|&after| {
            [0, 1].map(|axis| {
                let bend = (2.0 - after) * bends[axis][i] + (1.0 + after) * bends[axis][i + 1];
                lerp(points[i][axis], points[i + 1][axis], after)
                    - after * (1.0 - after) * bend * length * length / 6.0
            })
        }));
    }
    drawn.extend(points.last());
    drawn
}

/// Of the natural cubic spline through values that lie `lengths` apart.
fn second_derivatives(lengths: &[f64], value: impl Fn(usize) -> f64) -> Vec<f64> {
    let slope = |i: usize| (value(i + 1) - value(i)) / lengths[i];
    let (mut bends, mut upper) = (vec![0.0; lengths.len() + 1], vec![0.0; lengths.len()]);
    for i in 1..lengths.len() {
        let pivot = 2.0 * (lengths[i - 1] + lengths[i]) - lengths[i - 1] * upper[i - 1];
        upper[i] = lengths[i] / pivot;
        bends[i] = (6.0 * (slope(i) - slope(i - 1)) - lengths[i - 1] * bends[i - 1]) / pivot;
    }
    for i in (1..lengths.len()).rev() {
        bends[i] -= upper[i] * bends[i + 1];
    }
    bends
}

/// A plate's square nose becomes a half circle: y(t) would have to jump across a flat face.
fn with_round_nose(points: &[[f64; 2]]) -> Vec<[f64; 2]> {
    let front = points.iter().map(|point| point[0]).fold(1.0, f64::min);
    let on_face = |point: &[f64; 2]| point[0] < front + 1e-4;
    let top = points.iter().position(on_face).unwrap_or(0).max(1);
    let bottom = points.iter().rposition(on_face).unwrap_or(0).min(points.len() - 2);
    let radius = (points[top][1] - points[bottom][1]) / 2.0;
    let is_square =
        |a: usize, b: usize, c: usize| turn(points[a], points[b], points[c]) > 75f64.to_radians();
    if !(0.001..0.2).contains(&radius)
        || !is_square(top - 1, top, bottom)
        || !is_square(top, bottom, bottom + 1)
    {
        return points.to_vec();
    }
    let arc = evenly(0.0, PI, 13)
        .map(|a| [front + radius * (1.0 - a.sin()), points[top][1] - radius * (1.0 - a.cos())]);
    let behind = |side: &[[f64; 2]]| {
        side.iter().copied().filter(|point| point[0] > front + 1.5 * radius).collect()
    };
    [behind(&points[..top]), arc.collect::<Vec<_>>(), behind(&points[bottom..])].concat()
}

/// Whether the stretch after point `i` is a straight side, such as a plate's: long, and ending in
/// a corner or spanning half the chord.
fn is_straight(points: &[[f64; 2]], i: usize) -> bool {
    let length = |i: usize| distance(points[i], points[i + 1]);
    let is_corner = |i: usize| {
        (1..points.len() - 1).contains(&i)
            && turn(points[i - 1], points[i], points[i + 1]).abs() > 50f64.to_radians()
            && length(i - 1).max(length(i)) > 0.12
    };
    length(i) > 0.45 || length(i) > 0.05 && (is_corner(i) || is_corner(i + 1))
}

/// The points, with the stretch after each cut into so many straight pieces.
pub(super) fn with_straight_pieces(
    points: &[[f64; 2]],
    pieces: impl Fn(usize) -> u32,
) -> Vec<[f64; 2]> {
    let stretches = points.windows(2).enumerate().flat_map(|(i, pair)| {
        let count = pieces(i);
        (0..count).map(move |piece| {
            let share = (1.0 - (PI * f64::from(piece) / f64::from(count)).cos()) / 2.0;
            [0, 1].map(|axis| lerp(pair[0][axis], pair[1][axis], share))
        })
    });
    stretches.chain(points.last().copied()).collect()
}
