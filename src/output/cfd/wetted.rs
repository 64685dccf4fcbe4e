//! The runner and its duct as the flow meets them, at the simulated size.

use crate::base::numeric::{evenly, extent};
use crate::geometry::solid::Ring;
use crate::{Error, Millimetres, Model, Result, Rotor, Runner, Spec};

/// The trailing edge unless a key gives one: the least of these shares of the diameter, of the
/// typical chord and of the shortest chord.
const USUAL_EDGE: [f64; 3] = [1e-3, 0.01, 0.25];
/// Where a blade has its typical chord, as a share of the tip's radius.
const TYPICAL_AT: f64 = 0.75;

pub(super) struct Wetted<'a> {
    pub(super) runner: Runner,
    pub(super) duct: Option<Ring<'a>>,
}

impl<'a> Wetted<'a> {
    /// The fillet stays. What serves only the workshop goes, but a model keeps its printed edge.
    pub(super) fn new(spec: &Spec, rotor: &'a Rotor, is_model: bool) -> Result<Self> {
        let scale = if is_model { spec.model.scale } else { 1.0 };
        let simulated = |metres: f64| Millimetres::from_metres(metres * scale).0;
        let printed = spec.model.trailing_edge.filter(|_| is_model).map(|edge| edge.0);
        let asked = spec.cfd.trailing_edge.map(simulated);
        let with_edge = |edge: f64| {
            let resized = |radius: Millimetres| Millimetres(radius.0 * scale / spec.model.scale);
            let model = Model {
                scale,
                fillet: spec.model.fillet.map(resized),
                trailing_edge: (edge > 0.0).then_some(Millimetres(edge)),
                tolerance: None,
                bore: None,
                shaft: None,
                bolts: None,
                skin: None,
                split: false,
                ..spec.model.clone()
            };
            let duct = rotor.duct().map(|duct| match is_model && asked.is_none() {
                true => Ring::printable(duct, &spec.model),
                false => Ring::new(duct, model.mm_per_metre(), edge),
            });
            Ok(Self { runner: Runner::loft(rotor, &model)?, duct })
        };
        let made = match asked.into_iter().chain(printed).reduce(f64::max) {
            Some(edge) => with_edge(edge),
            // Blades that all but touch have no room for a thicker edge.
            None => with_edge(simulated(usual_edge(rotor))).or_else(|_| with_edge(0.0)),
        };
        made.map_err(|error: Error| match error.design_key() {
            Some("model.fillet") if scale != spec.model.scale => {
                error.hint("these lengths are at prototype size: multiply them by model.scale")
            }
            Some("model.trailing_edge") if asked > printed && scale != 1.0 => error
                .key("cfd.trailing_edge")
                .hint("these lengths are at model size: divide them by model.scale"),
            Some("model.trailing_edge") if asked > printed => error.key("cfd.trailing_edge"),
            _ => error,
        })
    }

    /// The thickness of the blade's trailing edge where it is thinnest.
    pub(super) fn trailing_edge(&self) -> Millimetres {
        let blade = self.runner.blade();
        let radii = evenly(blade.hub_radius_mm(), blade.tip_radius_mm(), 33);
        Millimetres(extent(radii.map(|r| blade.trailing_edge_mm(r)))[0])
    }
}

/// At prototype size.
fn typical_chord(rotor: &Rotor) -> f64 {
    rotor.chord((TYPICAL_AT * rotor.tip_radius()).max(rotor.hub_radius()))
}

fn usual_edge(rotor: &Rotor) -> f64 {
    let shortest = extent(rotor.stations().iter().map(|station| station.chord))[0];
    let lengths = [2.0 * rotor.tip_radius(), typical_chord(rotor), shortest];
    extent(lengths.iter().zip(USUAL_EDGE).map(|(length, share)| length * share))[0]
}
