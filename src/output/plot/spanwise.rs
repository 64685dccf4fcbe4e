//! Loads and angles along the blade.

use super::chart::{Axis, Chart, Ink, Series, Style};
use crate::base::units::rounded;
use crate::hydro::bem::{Element, Performance};

/// More operating points than this are thinned evenly: their lines could not be told apart.
const MOST_LINES: usize = 6;

/// The loads and the angles of one operating point.
pub(crate) fn spanwise(point: &Performance) -> [Chart; 2] {
    [
        Chart::new("Loads along one blade", radius(), load()).with([
            line(point, Ink::nth(0), |element| element.normal).named("downstream"),
            line(point, Ink::nth(1), |element| element.tangential).named("driving"),
        ]),
        Chart::new("Flow angles along the blade", radius(), Axis::new("Angle (°)").with_zero())
            .with([
                line(point, Ink::nth(0), |element| element.phi.degrees()).named("inflow"),
                line(point, Ink::nth(1), |element| element.alpha.degrees()).named("attack"),
            ]),
    ]
}

/// The downstream and the driving load, a line for each operating point.
pub(super) fn compared(points: &[Performance]) -> [Chart; 2] {
    let shown: Vec<_> = points.iter().step_by(points.len().div_ceil(MOST_LINES).max(1)).collect();
    let one_speed = points.iter().all(|point| point.speed == points[0].speed);
    let chart = |title: &str, value: fn(&Element) -> f64| {
        Chart::new(title, radius(), load()).with(shown.iter().enumerate().map(|(index, point)| {
            let speed = if one_speed {
                String::new()
            } else {
                format!(", {} m/s", rounded(point.speed, 3))
            };
            line(point, Ink::among(index, shown.len()), value)
                .named(format!("λ {}{speed}", rounded(point.tsr, 3)))
        }))
    };
    [
        chart("Downstream load along one blade", |element| element.normal).name("downstream-load"),
        chart("Driving load along one blade", |element| element.tangential).name("driving-load"),
    ]
}

pub(super) fn radius() -> Axis {
    Axis::si("Radius", "m").with_zero()
}

fn load() -> Axis {
    Axis::si("Load", "N/m").with_zero()
}

fn line(point: &Performance, ink: Ink, value: fn(&Element) -> f64) -> Series {
    Series::new(Style::Line, ink, point.elements.iter().map(|element| [element.r, value(element)]))
}
