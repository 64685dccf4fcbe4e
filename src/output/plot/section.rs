//! A section's outline.

use super::chart::{Axis, Chart, Ink, Series, Style};
use super::svg::figure;
use crate::Section;
use crate::base::numeric::evenly;

/// The section on equal axes, with its mean line.
pub(crate) fn section(section: &Section) -> String {
    let outline = evenly(0.0, 1.0, 401).map(|t| section.point(t));
    let mean_line = evenly(0.0, 0.5, 101).map(|t| {
        let (suction, pressure) = (section.point(t), section.point(1.0 - t));
        [0, 1].map(|axis| 0.5 * (suction[axis] + pressure[axis]))
    });
    let chart = Chart::new("Section on a unit chord", Axis::new("x/c"), Axis::new("y/c"))
        .name("section")
        .with([
            Series::new(Style::Outline, Ink::nth(0), outline).named("outline"),
            Series::new(Style::Dashed, Ink::nth(1), mean_line).named("mean line"),
        ]);
    let [thickness, camber] = [section.thickness(), section.camber()].map(|share| 100.0 * share);
    let note = format!("Thickness {thickness:.1}% and camber {camber:.1}% of the chord");
    figure(section.name(), &note, &[chart.with_equal_axes()])
}
