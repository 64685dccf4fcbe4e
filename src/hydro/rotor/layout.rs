//! All of a rotor but its chord and twist: its frame, its design point, and the solver's settings.

use super::{Course, Diffuser, Foils};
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
    pub(crate) foils: Foils,
    pub(crate) shroud: Option<Shroud>,
    pub(crate) point: DesignPoint,
    pub(crate) analysis: spec::Analysis,
}

/// The conditions that a blade is shaped for. An analysis may run it in any others.
#[derive(Clone, Copy, Debug)]
pub(crate) struct DesignPoint {
    pub(crate) flow: Flow,
    pub(crate) tsr: f64,
    pub(crate) rpm: f64,
}

/// What surrounds the rotor.
#[derive(Clone, Debug)]
pub(crate) enum Shroud {
    /// A diffuser that is known only by its speed-up.
    Assumed(Diffuser),
    /// A duct whose shape is given, and whose flow is solved.
    Drawn(Ducted),
}

/// A drawn duct at the design point.
#[derive(Clone, Debug)]
pub(crate) struct Ducted {
    pub(crate) duct: Duct,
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
        let (blades, flow, analysis) = (spec.rotor.blades, spec.flow, spec.analysis);
        let shroud = match (spec.diffuser, Duct::of(spec, tip_radius)?) {
            (Some(given), _) => Some(Shroud::Assumed(Diffuser::new(given, 2.0 * tip_radius)?)),
            (None, Some(duct)) => {
                let response = duct.response(flow.speed / flow.viscosity)?;
                Some(Shroud::Drawn(Ducted { duct, loading: response.best_ct(), response }))
            }
            (None, None) => None,
        };
        let span = [hub_radius, tip_radius];
        let foils = match spec.blade.thickness.as_ref().filter(|_| foils.thickness().is_none()) {
            Some(thickness) => foils.with_thickness(Course::of(thickness, span), span)?,
            None => foils,
        };
        let point = DesignPoint { flow, tsr, rpm };
        Ok(Self { blades, hub_radius, tip_radius, foils, shroud, point, analysis })
    }

    /// The hub's radius and the tip's.
    pub(crate) fn span(&self) -> [f64; 2] {
        [self.hub_radius, self.tip_radius]
    }

    pub(crate) fn ducted(&self) -> Option<&Ducted> {
        match self.shroud.as_ref()? {
            Shroud::Drawn(ducted) => Some(ducted),
            Shroud::Assumed(_) => None,
        }
    }

    pub(crate) fn duct(&self) -> Option<&Duct> {
        self.ducted().map(|ducted| &ducted.duct)
    }

    pub(crate) fn duct_stall(&self) -> Option<Diagnostic> {
        let Ducted { response, loading, .. } = self.ducted()?;
        Some(response.stall(*loading)?.about("design point"))
    }

    /// The exit's area over the rotor's, for a shroud of either kind.
    pub(crate) fn area_ratio(&self) -> Option<f64> {
        self.shroud.as_ref().map(|shroud| match shroud {
            Shroud::Assumed(diffuser) => diffuser.area_ratio,
            Shroud::Drawn(ducted) => ducted.duct.area_ratio(),
        })
    }

    /// The speed-up e over the whole disc at the design point, which is 1 without a shroud.
    pub(crate) fn speed_up(&self) -> f64 {
        match &self.shroud {
            Some(Shroud::Drawn(ducted)) => ducted.response.speed_up(ducted.loading),
            Some(Shroud::Assumed(diffuser)) => diffuser.speed_up,
            None => 1.0,
        }
    }

    /// The speed-up at radius `r`. In a drawn duct it grows toward the wall.
    pub(crate) fn speed_up_at(&self, r: f64) -> f64 {
        match self.ducted() {
            Some(ducted) => ducted.response.speed_up_at(ducted.loading, r / self.tip_radius),
            None => self.speed_up(),
        }
    }

    /// V/ν at the design point.
    pub(crate) fn reynolds_per_metre(&self) -> f64 {
        self.point.flow.speed / self.point.flow.viscosity
    }

    /// λr at the design point.
    pub(crate) fn speed_ratio(&self, r: f64) -> f64 {
        self.point.tsr * r / self.tip_radius
    }

    /// The radius a `share` of the way from the hub to the tip.
    pub(crate) fn along(&self, share: f64) -> f64 {
        crate::base::numeric::lerp(self.hub_radius, self.tip_radius, share)
    }

    pub(crate) fn local_solidity(&self, r: f64, chord: f64) -> f64 {
        self.blades as f64 * chord / (2.0 * PI * r)
    }
}
