//! Puts a set of files in place, all of them or none.

use crate::base::parallel;
use crate::{Error, Result};
use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// A file to write: its path inside the folder, with forward slashes, and its bytes.
pub(crate) type File = (String, Vec<u8>);

/// Scratch folders are named with this, then random letters.
const SCRATCH_PREFIX: &str = ".hydroloft-";

/// Writes `files` into `folder`, which is made if need be. A file that starts with `#!` is made
/// executable. None of `inputs` is ever replaced.
///
/// All are written in full to a scratch folder before the first is renamed into place, so a full
/// disk changes nothing and a killed run leaves no half-written file. If a rename fails, as on
/// Windows when a CAD program holds the file, the files already replaced are put back.
pub(crate) fn replace(folder: &Path, files: &[File], inputs: &[PathBuf]) -> Result<()> {
    let folder = if folder.as_os_str().is_empty() { Path::new(".") } else { folder };
    let targets: Vec<PathBuf> = files.iter().map(|(name, _)| folder.join(name)).collect();
    targets.iter().try_for_each(|target| check_place(target, inputs))?;

    fs::create_dir_all(folder).map_err(failed(folder))?;
    let scratch = tempfile::Builder::new()
        .prefix(SCRATCH_PREFIX)
        .tempdir_in(folder)
        .map_err(failed(folder))?;
    let staged = |index: usize, age: &str| scratch.path().join(format!("{index}.{age}"));
    let indices: Vec<usize> = (0..files.len()).collect();
    parallel::try_map(&indices, |&index| {
        write_new(&staged(index, "new"), &files[index].1).map_err(failed(&targets[index]))
    })?;

    for (index, target) in targets.iter().enumerate() {
        if let Err(error) = swap_in(&staged(index, "new"), target, &staged(index, "old")) {
            for (index, target) in targets[..index].iter().enumerate() {
                // The first error is the one to report; putting back is the best that can be done.
                let old = staged(index, "old");
                let _ =
                    if old.exists() { fs::rename(old, target) } else { fs::remove_file(target) };
            }
            return Err(failed(target)(error));
        }
    }
    // Each removal waits on the disk. What is left goes with the scratch folder.
    parallel::map(&indices, |&index| fs::remove_file(staged(index, "old")).ok());
    Ok(())
}

/// Writes one file whole, or leaves the earlier one as it is.
#[cfg(feature = "cli")]
pub(crate) fn replace_file(path: &Path, bytes: Vec<u8>) -> Result<()> {
    let (Some(folder), Some(name)) =
        (path.parent(), path.file_name().and_then(|name| name.to_str()))
    else {
        return Err(
            Error::input("this is not the name of a file", "give a file's name").in_file(path)
        );
    };
    replace(folder, &[(name.to_owned(), bytes)], &[])
}

/// Where a design's files go unless the user names a folder.
pub(crate) fn of_design(name: &str) -> PathBuf {
    Path::new("output").join(folder_name(name))
}

/// A design's name as one folder name that is valid on every system and leads nowhere else.
pub(crate) fn folder_name(name: &str) -> String {
    let is_plain = |c: char| c.is_alphanumeric() || "-_.+ ".contains(c);
    let mut plain: String =
        name.chars().take(60).map(|c| if is_plain(c) { c } else { '_' }).collect();
    plain = plain.trim_matches(['.', ' ', '_', '-']).to_owned();
    let stem = plain.split('.').next().unwrap_or_default().trim().to_uppercase();
    let is_port = stem.len() == 4
        && (stem.starts_with("COM") || stem.starts_with("LPT"))
        && stem.ends_with(char::is_numeric);
    if plain.is_empty() {
        "runner".into()
    } else if is_port || ["CON", "PRN", "AUX", "NUL"].contains(&stem.as_str()) {
        // Windows keeps these names for devices.
        format!("_{plain}")
    } else {
        plain
    }
}

/// Whether this file is one of `files`, by whatever path.
pub(crate) fn is_among(file: &Path, files: &[PathBuf]) -> bool {
    let Ok(wanted) = file.canonicalize() else { return false };
    files.iter().any(|other| other.canonicalize().is_ok_and(|other| other == wanted))
}

fn failed(path: &Path) -> impl Fn(io::Error) -> Error {
    move |error| Error::from(error).in_file(path)
}

/// Refuses a target that is an input or a folder, or that lies under a file.
fn check_place(target: &Path, inputs: &[PathBuf]) -> Result<()> {
    let remedy = "move it away, or write to another place";
    if is_among(target, inputs) {
        let cause = "this file is an input, and the output would replace it";
        return Err(Error::input(cause, remedy).in_file(target));
    }
    if target.is_dir() {
        return Err(Error::input("a folder stands where a file is to go", remedy).in_file(target));
    }
    match target.ancestors().skip(1).find(|above| above.is_file()) {
        Some(file) => {
            Err(Error::input("a file stands where a folder is to go", remedy).in_file(file))
        }
        None => Ok(()),
    }
}

fn write_new(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let mut options = fs::OpenOptions::new();
    #[cfg(unix)]
    if bytes.starts_with(b"#!") {
        std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o777);
    }
    options.write(true).create_new(true).open(path)?.write_all(bytes)
}

/// Renames `new` over `target`, keeping the earlier file as `old`. The target never goes missing.
fn swap_in(new: &Path, target: &Path, old: &Path) -> io::Result<()> {
    if let Some(folder) = target.parent() {
        fs::create_dir_all(folder)?;
    }
    if target.exists() {
        // Memory sticks have no hard links.
        fs::hard_link(target, old).or_else(|_| fs::copy(target, old).map(drop))?;
    }
    fs::rename(new, target)
}

/// Writes a file that must not exist yet, and leaves none behind if that fails.
pub(crate) fn create_file(path: &Path, bytes: &[u8]) -> Result<()> {
    let failed = |error: std::io::Error| match error.kind() {
        std::io::ErrorKind::AlreadyExists => exists_already(path),
        _ => Error::from(error).in_file(path),
    };
    path.parent().map_or(Ok(()), fs::create_dir_all).map_err(failed)?;
    let written =
        std::io::Write::write_all(&mut fs::File::create_new(path).map_err(failed)?, bytes);
    written.or_else(|error| fs::remove_file(path).and(Err(error))).map_err(failed)
}

pub(crate) fn exists_already(path: &Path) -> Error {
    Error::input("it exists already", "choose another name").in_file(path)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn file(name: &str, text: &str) -> File {
        (name.into(), text.into())
    }

    #[test]
    fn files_are_replaced_and_others_kept() {
        let folder = tempfile::tempdir().unwrap();
        replace(folder.path(), &[file("a", "old"), file("notes", "mine")], &[]).unwrap();
        replace(folder.path(), &[file("a", "new"), file("deep/b", "new")], &[]).unwrap();
        let read = |name| fs::read_to_string(folder.path().join(name)).unwrap();
        assert_eq!([read("a"), read("deep/b"), read("notes")], ["new", "new", "mine"]);
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 3);
    }

    #[test]
    fn a_failed_rename_puts_the_earlier_files_back() {
        let folder = tempfile::tempdir().unwrap();
        replace(folder.path(), &[file("a", "old")], &[]).unwrap();
        // The second file takes the name that the third needs for its folder.
        assert!(
            replace(folder.path(), &[file("a", "new"), file("b", ""), file("b/c", "")], &[])
                .is_err()
        );
        assert_eq!(fs::read_to_string(folder.path().join("a")).unwrap(), "old");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }

    #[test]
    fn a_name_is_one_harmless_folder() {
        for (name, expected) in [
            ("hk10", "hk10"),
            ("Río 2.5", "Río 2.5"),
            ("../../outside", "outside"),
            ("C:\\a/b", "C__a_b"),
            ("..", "runner"),
            ("nul.txt", "_nul.txt"),
            ("Com1", "_Com1"),
        ] {
            assert_eq!(folder_name(name), expected);
        }
    }
}
