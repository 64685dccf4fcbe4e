//! A design as one thing: its text and the files that it names, and no other file.
//!
//! This is what is saved, zipped and linked. A file that lies outside the design's folder is moved
//! into it, and its key is changed to match.

use super::files::{Files, plain};
use super::request::Design;
use crate::base::world::Context;
use crate::input::spec::edit;
use crate::input::spec::keys::{self, Kind};
use crate::{Error, ErrorKind, Project, Result, Spec, World};
use serde_json::{Value, json};
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// The folder that takes the files from outside.
const ELSEWHERE: &str = "elsewhere";

pub(super) struct Bundle {
    /// Of the design file, inside the bundle.
    pub(super) path: String,
    pub(super) text: String,
    /// Each file's path inside the bundle, and the path by which the design reads it now.
    pub(super) files: BTreeMap<String, PathBuf>,
}

/// The files that some keys name, and with them those that these files name in turn. It is kept,
/// because only reading the blade finds the latter.
#[derive(Default)]
pub(super) struct Named {
    by_keys: Vec<Reference>,
    all: BTreeSet<PathBuf>,
}

/// One file in the value of a key.
#[derive(Clone, PartialEq)]
struct Reference {
    key: String,
    written: String,
    /// `#` and a sheet's name, if the value ends in one.
    sheet: String,
    path: PathBuf,
}

impl Bundle {
    /// For a zip or a link. Folders beside the design's own keep their places if they can.
    pub(super) fn to_send(files: &Arc<Files>, design: &Design, known: &mut Named) -> Result<Self> {
        let (text, path) = (design.text()?, Path::new(&design.path));
        let named = known.in_design(files, &text, path)?;
        let is_below = |file: &PathBuf| place(file, folder_of(path)).1;
        let root = if named.all.iter().all(is_below) { folder_of(path) } else { Path::new("") };
        Self::gathered(text, path, root, &named, |_| true)
    }

    /// For FILE's folder. It holds only the files that are not on the disk yet.
    pub(super) fn to_save(files: &Arc<Files>, design: &Design, known: &mut Named) -> Result<Self> {
        let (text, path) = (design.text()?, Path::new(&design.path));
        let named = known.in_design(files, &text, path)?;
        Self::gathered(text, path, folder_of(path), &named, |file| {
            files.attached_as(file).is_some()
        })
    }

    fn gathered(
        mut text: String,
        path: &Path,
        root: &Path,
        named: &Named,
        is_wanted: impl Fn(&Path) -> bool,
    ) -> Result<Self> {
        let own = place(path, root).0;
        let mut files = BTreeMap::new();
        let moved = named.by_keys.iter().filter(|one| is_wanted(&one.path));
        let moved: Vec<_> = moved.filter(|one| !place(&one.path, root).1).collect();
        for file in named.all.iter().filter(|file| is_wanted(file)) {
            let (name, is_inside) = place(file, root);
            let twin = files.insert(name.clone(), file.clone());
            let is_doubled = name == own || twin.is_some_and(|twin| plain(&twin) != plain(file));
            if is_doubled || !is_inside && moved.is_empty() {
                let cause = "this file has no place of its own in the design's folder";
                let remedy = "move it into that folder under another name, and name it there";
                return Err(Error::input(cause, remedy).in_file(file));
            }
        }
        let up = "../".repeat(own.matches('/').count());
        for Reference { key, written, sheet, path } in moved {
            let mut value = edit::value(&text, key).unwrap_or_else(|| written.as_str().into());
            for name in strings(&mut value).into_iter().filter(|name| *name == written) {
                *name = format!("{up}{}{sheet}", place(path, root).0);
            }
            text = edit::with_value(&text, key, Some(&value))?;
        }
        Ok(Self { path: own, text, files })
    }

    /// The bundle for the page, with each file under the name that the page holds it by.
    pub(super) fn account(&self, files: &Files) -> Value {
        let held =
            self.files.iter().filter_map(|(name, path)| Some((name, files.attached_as(path)?)));
        json!({ "path": self.path, "text": self.text, "files": BTreeMap::from_iter(held) })
    }
}

impl Named {
    fn in_design(&mut self, files: &Arc<Files>, text: &str, path: &Path) -> Result<Self> {
        let by_keys = references(files, text, folder_of(path));
        if let Some(by_keys) = by_keys.clone().filter(|by_keys| *by_keys == self.by_keys) {
            return Ok(Self { by_keys, all: self.all.clone() });
        }
        let is_toml = by_keys.is_some();
        let by_keys = by_keys.unwrap_or_default();
        let mut all: BTreeSet<_> = by_keys.iter().map(|one| one.path.clone()).collect();
        let may_name_files =
            |one: &Reference| !["site.", "drive."].iter().any(|table| one.key.starts_with(table));
        if is_toml && !by_keys.iter().any(may_name_files) {
            return Ok(Self { by_keys, all });
        }
        // A new context has read nothing yet, so it sees every file.
        let read =
            Spec::parse_with(&Context::new(files.clone()), text, path, &[]).and_then(|spec| {
                let project = Project::from(spec);
                project.rotor().map(|_| project.spec().context().inputs())
            });
        match read {
            Ok(inputs) => {
                all.extend(inputs.into_iter().filter(|input| input != path));
                *self = Self { by_keys: by_keys.clone(), all: all.clone() };
            }
            Err(error) if error.kind() == ErrorKind::Cancelled => return Err(error),
            Err(_) => all.extend(mentioned(files, if is_toml { "" } else { text }, &all)),
        }
        Ok(Self { by_keys, all })
    }
}

/// `None` if the text is not TOML.
fn references(files: &Files, text: &str, folder: &Path) -> Option<Vec<Reference>> {
    let mut found = Vec::new();
    for key in edit::given(text)?.into_keys() {
        let kind = keys::find(&key).map(|known| known.kind);
        if !matches!(kind, Some(Kind::Path | Kind::Paths | Kind::Sections))
            && !key.ends_with(".section")
        {
            continue;
        }
        for written in strings(&mut edit::value(text, &key)?) {
            let name = written.trim().replace('\\', "/");
            let ends = std::iter::once(name.len()).chain(name.rmatch_indices('#').map(|at| at.0));
            let mut parts = ends.map(|end| (folder.join(&name[..end]), &name[end..]));
            if let Some((path, sheet)) = parts.find(|(path, _)| files.is_file(path)) {
                let (key, written) = (key.clone(), written.clone());
                found.push(Reference { key, written, sheet: sheet.into(), path });
            }
        }
    }
    Some(found)
}

/// A design with an error cannot be read to its end. So that saving it loses nothing, it is given
/// each file whose name stands in `text` or in one of its files, outside the comments.
fn mentioned(files: &Files, text: &str, named: &BTreeSet<PathBuf>) -> Vec<PathBuf> {
    let text_of = |path: &Path| {
        String::from_utf8_lossy(&files.content(path).unwrap_or_default()).into_owned()
    };
    let is_named = |name: &&str| named.iter().any(|path| files.attached_as(path) == Some(name));
    let mut others: Vec<&str> = files.attached_names().filter(|name| !is_named(name)).collect();
    let mut texts: Vec<String> =
        named.iter().map(|path| text_of(path)).chain([text.into()]).collect();
    let mut found = Vec::new();
    while let Some(text) = texts.pop() {
        let lines = text.lines().filter_map(|line| line.split(['#', '!']).next());
        let separators = ['/', '\\', '"', '\'', ',', ';', '\t', '@'];
        let words = lines.flat_map(|line| line.split(separators));
        let words: BTreeSet<&str> =
            words.flat_map(|word| word.split(' ').chain([word.trim()])).collect();
        let is_in_text = |name: &mut &str| words.contains(name.rsplit('/').next().unwrap_or(name));
        let more: Vec<PathBuf> = others.extract_if(.., is_in_text).map(PathBuf::from).collect();
        texts.extend(more.iter().map(|path| text_of(path)));
        found.extend(more);
    }
    found
}

fn strings(value: &mut toml::Value) -> Vec<&mut String> {
    match value {
        toml::Value::String(text) => vec![text],
        toml::Value::Array(items) => items.iter_mut().flat_map(strings).collect(),
        _ => Vec::new(),
    }
}

fn folder_of(design: &Path) -> &Path {
    design.parent().unwrap_or(Path::new(""))
}

/// The path of `file` in a bundle of the folder `root`, and whether it lies in that folder already.
/// A link can hold any names, and none may lead out of the bundle.
fn place(file: &Path, root: &Path) -> (String, bool) {
    let (file, root) = (plain(file), plain(root));
    let below = if root.is_empty() { Some(&*file) } else { file.strip_prefix(&format!("{root}/")) };
    let parts =
        below.unwrap_or(&file).split(['/', ':']).filter(|part| !["", ".", ".."].contains(part));
    let name = parts.collect::<Vec<_>>().join("/");
    if below == Some(&name) { (name, true) } else { (format!("{ELSEWHERE}/{name}"), false) }
}
