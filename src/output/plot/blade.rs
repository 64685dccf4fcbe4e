//! The blade's shape.

use std::f64::consts::TAU;

use super::chart::{Axis, Chart, Ink, Series, Style};
use super::spanwise::radius;
use crate::base::numeric::{evenly, extent};
use crate::base::units::rounded;
use crate::geometry::solid::BladeShape;
use crate::hydro::rotor::Rotor;
use crate::input::spec::Rotation;

const STACKED: usize = 6;

/// Chord and twist of the prototype: the curves that the solid follows, and the stations on them.
pub(crate) fn chord_and_twist(rotor: &Rotor) -> [Chart; 2] {
    let chart = |title: &str, axis: Axis, value: &dyn Fn(f64) -> f64| {
        let curve = evenly(rotor.hub_radius(), rotor.tip_radius(), 200).map(|r| [r, value(r)]);
        // Markers any closer than this would hide the curve.
        let stations = if rotor.stations().len() <= 50 { rotor.stations() } else { &[] };
        Chart::new(title, radius(), axis.with_zero()).with([
            Series::new(Style::Line, Ink::nth(0), curve),
            Series::new(Style::Markers, Ink::nth(0), stations.iter().map(|at| [at.r, value(at.r)])),
        ])
    };
    [
        chart("Chord", Axis::si("Chord", "m"), &|r| rotor.chord(r)),
        chart("Twist", Axis::new("Twist from the rotor plane (°)"), &|r| rotor.twist(r).degrees()),
    ]
}

/// The part's sections from root to tip, unrolled, as seen from the tip.
pub(crate) fn stacked_sections(rotor: &Rotor, shape: &BladeShape) -> Chart {
    let sections = evenly(shape.hub_radius_mm(), shape.tip_radius_mm(), STACKED).enumerate().map(
        |(index, r)| {
            let ink = Ink::ramp(index as f64 / (STACKED - 1) as f64);
            Series::new(Style::Outline, ink, shape.outline(r, 121))
                .named(format!("r = {} mm", rounded(r, 3)))
        },
    );
    let way = if rotor.rotation() == Rotation::Clockwise { "right" } else { "left" };
    let around = Axis::new(format!("Around (mm); the blade moves {way}"));
    Chart::new("Sections of the part, from the tip", around, Axis::new("Downstream (mm)"))
        .with(sections)
        .with_equal_axes()
}

/// The part's blades and hub as seen from upstream, with the first blade pointing up.
pub(crate) fn front_view(rotor: &Rotor, shape: &BladeShape) -> Chart {
    let (hub, tip) = (shape.hub_radius_mm(), shape.tip_radius_mm());
    let reach = |r: f64| (r, extent(shape.outline(r, 41).into_iter().map(|[s, _]| s / r)));
    let reaches: Vec<_> = evenly(hub, tip, 40).map(reach).collect();
    let arc = |r: f64, from: f64, to: f64| evenly(from, to, 30).map(move |angle| (r, angle));
    let (root, end) = (reaches[0].1, reaches[reaches.len() - 1].1);
    let outward = reaches.iter().map(|&(r, [low, _])| (r, low));
    let inward = reaches.iter().rev().map(|&(r, [_, high])| (r, high));
    let border: Vec<_> = outward
        .chain(arc(tip, end[0], end[1]))
        .chain(inward)
        .chain(arc(hub, root[1], root[0]))
        .collect();

    let place = |r: f64, angle: f64| [r * angle.sin(), r * angle.cos()];
    let blades = (0..rotor.blades()).map(|blade| {
        let turn = TAU * blade as f64 / rotor.blades() as f64;
        Series::new(
            Style::Outline,
            Ink::nth(0),
            border.iter().map(|&(r, angle)| place(r, angle + turn)),
        )
    });
    let circle = |style, r: f64| {
        Series::new(style, Ink::GREY, evenly(0.0, TAU, 121).map(|angle| place(r, angle)))
    };
    let title = format!("From upstream: it turns {}", rotor.rotation());
    Chart::new(title, Axis::new("y (mm)"), Axis::new("x (mm)"))
        .with(blades)
        .with([circle(Style::Outline, hub), circle(Style::Dashed, tip)])
        .with_equal_axes()
}
