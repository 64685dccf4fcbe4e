//! All of a rotor but its chord and twist.

use super::{Diffuser, Foils};
use crate::base::units::RPM;
use crate::hydro::duct::{Duct, Response};
use crate::input::spec::{self, Flow, Rate, check_tip_speed_ratio};
use crate::{Diagnostic, Result, Spec};
use std::f64::consts::PI;

/// What a design method starts from.
#[derive(Clone, Debug)]
pub(crate) struct Layout {
    pub(crate) blades: usize,
    pub(crate) hub_radius: f64,
    pub(crate) tip_radius: f64,
    pub(crate) tsr: f64,
    pub(crate) rpm: f64,
    pub(crate) flow: Flow,
    /// One that is not drawn. Never together with `ducted`.
    pub(crate) diffuser: Option<Diffuser>,
    pub(crate) ducted: Option<Ducted>,
    pub(crate) foils: Foils,
    pub(crate) analysis: spec::Analysis,
}

/// A drawn duct at the design point.
#[derive(Clone, Debug)]
pub(crate) struct Ducted {
    duct: Duct,
    pub(crate) response: Response,
    /// The rotor's thrust coefficient.
    pub(crate) loading: f64,
}

impl Layout {
    pub(crate) fn new(spec: &Spec, hub_radius: f64, tip_radius: f64, foils: Foils) -> Result<Self> {
        let rpm_per_tsr = spec.flow.speed / tip_radius / RPM;
        let (tsr, rpm) = match spec.rotor.rate {
            Rate::Tsr(tsr) => (tsr, tsr * rpm_per_tsr),
            Rate::Rpm(rpm) => {
                check_tip_speed_ratio(rpm, 2.0 * tip_radius, spec.flow.speed)?;
                (rpm / rpm_per_tsr, rpm)
            }
        };
        let diffuser =
            spec.diffuser.map(|given| Diffuser::new(given, 2.0 * tip_radius)).transpose()?;
        let (blades, flow, analysis) = (spec.rotor.blades, spec.flow, spec.analysis);
        let ducted = |duct: Duct| -> Result<Ducted> {
            let response = duct.response(flow.speed / flow.viscosity)?;
            Ok(Ducted { duct, loading: response.best_ct(), response })
        };
        let ducted = Duct::of(spec, tip_radius)?.map(ducted).transpose()?;
        Ok(Self {
            blades,
            hub_radius,
            tip_radius,
            tsr,
            rpm,
            flow,
            diffuser,
            ducted,
            foils,
            analysis,
        })
    }

    pub(crate) fn duct(&self) -> Option<&Duct> {
        self.ducted.as_ref().map(|ducted| &ducted.duct)
    }

    pub(crate) fn duct_stall(&self) -> Option<Diagnostic> {
        let Ducted { response, loading, .. } = self.ducted.as_ref()?;
        Some(response.stall(*loading)?.about("design point"))
    }

    /// The exit's area over the rotor's, for a diffuser of either kind.
    pub(crate) fn area_ratio(&self) -> Option<f64> {
        self.duct().map(Duct::area_ratio).or(self.diffuser.map(|diffuser| diffuser.area_ratio))
    }

    /// The speed-up e over the whole disc at the design point, which is 1 without a diffuser.
    pub(crate) fn speed_up(&self) -> f64 {
        match &self.ducted {
            Some(ducted) => ducted.response.speed_up(ducted.loading),
            None => self.diffuser.map_or(1.0, |diffuser| diffuser.speed_up),
        }
    }

    /// The same at radius `r`. In a drawn duct it grows toward the wall.
    pub(crate) fn speed_up_at(&self, r: f64) -> f64 {
        match &self.ducted {
            Some(ducted) => ducted.response.speed_up_at(ducted.loading, r / self.tip_radius),
            None => self.speed_up(),
        }
    }

    /// V/ν at the design point.
    pub(crate) fn reynolds_per_metre(&self) -> f64 {
        self.flow.speed / self.flow.viscosity
    }

    /// λr at the design point.
    pub(crate) fn speed_ratio(&self, r: f64) -> f64 {
        self.tsr * r / self.tip_radius
    }

    /// The radius a `share` of the way from the hub to the tip.
    pub(crate) fn along(&self, share: f64) -> f64 {
        crate::base::numeric::lerp(self.hub_radius, self.tip_radius, share)
    }

    pub(crate) fn local_solidity(&self, r: f64, chord: f64) -> f64 {
        self.blades as f64 * chord / (2.0 * PI * r)
    }
}
