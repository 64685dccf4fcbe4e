//! `hydroloft analyze`.

use super::args::Columns;
use super::args::{Answer, DesignFile, List, Plot};
use super::table::tables_read;
use super::table::{Table, facts};
use super::terminal;
use crate::base::units::rounded;
use crate::hydro::bem::{Element, Performance};
use crate::project::BesidePoint;
use crate::project::Prediction;
use crate::{Result, Sweep};

const EXAMPLE: &str = "Examples:
  hydroloft analyze river.toml --generator-rpm 300
  hydroloft analyze river.toml --rpm 120 --speed 0.5:3:0.25 --csv";

/// Predict power, torque and thrust, by default from rest to past runaway
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(super) struct Args {
    #[command(flatten)]
    design: DesignFile,
    /// Tip speed ratios: 1,2,3 or start:stop:step
    #[arg(long, value_name = "LIST", allow_hyphen_values = true, conflicts_with = "rpm")]
    tsr: Option<List>,
    /// Revolutions a minute
    #[arg(long, value_name = "LIST", allow_hyphen_values = true)]
    rpm: Option<List>,
    /// Flow speeds in m/s, in place of the design's
    #[arg(long, value_name = "LIST", allow_hyphen_values = true)]
    speed: Option<List>,
    /// Also give the flow and the forces along the blade
    #[arg(long)]
    spanwise: bool,
    /// Analyse the model of [model] in its test conditions, and not the prototype
    #[arg(long)]
    model: bool,
    /// The generator's rated speed, for the gear ratio
    #[arg(long, value_name = "RPM", allow_hyphen_values = true, value_parser = positive)]
    generator_rpm: Option<f64>,
    /// Set a table of tsr and cp, and perhaps ct, beside the prediction: CFD's curve.csv, or a
    /// paper's. Repeatable
    #[arg(long, value_name = "FILE")]
    beside: Vec<std::path::PathBuf>,
    #[command(flatten)]
    columns: Columns,
    #[command(flatten)]
    answer: Answer,
    #[command(flatten)]
    plot: Plot,
}

fn positive(text: &str) -> Result<f64, String> {
    let number = text.trim().parse().ok().filter(|rpm| (1e-3..=1e6).contains(rpm));
    number.ok_or_else(|| "give a number from 0.001 to 1000000".into())
}

pub(super) fn run(args: &Args) -> Result<()> {
    let prediction = args
        .design
        .open()?
        .analyze(&Sweep {
            tsr: List::values(&args.tsr),
            rpm: List::values(&args.rpm),
            speed: List::values(&args.speed),
            spanwise: args.spanwise,
            model: args.model,
            generator_rpm: args.generator_rpm,
            beside: args.beside.clone(),
            columns: args.columns.named.clone(),
        })
        .map_err(Columns::in_remedy)?;
    terminal::warn_all(&prediction.diagnostics);
    args.plot.save(|| Ok(prediction.plot()))?;
    let table = if args.spanwise && args.answer.csv { element_table } else { point_table };
    args.answer.print(&prediction, || table(&prediction.points), |table| page(&prediction, &table))
}

fn point_table(points: &[Performance]) -> Table {
    let each = |field: fn(&Performance) -> f64| points.iter().map(field);
    let table = Table::default()
        .column("speed", "m/s", 3, each(|point| point.speed))
        .column("rpm", "", 4, each(|point| point.rpm))
        .column("tsr", "", 4, each(|point| point.tsr))
        .column("cp", "", 3, each(|point| point.cp))
        .column("ct", "", 3, each(|point| point.ct))
        .column("cq", "", 3, each(|point| point.cq))
        .column("power", "W", 4, each(|point| point.power))
        .column("torque", "N m", 4, each(|point| point.torque))
        .column("thrust", "N", 4, each(|point| point.thrust))
        .column("root_moment", "N m", 4, each(|point| point.root_moment))
        .column("extrapolated", "%", 3, each(|point| (100.0 * point.extrapolated).round()))
        .column("cp_low", "", 3, each(|point| point.cp_low))
        .column("cp_high", "", 3, each(|point| point.cp_high));
    let of_diffuser =
        |table: Table, heading, unit, field: fn(&Performance) -> Option<f64>| match points
            .iter()
            .map(field)
            .collect::<Option<Vec<_>>>()
        {
            Some(values) => table.column(heading, unit, 3, values),
            None => table,
        };
    let table = of_diffuser(table, "cp_exit", "", |point| point.cp_exit);
    of_diffuser(table, "duct_thrust", "N", |point| point.duct_thrust)
}

/// One row for each element of each point.
fn element_table(points: &[Performance]) -> Table {
    let rows = || {
        points.iter().flat_map(|point| point.elements.iter().map(move |element| (point, element)))
    };
    let each = |field: fn(&Element) -> f64| rows().map(move |row| field(row.1));
    Table::default()
        .column("speed", "m/s", 3, rows().map(|row| row.0.speed))
        .column("tsr", "", 3, rows().map(|row| row.0.tsr))
        .column("r", "m", 5, each(|element| element.r))
        .column("a", "", 3, each(|element| element.a))
        .column("a_prime", "", 3, each(|element| element.a_prime))
        .column("phi", "deg", 4, each(|element| element.phi.degrees()))
        .column("alpha", "deg", 3, each(|element| element.alpha.degrees()))
        .column("cl", "", 4, each(|element| element.cl))
        .column("cd", "", 3, each(|element| element.cd))
        .column("w", "m/s", 3, each(|element| element.w))
        .column("reynolds", "", 3, each(|element| element.reynolds.round()))
        .column("normal", "N/m", 4, each(|element| element.normal))
        .column("tangential", "N/m", 4, each(|element| element.tangential))
}

fn page(prediction: &Prediction, table: &Table) -> String {
    let summary = &prediction.summary.points;
    let turning = |point: &Performance| {
        format!("{} rpm, tip speed ratio {}", rounded(point.rpm, 4), rounded(point.tsr, 3))
    };
    let working = |point: &Performance| {
        let (Performance { cp, cp_low, cp_high, .. }, power) = (point, rounded(point.power, 4));
        format!("Cp {cp:.3} ({cp_low:.2} to {cp_high:.2}), {power} W at {}", turning(point))
    };
    let gears = prediction.summary.gear_ratio.map(|ratio| {
        let at_design = ratio * summary.peak.rpm / summary.design.rpm;
        (
            "gear ratio",
            format!(
                "1:{} at the peak, 1:{} at the design point",
                rounded(ratio, 3),
                rounded(at_design, 3)
            ),
        )
    });
    let extrapolated =
        if summary.start.extrapolated > 0.0 { ", from polars extended past stall" } else { "" };
    let on_exit = summary.peak.cp_exit.map(|cp| format!("; Cp {cp:.3} on the exit's area"));
    let landmarks = [
        ("flow", format!("{} m/s", rounded(summary.peak.speed, 4))),
        ("design point", working(&summary.design)),
        ("peak", working(&summary.peak) + &on_exit.unwrap_or_default()),
        ("starting torque", format!("{} N m{extrapolated}", rounded(summary.start.torque, 4))),
        ("runaway", summary.runaway.as_ref().map_or("none found".into(), turning)),
    ];
    let spanwise = prediction.points.iter().filter(|point| !point.elements.is_empty());
    let spanwise: String =
        spanwise.map(|point| format!("{}\n", element_table(std::slice::from_ref(point)))).collect();
    let runs = prediction.beside.chunk_by(|a, b| a.source == b.source);
    let beside: String = runs
        .map(|run| {
            format!("{}\n{}\n", crate::base::error::printable(&run[0].source), beside_table(run))
        })
        .collect();
    let facts = facts(landmarks.into_iter().chain(gears).chain(tables_read(&prediction.tables)));
    format!("{spanwise}{table}\n{beside}{facts}")
}

fn beside_table(points: &[BesidePoint]) -> Table {
    let each = |field: fn(&BesidePoint) -> f64| points.iter().map(field);
    Table::default()
        .column("tsr", "", 4, each(|point| point.tsr))
        .column("cp", "", 3, each(|point| point.cp))
        .column("cp_predicted", "", 3, each(|point| point.cp_predicted))
        .column("ct", "", 3, points.iter().map(|point| point.ct))
        .column("ct_predicted", "", 3, each(|point| point.ct_predicted))
}
