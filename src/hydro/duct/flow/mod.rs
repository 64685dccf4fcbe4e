//! The steady flow through a duct and a uniformly loaded disc, with the duct's boundary layer.
//!
//! The wall is ring vortices, its layer's displacement is ring sources, and the disc's wake is a
//! tube of vortices that is moved until it is a streamline. There is no hub and no swirl. Every
//! loop is bounded. Lengths are in rotor radii, and speeds in the free stream's.

mod layer;
mod ring;
mod wake;
mod wall;

use layer::{Layer, SEPARATING};
use nalgebra::{DVector, Vector2};
use ring::panel;
use std::f64::consts::FRAC_PI_2;
use wake::Wake;
use wall::Wall;

/// z along the flow as x, and the radius as y.
pub(super) type Point = Vector2<f64>;

/// How many rings of the disc the speed is given for.
pub(super) const RINGS: usize = 8;

/// The wake is moved at most so often for one thrust, with at most so many sweeps of the layer
/// after each move. They end when the flow changes by less than these shares.
const MOST_MOVES: usize = 16;
const MOST_SWEEPS: usize = 150;
const MOVE_TOLERANCE: f64 = 1e-3;
const SWEEP_TOLERANCE: f64 = 1e-5;
/// A flow that still changes by this share at the last move, or is this fast, is no answer.
const UNSETTLED: f64 = 0.02;
const FASTEST: f64 = 100.0;
/// The bounds on the layer's slope at the trailing edge that are tried, until one gives an answer.
const EDGE_SLOPES: [f64; 3] = [0.4, 0.15, 0.0];

/// The text of the solver, by which the cache tells its versions apart.
pub(super) const SOURCES: &[&str] = &[
    include_str!("layer.rs"),
    include_str!("mod.rs"),
    include_str!("ring.rs"),
    include_str!("wake.rs"),
    include_str!("wall.rs"),
];

pub(super) struct DuctOutline {
    /// From a sharp trailing edge along the inner side and back, with the nose in the middle.
    pub(super) outline: Vec<Point>,
    pub(super) chord: f64,
    /// The radius of the disc, which lies at z = 0.
    pub(super) disc: f64,
}

/// The flow at one thrust.
#[derive(Clone, Copy, Debug, PartialEq, serde::Deserialize, serde::Serialize)]
pub(super) struct Flow {
    /// The mean axial speed through each ring of the disc, between the radii of [`ring_edge`].
    pub(super) speeds: [f64; RINGS],
    /// The drag of the layer's wake, as a coefficient on the rotor's area.
    pub(super) drag: f64,
    /// The share of the inner side behind the throat, and of the outer side, with reversed flow.
    pub(super) separated: [f64; 2],
}

/// In disc radii. The rings are narrow near the wall, where the speed changes most.
pub(super) fn ring_edge(index: usize) -> f64 {
    (FRAC_PI_2 * index as f64 / RINGS as f64).sin()
}

/// The flow at each of the rising `thrusts`, or `None` if it cannot be found. Each starts from the
/// last, as on a rotor that runs up. `reynolds` is on the rotor's radius; `None` is an ideal fluid.
pub(super) fn solve(
    shape: &DuctOutline,
    reynolds: Option<f64>,
    thrusts: &[f64],
) -> Option<Vec<Flow>> {
    let wall = Wall::new(shape)?;
    let count = wall.nodes.len();
    EDGE_SLOPES.iter().find_map(|&steepest| {
        let mut solver = Solver {
            wall: &wall,
            wake: Wake::new(&wall, shape),
            layer: reynolds.map(|reynolds| Layer::new(count, reynolds, steepest)),
            vorticity: DVector::zeros(count),
            disc: shape.disc,
        };
        thrusts.iter().map(|&ct| solver.solve(ct)).collect()
    })
}

struct Solver<'a> {
    wall: &'a Wall,
    wake: Wake,
    layer: Option<Layer>,
    vorticity: DVector<f64>,
    disc: f64,
}

impl Solver<'_> {
    fn solve(&mut self, ct: f64) -> Option<Flow> {
        self.wake.load(ct);
        let mut last = f64::NAN;
        for moves in 1..=MOST_MOVES {
            self.settle_wall();
            let passing = self.psi(Point::new(0.0, 0.9 * self.disc));
            let is_sane = self.vorticity.iter().all(|speed| speed.abs() < FASTEST) && passing > 0.0;
            let change = (passing / last - 1.0).abs();
            if !is_sane || moves == MOST_MOVES && change > UNSETTLED {
                return None;
            }
            if moves == MOST_MOVES || change < MOVE_TOLERANCE {
                break;
            }
            last = passing;
            self.wake = self.wake.moved(|at| self.psi(at));
        }
        let edges: [(f64, f64); RINGS + 1] = std::array::from_fn(|i| {
            let r = self.disc * ring_edge(i);
            (r * r / 2.0, self.psi(Point::new(0.0, r)))
        });
        let speed = |i: usize| (edges[i + 1].1 - edges[i].1) / (edges[i + 1].0 - edges[i].0);
        Some(Flow {
            speeds: std::array::from_fn(speed),
            drag: 4.0 * self.at_edge(layer::Station::far_momentum),
            separated: self.separated(),
        })
    }

    /// The sum over the two sides of the trailing edge.
    fn at_edge(&self, value: impl Fn(&layer::Station) -> f64) -> f64 {
        let stations = self.layer.iter().map(|layer| &layer.stations);
        stations.map(|all| value(&all[0]) + value(&all[all.len() - 1])).sum()
    }

    /// Solves the wall's vorticity and its layer, for the wake as it lies.
    fn settle_wall(&mut self) {
        self.vorticity = self.wall.answer(|at| at.y * at.y / 2.0 + self.wake.tube_psi(at));
        let defect = self.at_edge(|edge| edge.defect);
        let thickness = self.at_edge(|edge| edge.defect / edge.speed.max(0.1));
        let lasting =
            if defect > 0.0 { self.at_edge(layer::Station::far_momentum) / defect } else { 1.0 };
        self.wake.shed(thickness / self.wall.nodes[0].y, lasting);
        let Some(layer) = &mut self.layer else { return };

        let shed = self.wall.answer(|at| self.wake.shed_psi(at, true));
        let mut per_defect = self.wall.per_defect.clone();
        per_defect.column_mut(0).axpy(1.0, &shed, 1.0);
        per_defect.column_mut(shed.len() - 1).axpy(-1.0, &shed, 1.0);
        self.vorticity += &per_defect * &layer.defects;
        for _ in 0..MOST_SWEEPS {
            let before = self.vorticity.clone();
            layer.sweep(&self.wall.nodes, &per_defect, &mut self.vorticity);
            let change = (before - &self.vorticity).abs().mean();
            if change < SWEEP_TOLERANCE {
                break;
            }
        }
    }

    /// ψ at a point that is nearer to the axis than the wall and its wake.
    fn psi(&self, at: Point) -> f64 {
        let defect = |i: usize| self.layer.as_ref().map_or(0.0, |layer| layer.defects[i]);
        let wall = self.wall.nodes.windows(2).enumerate().map(|(i, ends)| {
            let found = panel([ends[0], ends[1]], at, None);
            found.vortex[0] * self.vorticity[i]
                + found.vortex[1] * self.vorticity[i + 1]
                + found.source * (defect(i) - defect(i + 1))
        });
        let shed = self.at_edge(|edge| edge.defect) * self.wake.shed_psi(at, false);
        at.y * at.y / 2.0 + wall.sum::<f64>() + self.wake.tube_psi(at) + shed
    }

    fn separated(&self) -> [f64; 2] {
        let Some(layer) = &self.layer else { return [0.0; 2] };
        let (mut reversed, mut lengths) = ([0.0; 2], [1e-9; 2]);
        for (i, ends) in self.wall.nodes.windows(2).enumerate() {
            let side = usize::from(layer.defects[i] <= 0.0);
            if side == 1 || ends[0].x > 0.0 {
                let [a, b] = [i, i + 1].map(|i| layer.stations[i].shape);
                let share = (a.max(b) - SEPARATING) / (a - b).abs().max(1e-9);
                reversed[side] += (ends[1] - ends[0]).norm() * share.clamp(0.0, 1.0);
                lengths[side] += (ends[1] - ends[0]).norm();
            }
        }
        [0, 1].map(|side| reversed[side] / lengths[side])
    }
}
