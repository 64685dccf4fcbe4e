//! The world of one design in the app: the files that the page has opened, then FILE's folder.

use super::Job;
use super::home::Home;
use super::request::{self, Attachment, Design, MOST_BYTES, MOST_FILES};
use crate::base::world::lock;
use crate::{Error, Progress, Result, World};
use std::collections::{BTreeMap, HashMap};
use std::io::{self, Cursor, Read};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};
use std::time::SystemTime;

/// A file's length and age, by which a change to it is noticed.
type Stamp = Option<(u64, SystemTime)>;
/// By its [`plain`] path, each file that the page has opened: its name there, and its content.
type Attached = BTreeMap<String, (String, Arc<[u8]>)>;

/// The content of the files that the page has sent, by id.
#[derive(Default)]
pub(super) struct Contents(HashMap<String, Arc<[u8]>>);

impl Contents {
    /// If they become too many, only those of `design` are kept.
    pub(super) fn add(&mut self, files: Vec<Attachment>, design: &Design) -> Result<()> {
        if files.len() > MOST_FILES {
            return Err(request::too_many_files());
        }
        let bytes: usize = self.0.values().map(|content| content.len()).sum();
        if !files.is_empty() && (bytes > MOST_BYTES || self.0.len() > MOST_FILES) {
            self.0.retain(|id, _| design.files.values().any(|wanted| wanted == id));
        }
        for file in files {
            self.0.insert(file.id.clone(), file.bytes()?.into());
        }
        Ok(())
    }

    /// `None` if the design has files whose content is not here.
    pub(super) fn of(&self, design: &Design) -> Result<Option<Attached>> {
        let entry = |(name, id): (&String, &String)| {
            Some((plain(name.as_ref()), (name.clone(), self.0.get(id)?.clone())))
        };
        let attached: Option<Attached> = design.files.iter().map(entry).collect();
        let bytes: u64 = attached.iter().flatten().map(|(_, file)| file.1.len() as u64).sum();
        if design.files.len() > MOST_FILES || bytes > MOST_BYTES as u64 {
            return Err(request::too_many_files());
        }
        Ok(attached)
    }
}

/// `path` with forward slashes, without its `.`, and without each `..` that it can do without.
pub(super) fn plain(path: &Path) -> String {
    let path = path.to_string_lossy();
    let mut parts = Vec::new();
    for part in path.split(['/', '\\']).filter(|part| !["", "."].contains(part)) {
        match parts.last() {
            Some(last) if part == ".." && *last != ".." => drop(parts.pop()),
            _ => parts.push(part),
        }
    }
    format!("{}{}", if path.starts_with(['/', '\\']) { "/" } else { "" }, parts.join("/"))
}

pub(super) struct Files {
    host: Arc<dyn World>,
    home: Option<Arc<Home>>,
    attached: Attached,
    /// Each file that was found by its name alone, and the path that it then stood for.
    stand_ins: Mutex<HashMap<String, String>>,
    read_from_disk: Mutex<HashMap<PathBuf, Stamp>>,
    job: Mutex<Job>,
}

impl Files {
    pub(super) fn new(host: Arc<dyn World>, home: Option<Arc<Home>>, attached: Attached) -> Self {
        let (stand_ins, read_from_disk, job) = Default::default();
        Self { host, home, attached, stand_ins, read_from_disk, job }
    }

    pub(super) fn work_for(&self, job: &Job) {
        *lock(&self.job) = job.clone();
    }

    /// Whether each file that was read from the disk is still as it was.
    pub(super) fn is_fresh(&self) -> bool {
        lock(&self.read_from_disk).iter().all(|(path, then)| self.stamp(path) == *then)
    }

    fn stamp(&self, path: &Path) -> Stamp {
        let file = self.on_disk(path).ok()?.metadata().ok()?;
        Some((file.len(), file.modified().ok()?))
    }

    fn on_disk(&self, path: &Path) -> io::Result<PathBuf> {
        self.home.as_ref().ok_or(io::ErrorKind::NotFound)?.place(path)
    }

    /// The page's file for this path. A browser gives chosen files without their folders, so
    /// `a.dat` stands for `foils/a.dat` if there is no such file.
    fn attachment(&self, path: &Path) -> Option<&(String, Arc<[u8]>)> {
        let stand_in = || {
            let file = self.attached.get(path.file_name()?.to_str()?)?;
            self.on_disk(path).is_err().then_some(file)
        };
        self.attached.get(&plain(path)).or_else(stand_in)
    }

    /// The name under which the page holds this file. `None` for a file on the disk.
    pub(super) fn attached_as(&self, path: &Path) -> Option<&str> {
        self.attachment(path).map(|file| file.0.as_str())
    }

    /// The names of all files that the page holds.
    pub(super) fn attached_names(&self) -> impl Iterator<Item = &str> {
        self.attached.values().map(|file| file.0.as_str())
    }

    pub(super) fn content(&self, path: &Path) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        let read =
            |file: Box<dyn Read + '_>| file.take(MOST_BYTES as u64 + 1).read_to_end(&mut bytes);
        match self.open(path).and_then(read) {
            Ok(length) if length <= MOST_BYTES => Ok(bytes),
            Ok(_) => Err(request::too_many_files().in_file(path)),
            Err(error) => {
                let cause = format!("the file cannot be read: {error}");
                Err(Error::input(cause, "choose it again").in_file(path))
            }
        }
    }
}

impl World for Files {
    fn open(&self, path: &Path) -> io::Result<Box<dyn Read + '_>> {
        let Some((name, content)) = self.attachment(path) else {
            let place = self.on_disk(path)?;
            lock(&self.read_from_disk).insert(path.into(), self.stamp(path));
            return self.host.open(&place);
        };
        let wanted = plain(path);
        if !self.attached.contains_key(&wanted)
            && *lock(&self.stand_ins).entry(name.clone()).or_insert(wanted.clone()) != wanted
        {
            let why = "files in two folders have this name, so open their whole folder";
            return Err(io::Error::other(why));
        }
        Ok(Box::new(Cursor::new(content.clone())))
    }

    fn is_file(&self, path: &Path) -> bool {
        // A file that may not be read still counts as present, so that opening it gives the reason.
        let is_on_disk = || match self.on_disk(path) {
            Ok(place) => self.host.is_file(&place),
            Err(error) => error.kind() == io::ErrorKind::PermissionDenied,
        };
        self.attachment(path).is_some() || is_on_disk()
    }

    fn size(&self, path: &Path) -> Option<u64> {
        self.stamp(path).filter(|_| self.attachment(path).is_none()).map(|stamp| stamp.0)
    }

    fn list(&self, folder: &Path) -> Vec<PathBuf> {
        let on_disk = self.on_disk(folder).map(|place| self.host.list(&place)).unwrap_or_default();
        let inside = plain(folder);
        let attached =
            self.attached.keys().filter_map(|path| Path::new(path).strip_prefix(&inside).ok());
        let names = on_disk.iter().filter_map(|path| path.file_name());
        let names = names.chain(attached.filter_map(|path| path.iter().next()));
        let mut paths: Vec<PathBuf> = names.map(|name| folder.join(name)).collect();
        paths.sort();
        paths.dedup();
        paths
    }

    fn recall(&self, key: u128) -> Option<Vec<u8>> {
        self.host.recall(key)
    }

    fn remember(&self, key: u128, bytes: &[u8]) {
        self.host.remember(key, bytes);
    }

    fn progress(&self, progress: Option<Progress>) {
        *lock(&lock(&self.job).progress) = progress;
        self.host.progress(progress);
    }

    fn is_cancelled(&self) -> bool {
        lock(&self.job).cancel.is_cancelled()
    }
}
