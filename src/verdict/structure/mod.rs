//! The model as a physical part: its mass, its test conditions, and the stress in its members.
//!
//! All is at model size, in the materials as they are made. Stress comes from beam theory and from
//! textbook rules under steady loads. It leaves out notches, creep and impact.

mod aerofoil;
mod beam;
mod bending;
mod conditions;
mod cross_section;
mod envelope;
mod fatigue;
mod hub;
mod joints;
mod layers;
mod load_cases;
mod mass;
mod material;
mod stress;

pub use bending::Bending;
pub(crate) use bending::{Blade, STRETCHES};
pub use conditions::TestConditions;
pub use envelope::Envelope;
pub(crate) use fatigue::Wear;
pub use load_cases::{LoadCase, Loads};
pub use mass::Mass;
pub(crate) use mass::solid_duct_mass_g;
pub use material::{Materials, Properties};
pub use stress::{Member, Stress};
