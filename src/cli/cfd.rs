//! `hydroloft cfd`.

use super::args::{DesignFile, List};
use super::table::facts;
use super::terminal;
use crate::base::error::shell_word;
use crate::base::numeric::extent;
use crate::base::units::rounded;
use crate::output::cfd::OVERWRITE_REMEDY;
use crate::project::{CfdCase, CfdPoint, CfdRequest, Fineness};
use crate::{Millimetres, Result};
use std::path::{Path, PathBuf};

const EXAMPLE: &str = "Example:
  hydroloft cfd river.toml -o case --tsr 2.5:4.5:0.5
  case/Allrun
  hydroloft analyze river.toml --beside case/curve.csv";

/// Write domains for any CFD mesher, and an OpenFOAM case
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(super) struct Args {
    #[command(flatten)]
    design: DesignFile,
    /// The case's folder [default: output/NAME/cfd]
    #[arg(short, long, value_name = "DIR")]
    output: Option<PathBuf>,
    /// How fine the meshes are
    #[arg(long, value_enum, default_value_t = Fineness::Coarse)]
    mesh: Fineness,
    /// Run the same blade at these tip speed ratios: 1,2,3 or start:stop:step [default: the
    /// design's]
    #[arg(long, value_name = "LIST", allow_hyphen_values = true, conflicts_with = "rpm")]
    tsr: Option<List>,
    /// Run the same blade at these revolutions a minute
    #[arg(long, value_name = "LIST", allow_hyphen_values = true)]
    rpm: Option<List>,
    /// Simulate the printed model, in model.fluid at model.speed, in model.channel_area
    #[arg(long)]
    model: bool,
    /// Delete the meshes and results of an earlier run in the folder
    #[arg(long, alias = "force")]
    overwrite: bool,
    /// Print one JSON document and nothing else
    #[arg(long)]
    json: bool,
}

pub(super) fn run(args: &Args) -> Result<()> {
    let project = args.design.open()?;
    let output = args.output.clone().unwrap_or_else(|| project.usual_folder().join("cfd"));
    let [tsr, rpm] = [&args.tsr, &args.rpm].map(|list| List::values(list).unwrap_or_default());
    let kit = project.cfd_kit(&CfdRequest { mesh: args.mesh, model: args.model, tsr, rpm })?;
    let case = kit.save(&output, args.overwrite).map_err(|error| match error.remedy() {
        OVERWRITE_REMEDY => error.hint("-o names the folder, and --overwrite deletes them"),
        _ => error,
    })?;
    terminal::warn_all(&case.diagnostics);
    if args.json { terminal::print_json(&case) } else { terminal::print(&page(&case, &output)) }
}

fn page(case: &CfdCase, output: &Path) -> String {
    let flow = case.conditions.flow;
    let [diameter, speed] = [case.conditions.diameter, flow.speed].map(|x| rounded(x, 4));
    let [edge, blockage] = [Millimetres::from_metres(case.trailing_edge).0, 100.0 * case.blockage]
        .map(|x| rounded(x, 2));
    let range = |value: fn(&CfdPoint) -> f64| {
        let [least, most] = extent(case.points.iter().map(value)).map(|x| rounded(x, 4));
        if least == most { least } else { format!("{least} to {most}") }
    };
    let (rpm, tsr) = (range(|point| point.rpm), range(|point| point.tsr));
    let path = |name: &str| output.join(name).display().to_string();
    let ending = |end: &str| {
        let names = case.files.iter().filter(|name| name.ends_with(end));
        names.cloned().collect::<Vec<_>>().join(", ")
    };
    let facts = facts([
        ("runner", format!("diameter {diameter} m, trailing edge {edge} mm, blockage {blockage}%")),
        ("duty", format!("{speed} m/s of {}, {rpm} rpm, tip speed ratio {tsr}", flow.fluid)),
        ("folder", output.display().to_string()),
        ("surfaces", format!("constant/triSurface, {} triangles", case.triangles)),
        ("domains", ending(".step")),
        ("for gmsh", ending(".geo")),
        ("for a solver", ending(".json")),
    ]);
    let job = match case.points.len() {
        1 => "solve and write result.json".into(),
        count => format!("solve {count} points and write curve.csv"),
    };
    format!("{facts}\nTo mesh, {job} with OpenFOAM, run:\n  {}\n", shell_word(&path("Allrun")))
}
