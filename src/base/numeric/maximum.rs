//! The top of a single hump, by golden section.

/// The `(x, f(x))` where `f` is greatest in `low..=high`, to within `tolerance` in x. Of several
/// humps it finds one.
pub(crate) fn maximum(f: impl Fn(f64) -> f64, low: f64, high: f64, tolerance: f64) -> (f64, f64) {
    const GOLDEN: f64 = 0.618_033_988_749_895;
    const MOST_STEPS: usize = 80;
    let at = |x: f64| (x, f(x));
    // `far` is the end of the interval that lies farther from the best point so far.
    let (mut near, mut far) = (low, high);
    let mut best = at(far + GOLDEN * (near - far));
    for _ in 0..MOST_STEPS {
        if (far - near).abs() <= tolerance {
            break;
        }
        let trial = at(far + GOLDEN * (best.0 - far));
        if trial.1 > best.1 {
            near = best.0;
            best = trial;
        } else {
            (near, far) = (trial.0, near);
        }
    }
    best
}

#[cfg(test)]
mod tests {
    use super::*;
    use approx::assert_abs_diff_eq;

    #[test]
    fn finds_the_betz_limit_and_a_top_at_the_end() {
        let (a, cp) = maximum(|a| 4.0 * a * (1.0 - a).powi(2), 0.0, 1.0, 1e-7);
        assert_abs_diff_eq!(a, 1.0 / 3.0, epsilon = 1e-6);
        assert_abs_diff_eq!(cp, 16.0 / 27.0, epsilon = 1e-12);
        assert_abs_diff_eq!(maximum(|x| x, 0.0, 1.0, 1e-7).0, 1.0, epsilon = 1e-6);
    }
}
