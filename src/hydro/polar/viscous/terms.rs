//! What one end of an interval brings to its equations, with derivatives.

use super::closure::{self, Lag, Regime};
use super::dual::{Both, Dual, Own, Slopes};
use super::station::Station;

/// A [`Station`]'s unknowns, with derivatives by its [`Change`](super::station::Change).
#[derive(Clone, Copy, Default)]
pub(super) struct Variables<S> {
    pub disturbance: Dual<S>,
    pub momentum: Dual<S>,
    pub displacement: Dual<S>,
    pub speed: Dual<S>,
}

impl Variables<Own> {
    #[inline(always)]
    pub fn of(station: &Station) -> Self {
        let Station { regime, disturbance, momentum, displacement, speed } = *station;
        let scale = if regime == Regime::Laminar { 1.0 } else { disturbance as f32 };
        let seed = |value, slopes: [f32; 4]| Dual { value, slopes: slopes.into() };
        Self {
            disturbance: seed(disturbance, [scale, 0.0, 0.0, 0.0]),
            momentum: seed(momentum, [0.0, momentum as f32, 0.0, 0.0]),
            displacement: seed(displacement, [0.0, 0.0, displacement as f32, 0.0]),
            speed: seed(speed, [0.0, 0.0, 0.0, 1.0]),
        }
    }
}

#[derive(Clone, Copy, Default)]
pub(super) struct Terms<S> {
    pub at: Variables<S>,
    pub shape: Dual<S>,
    /// H with the dead water.
    pub full_shape: Dual<S>,
    pub energy_shape: Dual<S>,
    /// u·Cf / 2θ. Unlike Cf / 2θ, this stays finite at the stagnation point.
    pub friction: Dual<S>,
    /// u·(2·CD / H* − Cf / 2) / θ.
    pub net_dissipation: Dual<S>,
    /// dN/ds. Only a laminar layer sets it.
    pub wave_rate: Dual<S>,
    /// Only a turbulent layer or a wake sets it.
    pub lag: Lag<S>,
}

impl<S: Slopes> Terms<S> {
    pub fn new(at: Variables<S>, regime: Regime, dead_water: f64, reynolds: f64) -> Self {
        let mut terms = Self::default();
        terms.set(at, regime, dead_water, reynolds);
        terms
    }

    /// In place, since copying terms takes about as long as finding them.
    #[inline(always)]
    pub fn set(&mut self, at: Variables<S>, regime: Regime, dead_water: f64, reynolds: f64) {
        let per_momentum = at.momentum.recip();
        let shape = at.displacement * per_momentum;
        let h = shape.max(regime.least_shape());
        (self.at, self.shape, self.full_shape) = (at, h, shape + dead_water * per_momentum);
        let reynolds = reynolds * at.speed * at.momentum;
        let closure;
        if regime == Regime::Laminar {
            self.wave_rate = closure::amplification(h, reynolds.ln()) * per_momentum;
            closure = closure::laminar(h, reynolds);
        } else {
            (closure, self.lag) =
                closure::turbulent(regime, h, reynolds, reynolds.ln(), at.disturbance);
        }
        let scale = at.speed * per_momentum;
        self.energy_shape = closure.energy_shape;
        self.friction = closure.friction * scale;
        self.net_dissipation = (closure.dissipation - closure.friction) * scale;
    }
}

impl Terms<Own> {
    /// These terms at one end of an interval: `end` is [`Dual::upstream`] or [`Dual::here`].
    #[inline(always)]
    pub fn seen(&self, end: impl Fn(Dual<Own>) -> Dual<Both>) -> Terms<Both> {
        Terms {
            at: Variables {
                disturbance: end(self.at.disturbance),
                momentum: end(self.at.momentum),
                displacement: end(self.at.displacement),
                speed: end(self.at.speed),
            },
            shape: end(self.shape),
            full_shape: end(self.full_shape),
            energy_shape: end(self.energy_shape),
            friction: end(self.friction),
            net_dissipation: end(self.net_dissipation),
            wave_rate: end(self.wave_rate),
            lag: Lag {
                equilibrium: end(self.lag.equilibrium),
                rate: end(self.lag.rate),
                thickness: end(self.lag.thickness),
                drift: end(self.lag.drift),
            },
        }
    }
}
