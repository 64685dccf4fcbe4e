//! What the closed-form methods share: the loop from chord to Reynolds number to lift and back.

use super::limits;
use super::point::{self, Choice};
use crate::Diagnostic;
use crate::base::numeric::Pchip;
use crate::hydro::polar::Coefficients;
use crate::hydro::rotor::{Layout, Polars, Station};
use crate::input::spec::{Blade, Method};
use crate::{Angle, Result};

/// The angle of attack follows the Reynolds number for this many passes, and is then held so that
/// the chords must settle.
const FREE_PASSES: usize = 6;
const MOST_PASSES: usize = 80;
/// A pass changes the logarithm of a Reynolds number by no more than this.
const LONGEST_STEP: f64 = 0.4;

/// One station's search for the Reynolds number that its own chord gives.
#[derive(Clone, Copy)]
struct Settling {
    reynolds: f64,
    damping: f64,
    last_error: f64,
}

impl Settling {
    /// Moves toward `found`, and tells how far that was. Lift rises with the Reynolds number and
    /// the chord then falls, so a step can overshoot: each time that one does, the next are
    /// shorter.
    fn toward(&mut self, found: f64) -> f64 {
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

/// What a method gives for one radius.
#[derive(Clone, Copy, Debug)]
pub(super) struct Shaped {
    pub(super) a: f64,
    pub(super) a_prime: f64,
    /// In radians.
    pub(super) phi: f64,
    pub(super) chord: f64,
}

pub(super) type Formula = fn(&Blade, &Layout, f64, Coefficients) -> Shaped;

/// The stations at `radii`, and the warnings.
pub(super) fn stations(
    formula: Formula,
    blade: &Blade,
    layout: &Layout,
    radii: &[f64],
) -> Result<(Vec<Station>, Vec<Diagnostic>)> {
    let station = |r: f64, alpha: Angle, section: Coefficients| {
        let Shaped { a, a_prime, phi, chord } = formula(blade, layout, r, section);
        let chord = limits::chord(blade, chord);
        let relative_speed = layout.speed_up_at(r) * (1.0 - a) * layout.flow.speed / phi.sin();
        let (phi, solidity) = (Angle::from_radians(phi), layout.local_solidity(r, chord));
        let (twist, reynolds) =
            (limits::twist(blade, phi - alpha), relative_speed * chord / layout.flow.viscosity);
        Station {
            r,
            chord,
            twist,
            phi,
            a,
            a_prime,
            solidity,
            alpha,
            cl: section.cl,
            cd: section.cd,
            reynolds,
            ..Station::default()
        }
    };
    if let (Some(alpha), Some(cl)) = (blade.alpha, blade.cl) {
        let section = Coefficients { cl, cd: blade.cd.unwrap_or(0.0) };
        return Ok((radii.iter().map(|&r| station(r, alpha, section)).collect(), Vec::new()));
    }

    // The angle is chosen on radii of its own, so that it does not depend on `blade.stations`.
    let guides = point::guide_radii(layout);
    let all: Vec<f64> = guides.iter().chain(radii).copied().collect();
    let guess = Coefficients { cl: blade.cl.unwrap_or(1.0), cd: 0.0 };
    let mut stations: Vec<Station> =
        all.iter().map(|&r| station(r, Angle::default(), guess)).collect();
    let mut searches: Vec<Settling> = stations
        .iter()
        .map(|station| Settling { reynolds: station.reynolds, damping: 0.9, last_error: 0.0 })
        .collect();

    let foils = point::lifting(layout)?;
    // A search starts from Glauert's blade, and then needs the prediction's polars anyway.
    let is_start = blade.method == Method::Optimal;
    let mut polars =
        if is_start { Polars::new(layout, &foils) } else { Polars::shaping(layout, &foils) };
    let mut best = Pchip::new([]);
    for pass in 0..MOST_PASSES {
        polars.cover(all.iter().zip(&searches).map(|(&r, at)| (r, (at.reynolds, at.reynolds))))?;
        if pass < FREE_PASSES && blade.alpha.is_none() && blade.cl.is_none() {
            let choices = guides
                .iter()
                .zip(&searches)
                .map(|(&r, at)| Choice::best_glide(&polars.at(r), at.reynolds));
            best = point::smooth(&guides, &choices.collect::<Vec<_>>());
        }
        let mut change = 0.0_f64;
        for (found, search) in stations.iter_mut().zip(&mut searches) {
            let polar = polars.at(found.r);
            let alpha = match (blade.alpha, blade.cl) {
                (Some(alpha), _) => alpha,
                (None, Some(cl)) => point::angle_of_lift(&polar, search.reynolds, cl),
                (None, None) => Angle::from_radians(best.at(found.r)),
            };
            let Coefficients { cl, cd } = polar.at(alpha.radians(), search.reynolds);
            *found = station(
                found.r,
                alpha,
                Coefficients { cl: cl.max(point::LEAST_LIFT), cd: blade.cd.unwrap_or(cd) },
            );
            change = change.max(search.toward(found.reynolds));
        }
        if change < 1e-8 && pass >= FREE_PASSES {
            break;
        }
    }
    let (guides, found) = stations.split_at(guides.len());
    let mut warnings = polars.warnings_at(guides)?;
    warnings.extend(point::review(blade, &foils, &polars, found)?);
    let [alpha, lift] = point::steadied(guides);
    let steady = |at: &Station| {
        let alpha = alpha.as_ref().map_or(at.alpha, |alpha| Angle::from_radians(alpha.at(at.r)));
        station(
            at.r,
            alpha,
            Coefficients { cl: lift.as_ref().map_or(at.cl, |lift| lift.at(at.r)), cd: at.cd },
        )
    };
    Ok((found.iter().map(steady).collect(), warnings))
}
