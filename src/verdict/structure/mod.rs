//! The model as a physical part: its mass, its test conditions, and the stress in its blades.
//!
//! All is at model size, for a solid part of one material. Stress comes from beam theory under
//! steady loads. It leaves out the notch at the root, fatigue, creep and impact.

mod aerofoil;
mod beam;
mod bending;
mod conditions;
mod cross_section;
mod joints;
mod load_cases;
mod mass;
mod material;

pub(crate) use bending::Bending;
pub use conditions::TestConditions;
pub(crate) use joints::Member;
pub use load_cases::LoadCase;
pub(crate) use load_cases::Loads;
pub use mass::Mass;
