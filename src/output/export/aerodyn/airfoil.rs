//! An airfoil file, with a table round the circle for each Reynolds number, and its outline's file.

use super::{AERODYNAMIC_CENTRE, entry};
use crate::Angle;
use crate::base::error::printable;
use crate::hydro::polar::{Point, Polar};
use crate::hydro::rotor::LocalPolar;
use crate::hydro::section::Section;

/// What AeroDyn takes for the thickness of a section whose shape is unknown.
pub(super) const USUAL_THICKNESS: f64 = 0.2;
const OUTLINE_POINTS: usize = 129;

/// The blend's polars at each Reynolds number and angle of its parts, which loses nothing.
/// `usual` labels a polar that states no Reynolds number.
pub(super) fn tables(polar: &LocalPolar, usual: f64) -> Vec<Polar> {
    let sources = || polar.parts().iter().flat_map(|part| part.set.polars());
    let mut ladder = sorted(sources().filter_map(|source| source.reynolds));
    if ladder.is_empty() {
        ladder.push(usual.round().max(1.0));
    }
    let table = |reynolds: f64| {
        let in_use = polar.parts().iter().flat_map(|part| part.set.at_reynolds(reynolds).polars());
        let angles =
            sorted(in_use.flat_map(|source| &source.points).map(|point| point.alpha.degrees()));
        let points = angles.into_iter().map(Angle::from_degrees).map(|alpha| {
            let both = polar.at(alpha.radians(), reynolds);
            let moments = polar
                .parts()
                .iter()
                .map(|part| Some(part.share * part.set.at_reynolds(reynolds).point(alpha).cm?));
            Point {
                alpha,
                cl: both.cl,
                cd: both.cd,
                cm: moments.sum(),
                cpmin: polar.cpmin(alpha.radians(), reynolds),
                ..Point::default()
            }
        });
        let mut points: Vec<Point> = points.collect();
        // AeroDyn warns unless -180° and 180°, which are one angle, have the same row.
        if let [first, .., last] = &mut points[..] {
            let middle = first.toward(last, 0.5);
            (*first, *last) = (middle, Point { alpha: last.alpha, ..middle });
        }
        Polar::new(Some(reynolds), points)
    };
    ladder.into_iter().map(table).collect()
}

/// Rising values that stay apart when written to six decimals, as AeroDyn demands.
fn sorted(values: impl Iterator<Item = f64>) -> Vec<f64> {
    let mut values: Vec<f64> = values.collect();
    values.sort_by(f64::total_cmp);
    values.dedup_by(|next, kept| *next - *kept < 1e-5);
    values
}

pub(super) fn coordinates(section: &Section) -> String {
    let count = entry(OUTLINE_POINTS + 1, "NumCoords", "The aerodynamic centre, then the outline");
    let row = |[x, y]: &[f64; 2]| format!("{x:12.7} {y:12.7}\n");
    let along = crate::base::numeric::evenly(0.0, 1.0, OUTLINE_POINTS);
    let shape: String = along.map(|t| row(&section.point(t))).collect();
    // Some readers skip exactly these eight lines, as in NREL's own files.
    let centre = row(&[AERODYNAMIC_CENTRE, 0.0]);
    format!("{count}!\n! Aerodynamic centre\n! x/c y/c\n{centre}!\n! Outline\n! x/c y/c\n{shape}")
}

/// The outline has a file of its own, since NREL's Python tools do not read one that is inline.
pub(super) fn file(title: &str, stem: &str, section: Option<&Section>, tables: &[Polar]) -> String {
    let mut text = format!(
        "! AirfoilInfo v1.01 file for OpenFAST 3.5 to 5, written by hydroloft\n! {}\n",
        printable(title)
    );
    text += &entry(1, "InterpOrd", "Linear in the angle of attack");
    let thickness = section.map_or(USUAL_THICKNESS, Section::thickness);
    text += &entry(format!("{thickness:.6}"), "RelThickness", "Thickness over chord");
    let area = section.map_or(1.0, Section::area);
    text += &entry(format!("{area:.6}"), "NonDimArea", "Area over chord squared");
    let shape = if section.is_none() { "0".into() } else { format!("@\"{stem}_coords.txt\"") };
    text += &entry(shape, "NumCoords", "The outline's file, or 0");
    text += &entry("\"unused\"", "BL_file", "For aeroacoustics only");
    text += &entry(tables.len(), "NumTabs", "Tables in this file");
    for table in tables {
        text += "! ----------------------------------------\n";
        text += &entry(table.reynolds.unwrap_or_default() / 1e6, "Re", "In millions");
        text += &entry(0, "UserProp", "Control setting");
        text += &entry("False", "InclUAdata", "AeroDyn derives the unsteady constants itself");
        text += &entry(table.points.len(), "NumAlf", "Rows below. An unknown Cm or Cpmin is 0");
        text += "!      Alpha          Cl          Cd          Cm       Cpmin\n";
        text += "!      (deg)         (-)         (-)         (-)         (-)\n";
        for Point { alpha, cl, cd, cm, cpmin, .. } in &table.points {
            let (alpha, cm, cpmin) = (alpha.degrees(), cm.unwrap_or(0.0), cpmin.unwrap_or(0.0));
            text += &format!("{alpha:12.6} {cl:11.7} {cd:11.7} {cm:11.5} {cpmin:11.5}\n");
        }
    }
    text
}
