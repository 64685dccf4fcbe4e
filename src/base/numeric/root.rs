//! A root finder that keeps the root between two points (Chandrupatla 1997).

/// Bisection alone would exhaust an `f64` in about half as many steps.
const MOST_STEPS: usize = 120;

/// An x within `tolerance` of a sign change of `f` between `low` and `high`, or `None` if `f` has
/// the same sign at both.
pub(crate) fn root(
    mut f: impl FnMut(f64) -> f64,
    low: f64,
    high: f64,
    tolerance: f64,
) -> Option<f64> {
    let (at_low, at_high) = (f(low), f(high));
    (at_low * at_high <= 0.0)
        .then(|| root_between(f, (low, at_low), (high, at_high), None, tolerance))
}

/// As [`root`], for two points `(x, f(x))` that are already known to differ in sign. A third
/// point `beyond` the first, if one is at hand, makes the first step a better one.
pub(crate) fn root_between(
    mut f: impl FnMut(f64) -> f64,
    mut newest: (f64, f64),
    mut opposite: (f64, f64),
    beyond: Option<(f64, f64)>,
    tolerance: f64,
) -> f64 {
    let curved = beyond.and_then(|third| inverse_quadratic(newest, opposite, third));
    // Of the way from the one to the other, where the root is expected.
    let mut share = curved.unwrap_or_else(|| newest.1 / (newest.1 - opposite.1));
    for _ in 0..MOST_STEPS {
        let width = opposite.0 - newest.0;
        if width.abs() <= tolerance || newest.1 == 0.0 || opposite.1 == 0.0 {
            break;
        }
        let margin = 0.5 * tolerance / width.abs();
        let step = if share.is_finite() { share } else { 0.5 };
        let x = newest.0 + width * step.max(margin).min(1.0 - margin);
        let mut dropped = std::mem::replace(&mut newest, (x, f(x)));
        if (newest.1 < 0.0) != (dropped.1 < 0.0) {
            std::mem::swap(&mut dropped, &mut opposite);
        }
        share = inverse_quadratic(newest, opposite, dropped).unwrap_or(0.5);
    }
    if newest.1.abs() <= opposite.1.abs() { newest.0 } else { opposite.0 }
}

/// How far from `a` toward `b` the parabola x(f) through three points has its root, if it is
/// monotone there.
#[inline]
fn inverse_quadratic(a: (f64, f64), b: (f64, f64), c: (f64, f64)) -> Option<f64> {
    let along = (a.0 - b.0) / (c.0 - b.0);
    let rise = (a.1 - b.1) / (c.1 - b.1);
    (rise * rise < along && (1.0 - rise) * (1.0 - rise) < 1.0 - along).then(|| {
        a.1 / (b.1 - a.1) * c.1 / (b.1 - c.1)
            + (c.0 - a.0) / (b.0 - a.0) * a.1 / (c.1 - a.1) * b.1 / (c.1 - b.1)
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use approx::assert_abs_diff_eq;

    #[test]
    fn a_smooth_root_takes_few_steps() {
        let mut steps = 0;
        let cube = |x: f64| {
            steps += 1;
            x.powi(3) - 2.0
        };
        let found = root(cube, 0.0, 2.0, 1e-12).unwrap();
        assert_abs_diff_eq!(found, 2f64.cbrt(), epsilon = 1e-12);
        assert!(steps <= 12, "{steps} steps");
    }

    #[test]
    fn a_jump_is_found_and_a_missing_root_is_not() {
        let jump = root(|x| if x < 0.3 { -1.0 } else { 5.0 }, 0.0, 1.0, 1e-9);
        assert_abs_diff_eq!(jump.unwrap(), 0.3, epsilon = 1e-9);
        assert_eq!(root(|x| x * x + 1.0, -1.0, 1.0, 1e-9), None);
        assert_eq!(root(|x| x, 0.0, 1.0, 1e-9), Some(0.0));
    }
}
