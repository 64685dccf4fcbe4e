//! Blades so close together that they act as a cascade (Brasil, remark 3).

use super::Check;
use super::Measure;
use crate::Code;
use crate::base::units::rounded;
use crate::hydro::rotor::Rotor;

const MANY_BLADES: usize = 5;
const DENSE: f64 = 1.0 / 3.0;

pub(crate) fn solidity(rotor: &Rotor) -> Check {
    let densest = rotor
        .stations()
        .iter()
        .fold(rotor.stations()[0], |a, b| if b.solidity > a.solidity { *b } else { a });
    let found = format!(
        "the local solidity reaches {:.2}, at r = {} m",
        densest.solidity,
        rounded(densest.r, 3)
    );
    let measure = Measure::at_most(densest.solidity, DENSE, "");
    if rotor.blades() < MANY_BLADES || !measure.fails() {
        let check = Check::pass(
            Code::Solidity,
            format!("{found}; it matters above 1/3, with {MANY_BLADES} blades or more"),
        );
        return if rotor.blades() < MANY_BLADES { check } else { check.measured(measure) };
    }
    let meanwhile = if rotor.layout().analysis.cascade {
        "the analysis corrects for that, but the blade's shape is still uncertain there"
    } else {
        "analysis.cascade = true shows by how much"
    };
    let blades = rotor.blades();
    Check::warn(
        Code::Solidity,
        "rotor.blades",
        format!("{found}. Above 1/3, {blades} blades change one another's lift; {meanwhile}"),
        "lower rotor.blades or blade.max_chord, or raise rotor.tsr or hub.diameter",
    )
    .measured(measure)
}
