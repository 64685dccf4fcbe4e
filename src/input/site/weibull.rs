//! A site that is known by its mean speed, and a site that is moved to the rotor.

use super::distribution::{Distribution, Weighted};
use super::{Site, SiteSummary};
use crate::base::numeric::integrate;
use crate::input::spec::Weibull;
use crate::{Error, Result};

/// The distribution ends at the speed that is passed for one hour a year.
const RAREST_SHARE: f64 = 1.0 / 8766.0;
const STEPS: usize = 1000;

impl Site {
    /// The speed v is passed for the share exp(−(v/c)^k) of the time, where c = mean/Γ(1 + 1/k).
    pub(super) fn of_weibull(Weibull { mean_speed, shape }: Weibull) -> Result<Self> {
        let passed = |over_scale: f64| (-over_scale.powf(shape)).exp();
        let end = (-RAREST_SHARE.ln()).powf(1.0 / shape);
        // The mean of a speed that is held at `end` whenever it would pass it.
        let scale = mean_speed / integrate(passed, 0.0, end, 50);
        let at = |step: f64| end * step / STEPS as f64;
        let steps = (0..STEPS).map(|step| step as f64).map(|step| Weighted {
            value: scale * at(step + 0.5),
            weight: passed(at(step)) - passed(at(step + 1.0)),
        });
        let rarest = Weighted { value: scale * end, weight: RAREST_SHARE };
        let distribution = Distribution::new(&steps.chain([rarest]).collect::<Vec<_>>())
            .ok_or_else(|| Error::internal("a Weibull distribution is empty"))?;
        let summary = SiteSummary {
            mean_speed: distribution.mean,
            cube_root_mean_cube: distribution.cubic_mean,
            max_speed: distribution.max,
            rows: 0,
            missing_rows: 0,
            covered_days: None,
            series: format!("a Weibull distribution of shape {shape}"),
            unit: "m/s".into(),
        };
        Ok(Self { distribution, summary, diagnostics: Vec::new(), tables: Vec::new() })
    }

    /// The same site with every speed multiplied by `factor`.
    pub(super) fn times(&self, factor: f64) -> Self {
        let distribution = self.distribution.times(factor);
        let summary = SiteSummary {
            mean_speed: distribution.mean,
            cube_root_mean_cube: distribution.cubic_mean,
            max_speed: distribution.max,
            ..self.summary.clone()
        };
        Self {
            distribution,
            summary,
            diagnostics: self.diagnostics.clone(),
            tables: self.tables.clone(),
        }
    }
}
