//! `deflection`: the analysis is of a rigid blade, so the real one must keep its shape.

use super::Check;
use super::Measure;
use crate::base::units::rounded;
use crate::verdict::structure::Bending;
use crate::{Code, Model, Rotor};

/// Of the span. At this the tip slopes by about 5°, which takes 1% from the flow across it. The
/// loss grows with the square, and under a steady load a plastic creeps to twice as far or more.
const GREATEST_BEND: f64 = 0.05;
/// In degrees. This changes a section's lift coefficient by 0.1, about a tenth of its design value.
const GREATEST_TWIST: f64 = 1.0;

/// `design` is the part at the design's tip speed ratio.
pub(crate) fn deflection(design: &Bending, rotor: &Rotor, model: &Model) -> Check {
    let span = (rotor.tip_radius() - rotor.hub_radius()) * model.mm_per_metre();
    let (bend, twist) = (design.tip_deflection_mm / span, design.twist_deg.abs());
    let measured = format!(
        "at the design point the tip moves {} mm, {:.1}% of the span, and the outer blade twists \
         by {twist:.2}°",
        rounded(design.tip_deflection_mm, 3),
        100.0 * bend,
    );
    let limits = format!("{}% and {GREATEST_TWIST}°", rounded(100.0 * GREATEST_BEND, 2));
    let measure = Measure::at_most(design.tip_deflection_mm, GREATEST_BEND * span, "mm")
        .worse(Measure::at_most(twist, GREATEST_TWIST, "°"));
    let found = match measure.fails() {
        true => format!(
            "{measured}. Past {limits} the predicted power, which is a rigid blade's, is wrong"
        ),
        false => format!("{measured}; it counts as rigid up to {limits}"),
    };
    let remedy = match model.skin {
        Some(_) => "raise blade.thickness or model.skin_thickness",
        None => "raise blade.thickness, add model.skin, or choose a stiffer model.material",
    };
    Check::of(Code::Deflection, measure, found, ("blade.thickness", remedy))
}
