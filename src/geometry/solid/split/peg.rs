//! The keyed joint: the size and place of the peg, its socket and its pin.
//!
//! The peg is a prism that slides in along a radius. Its cross-section is a trapezoid, so it goes
//! in at one pitch only. A pin along the axis, through hub and peg, keeps it from flying out.

use super::room::{self, RODS, WALL};
use crate::base::numeric::sort_rising;
use crate::base::numeric::{evenly, extent};
use crate::base::units::at_most;
use crate::geometry::solid::bolts::Socket;
use crate::geometry::solid::brep::{Point3, Vector2, Vector3};
use crate::geometry::solid::hub::Hub;
use crate::geometry::solid::loft::Sections;
use crate::geometry::solid::polygon;
use crate::geometry::solid::runner::Plan;
use crate::{Error, Model, Result};
use std::f64::consts::PI;

/// How far round the hub a root may reach on either side of its peg and still slide on, in radians.
const REACH: f64 = PI / 2.0 - 0.01;
/// The peg's thinner end is at most this share of its thicker end.
const TAPER: f64 = 0.7;
/// The share of the root's thickness that is left as a shoulder on each side of the peg.
const SHOULDER: f64 = 0.06;

/// A prism along x, the radius on which it slides in. Its sides are at y = ±`half_width`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Peg {
    pub(super) half_width: f64,
    /// The front and the rear wall: z at y = 0, and dz/dy.
    pub(super) walls: [(f64, f64); 2],
    /// The x of its inner end.
    pub(super) floor: f64,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Keyed {
    /// Of the peg's x.
    pub(super) azimuth: f64,
    pub(super) peg: Peg,
    clearance: f64,
    pub(super) pin: f64,
    pub(super) pin_x: f64,
    /// The least material around the socket and the pin's hole in the hub.
    pub(super) wall: f64,
    /// The least width of the root's underside around the peg.
    pub(super) shoulder: f64,
}

impl Peg {
    fn z(&self, wall: usize, y: f64) -> f64 {
        self.walls[wall].0 + self.walls[wall].1 * y
    }

    fn thickness(&self, y: f64) -> f64 {
        self.z(1, y) - self.z(0, y)
    }

    /// In proportion to the section modulus about its weaker axis.
    fn stoutness(&self) -> f64 {
        let (width, thickness) = (2.0 * self.half_width, self.thickness(0.0));
        width * thickness * width.min(thickness / self.lean())
    }

    /// As (y, z), counterclockwise from the front wall's lower y.
    pub(super) fn corners(&self) -> [Vector2; 4] {
        let w = self.half_width;
        [(0, -w), (0, w), (1, w), (1, -w)].map(|(wall, y)| Vector2::new(y, self.z(wall, y)))
    }

    /// A trapezoid of this width inside `outline`, and the least gap between them along z.
    fn inside(outline: &[Vector2], half_width: f64, floor: f64) -> Option<(Self, f64)> {
        let slice = |y: f64| match polygon::crossings(outline, y)[..] {
            [front, rear] => Some((y, [front, rear])),
            _ => None,
        };
        let reach = (1.0 + 2.0 * SHOULDER) * half_width;
        let slices: Vec<_> = evenly(-reach, reach, 25).map(slice).collect::<Option<_>>()?;
        let (first, last) = (slices[0].1, slices[slices.len() - 1].1);
        let shoulder = SHOULDER * (slices[slices.len() / 2].1[1] - slices[slices.len() / 2].1[0]);
        // Each wall is the secant of its side of the root, moved inward until it is clear of it.
        let walls = [0, 1].map(|wall| {
            let slope = (last[wall] - first[wall]) / (2.0 * reach);
            let [low, high] = extent(slices.iter().map(|(y, z)| z[wall] - slope * y));
            (if wall == 0 { high + shoulder } else { low - shoulder }, slope)
        });
        let mut peg = Self { half_width, walls, floor };

        let thin_side =
            if peg.thickness(half_width) < peg.thickness(-half_width) { 1.0 } else { -1.0 };
        let (thin, thick) =
            (peg.thickness(thin_side * half_width), peg.thickness(-thin_side * half_width));
        let excess = (thin - TAPER * thick).max(0.0);
        peg.walls[1].0 -= excess / 2.0;
        peg.walls[1].1 -= thin_side * excess / (2.0 * half_width);
        (thin > 0.3 * thick.abs()).then_some((peg, shoulder))
    }

    /// The factor between a gap along z and the same gap square to the steeper wall.
    fn lean(&self) -> f64 {
        self.walls[0].1.abs().max(self.walls[1].1.abs()).hypot(1.0)
    }
}

impl Keyed {
    /// The joint with the stoutest peg that lies inside the root.
    pub(super) fn design(plan: &Plan, model: &Model) -> Result<Self> {
        let fillet = plan.blunt_fillet();
        let (lowest, from) = plan.stretches(fillet.as_ref())[0];
        let root = lowest.polygon(from, 48);
        let [left, right] = extent(root.iter().map(|point| point.x / plan.hub.radius));

        let azimuths = [left.max(right - REACH), right.min(left + REACH)];
        if azimuths[0] > azimuths[1] {
            return Err(wraps_too_far(plan, right - left));
        }
        let site = Site { root, azimuths, hub: plan.hub, blades: plan.rotor.blades() };
        let kind = ("pinned peg", site.blades);
        room::fitted(plan.hub, model, kind, Self::in_plan, |core, clearance, keeps| {
            site.best(core, clearance, keeps)
        })
    }

    pub(super) fn in_plan(&self) -> Socket {
        let Peg { floor, half_width, .. } = self.socket();
        Socket { azimuth: self.azimuth, floor, half_width }
    }

    /// The peg's corners on the hub of this radius, unrolled to (s, z) on a clockwise runner.
    pub(super) fn outline(&self, radius: f64) -> [[f64; 2]; 4] {
        self.peg.corners().map(|corner| [radius * self.azimuth + corner.x, corner.y])
    }

    /// The peg's x and y.
    pub(super) fn axes(&self) -> (Vector3, Vector3) {
        let (sin, cos) = self.azimuth.sin_cos();
        (Vector3::new(cos, sin, 0.0), Vector3::new(-sin, cos, 0.0))
    }

    /// The corners of the peg's inner end.
    pub(super) fn peg_end(&self) -> [Point3; 4] {
        let (out, sideways) = self.axes();
        let corner =
            |at: Vector2| Point3::new(0.0, 0.0, at.y) + out * self.peg.floor + sideways * at.x;
        self.peg.corners().map(corner)
    }

    pub(super) fn pin_centre(&self, z: f64) -> Point3 {
        Point3::new(0.0, 0.0, z) + self.axes().0 * self.pin_x
    }

    /// Half of the clearance, because the pin sets how far the blade can move.
    pub(super) fn hole_radius(&self) -> f64 {
        (self.pin + self.clearance) / 2.0
    }

    /// The least material around the pin's hole in the peg.
    pub(super) fn peg_wall(&self) -> f64 {
        self.peg.half_width.min(self.pin_x - self.peg.floor) - self.hole_radius()
    }

    /// The peg, grown by the clearance on every side.
    pub(super) fn socket(&self) -> Peg {
        let Peg { half_width, walls: [front, rear], floor } = self.peg;
        let moved = |(z, slope): (f64, f64), direction: f64| {
            (z + direction * self.clearance * slope.hypot(1.0), slope)
        };
        Peg {
            half_width: half_width + self.clearance,
            walls: [moved(front, -1.0), moved(rear, 1.0)],
            floor: floor - self.clearance,
        }
    }
}

/// `wrap` is in radians. A shorter chord reduces it, except for the part that is due to the fillet.
fn wraps_too_far(plan: &Plan, wrap: f64) -> Error {
    let bare = plan.blade.polygon(plan.hub.radius, 48);
    let [left, right] = extent(bare.iter().map(|point| point.x / plan.hub.radius));
    let share = 1.0 - (wrap - 2.0 * REACH) / (right - left);
    let chord = share * plan.rotor.chord(plan.rotor.hub_radius());
    let cure = match chord > 0.0 {
        true => format!("set blade.max_chord = \"{} m\" or less", at_most(chord, 2)),
        false => "lower model.fillet".into(),
    };
    Error::input(
        format!("a root that wraps {:.0}° of the hub cannot slide onto it", wrap.to_degrees()),
        format!("keep it under 178°: {cure}, or widen hub.diameter"),
    )
    .key("model.split")
}

/// Where a joint has to fit.
struct Site<'a> {
    root: Vec<Vector2>,
    /// The directions in which the blade can slide on.
    azimuths: [f64; 2],
    hub: &'a Hub,
    blades: usize,
}

impl Site<'_> {
    /// `core` is the radius that the bore's seat or the shaft takes.
    fn best(&self, core: f64, clearance: f64, keeps: &dyn Fn(&Keyed) -> bool) -> Option<Keyed> {
        let radius = self.hub.radius;
        let floor = (0.45 * radius).max(core + WALL * radius + clearance);
        // Up to here, the sockets stay a wall apart at their inner corners.
        let (sin, cos) = (PI / self.blades.max(3) as f64).sin_cos();
        let widest =
            (((floor - clearance) * sin - WALL * radius / 2.0) / cos - clearance).min(0.5 * radius);
        let mut found = Vec::new();
        for azimuth in evenly(self.azimuths[0], self.azimuths[1], 21) {
            let seen = |point: &Vector2| {
                Vector2::new(radius * (point.x / radius - azimuth).sin(), point.y)
            };
            let outline: Vec<Vector2> = self.root.iter().map(seen).collect();
            for half_width in
                (0..24).map(|step| widest * 0.85_f64.powi(step)).filter(|width| *width > 0.0)
            {
                let peg = Peg::inside(&outline, half_width, floor);
                found.extend(peg.and_then(|(peg, shoulder)| {
                    self.pinned(azimuth, peg, shoulder, core, clearance)
                }));
            }
        }
        sort_rising(&mut found, |joint| joint.peg.stoutness());
        found.into_iter().rfind(keeps)
    }

    /// `None` if no pin fits, or the socket breaks out, or the peg would go in the wrong way round.
    fn pinned(
        &self,
        azimuth: f64,
        peg: Peg,
        shoulder: f64,
        core: f64,
        clearance: f64,
    ) -> Option<Keyed> {
        let (radius, width) = (self.hub.radius, peg.half_width + clearance);
        let depth = (radius * radius - width * width).sqrt() - peg.floor;
        let pin =
            *RODS.iter().rfind(|&&pin| pin + clearance <= (0.4 * depth).min(peg.half_width))?;
        let shoulder = (shoulder / peg.lean()).min(2.0 * SHOULDER * peg.half_width);
        let mut joint = Keyed {
            azimuth,
            peg,
            clearance,
            pin,
            pin_x: peg.floor + depth / 2.0,
            wall: 0.0,
            shoulder,
        };

        let socket = joint.socket();
        let [front, rear] = extent(socket.corners().map(|corner| corner.y));
        let (sin, cos) = (PI / self.blades.max(2) as f64).sin_cos();
        let to_neighbour = 2.0 * (socket.floor * sin - width * cos);
        let to_core =
            socket.floor - self.hub.bore.as_ref().map_or(-radius, |bore| bore.reach().min(core));
        let around_pin = radius - joint.pin_x - joint.hole_radius();
        joint.wall = extent([
            front - self.hub.z[0],
            self.hub.z[1] - rear,
            to_neighbour,
            to_core,
            around_pin,
        ])[0];
        let taper = (peg.thickness(peg.half_width) - peg.thickness(-peg.half_width)).abs();
        (joint.wall > 0.0 && taper > 3.0 * clearance * peg.lean()).then_some(joint)
    }
}
