//! The computer's own files, and a cache in the user's cache folder.

use super::{Cancel, Progress, World};
use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};

/// Past this many files, of about 2 kB each, the cache loses its older half.
const MOST_ENTRIES: usize = 8_000;
/// A larger result is not cached.
const LARGEST_ENTRY: usize = 1 << 16;
/// The cache's size is looked at on the first write, and then after this many.
const WRITES_BETWEEN_PRUNINGS: usize = 500;
const ENDING: &str = "polar";

type Watcher = Box<dyn Fn(Option<Progress>) + Send + Sync>;

/// The [`World`] of a program on a computer.
///
/// Its cache is `$XDG_CACHE_HOME/hydroloft` wherever that is set, else `hydroloft` in the system's
/// place for caches. It stays under about 8,500 small files.
pub struct Disk {
    cache: Option<PathBuf>,
    writes: AtomicUsize,
    cancel: Cancel,
    watcher: Option<Watcher>,
}

impl Default for Disk {
    fn default() -> Self {
        let chosen =
            std::env::var_os("XDG_CACHE_HOME").map(PathBuf::from).filter(|path| path.is_absolute());
        // Unit tests leave the user's cache alone.
        let place =
            if cfg!(test) { Some("target".into()) } else { chosen.or_else(dirs::cache_dir) };
        let cache = place.map(|place| place.join("hydroloft"));
        Self { cache, writes: AtomicUsize::new(0), cancel: Cancel::default(), watcher: None }
    }
}

impl Disk {
    /// Stops work when `cancel` says so.
    pub fn cancelled_by(self, cancel: Cancel) -> Self {
        Self { cancel, ..self }
    }

    /// Tells `watcher` what [`World::progress`] is told.
    pub fn watched_by(self, watcher: impl Fn(Option<Progress>) + Send + Sync + 'static) -> Self {
        Self { watcher: Some(Box::new(watcher)), ..self }
    }

    /// A file appears whole or not at all.
    fn store(&self, folder: &Path, key: u128, bytes: &[u8]) -> io::Result<()> {
        fs::create_dir_all(folder)?;
        if self.writes.fetch_add(1, Ordering::Relaxed).is_multiple_of(WRITES_BETWEEN_PRUNINGS) {
            prune(folder, MOST_ENTRIES);
        }
        let mut file = tempfile::NamedTempFile::new_in(folder)?;
        file.write_all(bytes)?;
        file.persist(entry(folder, key))?;
        Ok(())
    }
}

fn entry(folder: &Path, key: u128) -> PathBuf {
    folder.join(format!("{key:032x}.{ENDING}"))
}

fn paths_in(folder: &Path) -> Vec<PathBuf> {
    let folder_or_here = if folder.as_os_str().is_empty() { Path::new(".") } else { folder };
    let entries = fs::read_dir(folder_or_here).into_iter().flatten().flatten();
    entries.map(|entry| folder.join(entry.file_name())).collect()
}

fn prune(folder: &Path, most: usize) {
    let mut entries = paths_in(folder);
    entries.retain(|path| path.extension().is_some_and(|ending| ending == ENDING));
    if entries.len() > most {
        entries.sort_by_cached_key(|path| fs::metadata(path).and_then(|file| file.modified()).ok());
        for path in &entries[..entries.len() - most / 2] {
            // Another run may have taken it already.
            fs::remove_file(path).ok();
        }
    }
}

impl World for Disk {
    fn open(&self, path: &Path) -> io::Result<Box<dyn Read + '_>> {
        if path.is_dir() {
            return Err(io::ErrorKind::IsADirectory.into());
        }
        Ok(Box::new(File::open(path)?))
    }

    fn is_file(&self, path: &Path) -> bool {
        path.is_file()
    }

    fn size(&self, path: &Path) -> Option<u64> {
        Some(path.metadata().ok()?.len())
    }

    fn list(&self, folder: &Path) -> Vec<PathBuf> {
        paths_in(folder)
    }

    fn recall(&self, key: u128) -> Option<Vec<u8>> {
        let path = Some(entry(self.cache.as_ref()?, key)).filter(|path| path.is_file())?;
        let mut bytes = Vec::with_capacity(4096);
        File::open(path).ok()?.take(LARGEST_ENTRY as u64).read_to_end(&mut bytes).ok()?;
        Some(bytes)
    }

    fn remember(&self, key: u128, bytes: &[u8]) {
        if let Some(folder) = self.cache.as_ref().filter(|_| bytes.len() <= LARGEST_ENTRY) {
            // A cache that cannot be written costs time, and nothing else.
            self.store(folder, key, bytes).ok();
        }
    }

    fn progress(&self, progress: Option<Progress>) {
        if let Some(watcher) = &self.watcher {
            watcher(progress);
        }
    }

    fn is_cancelled(&self) -> bool {
        self.cancel.is_cancelled()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::time::{Duration, SystemTime};

    #[test]
    fn a_full_cache_loses_its_oldest_entries_and_nothing_else() {
        let folder = tempfile::tempdir().unwrap();
        let disk = Disk { cache: Some(folder.path().into()), ..Disk::default() };
        fs::write(folder.path().join("notes.txt"), "mine").unwrap();
        for key in 0..10 {
            disk.remember(key, b"result");
            let written =
                SystemTime::UNIX_EPOCH + Duration::from_secs(1_000_000_000 + 10 * key as u64);
            let file = File::options().write(true).open(entry(folder.path(), key)).unwrap();
            file.set_modified(written).unwrap();
        }
        let kept = || (0..10).filter(|&key| disk.recall(key).is_some()).collect::<Vec<_>>();
        prune(folder.path(), 10);
        assert_eq!(kept().len(), 10);
        prune(folder.path(), 6);
        assert_eq!(kept(), [7, 8, 9]);
        assert!(folder.path().join("notes.txt").is_file());
    }
}
