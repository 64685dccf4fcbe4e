//! Numbers that loggers and agencies write where they have no value.
//!
//! A number such as 999 or 32767 is a placeholder if it is over twice as large as every other value
//! of its sign. A whole number such as −1 is one if it is the record's only negative value.

use crate::base::units::Dimension;

/// Those that are not all nines: the ends of 16-bit integers, and Campbell Scientific's marks.
const MARKS: [f64; 7] = [6999.0, 7777.0, 7999.0, 8888.0, 32_767.0, 32_768.0, 65_535.0];
/// NetCDF and others fill with numbers far above any flow.
const FILL: f64 = 1e9;
/// A river can have 999 cfs, so such a number must also pass the rest of its sign by this factor.
const APART: f64 = 2.0;
/// A flow that reverses takes more values below zero than this.
const FEW_NEGATIVES: usize = 3;
/// Among so many different speeds, a few whole numbers below zero are no ebb.
const VARIED: usize = 8;

/// Tells a record's placeholders from its values.
pub(super) struct Placeholders {
    /// The size of the record's unit in SI.
    unit: f64,
    /// The greatest size of the ordinary values below zero, and above it.
    reach: [f64; 2],
    /// Such as −1 or −888, in a record that never reverses.
    negatives: Vec<f64>,
}

impl Placeholders {
    pub(super) fn among(values: impl Iterator<Item = f64>, unit: f64, kind: Dimension) -> Self {
        let (mut reach, mut distinct) = ([0.0_f64; 2], [Vec::new(), Vec::new()]);
        for value in values.filter(|value| !looks_made_up(value / unit)) {
            let side = usize::from(value >= 0.0);
            reach[side] = reach[side].max(value.abs());
            if distinct[side].len() < VARIED && !distinct[side].contains(&value) {
                distinct[side].push(value);
            }
        }
        let [mut negatives, positives] = distinct;
        let is_river = positives.len() == VARIED || kind == Dimension::Discharge;
        let is_mark = |value: &f64| {
            let size = -value / unit;
            is_river && is_near(size, size.round()) || size >= 9.0 && -value > APART * reach[1]
        };
        let is_reversing = negatives.len() > FEW_NEGATIVES || positives.is_empty();
        if is_reversing || !negatives.iter().all(is_mark) {
            negatives.clear();
        }
        if !negatives.is_empty() {
            reach[0] = 0.0;
        }
        Self { unit, reach, negatives }
    }

    pub(super) fn holds(&self, value: f64) -> bool {
        self.negatives.contains(&value)
            || value.abs() > APART * self.reach[usize::from(value >= 0.0)]
                && looks_made_up(value / self.unit)
    }
}

fn is_near(a: f64, b: f64) -> bool {
    (a - b).abs() < 1e-9 * b
}

/// 9.99, 99, −999.9 and the like.
fn looks_made_up(value: f64) -> bool {
    let size = value.abs();
    if size < 9.9 - 1e-9 {
        return false;
    }
    let decade = std::iter::successors(Some(10.0), |power| Some(10.0 * power));
    let shortfall = decade.take(9).find(|power| *power >= size).unwrap_or(FILL) - size;
    size >= FILL
        || [1.0, 0.1, 0.01, 1e-3, 1e-4].iter().any(|last| (shortfall - last).abs() < 1e-6)
        || MARKS.iter().any(|&mark| is_near(size, mark))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn kept(values: &[f64], unit: f64) -> usize {
        let values = || values.iter().map(|value| value * unit);
        let placeholders = Placeholders::among(values(), unit, Dimension::Speed);
        values().filter(|&value| !placeholders.holds(value)).count()
    }

    #[test]
    fn a_placeholder_stands_apart_from_its_record() {
        for mark in [-999.0, 9999.0, 99.9, 9.99, -9.99, -32_768.0, 9.969_21e36, -888.0, -9.0] {
            assert_eq!(kept(&[0.99, mark, 2.5, 0.0, mark], 0.3048), 3, "{mark}");
        }
        assert_eq!(kept(&[870.0, 999.0, 99.0, 1200.0], 0.028), 4);
        assert_eq!(kept(&[1.2, -1.0, -0.4, -99.0], 1.0), 3);
        assert_eq!(kept(&[120.0, -99.0, -104.0], 0.01), 3);
    }

    #[test]
    fn minus_one_is_an_ebb_in_a_tide_and_a_mark_in_a_river() {
        assert_eq!(kept(&[1.0, -1.0, 2.0, -2.0], 1.0), 4);
        assert_eq!(kept(&[0.1, 0.2, 0.3, 0.4, -1.0, 0.5, 0.6, 0.7, 0.8, -2.0], 1.0), 8);
    }
}
