//! Symmetric, positive definite systems whose entries lie near the diagonal.

/// The lower band of such a matrix.
#[derive(Clone)]
pub(crate) struct Banded {
    /// `rows[i][k]` is the entry in row i, k places left of the diagonal.
    rows: Vec<Vec<f64>>,
}

impl Banded {
    /// Zeros, with room for `width` entries left of the diagonal.
    pub(crate) fn new(size: usize, width: usize) -> Self {
        Self { rows: (0..size).map(|i| vec![0.0; width.min(i) + 1]).collect() }
    }

    /// Adds `weight · v vᵀ`, for a vector v that is given by its entries that are not zero.
    pub(crate) fn add_square(&mut self, weight: f64, entries: &[(usize, f64)]) {
        for &(i, a) in entries {
            for &(j, b) in entries.iter().filter(|entry| entry.0 <= i) {
                self.rows[i][i - j] += weight * a * b;
            }
        }
    }

    /// Solves by Cholesky's method. `None` if the matrix is not positive definite.
    pub(crate) fn solve(mut self, mut right: Vec<f64>) -> Option<Vec<f64>> {
        for i in 0..self.rows.len() {
            let (above, rest) = self.rows.split_at_mut(i);
            let row = &mut rest[0];
            for k in (1..row.len()).rev() {
                let other = &above[i - k];
                let known: f64 = row[k + 1..].iter().zip(&other[1..]).map(|(a, b)| a * b).sum();
                row[k] = (row[k] - known) / other[0];
                right[i] -= row[k] * right[i - k];
            }
            let square = row[0] - row[1..].iter().map(|a| a * a).sum::<f64>();
            row[0] = (square > 0.0).then(|| square.sqrt())?;
            right[i] /= row[0];
        }
        for (i, row) in self.rows.iter().enumerate().rev() {
            right[i] /= row[0];
            (1..row.len()).for_each(|k| right[i - k] -= row[k] * right[i]);
        }
        Some(right)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_string_between_two_held_ends_is_straight() {
        let mut matrix = Banded::new(5, 2);
        (0..4).for_each(|i| matrix.add_square(1.0, &[(i, 1.0), (i + 1, -1.0)]));
        (0..3).for_each(|i| matrix.add_square(7.0, &[(i, 1.0), (i + 1, -2.0), (i + 2, 1.0)]));
        [0, 4].into_iter().for_each(|end| matrix.add_square(1e9, &[(end, 1.0)]));
        let solved = matrix.solve(vec![0.0, 0.0, 0.0, 0.0, 8e9]).unwrap();
        assert!((0..5).all(|i| (solved[i] - 2.0 * i as f64).abs() < 1e-6), "{solved:?}");
    }
}
