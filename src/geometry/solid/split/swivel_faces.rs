//! The faces of the round joint.

use super::room;
use super::swivel::Swivel;
use crate::geometry::solid::brep::{
    Analytic, Boundary, Coedge, FaceName, Material, Point3, Prism, Vector3,
};
use crate::geometry::solid::brep::{InnerSpace, reversed, way_out};
use crate::geometry::solid::hub::Hub;

/// The length of a screw's thread in the hub, in its diameters. A longer hole is wider beyond it.
pub(super) const THREAD: f64 = 2.5;

/// Closes a blade whose root is `ring` with its collar and shank.
pub(super) fn add_shank(boundary: &mut Boundary, joint: &Swivel, radius: f64, ring: &[Coedge]) {
    let (origin, axis) = joint.axis();
    let round = |radius| Prism::round(origin, axis, radius);
    let half = (joint.screw + joint.clearance) / 2.0;
    let stops = [joint.end, joint.screw_x() - half, joint.screw_x() + half, joint.seat];
    let collar = round(joint.collar).notched(&joint.marks());
    let prisms = [round(joint.shank), round(joint.groove), round(joint.shank), collar];

    let mut below: Option<Vec<Coedge>> = None;
    for (i, prism) in prisms.iter().enumerate() {
        let bottom = boundary.flat_end(prism, stops[i]);
        let plane = prism.plane(stops[i]);
        match &below {
            Some(wider) if i == 1 => {
                boundary.lid(FaceName::Root, plane, true, wider, Some(&bottom))
            }
            _ => boundary.lid(FaceName::Root, plane, false, &bottom, below.as_deref()),
        }
        let top = match stops.get(i + 1) {
            Some(&stop) => boundary.flat_end(prism, stop),
            None => boundary.curved_end(prism, |point| way_out(point, axis, radius)),
        };
        boundary.prism(FaceName::Root, Material::Inside, prism, [&bottom, &top]);
        below = Some(top);
    }
    let rim = below.unwrap_or_default();
    let top = boundary.analytic_face(FaceName::Root, Analytic::about_axis(radius), rim);
    boundary.pierce(top, reversed(ring));
}

/// Returns the recess's mouth, and where a screw's hole leaves each end of the hub.
pub(super) fn add_socket(
    boundary: &mut Boundary,
    joint: &Swivel,
    hub: &Hub,
) -> (Vec<Coedge>, [Vec<Coedge>; 2]) {
    let (origin, axis) = joint.axis();
    let recess =
        Prism::round(origin, axis, joint.collar + joint.clearance).notched(&[joint.index()]);
    let socket = Prism::round(origin, axis, joint.shank + joint.clearance);
    let depth = joint.end - joint.clearance;

    let mouth = boundary.curved_end(&recess, |point| way_out(point, axis, hub.radius));
    let [seat, top, floor] = [(&recess, joint.seat), (&socket, joint.seat), (&socket, depth)]
        .map(|(prism, distance)| boundary.flat_end(prism, distance));
    boundary.prism(FaceName::Socket, Material::Outside, &recess, [&seat, &mouth]);
    boundary.lid(FaceName::Socket, recess.plane(joint.seat), true, &seat, Some(&top));
    let walls = boundary.prism(FaceName::Socket, Material::Outside, &socket, [&floor, &top]);
    boundary.lid(FaceName::Socket, socket.plane(depth), true, &floor, None);
    // The socket's first half faces downstream.
    (mouth, [0, 1].map(|end| add_screw_hole(boundary, joint, hub, end, walls[1 - end])))
}

/// From the socket's `wall` to one end of the hub. Returns its edges there.
fn add_screw_hole(
    boundary: &mut Boundary,
    joint: &Swivel,
    hub: &Hub,
    end: usize,
    wall: usize,
) -> Vec<Coedge> {
    let (axis, socket) = (joint.axis().1, joint.shank + joint.clearance);
    let (is_rear, direction) = (end == 1, if end == 1 { 1.0 } else { -1.0 });
    let centre = Point3::new(0.0, 0.0, 0.0) + axis * joint.screw_x();
    let [thread, lead] = [joint.thread_radius(), joint.lead_radius()]
        .map(|radius| Prism::round(centre, Vector3::unit_z(), radius));
    let add = |boundary: &mut Boundary, hole: &Prism, inner: &[Coedge], outer: &[Coedge]| {
        let ends = if is_rear { [inner, outer] } else { [outer, inner] };
        boundary.prism(FaceName::ScrewHole, Material::Outside, hole, ends);
    };

    let mouth = boundary.curved_end(&thread, |point| {
        let aside = (point - centre).cross(axis).magnitude2();
        joint.z + direction * (socket * socket - aside).sqrt()
    });
    boundary.pierce(wall, if is_rear { mouth.clone() } else { reversed(&mouth) });
    let step = joint.z + direction * (socket + THREAD * joint.screw);
    let shortest = hub.z_at(end, joint.screw_x() + joint.lead_radius());
    if direction * (shortest - step) < joint.screw {
        let exit = room::exit(boundary, &thread, hub, end);
        add(boundary, &thread, &mouth, &exit);
        return exit;
    }
    let [narrow, wide] = [&thread, &lead].map(|hole| boundary.flat_end(hole, step));
    let exit = room::exit(boundary, &lead, hub, end);
    add(boundary, &thread, &mouth, &narrow);
    boundary.lid(FaceName::ScrewHole, lead.plane(step), is_rear, &wide, Some(&narrow));
    add(boundary, &lead, &wide, &exit);
    exit
}
