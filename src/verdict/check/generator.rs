//! `generator`: its windings must bear the current of the fastest flow.

use super::{Check, Measure};
use crate::Code;
use crate::base::units::rounded;
use crate::hydro::energy::PowerPoint;
use crate::input::spec::{Control, Drive};

/// `working` is the rotor in flows up to the fastest. `None` without `generator.max_current`.
pub(crate) fn generator(drive: &Drive, working: &[PowerPoint]) -> Option<Check> {
    let most = drive.generator?.max_current?;
    let worst = working
        .iter()
        .reduce(|worst, one| if one.current > worst.current { one } else { worst })?;
    let measure = Measure::at_most(worst.current?, most, "A");
    let [speed, current, heat, most] =
        [worst.speed, measure.value, worst.heat?, most].map(|one| rounded(one, 3));
    let found = format!(
        "in {speed} m/s the generator carries {current} A, with {heat} W of heat in its \
         windings; it bears {most} A"
    );
    let rating = rounded(0.9 * worst.power / measure.usage, 2);
    let remedy = match drive.control {
        Control::Battery => (
            "drive.rated_power",
            format!(
                "park the rotor in fast flows, with a brake and drive.rated_power = \
                 \"{rating} W\", or take a larger generator"
            ),
        ),
        _ => (
            "drive.ratio",
            "raise drive.ratio, lower drive.rated_power, or take a larger generator".into(),
        ),
    };
    Some(Check::of(Code::Generator, measure, found, (remedy.0, &remedy.1)))
}
