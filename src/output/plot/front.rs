//! What a search found: mass against power or yield.

use super::chart::{Axis, Chart, Ink, Series, Style};
use super::svg::figure;

/// Points are kilograms, and watts or kilowatt-hours. `marks` are the given and the chosen design.
pub(crate) fn front(
    name: &str,
    is_yield: bool,
    front: Vec<[f64; 2]>,
    marks: [Option<[f64; 2]>; 2],
) -> String {
    let gain =
        if is_yield { Axis::new("Yield (kWh a year)") } else { Axis::si("Shaft power", "W") };
    let chart = Chart::new("Designs that pass", Axis::new("Mass (kg)"), gain).name("front").with([
        Series::new(Style::Line, Ink::nth(0), front.clone()),
        Series::new(Style::Markers, Ink::nth(0), front).named("front"),
        Series::new(Style::Markers, Ink::GREY, marks[0]).named("given"),
        Series::new(Style::Markers, Ink::nth(1), marks[1]).named("chosen"),
    ]);
    figure(name, "No design on the front is both lighter and better than another", &[chart])
}
