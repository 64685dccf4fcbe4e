//! `hydroloft energy`.

use super::args::{Answer, DesignFile, Plot};
use super::table::tables_read;
use super::table::{Table, facts};
use super::terminal;
use crate::Result;
use crate::base::units::rounded;
use crate::project::{Energy, PowerPoint};

const EXAMPLE: &str = "Examples:
  hydroloft energy river.toml --set site.record=speeds.csv --plot year.svg
  hydroloft energy river.toml --set site.record=usgs.rdb --set site.rating=rating.csv";

/// Give a year's yield at a site, from its record of speeds or discharges
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(super) struct Args {
    #[command(flatten)]
    design: DesignFile,
    #[command(flatten)]
    answer: Answer,
    #[command(flatten)]
    plot: Plot,
}

pub(super) fn run(args: &Args) -> Result<()> {
    let energy = args.design.open()?.energy()?;
    terminal::warn_all(&energy.diagnostics);
    args.plot.save(|| Ok(energy.plot()))?;
    let page = |table| format!("{table}\n{}", summary(&energy));
    args.answer.print(&energy, || table(&energy.curve), page)
}

fn table(curve: &[PowerPoint]) -> Table {
    let each = |field: fn(&PowerPoint) -> f64| curve.iter().map(field);
    let table = Table::default()
        .column("speed", "m/s", 3, each(|point| point.speed))
        .column("share", "%", 3, each(|point| 100.0 * point.share))
        .column("rpm", "", 4, each(|point| point.rpm))
        .column("power", "W", 4, each(|point| point.power))
        .column("power_low", "W", 4, each(|point| point.power_low))
        .column("power_high", "W", 4, each(|point| point.power_high))
        .column("state", "", 0, curve.iter().map(|point| point.state.name()));
    if curve.iter().all(|point| point.current.is_none()) {
        return table;
    }
    table.column("current", "A", 3, each(|point| point.current.unwrap_or(0.0))).column(
        "heat",
        "W",
        3,
        each(|point| point.heat.unwrap_or(0.0)),
    )
}

fn summary(energy: &Energy) -> String {
    let site = &energy.site;
    let shown = |value: f64| rounded(value, 3);
    let series =
        if site.series.is_empty() { "values".into() } else { format!("\"{}\"", site.series) };
    let days = site.covered_days.map(|days| format!(", over {} days", rounded(days, 4)));
    let record =
        format!("{} rows of {series} in {}{}", site.rows, site.unit, days.unwrap_or_default());
    let [mean, cubic, most] =
        [site.mean_speed, site.cube_root_mean_cube, site.max_speed].map(shown);
    let [kwh, low, high] =
        [energy.energy_kwh, energy.energy_low_kwh, energy.energy_high_kwh].map(shown);
    let factor =
        energy.capacity_factor.map(|factor| format!(", {:.0}% of the rating", 100.0 * factor));
    let record = if site.rows == 0 { site.series.clone() } else { record };
    let ratio = energy.best_ratio.map(|ratio| ("best ratio", format!("drive.ratio = {ratio}")));
    let volts = energy.runaway_volts.map(|volts| {
        ("open circuit", format!("{} V at runaway in the fastest flow", shown(volts)))
    });
    let of_yield = [
        ("record", record),
        ("speed", format!("mean {mean} m/s, cube root of the mean cube {cubic}, greatest {most}")),
        ("yield", format!("{kwh} kWh a year, likely from {low} to {high}")),
        ("mean power", format!("{} W{}", shown(energy.mean_power), factor.unwrap_or_default())),
        ("idle", format!("{:.1}% of the time", 100.0 * energy.idle_share)),
    ];
    facts(of_yield.into_iter().chain(ratio).chain(volts).chain(tables_read(&energy.tables)))
}
