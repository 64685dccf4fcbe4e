//! `hydroloft build`: design, loft, check, export.

use super::args::DesignFile;
use super::table::facts;
use super::terminal;
use crate::base::units::rounded;
use crate::geometry::solid::{Purchase, Split};
use crate::project::Report;
use crate::{Format, Result, Spec};
use std::path::{Path, PathBuf};

const EXAMPLE: &str = "Examples:
  hydroloft build river.toml
  hydroloft build river.toml -o print --formats 3mf,step --set model.bore=\"8 mm\"";

/// Design the blade, loft the runner, check it and write its files
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(super) struct Args {
    #[command(flatten)]
    design: DesignFile,
    /// The folder to write to [default: output/NAME]
    #[arg(short, long, value_name = "DIR")]
    output: Option<PathBuf>,
    /// The files to write besides report.json
    #[arg(long, value_name = "LIST", value_delimiter = ',', ignore_case = true)]
    #[arg(default_value = "step,stl,dxf,csv,3mf,html")]
    formats: Vec<Format>,
    /// Print report.json and nothing else
    #[arg(long)]
    json: bool,
}

pub(super) fn run(args: &Args) -> Result<()> {
    // The process is about to end, which frees it sooner.
    let project = std::mem::ManuallyDrop::new(args.design.open()?);
    let folder = args.output.clone().unwrap_or_else(|| project.usual_folder());
    let report = project.save(&folder, &args.formats)?;
    let purchases = project.runner()?.split().map(Split::purchases).unwrap_or_default();
    terminal::warn_all(&report.diagnostics);
    if args.json {
        terminal::print_json(&report)
    } else {
        terminal::print(&page(project.spec(), &report, &purchases, &folder))
    }
}

fn page(spec: &Spec, report: &Report, purchases: &[Purchase], folder: &Path) -> String {
    let solid = &report.solid;
    let [diameter, length] = [solid.diameter_mm, solid.length_mm].map(|size| rounded(size, 4));
    let scale = match spec.model.scale {
        1.0 => "full size".into(),
        scale if scale < 1.0 => format!("1:{}", rounded(1.0 / scale, 4)),
        scale => format!("{}:1", rounded(scale, 4)),
    };
    let parts = report.parts.iter().map(|part| format!("{} × {}", part.count, part.name));
    let print = (report.parts.len() > 1).then(|| ("print", parts.collect::<Vec<_>>().join(", ")));
    let buy = purchases.iter().map(|item| ("buy", format!("{} × {}", item.count, item.what)));
    let part = [
        ("runner", format!("{}, {} blades", spec.name(), spec.rotor.blades)),
        ("size", format!("{diameter} mm across, {length} mm long, {scale}")),
        (
            "volume",
            format!("{} cm³, {} triangles", rounded(solid.volume_mm3 / 1e3, 4), solid.triangles),
        ),
        ("mass", format!("{} g of solid {}", rounded(solid.mass.mass_g, 3), solid.mass.material)),
    ];
    let (design, test) = (&report.performance, &report.test_conditions);
    let [power, rpm, speed, test_rpm, test_speed, test_torque] =
        [design.power, design.rpm, design.speed, test.rpm, test.speed_m_s, test.torque_n_m]
            .map(|x| rounded(x, 3));
    let is_prototype =
        spec.model.scale == 1.0 && (test.speed_m_s, test.fluid) == (design.speed, spec.flow.fluid);
    let model = (!is_prototype).then(|| {
        let conditions = format!("{test_rpm} rpm in {test_speed} m/s of {}", test.fluid);
        ("model", format!("Cp {:.3}, {test_torque} N·m at {conditions}", test.cp))
    });
    let duty = ("power", format!("Cp {:.3}, {power} W at {rpm} rpm in {speed} m/s", design.cp));
    let outcome = [
        ("warnings", warnings(report)),
        ("files", format!("in {}: {}", folder.display(), top_level(&report.files).join(", "))),
    ];
    facts(part.into_iter().chain(print).chain(buy).chain([duty]).chain(model).chain(outcome))
}

fn warnings(report: &Report) -> String {
    let mut codes: Vec<String> =
        report.diagnostics.iter().map(|found| found.code.to_string()).collect();
    codes.dedup();
    if codes.is_empty() {
        format!("none, in {} checks", report.checks.len())
    } else {
        codes.join(", ")
    }
}

/// Each subfolder once, in place of its files.
fn top_level(files: &[String]) -> Vec<&str> {
    let mut names: Vec<&str> =
        files.iter().filter_map(|name| name.split_inclusive('/').next()).collect();
    names.dedup();
    names
}
