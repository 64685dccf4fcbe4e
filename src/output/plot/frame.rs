//! The plot area: where a value lands, and the grid, ticks and axis titles around it.

use maud::{Markup, html};

use super::chart::{Axis, Chart};
use super::label::{self, FAINT, GRID, LINE_HEIGHT};
use super::scale::{Extent, Scale, round_step, si_prefix};

const RIGHT_MARGIN: f64 = 18.0;
const BOTTOM_MARGIN: f64 = 46.0;
/// Of a whole chart, unless its shape or its categories ask for another.
const USUAL_HEIGHT: f64 = 310.0;
const CATEGORY_HEIGHT: f64 = 26.0;

/// An axis fitted to its data. The scale counts in `unit`s, such as 1,000 for kilowatts.
struct Fitted {
    scale: Scale,
    unit: f64,
    title: String,
    ticks: Vec<(f64, String)>,
}

impl Fitted {
    fn of(axis: &Axis, values: impl Iterator<Item = f64>, steps: f64) -> Self {
        let data = Extent::of(values.chain(axis.includes_zero.then_some(0.0)));
        let (title, unit) = match axis.si_unit {
            Some(symbol) => {
                let (prefix, unit) = si_prefix(data.size());
                (format!("{} ({prefix}{symbol})", axis.title), unit)
            }
            None => (axis.title.clone(), 1.0),
        };
        let data = Extent { low: data.low / unit, high: data.high / unit };
        let scale = Scale::covering(data, steps, axis.least_step);
        Self { scale, unit, title, ticks: scale.ticks() }
    }

    /// One row for each name, the first on top.
    fn categories(names: &[String], room: f64) -> Self {
        let extent = Extent { low: names.len() as f64 - 0.5, high: -0.5 };
        let rows = names.iter().enumerate();
        let ticks = rows.map(|(row, name)| (row as f64, label::fitted(name, room))).collect();
        Self { scale: Scale { extent, step: 1.0 }, unit: 1.0, title: String::new(), ticks }
    }

    fn exactly(axis: &Axis, extent: Extent, step: f64) -> Self {
        let scale = Scale { extent, step };
        Self { scale, unit: 1.0, title: axis.title.clone(), ticks: scale.ticks() }
    }

    fn widest_label(&self) -> f64 {
        self.ticks.iter().map(|(_, text)| label::width(text)).fold(0.0, f64::max)
    }
}

/// A chart's plot area, in the SVG's coordinates.
pub(super) struct Frame {
    x: Fitted,
    y: Fitted,
    left: f64,
    top: f64,
    width: f64,
    height: f64,
}

impl Frame {
    /// Lays the chart out across `full_width`, below `top`.
    pub fn of(chart: &Chart, full_width: f64, top: f64) -> Self {
        if chart.equal_axes {
            return Self::true_to_shape(chart, full_width, top);
        }
        let rows = chart.y.categories.len();
        let (y, height) = if rows == 0 {
            let y = Fitted::of(&chart.y, chart.reach().map(|[_, y]| y), 7.0);
            (y, (USUAL_HEIGHT - BOTTOM_MARGIN - top).max(170.0))
        } else {
            let y = Fitted::categories(&chart.y.categories, 0.5 * full_width);
            (y, rows as f64 * CATEGORY_HEIGHT)
        };
        let left = (y.widest_label() + if rows == 0 { 30.0 } else { 12.0 }).max(56.0);
        let width = full_width - left - RIGHT_MARGIN;
        let fit_x = |steps| Fitted::of(&chart.x, chart.reach().map(|[x, _]| x), steps);
        let roomy = |x: &Fitted| (x.widest_label() + 10.0) * x.ticks.len() as f64 <= width;
        let x = [9.0, 6.0, 4.0].into_iter().map(fit_x).find(roomy).unwrap_or_else(|| fit_x(2.0));
        Self { x, y, left, top, width, height }
    }

    fn true_to_shape(chart: &Chart, full_width: f64, top: f64) -> Self {
        let left = 72.0;
        let width = full_width - left - RIGHT_MARGIN;
        let [x, y] = [0, 1].map(|axis| Extent::of(chart.reach().map(|point| point[axis])));
        let usual = USUAL_HEIGHT - BOTTOM_MARGIN - top;
        let height = (width * y.span() / x.span() + 30.0).clamp(usual.max(170.0), 0.9 * width);
        let per_pixel = 1.08 * (x.span() / width).max(y.span() / height);
        let step = round_step(42.0 * per_pixel);
        let x = Fitted::exactly(&chart.x, x.widened_to(per_pixel * width), step);
        let y = Fitted::exactly(&chart.y, y.widened_to(per_pixel * height), step);
        Self { x, y, left, top, width, height }
    }

    /// The height of the whole chart.
    pub fn bottom_edge(&self) -> f64 {
        self.top + self.height + BOTTOM_MARGIN
    }

    pub fn place(&self, [x, y]: [f64; 2]) -> [f64; 2] {
        [self.across(x / self.x.unit), self.down(y / self.y.unit)]
    }

    fn across(&self, x: f64) -> f64 {
        label::snapped(self.left + self.width * self.x.scale.fraction(x))
    }

    fn down(&self, y: f64) -> f64 {
        label::snapped(self.top + self.height * (1.0 - self.y.scale.fraction(y)))
    }

    pub fn draw(&self) -> Markup {
        let [left, top, right, bottom] =
            [self.left, self.top, self.left + self.width, self.top + self.height]
                .map(label::snapped);
        let is_rows = self.y.title.is_empty();
        let lines = |at_zero: bool| -> String {
            let chosen = |tick: &&(f64, String)| (tick.0 == 0.0) == at_zero;
            let upright = self.x.ticks.iter().filter(chosen);
            let level = self.y.ticks.iter().filter(chosen).filter(|_| !is_rows);
            upright
                .map(|(x, _)| format!("M{} {top}V{bottom}", self.across(*x)))
                .chain(level.map(|(y, _)| format!("M{left} {}H{right}", self.down(*y))))
                .collect()
        };
        let middle = [0.5 * (left + right), 0.5 * (top + bottom)].map(label::snapped);
        html! {
            path d=(lines(false)) stroke=(GRID) {}
            path d={ (lines(true)) "M" (left) " " (top) "H" (right) "V" (bottom) "H" (left) "Z" }
                stroke="#aab3bc" fill="none" {}
            g fill=(FAINT) text-anchor="middle" {
                @for (x, text) in &self.x.ticks {
                    text x=(self.across(*x)) y=(bottom + LINE_HEIGHT) { (text) }
                }
            }
            g fill=(FAINT) text-anchor="end" {
                @for (y, text) in &self.y.ticks {
                    text x=(left - 6.0) y=(label::snapped(self.down(*y) + 4.5)) { (text) }
                }
            }
            g text-anchor="middle" {
                text x=(middle[0]) y=(bottom + 2.0 * LINE_HEIGHT + 2.0) {
                    (label::fitted(&self.x.title, self.width))
                }
                text transform={ "translate(15 " (middle[1]) ") rotate(-90)" } { (self.y.title) }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::chart::{Ink, Series, Style};
    use super::*;

    fn chart(y: Axis, points: [[f64; 2]; 2]) -> Chart {
        Chart::new("", Axis::new("x"), y).with([Series::new(Style::Line, Ink::GREY, points)])
    }

    #[test]
    fn equal_axes_keep_a_shape_true() {
        for corner in [[1.0, 0.12], [30.0, 400.0]] {
            let chart = chart(Axis::new("y"), [[0.0, 0.0], corner]).with_equal_axes();
            let frame = Frame::of(&chart, 420.0, 30.0);
            let ([x0, y0], [x1, y1]) = (frame.place([0.0, 0.0]), frame.place(corner));
            let ratio = (x1 - x0) / corner[0] / ((y0 - y1) / corner[1]);
            assert!((ratio - 1.0).abs() < 2e-3, "{ratio}");
            assert!(x0 > frame.left && x1 < frame.left + frame.width && y1 > frame.top);
        }
    }

    #[test]
    fn a_prefix_changes_the_ticks_and_the_points_alike() {
        let frame =
            Frame::of(&chart(Axis::si("Power", "W"), [[0.0, 0.0], [1.0, 12e3]]), 420.0, 30.0);
        assert_eq!(frame.y.title, "Power (kW)");
        assert_eq!(frame.y.ticks.last(), Some(&(12.0, "12".to_owned())));
        assert_eq!(frame.place([1.0, 12e3])[1], frame.top);
    }
}
