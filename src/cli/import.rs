//! `hydroloft import`.

use super::args::Settings;
use super::terminal;
use crate::Result;
use crate::base::error::{printable, shell_word};
use crate::output::export::folder;
use std::path::PathBuf;

/// Turn a rotor from QBlade, OpenFAST or windIO into a design
#[derive(clap::Args)]
#[command(after_help = "Example:\n  hydroloft import rotor.bld -o rotor --set flow.speed=2")]
pub(super) struct Args {
    /// QBlade's .bld or blade table, OpenFAST's .fst, AeroDyn's main file, or a windIO turbine
    file: PathBuf,
    /// A new or empty folder for design.toml and its files [default: FILE's stem, then -design]
    #[arg(short, long, value_name = "DIR")]
    output: Option<PathBuf>,
    #[command(flatten)]
    settings: Settings,
    /// Print one JSON document and nothing else
    #[arg(long)]
    json: bool,
}

pub(super) fn run(args: &Args) -> Result<()> {
    let stem = folder::folder_name(&args.file.file_stem().unwrap_or_default().to_string_lossy());
    let output = args.output.clone().unwrap_or_else(|| format!("{stem}-design").into());
    // Before the work too, since computing polars takes a while.
    crate::project::import::check_free(&output)?;
    let imported = crate::import(terminal::world(), &args.file, &args.settings.set)?;
    let report = imported.save(&output)?;
    terminal::warn_all(&report.diagnostics);
    if args.json {
        return terminal::print_json(&report);
    }
    let (design, others) = (printable(&report.design), report.files.len() - 1);
    terminal::print(&format!(
        "Wrote {design} and {others} files beside it. Check its values, then run:\n  \
         hydroloft build {}\n",
        shell_word(&design)
    ))
}
