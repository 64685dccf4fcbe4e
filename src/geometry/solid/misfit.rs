//! Refusing a feature that does not fit, with the largest that would.

use crate::base::units::rounded;
use crate::{Error, Result};

/// A length in `[model]` that is too large. Both values are millimetres.
pub(super) struct Misfit {
    pub(super) key: &'static str,
    pub(super) value: f64,
    /// Zero if there is no room at all.
    pub(super) largest: f64,
}

impl Misfit {
    /// Refuses the value, unless it passes the largest by no more than a change of units may add.
    pub(super) fn check(&self, reason: &str) -> Result<()> {
        if self.value <= self.largest * (1.0 + 1e-9) { Ok(()) } else { Err(self.error(reason)) }
    }

    /// `reason` ends the sentence "model.fillet of 8 mm …".
    pub(super) fn error(&self, reason: &str) -> Error {
        let remedy = if self.largest > 0.0 {
            format!("the largest that fits is \"{} mm\"", rounded_down(self.largest))
        } else {
            "none fits, so leave it out".into()
        };
        Error::input(format!("{} of {} {reason}", self.key, millimetres(self.value)), remedy)
            .key(self.key)
    }
}

/// The boundary below `too_large` between the sizes that fit and those that do not, or zero.
pub(super) fn largest_that_fits(too_large: f64, fits: impl Fn(f64) -> bool) -> f64 {
    let Some(mut low) =
        (1..24).map(|halvings| too_large / f64::from(1 << halvings)).find(|&size| fits(size))
    else {
        return 0.0;
    };
    let mut step = low;
    for _ in 0..12 {
        step /= 2.0;
        if fits(low + step) {
            low += step;
        }
    }
    low
}

/// Three figures that do not exceed `value`, so that a user can type them in.
fn rounded_down(value: f64) -> String {
    let unit = 10_f64.powf(value.max(1e-9).log10().floor() - 2.0);
    rounded((value / unit).floor() * unit, 3)
}

pub(super) fn millimetres(value: f64) -> String {
    format!("{} mm", rounded(value, 4))
}
