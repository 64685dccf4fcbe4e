//! The duct's profile, beside the blade's sections.

use super::{GAP, LABEL_WIDTH, LINE_PITCH, Sheet, Xy, plain};
use crate::base::numeric::extent;
use crate::geometry::solid::duct_outline_mm;
use crate::{Model, Rotor};

/// Draws the profile, if there is a duct, to the right of a sheet of `size`. Returns the new size.
/// The rotor's axis is drawn too, so that the profile can be turned about it.
pub(super) fn add(sheet: &mut Sheet, rotor: &Rotor, model: &Model, size: Xy, text: f64) -> Xy {
    let Some((duct, outline)) = rotor.duct().zip(duct_outline_mm(rotor, model)) else {
        return size;
    };
    let outline: Vec<Xy> = outline.into_iter().map(|[z, r]| Xy::new(r, z)).collect();
    let [throat, outermost] = extent(outline.iter().map(|point| point.x));
    let [front, rear] = extent(outline.iter().map(|point| point.y));
    let mm = |metres: f64| metres * model.mm_per_metre();
    let label = [
        format!("duct  {}", plain(duct.section_name(), 16)),
        format!("chord {:.2} mm", mm(duct.length())),
        format!("angle {:.2} deg", duct.angle().degrees()),
        format!("throat radius {throat:.2} mm"),
        format!("tip gap {:.2} mm", mm(duct.gap())),
    ];
    let label_height = (label.len() + 1) as f64 * LINE_PITCH * text;
    let centre = Xy::new(size.x + GAP * text, label_height - front);
    sheet.lines(Xy::new(centre.x, LINE_PITCH * text), &label);
    sheet.duct(&outline, centre, mm(rotor.tip_radius()));
    let width = outermost.max(LABEL_WIDTH * text) + GAP * text;
    Xy::new(centre.x + width, size.y.max(centre.y + rear + GAP * text))
}
