//! The boundary layer's three equations between two stations, as residuals:
//!
//! - disturbance: dN/ds = rate if laminar, else the shear-lag equation;
//! - momentum: d ln θ/ds + (2 + H)·d ln u/ds = Cf / 2θ;
//! - kinetic energy: d ln H*/ds + (1 − H)·d ln u/ds = (2·CD / H* − Cf / 2) / θ.

use std::ops::Mul;

use super::closure::{self, Regime};
use super::dual::{Both, Dual, Own, Slopes};
use super::station::Station;
use super::terms::{Terms, Variables};

pub(super) type Residuals = [Dual<Both>; 3];

/// H, and θ²·Re·du/ds, with which the laminar correlations solve the flow at a stagnation point.
const STAGNATION_SHAPE: f64 = 2.22951;
const STAGNATION_MOMENTUM: f64 = 0.084818;

/// Between two stations of one regime.
pub(super) fn interval(
    from: &Terms<Own>,
    to: &Terms<Own>,
    length: f64,
    regime: Regime,
) -> Residuals {
    between(&from.seen(Dual::upstream), &to.seen(Dual::here), length, regime)
}

/// The `length` has derivatives only where it ends at transition.
#[inline(always)]
fn between(
    from: &Terms<Both>,
    to: &Terms<Both>,
    length: impl Mul<Dual<Both>, Output = Dual<Both>> + Copy,
    regime: Regime,
) -> Residuals {
    let (a, b) = (&from.at, &to.at);
    let acceleration = (b.speed / a.speed).ln();
    // ∫ ds/u for a speed that varies linearly. It makes the scheme exact near the stagnation point.
    let time = if acceleration.value.abs() < 0.02 {
        length * (1.0 + acceleration.squared() / 12.0) / a.speed.mean(b.speed)
    } else {
        length * acceleration / (b.speed - a.speed)
    };
    // The trapezoidal rule rings where H changes abruptly, so there it leans to backward Euler.
    let abruptness = ((to.shape - 1.0) / (from.shape - 1.0)).ln() / to.shape;
    let sharpness = if regime == Regime::Wake { -1.0 } else { -5.0 };
    let lean = 1.0 - 0.5 * (abruptness.squared() * sharpness).exp();

    let disturbance = if regime == Regime::Laminar {
        b.disturbance - (a.disturbance + length * from.wave_rate.mean(to.wave_rate))
    } else {
        let (first, second) = (&from.lag, &to.lag);
        let excess =
            (first.equilibrium - a.disturbance).toward(second.equilibrium - b.disturbance, lean);
        let thickness = (first.thickness * a.momentum).mean(second.thickness * b.momentum);
        let relaxation = first.rate.mean(second.rate) * excess / thickness;
        let drift = first.drift.toward(second.drift, lean) / a.displacement.mean(b.displacement);
        (b.disturbance / a.disturbance).ln() + acceleration - length * (relaxation + drift)
    };
    let shape = from.full_shape.mean(to.full_shape);
    let momentum = (b.momentum / a.momentum).ln() + (2.0 + shape) * acceleration
        - time * from.friction.mean(to.friction);
    let energy = (to.energy_shape / from.energy_shape).ln() + (1.0 - shape) * acceleration
        - time * from.net_dissipation.toward(to.net_dissipation, lean);
    [disturbance, momentum, energy]
}

/// N at the end of a laminar interval.
#[inline(always)]
pub(super) fn amplified(from: &Terms<Own>, to: &Terms<Own>, length: f64) -> f64 {
    (from.at.disturbance + length * from.wave_rate.mean(to.wave_rate)).value
}

/// The share of a laminar interval after which N reaches `ncrit`: 1 or more if it does not.
#[inline(always)]
pub(super) fn free_transition(
    from: &Terms<Own>,
    to: &Terms<Own>,
    length: f64,
    ncrit: f64,
) -> Dual<Both> {
    let (first, second) = (from.wave_rate.upstream(), to.wave_rate.here());
    let missing = (ncrit - from.at.disturbance.upstream()) / length;
    // The far end may be turbulent already, and then says too little of the laminar waves' growth.
    (missing / first.max(first.mean(second)).max(1e-9)).max(0.0)
}

/// An interval that is laminar for `share` of its length and turbulent after.
pub(super) fn transition(
    from: &Terms<Own>,
    to: &Terms<Own>,
    length: f64,
    share: Dual<Both>,
    reynolds: f64,
) -> Residuals {
    let (from, to) = (from.seen(Dual::upstream), to.seen(Dual::here));
    let (a, b) = (&from.at, &to.at);
    let point = Variables {
        disturbance: a.disturbance,
        momentum: a.momentum.toward(b.momentum, share),
        displacement: a.displacement.toward(b.displacement, share),
        speed: a.speed.toward(b.speed, share),
    };
    let laminar = Terms::new(point, Regime::Laminar, 0.0, reynolds);
    let disturbance = initial_shear(point, reynolds);
    let turbulent =
        Terms::new(Variables { disturbance, ..point }, Regime::Turbulent, 0.0, reynolds);
    let before = between(&from, &laminar, length * share, Regime::Laminar);
    let after = between(&turbulent, &to, length * (1.0 - share), Regime::Turbulent);
    [after[0], before[1] + after[1], before[2] + after[2]]
}

/// √Cτ of a layer that has just turned turbulent.
pub(super) fn initial_shear<S: Slopes>(at: Variables<S>, reynolds: f64) -> Dual<S> {
    // The equilibrium does not depend on the shear that the layer has.
    let at = Variables { disturbance: 1.0.into(), ..at };
    let terms = Terms::new(at, Regime::Turbulent, 0.0, reynolds);
    (closure::initial_shear_share(terms.shape) * terms.lag.equilibrium).max(1e-7)
}

/// The station next to the stagnation point, where the speed grows by `gradient` per chord.
pub(super) fn stagnation_station(speed: f64, gradient: f64, reynolds: f64) -> Station {
    let momentum = (STAGNATION_MOMENTUM / (reynolds * gradient)).sqrt();
    Station {
        regime: Regime::Laminar,
        disturbance: 0.0,
        momentum,
        displacement: STAGNATION_SHAPE * momentum,
        speed,
    }
}

/// The equations that [`stagnation_station`] solves.
pub(super) fn stagnation(at: &Variables<Own>, gradient: Dual<Both>, reynolds: f64) -> Residuals {
    [
        at.disturbance.here(),
        (at.momentum.squared().here() * gradient * (reynolds / STAGNATION_MOMENTUM)).ln(),
        (at.displacement / at.momentum / STAGNATION_SHAPE).ln().here(),
    ]
}

/// The wake's first station, which joins the layers from both sides of the trailing edge, and the
/// relative change of its √Cτ, θ and δ* for a [`Change`](super::station::Change) of each.
pub(super) fn join(sides: [&Station; 2], speed: f64) -> (Station, [[[f32; 4]; 3]; 2]) {
    let total = |part: fn(&Station) -> f64| part(sides[0]) + part(sides[1]);
    let momentum = total(|side| side.momentum);
    let displacement = total(|side| side.displacement);
    let disturbance = total(|side| side.disturbance * side.momentum) / momentum;
    let slopes = sides.map(|side| {
        let weight = side.momentum / momentum;
        let shear = weight * side.disturbance / disturbance;
        [
            [shear, shear - weight, 0.0, 0.0],
            [0.0, weight, 0.0, 0.0],
            [0.0, 0.0, side.displacement / displacement, 0.0],
        ]
        .map(|row| row.map(|slope| slope as f32))
    });
    (Station { regime: Regime::Wake, disturbance, momentum, displacement, speed }, slopes)
}
