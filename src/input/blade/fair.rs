//! Smooths a long table within its rounding.
//!
//! A table with many rows and few decimals forms stairs, and a surface through them ripples. So the
//! rows are replaced by a smoothing spline (Whittaker's, on divided differences). The spline starts
//! as stiff as the rounding allows. A row that it misses by more than its rounding then gets more
//! weight, so that a true corner stays.

use super::MOST_ROWS;

/// A shorter table is taken as it stands.
const LEAST_ROWS: usize = 30;
/// A column ripples once its curvature changes sign so often.
const LEAST_RIPPLES: usize = 10;
/// The true curve may touch the bounds of the rounding, so a little more is allowed.
const SLACK: f64 = 1.1;
const MOST_PASSES: usize = 200;

/// The greatest power of ten of which all `values` are multiples, in a unit of this size. It is 1
/// at most, and 0 if they have all their figures.
pub(super) fn last_figure(values: &[f64], unit: f64) -> f64 {
    let divides = |step: &f64| {
        values
            .iter()
            .map(|value| value / unit / step)
            .all(|steps| (steps - steps.round()).abs() < 1e-6)
    };
    (0..8).map(|decimals| 0.1_f64.powi(decimals)).find(divides).unwrap_or(0.0)
}

/// Half the last figure of each value. A column may be rounded to significant figures.
fn roundings(values: &[f64], unit: f64) -> Vec<f64> {
    let decade = |value: f64| 10_f64.powf((value / unit).abs().max(1e-30).log10().floor());
    let mantissas: Vec<f64> = values.iter().map(|&value| value / unit / decade(value)).collect();
    let (fixed, floating) = (last_figure(values, unit), last_figure(&mantissas, 1.0));
    values.iter().map(|&value| unit * fixed.max(floating * decade(value)) / 2.0).collect()
}

/// `values` without the ripples of their rounding, or `None` if they have none. The `radii` were
/// rounded to `radius_step`, and the values in a unit of size `unit`.
pub(super) fn faired(
    radii: &[f64],
    radius_step: f64,
    values: &[f64],
    unit: f64,
) -> Option<Vec<f64>> {
    let count = radii.len();
    if !(LEAST_ROWS..=MOST_ROWS).contains(&count) || !radii.is_sorted_by(|a, b| a < b) {
        return None;
    }
    let spacing = (radii[count - 1] - radii[0]) / (count - 1) as f64;
    let places: Vec<f64> = radii.iter().map(|r| r / spacing).collect();
    let ripples_before = ripples(&places, values);
    if ripples_before < LEAST_RIPPLES {
        return None;
    }
    let mut bounds = roundings(values, unit);
    // Rounding makes even steps differ by one in the last digit. If the steps are equal, or differ
    // by more, the radii are exact.
    let unevenness =
        radii.windows(2).map(|pair| (pair[1] - pair[0] - spacing).abs()).fold(0.0, f64::max);
    if unevenness > 1e-6 * spacing && unevenness <= 1.001 * radius_step {
        for (i, bound) in bounds.iter_mut().enumerate() {
            let (from, to) = (i.saturating_sub(count / 30), (i + count / 30).min(count - 1));
            *bound +=
                ((values[to] - values[from]) / (radii[to] - radii[from])).abs() * radius_step / 2.0;
        }
    }
    if bounds.contains(&0.0) {
        return None;
    }
    let misses = |smooth: &[f64]| -> Vec<f64> {
        (0..count).map(|i| (smooth[i] - values[i]).abs() / bounds[i]).collect()
    };
    let least = bounds.iter().copied().fold(f64::MAX, f64::min);
    let mut weights: Vec<f64> = bounds.iter().map(|bound| (least / bound).powi(2)).collect();
    // Rounding errors are spread evenly, so half of them are under half of their bound.
    let is_close = |stiffness: &f64| {
        let misses = misses(&spline(&places, values, &weights, *stiffness));
        5 * misses.iter().filter(|miss| **miss < 0.5).count() >= 2 * count
    };
    let stiffest = (count as f64 / 10.0).powi(4);
    let stiffness = (0..40).map(|halvings| stiffest * 0.5_f64.powi(halvings)).find(is_close)?;
    for _ in 0..MOST_PASSES {
        let smooth = spline(&places, values, &weights, stiffness);
        let misses = misses(&smooth);
        if misses.iter().all(|miss| *miss <= SLACK) {
            return (2 * ripples(&places, &smooth) <= ripples_before).then_some(smooth);
        }
        for (weight, miss) in weights.iter_mut().zip(misses).filter(|(_, miss)| *miss > 1.0) {
            *weight *= (miss * miss).min(4.0);
        }
    }
    None
}

/// The weights of three neighbours in the second derivative at the middle one.
fn second_difference(places: &[f64]) -> [f64; 3] {
    let (before, after) = (places[1] - places[0], places[2] - places[1]);
    let width = (before + after) / 2.0;
    [1.0 / before, -1.0 / before - 1.0 / after, 1.0 / after].map(|weight| weight / width)
}

/// How often the curvature changes its sign.
fn ripples(places: &[f64], values: &[f64]) -> usize {
    let noise = 1e-9 * values.iter().fold(0.0, |most, value| value.abs().max(most));
    let curvatures = places.windows(3).zip(values.windows(3)).map(|(places, values)| {
        second_difference(places)
            .iter()
            .zip(values)
            .map(|(weight, value)| weight * value)
            .sum::<f64>()
    });
    let mut signs: Vec<bool> =
        curvatures.filter(|bend| bend.abs() > noise).map(|bend| bend > 0.0).collect();
    signs.dedup();
    signs.len().saturating_sub(1)
}

/// The least of Σ weight·(f − value)² + stiffness·∫f″², by elimination in its five diagonals.
fn spline(places: &[f64], values: &[f64], weights: &[f64], stiffness: f64) -> Vec<f64> {
    let count = places.len();
    // Each row's diagonal, and the two entries to its right.
    let mut band: Vec<[f64; 3]> = weights.iter().map(|&weight| [weight, 0.0, 0.0]).collect();
    for (first, three) in places.windows(3).enumerate() {
        let (bend, width) = (second_difference(three), (three[2] - three[0]) / 2.0);
        for (row, column) in [(0, 0), (0, 1), (0, 2), (1, 1), (1, 2), (2, 2)] {
            band[first + row][column - row] += stiffness * width * bend[row] * bend[column];
        }
    }
    let mut smooth: Vec<f64> =
        values.iter().zip(weights).map(|(value, weight)| value * weight).collect();
    for i in 0..count {
        let pivot = band[i];
        for below in (1..3).filter(|below| i + below < count) {
            let share = pivot[below] / pivot[0];
            (below..3).for_each(|column| band[i + below][column - below] -= share * pivot[column]);
            smooth[i + below] -= share * smooth[i];
        }
    }
    for i in (0..count).rev() {
        let known: f64 =
            (1..3).filter_map(|right| Some(band[i][right] * smooth.get(i + right)?)).sum();
        smooth[i] = (smooth[i] - known) / band[i][0];
    }
    smooth
}
