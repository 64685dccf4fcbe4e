//! A penalised B-spline (Eilers and Marx 1996): y(t) near given values, with a small third
//! derivative.

use super::curve::INTERVALS;

const COEFFICIENTS: usize = INTERVALS + 3;
const THIRD_DIFFERENCE: [f64; 4] = [-1.0, 3.0, -3.0, 1.0];
/// The weight that makes a condition hold to far below any table's last digit.
pub(super) const PINNED: f64 = 1e6;

/// One weighted condition on four neighbouring coefficients.
#[derive(Clone, Copy)]
pub(super) struct Condition {
    first: usize,
    basis: [f64; 4],
    value: f64,
    weight: f64,
}

impl Condition {
    pub(super) fn value(t: f64, value: f64, weight: f64) -> Self {
        let (first, basis) = basis(t);
        Self { first, basis, value, weight }
    }

    /// dy/dt = 0 at an end, which is what a finite dy/dx comes to there.
    pub(super) fn level_end(at_start: bool) -> Self {
        Self {
            first: if at_start { 0 } else { INTERVALS - 1 },
            basis: if at_start { [-1.0, 0.0, 1.0, 0.0] } else { [0.0, -1.0, 0.0, 1.0] },
            value: 0.0,
            weight: PINNED,
        }
    }

    fn miss(&self, coefficients: &[f64]) -> f64 {
        (combine(self.basis, &coefficients[self.first..]) - self.value) * self.weight.sqrt()
    }
}

fn basis(t: f64) -> (usize, [f64; 4]) {
    let position = t.clamp(0.0, 1.0) * INTERVALS as f64;
    let first = (position as usize).min(INTERVALS - 1);
    let after = position - first as f64;
    let before = 1.0 - after;
    let inner = |u: f64| 2.0 / 3.0 - u * u * (1.0 - u / 2.0);
    (first, [before.powi(3) / 6.0, inner(after), inner(before), after.powi(3) / 6.0])
}

fn combine(basis: [f64; 4], coefficients: &[f64]) -> f64 {
    basis.iter().zip(coefficients).map(|(b, c)| b * c).sum()
}

/// The penalty's weight along the outline. A nose truly bends far more than the rest does.
fn stiffness(index: usize) -> f64 {
    let from_nose = (index as f64 + 0.5) / INTERVALS as f64 - 0.5;
    let squared = (from_nose / NOSE_WIDTH).powi(2);
    (NOSE_STIFFNESS + squared) / (1.0 + squared)
}
const NOSE_WIDTH: f64 = 0.15;
const NOSE_STIFFNESS: f64 = 0.05;

/// The spline for one strength of smoothing.
pub(super) struct Smoothed {
    coefficients: Vec<f64>,
    /// The largest weighted distance from a condition.
    pub(super) largest_miss: f64,
    /// Minus twice the log of the marginal likelihood, but for a constant (Wahba 1985).
    /// The fit with the least is the one that best tells the table's scatter from its shape.
    pub(super) score: f64,
}

impl Smoothed {
    pub(super) fn new(conditions: &[Condition], strength: f64) -> Self {
        let penalties = (0..INTERVALS).map(|first| Condition {
            first,
            basis: THIRD_DIFFERENCE,
            value: 0.0,
            weight: strength * stiffness(first),
        });
        let mut all: Vec<Condition> = conditions.iter().copied().chain(penalties).collect();
        all.sort_by_key(|condition| condition.first);
        let (coefficients, log_determinant) = least_squares(&all);
        let squares: f64 = all.iter().map(|c| c.miss(&coefficients).powi(2)).sum();
        Self {
            largest_miss: conditions
                .iter()
                .map(|c| c.miss(&coefficients).abs())
                .fold(0.0, f64::max),
            score: (conditions.len() as f64 - 3.0) * squares.max(1e-300).ln() + log_determinant
                - INTERVALS as f64 * strength.ln(),
            coefficients,
        }
    }

    pub(super) fn at(&self, t: f64) -> f64 {
        let (first, basis) = basis(t);
        combine(basis, &self.coefficients[first..])
    }
}

/// The coefficients, and the log of the normal matrix's determinant, from conditions in order.
/// Givens rotations keep the digits that normal equations would lose across a table's wide gaps.
fn least_squares(conditions: &[Condition]) -> (Vec<f64>, f64) {
    // Four entries from the diagonal on, then the right-hand side.
    let mut triangle = vec![[0.0; 5]; COEFFICIENTS];
    for condition in conditions {
        let [a, b, c, d] = condition.basis;
        let mut row = [a, b, c, d, condition.value].map(|entry| entry * condition.weight.sqrt());
        for pivot in &mut triangle[condition.first..condition.first + 4] {
            let length = (pivot[0] * pivot[0] + row[0] * row[0]).sqrt();
            if length > 0.0 {
                let (cos, sin) = (pivot[0] / length, row[0] / length);
                for (kept, new) in pivot.iter_mut().zip(&mut row) {
                    (*kept, *new) = (cos * *kept + sin * *new, cos * *new - sin * *kept);
                }
            }
            row = [row[1], row[2], row[3], 0.0, row[4]];
        }
    }
    let mut solution = vec![0.0; COEFFICIENTS];
    for (i, row) in triangle.iter().enumerate().rev() {
        let known: f64 = row[1..4].iter().zip(&solution[i + 1..]).map(|(r, s)| r * s).sum();
        solution[i] = (row[4] - known) / row[0];
    }
    (solution, triangle.iter().map(|row| 2.0 * row[0].ln()).sum())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_parabola_costs_nothing_however_strong_the_smoothing() {
        let parabola = |t: f64| 0.3 * t * t - 0.1 * t + 0.02;
        let conditions = [0.0, 0.1, 0.45, 0.8, 1.0].map(|t| Condition::value(t, parabola(t), 1.0));
        for strength in [1e-3, 1e6] {
            let smoothed = Smoothed::new(&conditions, strength);
            assert!((smoothed.at(0.63) - parabola(0.63)).abs() < 1e-9);
        }
    }
}
