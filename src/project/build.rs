//! Design, loft and check: a runner with its verdict.

use super::verdict::Verdict;
use super::{Facts, Project};
use crate::TableRead;
use crate::base::parallel;
use crate::geometry::mesh::Printed;
use crate::geometry::solid::Split;
use crate::hydro::bem::Performance;
use crate::verdict::check::{self, Check};
use crate::verdict::purchases::{Purchase, purchases};
use crate::verdict::structure::Materials;
use crate::verdict::structure::{LoadCase, Loads, Mass, TestConditions};
use crate::{Diagnostic, Mesh, Result};
use serde::Serialize;

pub use crate::geometry::solid::Rod;

/// A runner that has been through its checks, and can be written in any [`Format`](super::Format).
#[derive(Clone, Debug)]
pub struct Build {
    pub(super) project: Project,
    pub(super) report: Report,
}

/// What `build` writes as report.json.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Report {
    /// What `design` gives.
    #[serde(flatten)]
    pub design: Facts,
    /// The runner's size.
    pub solid: Solid,
    /// What to print.
    pub parts: Vec<Part>,
    /// Those across the cuts of the first blade.
    pub rods: Vec<Rod>,
    /// What to buy.
    pub purchases: Vec<Purchase>,
    /// As the checks used them.
    pub materials: Materials,
    /// Of the prototype, at its design point.
    pub performance: Performance,
    /// Of the model, at the design's tip speed ratio.
    pub test_conditions: TestConditions,
    /// What the part must survive.
    #[serde(flatten)]
    pub loads: Loads,
    /// The prototype's yield, if the design has a site.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub energy: Option<super::Energy>,
    /// Each named defect that was looked for.
    pub checks: Vec<Check>,
    /// What this verdict does not cover.
    pub not_checked: Vec<String>,
    /// What was read from the tables that this rests on.
    pub tables: Vec<TableRead>,
    /// The verdict: every warning, whatever is written.
    #[serde(flatten, serialize_with = "crate::base::diagnostic::with_lines")]
    #[cfg_attr(test, schemars(with = "crate::base::diagnostic::Warnings"))]
    pub diagnostics: Vec<Diagnostic>,
    /// What [`Build::save`] wrote.
    pub files: Vec<String>,
    /// Files of earlier builds that are still in that folder.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub earlier_files: Vec<String>,
}

/// The runner at model size.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Solid {
    /// Across the tips.
    pub diameter_mm: f64,
    /// Along the axis.
    pub length_mm: f64,
    /// Of the whole runner.
    pub volume_mm3: f64,
    /// Of all blades, without the hub and the fillets.
    pub blade_volume_mm3: f64,
    /// Of its whole surface.
    pub area_mm2: f64,
    /// Of the hub's cylindrical part.
    pub hub_length_mm: f64,
    /// As it is made.
    #[serde(flatten)]
    pub mass: Mass,
    /// The largest gap between mesh and solid.
    pub tolerance_mm: f64,
    /// Of the mesh.
    pub triangles: usize,
    /// With a keyed joint.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub pins: Option<Pins>,
}

/// One thing to print.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Part {
    /// Of its files: `runner`, `core`, `hub`, `blade`, `blade_1`, … or `duct`.
    pub name: String,
    /// How many are needed.
    pub count: usize,
    /// Along the bed's x, y and z, as it lies in its 3MF file.
    pub size_mm: [f64; 3],
}

/// What holds a split runner's blades in.
#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Pins {
    /// Of a pin.
    pub diameter_mm: f64,
    /// Through the whole hub.
    pub length_mm: f64,
}

impl Report {
    /// The part at its design point, at runaway, parked, and at the worst point between those two.
    pub fn load_cases(&self) -> impl Iterator<Item = &LoadCase> {
        self.loads.all()
    }
}

impl Build {
    /// All that is known of the runner. Its `files` are empty.
    pub fn report(&self) -> &Report {
        &self.report
    }

    /// The verdict: every warning, those of the checks first.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.report.diagnostics
    }
}

impl Project {
    /// Lofts the runner and checks it. What cannot be made at all is an error.
    pub fn build(&self) -> Result<Build> {
        self.build_beside(|| Ok(()))
    }

    /// `meanwhile` runs after the analysis, while the other thread still checks the mesh.
    pub(super) fn build_beside(
        &self,
        meanwhile: impl FnOnce() -> Result<()> + Send,
    ) -> Result<Build> {
        Ok(Build { project: self.clone(), report: self.run(|| self.report(meanwhile))? })
    }

    fn report(&self, meanwhile: impl FnOnce() -> Result<()> + Send) -> Result<Report> {
        let model = &self.spec().model;
        // The rotor comes first, or both threads would design it.
        self.rotor()?;
        // The runner is lofted by the time that the curves are known, and is meshed meanwhile.
        let judged = || -> Result<_> {
            let curves = self.curves()?;
            let verdict = self.verdict(self.runner()?, &curves)?;
            meanwhile().map(|()| (verdict, curves))
        };
        let (made, judged) = rayon::join(|| self.printed(), judged);
        let (Verdict { loads, mass, mut checks }, curves) = made.and(judged)?;
        let (runner, mesh) = (self.runner()?, self.mesh()?);
        checks.splice(1..1, [check::volume(runner, mesh), check::watertight_entry(mesh)]);
        checks.extend(check::bed(self.printed()?, runner, model));

        let advice = self.advice(&curves)?;
        let failed = checks.iter().filter_map(|check| check.warning.clone());
        let part = |part: &Printed| Part {
            name: part.name.clone(),
            count: part.count,
            size_mm: part.size,
        };
        Ok(Report {
            design: self.facts()?,
            solid: self.solid_of(mass)?,
            parts: self.printed()?.iter().map(part).collect(),
            rods: runner.split().map(Split::rods).unwrap_or_default(),
            purchases: purchases(model, runner),
            materials: Materials::of(model),
            not_checked: check::not_checked(self.spec(), &checks),
            performance: self.summary()?.design.clone(),
            test_conditions: curves.test,
            loads,
            energy: self.energy_at_site()?.cloned(),
            tables: self.tables(),
            diagnostics: failed.chain(advice).collect(),
            checks,
            files: Vec::new(),
            earlier_files: Vec::new(),
        })
    }

    /// What to print, each as a closed mesh in its pose on the bed. It needs no analysis.
    pub(crate) fn printed(&self) -> Result<&[Printed]> {
        let (runner, bed) = (self.runner()?, self.spec().model.bed);
        let print = |&part: &&crate::geometry::solid::Part| {
            if std::ptr::eq(&part.body, runner.body()) {
                return Ok(Printed::new(part, self.shared_mesh()?.clone(), bed));
            }
            let mesh = Mesh::of_body(&part.body, runner.tolerance(), None)?;
            check::watertight(&mesh).map(|()| Printed::new(part, mesh.into(), bed))
        };
        let make = || parallel::try_map(&runner.to_print().collect::<Vec<_>>(), print);
        self.once(&self.0.printed, make).map(Vec::as_slice)
    }

    /// The runner's size and mass, without the checks of [`Self::build`].
    pub fn solid(&self) -> Result<Solid> {
        self.solid_of(Mass::of(self.rotor()?, &self.spec().model, self.runner()?))
    }

    fn solid_of(&self, mass: Mass) -> Result<Solid> {
        let (runner, model) = (self.runner()?, &self.spec().model);
        let [front, back] = runner.axial_extent_mm();
        Ok(Solid {
            diameter_mm: 2.0 * self.rotor()?.tip_radius() * model.mm_per_metre(),
            length_mm: back - front,
            volume_mm3: runner.volume_mm3(),
            blade_volume_mm3: runner.blade_volume_mm3(),
            area_mm2: runner.area_mm2(),
            hub_length_mm: runner.hub_length_mm(),
            mass,
            tolerance_mm: runner.tolerance().0,
            triangles: self.mesh()?.triangles().len(),
            pins: runner.pin_mm().map(|(diameter_mm, length_mm)| Pins { diameter_mm, length_mm }),
        })
    }
}
