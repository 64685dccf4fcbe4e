//! A drawn duct: its profile, and what it does to the flow through the rotor.
//!
//! The duct is a section turned about the axis, with its suction side inward and its throat in the
//! rotor's plane. Its [`Response`] is that to a uniformly loaded disc, so it knows the rotor only
//! by its thrust. The hub, the wake's swirl, struts and a laminar layer are left out.

mod flow;
mod response;
#[cfg(test)]
mod tests;
mod tip_loss;

pub use response::CurvePoint;
pub(crate) use response::Response;
pub(crate) use tip_loss::tip_loss;

use crate::base::numeric::{evenly, maximum};
use crate::base::units::{at_least, at_most, rounded};
use crate::base::world::Context;
use crate::{Angle, Error, Result, Section, Spec};
use flow::{DuctOutline, Point};
use std::ops::RangeInclusive;

// In rotor radii.
const USUAL_GAP: f64 = 0.02;
const GAPS: RangeInclusive<f64> = 5e-4..=1.0;
const LENGTHS: RangeInclusive<f64> = 0.02..=12.0;
/// The disc ends at least this far from the wall, which keeps its wake clear of the panels.
const LEAST_DISC_GAP: f64 = 0.01;

/// The points of an outline. Odd, so that the nose is one.
const POINTS: usize = 257;

/// Lengths are metres at prototype size. Clones are cheap.
#[derive(Clone, Debug)]
pub(crate) struct Duct {
    section: Section,
    length: f64,
    angle: Angle,
    gap: f64,
    tip_radius: f64,
    /// Of the unit section at its angle.
    throat: Point,
    context: Context,
}

impl Duct {
    /// The design's duct around a rotor of this size, if it has one.
    pub(crate) fn of(spec: &Spec, tip_radius: f64) -> Result<Option<Self>> {
        let Some(given) = &spec.duct else { return Ok(None) };
        let context = spec.context().clone();
        let section = match &given.coordinates {
            Some(path) => Section::read_in(&context, path),
            None => Section::find_in(&context, &given.section, spec.folder()),
        };
        let section = section.map_err(|error| error.key("diffuser.section"))?;
        let (length, angle) = (given.length, given.angle);
        let gap = given.gap.unwrap_or(USUAL_GAP * tip_radius);
        check("diffuser.length", length, LENGTHS, tip_radius)?;
        check("diffuser.gap", gap, GAPS, tip_radius)?;

        let throat = turned(section.point(least(|t| turned(section.point(t), angle).y)), angle);
        Ok(Some(Self { section, length, angle, gap, tip_radius, throat, context }))
    }

    /// The least and the greatest rotor diameter that the design's duct suits.
    pub(crate) fn diameters(spec: &Spec) -> (f64, f64) {
        let given =
            spec.duct.iter().flat_map(|duct| [(Some(duct.length), LENGTHS), (duct.gap, GAPS)]);
        let known = given.filter_map(|(length, shares)| Some((2.0 * length?, shares)));
        known.fold((0.0, f64::INFINITY), |(least, most), (length, shares)| {
            (least.max(length / shares.end()), most.min(length / shares.start()))
        })
    }

    pub(crate) fn section_name(&self) -> &str {
        self.section.name()
    }

    /// The section's chord.
    pub(crate) fn length(&self) -> f64 {
        self.length
    }

    /// From the axis to the chord line.
    pub(crate) fn angle(&self) -> Angle {
        self.angle
    }

    /// From the blades' tips to the throat.
    pub(crate) fn gap(&self) -> f64 {
        self.gap
    }

    /// The same from a tip that lies at `z`.
    pub(crate) fn gap_at(&self, z: f64) -> f64 {
        let distance =
            |t: f64| (Point::from(self.point(t)) - Point::new(z, self.tip_radius)).norm();
        distance(least(distance))
    }

    /// z and r at the section's `t`: 0 at the inner side's trailing edge, and 0.5 at the nose.
    pub(crate) fn point(&self, t: f64) -> [f64; 2] {
        let from_throat = (turned(self.section.point(t), self.angle) - self.throat) * self.length;
        [from_throat.x, from_throat.y + self.tip_radius + self.gap]
    }

    /// z and r from the trailing edge along the inner side, and back along the outer.
    pub(crate) fn outline(&self) -> Vec<[f64; 2]> {
        evenly(0.0, 1.0, POINTS).map(|t| self.point(t)).collect()
    }

    pub(crate) fn exit_diameter(&self) -> f64 {
        2.0 * self.point(0.0)[1]
    }

    /// The exit's area over the rotor's.
    pub(crate) fn area_ratio(&self) -> f64 {
        (self.point(0.0)[1] / self.tip_radius).powi(2)
    }

    pub(crate) fn outer_diameter(&self) -> f64 {
        2.0 * self.outline().iter().map(|[_, r]| *r).fold(0.0, f64::max)
    }

    /// The lowest and the highest z.
    pub(crate) fn axial_extent(&self) -> [f64; 2] {
        self.outline().iter().fold([0.0; 2], |[low, high], &[z, _]| [z.min(low), z.max(high)])
    }

    /// What the duct does in a flow whose V/ν is `reynolds_per_metre`, for lengths of the
    /// prototype. It is solved once, and then comes from the cache.
    pub(crate) fn response(&self, reynolds_per_metre: f64) -> Result<Response> {
        Response::of(&self.context, &self.shape(), reynolds_per_metre * self.length)
    }

    /// For the flow: in rotor radii, with a sharp trailing edge. Length and gap are rounded, so
    /// that a search for the rotor's size meets few different ducts.
    fn shape(&self) -> DuctOutline {
        let [chord, gap] = [(self.length, 3), (self.gap, 2)].map(|(length, digits)| {
            let share = length / self.tip_radius;
            let unit = 10_f64.powi(digits - 1 - share.log10().floor() as i32);
            (share * unit).round() / unit
        });
        let unit = |t: f64| turned(self.section.point(t), self.angle) - self.throat;
        let opening = unit(1.0) - unit(0.0);
        let point = |t: f64| {
            let closed = unit(t) + opening * self.section.point(t)[0] * 0.5_f64.copysign(0.5 - t);
            closed * chord + Point::new(0.0, 1.0 + gap)
        };
        let outline: Vec<Point> = evenly(0.0, 1.0, POINTS).map(point).collect();
        DuctOutline { outline, chord, disc: f64::min(1.0, 1.0 + gap - LEAST_DISC_GAP) }
    }
}

/// The section's `t` at which `value` is least.
fn least(value: impl Fn(f64) -> f64) -> f64 {
    let step = 1.0 / (POINTS - 1) as f64;
    let near = evenly(0.0, 1.0, POINTS).min_by(|&a, &b| value(a).total_cmp(&value(b)));
    let near = near.unwrap_or_default();
    maximum(|t| -value(t), (near - step).max(0.0), (near + step).min(1.0), 1e-9).0
}

/// A point of the unit section as z and r, with the nose at the origin.
fn turned([x, y]: [f64; 2], angle: Angle) -> Point {
    let (sin, cos) = angle.radians().sin_cos();
    Point::new(x * cos + y * sin, x * sin - y * cos)
}

fn check(key: &str, length: f64, shares: RangeInclusive<f64>, tip_radius: f64) -> Result<()> {
    if shares.contains(&(length / tip_radius)) {
        return Ok(());
    }
    let least = at_least(shares.start() * tip_radius, 3);
    let most = at_most(shares.end() * tip_radius, 3);
    let [length, diameter] = [length, 2.0 * tip_radius].map(|metres| rounded(metres, 3));
    Err(Error::input(
        format!("{key} of {length} m does not suit a rotor of {diameter} m"),
        format!("give {least} to {most} m, at the prototype's size"),
    )
    .key(key))
}
