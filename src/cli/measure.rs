//! `hydroloft measure`.

use super::args::Columns;
use super::args::{Answer, DesignFile, Plot};
use super::table::tables_read;
use super::table::{Table, facts};
use super::terminal;
use crate::base::error::printable;
use crate::base::units::rounded;
use crate::hydro::measure::{Measurements, Point};
use crate::input::text::listed;
use crate::{Result, Spec};
use std::path::PathBuf;

const EXAMPLE: &str = "Example:
  hydroloft measure river.toml flume.csv --set model.channel_area=0.36";

/// Turn a model's test-stand readings into Cp, beside the prediction
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(super) struct Args {
    #[command(flatten)]
    design: DesignFile,
    /// The readings: a CSV or spreadsheet with speed, rpm or tsr, and torque or power. It may also
    /// have thrust, speed_error, rpm_error and torque_error, and units in its headings
    data: PathBuf,
    #[command(flatten)]
    columns: Columns,
    #[command(flatten)]
    answer: Answer,
    #[command(flatten)]
    plot: Plot,
}

pub(super) fn run(args: &Args) -> Result<()> {
    let project = args.design.open()?;
    let measured =
        project.measure_columns(&args.data, &args.columns.named).map_err(Columns::in_remedy)?;
    terminal::warn_all(&measured.diagnostics);
    args.plot.save(|| Ok(measured.plot()))?;
    let page = |table| page(project.spec(), &measured, &table);
    args.answer.print(&measured, || table(&measured.points), page)
}

fn table(points: &[Point]) -> Table {
    let each = |field: fn(&Point) -> f64| points.iter().map(field);
    let table = Table::default()
        .column("line", "", 6, points.iter().map(|point| point.line))
        .column("speed", "m/s", 3, each(|point| point.speed))
        .column("rpm", "", 4, each(|point| point.rpm))
        .column("torque", "N m", 4, each(|point| point.torque))
        .column("tsr", "", 3, each(|point| point.tsr))
        .column("cp", "", 3, each(|point| point.cp))
        .column(
            "cp_uncertainty",
            "",
            2,
            points.iter().map(|point| Some(point.cp_uncertainty).filter(|&error| error > 0.0)),
        )
        .column("cp_predicted", "", 3, each(|point| point.cp_predicted))
        .column("cp_prototype", "", 3, each(|point| point.cp_prototype));
    let table = if points.iter().all(|point| point.ct.is_none()) {
        table
    } else {
        let measured = table.column("ct", "", 3, points.iter().map(|point| point.ct));
        measured.column("ct_predicted", "", 3, each(|point| point.ct_predicted))
    };
    let by_analysis = points.iter().map(|point| point.cp_prototype_by_analysis);
    table.column("cp_prototype_by_analysis", "", 3, by_analysis)
}

fn page(spec: &Spec, measured: &Measurements, table: &Table) -> String {
    let (flow, scale) = (spec.model.flow, rounded(spec.model.scale, 4));
    let model = (
        "model",
        format!("scale {scale}, in {} of {} kg/m³", flow.fluid, rounded(flow.density, 4)),
    );
    let blockage = measured.blockage.map(|blockage| {
        (
            "blockage",
            format!("{:.1}%; tsr, cp and ct are corrected to open water", 100.0 * blockage),
        )
    });
    let best = measured.points.iter().max_by(|a, b| a.cp.total_cmp(&b.cp)).map(
        |Point { cp, tsr, cp_prototype, cp_prototype_by_analysis, .. }| {
            let by_analysis =
                cp_prototype_by_analysis.map(|cp| format!("{cp:.3} by the analysis, "));
            let scaled =
                format!("{}{cp_prototype:.3} by Brasil's rule", by_analysis.unwrap_or_default());
            let found = format!("Cp {cp:.3} at a tip speed ratio of {tsr:.2}");
            ("best reading", format!("{found}; on the prototype {scaled}"))
        },
    );
    let used = measured.columns.iter().map(|(name, heading)| format!("{name} from \"{heading}\""));
    let used = ("columns", printable(&used.collect::<Vec<_>>().join(", ")));
    let unused = Some(&measured.unused_columns).filter(|unused| !unused.is_empty());
    let unused = unused.map(|unused| ("not used", printable(&listed(unused))));
    let found = [used].into_iter().chain(unused).chain([model]).chain(blockage).chain(best);
    format!("{table}\n{}", facts(found.into_iter().chain(tables_read(&measured.tables))))
}
