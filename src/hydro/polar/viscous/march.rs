//! One pass along the layer. It places transition, solves afresh any station that is too far off
//! for Newton's method, and leaves each station's linearised equations.

use super::Conditions;
use super::closure::Regime;
use super::dual::{Both, Dual, Own};
use super::equations::{self, Residuals};
use super::layer::Layer;
use super::local::Local;
use super::potential::OuterFlow;
use super::station::Station;
use super::terms::{Terms, Variables};

/// A station is solved afresh if its residual in ln θ is above this.
const MOST_RESIDUAL: f64 = 0.1;

/// The limits of solving one station: iterations, the largest step, and the last step.
const MOST_ITERATIONS: usize = 12;
const MOST_STEP: f64 = 0.4;
const TOLERANCE: f64 = 0.03;

/// The √Cτ that a station is first given when it turns turbulent, at the least.
const FIRST_SHEAR: f64 = 0.03;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Pass {
    /// There is no layer yet: each station starts from its upstream neighbour.
    First,
    /// Transition goes where N reaches its limit.
    Free,
    /// Transition stays where it is, unless that is more than one interval off.
    Settling,
}

pub(super) struct March<'a> {
    pub flow: &'a OuterFlow,
    pub conditions: &'a Conditions,
    pub pass: Pass,
}

/// The step from one station to the next.
struct Interval<'a> {
    from: &'a Terms<Own>,
    /// Of the upstream station.
    regime: Regime,
    /// Of the downstream station.
    node: usize,
    length: f64,
    /// The share of the length after which transition is forced, if it is.
    trip: Option<f64>,
}

impl March<'_> {
    /// Fills `equations` in the order of the flow.
    pub fn run(&self, layer: &mut Layer, equations: &mut Vec<Residuals>) {
        let (flow, reynolds) = (self.flow, self.conditions.reynolds);
        let (divide, surface) = (layer.divide, flow.surface);
        let (mut from, mut to) = (&mut Terms::default(), &mut Terms::default());
        equations.clear();
        for places in [0..divide, divide..surface, surface..flow.nodes.len()] {
            let mut previous = layer.node(places.start);
            let (first, residuals) = self.start(layer, previous);
            layer.stations[previous] = first;
            equations.push(residuals);
            self.find_terms(&first, previous, from);
            for place in places.start + 1..places.end {
                let node = layer.node(place);
                let upstream = layer.stations[previous];
                // A trip does not act on flow that is still on its way round the nose, nor at the
                // stagnation point. A layer that is laminar to the edge turns turbulent there.
                let can_trip = (node < divide) == (node < flow.nose) && place > places.start + 1;
                let trip = self.trip(previous, node).filter(|_| can_trip);
                let trip = trip.or((place + 1 == places.end).then_some(1.0));
                let length = flow.lengths[node.min(previous)];
                let station = &mut layer.stations[node];
                if self.pass == Pass::First {
                    let speed = station.speed.max(slowest_after(&upstream, length, reynolds));
                    // Behind a wide base, the least acceleration would leave nothing of the wake.
                    let is_sheltered = self.conditions.arithmetic.persists()
                        && flow.dead_water[node] > upstream.displacement;
                    let speed = if is_sheltered { speed.min(upstream.speed) } else { speed };
                    *station = Station { speed, ..upstream };
                }
                let interval = Interval { from, regime: upstream.regime, node, length, trip };
                equations.push(self.settle(&interval, station, to));
                (from, to, previous) = (to, from, node);
            }
        }
    }

    /// How far between two nodes the trip lies, unless it lies beyond them.
    fn trip(&self, from: usize, to: usize) -> Option<f64> {
        let (from, to) = (self.flow.nodes[from].re, self.flow.nodes[to].re);
        let trip = self.conditions.trip.filter(|&trip| trip <= to)?;
        Some(if from < trip { (trip - from) / (to - from) } else { 0.0 })
    }

    /// The first station of a side or of the wake, and its equations.
    fn start(&self, layer: &Layer, node: usize) -> (Station, Residuals) {
        let (stations, reynolds) = (&layer.stations, self.conditions.reynolds);
        if node == self.flow.surface {
            let (station, _) =
                equations::join([&stations[0], &stations[node - 1]], stations[node].speed);
            let follows = |part: usize| {
                let here = Own::from(std::array::from_fn(|i| f32::from(i == part)));
                Dual { value: 0.0, slopes: Both { here, upstream: -here } }
            };
            return (station, [0, 1, 2].map(follows));
        }
        let (own, other) = (&stations[node], &stations[2 * layer.divide - 1 - node]);
        let gradient = (Variables::of(own).speed.here() + Variables::of(other).speed.upstream())
            / self.flow.lengths[layer.divide - 1];
        let station = equations::stagnation_station(own.speed, gradient.value, reynolds);
        (station, equations::stagnation(&Variables::of(&station), gradient, reynolds))
    }

    /// A station's terms and equations, after solving it afresh if it is far off.
    ///
    /// Alone, a station would have no solution at separation if its speed were held, so the speed
    /// yields to its own displacement as it does in the outer flow (Veldman's interaction law).
    fn settle(&self, interval: &Interval, station: &mut Station, to: &mut Terms<Own>) -> Residuals {
        let regime = station.regime;
        let mut residuals = self.evaluate(interval, station, to);
        // H* varies far less than θ does, and √Cτ far more.
        let [disturbance, momentum, energy] = &residuals;
        let worst =
            (0.2 * disturbance.value.abs()).max(momentum.value.abs()).max(3.0 * energy.value.abs());
        if self.pass != Pass::First && regime == station.regime && worst <= MOST_RESIDUAL {
            return residuals;
        }
        let dead_water = self.flow.dead_water[interval.node];
        let first = *station;
        let give = (self.flow.response.on(interval.node)[interval.node] * first.displacement)
            .clamp(0.02, 0.3);
        let stiffness = give / (first.displacement + dead_water);
        for _ in 0..MOST_ITERATIONS {
            let w = first.speed
                + stiffness * (station.defect(dead_water) - first.defect(dead_water))
                - station.speed;
            let local = Local::new(station, dead_water, &residuals, stiffness, [0.0; 3]);
            let (change, _) = local.respond(residuals.map(|residual| residual.value), w);
            let shear = if station.regime == Regime::Laminar { 0.0 } else { change[0].abs() };
            let size = shear
                .max(change[1].abs())
                .max(change[2].abs())
                .max(change[3].abs() / station.speed);
            if !change.iter().all(|part| part.is_finite()) {
                break;
            }
            let regime = station.regime;
            station.shift(&change, (MOST_STEP / size).min(1.0));
            residuals = self.evaluate(interval, station, to);
            if size < TOLERANCE && regime == station.regime {
                break;
            }
        }
        residuals
    }

    /// Gives the station the regime that its state calls for, and then its terms and equations.
    fn evaluate(
        &self,
        interval: &Interval,
        station: &mut Station,
        to: &mut Terms<Own>,
    ) -> Residuals {
        let Interval { from, regime, node, length, trip } = *interval;
        let reynolds = self.conditions.reynolds;
        let turbulent = |station: &mut Station, regime, to: &mut Terms<Own>| {
            if std::mem::replace(&mut station.regime, regime) == Regime::Laminar {
                let shear = equations::initial_shear(Variables::of(station), reynolds);
                station.disturbance = FIRST_SHEAR.max(shear.value);
            }
            self.find_terms(station, node, to);
        };
        if regime != Regime::Laminar {
            turbulent(station, regime, to);
            return equations::interval(from, to, length, regime);
        }
        self.find_terms(&Station { regime, ..*station }, node, to);
        let share = equations::free_transition(from, to, length, self.conditions.ncrit);
        let latest = match (self.pass, station.regime) {
            (Pass::Settling, Regime::Laminar) => 0.0,
            (Pass::Settling, _) => 2.0,
            _ => 1.0,
        };
        if share.value > latest && trip.is_none() {
            let amplified = equations::amplified(from, to, length);
            (station.regime, station.disturbance) = (regime, amplified);
            to.at.disturbance.value = amplified;
            return equations::interval(from, to, length, regime);
        }
        turbulent(station, Regime::Turbulent, to);
        let share = share.min(trip.unwrap_or(1.0));
        equations::transition(from, to, length, share, reynolds)
    }

    fn find_terms(&self, station: &Station, node: usize, to: &mut Terms<Own>) {
        let dead_water = self.flow.dead_water[node];
        to.set(Variables::of(station), station.regime, dead_water, self.conditions.reynolds);
    }
}

/// The least speed that a first guess may have a `length` after `station`. Potential flow slows
/// down faster than any layer can bear, and would blow it up.
fn slowest_after(station: &Station, length: f64, reynolds: f64) -> f64 {
    // −(θ/u)·du/ds: a little more than separates a laminar layer, little once it has separated,
    // and about what separates a turbulent one.
    let bearable = match station.regime {
        Regime::Laminar => {
            (if station.shape() < 3.8 { 0.12 } else { 0.03 })
                / (reynolds * station.speed * station.momentum)
        }
        _ => 0.003,
    };
    station.speed * (-bearable * length / station.momentum).exp()
}
