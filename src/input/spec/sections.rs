//! `[sections.NAME]`: the files of a named section.

use super::Values;
use super::keys::*;
use std::collections::BTreeMap;
use std::path::PathBuf;

pub(super) const KEYS: &[Key] = &[
    key(
        "sections.*.coordinates",
        Path,
        "",
        "The shape of the section that you call NAME. A solid needs one.",
    ),
    key(
        "sections.*.polars",
        Paths,
        "",
        "Its polar files, in place of computed ones. An analysis needs nothing else.",
    ),
    key(
        "sections.*.columns",
        Columns,
        "",
        "The polars' columns, if their headings are not known. They may be alpha, cl, cd, cm, \
         cpmin and re.",
    ),
];

/// `[sections.NAME]`. Paths are already joined to the design file's folder.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct SectionFiles {
    pub(crate) coordinates: Option<PathBuf>,
    pub(crate) polars: Vec<PathBuf>,
    pub(crate) columns: Vec<String>,
}

pub(super) fn read(values: &Values) -> BTreeMap<String, SectionFiles> {
    let files = |name: &str| SectionFiles {
        coordinates: values.paths(&format!("sections.{name}.coordinates")).pop(),
        polars: values.paths(&format!("sections.{name}.polars")),
        columns: values.columns(&format!("sections.{name}.columns")),
    };
    values
        .keys()
        .filter_map(section_parts)
        .map(|(name, _)| (name.to_owned(), files(name)))
        .collect()
}

/// A section's name without letter case, spaces and hyphens, which do not tell sections apart.
pub(crate) fn spelling(name: &str) -> String {
    name.to_lowercase().replace([' ', '-', '_'], "")
}
