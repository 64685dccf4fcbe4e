//! Charts as SVG: one alone for a web page, or several under a title for a file.

use maud::{Markup, PreEscaped, html};

use super::chart::{Chart, Series};
use super::frame::Frame;
use super::label::{self, FAINT, FONT, FONT_SIZE, LINE_HEIGHT, TEXT};
use super::marks::{self, SAMPLE_WIDTH};
use crate::{Error, Result};

/// Narrow enough that the text can be read when a chart fills a phone's width.
const CHART_WIDTH: f64 = 420.0;
const MARGIN: f64 = 16.0;
/// A longer legend names an even choice of its series, whose colours then run in order.
const LEGEND_ENTRIES: usize = 12;

/// What follows each chart of a figure. No text holds it, since "<" is escaped there.
const CHART_END: &str = "<!--end of chart-->";

/// Markup and the height that it takes.
struct Block {
    markup: Markup,
    height: f64,
}

impl Chart {
    /// An `<svg>` element that scales to the width that a page gives it.
    pub(crate) fn svg(&self) -> Markup {
        self.svg_of_width(CHART_WIDTH)
    }

    /// The same, laid out for a place of about this many pixels.
    pub(crate) fn svg_of_width(&self, width: f64) -> Markup {
        document(&self.title, width, self.draw(width))
    }

    fn draw(&self, width: f64) -> Block {
        let legend = legend(&self.series, width, 22.0);
        let frame = Frame::of(self, width, 35.0 + legend.height);
        let markup = html! {
            text x="4" y="16" font-weight="600" font-size="14" {
                (label::fitted(&self.title, width / 1.2))
            }
            (legend.markup)
            (frame.draw())
            @for series in &self.series { (marks::series(series, &frame)) }
            @if self.series.is_empty() {
                text x=(0.5 * width) y=(0.5 * frame.bottom_edge()) text-anchor="middle" {
                    "No data"
                }
            }
        };
        Block { markup, height: frame.bottom_edge() }
    }
}

fn legend(series: &[Series], width: f64, top: f64) -> Block {
    let mut named: Vec<_> = series.iter().filter(|one| !one.name.is_empty()).collect();
    if named.len() > LEGEND_ENTRIES {
        let last = named.len() - 1;
        named =
            (0..LEGEND_ENTRIES).map(|entry| named[entry * last / (LEGEND_ENTRIES - 1)]).collect();
    }
    let (mut x, mut height) = (f64::INFINITY, 0.0);
    let entries = named.into_iter().map(|series| {
        let name = label::fitted(&series.name, width - SAMPLE_WIDTH - 12.0);
        let length = SAMPLE_WIDTH + 5.0 + label::width(&name);
        if x + length > width {
            (x, height) = (4.0, height + LINE_HEIGHT);
        }
        let start = x.round();
        x += length + 10.0;
        html! {
            (marks::sample(series, [start, top + height - 6.5]))
            text x=(start + SAMPLE_WIDTH + 5.0) y=(top + height - 2.0) { (name) }
        }
    });
    let markup = html! { @for entry in entries { (entry) } };
    Block { markup, height }
}

/// An SVG file: the charts two abreast under a title and a note. A lone chart takes the full width.
pub(super) fn figure(title: &str, note: &str, charts: &[Chart]) -> String {
    let inner = 2.0 * CHART_WIDTH + MARGIN;
    let each = if charts.len() == 1 { inner } else { CHART_WIDTH };
    let mut height = if note.is_empty() { 46.0 } else { 64.0 };
    let mut placed = Vec::new();
    for row in charts.chunks(2) {
        let blocks: Vec<_> = row.iter().map(|chart| chart.draw(each)).collect();
        let tallest = blocks.iter().map(|block| block.height).fold(0.0, f64::max);
        let lefts = [MARGIN, 2.0 * MARGIN + CHART_WIDTH];
        for ((chart, block), left) in row.iter().zip(blocks).zip(lefts) {
            placed.push(html! {
                g data-chart=(chart.name) data-width=(each) data-height=(block.height.ceil())
                    transform={ "translate(" (left) " " (height) ")" } { (block.markup) }
                (PreEscaped(CHART_END))
            });
        }
        height += tallest.ceil() + MARGIN;
    }
    let markup = html! {
        text x=(MARGIN + 4.0) y="30" font-size="18" font-weight="600" {
            (label::fitted(title, inner / 1.55))
        }
        text x=(MARGIN + 4.0) y="50" fill=(FAINT) { (label::fitted(note, inner)) }
        @for chart in placed { (chart) }
    };
    document(title, inner + 2.0 * MARGIN, Block { markup, height }).into_string() + "\n"
}

/// One chart of a plot as an SVG file of its own, without the plot's title: a figure for a paper.
///
/// ```
/// use hydroloft::{Project, Sweep, export};
///
/// let plot = Project::open("examples/hk10.toml")?.analyze(&Sweep::default())?.plot();
/// assert!(export::chart_of(&plot, "cp")?.contains("Power coefficient"));
/// # Ok::<(), hydroloft::Error>(())
/// ```
///
/// # Errors
/// If the plot has no chart of this name. The remedy lists those that it has.
pub fn chart_of(plot: &str, name: &str) -> Result<String> {
    let charts: Vec<_> = plot.split(CHART_END).filter_map(placed_chart).collect();
    let Some(&(own, [width, height], content)) =
        charts.iter().find(|chart| chart.0.eq_ignore_ascii_case(name.trim()))
    else {
        let names: Vec<&str> = charts.iter().map(|chart| chart.0).collect();
        let cause = format!("this plot has no chart \"{name}\"");
        return Err(Error::input(cause, format!("give one of: {}", names.join(", "))));
    };
    let markup = html! { g transform="translate(4 4)" { (PreEscaped(content)) } };
    Ok(document(own, width + 8.0, Block { markup, height: height + 8.0 }).into_string() + "\n")
}

/// The name, the size and the content of the chart that `text` ends with.
fn placed_chart(text: &str) -> Option<(&str, [f64; 2], &str)> {
    let (tag, rest) = text.split_once("<g data-chart=")?.1.split_once('>')?;
    let mut values = tag.split('"').skip(1).step_by(2);
    let name = values.next()?;
    let size = [values.next()?.parse().ok()?, values.next()?.parse().ok()?];
    Some((name, size, rest.strip_suffix("</g>")?))
}

fn document(title: &str, width: f64, content: Block) -> Markup {
    let height = content.height.ceil();
    html! {
        svg xmlns="http://www.w3.org/2000/svg" viewBox={ "0 0 " (width) " " (height) } role="img"
            font-family=(FONT) font-size=(FONT_SIZE) fill=(TEXT) {
            title { (label::fitted(title, 4.0 * width)) }
            rect width=(width) height=(height) fill="#fff" {}
            (content.markup)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::chart::{Axis, Ink, Style};
    use super::*;

    fn chart(series: impl IntoIterator<Item = Series>) -> Chart {
        Chart::new("title", Axis::new("x"), Axis::si("y", "W")).with(series)
    }

    #[test]
    fn users_text_stays_text() {
        let name = "<b>&\"\u{0}</svg>";
        let series = Series::new(Style::Line, Ink::GREY, [[0.0, 1.0], [1.0, 2.0]]).named(name);
        let svg = figure(name, name, &[chart([series])]);
        assert_eq!(svg.matches("&lt;b&gt;&amp;&quot; &lt;/svg&gt;").count(), 4);
        assert!(!svg.contains("<b>") && !svg.contains('\u{0}'));
    }

    #[test]
    fn odd_data_gives_only_finite_numbers() {
        let cases: [&[[f64; 2]]; 5] = [
            &[],
            &[[0.0, 0.0]],
            &[[1.0, 3.0], [2.0, 3.0]],
            &[[1.0, f64::NAN], [2.0, 1.0], [f64::INFINITY, 2.0]],
            &[[f64::MIN, 1e-320], [f64::MAX, 0.0], [0.0, 1e-320]],
        ];
        for points in cases {
            let plain = chart([Series::new(Style::Line, Ink::GREY, points.iter().copied())]);
            for chart in [plain.clone(), plain.with_equal_axes()] {
                let svg = chart.svg().into_string();
                assert!(!svg.contains("NaN") && !svg.contains("inf"), "{points:?}");
                assert_eq!(svg.contains("No data"), points.is_empty());
            }
        }
    }

    #[test]
    fn a_lone_point_of_a_line_gets_a_marker() {
        let svg = chart([Series::new(Style::Line, Ink::nth(0), [[1.0, 1.0]])]).svg().into_string();
        assert!(svg.contains("fill=\"#0072b2\""));
    }

    #[test]
    fn a_long_legend_keeps_its_first_and_last_entries() {
        let series = (0..50).map(|n| {
            Series::new(Style::Line, Ink::among(n, 50), [[0.0, 1.0]]).named(format!("s{n}"))
        });
        let svg = chart(series).svg().into_string();
        assert_eq!(svg.matches(">s").count(), LEGEND_ENTRIES);
        assert!(svg.contains(">s0<") && svg.contains(">s49<"));
    }
}
