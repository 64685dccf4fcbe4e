//! The blade as it is built: the design's sections at model size, with a trailing edge that exists.

use super::brep::{InnerSpace, Vector2};
use super::inset::Inset;
use super::loft::{Sections, on_cylinder};
use super::{Misfit, millimetres};
use crate::base::numeric::{evenly, extent};
use crate::base::units::at_least;
use crate::hydro::rotor::{Rotor, Shape, Thickened};
use crate::{Angle, Error, Model, Result};

/// The least trailing edge, as a share of the diameter: a hundred steps of a 32-bit float.
const LEAST_EDGE: f64 = 1e-5;
/// The least chord, as a share of the diameter.
const LEAST_CHORD: f64 = 1e-4;
/// The thickest trailing edge, as a share of the longest chord.
const THICKEST_EDGE: f64 = 0.25;

/// One blade's sections at every radius. All lengths are millimetres at model size.
#[derive(Clone, Debug)]
pub(crate) struct BladeShape {
    rotor: Rotor,
    shape: Shape,
    mm_per_metre: f64,
    least_edge: f64,
    /// Rising radii, hub and tip included, between which the shape is smooth.
    breaks: Vec<f64>,
    /// For the core under a skin.
    inset: Option<Inset>,
}

impl BladeShape {
    pub(crate) fn new(rotor: &Rotor, model: &Model) -> Result<Self> {
        let shape = rotor.shape()?;
        let mm_per_metre = model.mm_per_metre();
        let (hub, tip) = (rotor.hub_radius(), rotor.tip_radius());
        let diameter = 2.0 * tip * mm_per_metre;
        let edge = model.trailing_edge.map_or(0.0, |edge| edge.0);
        check_chords(rotor, mm_per_metre, edge)?;

        let stations = rotor.stations().iter().map(|station| station.r);
        let margin = 1e-6 * (tip - hub);
        let mut breaks: Vec<f64> = stations.chain(shape.knots().iter().copied()).collect();
        breaks.extend(rotor.stacking_knots());
        breaks.retain(|&r| r > hub + margin && r < tip - margin);
        breaks.extend([hub, tip]);
        breaks.sort_by(f64::total_cmp);
        breaks.dedup_by(|later, earlier| *later - *earlier < margin);
        breaks.iter_mut().for_each(|r| *r *= mm_per_metre);
        Ok(Self {
            rotor: rotor.clone(),
            shape,
            mm_per_metre,
            least_edge: edge.max(LEAST_EDGE * diameter),
            breaks,
            inset: None,
        })
    }

    /// The core under a skin, between two radii.
    pub(super) fn inset(&self, inset: Inset, [root, end]: [f64; 2]) -> Self {
        let mut breaks = self.between(self.hub_radius_mm(), end).breaks;
        breaks[0] = root;
        Self { breaks, inset: Some(inset), ..self.clone() }
    }

    pub(crate) fn hub_radius_mm(&self) -> f64 {
        self.breaks[0]
    }

    pub(crate) fn tip_radius_mm(&self) -> f64 {
        self.breaks[self.breaks.len() - 1]
    }

    pub(crate) fn chord_mm(&self, r_mm: f64) -> f64 {
        self.rotor.chord(r_mm / self.mm_per_metre) * self.mm_per_metre
    }

    pub(super) fn twist(&self, r_mm: f64) -> Angle {
        self.rotor.twist(r_mm / self.mm_per_metre)
    }

    /// The greatest distance between facing points of the two sides.
    pub(crate) fn thickness_mm(&self, r_mm: f64) -> f64 {
        let sides = self.sides(r_mm, &evenly(0.0, 1.0, 21).collect::<Vec<_>>());
        sides.iter().map(|[suction, pressure]| (suction - pressure).magnitude()).fold(0.0, f64::max)
    }

    /// Where sweep and rake put the section's axis, as (s, z) on a clockwise rotor.
    pub(crate) fn axis_point(&self, r_mm: f64) -> Vector2 {
        let r = r_mm / self.mm_per_metre;
        Vector2::new(-r_mm * self.rotor.sweep(r).radians(), self.rotor.rake(r) * self.mm_per_metre)
    }

    /// How far that point moves round its cylinder and along z for each millimetre of radius.
    pub(crate) fn lean(&self, r_mm: f64) -> [f64; 2] {
        let (hub, tip) = (self.hub_radius_mm(), self.tip_radius_mm());
        let step = 1e-4 * (tip - hub);
        let (from, to) = ((r_mm - step).max(hub), (r_mm + step).min(tip));
        let [inner, outer] = [from, to].map(|r| self.axis_point(r));
        [r_mm * (outer.x / to - inner.x / from), outer.y - inner.y]
            .map(|change| change / (to - from))
    }

    /// The stretch between two radii.
    pub(super) fn between(&self, from: f64, to: f64) -> Between<'_> {
        let margin = 1e-4 * (to - from);
        let inner = self.breaks.iter().copied().filter(|&r| r > from + margin && r < to - margin);
        Between { blade: self, breaks: [from].into_iter().chain(inner).chain([to]).collect() }
    }

    /// `count` points of the section as built, on a unit chord and before it is twisted: from the
    /// trailing edge over the suction side and back. An odd count includes the leading edge.
    pub(crate) fn unit_outline(&self, r_mm: f64, count: usize) -> Vec<[f64; 2]> {
        let slice = self.slice(r_mm);
        let point = |w: f64| slice(w.abs())[usize::from(w < 0.0)].into();
        evenly(1.0, -1.0, count).map(point).collect()
    }

    /// The same points with chord, twist, sweep, rake and the rotor's rotation, unrolled to (s, z).
    pub(crate) fn outline(&self, r_mm: f64, count: usize) -> Vec<[f64; 2]> {
        let place = self.placement(r_mm);
        let hand = self.rotor.rotation().sense();
        let placed = self.unit_outline(r_mm, count).into_iter().map(|point| place(point.into()));
        placed.map(|point| [hand * point.x, point.y]).collect()
    }

    /// Where an unrolled point of the first blade lies in space.
    pub(crate) fn wrap(&self, r_mm: f64, unrolled: [f64; 2]) -> [f64; 3] {
        on_cylinder(r_mm, unrolled.into()).into()
    }

    /// The thickness of the trailing edge as built.
    pub(crate) fn trailing_edge_mm(&self, r_mm: f64) -> f64 {
        let [suction, pressure] = self.slice(r_mm)(1.0);
        (suction - pressure).magnitude() * self.chord_mm(r_mm)
    }

    /// ∫ area dr of all blades, without fillets.
    pub(crate) fn blade_volume_mm3(&self) -> f64 {
        self.rotor.blades() as f64 * self.volume(self.hub_radius_mm())
    }

    /// The suction and the pressure side at a radius, on a unit chord, some of the way from the
    /// leading to the trailing edge.
    fn slice(&self, r_mm: f64) -> Box<dyn Fn(f64) -> [Vector2; 2] + '_> {
        match self.inset {
            Some(inset) => {
                Box::new(inset.over(self.chord_mm(r_mm)).core(self.finished_slice(r_mm)))
            }
            None => Box::new(self.finished_slice(r_mm)),
        }
    }

    /// The same outside any skin.
    pub(super) fn finished_slice(&self, r_mm: f64) -> impl Fn(f64) -> [Vector2; 2] {
        let outline = self.shape.outline(r_mm / self.mm_per_metre);
        let section = Thickened::new(outline, self.least_edge / self.chord_mm(r_mm));
        move |u| section.sides(u).map(Vector2::from)
    }

    /// Takes a point of the unit section to (s, z) on a clockwise rotor.
    fn placement(&self, r_mm: f64) -> impl Fn(Vector2) -> Vector2 + use<> {
        let (sin, cos) = self.twist(r_mm).radians().sin_cos();
        let (chord, axis) = (self.chord_mm(r_mm), self.rotor.axis(r_mm / self.mm_per_metre));
        let centre = self.axis_point(r_mm);
        move |point| {
            let x = point.x - axis;
            centre + Vector2::new(point.y * sin - x * cos, x * sin + point.y * cos) * chord
        }
    }
}

/// Part of a blade's span.
pub(super) struct Between<'a> {
    blade: &'a BladeShape,
    breaks: Vec<f64>,
}

impl Sections for Between<'_> {
    fn breaks(&self) -> &[f64] {
        &self.breaks
    }

    fn radius(&self, v: f64) -> f64 {
        v
    }

    fn sides(&self, v: f64, us: &[f64]) -> Vec<[Vector2; 2]> {
        self.blade.sides(v, us)
    }
}

/// The parameter is the radius.
impl Sections for BladeShape {
    fn breaks(&self) -> &[f64] {
        &self.breaks
    }

    fn radius(&self, v: f64) -> f64 {
        v
    }

    fn sides(&self, v: f64, us: &[f64]) -> Vec<[Vector2; 2]> {
        // A core goes on straight to its smaller hub, below the first station.
        let first = self.rotor.hub_radius() * self.mm_per_metre;
        if self.inset.is_some() && v < first {
            let step = 1e-4 * first;
            let [at, next] = [first, first + step].map(|r| self.sides(r, us));
            let carried =
                |i: usize| [0, 1].map(|k| at[i][k] + (next[i][k] - at[i][k]) * (v - first) / step);
            return (0..us.len()).map(carried).collect();
        }
        let (slice, place) = (self.slice(v), self.placement(v));
        us.iter().map(|&u| slice(u).map(&place)).collect()
    }
}

fn check_chords(rotor: &Rotor, mm_per_metre: f64, edge_mm: f64) -> Result<()> {
    let [shortest, longest] = extent(rotor.stations().iter().map(|station| station.chord));
    let least = LEAST_CHORD * 2.0 * rotor.tip_radius();
    if shortest < least {
        return Err(Error::input(
            format!("a chord of {} is too short to build", millimetres(1e3 * shortest)),
            format!(
                "give every station a chord of at least {} mm, as with blade.min_chord",
                at_least(1e3 * least, 3)
            ),
        )
        .key("blade.min_chord"));
    }
    let largest = shortest.min(THICKEST_EDGE * longest) * mm_per_metre;
    let [shortest, longest] = [shortest, longest].map(|chord| millimetres(chord * mm_per_metre));
    Misfit { key: "model.trailing_edge", value: edge_mm, largest }
        .check(&format!("is too thick for the model's chords of {shortest} to {longest}"))
}
