//! What the part is made of: `model.material`, its skin, and `[material]` for one's own.

use super::choice::choice;
use super::keys::*;
use super::{Choice, Values};
use crate::{Error, Millimetres, Result};

pub(super) const KEYS: &[Key] = &[
    key(
        "material.density",
        Quantity(Density, 10.0, 25_000.0),
        "",
        "Of a material of your own. By default, that of model.material.",
    ),
    key(
        "material.modulus",
        Quantity(Stress, 1e6, 1e12),
        "",
        "Young's modulus, such as \"6.5 GPa\". By default, that of model.material.",
    ),
    key(
        "material.strength",
        Quantity(Stress, 1e5, 1e10),
        "",
        "The stress at which it fails, such as \"66 MPa\". By default, that of model.material.",
    ),
];

choice! {
    /// What the part is made of.
    Material {
        Pla = "pla",
        Petg = "petg",
        Abs = "abs",
        Nylon = "nylon",
        Resin = "resin",
        Aluminium = "aluminium",
        CastAluminium = "cast-aluminium",
        Steel = "steel",
    }
}

choice! {
    /// The fibre of a skin.
    Cloth { Glass = "glass", Carbon = "carbon" }
}

/// Cloth in epoxy, laid over the blades and onto the hub. It lies inside the finished shape.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Skin {
    pub(crate) cloth: Cloth,
    pub(crate) thickness: Millimetres,
}

/// The properties that replace those of `model.material`, in SI units.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct OwnMaterial {
    pub(crate) density: Option<f64>,
    pub(crate) modulus: Option<f64>,
    pub(crate) strength: Option<f64>,
}

impl Material {
    pub(crate) fn is_metal(self) -> bool {
        matches!(self, Self::Aluminium | Self::CastAluminium | Self::Steel)
    }
}

pub(super) fn own(values: &Values) -> OwnMaterial {
    OwnMaterial {
        density: values.number("material.density"),
        modulus: values.number("material.modulus"),
        strength: values.number("material.strength"),
    }
}

pub(super) fn skin(values: &Values) -> Result<Option<Skin>> {
    let Some(cloth) = values.word::<Cloth>("model.skin") else { return Ok(None) };
    let Some(thickness) = values.number("model.skin_thickness") else {
        let cause = format!("a skin of {} needs a thickness", cloth.name());
        let remedy = "give model.skin_thickness, such as \"1 mm\"";
        return Err(Error::input(cause, remedy).key("model.skin"));
    };
    Ok(Some(Skin { cloth, thickness: Millimetres::from_metres(thickness) }))
}
