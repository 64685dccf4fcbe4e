//! The room that a hub has for sockets, whatever their kind.

use crate::geometry::solid::bolts::{BoltHoles, Socket};
use crate::geometry::solid::bore::Profile;
use crate::geometry::solid::brep::{Boundary, Coedge, Prism};
use crate::geometry::solid::hub::Hub;
use crate::geometry::solid::{Misfit, largest_that_fits, millimetres};
use crate::{Error, Model, Result};

/// The gap on each side of a joint unless one is given, in millimetres: typical of a sliding fit
/// between printed parts.
const CLEARANCE: f64 = 0.15;
/// The least material around a socket, in hub radii.
pub(super) const WALL: f64 = 0.06;
/// Diameters in which rod is sold, in millimetres.
pub(super) const RODS: [f64; 20] = [
    0.5, 0.8, 1.0, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 8.0, 10.0, 12.0, 16.0, 20.0, 25.0, 30.0,
    40.0, 50.0, 80.0,
];

pub(crate) fn clearance(model: &Model) -> f64 {
    model.split_clearance.map_or(CLEARANCE, |clearance| clearance.0)
}

/// The joint of one `kind` for so many blades. Bolts through flat ends may pass between the
/// sockets. Otherwise the sockets end outside the bolts' seat.
pub(super) fn fitted<T>(
    hub: &Hub,
    model: &Model,
    (kind, blades): (&str, usize),
    socket: fn(&T) -> Socket,
    best: impl Fn(f64, f64) -> Option<T>,
) -> Result<T> {
    let deep = around_core(&hub.unbolted(), model, kind, &best)?;
    let Some(bolts) = hub.bolts else { return Ok(deep) };
    let is_flat = hub.domes.iter().all(Option::is_none);
    let passes = |bolts: BoltHoles| is_flat && bolts.between(socket(&deep), blades).1 > 0.0;
    if passes(bolts) {
        return Ok(deep);
    }
    let outside = |bolts: BoltHoles| best(bolts.seat(hub.radius), clearance(model));
    outside(bolts).ok_or_else(|| {
        let (circle, least) = (2.0 * bolts.radius, 1.01 * bolts.least_circle(hub.inner()));
        let on = |circle: f64| BoltHoles { radius: circle / 2.0, ..bolts };
        let reason = "leaves no room for the sockets of model.split";
        if least < circle && outside(on(least)).is_some() {
            let more =
                largest_that_fits(circle - least, |more| outside(on(least + more)).is_some());
            return Misfit { key: "model.bolt_circle", value: circle, largest: least + more }
                .error(reason);
        }
        let thinner = |diameter: f64| BoltHoles { diameter, ..bolts };
        let fits =
            |diameter: f64| passes(thinner(diameter)) || outside(thinner(diameter)).is_some();
        Misfit {
            key: "model.bolt",
            value: bolts.diameter,
            largest: largest_that_fits(bolts.diameter, fits),
        }
        .error(reason)
        .hint("or widen hub.diameter")
    })
}

/// The joint that `best` finds for the radius that the bore's seat or the shaft takes, and for the
/// clearance. A refusal names what is in the way: one of those, or else the size of the whole.
fn around_core<T>(
    hub: &Hub,
    model: &Model,
    kind: &str,
    best: impl Fn(f64, f64) -> Option<T>,
) -> Result<T> {
    let (core, clearance) = (hub.cut_radius(1), clearance(model));
    if let Some(joint) = best(core, clearance) {
        return Ok(joint);
    }
    let reason = "leaves no room for the sockets of model.split";
    let room = largest_that_fits(core, |core| best(core, clearance).is_some());
    if room > 0.0 {
        if let Some(bore) = model.bore {
            Profile::within(bore, hub.reach_within(room), reason)?;
        }
        let misfit = Misfit { key: "model.shaft_diameter", value: 2.0 * core, largest: 2.0 * room };
        return Err(misfit.error(reason));
    }
    let largest = largest_that_fits(clearance, |clearance| best(core, clearance).is_some());
    if largest > 0.0 {
        let misfit = Misfit { key: "model.split_clearance", value: clearance, largest };
        return Err(misfit.error(&format!("is too wide for a {kind} that fits this root")));
    }
    let across = millimetres(2.0 * hub.radius);
    Err(Error::input(
        format!("no {kind} fits both this root and a hub that is {across} across"),
        "print a runner of this size whole, or raise model.scale or hub.diameter, \
         or use a thicker root section",
    )
    .key("model.split"))
}

/// Where a hole along z, whose origin is at z = 0, leaves an end of the hub.
pub(super) fn exit(boundary: &mut Boundary, hole: &Prism, hub: &Hub, end: usize) -> Vec<Coedge> {
    match hub.domes[end] {
        Some(_) => boundary.curved_end(hole, |point| hub.z_at(end, point.x.hypot(point.y))),
        None => boundary.flat_end(hole, hub.z[end]),
    }
}
