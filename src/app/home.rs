//! The command's FILE: the design that the app saves, and the folder that it may read and write.

use crate::base::world::Context;
use crate::input::text;
use crate::{Error, Project, Result, World};
use std::collections::VecDeque;
use std::ffi::OsStr;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

/// A chosen file is looked for in so many folders, the nearest first.
const MOST_FOLDERS: usize = 200;

pub(super) struct Home {
    host: Arc<dyn World>,
    /// Without links.
    folder: PathBuf,
    pub(super) name: String,
    /// The files that FILE named when the command started, wherever they lie.
    named: Vec<PathBuf>,
    /// Held while a design is saved.
    pub(super) saving: Mutex<()>,
}

impl Home {
    pub(super) fn of(host: Arc<dyn World>, file: &Path) -> Result<Self> {
        let refused = |cause, remedy| Error::input(cause, remedy).in_file(file);
        let name = file.file_name().and_then(|name| name.to_str()).filter(|_| !file.is_dir());
        let name = name.ok_or_else(|| refused("this is not a file", "name a design file"))?;
        let folder = Path::new(".").join(file).with_file_name("").canonicalize();
        let folder =
            folder.map_err(|_| refused("there is no such folder", "check the spelling"))?;
        let mut home =
            Self { host, folder, name: name.into(), named: Vec::new(), saving: Mutex::default() };
        let text = home.text()?.unwrap_or_default();
        let mut values = match text.parse::<toml::Table>() {
            Ok(table) => vec![toml::Value::Table(table)],
            Err(_) => {
                // A design with an error can be mended in the page. A file that is no design must
                // not be written over.
                if file.extension().is_none_or(|ending| !ending.eq_ignore_ascii_case("toml")) {
                    Project::open_in(home.host.clone(), file, &[])?;
                }
                Vec::new()
            }
        };
        while let Some(value) = values.pop() {
            match value {
                toml::Value::Table(table) => values.extend(table.into_iter().map(|pair| pair.1)),
                toml::Value::Array(list) => values.extend(list),
                toml::Value::String(path) => {
                    let path = path.trim().replace('\\', "/");
                    let without_sheet = path.rsplit_once('#').map(|parts| parts.0);
                    let paths = without_sheet.into_iter().chain([&*path]);
                    let places =
                        paths.filter_map(|path| home.folder.join(path).canonicalize().ok());
                    home.named.extend(places.filter(|place| place.is_file()));
                }
                _ => {}
            }
        }
        Ok(home)
    }

    pub(super) fn file(&self) -> PathBuf {
        self.folder.join(&self.name)
    }

    /// FILE's text, if there is such a file yet.
    pub(super) fn text(&self) -> Result<Option<String>> {
        let file = Some(self.file()).filter(|file| self.host.is_file(file));
        file.map(|file| text::read_plain(&Context::new(self.host.clone()), &file)).transpose()
    }

    /// Where a design's `path` lies on the disk, if the app may read it.
    pub(super) fn place(&self, path: &Path) -> io::Result<PathBuf> {
        let place = self.folder.join(path).canonicalize()?;
        if !place.starts_with(&self.folder) && !self.named.contains(&place) {
            let why =
                "it lies outside the design's folder, so choose it with the key's File button";
            return Err(io::Error::new(io::ErrorKind::PermissionDenied, why));
        }
        // Opening a pipe would never end.
        if place.is_file() || place.is_dir() {
            Ok(place)
        } else {
            Err(io::ErrorKind::NotFound.into())
        }
    }

    /// Where a file of this name may be written: inside the folder, whatever links lie on the way.
    /// Hidden files are other programs' settings, and no design needs one.
    pub(super) fn place_for(&self, name: &str) -> Result<PathBuf> {
        let target = self.folder.join(name);
        let present = target.ancestors().find(|path| path.symlink_metadata().is_ok());
        let place = present.and_then(|present| {
            let mut place = present.canonicalize().ok()?;
            place.extend(target.strip_prefix(present).ok()?);
            Some(place)
        });
        let is_allowed = |place: &PathBuf| {
            let is_hidden = |part: &OsStr| part.to_string_lossy().starts_with('.');
            place.strip_prefix(&self.folder).is_ok_and(|inside| !inside.iter().any(is_hidden))
                && (place.is_file() || !place.exists())
                && *place != self.file().canonicalize().unwrap_or_else(|_| self.file())
        };
        place.filter(is_allowed).ok_or_else(|| {
            let cause = "Save writes only plain files inside the design's folder";
            Error::input(cause, "choose the file again, under another name").in_file(name)
        })
    }

    /// Whether the file at `place` has just this content.
    pub(super) fn holds(&self, place: &Path, content: &[u8]) -> bool {
        place.metadata().is_ok_and(|file| file.is_file() && file.len() == content.len() as u64)
            && std::fs::read(place).is_ok_and(|present| present == content)
    }

    /// The path of a file in the folder that has this name and content. A browser does not tell
    /// where a chosen file lies, and only a file that is read from the disk shows later edits.
    pub(super) fn copy_of(&self, name: &str, content: &[u8]) -> Option<String> {
        let mut folders = VecDeque::from([PathBuf::new()]);
        for _ in 0..MOST_FOLDERS {
            let folder = folders.pop_front()?;
            if self.place(&folder.join(name)).is_ok_and(|place| self.holds(&place, content)) {
                return Some(super::files::plain(&folder.join(name)));
            }
            let entries = self.folder.join(&folder).read_dir().into_iter().flatten().flatten();
            let inner = entries.filter(|entry| entry.file_type().is_ok_and(|kind| kind.is_dir()));
            let names = inner.map(|entry| entry.file_name());
            let shown = names.filter(|name| !name.to_string_lossy().starts_with('.'));
            folders.extend(shown.map(|name| folder.join(name)));
        }
        None
    }
}
