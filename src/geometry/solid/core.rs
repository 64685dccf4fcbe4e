//! The blade that is printed under a skin: where it ends, and whether it can be made.

use super::brep::Vector2;
use truck_modeling::InnerSpace;

use super::BladeShape;
use super::inset::Inset;
use super::loft::Sections;
use super::misfit::{Misfit, largest_that_fits};
use super::polygon;
use crate::base::numeric::evenly;
use crate::input::spec::Joint;
use crate::{Model, Result};

/// The core must reach this share of the span, and the skin may take this share of the hub.
const SHORTEST: f64 = 0.25;
const OF_HUB: f64 = 0.25;
/// A core's trailing edge is two lines of the nozzle, but no less than this share of the diameter,
/// and no more than this share of the root's thickness.
const LEAST_EDGE: f64 = 1e-4;
const THICKEST_EDGE: f64 = 0.1;
/// The nose is made longer, by these steps of [`Inset::join`], until no side folds over.
const JOINS: [f64; 4] = [0.45, 0.6, 0.75, 0.85];
const SECTIONS: usize = 41;

/// The blade under the model's skin, if it has one. Its root lies on the hub that is printed.
pub(super) fn under_skin(blade: &BladeShape, model: &Model) -> Result<Option<BladeShape>> {
    let Some(thickness) = model.skin.map(|skin| skin.thickness.0) else { return Ok(None) };
    core(blade, model, thickness).map(Some).ok_or_else(|| {
        let largest = largest_that_fits(thickness, |depth| core(blade, model, depth).is_some());
        Misfit { key: "model.skin_thickness", value: thickness, largest }
            .error("leaves no core that can be printed")
            .hint("or raise blade.thickness")
    })
}

fn core(blade: &BladeShape, model: &Model, depth: f64) -> Option<BladeShape> {
    let (hub, tip) = (blade.hub_radius_mm(), blade.tip_radius_mm());
    let edge = (2.0 * model.nozzle.0)
        .min(THICKEST_EDGE * blade.thickness_mm(hub))
        .max(LEAST_EDGE * 2.0 * tip);
    let inset = Inset { depth, edge, join: JOINS[0] };
    let has_room = |r: f64| inset.over(blade.chord_mm(r)).has_room(&blade.finished_slice(r));
    let step = (tip - depth - hub) / (SECTIONS - 1) as f64;
    let mut end = evenly(hub, tip - depth, SECTIONS).take_while(|&r| has_room(r)).last()?;
    if end < tip - depth {
        end += largest_that_fits(step, |further| has_room(end + further));
    }
    if end - hub < SHORTEST * (tip - hub) || depth > OF_HUB * hub {
        return None;
    }
    // A blade that turns in the hub cannot be joined to it, so that hub gets no skin.
    let root = if model.split && model.joint == Joint::Round { hub } else { hub - depth };
    let is_fair = |core: &BladeShape| {
        evenly(hub, end, SECTIONS).all(|r| {
            let outline = core.polygon(r, 64);
            let steps: Vec<_> = polygon::segments(&outline).map(|[from, to]| to - from).collect();
            let advances =
                |side: &[Vector2]| side.windows(2).all(|pair| pair[0].dot(pair[1]) > 0.0);
            advances(&steps[..64]) && advances(&steps[65..]) && polygon::is_simple(&outline)
        })
    };
    JOINS.into_iter().map(|join| blade.inset(Inset { join, ..inset }, [root, end])).find(is_fair)
}
