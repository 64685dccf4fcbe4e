//! The blade file: where each node's aerodynamic centre lies, and what water it displaces.

use super::AERODYNAMIC_CENTRE;
use super::airfoil::USUAL_THICKNESS;
use crate::base::error::printable;
use crate::hydro::rotor::Rotor;
use crate::hydro::section::{Section, centroid};
use crate::input::aerodyn::blade::OWN_TITLE;
use std::f64::consts::{FRAC_PI_4, PI};

/// Each column's name and unit, and whether OpenFAST 3.5 has it.
const COLUMNS: [(&str, &str, bool); 16] = [
    ("BlSpn", "(m)", true),
    ("BlCrvAC", "(m)", true),
    ("BlSwpAC", "(m)", true),
    ("BlCrvAng", "(deg)", true),
    ("BlTwist", "(deg)", true),
    ("BlChord", "(m)", true),
    ("BlAFID", "(-)", true),
    ("t_c", "(-)", false),
    ("BlCb", "(-)", true),
    ("BlCenBn", "(m)", true),
    ("BlCenBt", "(m)", true),
    ("BlCpn", "(-)", false),
    ("BlCpt", "(-)", false),
    ("BlCan", "(-)", false),
    ("BlCat", "(-)", false),
    ("BlCam", "(-)", false),
];

/// OpenFAST 3.5 reads the columns by their places, and 4 put a new one among them.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Release {
    Three,
    FourOn,
}

/// An aerodynamic centre: along the pitch axis from the rotor's, downstream, and against the
/// rotation.
#[derive(Clone, Copy)]
pub(super) struct Centre {
    pub(super) out: f64,
    downstream: f64,
    back: f64,
}

/// The centres at `radii`, and whether they have lost the blade's sweep. AeroDyn's nodes must
/// follow one another along a straight axis, which those of a strongly swept blade do not.
pub(super) fn centres(rotor: &Rotor, radii: &[f64]) -> (Vec<Centre>, bool) {
    let centre = |r: f64, is_swept: bool| {
        let aft = (AERODYNAMIC_CENTRE - rotor.axis(r)) * rotor.chord(r);
        let (sin, cos) = rotor.twist(r).radians().sin_cos();
        let (across, along) = (rotor.sweep(r).radians() + aft * cos / r).sin_cos();
        let (out, back) = if is_swept { (r * along, r * across) } else { (r, aft * cos) };
        Centre { out, downstream: rotor.rake(r) + aft * sin, back }
    };
    let all = |is_swept: bool| radii.iter().map(|&r| centre(r, is_swept)).collect::<Vec<_>>();
    let own = all(rotor.is_swept());
    if own[0].out > 0.0 && own.is_sorted_by(|a, b| a.out + 1e-7 < b.out) || !rotor.is_swept() {
        (own, false)
    } else {
        (all(false), true)
    }
}

/// A node's values, in the order of `COLUMNS`.
pub(super) fn row(
    rotor: &Rotor,
    r: f64,
    centres: &[Centre],
    node: usize,
    id: usize,
    section: Option<&Section>,
) -> [f64; 16] {
    let (here, chord) = (centres[node], rotor.chord(r));
    let (inner, outer) = (centres[node.saturating_sub(1)], centres.get(node + 1).unwrap_or(&here));
    let cant = (outer.downstream - inner.downstream).atan2(outer.out - inner.out).to_degrees();
    let [x, y] = section.map_or([AERODYNAMIC_CENTRE, 0.0], |it| centroid(&it.points()));
    let (area, thickness) =
        section.map_or((0.0, USUAL_THICKNESS), |it| (it.area(), it.thickness()));
    // The added mass of an ellipse in potential flow, over AeroDyn's ρct and ρct(c² + t²)/12.
    let (t, known) = (thickness, f64::from(section.is_some()));
    let turning = 12.0 * PI / 128.0 * (1.0 - t * t).powi(2) / (t * (1.0 + t * t));
    [
        here.out - centres[0].out,
        here.downstream,
        here.back,
        cant,
        rotor.twist(r).degrees(),
        chord,
        id as f64,
        thickness,
        area / FRAC_PI_4,
        y * chord,
        (x - AERODYNAMIC_CENTRE) * chord,
        area / thickness,
        area / thickness,
        known * FRAC_PI_4 / t,
        known * FRAC_PI_4 * t,
        known * turning,
    ]
}

pub(super) fn file(rotor: &Rotor, rows: &[[f64; 16]], release: Release) -> String {
    let line = |cell: &dyn Fn(usize) -> String| {
        let columns = (0..COLUMNS.len()).filter(|&i| COLUMNS[i].2 || release == Release::FourOn);
        columns.map(|column| format!(" {:>13}", cell(column))).collect::<String>() + "\n"
    };
    let values = |row: &[f64; 16]| {
        let decimals = |column: usize| if COLUMNS[column].0 == "BlAFID" { 0 } else { 8 };
        // What rounds to nothing gets no sign.
        let value = |column: usize| if row[column].abs() < 5e-9 { 0.0 } else { row[column] };
        line(&|column| format!("{:.*}", decimals(column), value(column)))
    };
    // AeroDyn counts the six lines above the rows.
    format!(
        "------- AERODYN v15.00.* BLADE DEFINITION INPUT FILE -------\n\
         {OWN_TITLE} {}: {}\n\
         ====== Blade Properties ======\n\
         {:>12}   NumBlNds   - Nodes below, from the hub's surface to the tip\n{}{}{}",
        if release == Release::Three { "3.5" } else { "4 and 5" },
        printable(rotor.name()),
        rows.len(),
        line(&|column| COLUMNS[column].0.into()),
        line(&|column| COLUMNS[column].1.into()),
        rows.iter().map(values).collect::<String>(),
    )
}
