//! The world of one design in the app: the files that the page has opened, then FILE's folder.

use super::home::Home;
use crate::base::world::lock;
use crate::{Cancel, Memory, World};
use std::collections::HashMap;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};
use std::time::SystemTime;

/// A file's length and age, by which a change to it is noticed.
type Stamp = Option<(u64, SystemTime)>;

pub(super) struct Files {
    host: Arc<dyn World>,
    home: Option<Arc<Home>>,
    pub(super) attached: Memory,
    /// Each file that was found by its name alone, and the path that it then stood for.
    stand_ins: Mutex<HashMap<PathBuf, PathBuf>>,
    read_from_disk: Mutex<HashMap<PathBuf, Stamp>>,
    cancel: Mutex<Cancel>,
}

impl Files {
    pub(super) fn new(host: Arc<dyn World>, home: Option<Arc<Home>>) -> Self {
        let (attached, stand_ins, read_from_disk, cancel) = Default::default();
        Self { host, home, attached, stand_ins, read_from_disk, cancel }
    }

    pub(super) fn obey(&self, cancel: &Cancel) {
        *lock(&self.cancel) = cancel.clone();
    }

    /// Whether each file that was read from the disk is still as it was.
    pub(super) fn is_fresh(&self) -> bool {
        lock(&self.read_from_disk).iter().all(|(path, then)| self.stamp(path) == *then)
    }

    fn stamp(&self, path: &Path) -> Stamp {
        let file = self.on_disk(path).ok()?.metadata().ok()?;
        Some((file.len(), file.modified().ok()?))
    }

    pub(super) fn on_disk(&self, path: &Path) -> io::Result<PathBuf> {
        self.home.as_ref().ok_or(io::ErrorKind::NotFound)?.place(path)
    }

    /// A browser gives chosen files without their folders, so `a.dat` may stand for `foils/a.dat`.
    fn stand_in<'a>(&self, path: &'a Path) -> Option<&'a Path> {
        path.file_name().map(Path::new).filter(|name| self.attached.is_file(name))
    }
}

impl World for Files {
    fn open(&self, path: &Path) -> io::Result<Box<dyn Read + '_>> {
        if self.attached.is_file(path) {
            return self.attached.open(path);
        }
        match (self.on_disk(path), self.stand_in(path)) {
            (Ok(place), _) => {
                lock(&self.read_from_disk).insert(path.into(), self.stamp(path));
                self.host.open(&place)
            }
            (Err(_), Some(name)) => {
                if lock(&self.stand_ins).entry(name.into()).or_insert_with(|| path.into()) != path {
                    let why = "files in two folders have this name, so open their whole folder";
                    return Err(io::Error::other(why));
                }
                self.attached.open(name)
            }
            (Err(error), None) => Err(error),
        }
    }

    fn is_file(&self, path: &Path) -> bool {
        // One that may not be read counts, so that the reason is given when it is opened.
        let is_on_disk = match self.on_disk(path) {
            Ok(place) => self.host.is_file(&place),
            Err(error) => error.kind() == io::ErrorKind::PermissionDenied,
        };
        self.attached.is_file(path) || is_on_disk || self.stand_in(path).is_some()
    }

    fn list(&self, folder: &Path) -> Vec<PathBuf> {
        let on_disk = self.on_disk(folder).map(|place| self.host.list(&place)).unwrap_or_default();
        let on_disk = on_disk.iter().filter_map(|path| Some(folder.join(path.file_name()?)));
        on_disk.chain(self.attached.list(folder)).collect()
    }

    fn recall(&self, key: u128) -> Option<Vec<u8>> {
        self.host.recall(key)
    }

    fn remember(&self, key: u128, bytes: &[u8]) {
        self.host.remember(key, bytes);
    }

    fn is_cancelled(&self) -> bool {
        lock(&self.cancel).is_cancelled()
    }
}
