//! Checks of a finished design, one named defect a file.
//!
//! A check is a number against a limit. A warning names the key that helps most. What cannot be
//! built at all is refused earlier, as an error.

mod advice;
mod balance;
mod bed;
mod cavitation;
mod clearance;
mod deflection;
mod generator;
mod member;
mod scope;
mod solidity;
mod stall_margin;
mod strength;
mod thin_walls;
mod volume;
mod watertight;

pub(crate) use advice::{advice, weak_model};
pub(crate) use balance::balance;
pub(crate) use bed::{bed, bed_without_mesh};
pub(crate) use cavitation::cavitation;
pub(crate) use clearance::clearance;
pub(crate) use deflection::deflection;
pub(crate) use generator::generator;
pub(crate) use scope::not_checked;
pub(crate) use solidity::solidity;
pub(crate) use stall_margin::stall_margin;
pub(crate) use strength::{fatigue, hub, shaft, strength};
pub(crate) use thin_walls::thin_walls;
pub(crate) use volume::volume;
pub(crate) use watertight::{watertight, watertight_entry};

use crate::{Code, Diagnostic};
use serde::Serialize;

/// The verdict on one named defect.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Check {
    /// Also the code of its warning.
    pub name: Code,
    /// Whether it passes.
    pub status: Status,
    /// What was measured and, in a warning, the remedy.
    pub message: String,
    /// What was measured. It is `None` for a check of yes or no, and so are the next three.
    pub value: Option<f64>,
    /// What is allowed, with any safety factor.
    pub limit: Option<f64>,
    /// Of the value and the limit. It is empty for a ratio.
    pub unit: Option<&'static str>,
    /// The demand over what is allowed. The check warns exactly when it is over 1.
    pub usage: Option<f64>,
    #[serde(skip)]
    pub(crate) warning: Option<Diagnostic>,
}

/// How a [`Check`] came out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Status {
    /// The defect is not there.
    Pass,
    /// The part can be made, but should not be as it is.
    Warn,
}

/// What ends the remedy of a warning that the search could cure.
const SEARCH: &str = ". Or let the search (optimize) make it pass";

/// The warning of a design that the search has left.
pub(crate) fn without_search(mut warning: Diagnostic) -> Diagnostic {
    warning.remedy = warning.remedy.replace(SEARCH, "");
    warning
}

/// A value against its limit.
#[derive(Clone, Copy, Debug)]
struct Measure {
    value: f64,
    limit: f64,
    unit: &'static str,
    usage: f64,
}

impl Measure {
    /// A value that must not pass its limit.
    fn at_most(value: f64, limit: f64, unit: &'static str) -> Self {
        Self { value, limit, unit, usage: usage(value, limit) }
    }

    /// A value that must reach its limit.
    fn at_least(value: f64, limit: f64, unit: &'static str) -> Self {
        Self { value, limit, unit, usage: usage(limit, value) }
    }

    fn fails(&self) -> bool {
        self.usage > 1.0
    }

    fn worse(self, other: Self) -> Self {
        if other.usage > self.usage { other } else { self }
    }
}

/// It stays finite where nothing is allowed.
fn usage(demand: f64, allowed: f64) -> f64 {
    const GREATEST: f64 = 1e9;
    if allowed > 0.0 { (demand / allowed).clamp(0.0, GREATEST) } else { GREATEST }
}

impl Check {
    fn pass(name: Code, message: impl Into<String>) -> Self {
        let (value, limit, unit, usage) = Default::default();
        Self {
            name,
            status: Status::Pass,
            message: message.into(),
            value,
            limit,
            unit,
            usage,
            warning: None,
        }
    }

    /// `key` is the first one to change.
    fn warn(name: Code, key: &str, found: impl AsRef<str>, remedy: impl AsRef<str>) -> Self {
        use Code::*;
        let is_curable =
            matches!(name, Strength | Deflection | Hub | Fatigue | ThinWalls | StallMargin);
        let remedy = format!("{}{}", remedy.as_ref(), if is_curable { SEARCH } else { "" });
        let warning = Diagnostic::new(name, found, remedy).key(key).of_check();
        Self {
            status: Status::Warn,
            warning: Some(warning.clone()),
            ..Self::pass(name, warning.to_string())
        }
    }

    /// It warns, with the key and the remedy, if the measure fails.
    fn of(name: Code, measure: Measure, found: String, (key, remedy): (&str, &str)) -> Self {
        let check = if measure.fails() {
            Self::warn(name, key, found, remedy)
        } else {
            Self::pass(name, found)
        };
        check.measured(measure)
    }

    fn measured(self, Measure { value, limit, unit, usage }: Measure) -> Self {
        Self {
            value: Some(value),
            limit: Some(limit),
            unit: Some(unit),
            usage: Some(usage),
            ..self
        }
    }
}
