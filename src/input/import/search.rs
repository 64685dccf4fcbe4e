//! Finds the files that a source names, though it came from another computer.

use crate::base::world::Context;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// The last so many parts of a path are looked at.
const MOST_PARTS: usize = 40;

pub(crate) fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// The file that `from` names, with either slash and in any letter case. Failing that, the longest
/// end of its path that leads to a file from the folder of `from`.
pub(crate) fn named_file(context: &Context, from: &Path, name: &str) -> Option<PathBuf> {
    let as_written = beside(from, name);
    if context.is_file(&as_written) {
        return Some(as_written);
    }
    let mut parts: Vec<&str> = name.rsplit(['/', '\\']).take(MOST_PARTS).collect();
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
pub(crate) fn beside(from: &Path, name: &str) -> PathBuf {
    from.parent().unwrap_or(Path::new("")).join(name.replace('\\', "/"))
}

/// A file's name without its folder, and without an ending of letters.
pub(crate) fn stem(name: &str) -> &str {
    let name = name.rsplit(['/', '\\']).next().unwrap_or(name);
    let is_ending = |ending: &str| ending.len() <= 4 && ending.chars().all(char::is_alphabetic);
    name.rsplit_once('.').filter(|(_, ending)| is_ending(ending)).map_or(name, |(stem, _)| stem)
}

/// The files that may hold coordinates: beside `path`, and in the folders next to it that are
/// named for airfoils.
pub(crate) fn shape_files(context: &Context, path: &Path) -> Arc<[PathBuf]> {
    let mut paths = context.list(folder_of(path));
    let name = |path: &Path| path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
    let folders = paths.iter().filter(|path| name(path).contains("foil"));
    paths.extend(folders.flat_map(|folder| context.list(folder)).collect::<Vec<_>>());
    let endings = [".afl", ".dat", ".txt", ".csv"];
    paths.retain(|path| endings.iter().any(|ending| name(path).ends_with(ending)));
    paths.into()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Memory;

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
