//! What a chart shows, apart from where it is drawn.

use crate::base::numeric::sort_rising;

/// An axis's title and how its range is chosen.
#[derive(Clone, Debug, Default)]
pub(super) struct Axis {
    pub title: String,
    /// An SI unit, which takes the prefix that suits the data.
    pub si_unit: Option<&'static str>,
    pub includes_zero: bool,
    /// 1 for a count, so that no tick falls between whole numbers.
    pub least_step: f64,
    /// Names for the positions 0, 1, 2…, in place of numbers.
    pub categories: Vec<String>,
}

impl Axis {
    pub fn new(title: impl Into<String>) -> Self {
        Self { title: title.into(), ..Self::default() }
    }

    pub fn si(title: &str, unit: &'static str) -> Self {
        Self { si_unit: Some(unit), ..Self::new(title) }
    }

    pub fn count(title: &str) -> Self {
        Self { least_step: 1.0, ..Self::new(title) }
    }

    pub fn with_zero(self) -> Self {
        Self { includes_zero: true, ..self }
    }
}

/// How a series is drawn.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Style {
    Line,
    /// A reference or a prediction.
    Dashed,
    Markers,
    /// Hollow markers, for values less sure than their neighbours.
    Rings,
    MarkedLine,
    /// A closed, lightly filled shape.
    Outline,
    /// A shaded range, without a line round it.
    Band,
    /// Horizontal bars from x = 0.
    Bars,
}

/// Okabe and Ito's colours, which stay apart under the common kinds of colour blindness.
/// Their yellow is too faint on white, and is left out.
const DISTINCT: [[u8; 3]; 6] =
    [[0, 114, 178], [213, 94, 0], [0, 158, 115], [204, 121, 167], [230, 159, 0], [86, 180, 233]];

/// Dark to light, so that the order survives colour blindness and grey print.
const RAMP: [[u8; 3]; 4] = [[45, 20, 90], [0, 114, 178], [0, 158, 115], [230, 175, 0]];

/// A series' colour, and the number of the marker shape that goes with it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Ink {
    rgb: [u8; 3],
    pub shape: usize,
}

impl Ink {
    pub const GREY: Self = Self { rgb: [85, 96, 108], shape: 0 };

    pub fn nth(index: usize) -> Self {
        Self { rgb: DISTINCT[index % DISTINCT.len()], shape: index }
    }

    /// One of `count` series: distinct colours while they last, and a ramp for more.
    pub fn among(index: usize, count: usize) -> Self {
        if count <= DISTINCT.len() {
            return Self::nth(index);
        }
        Self { shape: index, ..Self::ramp(index as f64 / (count - 1) as f64) }
    }

    /// The colour for a place from 0 to 1 in an ordered set.
    pub fn ramp(place: f64) -> Self {
        let along = place.clamp(0.0, 1.0) * (RAMP.len() - 1) as f64;
        let index = (along as usize).min(RAMP.len() - 2);
        let weight = along - index as f64;
        let mix = |channel: usize| {
            let [from, to] = [RAMP[index][channel], RAMP[index + 1][channel]].map(f64::from);
            (from + weight * (to - from)).round() as u8
        };
        Self { rgb: [0, 1, 2].map(mix), shape: 0 }
    }

    pub fn colour(self) -> String {
        let [red, green, blue] = self.rgb;
        format!("#{red:02x}{green:02x}{blue:02x}")
    }
}

/// Points drawn in one style. A point that is not finite breaks the line.
#[derive(Clone, Debug)]
pub(super) struct Series {
    /// Shown in the legend, unless empty.
    pub name: String,
    pub style: Style,
    pub ink: Ink,
    pub points: Vec<[f64; 2]>,
    /// Half the height of each point's error bar; empty for none.
    pub errors: Vec<f64>,
}

impl Series {
    pub fn new(style: Style, ink: Ink, points: impl IntoIterator<Item = [f64; 2]>) -> Self {
        let points = points.into_iter().collect();
        Self { name: String::new(), style, ink, points, errors: Vec::new() }
    }

    /// A line through `points` in order of x. A few points are marked, so that their chords do not
    /// pass for a curve.
    pub fn curve(ink: Ink, points: impl IntoIterator<Item = [f64; 2]>) -> Self {
        let mut points: Vec<_> = points.into_iter().collect();
        sort_rising(&mut points, |point| point[0]);
        Self::new(if points.len() <= 16 { Style::MarkedLine } else { Style::Line }, ink, points)
    }

    /// The range between two curves, from `(x, [low, high])`. One point gives an upright bar.
    pub fn band(ink: Ink, ranges: impl IntoIterator<Item = (f64, [f64; 2])>) -> Self {
        let mut ranges: Vec<_> = ranges.into_iter().collect();
        sort_rising(&mut ranges, |range| range.0);
        let side = |side: usize| ranges.iter().map(move |(x, range)| [*x, range[side]]);
        Self::new(Style::Band, ink, side(0).chain(side(1).rev()))
    }

    pub fn named(self, name: impl Into<String>) -> Self {
        Self { name: name.into(), ..self }
    }

    /// The lower and upper end of each error bar.
    pub fn error_bars(&self) -> impl Iterator<Item = [[f64; 2]; 2]> {
        let bars = self.points.iter().zip(&self.errors).filter(|(_, error)| **error > 0.0);
        bars.map(|(&[x, y], error)| [[x, y - error], [x, y + error]])
    }
}

/// Whether a point can be placed without overflow in the axes' arithmetic.
pub(super) fn drawable(point: &[f64; 2]) -> bool {
    point.iter().all(|value| value.abs() < 1e100)
}

/// One pair of axes and the series on them.
#[derive(Clone, Debug)]
pub(crate) struct Chart {
    /// By which a user picks it from a plot.
    pub(super) name: String,
    pub(super) title: String,
    pub(super) x: Axis,
    pub(super) y: Axis,
    pub(super) series: Vec<Series>,
    /// A unit is as long on both axes, so that shapes are true.
    pub(super) equal_axes: bool,
}

impl Chart {
    pub(super) fn new(title: impl Into<String>, x: Axis, y: Axis) -> Self {
        let title: String = title.into();
        let words = title.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
        let name = words.collect::<Vec<_>>().join("-").to_lowercase();
        Self { name, title, x, y, series: Vec::new(), equal_axes: false }
    }

    /// A short name, in place of the one that is made of its title.
    pub(super) fn name(self, name: &str) -> Self {
        Self { name: name.into(), ..self }
    }

    /// Adds those of `series` that have something to show.
    pub(super) fn with(mut self, series: impl IntoIterator<Item = Series>) -> Self {
        self.series.extend(series.into_iter().filter(|one| one.points.iter().any(drawable)));
        self
    }

    pub(super) fn with_equal_axes(self) -> Self {
        Self { equal_axes: true, ..self }
    }

    /// Every place that the axes must reach.
    pub(super) fn reach(&self) -> impl Iterator<Item = [f64; 2]> {
        let of_series = self.series.iter();
        let all =
            of_series.flat_map(|one| one.points.iter().copied().chain(one.error_bars().flatten()));
        all.filter(drawable)
    }
}
