//! The round joint: the size of the collar, the shank, the screws and the scale.
//!
//! The blade stands on a collar that is sunk into the hub, flush with it, on a flat seat. Below the
//! collar a shank turns in a socket. A set screw from each end of the hub bears on the floor of a
//! groove round the shank: they clamp the pitch, and the groove's flank keeps the blade in.
//! A screw's hole has the tap drill's size for 2.5 diameters, and is wider beyond. The joint is the
//! smallest that is as strong as the root. If that does not fit, it is the largest that does.

use super::room::{self, WALL};
use crate::base::numeric::{evenly, extent};
use crate::geometry::solid::BladeShape;
use crate::geometry::solid::bolts::Socket;
use crate::geometry::solid::brep::{Notch, Point3, Vector3};
use crate::geometry::solid::hub::Hub;
use crate::{Model, Result};
use std::f64::consts::{FRAC_PI_2, PI};

/// How far the blade turns each way, in degrees.
pub(crate) const TRAVEL: f64 = 15.0;
/// The scale's step is the first of these, in degrees, whose marks are far enough apart.
const STEPS: [f64; 5] = [1.0, 2.5, 5.0, 7.5, 15.0];
/// The least distance from mark to mark, in nozzle widths: two for the mark and one between.
const MARK_PITCH: f64 = 3.0;
/// The widest collar, in hub radii.
const WIDEST: f64 = 0.6;
/// The collar's least thickness, in hub radii.
const LIP: f64 = 0.06;
/// Metric screws of ISO 261's first choice: the diameter and the coarse pitch, in millimetres.
#[rustfmt::skip]
const SCREWS: [(f64, f64); 16] = [
    (1.0, 0.25), (1.2, 0.25), (1.6, 0.35), (2.0, 0.4), (2.5, 0.45), (3.0, 0.5), (4.0, 0.7),
    (5.0, 0.8), (6.0, 1.0), (8.0, 1.25), (10.0, 1.5), (12.0, 1.75), (16.0, 2.0), (20.0, 2.5),
    (24.0, 3.0), (30.0, 3.5),
];
/// Smaller screws are hard to find and strip a thread in plastic, so they are a last resort.
const COMMON_SCREW: f64 = 3.0;

/// In millimetres. Distances along the blade's axis count from the rotor's.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Swivel {
    /// Of the blade's axis.
    pub(super) azimuth: f64,
    pub(super) z: f64,
    /// Radii.
    pub(super) collar: f64,
    pub(super) shank: f64,
    pub(crate) groove: f64,
    /// The distances of the collar's seat and of the shank's end.
    pub(super) seat: f64,
    pub(super) end: f64,
    /// The screws' diameter and pitch.
    pub(crate) screw: f64,
    pitch: f64,
    pub(super) clearance: f64,
    /// From mark to mark, in degrees.
    pub(crate) step: f64,
    /// The angle of the scale's zero about the blade's axis, from +s toward +z.
    zero: f64,
    /// The least material around the socket.
    pub(super) wall: f64,
}

/// Where a joint has to fit.
pub(super) struct Site<'a> {
    pub(super) blade: &'a BladeShape,
    pub(super) hub: &'a Hub,
    pub(super) blades: usize,
    /// How far the whole runner's roots reach along z, and how long the hub may be.
    pub(super) roots: [f64; 2],
    pub(super) longest: f64,
}

impl Swivel {
    /// The smallest joint that is as stout as the blade's root, or else the stoutest.
    pub(super) fn design(site: &Site, model: &Model) -> Result<Self> {
        let best = |site: &Site, core, clearance| site.best(core, clearance, model.nozzle.0);
        room::fitted(
            site.hub,
            model,
            ("round joint", site.blades),
            Self::in_plan,
            |core, gap, keeps| best(site, core, gap).filter(keeps),
        )
        .map_err(|error| match best(&Site { longest: f64::INFINITY, ..*site }, 0.0, 0.0) {
            Some(_) if site.longest.is_finite() => error.hint("or leave out hub.length"),
            _ => error.hint("model.joint = \"keyed\" needs less room"),
        })
    }

    pub(super) fn in_plan(&self) -> Socket {
        Socket {
            azimuth: self.azimuth,
            floor: self.end - self.clearance,
            half_width: self.recess_reach(),
        }
    }

    /// The point of the blade's axis that lies on the rotor's, and its direction.
    pub(crate) fn axis(&self) -> (Point3, Vector3) {
        let (sin, cos) = self.azimuth.sin_cos();
        (Point3::new(0.0, 0.0, self.z), Vector3::new(cos, sin, 0.0))
    }

    /// `roots`, widened to what the hub must cover along z.
    pub(crate) fn covering(&self, roots: [f64; 2], hub_radius: f64) -> [f64; 2] {
        let reach = self.recess_reach() + WALL * hub_radius;
        [roots[0].min(self.z - reach), roots[1].max(self.z + reach)]
    }

    /// The distance of the screws, and of the middle of the groove.
    pub(super) fn screw_x(&self) -> f64 {
        (self.seat + self.end) / 2.0
    }

    /// The radius of the hole that takes the thread, which is the tap drill's.
    pub(super) fn thread_radius(&self) -> f64 {
        (self.screw - self.pitch) / 2.0
    }

    /// The radius of the hole that leads to it, through which the screw drops.
    pub(super) fn lead_radius(&self) -> f64 {
        0.55 * self.screw + self.clearance / 2.0
    }

    pub(crate) fn groove_depth(&self) -> f64 {
        self.shank - self.groove
    }

    /// From mark to mark on the collar's rim.
    pub(crate) fn mark_pitch(&self) -> f64 {
        self.collar * self.step.to_radians()
    }

    fn mark_width(&self) -> f64 {
        (2.0 / MARK_PITCH * self.mark_pitch()).min(0.1 * self.collar)
    }

    /// The notches in the collar's rim. Zero is the deepest, and each fifth degree the next.
    pub(super) fn marks(&self) -> Vec<Notch> {
        let count = (2.0 * TRAVEL / self.step).round() as usize + 1;
        let mark = |degrees: f64| {
            let depth = match degrees.abs() {
                ..1e-6 => 2.0,
                size if self.step < 5.0 && (size + 1e-6) % 5.0 < 1e-3 => 1.3,
                _ => 0.8,
            };
            let width = self.mark_width();
            Notch { angle: self.zero + degrees.to_radians(), width, rise: -depth * width }
        };
        evenly(-TRAVEL, TRAVEL, count).map(mark).collect()
    }

    /// The notch in the hub against which the scale is read.
    pub(super) fn index(&self) -> Notch {
        Notch { angle: self.zero, width: self.mark_width(), rise: self.mark_width() }
    }

    /// The radius of the collar's recess, with its notch.
    fn recess_reach(&self) -> f64 {
        self.collar + self.clearance + self.mark_width()
    }

    /// The thinnest of the blade's own steps.
    pub(super) fn finest(&self) -> f64 {
        self.groove_depth().min(self.mark_pitch())
    }

    /// In proportion to the moment that the shank and its socket take.
    fn stoutness(&self) -> f64 {
        self.groove * self.groove * self.groove.min(self.seat - self.end)
    }
}

impl Site<'_> {
    fn best(&self, core: f64, clearance: f64, nozzle: f64) -> Option<Swivel> {
        let radius = self.hub.radius;
        let enough = 0.2 * self.blade.chord_mm(radius) * self.blade.thickness_mm(radius).powi(2);
        let merit = |joint: &Swivel| {
            let legible = joint.mark_pitch() >= MARK_PITCH * nozzle;
            let fineness = if legible { -joint.step.max(5.0) } else { f64::MIN };
            [joint.stoutness().min(enough), joint.screw.min(COMMON_SCREW), fineness]
        };
        let lowest = (0.2 * radius).max(core + WALL * radius / 2.0) + clearance;
        let mut best: Option<Swivel> = None;
        for collar in evenly(0.1 * radius, WIDEST * radius, 26) {
            for end in evenly(lowest, lowest.max(0.8 * radius), 13) {
                let joint = self.sized(collar, end, clearance, nozzle);
                if joint.is_some_and(|joint| best.is_none_or(|best| merit(&joint) > merit(&best))) {
                    best = joint;
                }
            }
        }
        best
    }

    /// `None` if the recesses meet, the hub is too short, or no screw fits.
    fn sized(&self, collar: f64, end: f64, clearance: f64, nozzle: f64) -> Option<Swivel> {
        let (radius, centre) = (self.hub.radius, self.blade.axis_point(self.hub.radius));
        let legible = |step: &f64| collar * step.to_radians() >= MARK_PITCH * nozzle;
        let mut joint = Swivel {
            azimuth: centre.x / radius,
            z: centre.y,
            collar,
            shank: 0.0,
            groove: 0.0,
            seat: 0.0,
            end,
            screw: 0.0,
            pitch: 0.0,
            clearance,
            step: STEPS.into_iter().find(legible).unwrap_or(TRAVEL),
            // On the suction side, which is printed uppermost and so is free of supports.
            zero: FRAC_PI_2 - self.blade.twist(radius).radians(),
            wall: WALL * radius / 2.0,
        };
        let reach = joint.recess_reach();
        joint.seat = (radius * radius - reach * reach).sqrt() - LIP * radius;
        // The room beside the blade's axis at this distance, up to halfway to the next blade.
        let (sin, cos) = (PI / self.blades.max(3) as f64).sin_cos();
        let room = |distance: f64| (distance * sin - WALL * radius / 2.0) / cos;
        joint.shank = (0.75 * collar - clearance).min(room(end - clearance) - clearance);

        let depth = joint.seat - end;
        let thickest = (0.4 * joint.shank).max((0.8 * joint.shank).min(COMMON_SCREW));
        let fits = |screw: f64| screw <= thickest && 2.0 * (screw + clearance) <= depth;
        (joint.screw, joint.pitch) = SCREWS.into_iter().rfind(|screw| fits(screw.0))?;
        joint.groove = joint.shank - (0.35 * joint.screw).min(0.25 * joint.shank);
        joint.wall = (WALL * radius).min(depth / 2.0 - joint.lead_radius());
        let [front, rear] = joint.covering(self.roots, radius);
        let spare = extent([room(joint.seat) - reach, self.longest - (rear - front)])[0];
        (spare >= 0.0).then_some(joint)
    }
}
