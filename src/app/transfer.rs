//! Files that come from the user, and files that go to them.

use super::files::Files;
use super::request::Design;
use crate::base::world::Context;
use crate::input::text::{self, peer::OtherTool};
use crate::output::export::folder::{File, folder_name};
use crate::project::zipped;
use crate::{Imported, Project, Result, World};
use base64::Engine;
use serde_json::{Value, json};
use std::io::Read;
use std::path::Path;
use std::sync::Arc;

pub(super) fn download((name, bytes): &File) -> Value {
    json!({ "name": name, "base64": base64::engine::general_purpose::STANDARD.encode(bytes) })
}

/// One format of a build. Several files, such as a split runner's, come as a zip.
pub(super) fn export(project: &Project, format: &str) -> Result<Value> {
    let mut files = project.build()?.files(&[format.parse()?])?;
    let stem = folder_name(project.spec().name());
    Ok(download(&match &mut files[..] {
        [(name, bytes)] => (format!("{stem}-{name}"), std::mem::take(bytes)),
        several => (format!("{stem}-{format}.zip"), zipped(several)?),
    }))
}

/// The design file alone, or in a zip with the files that are attached to it.
pub(super) fn pack(files: &Files, design: &Design, text: String) -> Result<Value> {
    let path = Path::new(&design.path);
    let stem = folder_name(&path.file_stem().unwrap_or_default().to_string_lossy());
    if design.files.is_empty() {
        return Ok(download(&(format!("{stem}.toml"), text.into_bytes())));
    }
    // A link can hold any names, and none may lead out of the folder that the zip is opened in.
    let inside = |name: &str| {
        let parts = name.split(['/', '\\', ':']).filter(|part| !["", ".", ".."].contains(part));
        parts.collect::<Vec<_>>().join("/")
    };
    let mut all = vec![(inside(&design.path), text.into_bytes())];
    for name in design.files.keys() {
        if all.iter().all(|(taken, _)| *taken != inside(name)) {
            all.push((inside(name), content(files.attached.open(name.as_ref()))?));
        }
    }
    Ok(download(&(format!("{stem}.zip"), zipped(&all)?)))
}

fn content(file: std::io::Result<impl Read>) -> std::io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    file?.take(super::request::MOST_BYTES as u64).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// The attached files that the text names, and that FILE's folder lacks or has otherwise.
pub(super) fn absent(files: &Files, design: &Design, text: &str) -> Value {
    let differs = |name: &&String| {
        let on_disk = content(files.on_disk(name.as_ref()).and_then(std::fs::File::open));
        on_disk.ok() != content(files.attached.open(name.as_ref())).ok()
    };
    let named = design.files.keys().filter(|name| text.contains(*name));
    json!({ "names": named.filter(differs).collect::<Vec<_>>() })
}

/// Finds the design or another tool's rotor among the attached files, unless the path names it.
pub(super) fn open(files: &Arc<Files>, design: &Design) -> Result<Value> {
    let context = Context::new(files.clone());
    let is_design = |name: &str| name.to_lowercase().ends_with(".toml");
    let read = |name: &str| text::read(&context, name.as_ref());
    // AeroDyn's main file gives way to a file that names it.
    let rank = |name: &str| match is_design(name) {
        true => Some(0),
        false => OtherTool::of(&read(name).ok()?)
            .map(|peer| if peer == OtherTool::AeroDyn { 2 } else { 1 }),
    };
    let mut found = vec![(0, &design.path)];
    if design.path.is_empty() {
        found = design.files.keys().filter_map(|name| Some((rank(name)?, name))).collect();
    }
    let best = found.iter().map(|pair| pair.0).min();
    let choices: Vec<_> = found.iter().filter(|pair| Some(pair.0) == best).map(|p| p.1).collect();
    let [path] = choices[..] else { return Ok(json!({ "choices": choices })) };
    if is_design(path) {
        return Ok(json!({ "path": path, "text": read(path)? }));
    }
    let Imported { mut files, diagnostics } = crate::import(files.clone(), path, [""; 0])?;
    let (path, text) = files.remove(0);
    Ok(json!({
        "path": path,
        "text": String::from_utf8_lossy(&text),
        "files": files.iter().map(download).collect::<Vec<_>>(),
        "diagnostics": diagnostics,
    }))
}
