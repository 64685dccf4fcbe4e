//! `edition`: which release's defaults a design file asks for.

use super::Values;
use super::keys::*;
use crate::{Error, Result};

pub(super) const KEYS: &[Key] = &[key(
    "edition",
    Count(1, Edition::LATEST as usize),
    "1",
    "Edition 1 keeps the blades of the first releases. Edition 2 shapes better ones.",
)];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Edition {
    First = 1,
    Second = 2,
}

impl Edition {
    pub(crate) const LATEST: Self = Self::Second;
}

pub(super) fn read(values: &Values) -> Edition {
    if values.count("edition") == Some(1) { Edition::First } else { Edition::Second }
}

/// Refuses a later edition. This comes before all other checks, since its keys may be unknown too.
pub(super) fn refuse_later(key: &str, given: &toml::Value) -> Result<()> {
    let latest = Edition::LATEST as i64;
    let number = given.as_integer().or_else(|| given.as_str()?.trim().parse().ok());
    match number.or(given.as_float().map(|number| number as i64)) {
        Some(edition) if key == "edition" && edition > latest => Err(Error::input(
            format!("this design is of edition {edition}, and this program knows 1 to {latest}"),
            "upgrade to a newer hydroloft",
        )
        .key(key)),
        _ => Ok(()),
    }
}
