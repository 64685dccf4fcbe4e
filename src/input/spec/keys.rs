//! The keys of the design file. Each is one row in its table's file, from which come its checks,
//! the JSON Schema, the app's control and its line in the manual.

use super::{
    analysis, blade, cfd, diffuser, drive, duty, edition, flow, hub, material, model, sections,
    site,
};
use crate::base::units::Dimension;

pub(super) use crate::base::units::Dimension::{Angle as ANGLE, *};
pub(super) use Kind::*;

/// One key.
pub(crate) struct Key {
    /// Dotted. `*` stands for a section's name.
    pub(crate) name: &'static str,
    pub(crate) kind: Kind,
    /// The default, in TOML. Empty where there is none, or where it follows from other keys.
    pub(crate) default: &'static str,
    pub(crate) meaning: &'static str,
}

/// What a key's value may be. Limits are inclusive, in the dimension's base unit.
#[derive(Clone, Copy)]
pub(crate) enum Kind {
    Quantity(Dimension, f64, f64),
    Count(usize, usize),
    Word(&'static [&'static str]),
    Flag,
    Text,
    /// A number or `"1:10"`.
    Scale(f64, f64),
    /// A name, or `[[r/R, name], …]`.
    Sections,
    /// A quantity, or `[[r/R, quantity], …]`.
    Along(Dimension, f64, f64),
    /// Three lengths.
    Box3(f64, f64),
    Path,
    Paths,
    /// `["QUANTITY = HEADING (UNIT)", …]`.
    Columns,
}

/// Keys of which a design gives one at most.
pub(crate) const ALTERNATIVES: [[&str; 2]; 3] = [
    ["rotor.diameter", "rotor.power"],
    ["rotor.rpm", "rotor.tsr"],
    ["diffuser.area_ratio", "diffuser.exit_diameter"],
];

/// The least and the greatest tip speed ratio of a design.
pub(crate) const TIP_SPEED_RATIOS: (f64, f64) = (0.05, 30.0);

pub(super) const fn key(
    name: &'static str,
    kind: Kind,
    default: &'static str,
    meaning: &'static str,
) -> Key {
    Key { name, kind, default, meaning }
}

pub(super) const SPEED: Kind = Quantity(Speed, 0.01, 150.0);
pub(super) const TEMPERATURE: Kind = Quantity(Temperature, -60.0, 100.0);
pub(super) const DENSITY: Kind = Quantity(Density, 0.01, 20_000.0);
pub(super) const VISCOSITY: Kind = Quantity(Viscosity, 1e-8, 5e-4);
pub(super) const BLADES: Kind = Count(1, 24);
pub(super) const LENGTH: Kind = Quantity(Length, 1e-4, 500.0);

const NAME: &[Key] =
    &[key("name", Text, "", "Names the output folder and the part. By default, the file's stem.")];

/// Every key, in the manual's order.
pub(crate) fn all() -> impl DoubleEndedIterator<Item = &'static Key> {
    let turbine = [flow::KEYS, duty::KEYS, hub::KEYS, blade::KEYS, sections::KEYS];
    let making = [analysis::KEYS, diffuser::KEYS, model::KEYS, material::KEYS];
    let rest = [site::KEYS, drive::KEYS, cfd::KEYS];
    [NAME, edition::KEYS].into_iter().chain(turbine).chain(making).chain(rest).flatten()
}

/// Splits `sections.NAME.polars` into the name and the last part.
pub(super) fn section_parts(name: &str) -> Option<(&str, &str)> {
    name.strip_prefix("sections.")?.rsplit_once('.')
}

/// The key that a dotted name stands for.
pub(crate) fn find(name: &str) -> Option<&'static Key> {
    let pattern = section_parts(name).map(|(_, last)| format!("sections.*.{last}"));
    all().find(|key| key.name == pattern.as_deref().unwrap_or(name))
}

/// The known key that `name` may be a slip for: one that is spelt much the same, or one with the
/// same last part in another table.
pub(super) fn nearest(name: &str) -> Option<String> {
    let parts = |name: &str| {
        let (table, last) = name.rsplit_once('.').unwrap_or(("", name));
        (table.to_owned(), last.to_owned())
    };
    let (table, last) = parts(name);
    let likeness = |known: &String| {
        let (known_table, known_last) = parts(known);
        let of_table = strsim::normalized_damerau_levenshtein(&table, &known_table);
        let of_last = strsim::normalized_damerau_levenshtein(&last, &known_last);
        let shares_word = last.split('_').any(|word| word.len() > 2 && known_last.contains(word));
        let is_near = of_last >= 0.75 || of_table >= 0.7 && (of_last >= 0.6 || shares_word);
        let is_word = last.split('_').any(|word| word == known_last);
        if is_near { of_table + 2.0 * of_last + f64::from(is_word) } else { 0.0 }
    };
    let section = section_parts(name).map_or("NAME", |parts| parts.0);
    let known = all().rev().map(|key| key.name.replace('*', section));
    known.max_by(|a, b| likeness(a).total_cmp(&likeness(b))).filter(|best| likeness(best) > 0.0)
}
