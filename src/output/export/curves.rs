//! The first blade's stations as rows of x y z, for lofting in a CAD program.
//!
//! Each curve runs from the trailing edge over the suction side and back, and is open across the
//! trailing edge: a spline that was led round its corners would ripple.

use super::folder::File;
use crate::geometry::solid::BladeShape;
use crate::{Model, Rotor};

/// Odd, so that the middle one is the leading edge.
const POINTS: usize = 81;

const GUIDES: [(&str, usize); 3] =
    [("suction_edge", 0), ("leading_edge", POINTS / 2), ("pressure_edge", POINTS - 1)];

/// `curves/*.txt` and `curves/guides/*.txt` in millimetres, as SolidWorks reads them, and the same
/// in `curves/fusion/` with commas and in centimetres, as Fusion's ImportSplineCSV does.
pub(crate) fn files(rotor: &Rotor, blade: &BladeShape, model: &Model) -> Vec<File> {
    let wrapped = |r_mm: f64| {
        blade.outline(r_mm, POINTS).into_iter().map(|point| blade.wrap(r_mm, point)).collect()
    };
    let sections: Vec<Vec<[f64; 3]>> =
        rotor.stations().iter().map(|station| wrapped(station.r * model.mm_per_metre())).collect();

    let mut files = Vec::new();
    let mut add = |name: String, points: &[[f64; 3]]| {
        files.push((format!("curves/{name}.txt"), rows(points, 1.0, "\t")));
        files.push((format!("curves/fusion/{name}.csv"), rows(points, 10.0, ",")));
    };
    for (index, points) in sections.iter().enumerate() {
        add(format!("section_{}", super::station_number(index, rotor)), points);
    }
    for (name, index) in GUIDES {
        add(
            format!("guides/{name}"),
            &sections.iter().map(|points| points[index]).collect::<Vec<_>>(),
        );
    }
    files
}

fn rows(points: &[[f64; 3]], unit_mm: f64, separator: &str) -> Vec<u8> {
    let row =
        |point: &[f64; 3]| point.map(|mm| format!("{:.7}", mm / unit_mm)).join(separator) + "\r\n";
    points.iter().map(row).collect::<String>().into_bytes()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Spec;
    use crate::hydro::design;
    use approx::assert_abs_diff_eq;

    #[test]
    fn sections_lie_on_their_cylinders_and_guides_pass_through_them() {
        let spec = Spec::read("examples/hk10.toml").unwrap();
        let rotor = design::rotor(&spec).unwrap();
        let files = files(&rotor, &BladeShape::new(&rotor, &spec.model).unwrap(), &spec.model);
        let read = |name: &str| -> Vec<Vec<f64>> {
            let text =
                std::str::from_utf8(&files.iter().find(|file| file.0 == name).unwrap().1).unwrap();
            text.lines()
                .map(|row| row.split(['\t', ',']).map(|x| x.parse().unwrap()).collect())
                .collect()
        };
        for (name, radius) in
            [("curves/section_01.txt", 16.5), ("curves/fusion/section_20.csv", 11.0)]
        {
            read(name)
                .iter()
                .for_each(|p| assert_abs_diff_eq!(p[0].hypot(p[1]), radius, epsilon = 1e-6));
        }
        let (guide, section) =
            (read("curves/guides/leading_edge.txt"), read("curves/section_05.txt"));
        assert!(section.contains(&guide[4]) && guide[4][1] > 0.0 && guide[4][2] < 0.0);
    }
}
