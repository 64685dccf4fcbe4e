//! Power against material, over variants of one design or of several.

use super::Project;
use super::Status;
use crate::TableRead;
use crate::base::parallel;
use crate::base::world::Context;
use crate::geometry::solid::BladeShape;
use crate::hydro::bem::{Analysis, Performance, Summary};
use crate::input::site::Site;
use crate::output::plot;
use crate::{Code, Diagnostic, Error, ErrorKind, Result, Runner, Spec, World};
use serde::Serialize;
use std::path::PathBuf;
use std::sync::Arc;

const MOST_VARIANTS: usize = 2_000;

/// What `compare` prints.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Comparison {
    /// One for each file and each combination of choices. The last choice changes fastest.
    pub variants: Vec<Variant>,
    /// What was read from the tables that this rests on.
    pub tables: Vec<TableRead>,
    /// The variants' warnings. One that they do not all share starts with its variant's label.
    pub diagnostics: Vec<Diagnostic>,
}

/// One row of a [`Comparison`]. Volumes and mass are `None` where no solid can be made.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Variant {
    /// The design's name, and the settings that set it apart.
    pub label: String,
    /// Those settings, each as `KEY=VALUE`.
    pub settings: Vec<String>,
    /// The number of blades.
    pub blades: usize,
    /// In metres. Where models are compared, this and the figures of performance are the model's.
    pub diameter: f64,
    /// Of the model's runner.
    pub volume_mm3: Option<f64>,
    /// Of its blades.
    pub blade_volume_mm3: Option<f64>,
    /// All blades' volume over R³, for Brasil's figure 12.
    pub dimensionless_volume: Option<f64>,
    /// Of the model's runner, as it is made.
    pub mass_g: Option<f64>,
    /// The blades' area over the swept area.
    pub solidity: f64,
    /// The greatest power coefficient.
    pub peak_cp: f64,
    /// The same on the area of the duct's exit, if there is a duct: the fair one beside a bare
    /// rotor.
    pub cp_exit: Option<f64>,
    /// The tip speed ratio there.
    pub peak_tsr: f64,
    /// The revolutions a minute there.
    pub peak_rpm: f64,
    /// The shaft's watts there.
    pub peak_power: f64,
    /// The power coefficient at the design point.
    pub design_cp: f64,
    /// In N·m.
    pub starting_torque: f64,
    /// With no load.
    pub runaway_tsr: Option<f64>,
    /// In a year, if the design has a site. A model has none.
    pub energy_kwh: Option<f64>,
    /// The checks that warn. It is empty, too, where no solid can be made.
    pub failed: Vec<Code>,
    /// What the user should know about this variant.
    #[serde(flatten, serialize_with = "crate::base::diagnostic::with_lines")]
    #[cfg_attr(test, schemars(with = "crate::base::diagnostic::Warnings"))]
    pub diagnostics: Vec<Diagnostic>,
    #[serde(skip)]
    candidate: Candidate,
}

/// One variant's design, and what sets it apart from the others.
#[derive(Clone, Debug)]
struct Candidate {
    name: String,
    settings: Vec<String>,
    project: Project,
    size: Size,
}

/// Which of a design's two rotors is compared.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Size {
    Prototype,
    Model,
}

impl Project {
    /// Weighs each combination of `choices`, of which each is a list of `KEY=VALUE` settings.
    pub fn compare(&self, choices: &[Vec<String>]) -> Result<Comparison> {
        self.compare_at(Size::Prototype, choices)
    }

    /// As [`Self::compare`], for each variant's model in the conditions of its test.
    pub fn compare_models(&self, choices: &[Vec<String>]) -> Result<Comparison> {
        self.compare_at(Size::Model, choices)
    }

    fn compare_at(&self, size: Size, choices: &[Vec<String>]) -> Result<Comparison> {
        let candidate = |settings: Vec<String>| {
            Ok(Candidate {
                name: self.spec().name().into(),
                project: self.with(&settings)?,
                settings,
                size,
            })
        };
        let candidates = combinations(1, choices)?.into_iter().map(candidate);
        Comparison::of(self.context(), &candidates.collect::<Result<Vec<_>>>()?)
    }
}

impl Comparison {
    /// As [`Project::compare`] for each of these design files, with `settings` in all of them.
    pub fn of_files(
        world: Arc<dyn World>,
        files: &[PathBuf],
        settings: &[String],
        choices: &[Vec<String>],
    ) -> Result<Self> {
        Self::of_files_at(Size::Prototype, world, files, settings, choices)
    }

    /// As [`Project::compare_models`] for each of these design files, with `settings` in all.
    pub fn of_models(
        world: Arc<dyn World>,
        files: &[PathBuf],
        settings: &[String],
        choices: &[Vec<String>],
    ) -> Result<Self> {
        Self::of_files_at(Size::Model, world, files, settings, choices)
    }

    fn of_files_at(
        size: Size,
        world: Arc<dyn World>,
        files: &[PathBuf],
        settings: &[String],
        choices: &[Vec<String>],
    ) -> Result<Self> {
        let (context, combinations) = (Context::new(world), combinations(files.len(), choices)?);
        let mut candidates = Vec::new();
        for file in files {
            for own in &combinations {
                let spec = Spec::read_with(&context, file, &[settings, own].concat())?;
                candidates.push(Candidate {
                    name: spec.name().into(),
                    settings: own.clone(),
                    project: spec.into(),
                    size,
                });
            }
        }
        // Files that share a name are told apart by their paths.
        let of_files = candidates.iter().step_by(combinations.len());
        let names: Vec<String> = of_files.map(|candidate| candidate.name.clone()).collect();
        for candidate in &mut candidates {
            if names.iter().filter(|name| **name == candidate.name).count() > 1 {
                candidate.name = candidate.project.spec().path().display().to_string();
            }
        }
        Self::of(&context, &candidates)
    }

    fn of(context: &Context, candidates: &[Candidate]) -> Result<Self> {
        // A long record is read once, before the threads would each begin on it.
        drop(candidates.first().map(|first| Site::of(first.project.spec())));
        let task = context.progress("comparing", candidates.len());
        let variants = parallel::try_map(candidates, |candidate| {
            candidate.weigh().inspect(|_| task.advance(1))
        })?;
        let is_shared =
            |found: &Diagnostic| variants.iter().all(|other| other.diagnostics.contains(found));
        let mut diagnostics = Vec::new();
        for variant in &variants {
            let own = variant.diagnostics.iter().filter(|found| !is_shared(found));
            diagnostics.extend(own.map(|found| found.clone().within(&variant.label)));
        }
        let first = variants.iter().take(1).flat_map(|variant| &variant.diagnostics);
        diagnostics.extend(first.filter(|found| is_shared(found)).cloned());
        let mut tables = Vec::new();
        for table in candidates.iter().flat_map(|candidate| candidate.project.tables()) {
            if !tables.contains(&table) {
                tables.push(table);
            }
        }
        Ok(Self { variants, tables, diagnostics })
    }

    /// Each variant's curve, and its peak against its volume, as SVG.
    pub fn plot(&self) -> Result<String> {
        let curve = |variant: &Variant| {
            let analysis = variant.candidate.analysis()?;
            let ratios = plot::up_to_runaway(&variant.candidate.summary()?);
            let points: Vec<_> = ratios.iter().map(|&tsr| analysis.at_tsr(tsr)).collect();
            let curve = analysis.curve(&points)?;
            variant.candidate.project.rotor()?.tables().forget();
            Ok(curve.points)
        };
        let curves = parallel::try_map(&self.variants, curve)?;
        let plotted = self.variants.iter().zip(&curves).map(|(variant, curve)| plot::Variant {
            name: &variant.candidate.name,
            settings: &variant.candidate.settings,
            volume: variant.dimensionless_volume,
            peak_cp: variant.peak_cp,
            peak_tsr: variant.peak_tsr,
            cp_exit: variant.cp_exit,
            energy_kwh: variant.energy_kwh,
            curve,
        });
        Ok(plot::comparison(&plotted.collect::<Vec<_>>()))
    }
}

/// Every way to take one setting of each choice. There is at least one.
fn combinations(designs: usize, choices: &[Vec<String>]) -> Result<Vec<Vec<String>>> {
    let count = choices.iter().fold(designs, |count, choice| count.saturating_mul(choice.len()));
    if !(1..=MOST_VARIANTS).contains(&count) {
        let cause = format!("{count} variants are asked for, and {MOST_VARIANTS} is the most");
        return Err(Error::input(cause, "vary each key over fewer values, and at least one"));
    }
    Ok(choices.iter().fold(vec![Vec::new()], |so_far: Vec<Vec<String>>, choice| {
        let pairs = so_far.iter().flat_map(|first| choice.iter().map(move |last| (first, last)));
        pairs.map(|(first, last)| [first, std::slice::from_ref(last)].concat()).collect()
    }))
}

impl Candidate {
    fn analysis(&self) -> Result<Analysis<'_>> {
        let rotor = self.project.rotor()?;
        Ok(match self.size {
            Size::Prototype => Analysis::of(rotor),
            Size::Model => Analysis::of_model(rotor, &self.project.spec().model),
        })
    }

    fn summary(&self) -> Result<Summary> {
        match self.size {
            Size::Prototype => self.project.summary().cloned(),
            Size::Model => self.analysis()?.summary(),
        }
    }

    fn weigh(&self) -> Result<Variant> {
        let label = [std::slice::from_ref(&self.name), &self.settings].concat().join(" ");
        let variant = self.project.run(|| self.variant(&label));
        variant.map_err(|error| error.hint(&format!("this is the variant {label}")))
    }

    fn variant(&self, label: &str) -> Result<Variant> {
        let project = &self.project;
        let (rotor, summary, model) = (project.rotor()?, self.summary()?, &project.spec().model);
        let is_model = self.size == Size::Model;
        let energy = if is_model { None } else { project.energy_at_site()? };
        let of_site = energy.iter().flat_map(|energy| &energy.diagnostics);
        let mut diagnostics =
            project.diagnostics(summary.diagnostics.iter().chain(of_site).cloned())?;
        // The runner is not kept: thousands of them would fill the memory.
        let runner = match Runner::loft(rotor, model) {
            Err(error) if error.kind() == ErrorKind::Input => {
                let cause = format!("it cannot be built, so it has no volume: {}", error.cause());
                let key = error.design_key().map(String::from);
                let mut warning = Diagnostic::new(Code::NoSolid, cause, error.remedy());
                warning.key = key;
                diagnostics.push(warning);
                None
            }
            runner => Some(runner?),
        };
        let blade_volume_mm3 = runner
            .as_ref()
            .map(Runner::blade_volume_mm3)
            .or_else(|| BladeShape::new(rotor, model).ok().map(|blade| blade.blade_volume_mm3()));
        let verdict = runner
            .as_ref()
            .map(|runner| project.unmeshed_verdict(runner, &project.curves()?))
            .transpose()?;
        let checks = verdict.iter().flat_map(|verdict| &verdict.checks);
        rotor.tables().forget();
        let Performance { cp, cp_exit, tsr, rpm, power, .. } = summary.peak;
        let radius_mm = rotor.tip_radius() * model.mm_per_metre();
        Ok(Variant {
            label: label.into(),
            settings: self.settings.clone(),
            blades: rotor.blades(),
            diameter: 2.0 * rotor.tip_radius() * if is_model { model.scale } else { 1.0 },
            volume_mm3: runner.as_ref().map(Runner::volume_mm3),
            blade_volume_mm3,
            dimensionless_volume: blade_volume_mm3.map(|volume| volume / radius_mm.powi(3)),
            mass_g: verdict.as_ref().map(|verdict| verdict.mass.mass_g),
            failed: checks
                .filter(|check| check.status == Status::Warn)
                .map(|check| check.name)
                .collect(),
            solidity: rotor.solidity(),
            peak_cp: cp,
            cp_exit,
            peak_tsr: tsr,
            peak_rpm: rpm,
            peak_power: power,
            design_cp: summary.design.cp,
            starting_torque: summary.start.torque,
            runaway_tsr: summary.runaway.as_ref().map(|runaway| runaway.tsr),
            energy_kwh: energy.map(|energy| energy.energy_kwh),
            diagnostics,
            candidate: self.clone(),
        })
    }
}
