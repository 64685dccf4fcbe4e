//! One blade's share of the water, between a cut and its copy.
//!
//! Apart from the blade, all walls are surfaces of revolution. So the water's outline in the
//! meridian plane is traced on the cut, and each side of it is turned by one pitch into a face.

use super::Water;
use super::cut::Cut;
use crate::base::numeric::lerp;
use crate::geometry::solid::brep::spline::{SplineCurve, follow, point_on};
use crate::geometry::solid::brep::{
    Analytic, Body, Boundary, Coedge, Curve, FaceName, Place, Point3, Surface, Vector3, reversed,
};
use crate::geometry::solid::{Hub, Ring};
use crate::{Error, Result};
use std::f64::consts::PI;

/// How closely an edge follows the cut, as a share of the runner's diameter.
const ACCURACY: f64 = 5e-8;

/// A side of an outline. With z to the right and the radius upward, the water is on its left.
struct Side {
    /// The radius and z, from 0 to 1.
    meridian: Box<dyn Fn(f64) -> (f64, f64)>,
    /// The name, the surface, and whether its normal points out of the water. A seam of the
    /// surface lies along +x. The axis has no face.
    face: Option<(FaceName, Surface, bool)>,
}

impl Side {
    fn straight(from: (f64, f64), to: (f64, f64), name: FaceName) -> Self {
        let face = match (from.0 == to.0, from.0 > 0.0) {
            (true, false) => None,
            (true, true) => Some((Analytic::about_axis(from.0), to.1 < from.1)),
            _ => Some((Analytic::across_axis(from.1, (to.0 - from.0).signum()), true)),
        };
        Self {
            meridian: Box::new(move |t| (lerp(from.0, to.0, t), lerp(from.1, to.1, t))),
            face: face.map(|(surface, outward)| (name, Surface::Analytic(surface), outward)),
        }
    }

    /// The nose, from the axis, or the tail, toward it.
    fn hub_end(hub: &Hub, end: usize) -> Self {
        let Some(dome) = hub.domes[end] else {
            let places = [(0.0, hub.z[end]), (hub.radius, hub.z[end])];
            return Self::straight(places[end], places[1 - end], FaceName::Hub);
        };
        let surface = Surface::Analytic(Analytic::Dome { dome, seam: Vector3::unit_x() });
        Self {
            meridian: Box::new(move |t| dome.meridian(if end == 0 { t } else { 1.0 - t })),
            face: Some((FaceName::Hub, surface, false)),
        }
    }

    fn of_duct(curve: SplineCurve, forward: bool) -> Self {
        let face = Some((FaceName::Duct, Surface::Revolved(curve.clone()), !forward));
        let meridian = move |t: f64| {
            let point = point_on(&curve, if forward { t } else { 1.0 - t });
            (point.x, point.z)
        };
        Self { meridian: Box::new(meridian), face }
    }
}

/// The side of [`outline`] on which the blade stands.
const HUB_SIDE: usize = 3;

fn outline(water: &Water) -> Vec<Side> {
    let (hub, far, [inlet, outlet]) =
        (water.runner.hub(), water.domain.radius_mm, water.domain.z_mm);
    vec![
        Side::straight((far, inlet), (0.0, inlet), FaceName::Inlet),
        Side::straight((0.0, inlet), (0.0, hub.end_z(0)), FaceName::Hub),
        Side::hub_end(hub, 0),
        Side::straight((hub.radius, hub.z[0]), (hub.radius, hub.z[1]), FaceName::Hub),
        Side::hub_end(hub, 1),
        Side::straight((0.0, hub.end_z(1)), (0.0, outlet), FaceName::Hub),
        Side::straight((0.0, outlet), (far, outlet), FaceName::Outlet),
        Side::straight((far, outlet), (far, inlet), FaceName::FarField),
    ]
}

fn duct_outline(ring: &Ring) -> Vec<Side> {
    let [inner, outer, edge] = ring.meridians();
    vec![Side::of_duct(inner, false), Side::of_duct(outer, true), Side::of_duct(edge, false)]
}

pub(super) fn body(water: &Water) -> Result<Body> {
    let runner = water.runner.body();
    let cut = Cut::between_blades(water.runner, water.domain).ok_or_else(|| {
        let cause = "the blades lie so close that no smooth face passes between them";
        Error::input(cause, "use fluid.step, or take fewer or narrower blades").key("rotor.blades")
    })?;
    let (mut boundary, root) = first_blade(&runner.boundary);
    let accuracy = ACCURACY * runner.diameter;
    let (trace, faces) = add_walls(&mut boundary, &outline(water), &cut, accuracy);
    boundary.pierce(faces[HUB_SIDE].expect("the hub is off the axis"), root);
    let hole =
        water.duct.map(|(ring, _)| add_walls(&mut boundary, &duct_outline(ring), &cut, accuracy).0);

    // For either rotation, periodic_2 is periodic_1 turned about +z.
    let names = [FaceName::Periodic1, FaceName::Periodic2];
    for shift in [0, 1] {
        let path = |trace: &[Coedge]| match shift {
            0 => reversed(trace),
            _ => trace.iter().map(|step| step.shifted(1)).collect(),
        };
        let surface = Surface::Spline(cut.surface.clone()).turned(shift as f64 * boundary.pitch());
        let name = names[shift ^ usize::from(runner.mirrored)];
        let face = boundary.once(|boundary| boundary.face(name, surface, shift == 0, path(&trace)));
        hole.iter().for_each(|hole| boundary.pierce(face, path(hole)));
    }
    let name = format!("{} sector", runner.name);
    Body::new(name, boundary, runner.mirrored, runner.diameter, runner.diameter)
}

/// The first blade's faces as the water meets them, and the hole that they leave in the hub.
fn first_blade(runner: &Boundary) -> (Boundary, Vec<Coedge>) {
    let mut boundary = runner.clone();
    let lowest = &runner.bands[0];
    let [suction, pressure] = lowest.sides.each_ref().map(|side| &side.rows[0][..]);
    let root = [suction, &lowest.back.rows[0], &reversed(pressure)].concat();
    boundary.bands.clear();
    boundary.faces.retain(|face| face.name != FaceName::Hub);
    for face in &mut boundary.faces {
        (face.repeats, face.outward) = (false, !face.outward);
        face.loops.iter_mut().for_each(|path| *path = reversed(path));
    }
    (boundary, root)
}

/// Returns the closed outline's trace on the cut, and each side's face.
fn add_walls(
    boundary: &mut Boundary,
    sides: &[Side],
    cut: &Cut,
    accuracy: f64,
) -> (Vec<Coedge>, Vec<Option<usize>>) {
    let corner = |side: &Side| -> (Place, Option<Coedge>) {
        let (r, z) = (side.meridian)(0.0);
        if r <= 0.0 {
            return (boundary.once(|boundary| boundary.vertex(Point3::new(0.0, 0.0, z))), None);
        }
        let arc = boundary.rim(r, z, &[cut.azimuth(r, z)])[0];
        (boundary.ends(arc)[0], Some(arc))
    };
    let corners: Vec<_> = sides.iter().map(corner).collect();
    let wall = |(i, side): (usize, &Side)| {
        let [(from, first_arc), (to, last_arc)] = [corners[i], corners[(i + 1) % sides.len()]];
        let Some((name, surface, outward)) = &side.face else {
            return (boundary.once(|boundary| boundary.line(from, to)), None);
        };
        let on_cut = |t: f64| {
            let (r, z) = (side.meridian)(t);
            cut.point(r, z)
        };
        let trace = boundary.edge(Curve::Spline(follow(on_cut, accuracy)), [from, to]);
        let back = [Some(trace.shifted(1).reversed()), first_arc.map(Coedge::reversed)];
        let path = [Some(trace), last_arc].into_iter().chain(back).flatten().collect();
        // The surface's seam goes opposite to the face.
        let (r, z) = (side.meridian)(0.5);
        let surface = surface.turned(cut.azimuth(r, z) + boundary.pitch() / 2.0 + PI);
        (trace, Some(boundary.once(|boundary| boundary.face(*name, surface, *outward, path))))
    };
    sides.iter().enumerate().map(wall).unzip()
}
