//! Writes a design into FILE, and the files that it names into FILE's folder.
//!
//! Nothing that the user has not seen is written over, and no file is ever left half written.

use super::bundle::Bundle;
use super::files::Files;
use super::home::Home;
use crate::base::world::lock;
use crate::{Error, Result};
use serde_json::{Value, json};
use std::io::{self, Write};
use std::path::Path;
use tempfile::NamedTempFile;

/// `over` is the text that FILE is expected to hold, and `replace` names the other files that the
/// user has agreed to replace.
pub(super) fn reply(
    home: &Home,
    files: &Files,
    bundle: &Bundle,
    over: Option<&str>,
    replace: &[String],
) -> Result<Value> {
    // Of two tabs that save at once, the second must see what the first has written.
    let _turn = lock(&home.saving);
    let is_known = |present: &String| {
        [over.unwrap_or_default(), &bundle.text].map(str::trim_end).contains(&present.trim_end())
    };
    if let Some(theirs) = home.text()?.filter(|present| !is_known(present)) {
        return Ok(json!({ "theirs": theirs }));
    }

    let (mut writes, mut clashes) = (Vec::new(), Vec::new());
    for (name, path) in &bundle.files {
        let (target, content) = (home.place_for(name)?, files.content(path)?);
        if home.holds(&target, &content) {
            continue;
        }
        if target.exists() && !replace.contains(name) {
            clashes.push(name);
        }
        writes.push((name, target, content));
    }
    if !clashes.is_empty() {
        return Ok(json!({ "clashes": clashes }));
    }

    // FILE keeps its line ends, and a link stays a link. It comes last, when its files are there.
    let file = home.file().canonicalize().unwrap_or_else(|_| home.file());
    let has_returns = std::fs::read(&file).is_ok_and(|old| old.contains(&b'\r'));
    let text = bundle.text.replace('\n', if has_returns { "\r\n" } else { "\n" });
    writes.push((&home.name, file, text.into_bytes()));
    let failed = |name: &String, error: io::Error| Error::from(error).in_file(name);
    let staged = writes.iter().map(|(name, target, content)| {
        staged(target, content).map_err(|error| failed(name, error))
    });
    for (new, (name, target, _)) in staged.collect::<Result<Vec<_>>>()?.into_iter().zip(&writes) {
        new.persist(target).map_err(|error| failed(name, error.error))?;
    }
    Ok(bundle.account(files))
}

/// The whole content in a new file beside `target`, with the permissions of the file there.
fn staged(target: &Path, content: &[u8]) -> io::Result<NamedTempFile> {
    let old = target.metadata().ok().map(|old| old.permissions());
    if old.as_ref().is_some_and(std::fs::Permissions::readonly) {
        return Err(io::ErrorKind::PermissionDenied.into());
    }
    let folder = target.parent().ok_or(io::ErrorKind::NotFound)?;
    std::fs::create_dir_all(folder)?;
    let create = |path: &Path| std::fs::File::create_new(path);
    let mut new = tempfile::Builder::new().prefix(".hydroloft-").make_in(folder, create)?;
    old.map(|old| new.as_file().set_permissions(old)).transpose()?;
    new.write_all(content)?;
    new.as_file().sync_all()?;
    Ok(new)
}
