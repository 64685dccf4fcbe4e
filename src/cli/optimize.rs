//! `hydroloft optimize`.

use std::path::PathBuf;

use super::args::{DesignFile, Plot};
use super::table::{Table, facts};
use super::terminal;
use crate::Result;
use crate::base::units::rounded;
use crate::output::export::folder;
use crate::project::{Goal, Merit, Optimum, Search};

const EXAMPLE: &str = "Examples:
  hydroloft optimize river.toml -o passing.toml
  hydroloft optimize river.toml --goal mass --plot front.svg
  hydroloft optimize river.toml --vary rotor.tsr=2:5 --vary blade.section=naca4418,goe449";

/// Find the best design that passes every check
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(super) struct Args {
    #[command(flatten)]
    design: DesignFile,
    /// The new design file. Without it the changes are only shown. No file is written over
    #[arg(short, long, value_name = "NEW.toml")]
    output: Option<PathBuf>,
    /// By default the yield if there is a site, and else the power
    #[arg(long, ignore_case = true)]
    goal: Option<Goal>,
    /// A key with its range or its values, in place of the usual keys. Repeatable
    #[arg(long, value_name = "KEY=LOW:HIGH|KEY=A,B")]
    vary: Vec<String>,
    /// Print one JSON document and nothing else
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    plot: Plot,
}

pub(super) fn run(args: &Args) -> Result<()> {
    // The user should not wait for the search to learn of this.
    if let Some(path) = args.output.as_ref().filter(|path| path.exists()) {
        return Err(folder::exists_already(path));
    }
    let found =
        args.design.open()?.optimize(&Search { goal: args.goal, vary: args.vary.clone() })?;
    terminal::warn_all(&found.diagnostics);
    args.output.iter().try_for_each(|path| found.save(path))?;
    args.plot.save(|| Ok(found.plot()))?;
    if args.json { terminal::print_json(&found) } else { terminal::print(&page(&found, args)) }
}

fn page(found: &Optimum, args: &Args) -> String {
    let each =
        |field: fn(&Merit) -> Option<f64>| found.front.iter().map(move |one| field(&one.merit));
    let mut front = Table::default().column("mass", "g", 4, each(|merit| merit.mass_g)).column(
        "power",
        "W",
        4,
        each(|merit| Some(merit.power)),
    );
    if found.after.energy_kwh.is_some() {
        front = front.column("yield", "kWh", 4, each(|merit| merit.energy_kwh));
    }
    let front = if found.front.is_empty() { String::new() } else { format!("{front}\n") };
    let shown = |merit: &Merit| {
        let figures =
            [(Some(merit.power), "W"), (merit.energy_kwh, "kWh a year"), (merit.mass_g, "g")];
        let figures = figures
            .into_iter()
            .filter_map(|(value, unit)| Some(format!("{} {unit}", rounded(value?, 4))));
        figures.collect::<Vec<_>>().join(", ")
    };
    let changes =
        found.changes.iter().map(|change| ("set", change.setting.replacen('=', " = ", 1)));
    let file =
        args.output.as_ref().map_or("none: give -o NEW.toml to keep this design".into(), |path| {
            path.display().to_string()
        });
    let outcome = [
        ("before", shown(&found.before)),
        ("after", shown(&found.after)),
        ("passes", if found.passes { "yes" } else { "no" }.into()),
        ("file", file),
    ];
    front + &facts(changes.chain(outcome))
}
