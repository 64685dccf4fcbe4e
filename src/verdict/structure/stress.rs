//! A stress in one member of the runner, beside what that member takes.

use serde::Serialize;

use super::material::{Fatigue, Materials};

/// In MPa: the yield of mild steel. Hard aluminium, carbon rod and common bolts take more.
pub(super) const MILD_STEEL: f64 = 235.0;
/// In MPa: an assumed and cautious shear strength of epoxy on a printed plastic.
pub(super) const GLUE: f64 = 5.0;

/// What can give way.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Member {
    /// The blade, or its core.
    Blade,
    /// The peg or the shank of a split blade.
    Peg,
    /// The laminate over the blade.
    Skin,
    /// A rod bends.
    Rod,
    /// A rod crushes its hole, or tears out through the blade's surface.
    Hole,
    /// A rod is pulled out.
    Glue,
    /// The screws' points sink into the shank before they grip it hard enough to hold the pitch.
    Clamp,
    /// The screws crush the flank of the shank's groove.
    Groove,
    /// A peg or a shank crushes its socket.
    Socket,
    /// A pin shears.
    Pin,
    /// A pin crushes its hole in the peg.
    PinHole,
    /// The skin comes off the hub.
    Bond,
    /// The hub bends and twists under the blades' moments.
    Wall,
    /// The shaft's key, flat or hexagon crushes the bore.
    Bore,
    /// A bolt crushes its hole.
    BoltHole,
    /// A washer sinks into the hub.
    Washer,
    /// A bolt shears.
    Bolt,
    /// The shaft twists.
    Shaft,
}

/// The greatest stress in one member.
#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Stress {
    /// Where it acts.
    pub member: Member,
    /// From the axis.
    pub radius_mm: f64,
    /// By von Mises, or the pressure on a face.
    pub stress_mpa: f64,
    /// What the member takes, without a safety factor.
    pub strength_mpa: f64,
}

impl Member {
    /// This member at a radius, with its stress and its strength in MPa.
    pub(super) fn at(self, radius_mm: f64, stress_mpa: f64, strength_mpa: f64) -> Stress {
        Stress { member: self, radius_mm, stress_mpa, strength_mpa }
    }

    /// Whether it belongs to the hub, and not to a blade.
    pub(crate) fn is_of_hub(self) -> bool {
        use Member::*;
        matches!(self, Socket | Pin | PinHole | Bond | Wall | Bore | BoltHole | Washer | Bolt)
    }

    pub(crate) fn fatigue(self, materials: &Materials) -> Fatigue {
        match self {
            Self::Rod | Self::Pin | Self::Bolt => Fatigue::STEEL,
            Self::Glue | Self::Bond => Fatigue::PLASTIC,
            Self::Skin => materials.skin.unwrap_or(materials.core).fatigue,
            _ => materials.core.fatigue,
        }
    }
}

impl Stress {
    /// The share of the strength that is used.
    pub(crate) fn usage(&self) -> f64 {
        self.stress_mpa / self.strength_mpa
    }

    /// The one that is nearest to giving way, or the first of equals.
    pub(crate) fn worst(all: impl IntoIterator<Item = Self>) -> Option<Self> {
        all.into_iter().reduce(|worst, one| if one.usage() > worst.usage() { one } else { worst })
    }
}

/// A normal stress and a shear stress together, by von Mises.
pub(super) fn von_mises(normal: f64, shear: f64) -> f64 {
    normal.hypot(3.0_f64.sqrt() * shear)
}
