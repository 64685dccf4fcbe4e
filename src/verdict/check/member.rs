//! The words for each member of the runner, and the change that relieves it most.

use crate::base::units::{at_least, rounded};
use crate::input::spec::{BoreShape, Joint};
use crate::verdict::structure::{Materials, Member, Stress};
use crate::{Model, Runner};

/// A section that is thicker than this share of its chord makes a poor blade.
const THICKEST: f64 = 0.4;
/// A size that is advised leaves this much to spare.
const SPARE: f64 = 1.05;

/// Where a stress acts, and what it acts in.
pub(super) fn place(stress: &Stress, model: &Model) -> (String, &'static str) {
    let materials = Materials::of(model);
    let (core, r) = (materials.core.name, rounded(stress.radius_mm, 3));
    let named = |place: &str, material| (place.to_string(), material);
    match stress.member {
        Member::Blade => (format!("at r = {r} mm"), core),
        Member::Peg if model.joint == Joint::Round => named("in the blade's shank", core),
        Member::Peg => named("in the blade's peg", core),
        Member::Skin => (format!("in the skin at r = {r} mm"), "the laminate"),
        Member::Rod => (format!("in the rods of the joint at r = {r} mm"), "mild steel"),
        Member::Hole => (format!("round the rods of the joint at r = {r} mm"), core),
        Member::Glue => (format!("in the glue of the joint at r = {r} mm"), "epoxy"),
        Member::Clamp => named("under the screws that hold the round joint's pitch", core),
        Member::Groove => named("in the round joint's groove", core),
        Member::Socket => named("in a blade's socket", core),
        Member::Pin => named("in a blade's pin", "mild steel"),
        Member::PinHole => named("round a blade's pin", core),
        Member::Bond => named("in the skin's bond to the hub", "epoxy"),
        Member::Wall => named("in the hub's wall, under the blades' moments", core),
        Member::Bore => match model.bore.map(|bore| bore.shape) {
            Some(BoreShape::Keyway) => named("where the key presses on the hub", core),
            _ => named("where the shaft's flats press on the hub", core),
        },
        Member::BoltHole => named("where the bolts press on their holes", core),
        Member::Washer => named("under the bolts' washers", core),
        Member::Bolt => named("in the bolts", "mild steel"),
        Member::Shaft if model.shaft.is_some() => named("in the runner's own shaft", core),
        Member::Shaft => named("in a shaft that fills the bore", "mild steel"),
    }
}

/// The key that helps most, and the remedy, for a member that is loaded `usage` times too much. A
/// remedy never asks for a slower flood.
pub(super) fn cure(
    stress: &Stress,
    usage: f64,
    model: &Model,
    runner: &Runner,
) -> (&'static str, String) {
    let said = |key, remedy: &str| (key, remedy.to_string());
    // A stress falls with some power of a size.
    let raise = |key: &'static str, mm: f64, power: f64, or: &str| {
        (
            key,
            format!(
                "raise {key} to about \"{} mm\"{or}",
                at_least(SPARE * mm * usage.powf(1.0 / power), 2)
            ),
        )
    };
    let in_core = place(stress, model).1 == Materials::of(model).core.name;
    let is_hollow = in_core && model.infill < 1.0;
    match (stress.member, model.skin) {
        (Member::Skin | Member::Blade, Some(skin)) => {
            raise("model.skin_thickness", skin.thickness.0, 1.0, ", or raise blade.thickness")
        }
        (Member::Blade | Member::Skin, None) => thicker(stress.radius_mm, usage, model, runner),
        (Member::Shaft, _) => match (model.shaft, model.bore) {
            (Some(shaft), _) => raise(
                "model.shaft_diameter",
                shaft.diameter.0,
                3.0,
                ", or give model.bore for a steel shaft in its place",
            ),
            (_, bore) => raise("model.bore", bore.map_or(0.0, |bore| bore.diameter.0), 3.0, ""),
        },
        _ if is_hollow => said("model.infill", "raise model.infill or model.walls"),
        (Member::Peg, _) if model.joint == Joint::Keyed => said(
            "blade.thickness",
            "raise blade.thickness at the root, or model.fillet, which make room for a stouter peg",
        ),
        (Member::Rod | Member::Hole | Member::Glue, _) if model.rod.is_some() => {
            said("model.rod", "change model.rod or leave it out, or raise blade.thickness")
        }
        (Member::Rod | Member::Hole | Member::Glue, _) => said(
            "blade.thickness",
            "raise blade.thickness, which makes room for thicker rods, or add model.skin",
        ),
        (Member::Clamp | Member::Groove, _) => {
            said("model.joint", "set model.joint = \"keyed\", or raise hub.diameter")
        }
        (Member::Bond, _) => said(
            "blade.thickness",
            "raise blade.thickness at the root, or hub.diameter, which gives a longer lap",
        ),
        (Member::Bore, _) => said(
            "model.bolts",
            "bolt the hub to a metal flange with model.bolts, model.bolt and \
             model.bolt_circle, or raise model.bore or hub.length",
        ),
        (Member::BoltHole | Member::Washer | Member::Bolt, _) => raise(
            "model.bolt",
            model.bolts.map_or(0.0, |bolts| bolts.diameter.0),
            2.0,
            ", or raise model.bolts",
        ),
        (Member::Peg | Member::Socket | Member::Pin | Member::PinHole | Member::Wall, _) => {
            said("hub.diameter", "raise hub.diameter, or choose a stronger model.material")
        }
    }
}

/// Stress falls with the square of a solid section's thickness.
fn thicker(r_mm: f64, usage: f64, model: &Model, runner: &Runner) -> (&'static str, String) {
    let blade = runner.blade();
    let now = blade.thickness_mm(r_mm) / blade.chord_mm(r_mm);
    let needed = SPARE * now * if model.infill < 1.0 { usage } else { usage.sqrt() };
    let place = rounded(r_mm / blade.tip_radius_mm(), 2);
    if needed <= THICKEST {
        let needed = at_least(needed, 2);
        let remedy =
            format!("raise blade.thickness to about {needed} at {place} R, or add model.skin");
        ("blade.thickness", remedy)
    } else if model.material.is_metal() {
        ("blade.thickness", format!("raise blade.thickness and blade.chord_factor at {place} R"))
    } else {
        let remedy =
            "add model.skin = \"glass\" with a model.skin_thickness, and raise blade.thickness";
        ("model.skin", remedy.into())
    }
}
