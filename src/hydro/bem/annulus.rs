//! One blade element and the ring of flow that it works on: the momentum balance as one equation
//! in the inflow angle φ (Ning 2014).
//!
//! With a diffuser's speed-up e, the local solidity σ and Prandtl's factor F:
//!
//! ```text
//! k  = e²σCn / (4F sin²φ)         a  = k / (1 + k)
//! k′ = σCt / (4F sin φ cos φ)     a′ = k′ / (1 − k′)
//! tan φ = e(1 − a) / ((1 + a′) λr)
//! ```

use super::high_induction::slowing;
use super::inflow::{Inflow, LEAST_PHI};
use super::lift::Lift;
use super::{Scale, Stream, prandtl};
use crate::base::numeric::root;
use crate::hydro::duct;
use crate::hydro::polar::Coefficients;
use crate::hydro::rotor::{Layout, LocalPolar, Polars};
use crate::input::spec::HighInduction;
use std::f64::consts::FRAC_PI_2;

/// In radians.
const PHI_TOLERANCE: f64 = 1e-7;

/// An element's forces at one inflow angle, and what momentum makes of them. Angles are in radians.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Balance {
    pub(crate) phi: f64,
    pub(crate) alpha: f64,
    pub(crate) cl: f64,
    pub(crate) cd: f64,
    pub(super) sin: f64,
    pub(super) cos: f64,
    /// σ/4F.
    pub(super) load: f64,
    /// 1/(1 − a).
    pub(super) slowing: f64,
    pub(super) speed_up: f64,
}

/// tan φ = e(1 − a) / ((1 + a′)λr), multiplied out so that it has no pole. It is linear in λr.
#[derive(Clone, Copy, Debug)]
pub(super) struct Residual {
    slope: f64,
    offset: f64,
}

impl Residual {
    pub(super) fn at(self, speed_ratio: f64) -> f64 {
        speed_ratio * self.slope - self.offset
    }

    /// The λr above which it is positive.
    pub(super) fn zero(self) -> f64 {
        if self.slope > 0.0 { self.offset / self.slope } else { f64::INFINITY }
    }
}

impl Balance {
    #[inline]
    pub(super) fn residual(&self) -> Residual {
        let Self { cl, cd, sin, cos, load, slowing, speed_up, .. } = *self;
        let offset = speed_up * (sin * cos - load * (cl * sin - cd * cos));
        Residual { slope: slowing * sin * sin, offset }
    }

    pub(crate) fn a(&self) -> f64 {
        1.0 - 1.0 / self.slowing
    }

    /// It has no meaning at rest, and is given as 0 there.
    pub(crate) fn a_prime(&self, speed_ratio: f64) -> f64 {
        if speed_ratio > 1e-9 { self.relative_speed() * self.cos / speed_ratio - 1.0 } else { 0.0 }
    }

    /// W/V, at a root.
    pub(crate) fn relative_speed(&self) -> f64 {
        self.speed_up / (self.slowing * self.sin)
    }

    /// The normal and the tangential force over ½ρV²c, at a root.
    pub(crate) fn forces(&self) -> [f64; 2] {
        let pressure = self.relative_speed().powi(2);
        [
            pressure * (self.cl * self.cos + self.cd * self.sin),
            pressure * (self.cl * self.sin - self.cd * self.cos),
        ]
    }
}

/// An element at prototype size.
#[derive(Debug)]
pub(crate) struct Annulus {
    pub(super) r: f64,
    pub(super) chord: f64,
    /// In radians.
    pub(super) twist: f64,
    pub(super) scale: Scale,
    solidity: f64,
    blades: usize,
    /// The radii of the ends whose losses count.
    hub: Option<f64>,
    tip: Option<f64>,
    /// From the tip to a drawn duct.
    pub(super) gap: Option<f64>,
    high_induction: HighInduction,
    lift: Lift,
    /// Whether its polar changes with the Reynolds number.
    pub(super) varies: bool,
}

impl Annulus {
    /// `r` lies strictly between hub and tip, and `twist` is in radians.
    pub(crate) fn new(layout: &Layout, polars: &Polars, r: f64, chord: f64, twist: f64) -> Self {
        let lift = Lift::new(layout, polars, r, chord, twist);
        Self {
            r,
            chord,
            twist,
            scale: Scale::new(chord, twist),
            solidity: layout.local_solidity(r, chord),
            blades: layout.blades,
            hub: layout.analysis.hub_loss.then_some(layout.hub_radius),
            tip: layout.analysis.tip_loss.then_some(layout.tip_radius),
            gap: layout.duct().map(duct::Duct::gap),
            high_induction: layout.analysis.high_induction,
            varies: lift.polar.varies(),
            lift,
        }
    }

    pub(super) fn polar(&self) -> &LocalPolar {
        &self.lift.polar
    }

    /// A root below the angle of attack `alpha` if there is one, and else any above it. It needs no
    /// table, which suits an element that is solved only once.
    pub(crate) fn root_preferring(&self, alpha: f64, stream: Stream) -> Option<Balance> {
        let balance = |phi: f64| self.balance(self.inflow(phi), &stream);
        let residual = |phi: f64| balance(phi).residual().at(stream.speed_ratio);
        let divide = (self.twist + alpha).clamp(LEAST_PHI, FRAC_PI_2);
        let phi = root(residual, LEAST_PHI, divide, PHI_TOLERANCE)
            .or_else(|| root(residual, divide, FRAC_PI_2, PHI_TOLERANCE))?;
        Some(balance(phi))
    }

    /// The element as if it did not disturb the flow: the answer of last resort.
    pub(super) fn without_induction(&self, stream: &Stream) -> Balance {
        let phi = stream.speed_up.atan2(stream.speed_ratio);
        Balance { slowing: 1.0, ..self.balance(self.inflow(phi), stream) }
    }

    /// The element at its root, with `more` induction than momentum gave it.
    pub(super) fn with_more_induction(
        &self,
        root: &Balance,
        stream: &Stream,
        more: f64,
    ) -> Balance {
        // The flow through the disc never turns back.
        let slowing = 1.0 / (1.0 / root.slowing - more).max(0.1 / root.slowing);
        let phi = (root.speed_up / slowing).atan2(root.relative_speed() * root.cos);
        Balance { slowing, ..self.balance(self.inflow(phi), stream) }
    }

    pub(super) fn inflow(&self, phi: f64) -> Inflow {
        let (sin, cos) = phi.sin_cos();
        self.inflow_at(phi, sin, cos)
    }

    #[inline]
    pub(super) fn inflow_at(&self, phi: f64, sin: f64, cos: f64) -> Inflow {
        let Self { blades, r, .. } = *self;
        let tip = self.tip.map_or(1.0, |tip| match self.gap {
            Some(gap) => duct::tip_loss(blades, tip - r, gap, r, sin),
            None => prandtl(blades, tip - r, r, sin),
        });
        // The exponent is divided by the hub's radius, as in AeroDyn and CCBlade.
        let hub = self.hub.map_or(1.0, |hub| prandtl(blades, r - hub, hub, sin));
        Inflow { phi, sin, cos, loss: tip * hub }
    }

    /// The balance with the polar read at the element's own Reynolds number.
    #[inline(always)]
    pub(super) fn balance(&self, inflow: Inflow, stream: &Stream) -> Balance {
        let reynolds = stream.reynolds(self.scale, inflow.sin, inflow.cos);
        self.balance_at(inflow, self.log_reynolds(reynolds), stream.speed_up, stream.load_factor)
    }

    /// The logarithm, which is spared for a polar that does not need it.
    #[inline]
    pub(super) fn log_reynolds(&self, reynolds: f64) -> f64 {
        // Without `black_box`, the compiler computes the logarithm even when it is not needed.
        if self.varies { std::hint::black_box(reynolds).ln() } else { 0.0 }
    }

    #[inline(always)]
    pub(super) fn balance_at(
        &self,
        inflow: Inflow,
        log_reynolds: f64,
        speed_up: f64,
        load_factor: f64,
    ) -> Balance {
        let Inflow { phi, sin, cos, loss } = inflow;
        let alpha = phi - self.twist;
        let Coefficients { cl, cd } = self.lift.at(alpha, log_reynolds, cos);
        let load = load_factor * self.solidity / (4.0 * loss);
        let k = (cl * cos + cd * sin) * (speed_up * speed_up * load / (sin * sin));
        let slowing = slowing(self.high_induction, k, loss);
        Balance { phi, alpha, cl, cd, sin, cos, load, slowing, speed_up }
    }
}
