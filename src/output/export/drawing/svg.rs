//! A sketch in millimetres of paper, as an SVG sheet that prints at its size.

use maud::{Markup, html};

use super::SHEET;
use crate::output::export::sketch::{Align, CAPITAL, Pen, Sketch, Stroke, Xy};

pub(super) fn sheet(sketch: &Sketch, name: &str) -> String {
    let [width, height] = SHEET;
    let style =
        |pen: Pen| pen.dashes().iter().map(f64::to_string).reduce(|all, dash| all + " " + &dash);
    let document = html! {
        svg xmlns="http://www.w3.org/2000/svg" width={ (width) "mm" } height={ (height) "mm" }
            viewBox={ "0 0 " (width) " " (height) } font-family="Arial, Helvetica, sans-serif"
            fill="none" stroke="black" stroke-linejoin="round" {
            title { (printable(name)) }
            rect width=(width) height=(height) fill="white" stroke="none" {}
            @for run in sketch.items.chunk_by(|a, b| a.layer == b.layer) {
                @let pen = run[0].layer.pen;
                g stroke-width=(pen.width()) stroke-dasharray=[style(pen)] {
                    @for item in run { (element(&item.stroke)) }
                }
            }
        }
    };
    document.0
}

/// XML has no way to write most control characters.
fn printable(text: &str) -> String {
    text.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), " ")
}

fn place(point: &Xy) -> [String; 2] {
    [point.x, SHEET[1] - point.y].map(|mm| format!("{mm:.2}"))
}

fn element(stroke: &Stroke) -> Markup {
    let points = |points: &[Xy]| {
        let mut places: Vec<_> = points.iter().map(|point| place(point).join(",")).collect();
        places.dedup();
        places.join(" ")
    };
    match stroke {
        Stroke::Open(path) => html! { polyline points=(points(path)) {} },
        Stroke::Closed(path) => html! { polygon points=(points(path)) {} },
        Stroke::Arrowhead(path) => html! { polygon points=(points(path)) fill="black" {} },
        Stroke::Circle { centre, radius } => {
            let ([x, y], radius) = (place(centre), format!("{radius:.2}"));
            html! { circle cx=(x) cy=(y) r=(radius) {} }
        }
        Stroke::Dimension(whole) => html! { @for part in &whole.picture { (element(part)) } },
        Stroke::Text(line) => {
            let anchor = match line.align {
                Align::Left => "start",
                Align::Centre => "middle",
                Align::Right => "end",
            };
            let (angle, size) =
                (-line.along.y.atan2(line.along.x).to_degrees(), line.height / CAPITAL);
            let moved = format!("translate({}) rotate({angle:.0})", place(&line.at).join(" "));
            html! {
                text transform=(moved) font-size=(format!("{size:.2}")) text-anchor=(anchor)
                    fill="black" stroke="none" { (printable(&line.value)) }
            }
        }
    }
}
