//! `hydroloft cfd`.

use super::args::DesignFile;
use super::table::facts;
use super::terminal;
use crate::Result;
use crate::base::error::shell_word;
use crate::base::units::rounded;
use crate::project::{CfdCase, Fineness, Simulation};
use std::path::{Path, PathBuf};

const EXAMPLE: &str = "Example:
  hydroloft cfd river.toml -o case --mesh coarse
  case/Allrun";

/// Write named surfaces, the fluid domain and an OpenFOAM case
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(super) struct Args {
    #[command(flatten)]
    design: DesignFile,
    /// The case's folder [default: output/NAME/cfd]
    #[arg(short, long, value_name = "DIR")]
    output: Option<PathBuf>,
    /// How fine the mesh is
    #[arg(long, value_enum, default_value_t = Fineness::Coarse)]
    mesh: Fineness,
    /// Run the same blade at this rpm [default: at the design's tip speed ratio]
    #[arg(long, allow_negative_numbers = true)]
    rpm: Option<f64>,
    /// Run the same blade at this tip speed ratio
    #[arg(long, allow_negative_numbers = true, conflicts_with = "rpm")]
    tsr: Option<f64>,
    /// Simulate the model: at model.scale, in model.fluid at model.speed
    #[arg(long)]
    model: bool,
    /// Delete the mesh and results of an earlier run in the folder
    #[arg(long, alias = "force")]
    overwrite: bool,
    /// Print one JSON document and nothing else
    #[arg(long)]
    json: bool,
}

pub(super) fn run(args: &Args) -> Result<()> {
    let (project, Args { mesh, rpm, tsr, model, overwrite, .. }) = (args.design.open()?, args);
    let output = args.output.clone().unwrap_or_else(|| project.usual_folder().join("cfd"));
    let simulation =
        Simulation { mesh: *mesh, rpm: *rpm, tsr: *tsr, model: *model, overwrite: *overwrite };
    let case = project.cfd(&simulation, &output)?;
    terminal::warn_all(&case.diagnostics);
    if args.json { terminal::print_json(&case) } else { terminal::print(&page(&case, &output)) }
}

fn page(case: &CfdCase, output: &Path) -> String {
    let (conditions, fluid) = (case.conditions, case.conditions.flow.fluid);
    let [diameter, speed, rpm, tsr] =
        [conditions.diameter, conditions.flow.speed, conditions.rpm, conditions.tsr]
            .map(|x| rounded(x, 4));
    let path = |name: &str| output.join(name).display().to_string();
    let facts = facts([
        ("runner", format!("diameter {diameter} m, {} triangles", case.triangles)),
        ("duty", format!("{speed} m/s of {fluid}, {rpm} rpm, tip speed ratio {tsr}")),
        ("surfaces", path("constant/triSurface")),
        ("fluid", path("fluid.step")),
    ]);
    format!(
        "{facts}\nTo mesh, solve and write result.json, run:\n  {}\n",
        shell_word(&path("Allrun"))
    )
}
