//! Warnings as data: what is doubtful, the key to change, and how.

use crate::base::error::printable;
use serde::{Serialize, Serializer};
use std::collections::HashSet;
use std::fmt;

macro_rules! codes {
    ($($variant:ident = $word:literal: $meaning:literal,)+) => {
        /// What kind of thing a [`Diagnostic`] warns of. It prints as a word that never changes.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
        #[cfg_attr(test, derive(schemars::JsonSchema))]
        #[non_exhaustive]
        pub enum Code {
            $(#[doc = $meaning] #[serde(rename = $word)] $variant),+
        }

        impl Code {
            /// Each word, and its line in the manual.
            pub(crate) const ALL: &[(&str, &str)] = &[$(($word, $meaning)),+];
        }
    };
}

codes! {
    NoStart = "no_start": "The rotor cannot run up from rest to its design speed.",
    NoPower = "no_power": "The rotor gives little or no power in the flows that it meets.",
    WeakModel = "weak_model": "The model's Cp is under half of its prototype's.",
    Stall = "stall": "A result leans on flow near or past stall, where the analysis is least sure.",
    LowLift = "low_lift": "A section cannot give the lift that the design asks of it.",
    Reynolds = "reynolds": "A blade works far from the Reynolds numbers of its polars.",
    LowReynolds = "low_reynolds": "The Reynolds number is so low that most sections work badly.",
    BeyondPolar = "beyond_polar": "A blade works at angles that its polars do not cover.",
    RoughPolar = "rough_polar": "A computed polar is partly or wholly an estimate.",
    NoBalance = "no_balance": "The flow at a blade element has no solution.",
    AboveBetz = "above_betz": "A Cp passes Betz's limit.",
    BladeCount = "blade_count": "The number of blades is unusual for the tip speed ratio.",
    HubSize = "hub_size": "The hub is unusually large or small.",
    NarrowEnd = "narrow_end": "`blade.min_chord` makes an end of the blade narrower, not wider.",
    DuctStall = "duct_stall": "The flow separates widely from the duct at the design point.",
    IdleKey = "idle_key": "A key has no effect beside the others. There is one entry a key.",
    Assumed = "assumed": "A result rests on a value or a meaning that the input does not give.",
    LeftOut = "left_out": "Rows or columns of a file were not used.",
    Implausible = "implausible": "A file's values are unlikely to mean what they were taken for.",
    Faired = "faired": "A blade table was smoothed within its rounding.",
    NotImported = "not_imported": "Another tool's file holds something that a design cannot.",
    NotExported = "not_exported": "A written file or case lacks something that the design has.",
    RecordGaps = "record_gaps": "A site's record has gaps or missing values.",
    ShortRecord = "short_record": "A site's record covers less than a year.",
    BeyondRating = "beyond_rating": "Discharges lie outside the site's rating table.",
    Parked = "parked": "The rotor parks in flows that would pass its rated power.",
    NoSolid = "no_solid": "A compared variant cannot be built, so it has no volume.",
    EarlierFiles = "earlier_files": "The output folder still holds files of an earlier build.",
    Solidity = "solidity": "Check: the blades lie so close that they change one another's lift.",
    Volume = "volume": "Check: the solid, its mesh and its sections differ in volume.",
    Watertight = "watertight": "Check: the mesh is closed. A failure is an error, not a warning.",
    Cavitation = "cavitation": "Check: the water boils on the blade, or the rotor draws in air.",
    ThinWalls = "thin_walls": "Check: an edge or a wall is too thin for the printer's nozzle.",
    Strength = "strength": "Check: the part is too weak for its worst load case.",
    Deflection = "deflection": "Check: the blade bends or twists too far for a rigid analysis.",
    Bed = "bed": "Check: a part fits the printer in no pose.",
    StallMargin = "stall_margin": "Check: the rotor loses much of its power when it is slowed.",
    Hub = "hub": "Check: the hub, or what joins it to the shaft or the blades, is too weak.",
    Shaft = "shaft": "Check: the shaft is too weak for the greatest torque.",
    Clearance = "clearance": "Check: the tips can touch the river's bed or the duct.",
    Balance = "balance": "Check: a single blade shakes the shaft.",
    Fatigue = "fatigue": "Check: the changing loads break the part within `model.life`.",
    Generator = "generator": "Check: the current is more than the generator bears.",
    NonePasses = "none_passes": "The search found no design that passes every check.",
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(Self::ALL[*self as usize].0)
    }
}

/// A warning: the result stands, but its user should know this. It prints as message and remedy.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Diagnostic {
    /// For programs to go by.
    pub code: Code,
    /// The design key to change, if one would cure it.
    pub key: Option<String>,
    /// What was found.
    pub message: String,
    /// What to do about it.
    pub remedy: String,
    #[serde(skip)]
    topic: Option<String>,
    #[serde(skip)]
    is_of_check: bool,
}

impl Diagnostic {
    /// Both texts start in lower case and have no full stop.
    pub(crate) fn new(code: Code, message: impl AsRef<str>, remedy: impl AsRef<str>) -> Self {
        let (message, remedy) = (printable(message.as_ref()), printable(remedy.as_ref()));
        Self { code, key: None, message, remedy, topic: None, is_of_check: false }
    }

    /// The warning of a key that has no effect, such as `without model.bore`.
    pub(crate) fn idle(key: &str, why: &str, remedy: &str) -> Self {
        Self::new(Code::IdleKey, format!("{key} has no effect {why}"), remedy).key(key).about(key)
    }

    /// Names the design key to change.
    pub(crate) fn key(self, key: impl AsRef<str>) -> Self {
        Self { key: Some(printable(key.as_ref())), ..self }
    }

    /// Of the warnings with one code and one topic, such as a section, only the first is shown.
    pub(crate) fn about(self, topic: impl Into<String>) -> Self {
        Self { topic: Some(topic.into()), ..self }
    }

    /// Marks the warning of a check. The JSON has its line under `checks`, not under `warnings`.
    pub(crate) fn of_check(self) -> Self {
        Self { is_of_check: true, ..self }
    }

    /// Says which of several things it is about, such as `for the model`.
    pub(crate) fn within(self, place: &str) -> Self {
        Self { message: format!("{}: {}", printable(place), self.message), ..self }
    }

    /// Each warning once, in their order.
    pub(crate) fn distinct(all: impl IntoIterator<Item = Self>) -> Vec<Self> {
        let mut seen = HashSet::new();
        let identity = |one: &Self| (one.code, one.topic.as_ref().unwrap_or(&one.message).clone());
        all.into_iter().filter(|one| seen.insert(identity(one))).collect()
    }

    /// Each as one line, for the `warnings` beside a result's `diagnostics`.
    pub(crate) fn lines(all: &[Self]) -> Vec<String> {
        all.iter().map(Self::to_string).collect()
    }
}

/// Writes a result's diagnostics as two fields of its JSON: `warnings`, with one line for each
/// that belongs to no check, and `diagnostics`. Put it on a field with `#[serde(flatten)]`.
pub(crate) fn with_lines<S: Serializer>(all: &[Diagnostic], json: S) -> Result<S::Ok, S::Error> {
    let lines = all.iter().filter(|one| !one.is_of_check).map(Diagnostic::to_string);
    Warnings { warnings: lines.collect(), diagnostics: all }.serialize(json)
}

/// How a result's warnings stand in its JSON.
#[derive(Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(crate) struct Warnings<'a> {
    warnings: Vec<String>,
    diagnostics: &'a [Diagnostic],
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.message, self.remedy)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn near_equal_warnings_are_given_once() {
        let far =
            |message: &str, name: &str| Diagnostic::new(Code::Reynolds, message, "").about(name);
        let plain = Diagnostic::new(Code::Stall, "a\u{1b}[0m", "b");
        let all =
            [far("at 2e4", "root"), plain.clone(), far("at 3e4", "root"), far("", "tip"), plain];
        assert_eq!(Diagnostic::lines(&Diagnostic::distinct(all)), ["at 2e4: ", "a [0m: b", ": "]);
    }
}
