//! `balance`: a single blade shakes its shaft.

use super::{Check, Measure};
use crate::base::units::{RPM, rounded};
use crate::verdict::structure::{Blade, Envelope, Mass};
use crate::{Code, Rotor};

/// The speed of the centre of mass in mm/s: grade G 6.3 of ISO 21940-11, for water turbines.
const GRADE: f64 = 6.3;

/// `None` with two blades or more, which balance one another.
pub(crate) fn balance(
    rotor: &Rotor,
    blade: &Blade,
    mass: &Mass,
    envelope: &Envelope,
) -> Option<Check> {
    (rotor.blades() == 1).then(|| {
        let (unbalance, omega) = (blade.first_moment(), envelope.rpm * RPM);
        let measure = Measure::at_most(1e6 * unbalance / mass.mass_g * omega, GRADE, "mm/s");
        let [force, rpm, speed, weight] =
            [unbalance * omega * omega, envelope.rpm, measure.value, 1e6 * unbalance]
                .map(|one| rounded(one, 3));
        let found = format!(
            "the one blade pulls its shaft round with {force} N at {rpm} rpm. The centre of \
         mass moves at {speed} mm/s, and {GRADE} is the most for a water turbine"
        );
        let remedy = format!(
            "raise rotor.blades to 2, or fix a counterweight of {weight} g·mm opposite the \
         blade"
        );
        Check::of(Code::Balance, measure, found, ("rotor.blades", &remedy))
    })
}
