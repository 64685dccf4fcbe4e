//! Unit outlines: the NACA families, the bundled profiles, and users' coordinate files.
//!
//! Every section is one smooth curve that never crosses itself, on a parameter that means the same
//! place in all of them, so that sections blend point by point. A section keeps its source's x axis
//! as its chord line: it is shifted and scaled, never turned. Nothing here knows about flow.

mod catalogue;
mod curve;
mod fair;
mod fill;
mod naca;
mod scaling;
mod six_series;
mod smoothing;

use crate::base::world::Context;
use crate::input::coordinates::{self, Coordinates, outline};
use crate::{Error, Result};
use curve::{Curve, INTERVALS, knots, station};
use std::f64::consts::TAU;
use std::path::Path;
use std::sync::Arc;

pub(crate) use outline::{centroid, signed_area};

/// A blade section of unit chord, with its nose near the origin and its suction side toward +y.
/// Clones share their points.
///
/// ```
/// let section = hydroloft::Section::named("NACA 4415")?;
/// assert!((section.thickness() - 0.15).abs() < 1e-3);
/// assert!((section.camber() - 0.04).abs() < 1e-3);
/// # Ok::<(), hydroloft::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Section {
    name: Arc<str>,
    curve: Arc<Curve>,
}

/// A section's greatest thickness or camber, and its place, in chords.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Peak {
    pub(crate) value: f64,
    pub(crate) x: f64,
}

impl Section {
    fn new(name: &str, curve: Curve) -> Self {
        Self { name: name.into(), curve: Arc::new(curve) }
    }

    /// The section whose point at `t` is `outline(t)`, on the parameter of [`Self::point`].
    pub(crate) fn through(name: &str, outline: impl Fn(f64) -> [f64; 2]) -> Self {
        Self::new(name, Curve::through(knots().map(outline).collect()))
    }

    /// The section of a name in any usual spelling, such as `naca4415`, `NACA 63-618`,
    /// `Göttingen 449`, `clark-y` or `circle`. The error suggests the nearest names.
    pub fn named(name: &str) -> Result<Self> {
        let key = catalogue::key(name);
        if ["circle", "cylinder", "round"].contains(&key.as_str()) {
            let height = |t: f64| if t == 1.0 { 0.0 } else { (TAU * t).sin() / 2.0 };
            return Ok(Self::through("circle", |t| [station(t), height(t)]));
        }
        if let Some(profile) = catalogue::PROFILES.iter().find(|profile| profile.key == key) {
            return Ok(Self::new(
                profile.name,
                fair::fair(&coordinates::parse(profile.ordinates)?),
            ));
        }
        let remedy = "give a coordinate file, or a name from `hydroloft section --list`";
        if let Some(designation) = catalogue::plain(name).strip_prefix("naca") {
            return naca::designated(designation)
                .map(|(name, curve)| Self::new(&name, curve))
                .map_err(|cause| {
                    Error::input(format!("there is no section \"{name}\": {cause}"), remedy)
                });
        }
        let remedy = match catalogue::nearest(name).join(" or ") {
            nearest if nearest.is_empty() => remedy.to_owned(),
            nearest => format!("did you mean {nearest}? Otherwise {remedy}"),
        };
        Err(Error::input(format!("there is no section or file named \"{name}\""), remedy))
    }

    /// The section in a coordinate file: Selig, Lednicer, CSV or AeroDyn, in either direction, from
    /// any start point and at any scale. Coarse tables are smoothed, within 0.0004 chords.
    pub fn read(path: impl AsRef<Path>) -> Result<Self> {
        Self::read_in(&Context::disk(), path.as_ref())
    }

    pub(crate) fn read_in(context: &Context, path: &Path) -> Result<Self> {
        Ok(Self::of(&coordinates::read(context, path)?))
    }

    /// The smooth section through a file's points.
    pub(crate) fn of(coordinates: &Coordinates) -> Self {
        Self::new(&coordinates.name, fair::fair(&coordinates.outline))
    }

    /// The section in the file `name`, taken from `folder`, if there is one. Else the one so named.
    pub fn find(name: &str, folder: impl AsRef<Path>) -> Result<Self> {
        Self::find_in(&Context::disk(), name, folder.as_ref())
    }

    pub(crate) fn find_in(context: &Context, name: &str, folder: &Path) -> Result<Self> {
        match coordinates::file_named(context, name, folder) {
            Some(path) => Self::read_in(context, &path),
            None => Self::named(name),
        }
    }

    /// The short names of the profiles that are compiled in.
    pub(crate) fn bundled() -> impl Iterator<Item = &'static str> {
        catalogue::PROFILES.iter().map(|profile| profile.key)
    }

    /// The usual spelling of its name, or its file's title, or else its file's stem.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The point at `t`, which runs from 0 at the suction side's trailing edge, through 0.5 at the
    /// nose, to 1 at the pressure side's. For every section x is about (1 + cos 2πt)/2.
    pub fn point(&self, t: f64) -> [f64; 2] {
        self.curve.at(t)
    }

    /// The outline from the trailing edge over the suction side and back, dense at both edges.
    pub fn points(&self) -> Vec<[f64; 2]> {
        self.curve.points().to_vec()
    }

    /// The greatest distance in y between the sides, in chords.
    pub fn thickness(&self) -> f64 {
        self.thickest().value
    }

    /// The farthest that the middle between the sides lies from the x axis, in chords, with sign.
    pub fn camber(&self) -> f64 {
        self.most_cambered().value
    }

    /// The area, in chords squared.
    pub fn area(&self) -> f64 {
        // A polygon's error falls as the square of its spacing, so two of them give the limit.
        let coarse: Vec<_> = self.curve.points().iter().copied().step_by(2).collect();
        (4.0 * signed_area(self.curve.points()) - signed_area(&coarse)) / 3.0
    }

    /// The distance between the ends of the two sides, in chords. Zero for a sharp edge.
    pub fn trailing_edge_gap(&self) -> f64 {
        let ([x0, y0], [x1, y1]) = (self.point(0.0), self.point(1.0));
        (x0 - x1).hypot(y0 - y1)
    }

    /// Whether every point lies within 1% of a chord of the circle on that chord.
    pub fn is_circle(&self) -> bool {
        self.curve.points().iter().all(|[x, y]| ((x - 0.5).hypot(*y) - 0.5).abs() < 0.01)
    }

    pub(crate) fn thickest(&self) -> Peak {
        self.peak(|suction, pressure| suction - pressure)
    }

    pub(crate) fn most_cambered(&self) -> Peak {
        self.peak(|suction, pressure| (suction + pressure) / 2.0)
    }

    /// The largest size of a measure of the two sides' heights at one x.
    fn peak(&self, measure: fn(f64, f64) -> f64) -> Peak {
        let (suction, pressure) = self.curve.points().split_at(INTERVALS / 2);
        let peaks = suction.iter().filter(|[x, _]| *x > pressure[0][0]).map(|&[x, y]| {
            let next = pressure.partition_point(|point| point[0] < x).clamp(1, pressure.len() - 1);
            let ([x0, y0], [x1, y1]) = (pressure[next - 1], pressure[next]);
            Peak { value: measure(y, y0 + (y1 - y0) * ((x - x0) / (x1 - x0)).min(1.0)), x }
        });
        // Rounding leaves a trace of camber in a symmetric section.
        let none = Peak { value: 0.0, x: 0.0 };
        peaks.fold(
            none,
            |most, next| if next.value.abs() > most.value.abs().max(1e-9) { next } else { most },
        )
    }
}

#[cfg(test)]
mod tests;
