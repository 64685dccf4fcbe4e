//! What stands round the views: the border, the blade's table, the lists and the title block.

use super::marks::millimetres;
use super::{MARGIN, NOTES, OUTLINE, SHEET, Subject, TEXT, ratio};
use crate::base::numeric::evenly;
use crate::base::units::rounded;
use crate::output::export::sketch::{Align, LINE_PITCH, Sketch, Stroke, Text, Xy};

/// The left edge of the tables, and the height down to which they may reach.
const LEFT: f64 = 296.0;
const LOWEST: f64 = 116.0;
const RIGHT: f64 = SHEET[0] - MARGIN;
const ROWS: usize = 9;

/// In millimetres on paper. `scale` is that of the runner's views.
pub(super) fn sheet(subject: &Subject, scale: f64) -> Sketch {
    let mut sketch = Sketch::at_scale(1.0);
    sketch.add(&OUTLINE, frame([MARGIN, MARGIN], [RIGHT, SHEET[1] - MARGIN]));
    let below = blade_table(&mut sketch, subject);
    let lines = lists(subject);
    // Long lists take smaller letters.
    let fits = |height: &f64| {
        wrapped(&lines, *height).len() as f64 * LINE_PITCH * height <= below - LOWEST
    };
    let height = evenly(TEXT, 1.0, 16).find(fits).unwrap_or(1.0);
    for (row, line) in (1..).zip(wrapped(&lines, height)) {
        let at = Xy::new(LEFT, below - f64::from(row) * LINE_PITCH * height);
        sketch.extend(
            &NOTES,
            (!line.is_empty()).then(|| Stroke::Text(Text::new(line, at, height, Align::Left))),
        );
    }
    title_block(&mut sketch, subject, scale);
    sketch
}

fn frame([left, bottom]: [f64; 2], [right, top]: [f64; 2]) -> Stroke {
    Stroke::Closed(
        [[left, bottom], [right, bottom], [right, top], [left, top]].map(Xy::from).into(),
    )
}

/// Returns the height at which it ends.
fn blade_table(sketch: &mut Sketch, Subject { spec, rotor, runner, .. }: &Subject) -> f64 {
    const PITCH: f64 = 4.6;
    let (blade, per_metre) = (runner.blade(), spec.model.mm_per_metre());
    let row = |r: f64| {
        let [r_mm, chord, thickness] =
            [r, blade.chord_mm(r), blade.thickness_mm(r)].map(|mm| format!("{mm:.2}"));
        let twist = format!("{:.2}°", rotor.twist(r / per_metre).degrees());
        [r_mm, chord, thickness, twist, rotor.section_name(r / per_metre).into()]
    };
    let headings = ["Radius", "Chord", "Thickness", "Twist", "Section"].map(String::from);
    let rows = [headings]
        .into_iter()
        .chain(evenly(blade.hub_radius_mm(), blade.tip_radius_mm(), ROWS).map(row));
    let (mut top, width) = (SHEET[1] - MARGIN, (RIGHT - LEFT) / 5.0);
    for cells in rows {
        top -= PITCH;
        sketch.add(&NOTES, Stroke::line(Xy::new(LEFT, top), Xy::new(RIGHT, top)));
        for (column, cell) in (1..).zip(cells) {
            let at = Xy::new(LEFT + f64::from(column) * width - 1.5, top + 1.1);
            sketch.note(Text::fitted(&cell, TEXT, width - 2.0), at, Align::Right);
        }
    }
    sketch.add(&NOTES, Stroke::line(Xy::new(LEFT, top), Xy::new(LEFT, SHEET[1] - MARGIN)));
    top - 2.0
}

fn lists(Subject { spec, runner, parts, purchases, .. }: &Subject) -> Vec<String> {
    let model = &spec.model;
    let mut lines = vec!["TO MAKE".to_string()];
    lines.extend(parts.iter().map(|part| {
        format!(
            "{} × {}, {}",
            part.count,
            part.name,
            part.size.map(|side| rounded(side, 3)).join(" × ")
        )
    }));
    lines.extend(
        ["", "TO BUY"].iter().filter(|_| !purchases.is_empty()).map(|line| line.to_string()),
    );
    lines.extend(purchases.iter().map(|one| format!("{} × {}", one.count, one.item)));
    let cuts: Vec<_> = runner
        .split()
        .iter()
        .flat_map(|split| &split.splices)
        .map(|splice| millimetres(splice.radius))
        .collect();
    let edge = runner.blade().trailing_edge_mm(runner.blade().tip_radius_mm());
    let notes = [
        Some("".into()),
        Some("NOTES".into()),
        Some("Lengths are in mm. The blades' shape is that of runner.step.".into()),
        Some("Sections lie on cylinders. Twist counts from the rotor's plane.".into()),
        Some(format!("The trailing edge is {} thick at the tip.", millimetres(edge))),
        model.fillet.map(|fillet| format!("The root's fillet is R{}.", millimetres(fillet.0))),
        model.bore.map(|bore| {
            format!(
                "The bore is for a shaft of {}, with a gap of {} on each side.",
                millimetres(bore.diameter.0),
                millimetres(bore.clearance.0)
            )
        }),
        model.skin.map(|skin| {
            format!(
                "Sizes include a skin of {}, {} thick.",
                skin.cloth,
                millimetres(skin.thickness.0)
            )
        }),
        (model.infill < 1.0).then(|| {
            format!(
                "Print with {}% infill, and walls of {}.",
                rounded(100.0 * model.infill, 3),
                millimetres(model.walls.0)
            )
        }),
        runner.split().map(|_| "Sockets are as in hub.step. Cut A-A leaves them out.".into()),
        (!cuts.is_empty()).then(|| format!("Each blade is cut at r = {}.", cuts.join(", "))),
    ];
    lines.into_iter().chain(notes.into_iter().flatten()).collect()
}

/// Each line, broken between words to the width of the tables.
fn wrapped(lines: &[String], height: f64) -> Vec<String> {
    let mut broken: Vec<String> = Vec::new();
    for line in lines {
        broken.push(String::new());
        for word in line.split(' ') {
            match broken.last_mut() {
                Some(last) if last.is_empty() => *last += word,
                Some(last)
                    if Text::width_of(&format!("{last} {word}"), height) < RIGHT - LEFT - 2.0 =>
                {
                    *last += &format!(" {word}")
                }
                _ => broken.push(word.into()),
            }
        }
    }
    broken
}

fn title_block(sketch: &mut Sketch, subject: &Subject, scale: f64) {
    const WIDTH: f64 = 180.0;
    const ROW: f64 = 11.0;
    let (model, left) = (&subject.spec.model, RIGHT - WIDTH);
    let material = model
        .skin
        .iter()
        .fold(model.material.to_string(), |core, skin| format!("{core} under {}", skin.cloth));
    let size = if model.scale == 1.0 {
        "full size".into()
    } else {
        format!("a model at {}", ratio(model.scale))
    };
    let rows = [
        vec![
            ("Scale of the sheet", format!("{} on A3", ratio(scale))),
            ("Made by", format!("hydroloft {}", env!("CARGO_PKG_VERSION"))),
            ("Warnings in report.json", subject.warnings.to_string()),
            ("First angle", String::new()),
        ],
        vec![
            ("Material", material),
            ("Mass", format!("{} g", rounded(subject.mass_g, 3))),
            ("Blades", format!("{}, {}", subject.rotor.blades(), subject.rotor.rotation())),
            ("The part is", size),
        ],
        vec![("Runner", subject.spec.name().into())],
    ];
    for (row, cells) in rows.iter().enumerate() {
        let (bottom, width) = (MARGIN + ROW * row as f64, WIDTH / cells.len() as f64);
        let height = if cells.len() == 1 { 1.6 * TEXT } else { TEXT };
        for (column, (label, value)) in cells.iter().enumerate() {
            let x = left + width * column as f64;
            let text = |value: &str, up: f64, height: f64| {
                Stroke::Text(Text::new(
                    Text::fitted(value, height, width - 3.0),
                    Xy::new(x + 1.5, bottom + up),
                    height,
                    Align::Left,
                ))
            };
            sketch.extend(
                &NOTES,
                [frame([x, bottom], [x + width, bottom + ROW]), text(label, 8.0, 1.8)],
            );
            sketch.extend(&NOTES, (!value.is_empty()).then(|| text(value, 2.0, height)));
        }
    }
    // The sign of ISO 5456-2: a cone from the side, and then from its small end.
    let centre = Xy::new(RIGHT - 8.0, MARGIN + ROW / 2.0);
    let cone = [[-14.0, -1.7], [-7.0, -3.4], [-7.0, 3.4], [-14.0, 1.7]]
        .map(|corner| centre + Xy::from(corner));
    sketch.extend(
        &OUTLINE,
        [1.7, 3.4]
            .map(|radius| Stroke::Circle { centre, radius })
            .into_iter()
            .chain([Stroke::Closed(cone.into())]),
    );
    sketch.add(&OUTLINE, frame([left, MARGIN], [RIGHT, MARGIN + 3.0 * ROW]));
}
