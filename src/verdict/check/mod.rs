//! Checks of a finished design, one named defect a file.
//!
//! A check passes or warns, and a warning names the keys that would cure it. What cannot be built
//! at all is refused earlier, as an error.

mod advice;
mod bed;
mod cavitation;
mod deflection;
mod solidity;
mod strength;
mod thin_walls;
mod volume;
mod watertight;

pub(crate) use advice::{advice, weak_model};
pub(crate) use bed::bed;
pub(crate) use cavitation::cavitation;
pub(crate) use deflection::deflection;
pub(crate) use solidity::solidity;
pub(crate) use strength::strength;
pub(crate) use thin_walls::thin_walls;
pub(crate) use volume::volume;
pub(crate) use watertight::{watertight, watertight_entry};

use crate::{Code, Diagnostic};
use serde::Serialize;

/// The verdict on one named defect.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Check {
    /// Also the code of its warning.
    pub name: Code,
    /// Whether it passes.
    pub status: Status,
    /// What was measured and, in a warning, the remedy.
    pub message: String,
    #[serde(skip)]
    pub(crate) warning: Option<Diagnostic>,
}

/// How a [`Check`] came out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Status {
    /// The defect is not there.
    Pass,
    /// The part can be made, but should not be as it is.
    Warn,
}

impl Check {
    fn pass(name: Code, message: impl Into<String>) -> Self {
        Self { name, status: Status::Pass, message: message.into(), warning: None }
    }

    /// `key` is the first one to change.
    fn warn(name: Code, key: &str, found: impl AsRef<str>, remedy: impl AsRef<str>) -> Self {
        let warning = Diagnostic::new(name, found, remedy).key(key).of_check();
        Self { name, status: Status::Warn, message: warning.to_string(), warning: Some(warning) }
    }
}
