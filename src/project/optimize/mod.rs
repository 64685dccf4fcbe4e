//! The search for the best design that passes every check.
//!
//! Every trial is a design in round numbers, judged without a mesh. What is offered has been
//! through a whole build. The same design and options give the same answer on any number of cores.

mod save;
mod search;
mod space;
mod trial;

use crate::TableRead;
use serde::Serialize;
use serde_json::Value;

use super::{Build, Check, Project, Report, Status};
use crate::base::parallel;
use crate::output::plot;
use crate::{Code, Diagnostic, Error, ErrorKind, Result};
use space::Space;
use trial::{Judge, Trial};

/// [`Goal::Mass`] keeps this share of the best yield.
const KEPT: f64 = 0.9;
/// The front has so many designs at most, and so many are built to find one that passes.
const FRONT: usize = 8;
const MOST_BUILDS: usize = 12;

/// What the search makes as good as it can.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, serde::Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Goal {
    /// The shaft's power at the design point
    Power,
    /// The yield of a year at the site
    Energy,
    /// The lightest runner that keeps 90% of the best yield, or of the best power
    Mass,
}

/// What to search for, and among which designs.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Search {
    /// By default the yield if there is a site, and else the power.
    pub goal: Option<Goal>,
    /// Each as `KEY=LOW:HIGH` or `KEY=A,B`. With none, it varies what a designer would.
    pub vary: Vec<String>,
}

impl Search {
    /// The same with this goal.
    pub fn with_goal(self, goal: Goal) -> Self {
        Self { goal: Some(goal), ..self }
    }

    /// The same with one more key to vary, as `KEY=LOW:HIGH` or `KEY=A,B`.
    pub fn varying(mut self, range: impl Into<String>) -> Self {
        self.vary.push(range.into());
        self
    }
}

/// What `optimize` prints.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Optimum {
    /// Whether the design that was found passes. If not, it is the nearest to passing.
    pub passes: bool,
    /// As it was asked for, or the default.
    pub goal: Goal,
    /// What makes that design from the given one.
    pub changes: Vec<Change>,
    /// Of the given design.
    pub before: Merit,
    /// Of the one that was found.
    pub after: Merit,
    /// Passing designs, from the lightest. None is both lighter and better than another.
    pub front: Vec<Alternative>,
    /// What was read from the tables that this rests on.
    pub tables: Vec<TableRead>,
    /// The warnings of the design that was found.
    pub diagnostics: Vec<Diagnostic>,
    #[serde(skip)]
    given: Project,
}

/// One key that the search changed. Values are in base units.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Change {
    /// As in the design file.
    pub key: String,
    /// It is null if the key was not given.
    pub from: Value,
    /// It is null if the key is removed.
    pub to: Value,
    /// The same as `KEY=VALUE`, for [`Project::with`].
    pub setting: String,
}

/// What designs are weighed by.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Merit {
    /// The prototype's shaft power at its design point, in watts.
    pub power: f64,
    /// In a year, if there is a site.
    pub energy_kwh: Option<f64>,
    /// Of the part, if it can be built.
    pub mass_g: Option<f64>,
}

/// One design of the front.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Alternative {
    /// Its power, yield and mass.
    #[serde(flatten)]
    pub merit: Merit,
    /// What makes it from the given design.
    pub changes: Vec<Change>,
}

impl Optimum {
    /// The design that was found.
    pub fn project(&self) -> Result<Project> {
        self.given.with(self.changes.iter().map(|change| &change.setting))
    }

    /// The front of mass against power or yield, as SVG.
    pub fn plot(&self) -> String {
        let is_yield = self.goal != Goal::Power && self.before.energy_kwh.is_some();
        let point = |merit: &Merit| {
            Some([
                merit.mass_g? / 1e3,
                merit.energy_kwh.filter(|_| is_yield).unwrap_or(merit.power),
            ])
        };
        let front: Vec<_> = self.front.iter().filter_map(|one| point(&one.merit)).collect();
        plot::front(
            self.given.spec().name(),
            is_yield,
            front,
            [&self.before, &self.after].map(point),
        )
    }
}

impl Project {
    /// Finds the best design that passes every check, or else the nearest to passing. It shows
    /// progress in the design's world, and can be cancelled there.
    pub fn optimize(&self, search: &Search) -> Result<Optimum> {
        self.run(|| self.searched(search))
    }

    fn searched(&self, search: &Search) -> Result<Optimum> {
        let has_site = self.spec().site.is_some();
        let goal = search.goal.unwrap_or(if has_site { Goal::Energy } else { Goal::Power });
        if goal == Goal::Energy && !has_site {
            let remedy = "give site.record or site.mean_speed, or search for power";
            return Err(
                Error::input("a search for the yield needs a site", remedy).key("site.record")
            );
        }
        let space = Space::of(self, &search.vary)?;
        let task = self.context().progress("searching", search::most_trials(&space));
        let judge = Judge::new(self, has_site && goal != Goal::Power)?;
        let trials = search::explore(&judge, &space, &[], &task)?;
        if let Some(found) = self.best_of(&judge, &trials, goal)? {
            return Ok(found);
        }
        let passing = search::front(trials.iter().filter(|trial| trial.passes()), FRONT);
        if passing.is_empty() {
            return self.nearest(&judge, &trials, goal);
        }
        // These passed only on a trial's coarse blade, which can miss a suction peak at the tip.
        let known: Vec<_> = passing.into_iter().map(|trial| trial.place.clone()).collect();
        let judge = judge.with_all_elements();
        let trials = search::explore(&judge, &space, &known, &task)?;
        self.best_of(&judge, &trials, goal)?.map_or_else(|| self.nearest(&judge, &trials, goal), Ok)
    }

    /// `None` if none of the best trials passes as a whole build.
    fn best_of(&self, judge: &Judge, trials: &[Trial], goal: Goal) -> Result<Option<Optimum>> {
        // A trial knows nothing of the mesh, so a whole build has the last word.
        let built = |trial: &&Trial| match self.with(&trial.settings)?.build() {
            Ok(Build { report, .. }) if report.checks.iter().all(is_met) => {
                Ok(judge.confirmed(trial, report))
            }
            Err(error) if error.kind() != ErrorKind::Input => Err(error),
            _ => Ok(None),
        };
        let first_sound = |ranked: Vec<&Trial>, least_gain: f64| {
            let mut sound =
                ranked.iter().take(MOST_BUILDS).filter_map(|trial| built(trial).transpose());
            sound
                .find(|found| !found.as_ref().is_ok_and(|(trial, _)| trial.gain < least_gain))
                .transpose()
        };
        let by_gain = search::ranked(trials, |trial| trial.passes().then_some(-trial.gain));
        let most = by_gain.first().map_or(0.0, |trial| trial.gain);
        let Some(best) = first_sound(by_gain, f64::MIN)? else { return Ok(None) };
        let by_mass = search::ranked(trials, |trial| {
            (trial.passes() && trial.gain >= KEPT * most).then_some(trial.mass_g)
        });
        let light = first_sound(by_mass, KEPT * best.0.gain)?.unwrap_or_else(|| best.clone());

        let others = search::front(trials.iter().filter(|trial| trial.passes()), FRONT);
        let others: Vec<_> = parallel::try_map(&others, built)?.into_iter().flatten().collect();
        let sound = || others.iter().chain([&best, &light]).filter(|one| one.0.gain <= best.0.gain);
        let alternative = |(trial, report): &(Trial, Report)| -> Result<_> {
            let (power, mass_g) = (report.performance.power, Some(report.solid.mass.mass_g));
            let merit = Merit {
                power,
                energy_kwh: report.energy.as_ref().map(|energy| energy.energy_kwh),
                mass_g,
            };
            Ok(Alternative { merit, changes: self.changes(&trial.settings)? })
        };
        let front = search::front(sound().map(|one| &one.0), FRONT).into_iter();
        let front = front.filter_map(|trial| sound().find(|one| one.0.settings == trial.settings));
        let front = front.map(alternative).collect::<Result<_>>()?;
        let chosen = if goal == Goal::Mass { &light } else { &best };
        let (Alternative { merit: after, changes }, report) =
            (alternative(chosen)?, chosen.1.clone());
        let (before, diagnostics) = (judge.merit(&[])?, report.diagnostics);
        Ok(Some(Optimum {
            tables: self.tables(),
            passes: true,
            goal,
            changes,
            before,
            after,
            front,
            diagnostics,
            given: self.clone(),
        }))
    }

    /// The answer where nothing passes. If nothing can be built, that is the given design's error.
    fn nearest(&self, judge: &Judge, trials: &[Trial], goal: Goal) -> Result<Optimum> {
        let ranked =
            search::ranked(trials, |trial| trial.is_built().then(|| trial.rank(judge.usual_gain)));
        let mut builds = ranked.iter().take(MOST_BUILDS).filter_map(|trial| {
            Some((&trial.settings[..], self.with(&trial.settings).ok()?.build().ok()?))
        });
        let (settings, build) = match builds.next() {
            Some(found) => found,
            None => (&[][..], self.build()?),
        };
        let failed: Vec<Code> = build
            .report
            .checks
            .iter()
            .filter(|check| !is_met(check))
            .map(|check| check.name)
            .collect();
        let warning = (!failed.is_empty()).then(|| none_passes(&failed));
        let of_build =
            build.report.diagnostics.into_iter().map(crate::verdict::check::without_search);
        Ok(Optimum {
            tables: self.tables(),
            passes: failed.is_empty(),
            goal,
            changes: self.changes(settings)?,
            before: judge.merit(&[])?,
            after: judge.merit(settings)?,
            front: Vec::new(),
            diagnostics: warning.into_iter().chain(of_build).collect(),
            given: self.clone(),
        })
    }

    /// Those of `settings` that change anything.
    fn changes(&self, settings: &[String]) -> Result<Vec<Change>> {
        let (before, after) = (self.keys()?, self.with(settings)?.keys()?);
        let change = |setting: &String| {
            let key = setting.split_once('=')?.0;
            let [from, to] =
                [&before, &after].map(|keys| keys.get(key).cloned().unwrap_or_default());
            (from != to).then(|| Change { key: key.into(), from, to, setting: setting.clone() })
        };
        Ok(settings.iter().filter_map(change).collect())
    }
}

/// `solidity` is advice about the method, and binds no search.
fn is_met(check: &Check) -> bool {
    check.status == Status::Pass || check.name == Code::Solidity
}

fn none_passes(failed: &[Code]) -> Diagnostic {
    let in_the_way = |check: &Code| match check {
        Code::Cavitation => &["flow.depth", "rotor.diameter"][..],
        Code::Clearance => &["flow.depth", "diffuser.gap", "rotor.diameter"],
        Code::Shaft => &["model.bore", "model.shaft_diameter"],
        Code::Hub => &["model.bolts", "model.bore", "model.material"],
        Code::Balance => &["rotor.blades"],
        Code::Bed => &["model.split", "model.bed", "model.scale"],
        Code::ThinWalls => &["model.scale", "model.nozzle"],
        Code::Generator => &["drive.rated_power", "generator.max_current"],
        Code::StallMargin => &["edition", "blade.alpha"],
        Code::Volume => &["model.tolerance"],
        _ => &["model.material", "model.skin", "rotor.diameter"],
    };
    let names: Vec<String> = failed.iter().map(Code::to_string).collect();
    let mut keys: Vec<&str> = Vec::new();
    for key in failed.iter().flat_map(in_the_way) {
        if !keys.contains(key) {
            keys.push(key);
        }
    }
    let cause =
        format!("no design that was tried passes. The nearest still fails {}", names.join(", "));
    let remedy = format!(
        "change {}, which the search leaves as given; or vary more keys",
        keys.join(" or ")
    );
    Diagnostic::new(Code::NonePasses, cause, remedy).key(keys[0])
}
