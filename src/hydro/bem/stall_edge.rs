//! Where a stalled region ends between two elements. Without it a curve would climb in stairs, one
//! for each element that the edge passes.

use super::blade::Loaded;

/// The least jump in the inflow angle, in radians, that counts as an edge.
const LEAST_JUMP: f64 = 0.02;
/// Halvings of the gap between the two elements that find it.
const HALVINGS: usize = 5;
/// An element between two others has its inflow angle within this of theirs, in radians.
const MARGIN: f64 = 0.06;

/// The radius at which the flow jumps between element `i` and the next, and the step in the forces.
/// `solve` gives an element at a radius, whose inflow angle lies between two others.
#[inline]
pub(super) fn after(
    loaded: &[Loaded],
    i: usize,
    solve: impl Fn(f64, [f64; 2]) -> Option<Loaded>,
) -> Option<(f64, [f64; 2])> {
    let phi = |own: &Loaded| own.root.balance.phi;
    let gap = |a: &Loaded, b: &Loaded| (phi(a) - phi(b)).abs();
    let [before, inner, outer, after] = loaded.get(i.checked_sub(1)?..i + 3)? else {
        return None;
    };
    // Only a step that stands out from those beside it is worth the search.
    let beside = || gap(before, inner).max(gap(outer, after));
    if inner.root.has_rival == outer.root.has_rival || gap(inner, outer) < beside() + LEAST_JUMP {
        return None;
    }
    let (mut inner, mut outer) = (*inner, *outer);
    for _ in 0..HALVINGS {
        let (low, high) = (phi(&inner).min(phi(&outer)), phi(&inner).max(phi(&outer)));
        if high - low < LEAST_JUMP {
            return None;
        }
        let Some(middle) = solve(0.5 * (inner.r + outer.r), [low - MARGIN, high + MARGIN]) else {
            break;
        };
        if gap(&inner, &middle) > gap(&middle, &outer) {
            outer = middle;
        } else {
            inner = middle;
        }
    }
    Some((0.5 * (inner.r + outer.r), [0, 1].map(|axis| outer.forces[axis] - inner.forces[axis])))
}
