//! How to run the model so that it stands for the prototype.

use crate::base::numeric::Pchip;
use crate::hydro::bem::{Analysis, Curve};
use crate::input::spec::Choice;
use crate::input::spec::Flow;
use crate::{Diagnostic, Model, Result, Rotor};
use serde::Serialize;

/// The model at the design's tip speed ratio, in `model.fluid` at `model.speed`.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct TestConditions {
    /// `model.fluid`.
    pub fluid: &'static str,
    /// Of the flow.
    pub speed_m_s: f64,
    /// Revolutions a minute.
    pub rpm: f64,
    /// Tip speed ratio.
    pub tsr: f64,
    /// As the analysis expects it at the model's Reynolds number.
    pub cp: f64,
    /// On the shaft.
    pub torque_n_m: f64,
    /// Downstream.
    pub thrust_n: f64,
    /// On the shaft.
    pub power_w: f64,
    /// On the chord and the design's relative speed, halfway from hub to tip.
    pub reynolds_model: f64,
    /// The same for the prototype.
    pub reynolds_prototype: f64,

    /// Where that analysis should not be trusted.
    #[serde(skip)]
    pub(crate) warnings: Vec<Diagnostic>,
}

impl TestConditions {
    pub(crate) fn of(rotor: &Rotor, model: &Model) -> Result<Self> {
        let analysis = Analysis::of_model(rotor, model);
        let Curve { mut points, diagnostics: warnings, .. } =
            analysis.curve(&[analysis.design_point()])?;
        let performance = points.swap_remove(0);

        let stations = rotor.stations().iter().map(|station| (station.r, station.reynolds));
        let reynolds_prototype = Pchip::new(stations).at(rotor.layout().along(0.5));
        let per_metre = |flow: &Flow| flow.speed / flow.viscosity;
        Ok(Self {
            fluid: model.flow.fluid.name(),
            speed_m_s: performance.speed,
            rpm: performance.rpm,
            tsr: performance.tsr,
            cp: performance.cp,
            torque_n_m: performance.torque,
            thrust_n: performance.thrust,
            power_w: performance.power,
            reynolds_model: reynolds_prototype * model.scale * per_metre(&model.flow)
                / per_metre(rotor.flow()),
            reynolds_prototype,
            warnings,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Spec;
    use crate::hydro::design;
    use approx::assert_relative_eq;
    use std::f64::consts::PI;

    #[test]
    fn a_model_follows_the_laws_of_similarity() {
        let settings =
            ["model.fluid=air", "model.speed=12", "model.density=1.2", "model.viscosity=1.5e-5"];
        let spec = Spec::read("examples/hk10.toml").unwrap().with(settings).unwrap();
        let test = TestConditions::of(&design::rotor(&spec).unwrap(), &spec.model).unwrap();
        assert_relative_eq!(test.rpm, 35.0 * 10.0 * 12.0 / 2.5, max_relative = 1e-12);
        let ratio = 0.1 * (12.0 / 1.5e-5) / (2.5 / spec.flow.viscosity);
        assert_relative_eq!(
            test.reynolds_model / test.reynolds_prototype,
            ratio,
            max_relative = 1e-12
        );
        let available = 0.6 * PI * 0.11 * 0.11 * 12.0_f64.powi(3);
        assert_relative_eq!(
            test.torque_n_m * test.rpm * PI / 30.0,
            test.cp * available,
            max_relative = 1e-9
        );
    }
}
