//! The neck of a blade that turns: from an oval on its collar to the design's own section.
//!
//! The neck is as short as possible. It must let the blade clear the hub and its neighbours at
//! every pitch.

use super::swivel::{Swivel, TRAVEL};
use crate::base::numeric::{evenly, lerp, smoothstep};
use crate::geometry::solid::brep::{InnerSpace, Point3, Vector2, Vector3};
use crate::geometry::solid::clearance::LEAST_GAP;
use crate::geometry::solid::loft::{Sections, on_cylinder};
use crate::geometry::solid::{BladeShape, polygon};
use crate::{Error, Result};
use std::f64::consts::{PI, TAU};
use truck_geometry::prelude::{Matrix3, Rad};

/// The oval's semi-axes along the chord and across it, in collar radii.
const OVAL: [f64; 2] = [0.85, 0.6];
/// The angle round the oval that its flat back takes on each side, in radians.
const BACK: f64 = 0.2;
/// The shortest neck, in root chords, and the longest, in spans.
const SHORTEST: f64 = 0.15;
const LONGEST: f64 = 0.5;

pub(super) struct Neck<'a> {
    blade: &'a BladeShape,
    joint: Swivel,
    breaks: Vec<f64>,
}

impl<'a> Neck<'a> {
    /// `top` is the radius at which the blade takes over.
    pub(super) fn new(blade: &'a BladeShape, joint: Swivel, top: f64) -> Self {
        Self { blade, joint, breaks: blade.between(blade.hub_radius_mm(), top).breaks().into() }
    }

    /// The top of the shortest neck that will do.
    pub(super) fn top(blade: &BladeShape, joint: Swivel, blades: usize) -> Result<f64> {
        let (hub, tip) = (blade.hub_radius_mm(), blade.tip_radius_mm());
        let longest = LONGEST * (tip - hub);
        let mut height = (SHORTEST * blade.chord_mm(hub)).max(0.6 * joint.collar).min(longest);
        loop {
            let neck = Neck::new(blade, joint, hub + height);
            let skin = neck.skin();
            let (struck, key, remedy) = if !neck.clears_hub(&skin) {
                ("the hub", "blade.max_chord", "shorten the root with blade.max_chord")
            } else if !neck.clears_neighbours(&skin, blades) {
                ("one another", "rotor.blades", "lower rotor.blades or blade.max_chord")
            } else {
                return Ok(hub + height);
            };
            if height == longest {
                let cause = format!("the blades would strike {struck} when turned by {TRAVEL}°");
                let remedy = format!("{remedy}, or set model.joint = \"keyed\"");
                return Err(Error::input(cause, remedy).key(key));
            }
            height = (1.15 * height).min(longest);
        }
    }

    /// Sections from the collar to the tip, as their radius and their unrolled points.
    fn skin(&self) -> Vec<(f64, Vec<Vector2>)> {
        let (hub, top) = (self.breaks[0], self.breaks[self.breaks.len() - 1]);
        let beyond = evenly(0.0, 1.0, 25).skip(1);
        let beyond = beyond.map(|share| lerp(top, self.blade.tip_radius_mm(), share * share));
        evenly(hub, top, 25).chain(beyond).map(|r| (r, self.polygon(r, 16))).collect()
    }

    fn turn(&self, degrees: f64) -> impl Fn(Point3) -> Point3 {
        let (origin, axis) = self.joint.axis();
        let turn = Matrix3::from_axis_angle(axis, Rad(degrees.to_radians()));
        move |point| origin + turn * (point - origin)
    }

    /// At any pitch, and on its way into the socket.
    fn clears_hub(&self, skin: &[(f64, Vec<Vector2>)]) -> bool {
        let (joint, hub) = (&self.joint, self.breaks[0]);
        let (origin, axis) = joint.axis();
        let aside = Vector3::unit_z().cross(axis);
        let points = skin.iter().flat_map(|(r, row)| row.iter().map(|&at| on_cylinder(*r, at)));
        let over_collar = |point: &Point3| {
            let arm = point - origin;
            arm.dot(axis) > 0.0 && arm.cross(axis).magnitude() < 0.95 * joint.collar
        };
        let overhang: Vec<Point3> = points.filter(|point| !over_collar(point)).collect();
        evenly(-TRAVEL, TRAVEL, 7).map(|degrees| self.turn(degrees)).all(|turn| {
            overhang.iter().map(|&point| turn(point) - origin).all(|arm| {
                let nearest = 0.0_f64.clamp(arm.dot(axis), arm.dot(axis) + hub - joint.end);
                nearest.hypot(arm.dot(aside)) > 1.005 * hub + joint.clearance
            })
        })
    }

    /// With all blades at one pitch. The turned blade is cut with cylinders again.
    fn clears_neighbours(&self, skin: &[(f64, Vec<Vector2>)], blades: usize) -> bool {
        // The cuts lie between the sections that are checked, so they are given more clearance.
        let least = 2.0 * LEAST_GAP * 2.0 * self.blade.tip_radius_mm();
        [-TRAVEL, 0.0, TRAVEL].map(|degrees| self.turn(degrees)).iter().all(|turn| {
            // As radius, azimuth and z.
            let polar = |r: f64, at: Vector2| {
                let (before, point) = (at.x / r, turn(on_cylinder(r, at)));
                let change = (point.y.atan2(point.x) - before + PI).rem_euclid(TAU) - PI;
                Vector3::new(point.x.hypot(point.y), before + change, point.z)
            };
            let line = |i: usize| skin.iter().map(|(r, row)| polar(*r, row[i])).collect();
            let lines: Vec<Vec<Vector3>> = (0..skin[0].1.len()).map(line).collect();
            skin[1..].iter().all(|&(r, _)| {
                let crossing = |line: &Vec<Vector3>| {
                    let pair = line.windows(2).rfind(|pair| pair[0].x <= r && r < pair[1].x)?;
                    let share = (r - pair[0].x) / (pair[1].x - pair[0].x);
                    let at = pair[0] + (pair[1] - pair[0]) * share;
                    Some(Vector2::new(r * at.y, at.z))
                };
                let cut: Vec<Vector2> = lines.iter().filter_map(crossing).collect();
                polygon::gap_to_copy(&cut, TAU * r / blades as f64, least) >= least
            })
        })
    }
}

/// The parameter is the radius. Beyond the top, the sections are the blade's.
impl Sections for Neck<'_> {
    fn breaks(&self) -> &[f64] {
        &self.breaks
    }

    fn radius(&self, v: f64) -> f64 {
        v
    }

    fn sides(&self, r: f64, us: &[f64]) -> Vec<[Vector2; 2]> {
        let (hub, top) = (self.breaks[0], self.breaks[self.breaks.len() - 1]);
        let t = ((r - hub) / (top - hub)).min(1.0);
        // It leaves the collar square, and meets the blade with no crease.
        let share = smoothstep(t);
        let (sin, cos) = self.blade.twist(r).radians().sin_cos();
        let aft = Vector2::new(-cos, sin) * (OVAL[0] * self.joint.collar);
        let up = Vector2::new(sin, cos) * (OVAL[1] * self.joint.collar);
        let centre = Vector2::new(r * self.joint.azimuth, self.joint.z);
        let blend = |(u, [suction, pressure]): (&f64, [Vector2; 2])| {
            let (sin, cos) = (u * (PI - BACK)).sin_cos();
            [(suction, sin), (pressure, -sin)].map(|(own, height)| {
                let oval = centre - aft * cos + up * height;
                oval + (own - oval) * share
            })
        };
        us.iter().zip(self.blade.sides(r, us)).map(blend).collect()
    }
}
