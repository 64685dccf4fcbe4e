//! `volume`: the solid, its mesh and the design's sections must enclose the same volume.

use super::Check;
use super::Measure;
use crate::base::units::rounded;
use crate::{Code, Mesh, Runner};

/// Each pair may differ by the tolerance times the area over which it applies.
pub(crate) fn volume(runner: &Runner, mesh: &Mesh) -> Check {
    let (solid, meshed) = (runner.volume_mm3(), mesh.volume_mm3());
    let (blades, sections) = (runner.blade_volume_mm3(), runner.section_volume_mm3());
    let allowed = mesh.tolerance().0 * runner.area_mm2();
    let [solid_mm3, meshed_mm3, blades_mm3, sections_mm3] =
        [solid, meshed, blades, sections].map(|v| rounded(v, 5));
    let measured = format!(
        "the solid holds {solid_mm3} mm³ and its mesh {meshed_mm3}; \
         its blades hold {blades_mm3} mm³ and their sections add up to {sections_mm3}"
    );
    // The faces follow the sections to a quarter of the tolerance.
    let of_faces =
        Measure::at_most((blades - sections).abs(), allowed / 4.0 + 1e-5 * sections, "mm³");
    let measure = Measure::at_most((solid - meshed).abs(), allowed, "mm³").worse(of_faces);
    let found = if measure.fails() {
        measured + ", which the tolerance does not explain"
    } else {
        measured
    };
    let remedy = "look at the solid before you use it, and try more blade.stations or a smaller \
     model.tolerance";
    Check::of(Code::Volume, measure, found, ("model.tolerance", remedy))
}
