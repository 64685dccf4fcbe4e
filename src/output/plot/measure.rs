//! A model's readings beside their prediction.

use super::chart::{Chart, Ink, Series, Style};
use super::performance::Quantity::{self, Cp, Ct, Tsr};
use super::svg::figure;
use crate::base::numeric::sort_rising;
use crate::hydro::measure::{Measurements, Point};
use std::collections::HashSet;

/// Flow speeds within this ratio share one predicted curve.
const SAME_SPEED: f64 = 1.1;
/// More readings than this would only hide one another.
const MOST_MARKS: usize = 1000;

/// Cp with its error bars, as measured and as scaled up, and Ct if the stand read the thrust.
pub(crate) fn measurements(name: &str, measured: &Measurements) -> String {
    let mut points = thinned(&measured.points);
    sort_rising(&mut points, |point| point.tsr);
    let slowest = points.iter().map(|point| point.speed).fold(f64::INFINITY, f64::min);
    let one_curve = points.iter().all(|point| point.speed <= SAME_SPEED * slowest);

    let series = |style, ink, value: fn(&Point) -> f64| {
        Series::new(style, Ink::nth(ink), points.iter().map(|point| [point.tsr, value(point)]))
    };
    let predicted = |value| {
        series(if one_curve { Style::Dashed } else { Style::Rings }, 1, value).named("predicted")
    };
    let with_errors = |ink, cp: fn(&Point) -> f64| {
        let factor = |point: &Point| if point.cp == 0.0 { 1.0 } else { cp(point) / point.cp };
        let errors = points.iter().map(|point| point.cp_uncertainty * factor(point)).collect();
        Series { errors, ..series(Style::Markers, ink, cp) }
    };
    let chart = |title: &str, y: Quantity| Chart::new(title, Tsr.axis().with_zero(), y.axis());

    let mut charts = vec![
        chart("Power coefficient of the model", Cp).name("cp").with([
            predicted(|point| point.cp_predicted),
            with_errors(0, |point| point.cp).named("measured"),
        ]),
        chart("Power coefficient of the prototype", Cp).name("prototype").with([with_errors(
            2,
            |point| point.cp_prototype,
        )
        .named("scaled up from the readings")]),
    ];
    if points.iter().any(|point| point.ct.is_some()) {
        let read =
            series(Style::Markers, 0, |point| point.ct.unwrap_or(f64::NAN)).named("measured");
        charts.push(
            chart("Thrust coefficient of the model", Ct)
                .name("ct")
                .with([predicted(|point| point.ct_predicted), read]),
        );
    }
    let corrected = measured
        .blockage
        .map(|share| format!("Corrected to open water for a blockage of {:.1}%", 100.0 * share));
    let (shown, all) = (points.len(), measured.points.len());
    let chosen = (shown < all).then(|| format!("{shown} marks stand for {all} readings"));
    figure(name, &corrected.into_iter().chain(chosen).collect::<Vec<_>>().join(". "), &charts)
}

/// One reading for each square of a grid over the charts, so that a stray one is still seen.
fn thinned(points: &[Point]) -> Vec<Point> {
    let axes: [fn(&Point) -> f64; 3] =
        [|point| point.tsr, |point| point.cp, |point| point.ct.unwrap_or(0.0)];
    let widths = axes.map(|axis| {
        let values = || points.iter().map(axis);
        values().fold(f64::MIN, f64::max) - values().fold(f64::MAX, f64::min)
    });
    let (mut kept, mut squares) = (points.to_vec(), 400.0);
    while kept.len() > MOST_MARKS {
        let square =
            |point: &Point| [0, 1, 2].map(|i| (axes[i](point) / widths[i] * squares) as i64);
        let mut taken = HashSet::new();
        kept = points.iter().filter(|point| taken.insert(square(point))).copied().collect();
        squares *= 0.7;
    }
    kept
}
