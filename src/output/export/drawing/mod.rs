//! A drawing with dimensions, in first-angle projection: as DXF, and as an A3 sheet in SVG.
//!
//! Each view is drawn once, at the part's size. The sheet shows it at a round scale, and the DXF at
//! its true size, so that a CAD program measures it rightly.

mod hub;
mod marks;
mod svg;
mod tables;
mod views;
mod visible;

use super::sketch::{Align, Layer, Pen, Sketch, Stroke, Text, Xy};
use crate::base::numeric::lerp;
use crate::base::units::rounded;
use crate::geometry::mesh::Printed;
use crate::verdict::purchases::Purchase;
use crate::{Mesh, Result, Rotor, Runner, Spec};

/// In millimetres on paper, as are the places below.
const SHEET: [f64; 2] = [420.0, 297.0];
const MARGIN: f64 = 10.0;
const TEXT: f64 = 2.5;

const OUTLINE: Layer = Layer::new("OUTLINE", Pen::Thick, 7);
const HIDDEN: Layer = Layer::new("HIDDEN", Pen::Dashed, 8);
const CENTRE: Layer = Layer::new("CENTRE", Pen::Chain, 1);
const DIMENSIONS: Layer = Layer::new("DIMENSIONS", Pen::Thin, 5);
const HATCH: Layer = Layer::new("HATCH", Pen::Thin, 8);
const NOTES: Layer = Layer::new("NOTES", Pen::Thin, 7);

/// What a drawing shows.
pub(crate) struct Subject<'a> {
    pub(crate) spec: &'a Spec,
    pub(crate) rotor: &'a Rotor,
    pub(crate) runner: &'a Runner,
    pub(crate) mesh: &'a Mesh,
    pub(crate) parts: &'a [Printed],
    pub(crate) purchases: &'a [Purchase],
    pub(crate) mass_g: f64,
    pub(crate) warnings: usize,
}

/// A sketch at the part's size, and the place of its middle on the sheet.
struct View {
    sketch: Sketch,
    title: String,
    middle: Xy,
    /// Its title stands so far below that.
    drop: f64,
}

/// The DXF and the SVG.
pub(crate) fn files(subject: &Subject) -> Result<[Vec<u8>; 2]> {
    let runner = views::runner(subject);
    let (scale, [low, high]) = (1.0 / runner.paper, runner.bounds());
    let (middle, title) = (Xy::new(150.0, 202.0), String::new());

    let mut all = vec![View { sketch: runner, title, middle, drop: 0.0 }];
    let mut place = |sketch, title: String, x: f64, y: f64, drop: f64| {
        all.push(View { sketch, title, middle: Xy::new(x, y), drop })
    };
    place(hub::section(subject), "Hub, cut A-A".into(), 68.0, 66.0, 51.0);
    place(hub::end(subject), "Hub, from upstream".into(), 176.0, 66.0, 51.0);
    let (hub, tip) =
        (subject.runner.blade().hub_radius_mm(), subject.runner.blade().tip_radius_mm());
    let radii = [0.15, 0.55, 0.9].map(|share| lerp(hub, tip, share));
    for ((sketch, r), x) in
        views::sections(subject, radii).into_iter().zip(radii).zip([260.0, 320.0, 380.0])
    {
        place(sketch, format!("At r = {}", rounded(r, 4)), x, 85.0, 34.0);
    }

    let mut sheet = tables::sheet(subject, scale);
    // The DXF's sheet is so large that each view has room on it at its true size.
    let scale = all.iter().map(|view| 1.0 / view.sketch.paper).fold(scale, f64::min);
    let front = middle - (low + high) / 2.0 * scale;
    let mut true_size = Sketch::at_scale(scale);
    true_size.insert(&sheet, 1.0 / scale, -front / scale);
    for View { sketch, title, middle, drop } in all {
        let (own, [low, high]) = (1.0 / sketch.paper, sketch.bounds());
        let (centre, under) = ((low + high) / 2.0, middle - Xy::y() * drop);
        sheet.insert(&sketch, own, middle - centre * own);
        true_size.insert(&sketch, 1.0, (middle - front) / scale - centre);
        if !title.is_empty() {
            let at_scale = format!("{title} ({})", ratio(own));
            sheet.add(&NOTES, Stroke::Text(Text::new(at_scale, under, TEXT, Align::Centre)));
            true_size.add(
                &NOTES,
                Stroke::Text(Text::new(
                    title,
                    (under - front) / scale,
                    TEXT / scale,
                    Align::Centre,
                )),
            );
        }
    }
    Ok([super::dxf::file(&true_size)?, svg::sheet(&sheet, subject.spec.name()).into_bytes()])
}

/// The greatest round scale at which each size fits the room that is given with it.
fn round_scale(sizes_and_rooms: [(f64, f64); 2]) -> f64 {
    let most = sizes_and_rooms.iter().map(|(size, room)| room / size).fold(f64::MAX, f64::min);
    let decade = 10_f64.powf(most.log10().floor());
    let steps = if most < 1.0 { [5.0, 4.0, 2.0, 1.0] } else { [5.0, 5.0, 2.0, 1.0] };
    decade * steps.into_iter().find(|step| step * decade <= most).unwrap_or(1.0)
}

fn ratio(scale: f64) -> String {
    if scale < 1.0 {
        format!("1:{}", rounded(1.0 / scale, 4))
    } else {
        format!("{}:1", rounded(scale, 4))
    }
}
