//! The runner as a solid, its parts and their meshes, in millimetres at the size of the model.
//!
//! A value of one of these types is always a valid solid or a closed mesh.

pub(crate) mod mesh;
pub(crate) mod solid;
