//! What a drawing office adds to a view: dimensions, arrows, centre lines and hatching.

use super::{CENTRE, DIMENSIONS, HATCH, NOTES, TEXT};
use crate::base::numeric::extent;
use crate::output::export::sketch::{Align, Dimension, Sketch, Stroke, Text, Xy, left_of};

// These are millimetres on paper.
const ARROW: f64 = 2.5;
/// Between an extension line and the part, and between a dimension line and its text.
const GAP: f64 = 0.8;
const OVERSHOOT: f64 = 1.5;
const HATCH_PITCH: f64 = 2.0;

pub(super) fn polar(radius: f64, angle: f64) -> Xy {
    Xy::new(angle.cos(), angle.sin()) * radius
}

/// A length in millimetres, to a hundredth.
pub(super) fn millimetres(length: f64) -> String {
    format!("{length:.2}").trim_end_matches('0').trim_end_matches('.').into()
}

impl Sketch {
    fn arrowhead(&self, tip: Xy, direction: Xy) -> Stroke {
        let (back, aside) =
            (tip - direction * ARROW * self.paper, left_of(direction) * ARROW * self.paper / 6.0);
        Stroke::Arrowhead([tip, back + aside, back - aside])
    }

    /// The distance between `ends` along x or y, on a line through `through`. Where the text has no
    /// room between the arrows, it stands after them.
    pub(super) fn dimension(&mut self, prefix: &str, mut ends: [Xy; 2], along: Xy, through: Xy) {
        ends.sort_by(|a, b| a.dot(&along).total_cmp(&b.dot(&along)));
        let (up, paper) = (left_of(along), self.paper);
        let [from, to] = ends.map(|end| end + up * (through - end).dot(&up));
        let value = format!("{prefix}{}", millimetres((to - from).norm()));
        let width = Text::width_of(&value, TEXT * paper);
        let is_narrow = (to - from).norm() < width + 2.0 * ARROW * paper;
        let beyond = if is_narrow { 1.5 * ARROW * paper } else { 0.0 };
        let (foot, end) = match is_narrow {
            true => (to + along * (beyond + width / 2.0), to + along * (beyond + width)),
            false => ((from + to) / 2.0, to),
        };
        let outward = if is_narrow { -along } else { along };
        let text = Text {
            along,
            ..Text::new(value, foot + up * GAP * paper, TEXT * paper, Align::Centre)
        };
        let text_middle = text.at + up * text.height / 2.0;
        let mut picture = vec![
            Stroke::line(from - along * beyond, end),
            self.arrowhead(from, -outward),
            self.arrowhead(to, outward),
            Stroke::Text(text),
        ];
        for (point, foot) in ends.into_iter().zip([from, to]) {
            let away = (foot - point).try_normalize(0.0).unwrap_or(up) * paper;
            picture.push(Stroke::line(point + away * GAP, foot + away * OVERSHOOT));
        }
        self.add(
            &DIMENSIONS,
            Stroke::Dimension(Dimension {
                ends,
                along,
                line: to,
                text_middle,
                prefix: prefix.into(),
                picture,
            }),
        );
    }

    /// A line through two points or more, with an arrowhead at the last.
    pub(super) fn arrow(&mut self, path: Vec<Xy>) {
        let (before, tip) = (path[path.len() - 2], path[path.len() - 1]);
        let head = self.arrowhead(tip, (tip - before).normalize());
        self.extend(&NOTES, [Stroke::Open(path), head]);
    }

    pub(super) fn note(&mut self, value: impl Into<String>, at: Xy, align: Align) {
        self.add(&NOTES, Stroke::Text(Text::new(value, at, TEXT * self.paper, align)));
    }

    /// It reaches a little past both points.
    pub(super) fn centre_line(&mut self, from: Xy, to: Xy) {
        let more = (to - from).normalize() * 2.0 * OVERSHOOT * self.paper;
        self.add(&CENTRE, Stroke::line(from - more, to + more));
    }

    pub(super) fn centre_cross(&mut self, centre: Xy, radius: f64) {
        [Xy::x(), Xy::y()]
            .into_iter()
            .for_each(|axis| self.centre_line(centre - axis * radius, centre + axis * radius));
    }

    /// Lines at 45° inside a closed outline.
    pub(super) fn hatch(&mut self, outline: &[Xy]) {
        let (along, pitch) = (Xy::new(1.0, 1.0).normalize(), HATCH_PITCH * self.paper);
        let level = |point: &Xy| point.dot(&left_of(along)) / pitch + 0.37;
        let [low, high] = extent(outline.iter().map(level));
        for line in low.ceil() as i64..=high.floor() as i64 {
            let sides = outline.iter().zip(outline.iter().cycle().skip(1));
            let crossing = |(a, b): (&Xy, &Xy)| {
                let [from, to] = [a, b].map(|end| level(end) - line as f64);
                ((from > 0.0) != (to > 0.0)).then(|| a.lerp(b, from / (from - to)))
            };
            let mut crossings: Vec<Xy> = sides.filter_map(crossing).collect();
            crossings.sort_by(|a, b| a.x.total_cmp(&b.x));
            self.extend(
                &HATCH,
                crossings.chunks_exact(2).map(|ends| Stroke::line(ends[0], ends[1])),
            );
        }
    }
}
