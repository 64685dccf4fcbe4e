//! Which section lies where along the span, and where each gets its shape and its polars.

use super::Course;
use crate::base::numeric::evenly;
use crate::base::parallel;
use crate::base::units::rounded;
use crate::base::world::Context;
use crate::hydro::polar::PolarSet;
use crate::hydro::section::Section;
use crate::input::spec::{Analysis, SectionFiles, spelling};
use crate::input::{coordinates, polar};
use crate::{Code, Diagnostic, Error, Result};
use std::collections::BTreeMap;
use std::path::Path;
use std::sync::{Arc, OnceLock};

/// A section whose lift coefficient stays below this is a fairing or a shank.
const LEAST_LIFT: f64 = 0.05;

/// Each different section may need its polars computed.
const MOST_SECTIONS: usize = 200;

/// A named section.
#[derive(Clone, Debug)]
pub(crate) struct Foil {
    name: String,
    pub(super) source: Source,
    /// False for a round root.
    pub(super) lifts: bool,
    thickness: OnceLock<Option<f64>>,
    /// Of the reading of its polar files.
    warnings: Vec<Diagnostic>,
}

#[derive(Clone, Debug)]
pub(super) enum Source {
    /// Its polars are computed.
    Shape(Section),
    /// Its polars are the user's, so an analysis needs no shape. A built-in shape is made when it
    /// is first asked for, and a missing one is an error only then.
    Polars { set: Arc<PolarSet>, shape: OnceLock<Result<Section>> },
}

impl Foil {
    fn new(context: &Context, name: &str, files: &SectionFiles, folder: &Path) -> Result<Self> {
        let mut warnings = Vec::new();
        let source = if files.polars.is_empty() {
            let hint = format!("or give sections.{name}.coordinates or sections.{name}.polars");
            Source::Shape(match &files.coordinates {
                Some(path) => read_coordinates(context, name, path)?,
                None => {
                    Section::find_in(context, name, folder).map_err(|error| error.hint(&hint))?
                }
            })
        } else {
            let key = format!("sections.{name}.polars");
            let columns = format!("sections.{name}.columns");
            let read = polar::read_all(context, &files.polars, (&columns, &files.columns));
            let read = read.map_err(|error| error.key(&key))?;
            warnings.extend(read.diagnostics.into_iter().map(|one| one.key(&key)));
            let of_file = match &files.coordinates {
                Some(path) => Some(read_coordinates(context, name, path)),
                None => coordinates::file_named(context, name, folder)
                    .map(|path| Section::read_in(context, &path).map_err(|_| no_shape(name))),
            };
            let shape = of_file.map_or_else(OnceLock::new, OnceLock::from);
            Source::Polars { set: Arc::new(PolarSet::new(read.polars)), shape }
        };
        let (lifts, thickness) = (source.lifts(), OnceLock::new());
        Ok(Self { name: name.into(), lifts, thickness, source, warnings })
    }

    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    /// Its outline, if it has one.
    pub(crate) fn section(&self) -> Result<Section> {
        match &self.source {
            Source::Shape(section) => Ok(section.clone()),
            Source::Polars { shape, .. } => {
                let named = || Section::named(&self.name).map_err(|_| no_shape(&self.name));
                parallel::once(shape, named).clone()
            }
        }
    }

    /// In chords, if it has a shape.
    pub(super) fn thickness(&self) -> Option<f64> {
        *parallel::once(&self.thickness, || self.section().ok().map(|shape| shape.thickness()))
    }

    /// Whether its polars come from the user's files.
    pub(crate) fn has_given_polars(&self) -> bool {
        matches!(self.source, Source::Polars { .. })
    }

    /// Whether the analysis lets rotation delay its stall.
    pub(crate) fn is_delayed(&self, analysis: &Analysis) -> bool {
        self.lifts && analysis.stall_delay.unwrap_or(!self.has_given_polars())
    }

    /// The warning that the user's polars do not follow `blade.thickness`.
    fn unscaled_polars(&self) -> Option<Diagnostic> {
        let name = &self.name;
        let effect = match self.thickness() {
            Some(_) => "only adds an estimate of the drag to them",
            None => "does not change them",
        };
        let cause = format!("section {name} has polars of its own, and blade.thickness {effect}");
        let remedy = format!("remove sections.{name}.polars, so that polars are computed");
        let warning = Diagnostic::new(Code::Assumed, cause, remedy).key("blade.thickness");
        self.has_given_polars().then(|| warning.about("scaled polars"))
    }
}

impl Source {
    fn lifts(&self) -> bool {
        match self {
            Source::Shape(section) => !section.is_circle(),
            Source::Polars { set, .. } => {
                let (low, high) = set.reynolds_range().unwrap_or((1e6, 1e6));
                let lifts =
                    |alpha: f64| [low, high].iter().any(|&at| set.at(alpha, at).cl > LEAST_LIFT);
                (0..=20).any(|degrees| lifts(f64::from(degrees).to_radians()))
            }
        }
    }
}

fn read_coordinates(context: &Context, name: &str, path: &Path) -> Result<Section> {
    Section::read_in(context, path)
        .map_err(|error| error.key(format!("sections.{name}.coordinates")))
}

fn no_shape(name: &str) -> Error {
    let cause = format!("section {name} has polars but no shape, and a solid needs one");
    let remedy = format!("give its coordinate file as sections.{name}.coordinates");
    Error::input(cause, remedy).key(format!("sections.{name}.polars"))
}

/// Two neighbouring sections, as indices into [`Foils::all`], and the outer one's share.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Blend {
    pub(crate) inner: usize,
    pub(crate) outer: usize,
    pub(crate) share: f64,
}

/// The sections of a blade. Beyond the first and the last place, the nearest serves.
#[derive(Clone, Debug)]
pub(crate) struct Foils {
    all: Arc<[Foil]>,
    /// Rising radii, each with an index into `all`. Never empty.
    places: Vec<(f64, usize)>,
    /// In chords. The sections that lift are scaled to it.
    thickness: Option<Course>,
    context: Context,
}

impl Foils {
    /// Opens the sections named at `places`: rising radii, at least one. `files` gives what the
    /// design says of a name, whatever its letter case, spaces and hyphens.
    pub(crate) fn open(
        context: &Context,
        places: &[(f64, String)],
        files: &BTreeMap<String, SectionFiles>,
        folder: &Path,
    ) -> Result<Self> {
        let mut all: Vec<Foil> = Vec::new();
        let mut indexed = Vec::new();
        for (r, name) in places {
            let in_any_case = || files.iter().find(|(known, _)| spelling(known) == spelling(name));
            let none = SectionFiles::default();
            let (name, given) =
                files.get_key_value(name).or_else(in_any_case).unwrap_or((name, &none));
            let index = all.iter().position(|foil| foil.name == *name).unwrap_or(all.len());
            if index == MOST_SECTIONS {
                let cause = format!("the blade has more than {MOST_SECTIONS} different sections");
                return Err(Error::input(
                    cause,
                    "name fewer: those between two named ones are blended",
                ));
            } else if index == all.len() {
                all.push(Foil::new(context, name, given, folder)?);
            }
            indexed.push((*r, index));
        }
        Ok(Self { all: all.into(), places: indexed, thickness: None, context: context.clone() })
    }

    /// Where their polars are computed and kept.
    pub(crate) fn context(&self) -> &Context {
        &self.context
    }

    /// The same sections with every radius multiplied by `factor`.
    pub(crate) fn scaled(&self, factor: f64) -> Self {
        let places = self.places.iter().map(|&(r, index)| (r * factor, index)).collect();
        Self { places, ..self.clone() }
    }

    /// The same sections, scaled to `thickness` on a blade whose hub and tip have the radii `span`.
    pub(crate) fn with_thickness(self, thickness: Course, span: [f64; 2]) -> Result<Self> {
        let scaled = Self { thickness: Some(thickness), ..self };
        for r in evenly(span[0], span[1], 21) {
            let Blend { inner, outer, share } = scaled.blend(r);
            let foil = if share > 0.5 { outer } else { inner };
            let wanted = scaled.scaled_to(foil, r).zip(scaled.all[foil].section().ok());
            if let Some((wanted, _)) = wanted.filter(|(to, shape)| shape.folds_at(*to)) {
                let (name, wanted) = (&scaled.all[foil].name, rounded(wanted, 2));
                let cause = format!("section {name} folds over itself at a thickness of {wanted}");
                let remedy = "lower blade.thickness, or choose a blade.section with less camber";
                return Err(Error::input(cause, remedy).key("blade.thickness"));
            }
        }
        Ok(scaled)
    }

    /// The thickness along the span, if the sections are scaled to one.
    pub(crate) fn thickness(&self) -> Option<&Course> {
        self.thickness.as_ref()
    }

    /// The thickness that one of [`Self::all`] is scaled to at `r`. A round root stays round.
    pub(super) fn scaled_to(&self, foil: usize, r: f64) -> Option<f64> {
        let foil = &self.all[foil];
        Some(self.thickness.as_ref().filter(|_| foil.lifts && foil.thickness().is_some())?.at(r))
    }

    /// The blade without its round parts, or `None` if nothing else is left.
    pub(crate) fn lifting(&self) -> Option<Self> {
        let places: Vec<_> =
            self.places.iter().copied().filter(|place| self.all[place.1].lifts).collect();
        (!places.is_empty()).then(|| Self { places, ..self.clone() })
    }

    /// Whether the blade has a section of this name.
    pub(crate) fn has(&self, name: &str) -> bool {
        self.all.iter().any(|foil| spelling(&foil.name) == spelling(name))
    }

    /// What is doubtful in the files of their polars, and in the use of those.
    pub(crate) fn warnings(&self) -> impl Iterator<Item = Diagnostic> {
        let scaled = self.all.iter().filter(|foil| self.thickness.is_some() && foil.lifts);
        let of_files = self.all.iter().flat_map(|foil| foil.warnings.clone());
        of_files.chain(scaled.filter_map(Foil::unscaled_polars))
    }

    /// Each distinct section once.
    pub(crate) fn all(&self) -> &[Foil] {
        &self.all
    }

    pub(crate) fn places(&self) -> &[(f64, usize)] {
        &self.places
    }

    /// The places at which a blend starts or ends.
    pub(crate) fn knots(&self) -> Vec<(f64, usize)> {
        let blends = self.places.windows(2).filter(|pair| pair[0].1 != pair[1].1);
        let mut knots: Vec<_> = blends.flatten().copied().collect();
        knots.dedup();
        knots
    }

    /// The sections on either side of `r`, shared linearly in r.
    pub(crate) fn blend(&self, r: f64) -> Blend {
        let next = self.places.partition_point(|place| place.0 <= r);
        let (from, inner) = self.places[next.saturating_sub(1)];
        match self.places.get(next) {
            Some(&(to, outer)) if outer != inner && r > from => {
                Blend { inner, outer, share: (r - from) / (to - from) }
            }
            _ => Blend { inner, outer: inner, share: 0.0 },
        }
    }

    pub(crate) fn nearest(&self, r: f64) -> &Foil {
        let Blend { inner, outer, share } = self.blend(r);
        &self.all[if share > 0.5 { outer } else { inner }]
    }
}
