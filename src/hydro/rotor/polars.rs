//! The polars of a blade's sections, blended linearly in r, and the response of its duct.

use super::foils::{Blend, Foil, Foils, Source};
use super::local_polar::{LocalPolar, Part};
use super::{Layout, Rotor, Station, built, thickness};
use crate::base::numeric::{Pchip, evenly, sort_rising};
use crate::base::parallel;
use crate::base::world::Context;
use crate::base::world::{CacheKey, Fingerprint};
use crate::hydro::duct::Response;
use crate::hydro::polar::computed::{Purpose, bracketing};
use crate::hydro::polar::{Computed, Polar, PolarSet, Settings};
use crate::hydro::section::Section;
use crate::input::spec::{self, Fluid};
use crate::{Diagnostic, Result};
use std::collections::BTreeMap;
use std::sync::Arc;

/// This share of the span at the tip counts as having the trailing edge of its inner end. A tip
/// that narrows to a point would otherwise need many polars, for next to no power.
const TIP: f64 = 0.02;

/// Computed polars reach only as far as was asked, but a value does not depend on how far that was.
#[derive(Debug)]
pub(crate) struct Polars<'a> {
    layout: &'a Layout,
    foils: &'a Foils,
    purpose: Purpose,
    fluid: Fluid,
    reynolds_per_metre: f64,
    edge: Option<Edge<'a>>,
    pub(crate) covered: Covered,
    response: Option<Response>,
}

/// One shape whose polars are needed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Variant {
    /// An index into [`Foils::all`].
    foil: usize,
    /// Its rungs on the ladders of [`thickness`] and of the [`built`] trailing edge.
    thickness: usize,
    edge: usize,
}

type Range = (f64, f64);

/// The trailing edge that a blade is built with.
#[derive(Debug)]
struct Edge<'a> {
    rotor: &'a Rotor,
    /// In metres, at prototype size.
    least: f64,
    /// Each section's own, in chords.
    own: Vec<f64>,
}

/// The polars that are at hand.
#[derive(Clone, Debug, Default)]
pub(crate) struct Covered(BTreeMap<Variant, Held>);

#[derive(Clone, Debug)]
struct Held {
    set: Arc<PolarSet>,
    reynolds: Range,
    has_warnings: bool,
}

/// A section, its variant and the solver's settings; and what its polars are for.
#[derive(Hash, PartialEq, Eq)]
struct HeldFor(Fingerprint, Purpose);

impl CacheKey for HeldFor {
    type Value = (Arc<PolarSet>, bool);
    /// Each takes some hundred kilobytes.
    const MOST: usize = 500;
}

/// Two neighbouring rungs of a ladder, with their shares.
type Rungs = [(usize, f64); 2];
const UNCHANGED: Rungs = [(0, 1.0), (0, 0.0)];

impl Variant {
    fn all_of(foil: usize) -> std::ops::Range<Self> {
        let first = |foil| Self { foil, thickness: 0, edge: 0 };
        first(foil)..first(foil + 1)
    }
}

/// The rungs that are in use at two radii, and those between them.
fn spanned(ends: [Rungs; 2]) -> std::ops::RangeInclusive<usize> {
    let used = ends.into_iter().flatten().filter(|rung| rung.1 > 0.0).map(|rung| rung.0);
    let (first, last) = used.fold((usize::MAX, 0), |all, i| (all.0.min(i), all.1.max(i)));
    first..=last
}

fn union(a: Range, b: Range) -> Range {
    (a.0.min(b.0), a.1.max(b.1))
}

impl Rotor {
    /// Polars for a blade that meets the Reynolds numbers `reynolds(r)`, a least and a greatest.
    pub(crate) fn polars(&self, reynolds: impl Fn(f64) -> Range) -> Result<Polars<'_>> {
        let mut polars = Polars::new(self.layout(), &self.layout().foils);
        polars.cover_blade(self, reynolds)?;
        Ok(polars)
    }
}

impl<'a> Polars<'a> {
    /// Those that predict the prototype. Call [`Self::cover`] before anything else.
    pub(crate) fn new(layout: &'a Layout, foils: &'a Foils) -> Self {
        Self {
            layout,
            foils,
            purpose: Purpose::Prediction,
            fluid: layout.point.flow.fluid,
            reynolds_per_metre: layout.reynolds_per_metre(),
            edge: None,
            covered: Covered::default(),
            response: layout.ducted().map(|ducted| ducted.response.clone()),
        }
    }

    /// Those that edition 1 shapes a blade with. They do not follow the prediction's models,
    /// so that a design keeps its blade from one release to the next.
    pub(crate) fn shaping(layout: &'a Layout, foils: &'a Foils) -> Self {
        Self { purpose: Purpose::Design, ..Self::new(layout, foils) }
    }

    /// The polars of `rotor` in any flow, with a trailing edge of at least `edge` metres at
    /// prototype size.
    pub(crate) fn built(
        rotor: &'a Rotor,
        fluid: Fluid,
        reynolds_per_metre: f64,
        edge: f64,
    ) -> Result<Self> {
        let (layout, foils) = (rotor.layout(), &rotor.layout().foils);
        let own = |foil: &Foil| foil.section().map_or(0.0, |shape| shape.trailing_edge_gap());
        let edge = (edge > 0.0).then(|| Edge {
            rotor,
            least: edge,
            own: foils.all().iter().map(own).collect(),
        });
        let response = layout.duct().map(|duct| duct.response(reynolds_per_metre)).transpose()?;
        Ok(Self { fluid, reynolds_per_metre, edge, response, ..Self::new(layout, foils) })
    }

    /// V/ν in the usual flow, for lengths of the prototype.
    pub(crate) fn reynolds_per_metre(&self) -> f64 {
        self.reynolds_per_metre
    }

    /// That of a drawn duct, in the usual flow.
    pub(crate) fn response(&self) -> Option<&Response> {
        self.response.as_ref()
    }

    /// [`Self::cover`] for all of a blade.
    pub(crate) fn cover_blade(
        &mut self,
        rotor: &Rotor,
        needs: impl Fn(f64) -> Range,
    ) -> Result<bool> {
        let radii = evenly(rotor.hub_radius(), rotor.tip_radius(), 41);
        let radii = radii.chain(rotor.stations.iter().map(|at| at.r));
        self.cover(radii.map(|r| (r, needs(r))))
    }

    /// Computes what is missing for these radii, each with its least and greatest Reynolds number.
    /// Tells whether anything was.
    pub(crate) fn cover(&mut self, needs: impl Iterator<Item = (f64, Range)>) -> Result<bool> {
        let mut needs: Vec<_> = needs.collect();
        sort_rising(&mut needs, |need| need.0);
        let mut ranges = self.ranges(&needs, true);
        ranges.retain_mut(|(variant, range)| {
            let Some(held) = self.covered.0.get(variant) else { return true };
            *range = union(*range, held.reynolds);
            *range != held.reynolds
        });
        let hold = |&(variant, range): &(Variant, Range)| Ok((variant, self.hold(variant, range)?));
        let is_computed = |need: &&(Variant, Range)| self.given(need.0.foil).is_none();
        let held: Vec<Result<_>> = if ranges.iter().filter(is_computed).count() > 1 {
            parallel::map(&ranges, hold)
        } else {
            ranges.iter().map(hold).collect()
        };
        self.covered.0.extend(held.into_iter().collect::<Result<Vec<_>>>()?);
        Ok(!ranges.is_empty())
    }

    /// The Reynolds numbers that each variant meets. `is_whole` adds the variants that lie between
    /// the radii or beyond them, with the range of the nearest.
    fn ranges(&self, needs: &[(f64, Range)], is_whole: bool) -> Vec<(Variant, Range)> {
        let mut ranges: BTreeMap<Variant, Range> = BTreeMap::new();
        let mut add = |variant: Variant, range: Range| {
            ranges.entry(variant).and_modify(|all| *all = union(*all, range)).or_insert(range);
        };
        let varies = self.edge.is_some() || self.foils.thickness().is_some();
        let between = needs.windows(2).filter(|_| is_whole && varies);
        let spans = needs.iter().map(|need| [*need; 2]).chain(between.map(|two| [two[0], two[1]]));
        for [(from, inner), (to, outer)] in spans {
            let blends = [from, to].map(|r| self.foils.blend(r));
            let mut foils = blends.map(|blend| [blend.inner, blend.outer]).concat();
            foils.dedup();
            for foil in foils {
                for thickness in spanned([from, to].map(|r| self.thickness_rungs(foil, r))) {
                    for edge in spanned([from, to].map(|r| self.edge_rungs(foil, thickness, r))) {
                        add(Variant { foil, thickness, edge }, union(inner, outer));
                    }
                }
            }
        }
        for &(place, foil) in self.foils.places().iter().filter(|_| is_whole) {
            let distance = |need: &&(f64, Range)| (need.0 - place).abs();
            let nearest = needs.iter().min_by(|a, b| distance(a).total_cmp(&distance(b)));
            let is_missing = ranges.range(Variant::all_of(foil)).next().is_none();
            if let Some(need) = nearest.filter(|_| is_missing) {
                let [(thickness, _), _] = self.thickness_rungs(foil, place);
                let [(edge, _), _] = self.edge_rungs(foil, thickness, place);
                ranges.insert(Variant { foil, thickness, edge }, need.1);
            }
        }
        ranges.into_iter().collect()
    }

    /// Two trailing edges at `r`, in chords: the section's own at this rung of thickness, and the
    /// one that is built.
    fn edges(&self, foil: usize, rung: usize, r: f64) -> Option<(f64, f64)> {
        let edge = self.edge.as_ref().filter(|_| self.foils.all()[foil].lifts)?;
        let own = self.foils.all()[foil].thickness();
        let factor = thickness::of_rung(rung).zip(own).map_or(1.0, |(wanted, own)| wanted / own);
        let chord = edge.rotor.chord(r.min(self.layout.along(1.0 - TIP)));
        Some((factor * edge.own[foil], edge.least / chord))
    }

    fn edge_rungs(&self, foil: usize, thickness: usize, r: f64) -> Rungs {
        let edges = self.edges(foil, thickness, r).filter(|_| self.given(foil).is_none());
        edges.map_or(UNCHANGED, |(own, wanted)| built::rungs(own, wanted))
    }

    fn thickness_rungs(&self, foil: usize, r: f64) -> Rungs {
        let wanted = self.foils.scaled_to(foil, r).filter(|_| self.given(foil).is_none());
        wanted.map_or(UNCHANGED, thickness::rungs)
    }

    fn hold(&self, variant: Variant, reynolds: Range) -> Result<Held> {
        let section = match &self.foils.all()[variant.foil].source {
            Source::Shape(section) => section,
            Source::Polars { set, .. } => {
                let reynolds = (0.0, f64::INFINITY);
                return Ok(Held { set: set.clone(), reynolds, has_warnings: false });
            }
        };
        let Settings { ncrit, transition } = self.settings();
        let inputs =
            [variant.thickness as f64, variant.edge as f64, ncrit, transition.unwrap_or(-1.0)];
        let key = Fingerprint::of_sources(&[])
            .with_numbers(section.points().as_flattened())
            .with_numbers(&inputs)
            .with_numbers(self.purpose.rungs(reynolds.0, reynolds.1));
        let made = self.foils.context().cached(HeldFor(key, self.purpose), || {
            let Computed { mut polars, diagnostics, .. } =
                self.compute(section, variant, reynolds)?;
            if self.purpose == Purpose::Prediction {
                polars = polars.iter().map(Polar::with_deep_stall).collect();
            }
            Ok((Arc::new(PolarSet::new(polars)), !diagnostics.is_empty()))
        })?;
        let (set, has_warnings) = (*made).clone();
        let reynolds = union(reynolds, set.reynolds_range().unwrap_or(reynolds));
        Ok(Held { set, reynolds, has_warnings })
    }

    fn settings(&self) -> Settings {
        let analysis = &self.layout.analysis;
        let ncrit = match self.purpose {
            Purpose::Design => analysis.ncrit,
            Purpose::Prediction => analysis.ncrit_in(self.fluid),
        };
        Settings { ncrit, transition: analysis.transition }
    }

    fn compute(&self, section: &Section, variant: Variant, (low, high): Range) -> Result<Computed> {
        let settings = self.settings();
        let section = built::section(&thickness::section(section, variant.thickness), variant.edge);
        bracketing(self.foils.context(), &section, &settings, low, high, self.purpose)
    }

    /// What the solver has to say of the polars for `reynolds(r)`: of the first lifting section
    /// only. The blade's ends are left out: they have low Reynolds numbers and little power.
    pub(crate) fn warnings(&self, reynolds: impl Fn(f64) -> f64) -> Result<Vec<Diagnostic>> {
        let radii = evenly(self.layout.along(0.1), self.layout.along(0.9), 17);
        let needs: Vec<_> = radii.map(|r| (r, (reynolds(r), reynolds(r)))).collect();
        let mut warnings = Vec::new();
        for (variant, range) in self.ranges(&needs, false) {
            let foil = &self.foils.all()[variant.foil];
            let has_warnings = self.covered.0.get(&variant).is_some_and(|held| held.has_warnings);
            if let (Source::Shape(section), true) = (&foil.source, has_warnings && foil.lifts) {
                let found = self.compute(section, variant, range)?.diagnostics;
                warnings.extend(found.into_iter().map(|warning| warning.about("computed polars")));
            }
        }
        Ok(Diagnostic::distinct(warnings))
    }

    /// The same at the Reynolds numbers of these stations.
    pub(crate) fn warnings_at(&self, stations: &[Station]) -> Result<Vec<Diagnostic>> {
        let reynolds = Pchip::new(stations.iter().map(|station| (station.r, station.reynolds)));
        self.warnings(|r| reynolds.at(r))
    }

    /// The polar of the blended section at radius `r`.
    pub(crate) fn at(&self, r: f64) -> LocalPolar {
        let Blend { inner, outer, share } = self.foils.blend(r);
        let mut parts = Vec::new();
        for (foil, of_foil) in [(inner, 1.0 - share), (outer, share)] {
            for (thickness, of_thickness) in self.thickness_rungs(foil, r) {
                for (edge, of_edge) in self.edge_rungs(foil, thickness, r) {
                    let share = of_foil * of_thickness * of_edge;
                    if share > 0.0 {
                        parts.extend(self.part(Variant { foil, thickness, edge }, share, r));
                    }
                }
            }
        }
        LocalPolar::new(parts)
    }

    fn part(&self, wanted: Variant, share: f64, r: f64) -> Option<Part> {
        let foil = wanted.foil;
        // Between the covered radii a blade may need a rung that is not held: the nearest serves.
        let distance = |held: &Variant| {
            (held.thickness.abs_diff(wanted.thickness), held.edge.abs_diff(wanted.edge))
        };
        let held = self.covered.0.range(Variant::all_of(foil));
        let set = held.min_by_key(|(variant, _)| distance(variant))?.1.set.clone();
        let own = &self.foils.all()[foil];
        let (lifts, is_given) = (own.lifts, own.has_given_polars());
        let is_delayed = own.is_delayed(&self.layout.analysis);

        let missing = if is_given { 1.0 } else { 1.0 - built::SOLVED_SHARE };
        let edges = self.edges(foil, wanted.thickness, r);
        let of_edge = edges.map_or(0.0, |(own, made)| missing * built::base_drag(own, made));
        let scaled = self.foils.scaled_to(foil, r).filter(|_| is_given);
        let added = scaled.and_then(|made| Some(thickness::added_drag(own.thickness()?, made)));
        let of_thickness = added.unwrap_or(0.0);
        let base_drag = of_edge + of_thickness;
        Some(Part { foil, share, lifts, is_given, is_delayed, base_drag, set })
    }

    /// The polars of one of [`Foils::all`], if the user gave them.
    pub(crate) fn given(&self, foil: usize) -> Option<&PolarSet> {
        match &self.foils.all()[foil].source {
            Source::Polars { set, .. } => Some(set),
            Source::Shape(_) => None,
        }
    }
}

/// A section's polars in water over a range of Reynolds numbers, and the solver's warnings.
pub(crate) fn computed_polars(
    context: &Context,
    section: &Section,
    analysis: &spec::Analysis,
    (low, high): Range,
) -> Result<(PolarSet, Vec<Diagnostic>)> {
    let settings =
        Settings { ncrit: analysis.ncrit_in(Fluid::Water), transition: analysis.transition };
    let computed = bracketing(context, section, &settings, low, high, Purpose::Prediction)?;
    Ok((PolarSet::new(computed.polars), computed.diagnostics))
}
