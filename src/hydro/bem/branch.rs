//! Which root an element takes, where it has several: always that of the smallest inflow angle,
//! where the flow is furthest from stall.
//!
//! At a fixed Reynolds number the balance gives λr outright for any φ. One table of that function
//! brackets the first root at every speed, so no answer depends on the answers before it.

use super::Stream;
use super::annulus::{Annulus, Residual};
use super::inflow::{self, Inflow, Step};
use super::search::{Root, Search};
use std::f64::consts::LN_2;
use std::sync::OnceLock;

/// The steps from table to table in the logarithm: of the Reynolds number, for a polar that changes
/// with it, and of the speed-up in a duct.
const REYNOLDS_STEP: f64 = 0.5 * LN_2;
const SPEED_UP_STEP: f64 = 0.1;

/// The residual at the element's inflow angles, for one Reynolds number and one speed-up.
#[derive(Debug)]
struct Table {
    /// Those two, in steps.
    place: [i32; 2],
    nodes: Vec<Node>,
    /// For each node, the least λr that has a root at or before it.
    least_so_far: Vec<f64>,
    next: OnceLock<Box<Table>>,
}

#[derive(Clone, Copy, Debug)]
struct Node {
    residual: Residual,
    /// The greatest λr that has a root after this node.
    most_to_come: f64,
}

/// An element with its tables, each made when first needed.
#[derive(Debug)]
pub(crate) struct Branches {
    pub(super) annulus: Annulus,
    /// At least two.
    inflows: Vec<Inflow>,
    first: OnceLock<Box<Table>>,
}

impl Branches {
    pub(crate) fn new(annulus: Annulus) -> Self {
        let mut inflows = Vec::with_capacity(inflow::MOST_ANGLES);
        inflow::angles(annulus.twist, 0.0)
            .for_each(|(phi, sin, cos)| inflows.push(annulus.inflow_at(phi, sin, cos)));
        Self { annulus, inflows, first: OnceLock::new() }
    }

    pub(crate) fn solve(&self, stream: Stream) -> Root {
        self.search(stream).solve()
    }

    /// Brackets the first root.
    #[inline]
    pub(super) fn search(&self, stream: Stream) -> Search<'_> {
        let only = self.first.get().filter(|_| self.is_exact());
        let Table { nodes, least_so_far, .. } =
            only.map_or_else(|| self.table(&stream), Box::as_ref);
        let mut i = count_down_to(least_so_far, stream.speed_ratio).clamp(1, nodes.len() - 1);
        let tabulated = |i: usize| (self.inflows[i].phi, nodes[i].residual.at(stream.speed_ratio));
        let mut ends = [tabulated(i - 1), tabulated(i)];
        let is_tabulated = self.is_exact() && stream.load_factor == 1.0;
        if !is_tabulated || ends[0].1 > 0.0 || ends[1].1 < 0.0 {
            (i, ends) = self.step_near(i, nodes.len(), &stream);
        }
        let has_rival = nodes[i].most_to_come > stream.speed_ratio;
        Search::new(&self.annulus, stream, Step::of(&self.inflows[i - 1..]), ends, has_rival)
    }

    /// Whether one table holds for every stream.
    #[inline]
    fn is_exact(&self) -> bool {
        !self.annulus.varies && self.annulus.gap.is_none()
    }

    /// A table's flow is only near the element's, so the root may lie some steps from its `i`th.
    /// Gives the step among the first `count`, and φ and the residual at its ends.
    fn step_near(&self, mut i: usize, count: usize, stream: &Stream) -> (usize, [(f64, f64); 2]) {
        let at = |i: usize| {
            let balance = self.annulus.balance(self.inflows[i], stream);
            (balance.phi, balance.residual().at(stream.speed_ratio))
        };
        let (mut low, mut high) = (at(i - 1), at(i));
        while low.1 > 0.0 && i > 1 {
            i -= 1;
            (low, high) = (at(i - 1), low);
        }
        while high.1 < 0.0 && i + 1 < count {
            i += 1;
            (low, high) = (high, at(i));
        }
        (i, [low, high])
    }

    fn table(&self, stream: &Stream) -> &Table {
        let annulus = &self.annulus;
        let is_ducted = annulus.gap.is_some();
        let place = [
            (annulus.log_reynolds(stream.reynolds_range(annulus.scale).1) / REYNOLDS_STEP) as i32,
            if is_ducted { (stream.speed_up.ln() / SPEED_UP_STEP).round() as i32 } else { 0 },
        ];
        let mut slot = &self.first;
        loop {
            let table = slot.get_or_init(|| {
                let stepped = (f64::from(place[1]) * SPEED_UP_STEP).exp();
                Box::new(self.tabulate(place, if is_ducted { stepped } else { stream.speed_up }))
            });
            if table.place == place {
                return table;
            }
            slot = &table.next;
        }
    }

    fn tabulate(&self, place: [i32; 2], speed_up: f64) -> Table {
        let (count, log_reynolds) = (self.inflows.len(), f64::from(place[0]) * REYNOLDS_STEP);
        let (mut nodes, mut least_so_far) = (Vec::with_capacity(count), Vec::with_capacity(count));
        let mut least = f64::INFINITY;
        for &inflow in &self.inflows {
            let residual = self.annulus.balance_at(inflow, log_reynolds, speed_up, 1.0).residual();
            least = least.min(residual.zero());
            nodes.push(Node { residual, most_to_come: f64::NEG_INFINITY });
            least_so_far.push(least);
            // Even a rotor at rest in the greatest yaw has had its root by now.
            if least < -2.0 && nodes.len() > 1 {
                break;
            }
        }
        for i in (1..nodes.len()).rev().filter(|&i| least_so_far[i] >= 0.0) {
            nodes[i - 1].most_to_come = nodes[i].most_to_come.max(nodes[i].residual.zero());
        }
        Table { place, nodes, least_so_far, next: OnceLock::new() }
    }
}

/// How many of `falling` are at least `limit`. This is faster than bisection, because the processor
/// predicts its branches from the last operating point.
#[inline]
fn count_down_to(falling: &[f64], limit: f64) -> usize {
    let mut count = 0;
    for stride in [16, 4, 1] {
        while falling.get(count + stride - 1).is_some_and(|&value| value >= limit) {
            count += stride;
        }
    }
    count
}
