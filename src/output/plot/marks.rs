//! Lines, markers and bars, on the plot and as samples in the legend.

use std::fmt::Write;

use maud::{Markup, html};

use super::chart::{Ink, Series, Style, drawable};
use super::frame::Frame;
use super::label::snapped;

/// Circle, square, triangle and diamond, drawn from their middles: series differ in grey print too.
const SHAPES: [&str; 4] = [
    "m-3.2 0a3.2 3.2 0 1 0 6.4 0a3.2 3.2 0 1 0 -6.4 0z",
    "m-2.8 -2.8h5.6v5.6h-5.6z",
    "m0 -3.8l3.5 6.2h-7z",
    "m0 -3.9l3.9 3.9l-3.9 3.9l-3.9 -3.9z",
];

pub(super) const SAMPLE_WIDTH: f64 = 20.0;

pub(super) fn series(series: &Series, frame: &Frame) -> Markup {
    let place = |run: &[[f64; 2]]| -> Vec<[f64; 2]> {
        let mut placed: Vec<_> = run.iter().map(|point| frame.place(*point)).collect();
        placed.dedup_by(|a, b| (a[0] - b[0]).hypot(a[1] - b[1]) < 0.2);
        placed
    };
    let runs: Vec<_> = series.points.split(|point| !drawable(point)).map(place).collect();
    let mut whiskers = String::new();
    for [[x, low], [_, high]] in series
        .error_bars()
        .filter(|ends| ends.iter().all(drawable))
        .map(|ends| ends.map(|end| frame.place(end)))
    {
        let _ = write!(whiskers, "M{x} {low}m-3 0h6m-3 0V{high}m-3 0h6");
    }
    html! {
        @if !whiskers.is_empty() { path d=(whiskers) stroke=(series.ink.colour()) fill="none" {} }
        @if series.style == Style::Bars {
            (bars(series.ink, &runs.concat(), frame.place([0.0, 0.0])[0]))
        } @else {
            (line(series, &runs))
            @let marked = runs.iter().filter(|run| is_marked(series) || run.len() == 1);
            (markers(series, marked.flatten()))
        }
    }
}

/// The series' look, starting at `x` on the level `y`.
pub(super) fn sample(series: &Series, [x, y]: [f64; 2]) -> Markup {
    let middle = [[x + 0.5 * SAMPLE_WIDTH, y].map(snapped)];
    html! {
        (line(series, &[vec![[x, y].map(snapped), [x + SAMPLE_WIDTH, y].map(snapped)]]))
        @if is_marked(series) || series.points.len() == 1 { (markers(series, middle.iter())) }
    }
}

fn is_marked(series: &Series) -> bool {
    matches!(series.style, Style::Markers | Style::Rings | Style::MarkedLine)
}

fn line(series: &Series, runs: &[Vec<[f64; 2]>]) -> Markup {
    if matches!(series.style, Style::Markers | Style::Rings) {
        return html! {};
    }
    let closed = matches!(series.style, Style::Outline | Style::Band);
    let mut path = String::new();
    for run in runs.iter().filter(|run| run.len() > 1) {
        for (index, [x, y]) in run.iter().enumerate() {
            let _ = write!(path, "{}{x} {y}", if index == 0 { 'M' } else { ' ' });
        }
        path.extend(closed.then_some('Z'));
    }
    let colour = series.ink.colour();
    if series.style == Style::Band {
        // The legend's sample and a lone point's range have no area, so a broad line shows them.
        let width = if runs.iter().all(|run| run.len() <= 2) { 9 } else { 0 };
        return html! {
            path d=(path) fill=(colour) stroke=(colour) stroke-width=(width) opacity="0.2" {}
        };
    }
    let dashed = series.style == Style::Dashed;
    html! {
        path d=(path) stroke=(colour) stroke-width=(if closed || dashed { 1.5 } else { 2.0 })
            stroke-linejoin="round" stroke-dasharray=[dashed.then_some("5 3")]
            fill=(if closed { &colour } else { "none" }) fill-opacity=[closed.then_some(0.1)] {}
    }
}

fn markers<'a>(series: &Series, places: impl Iterator<Item = &'a [f64; 2]>) -> Markup {
    let shape = SHAPES[series.ink.shape % SHAPES.len()];
    let path: String = places.map(|[x, y]| format!("M{x} {y}{shape}")).collect();
    let colour = series.ink.colour();
    let fill = if series.style == Style::Rings { "#fff" } else { &colour };
    html! {
        @if !path.is_empty() { path d=(path) fill=(fill) stroke=(colour) stroke-width="1.2" {} }
    }
}

fn bars(ink: Ink, ends: &[[f64; 2]], zero: f64) -> Markup {
    let path: String = ends.iter().map(|[x, y]| format!("M{zero} {y}H{x}")).collect();
    html! { path d=(path) stroke=(ink.colour()) stroke-width="16" {} }
}
