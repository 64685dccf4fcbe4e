//! Designs an imported folder before it exists, with no files but its own.

use super::DESIGN;
use super::draft::Setting;
use crate::base::world::Context;
use crate::hydro::design;
use crate::input::spec::keys::{self, Kind};
use crate::input::text;
use crate::output::export::folder::{File, folder_name};
use crate::{Error, ErrorKind, Memory, Progress, Result, Rotor, Spec, World};
use std::io::{self, Read};
use std::path::Path;
use std::sync::Arc;
use toml::Value;

/// The largest file that a setting may bring into the folder.
const MOST_MEGABYTES: u64 = 256;

/// The folder's files, with the cache, progress and cancelling of the caller's world.
struct Folder {
    files: Memory,
    outer: Arc<dyn World>,
}

impl World for Folder {
    fn open(&self, path: &Path) -> io::Result<Box<dyn Read + '_>> {
        self.files.open(path)
    }

    fn is_file(&self, path: &Path) -> bool {
        self.files.is_file(path)
    }

    fn recall(&self, key: u128) -> Option<Vec<u8>> {
        self.outer.recall(key)
    }

    fn remember(&self, key: u128, bytes: &[u8]) {
        self.outer.remember(key, bytes);
    }

    fn progress(&self, progress: Option<Progress>) {
        self.outer.progress(progress);
    }

    fn is_cancelled(&self) -> bool {
        self.outer.is_cancelled()
    }
}

pub(super) fn rotor(world: &Arc<dyn World>, design: &str, files: &[File]) -> Result<Rotor> {
    let folder = Folder { files: Memory::default(), outer: world.clone() };
    files.iter().for_each(|(path, bytes)| folder.files.insert(path, bytes.clone()));
    folder.files.insert(DESIGN, design);
    design::rotor(&Spec::read_in(Arc::new(folder), DESIGN)?)
}

/// Moves an error from a file that will never be written to the source in `path`.
pub(super) fn blame(path: &Path) -> impl Fn(Error) -> Error {
    move |error| {
        if error.kind() != ErrorKind::Input {
            return error;
        }
        let blamed = Error::input(error.cause(), error.remedy()).in_file(path);
        match error.design_key() {
            Some(key) if error.file() == Some(DESIGN.as_ref()) => {
                blamed.key(key).hint(&format!("give it as --set {key}=VALUE"))
            }
            Some(key) => blamed.key(key),
            None => blamed,
        }
    }
}

/// Copies of the files that `settings` name, which are changed to name the copies.
pub(super) fn take_in_files(context: &Context, settings: &mut [Setting]) -> Result<Vec<File>> {
    let mut files: Vec<File> = Vec::new();
    for (key, value) in settings {
        let names = match value {
            _ if !keys::find(key)
                .is_some_and(|key| matches!(key.kind, Kind::Path | Kind::Paths)) =>
            {
                continue;
            }
            Some(Value::Array(names)) => names.as_mut_slice(),
            value => value.as_mut_slice(),
        };
        for name in names {
            let Some(path) = name.as_str().map(Path::new) else { continue };
            let own = folder_name(&path.file_name().unwrap_or_default().to_string_lossy());
            let copy = format!("inputs/{}_{own}", files.len() + 1);
            let bytes = text::bytes(context, path, MOST_MEGABYTES);
            files.push((copy.clone(), bytes.map_err(|error| error.key(key.as_str()))?));
            *name = copy.into();
        }
    }
    Ok(files)
}
