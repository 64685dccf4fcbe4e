//! What trails behind: the tube of vortices from the disc's rim, and beside it the sinks by which
//! the wake of the wall's layer closes.

use super::ring::panel;
use super::{DuctOutline, Point, Wall};

/// The tube's length, in exit radii or chords, and the ratio of its neighbouring panels.
const LENGTH: f64 = 30.0;
const GROWTH: f64 = 1.45;
/// The speed on the tube is read from ψ this far to either side.
const PROBE: f64 = 0.002;
/// The layer's wake has done half of its shrinking after this many of its own thicknesses. The
/// value is fitted to RANS. Changing it from 2 to 5 lowers the speed-up of a widely separated duct
/// by 6%.
const CLOSING: f64 = 3.0;

#[derive(Clone)]
pub(super) struct Wake {
    ct: f64,
    nodes: Vec<Point>,
    /// The mean of the speeds on the tube's two sides, at each node.
    speeds: Vec<f64>,
    /// The wall's radius at each node up to the one abreast of the trailing edge.
    room: Vec<f64>,
    edge: Point,
    /// The panels of the layer's wake, with their sources for a unit of defect at the edge.
    sinks: Vec<([Point; 2], f64)>,
}

impl Wake {
    /// A tube that follows the wall, and then runs straight on.
    pub(super) fn new(wall: &Wall, shape: &DuctOutline) -> Self {
        let edge = wall.nodes[0];
        let mut step = (wall.nodes[1] - edge).norm();
        let throat = wall.nodes.iter().map(|node| node.y).fold(f64::MAX, f64::min);
        let mut along = vec![Point::new(0.0, throat)];
        along.extend(wall.behind_rotor().into_iter().filter(|node| node.x > 0.1 * step));
        let room = along.iter().map(|node| node.y).collect();
        let mut z = along[along.len() - 1].x;
        while z < LENGTH * edge.y.max(shape.chord) {
            z += step;
            step *= GROWTH;
            along.push(Point::new(z, edge.y));
        }
        let gap = throat * throat - shape.disc * shape.disc;
        let nodes: Vec<_> =
            along.iter().map(|p| Point::new(p.x, (p.y * p.y - gap).sqrt())).collect();
        Self { ct: 0.0, speeds: vec![1.0; nodes.len()], nodes, room, edge, sinks: Vec::new() }
    }

    pub(super) fn load(&mut self, ct: f64) {
        let [old, new] = [self.ct, ct].map(|ct| (1.0 + (1.0 - ct).sqrt()) / 2.0);
        self.speeds.iter_mut().for_each(|speed| *speed *= new / old);
        self.ct = ct;
    }

    /// The pressure is the same on both sides, and the total pressure differs by Ct.
    fn vorticity(&self, node: usize) -> f64 {
        -self.ct / (2.0 * self.speeds[node])
    }

    pub(super) fn tube_psi(&self, at: Point) -> f64 {
        let of_panel = |(i, ends): (usize, &[Point])| {
            let [first, second] = panel([ends[0], ends[1]], at, None).vortex;
            first * self.vorticity(i) + second * self.vorticity(i + 1)
        };
        if self.ct == 0.0 { 0.0 } else { self.nodes.windows(2).enumerate().map(of_panel).sum() }
    }

    /// Lays out the wake of a layer that leaves the edge with a displacement `thickness`. The share
    /// `lasting` of its mass defect remains far downstream.
    pub(super) fn shed(&mut self, thickness: f64, lasting: f64) {
        let tube = &self.nodes[self.room.len() - 1..];
        let between = self.edge.y.powi(2) - tube[0].y.powi(2);
        let beside = |node: Point| {
            Point::new(node.x - tube[0].x + self.edge.x, (node.y * node.y + between).sqrt())
        };
        let half = CLOSING * thickness.max(1e-6);
        let left = |at: Point| (1.0 - lasting.min(1.0)) * half / (half + at.x - self.edge.x);
        let panels = tube.windows(2).map(|pair| [beside(pair[0]), beside(pair[1])]);
        let near = panels.filter(|ends| left(ends[0]) > 0.02);
        self.sinks = near.map(|ends| (ends, left(ends[1]) - left(ends[0]))).collect();
    }

    /// For a unit of defect at the edge.
    pub(super) fn shed_psi(&self, at: Point, is_on_wall: bool) -> f64 {
        let cut = is_on_wall.then(Point::x);
        self.sinks.iter().map(|&(ends, source)| source * panel(ends, at, cut).source).sum()
    }

    /// The tube, a step nearer to the streamline through the rim in the flow `psi`.
    pub(super) fn moved(&self, psi: impl Fn(Point) -> f64) -> Self {
        let mut next = self.clone();
        // Toward its cut-off end the tube keeps the radius and the speed that it has reached.
        let free = self.nodes.len() - 3;
        let least_speed = (self.ct.sqrt() / 2.0).max(0.2);
        let mut rim = 0.0;
        for (i, node) in self.nodes[..free].iter().enumerate() {
            let [inside, outside] = [-PROBE, PROBE].map(|dr| psi(node + Point::new(0.0, dr)));
            let axial = ((outside - inside) / (2.0 * PROBE * node.y)).max(least_speed / 2.0);
            let along = (self.nodes[i + 1] - self.nodes[i.saturating_sub(1)]).normalize();
            next.speeds[i] = (axial / along.x.max(0.5)).max(least_speed);
            let here = (inside + outside) / 2.0;
            if i == 0 {
                rim = here;
            }
            let step = ((rim - here) / (node.y * axial)).clamp(-0.2 * node.y, 0.2 * node.y);
            let room = self.room.get(i).map_or(f64::MAX, |wall| wall - 1.5 * PROBE);
            next.nodes[i].y = (node.y + step).min(room);
        }
        for i in free..self.nodes.len() {
            (next.nodes[i].y, next.speeds[i]) = (next.nodes[i - 1].y, next.speeds[i - 1]);
        }
        next
    }
}
