//! The outer flow: linear-vorticity panels on the section, and sources on section and wake that
//! stand for the boundary layer's displacement (Drela 1989).
//!
//! Nodes run anticlockwise round the section and then down the wake. Velocities and mass defects
//! are signed in that direction, so nothing here depends on where the stagnation point lies.

use std::f64::consts::TAU;

use nalgebra::{DMatrix, DVector};

use super::outline::{Vector, nose, trailing_direction, unit};
use super::panel::{Influence, Panel};
use super::response::Response;

/// A trailing edge thinner than this, in chords, is sharp.
const SHARP_GAP: f64 = 1e-4;

/// The wake is followed for one chord, each panel longer than the last by a fixed factor.
const WAKE_LENGTH: f64 = 1.0;
const WAKE_GROWTH: f64 = 1.25;

/// The dead water behind a blunt edge closes within this many of its widths.
const DEAD_WATER_LENGTH: f64 = 2.5;

/// A section in potential flow.
pub(super) struct Body {
    pub nodes: Vec<Vector>,
    panels: Vec<Panel>,
    /// Closes a blunt trailing edge, and lets the flow leave it along the bisector.
    base: Option<Panel>,
    /// Surface velocities that cancel a given stream function at the nodes.
    cancel: DMatrix<f64>,
    /// Surface velocities in a unit stream along x, and along y.
    free: DMatrix<f64>,
    /// Surface velocities for a unit mass defect at each node of the section.
    response: DMatrix<f64>,
}

/// A section with one wake: all that the boundary layer needs to know of the outer flow.
pub(super) struct OuterFlow {
    /// The section's nodes, then the wake's.
    pub nodes: Vec<Vector>,
    /// How many of them are the section's.
    pub surface: usize,
    /// The foremost node.
    pub nose: usize,
    /// The length of the panel after each node.
    pub lengths: Vec<f64>,
    /// The width of the dead water at each node.
    pub dead_water: Vec<f64>,
    /// Velocities in a unit stream along x, and along y.
    free: DMatrix<f64>,
    pub response: Response,
}

impl Body {
    /// `None` if the nodes enclose nothing.
    pub fn new(nodes: Vec<Vector>) -> Option<Self> {
        let count = nodes.len();
        let mut body = Self {
            panels: Panel::chain(&nodes),
            base: ((nodes[0] - nodes[count - 1]).norm() >= SHARP_GAP)
                .then(|| Panel::new(nodes[count - 1], nodes[0])),
            nodes,
            cancel: DMatrix::zeros(0, 0),
            free: DMatrix::zeros(0, 0),
            response: DMatrix::zeros(0, 0),
        };
        // The stream function is one unknown constant at all nodes; the last row is Kutta's.
        let mut system = DMatrix::zeros(count + 1, count + 1);
        let mut sources = DMatrix::zeros(count, count);
        let mut streams = DMatrix::zeros(count, 2);
        for (i, &node) in body.nodes.iter().enumerate() {
            let (vortex, source) = if i < body.distinct_nodes() {
                system[(i, count)] = -1.0;
                streams.row_mut(i).copy_from_slice(&[node.im, -node.re]);
                body.by_node(|panel| panel.stream(node))
            } else {
                // A sharp edge's second node adds nothing new. In its place, the fluid just inside
                // the edge is held at rest.
                let along = trailing_direction(&body.nodes);
                let depth = 0.1 * body.panels[0].length.min(body.panels[count - 2].length);
                streams.row_mut(i).copy_from_slice(&[along.re, along.im]);
                body.velocity_by_node(0.5 * (body.nodes[0] + node) - along * depth, along)
            };
            system.view_mut((i, 0), (1, count)).copy_from_slice(&vortex);
            sources.row_mut(i).copy_from_slice(&source);
        }
        system[(count, 0)] = 1.0;
        system[(count, count - 1)] = 1.0;
        body.cancel = -system.try_inverse()?.view((0, 0), (count, count));
        body.free = &body.cancel * streams;
        body.response = &body.cancel * sources;
        body.response.iter().all(|x| x.is_finite()).then_some(body)
    }

    fn distinct_nodes(&self) -> usize {
        self.nodes.len() - usize::from(self.base.is_none())
    }

    /// Sums an effect of the panels into that of a unit velocity, and of a unit mass defect, at
    /// each node.
    fn by_node(&self, effect: impl Fn(&Panel) -> Influence<f64>) -> (Vec<f64>, Vec<f64>) {
        let count = self.nodes.len();
        let (mut vortex, mut source) = (vec![0.0; count], vec![0.0; count]);
        for (j, panel) in self.panels.iter().enumerate() {
            let influence = effect(panel);
            vortex[j] += influence.vortex[0];
            vortex[j + 1] += influence.vortex[1];
            source[j] -= influence.source / panel.length;
            source[j + 1] += influence.source / panel.length;
        }
        if let Some(base) = &self.base {
            let leaving = trailing_direction(&self.nodes) / base.direction;
            let Influence { vortex: [start, end], source } = effect(base);
            let total = leaving.re * (start + end) - leaving.im * source;
            vortex[0] -= 0.5 * total;
            vortex[count - 1] += 0.5 * total;
        }
        (vortex, source)
    }

    /// [`Self::by_node`] for the velocity at `point` along `direction`.
    fn velocity_by_node(&self, point: Vector, direction: Vector) -> (Vec<f64>, Vec<f64>) {
        self.by_node(|panel| {
            let Influence { vortex, source } = panel.velocity(point);
            Influence {
                vortex: vortex.map(|velocity| dot(velocity, direction)),
                source: dot(source, direction),
            }
        })
    }

    /// The streamline that leaves the trailing edge at an angle of attack, in growing steps.
    fn wake_nodes(&self, alpha: f64) -> Vec<Vector> {
        let stream = Vector::cis(alpha);
        let surface = &self.free * DVector::from_column_slice(&[stream.re, stream.im]);
        let last = self.panels.len() - 1;
        let mut step = 0.5 * (self.panels[0].length + self.panels[last].length);
        let mut point = 0.5 * (self.nodes[0] + self.nodes[last + 1]);
        let mut direction = trailing_direction(&self.nodes);
        let (mut nodes, mut length) = (vec![point], 0.0);
        while length < WAKE_LENGTH {
            point += direction * step;
            length += step;
            nodes.push(point);
            step *= WAKE_GROWTH;
            let ahead = point + direction * (0.5 * step);
            let [u, v] = [Vector::ONE, Vector::I].map(|axis| {
                let (vortex, _) = self.velocity_by_node(ahead, axis);
                surface.dot(&DVector::from(vortex))
            });
            direction = unit(stream + Vector::new(u, v));
        }
        nodes
    }

    /// The width of the dead water at a distance behind the edge: a cubic that continues the
    /// section's sides and closes smoothly.
    fn dead_water(&self, distance: f64) -> f64 {
        let Some(base) = &self.base else { return 0.0 };
        let along = trailing_direction(&self.nodes);
        let width = (base.direction / along).im.abs() * base.length;
        let side = self.panels[self.panels.len() - 1].direction / along;
        let closing = (2.0 * DEAD_WATER_LENGTH * side.im / side.re).clamp(-3.0, 3.0);
        let s = (distance / (DEAD_WATER_LENGTH * width)).min(1.0);
        width * (1.0 + (2.0 - closing) * s) * (1.0 - s).powi(2)
    }

    /// Adds the wake of an angle of attack, in radians.
    pub fn with_wake(&self, alpha: f64) -> OuterFlow {
        let wake = self.wake_nodes(alpha);
        let panels = Panel::chain(&wake);
        let (surface, count) = (self.nodes.len(), self.nodes.len() + wake.len());

        // The wake's sources are left out of a sharp edge's condition of rest. That gives the lift
        // that XFOIL's users know; with them it is up to 0.06 more, as behind a very small gap.
        let mut streams = DMatrix::zeros(surface, wake.len());
        for (j, panel) in panels.iter().enumerate() {
            for (i, &node) in self.nodes[..self.distinct_nodes()].iter().enumerate() {
                let stream = panel.wake_stream(node) / panel.length;
                streams[(i, j)] -= stream;
                streams[(i, j + 1)] += stream;
            }
        }
        // The last two columns carry the free streams along.
        let mut all = DMatrix::zeros(count, count + 2);
        all.view_mut((0, 0), (surface, surface)).copy_from(&self.response);
        all.view_mut((0, surface), streams.shape()).copy_from(&(&self.cancel * &streams));
        all.view_mut((0, count), (surface, 2)).copy_from(&self.free);

        let mut vortices = DMatrix::zeros(wake.len(), surface);
        // The wake starts at the speed with which the flow leaves the edge.
        vortices[(0, surface - 1)] = 1.0;
        for i in 1..wake.len() {
            let direction =
                unit(panels[i - 1].direction + panels[i.min(panels.len() - 1)].direction);
            let (vortex, mut direct) = self.velocity_by_node(wake[i], direction);
            direct.extend(along_wake(&panels, i, wake[i], direction));
            direct.extend([direction.re, direction.im]);
            vortices.row_mut(i).copy_from_slice(&vortex);
            all.row_mut(surface + i).copy_from_slice(&direct);
        }
        let induced = vortices * all.rows(0, surface);
        let mut wake_rows = all.rows_mut(surface, wake.len());
        wake_rows += induced;

        let nodes = [&self.nodes[..], &wake].concat();
        let mut dead_water = vec![0.0; surface];
        dead_water.extend(wake.iter().map(|node| self.dead_water((node - wake[0]).norm())));
        OuterFlow {
            lengths: nodes.windows(2).map(|ends| (ends[1] - ends[0]).norm()).collect(),
            nodes,
            surface,
            dead_water,
            free: all.columns(count, 2).into(),
            nose: nose(&self.nodes),
            response: Response::new(&all.columns(0, count).into()),
        }
    }
}

/// The velocity at the wake's node `i` for a unit mass defect at each of its nodes.
fn along_wake(panels: &[Panel], i: usize, node: Vector, direction: Vector) -> Vec<f64> {
    // Where two uniform sources meet, the velocity has a logarithmic pole. Stopping this far short
    // of it gives the integral of a smoothly varying source.
    let gap = (panels[i - 1].length * panels[i.min(panels.len() - 1)].length).sqrt() / TAU;
    let mut velocities = vec![0.0; panels.len() + 1];
    for (j, panel) in panels.iter().enumerate() {
        let velocity = if j + 1 == i {
            (panel.length / gap).ln() / TAU
        } else if j == i {
            (gap / panel.length).ln() / TAU
        } else {
            dot(panel.velocity(node).source, direction)
        };
        velocities[j] -= velocity / panel.length;
        velocities[j + 1] += velocity / panel.length;
    }
    velocities
}

fn dot(a: Vector, b: Vector) -> f64 {
    (a * b.conj()).re
}

impl OuterFlow {
    /// The velocity at each node at an angle of attack, were there no layer.
    pub fn velocities(&self, alpha: f64) -> DVector<f64> {
        &self.free * DVector::from_column_slice(&[alpha.cos(), alpha.sin()])
    }
}
