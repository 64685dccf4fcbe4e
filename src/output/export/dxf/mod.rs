//! The stations' sections as a DXF drawing (R2000), unrolled and at model size.
//!
//! Each section is one closed polyline on its own layer, `SECTION_01` at the hub, and stands at
//! its twist to a level rotor plane. Chord lines, axis marks and labels have layers of their own,
//! so that a cutter can be given the outlines alone.

mod duct;
mod frame;
mod sheet;

use crate::base::numeric::extent;
use crate::base::units::rounded;
use crate::geometry::solid::BladeShape;
use crate::input::spec::Rotation;
use crate::{Model, Result, Rotor, Station};
use nalgebra::Vector2;
use sheet::Sheet;
use std::io::Write;

type Xy = Vector2<f64>;

/// The points of an outline: the first of these that meets the tolerance.
const POINT_COUNTS: [usize; 5] = [161, 321, 641, 1281, 2561];
/// In text heights: the pitch of lines, the widest label, and the gap between sections.
const LINE_PITCH: f64 = 1.6;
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
    let mut sheet = Sheet::new(text);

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
        sheet.figure(&number, figure, corner + Xy::new(-left, label_height - low));
        sheet.lines(corner + Xy::y() * LINE_PITCH * text, &figure.label(&number));
    }
    let notes = notes(rotor, model);
    sheet.lines(Xy::new(0.0, height), &notes);
    let size = Xy::new(columns as f64 * cell.x, height + notes.len() as f64 * LINE_PITCH * text);
    let size = duct::add(&mut sheet, rotor, model, size, text);
    Ok(out.write_all(sheet.finish(size).as_bytes())?)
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

    fn label(&self, number: &str) -> Vec<String> {
        let Station { r, chord, rake, sweep, .. } = *self.station;
        let [r, chord, rake] = [r, chord, rake].map(|metres| metres * self.mm_per_metre);
        let mut lines = vec![
            format!("{number}  {}", plain(self.section, 16)),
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
        plain(rotor.name(), 80),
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

/// The start of the user's text, with nothing in it that a CAD program would take as a code.
fn plain(text: &str, most: usize) -> String {
    let has_codes = text.contains("%%");
    let escape = |c: char| match c {
        '%' if has_codes => "%%%".into(),
        '\\' | '^' => format!("\\U+{:04X}", u32::from(c)),
        c if c.is_control() => " ".into(),
        // The format's escapes have four digits.
        '\u{10000}'.. => "?".into(),
        c => c.to_string(),
    };
    text.chars().take(most).map(escape).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Spec;
    use crate::hydro::design;
    use approx::assert_relative_eq;

    fn drawn(settings: &[&str]) -> (Rotor, Vec<u8>) {
        let spec = Spec::read("examples/hk10.toml").unwrap().with(settings).unwrap();
        let (rotor, mut bytes) = (design::rotor(&spec).unwrap(), Vec::new());
        write(&rotor, &spec.model, &mut bytes).unwrap();
        (rotor, bytes)
    }

    /// Each record's groups: a code and a value.
    fn records(bytes: &[u8]) -> Vec<Vec<(u16, &str)>> {
        let lines: Vec<&str> = str::from_utf8(bytes).unwrap().lines().map(str::trim).collect();
        let groups: Vec<_> = lines.chunks(2).map(|two| (two[0].parse().unwrap(), two[1])).collect();
        groups.chunk_by(|_, next| next.0 != 0).map(<[_]>::to_vec).collect()
    }

    #[test]
    fn sections_stand_apart_and_their_chord_lines_end_on_them() {
        for rotation in ["rotor.rotation=clockwise", "rotor.rotation=counterclockwise"] {
            let (rotor, bytes) = drawn(&[rotation]);
            let (mut outlines, mut chords) = (Vec::new(), Vec::new());
            for record in records(&bytes) {
                let values = |code| {
                    let groups = record.iter().filter(move |group| group.0 == code);
                    groups.map(|group| group.1.parse::<f64>().unwrap())
                };
                let points = |code| values(code).zip(values(code + 10)).map(|(x, y)| Xy::new(x, y));
                if record[0].1 == "LWPOLYLINE" && record.contains(&(70, "1")) {
                    outlines.push(points(10).collect::<Vec<_>>());
                } else if record[0].1 == "LINE" && record.contains(&(8, "CHORD")) {
                    chords.push([10, 11].map(|code| points(code).next().unwrap()));
                }
            }
            assert_eq!([outlines.len(), chords.len()], [rotor.stations().len(); 2]);
            for ((outline, [nose, tail]), station) in
                outlines.iter().zip(chords).zip(rotor.stations())
            {
                assert_relative_eq!(
                    (tail - nose).norm(),
                    100.0 * station.chord,
                    max_relative = 1e-6
                );
                let edge = (outline[0] + outline[outline.len() - 1]) / 2.0;
                assert!((edge - tail).norm() < 0.1 * station.chord);
            }
            let boxes: Vec<_> =
                outlines.iter().map(|o| [0, 1].map(|k| extent(o.iter().map(|p| p[k])))).collect();
            for (index, one) in boxes.iter().enumerate() {
                let apart = |other: &[[f64; 2]; 2]| {
                    (0..2).any(|k| one[k][1] < other[k][0] || other[k][1] < one[k][0])
                };
                assert!(boxes[..index].iter().all(apart));
            }
        }
    }

    #[test]
    fn every_table_and_record_has_a_handle_of_its_own() {
        let (_, bytes) = drawn(&[]);
        let mut handles = std::collections::HashSet::new();
        for record in records(&bytes) {
            if !["SECTION", "ENDSEC", "ENDTAB", "EOF"].contains(&record[0].1) {
                let handle = record.iter().find(|group| [5, 105].contains(&group.0)).unwrap().1;
                assert!(handle != "0" && handles.insert(handle), "{record:?}");
            }
        }
    }

    #[test]
    fn a_name_stays_text_and_the_bytes_repeat() {
        let name = r#"name="Río\n0\nEOF %%d \\U+0041 🌊""#;
        let (_, bytes) = drawn(&[name]);
        assert_eq!(bytes, drawn(&[name]).1);
        assert!(
            String::from_utf8(bytes).unwrap().contains(r"R\U+00EDo 0 EOF %%%%%%d \U+005CU+0041 ?")
        );
    }
}
