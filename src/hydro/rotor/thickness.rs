//! `blade.thickness` in the analysis. The thickness differs at every radius, so polars are found
//! for a fixed ladder of thicknesses and blended between them. All blades share that ladder.

use crate::hydro::section::Section;

/// Thicknesses in chords. Rung 0 is the section's own, and rung n the nth of these.
const LADDER: [f64; 15] =
    [0.02, 0.04, 0.06, 0.09, 0.12, 0.15, 0.18, 0.21, 0.25, 0.3, 0.35, 0.4, 0.5, 0.7, 1.0];

/// The friction drag coefficient of both sides of a plate, at a Reynolds number of about 1e6.
const PLATE_DRAG: f64 = 0.008;

/// The two rungs about a thickness of `wanted` chords, with their shares.
pub(super) fn rungs(wanted: f64) -> [(usize, f64); 2] {
    let above = LADDER.partition_point(|&rung| rung <= wanted).clamp(1, LADDER.len() - 1);
    let share = (wanted - LADDER[above - 1]) / (LADDER[above] - LADDER[above - 1]);
    // The curve through a list of thicknesses may miss a rung by a rounding error.
    let share = ((share * 1e9).round() / 1e9).clamp(0.0, 1.0);
    [(above, 1.0 - share), (above + 1, share)]
}

/// That of a rung, in chords. Rung 0 has none.
pub(super) fn of_rung(rung: usize) -> Option<f64> {
    LADDER.get(rung.checked_sub(1)?).copied()
}

/// `section` with the thickness of a rung.
pub(super) fn section(section: &Section, rung: usize) -> Section {
    of_rung(rung).map_or_else(|| section.clone(), |thickness| section.with_thickness(thickness))
}

/// The drag coefficient that is added to a user's polars when their section is made thicker, by
/// Hoerner's form factor 1 + 2t + 60t⁴.
pub(super) fn added_drag(own: f64, wanted: f64) -> f64 {
    let form = |thickness: f64| 2.0 * thickness + 60.0 * thickness.powi(4);
    PLATE_DRAG * (form(wanted) - form(own)).max(0.0)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::numeric::evenly;

    #[test]
    fn the_blend_of_rungs_has_the_thickness_that_is_asked_for() {
        for wanted in evenly(0.02, 1.0, 99) {
            let parts = rungs(wanted).map(|(rung, share)| share * of_rung(rung).unwrap());
            assert!((parts[0] + parts[1] - wanted).abs() < 1e-9);
        }
    }
}
