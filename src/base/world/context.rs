//! A [`World`], and what has been learnt in it so far.

use super::cache::{CacheKey, Caches};
use super::{Disk, Fingerprint, Progress, World, lock};
use crate::TableRead;
use crate::{Error, Result};
use std::collections::BTreeSet;
use std::fmt;
use std::io::{self, Read};
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

/// What a design and all that is made of it carry along. Clones share everything.
#[derive(Clone)]
pub(crate) struct Context {
    shared: Arc<Shared>,
    /// The files that were read, including those that another file names.
    journal: Arc<Mutex<BTreeSet<PathBuf>>>,
    /// What was taken from the design's tables.
    tables: Arc<Mutex<Vec<TableRead>>>,
}

/// What the variants of a design share.
struct Shared {
    world: Arc<dyn World>,
    caches: Caches,
    /// The work in progress, and the number of tasks that are part of it.
    work: Mutex<Option<(Progress, usize)>>,
}

// A `Spec` and a `Rotor` may cross `catch_unwind`: see `lock`.
impl UnwindSafe for Context {}
impl RefUnwindSafe for Context {}

impl fmt::Debug for Context {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Context")
    }
}

impl Context {
    pub(crate) fn new(world: Arc<dyn World>) -> Self {
        let shared = Shared { world, caches: Caches::default(), work: Mutex::default() };
        Self { shared: Arc::new(shared), journal: Arc::default(), tables: Arc::default() }
    }

    /// That of the functions which are given no world.
    pub(crate) fn disk() -> Self {
        Self::new(Arc::new(Disk::default()))
    }

    /// The same world and caches for the design in this file, which has read nothing else yet.
    pub(crate) fn of_design(&self, path: &Path) -> Self {
        let context =
            Self { shared: self.shared.clone(), journal: Arc::default(), tables: Arc::default() };
        context.note(path);
        context
    }

    /// Opens a user's file, and notes it as an input.
    pub(crate) fn open(&self, path: &Path) -> io::Result<Box<dyn Read + '_>> {
        self.note(path);
        self.shared.world.open(path)
    }

    /// Notes a file as an input.
    pub(crate) fn note(&self, path: &Path) {
        if self.is_file(path) {
            lock(&self.journal).insert(path.into());
        }
    }

    pub(crate) fn is_file(&self, path: &Path) -> bool {
        self.shared.world.is_file(path)
    }

    pub(crate) fn size(&self, path: &Path) -> Option<u64> {
        self.shared.world.size(path)
    }

    /// Notes what was read from one of the design's tables, whose columns `key` can name.
    pub(crate) fn note_table(&self, key: &str, table: &TableRead) {
        let (table, mut tables) =
            (TableRead { key: key.into(), ..table.clone() }, lock(&self.tables));
        if !tables.contains(&table) {
            tables.push(table);
            tables.sort_by(|a, b| a.key.cmp(&b.key));
        }
    }

    /// The tables that were noted so far.
    pub(crate) fn tables(&self) -> Vec<TableRead> {
        lock(&self.tables).clone()
    }

    /// The files and folders in `folder`, sorted.
    pub(crate) fn list(&self, folder: &Path) -> Vec<PathBuf> {
        let mut paths = self.shared.world.list(folder);
        paths.sort();
        paths
    }

    /// The files read so far, sorted.
    pub(crate) fn inputs(&self) -> Vec<PathBuf> {
        lock(&self.journal).iter().cloned().collect()
    }

    /// What was remembered under `key`. An entry that is damaged or misplaced counts as missing.
    pub(crate) fn recall(&self, key: Fingerprint) -> Option<Vec<u8>> {
        let bytes = self.shared.world.recall(key.0)?;
        let (content, checksum) = bytes.split_last_chunk()?;
        (key.with(content).0.to_le_bytes() == *checksum).then(|| content.into())
    }

    /// Keeps a few kilobytes in the world's cache, for later runs too.
    pub(crate) fn remember(&self, key: Fingerprint, bytes: &[u8]) {
        self.shared.world.remember(key.0, &[bytes, &key.with(bytes).0.to_le_bytes()].concat());
    }

    /// What `make` gives, kept in memory for every variant of the design. `key` must hold all that
    /// it depends on. Two threads may both make it, and then get the same one.
    pub(crate) fn cached<K: CacheKey>(
        &self,
        key: K,
        make: impl FnOnce() -> Result<K::Value>,
    ) -> Result<Arc<K::Value>> {
        match self.shared.caches.get(&key) {
            Some(known) => Ok(known),
            None => Ok(self.shared.caches.insert(key, make()?)),
        }
    }

    pub(crate) fn check_cancelled(&self) -> Result<()> {
        if self.shared.world.is_cancelled() { Err(Error::cancelled()) } else { Ok(()) }
    }

    /// Starts `steps` of slow work. Tasks with the same label share one progress bar. A task with
    /// another label shows no progress while they run.
    pub(crate) fn progress(&self, label: &'static str, steps: usize) -> Task<'_> {
        let mut work = lock(&self.shared.work);
        let (progress, tasks) = work.get_or_insert((Progress { label, done: 0, total: 0 }, 0));
        *tasks += 1;
        let is_shown = progress.label == label;
        progress.total += if is_shown { steps } else { 0 };
        Task { shared: &self.shared, is_shown }
    }
}

/// Some slow work. It ends when this is dropped.
pub(crate) struct Task<'a> {
    shared: &'a Shared,
    is_shown: bool,
}

impl Task<'_> {
    pub(crate) fn advance(&self, steps: usize) {
        if let Some((progress, _)) = lock(&self.shared.work).as_mut().filter(|_| self.is_shown) {
            progress.done = progress.total.min(progress.done + steps);
            self.shared.world.progress(Some(*progress));
        }
    }
}

impl Drop for Task<'_> {
    fn drop(&mut self) {
        let is_last = |(_, tasks): &mut (Progress, usize)| {
            *tasks -= 1;
            *tasks == 0
        };
        if lock(&self.shared.work).take_if(is_last).is_some() {
            self.shared.world.progress(None);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Memory;

    #[test]
    fn a_cached_result_comes_back_exactly_or_not_at_all() {
        let world = Arc::new(Memory::default());
        let context = Context::new(world.clone());
        let [key, other] = ["a", "b"].map(|source| Fingerprint::of_sources(&[source]));
        assert_eq!(context.recall(key), None);
        context.remember(key, b"result");
        assert_eq!(context.recall(key).unwrap(), b"result");

        let whole = world.recall(key.0).unwrap();
        world.remember(other.0, &whole);
        assert_eq!(context.recall(other), None);
        for i in 0..whole.len() {
            let mut flipped = whole.clone();
            flipped[i] ^= 1;
            for damaged in [&whole[..i], &flipped] {
                world.remember(key.0, damaged);
                assert_eq!(context.recall(key), None);
            }
        }
    }

    #[test]
    fn tasks_add_up_to_one_piece_of_work() {
        let seen = Arc::new(Mutex::new(Vec::new()));
        let log = seen.clone();
        let watcher = move |now: Option<Progress>| lock(&log).push(now.map(|p| (p.done, p.total)));
        let context = Context::new(Arc::new(Disk::default().watched_by(watcher)));
        let first = context.progress("solving", 2);
        context.progress("solving", 3).advance(1);
        context.progress("a part of that", 9).advance(1);
        first.advance(2);
        drop(first);
        assert_eq!(*lock(&seen), [Some((1, 5)), Some((3, 5)), None]);
    }
}
