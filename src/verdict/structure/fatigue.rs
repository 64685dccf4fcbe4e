//! A screening for fatigue, by Miner's sum over the flows of a year.
//!
//! Each turn is one cycle. Shear and yaw give its range, and turbulence adds to that. Starts,
//! stops, waves, notches and the wake of a support are left out.

use std::f64::consts::{E, SQRT_2};

use super::bending::Blade;
use super::stress::Stress;
use crate::Result;
use crate::base::numeric::extent;
use crate::base::parallel;
use crate::hydro::bem::{Analysis, OperatingPoint};

const MINUTES_A_YEAR: f64 = 8766.0 * 60.0;

/// The member that wears out first.
pub(crate) struct Wear {
    /// The constant stress that does the same damage in as many cycles, and the stress that the
    /// member bears for that many.
    pub(crate) stress: Stress,
    pub(crate) cycles: f64,
}

impl Wear {
    /// `flows` are the points at which the rotor turns, each with its share of the time.
    pub(crate) fn of(
        blade: &Blade,
        analysis: &Analysis,
        flows: &[(OperatingPoint, f64)],
        turbulence: f64,
        years: f64,
    ) -> Result<Option<Self>> {
        // One pass over all points fetches their polars together.
        analysis.curve(&Vec::from_iter(flows.iter().map(|flow| flow.0)))?;
        let solved = parallel::try_map(flows, |&(point, share)| -> Result<_> {
            let turn = analysis.around_turn(point)?;
            let stresses: Vec<Vec<Stress>> =
                turn.iter().map(|place| blade.under(place).1).collect();
            Ok((stresses, share * years * MINUTES_A_YEAR * turn[0].rpm))
        })?;
        let cycles: f64 = solved.iter().map(|flow| flow.1).sum();
        let Some((fastest, _)) = solved.last().filter(|_| cycles > 0.0) else { return Ok(None) };
        let worn = |(index, member): (usize, &Stress)| {
            let curve = member.member.fatigue(&blade.materials);
            let damage = solved.iter().map(|(turn, count)| {
                let [least, most] = extent(turn.iter().map(|place| place[index].stress_mpa));
                let mean = (most + least) / 2.0;
                // Load goes with the square of speed, so it varies twice as much as speed does.
                let gusts = 2.0 * turbulence * mean * rayleigh(curve.slope);
                // Their plain sum errs on the safe side.
                let amplitude = (most - least) / 2.0 + gusts;
                // A curve of reversed stress takes the mean by Smith, Watson and Topper.
                let greatest = mean + amplitude;
                let stress =
                    if curve.is_of_greatest { greatest } else { (greatest * amplitude).sqrt() };
                count / cycles * stress.powf(curve.slope)
            });
            let stress_mpa = damage.sum::<f64>().powf(1.0 / curve.slope);
            Stress {
                stress_mpa,
                strength_mpa: member.strength_mpa * curve.share_at(cycles),
                ..*member
            }
        };
        Ok(Stress::worst(fastest[0].iter().enumerate().map(worn))
            .map(|stress| Self { stress, cycles }))
    }
}

/// The constant amplitude that does the damage of a narrow-band Gaussian load, over that load's
/// standard deviation: √2 Γ(1 + m/2)^(1/m), by Stirling's formula.
fn rayleigh(slope: f64) -> f64 {
    let half = slope / 2.0;
    let gamma =
        (std::f64::consts::TAU * half).sqrt() * (half / E).powf(half) * (1.0 + 1.0 / (12.0 * half));
    SQRT_2 * gamma.powf(1.0 / slope)
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_gaussian_factor_is_that_of_the_gamma_function() {
        // Γ(6) = 120.
        assert!(
            (super::rayleigh(10.0) / (2.0_f64.sqrt() * 120.0_f64.powf(0.1)) - 1.0).abs() < 1e-4
        );
    }
}
