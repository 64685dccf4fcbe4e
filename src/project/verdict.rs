//! The loads and the checks of a design.

use super::Project;
use crate::Result;
use crate::base::units::RPM;
use crate::hydro::bem::{Analysis, OperatingPoint, Summary};
use crate::hydro::energy::{self, Drive, PowerPoint};
use crate::input::site;
use crate::verdict::check::{self, Check};
use crate::verdict::structure::TestConditions;
use crate::verdict::structure::{Blade, Loads, Mass, Wear};
use crate::{Code, Diagnostic, Runner};

/// Flows below this share of a site's fastest add cycles, but next to no damage.
const HARMLESS: f64 = 0.15;

/// What is known of a runner before it is meshed.
pub(super) struct Verdict {
    pub(super) loads: Loads,
    pub(super) mass: Mass,
    pub(super) checks: Vec<Check>,
}

/// The model's curves, which need no solid.
pub(super) struct Curves {
    in_test: Summary,
    /// In the fastest flow that it will meet.
    extreme: Summary,
    pub(super) test: TestConditions,
}

impl Project {
    pub(super) fn curves(&self) -> Result<Curves> {
        let (spec, rotor, speed) = (self.spec(), self.rotor()?, self.extreme_speed()?);
        let (model, analysis) = (&spec.model, Analysis::of_model(rotor, &spec.model));
        let is_prototype =
            model.scale == 1.0 && model.flow == spec.flow && model.trailing_edge.is_none();
        let of_model = || -> Result<_> {
            let flood = analysis.at_speed(speed);
            // The faster flow comes first: its tables then serve for the slower one too.
            let in_flood = (speed != model.flow.speed).then(|| flood.summary()).transpose()?;
            let in_test =
                if is_prototype { self.summary()?.clone() } else { analysis.summary()? };
            Ok((in_test.clone(), in_flood.unwrap_or(in_test)))
        };
        let (prototype, of_model) =
            rayon::join(|| (!is_prototype).then(|| self.summary()).transpose(), of_model);
        let (in_test, extreme) = prototype.and(of_model)?;
        Ok(Curves { in_test, extreme, test: TestConditions::of(rotor, model)? })
    }

    /// Every warning that is not a check's.
    pub(super) fn advice(&self, Curves { in_test, test, .. }: &Curves) -> Result<Vec<Diagnostic>> {
        let summary = self.summary()?;
        let mut advice = [check::advice(self.rotor()?), summary.diagnostics.clone()].concat();
        advice.extend(check::weak_model(test.cp, summary.design.cp));
        let stuck = in_test.diagnostics.iter().filter(|found| found.code == Code::NoStart);
        let is_new =
            |found: &&Diagnostic| summary.diagnostics.iter().all(|given| given.code != found.code);
        let model_only = stuck.chain(&test.warnings).filter(is_new);
        advice.extend(model_only.map(|found| found.clone().within("for the model")));
        advice.extend(self.energy_at_site()?.iter().flat_map(|energy| energy.diagnostics.clone()));
        self.diagnostics(advice)
    }

    /// As [`Self::verdict`], with the fit on the bed as far as it is known without a mesh.
    pub(super) fn unmeshed_verdict(&self, runner: &Runner, curves: &Curves) -> Result<Verdict> {
        let mut verdict = self.verdict(runner, curves)?;
        verdict.checks.extend(check::bed_without_mesh(self.rotor()?, runner, &self.spec().model));
        Ok(verdict)
    }

    /// Every check that needs no mesh. `runner` is this design's.
    pub(super) fn verdict(&self, runner: &Runner, curves: &Curves) -> Result<Verdict> {
        let (spec, rotor, extreme) = (self.spec(), self.rotor()?, &curves.extreme);
        let (model, summary) = (&spec.model, self.summary()?);
        let blade = Blade::of(rotor, model, runner);
        let (loads, mass) =
            (Loads::of(rotor, model, &blade, extreme)?, Mass::of(rotor, model, runner));
        let driven = self.driven()?;
        let checks = [
            Some(check::solidity(rotor)),
            check::cavitation(rotor, summary, &self.in_floods(driven.as_deref())?)?,
            check::stall_margin(rotor, &summary.design, spec.blade.edition)?,
            Some(check::thin_walls(rotor, model, runner)),
            Some(check::strength(&loads, model, runner)),
            Some(check::deflection(&loads.strength, rotor, model)),
            Some(check::hub(&loads, model, runner)),
            check::shaft(&loads, model, runner),
            check::clearance(rotor, model, runner, &loads),
            check::balance(rotor, &blade, &mass, &loads.envelope),
            self.wear(&blade)?.map(|wear| check::fatigue(&wear, model, runner)),
            driven.and_then(|points| check::generator(&spec.drive, &points)),
        ];
        Ok(Verdict { loads, mass, checks: checks.into_iter().flatten().collect() })
    }

    /// The prototype under its drive in flows up to the fastest, if it has a drive and a check
    /// asks for that.
    fn driven(&self) -> Result<Option<Vec<PowerPoint>>> {
        let spec = self.spec();
        let has_limit =
            spec.drive.generator.is_some_and(|generator| generator.max_current.is_some());
        if !(has_limit || spec.site.is_some() && spec.flow.depth.is_some()) {
            return Ok(None);
        }
        let mut points =
            energy::up_to_flood(self.rotor()?, &Drive::of(spec)?, site::max_speed(spec)?)?;
        points.extend(self.energy_at_site()?.iter().flat_map(|energy| energy.curve.last()));
        Ok(Some(points))
    }

    /// Where the prototype gives power in flows that are faster than the design's. Without a
    /// drive, it keeps the tip speed ratios of its design point and of its peak.
    fn in_floods(&self, driven: Option<&[PowerPoint]>) -> Result<Vec<OperatingPoint>> {
        let (spec, summary) = (self.spec(), self.summary()?);
        if let Some(driven) = driven {
            let giving =
                driven.iter().filter(|point| point.power > 0.0 && point.speed > spec.flow.speed);
            return Ok(giving
                .map(|point| OperatingPoint::new(point.speed, point.rpm * RPM))
                .collect());
        }
        let fastest = site::max_speed(spec)?;
        let flood = Analysis::of(self.rotor()?).at_speed(fastest);
        let ratios = [summary.design.tsr, summary.peak.tsr]
            .into_iter()
            .filter(|_| fastest > spec.flow.speed);
        Ok(ratios.map(|tsr| flood.at_tsr(tsr)).collect())
    }

    /// Over the site's flows if the part stands in them, and else at its design point.
    fn wear(&self, blade: &Blade) -> Result<Option<Wear>> {
        let (spec, model) = (self.spec(), &self.spec().model);
        let Some(years) = model.life else { return Ok(None) };
        let analysis = Analysis::of_model(self.rotor()?, model);
        let flows = match self.energy_at_site()?.filter(|_| spec.is_in_river()) {
            Some(energy) => {
                let counts = |row: &&PowerPoint| {
                    row.rpm > 0.0 && row.speed > HARMLESS * energy.site.max_speed
                };
                let rows = energy.curve.iter().filter(counts);
                rows.map(|row| (OperatingPoint::new(row.speed, row.rpm * RPM), row.share)).collect()
            }
            None if spec.is_in_river() => {
                vec![(analysis.at_speed(spec.flow.speed).design_point(), 1.0)]
            }
            None => vec![(analysis.design_point(), 1.0)],
        };
        Wear::of(blade, &analysis, &flows, model.flow.turbulence, years)
    }
}
