//! Solves a linear system from its products alone, by the generalised minimal residual method
//! (Saad and Schultz 1986).

use wide::f32x8;

/// Vectors must be padded with zeros to a multiple of this.
pub(super) const LANES: usize = 8;

const MOST_PRODUCTS: usize = 40;

/// An x for which `product` leaves no more than `share` of `target` unmet, or the best found.
pub(super) fn solve(
    mut product: impl FnMut(&[f32], &mut [f32]),
    target: &[f32],
    share: f32,
) -> Vec<f32> {
    let count = target.len();
    let mut basis = Vec::with_capacity((MOST_PRODUCTS + 1) * count);
    let mut next = target.to_vec();
    let mut length = dot(&next, &next).sqrt();
    let enough = share * length;
    // Arnoldi's matrix, made triangular by rotations, and the target turned with it.
    let mut columns = [[0.0; MOST_PRODUCTS]; MOST_PRODUCTS];
    let mut rotations = Vec::with_capacity(MOST_PRODUCTS);
    let (mut weights, mut unmet) = (Vec::with_capacity(MOST_PRODUCTS), length);
    for (k, column) in columns.iter_mut().enumerate() {
        if unmet.abs() <= enough {
            break;
        }
        basis.resize((k + 1) * count, 0.0);
        add(&mut basis[k * count..], length.recip(), &next);
        product(&basis[k * count..], &mut next);
        for (part, known) in column.iter_mut().zip(basis.chunks(count)) {
            *part = dot(known, &next);
            add(&mut next, -*part, known);
        }
        length = dot(&next, &next).sqrt();
        for (i, &(cos, sin)) in rotations.iter().enumerate() {
            let (a, b) = (column[i], column[i + 1]);
            (column[i], column[i + 1]) = (cos * a + sin * b, cos * b - sin * a);
        }
        let pivot = (column[k] * column[k] + length * length).sqrt();
        let (cos, sin) = (column[k] / pivot, length / pivot);
        column[k] = pivot;
        rotations.push((cos, sin));
        weights.push(cos * unmet);
        unmet *= -sin;
    }
    let mut solution = vec![0.0; count];
    for (k, known) in basis.chunks(count).enumerate().rev() {
        let weight = weights[k] / columns[k][k];
        weights[..k].iter_mut().zip(columns[k]).for_each(|(other, part)| *other -= weight * part);
        add(&mut solution, weight, known);
    }
    solution
}

fn dot(a: &[f32], b: &[f32]) -> f32 {
    let pairs = a.as_chunks::<LANES>().0.iter().zip(b.as_chunks::<LANES>().0);
    pairs.fold(f32x8::ZERO, |sum, (&a, &b)| sum + f32x8::from(a) * f32x8::from(b)).reduce_add()
}

fn add(sum: &mut [f32], factor: f32, vector: &[f32]) {
    let pairs = sum.as_chunks_mut::<LANES>().0.iter_mut().zip(vector.as_chunks::<LANES>().0);
    for (sum, &part) in pairs {
        *sum = (f32x8::from(*sum) + f32x8::from(part) * factor).to_array();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_unsymmetric_system_is_solved() {
        let product = |x: &[f32], y: &mut [f32]| {
            (0..16).for_each(|i| y[i] = (2.0 + i as f32) * x[i] - 1.5 * x[(i + 5) % 16]);
        };
        let (exact, mut target) = (Vec::from_iter((0..16).map(|i| (i as f32).sin())), [0.0; 16]);
        product(&exact, &mut target);
        let found = solve(product, &target, 1e-6);
        assert!(found.iter().zip(exact).all(|(a, b)| (a - b).abs() < 1e-4), "{found:?}");
        assert_eq!(solve(product, &[0.0; 16], 1e-6), [0.0; 16]);
    }
}
