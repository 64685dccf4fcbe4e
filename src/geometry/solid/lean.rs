//! How far sweep, rake and a shifting axis make the blade lean from its radius.

use super::loft::Sections;
use super::{BladeShape, millimetres};
use crate::base::numeric::evenly;
use crate::base::units::rounded;
use crate::{Error, Result, Rotor};

/// The steepest lean, in degrees. Beyond it the blade is under a twentieth as thick as its
/// sections.
const STEEPEST: f64 = 87.0;

/// Refuses a blade that leans too far, or lies far from the rotor's plane. Returns the greatest
/// slope of its axis across the cylinders, and the key that causes it.
pub(super) fn check(rotor: &Rotor, blade: &BladeShape) -> Result<(f64, &'static str)> {
    if rotor.is_straight() {
        return Ok((0.0, "blade.sweep"));
    }
    let tip = rotor.tip_radius();
    let breaks = blade.breaks().iter().map(|r| r * tip / blade.tip_radius_mm());
    let breaks: Vec<f64> = breaks.collect();
    let mut steepest = (0.0, "blade.sweep", tip);
    for pair in breaks.windows(2) {
        let step = (pair[1] - pair[0]) / 8.0;
        for r in evenly(pair[0] + step, pair[1], 8) {
            if rotor.rake(r).abs() > 2.0 * tip {
                let [rake, diameter] = [rotor.rake(tip).abs().max(rotor.rake(r).abs()), 2.0 * tip];
                let cause = format!("a rake of {} m passes the rotor's diameter", rounded(rake, 3));
                let example = millimetres(50.0 * diameter);
                let remedy =
                    format!("it is a length, not an angle: give one such as \"{example}\"");
                return Err(Error::input(cause, remedy).key("blade.rake"));
            }
            for (key, change) in [
                ("blade.sweep", r * (rotor.sweep(r) - rotor.sweep(r - step)).radians()),
                ("blade.rake", rotor.rake(r) - rotor.rake(r - step)),
                ("blade.axis", rotor.chord(r) * (rotor.axis(r) - rotor.axis(r - step))),
            ] {
                if change.abs() / step > steepest.0 {
                    steepest = (change.abs() / step, key, r);
                }
            }
        }
    }
    let (slope, key, r) = steepest;
    if slope.atan().to_degrees() <= STEEPEST {
        return Ok((slope, key));
    }
    let (lean, place) = (slope.atan().to_degrees(), 100.0 * r / tip);
    Err(Error::input(
        format!(
            "{key} makes the blade lean {lean:.1}° from its radius at {place:.0}% of the tip's"
        ),
        format!("make it smaller, or spread it over more of the span, for {STEEPEST}° at most"),
    )
    .key(key))
}
