//! Files of an earlier build that the new one does not replace. Printing one by mistake costs days.

use super::save::REPORT;
use crate::output::export::folder::is_among;
use crate::{Code, Diagnostic};
use serde::Deserialize;
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

pub(super) struct Earlier<'a> {
    folder: &'a Path,
    /// Members of a set that is written anew, such as the curves of stations that no longer exist.
    surplus: Vec<String>,
    left: Vec<String>,
}

/// What an earlier build says that it wrote, and that it found in the folder.
#[derive(Default, Deserialize)]
struct Written {
    files: Vec<String>,
    #[serde(default)]
    earlier_files: Vec<String>,
}

impl<'a> Earlier<'a> {
    /// Without a readable report, nothing in the folder is known to be hydroloft's.
    pub(super) fn in_folder(folder: &'a Path, new: &[String], inputs: &[PathBuf]) -> Self {
        let path = folder.join(REPORT);
        let report = path.is_file().then(|| std::fs::read(path).ok()).flatten();
        let written: Option<Written> = report.and_then(|bytes| serde_json::from_slice(&bytes).ok());
        let Written { files, earlier_files } = written.unwrap_or_default();
        let is_surplus = |name: &String| {
            set_of(name).is_some() && new.iter().any(|new| set_of(new) == set_of(name))
        };
        // A file that the design reads is no leftover, and must not be deleted.
        let stays = |name: &String| {
            let path = folder.join(name);
            !new.contains(name) && path.is_file() && !is_among(&path, inputs)
        };
        let known: BTreeSet<String> = files.into_iter().chain(earlier_files).collect();
        let (surplus, left) = known.into_iter().filter(stays).partition(is_surplus);
        Self { folder, surplus, left }
    }

    /// The new report lists them, so that every later build warns of them while they stay.
    pub(super) fn left(&self) -> Vec<String> {
        self.left.clone()
    }

    pub(super) fn warning(&self) -> Option<Diagnostic> {
        let mut left: Vec<&str> =
            self.left.iter().filter_map(|name| name.split('/').next()).collect();
        left.dedup();
        (!left.is_empty()).then(|| {
            let cause = format!(
                "the folder still holds {} from an earlier build, which may be of another design",
                left.join(", ")
            );
            Diagnostic::new(
                Code::EarlierFiles,
                cause,
                "delete what you do not need, or build into another folder",
            )
        })
    }

    pub(super) fn remove_surplus(&self) {
        for name in &self.surplus {
            // The build stands even if one is locked.
            std::fs::remove_file(self.folder.join(name)).ok();
        }
    }
}

/// The subfolder that a file lies in, if its path goes straight down.
fn set_of(name: &str) -> Option<&str> {
    let is_plain = !name.contains("..") && !name.contains(['\\', ':']);
    name.split_once('/').map(|(set, _)| set).filter(|_| is_plain)
}
