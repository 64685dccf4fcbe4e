//! What the page may ask.

use crate::input::spec::edit;
use crate::{Error, Result};
use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use serde::Deserialize;
use serde_json::{Map, Value};
use std::collections::BTreeMap;

/// Of the files that the page has opened for one design. files.js has the same limits.
pub(super) const MOST_BYTES: usize = 100_000_000;
pub(super) const MOST_FILES: usize = 2_000;
/// Of a request, which may hold those files as base64.
#[cfg(feature = "cli")]
pub(super) const LONGEST: usize = 3 * MOST_BYTES / 2;
/// A design file has 1 MiB at most, which `Spec` says in its own words.
const LONGEST_TEXT: usize = 2 << 20;
const MOST_CHANGES: usize = 500;

#[derive(Deserialize)]
pub(super) struct Request {
    #[serde(flatten)]
    pub(super) ask: Ask,
    #[serde(default)]
    pub(super) design: Design,
}

#[derive(Deserialize)]
#[serde(tag = "ask", rename_all = "lowercase")]
pub(super) enum Ask {
    Start,
    Read,
    /// `over` is the text that the file is expected to hold still.
    Save {
        over: Option<String>,
    },
    Attach {
        files: Vec<Attachment>,
    },
    #[serde(untagged)]
    Work(Task),
}

/// What needs the design's files.
#[derive(Deserialize)]
#[serde(tag = "ask", rename_all = "lowercase")]
pub(super) enum Task {
    Open,
    Pack,
    Absent,
    Shape,
    Performance,
    Verdict,
    Energy,
    Details,
    Compare { blades: Vec<usize> },
    Export { format: String },
}

#[derive(Deserialize)]
pub(super) struct Attachment {
    pub(super) id: String,
    base64: String,
}

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub(super) struct Design {
    pub(super) path: String,
    text: String,
    changes: Map<String, Value>,
    /// Each attached file's path, and its id.
    pub(super) files: BTreeMap<String, String>,
    pub(super) is_on_disk: bool,
}

fn garbled(cause: impl std::fmt::Display) -> Error {
    Error::input(format!("the request cannot be read: {cause}"), "load the page again")
}

pub(super) fn too_many_files() -> Error {
    let cause = format!("more than {MOST_FILES} files or {} MB are open", MOST_BYTES / 1_000_000);
    Error::input(cause, "open only the design and the files that it names")
}

impl Request {
    pub(super) fn parse(json: &str) -> Result<Self> {
        serde_json::from_str(json).map_err(garbled)
    }
}

impl Attachment {
    pub(super) fn bytes(&self) -> Result<Vec<u8>> {
        STANDARD.decode(&self.base64).map_err(garbled)
    }
}

impl Design {
    /// The design file, with the changes made.
    pub(super) fn text(&self) -> Result<String> {
        if self.text.len() > LONGEST_TEXT || self.changes.len() > MOST_CHANGES {
            return Err(Error::input("this is too long for a design", "keep it to 1 MiB"));
        }
        self.changes.iter().try_fold(self.text.clone(), |text, (key, value)| {
            let value = value.as_str().ok_or_else(|| garbled("a value is not text"))?;
            edit::changed(&text, key, value).map_err(|error| error.key(key))
        })
    }
}
