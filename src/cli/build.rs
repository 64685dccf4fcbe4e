//! `hydroloft build`: design, loft, check, export.

use super::args::DesignFile;
use super::table::facts;
use super::table::tables_read;
use super::terminal;
use crate::base::units::rounded;
use crate::input::spec::Choice;
use crate::project::Report;
use crate::project::{Check, Materials};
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

    terminal::warn_all(&report.diagnostics);
    if args.json {
        terminal::print_json(&report)
    } else {
        terminal::print(&page(project.spec(), &report, &folder))
    }
}

fn page(spec: &Spec, report: &Report, folder: &Path) -> String {
    let solid = &report.solid;
    let [diameter, length] = [solid.diameter_mm, solid.length_mm].map(|size| rounded(size, 4));
    let scale = match spec.model.scale {
        1.0 => "full size".into(),
        scale if scale < 1.0 => format!("1:{}", rounded(1.0 / scale, 4)),
        scale => format!("{}:1", rounded(scale, 4)),
    };
    let parts = report.parts.iter().map(|part| format!("{} × {}", part.count, part.name));
    let print = report
        .parts
        .iter()
        .any(|part| part.name != "runner")
        .then(|| ("print", parts.collect::<Vec<_>>().join(", ")));
    let buy = report.purchases.iter().map(|one| ("buy", format!("{} × {}", one.count, one.item)));
    let part = [
        ("runner", format!("{}, {} blades", spec.name(), spec.rotor.blades)),
        ("size", format!("{diameter} mm across, {length} mm long, {scale}")),
        (
            "volume",
            format!("{} cm³, {} triangles", rounded(solid.volume_mm3 / 1e3, 4), solid.triangles),
        ),
        ("mass", format!("{} g of {}", rounded(solid.mass.mass_g, 3), made_of(&report.materials))),
    ];
    let (design, test) = (&report.performance, &report.test_conditions);
    let [power, rpm, speed, test_rpm, test_speed, test_torque] =
        [design.power, design.rpm, design.speed, test.rpm, test.speed_m_s, test.torque_n_m]
            .map(|x| rounded(x, 3));
    let is_prototype = spec.model.scale == 1.0
        && (test.speed_m_s, test.fluid) == (design.speed, spec.flow.fluid.name());
    let model = (!is_prototype).then(|| {
        let conditions = format!("{test_rpm} rpm in {test_speed} m/s of {}", test.fluid);
        ("model", format!("Cp {:.3}, {test_torque} N·m at {conditions}", test.cp))
    });
    let duty = ("power", format!("Cp {:.3}, {power} W at {rpm} rpm in {speed} m/s", design.cp));
    let most = report.loads.envelope;
    let [thrust, torque, rpm, speed] =
        [most.thrust_n, most.torque_n_m, most.rpm, most.speed].map(|x| rounded(x, 3));
    let usage = |check: &Check| Some(format!("{} {:.0}%", check.name, 100.0 * check.usage?));
    let unchecked = report
        .not_checked
        .iter()
        .enumerate()
        .map(|(i, line)| (if i == 0 { "not checked" } else { "" }, line.clone()));
    let outcome = [
        ("envelope", format!("up to {thrust} N, {torque} N·m and {rpm} rpm in {speed} m/s")),
        ("usage", report.checks.iter().filter_map(usage).collect::<Vec<_>>().join(", ")),
        ("warnings", warnings(report)),
    ];
    let files =
        ("files", format!("in {}: {}", folder.display(), top_level(&report.files).join(", ")));
    let outcome = outcome.into_iter().chain(unchecked).chain([files]);
    facts(
        tables_read(&report.tables)
            .chain(part)
            .chain(print)
            .chain(buy)
            .chain([duty])
            .chain(model)
            .chain(outcome),
    )
}

fn made_of(Materials { core, skin, infill, .. }: &Materials) -> String {
    let core = match infill {
        1.0 => format!("solid {}", core.name),
        _ => format!("{} with {}% infill", core.name, rounded(100.0 * infill, 3)),
    };
    skin.iter().fold(core, |core, skin| format!("{core}, under {}", skin.name))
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
