//! report.html: the runner, its performance and its checks, in one file that works offline.
//!
//! The page stays below 3 MB whatever the design, and loads nothing. Only the 3D view needs a
//! script; without one a drawing stands in its place. The page is for people: scripts should read
//! report.json.

mod blade;
mod checks;
pub(crate) mod energy;
mod load_cases;
mod overview;
pub(crate) mod part;
mod performance;
pub(crate) mod pieces;
mod source;
pub(crate) mod viewer;

use std::io::Write;

use crate::verdict::purchases::Purchase;
use maud::{DOCTYPE, Markup, PreEscaped, html};

use crate::hydro::bem;
use crate::hydro::polar::{Point, Polar};
use crate::output::plot;
use crate::verdict::check::Check;
use crate::verdict::structure::{Loads, Mass, TestConditions};
use crate::{Diagnostic, Mesh, Result, Rotor, Runner, Spec};

/// What a report shows.
pub(crate) struct Page<'a> {
    pub(crate) spec: &'a Spec,
    pub(crate) rotor: &'a Rotor,
    pub(crate) runner: &'a Runner,
    pub(crate) mesh: &'a Mesh,
    /// What to print.
    pub(crate) parts: &'a [crate::geometry::mesh::Printed],
    /// Of the prototype.
    pub(crate) summary: &'a bem::Summary,
    pub(crate) plotted: Plotted,
    pub(crate) mass: &'a Mass,
    pub(crate) test: &'a TestConditions,
    pub(crate) loads: &'a Loads,
    pub(crate) energy: Option<&'a crate::hydro::energy::Energy>,
    pub(crate) checks: &'a [Check],
    pub(crate) not_checked: &'a [String],
    pub(crate) purchases: &'a [Purchase],
    /// Every warning, those of the checks among them.
    pub(crate) diagnostics: &'a [Diagnostic],
}

/// What the analysis finds only for the report's charts.
pub(crate) struct Plotted {
    /// From rest to runaway at several flow speeds, the design's first.
    pub(crate) curves: Vec<bem::Performance>,
    /// With its elements.
    pub(crate) design_point: bem::Performance,
    /// The name, the polar and the working point of sections along the blade.
    pub(crate) polars: Vec<(String, Polar, Point)>,
}

/// Each section's id, title and content. The app shows them too.
pub(crate) fn sections(page: &Page) -> Result<Vec<(&'static str, &'static str, Markup)>> {
    let shape = page.runner.blade();
    let front_view = plot::front_view(page.rotor, shape);
    let mut sections = vec![
        ("checks", "Checks", checks::list(page)),
        ("performance", "Performance", performance::curves(page)?),
        ("loads", "At the design point", performance::design_point(page)?),
        ("blade", "Blade", blade::shape(page.rotor, shape, &front_view)),
        ("stations", "Blade table", blade::table(page.rotor)),
        ("part", "Part and test", part::tables(page, shape)),
        ("cases", "Load cases", load_cases::table(page.loads)),
        ("design", "Design file", source::design(page.spec)),
    ];
    sections.splice(2..2, page.energy.map(|year| ("energy", "Energy", energy::year(year))));
    Ok(sections)
}

pub(crate) fn write(page: &Page, mut out: impl Write) -> Result<()> {
    let sections = sections(page)?;
    let front_view = plot::front_view(page.rotor, page.runner.blade());
    let name = pieces::shortened(page.spec.name(), pieces::LONGEST_NAME);
    let document = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                title { (name) " – turbine runner" }
                // Keeps a browser from asking a server for an icon.
                link rel="icon" href="data:,";
                style { (PreEscaped(include_str!("style.css"))) }
            }
            body {
                header {
                    h1 { (name) }
                    p { (overview::sentence(page)) }
                    nav { @for (id, title, _) in &sections { a href={ "#" (id) } { (title) } } }
                }
                main {
                    div.overview { (viewer::figure(Some(&front_view))) (overview::headline(page)) }
                    @for (id, title, content) in &sections {
                        section #(id) { h2 { (title) } (content) }
                    }
                }
                footer {
                    "Made by hydroloft " (env!("CARGO_PKG_VERSION"))
                    ". Performance is predicted, not measured."
                }
                (viewer::scripts(page)?)
            }
        }
    };
    Ok(out.write_all(document.0.as_bytes())?)
}
