//! Monotone cubic interpolation (Fritsch and Butland 1984).

use splines::{Interpolation, Key, Spline};

/// A curve with a continuous slope through given points, which never leaves the range of the two
/// points beside it. Outside the points it holds the nearest end's value.
#[derive(Debug, Clone)]
pub(crate) struct Pchip(Spline<f64, f64>);

impl Pchip {
    /// The curve through `(x, y)` points, whose x must be finite and strictly increasing.
    pub(crate) fn new(points: impl IntoIterator<Item = (f64, f64)>) -> Self {
        let points: Vec<(f64, f64)> = points.into_iter().collect();
        let widths: Vec<f64> = points.windows(2).map(|p| p[1].0 - p[0].0).collect();
        let secants: Vec<f64> =
            points.windows(2).map(|p| (p[1].1 - p[0].1) / (p[1].0 - p[0].0)).collect();
        // A cubic with given end slopes is a Bézier arc whose handles reach a third of the way.
        let keys = points.iter().enumerate().map(|(i, &(x, y))| {
            let slope = slope_at(i, &widths, &secants);
            let before = i.checked_sub(1).map_or(0.0, |i| widths[i]);
            let after = widths.get(i).copied().unwrap_or(0.0);
            let handles =
                Interpolation::StrokeBezier(y - slope * before / 3.0, y + slope * after / 3.0);
            Key::new(x, y, handles)
        });
        Self(keys.collect())
    }

    /// The value at `x`; NaN if `x` is, or if there are no points.
    pub(crate) fn at(&self, x: f64) -> f64 {
        if x.is_nan() {
            return x;
        }
        self.0.clamped_sample(x).unwrap_or(f64::NAN)
    }
}

fn slope_at(i: usize, widths: &[f64], secants: &[f64]) -> f64 {
    match secants.len() {
        0 => 0.0,
        1 => secants[0],
        _ if i == 0 => end_slope([widths[0], widths[1]], [secants[0], secants[1]]),
        n if i == n => end_slope([widths[n - 1], widths[n - 2]], [secants[n - 1], secants[n - 2]]),
        _ if secants[i - 1] * secants[i] <= 0.0 => 0.0,
        _ => {
            let before = 2.0 * widths[i] + widths[i - 1];
            let after = widths[i] + 2.0 * widths[i - 1];
            (before + after) / (before / secants[i - 1] + after / secants[i])
        }
    }
}

/// The slope of the parabola through the three end points, cut back where it would overshoot.
fn end_slope([near, far]: [f64; 2], [first, second]: [f64; 2]) -> f64 {
    let slope = ((2.0 * near + far) * first - near * second) / (near + far);
    if slope * first <= 0.0 {
        0.0
    } else if slope.abs() > 3.0 * first.abs() {
        3.0 * first
    } else {
        slope
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::numeric::evenly;
    use approx::assert_abs_diff_eq;

    #[test]
    fn a_line_stays_a_line_and_the_ends_are_held() {
        let line = Pchip::new([0.0, 0.3, 1.0, 4.0].map(|x| (x, 2.0 * x + 1.0)));
        for x in evenly(0.0, 4.0, 17) {
            assert_abs_diff_eq!(line.at(x), 2.0 * x + 1.0, epsilon = 1e-12);
        }
        assert_eq!([line.at(-1.0), line.at(5.0)], [1.0, 9.0]);
        assert_eq!(Pchip::new([(1.0, 3.0)]).at(2.0), 3.0);
    }

    #[test]
    fn a_step_is_not_overshot() {
        let step = Pchip::new([(0.0, 0.0), (1.0, 0.0), (1.1, 1.0), (3.0, 1.0)]);
        let values: Vec<f64> = evenly(0.0, 3.0, 301).map(|x| step.at(x)).collect();
        assert!(values.windows(2).all(|pair| pair[1] >= pair[0] - 1e-15));
        assert_abs_diff_eq!(step.at(1.05), 0.5, epsilon = 1e-12);
    }
}
