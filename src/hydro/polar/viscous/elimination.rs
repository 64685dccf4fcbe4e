//! Solves one Newton step outright, for [`Arithmetic::Exact`](super::Arithmetic::Exact).
//!
//! A station's equations reach only its upstream neighbour, but its speed depends on the mass
//! defect m = u·δ* everywhere. Going downstream, each station's change is written as an affine
//! function of the changes of m at the stations still to come. That takes n³/3 multiplications
//! for n stations, a sixty-fourth of what the full system of 4n unknowns would.
//!
//! Single precision is enough, since the residuals that Newton's method drives to zero are double.

use wide::f32x8;

use super::equations::{self, Residuals};
use super::layer::Layer;
use super::local::Local;
use super::potential::OuterFlow;
use super::station::{Change, Station};

const LANES: usize = 8;

/// Eight columns of the four rows that give a station's [`Change`].
type Tile = [f32x8; 4];

/// Newton's steps in one outer flow.
pub(super) struct Elimination<'a> {
    flow: &'a OuterFlow,
    rows: Rows,
    /// The flow's response, in the order and with the signs of a layer that divides at `divide`.
    speeds: Vec<f32x8>,
    divide: usize,
}

impl<'a> Elimination<'a> {
    pub fn new(flow: &'a OuterFlow) -> Self {
        let rows = Rows::new(flow.nodes.len());
        Self { flow, speeds: vec![f32x8::ZERO; rows.stations * rows.width], rows, divide: 0 }
    }

    /// The step for the equations of a march, in the order of the flow.
    pub fn step(&mut self, layer: &Layer, equations: &[Residuals], alpha: f64) -> Vec<Change> {
        if self.divide != layer.divide {
            self.order_speeds(layer);
        }
        let Self { flow, ref mut rows, ref speeds, divide } = *self;
        let velocities = flow.velocities(alpha) + flow.response.of(layer.defects(flow).collect());
        let width = rows.width;
        let speed = |place: usize| {
            let node = layer.node(place);
            (&speeds[place * width..][..width], layer.mismatch(node, velocities[node]))
        };
        rows.changes.clear();
        rows.passed.clear();
        for (place, equations) in equations.iter().enumerate() {
            if place == 0 || place == divide {
                let (row, constant) = speed(divide - place);
                rows.follow_speed(row, constant);
            } else if place == flow.surface {
                let ends = [&layer.stations[0], &layer.stations[place - 1]];
                rows.follow_both([divide - 1, place - 1], equations::join(ends, 0.0).1);
            }
            let (node, (row, constant)) = (layer.node(place), speed(place));
            rows.pass(&layer.stations[node], flow.dead_water[node], equations, row, constant);
        }
        rows.changes()
    }

    fn order_speeds(&mut self, layer: &Layer) {
        self.divide = layer.divide;
        let mut values = Vec::new();
        for (place, row) in self.speeds.chunks_mut(self.rows.width).enumerate() {
            let node = layer.node(place);
            let (suction, rest) = self.flow.response.on(node).split_at(layer.divide);
            let sign = layer.sign(node);
            values.clear();
            values.extend(suction.iter().rev().map(|x| (-sign * x) as f32));
            values.extend(rest.iter().map(|x| (sign * x) as f32));
            values.resize(LANES * row.len(), 0.0);
            row.iter_mut()
                .zip(values.as_chunks().0)
                .for_each(|(tile, &all)| *tile = f32x8::new(all));
        }
    }
}

/// Rows have one column for each station's δm, in the order of the sweep, and then a constant.
struct Rows {
    stations: usize,
    /// Tiles in a row.
    width: usize,
    /// δm of the stations passed, eight stations together. Those of one group have been
    /// substituted into each other, so that a whole group is applied at once.
    defects: Vec<[f32x8; LANES]>,
    /// The changes of the stations passed, each from its own tile on.
    changes: Vec<Tile>,
    /// For each station passed: where its tiles start, and δm for unit δ ln δ* and for unit δu.
    passed: Vec<(usize, [f64; 2])>,
    /// The rows that the next station's equations see upstream.
    upstream: Vec<Tile>,
    row: Vec<f32x8>,
}

impl Rows {
    fn new(stations: usize) -> Self {
        let width = stations / LANES + 1;
        Self {
            stations,
            width,
            defects: vec![[f32x8::ZERO; LANES]; width * width],
            changes: Vec::with_capacity(stations * (width + 2) / 2),
            passed: Vec::with_capacity(stations),
            upstream: vec![[f32x8::ZERO; 4]; width],
            row: vec![f32x8::ZERO; width],
        }
    }

    /// Rewrites `self.row` without the stations passed.
    fn substitute(&mut self) {
        let next = self.passed.len();
        for group in 0..next / LANES {
            let (head, tail) = self.row.split_at_mut(group + 1);
            let [a, b, c, d, e, f, g, h] =
                std::mem::take(&mut head[group]).to_array().map(f32x8::splat);
            let solved = &self.defects[group * self.width..][group + 1..self.width];
            for (tile, m) in tail.iter_mut().zip(solved) {
                *tile += ((a * m[0] + b * m[1]) + (c * m[2] + d * m[3]))
                    + ((e * m[4] + f * m[5]) + (g * m[6] + h * m[7]));
            }
        }
        let group = next / LANES;
        let solved = &self.defects[group * self.width..][group..self.width];
        for lane in 0..next % LANES {
            let factor = f32x8::splat(take(&mut self.row[group], lane));
            for (tile, m) in self.row[group..].iter_mut().zip(solved) {
                *tile += factor * m[lane];
            }
        }
    }

    fn load(&mut self, speed: &[f32x8], constant: f64) {
        self.row.copy_from_slice(speed);
        self.row[self.width - 1].as_array_mut()[self.stations % LANES] = constant as f32;
        self.substitute();
    }

    /// Has the next station see only a speed upstream: δu = `speed`·δm + `constant`.
    fn follow_speed(&mut self, speed: &[f32x8], constant: f64) {
        self.load(speed, constant);
        for (tile, &speed) in self.upstream.iter_mut().zip(&self.row) {
            *tile = [f32x8::ZERO, f32x8::ZERO, f32x8::ZERO, speed];
        }
    }

    /// Has the next station see a weighted sum of the changes of two stations passed.
    fn follow_both(&mut self, stations: [usize; 2], weights: [[[f32; 4]; 3]; 2]) {
        self.upstream.fill([f32x8::ZERO; 4]);
        for part in 0..3 {
            self.row.fill(f32x8::ZERO);
            for (station, weights) in stations.into_iter().zip(weights) {
                let [a, b, c, d] = weights[part];
                let change = &self.changes[self.passed[station].0..];
                for (tile, x) in self.row[station / LANES..].iter_mut().zip(change) {
                    *tile += a * x[0] + b * x[1] + c * x[2] + d * x[3];
                }
            }
            self.substitute();
            for (tile, &sum) in self.upstream.iter_mut().zip(&self.row) {
                tile[part] = sum;
            }
        }
    }

    /// Passes the next station, whose speed obeys δu = `speed`·δm + `constant`. Unless told
    /// otherwise, the station after it will see it upstream.
    fn pass(
        &mut self,
        station: &Station,
        dead_water: f64,
        equations: &Residuals,
        speed: &[f32x8],
        constant: f64,
    ) {
        self.load(speed, constant);
        let (group, lane) = (self.passed.len() / LANES, self.passed.len() % LANES);
        let stiffness = take(&mut self.row[group], lane) as f64;
        let by_upstream = |part: usize| {
            let slope = |i: usize| equations[i].slopes.upstream.to_array()[part] as f64;
            [slope(0), slope(1), slope(2)]
        };
        let mut feedback = [0.0; 3];
        for part in 0..4 {
            let moved = take(&mut self.upstream[group][part], lane) as f64;
            let [a, b, c] = by_upstream(part);
            feedback = [feedback[0] + a * moved, feedback[1] + b * moved, feedback[2] + c * moved];
        }
        let local = Local::new(station, dead_water, equations, stiffness, feedback);

        let splat = |x: f64| f32x8::splat(x as f32);
        let gain = |drive: [f64; 3], w: f64| {
            let (change, defect) = local.respond(drive, w);
            [splat(change[0]), splat(change[1]), splat(defect)]
        };
        let (p, q) = (gain(by_upstream(0), 0.0), gain(by_upstream(1), 0.0));
        let (r, s) = (gain(by_upstream(2), 0.0), gain(by_upstream(3), 0.0));
        let outer = gain([0.0; 3], 1.0);
        let (by_defect, by_outer) = (splat(local.displacement[0]), splat(local.displacement[1]));
        let stiffness = splat(stiffness);
        let solved = &mut self.defects[group * self.width..][group..self.width];
        for ((x, &w), m) in
            self.upstream[group..].iter_mut().zip(&self.row[group..]).zip(solved.iter_mut())
        {
            let part =
                |i: usize| (p[i] * x[0] + q[i] * x[1]) + (r[i] * x[2] + s[i] * x[3]) + outer[i] * w;
            m[lane] = part(2);
            *x = [part(0), part(1), by_defect * m[lane] + by_outer * w, stiffness * m[lane] + w];
        }
        let residuals = [equations[0].value, equations[1].value, equations[2].value];
        let (change, defect) = local.respond(residuals, 0.0);
        let constant = self.stations % LANES;
        for (tile, part) in self.upstream[self.width - 1].iter_mut().zip(change) {
            tile.as_array_mut()[constant] += part as f32;
        }
        solved[solved.len() - 1][lane].as_array_mut()[constant] += defect as f32;

        for earlier in 0..lane {
            let factor = f32x8::splat(take(&mut solved[0][earlier], lane));
            for m in solved.iter_mut() {
                m[earlier] += factor * m[lane];
            }
        }
        let defect = [station.speed * station.displacement, station.displacement + dead_water];
        self.passed.push((self.changes.len(), defect));
        self.changes.extend_from_slice(&self.upstream[group..]);
    }

    /// The change of each station, once all are passed.
    fn changes(&mut self) -> Vec<Change> {
        let known = &mut self.row;
        known.fill(f32x8::ZERO);
        known[self.width - 1].as_array_mut()[self.stations % LANES] = 1.0;
        let mut changes = vec![[0.0; 4]; self.stations];
        for (i, &(start, defect)) in self.passed.iter().enumerate().rev() {
            let mut sum = [f32x8::ZERO; 4];
            for (&m, x) in known[i / LANES..].iter().zip(&self.changes[start..]) {
                sum = [sum[0] + x[0] * m, sum[1] + x[1] * m, sum[2] + x[2] * m, sum[3] + x[3] * m];
            }
            let change = sum.map(|part| part.reduce_add() as f64);
            known[i / LANES].as_array_mut()[i % LANES] =
                (defect[0] * change[2] + defect[1] * change[3]) as f32;
            changes[i] = change;
        }
        changes
    }
}

/// Takes one column out of a tile.
#[inline(always)]
fn take(tile: &mut f32x8, lane: usize) -> f32 {
    std::mem::take(&mut tile.as_array_mut()[lane])
}
