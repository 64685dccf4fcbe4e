//! Chord, twist and thickness along the span, with the handles by which a user drags them.

use crate::base::numeric::{evenly, lerp};
use crate::hydro::rotor::Course;
use crate::input::spec::Along;
use crate::{Rotor, Spec};
use serde_json::{Value, json};

/// Where the handles stand, from the root to the tip. The twist changes most near the root.
const HANDLES: [f64; 6] = [0.0, 0.125, 0.25, 0.5, 0.75, 1.0];
const CURVE_POINTS: usize = 60;

pub(super) fn charts(spec: &Spec, rotor: &Rotor) -> Value {
    let (tip, blade) = (rotor.tip_radius(), &spec.blade);
    let root = rotor.hub_radius() / tip;
    let at = |x: f64| tip * x.clamp(root, 1.0);
    // Each handle has its r/R, the value that is shown there, and the key's own value there.
    let chart =
        |key: &str, given: Option<&Along>, shown: &dyn Fn(f64) -> f64, own: &dyn Fn(f64) -> f64| {
            let mut knots = match given {
                Some(Along::Curve(points)) => points.clone(),
                _ => Vec::new(),
            };
            let usual = HANDLES.map(|share| (1e3 * lerp(root, 1.0, share)).round() / 1e3);
            // A short list gains handles, each on the curve that the list gives.
            for x in usual.into_iter().filter(|_| knots_are_few(given)) {
                if knots.iter().all(|knot| (knot.0 - x).abs() > 0.05) {
                    knots.push((x, own(x)));
                }
            }
            knots.sort_by(|a, b| a.0.total_cmp(&b.0));
            let handle = |&(x, own): &(f64, f64)| json!({ "at": x, "value": shown(x), "own": own });
            let curve: Vec<_> = evenly(root, 1.0, CURVE_POINTS).map(|x| [x, shown(x)]).collect();
            let handles: Vec<_> = knots.iter().map(handle).collect();
            json!({ "key": key, "curve": curve, "handles": handles })
        };
    let twist = |x: f64| rotor.twist(at(x)).degrees();
    let unpitched = |x: f64| twist(x) - blade.pitch.degrees();
    let chord = |x: f64| rotor.chord(at(x));
    let factor = |x: f64| Course::of(&blade.chord_factor, [rotor.hub_radius(), tip]).at(at(x));
    let thickness = rotor.shape().ok().map(|shape| {
        let thickness = |x: f64| shape.thickness(at(x));
        chart("blade.thickness", blade.thickness.as_ref(), &thickness, &thickness)
    });
    json!({
        "chord": chart("blade.chord_factor", Some(&blade.chord_factor), &chord, &factor),
        "twist": chart("blade.twist", blade.twist.as_ref(), &twist, &unpitched),
        "thickness": thickness,
    })
}

fn knots_are_few(given: Option<&Along>) -> bool {
    !matches!(given, Some(Along::Curve(points)) if points.len() >= HANDLES.len())
}
