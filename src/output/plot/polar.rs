//! Lift and drag against the angle of attack.

use super::chart::{Axis, Chart, Ink, Series, Style};
use super::label::power_of_ten;
use super::svg::figure;
use crate::hydro::polar::{Origin, Point, Polar};

/// Lift, drag, the one against the other, and their ratio: a line for each Reynolds number.
pub(crate) fn polars(name: &str, polars: &[Polar]) -> String {
    let name_of = |polar: &Polar| {
        polar.reynolds.map_or(String::new(), |re| format!("Re {}", power_of_ten(re)))
    };
    let named: Vec<_> = polars.iter().map(|polar| (name_of(polar), polar)).collect();
    let all_sure = polars.iter().flat_map(|polar| &polar.points).all(is_sure);
    let note = if all_sure {
        ""
    } else {
        "Hollow markers are filled in or estimated, and not solved or given"
    };
    let lift_against_drag =
        Chart::new("Lift against drag", Axis::new("CD").with_zero(), Axis::new("CL"))
            .with(series(&named, |point| [point.cd, point.cl]));
    let drag = Chart::new("Drag", angle_of_attack(), Axis::new("CD").with_zero())
        .with(series(&named, |point| [point.alpha.degrees(), point.cd]));
    figure(name, note, &[lift(&named), drag, lift_against_drag, lift_over_drag(&named)])
}

/// Lift and CL/CD of each named polar, with a marker at the angle at which it works.
pub(crate) fn working_polars(polars: &[(String, Polar, Point)]) -> [Chart; 2] {
    let named: Vec<_> = polars.iter().map(|(name, polar, _)| (name.clone(), polar)).collect();
    let marks = |value: fn(&Point) -> f64| {
        let places = polars.iter().map(|(_, _, point)| [point.alpha.degrees(), value(point)]);
        [Series::new(Style::Markers, Ink::GREY, places).named("at the design point")]
    };
    [lift(&named).with(marks(|point| point.cl)), lift_over_drag(&named).with(marks(ratio))]
}

fn lift(polars: &[(String, &Polar)]) -> Chart {
    Chart::new("Lift", angle_of_attack(), Axis::new("CL"))
        .with(series(polars, |point| [point.alpha.degrees(), point.cl]))
}

fn lift_over_drag(polars: &[(String, &Polar)]) -> Chart {
    Chart::new("Lift over drag", angle_of_attack(), Axis::new("CL/CD"))
        .with(series(polars, |point| [point.alpha.degrees(), ratio(point)]))
}

fn ratio(point: &Point) -> f64 {
    point.cl / point.cd
}

fn angle_of_attack() -> Axis {
    Axis::new("Angle of attack (°)")
}

fn is_sure(point: &Point) -> bool {
    matches!(point.origin, Origin::Given | Origin::Solved)
}

fn series(polars: &[(String, &Polar)], place: fn(&Point) -> [f64; 2]) -> Vec<Series> {
    let both = |(index, (name, polar)): (usize, &(String, &Polar))| {
        let ink = Ink::among(index, polars.len());
        let unsure = polar.points.iter().filter(|point| !is_sure(point));
        [
            Series::new(Style::Line, ink, polar.points.iter().map(place)).named(name),
            Series::new(Style::Rings, ink, unsure.map(place)),
        ]
    };
    polars.iter().enumerate().flat_map(both).collect()
}
