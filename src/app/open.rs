//! Finds what to open among the files that the user has chosen.

use super::download;
use super::files::Files;
use super::request::{self, Design, MOST_BYTES, MOST_FILES};
use crate::base::world::Context;
use crate::input::text::{self, other_tool::OtherTool};
use crate::{Error, Imported, Result};
use serde_json::{Value, json};
use std::io::{Cursor, Read};
use std::sync::Arc;

/// A design, another tool's rotor, or a zip that holds one. The design's path may say which.
pub(super) fn reply(files: &Arc<Files>, design: &Design) -> Result<Value> {
    let context = Context::new(files.clone());
    let ends_in = |name: &str, ending| name.to_lowercase().ends_with(ending);
    let read = |name: &str| text::read_plain(&context, name.as_ref());
    // AeroDyn's main file gives way to a file that names it.
    let rank = |name: &str| match name {
        _ if ends_in(name, ".toml") => Some(0),
        _ if ends_in(name, ".zip") => Some(3),
        _ => OtherTool::of(&read(name).ok()?)
            .map(|peer| if peer == OtherTool::AeroDyn { 2 } else { 1 }),
    };
    let mut found = vec![(0, &design.path)];
    if design.path.is_empty() {
        found = design.files.keys().filter_map(|name| Some((rank(name)?, name))).collect();
    }
    let best = found.iter().map(|pair| pair.0).min();
    let choices: Vec<_> = found.iter().filter(|pair| Some(pair.0) == best).map(|p| p.1).collect();
    let [path] = choices[..] else { return Ok(json!({ "choices": choices })) };
    if ends_in(path, ".toml") {
        return Ok(json!({ "path": path, "text": read(path)? }));
    }
    if ends_in(path, ".zip") {
        let unpacked =
            unzipped(files.content(path.as_ref())?).map_err(|error| error.in_file(path))?;
        return Ok(json!({ "unpacked": unpacked }));
    }
    let Imported { mut files, diagnostics, .. } = crate::import(files.clone(), path, [""; 0])?;
    let (path, text) = files.remove(0);
    Ok(json!({
        "path": path,
        "text": String::from_utf8_lossy(&text),
        "files": files.iter().map(download::of).collect::<Vec<_>>(),
        "diagnostics": diagnostics,
    }))
}

/// Hidden files are left out, and so are zips inside the zip.
fn unzipped(bytes: Vec<u8>) -> Result<Vec<Value>> {
    let damaged = |error: std::io::Error| {
        let remedy = "unpack it with another program, and choose its folder with Open folder…";
        Error::input(format!("the zip cannot be read: {error}"), remedy)
    };
    let mut zip =
        zip::ZipArchive::new(Cursor::new(bytes)).map_err(|error| damaged(error.into()))?;
    if zip.len() > 2 * MOST_FILES {
        return Err(request::too_many_files());
    }
    let (mut files, mut room) = (Vec::new(), MOST_BYTES);
    for index in 0..zip.len() {
        let entry = zip.by_index(index).map_err(|error| damaged(error.into()))?;
        let Some(name) = entry.enclosed_name().map(|path| super::files::plain(&path)) else {
            continue;
        };
        let is_hidden = name.split('/').any(|part| part.starts_with('.'));
        if entry.is_dir() || is_hidden || name.to_lowercase().ends_with(".zip") {
            continue;
        }
        let mut content = Vec::new();
        entry.take(room as u64 + 1).read_to_end(&mut content).map_err(damaged)?;
        room = room.checked_sub(content.len()).ok_or_else(request::too_many_files)?;
        files.push(download::of(&(name, content)));
    }
    Ok(files)
}
