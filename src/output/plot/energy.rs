//! A year at a site: the power curve over the histogram, and where the yield comes from.

use super::chart::{Axis, Chart, Ink, Series, Style};
use super::performance::Quantity;
use super::performance::Quantity::{Rpm, Speed};
use super::svg::figure;
use crate::base::numeric::sort_rising;
use crate::base::units::rounded;
use crate::hydro::energy::{Energy, PowerPoint};

/// The height of the histogram behind the power curve, over that curve's.
const BACKDROP: f64 = 0.6;

pub(crate) fn energy(energy: &Energy) -> String {
    let rpm = Series::curve(Ink::nth(0), energy.curve.iter().map(|point| [point.speed, point.rpm]));
    let rpm =
        Chart::new("Rotor speed", Speed.axis().with_zero(), Rpm.axis().with_zero()).with([rpm]);
    let [kwh, low, high] = [energy.energy_kwh, energy.energy_low_kwh, energy.energy_high_kwh]
        .map(|kwh| rounded(kwh, 3));
    let note = format!("{kwh} kWh a year, likely from {low} to {high}");
    let charts = [power_curve(energy), time_and_yield(energy), rpm, duration(energy)];
    figure(&energy.name, &note, &Vec::from_iter(charts.into_iter().chain(of_generator(energy))))
}

/// The generator's torque over the rotor's curves, and its current.
pub(crate) fn of_generator(energy: &Energy) -> Vec<Chart> {
    let torque = energy.matching.iter().map(|matching| {
        let rotor = matching.rotor.iter().enumerate().map(|(index, (speed, points))| {
            Series::curve(Ink::among(index, matching.rotor.len()), points.clone())
                .named(format!("{} m/s", rounded(*speed, 2)))
        });
        let generator = Series::new(Style::Line, Ink::GREY, matching.generator.clone());
        Chart::new("Rotor and generator", Rpm.axis().with_zero(), Quantity::Torque.axis())
            .name("torque")
            .with(rotor)
            .with([generator.named("generator")])
    });
    let amperes: Option<Vec<_>> =
        energy.curve.iter().map(|point| Some([point.speed, point.current?])).collect();
    let current = amperes.map(|points| {
        Chart::new("Direct current", Speed.axis().with_zero(), Axis::si("Current", "A").with_zero())
            .name("current")
            .with([Series::curve(Ink::nth(0), points)])
    });
    torque.chain(current).collect()
}

fn power_axis() -> Axis {
    Axis::si("Electrical power", "W").with_zero()
}

/// With its band, over the site's histogram.
pub(crate) fn power_curve(energy: &Energy) -> Chart {
    let curve = &energy.curve;
    let along =
        |power: fn(&PowerPoint) -> f64| curve.iter().map(move |point| [point.speed, power(point)]);
    let mut bars = histogram(curve, |point| point.share);
    let top = |points: &mut dyn Iterator<Item = [f64; 2]>| {
        points.map(|point| point[1]).fold(0.0, f64::max)
    };
    let scale = BACKDROP * top(&mut along(|point| point.power)) / top(&mut bars.iter().copied());
    bars.iter_mut().for_each(|point| point[1] *= scale);
    let band = curve.iter().map(|point| (point.speed, [point.power_low, point.power_high]));
    Chart::new("Power curve", Speed.axis().with_zero(), power_axis()).with([
        Series::new(Style::Outline, Ink::GREY, bars).named("time at each speed, not to scale"),
        Series::band(Ink::nth(0), band),
        Series::curve(Ink::nth(0), along(|point| point.power)).named("power"),
    ])
}

pub(crate) fn time_and_yield(energy: &Energy) -> Chart {
    let time = histogram(&energy.curve, |point| 100.0 * point.share);
    let gain =
        histogram(&energy.curve, |point| 100.0 * point.share * point.power / energy.mean_power);
    Chart::new("Time and yield", Speed.axis().with_zero(), Axis::new("% for each m/s").with_zero())
        .with([
            Series::new(Style::Outline, Ink::GREY, time).named("of the time"),
            Series::new(Style::Outline, Ink::nth(1), gain).named("of the yield"),
        ])
}

fn duration(energy: &Energy) -> Chart {
    let mut points = energy.curve.clone();
    sort_rising(&mut points, |point| -point.power);
    let mut days = 0.0;
    let steps = points.iter().flat_map(|point| {
        let from = days;
        days += 365.25 * point.share;
        [[from, point.power], [days, point.power]]
    });
    Chart::new("Days with at least this power", Axis::new("Days a year").with_zero(), power_axis())
        .with([Series::new(Style::Line, Ink::nth(0), steps)])
}

/// The outline of bars whose areas are `amount`. They meet halfway between their speeds.
fn histogram(curve: &[PowerPoint], amount: impl Fn(&PowerPoint) -> f64) -> Vec<[f64; 2]> {
    let mut edges: Vec<f64> =
        curve.windows(2).map(|pair| 0.5 * (pair[0].speeds[1] + pair[1].speeds[0])).collect();
    let (first, last) = (curve[0], curve[curve.len() - 1]);
    let below = edges.first().map_or(0.05 * first.speed, |edge| edge - first.speeds[1]);
    let above = edges.last().map_or(below, |edge| last.speeds[0] - edge);
    edges.insert(0, (first.speeds[0] - below).max(0.0));
    edges.push(last.speeds[1] + above);
    let tops = curve.iter().zip(edges.windows(2)).flat_map(|(point, ends)| {
        let height = amount(point) / (ends[1] - ends[0]);
        [[ends[0], height], [ends[1], height]]
    });
    [[edges[0], 0.0]].into_iter().chain(tops).chain([[edges[curve.len()], 0.0]]).collect()
}
