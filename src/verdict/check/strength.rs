//! `strength`, `hub`, `shaft` and `fatigue`: each member must carry its load with a margin.

use super::{Check, Measure, member};
use crate::base::units::rounded;
use crate::verdict::structure::{LoadCase, Loads, Materials, Stress, Wear};
use crate::{Code, Model, Runner};

/// The blades, their skin and their joints, in their worst load case.
pub(crate) fn strength(loads: &Loads, model: &Model, runner: &Runner) -> Check {
    let LoadCase { name, speed, rpm, bending, .. } = loads.worst();
    let [speed, rpm] = [speed, rpm].map(|value| rounded(value, 3));
    let when = match name {
        "design" => "at the design point",
        "runaway" => "at runaway",
        "parked" => "when parked",
        _ => "on the way to runaway",
    };
    let fluid = model.flow.fluid;
    let load = format!("the stress is greatest {when}, in {speed} m/s of {fluid} at {rpm} rpm");
    with_margin(Code::Strength, &load, &bending.weakest(), model, runner)
}

pub(crate) fn hub(loads: &Loads, model: &Model, runner: &Runner) -> Check {
    with_margin(Code::Hub, &at_envelope(loads), &loads.hub, model, runner)
}

/// `None` without a bore or a shaft.
pub(crate) fn shaft(loads: &Loads, model: &Model, runner: &Runner) -> Option<Check> {
    Some(with_margin(Code::Shaft, &at_envelope(loads), &loads.shaft?, model, runner))
}

fn at_envelope(loads: &Loads) -> String {
    let [speed, torque] =
        [loads.envelope.speed, loads.envelope.torque_n_m].map(|one| rounded(one, 3));
    format!("in {speed} m/s, with up to {torque} N·m")
}

fn with_margin(name: Code, load: &str, stress: &Stress, model: &Model, runner: &Runner) -> Check {
    let factor = model.safety_factor;
    let measure = Measure::at_most(stress.stress_mpa, stress.strength_mpa / factor, "MPa");
    let margin = if measure.fails() { "too little" } else { "enough" };
    let found = format!(
        "{load}: {}, {margin} for a safety factor of {}",
        beside_strength(stress, model),
        rounded(factor, 3)
    );
    let (key, remedy) = member::cure(stress, measure.usage, model, runner);
    Check::of(name, measure, found, (key, &remedy))
}

fn beside_strength(stress: &Stress, model: &Model) -> String {
    let (place, material) = member::place(stress, model);
    let [stress, strength] = [stress.stress_mpa, stress.strength_mpa].map(|one| rounded(one, 3));
    format!("{stress} MPa {place}; {material} takes {strength} MPa")
}

/// The curves hold their own margin, so the safety factor is not put on them.
pub(crate) fn fatigue(Wear { stress, cycles }: &Wear, model: &Model, runner: &Runner) -> Check {
    let measure = Measure::at_most(stress.stress_mpa, stress.strength_mpa, "MPa");
    let found = format!(
        "over {} million turns the loads amount to {} for so long. This is only a screening, by {}",
        rounded(cycles / 1e6, 2),
        beside_strength(stress, model),
        stress.member.fatigue(&Materials::of(model)).source,
    );
    let (key, remedy) = member::cure(stress, measure.usage, model, runner);
    Check::of(Code::Fatigue, measure, found, (key, &remedy))
}
