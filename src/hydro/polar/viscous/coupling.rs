//! Solves one Newton step of the layer and the outer flow together.
//!
//! A station's equations reach only its upstream neighbour, but its speed depends on the mass
//! defect m = u·δ* everywhere, and most of all at the station and its two neighbours. With those
//! three alone, one sweep downstream and one back solve the step (Veldman's interaction law). What
//! the rest of the flow adds to each speed, w, is then found by iteration, in about eight sweeps.
//!
//! The step only steers Newton's method, so single precision and a loose tolerance serve.

use std::ops::Range;

use wide::f32x4;

use super::equations::{self, Residuals};
use super::gmres;
use super::layer::Layer;
use super::local::Local;
use super::potential::OuterFlow;
use super::station::Change;

/// How a station's change follows from its neighbours'. Here a change has δm in place of δ ln δ*.
#[derive(Clone, Copy)]
struct Link {
    node: usize,
    /// For a unit of each part of the upstream station's change, were δm here zero.
    by_upstream: [f32x4; 4],
    /// For unit w.
    by_outer: f32x4,
    /// For unit δm at the next station.
    by_downstream: f32x4,
    /// What cancels the residuals.
    own: f32x4,
}

/// The layer's linearised equations, in the order of the flow.
struct Sweeps<'a> {
    layer: &'a Layer,
    sides: [Range<usize>; 3],
    links: Vec<Link>,
    /// What the change at each side's end does to the wake's first station.
    join: [[f32x4; 4]; 2],
    /// For each station: δ ln δ* for unit δm, and for unit δu.
    displacements: Vec<[f64; 2]>,
    changes: Vec<f32x4>,
    defects: Vec<f32>,
}

/// Newton's step for the equations of a march, in the order of the flow. It may leave the share
/// `tolerance` of the speeds' mismatch.
pub(super) fn step(
    flow: &OuterFlow,
    layer: &Layer,
    equations: &[Residuals],
    alpha: f64,
    tolerance: f32,
) -> Vec<Change> {
    let mut sweeps = Sweeps::new(flow, layer, equations);
    let defects: Vec<f32> = layer.defects(flow).map(|defect| defect as f32).collect();
    let mut mismatch = vec![0.0; defects.len()];
    flow.response.apply(&defects, &mut mismatch);
    for (node, (induced, free)) in mismatch.iter_mut().zip(&flow.velocities(alpha)).enumerate() {
        *induced = layer.mismatch(node, free + f64::from(*induced)) as f32;
    }
    mismatch.resize(mismatch.len().next_multiple_of(gmres::LANES), 0.0);
    let mut target = vec![0.0; mismatch.len()];
    sweeps.run(&target, 1.0);
    sweeps.excess(flow, &mut target);
    target.iter_mut().zip(&mismatch).for_each(|(excess, mismatch)| *excess = mismatch - *excess);
    let product = |outer: &[f32], excess: &mut [f32]| {
        sweeps.run(outer, 0.0);
        sweeps.excess(flow, excess);
    };
    let outer = gmres::solve(product, &target, tolerance);
    sweeps.run(&outer, 1.0);
    let change = |(change, by): (&f32x4, &[f64; 2])| {
        let [disturbance, momentum, defect, speed] = change.to_array().map(f64::from);
        [disturbance, momentum, by[0] * defect + by[1] * speed, speed]
    };
    sweeps.changes.iter().zip(&sweeps.displacements).map(change).collect()
}

impl<'a> Sweeps<'a> {
    fn new(flow: &OuterFlow, layer: &'a Layer, equations: &[Residuals]) -> Self {
        let (count, divide, surface) = (equations.len(), layer.divide, flow.surface);
        let sides = [0..divide, divide..surface, surface..count];
        let displacements: Vec<_> = (0..count)
            .map(|place| layer.node(place))
            .map(|node| layer.stations[node].displacement_slopes(flow.dead_water[node]))
            .collect();
        let mut links: Vec<Link> = Vec::with_capacity(count);
        for side in &sides {
            for place in side.clone() {
                let node = layer.node(place);
                let is_first = place == side.start;
                // Each side's first station sees the other's speed, which is then simply its w.
                let law = |other: usize| {
                    let is_tied = side.contains(&other) && !(is_first && place < surface);
                    if is_tied { flow.response.on(node)[layer.node(other)] } else { 0.0 }
                };
                let [behind, own, ahead] = [law(place.wrapping_sub(1)), law(place), law(place + 1)];
                let (moved, by) = match links.last() {
                    Some(link) if !is_first => (link.by_downstream, displacements[place - 1]),
                    _ => (f32x4::ZERO, [1.0, 0.0]),
                };
                let slopes = equations[place].map(|equation| {
                    let [a, b, c, d] = equation.slopes.upstream.to_array().map(f64::from);
                    [a, b, c * by[0], c * by[1] + d]
                });
                let moved = moved.to_array().map(f64::from);
                let feedback = slopes.map(|s| (0..4).map(|i| s[i] * moved[i]).sum());
                let local = Local::new(
                    &layer.stations[node],
                    flow.dead_water[node],
                    &equations[place],
                    own + behind * moved[2],
                    feedback,
                );
                let gain = |drive: [f64; 3], w: f64| {
                    let ([disturbance, momentum, _, speed], defect) = local.respond(drive, w);
                    f32x4::from([disturbance as f32, momentum as f32, defect as f32, speed as f32])
                };
                let by_part = |i: usize, w| gain([slopes[0][i], slopes[1][i], slopes[2][i]], w);
                let by_outer = gain([0.0; 3], 1.0);
                links.push(Link {
                    node,
                    by_upstream: [
                        by_part(0, 0.0),
                        by_part(1, 0.0),
                        by_part(2, behind),
                        by_part(3, 0.0),
                    ],
                    by_outer,
                    by_downstream: by_outer * ahead as f32,
                    own: gain(equations[place].map(|equation| equation.value), 0.0),
                });
            }
        }
        let (_, weights) = equations::join([&layer.stations[0], &layer.stations[surface - 1]], 0.0);
        let join = [0, 1].map(|side| {
            let by = displacements[sides[side].end - 1];
            let part = |i: usize| {
                let [a, b, c] = weights[side];
                f32x4::from([a[i], b[i], c[i], 0.0])
            };
            [part(0), part(1), part(2) * by[0] as f32, part(2) * by[1] as f32]
        });
        let (changes, defects) = (vec![f32x4::ZERO; count], vec![0.0; count]);
        Self { layer, sides, links, join, displacements, changes, defects }
    }

    /// Finds the changes for w at each node, and for `share` of the residuals.
    fn run(&mut self, outer: &[f32], share: f32) {
        let divide = self.layer.divide;
        for (index, side) in self.sides.iter().enumerate() {
            let mut change = match index {
                0 => [0.0, 0.0, 0.0, outer[divide]].into(),
                1 => [0.0, 0.0, 0.0, outer[divide - 1]].into(),
                _ => {
                    times(&self.join[0], self.changes[divide - 1])
                        + times(&self.join[1], self.changes[side.start - 1])
                }
            };
            let (links, changes) = (&self.links[side.clone()], &mut self.changes[side.clone()]);
            for (link, kept) in links.iter().zip(changes.iter_mut()) {
                let driven = link.own * share + link.by_outer * outer[link.node];
                change = times(&link.by_upstream, change) + driven;
                *kept = change;
            }
            let (mut defect, sign) = (0.0, self.layer.sign(links[0].node) as f32);
            for (link, change) in links.iter().zip(changes).rev() {
                *change += link.by_downstream * defect;
                defect = change.as_array_ref()[2];
                self.defects[link.node] = sign * defect;
            }
        }
    }

    /// By how much more the last run changes each node's speed than it changes the outer flow's.
    fn excess(&self, flow: &OuterFlow, excess: &mut [f32]) {
        flow.response.apply(&self.defects, &mut excess[..self.defects.len()]);
        for (link, change) in self.links.iter().zip(&self.changes) {
            let induced = self.layer.sign(link.node) as f32 * excess[link.node];
            excess[link.node] = change.as_array_ref()[3] - induced;
        }
    }
}

#[inline(always)]
fn times(columns: &[f32x4; 4], vector: f32x4) -> f32x4 {
    let [a, b, c, d] = vector.to_array();
    (columns[0] * a + columns[1] * b) + (columns[2] * c + columns[3] * d)
}
