//! Files and a cache that exist only in memory.

use super::{Cancel, World, lock};
use std::collections::{BTreeMap, HashMap};
use std::io::{self, Cursor, Read};
use std::path::{Component, Path, PathBuf};
use std::sync::{Arc, Mutex};

/// The cache is emptied at this many results, of about 2 kB each.
const MOST_ENTRIES: usize = 8_000;

/// A [`World`] that touches no disk, for tests and for the browser.
#[derive(Debug, Default)]
pub struct Memory {
    files: Mutex<BTreeMap<PathBuf, Arc<[u8]>>>,
    cache: Mutex<HashMap<u128, Vec<u8>>>,
    cancel: Cancel,
}

impl Memory {
    /// Stops work when `cancel` says so.
    pub fn cancelled_by(self, cancel: Cancel) -> Self {
        Self { cancel, ..self }
    }

    /// Adds a file, or replaces the one of that path.
    pub fn insert(&self, path: impl AsRef<Path>, bytes: impl Into<Vec<u8>>) {
        lock(&self.files).insert(plain(path.as_ref()), bytes.into().into());
    }

    /// Removes every file. The cache stays.
    pub fn clear(&self) {
        lock(&self.files).clear();
    }
}

/// `path` without its `.`, and without each `..` that it can do without.
fn plain(path: &Path) -> PathBuf {
    let mut plain = PathBuf::new();
    for part in path.components() {
        match part {
            Component::CurDir => {}
            Component::ParentDir if plain.file_name().is_some() => drop(plain.pop()),
            part => plain.push(part),
        }
    }
    plain
}

impl World for Memory {
    fn open(&self, path: &Path) -> io::Result<Box<dyn Read + '_>> {
        let bytes = lock(&self.files).get(&plain(path)).cloned();
        Ok(Box::new(Cursor::new(bytes.ok_or(io::ErrorKind::NotFound)?)))
    }

    fn is_file(&self, path: &Path) -> bool {
        lock(&self.files).contains_key(&plain(path))
    }

    fn list(&self, folder: &Path) -> Vec<PathBuf> {
        let inside = plain(folder);
        let child =
            |path: &PathBuf| Some(folder.join(path.strip_prefix(&inside).ok()?.iter().next()?));
        let mut children: Vec<PathBuf> = lock(&self.files).keys().filter_map(child).collect();
        children.dedup();
        children
    }

    fn recall(&self, key: u128) -> Option<Vec<u8>> {
        lock(&self.cache).get(&key).cloned()
    }

    fn remember(&self, key: u128, bytes: &[u8]) {
        let mut cache = lock(&self.cache);
        if cache.len() >= MOST_ENTRIES {
            cache.clear();
        }
        cache.insert(key, bytes.into());
    }

    fn is_cancelled(&self) -> bool {
        self.cancel.is_cancelled()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_is_found_by_any_spelling_of_its_path() {
        let world = Memory::default();
        ["a/b/c.csv", "a/b/d.csv", "./a/e.csv"].iter().for_each(|path| world.insert(path, "1"));
        assert!(world.is_file("a/b/../e.csv".as_ref()) && !world.is_file("../a/e.csv".as_ref()));
        assert_eq!(world.list("a".as_ref()), ["a/b", "a/e.csv"].map(PathBuf::from));
    }
}
