//! The shapes of an imported rotor's sections, also where the source gives only a name.

use crate::base::world::Context;
use crate::hydro::section::Section;
use crate::input::import::source::Airfoil;
use crate::input::polar::Polar;
use crate::input::text::plain_name;
use std::path::PathBuf;

/// Words of a name that are looked at, and the most that one section's name spans.
const MOST_WORDS: usize = 40;
const LONGEST_NAME: usize = 4;
/// A section with such a word in its name is not the one whose name it holds.
const MIXTURES: [&str; 4] = ["blend", "interp", "mix", "flap"];
/// A section whose lift coefficient stays below this is round.
const LEAST_LIFT: f64 = 0.01;

/// One section of the design. It needs a shape or polars.
pub(super) struct Foil {
    pub(super) name: String,
    /// The file that holds it, or should.
    pub(super) file: PathBuf,
    pub(super) shape: Option<Section>,
    /// Whether the shape follows only from a name, or from polars without lift.
    pub(super) is_guessed: bool,
    pub(super) polars: Vec<Polar>,
}

/// An airfoil without coordinates gets the shape that its name or its polars point to.
pub(super) fn complete(context: &Context, airfoil: Airfoil) -> Foil {
    let Airfoil { name, file, coordinates, files_nearby, polars } = airfoil;
    let in_file = |name: &str| {
        let is_named = |path: &&PathBuf| {
            let found = plain_name(&path.file_stem().unwrap_or_default().to_string_lossy());
            !name.is_empty() && found.strip_suffix("coords").unwrap_or(&found) == name
        };
        files_nearby.iter().filter(is_named).find_map(|path| Section::read_in(context, path).ok())
    };
    let guess = || {
        let mut lifts = polars.iter().flat_map(|polar| &polar.points).map(|point| point.cl);
        if !polars.is_empty() && lifts.all(|cl| cl.abs() < LEAST_LIFT) {
            return Section::named("circle").ok();
        }
        within(&name, |name| in_file(name).or_else(|| built_in(name)))
            .filter(|shape| polars.is_empty() || !shape.is_circle())
    };
    let given = coordinates.as_ref().map(Section::of).or_else(|| in_file(&plain_name(&name)));
    let guessed = given.is_none().then(guess).flatten();
    Foil { is_guessed: guessed.is_some(), shape: given.or(guessed), name, file, polars }
}

fn built_in(name: &str) -> Option<Section> {
    let is_round = ["circular", "cylinder"].contains(&name.trim_end_matches(char::is_numeric));
    Section::named(if is_round { "circle" } else { name }).ok()
}

/// The one section that some neighbouring words of `name` stand for, as in `Mod_S809_600`.
fn within(name: &str, find: impl Fn(&str) -> Option<Section>) -> Option<Section> {
    let words = name.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    let words: Vec<String> = words.take(MOST_WORDS).map(plain_name).collect();
    if words.iter().any(|word| MIXTURES.iter().any(|mixture| word.starts_with(mixture))) {
        return None;
    }
    let from = |start: usize| {
        let longest = LONGEST_NAME.min(words.len() - start);
        (1..=longest).find_map(|count| find(&words[start..start + count].concat()))
    };
    let mut found = (0..words.len()).filter_map(from);
    let first = found.next()?;
    found.all(|other| other == first).then_some(first)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_gives_a_shape_only_if_it_holds_one_section() {
        for (name, expected) in [
            ("NACA_4812_NACA_4812_Re0.055_M0.00_N9.0_360_M", Some("NACA 4812")),
            ("NACA 63(3)-618", Some("NACA 63-618")),
            ("Mod_S809_600", Some("S809")),
            ("Circular_Foil_Circular_Foil_CD1.20", Some("circle")),
            ("circular_FB90_blend_t96.5", None),
            ("NACA_4412_NACA_4418_50", None),
            ("NACA64_A17", None),
            ("NACA6_0240", None),
        ] {
            assert_eq!(within(name, built_in).as_ref().map(Section::name), expected, "{name}");
        }
    }
}
