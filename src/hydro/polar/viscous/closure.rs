//! The correlations that close the integral boundary-layer equations, for incompressible flow.
//!
//! The method is Drela and Giles's (1987) and Drela's (1989). The forms and constants here are the
//! later ones that Fidkowski gives (*A coupled inviscid–viscous airfoil analysis solver,
//! revisited*, AIAA Journal 60(5), 2022). Four details depart from his, and stored blades depend
//! on them. H is at most 36 in the amplification, and the wake's laminar dissipation uses the
//! turbulent H*: both help the solver to converge. Waves set in over 0.16 in log Reθ, and the
//! turbulent friction is never less than the laminar.
//!
//! H is δ*/θ, H* the kinetic-energy shape factor, Cf the skin friction, CD the dissipation and Cτ
//! the largest shear stress, all on the edge speed.

use std::f64::consts::LN_10;

use super::dual::{Dual, Slopes};

/// A and B of the equilibrium locus G = A·√(1 + Bβ).
const LOCUS_A: f64 = 6.7;
const LOCUS_B: f64 = 0.75;

/// How fast the shear stress follows its equilibrium value.
const LAG: f64 = 5.6;

/// The mixing length of a wall layer over that of a wake.
const WAKE_MIXING: f64 = 0.9;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Regime {
    Laminar,
    Turbulent,
    Wake,
}

impl Regime {
    /// The least H for which the correlations hold.
    pub fn least_shape(self) -> f64 {
        if self == Self::Wake { 1.00005 } else { 1.05 }
    }
}

/// What the correlations give at one station.
pub(super) struct Closure<S> {
    /// H*.
    pub energy_shape: Dual<S>,
    /// Cf / 2.
    pub friction: Dual<S>,
    /// 2·CD / H*.
    pub dissipation: Dual<S>,
}

/// The terms of the shear-lag equation, d ln(u·√Cτ)/ds = rate·(equilibrium − √Cτ) + drift.
#[derive(Clone, Copy, Default)]
pub(super) struct Lag<S> {
    /// √Cτ in equilibrium.
    pub equilibrium: Dual<S>,
    /// rate · δ.
    pub rate: Dual<S>,
    /// δ / θ.
    pub thickness: Dual<S>,
    /// drift · δ*.
    pub drift: Dual<S>,
}

/// From the Falkner–Skan profiles. `reynolds` is on θ.
#[inline(always)]
pub(super) fn laminar<S: Slopes>(h: Dual<S>, reynolds: Dual<S>) -> Closure<S> {
    let past = h - 4.35;
    let energy_shape = if past.value < 0.0 {
        1.528 + past.squared() * ((0.0111 - 0.0278 * past) / (h + 1.0) - 0.0002 * h.squared())
    } else {
        1.528 + 0.015 * past.squared() / h
    };
    let viscosity = reynolds.recip();
    Closure {
        energy_shape,
        friction: laminar_friction(h) * viscosity,
        dissipation: laminar_dissipation(h) * viscosity,
    }
}

/// Reθ · Cf / 2.
#[inline(always)]
fn laminar_friction<S: Slopes>(h: Dual<S>) -> Dual<S> {
    let attached = 5.5 - h;
    if attached.value > 0.0 {
        0.03635 * attached * attached.squared() / (h + 1.0) - 0.035
    } else {
        0.0075 * (attached / (h - 4.5)).squared() - 0.035
    }
}

/// Reθ · 2·CD / H*.
#[inline(always)]
fn laminar_dissipation<S: Slopes>(h: Dual<S>) -> Dual<S> {
    let attached = 4.0 - h;
    if attached.value > 0.0 {
        let power = attached.value.powi(4) * attached.value.sqrt();
        0.207 + 0.00205 * attached.chain(power * attached.value, 5.5 * power)
    } else {
        0.207 - 0.0016 * attached.squared() / (1.0 + 0.02 * attached.squared())
    }
}

/// θ · dN/ds: the growth of the envelope of Tollmien–Schlichting waves.
#[inline(always)]
pub(super) fn amplification<S: Slopes>(h: Dual<S>, ln_reynolds: Dual<S>) -> Dual<S> {
    /// Growth sets in over this range of log Reθ, around the critical value. Fidkowski has 0.2.
    const ONSET: f64 = 0.16;
    // The fit falls to zero at H = 53, where a separated layer would never turn turbulent.
    let h = h.min(36.0);
    let g = (h - 1.0).recip();
    let critical = 2.492 * (0.43 * g.ln()).exp() + 1.4 * (14.0 * g - 9.24).step();
    let onset = (ln_reynolds / LN_10 - critical) / ONSET + 0.5;
    if onset.value <= 0.0 {
        return Dual::from(0.0);
    }
    let onset = onset.min(1.0);
    let per_reynolds = 0.028 * (h - 1.0) - 0.0345 * (-(3.87 * g - 2.52).squared()).exp();
    let reynolds_growth = g * (2.7 + g * (3.0 * g - 5.5)) - 0.05;
    (per_reynolds * reynolds_growth * onset.squared() * (3.0 - 2.0 * onset)).max(0.0)
}

/// √Cτ just after transition, as a share of its equilibrium value.
pub(super) fn initial_shear_share<S: Slopes>(h: Dual<S>) -> Dual<S> {
    1.8 * (-3.3 / (h - 1.0)).exp()
}

/// A turbulent wall layer or a wake, whose √Cτ is `shear`.
#[inline(always)]
pub(super) fn turbulent<S: Slopes>(
    regime: Regime,
    h: Dual<S>,
    reynolds: Dual<S>,
    ln_reynolds: Dual<S>,
    shear: Dual<S>,
) -> (Closure<S>, Lag<S>) {
    let wake = regime == Regime::Wake;
    let (viscosity, per_h) = (reynolds.recip(), h.recip());
    let energy_shape = turbulent_energy_shape(h, viscosity, ln_reynolds);
    let per_energy_shape = energy_shape.recip();
    let fullness = 1.0 - per_h;
    // Only a wake comes near this bound: a wall layer's least H keeps its slip under 0.94.
    let slip = (0.5 * energy_shape * (1.0 - fullness / LOCUS_B)).min(0.99995);
    let outer = 0.995 - slip;
    let outer = 2.0 * outer * (shear.squared() + 0.15 * outer * viscosity) * per_energy_shape;

    let (friction, dissipation, defect, mixing);
    if wake {
        // On the turbulent H*, where Fidkowski has the laminar one: more angles converge.
        let laminar = 2.2 * fullness.squared() * per_h * per_energy_shape * viscosity;
        friction = Dual::from(0.0);
        dissipation = 2.0 * outer.max(laminar);
        (defect, mixing) = (fullness, WAKE_MIXING);
    } else {
        let wall = turbulent_friction(h, ln_reynolds);
        // The wall's part fades where H is too small for a wall layer.
        let fade = ((h - 1.0) * ln_reynolds.max(1.0) / 2.1).step();
        let total = 2.0 * wall * slip * per_energy_shape * fade + outer;
        // Turbulence never lowers the friction. Fidkowski has no such floor.
        friction = wall.max(laminar_friction(h) * viscosity);
        dissipation = total.max(laminar_dissipation(h) * viscosity);
        (defect, mixing) = ((h - 1.0 - 18.0 * viscosity).max(0.01) * per_h, 1.0);
    }
    let locus = 0.5 / (LOCUS_A * LOCUS_A * LOCUS_B);
    let lag = Lag {
        equilibrium: defect * (locus * energy_shape * fullness / (1.0 - slip)).sqrt() / mixing,
        rate: 0.5 * LAG * mixing / LOCUS_B / (1.0 + slip),
        thickness: (3.15 + 1.72 / (h - 1.0) + h).min(12.0),
        drift: (friction - (defect / (LOCUS_A * mixing)).squared()) / LOCUS_B,
    };
    (Closure { energy_shape, friction, dissipation }, lag)
}

#[inline(always)]
fn turbulent_energy_shape<S: Slopes>(
    h: Dual<S>,
    viscosity: Dual<S>,
    ln_reynolds: Dual<S>,
) -> Dual<S> {
    let separating = 3.0 + (400.0 * viscosity).min(1.0);
    let least = 1.5 + 4.0 * viscosity.min(1.0 / 200.0);
    let past = h - separating;
    if past.value < 0.0 {
        least + (2.0 - least) * (past / (separating - 1.0)).squared() * (1.5 / (h + 0.5))
    } else {
        let ln = ln_reynolds.max(200f64.ln());
        least + past.squared() * (0.007 * ln / (past + 4.0 / ln).squared() + 0.015 / h)
    }
}

/// Cf / 2, after Swafford.
#[inline(always)]
fn turbulent_friction<S: Slopes>(h: Dual<S>, ln_reynolds: Dual<S>) -> Dual<S> {
    let decades = ln_reynolds.max(3.0) / LN_10;
    0.15 * (-1.33 * h - (1.74 + 0.31 * h) * decades.ln()).exp() - 1.1e-4 * (h / 0.875 - 4.0).step()
}
