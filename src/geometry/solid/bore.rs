//! The hole for the shaft: round, D-shaped, with a keyway, or hexagonal.

use super::brep::Point3;
use super::brep::{
    Analytic, Boundary, Coedge, Conic, Curve, FaceName, InnerSpace, Material, Vector2, Wall,
};
use super::{Misfit, largest_that_fits, millimetres};
use crate::base::numeric::evenly;
use crate::input::spec::{Bore, BoreShape};
use crate::{Error, Millimetres, Result};
use std::f64::consts::{FRAC_PI_3, FRAC_PI_6, PI, TAU};

/// How much of a D shaft's diameter its flat takes away: a usual value on motor shafts.
const FLAT_DEPTH: f64 = 0.1;
/// The shaft diameters that DIN 6885-1 covers.
const KEYED_SHAFTS: [f64; 2] = [6.0, 500.0];
/// DIN 6885-1: up to this shaft diameter, the key's width b and the hub's keyway depth t₂.
#[rustfmt::skip]
const KEYWAYS: [(f64, f64, f64); 26] = [
    (8.0, 2.0, 1.0), (10.0, 3.0, 1.4), (12.0, 4.0, 1.8), (17.0, 5.0, 2.3), (22.0, 6.0, 2.8),
    (30.0, 8.0, 3.3), (38.0, 10.0, 3.3), (44.0, 12.0, 3.3), (50.0, 14.0, 3.8), (58.0, 16.0, 4.3),
    (65.0, 18.0, 4.4), (75.0, 20.0, 4.9), (85.0, 22.0, 5.4), (95.0, 25.0, 5.4), (110.0, 28.0, 6.4),
    (130.0, 32.0, 7.4), (150.0, 36.0, 8.4), (170.0, 40.0, 9.4), (200.0, 45.0, 10.4),
    (230.0, 50.0, 11.4),
    (260.0, 56.0, 12.4), (290.0, 63.0, 12.4), (330.0, 70.0, 14.4), (380.0, 80.0, 15.4),
    (440.0, 90.0, 17.4), (500.0, 100.0, 19.5),
];

/// A bore's cross-section with its clearance. A flat or a keyway faces the first blade.
#[derive(Clone, Debug)]
pub(crate) struct Profile {
    pub(crate) radius: f64,
    /// The key's width b and the keyway's depth t₂, without the clearance.
    pub(crate) keyway: Option<[f64; 2]>,
    /// Counterclockwise.
    corners: Vec<Vector2>,
    /// The azimuths of the arcs that leave the first corners. The other sides are straight.
    arcs: Vec<[f64; 2]>,
}

impl Profile {
    /// Refuses a bore that reaches further from the axis than `room`, because it `reason`.
    pub(super) fn within(bore: Bore, room: f64, reason: &str) -> Result<Self> {
        let [least, most] = KEYED_SHAFTS;
        let keyed = bore.shape == BoreShape::Keyway;
        if keyed && !(least - 1e-6..=most + 1e-6).contains(&bore.diameter.0) {
            return Err(Error::input(
                format!("DIN 6885 has no keyway for a shaft of {}", millimetres(bore.diameter.0)),
                format!("use a bore of {least} to {most} mm, or model.bore_shape = \"d\""),
            )
            .key("model.bore"));
        }
        let (Millimetres(diameter), Millimetres(clearance)) = (bore.diameter, bore.clearance);
        let fits = |diameter: f64, clearance: f64| {
            let [diameter, clearance] = [diameter, clearance].map(Millimetres);
            Self::of(Bore { diameter, clearance, ..bore }).reach() <= room
        };
        if fits(diameter, clearance) {
            return Ok(Self::of(bore));
        }
        // A clearance as wide as the shaft comes from a wrong unit, so a smaller bore is no remedy.
        if clearance > diameter && fits(diameter, 0.0) {
            let largest = largest_that_fits(clearance, |clearance| fits(diameter, clearance));
            return Err(Misfit { key: "model.clearance", value: clearance, largest }.error(reason));
        }
        let largest = largest_that_fits(diameter, |diameter| fits(diameter, clearance));
        let largest = if keyed && largest < least { 0.0 } else { largest };
        Err(Misfit { key: "model.bore", value: diameter, largest }
            .error(reason)
            .hint("or widen hub.diameter"))
    }

    fn of(
        Bore { diameter: Millimetres(diameter), shape, clearance: Millimetres(clearance) }: Bore,
    ) -> Self {
        let radius = diameter / 2.0 + clearance;
        let polar = |length: f64, angle: f64| Vector2::new(angle.cos(), angle.sin()) * length;
        // Two arcs that leave out `angle` on either side of +x, and then further corners.
        let notched = |angle: f64, further: &[Vector2]| {
            let ends = [angle, PI, TAU - angle].map(|angle| polar(radius, angle));
            let corners = [&ends[..if angle > 0.0 { 3 } else { 2 }], further].concat();
            Self { radius, keyway: None, corners, arcs: vec![[angle, PI], [PI, TAU - angle]] }
        };
        match shape {
            BoreShape::Round => notched(0.0, &[]),
            BoreShape::D => notched((1.0 - FLAT_DEPTH * diameter / radius).acos(), &[]),
            BoreShape::Keyway => {
                let size = KEYWAYS.iter().find(|row| diameter <= row.0 + 1e-6);
                let (_, width, depth) = *size.unwrap_or(&KEYWAYS[KEYWAYS.len() - 1]);
                let half = (width / 2.0 + clearance).min(radius);
                let floor = [-half, half].map(|y| Vector2::new(radius + depth, y));
                Self { keyway: Some([width, depth]), ..notched((half / radius).asin(), &floor) }
            }
            BoreShape::Hex => {
                let corner =
                    |i: u8| polar(radius / FRAC_PI_6.cos(), FRAC_PI_6 + f64::from(i) * FRAC_PI_3);
                Self { radius, keyway: None, corners: (0..6).map(corner).collect(), arcs: vec![] }
            }
        }
    }

    /// Points round it, counterclockwise from the first blade's side.
    pub(crate) fn outline(&self) -> Vec<[f64; 2]> {
        let arcs = self.arcs.iter().flat_map(|&[from, to]| evenly(from, to, 49));
        let arcs = arcs.map(|angle| [self.radius * angle.cos(), self.radius * angle.sin()]);
        let straight = self.corners.iter().skip(if self.arcs.is_empty() { 0 } else { 3 });
        arcs.chain(straight.map(|&corner| corner.into())).collect()
    }

    /// The largest distance from the axis.
    pub(crate) fn reach(&self) -> f64 {
        self.corners.iter().map(|corner| corner.magnitude()).fold(self.radius, f64::max)
    }

    /// Adds the bore's faces between two z, and returns its mouths, counterclockwise about z.
    pub(super) fn add(&self, boundary: &mut Boundary, z: [f64; 2]) -> [Vec<Coedge>; 2] {
        boundary.once(|boundary| {
            let mouths = z.map(|z| {
                let corners: Vec<_> =
                    self.corners.iter().map(|corner| Point3::new(corner.x, corner.y, z)).collect();
                let arc = |i: usize| {
                    self.arcs
                        .get(i)
                        .map(|&range| Curve::Conic(Conic::about_axis(self.radius, z, range)))
                };
                boundary.ring(&corners, arc)
            });
            let cylinder = |i| (i < self.arcs.len()).then_some(Analytic::about_axis(self.radius));
            boundary.tube(
                FaceName::Bore,
                Material::Outside,
                &Wall::between(&mouths[0], &mouths[1], cylinder),
            );
            mouths
        })
    }
}
