//! A blade table's twist: which columns give it, in which unit, and which way round.

use super::csv::{PARTS, Reader};
use crate::base::units::{Dimension, RPM, rounded};
use crate::input::spec::Rate;
use crate::input::text::{Column, Field};
use crate::{Code, Result};
use std::f64::consts::FRAC_PI_2;

#[rustfmt::skip]
pub(super) const TWIST: Field = Field::new(&[
    "twist", "twist angle", "aero twist", "aero twst", "beta", "β", "theta", "θ",
    "blade angle", "setting angle",
    "torsión", "torção", "vrillage", "calage", "verwindung", "blattwinkel", "крутка", "ねじり角",
    "ねじれ角", "取付角", "扭角",
], Dimension::Angle).vague(&["angle", "ángulo", "winkel", "угол"]).but_not(PARTS);
pub(super) const PITCH: Field =
    Field::new(&["pitch", "pitch angle", "blade pitch", "ピッチ角"], Dimension::Angle)
        .but_not(PARTS);

/// Angles that differ by less are taken as the same, in degrees.
const SAME: f64 = 0.11;

fn spread(values: impl Iterator<Item = f64> + Clone) -> f64 {
    values.clone().fold(f64::MIN, f64::max) - values.fold(f64::MAX, f64::min)
}

impl Reader<'_> {
    /// In degrees from the rotor's plane.
    pub(super) fn twists(&mut self) -> Result<Vec<f64>> {
        let twists = match (self.table.column(&TWIST)?, self.table.column(&PITCH)) {
            (Some(twist), Ok(Some(pitch)))
                if self.rows.iter().all(|row| pitch.number(row).is_ok()) =>
            {
                self.both(&twist, &pitch)?
            }
            (Some(twist), _) => self.degrees(&twist)?,
            (None, pitch) => {
                self.degrees(&pitch?.map_or_else(|| self.table.required(&TWIST), Ok)?)?
            }
        };
        self.check_direction(&twists);
        Ok(twists)
    }

    /// A column of pitch beside the twist holds either the whole blade's pitch, or the sum of both.
    fn both(&mut self, twist: &Column, pitch: &Column) -> Result<Vec<f64>> {
        let (twists, pitches) = (self.degrees(twist)?, self.degrees(pitch)?);
        let pairs = || twists.iter().zip(&pitches);
        let is_constant = |values: &[f64]| spread(values.iter().copied()) < 1e-9;
        let (twist, pitch) = (twist.heading(), pitch.heading());
        let remedy = "keep one column, with each section's whole angle from the rotor's plane";
        let is_given_twice = (pitches[0] - self.spec.blade.pitch.degrees()).abs() < SAME;
        if is_constant(&pitches) && is_given_twice || pairs().all(|(a, b)| (a - b).abs() < SAME) {
            Ok(twists)
        } else if is_constant(&pitches) || is_constant(&twists) {
            let cause = format!("the columns \"{twist}\" and \"{pitch}\" are added up");
            self.warn(Code::Assumed, &cause, remedy);
            Ok(pairs().map(|(twist, pitch)| twist + pitch).collect())
        } else if spread(pairs().map(|(twist, pitch)| pitch - twist)) < 2.0 * SAME {
            let cause = format!(
                "the column \"{pitch}\" is used, as \"{twist}\" with a setting of {}°",
                rounded(pitches[0] - twists[0], 3)
            );
            self.warn(Code::Assumed, &cause, remedy);
            Ok(pitches)
        } else {
            let cause = format!("the column \"{twist}\" is used, and \"{pitch}\" is not");
            self.warn(Code::LeftOut, &cause, remedy);
            Ok(twists)
        }
    }

    /// Bare angles are degrees, unless they are all small and fit the flow better as radians.
    fn degrees(&mut self, column: &Column) -> Result<Vec<f64>> {
        let angles = self.values(column)?;
        if !self.is_bare(column)
            || spread(angles.iter().copied()) < 0.02
            || angles.iter().any(|angle| angle.abs() > FRAC_PI_2)
        {
            return Ok(angles);
        }
        let misfit = |size: f64| -> f64 {
            let pitch = self.spec.blade.pitch.degrees();
            angles
                .iter()
                .zip(&self.radii)
                .map(|(angle, &r)| (self.usual_twist(r) - pitch - size * angle).abs())
                .sum()
        };
        let size = 1.0_f64.to_degrees();
        let is_radians = misfit(size) < misfit(1.0);
        let taken = if is_radians {
            "is taken in radians"
        } else {
            "may be in radians, but is taken in degrees"
        };
        let cause = format!("\"{}\" stays under 1.6, so it {taken}", column.heading());
        self.warn(Code::Assumed, &cause, "add (rad) or (deg) to its heading");
        Ok(angles.iter().map(|angle| if is_radians { size * angle } else { *angle }).collect())
    }

    /// Glauert's angle of the flow, less a usual angle of attack.
    fn usual_twist(&self, r: f64) -> f64 {
        let speed_ratio = match self.spec.rotor.rate {
            Rate::Tsr(tsr) => tsr * r / self.radii[self.radii.len() - 1],
            Rate::Rpm(rpm) => rpm * RPM * r / self.spec.flow.speed,
        };
        2.0 / 3.0 * 1.0_f64.atan2(speed_ratio).to_degrees() - 5.0
    }

    /// A turbine's twist falls outward. The root is left aside, since a shank's is often 0.
    fn check_direction(&mut self, twists: &[f64]) {
        let (inner, tip) = (twists[(twists.len() - 1) / 3], twists[twists.len() - 1]);
        let pitch = self.spec.blade.pitch.degrees();
        if tip - inner < 1.0 && inner + pitch > -8.0 {
            return;
        }
        let found = format!(
            "the twist runs from {}° to {}° at the tip",
            rounded(twists[0], 3),
            rounded(tip, 3)
        );
        let (cause, remedy) = match inner {
            ..0.0 => ("it seems to have the other sign", "change its sign"),
            _ if tip > 55.0 => {
                ("it seems to be measured from the axis", "give 90° less each value")
            }
            _ => ("a turbine's falls outward, not the other way", "check its order and its sign"),
        };
        let remedy =
            format!("{remedy}: it counts from the rotor's plane, and is greatest at the root");
        self.warn(Code::Implausible, &format!("{found}: {cause}"), &remedy);
    }
}
