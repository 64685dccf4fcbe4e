//! `bed`: every part must fit the printer in some pose.

use super::Check;
use super::Measure;
use crate::Rotor;
use crate::base::numeric::evenly;
use crate::base::units::rounded;
use crate::geometry::mesh::Printed;
use crate::geometry::solid::brep::Point3;
use crate::geometry::solid::{MOST_PIECES, Uncut};
use crate::geometry::solid::{Pose, duct_outline_mm};
use crate::{Code, Model, Runner};
use std::f64::consts::TAU;

/// `None` without `model.bed`.
pub(crate) fn bed(parts: &[Printed], runner: &Runner, model: &Model) -> Option<Check> {
    let room = size(model.bed?.map(|side| side.0));
    let fill = parts.iter().map(|part| part.fill).fold(0.0, f64::max);
    let measure = Measure::at_most(100.0 * fill, 100.0, "%");
    let sized = |part: &Printed| format!("{} ({})", part.name, size(part.size));
    let misfits: Vec<&Printed> = parts.iter().filter(|part| part.excess.is_some()).collect();
    let Some(excess) = misfits.iter().filter_map(|part| part.excess).reduce(f64::max) else {
        let posed = |part: &Printed| match part.tilt().degrees() {
            ..0.5 => sized(part),
            tilt => format!("{} when tilted by {tilt:.0}°", sized(part)),
        };
        let all: Vec<String> = parts.iter().map(posed).collect();
        return Some(
            Check::pass(Code::Bed, format!("a bed of {room} holds {}", all.join(", ")))
                .measured(measure),
        );
    };

    let names: Vec<String> = misfits.iter().map(|part| sized(part)).collect();
    let mut found = format!("a bed of {room} holds {} in no pose", names.join(" or "));
    let scale = rounded(0.95 * model.scale / excess, 2);
    let mut remedy = format!("lower model.scale to about {scale}, or use a larger printer");
    let is_misfit = |name: &str| misfits.iter().any(|part| part.name == name);
    let uncut = runner.split().and_then(|split| split.uncut).filter(|_| is_misfit("blade"));
    let (key, cure) = match uncut {
        _ if is_misfit("duct") => {
            found += ", and a duct is not cut into pieces";
            ("model.scale", "cut duct.step in a slicer or in CAD")
        }
        Some(Uncut::TooThin) => {
            found += ", and the blade is too thin for two rods where it would be cut";
            ("blade.min_chord", "raise blade.min_chord or blade.thickness")
        }
        Some(Uncut::TooWide) => {
            found += &format!(", nor the blade in {MOST_PIECES} pieces or fewer");
            ("model.scale", "lower blade.max_chord")
        }
        None if is_misfit("runner") || is_misfit("core") => {
            ("model.split", "set model.split = true")
        }
        None if is_misfit("hub") => ("hub.diameter", "make the hub narrower or shorter"),
        None => ("model.scale", ""),
    };
    if !cure.is_empty() {
        remedy = format!("{cure}, {remedy}");
    }
    Some(Check::warn(Code::Bed, key, found, remedy).measured(measure))
}

/// The same from some hundred points of each part, for a search or a comparison.
pub(crate) fn bed_without_mesh(rotor: &Rotor, runner: &Runner, model: &Model) -> Option<Check> {
    const UNCUT: f64 = 1.1;
    let (bed, blade, hub) = (model.bed?.map(|side| side.0), runner.blade(), runner.printed_hub());
    let ring = |[z, r]: [f64; 2]| {
        evenly(0.0, TAU, 37).map(move |angle| Point3::new(r * angle.cos(), r * angle.sin(), z))
    };
    let end =
        |end: usize| evenly(hub.cut_radius(end), hub.radius, 4).map(move |r| [hub.z_at(end, r), r]);
    let shaft = hub.shaft.map(|shaft| [hub.end_z(1) + shaft.length.0, shaft.diameter.0 / 2.0]);
    let mut turning: Vec<Point3> = end(0).chain(end(1)).chain(shaft).flat_map(ring).collect();
    for r in
        evenly(blade.hub_radius_mm(), blade.tip_radius_mm(), 9).filter(|_| runner.split().is_none())
    {
        let turned = |[s, z]: [f64; 2]| {
            (0..rotor.blades()).map(move |i| {
                Point3::from(blade.wrap(r, [s + r * TAU * i as f64 / rotor.blades() as f64, z]))
            })
        };
        turning.extend(blade.outline(r, 13).into_iter().flat_map(turned));
    }
    let duct = duct_outline_mm(rotor, model)
        .map(|outline| outline.into_iter().step_by(8).flat_map(ring).collect());
    let fills = [turning]
        .into_iter()
        .chain(duct)
        .map(|points| Pose::on_axis(true).fitted(&points, bed).fill(&points, bed));
    // The pieces of a blade are cut so that they fit, if that can be done.
    let uncut = runner.split().and_then(|split| split.uncut).map_or(0.0, |_| UNCUT);
    let measure = Measure::at_most(100.0 * fills.fold(uncut, f64::max), 100.0, "%");
    let found = format!("the largest part takes about {:.0}% of the bed", measure.value);
    Some(Check::of(Code::Bed, measure, found, ("model.bed", "build it to learn which part")))
}

fn size(sides: [f64; 3]) -> String {
    format!("{} mm", sides.map(|side| rounded(side, 3)).join(" × "))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Project, Spec};

    /// The key that the check of a 0.8 m runner names, if it warns.
    fn key(settings: &[&str]) -> Option<String> {
        let text = "flow.speed = 1\nrotor = { blades = 3, diameter = 0.8, tsr = 3 }\n\
                    blade = { alpha = 6, cl = 1.1 }\n\
                    model = { bed = [0.18, 0.18, 0.18], tolerance = 0.0005 }";
        let project = Project::from(Spec::parse(text, "bed.toml").unwrap().with(settings).unwrap());
        let (parts, runner) = (project.printed().unwrap(), project.runner().unwrap());
        let warning = bed(parts, runner, &project.spec().model).unwrap().warning;
        warning.and_then(|warning| warning.key)
    }

    #[test]
    fn each_misfit_names_its_cure() {
        assert_eq!(key(&["model.scale=0.2"]), None);
        assert_eq!(key(&[]).unwrap(), "model.split");
        assert_eq!(key(&["model.split=true"]), None);
        assert_eq!(key(&["model.split=true", "hub.diameter=0.3"]).unwrap(), "hub.diameter");
        let thin = ["model.split=true", "blade.section=naca0003", "blade.max_chord=0.03"];
        assert_eq!(key(&thin).unwrap(), "blade.min_chord");
    }
}
