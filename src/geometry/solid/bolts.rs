//! The holes for the bolts that hold the hub on a metal flange.

use std::f64::consts::{PI, TAU};

use super::brep::{Boundary, Coedge, FaceName, Material, Point3, Prism, Vector3};
use super::misfit::{Misfit, largest_that_fits, millimetres};
use crate::base::numeric::evenly;
use crate::base::units::at_least;
use crate::input::spec::Bolts;
use crate::{Error, Result};

// These are in bolt diameters.
/// A hole's radius: about the medium series of ISO 273.
const HOLE: f64 = 0.55;
/// The radius over the corners of a head or a nut, and that of a washer (ISO 4032 and 7089).
const HEAD: f64 = 0.9;
const WASHER: f64 = 1.0;
/// The least material between a hole and the bore.
const WALL: f64 = 0.25;

/// The share of the hub's radius that the heads may reach, and that their seat may.
const REACH: [f64; 2] = [0.98, 0.99];

/// In millimetres, on a clockwise runner.
#[derive(Clone, Copy, Debug)]
pub(crate) struct BoltHoles {
    pub(crate) count: usize,
    /// Of a bolt.
    pub(crate) diameter: f64,
    /// From the axis to their centres.
    pub(crate) radius: f64,
    /// The azimuth of the first.
    pub(super) phase: f64,
}

/// What each blade's socket takes of the hub, seen along the axis: a strip from `floor` outward.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Socket {
    pub(crate) azimuth: f64,
    pub(crate) floor: f64,
    pub(crate) half_width: f64,
}

impl BoltHoles {
    /// Refuses bolts that do not fit between a bore that reaches `inner` and the hub's `radius`.
    pub(super) fn within(bolts: Bolts, inner: f64, radius: f64) -> Result<Self> {
        let Bolts { count, diameter, circle } = bolts;
        let (diameter, circle) = (diameter.0, circle.0);
        let holes = Self { count, diameter, radius: circle / 2.0, phase: PI / count as f64 };
        let circles = |diameter: f64| {
            [
                Self { diameter, ..holes }.least_circle(inner),
                2.0 * (REACH[0] * radius - HEAD * diameter),
            ]
        };
        let ([least, largest], across) = (circles(diameter), millimetres(2.0 * radius));
        // The range must hold a number of three figures, for the user to type.
        if !(least..=largest).contains(&circle) && 1.01 * least > largest {
            let fits = |diameter: f64| 1.01 * circles(diameter)[0] <= circles(diameter)[1];
            let misfit = Misfit {
                key: "model.bolt",
                value: diameter,
                largest: largest_that_fits(diameter, fits),
            };
            let reason = format!(
                "is too thick for {count} bolts on any circle in a hub that is {across} across"
            );
            return Err(misfit.error(&reason).hint("or widen hub.diameter"));
        }
        Misfit { key: "model.bolt_circle", value: circle, largest }
            .check(&format!("leaves the bolts no seat on a hub that is {across} across"))?;
        if circle < least {
            let cause = format!(
                "model.bolt_circle of {} leaves no room between the bolts, or between them \
                 and the bore",
                millimetres(circle)
            );
            let remedy = format!("the smallest that fits is \"{} mm\"", at_least(least, 3));
            return Err(Error::input(cause, remedy).key("model.bolt_circle"));
        }
        Ok(holes)
    }

    /// The diameter of the circle on which the heads just clear one another, and the holes a bore.
    pub(super) fn least_circle(&self, inner: f64) -> f64 {
        let apart = HEAD * self.diameter / (PI / self.count as f64).sin();
        2.0 * apart.max(inner + (HOLE + WALL) * self.diameter)
    }

    pub(crate) fn hole_radius(&self) -> f64 {
        HOLE * self.diameter
    }

    pub(crate) fn washer_radius(&self) -> f64 {
        WASHER * self.diameter
    }

    /// The radius of the flat seat under the washers.
    pub(super) fn seat(&self, hub_radius: f64) -> f64 {
        (self.radius + self.washer_radius()).min(REACH[1] * hub_radius)
    }

    /// The least material between a hole and a bore that reaches `inner`, or the hub's outside.
    pub(super) fn wall(&self, inner: f64, hub_radius: f64) -> f64 {
        (self.radius - inner).min(hub_radius - self.radius) - self.hole_radius()
    }

    pub(crate) fn azimuths(&self) -> impl Iterator<Item = f64> {
        (0..self.count).map(|i| self.phase + TAU * i as f64 / self.count as f64)
    }

    /// The same, turned as far from the sockets as they can be. Also gives what is then left
    /// between a socket and a head.
    pub(super) fn between(self, socket: Socket, blades: usize) -> (Self, f64) {
        let turned = |phase: f64| {
            let holes = Self { phase: socket.azimuth + phase, ..self };
            let to_socket = |azimuth: f64, blade: usize| {
                let (sin, cos) =
                    (azimuth - socket.azimuth - TAU * blade as f64 / blades as f64).sin_cos();
                let aside = (self.radius * sin.abs() - socket.half_width).max(0.0);
                aside.hypot((socket.floor - self.radius * cos).max(0.0))
            };
            let all =
                holes.azimuths().flat_map(|azimuth| (0..blades).map(move |blade| (azimuth, blade)));
            let least =
                all.map(|(azimuth, blade)| to_socket(azimuth, blade)).fold(f64::MAX, f64::min);
            (holes, least - HEAD * self.diameter)
        };
        let tried = evenly(0.0, TAU / self.count as f64, 49).map(turned);
        tried.fold((self, f64::MIN), |best, one| if one.1 > best.1 + 1e-9 { one } else { best })
    }

    /// Adds the holes' faces between two z, and returns their mouths, counterclockwise about z.
    pub(super) fn add(&self, boundary: &mut Boundary, z: [f64; 2]) -> Vec<[Vec<Coedge>; 2]> {
        let hole = |azimuth: f64| {
            let centre = Point3::new(azimuth.cos(), azimuth.sin(), 0.0) * self.radius;
            let prism = Prism::round(centre, Vector3::unit_z(), self.hole_radius());
            boundary.once(|boundary| {
                let mouths = z.map(|z| boundary.flat_end(&prism, z));
                boundary.prism(
                    FaceName::BoltHole,
                    Material::Outside,
                    &prism,
                    [&mouths[0], &mouths[1]],
                );
                mouths
            })
        };
        self.azimuths().map(hole).collect()
    }
}
