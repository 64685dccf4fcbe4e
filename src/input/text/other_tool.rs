//! Tells a rotor that another tool wrote from hydroloft's own files, by its first lines.

use crate::{Error, Result};
use std::path::Path;

/// Each of the text formats shows what it is within this many lines.
const OPENING_LINES: usize = 300;

/// A kind of file that `hydroloft import` takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum OtherTool {
    /// The `.bld` of QBlade CE and IH.
    QBlade,
    /// The blade table that QBlade 0.96 exports.
    QBladeTable,
    /// The `.fst` that names OpenFAST's other files.
    OpenFast,
    /// The input of AeroDyn's own driver, which stands in for the `.fst`.
    AeroDynDriver,
    /// AeroDyn's main file. Its blade file is a blade table, and needs no import.
    AeroDyn,
    WindIo,
}

impl OtherTool {
    /// The kind of `text`, if it is one.
    pub(crate) fn of(text: &str) -> Option<Self> {
        let opening = || text.lines().take(OPENING_LINES).map(str::trim_start);
        // All these formats put a keyword after its value.
        let has = |keyword: &str| {
            opening().filter(|line| !line.starts_with(['#', '!'])).any(|line| {
                let mut words = line.split([' ', '\t', ',', ';']).take(200);
                words.any(|word| word.eq_ignore_ascii_case(keyword))
            })
        };
        let has_key = |key: &str| {
            text.match_indices(key)
                .any(|(at, _)| text[at + key.len()..].trim_start_matches('"').starts_with(':'))
        };
        if has("POLAR_FILE") || has("ROTORTYPE") && has("NUMBLADES") {
            Some(Self::QBlade)
        } else if opening().any(|line| line.contains("Radial Position") && line.contains("Thread"))
        {
            Some(Self::QBladeTable)
        } else if has("EDFile") && has("AeroFile") {
            Some(Self::OpenFast)
        } else if has("AeroFile") && has("NumTurbines") {
            Some(Self::AeroDynDriver)
        } else if has("NumAFfiles") && (has("ADBlFile(1)") || has("ADBlFile")) {
            Some(Self::AeroDyn)
        } else if has_key("outer_shape_bem")
            || has_key("windIO_version")
            || has_key("components") && has_key("assembly")
        {
            Some(Self::WindIo)
        } else {
            None
        }
    }

    fn description(self) -> &'static str {
        match self {
            Self::QBlade | Self::QBladeTable => "a blade from QBlade",
            Self::OpenFast => "OpenFAST's main file",
            Self::AeroDynDriver => "the input of AeroDyn's driver",
            Self::AeroDyn => "AeroDyn's main file",
            Self::WindIo => "a windIO turbine",
        }
    }
}

/// Refuses another tool's rotor, with the command that turns it into a design.
pub(crate) fn refuse(text: &str, path: &Path) -> Result<()> {
    let Some(tool) = OtherTool::of(text) else { return Ok(()) };
    let cause = format!("this is {}, which must be imported first", tool.description());
    let quoted = crate::base::error::shell_word(&path.to_string_lossy());
    Err(Error::input(cause, format!("run `hydroloft import {quoted}`, and use its design.toml"))
        .in_file(path))
}
