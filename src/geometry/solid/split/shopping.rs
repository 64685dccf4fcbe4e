//! What to buy to put a split runner together.

use super::Split;
use super::swivel_faces::THREAD;
use crate::base::units::rounded;
use crate::geometry::solid::Purchase;

/// Lengths in which set screws are sold, in millimetres.
const LENGTHS: [f64; 16] =
    [2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 8.0, 10.0, 12.0, 16.0, 20.0, 25.0, 30.0, 40.0, 50.0, 60.0];

impl Split {
    /// For all blades.
    pub(crate) fn purchases(&self) -> Vec<Purchase> {
        let blades = self.parts[1].count;
        let rod = |diameter: f64, length: f64| {
            format!("rod, {} mm thick and {} mm long", rounded(diameter, 3), rounded(length, 3))
        };
        let pins = self.pin_mm().map(|(diameter, length)| Purchase {
            count: blades,
            what: format!("metal {}", rod(diameter, length)),
            purpose: "a pin through the hub and each peg".into(),
        });
        let screws = self.swivel().map(|(swivel, _)| {
            let most = THREAD * swivel.screw + swivel.groove_depth();
            let length = LENGTHS.into_iter().rfind(|&length| length <= most).unwrap_or(LENGTHS[0]);
            Purchase {
                count: 2 * blades,
                what: format!("set screw with a flat point, M{} × {length}", swivel.screw),
                purpose: "one from each end of the hub clamps a blade".into(),
            }
        });
        let rods = self.splices.iter().enumerate().map(|(i, splice)| Purchase {
            count: 2 * blades,
            what: format!("metal or carbon {}", rod(splice.diameter, 2.0 * splice.depth)),
            purpose: format!("two are glued with epoxy into blade_{} and blade_{}", i + 1, i + 2),
        });
        pins.into_iter().chain(screws).chain(rods).collect()
    }
}
