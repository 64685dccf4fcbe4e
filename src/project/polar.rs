//! A section's polars, computed or from a file. They need no design.

use crate::TableRead;
use crate::base::units::rounded;
use crate::base::world::Context;
use crate::hydro::polar::computed::compute_in;
use crate::hydro::polar::{Point, Polar, PolarSet, Settings};
use crate::input;
use crate::output::plot;
use crate::{Angle, Code, Diagnostic, Error, Result, Section, World};
use serde::{Serialize, Serializer};
use std::ops::RangeInclusive;
use std::path::Path;
use std::sync::Arc;

/// Between a printed model's and a full-size river turbine's.
const USUAL_REYNOLDS: f64 = 5e5;
const MOST_POLARS: usize = 50;
const MOST_POINTS: usize = 200_000;

/// The polars that are wanted. `None` stands for a file's own values, or for the default.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct PolarRequest {
    /// By default 5e5.
    pub reynolds: Option<Vec<f64>>,
    /// In degrees. By default, each from −6 to 20.
    pub alpha: Option<Vec<f64>>,
    /// See [`Settings::ncrit`].
    pub ncrit: Option<f64>,
    /// See [`Settings::transition`].
    pub transition: Option<f64>,
}

/// What `polar` prints.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct PolarReport {
    /// Of the section or the file.
    pub name: String,
    /// One for each Reynolds number.
    #[serde(serialize_with = "with_best")]
    #[cfg_attr(test, schemars(with = "Vec<PolarWithBest>"))]
    pub polars: Vec<Polar>,
    /// What was read from the tables that this rests on.
    pub tables: Vec<TableRead>,
    /// Where these numbers should not be trusted.
    pub diagnostics: Vec<Diagnostic>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
struct PolarWithBest<'a> {
    #[serde(flatten)]
    polar: &'a Polar,
    best: Point,
}

fn with_best<S: Serializer>(polars: &[Polar], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(polars.iter().map(|polar| PolarWithBest { polar, best: polar.best() }))
}

impl PolarReport {
    /// The polars of a section's name, a coordinate file or a polar file.
    pub fn of(world: Arc<dyn World>, name: &str, request: &PolarRequest) -> Result<Self> {
        request.check()?;
        let context = Context::new(world);
        let (name, (polars, diagnostics)) = match source(&context, name)? {
            Source::Section(section) => {
                (section.name().into(), request.computed(&context, &section)?)
            }
            Source::Polars(polars, read) => {
                let (polars, asked) =
                    request.resampled(polars).map_err(|error| error.in_file(name))?;
                (name.into(), (polars, [read, asked].concat()))
            }
        };
        Ok(Self { name, polars, tables: context.tables(), diagnostics })
    }

    /// Lift and drag, as SVG.
    pub fn plot(&self) -> String {
        plot::polars(&self.name, &self.polars)
    }
}

enum Source {
    Section(Section),
    Polars(Vec<Polar>, Vec<Diagnostic>),
}

fn source(context: &Context, name: &str) -> Result<Source> {
    let as_section = Section::find_in(context, name, Path::new(""));
    if !context.is_file(&input::text::file_of(context, name.as_ref()).0) {
        return as_section.map(Source::Section);
    }
    match (input::polar::read_in(context, name.as_ref()), as_section) {
        (Ok(read), _) => Ok(Source::Polars(read.polars, read.diagnostics)),
        (Err(error), _) if input::polar::is_polar_file(context, name.as_ref()) => Err(error),
        (_, Ok(section)) => Ok(Source::Section(section)),
        // The reader that got further into the file has found its real fault.
        (Err(as_polar), Err(as_section)) => {
            let is_further = as_polar.line().is_some() && as_section.line() > as_polar.line();
            Err(if is_further { as_section } else { as_polar })
        }
    }
}

impl PolarRequest {
    fn check(&self) -> Result<()> {
        let values = |list: &Option<Vec<f64>>| list.clone().unwrap_or_default();
        let (reynolds, alphas) = (values(&self.reynolds), values(&self.alpha));
        within("--reynolds", &reynolds, 1.0..=1e9)?;
        within("--alpha", &alphas, -180.0..=180.0)?;
        within("--ncrit", self.ncrit.as_slice(), 0.1..=20.0)?;
        within("--transition", self.transition.as_slice(), 0.0..=1.0)?;
        if [&self.reynolds, &self.alpha].into_iter().flatten().any(Vec::is_empty) {
            return Err(Error::input("a list of values is empty", "give at least one"));
        }
        if reynolds.len() > MOST_POLARS || reynolds.len() * alphas.len() > MOST_POINTS {
            let cause = format!(
                "the limit is {MOST_POLARS} Reynolds numbers and {MOST_POINTS} points in all"
            );
            return Err(Error::input(cause, "shorten the list of reynolds or of alpha"));
        }
        Ok(())
    }

    fn alphas(&self) -> Option<Vec<Angle>> {
        Some(self.alpha.as_ref()?.iter().copied().map(Angle::from_degrees).collect())
    }

    fn computed(
        &self,
        context: &Context,
        section: &Section,
    ) -> Result<(Vec<Polar>, Vec<Diagnostic>)> {
        let usual = Settings::default();
        let settings =
            Settings { ncrit: self.ncrit.unwrap_or(usual.ncrit), transition: self.transition };
        let reynolds = self.reynolds.as_deref().unwrap_or(&[USUAL_REYNOLDS]);
        let alphas = self
            .alphas()
            .unwrap_or_else(|| (-6..=20).map(|a| Angle::from_degrees(a.into())).collect());
        let computed = compute_in(context, section, &settings, reynolds, &alphas)?;
        Ok((computed.polars, computed.diagnostics))
    }

    /// A file's polars as they are, or as an analysis would see them at the values asked for.
    fn resampled(&self, polars: Vec<Polar>) -> Result<(Vec<Polar>, Vec<Diagnostic>)> {
        if self.ncrit.is_some() || self.transition.is_some() {
            let cause = "this file holds a polar already, so ncrit and transition cannot act on it";
            return Err(Error::input(cause, "leave them out, or give the section's coordinates"));
        }
        let alphas = self.alphas();
        let Some(reynolds) = &self.reynolds else {
            let Some(alphas) = alphas else { return Ok((polars, Vec::new())) };
            let sample = |full: Polar| {
                Polar::new(full.reynolds, alphas.iter().map(|&alpha| full.at(alpha)).collect())
            };
            return Ok((polars.iter().map(Polar::full_circle).map(sample).collect(), Vec::new()));
        };
        let set = PolarSet::new(polars);
        let is_passed =
            |&(low, high): &(f64, f64)| reynolds.iter().any(|re| !(low..=high).contains(re));
        let outside = set.reynolds_range().filter(is_passed).map(|(low, high)| {
            let cause = format!(
                "--reynolds lies outside the file's {low} to {high}: its nearest polar is shown"
            );
            Diagnostic::new(Code::Reynolds, cause, "give the section's coordinates, to compute one")
        });
        let blend = |&reynolds: &f64| {
            let blend = set.at_reynolds(reynolds);
            let alphas = alphas.clone().unwrap_or_else(|| blend.known_angles());
            Polar::new(Some(reynolds), alphas.into_iter().map(|alpha| blend.point(alpha)).collect())
        };
        Ok((reynolds.iter().map(blend).collect(), outside.into_iter().collect()))
    }
}

fn within(option: &str, values: &[f64], range: RangeInclusive<f64>) -> Result<()> {
    match values.iter().find(|value| !range.contains(value)) {
        Some(value) => Err(Error::input(
            format!("{option} cannot be {}", rounded(*value, 6)),
            format!(
                "give a value from {} to {}",
                rounded(*range.start(), 3),
                rounded(*range.end(), 3)
            ),
        )),
        None => Ok(()),
    }
}
