//! `strength`: the blades and their joints must carry their worst load case with a margin.

use super::Check;
use crate::base::units::rounded;
use crate::input::spec::Joint;
use crate::verdict::structure::{Bending, LoadCase, Loads, Member};
use crate::{Code, Model};

/// For what the beam leaves out: gusts, fatigue, the notch at the root, and the scatter of prints.
const SAFETY_FACTOR: f64 = 2.0;

pub(crate) fn strength(loads: &Loads, model: &Model) -> Check {
    let LoadCase { name, speed, rpm, bending, .. } = loads.worst();
    let usage = SAFETY_FACTOR * bending.usage();
    // At one tip speed ratio, every stress goes with the square of the speed.
    let safe_speed = rounded(0.95 * speed / usage.sqrt(), 2);
    let Weakest { found, key, cure } = Weakest::of(&bending, model);
    let [speed, rpm] = [speed, rpm].map(|value| rounded(value, 3));
    let when = match name {
        "design" => "at the design point",
        "runaway" => "at runaway",
        "parked" => "when parked",
        _ => "on the way to runaway",
    };
    let measured = format!(
        "the stress is greatest {when}, in {speed} m/s of {} at {rpm} rpm: {found}",
        model.flow.fluid
    );
    if usage <= 1.0 {
        let margin = format!("enough for a safety factor of {SAFETY_FACTOR}");
        return Check::pass(Code::Strength, format!("{measured}, {margin}"));
    }
    let remedy =
        format!("{cure}, or keep model.speed and flow.max_speed to about {safe_speed} m/s");
    let found = format!("{measured}, too little for a safety factor of {SAFETY_FACTOR}");
    Check::warn(Code::Strength, key, found, remedy)
}

/// What gives way first, and what would help.
struct Weakest {
    found: String,
    key: &'static str,
    cure: String,
}

impl Weakest {
    fn of(bending: &Bending, model: &Model) -> Self {
        let material = model.material.to_string();
        let found = |[stress, strength]: [f64; 2], place: &str, material: &str| {
            let [stress, strength] = [stress, strength].map(|value| rounded(value, 3));
            format!("{stress} MPa {place}; {material} takes {strength} MPa")
        };
        let stouter = "a stronger model.material, a thicker blade.section or a lower rotor.tsr";
        let Some(joint) = bending.weakest_joint() else {
            let (place, first) = match (bending.in_peg, model.joint) {
                (false, _) => (format!("at r = {} mm", rounded(bending.radius_mm, 3)), ""),
                (true, Joint::Keyed) => {
                    ("in the blade's peg".into(), "a larger model.fillet or hub.diameter, ")
                }
                (true, Joint::Round) => ("in the blade's shank".into(), "a larger hub.diameter, "),
            };
            let found = found([bending.stress_mpa, bending.strength_mpa], &place, &material);
            return Self { found, key: "model.material", cure: format!("choose {first}{stouter}") };
        };
        let cut = format!("the joint at r = {} mm", rounded(joint.radius_mm, 3));
        let for_rods = match model.rod {
            Some(_) => ("model.rod", "change model.rod or leave it out, thicken blade.section"),
            None => ("blade.section", "thicken blade.section or raise blade.min_chord"),
        };
        let for_screws = ("model.joint", "raise hub.diameter, set model.joint = \"keyed\"");
        let (place, material, (key, cure)) = match joint.member {
            Member::Rod => (format!("in the rods of {cut}"), "mild steel", for_rods),
            Member::Hole => (format!("round the rods of {cut}"), &*material, for_rods),
            Member::Glue => (format!("in the glue of {cut}"), "epoxy", for_rods),
            Member::Clamp => (
                "under the screws that hold the round joint's pitch".into(),
                &*material,
                for_screws,
            ),
            Member::Groove => ("in the round joint's groove".into(), &*material, for_screws),
        };
        let found = found([joint.stress_mpa, joint.strength_mpa], &place, material);
        Self { found, key, cure: cure.into() }
    }
}
