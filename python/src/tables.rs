//! The disk, and beside it the tables that a program gave as arrays.

use hydroloft::{Disk, Memory, World};
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

pub struct DiskAndTables {
    pub disk: Disk,
    pub tables: Arc<Memory>,
}

impl DiskAndTables {
    /// A table is found by its name alone, because a design looks for it in its own folder.
    fn table<'a>(&self, path: &'a Path) -> Option<&'a Path> {
        path.file_name().map(Path::new).filter(|name| self.tables.is_file(name))
    }
}

impl World for DiskAndTables {
    fn open(&self, path: &Path) -> io::Result<Box<dyn Read + '_>> {
        self.table(path).map_or_else(|| self.disk.open(path), |name| self.tables.open(name))
    }

    fn is_file(&self, path: &Path) -> bool {
        self.table(path).is_some() || self.disk.is_file(path)
    }

    fn size(&self, path: &Path) -> Option<u64> {
        self.disk.size(path).filter(|_| self.table(path).is_none())
    }

    fn list(&self, folder: &Path) -> Vec<PathBuf> {
        self.disk.list(folder)
    }

    fn recall(&self, key: u128) -> Option<Vec<u8>> {
        self.disk.recall(key)
    }

    fn remember(&self, key: u128, bytes: &[u8]) {
        self.disk.remember(key, bytes);
    }

    fn is_cancelled(&self) -> bool {
        self.disk.is_cancelled()
    }
}
