//! A runner in parts: a hub with sockets, and blades that plug into it, in pieces if they must be.

mod cuts;
mod loose;
mod neck;
mod peg;
mod peg_faces;
mod room;

mod splice;
mod swivel;
mod swivel_faces;
#[cfg(test)]
mod tests;

pub(crate) use cuts::{MOST_PIECES, Uncut};
pub(crate) use room::clearance;
pub(crate) use splice::Splice;
pub(crate) use swivel::{Swivel, TRAVEL};

use super::bolts::Socket;
use super::brep::{Analytic, Boundary, FaceName, Material, Point3};
use super::brep::{Vector2, Vector3, Wall, reversed};
use super::hub::Hub;
use super::loft::Sections;
use super::runner::Plan;
use super::{BladeShape, Body, Part, Pose, Rod, ends};
use crate::base::numeric::evenly;
use crate::{Model, Result};
use cuts::Cuts;
use loose::Loose;
use neck::Neck;
use peg::Keyed;
use std::f64::consts::{PI, TAU};

/// The gap between parts in an exploded view, in tip radii.
const APART: f64 = 0.15;

/// How a blade sits in the hub.
#[derive(Clone, Copy, Debug)]
enum Joint {
    Keyed(Keyed),
    /// `neck` is the radius at which the design's sections begin.
    Round {
        swivel: Swivel,
        neck: f64,
    },
}

#[derive(Clone, Debug)]
pub(crate) struct Split {
    /// The hub, and then the blade or its pieces from the root outward.
    pub(crate) parts: Vec<Part>,
    /// The blade in one piece, if the parts do not have it.
    pub(crate) whole_blade: Option<Body>,
    pub(crate) splices: Vec<Splice>,
    pub(crate) uncut: Option<Uncut>,
    joint: Joint,
    pub(super) hub: Hub,
}

/// The round joint for this blade. The hub must then be made to cover it.
pub(super) fn swivel(
    blade: &BladeShape,
    hub: &Hub,
    blades: usize,
    (roots, longest): ([f64; 2], f64),
    model: &Model,
) -> Result<Swivel> {
    Swivel::design(&swivel::Site { blade, hub, blades, roots, longest }, model)
}

impl Split {
    /// The joint is keyed unless there is a `swivel`.
    pub(super) fn of(plan: &Plan, model: &Model, swivel: Option<Swivel>) -> Result<Self> {
        let (blades, tip) = (plan.rotor.blades(), plan.blade.tip_radius_mm());
        let joint = match swivel {
            Some(swivel) => Joint::Round { swivel, neck: Neck::top(plan.blade, swivel, blades)? },
            None => Joint::Keyed(Keyed::design(plan, model)?),
        };
        let bolts = plan.hub.bolts.map(|bolts| bolts.between(joint.in_plan(), blades).0);
        let plan = &Plan { hub: &Hub { bolts, ..plan.hub.clone() }, ..*plan };
        let (in_hub, in_root) = match joint {
            Joint::Keyed(keyed) => {
                let thinnest = keyed.wall.min(keyed.peg_wall());
                (thinnest, thinnest.min(keyed.shoulder))
            }
            Joint::Round { swivel, .. } => (swivel.wall, swivel.wall.min(swivel.finest())),
        };
        let body = |name: &str, boundary, thinnest: f64| {
            plan.body(format!("{} {name}", plan.rotor.name()), boundary, thinnest)
        };
        let hub = body("hub", hub(plan, &joint), in_hub.min(plan.hub.thinnest()))?;
        let mut parts = vec![Part::new("hub", 1, hub)];

        let loose = Loose::new(plan, &joint);
        let Cuts { splices, poses, uncut } = Cuts::plan(&loose, model)?;
        let piece = |name: &str, ends: [Option<&Splice>; 2]| {
            let root = if ends[0].is_none() { in_root } else { f64::INFINITY };
            let walls = ends.iter().flatten().map(|splice| splice.wall.min(splice.diameter));
            let thinnest = walls.fold(root.min(tip - plan.hub.radius), f64::min);
            body(name, loose.piece(ends, room::clearance(model)), thinnest)
        };
        let mut apart = joint.direction() * (0.6 * plan.hub.radius + APART * tip);
        for (i, fitting) in poses.into_iter().enumerate() {
            let ends = [i.checked_sub(1).map(|i| &splices[i]), splices.get(i)];
            let name = if splices.is_empty() { "blade".into() } else { format!("blade_{}", i + 1) };
            let body = piece(&name, ends)?;
            apart += ends[0].map_or(apart * 0.0, |splice| splice.axis * (APART * tip));
            let span = [
                ends[0].map_or(plan.hub.radius, |cut| cut.radius),
                ends[1].map_or(tip, |cut| cut.radius),
            ];
            let [pose, fitting] = [Pose::lying(&loose.hull(span)), fitting]
                .map(|pose| Some(if body.mirrored { pose.mirrored() } else { pose }));
            let apart =
                Vector3::new(apart.x, if body.mirrored { -apart.y } else { apart.y }, apart.z);
            parts.push(Part { name, count: blades, body, pose, fitting, apart });
        }
        let whole_blade = (!splices.is_empty()).then(|| piece("blade", [None; 2])).transpose()?;
        Ok(Self { parts, whole_blade, splices, uncut, joint, hub: plan.hub.clone() })
    }

    /// 1, or −1 if the parts are the mirror image in y of what is stored.
    pub(crate) fn hand(&self) -> f64 {
        if self.parts[0].body.mirrored { -1.0 } else { 1.0 }
    }

    /// Those of the first blade, from the root outward.
    pub(crate) fn rods(&self) -> Vec<Rod> {
        let rods = self.splices.iter().flat_map(|splice| {
            splice.rods().map(|ends| {
                let [from_mm, to_mm] = ends.map(|end| [end.x, self.hand() * end.y, end.z]);
                Rod { diameter_mm: splice.diameter, from_mm, to_mm }
            })
        });
        rods.collect()
    }

    /// The round joint, and the radius up to which its neck replaces the design's sections.
    pub(crate) fn swivel(&self) -> Option<(&Swivel, f64)> {
        match &self.joint {
            Joint::Keyed(_) => None,
            Joint::Round { swivel, neck } => Some((swivel, *neck)),
        }
    }

    /// The diameter of a keyed joint's pins, and their length through the whole hub.
    pub(crate) fn pin_mm(&self) -> Option<(f64, f64)> {
        let Joint::Keyed(keyed) = &self.joint else { return None };
        let [front, rear] = [0, 1].map(|end| self.hub.z_at(end, keyed.pin_x));
        Some((keyed.pin, rear - front))
    }

    /// The diameter of a round joint's set screws, and the longest that stay inside their thread.
    pub(crate) fn set_screw_mm(&self) -> Option<(f64, f64)> {
        let (swivel, _) = self.swivel()?;
        Some((swivel.screw, swivel_faces::THREAD * swivel.screw + swivel.groove_depth()))
    }

    /// The first socket as it is seen along the axis. Also gives how far its pin or its screws lie
    /// from the axis, and the radius of their hole.
    pub(crate) fn in_plan(&self) -> (Socket, [f64; 2]) {
        let hole = match self.joint {
            Joint::Keyed(keyed) => [keyed.pin_x, keyed.hole_radius()],
            Joint::Round { swivel, .. } => [swivel.screw_x(), swivel.screw / 2.0],
        };
        (self.joint.in_plan(), hole)
    }

    /// How far a peg or a shank is held in the hub.
    pub(crate) fn socket_depth_mm(&self) -> f64 {
        match self.joint {
            Joint::Keyed(Keyed { peg, .. }) => {
                (self.hub.radius.powi(2) - peg.half_width.powi(2)).sqrt() - peg.floor
            }
            Joint::Round { swivel, .. } => swivel.seat - swivel.end,
        }
    }

    /// The first blade's pin and rods, each in its place.
    pub(super) fn hardware(&self) -> Result<Vec<Part>> {
        let Part { count, body: blade, .. } = &self.parts[1];
        let part = |name: String, face: FaceName, ends: [Point3; 2], diameter: f64| {
            let boundary = Boundary::cylinder(ends, diameter / 2.0, [face; 3])?;
            let body = Body::new(name.clone(), boundary, blade.mirrored, blade.diameter, diameter)?;
            Ok(Part::new(name, *count, body))
        };
        let mut parts = Vec::new();
        if let Joint::Keyed(keyed) = &self.joint {
            let ends = [0, 1].map(|end| keyed.pin_centre(self.hub.z_at(end, keyed.pin_x)));
            parts.push(part("pin".into(), FaceName::Pin, ends, keyed.pin));
        }
        for (cut, splice) in (1..).zip(&self.splices) {
            for (letter, ends) in ['a', 'b'].into_iter().zip(splice.rods()) {
                parts.push(part(
                    format!("rod_{cut}{letter}"),
                    FaceName::Rod,
                    ends,
                    splice.diameter,
                ));
            }
        }
        parts.into_iter().collect()
    }

    /// The least material around the sockets and their holes.
    pub(super) fn hub_wall(&self) -> f64 {
        match self.joint {
            Joint::Keyed(keyed) => keyed.wall,
            Joint::Round { swivel, .. } => swivel.wall,
        }
    }

    /// The cross-section of the peg, or of the shank at its groove, as in `BladeShape::outline`.
    pub(crate) fn peg_outline_mm(&self) -> Vec<[f64; 2]> {
        let radius = self.hub.radius;
        let outline: Vec<[f64; 2]> = match self.joint {
            Joint::Keyed(keyed) => keyed.outline(radius).into(),
            Joint::Round { swivel, .. } => {
                let round = evenly(0.0, TAU, 65).skip(1).map(f64::sin_cos);
                let (s, size) = (radius * swivel.azimuth, swivel.groove);
                round.map(|(sin, cos)| [s + size * cos, swivel.z + size * sin]).collect()
            }
        };
        outline.into_iter().map(|[s, z]| [self.hand() * s, z]).collect()
    }

    /// The rods' holes at a radius, as in `BladeShape::outline`.
    pub(crate) fn holes(&self, r_mm: f64) -> impl Iterator<Item = Vec<[f64; 2]>> {
        let holes = self.splices.iter().flat_map(move |splice| splice.holes(r_mm));
        holes.map(|hole| hole.iter().map(|at| [self.hand() * at.x, at.y]).collect())
    }

    /// As `BladeShape::outline`, but with a round joint's neck.
    pub(crate) fn outline(&self, blade: &BladeShape, r_mm: f64, count: usize) -> Vec<[f64; 2]> {
        let Some((&swivel, top)) = self.swivel().filter(|&(_, top)| r_mm < top) else {
            return blade.outline(r_mm, count);
        };
        let ws: Vec<f64> = evenly(1.0, -1.0, count).collect();
        let us: Vec<f64> = ws.iter().map(|w| w.abs()).collect();
        let sides = Neck::new(blade, swivel, top).sides(r_mm, &us);
        let point = |(w, pair): (f64, [Vector2; 2])| pair[usize::from(w < 0.0)];
        ws.into_iter().zip(sides).map(point).map(|at| [self.hand() * at.x, at.y]).collect()
    }
}

impl Joint {
    fn in_plan(&self) -> Socket {
        match self {
            Self::Keyed(keyed) => keyed.in_plan(),
            Self::Round { swivel, .. } => swivel.in_plan(),
        }
    }

    fn azimuth(&self) -> f64 {
        self.in_plan().azimuth
    }

    /// In which the blade slides out.
    fn direction(&self) -> Vector3 {
        Vector3::new(self.azimuth().cos(), self.azimuth().sin(), 0.0)
    }
}

fn hub(plan: &Plan, joint: &Joint) -> Boundary {
    let (hub, blades) = (plan.hub, plan.rotor.blades());
    let mut boundary = Boundary::new(blades);
    let half = PI / blades.max(2) as f64;
    let seams = [joint.azimuth() - half, joint.azimuth() + half];
    let rims =
        hub.z.map(|z| boundary.rim(hub.radius, z, &seams[..if blades == 1 { 2 } else { 1 }]));
    let walls = Wall::between(&rims[0], &rims[1], |_| Some(Analytic::about_axis(hub.radius)));
    let cylinder = boundary.tube(FaceName::Hub, Material::Inside, &walls)[0];
    let (mouth, exits) = match joint {
        Joint::Keyed(keyed) => peg_faces::add_socket(&mut boundary, keyed, hub),
        Joint::Round { swivel, .. } => swivel_faces::add_socket(&mut boundary, swivel, hub),
    };
    boundary.pierce(cylinder, reversed(&mouth));
    ends::close(&mut boundary, hub, rims, Some(exits));
    boundary
}
