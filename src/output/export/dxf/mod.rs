//! The stations' sections as a DXF drawing (R2000), unrolled and at model size.
//!
//! Each section is one closed polyline on its own layer, `SECTION_01` at the hub, and stands at
//! its twist to a level rotor plane. Chord lines, axis marks and labels have layers of their own,
//! so that a cutter can be given the outlines alone.

mod duct;
mod entities;
mod frame;
#[cfg(test)]
mod tests;

pub(super) use entities::file;

use super::sketch::{Align, LINE_PITCH, Layer, Pen, Sketch, Stroke, Text, Xy};
use crate::base::numeric::extent;
use crate::base::units::rounded;
use crate::geometry::solid::BladeShape;
use crate::input::spec::Rotation;
use crate::{Model, Result, Rotor, Station};
use std::io::Write;

const CHORD: Layer = Layer::new("CHORD", Pen::Thin, 150);
const AXIS: Layer = Layer::new("AXIS", Pen::Thin, 1);
const ROTOR_PLANE: Layer = Layer::new("ROTOR_PLANE", Pen::Thin, 8);
const LABELS: Layer = Layer::new("LABELS", Pen::Thin, 7);

/// The points of an outline: the first of these that meets the tolerance.
const POINT_COUNTS: [usize; 5] = [161, 321, 641, 1281, 2561];
/// In text heights: the widest label, and the gap between sections.
const LABEL_WIDTH: f64 = 17.0;
const GAP: f64 = 3.0;

/// Writes the drawing. Outlines are as built, and within a quarter of `model.tolerance`.
///
/// ```
/// # fn main() -> hydroloft::Result<()> {
/// let spec = hydroloft::Spec::read("examples/hk10.toml")?;
/// let mut drawing = Vec::new();
/// hydroloft::export::dxf::write(&hydroloft::design::rotor(&spec)?, &spec.model, &mut drawing)?;
/// assert!(String::from_utf8_lossy(&drawing).contains("SECTION_20"));
/// # Ok(()) }
/// ```
///
/// # Errors
/// If a section has no coordinates, `model.trailing_edge` does not fit, or `out` fails.
pub fn write(rotor: &Rotor, model: &Model, out: impl Write) -> Result<()> {
    write_shape(rotor, &BladeShape::new(rotor, model)?, model, out)
}

/// `blade` is that of the same rotor and model.
pub(crate) fn write_shape(
    rotor: &Rotor,
    blade: &BladeShape,
    model: &Model,
    mut out: impl Write,
) -> Result<()> {
    let figures: Vec<Figure> =
        rotor.stations().iter().map(|station| Figure::new(blade, rotor, model, station)).collect();
    let [left, right] =
        extent(figures.iter().flat_map(|figure| &figure.outline).map(|point| point.x));
    let [low, high] =
        extent(figures.iter().flat_map(|figure| &figure.outline).map(|point| point.y));
    let text = (right - left).max(high - low) / 22.0;
    let mut sheet = Sketch::at_scale(1.0);

    // Every axis mark has the same place in its cell, so the marks form a regular grid.
    let label_height = (figures[0].label("").len() + 1) as f64 * LINE_PITCH * text;
    let cell = Xy::new((right - left).max(LABEL_WIDTH * text), high - low + label_height)
        .add_scalar(GAP * text);
    let columns = (1.4 * figures.len() as f64 * cell.y / cell.x).sqrt().ceil() as usize;
    let height = figures.len().div_ceil(columns) as f64 * cell.y;
    for (index, figure) in figures.iter().enumerate() {
        let corner = Xy::new(
            (index % columns) as f64 * cell.x,
            height - (index / columns + 1) as f64 * cell.y,
        );
        let number = super::station_number(index, rotor);
        figure.draw(&mut sheet, &number, corner + Xy::new(-left, label_height - low), text);
        add_lines(&mut sheet, corner + Xy::y() * LINE_PITCH * text, &figure.label(&number), text);
    }
    add_lines(&mut sheet, Xy::new(0.0, height), &notes(rotor, model), text);
    duct::add(&mut sheet, rotor, model, columns as f64 * cell.x, text);
    Ok(out.write_all(&file(&sheet)?)?)
}

/// Lines of text of this height, the last of them at `foot`.
fn add_lines(sheet: &mut Sketch, foot: Xy, lines: &[String], height: f64) {
    for (index, line) in lines.iter().enumerate() {
        let at = foot + Xy::y() * (lines.len() - 1 - index) as f64 * LINE_PITCH * height;
        sheet.add(&LABELS, Stroke::Text(Text::new(line, at, height, Align::Left)));
    }
}

/// One station, in millimetres from the blade's axis.
struct Figure<'a> {
    outline: Vec<Xy>,
    chord_line: [Xy; 2],
    station: &'a Station,
    mm_per_metre: f64,
    section: &'a str,
    /// Whether the label says where sweep and rake put the axis.
    is_bent: bool,
}

impl<'a> Figure<'a> {
    fn new(blade: &BladeShape, rotor: &'a Rotor, model: &Model, station: &'a Station) -> Self {
        let mm_per_metre = model.mm_per_metre();
        let tolerance = model.tolerance_for(2.0 * rotor.tip_radius()).0 / 4.0;
        let r_mm = station.r * mm_per_metre;
        let mut outline: Vec<Xy> = Vec::new();
        for count in POINT_COUNTS {
            outline = blade.outline(r_mm, count).into_iter().map(Xy::from).collect();
            // A smooth curve strays from its chords by an eighth of its second difference.
            if outline.windows(3).all(|p| (p[0] - 2.0 * p[1] + p[2]).norm() / 8.0 <= tolerance) {
                break;
            }
        }
        let (sin, cos) = station.twist.radians().sin_cos();
        let aft = Xy::new(-rotor.rotation().sense() * cos, sin) * station.chord * mm_per_metre;
        let centre = blade.axis_point(r_mm);
        let centre = Xy::new(rotor.rotation().sense() * centre.x, centre.y);
        outline.iter_mut().for_each(|point| *point -= centre);
        let chord_line = [-station.axis, 1.0 - station.axis].map(|x| aft * x);
        let (section, is_bent) =
            (rotor.section_name(station.r), rotor.is_swept() || rotor.is_raked());
        Self { outline, chord_line, station, mm_per_metre, section, is_bent }
    }

    /// With the blade's axis at `axis`, marked by a cross no larger than `text`.
    fn draw(&self, sheet: &mut Sketch, number: &str, axis: Xy, text: f64) {
        let layer = Layer { name: format!("SECTION_{number}").into(), pen: Pen::Thick, colour: 7 };
        sheet.add(&layer, Stroke::Closed(self.outline.iter().map(|at| axis + at).collect()));
        let [nose, tail] = self.chord_line;
        sheet.add(&CHORD, Stroke::line(axis + nose, axis + tail));
        let [left, right] = extent(self.outline.iter().map(|at| at.x));
        sheet.add(&ROTOR_PLANE, Stroke::line(axis + Xy::x() * left, axis + Xy::x() * right));
        let mark = text.min((tail - nose).norm() / 12.0);
        sheet.add(&AXIS, Stroke::Circle { centre: axis, radius: mark / 2.0 });
        let arms = [Xy::x() * mark, Xy::y() * mark];
        sheet.extend(&AXIS, arms.map(|arm| Stroke::line(axis - arm, axis + arm)));
    }

    fn label(&self, number: &str) -> Vec<String> {
        let Station { r, chord, rake, sweep, .. } = *self.station;
        let [r, chord, rake] = [r, chord, rake].map(|metres| metres * self.mm_per_metre);
        let mut lines = vec![
            format!("{number}  {}", start_of(self.section, 16)),
            format!("radius {r:.2} mm"),
            format!("chord {chord:.2} mm"),
            format!("twist {:.2} deg", self.station.twist.degrees()),
        ];
        if self.is_bent {
            lines.extend([
                format!("sweep {:.2} deg", sweep.degrees()),
                format!("rake {rake:.2} mm"),
            ]);
        }
        lines
    }
}

fn notes(rotor: &Rotor, model: &Model) -> [String; 4] {
    let diameter = rounded(2.0 * rotor.tip_radius() * model.mm_per_metre(), 6);
    let side = if rotor.rotation() == Rotation::Clockwise { "right" } else { "left" };
    [
        start_of(rotor.name(), 80),
        format!(
            "{} blades, diameter {diameter} mm, {} seen from upstream",
            rotor.blades(),
            rotor.rotation()
        ),
        "Millimetres, at the part's size. Each section is unrolled from its cylinder.".into(),
        format!(
            "The flow runs up the sheet and the blade moves to the {side}. \
             The cross is the blade's axis."
        ),
    ]
}

fn start_of(text: &str, most: usize) -> String {
    text.chars().take(most).collect()
}
