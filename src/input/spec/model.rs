//! `[model]`: the exported part, at model size.

use super::Values;
use super::choice::choice;
use super::flow::temperature;
use super::keys::*;
use super::material::{self, Cloth, Material, OwnMaterial, Skin};
use super::{Choice, Flow, Fluid, Spec};
use crate::{Diagnostic, Error, Millimetres, Result};

/// Zero is the same as leaving the key out.
const FEATURE: Kind = Quantity(Length, 0.0, 100.0);

pub(super) const KEYS: &[Key] = &[
    key(
        "model.scale",
        Scale(1e-4, 1000.0),
        "1",
        "Model size over prototype size: 0.1 or \"1:10\".",
    ),
    key(
        "model.tolerance",
        Quantity(Length, 1e-7, 1.0),
        "",
        "Largest gap between mesh and solid. By default, 1/10,000 of the model's diameter, or a \
         quarter of a clearance if that is less.",
    ),
    key("model.trailing_edge", FEATURE, "", "Least thickness of the trailing edge."),
    key("model.fillet", FEATURE, "", "Radius of the root fillet."),
    key("model.bore", FEATURE, "", "Diameter of a through hole; across flats for hex."),
    key("model.bore_shape", Word(BoreShape::NAMES), "'round'", "The bore's cross-section."),
    key(
        "model.clearance",
        FEATURE,
        "0",
        "Printing clearance on each side of the shaft in the bore.",
    ),
    key(
        "model.bolts",
        Count(2, 48),
        "",
        "The number of holes through the hub, for a metal flange. The bolts then carry the torque.",
    ),
    key("model.bolt", Quantity(Length, 5e-4, 1.0), "", "Their nominal diameter: 10 mm for M10."),
    key("model.bolt_circle", LENGTH, "", "The diameter of the circle through their centres."),
    key("model.shaft_diameter", FEATURE, "", "Of a solid shaft on the downstream side."),
    key("model.shaft_length", FEATURE, "", "Of that shaft."),
    key("model.material", Word(Material::NAMES), "'pla'", "For mass and strength."),
    key(
        "model.infill",
        Quantity(Ratio, 0.0, 1.0),
        "1",
        "How densely a print is filled inside its walls, such as \"20%\".",
    ),
    key(
        "model.walls",
        Quantity(Length, 1e-5, 1.0),
        "",
        "The thickness of a print's solid shell. By default, three lines of the nozzle.",
    ),
    key(
        "model.skin",
        Word(Cloth::NAMES),
        "",
        "Cloth in epoxy, laid by hand over the blades and onto the hub. The print shrinks by it.",
    ),
    key("model.skin_thickness", Quantity(Length, 1e-6, 0.5), "", "Of that laminate."),
    key(
        "model.safety_factor",
        Quantity(Ratio, 1.0, 100.0),
        "2",
        "The strength must be so many times the greatest stress.",
    ),
    key(
        "model.life",
        Quantity(Ratio, 1e-4, 1000.0),
        "",
        "How long the part must last, in years. Turns on the fatigue check.",
    ),
    key(
        "model.nozzle",
        Quantity(Length, 1e-6, 0.05),
        "0.0004",
        "The printer's nozzle. Thinner walls are warned of.",
    ),
    key(
        "model.split",
        Flag,
        "false",
        "Also write the hub and one blade as parts that plug together.",
    ),
    key("model.split_clearance", FEATURE, "", "The gap on each side of a split blade's root."),
    key(
        "model.joint",
        Word(Joint::NAMES),
        "'keyed'",
        "How a split blade sits in the hub: at one pitch, or turning by ±15° against a scale.",
    ),
    key(
        "model.bed",
        Box3(1e-3, 1000.0),
        "",
        "The printer's room, [x, y, z]. A split blade that is too long for it is cut into pieces.",
    ),
    key(
        "model.rod",
        FEATURE,
        "",
        "Diameter of the rods that join a blade's pieces. By default, the thickest that fit.",
    ),
    key(
        "model.fluid",
        Word(Fluid::NAMES),
        "",
        "The fluid of the model's tests. By default, the flow's.",
    ),
    key("model.speed", SPEED, "", "The speed of the model's tests. By default, the flow's."),
    key(
        "model.temperature",
        TEMPERATURE,
        "",
        "The temperature of the model's tests. By default, the flow's.",
    ),
    key(
        "model.density",
        DENSITY,
        "",
        "By default the flow's, or that of the model's fluid and temperature.",
    ),
    key(
        "model.viscosity",
        VISCOSITY,
        "",
        "By default the flow's, or that of the model's fluid and temperature.",
    ),
    key(
        "model.channel_area",
        Quantity(Area, 1e-6, 1e6),
        "",
        "The flume's cross-section, for the blockage correction.",
    ),
];

choice! {
    /// The cross-section of the hole for the shaft.
    BoreShape { Round = "round", D = "d", Keyway = "keyway", Hex = "hex" }
}

choice! {
    /// How a split blade sits in the hub.
    Joint { Keyed = "keyed", Round = "round" }
}

/// The part that is exported: its scale, finish, mounting and material, from the `[model]` table.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Model {
    /// Model size over prototype size.
    pub(crate) scale: f64,
    /// See [`Self::tolerance_for`].
    pub(crate) tolerance: Option<Millimetres>,
    pub(crate) trailing_edge: Option<Millimetres>,
    pub(crate) fillet: Option<Millimetres>,
    /// Never together with `shaft`.
    pub(crate) bore: Option<Bore>,
    pub(crate) shaft: Option<Shaft>,
    /// Never together with `shaft`.
    pub(crate) bolts: Option<Bolts>,
    pub(crate) material: Material,
    pub(crate) own: OwnMaterial,
    /// The share of the room inside the walls that is filled. It is 1 for a metal.
    pub(crate) infill: f64,
    pub(crate) walls: Millimetres,
    pub(crate) skin: Option<Skin>,
    pub(crate) safety_factor: f64,
    /// In years.
    pub(crate) life: Option<f64>,
    pub(crate) nozzle: Millimetres,
    pub(crate) split: bool,
    /// The gap on each side of a split blade's root. `None` leaves it to the solid.
    pub(crate) split_clearance: Option<Millimetres>,
    pub(crate) joint: Joint,
    /// The printer's room along x, y and z.
    pub(crate) bed: Option<[Millimetres; 3]>,
    /// The diameter of the rods across a blade's cuts. `None` leaves it to the solid.
    pub(crate) rod: Option<Millimetres>,
    /// The conditions in which the model is tested.
    pub(crate) flow: Flow,
    /// The flume's cross-section, in m².
    pub(crate) channel_area: Option<f64>,
}

/// A through hole on the axis.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Bore {
    /// Of the shaft that it takes; across flats for a hexagon.
    pub(crate) diameter: Millimetres,
    pub(crate) shape: BoreShape,
    /// The gap on each side of that shaft.
    pub(crate) clearance: Millimetres,
}

/// A solid shaft on the downstream side.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Shaft {
    pub(crate) diameter: Millimetres,
    pub(crate) length: Millimetres,
}

/// Holes through the hub, evenly spaced on a circle, for a metal flange.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Bolts {
    pub(crate) count: usize,
    /// Of a bolt. Its hole is wider.
    pub(crate) diameter: Millimetres,
    /// The circle's diameter.
    pub(crate) circle: Millimetres,
}

impl Spec {
    /// Whether the part is the real turbine: at full size, in the river's own fluid. It then meets
    /// the river's flood, whatever the speed of its tests is.
    pub(crate) fn is_in_river(&self) -> bool {
        self.model.scale == 1.0 && self.model.flow.fluid == self.flow.fluid
    }
}

impl Model {
    /// Millimetres of model for one metre of prototype.
    pub(crate) fn mm_per_metre(&self) -> f64 {
        1e3 * self.scale
    }

    /// The largest gap between mesh and solid, for a prototype of this diameter.
    pub(crate) fn tolerance_for(&self, diameter: f64) -> Millimetres {
        self.tolerance.unwrap_or(Millimetres(diameter * self.mm_per_metre() / 1e4))
    }
}

pub(super) fn read(values: &Values, flow: &Flow) -> Result<Model> {
    let length = |values: &Values, key: &str| values.number(key).map(Millimetres::from_metres);
    let feature = |key: &str| length(values, key).filter(|size| size.0 > 0.0);
    let (shape, clearance) =
        (values.need(Values::word, "model.bore_shape")?, values.need(length, "model.clearance")?);
    let bore = feature("model.bore").map(|diameter| Bore { diameter, shape, clearance });
    let shaft = match (feature("model.shaft_diameter"), feature("model.shaft_length")) {
        (Some(diameter), Some(length)) => Some(Shaft { diameter, length }),
        (None, None) => None,
        (diameter, _) => {
            let given =
                if diameter.is_some() { "model.shaft_diameter" } else { "model.shaft_length" };
            let remedy = "give both model.shaft_diameter and model.shaft_length, or neither";
            return Err(Error::input("a shaft needs a diameter and a length", remedy).key(given));
        }
    };
    if bore.is_some() && shaft.is_some() {
        let remedy = "remove model.bore, or model.shaft_diameter and model.shaft_length";
        return Err(Error::input("a runner has a bore or a solid shaft, not both", remedy)
            .key("model.bore"));
    }
    let bolts = bolts(values)?;
    if bolts.is_some() && shaft.is_some() {
        let remedy = "remove the bolts, or model.shaft_diameter and model.shaft_length";
        return Err(Error::input("a runner has bolts or a solid shaft, not both", remedy)
            .key("model.bolts"));
    }
    let material: Material = values.need(Values::word, "model.material")?;
    let nozzle = values.need(length, "model.nozzle")?;
    let infill = values.need(Values::number, "model.infill")?;
    Ok(Model {
        scale: values.need(Values::number, "model.scale")?,
        tolerance: length(values, "model.tolerance"),
        trailing_edge: feature("model.trailing_edge"),
        fillet: feature("model.fillet"),
        bore,
        shaft,
        bolts,
        material,
        own: material::own(values),
        infill: if material.is_metal() { 1.0 } else { infill },
        walls: length(values, "model.walls").unwrap_or(Millimetres(3.0 * nozzle.0)),
        skin: material::skin(values)?,
        safety_factor: values.need(Values::number, "model.safety_factor")?,
        life: values.number("model.life"),
        nozzle,
        split: values.flag("model.split"),
        split_clearance: length(values, "model.split_clearance"),
        joint: values.need(Values::word, "model.joint")?,
        bed: values.lengths("model.bed").map(|bed| bed.map(Millimetres::from_metres)),
        rod: feature("model.rod"),
        flow: test_flow(values, flow)?,
        channel_area: values.number("model.channel_area"),
    })
}

fn bolts(values: &Values) -> Result<Option<Bolts>> {
    let keys = ["model.bolts", "model.bolt", "model.bolt_circle"];
    let Some(given) = keys.into_iter().find(|key| values.gives(key)) else { return Ok(None) };
    let length = |key: &str| values.number(key).map(Millimetres::from_metres);
    if let (Some(count), Some(diameter), Some(circle)) =
        (values.count(keys[0]), length(keys[1]), length(keys[2]))
    {
        return Ok(Some(Bolts { count, diameter, circle }));
    }
    let missing: Vec<&str> = keys.into_iter().filter(|key| !values.gives(key)).collect();
    let remedy = format!("add {}, or remove {given}", missing.join(" and "));
    Err(Error::input("bolts need a count, a diameter and a circle", remedy).key(given))
}

/// The prototype's flow, with the changes that `[model]` gives. If the model has its own fluid or
/// temperature, its density and viscosity follow from those.
fn test_flow(values: &Values, flow: &Flow) -> Result<Flow> {
    let (own_fluid, own_temperature) =
        (values.word("model.fluid"), values.number("model.temperature"));
    let fluid = own_fluid.unwrap_or(flow.fluid);
    let temperature =
        temperature(fluid, own_temperature.unwrap_or(flow.temperature), "model.temperature")?;
    let (density, viscosity) = match (own_fluid, own_temperature) {
        (None, None) => (flow.density, flow.viscosity),
        _ => (fluid.density(temperature), fluid.viscosity(temperature)),
    };
    Ok(Flow {
        speed: values.number("model.speed").unwrap_or(flow.speed),
        fluid,
        temperature,
        density: values.number("model.density").unwrap_or(density),
        viscosity: values.number("model.viscosity").unwrap_or(viscosity),
        depth: None,
        water_depth: None,
        ..*flow
    })
}

pub(super) fn idle(spec: &Spec) -> Vec<Diagnostic> {
    let model = &spec.model;
    spec.values.idle([
        ("model.bore_shape", model.bore.is_none(), "without model.bore"),
        ("model.clearance", model.bore.is_none(), "without model.bore"),
        ("model.infill", model.material.is_metal(), "in a metal, which is solid"),
        ("model.walls", model.infill == 1.0, "without model.infill under 100%"),
        ("model.skin_thickness", model.skin.is_none(), "without model.skin"),
        ("model.split_clearance", !model.split, "without model.split = true"),
        ("model.joint", !model.split, "without model.split = true"),
        (
            "model.rod",
            !model.split || model.bed.is_none(),
            "without model.split = true and model.bed",
        ),
    ])
}
