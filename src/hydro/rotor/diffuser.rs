//! The diffuser of Rio Vaz et al., which acts on the rotor only through its speed-up.
//!
//! With a speed-up e, the axial speed at the blade is e(1 − a)V. In design, a and a′ stay as they
//! are, and tan φ grows by e. Glauert's and Farrero's chords are divided by e².

use super::Rotor;
use crate::base::units::{at_least, at_most, rounded};
use crate::hydro::duct::Duct;
use crate::input::spec::{self, DiffuserExit};
use crate::{Code, Diagnostic};
use crate::{Error, Result};

/// A tip is out of the throat when its gap is wider than `diffuser.gap` by this factor.
const WIDENED_GAP: f64 = 1.5;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Diffuser {
    /// n: exit area over rotor area.
    pub(crate) area_ratio: f64,
    pub(crate) exit_diameter: f64,
    /// γ: the speed at the exit of the empty diffuser over the free stream's.
    pub(crate) back_pressure: f64,
    /// e = nγ (Rio Vaz, 9).
    pub(crate) speed_up: f64,
}

impl Rotor {
    /// The diffuser, if it is drawn.
    pub(crate) fn duct(&self) -> Option<&Duct> {
        self.layout().duct()
    }

    /// The warning that rake takes the tips out of the duct's throat.
    pub(crate) fn raked_from_throat(&self) -> Option<Diagnostic> {
        let (duct, rake) = (self.duct()?, self.rake(self.tip_radius()));
        let found = duct.gap_at(rake);
        (found > WIDENED_GAP * duct.gap()).then(|| {
            let [found, given] = [found, duct.gap()].map(|metres| rounded(1e3 * metres, 3));
            let cause = format!(
                "rake takes the tips out of the duct's throat, to {found} mm from its wall. The \
                 analysis assumes the throat's {given} mm, and so overstates the power"
            );
            let remedy = "give blade.rake as a list that ends at 0, which moves the root instead";
            Diagnostic::new(Code::Assumed, cause, remedy).key("blade.rake")
        })
    }
}

impl Diffuser {
    /// The same limit as that of `diffuser.area_ratio`.
    pub(crate) const GREATEST_AREA_RATIO: f64 = 10.0;

    pub(super) fn new(given: spec::Diffuser, rotor_diameter: f64) -> Result<Self> {
        let (area_ratio, exit_diameter) = match given.exit {
            DiffuserExit::AreaRatio(ratio) => (ratio, rotor_diameter * ratio.sqrt()),
            DiffuserExit::Diameter(exit) => ((exit / rotor_diameter).powi(2), exit),
        };
        if !(1.0 - 1e-9..=Self::GREATEST_AREA_RATIO).contains(&area_ratio) {
            let [exit, rotor] = [exit_diameter, rotor_diameter].map(|length| rounded(length, 4));
            let least = at_least(rotor_diameter, 3);
            let most = at_most(rotor_diameter * Self::GREATEST_AREA_RATIO.sqrt(), 3);
            return Err(Error::input(
                format!("an exit of {exit} m does not make a diffuser for a rotor of {rotor} m"),
                format!("set diffuser.exit_diameter from {least} to {most} m"),
            )
            .key("diffuser.exit_diameter"));
        }
        let back_pressure = given.back_pressure;
        Ok(Self { area_ratio, exit_diameter, back_pressure, speed_up: area_ratio * back_pressure })
    }

    /// What a power coefficient on the rotor's area is worth, and what it rests on.
    pub(crate) fn caveat(&self, what: &str, cp: f64) -> Diagnostic {
        let message = format!(
            "{what} of {cp:.3} refers to the rotor's area, and is {:.3} on the diffuser's exit \
             area. It rests on diffuser.back_pressure = {}, an assumption, and on a flow that \
             does not separate in the diffuser",
            cp / self.area_ratio,
            rounded(self.back_pressure, 4),
        );
        let remedy = "take that key from a test or from CFD";
        Diagnostic::new(Code::Assumed, message, remedy)
            .key("diffuser.back_pressure")
            .about("diffuser")
    }
}
