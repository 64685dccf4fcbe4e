//! The boundary layer on both sides and in the wake, and the forces that follow from it.

use super::Forces;
use super::closure::Regime;
use super::outline::Vector;
use super::potential::OuterFlow;
use super::station::{Change, Station};

/// The equations take the speed's logarithm, so a node on the stagnation point is given this.
const LEAST_SPEED: f64 = 1e-4;

/// One station for each node of an [`OuterFlow`].
#[derive(Clone)]
pub(super) struct Layer {
    pub stations: Vec<Station>,
    /// The first node after the stagnation point. The suction side runs from the one before it
    /// down to node 0.
    pub divide: usize,
}

impl Layer {
    /// The speeds of potential flow round the section and these mass defects, with no layer yet.
    pub fn inviscid(flow: &OuterFlow, alpha: f64, defects: Vec<f64>) -> Option<Self> {
        let velocities = flow.velocities(alpha) + flow.response.of(defects);
        let divide = (1..flow.surface)
            .filter(|&i| velocities[i - 1] < 0.0 && velocities[i] >= 0.0)
            .min_by_key(|i| i.abs_diff(flow.nose))?;
        let station = |velocity: &f64| Station {
            regime: Regime::Laminar,
            disturbance: 0.0,
            momentum: 0.0,
            displacement: 0.0,
            speed: velocity.abs().max(LEAST_SPEED),
        };
        let mut layer = Self { stations: velocities.iter().map(station).collect(), divide };
        layer.find_stagnation(flow.surface).then_some(layer)
    }

    /// +1 where the flow runs in the order of the nodes, −1 where against it.
    pub fn sign(&self, node: usize) -> f64 {
        if node < self.divide { -1.0 } else { 1.0 }
    }

    /// The node of the station at a place in the order of the flow: suction side, pressure side,
    /// wake. It is its own inverse.
    pub fn node(&self, place: usize) -> usize {
        if place < self.divide { self.divide - 1 - place } else { place }
    }

    /// Applies `share` of changes that are given in the order of the flow.
    pub fn shift(&mut self, changes: &[Change], share: f64) {
        for (place, change) in changes.iter().enumerate() {
            let node = self.node(place);
            self.stations[node].shift(change, share);
        }
    }

    /// Hands nodes whose speed has turned negative to the other side. False if that leaves a side
    /// too short to solve.
    pub fn find_stagnation(&mut self, surface: usize) -> bool {
        const SHORTEST_SIDE: usize = 6;
        let reversed = |station: &&Station| station.speed < 0.0;
        let (suction, pressure) = self.stations.split_at(self.divide);
        let divide = self.divide + pressure.iter().take_while(reversed).count()
            - suction.iter().rev().take_while(reversed).count();
        for station in &mut self.stations[divide.min(self.divide)..divide.max(self.divide)] {
            station.speed = -station.speed;
        }
        for station in &mut self.stations {
            station.speed = station.speed.max(LEAST_SPEED);
        }
        self.divide = divide;
        divide >= SHORTEST_SIDE && divide + SHORTEST_SIDE <= surface
    }

    /// The first turbulent node on each side.
    pub fn transitions(&self) -> [Option<usize>; 2] {
        let turbulent = |station: &Station| station.regime != Regime::Laminar;
        let (suction, rest) = self.stations.split_at(self.divide);
        [
            suction.iter().rposition(turbulent),
            rest.iter().position(turbulent).map(|i| self.divide + i),
        ]
    }

    /// This layer, moved on by `share` of the change that led to it from `before`.
    pub fn extrapolated(&self, before: &Self, share: f64, surface: usize) -> Option<Self> {
        // A larger change is transition passing by, which will not happen there again.
        let growth = |new: f64, old: f64| (new / old - 1.0).clamp(-0.2, 0.2);
        let mut next = self.clone();
        for (node, (station, old)) in next.stations.iter_mut().zip(&before.stations).enumerate() {
            let turbulent = station.regime != Regime::Laminar && old.regime != Regime::Laminar;
            let change = [
                if turbulent { growth(station.disturbance, old.disturbance) } else { 0.0 },
                growth(station.momentum, old.momentum),
                growth(station.displacement, old.displacement),
                station.speed - old.speed * self.sign(node) * before.sign(node),
            ];
            station.shift(&change, share);
        }
        next.find_stagnation(surface).then_some(next)
    }

    /// The mass defect at each node, signed as the outer flow's velocities are.
    pub fn defects(&self, flow: &OuterFlow) -> impl Iterator<Item = f64> {
        let stations = self.stations.iter().zip(&flow.dead_water).enumerate();
        stations.map(|(node, (station, &dead_water))| self.sign(node) * station.defect(dead_water))
    }

    /// By how much the speed of a velocity at a node exceeds the layer's there.
    pub fn mismatch(&self, node: usize, velocity: f64) -> f64 {
        self.sign(node) * velocity - self.stations[node].speed
    }

    /// Lift and moment from the surface pressure; drag from the wake, by Squire and Young.
    pub fn forces(&self, flow: &OuterFlow, alpha: f64) -> Forces {
        let pressure = |node: usize| 1.0 - self.stations[node].speed.powi(2);
        let (mut force, mut cm, mut cpmin) = (Vector::ZERO, 0.0, 0.0_f64);
        for a in 0..flow.surface {
            let b = (a + 1) % flow.surface;
            let step = flow.nodes[b] - flow.nodes[a];
            let arm = 0.5 * (flow.nodes[a] + flow.nodes[b]) - 0.25;
            let (mean, rise) = (0.5 * (pressure(a) + pressure(b)), pressure(b) - pressure(a));
            force += Vector::I * step * mean;
            cm -= (step * (arm * mean + step * rise / 12.0).conj()).re;
            cpmin = cpmin.min(pressure(a));
        }
        let end = &self.stations[self.stations.len() - 1];
        Forces {
            cl: (force * Vector::cis(-alpha)).im,
            cd: 2.0 * end.momentum * end.speed.powf(0.5 * (5.0 + end.shape())),
            cm,
            cpmin,
        }
    }
}
