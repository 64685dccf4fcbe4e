//! Which section lies where along the span, and where each gets its shape and its polars.

use crate::base::world::Context;
use crate::hydro::polar::PolarSet;
use crate::hydro::section::Section;
use crate::input::polar;
use crate::input::spec::{SectionFiles, spelling};
use crate::{Diagnostic, Error, Result};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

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
    /// Of the reading of its polar files.
    warnings: Vec<Diagnostic>,
}

#[derive(Clone, Debug)]
pub(super) enum Source {
    /// Its polars are computed.
    Shape(Section),
    /// Its shape, if it has one, is looked up only when a solid needs it.
    Polars { set: Arc<PolarSet>, coordinates: Option<PathBuf>, folder: PathBuf, context: Context },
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
            let read = polar::read_all(context, &files.polars).map_err(|error| error.key(&key))?;
            warnings.extend(read.diagnostics.into_iter().map(|one| one.key(&key)));
            Source::Polars {
                set: Arc::new(PolarSet::new(read.polars)),
                coordinates: files.coordinates.clone(),
                folder: folder.into(),
                context: context.clone(),
            }
        };
        Ok(Self { name: name.into(), lifts: source.lifts(), source, warnings })
    }

    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    /// Its outline, if it has one.
    pub(crate) fn section(&self) -> Result<Section> {
        let name = &self.name;
        match &self.source {
            Source::Shape(section) => Ok(section.clone()),
            Source::Polars { coordinates: Some(path), context, .. } => {
                read_coordinates(context, name, path)
            }
            Source::Polars { folder, context, .. } => Section::find_in(context, name, folder)
                .map_err(|_| {
                    Error::input(
                        format!("section {name} has polars but no shape, and a solid needs one"),
                        format!("give its coordinate file as sections.{name}.coordinates"),
                    )
                    .key(format!("sections.{name}.polars"))
                }),
        }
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
        Ok(Self { all: all.into(), places: indexed, context: context.clone() })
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

    /// What is doubtful in the files of their polars.
    pub(crate) fn warnings(&self) -> impl Iterator<Item = Diagnostic> {
        self.all.iter().flat_map(|foil| foil.warnings.clone())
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
