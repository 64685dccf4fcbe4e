//! What a verdict does not cover.

use super::Check;
use crate::input::spec::{BoreShape, Fluid};
use crate::{Code, Spec};

/// One phrase for each thing that `checks` leave out, with the keys that would bring it in.
pub(crate) fn not_checked(spec: &Spec, checks: &[Check]) -> Vec<String> {
    let lacks = |name: Code| checks.iter().all(|check| check.name != name);
    let (model, flow) = (&spec.model, &spec.flow);
    let is_wet = flow.fluid != Fluid::Air;
    let is_plain = model.bore.is_some_and(|bore| bore.shape == BoreShape::Round);
    let has_flood = spec.max_speed.is_some() || spec.site.is_some();
    let all = [
        (true, "impact of debris, and ice"),
        (!spec.is_in_river(), "the strength of the full-size runner: the loads are the model's"),
        (spec.is_in_river() && !has_flood, "a flood: give flow.max_speed"),
        (is_wet && lacks(Code::Cavitation), "cavitation: give flow.depth"),
        (
            is_wet && flow.water_depth.and(flow.depth).is_none(),
            "the tips against the bed: give flow.depth and flow.water_depth",
        ),
        (lacks(Code::Fatigue), "fatigue: give model.life"),
        (!model.material.is_metal(), "creep, heat, sunlight and soaking, which weaken a plastic"),
        (
            lacks(Code::Shaft) && model.bolts.is_none(),
            "the shaft and its hold on the hub: give model.bore",
        ),
        (
            is_plain && model.bolts.is_none(),
            "the grip of a round bore on its shaft: give model.bore_shape or model.bolts",
        ),
        (true, "the shaft in bending, the bearings and the mooring"),
        (
            spec.drive.generator.is_some() && lacks(Code::Generator),
            "the generator's heat: give generator.max_current",
        ),
        (spec.gives("diffuser.length"), "the strength of the duct, and its supports"),
        (lacks(Code::Bed) && !model.material.is_metal(), "the fit on a printer: give model.bed"),
    ];
    all.into_iter().filter(|one| one.0).map(|one| one.1.into()).collect()
}
