//! The command's FILE: the one file that the app writes, and the folder that it may read.

use crate::base::world::Context;
use crate::input::text;
use crate::{Error, Project, Result, World};
use serde_json::{Value, json};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;

pub(super) struct Home {
    host: Arc<dyn World>,
    /// Without links.
    folder: PathBuf,
    pub(super) name: String,
    /// The files that FILE named when the command started, wherever they lie.
    named: Vec<PathBuf>,
}

impl Home {
    pub(super) fn of(host: Arc<dyn World>, file: &Path) -> Result<Self> {
        let refused = |cause, remedy| Error::input(cause, remedy).in_file(file);
        let name = file.file_name().and_then(|name| name.to_str()).filter(|_| !file.is_dir());
        let name = name.ok_or_else(|| refused("this is not a file", "name a design file"))?;
        let folder = Path::new(".").join(file).with_file_name("").canonicalize();
        let folder =
            folder.map_err(|_| refused("there is no such folder", "check the spelling"))?;
        let mut home = Self { host, folder, name: name.into(), named: Vec::new() };
        let text = home.text()?.unwrap_or_default();
        let mut values = match text.parse::<toml::Table>() {
            Ok(table) => vec![toml::Value::Table(table)],
            Err(_) => {
                // A slip in a design can be mended in the page. Any other file must not be saved.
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
                    let path = home.folder.join(path.trim().replace('\\', "/")).canonicalize();
                    home.named.extend(path.ok().filter(|path| path.is_file()));
                }
                _ => {}
            }
        }
        Ok(home)
    }

    fn file(&self) -> PathBuf {
        self.folder.join(&self.name)
    }

    /// FILE's text, if there is such a file yet.
    pub(super) fn text(&self) -> Result<Option<String>> {
        let file = Some(self.file()).filter(|file| self.host.is_file(file));
        file.map(|file| text::read(&Context::new(self.host.clone()), &file)).transpose()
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

    /// Writes FILE whole or not at all, unless it holds another text than `over` by now.
    pub(super) fn save(&self, text: &str, over: Option<&str>) -> Result<Value> {
        let present = over.and_then(|_| self.text().transpose()).transpose()?;
        if present.zip(over).is_some_and(|(present, over)| present.trim_end() != over.trim_end()) {
            return Ok(json!({ "text": null }));
        }
        self.write(text).map_err(|error| Error::from(error).in_file(&self.name))?;
        Ok(json!({ "text": text }))
    }

    /// The file keeps its line ends and its permissions, and a link stays a link.
    fn write(&self, text: &str) -> io::Result<()> {
        let file = self.file().canonicalize().unwrap_or_else(|_| self.file());
        let Ok(old) = file.metadata() else { return std::fs::write(file, text) };
        if old.permissions().readonly() {
            return Err(io::ErrorKind::PermissionDenied.into());
        }
        let mut start = Vec::new();
        self.host.open(&file)?.take(1 << 16).read_to_end(&mut start)?;
        let text = if start.contains(&b'\r') { &text.replace('\n', "\r\n") } else { text };
        let mut new = tempfile::NamedTempFile::new_in(file.parent().unwrap_or(&self.folder))?;
        new.write_all(text.as_bytes())?;
        new.as_file().set_permissions(old.permissions())?;
        new.as_file().sync_all()?;
        Ok(new.persist(file).map(drop)?)
    }
}
