//! Files that go to the user.

use super::bundle::Bundle;
use super::files::Files;
use crate::output::export::folder::{File, folder_name};
use crate::project::{CfdRequest, zipped};
use crate::{Project, Result};
use base64::Engine;
use serde_json::{Value, json};
use std::path::Path;

pub(super) fn of((name, bytes): &File) -> Value {
    json!({ "name": name, "base64": base64::engine::general_purpose::STANDARD.encode(bytes) })
}

/// One format of a build. Several files, such as a split runner's, come as a zip.
pub(super) fn export(project: &Project, format: &str) -> Result<Value> {
    let mut files = project.build()?.files(&[format.parse()?])?;
    let stem = folder_name(project.spec().name());
    Ok(of(&match &mut files[..] {
        [(name, bytes)] => (format!("{stem}-{name}"), std::mem::take(bytes)),
        several => (format!("{stem}-{format}.zip"), zipped(several)?),
    }))
}

/// The kit for CFD as a zip, and its warnings.
pub(super) fn cfd(project: &Project, request: &CfdRequest) -> Result<Value> {
    let kit = project.cfd_kit(request)?;
    let name = format!("{}-cfd.zip", folder_name(project.spec().name()));
    let is_own = |one: &&crate::Diagnostic| one.code == crate::Code::NotExported;
    let warnings: Vec<_> = kit.report().diagnostics.iter().filter(is_own).collect();
    Ok(json!({ "download": of(&(name, zipped(kit.files())?)), "diagnostics": warnings }))
}

/// The design file alone, or in a zip with the files that it names.
pub(super) fn pack(files: &Files, bundle: Bundle) -> Result<Value> {
    let stem =
        folder_name(&Path::new(&bundle.path).file_stem().unwrap_or_default().to_string_lossy());
    if bundle.files.is_empty() {
        return Ok(of(&(format!("{stem}.toml"), bundle.text.into_bytes())));
    }
    let mut all = vec![(bundle.path, bundle.text.into_bytes())];
    for (name, path) in bundle.files {
        all.push((name, files.content(&path)?));
    }
    Ok(of(&(format!("{stem}.zip"), zipped(&all)?)))
}
