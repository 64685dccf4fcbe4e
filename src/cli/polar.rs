//! `hydroloft polar`.

use super::args::{Answer, List, Plot};
use super::table::{Table, facts};
use super::terminal;
use crate::Result;
use crate::base::units::rounded;
use crate::hydro::polar::{Origin, Point, Polar};
use crate::project::{PolarReport, PolarRequest};

/// Compute a section's polar, or show what a polar file holds
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  hydroloft polar naca4415 --reynolds 1e5,5e5 --alpha -5:15:0.5\n  \
                        hydroloft polar measured.csv --alpha -180:180:5 --csv"
)]
pub(super) struct Args {
    /// A section's name, a coordinate file, or a polar file
    #[arg(value_name = "NAME|FILE")]
    source: String,
    /// Reynolds numbers [default: 5e5, or a polar file's own]
    #[arg(long, value_name = "LIST", allow_hyphen_values = true)]
    reynolds: Option<List>,
    /// Angles of attack in degrees [default: -6:20:1, or a polar file's own]
    #[arg(long, value_name = "LIST", allow_hyphen_values = true)]
    alpha: Option<List>,
    /// Critical amplification: 9 in calm flow, less in turbulent flow [default: 9]
    #[arg(long, value_name = "N", allow_hyphen_values = true)]
    ncrit: Option<f64>,
    /// Trip the boundary layer at this x/c, as a rough surface does [default: free]
    #[arg(long, value_name = "X", allow_hyphen_values = true)]
    transition: Option<f64>,
    #[command(flatten)]
    answer: Answer,
    #[command(flatten)]
    plot: Plot,
}

pub(super) fn run(args: &Args) -> Result<()> {
    let (reynolds, alpha) = (List::values(&args.reynolds), List::values(&args.alpha));
    let request = PolarRequest { reynolds, alpha, ncrit: args.ncrit, transition: args.transition };
    let report = PolarReport::of(terminal::world(), &args.source, &request)?;
    let PolarReport { name, polars, diagnostics, .. } = &report;
    terminal::warn_all(diagnostics);
    args.plot.save(|| Ok(report.plot()))?;
    let all = || {
        let reynolds = polars.iter().flat_map(|polar| polar.points.iter().map(|_| polar.reynolds));
        with_points(Table::default().column("reynolds", "", 3, reynolds), polars)
    };
    let pages = |_| polars.iter().map(|polar| page(name, polar)).collect::<Vec<_>>().join("\n");
    args.answer.print(&report, all, pages)
}

fn page(name: &str, polar: &Polar) -> String {
    let best = polar.best();
    let best = match best.cl / best.cd {
        ratio if ratio.is_finite() && ratio > 0.0 => {
            let [alpha, cl, cd] =
                [best.alpha.degrees(), best.cl, best.cd].map(|value| rounded(value, 3));
            format!("{ratio:.1} at {alpha}°, where CL is {cl} and CD {cd}")
        }
        _ => "none".into(),
    };
    let reynolds = polar.reynolds.map_or("not stated".into(), |reynolds| format!("{reynolds:.0}"));
    let heading =
        facts([("polar of", name.to_owned()), ("Reynolds number", reynolds), ("best CL/CD", best)]);
    format!("{heading}\n{}", with_points(Table::default(), std::slice::from_ref(polar)))
}

fn with_points(table: Table, polars: &[Polar]) -> Table {
    let points = || polars.iter().flat_map(|polar| &polar.points);
    let note = |point: &Point| match point.origin {
        Origin::Given | Origin::Solved => "",
        Origin::Filled => "filled",
        Origin::Fallback => "fallback",
        Origin::Extended => "extended",
    };
    table
        .column("alpha", "deg", 4, points().map(|point| point.alpha))
        .column("cl", "", 4, points().map(|point| point.cl))
        .column("cd", "", 4, points().map(|point| point.cd))
        .column("cl/cd", "", 4, points().map(|point| point.cl / point.cd))
        .column("cm", "", 3, points().map(|point| point.cm))
        .column("cpmin", "", 4, points().map(|point| point.cpmin))
        .column("note", "", 0, points().map(note))
}
