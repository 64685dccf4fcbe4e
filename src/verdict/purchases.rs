//! What to buy to put a runner together.

use serde::Serialize;

use crate::base::units::{at_least, rounded};
use crate::geometry::solid::Split;
use crate::input::spec::{Cloth, Skin};
use crate::{Model, Runner};

/// Lengths in which set screws are sold, in millimetres.
const SCREWS: [f64; 16] =
    [2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 8.0, 10.0, 12.0, 16.0, 20.0, 25.0, 30.0, 40.0, 50.0, 60.0];
/// What a flange, two washers and a nut add to a bolt's length, in its diameters.
const GRIP: f64 = 3.0;
/// The cloth's weight in g/m², the fibre's share of a laminate's volume, and epoxy's g/cm³.
const CLOTH: f64 = 200.0;
const FIBRE: f64 = 0.4;
const EPOXY: f64 = 1.15;
/// What is bought over what stays on the runner.
const WASTE: f64 = 1.5;

/// So many of one thing to buy.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Purchase {
    /// For the whole runner.
    pub count: usize,
    /// What to ask for.
    pub item: String,
    /// Where it goes.
    pub purpose: String,
}

fn buy(count: usize, item: String, purpose: impl Into<String>) -> Purchase {
    Purchase { count, item, purpose: purpose.into() }
}

pub(crate) fn purchases(model: &Model, runner: &Runner) -> Vec<Purchase> {
    let hub = runner.hub();
    let key = hub.bore.as_ref().and_then(|bore| bore.keyway).map(|[width, _]| {
        let item = format!(
            "parallel key to DIN 6885, {width} mm wide and {} mm long",
            hub.length().floor().max(1.0)
        );
        buy(1, item, "it lies in the keyway over the hub's whole length")
    });
    let bolts = hub.bolts.map(|bolts| {
        let length = 5.0 * ((hub.end_z(1) - hub.end_z(0) + GRIP * bolts.diameter) / 5.0).ceil();
        let item = format!(
            "bolt or threaded rod, M{} × {length}, with a lock nut and two washers",
            rounded(bolts.diameter, 3)
        );
        buy(
            bolts.count,
            item,
            format!(
                "through the hub and a metal flange, on a circle of {} mm",
                rounded(2.0 * bolts.radius, 4)
            ),
        )
    });
    let joints = runner.split().into_iter().flat_map(of_joints);
    let skin = model.skin.into_iter().flat_map(|skin| of_skin(skin, runner));
    joints.chain(key).chain(bolts).chain(skin).collect()
}

fn of_joints(split: &Split) -> Vec<Purchase> {
    let blades = split.parts[1].count;
    let rod = |diameter: f64, length: f64| {
        format!("rod, {} mm thick and {} mm long", rounded(diameter, 3), rounded(length, 3))
    };
    let pins = split.pin_mm().map(|(diameter, length)| {
        buy(
            blades,
            format!("metal {}", rod(diameter, length)),
            "a pin through the hub and each peg",
        )
    });
    let screws = split.set_screw_mm().map(|(size, longest)| {
        let length = SCREWS.into_iter().rfind(|&length| length <= longest).unwrap_or(SCREWS[0]);
        buy(
            2 * blades,
            format!("set screw with a flat point, M{size} × {length}"),
            "one from each end of the hub clamps a blade",
        )
    });
    let rods = (1..).zip(&split.splices).map(|(piece, splice): (usize, _)| {
        let purpose =
            format!("two are glued with epoxy into blade_{piece} and blade_{}", piece + 1);
        buy(
            2 * blades,
            format!("metal or carbon {}", rod(splice.diameter, 2.0 * splice.depth)),
            purpose,
        )
    });
    pins.into_iter().chain(screws).chain(rods).collect()
}

fn of_skin(skin: Skin, runner: &Runner) -> [Purchase; 2] {
    let [finished, printed] = runner.integrals();
    let cm3 = WASTE * (finished.volume - printed.volume) / 1e3;
    let density = match skin.cloth {
        Cloth::Glass => 2.55,
        Cloth::Carbon => 1.8,
    };
    let layers = (skin.thickness.0 * 1e3 * FIBRE * density / CLOTH).round().max(1.0);
    let (area, resin) =
        (at_least(cm3 * FIBRE * density / CLOTH, 2), at_least(cm3 * (1.0 - FIBRE) * EPOXY, 2));
    [
        buy(
            1,
            format!("{area} m² of {} cloth, {CLOTH} g/m²", skin.cloth),
            format!(
                "{layers} layers, with threads along the span, over the blades and onto the hub"
            ),
        ),
        buy(
            1,
            format!("{resin} g of laminating epoxy resin"),
            "it wets the cloth, and fills the trailing edges",
        ),
    ]
}
