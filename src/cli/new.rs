//! `hydroloft new`.

use super::terminal;
use crate::base::error::shell_word;
use crate::{Project, Result};
use std::path::PathBuf;

/// Write a commented starter design that builds as it is
#[derive(clap::Args)]
#[command(after_help = "Example:\n  hydroloft new river.toml")]
pub(super) struct Args {
    /// The design file to make. An existing file is never overwritten
    file: PathBuf,
    /// Print one JSON document and nothing else
    #[arg(long)]
    json: bool,
}

pub(super) fn run(args: &Args) -> Result<()> {
    let path = &args.file;
    crate::output::export::folder::create_file(path, Project::STARTER.as_bytes())?;
    let file = path.display().to_string();
    if args.json {
        return terminal::print_json(&serde_json::json!({ "files": [file], "diagnostics": [] }));
    }
    let word = shell_word(&file);
    terminal::print(&format!(
        "Wrote {file}. Put in your own numbers, then run:\n  hydroloft build {word}\n"
    ))
}
