//! Numerical tools: interpolation, roots, extremes and integrals.
//!
//! Each ends after a bounded number of steps and keeps no state, so equal inputs give equal bits.
//! None knows about units, and none looks outside the interval that it is given.

mod banded;
mod maximum;
mod minimum;
mod pchip;
mod quadrature;
mod root;

pub(crate) use banded::Banded;
pub(crate) use maximum::maximum;
pub(crate) use minimum::constrained_minimum;
pub(crate) use pchip::Pchip;
pub(crate) use quadrature::{gauss_nodes, integrate, integrate_pieces};
pub(crate) use root::{root, root_between};

/// `count` evenly spaced values, the first exactly `low` and the last exactly `high`.
pub(crate) fn evenly(low: f64, high: f64, count: usize) -> impl Iterator<Item = f64> + Clone {
    let steps = count.saturating_sub(1).max(1) as f64;
    (0..count).map(move |i| lerp(low, high, i as f64 / steps))
}

/// The least and the greatest of `values`. Of none, the first is the greater.
pub(crate) fn extent(values: impl IntoIterator<Item = f64>) -> [f64; 2] {
    let widened = |[low, high]: [f64; 2], value: f64| [low.min(value), high.max(value)];
    values.into_iter().fold([f64::MAX, f64::MIN], widened)
}

/// Sorts into rising order of a number, and keeps the order of equals. Unlike `sort_by`, it shares
/// one compiled sort among all its callers.
pub(crate) fn sort_rising<T>(items: &mut [T], number: impl Fn(&T) -> f64) {
    // Negative numbers have their other bits flipped, which gives the order of `f64::total_cmp`.
    let rank = |bits: i64| if bits < 0 { bits ^ i64::MAX } else { bits };
    items.sort_by_cached_key(|item| rank(number(item).to_bits() as i64));
}

/// The value a `share` of the way from `from` to `to`, exact at both ends.
pub(crate) fn lerp(from: f64, to: f64, share: f64) -> f64 {
    from * (1.0 - share) + to * share
}

/// The cubic that rises from 0 to 1 as `share` does, and is level at both ends.
pub(crate) fn smoothstep(share: f64) -> f64 {
    share * share * (3.0 - 2.0 * share)
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_sort_passes_through_zero_and_keeps_the_order_of_equals() {
        let mut items = [(2.0, 'e'), (-1.0, 'b'), (0.0, 'd'), (-1.0, 'c'), (-3.0, 'a')];
        super::sort_rising(&mut items, |item| item.0);
        assert_eq!(items.map(|item| item.1), ['a', 'b', 'c', 'd', 'e']);
    }
}
