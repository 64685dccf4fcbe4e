//! Whether blades and fillets have room, found before any face is made.

use super::fillet::Fillet;
use super::loft::Sections;
use super::{BladeShape, Misfit, largest_that_fits, millimetres, polygon};
use crate::base::numeric::{evenly, extent, lerp};
use crate::base::units::{at_least, rounded};
use crate::{Error, Result};
use std::f64::consts::TAU;

/// Blades closer than this share of the diameter count as touching.
pub(super) const LEAST_GAP: f64 = 2e-4;
/// A wider gap, as a share of the diameter, limits nothing and is not measured.
const WIDE_GAP: f64 = 0.02;
/// The smallest fillet, as a share of the diameter: CAD programs would take less for a crack.
const LEAST_FILLET: f64 = 2e-5;
/// The share of the span that a fillet may cover.
const HIGHEST_FILLET: f64 = 0.5;
/// The hub is at least this much longer than the roots reach along it.
const OVERHANG: f64 = 1.01;

/// The least gap from a section to the next blade's, among those at `levels`, and its radius.
/// An outline that clears its nearest copy clears all further ones (Brouwer's translation lemma).
fn narrowest(
    sections: &dyn Sections,
    levels: impl Iterator<Item = f64>,
    blades: usize,
    diameter: f64,
) -> (f64, f64) {
    levels.fold((WIDE_GAP * diameter, 0.0), |(gap, at), v| {
        let r = sections.radius(v);
        let here = polygon::gap_to_copy(&sections.polygon(v, 32), TAU * r / blades as f64, gap);
        if here < gap { (here, r) } else { (gap, at) }
    })
}

/// What is left of a `gap` between sections, square to blades that lean by `slope` because of
/// `key`.
pub(super) fn when_leaning(blade: &BladeShape, gap: f64, (slope, key): (f64, &str)) -> Result<f64> {
    let left = gap / slope.hypot(1.0);
    if left >= LEAST_GAP * blade.tip_radius_mm() {
        return Ok(left);
    }
    let cause = format!("{key} lays the blades so flat on one another that they touch");
    Err(Error::input(cause, format!("lower {key}, rotor.blades or blade.max_chord")).key(key))
}

/// The least gap between blades, on their cylinders.
pub(super) fn between_blades(blade: &BladeShape, blades: usize) -> Result<f64> {
    let (hub, tip) = (blade.hub_radius_mm(), blade.tip_radius_mm());
    let crowded_at_hub = evenly(0.0, 1.0, 32).map(|share| lerp(hub, tip, share * share));
    let levels = crowded_at_hub.chain(blade.breaks().iter().copied());
    let least = LEAST_GAP * 2.0 * tip;
    let (gap, r) = narrowest(blade, levels.clone(), blades, 2.0 * tip);
    if gap >= least {
        return Ok(gap);
    }
    let fitting = (1..blades)
        .rev()
        .find(|&fewer| narrowest(blade, levels.clone(), fewer, 2.0 * tip).0 >= least);
    let cures = "shorten the chord with blade.max_chord, or widen hub.diameter";
    let remedy = match fitting {
        Some(count) => format!(
            "mount at most {count} blades of this shape, {cures}. Fewer blades are designed \
             wider: to keep this shape, set blade.design_blades = {blades} if it is not set"
        ),
        None => cures.into(),
    };
    let who = if blades == 1 {
        "the blade wraps round and touches itself"
    } else {
        "the blades touch one another"
    };
    let cause = format!("{who} at {:.0}% of the tip radius", 100.0 * r / tip);
    Err(Error::input(cause, remedy).key("rotor.blades"))
}

/// How far a root reaches along z.
pub(super) fn root_extent(blade: &BladeShape, fillet: Option<f64>) -> [f64; 2] {
    let footprint = match fillet {
        Some(radius) => Fillet::tangent(blade, radius).polygon(0.0, 128),
        None => blade.polygon(blade.hub_radius_mm(), 128),
    };
    extent(footprint.iter().map(|point| point.y))
}

fn shortest_hub(blade: &BladeShape, fillet: Option<f64>) -> f64 {
    let [front, rear] = root_extent(blade, fillet);
    OVERHANG * (rear - front)
}

/// Refuses a hub that is too short even for bare roots. The remedy leaves room for the fillet.
pub(super) fn along_hub(
    blade: &BladeShape,
    fillet: Option<f64>,
    length: f64,
    mm_per_metre: f64,
) -> Result<()> {
    if length >= shortest_hub(blade, None) {
        return Ok(());
    }
    let enough = at_least(shortest_hub(blade, fillet) / mm_per_metre, 3);
    Err(Error::input(
        format!(
            "a hub length of {} m is too short for the blades' roots",
            rounded(length / mm_per_metre, 4)
        ),
        format!("make it at least {enough} m, or leave it out"),
    )
    .key("hub.length"))
}

/// The least gap between fillets of this radius, on a hub no longer than `hub_length`.
pub(super) fn between_fillets(
    blade: &BladeShape,
    blades: usize,
    radius: f64,
    hub_length: f64,
) -> Result<f64> {
    let diameter = 2.0 * blade.tip_radius_mm();
    if radius < LEAST_FILLET * diameter {
        return Err(Error::input(
            format!("a fillet of {} is too small for a runner of this size", millimetres(radius)),
            format!(
                "leave it out, or make it at least {} mm",
                at_least(LEAST_FILLET * diameter, 3)
            ),
        )
        .key("model.fillet"));
    }
    let gap = |radius: f64| {
        if radius > HIGHEST_FILLET * (blade.tip_radius_mm() - blade.hub_radius_mm()) {
            return Err("covers more than half of the blade");
        }
        let fillet = Fillet::tangent(blade, radius);
        match narrowest(&fillet, evenly(0.0, 0.8, 5), blades, diameter).0 {
            gap if gap < LEAST_GAP * diameter => Err("meets the next one on the hub"),
            _ if shortest_hub(blade, Some(radius)) > hub_length => {
                Err("needs a greater hub.length")
            }
            _ if !fillet.is_simple() => Err("folds over where the root is hollow"),
            gap => Ok(gap),
        }
    };
    gap(radius).map_err(|reason| {
        let largest = largest_that_fits(radius, |radius| gap(radius).is_ok());
        Misfit { key: "model.fillet", value: radius, largest }.error(reason)
    })
}
