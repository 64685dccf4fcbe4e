//! Loads, materials and checks: whether the runner holds, as numbers against limits.
//!
//! ```
//! let project = hydroloft::Project::open("examples/hk10.toml")?;
//! for check in &project.build()?.report().checks {
//!     let warns = check.status == hydroloft::project::Status::Warn;
//!     assert!(check.usage.is_none_or(|usage| (usage > 1.0) == warns));
//! }
//! # Ok::<(), hydroloft::Error>(())
//! ```

pub(crate) mod check;
pub(crate) mod purchases;
pub(crate) mod structure;
