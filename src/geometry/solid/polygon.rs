//! Closed outlines in the plane, each point joined to the next and the last to the first.

use super::brep::{InnerSpace, Vector2};
use crate::base::numeric::extent;

pub(crate) type Segment = [Vector2; 2];

pub(crate) fn segments(outline: &[Vector2]) -> impl Iterator<Item = Segment> + Clone {
    (0..outline.len()).map(|i| [outline[i], outline[(i + 1) % outline.len()]])
}

/// Positive if the outline runs counterclockwise.
pub(crate) fn area(outline: &[Vector2]) -> f64 {
    segments(outline).map(|[a, b]| a.perp_dot(b)).sum::<f64>() / 2.0
}

/// The y of each place where the outline crosses the line at `x`, rising.
pub(crate) fn crossings(outline: &[Vector2], x: f64) -> Vec<f64> {
    let across = segments(outline).filter(|[a, b]| (a.x < x) != (b.x < x));
    let mut found: Vec<f64> =
        across.map(|[a, b]| a.y + (b.y - a.y) * (x - a.x) / (b.x - a.x)).collect();
    found.sort_by(f64::total_cmp);
    found
}

pub(super) fn cross([a, b]: Segment, [c, d]: Segment) -> bool {
    let apart = |a: Vector2, b: Vector2, c: Vector2, d: Vector2| {
        (b - a).perp_dot(c - a) * (b - a).perp_dot(d - a) < 0.0
    };
    apart(a, b, c, d) && apart(c, d, a, b)
}

/// Zero if they cross.
pub(super) fn distance(one: Segment, other: Segment) -> f64 {
    if cross(one, other) {
        return 0.0;
    }
    let squares = [(one[0], other), (one[1], other), (other[0], one), (other[1], one)]
        .map(|(point, side)| square_distance(point, side));
    extent(squares)[0].sqrt()
}

/// How far inside the outline a point lies; negative outside it.
pub(super) fn depth(outline: &[Vector2], point: Vector2) -> f64 {
    let (mut nearest, mut is_inside) = (f64::MAX, false);
    for [a, b] in segments(outline) {
        nearest = nearest.min(square_distance(point, [a, b]));
        let passes = (a.x < point.x) != (b.x < point.x);
        is_inside ^= passes && ((b - a).perp_dot(point - a) > 0.0) == (a.x < b.x);
    }
    if is_inside { nearest.sqrt() } else { -nearest.sqrt() }
}

fn square_distance(point: Vector2, [a, b]: Segment) -> f64 {
    let share = (point - a).dot(b - a) / (b - a).magnitude2().max(f64::MIN_POSITIVE);
    (a + (b - a) * share.clamp(0.0, 1.0) - point).magnitude2()
}

/// The distance between an outline and its copy `shift` further along x, or `limit` if that is
/// less.
pub(super) fn gap_to_copy(outline: &[Vector2], shift: f64, limit: f64) -> f64 {
    let [left, right] = extent(outline.iter().map(|point| point.x));
    let mut gap = limit;
    for [a, b] in segments(outline).filter(|[a, b]| a.x.max(b.x) > left + shift - limit) {
        for [c, d] in segments(outline).filter(|[c, d]| c.x.min(d.x) < right - shift + limit) {
            if c.y.min(d.y) < a.y.max(b.y) + gap && c.y.max(d.y) > a.y.min(b.y) - gap {
                gap = gap.min(distance([a, b], [c, d].map(|end| end + Vector2::unit_x() * shift)));
            }
        }
    }
    gap
}

/// Whether the outline crosses itself nowhere.
pub(super) fn is_simple(outline: &[Vector2]) -> bool {
    let mut sides = segments(outline).enumerate();
    sides.all(|(i, one)| segments(outline).take(i).all(|other| !cross(one, other)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use approx::assert_relative_eq;

    #[test]
    fn leaning_strips_overlap_along_x_without_touching() {
        let strip = [(0.0, 0.0), (1.0, 0.0), (11.0, 10.0), (10.0, 10.0)].map(Vector2::from);
        assert_relative_eq!(area(&strip), 10.0);
        assert_relative_eq!(gap_to_copy(&strip, 3.0, 5.0), 2.0_f64.sqrt());
        assert_eq!(gap_to_copy(&strip, 0.5, 5.0), 0.0);
        assert_eq!(crossings(&strip, 5.0), [4.0, 5.0]);
        assert_relative_eq!(depth(&strip, Vector2::new(5.5, 5.0)), 0.125_f64.sqrt());
        assert_relative_eq!(depth(&strip, Vector2::new(0.5, -2.0)), -2.0);
        assert!(is_simple(&strip) && !is_simple(&[strip[0], strip[2], strip[1], strip[3]]));
    }
}
