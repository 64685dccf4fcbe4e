//! Lines, marks and text on their layers.

use super::{Figure, LINE_PITCH, Xy, frame};
use crate::base::numeric::extent;

/// Layers, with their AutoCAD colours.
const CHORD: (&str, u8) = ("CHORD", 150);
const AXIS: (&str, u8) = ("AXIS", 1);
const ROTOR_PLANE: (&str, u8) = ("ROTOR_PLANE", 8);
const LABELS: (&str, u8) = ("LABELS", 7);

pub(super) struct Sheet {
    entities: String,
    free_handle: u64,
    layers: Vec<(String, u8)>,
    text_height: f64,
}

impl Sheet {
    pub(super) fn new(text_height: f64) -> Self {
        let layers = [("0", 7), CHORD, AXIS, ROTOR_PLANE, LABELS]
            .map(|(name, colour)| (name.into(), colour));
        let free_handle = frame::FIRST_FREE_HANDLE;
        Self { entities: String::new(), free_handle, layers: layers.into(), text_height }
    }

    fn add(&mut self, kind: &str, layer: &str, shape: &str) {
        let handle = self.free_handle;
        let record = format!("0 {kind}|5 {handle:X}|100 AcDbEntity|8 {layer}|{shape}");
        self.entities += &frame::groups(&record);
        self.free_handle += 1;
    }

    fn line(&mut self, layer: &str, from: Xy, to: Xy) {
        let shape = format!("100 AcDbLine|{}|30 0|{}|31 0", point(10, from), point(11, to));
        self.add("LINE", layer, &shape);
    }

    /// Lines of text, the last of them at `foot`.
    pub(super) fn lines(&mut self, foot: Xy, lines: &[String]) {
        for (index, value) in lines.iter().enumerate() {
            let rise = (lines.len() - 1 - index) as f64 * LINE_PITCH * self.text_height;
            let (at, height) = (point(10, foot + Xy::y() * rise), self.text_height);
            self.add("TEXT", LABELS.0, &format!("100 AcDbText|{at}|30 0|40 {height}"));
            // Users' text may hold the bar that parts the groups of a record.
            self.entities += &format!("  1\r\n{}\r\n100\r\nAcDbText\r\n", escaped(value));
        }
    }

    /// A closed outline on a new layer.
    fn outline(&mut self, layer: &str, points: &[Xy], origin: Xy) {
        self.layers.push((layer.into(), 7));
        let vertices: Vec<String> = points.iter().map(|at| point(10, origin + at)).collect();
        let closed = format!("100 AcDbPolyline|90 {}|70 1|{}", points.len(), vertices.join("|"));
        self.add("LWPOLYLINE", layer, &closed);
    }

    /// The duct's profile, the rotor's axis through `centre`, and the rotor's plane to the tip.
    pub(super) fn duct(&mut self, profile: &[Xy], centre: Xy, tip_radius: f64) {
        self.outline("DUCT", profile, centre);
        let [front, rear] = extent(profile.iter().map(|at| at.y));
        self.line(AXIS.0, centre + Xy::y() * front, centre + Xy::y() * rear);
        self.line(ROTOR_PLANE.0, centre, centre + Xy::x() * tip_radius);
    }

    pub(super) fn figure(&mut self, number: &str, figure: &Figure, axis: Xy) {
        self.outline(&format!("SECTION_{number}"), &figure.outline, axis);
        let [nose, tail] = figure.chord_line;
        self.line(CHORD.0, axis + nose, axis + tail);
        let [left, right] = extent(figure.outline.iter().map(|at| at.x));
        self.line(ROTOR_PLANE.0, axis + Xy::x() * left, axis + Xy::x() * right);
        let mark = self.text_height.min((tail - nose).norm() / 12.0);
        let circle = format!("100 AcDbCircle|{}|30 0|40 {}", point(10, axis), mark / 2.0);
        self.add("CIRCLE", AXIS.0, &circle);
        for arm in [Xy::x() * mark, Xy::y() * mark] {
            self.line(AXIS.0, axis - arm, axis + arm);
        }
    }

    /// The file of a sheet that reaches from the origin to `size`.
    pub(super) fn finish(self, size: Xy) -> String {
        frame::around(&self.entities, &self.layers, size, self.free_handle)
    }
}

/// The groups of x, under `code`, and of y. To the nanometre, which keeps the numbers short.
fn point(code: u8, at: Xy) -> String {
    let [x, y] = [at.x, at.y].map(|mm| (mm * 1e6).round() / 1e6);
    format!("{code} {x}|{} {y}", code + 10)
}

/// Text in plain ASCII. A caret starts a control character, unless a space follows it.
fn escaped(text: &str) -> String {
    let unit = |unit: u16| match u8::try_from(unit) {
        Ok(b'^') => "^ ".into(),
        Ok(byte @ b' '..=b'~') => char::from(byte).into(),
        _ => format!("\\U+{unit:04X}"),
    };
    text.encode_utf16().map(unit).collect()
}
