//! The design file that a search leaves.

use std::path::{Component, Path, PathBuf};

use super::Optimum;
use crate::Result;
use crate::input::spec::{edit, setting};
use crate::output::export::folder;

impl Optimum {
    /// The given file's text with the changed keys, and with its comments.
    pub fn text(&self) -> Result<String> {
        let spec = self.given.spec();
        let mut settings =
            spec.settings().iter().chain(self.changes.iter().map(|change| &change.setting));
        settings.try_fold(spec.text().into(), |text: String, one| {
            let (key, value) = setting(one)?;
            edit::with_value(&text, &key, value.as_ref())
        })
    }

    /// Writes that text into a new file. From another folder, it still names the same files.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        let (path, mut text) = (path.as_ref(), self.text()?);
        let (from, inputs) = (self.given.spec().folder(), self.given.context().inputs());
        let way = way(
            &std::path::absolute(path)?.with_file_name(""),
            &std::path::absolute(from.join("."))?,
        );
        let is_input = |name: &str| {
            inputs.iter().any(|input| {
                [name, name.rsplit_once('#').map_or(name, |named| named.0)]
                    .iter()
                    .any(|name| *input == from.join(name))
            })
        };
        for (key, value) in self.project()?.keys()?.into_iter().filter(|_| way != Path::new("")) {
            let mut moved = value.clone();
            rename(&mut moved, &|name| {
                is_input(name).then(|| way.join(name).to_string_lossy().into())
            });
            if moved != value {
                let moved = match moved.as_array().map(Vec::as_slice) {
                    Some([only]) if only.is_string() => only,
                    _ => &moved,
                };
                text = edit::changed(&text, &key, &moved.to_string())?;
            }
        }
        folder::create_file(path, text.as_bytes())
    }
}

fn rename(value: &mut serde_json::Value, new_name: &impl Fn(&str) -> Option<String>) {
    match value {
        serde_json::Value::String(name) => *name = new_name(name).unwrap_or(name.clone()),
        serde_json::Value::Array(items) => items.iter_mut().for_each(|item| rename(item, new_name)),
        _ => {}
    }
}

/// The path from one absolute folder to another. It stays absolute if no plain way leads there.
fn way(from: &Path, to: &Path) -> PathBuf {
    let shared = from.components().zip(to.components()).take_while(|(a, b)| a == b).count();
    let up = from.components().skip(shared);
    if shared < 2 || up.clone().any(|part| !matches!(part, Component::Normal(_))) {
        return to.into();
    }
    up.map(|_| Component::ParentDir).chain(to.components().skip(shared)).collect()
}
