//! What the page may ask.

use crate::base::list::List;
use crate::input::spec::edit;
use crate::project::{Fineness, Goal};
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
    /// The content of the design's files, once the page has heard that it is lacking.
    #[serde(default)]
    pub(super) files: Vec<Attachment>,
}

#[derive(Deserialize)]
#[serde(tag = "ask", rename_all = "lowercase")]
pub(super) enum Ask {
    Start,
    Read,
    Sections,
    #[serde(untagged)]
    Work(Task),
}

/// What needs the design's files.
#[derive(Deserialize)]
#[serde(tag = "ask", rename_all = "lowercase")]
pub(super) enum Task {
    Open,
    /// Whether FILE's folder has the attached file of this name already.
    Locate {
        name: String,
    },
    Gather,
    Pack,
    Save {
        over: Option<String>,
        #[serde(default)]
        replace: Vec<String>,
    },
    Polar {
        section: String,
        reynolds: f64,
    },
    Export {
        format: String,
    },
    /// The values of a comparison, from what the user has typed.
    Values {
        typed: String,
    },
    /// The first rows of a table. Without a key it is a test's log.
    Preview {
        key: String,
        file: String,
    },
    #[serde(untagged)]
    Show(Stage),
}

/// What needs a valid design.
#[derive(Deserialize)]
#[serde(tag = "ask", rename_all = "lowercase")]
pub(super) enum Stage {
    Shape,
    Performance,
    Verdict,
    Energy,
    Details,
    Make,
    Compare {
        key: String,
        values: Vec<String>,
    },
    Optimize {
        goal: Option<Goal>,
        vary: Vec<String>,
    },
    Curve(Points),
    Measure {
        file: String,
        columns: Vec<String>,
    },
    Cfd {
        mesh: Fineness,
        #[serde(flatten)]
        points: Points,
    },
}

/// Operating points. Each list is as the user has typed it, and empty for the design's own.
#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct Points {
    pub(super) model: bool,
    pub(super) speed: String,
    pub(super) tsr: String,
    pub(super) rpm: String,
    pub(super) beside: Vec<std::path::PathBuf>,
}

impl Task {
    /// Whether it may take so long that results should not wait for it.
    pub(super) fn is_long(&self) -> bool {
        matches!(self, Self::Show(Stage::Optimize { .. } | Stage::Cfd { .. }))
    }

    pub(super) fn is_about_files(&self) -> bool {
        matches!(
            self,
            Self::Open | Self::Locate { .. } | Self::Gather | Self::Pack | Self::Save { .. }
        )
    }
}

/// `None` for an empty text.
pub(super) fn numbers(typed: &str) -> Result<Option<Vec<f64>>> {
    let list = Some(typed.trim()).filter(|text| !text.is_empty()).map(str::parse::<List>);
    let remedy = "write decimals with a point, and part the values by commas";
    Ok(list.transpose().map_err(|cause| Error::input(cause, remedy))?.map(|list| list.0))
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
