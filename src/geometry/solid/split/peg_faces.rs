//! The faces of the keyed joint.

use super::peg::{Keyed, Peg};
use super::room;
use crate::geometry::solid::brep::{
    Analytic, Boundary, Conic, Curve, FaceName, Material, Point3, Surface,
};
use crate::geometry::solid::brep::{Coedge, Prism, Vector3, Wall, reversed};
use crate::geometry::solid::hub::Hub;
use std::f64::consts::TAU;

/// Closes a blade whose root is `ring` with its peg.
pub(super) fn add_peg(boundary: &mut Boundary, joint: &Keyed, radius: f64, ring: &[Coedge]) {
    let seat = Surface::Analytic(Analytic::about_axis(radius));
    let seat = boundary.face(FaceName::Root, seat, false, reversed(ring));
    let (mouth, [front, rear]) = add_prism(boundary, joint, &joint.peg, radius, Material::Inside);
    boundary.pierce(seat, mouth);
    boundary.prism(FaceName::PinHole, Material::Outside, &pin_hole(joint), [&front, &rear]);
}

/// Returns the socket's mouth, and where the pin's hole leaves each end of the hub.
pub(super) fn add_socket(
    boundary: &mut Boundary,
    joint: &Keyed,
    hub: &Hub,
) -> (Vec<Coedge>, [Vec<Coedge>; 2]) {
    let (mouth, [front, rear]) =
        add_prism(boundary, joint, &joint.socket(), hub.radius, Material::Outside);
    let hole = pin_hole(joint);
    let exits = [0, 1].map(|end| room::exit(boundary, &hole, hub, end));
    boundary.prism(FaceName::PinHole, Material::Outside, &hole, [&exits[0], &front]);
    boundary.prism(FaceName::PinHole, Material::Outside, &hole, [&rear, &exits[1]]);
    (mouth, exits)
}

fn pin_hole(joint: &Keyed) -> Prism {
    Prism::round(joint.pin_centre(0.0), Vector3::unit_z(), joint.hole_radius())
}

/// Adds a peg or a socket. Returns its edges on the hub's cylinder, counterclockwise from outside,
/// and the pin's hole in its front and its rear wall, counterclockwise about z.
fn add_prism(
    boundary: &mut Boundary,
    joint: &Keyed,
    peg: &Peg,
    radius: f64,
    material: Material,
) -> (Vec<Coedge>, [Vec<Coedge>; 2]) {
    let (out, sideways) = joint.axes();
    let point = |x: f64, y: f64, z: f64| Point3::new(0.0, 0.0, z) + out * x + sideways * y;
    let corners = |x: f64| peg.corners().map(|corner| point(x, corner.x, corner.y));
    // Where a cylinder along z, `x` out from the axis, cuts the front or the rear wall.
    let ellipse = |wall: usize, x: f64, radius: f64, range: [f64; 2]| {
        let (z, slope) = peg.walls[wall];
        Conic {
            centre: point(x, 0.0, z),
            cos: out * radius,
            sin: (sideways + Vector3::unit_z() * slope) * radius,
            range,
        }
    };

    let floor = boundary.ring(&corners(peg.floor), |_| None);
    let reach = (peg.half_width / radius).asin();
    let mouth = boundary.ring(&corners(radius * reach.cos()), |side| {
        let arc = ellipse(side / 2, 0.0, radius, [-reach, reach]);
        (side % 2 == 0).then_some(Curve::Conic(if side == 0 {
            arc
        } else {
            Conic { sin: -arc.sin, ..arc }
        }))
    });
    let is_peg = material == Material::Inside;
    let name = if is_peg { FaceName::Root } else { FaceName::Socket };
    let faces = boundary.tube(name, material, &Wall::between(&floor, &mouth, |_| None));
    let plane = Analytic::Plane { origin: corners(peg.floor)[0], normal: out, along: sideways };
    boundary.face(
        name,
        Surface::Analytic(plane),
        !is_peg,
        if is_peg { reversed(&floor) } else { floor },
    );

    let holes = [0, 1].map(|wall| {
        // Its halves meet where the hole's do: toward ±x of the runner.
        let range = [-joint.azimuth, TAU - joint.azimuth];
        let hole = boundary.oval(ellipse(wall, joint.pin_x, joint.hole_radius(), range));
        boundary.pierce(
            faces[2 * wall],
            if is_peg == (wall == 0) { hole.clone() } else { reversed(&hole) },
        );
        hole
    });
    (mouth, holes)
}
