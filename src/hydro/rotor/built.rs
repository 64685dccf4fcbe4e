//! The sections whose polars stand for a blade as it is built. Its trailing edge is a different
//! share of each chord, so polars are found for a fixed ladder of edges, and blended between them.

use super::Thickened;
use crate::hydro::section::Section;

/// Trailing edges in chords. Rung 0 is the section's own, and rung n the nth of these.
const LADDER: [f64; 8] = [0.01, 0.025, 0.05, 0.08, 0.12, 0.18, 0.27, 0.4];

/// A rung serves alone for edges this near to it, which spares most blades a second set of polars.
const PLATEAU: f64 = 0.004;

/// That of a model's section with a thin edge.
const USUAL_DRAG: f64 = 0.015;

/// The share of a blunt edge's measured drag that the solver finds. It is steady, and the real edge
/// sheds vortices, which lower the pressure on it.
pub(super) const SOLVED_SHARE: f64 = 0.4;

/// The two rungs for an edge of `wanted` chords on a section whose own is `own`, with their shares.
pub(super) fn rungs(own: f64, wanted: f64) -> [(usize, f64); 2] {
    let mut below = (0, own);
    for (rung, edge) in (1..).zip(LADDER).filter(|step| step.1 > own + PLATEAU) {
        if edge > wanted {
            let level = PLATEAU.min((edge - below.1) / 3.0);
            let share =
                ((wanted - below.1 - level) / (edge - below.1 - 2.0 * level)).clamp(0.0, 1.0);
            return [(below.0, 1.0 - share), (rung, share)];
        }
        below = (rung, edge);
    }
    [(below.0, 1.0), (below.0, 0.0)]
}

/// `section` with the trailing edge of a rung.
pub(super) fn section(section: &Section, rung: usize) -> Section {
    let Some(&edge) = rung.checked_sub(1).and_then(|index| LADDER.get(index)) else {
        return section.clone();
    };
    let thickened = Thickened::new(|t| section.point(t), edge);
    let name =
        format!("{} with a trailing edge of {}%", section.name(), (1e3 * edge).round() / 10.0);
    Section::through(&name, |t| thickened.point(t))
}

/// The drag coefficient that a thicker edge adds. By Hoerner's fit to measurements (1965), the base
/// drag is 0.135 over the cube root of the section's other drag. Both coefficients refer to the
/// base's area.
pub(super) fn base_drag(own: f64, wanted: f64) -> f64 {
    let of = |edge: f64| 0.135 * edge * (edge / USUAL_DRAG).cbrt();
    (of(wanted) - of(own)).max(0.0)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::numeric::evenly;
    use approx::assert_abs_diff_eq;

    #[test]
    fn the_solver_finds_a_part_of_the_measured_base_drag() {
        let plain = Section::named("naca4415").unwrap();
        let drag = |rung| {
            let alpha = [crate::Angle::from_degrees(5.0)];
            let found = crate::hydro::polar::compute(
                &section(&plain, rung),
                &Default::default(),
                &[3e5],
                &alpha,
            );
            found.unwrap().polars[0].points[0].cd
        };
        for rung in 3..=5 {
            let measured = base_drag(plain.trailing_edge_gap(), LADDER[rung - 1]);
            assert_abs_diff_eq!((drag(rung) - drag(0)) / measured, SOLVED_SHARE, epsilon = 0.12);
        }
    }

    #[test]
    fn the_blend_of_rungs_has_the_edge_that_is_built() {
        let plain = Section::named("naca4415").unwrap();
        let own = plain.trailing_edge_gap();
        let edges: Vec<f64> =
            (0..=LADDER.len()).map(|rung| section(&plain, rung).trailing_edge_gap()).collect();
        for wanted in evenly(0.0, 0.4, 401) {
            let blend = rungs(own, wanted).map(|(rung, share)| share * edges[rung]);
            assert_abs_diff_eq!(blend[0] + blend[1], wanted.max(own), epsilon = 1.1 * PLATEAU);
        }
    }
}
