//! `[analysis]`: the models behind a prediction.

use super::Choice;
use super::choice::choice;
use super::keys::*;
use super::{Fluid, Values};
use crate::Result;

const ELEMENTS: usize = 60;

pub(super) const KEYS: &[Key] = &[
    key(
        "analysis.ncrit",
        Quantity(Ratio, 0.1, 20.0),
        "",
        "Critical amplification of computed polars. By default 3 in water and 9 in air. Edition 1 \
         shapes a blade with 9 in both.",
    ),
    key(
        "analysis.transition",
        Quantity(Ratio, 0.0, 1.0),
        "",
        "The x/c of a trip. By default transition is free.",
    ),
    key(
        "analysis.high_induction",
        Word(HighInduction::NAMES),
        "'buhl'",
        "Thrust of heavily loaded elements.",
    ),
    key("analysis.tip_loss", Flag, "true", "Prandtl's tip loss."),
    key("analysis.hub_loss", Flag, "true", "Prandtl's hub loss."),
    key("analysis.cascade", Flag, "false", "Weinig's correction for closely spaced blades."),
    key(
        "analysis.stall_delay",
        Flag,
        "",
        "The delay of stall by rotation. By default computed polars get it, and given ones do not.",
    ),
];

/// A smooth surface in a quiet wind tunnel.
const QUIET_NCRIT: f64 = 9.0;
/// By Mack's relation, 0.85% of turbulence in the flow that the blade meets. Rotors in water
/// tunnels and towing tanks agree best with it: see docs/validation.md.
const WATER_NCRIT: f64 = 3.0;

choice! {
    /// The thrust of a heavily loaded element.
    HighInduction { Buhl = "buhl", Spera = "spera" }
}

/// `[analysis]`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Analysis {
    /// For shaping a blade of edition 1, and for a prediction in air.
    pub(crate) ncrit: f64,
    ncrit_in_water: f64,
    /// The x/c of a trip; `None` leaves transition free.
    pub(crate) transition: Option<f64>,
    pub(crate) high_induction: HighInduction,
    pub(crate) tip_loss: bool,
    pub(crate) hub_loss: bool,
    pub(crate) cascade: bool,
    /// `None` gives it to computed polars alone.
    pub(crate) stall_delay: Option<bool>,
    /// The strips that a blade is divided into. Only a search's trials take fewer.
    pub(crate) elements: usize,
    /// Multiplies the steps in which a curve is searched for its peak and its runaway speed.
    pub(crate) stride: f64,
}

impl Analysis {
    /// For a prediction.
    pub(crate) fn ncrit_in(&self, fluid: Fluid) -> f64 {
        if fluid == Fluid::Air { self.ncrit } else { self.ncrit_in_water }
    }
}

pub(super) fn read(values: &Values) -> Result<Analysis> {
    let (ncrit, delay) = (values.number("analysis.ncrit"), "analysis.stall_delay");
    Ok(Analysis {
        elements: ELEMENTS,
        stride: 1.0,
        ncrit: ncrit.unwrap_or(QUIET_NCRIT),
        ncrit_in_water: ncrit.unwrap_or(WATER_NCRIT),
        transition: values.number("analysis.transition"),
        high_induction: values.need(Values::word, "analysis.high_induction")?,
        tip_loss: values.flag("analysis.tip_loss"),
        hub_loss: values.flag("analysis.hub_loss"),
        cascade: values.flag("analysis.cascade"),
        stall_delay: values.gives(delay).then(|| values.flag(delay)),
    })
}
