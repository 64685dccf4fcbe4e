//! A turbine of windIO 1 or 2.
//!
//! Each quantity along the blade has a grid of its own, from 0 at the root to 1 at the tip, and is
//! a monotone cubic between its points. The stations are the points of all the grids.

mod airfoils;
mod schema;

use super::source::{self, Duty, MOST_NODES, Source, listed};
use crate::base::numeric::{Pchip, evenly, sort_rising};
use crate::base::units::{RPM, rounded};
use crate::base::world::Context;
use crate::input::blade::node::Node;
use crate::{Angle, Error, Result};
use schema::{Airfoil, Curve, Names, OuterShape, Place, Turbine};
use std::path::Path;

/// Stations lie at least this share of the span apart.
const CLOSEST: f64 = 0.002;
/// An airfoil lies where its thickness is within this of the blade's `rthick`.
const SAME_THICKNESS: f64 = 0.01;

pub(super) fn turbine(
    context: &Context,
    text: &str,
    path: &Path,
    hub_radius: Option<f64>,
) -> Result<Source> {
    let turbine: Turbine = schema::parse(text)?;
    let blade = &turbine.components.blade;
    let (shape, degrees) = match (&blade.outer_shape, &blade.outer_shape_bem) {
        (Some(shape), _) => (shape, 1.0),
        (_, Some(shape)) => (shape, 1.0_f64.to_degrees()),
        _ => return Err(invalid("components.blade has no outer_shape")),
    };
    let mut source = Source::default();
    let places = places(shape, &turbine.airfoils)?;
    let face_backward = airfoils::face_backward(&turbine.airfoils);
    if face_backward {
        let what = "the airfoils have their noses at x = 1, and are turned round";
        source.assume(what, "check the files in sections/ before you print");
    }
    let (mut used, mut unused_sets, mut sections) = (Vec::new(), Vec::new(), Vec::new());
    for (span, place) in &places {
        let index =
            source::index_of(&mut used, (&place.name, &place.configuration, &place.weight))?;
        if index == source.foils.len() {
            context.check_cancelled()?;
            let airfoil = airfoil(&turbine.airfoils, &place.name)?;
            let (mut foil, has_others) = airfoils::foil(airfoil, place, degrees, face_backward)?;
            unused_sets.extend(has_others.then(|| foil.name.clone()));
            foil.file = path.into();
            source.foils.push(foil);
        }
        sections.push((*span, index));
    }
    if !unused_sets.is_empty() {
        let what = format!("only the first set of polars of {} is used", listed(&unused_sets));
        source.leave_out(what, "put the configuration that you want first");
    }
    source.nodes = nodes(&turbine, shape, &sections, degrees)?;
    source::check(&source.nodes, text, path)?;

    let hub = turbine.components.hub.outer_shape_bem.as_deref().unwrap_or(&turbine.components.hub);
    let from_diameter = turbine.assembly.rotor_diameter.map(|d| d / 2.0 - source.tip_radius());
    let stated = hub.diameter.map(|diameter| diameter / 2.0).or(from_diameter);
    source.mount(hub_radius.or(stated.filter(|radius| (1e-6..1e3).contains(radius))));
    source.name = turbine.name.clone();
    source.blades = turbine.assembly.number_of_blades;
    source.duty = duty(&turbine, degrees, source.tip_radius());
    if is_offset_along_chord(shape) {
        let what = "section_offset_x is the only offset, so it is taken along the chord, as in the \
         drafts of windIO 2";
        source.assume(what, "if it stands square to the chord, give section_offset_y too");
    }
    let control = turbine.control.as_ref();
    if let Some(pitch) = control.and_then(|it| it.fine_pitch).filter(|pitch| pitch.abs() > 0.0) {
        source.leave_out_pitch(pitch);
    }

    let cone = hub.cone_angle.filter(|cone| cone.abs() > 0.0);
    let cone = cone.map(|cone| format!("a cone of {}°", rounded(cone * degrees, 3)));
    let others = schema::parse::<Names>(text)?.components.into_keys();
    let others = others.filter(|name| !["blade", "hub"].contains(&name.as_str()));
    let parts = others
        .map(|name| name.replace('_', " "))
        .chain(blade.structure.map(|_| "blades' structure".into()))
        .chain(control.map(|_| "controller".into()))
        .map(|name| format!("the {name}"));
    source.leave_out_parts(&cone.into_iter().chain(parts).collect::<Vec<_>>());
    Ok(source)
}

fn invalid(cause: impl Into<String>) -> Error {
    Error::input(cause, "mend the file, and check it with windIO's validator")
}

/// `curve`, if it has a finite value at each point of a grid that never falls.
fn checked<'a>(curve: &'a Curve, name: &str) -> Result<&'a Curve> {
    let Curve { grid, values } = curve;
    if grid.is_empty() || grid.len() != values.len() {
        Err(invalid(format!("{name} has {} values on a grid of {}", values.len(), grid.len())))
    } else if !grid.iter().chain(values).all(|value| value.abs() < 1e6) {
        Err(invalid(format!("{name} holds a value that is no number, or is beyond 1e6")))
    } else if !grid.is_sorted() {
        Err(invalid(format!("the grid of {name} does not rise")))
    } else {
        Ok(curve)
    }
}

fn along(curve: &Curve, name: &str) -> Result<Pchip> {
    let Curve { grid, values } = checked(curve, name)?;
    if grid[0] < -CLOSEST || grid[grid.len() - 1] > 1.0 + CLOSEST {
        return Err(invalid(format!("the grid of {name} does not lie between 0 and 1")));
    }
    let mut points: Vec<_> = grid.iter().copied().zip(values.iter().copied()).collect();
    points.dedup_by(|next, kept| next.0 - kept.0 < 1e-9);
    Ok(Pchip::new(points))
}

fn airfoil<'a>(all: &'a [Airfoil], name: &str) -> Result<&'a Airfoil> {
    let found = all.iter().find(|airfoil| airfoil.name == name);
    found.ok_or_else(|| invalid(format!("the blade names the airfoil {name}, which is not listed")))
}

/// The airfoils from root to tip, each with its share of the span. As version 2 has it, the blade's
/// thickness outranks a stated place.
fn places(shape: &OuterShape, all: &[Airfoil]) -> Result<Vec<(f64, Place)>> {
    let mut places = shape.airfoils.clone();
    if let Some(labels) = shape.airfoil_position.as_ref().filter(|_| places.is_empty()) {
        if labels.grid.len() != labels.labels.len() {
            return Err(invalid("the labels and the grid of airfoil_position differ in number"));
        }
        places.extend(labels.grid.iter().zip(&labels.labels).map(|(span, name)| Place {
            name: name.clone(),
            spanwise_position: Some(*span),
            ..Place::default()
        }));
    }
    if !(1..=MOST_NODES).contains(&places.len()) {
        return Err(invalid(format!("the blade needs airfoils at 1 to {MOST_NODES} places")));
    }
    let thickness = shape.rthick.as_ref().filter(|_| !shape.airfoils.is_empty());
    let thickness = thickness.map(|curve| along(curve, "rthick")).transpose()?;
    let mut placed = Vec::new();
    for place in places {
        let stated =
            place.spanwise_position.filter(|span| (-CLOSEST..1.0 + CLOSEST).contains(span));
        let by_thickness = thickness.as_ref().zip(airfoil(all, &place.name)?.rthick);
        let by_thickness = by_thickness.and_then(|(blade, own)| {
            let misfit = |span: &f64| (blade.at(*span) - own).abs();
            let fits = |span: &f64| misfit(span) < SAME_THICKNESS;
            let best = || evenly(0.0, 1.0, 1001).min_by(|a, b| misfit(a).total_cmp(&misfit(b)));
            stated.filter(fits).or_else(|| best().filter(fits))
        });
        let span = by_thickness.or(stated).ok_or_else(|| {
            invalid(format!("the airfoil {} has no place between 0 and 1 of the span", place.name))
        })?;
        placed.push((span.clamp(0.0, 1.0), place));
    }
    sort_rising(&mut placed, |place| place.0);
    Ok(placed)
}

/// The stations, with radii from the blade's root. `sections` are rising places and their foils.
fn nodes(
    turbine: &Turbine,
    shape: &OuterShape,
    sections: &[(f64, usize)],
    degrees: f64,
) -> Result<Vec<Node>> {
    let axis = turbine.components.blade.reference_axis.as_ref().or(shape.reference_axis.as_ref());
    let axis = axis.ok_or_else(|| invalid("the blade has no reference_axis"))?;
    let mut offsets = [shape.section_offset_y.as_ref(), shape.section_offset_x.as_ref()];
    if is_offset_along_chord(shape) {
        offsets.reverse();
    }
    let named = [
        (Some(&shape.chord), "chord"),
        (Some(&shape.twist), "twist"),
        (Some(&axis.z), "reference_axis.z"),
        (axis.x.as_ref(), "reference_axis.x"),
        (axis.y.as_ref(), "reference_axis.y"),
        (shape.pitch_axis.as_ref(), "pitch_axis"),
        (offsets[0], "the section's offset"),
        (offsets[1], "section_offset_x"),
    ];
    let curves = named.iter().map(|(curve, name)| curve.map(|it| along(it, name)).transpose());
    let curves = curves.collect::<Result<Vec<_>>>()?;

    // Two sections at one place mean a sudden change, so they are set the least distance apart.
    let mut spans: Vec<(f64, Option<usize>)> = Vec::new();
    for &(span, foil) in sections {
        match spans.last() {
            Some(&(last, known)) if span < last + CLOSEST => {
                let is_needed = known != Some(foil) && last + CLOSEST <= 1.0;
                spans.extend(is_needed.then_some((last + CLOSEST, Some(foil))));
            }
            _ => spans.push((span, Some(foil))),
        }
    }
    let grids = named.iter().flat_map(|(curve, _)| *curve).flat_map(|curve| &curve.grid);
    for &span in [0.0, 1.0].iter().chain(grids).filter(|span| (0.0..=1.0).contains(*span)) {
        let gap = if span == 0.0 || span == 1.0 { 1e-4 } else { CLOSEST };
        let next = spans.partition_point(|known| known.0 < span - gap);
        if spans.get(next).is_none_or(|known| known.0 > span + gap) {
            spans.insert(next, (span, None));
        }
    }

    let node = |(span, section): (f64, Option<usize>)| {
        let [chord, twist, z, x, y, share, aft, aside] =
            std::array::from_fn(|i| curves[i].as_ref().map(|curve| curve.at(span)));
        let [chord, twist, z, x, y, aside] =
            [chord, twist, z, x, y, aside].map(|v| v.unwrap_or(0.0));
        let twist = Angle::from_degrees(twist * degrees);
        let (sin, cos) = twist.radians().sin_cos();
        let axis = share.or(aft.map(|aft| if chord > 0.0 { aft / chord } else { 0.5 }));
        let (downstream, back) = (x + aside * cos, y - aside * sin);
        Node { r: z, chord, twist, downstream, back, axis, section, line: 0 }
    };
    Ok(spans.into_iter().map(node).collect())
}

fn is_offset_along_chord(shape: &OuterShape) -> bool {
    shape.section_offset_x.is_some()
        && shape.section_offset_y.is_none()
        && shape.pitch_axis.is_none()
}

fn duty(turbine: &Turbine, degrees: f64, radius: f64) -> Duty {
    let positive = |value: Option<f64>| value.filter(|value| *value > 0.0 && value.is_finite());
    let (around, control) = (&turbine.environment, turbine.control.as_ref());
    let torque = control.and_then(|control| control.torque.as_ref());
    let per_unit = if degrees == 1.0 { 1.0 } else { 1.0 / RPM };
    let greatest = torque.and_then(|torque| torque.greatest_speed).map(|speed| speed * per_unit);
    let at_tip = control.and_then(|control| {
        control.max_allowable_blade_tip_speed.or(control.supervisory.as_ref()?.greatest_tip_speed)
    });
    let limits = [greatest, at_tip.map(|speed| speed / radius / RPM)];
    let greatest = limits.into_iter().filter_map(positive).reduce(f64::min);
    // The defaults are those of windIO's schema. A file that names no fluid has none.
    let (density, viscosity, depth) = if turbine.assembly.marine_hydro == Some(true) {
        let depth = turbine.assembly.hub_height.and_then(|height| match height < 0.0 {
            true => Some(-height),
            false => Some(around.water_depth? - height),
        });
        (positive(around.water_density).or(Some(1025.0)), around.water_dyn_viscosity, depth)
    } else {
        (
            positive(around.air_density).or(turbine.assembly.marine_hydro.map(|_| 1.225)),
            around.air_dyn_viscosity,
            None,
        )
    };
    Duty {
        rpm: positive(control.and_then(|control| control.rated_rotor_speed).or(greatest)),
        tsr: positive(control.and_then(|it| it.optimal_tsr).or(torque.and_then(|it| it.tsr))),
        density,
        viscosity: positive(viscosity).zip(density).map(|(dynamic, density)| dynamic / density),
        depth: positive(depth),
        ..Duty::default()
    }
}
