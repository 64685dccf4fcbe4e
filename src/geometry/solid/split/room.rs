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
/// sockets, or else the sockets end outside the bolts' seat. `best` finds the best joint round a
/// core, with a clearance, among those that a test keeps.
pub(super) fn fitted<T>(
    hub: &Hub,
    model: &Model,
    (kind, blades): (&str, usize),
    socket: fn(&T) -> Socket,
    best: impl Fn(f64, f64, &dyn Fn(&T) -> bool) -> Option<T>,
) -> Result<T> {
    let unbolted = hub.unbolted();
    // This comes first even with bolts, so that a refusal names the bore if that is in the way.
    let deep = around_core(&unbolted, model, kind, |core, gap| best(core, gap, &|_| true))?;
    let Some(bolts) = hub.bolts else { return Ok(deep) };
    let between = |bolts: BoltHoles| {
        let is_clear = |joint: &T| bolts.between(socket(joint), blades).1 > 0.0;
        let is_flat = hub.domes.iter().all(Option::is_none);
        is_flat.then(|| best(unbolted.cut_radius(1), clearance(model), &is_clear)).flatten()
    };
    let outside = |bolts: BoltHoles| best(bolts.seat(hub.radius), clearance(model), &|_| true);
    // A socket bears a moment by its width, and by the square of its depth.
    let grip = |joint: &T| socket(joint).half_width * (hub.radius - socket(joint).floor).powi(2);
    let both = between(bolts).into_iter().chain(outside(bolts));
    both.max_by(|a, b| grip(a).total_cmp(&grip(b))).ok_or_else(|| {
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
        let fits = |diameter: f64| {
            between(thinner(diameter)).or_else(|| outside(thinner(diameter))).is_some()
        };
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
