//! The duct's profile, beside the blade's sections.

use super::{AXIS, GAP, ROTOR_PLANE, add_lines, start_of};
use crate::base::numeric::extent;
use crate::geometry::solid::duct_outline_mm;
use crate::output::export::sketch::{LINE_PITCH, Layer, Pen, Sketch, Stroke, Xy};
use crate::{Model, Rotor};

const DUCT: Layer = Layer::new("DUCT", Pen::Thick, 7);

/// Draws the profile, if there is a duct, to the right of `left`. The rotor's axis is drawn too, so
/// that the profile can be turned about it.
pub(super) fn add(sheet: &mut Sketch, rotor: &Rotor, model: &Model, left: f64, text: f64) {
    let Some((duct, outline)) = rotor.duct().zip(duct_outline_mm(rotor, model)) else { return };
    let outline: Vec<Xy> = outline.into_iter().map(|[z, r]| Xy::new(r, z)).collect();
    let [throat, _] = extent(outline.iter().map(|point| point.x));
    let [front, rear] = extent(outline.iter().map(|point| point.y));
    let mm = |metres: f64| metres * model.mm_per_metre();
    let label = [
        format!("duct  {}", start_of(duct.section_name(), 16)),
        format!("chord {:.2} mm", mm(duct.length())),
        format!("angle {:.2} deg", duct.angle().degrees()),
        format!("throat radius {throat:.2} mm"),
        format!("tip gap {:.2} mm", mm(duct.gap())),
    ];
    let label_height = (label.len() + 1) as f64 * LINE_PITCH * text;
    let centre = Xy::new(left + GAP * text, label_height - front);
    add_lines(sheet, Xy::new(centre.x, LINE_PITCH * text), &label, text);
    sheet.add(&DUCT, Stroke::Closed(outline.iter().map(|point| centre + point).collect()));
    sheet.add(&AXIS, Stroke::line(centre + Xy::y() * front, centre + Xy::y() * rear));
    sheet.add(&ROTOR_PLANE, Stroke::line(centre, centre + Xy::x() * mm(rotor.tip_radius())));
}
