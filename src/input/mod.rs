//! The design file, and every reader of a file that a user brings.
//!
//! A reader gives plain data in SI units, or an error that names the file, the line and the cause.
//!
//! ```
//! let error = hydroloft::Spec::parse("flow.sped = 1.5", "river.toml").unwrap_err();
//! assert!(error.remedy().contains("speed"));
//! ```

pub(crate) mod aerodyn;
pub(crate) mod blade;
pub(crate) mod coordinates;
pub(crate) mod import;
pub(crate) mod polar;
pub(crate) mod readings;
pub(crate) mod site;
pub(crate) mod spec;
pub(crate) mod text;
