//! The stress in the hub and its shaft, by textbook rules, in newtons and millimetres.

use std::f64::consts::PI;

use nalgebra::{Vector2, Vector3};

use super::beam::Resultant;
use super::cross_section::CrossSection;
use super::material::Materials;
use super::stress::{GLUE, MILD_STEEL, Member, Stress, von_mises};
use crate::Model;
use crate::base::numeric::extent;
use crate::geometry::solid::{Hub, Split};
use crate::input::spec::{Bore, BoreShape, Shaft};

/// A lap of laminate carries load over at most so many of its thicknesses (Hart-Smith).
const LAP: f64 = 80.0;
/// A bolt from one flange bears on its hole over at most so many of its diameters, and a thread
/// leaves this share of a bolt's area (ISO 898-1).
const BOLT_BEARING: f64 = 4.0;
const THREAD: f64 = 0.74;

/// What one blade puts on the hub. Forces are along the radius, round the hub and along the axis.
#[derive(Clone, Copy)]
pub(super) struct Root {
    force: Vector3<f64>,
    moment: Vector3<f64>,
}

impl Root {
    /// `beyond(about)` is the blade's load in SI units. `azimuth` and `z_mm` are those of its root.
    pub(super) fn at(
        radius_mm: f64,
        azimuth: f64,
        z_mm: f64,
        beyond: impl Fn(Vector3<f64>) -> Resultant,
    ) -> Self {
        let turn = nalgebra::Rotation3::from_axis_angle(&Vector3::z_axis(), azimuth);
        let load = beyond(turn * Vector3::new(radius_mm, 0.0, z_mm) / 1e3);
        let [force, moment] =
            [load.force, 1e3 * load.moment].map(|one| turn.inverse_transform_vector(&one).abs());
        Self { force, moment }
    }
}

/// The radius of the middle of the hub's wall.
pub(super) fn middle(hub: &Hub) -> f64 {
    (hub.radius + hub.inner()) / 2.0
}

/// The hub as a free ring under equal loads at even steps (Roark's formulas for rings). The moment
/// out of the rotor's plane rolls the ring, which bends and twists it. The moment in that plane
/// bends its wall, and the blades' pull stretches it. No help from the shaft is counted.
pub(super) fn wall(hub: &Hub, blades: usize, root: Root, materials: &Materials) -> Stress {
    let holes = hub.bolts.map_or(0.0, |bolts| 2.0 * bolts.hole_radius());
    let (wall, length) = (hub.radius - hub.inner() - holes, hub.length());
    let half_step = PI / blades.max(2) as f64;
    let rolled = root.moment.y / (2.0 * half_step.sin()) / (wall * length * length / 6.0);
    let by_pull = root.force.x * middle(hub) / 2.0 * (1.0 / half_step - 1.0 / half_step.tan());
    let bent = (root.moment.z / 2.0 + by_pull) / (length * wall * wall / 6.0);
    let stretched = root.force.x / (2.0 * half_step.sin()) / (wall * length);
    // Saint-Venant's torsion of a rectangle.
    let (short, long) = (wall.min(length), wall.max(length));
    let twisted = root.moment.y / 2.0 * (3.0 + 1.8 * short / long) / (long * short * short);
    // The outer sixth of a section carries most of its bending and torsion.
    Member::Wall.at(
        middle(hub),
        von_mises(rolled + bent + stretched, twisted),
        materials.strength_to(short / 6.0),
    )
}

/// A peg is a rigid post in an elastic socket, whose pressure is linear along it. Its pin takes
/// the blade's pull, in double shear.
pub(super) fn socket(split: &Split, radius: f64, root: Root, materials: &Materials) -> Vec<Stress> {
    let outline: Vec<_> = split.peg_outline_mm().into_iter().map(Vector2::from).collect();
    let [width, height] = [0, 1]
        .map(|axis| extent(outline.iter().map(|point| point[axis])))
        .map(|[low, high]| high - low);
    let (depth, thickness) = (split.socket_depth_mm(), CrossSection::new(outline).area / width);
    let at_mouth = |moment: f64, shear: f64| 6.0 * moment / (depth * depth) + 4.0 * shear / depth;
    let pressure = (at_mouth(root.moment.y, root.force.z) / width)
        .hypot(at_mouth(root.moment.z, root.force.y) / height);
    let mut found = vec![Member::Socket.at(radius, pressure, materials.strength_to(depth / 2.0))];
    if let Some((pin, _)) = split.pin_mm() {
        let shear = root.force.x / (2.0 * PI / 4.0 * pin * pin);
        found.push(Member::Pin.at(radius, von_mises(0.0, shear), MILD_STEEL));
        found.push(Member::PinHole.at(
            radius,
            root.force.x / (pin * thickness),
            materials.strength_to(pin),
        ));
    }
    found
}

/// The skin's pull on each millimetre of the root, as a mean shear over its lap on the hub. The
/// lap ends halfway to the next blade.
pub(super) fn bond(hub: &Hub, blades: usize, thickness: f64, skin_mpa: f64) -> Stress {
    let lap = (PI * hub.radius / blades.max(2) as f64).min(LAP * thickness);
    Member::Bond.at(hub.radius, skin_mpa * thickness / lap, GLUE)
}

/// What takes the rotor's `torque` and `thrust` out of the hub. A round bore has no such member.
pub(crate) fn fastening(hub: &Hub, model: &Model, torque: f64, thrust: f64) -> Vec<Stress> {
    let (materials, length) = (Materials::of(model), hub.length());
    if let Some(bolts) = hub.bolts {
        let (size, count) = (bolts.diameter, bolts.count as f64);
        let (shear, pull) = (torque / bolts.radius / count, thrust / count);
        let under_washer = PI * (bolts.washer_radius().powi(2) - bolts.hole_radius().powi(2));
        let (area, strength) = (THREAD * PI / 4.0 * size * size, materials.strength_to(size));
        return vec![
            Member::BoltHole.at(
                bolts.radius,
                shear / (size * length.min(BOLT_BEARING * size)),
                strength,
            ),
            Member::Washer.at(bolts.radius, pull / under_washer, strength),
            Member::Bolt.at(bolts.radius, von_mises(pull / area, shear / area), MILD_STEEL),
        ];
    }
    let Some((bore, profile)) = model.bore.zip(hub.bore.as_ref()) else { return Vec::new() };
    let size = bore.diameter.0;
    // On a flat, the pressure rises in a straight line from its middle to one corner.
    let on_flats =
        |count: f64, width: f64| (12.0 * torque / (count * width * width * length), width / 2.0);
    let (pressure, depth) = match (bore.shape, profile.keyway) {
        // DIN 6892's pressure on the keyway's flank, with a key as long as the hub.
        (_, Some([_, depth])) => (2.0 * torque / (size * depth * length), depth),
        (BoreShape::D, _) => on_flats(1.0, 0.6 * size),
        (BoreShape::Hex, _) => on_flats(6.0, size / 3.0_f64.sqrt()),
        _ => return Vec::new(),
    };
    vec![Member::Bore.at(size / 2.0, pressure, materials.strength_to(depth))]
}

/// The runner's own shaft, or one of mild steel that fills the bore, in torsion.
pub(crate) fn shaft(model: &Model, torque: f64) -> Option<Stress> {
    let round = |diameter: f64| PI / 16.0 * diameter.powi(3);
    let (diameter, section_modulus, strength) = match (model.shaft, model.bore) {
        (Some(Shaft { diameter, .. }), _) => {
            let materials = Materials::of(model);
            let inner = (1.0 - 2.0 * materials.walls_mm / diameter.0).max(0.0);
            let hollow = inner.powi(4) * (1.0 - materials.infill_stiffness());
            (diameter.0, round(diameter.0) * (1.0 - hollow), materials.core.strength_mpa)
        }
        (_, Some(Bore { diameter, shape, .. })) => {
            // Roark's constants for a hexagon, and for a circle with a flat of a tenth.
            let section_modulus = match shape {
                BoreShape::Hex => 0.177 * diameter.0.powi(3),
                BoreShape::D => 0.8 * round(diameter.0),
                BoreShape::Round | BoreShape::Keyway => round(diameter.0),
            };
            (diameter.0, section_modulus, MILD_STEEL)
        }
        (None, None) => return None,
    };
    Some(Member::Shaft.at(diameter / 2.0, von_mises(0.0, torque / section_modulus), strength))
}
