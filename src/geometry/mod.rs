//! The runner as a solid, its parts and their meshes, in millimetres at the size of the model.
//!
//! A value of one of these types is always a valid solid or a closed mesh.
//!
//! ```
//! let project = hydroloft::Project::open("examples/hk10.toml")?;
//! let (solid, mesh) = (project.runner()?, project.mesh()?);
//! assert!((mesh.volume_mm3() / solid.volume_mm3() - 1.0).abs() < 0.01);
//! # Ok::<(), hydroloft::Error>(())
//! ```

pub(crate) mod mesh;
pub(crate) mod solid;
