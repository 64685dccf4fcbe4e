//! The rods across one cut in a blade, and their holes.
//!
//! There are two, side by side and parallel, so the pieces slide together and cannot turn. They
//! follow the blade's thickest line, and lie where the skin is furthest away over their length.
//! The plastic over a rod is at least two nozzle widths thick, or a quarter of the rod's diameter.

use crate::base::numeric::{evenly, extent, maximum};
use crate::geometry::solid::brep::{
    Boundary, FaceName, InnerSpace, Material, Point3, Prism, Vector2,
};
use crate::geometry::solid::brep::{MetricSpace, Vector3, reversed, square_to, way_out};
use crate::geometry::solid::loft::{Sections, on_cylinder};
use crate::geometry::solid::{BladeShape, polygon};
use std::f64::consts::{PI, TAU};

/// How deep a rod goes into each piece, in its diameters: the first of these that has room.
const DEPTHS: [f64; 3] = [6.0, 4.0, 3.0];
/// The u of the blade's thickest line, at about 35% of the chord.
const SPINE: f64 = 0.4;
/// The cosine of the greatest angle between a rod and the radius.
const STEEPEST: f64 = 0.2;

/// What the printer asks of a hole, in millimetres.
#[derive(Clone, Copy)]
pub(super) struct Fit {
    pub(super) clearance: f64,
    pub(super) nozzle: f64,
}

/// In millimetres, on a clockwise runner.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Splice {
    /// Of the cut.
    pub(crate) radius: f64,
    pub(crate) diameter: f64,
    /// How far a rod reaches into each piece.
    pub(crate) depth: f64,
    /// The least material between a hole and the skin.
    pub(crate) wall: f64,
    /// The rods' direction, outward.
    pub(crate) axis: Vector3,
    /// Where they cross the cut.
    pub(crate) centres: [Point3; 2],
    /// The holes' radius, and how much deeper they are than the rods.
    pub(crate) hole: f64,
    spare: f64,
    /// Of the blade's axis at the cut.
    azimuth: f64,
}

impl Fit {
    /// From a rod's axis to the skin, at least.
    pub(super) fn cover(self, diameter: f64) -> f64 {
        (diameter + self.clearance) / 2.0 + (2.0 * self.nozzle).max(diameter / 4.0)
    }
}

impl Splice {
    /// Rods of this diameter at radius `r`, whose holes stay within `room` of it, if they fit.
    pub(super) fn new(
        blade: &BladeShape,
        r: f64,
        room: f64,
        diameter: f64,
        fit: Fit,
    ) -> Option<Self> {
        let thick_enough = blade.thickness_mm(r) > 2.0 * fit.cover(diameter);
        let with = |depth: f64| Self::reaching(blade, r, room, diameter, depth * diameter, fit);
        DEPTHS.into_iter().filter(|_| thick_enough).find_map(with)
    }

    fn reaching(
        blade: &BladeShape,
        r: f64,
        room: f64,
        diameter: f64,
        depth: f64,
        fit: Fit,
    ) -> Option<Self> {
        let spine = |r: f64| {
            let [suction, pressure] = blade.sides(r, &[SPINE])[0];
            on_cylinder(r, (suction + pressure) / 2.0)
        };
        let along = |reach: f64| (spine(r + reach) - spine(r - reach)).normalize();
        let steepness = |axis: Vector3, at: Point3| (axis.x * at.x + axis.y * at.y) / r;
        let (cover, spare) = (fit.cover(diameter), fit.clearance + diameter / 4.0);
        let rise = steepness(along(1e-3 * room), spine(r));
        let reach = ((depth + spare) * (rise + 0.15).min(1.0) + cover).min(room);
        let (axis, origin) = (along(reach), spine(r));
        let cut = blade.polygon(r, 8).into_iter().map(|point| on_cylinder(r, point));
        if cut.map(|point| steepness(axis, point)).any(|cosine| cosine <= 0.0) {
            return None;
        }

        let [x, y] = square_to(axis);
        let seen = |r: f64, point: Vector2| {
            let arm = on_cylinder(r, point) - origin;
            Vector2::new(arm.dot(x), arm.dot(y))
        };
        let stretch = blade.between(r - reach, r + reach);
        let breaks = stretch.breaks().iter().step_by(stretch.breaks().len() / 16 + 1).copied();
        let outline = |r: f64| blade.polygon(r, 24).into_iter().map(|at| seen(r, at)).collect();
        let outlines: Vec<Vec<Vector2>> =
            evenly(r - reach, r + reach, 9).chain(breaks).map(outline).collect();
        let across = blade.sides(r, &evenly(0.16, 0.76, 21).collect::<Vec<_>>());
        let across = across.into_iter().map(|ends| ends.map(|end| seen(r, end)));
        let (places, found) =
            deepest_pair(&outlines, across, cover, 2.0 * diameter + fit.clearance)?;

        let centres = places.map(|place| {
            let base = origin + x * place.x + y * place.y;
            base + axis * way_out(base, axis, r)
        });
        // The holes' floors stay inside the sections that were looked at.
        let stays = |centre: &Point3| {
            let ends = [-1.0, 1.0].map(|side| centre + axis * (side * (depth + spare)));
            let [inner, outer] = ends.map(|end| end.x.hypot(end.y));
            let cosine = steepness(axis, *centre);
            let breaks_out = depth * cosine < cover + fit.clearance;
            let outermost = (r - inner).max(outer - r) + cover;
            cosine > STEEPEST && !breaks_out && r - inner > cover && outermost <= 1.001 * reach
        };
        let hole = (diameter + fit.clearance) / 2.0;
        let wall = found - hole;
        let azimuth = blade.axis_point(r).x / r;
        let splice = Self { radius: r, diameter, depth, wall, axis, centres, hole, spare, azimuth };
        centres.iter().all(stays).then_some(splice)
    }

    /// The inner and the outer end of each rod.
    pub(super) fn rods(&self) -> [[Point3; 2]; 2] {
        self.centres.map(|centre| [-1.0, 1.0].map(|side| centre + self.axis * (side * self.depth)))
    }

    /// From one rod's axis to the other's.
    pub(crate) fn spacing(&self) -> f64 {
        (self.centres[1] - self.centres[0]).cross(self.axis).magnitude()
    }

    /// The outlines of the holes that reach radius `r`, unrolled.
    pub(super) fn holes(&self, r: f64) -> impl Iterator<Item = Vec<Vector2>> {
        let [x, y] = square_to(self.axis).map(|unit| unit * self.hole);
        let outline = move |centre: &Point3| {
            let point = |angle: f64| {
                let base = centre + x * angle.cos() + y * angle.sin();
                let at = base + self.axis * way_out(base, self.axis, r);
                let turn = (at.y.atan2(at.x) - self.azimuth + PI).rem_euclid(TAU) - PI;
                Vector2::new(r * (self.azimuth + turn), at.z)
            };
            evenly(0.0, TAU, 25).skip(1).map(point).collect::<Vec<_>>()
        };
        let reaches = move |centre: &&Point3| {
            way_out(**centre, self.axis, r).abs() <= self.depth + self.spare
        };
        let is_whole = |hole: &Vec<Vector2>| hole.iter().all(|at| at.x.is_finite());
        self.centres.iter().filter(reaches).map(outline).filter(is_whole)
    }

    /// Sinks both holes into `face`, on the cylinder of `radius`: inward from the outer end of a
    /// piece, or outward from its inner end.
    pub(super) fn add_holes(
        &self,
        boundary: &mut Boundary,
        face: usize,
        radius: f64,
        inward: bool,
    ) {
        let depth = (self.depth + self.spare) * if inward { -1.0 } else { 1.0 };
        for centre in self.centres {
            let hole = Prism::round(centre, self.axis, self.hole);
            let mouth = boundary.curved_end(&hole, |point| way_out(point, self.axis, radius));
            let floor = boundary.flat_end(&hole, depth);
            let ends: [&[_]; 2] = if inward { [&floor, &mouth] } else { [&mouth, &floor] };
            boundary.prism(FaceName::RodHole, Material::Outside, &hole, ends);
            boundary.lid(FaceName::RodHole, hole.plane(depth), inward, &floor, None);
            boundary.pierce(face, if inward { reversed(&mouth) } else { mouth });
        }
    }
}

/// Two points at least `apart`, each on one of the lines `across`, that lie deep inside all
/// outlines, and how deep, which is at least `cover`.
fn deepest_pair(
    outlines: &[Vec<Vector2>],
    across: impl Iterator<Item = [Vector2; 2]>,
    cover: f64,
    apart: f64,
) -> Option<([Vector2; 2], f64)> {
    let deepest = |[from, to]: [Vector2; 2]| {
        let point = |share: f64| from + (to - from) * share;
        let depth = |share: f64| {
            extent(outlines.iter().map(|outline| polygon::depth(outline, point(share))))[0]
        };
        let (share, depth) = maximum(depth, 0.0, 1.0, 0.01);
        (point(share), depth)
    };
    let places: Vec<_> = across
        .filter(|[from, to]| from.distance(*to) > cover)
        .map(deepest)
        .filter(|place| place.1 >= cover)
        .collect();
    let pairs =
        places.iter().enumerate().flat_map(|(i, a)| places[..i].iter().map(move |b| (a, b)));
    let pairs = pairs.map(|(a, b)| ([b.0, a.0], a.1.min(b.1)));
    let spacing = |pair: &([Vector2; 2], f64)| pair.0[0].distance(pair.0[1]);
    let pairs = pairs.filter(|pair| spacing(pair) >= apart);
    // A tenth of the depth is given up for a wider stance against turning.
    let enough = 0.9 * extent(pairs.clone().map(|pair| pair.1))[1];
    pairs.filter(|pair| pair.1 >= enough).max_by(|a, b| spacing(a).total_cmp(&spacing(b)))
}
