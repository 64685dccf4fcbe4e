//! The wall's boundary layer: turbulent from the stagnation point, by Head's entrainment method.
//!
//! Each station is solved together with its own effect on the outer flow, which carries the march
//! through separation (Veldman's quasi-simultaneous coupling).

use super::Point;
use nalgebra::{DMatrix, DVector};

/// The range of the shape factor H = δ*/θ. The top acts only in wide separation, and is fitted to
/// RANS.
const SHAPES: (f64, f64) = (1.1, 12.0);
/// The H at which the flow at the wall turns back.
pub(super) const SEPARATING: f64 = 2.732;
/// A turbulent layer has at least this Reynolds number on θ.
const LEAST_REYNOLDS: f64 = 200.0;

#[derive(Clone, Copy, Debug)]
pub(super) struct Station {
    /// At the layer's edge.
    pub(super) speed: f64,
    /// r·u·δ*.
    pub(super) defect: f64,
    pub(super) shape: f64,
}

impl Station {
    const STAGNANT: Self = Self { speed: 0.0, defect: 0.0, shape: 1.4 };

    /// r·u²·θ.
    fn momentum(&self) -> f64 {
        self.speed * self.defect / self.shape
    }

    /// r·θ far downstream, if this is a trailing edge (Squire and Young).
    pub(super) fn far_momentum(&self) -> f64 {
        self.defect / self.shape * self.speed.powf((self.shape.min(2.5) + 3.0) / 2.0)
    }
}

/// H₁ = (δ − δ*)/θ, with Houwink's branch for separated flow.
fn entrainment_shape(shape: f64) -> f64 {
    let h = shape.min(0.5 * (shape + SEPARATING));
    if h <= 4.0 { h * (0.5 * h + 1.0) / (h - 1.0) } else { 1.75 + 5.52273 * h / (h + 5.818181) }
}

/// Head's rate of entrainment, over the edge's speed.
fn entrainment(entrainment_shape: f64) -> f64 {
    0.0306 * (entrainment_shape - 3.0).powf(-0.6169)
}

/// Cf/2 as a function of H, at a Reynolds number on θ (Green, Weeks and Brooman).
fn friction(reynolds: f64) -> impl Fn(f64) -> f64 {
    let plate = 0.01013 / (reynolds.max(LEAST_REYNOLDS).log10() - 1.02) - 0.00075;
    let per_plate_shape = 1.0 - 6.55 * (plate.max(1e-4) / 2.0).sqrt();
    move |shape| plate.max(1e-4) / 2.0 * (0.9 / (shape * per_plate_shape - 0.4) - 0.5)
}

pub(super) struct Layer {
    pub(super) stations: Vec<Station>,
    /// Each station's defect, with the sign of the wall's vorticity.
    pub(super) defects: DVector<f64>,
    /// On a rotor's radius and the free stream.
    reynolds: f64,
    /// The greatest slope of δ* at the trailing edge.
    steepest: f64,
}

impl Layer {
    pub(super) fn new(nodes: usize, reynolds: f64, steepest: f64) -> Self {
        Self {
            stations: vec![Station::STAGNANT; nodes],
            defects: DVector::zeros(nodes),
            reynolds,
            steepest,
        }
    }

    /// Marches down both sides once, and keeps `vorticity` in step with the defects.
    pub(super) fn sweep(
        &mut self,
        nodes: &[Point],
        per_defect: &DMatrix<f64>,
        vorticity: &mut DVector<f64>,
    ) {
        let last = nodes.len() - 1;
        let first_outer = stagnation(vorticity.as_slice());
        let inner = (0..first_outer).rev().map(|i| (i, i + 1, 1.0));
        let outer = (first_outer..=last).map(|i| (i, i - 1, -1.0));
        for (i, before, sign) in inner.chain(outer) {
            let speed = sign * vorticity[i];
            let station = if i == first_outer || i + 1 == first_outer {
                Station { speed: speed.max(0.0), ..Station::STAGNANT }
            } else {
                let length = (nodes[i] - nodes[before]).norm();
                let stiffness = per_defect[(i, i)].max(1.0 / (length * nodes[i].y));
                let step = Step {
                    from: self.stations[before],
                    area: length * (nodes[i].y + nodes[before].y) / 2.0,
                    reynolds: self.reynolds / nodes[i].y,
                    free_speed: speed - stiffness * sign * self.defects[i],
                    stiffness,
                };
                let found = step.improve(Station { speed, ..self.stations[i] });
                if i == 0 || i == last { step.at_edge(found, self.steepest) } else { found }
            };
            let change = sign * station.defect - self.defects[i];
            vorticity.axpy(change, &per_defect.column(i), 1.0);
            self.defects[i] += change;
            self.stations[i] = station;
        }
    }
}

/// The first node of the outer side: where the vorticity's running sum is greatest, so that a
/// stray sign in a separated region is not taken for it.
fn stagnation(vorticity: &[f64]) -> usize {
    let (mut sum, mut best) = (0.0, (f64::MIN, 0));
    for (i, strength) in vorticity.iter().enumerate() {
        sum += strength;
        best = if sum > best.0 { (sum, i + 1) } else { best };
    }
    best.1.clamp(2, vorticity.len() - 2)
}

/// From one station to the next, where the speed is `free_speed` + `stiffness` · defect.
struct Step {
    from: Station,
    /// r·ds.
    area: f64,
    /// Over r.
    reynolds: f64,
    free_speed: f64,
    stiffness: f64,
}

impl Step {
    /// The speed at the trailing edge is extrapolated, and falls as the mass defect there grows. In
    /// deep stall this feedback would diverge, so the layer's slope is bounded.
    fn at_edge(&self, found: Station, steepest: f64) -> Station {
        let most = steepest * self.area * self.from.speed;
        let defect = found.defect.min(self.from.defect + most).max(self.from.defect - most);
        Station {
            defect,
            speed: if defect == found.defect { found.speed } else { self.from.speed },
            ..found
        }
    }

    /// One step of Newton's method in H. The sweeps do the rest.
    fn improve(&self, old: Station) -> Station {
        let Self { from, area, free_speed, stiffness, .. } = *self;
        let speed = old.speed.max(0.05 * from.speed).max(1e-3);
        let friction = friction(self.reynolds * old.defect.max(from.defect) / old.shape);
        // The trapezoidal rule, but for the sudden rise in speed behind the stagnation point.
        let lag = 0.5 * (from.speed / speed).min(1.0).powi(2);

        // Momentum, d(r u² θ) = r u² Cf/2 ds − r u δ* du, is a quadratic in the defect.
        let with_shape = |shape: f64| {
            let shear = friction(from.shape) * from.speed.powi(2) + friction(shape) * speed * speed;
            let gain = free_speed - from.speed;
            let a = stiffness * (1.0 / shape + 1.0 - lag);
            let b = free_speed / shape + (1.0 - lag) * gain + lag * stiffness * from.defect;
            let c = lag * from.defect * gain - from.momentum() - area * shear / 2.0;
            let defect = (((b * b - 4.0 * a * c).max(0.0).sqrt() - b) / (2.0 * a)).max(1e-12);
            Station { speed: (free_speed + stiffness * defect).max(1e-3), defect, shape }
        };
        // Entrainment: d(r u θ H₁) = r u E ds.
        let carried = from.defect / from.shape * entrainment_shape(from.shape);
        let excess = |shape: f64| {
            let (to, h1) = (with_shape(shape), entrainment_shape(shape));
            let entrained = area * (from.speed + to.speed) / 2.0 * entrainment(h1);
            to.defect / shape * h1 / (carried + entrained) - 1.0
        };
        let (here, nudge) = (excess(old.shape), 1e-4 * old.shape);
        let slope = ((excess(old.shape + nudge) - here) / nudge).min(-1e-3);
        let reach = 0.3 * (old.shape - 1.0);
        with_shape((old.shape - (here / slope).max(-reach).min(reach)).clamp(SHAPES.0, SHAPES.1))
    }
}
