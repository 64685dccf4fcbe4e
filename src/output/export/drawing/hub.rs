//! The hub as a machinist needs it: cut along its axis, and seen from upstream.

use std::f64::consts::TAU;

use super::marks::{millimetres, polar};
use super::{CENTRE, HIDDEN, OUTLINE, Subject, round_scale};
use crate::base::numeric::{evenly, extent};
use crate::input::spec::BoreShape;
use crate::output::export::sketch::{Align, Sketch, Stroke, Xy, left_of};

/// The cut through the keyway, without the blades. As is usual, a bolt's hole is turned into it.
/// The flow runs to the left, and the keyway is at the top.
pub(super) fn section(subject: &Subject) -> Sketch {
    let hub = subject.runner.hub();
    let (radius, ends) = (hub.radius, [0, 1].map(|end| hub.end_z(end)));
    let last = ends[1] + hub.shaft.map_or(0.0, |shaft| shaft.length.0);
    let mut sketch = Sketch::at_scale(round_scale([(2.0 * radius, 68.0), (last - ends[0], 84.0)]));
    let paper = sketch.paper;
    let at = |z: f64, r: f64| Xy::new(-z, r);
    // The material between two radii on one side of the axis.
    let band = |from: f64, to: f64, side: f64| -> Vec<Xy> {
        let end = |end: usize| {
            let seat = hub.cut_radius(end).clamp(from, to);
            let radii = evenly(0.0, 1.0, 33)
                .map(move |share| seat + (to - seat) * (share * TAU / 4.0).sin());
            let z = move |r: f64| hub.z_at(end, r.max(hub.cut_radius(end)).min(radius));
            let shaft = hub.shaft.filter(|_| end == 1).map(|shaft| shaft.diameter.0 / 2.0);
            let start = shaft.map_or(vec![[z(from), from]], |r| vec![[last, 0.0], [last, r]]);
            start.into_iter().chain(radii.map(move |r| [z(r), r]))
        };
        let mut outline: Vec<Xy> = end(0)
            .chain(Vec::from_iter(end(1)).into_iter().rev())
            .map(|[z, r]| at(z, side * r))
            .collect();
        outline.dedup();
        outline
    };
    let [below, above] = hub
        .bore
        .as_ref()
        .map_or([0.0; 2], |bore| extent(bore.outline().iter().map(|point| point[0])));
    let hole =
        hub.bolts.map(|bolts| [-1.0, 1.0].map(|side| bolts.radius + side * bolts.hole_radius()));
    let mut bands = match hole {
        Some([inner, outer]) => vec![band(-below, inner, -1.0), band(outer, radius, -1.0)],
        None => vec![band(-below, radius, -1.0)],
    };
    let top = band(above, radius, 1.0);
    if hub.bore.is_some() {
        bands.push(top);
    } else {
        bands[0].extend(top.into_iter().rev());
    }
    for outline in bands {
        sketch.hatch(&outline);
        sketch.add(&OUTLINE, Stroke::Closed(outline));
    }
    // What is seen behind the cut: the mouths of the holes, and the edge of a keyway.
    let mouths = [[below, above]]
        .into_iter()
        .chain(hole.map(|hole| hole.map(|r| -r)))
        .filter(|hole| hole[0] != hole[1]);
    sketch.extend(
        &OUTLINE,
        mouths.flat_map(|[from, to]| ends.map(|z| Stroke::line(at(z, from), at(z, to)))),
    );
    let keyway =
        hub.bore.iter().filter(|bore| bore.keyway.is_some()).map(|bore| bore.outline()[0][0]);
    sketch.extend(&OUTLINE, keyway.map(|r| Stroke::line(at(ends[0], r), at(ends[1], r))));
    sketch.centre_line(at(ends[0], 0.0), at(last, 0.0));
    hub.bolts.iter().for_each(|bolts| {
        sketch.centre_line(at(ends[0], -bolts.radius), at(ends[1], -bolts.radius))
    });

    let level = |offset: f64| Xy::y() * offset.signum() * (radius + offset.abs() * paper);
    sketch.dimension(
        "Ø",
        [-radius, radius].map(|r| at(hub.z[0], r)),
        Xy::y(),
        at(ends[0] - 9.0 * paper, 0.0),
    );
    sketch.dimension("", hub.z.map(|z| at(z, radius)), Xy::x(), level(6.0));
    for end in (0..2).filter(|&end| hub.domes[end].is_some()) {
        let from_to = [at(hub.z[end], -radius), at(ends[end], -hub.cut_radius(end))];
        sketch.dimension("", from_to, Xy::x(), level([-7.0, -13.0][end]));
    }
    if let Some(r) = hub.shaft.map(|shaft| shaft.diameter.0 / 2.0) {
        sketch.dimension("Ø", [at(last, -r), at(last, r)], Xy::y(), at(last + 6.0 * paper, 0.0));
        sketch.dimension("", [at(last, r), at(ends[1], r)], Xy::x(), level(12.0));
    }
    sketch
}

/// With the bore, the bolts, and the sockets and pins of a split hub.
pub(super) fn end(subject: &Subject) -> Sketch {
    let Subject { rotor, runner, spec, .. } = subject;
    let (hub, hand) = (runner.hub(), rotor.rotation().sense());
    let mut sketch = Sketch::at_scale(round_scale([(2.0 * hub.radius, 66.0); 2]));
    let paper = sketch.paper;
    let circle = |centre: Xy, radius: f64| Stroke::Circle { centre, radius };
    let beside = |direction: Xy, offset: f64| direction * (hub.radius + offset * paper);
    sketch.add(&OUTLINE, circle(Xy::zeros(), hub.radius));
    sketch.extend(
        &OUTLINE,
        hub.domes[0]
            .and(Some(hub.cut_radius(0)))
            .filter(|&seat| seat > 0.0)
            .map(|seat| circle(Xy::zeros(), seat)),
    );
    sketch.centre_cross(Xy::zeros(), hub.radius);

    if let Some((profile, bore)) = hub.bore.as_ref().zip(spec.model.bore) {
        let outline: Vec<Xy> = profile.outline().into_iter().map(Xy::from).collect();
        let (far, [left, right]) =
            (outline[outline.len() - 1], extent(outline.iter().map(|point| point.x)));
        if bore.shape != BoreShape::Hex {
            sketch.dimension(
                "Ø",
                [-Xy::y(), Xy::y()].map(|up| up * profile.radius),
                Xy::y(),
                beside(-Xy::x(), 7.0),
            );
        }
        if bore.shape != BoreShape::Round {
            sketch.dimension("", [left, right].map(|x| Xy::x() * x), Xy::x(), beside(Xy::y(), 6.0));
        }
        if profile.keyway.is_some() {
            sketch.dimension("", [far, Xy::new(far.x, -far.y)], Xy::y(), beside(Xy::x(), 9.0));
        }
        sketch.add(
            &OUTLINE,
            if bore.shape == BoreShape::Round {
                circle(Xy::zeros(), profile.radius)
            } else {
                Stroke::Closed(outline)
            },
        );
    }
    if let Some(bolts) = hub.bolts {
        let centres = bolts.azimuths().map(|azimuth| polar(bolts.radius, -hand * azimuth));
        sketch.extend(&OUTLINE, centres.map(|centre| circle(centre, bolts.hole_radius())));
        sketch.add(&CENTRE, circle(Xy::zeros(), bolts.radius));
        sketch.dimension(
            "Ø",
            [-bolts.radius, bolts.radius].map(|x| Xy::x() * x),
            Xy::x(),
            beside(-Xy::y(), 7.0),
        );
        let first = bolts
            .azimuths()
            .map(|azimuth| (-hand * azimuth).rem_euclid(TAU))
            .fold(TAU, f64::min)
            .to_degrees();
        let holes = format!(
            "{} × Ø{} through, evenly spaced from {first:.1}°",
            bolts.count,
            millimetres(2.0 * bolts.hole_radius())
        );
        sketch.note(holes, beside(-Xy::y(), 13.0), Align::Centre);
    }
    for (split, blade) in runner
        .split()
        .into_iter()
        .flat_map(|split| (0..rotor.blades()).map(move |blade| (split, blade)))
    {
        let (socket, pin) = split.in_plan();
        let out = polar(1.0, -hand * socket.azimuth + TAU * blade as f64 / rotor.blades() as f64);
        let mouth = (hub.radius.powi(2) - socket.half_width.powi(2)).max(0.0).sqrt();
        let corners = [(mouth, 1.0), (socket.floor, 1.0), (socket.floor, -1.0), (mouth, -1.0)];
        sketch.add(
            &HIDDEN,
            Stroke::Open(
                corners.map(|(x, side)| out * x + left_of(out) * side * socket.half_width).into(),
            ),
        );
        sketch.add(&OUTLINE, circle(out * pin[0], pin[1]));
    }
    sketch
}
