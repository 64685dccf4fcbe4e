//! From a river's discharge to the speed at the rotor.

use super::distribution::Weighted;
use super::pairs::Pairs;
use crate::base::units::{Dimension, rounded};
use crate::base::world::Context;
use crate::input::text::{Field, convert};
use crate::{Code, Diagnostic, Result};
use std::path::Path;

const DISCHARGE: Field = Field::new(
    &["discharge", "streamflow", "flow rate", "q", "flow", "d", "abfluss", "débit", "caudal"],
    Dimension::Discharge,
);
const SPEED: Field = Field::new(
    &["speed", "velocity", "v", "u", "geschwindigkeit", "vitesse", "velocidad"],
    Dimension::Speed,
);

/// Linear between its rows, and a power law through the last two beyond each end.
pub(super) struct Rating(pub(super) Pairs);

impl Rating {
    pub(super) fn read(context: &Context, path: &Path) -> Result<Self> {
        Pairs::read(context, path, [DISCHARGE, SPEED]).map(Self)
    }

    fn speed(&self, discharge: f64) -> f64 {
        let [least, most] = self.0.ends();
        let [low, high] = self.0.around(discharge);
        // No power law passes through a zero.
        if (least..=most).contains(&discharge) || low.contains(&0.0) || high[1] == 0.0 {
            return self.0.linear(discharge).max(0.0);
        }
        // Scattered rows can give a falling law, which would make a trickle a torrent.
        let exponent = ((high[1] / low[1]).ln() / (high[0] / low[0]).ln()).max(0.0);
        let end = if discharge < least { low } else { high };
        end[1] * (discharge / end[0]).powf(exponent)
    }

    /// A table without a unit is in m³/s, which may surprise beside a record in another `unit`.
    pub(super) fn unit_warning(&self, unit: &str) -> Option<Diagnostic> {
        (!self.0.has_unit && convert(Dimension::Discharge, 1.0, unit) != Some(1.0)).then(|| {
            let message = format!("site.rating was taken in m³/s, while the record is in {unit}");
            let remedy = "give its units in its headings, as in discharge (cfs),speed (ft/s)";
            Diagnostic::new(Code::Assumed, message, remedy).key("site.rating")
        })
    }

    /// Turns discharges into speeds, and warns of those that lie outside the table.
    pub(super) fn apply(&self, flows: &mut [Weighted]) -> Option<Diagnostic> {
        let [least, most] = self.0.ends();
        let (mut time, mut energy) = ([0.0; 3], [0.0; 3]);
        for flow in flows {
            let side = usize::from(flow.value >= least) + usize::from(flow.value > most);
            flow.value = self.speed(flow.value);
            time[side] += flow.weight;
            energy[side] += flow.weight * flow.value.powi(3);
        }
        let percent = |part: f64, all: [f64; 3]| {
            rounded(100.0 * part / all.iter().sum::<f64>().max(f64::MIN_POSITIVE), 2)
        };
        (time[0] + time[2] > 0.0).then(|| {
            let message = format!(
                "site.rating covers {} to {} m³/s, but the river is below that for {}% of the \
                 time and above it for {}%. Those speeds, with {}% of the flow's energy, are \
                 extrapolated",
                rounded(least, 4),
                rounded(most, 4),
                percent(time[0], time),
                percent(time[2], time),
                percent(energy[0] + energy[2], energy),
            );
            let remedy = "check the units of both files, and measure the speed at more discharges";
            Diagnostic::new(Code::BeyondRating, message, remedy).key("site.rating")
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use approx::assert_relative_eq;

    #[test]
    fn it_is_linear_inside_and_a_power_law_outside() {
        let root = Rating(Pairs::of(vec![[4.0, 2.0], [9.0, 3.0], [16.0, 4.0]]));
        for (discharge, speed) in [(0.0, 0.0), (1.0, 1.0), (6.5, 2.5), (25.0, 5.0)] {
            assert_relative_eq!(root.speed(discharge), speed, max_relative = 1e-12);
        }
        assert_eq!(Rating(Pairs::of(vec![[4.0, 0.0], [9.0, 3.0]])).speed(1.0), 0.0);
        assert_eq!(Rating(Pairs::of(vec![[4.0, 2.0], [9.0, 1.0]])).speed(0.0), 2.0);
    }
}
