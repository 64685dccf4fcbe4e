//! One design of a search, judged without a mesh.

use super::Merit;
use crate::project::Report;
use crate::project::{Mass, Project};
use crate::verdict::structure::STRETCHES;
use crate::{Code, ErrorKind, Result};

/// The checks that bind the search.
const BINDING: [Code; 12] = [
    Code::Strength,
    Code::Deflection,
    Code::Hub,
    Code::Shaft,
    Code::Fatigue,
    Code::Clearance,
    Code::Balance,
    Code::Cavitation,
    Code::StallMargin,
    Code::ThinWalls,
    Code::Bed,
    Code::Generator,
];
/// A margin for each of them, one for each stretch of the blade, and one for any new warning. The
/// greatest stress jumps from stretch to stretch, and the search must see them all.
pub(super) const MARGINS: usize = BINDING.len() + STRETCHES + 1;
/// A trial's blade has so many elements. Its loads then differ from a build's by about this share.
const ELEMENTS: usize = 20;
const ERROR: f64 = 0.005;
/// A trial looks for the peak and for runaway in steps that are so many times a build's. It then
/// refines both as a build does.
const STRIDE: f64 = 4.0;
/// A margin is the logarithm of the limit over the demand, because stresses are powers of sizes. It
/// is capped at `WIDEST`. A failed check that has no number gets the margin `FAULT`.
const WIDEST: f64 = 1.0;
const FAULT: f64 = -0.2;

#[derive(Clone, Debug)]
pub(super) struct Trial {
    /// Where it lies in the search's space, and the keys that make it.
    pub(super) place: Vec<f64>,
    pub(super) settings: Vec<String>,
    /// The power or the yield.
    pub(super) gain: f64,
    pub(super) mass_g: f64,
    /// None is negative if it passes. It is `None` if it cannot be built.
    pub(super) margins: Option<[f64; MARGINS]>,
}

impl Trial {
    pub(super) fn is_built(&self) -> bool {
        self.margins.is_some()
    }

    pub(super) fn passes(&self) -> bool {
        self.margins.is_some_and(|margins| margins.iter().all(|margin| *margin >= 0.0))
    }

    /// It is less for a design that is nearer to passing, or else gives more.
    pub(super) fn rank(&self, usual_gain: f64) -> f64 {
        let lacking = |margins: [f64; MARGINS]| margins.iter().map(|margin| -margin.min(0.0)).sum();
        self.margins.map_or(f64::MAX, lacking) - self.gain / usual_gain
    }
}

/// What every trial is set beside.
pub(super) struct Judge<'a> {
    given: &'a Project,
    /// The given design's warnings, which a trial may keep.
    allowed: Vec<Code>,
    is_yield: bool,
    /// Whether a trial's analysis is coarser than a build's.
    is_coarse: bool,
    /// A positive gain of the right size.
    pub(super) usual_gain: f64,
}

impl<'a> Judge<'a> {
    pub(super) fn new(given: &'a Project, is_yield: bool) -> Result<Self> {
        let allowed =
            given.advice(&given.curves()?)?.into_iter().map(|warning| warning.code).collect();
        let (rotor, flow) = (given.rotor()?, &given.spec().flow);
        let in_flow = 0.5 * flow.density * rotor.swept_area() * flow.speed.powi(3);
        let judge = Self { given, allowed, is_yield, is_coarse: true, usual_gain: 0.4 * in_flow };
        let gain = judge.gain(given)?;
        Ok(Self { usual_gain: if gain > 0.0 { gain } else { judge.usual_gain }, ..judge })
    }

    /// A slower judge, whose analysis is a build's.
    pub(super) fn with_all_elements(self) -> Self {
        Self { is_coarse: false, ..self }
    }

    fn gain(&self, project: &Project) -> Result<f64> {
        match project.energy_at_site()?.filter(|_| self.is_yield) {
            Some(energy) => Ok(energy.energy_kwh),
            None => Ok(project.summary()?.design.power),
        }
    }

    /// A design that is refused is a trial too, which steers the search away.
    pub(super) fn trial(&self, place: Vec<f64>, settings: Vec<String>) -> Result<Trial> {
        let unbuilt = Trial { place, settings, gain: 0.0, mass_g: 0.0, margins: None };
        match self.weighed(&unbuilt.settings) {
            Ok((gain, mass_g, margins)) => {
                Ok(Trial { gain, mass_g, margins: Some(margins), ..unbuilt })
            }
            Err(error) if error.kind() == ErrorKind::Input => Ok(unbuilt),
            Err(error) => Err(error),
        }
    }

    fn weighed(&self, settings: &[String]) -> Result<(f64, f64, [f64; MARGINS])> {
        let mut spec = self.given.spec().with(settings)?;
        if self.is_coarse {
            (spec.analysis.elements, spec.analysis.stride) = (ELEMENTS, STRIDE);
        }
        let project = Project::from(spec);
        // The rotor comes first, or both threads would design it.
        project.rotor()?;
        let (runner, curves) = rayon::join(|| project.runner(), || project.curves());
        let (runner, curves) = (runner?, curves?);
        let verdict = project.unmeshed_verdict(runner, &curves)?;
        let mut margins = [WIDEST; MARGINS];
        let margin = |usage: f64, error: f64| (-usage.ln() - error).clamp(-10.0, WIDEST);
        for (found, usage) in margins[BINDING.len()..].iter_mut().zip(verdict.loads.along) {
            *found = margin(project.spec().model.safety_factor * usage, ERROR);
        }
        for check in &verdict.checks {
            let Some(index) = BINDING.iter().position(|name| *name == check.name) else { continue };
            let unmeasured = if super::is_met(check) { WIDEST } else { FAULT };
            let error = if matches!(check.name, Code::ThinWalls | Code::Bed) { 0.0 } else { ERROR };
            margins[index] = check.usage.map_or(unmeasured, |usage| margin(usage, error));
        }
        let is_new =
            project.advice(&curves)?.iter().any(|warning| !self.allowed.contains(&warning.code));
        margins[MARGINS - 1] = if is_new { FAULT } else { -FAULT };
        Ok((self.gain(&project)?, verdict.mass.mass_g, margins))
    }

    /// The trial with the figures of its whole build, unless that has a new warning.
    pub(super) fn confirmed(&self, trial: &Trial, report: Report) -> Option<(Trial, Report)> {
        let energy = report.energy.as_ref().filter(|_| self.is_yield);
        let gain = energy.map_or(report.performance.power, |energy| energy.energy_kwh);
        let is_known = |code: Code| code == Code::Solidity || self.allowed.contains(&code);
        let is_quiet = report.diagnostics.iter().all(|warning| is_known(warning.code));
        is_quiet
            .then(|| (Trial { gain, mass_g: report.solid.mass.mass_g, ..trial.clone() }, report))
    }

    /// Of the given design with these settings.
    pub(super) fn merit(&self, settings: &[String]) -> Result<Merit> {
        let project = self.given.with(settings)?;
        let (rotor, model) = (project.rotor()?, &project.spec().model);
        Ok(Merit {
            power: project.summary()?.design.power,
            energy_kwh: project.energy_at_site()?.map(|energy| energy.energy_kwh),
            mass_g: project.runner().ok().map(|runner| Mass::of(rotor, model, runner).mass_g),
        })
    }
}
