//! What the closed-form methods share: the loop from chord to Reynolds number to lift and back.

use super::{edition1, edition2, limits, point};
use crate::hydro::polar::Coefficients;
use crate::hydro::rotor::{Layout, Station};
use crate::input::spec::{Blade, Edition};
use crate::{Angle, Diagnostic, Result};

pub(super) const MOST_PASSES: usize = 80;
/// A pass changes the logarithm of a Reynolds number by no more than this.
const LONGEST_STEP: f64 = 0.4;

/// One station's search for the Reynolds number that its own chord gives.
#[derive(Clone, Copy)]
pub(super) struct Settling {
    pub(super) reynolds: f64,
    damping: f64,
    last_error: f64,
}

impl Settling {
    pub(super) fn starting_at(reynolds: f64) -> Self {
        Self { reynolds, damping: 0.9, last_error: 0.0 }
    }

    /// Moves toward `found`, and tells how far that was. Lift rises with the Reynolds number and
    /// the chord then falls, so a step can overshoot: each time that one does, the next are
    /// shorter.
    pub(super) fn toward(&mut self, found: f64) -> f64 {
        let error = (found / self.reynolds).ln();
        self.damping = if error * self.last_error < 0.0 {
            0.6 * self.damping
        } else {
            (1.1 * self.damping).min(0.9)
        };
        self.reynolds *= (self.damping * error).clamp(-LONGEST_STEP, LONGEST_STEP).exp();
        self.last_error = error;
        error.abs()
    }
}

/// What a formula gives for one radius.
#[derive(Clone, Copy, Debug)]
pub(super) struct Ring {
    pub(super) a: f64,
    pub(super) a_prime: f64,
    /// In radians.
    pub(super) phi: f64,
    pub(super) chord: f64,
}

pub(super) type Formula = fn(&Blade, &Layout, f64, Coefficients) -> Ring;

/// A formula on one rotor.
#[derive(Clone, Copy)]
pub(super) struct ClosedForm<'a> {
    formula: Formula,
    pub(super) blade: &'a Blade,
    pub(super) layout: &'a Layout,
}

impl ClosedForm<'_> {
    /// The station at `r`, whose section gives these coefficients at `alpha`.
    pub(super) fn station(&self, r: f64, alpha: Angle, section: Coefficients) -> Station {
        let Self { formula, blade, layout } = *self;
        let Ring { a, a_prime, phi, chord } = formula(blade, layout, r, section);
        let (chord, flow) = (limits::chord(blade, layout, r, chord), &layout.point.flow);
        let relative_speed = layout.speed_up_at(r) * (1.0 - a) * flow.speed / phi.sin();
        let phi = Angle::from_radians(phi);
        Station {
            r,
            chord,
            twist: limits::twist(blade, layout, r, phi - alpha),
            phi,
            a,
            a_prime,
            solidity: layout.local_solidity(r, chord),
            alpha,
            cl: section.cl,
            cd: section.cd,
            reynolds: relative_speed * chord / flow.viscosity,
            ..Station::default()
        }
    }

    /// The same from a polar's coefficients, which `blade.cd` may overrule.
    pub(super) fn on_polar(&self, r: f64, alpha: Angle, polar: Coefficients) -> Station {
        let (cl, cd) = (polar.cl.max(point::LEAST_LIFT), self.blade.cd.unwrap_or(polar.cd));
        self.station(r, alpha, Coefficients { cl, cd })
    }

    /// The Reynolds number at `r` before any polar is known.
    pub(super) fn first_reynolds(&self, r: f64) -> f64 {
        let guess = Coefficients { cl: self.blade.cl.unwrap_or(1.0), cd: 0.0 };
        self.station(r, Angle::default(), guess).reynolds
    }
}

/// The stations at `radii`, and the warnings.
pub(super) fn stations(
    formula: Formula,
    blade: &Blade,
    layout: &Layout,
    radii: &[f64],
) -> Result<(Vec<Station>, Vec<Diagnostic>)> {
    let form = ClosedForm { formula, blade, layout };
    if let (Some(alpha), Some(cl)) = (blade.alpha, blade.cl) {
        let section = Coefficients { cl, cd: blade.cd.unwrap_or(0.0) };
        return Ok((radii.iter().map(|&r| form.station(r, alpha, section)).collect(), Vec::new()));
    }
    let plain = ClosedForm { blade: &blade.without_factor(), ..form };
    let (stations, warnings) = match blade.edition {
        Edition::First => edition1::stations(plain, radii)?,
        Edition::Second => edition2::stations(plain, radii)?,
    };
    let widened =
        |at: &Station| form.station(at.r, at.alpha, Coefficients { cl: at.cl, cd: at.cd });
    Ok((stations.iter().map(widened).collect(), warnings))
}
