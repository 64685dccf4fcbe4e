//! How edition 2 takes a closed form's angle of attack and lift from the polars.
//!
//! They are the polars that predict the rotor. Every step is a weighted mean, and none picks a
//! greatest value, so the blade follows its inputs smoothly.

use super::closed_form::{ClosedForm, MOST_PASSES, Settling};
use super::point::{self, Attached};
use crate::base::numeric::Pchip;
use crate::hydro::polar::Coefficients;
use crate::hydro::rotor::{LocalPolar, Polars, Station};
use crate::{Angle, Diagnostic, Result};

/// A rotor that is slowed by a fifth meets about so many more degrees of attack.
const SLOWED: f64 = 4.0;
/// CD/CL at that greater angle counts this much beside CD/CL at the design's.
const SLOWED_WEIGHT: f64 = 0.5;
/// Angles are averaged with the inverse of their loss to this power as weight: one that loses 7%
/// more than the best counts a third as much.
const SHARPNESS: i32 = 16;

/// A polar is read at these steps in the logarithm of the Reynolds number, with these weights.
/// Near Re 1e5 a section's lift can halve in one such step, which would put a kink in the blade.
const SPREAD: [(f64, f64); 5] = [(-0.3, 0.1), (-0.15, 0.25), (0.0, 0.3), (0.15, 0.25), (0.3, 0.1)];

/// The stations at `radii`, and the warnings.
pub(super) fn stations(form: ClosedForm, radii: &[f64]) -> Result<(Vec<Station>, Vec<Diagnostic>)> {
    let ClosedForm { blade, layout, .. } = form;
    let foils = point::lifting(layout)?;
    let mut polars = Polars::new(layout, &foils);
    let chosen = match (blade.alpha, blade.cl) {
        (None, None) => best_angles(form, &mut polars)?,
        _ => Pchip::new([]),
    };

    let mut stations = vec![Station::default(); radii.len()];
    let mut searches: Vec<Settling> =
        radii.iter().map(|&r| Settling::starting_at(form.first_reynolds(r))).collect();
    for _ in 0..MOST_PASSES {
        polars.cover(radii.iter().zip(&searches).map(|(&r, at)| (r, reach(at.reynolds))))?;
        let mut change = 0.0_f64;
        for ((&r, found), search) in radii.iter().zip(&mut stations).zip(&mut searches) {
            let (polar, reynolds) = (polars.at(r), search.reynolds);
            let alpha = match (blade.alpha, blade.cl) {
                (Some(alpha), _) => alpha,
                (None, Some(cl)) => {
                    let lift = |alpha: f64| averaged(&polar, alpha, reynolds).cl;
                    point::angle_of_lift(&Attached::of(&polar, reynolds), lift, cl)
                }
                (None, None) => Angle::from_radians(chosen.at(r)),
            };
            *found = form.on_polar(r, alpha, averaged(&polar, alpha.radians(), reynolds));
            change = change.max(search.toward(found.reynolds));
        }
        if change < 1e-8 {
            break;
        }
    }
    let mut warnings = polars.warnings_at(&stations)?;
    warnings.extend(point::review(blade, &foils, &polars, &stations)?);
    Ok((stations, warnings))
}

/// The angle of attack along the span, in radians. It is chosen at fixed radii, so it does not
/// depend on `blade.stations`. Their Reynolds numbers are those of a lift coefficient of 1, so no
/// iteration is needed.
fn best_angles(form: ClosedForm, polars: &mut Polars) -> Result<Pchip> {
    let guides = point::guide_radii(form.layout);
    polars.cover(guides.iter().map(|&r| (r, reach(form.first_reynolds(r)))))?;
    let best = |&r: &f64| best_angle(&polars.at(r), form.first_reynolds(r));
    let angles: Vec<f64> = guides.iter().map(best).collect();
    Ok(Pchip::new(guides.iter().copied().zip(point::blur(&guides, &angles))))
}

/// The angle in radians that loses little to drag, both at the design point and when slowed.
fn best_angle(polar: &LocalPolar, reynolds: f64) -> f64 {
    let angles: Vec<f64> = point::angles().collect();
    let loss = |&alpha: &f64| 1.0 / point::glide(averaged(polar, alpha, reynolds)).max(1e-3);
    let losses: Vec<f64> = angles.iter().map(loss).collect();
    let ahead = (SLOWED.to_radians() / (angles[1] - angles[0])).round() as usize;
    let weight = |(own, slowed): (&f64, &f64)| (own + SLOWED_WEIGHT * slowed).powi(-SHARPNESS);
    point::mean(angles.into_iter().zip(losses.iter().zip(&losses[ahead..]).map(weight)))
}

/// The coefficients at `alpha` in radians, averaged over the nearby Reynolds numbers.
fn averaged(polar: &LocalPolar, alpha: f64, reynolds: f64) -> Coefficients {
    let log_reynolds = reynolds.ln();
    SPREAD.iter().fold(Coefficients::default(), |sum, (step, weight)| {
        let Coefficients { cl, cd } = polar.rotating(alpha, log_reynolds + step, 0.0);
        Coefficients { cl: sum.cl + weight * cl, cd: sum.cd + weight * cd }
    })
}

/// The least and the greatest Reynolds number that [`averaged`] reads.
fn reach(reynolds: f64) -> (f64, f64) {
    (reynolds * SPREAD[0].0.exp(), reynolds * SPREAD[SPREAD.len() - 1].0.exp())
}
