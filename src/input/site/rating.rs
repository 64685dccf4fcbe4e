//! From a river's discharge to the speed at the rotor.

use super::distribution::Weighted;
use super::pairs::Pairs;
use crate::base::units::{Dimension, rounded};
use crate::base::world::Context;
use crate::input::text::{self, Field, Wanted, convert};
use crate::{Code, Diagnostic, Error, Result};
use std::path::Path;

const DISCHARGE: Field = Field::new(
    &[
        "discharge",
        "streamflow",
        "flow rate",
        "q",
        "flow",
        "d",
        "abfluss",
        "débit",
        "caudal",
        "vazão",
    ],
    Dimension::Discharge,
);
const SPEED: Field = Field::new(
    &[
        "speed",
        "velocity",
        "v",
        "u",
        "geschwindigkeit",
        "vitesse",
        "velocidad",
        "velocidade",
        "kecepatan",
        "viteza",
    ],
    Dimension::Speed,
);

pub(crate) const FIELDS: [Field; 2] = [DISCHARGE, SPEED];
/// The key that names a rating's columns.
pub(super) const COLUMNS: &str = "site.rating_columns";

/// Linear between its rows, and a power law through the last two beyond each end. Scattered rows
/// are fitted by one power law.
pub(super) struct Rating {
    pub(super) pairs: Pairs,
    fit: Option<PowerLaw>,
}

/// The speed is `factor` × discharge ^ `exponent`, as in Leopold and Maddock's hydraulic geometry.
#[derive(Clone, Copy)]
struct PowerLaw {
    factor: f64,
    exponent: f64,
    /// The root mean square of the rows' misfits, as a share.
    scatter: f64,
}

impl PowerLaw {
    /// Fits by least squares on the logarithms. The exponent is 0 at least, because a negative one
    /// would give a very high speed at a very low discharge.
    fn through(rows: &[[f64; 2]]) -> Option<Self> {
        let logs: Vec<_> =
            rows.iter().filter(|row| !row.contains(&0.0)).map(|row| row.map(f64::ln)).collect();
        let mean =
            |of: &dyn Fn(&[f64; 2]) -> f64| logs.iter().map(of).sum::<f64>() / logs.len() as f64;
        let (x, y) = (mean(&|log| log[0]), mean(&|log| log[1]));
        let spread = Some(mean(&|log| (log[0] - x).powi(2))).filter(|spread| *spread > 1e-12)?;
        let exponent = (mean(&|log| (log[0] - x) * (log[1] - y)) / spread).max(0.0);
        let scatter = mean(&|log| (log[1] - y - exponent * (log[0] - x)).powi(2)).sqrt();
        let factor = (y - exponent * x).exp();
        factor.is_normal().then_some(Self { factor, exponent, scatter })
    }
}

impl Rating {
    pub(super) fn read(context: &Context, path: &Path, named: &[String]) -> Result<Self> {
        let wanted = Wanted::of(&FIELDS);
        let sheets = text::sheets(context, path, wanted.most_megabytes)?;
        let of_agency = super::agency::gauging_columns(&sheets).filter(|_| named.is_empty());
        let wanted = wanted.named(COLUMNS, of_agency.as_deref().unwrap_or(named));
        Self::of(Pairs::scattered(sheets, path, wanted)?).map_err(|error| error.in_file(path))
    }

    fn of(pairs: Pairs) -> Result<Self> {
        let rows = pairs.rows();
        let has_twins = rows.windows(2).any(|pair| pair[0][0] == pair[1][0]);
        // A river that floods its banks slows down at the top of its curve. That does not count as
        // scatter.
        let top = rows.windows(2).position(|pair| pair[1][1] < pair[0][1]).unwrap_or(rows.len());
        let is_scattered = has_twins || !rows[top..].is_sorted_by(|a, b| a[1] >= b[1]);
        let fit = is_scattered.then(|| PowerLaw::through(rows)).flatten();
        if has_twins && fit.is_none() {
            let cause = "the gaugings have too few different discharges to be fitted";
            return Err(Error::input(cause, "add gaugings at a low and at a high flow"));
        }
        Ok(Self { pairs, fit })
    }

    fn speed(&self, discharge: f64) -> f64 {
        if let Some(PowerLaw { factor, exponent, .. }) = self.fit {
            return factor * discharge.powf(exponent);
        }
        let [least, most] = self.pairs.ends();
        let [low, high] = self.pairs.around(discharge);
        // No power law passes through a zero.
        if (least..=most).contains(&discharge) || low.contains(&0.0) || high[1] == 0.0 {
            return self.pairs.linear(discharge).max(0.0);
        }
        // A negative exponent would give a very high speed at a very low discharge.
        let exponent = ((high[1] / low[1]).ln() / (high[0] / low[0]).ln()).max(0.0);
        let end = if discharge < least { low } else { high };
        end[1] * (discharge / end[0]).powf(exponent)
    }

    /// How it was read. A table without units is in SI, which may surprise beside a record in
    /// another `unit`.
    pub(super) fn warnings(&self, unit: &str) -> Vec<Diagnostic> {
        let is_si = convert(Dimension::Discharge, 1.0, unit) == Some(1.0);
        let assumed = (!self.pairs.has_units[0] && !is_si).then(|| {
            let speeds = if self.pairs.has_units[1] { "" } else { " and m/s" };
            let message =
                format!("site.rating was taken in m³/s{speeds}, while the record is in {unit}");
            let remedy = "give its units in its headings, as in discharge (cfs),speed (ft/s)";
            Diagnostic::new(Code::Assumed, message, remedy)
        });
        let fitted = self.fit.map(|PowerLaw { factor, exponent, scatter }| {
            let [factor, exponent, scatter] =
                [factor, exponent, 100.0 * scatter].map(|x| rounded(x, 3));
            let message = format!(
                "the rows of site.rating scatter, so they were fitted by the power law \
                 v = {factor} Q^{exponent} in SI units. They lie {scatter}% from it (RMS)"
            );
            Diagnostic::new(
                Code::Faired,
                message,
                "to use a curve of your own, give rows that rise",
            )
        });
        self.pairs.diagnostics.iter().cloned().chain(assumed).chain(fitted).collect()
    }

    /// Turns discharges into speeds, and warns of those that lie outside the table.
    pub(super) fn apply(&self, flows: &mut [Weighted]) -> Option<Diagnostic> {
        let [least, most] = self.pairs.ends();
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
        let root = rating(&[[4.0, 2.0], [9.0, 3.0], [16.0, 4.0]]);
        for (discharge, speed) in [(0.0, 0.0), (1.0, 1.0), (6.5, 2.5), (25.0, 5.0)] {
            assert_relative_eq!(root.speed(discharge), speed, max_relative = 1e-12);
        }
        assert_eq!(rating(&[[4.0, 0.0], [9.0, 3.0]]).speed(1.0), 0.0);
        assert_eq!(rating(&[[4.0, 2.0], [9.0, 1.0]]).speed(0.0), 2.0);
    }

    #[test]
    fn scattered_gaugings_give_the_law_that_they_scatter_about() {
        let both_sides = |q: f64| [[q, q.sqrt() / 1.2], [q, q.sqrt() * 1.2]];
        let fitted = rating([1.0, 2.0, 9.0].map(both_sides).as_flattened());
        assert_relative_eq!(fitted.speed(4.0), 2.0, max_relative = 1e-12);
        assert!(fitted.warnings("m3/s")[0].message.contains("v = 1 Q^0.5"));
    }

    fn rating(rows: &[[f64; 2]]) -> Rating {
        Rating::of(Pairs::of(rows.into())).unwrap()
    }
}
