//! Gauss–Legendre quadrature.

/// The positive nodes of the five-point rule on −1..1, with their weights.
const OUTER: [(f64, f64); 2] = [
    (0.538_469_310_105_683, 0.478_628_670_499_366_5),
    (0.906_179_845_938_664, 0.236_926_885_056_189_1),
];
const CENTRE_WEIGHT: f64 = 128.0 / 225.0;

/// The integral of `f` over `panels` equal parts of `low..high`. It is exact for polynomials up to
/// the ninth degree, and never evaluates `f` at either end.
pub(crate) fn integrate(f: impl Fn(f64) -> f64, low: f64, high: f64, panels: usize) -> f64 {
    let half = (high - low) / (2 * panels) as f64;
    let panel = |i: usize| {
        let centre = low + half * (2 * i + 1) as f64;
        let pair = |(x, weight): (f64, f64)| weight * (f(centre - half * x) + f(centre + half * x));
        CENTRE_WEIGHT * f(centre) + pair(OUTER[0]) + pair(OUTER[1])
    };
    half * (0..panels).map(panel).sum::<f64>()
}

/// The rule's nodes on `low..high` with their weights, for several integrals at once.
pub(crate) fn gauss_nodes(low: f64, high: f64) -> [(f64, f64); 5] {
    let (centre, half) = ((low + high) / 2.0, (high - low) / 2.0);
    let [(near, inner), (far, outer)] = OUTER;
    [(-far, outer), (-near, inner), (0.0, CENTRE_WEIGHT), (near, inner), (far, outer)]
        .map(|(x, weight)| (centre + half * x, half * weight))
}

/// The integral of `f` from the first of `knots` to the last, with one panel between each two:
/// for a function that is smooth only between its knots.
pub(crate) fn integrate_pieces(f: impl Fn(f64) -> f64, knots: &[f64]) -> f64 {
    let piece = |ends: &[f64]| integrate(&f, ends[0], ends[1], 1);
    knots.windows(2).map(piece).sum()
}

#[cfg(test)]
mod tests {
    use super::*;
    use approx::assert_abs_diff_eq;

    #[test]
    fn closed_forms() {
        let ninth = integrate(|x| x.powi(9), 0.0, 2.0, 1);
        assert_abs_diff_eq!(ninth, 102.4, epsilon = 1e-11);
        let kinked = integrate_pieces(f64::abs, &[-1.0, 0.0, 3.0]);
        assert_abs_diff_eq!(kinked, 5.0, epsilon = 1e-14);
    }
}
