//! `hydroloft section`.

use super::args::{Answer, Plot};
use super::table::{Table, facts};
use crate::base::units::rounded;
use crate::project::Geometry;
use crate::{Diagnostic, Result, Section};
use serde::Serialize;

/// Show a section's geometry
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  hydroloft section \"NACA 63-415\"\n  hydroloft section foil.dat \
        --csv\n  hydroloft section --list"
)]
pub(super) struct Args {
    /// A section's name, or a coordinate file
    #[arg(value_name = "NAME|FILE", required_unless_present = "list")]
    section: Option<String>,
    /// List the sections that are built in
    #[arg(long, conflicts_with_all = ["section", "plot"])]
    list: bool,
    #[command(flatten)]
    answer: Answer,
    #[command(flatten)]
    plot: Plot,
}

fn page(geometry: &Geometry) -> String {
    let peak = |value: f64, x: f64| {
        if value.abs() < 5e-5 {
            "none".to_owned()
        } else {
            format!("{:.2}% of the chord, at {:.0}%", 100.0 * value, 100.0 * x)
        }
    };
    let edge = match geometry.trailing_edge {
        0.0..5e-5 => "closed".to_owned(),
        gap => format!("{:.2}% of the chord thick", 100.0 * gap),
    };
    facts([
        ("section", geometry.name.clone()),
        ("thickness", peak(geometry.thickness, geometry.thickness_x)),
        ("camber", peak(geometry.camber, geometry.camber_x)),
        ("area", format!("{} chord²", rounded(geometry.area, 4))),
        ("trailing edge", edge),
        ("points", format!("{}: see them with --csv or --json", geometry.points.len())),
    ])
}

#[derive(Serialize)]
struct Catalogue {
    sections: Vec<Geometry>,
    families: [Family; 4],
    diagnostics: [Diagnostic; 0],
}

#[derive(Serialize)]
struct Family {
    name: &'static str,
    examples: &'static str,
}

const FAMILIES: [Family; 4] = [
    Family { name: "NACA four-digit", examples: "naca0012, naca4415" },
    Family { name: "NACA five-digit", examples: "naca23012, naca23112" },
    Family { name: "NACA 63, 64, 65", examples: "naca63-415, naca63-815, naca63(3)-618" },
    Family { name: "a round root", examples: "circle" },
];

pub(super) fn run(args: &Args) -> Result<()> {
    let Some(name) = &args.section else { return list(&args.answer) };
    let geometry = Geometry::of(&Section::find(name, "")?);
    args.plot.save(|| Ok(geometry.plot()))?;
    let axis = |axis: usize| geometry.points.iter().map(move |point| point[axis]);
    let table = || Table::default().column("x", "", 6, axis(0)).column("y", "", 6, axis(1));
    args.answer.print(&geometry, table, |_| page(&geometry))
}

fn list(answer: &Answer) -> Result<()> {
    let catalogue =
        Catalogue { sections: Geometry::bundled()?, families: FAMILIES, diagnostics: [] };
    let per_cent =
        |value: fn(&Geometry) -> f64| catalogue.sections.iter().map(move |s| 100.0 * value(s));
    let table = || {
        Table::default()
            .column("name", "", 0, catalogue.sections.iter().map(|section| section.name.as_str()))
            .column("short", "", 0, Section::bundled())
            .column("thickness", "%", 3, per_cent(|section| section.thickness))
            .column("camber", "%", 2, per_cent(|section| section.camber))
    };
    let families = facts(FAMILIES.iter().map(|family| (family.name, family.examples.to_owned())));
    answer.print(&catalogue, table, |table| {
        format!("{table}\nAnd by formula, in any thickness:\n{families}")
    })
}
