//! Finds the files and shapes that a source names, though it came from another computer.

use super::source::Foil;
use crate::base::world::Context;
use crate::hydro::section::Section;
use crate::input::text::plain_name;
use std::path::{Path, PathBuf};

/// Words of a name that are looked at, and the most that one section's name spans.
const MOST_WORDS: usize = 40;
const LONGEST_NAME: usize = 4;
/// A section with such a word in its name is not the one whose name it holds.
const MIXTURES: [&str; 4] = ["blend", "interp", "mix", "flap"];
/// A section whose lift coefficient stays below this is round.
const LEAST_LIFT: f64 = 0.01;

pub(super) fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// The file that `from` names, with either slash and in any letter case. Failing that, the longest
/// end of its path that leads to a file from the folder of `from`.
pub(super) fn named_file(context: &Context, from: &Path, name: &str) -> Option<PathBuf> {
    let as_written = beside(from, name);
    if context.is_file(&as_written) {
        return Some(as_written);
    }
    let mut parts: Vec<&str> = name.rsplit(['/', '\\']).take(MOST_WORDS).collect();
    parts.retain(|part| !["", "."].contains(part));
    let step = |folder: PathBuf, part: &&str| match *part {
        ".." => Some(folder.join("..")),
        _ => context
            .list(&folder)
            .into_iter()
            .find(|path| path.file_name().is_some_and(|found| found.eq_ignore_ascii_case(part))),
    };
    (1..=parts.len())
        .rev()
        .filter_map(|count| parts[..count].iter().rev().try_fold(folder_of(from).into(), step))
        .find(|path| context.is_file(path))
}

/// Where the file that `from` names should be.
pub(super) fn beside(from: &Path, name: &str) -> PathBuf {
    from.parent().unwrap_or(Path::new("")).join(name.replace('\\', "/"))
}

/// A file's name without its folder, and without an ending of letters.
pub(super) fn stem(name: &str) -> &str {
    let name = name.rsplit(['/', '\\']).next().unwrap_or(name);
    let is_ending = |ending: &str| ending.len() <= 4 && ending.chars().all(char::is_alphabetic);
    name.rsplit_once('.').filter(|(_, ending)| is_ending(ending)).map_or(name, |(stem, _)| stem)
}

/// The files that may hold coordinates: beside `path`, and in the folders next to it that are
/// named for airfoils.
pub(super) fn shape_files(context: &Context, path: &Path) -> Vec<PathBuf> {
    let mut paths = context.list(folder_of(path));
    let name = |path: &Path| path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
    let folders = paths.iter().filter(|path| name(path).contains("foil"));
    paths.extend(folders.flat_map(|folder| context.list(folder)).collect::<Vec<_>>());
    let endings = [".afl", ".dat", ".txt", ".csv"];
    paths.retain(|path| endings.iter().any(|ending| name(path).ends_with(ending)));
    paths
}

/// Gives a section without a shape the one that its name or its polars point to.
pub(super) fn complete(context: &Context, foil: &mut Foil, files: &[PathBuf]) {
    if foil.shape.is_some() {
        return;
    }
    let in_file = |name: &str| {
        let is_named = |path: &&PathBuf| {
            let found = plain_name(&path.file_stem().unwrap_or_default().to_string_lossy());
            !name.is_empty() && found.strip_suffix("coords").unwrap_or(&found) == name
        };
        files.iter().filter(is_named).find_map(|path| Section::read_in(context, path).ok())
    };
    let mut lifts = foil.polars.iter().flat_map(|polar| &polar.points).map(|point| point.cl);
    let is_round = !foil.polars.is_empty() && lifts.all(|cl| cl.abs() < LEAST_LIFT);
    foil.shape = in_file(&plain_name(&foil.name));
    if foil.shape.is_none() {
        foil.shape = match is_round {
            true => Section::named("circle").ok(),
            false => within(&foil.name, |name| in_file(name).or_else(|| built_in(name)))
                .filter(|shape| foil.polars.is_empty() || !shape.is_circle()),
        };
        foil.is_guessed = foil.shape.is_some();
    }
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
    use crate::Memory;
    use std::sync::Arc;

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

    #[test]
    fn a_path_from_another_computer_is_followed() {
        let world = Memory::default();
        world.insert("case/Airfoils/Tip.dat", "");
        let context = Context::new(Arc::new(world));
        let find = |name| named_file(&context, Path::new("case/main.dat"), name);
        for name in
            [r".\airfoils\TIP.DAT", r"C:\Users\me\Airfoils\Tip.dat", "../x/Airfoils/Tip.dat"]
        {
            assert_eq!(find(name), Some("case/Airfoils/Tip.dat".into()), "{name}");
        }
        assert_eq!([find("Airfoils"), find("Airfoils/Root.dat")], [None, None]);
    }
}
