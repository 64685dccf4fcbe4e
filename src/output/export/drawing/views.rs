//! The runner from upstream and from the side, and sections of its blade.

use std::f64::consts::{FRAC_PI_4, TAU};

use super::marks::{millimetres, polar};
use super::{CENTRE, HIDDEN, OUTLINE, Subject, round_scale, visible};
use crate::base::numeric::{evenly, extent};
use crate::geometry::solid::duct_outline_mm;
use crate::output::export::sketch::{Align, Layer, Pen, Sketch, Stroke, Xy, bounds};

const FRONT: Layer = Layer::new("FRONT", Pen::Thick, 7);
const SIDE: Layer = Layer::new("SIDE", Pen::Thick, 7);
const DUCT: Layer = Layer::new("DUCT", Pen::Thick, 3);
const JOINTS: Layer = Layer::new("JOINTS", Pen::Thin, 6);

/// The view from upstream is centred on the origin. The view from its left stands on its right, so
/// the flow there runs to the left. A duct is shown cut, so that it hides nothing.
pub(super) fn runner(subject: &Subject) -> Sketch {
    let Subject { rotor, runner, mesh, spec, .. } = subject;
    let (tip, [nose, tail]) = (runner.blade().tip_radius_mm(), runner.axial_extent_mm());
    let duct = duct_outline_mm(rotor, &spec.model).unwrap_or_default();
    let [throat, outer] = extent(duct.iter().map(|point| point[1]));
    let ([first, last], reach) =
        (extent(duct.iter().map(|point| point[0]).chain([nose, tail])), outer.max(tip));
    let mut sketch =
        Sketch::at_scale(round_scale([(2.0 * reach, 138.0), (2.0 * reach + last - first, 220.0)]));
    let paper = sketch.paper;
    let side = |z: f64, up: f64| Xy::new(reach + 26.0 * paper + last - z, up);
    let shift = side(0.0, 0.0).x;
    let (front, aside) = rayon::join(
        || visible::edges(mesh, |[x, y, z]| [x, -y, -z], 0.2 * paper),
        || visible::edges(mesh, |[x, y, z]| [shift - z, -y, -x], 0.2 * paper),
    );
    let [low, high] = bounds(&aside.concat());
    sketch.extend(&FRONT, front.into_iter().map(Stroke::Open));
    sketch.extend(&SIDE, aside.into_iter().map(Stroke::Open));

    sketch.add(&CENTRE, Stroke::Circle { centre: Xy::zeros(), radius: tip });
    sketch.centre_cross(Xy::zeros(), reach);
    sketch.centre_line(side(first, 0.0), side(last, 0.0));
    let under = -Xy::y() * (reach + 9.0 * paper);
    sketch.dimension("Ø", [-Xy::x() * tip, Xy::x() * tip], Xy::x(), under);
    let foot = low.y.max(-runner.hub().radius).min(high.y);
    sketch.dimension("", [side(nose, foot), side(tail, foot)], Xy::x(), under);
    for end in [-1.0, 1.0] {
        let at = Xy::x() * end * (reach + 5.0 * paper);
        sketch.arrow(vec![at + Xy::y() * 7.0 * paper, at]);
        sketch.note("A", at + Xy::y() * 8.0 * paper, Align::Centre);
    }

    let (sense, above) = (rotor.rotation().sense(), reach + 5.0 * paper);
    let turn = 9.0 * paper / above;
    sketch.arrow(
        evenly(turn, -turn, 13)
            .map(|angle| polar(above, 3.0 * FRAC_PI_4 + sense * angle))
            .collect(),
    );
    sketch.note("rotation", polar(above + 3.0 * paper, 3.0 * FRAC_PI_4), Align::Right);
    let middle =
        side((first + last) / 2.0, above + if duct.is_empty() { 0.0 } else { 7.0 * paper });
    sketch.arrow(vec![middle + Xy::x() * 9.0 * paper, middle - Xy::x() * 9.0 * paper]);
    sketch.note("flow", middle + Xy::y() * 1.5 * paper, Align::Centre);

    if !duct.is_empty() {
        sketch.extend(
            &DUCT,
            [throat, outer].map(|radius| Stroke::Circle { centre: Xy::zeros(), radius }),
        );
        for up in [-1.0, 1.0] {
            let outline: Vec<Xy> = duct.iter().map(|&[z, r]| side(z, up * r)).collect();
            sketch.hatch(&outline);
            sketch.add(&DUCT, Stroke::Closed(outline));
        }
        let at = |radius: f64| {
            duct.iter().find(|point| point[1] == radius).map_or(0.0, |point| point[0])
        };
        for (radius, offset) in [(throat, 8.0), (outer, 16.0)] {
            let ends = [-radius, radius].map(|up| side(at(radius), up));
            sketch.dimension("Ø", ends, Xy::y(), side(first - offset * paper, 0.0));
        }
        let ends = extent(duct.iter().map(|point| point[0])).map(|z| side(z, throat));
        sketch.dimension("", ends, Xy::x(), side(0.0, above - 1.0 * paper));
    }
    add_joints(&mut sketch, subject);
    sketch
}

/// Where a split blade is cut, and its rods.
fn add_joints(sketch: &mut Sketch, Subject { rotor, runner, .. }: &Subject) {
    let Some(split) = runner.split() else { return };
    for blade in 0..rotor.blades() {
        let turn = TAU * blade as f64 / rotor.blades() as f64;
        for r in split.splices.iter().map(|splice| splice.radius) {
            let [from, to] = extent(runner.blade().outline(r, 41).iter().map(|point| point[0] / r));
            sketch.add(
                &JOINTS,
                Stroke::Open(evenly(from, to, 13).map(|angle| polar(r, -angle - turn)).collect()),
            );
        }
        let seen = |[x, y, _]: [f64; 3]| polar(x.hypot(y), -y.atan2(x) - turn);
        sketch.extend(
            &HIDDEN,
            split.rods().iter().map(|rod| Stroke::line(seen(rod.from_mm), seen(rod.to_mm))),
        );
    }
}

/// Sections on their cylinders, unrolled, with the flow running down. They share one scale.
pub(super) fn sections(subject: &Subject, radii: [f64; 3]) -> [Sketch; 3] {
    let (blade, per_metre) = (subject.runner.blade(), subject.spec.model.mm_per_metre());
    let outline =
        |r: f64| Vec::from_iter(blade.outline(r, 121).into_iter().map(|[s, z]| Xy::new(s, -z)));
    let size = radii
        .map(|r| bounds(&outline(r)))
        .iter()
        .fold(Xy::zeros(), |size, [low, high]| size.sup(&(high - low)));
    let scale = round_scale([(size.x, 52.0), (size.y, 42.0)]);
    radii.map(|r| {
        let (mut sketch, outline) = (Sketch::at_scale(scale), outline(r));
        let [low, high] = bounds(&outline);
        sketch.centre_line(Xy::new(low.x, outline[60].y), Xy::new(high.x, outline[60].y));
        sketch.hatch(&outline);
        sketch.add(&OUTLINE, Stroke::Closed(outline));
        let twist = subject.rotor.twist(r / per_metre).degrees();
        let words = format!("chord {}, twist {twist:.1}°", millimetres(blade.chord_mm(r)));
        sketch.note(words, Xy::new((low.x + high.x) / 2.0, low.y - 6.0 / scale), Align::Centre);
        sketch
    })
}
