//! How edition 1 takes a closed form's angle of attack and lift from the polars.
//!
//! A spare blade must match those that were made before, so nothing here may change a result. To
//! drop this edition, delete this file, `Polars::shaping`, `Purpose::Design` and
//! `Arithmetic::Exact`.

use super::closed_form::{ClosedForm, MOST_PASSES, Settling};
use super::point::{self, Attached, blur, glide, mean};
use crate::base::numeric::Pchip;
use crate::hydro::polar::Coefficients;
use crate::hydro::rotor::{LocalPolar, Polars, Station};
use crate::input::spec::Method;
use crate::{Angle, Diagnostic, Result};

/// The angle of attack follows the Reynolds number for this many passes, and is then held so that
/// the chords must settle.
const FREE_PASSES: usize = 6;

/// Angles are averaged with their CL/CD to this power as weight: one that is 2% off the best
/// counts a third as much. Unlike the best itself, that mean does not jump with the Reynolds
/// number.
const SHARPNESS: i32 = 55;

/// The second differences along the span that show as a kink in the blade: in degrees, and in lift
/// coefficient.
const KINK: (f64, f64) = (0.5, 0.03);

/// The stations at `radii`, and the warnings.
pub(super) fn stations(form: ClosedForm, radii: &[f64]) -> Result<(Vec<Station>, Vec<Diagnostic>)> {
    let ClosedForm { blade, layout, .. } = form;
    // The angle is chosen on radii of its own, so that it does not depend on `blade.stations`.
    let guides = point::guide_radii(layout);
    let all: Vec<f64> = guides.iter().chain(radii).copied().collect();
    let mut stations = vec![Station::default(); all.len()];
    let mut searches: Vec<Settling> =
        all.iter().map(|&r| Settling::starting_at(form.first_reynolds(r))).collect();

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
            best = smooth(&guides, &choices.collect::<Vec<_>>());
        }
        let mut change = 0.0_f64;
        for ((&r, found), search) in all.iter().zip(&mut stations).zip(&mut searches) {
            let (polar, reynolds) = (polars.at(r), search.reynolds);
            let alpha = match (blade.alpha, blade.cl) {
                (Some(alpha), _) => alpha,
                (None, Some(cl)) => {
                    let lift = |alpha: f64| polar.at(alpha, reynolds).cl;
                    point::angle_of_lift(&Attached::of(&polar, reynolds), lift, cl)
                }
                (None, None) => Angle::from_radians(best.at(r)),
            };
            *found = form.on_polar(r, alpha, polar.at(alpha.radians(), reynolds));
            change = change.max(search.toward(found.reynolds));
        }
        if change < 1e-8 && pass >= FREE_PASSES {
            break;
        }
    }
    let (guides, found) = stations.split_at(guides.len());
    let mut warnings = polars.warnings_at(guides)?;
    warnings.extend(point::review(blade, &foils, &polars, found)?);
    let [alpha, lift] = steadied(guides);
    let steady = |at: &Station| {
        let alpha = alpha.as_ref().map_or(at.alpha, |alpha| Angle::from_radians(alpha.at(at.r)));
        let cl = lift.as_ref().map_or(at.cl, |lift| lift.at(at.r));
        form.station(at.r, alpha, Coefficients { cl, cd: at.cd })
    };
    Ok((found.iter().map(steady).collect(), warnings))
}

/// The angle that one radius would take by itself, and the greatest that is clear of stall.
#[derive(Clone, Copy, Debug)]
struct Choice {
    alpha: f64,
    ceiling: f64,
}

impl Choice {
    /// About the best CL/CD (Brasil, remark 1).
    fn best_glide(polar: &LocalPolar, reynolds: f64) -> Self {
        let attached = Attached::of(polar, reynolds);
        let ceiling = attached.ceiling();
        let clear = attached.angles.iter().filter(|&&alpha| alpha <= ceiling + 1e-9);
        let merits: Vec<(f64, f64)> =
            clear.map(|&alpha| (alpha, glide(polar.at(alpha, reynolds)).max(0.0))).collect();
        let best = merits.iter().map(|merit| merit.1).fold(0.0, f64::max);
        let weighted = merits.iter().map(|&(alpha, merit)| (alpha, (merit / best).powi(SHARPNESS)));
        Self { alpha: if best > 0.0 { mean(weighted) } else { ceiling }, ceiling }
    }
}

/// Smooth curves of the angle of attack in radians and of the lift coefficient, each only if its
/// values at these evenly spaced stations would put a kink in the blade. Near Re 1e5 a section's
/// lift can halve from one station to the next.
fn steadied(stations: &[Station]) -> [Option<Pchip>; 2] {
    let radii: Vec<f64> = stations.iter().map(|station| station.r).collect();
    let steady = |value: fn(&Station) -> f64, kink: f64| {
        let values: Vec<f64> = stations.iter().map(value).collect();
        let is_rough =
            values.windows(3).any(|three| (three[0] - 2.0 * three[1] + three[2]).abs() > kink);
        is_rough.then(|| Pchip::new(radii.iter().copied().zip(blur(&radii, &values))))
    };
    [
        steady(|station| station.alpha.radians(), KINK.0.to_radians()),
        steady(|station| station.cl, KINK.1),
    ]
}

/// A smooth angle of attack in radians, close to the choices at `radii` and under their ceilings.
fn smooth(radii: &[f64], choices: &[Choice]) -> Pchip {
    let blur = |values: &[f64]| blur(radii, values);
    // Where the smooth curve passes a ceiling, the values under it are lowered and it is drawn
    // again.
    let mut values: Vec<f64> = choices.iter().map(|choice| choice.alpha).collect();
    for _ in 0..40 {
        for ((smoothed, choice), value) in blur(&values).into_iter().zip(choices).zip(&mut values) {
            *value -= (smoothed - choice.ceiling).max(0.0);
        }
    }
    Pchip::new(radii.iter().copied().zip(blur(&values)))
}
