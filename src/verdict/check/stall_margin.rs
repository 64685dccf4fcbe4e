//! `stall_margin`: a load that slows the rotor a little must not stall it.

use super::{Check, Measure};
use crate::hydro::bem::{Analysis, Performance};
use crate::input::spec::Edition;
use crate::{Code, Result, Rotor};

/// The share of its design rpm to which the rotor is slowed, and the loss of Cp that is allowed.
const SLOWED: f64 = 0.8;
const GREATEST_LOSS_PERCENT: f64 = 25.0;

/// `None` if the prototype gives no power at its `design` point.
pub(crate) fn stall_margin(
    rotor: &Rotor,
    design: &Performance,
    edition: Edition,
) -> Result<Option<Check>> {
    if design.cp <= 0.0 {
        return Ok(None);
    }
    let analysis = Analysis::of(rotor);
    let slowed = analysis.curve(&[analysis.at_tsr(SLOWED * design.tsr)])?.points[0].cp;
    let measure = Measure::at_most(100.0 * (1.0 - slowed / design.cp), GREATEST_LOSS_PERCENT, "%");
    let mut found =
        format!("slowed by a fifth, the rotor's Cp goes from {:.3} to {slowed:.3}", design.cp);
    if measure.fails() {
        found += ". It works near stall, so a lull or a heavier load will stop it";
    }
    let remedy = match edition {
        Edition::LATEST => ("blade.alpha", "lower blade.alpha, or add to blade.twist"),
        _ => (
            "edition",
            "set edition = 2, which shapes the blade clear of stall, or lower blade.alpha",
        ),
    };
    Ok(Some(Check::of(Code::StallMargin, measure, found, remedy)))
}
