//! The prototype's curves, and the loads and polars at its design point.

use maud::{Markup, html};

use super::Page;
use super::pieces::{Column, amount, charts, columns, predicted};
use crate::hydro::bem::{Analysis, Element, Performance};
use crate::hydro::polar::{Point, Polar};
use crate::output::plot::{self, Quantity};
use crate::{Angle, Result};

/// The flow speeds of the power curves, over the design's, which comes first to keep its colour.
const SPEEDS: [f64; 3] = [1.0, 0.8, 1.2];
/// Where the polars are taken, from the hub to the tip.
const POLAR_PLACES: [f64; 3] = [0.25, 0.55, 0.85];

pub(super) fn curves(page: &Page) -> Result<Markup> {
    use Quantity::*;
    let (analysis, design) = (Analysis::of(page.rotor), &page.summary.design);
    let ratios = plot::up_to_runaway(page.summary);
    let at_speed = |share: &f64| {
        let analysis = analysis.at_speed(share * design.speed);
        ratios.iter().map(move |&tsr| analysis.at_tsr(tsr))
    };
    let all = analysis.curve(&SPEEDS.iter().flat_map(at_speed).collect::<Vec<_>>())?.points;
    let own = |y| plot::curves(&all[..ratios.len()], y, Tsr, Some(design));
    Ok(html! {
        p.note { (assumptions(page)) }
        (landmarks(page))
        (charts([&own(Cp), &own(Torque)]))
        (charts([&plot::curves(&all, Power, Rpm, Some(design)), &own(Thrust)]))
    })
}

fn assumptions(page: &Page) -> String {
    let flow = page.rotor.flow();
    let diffuser = page.rotor.diffuser().map(|diffuser| {
        let source = if page.rotor.duct().is_some() { "is predicted" } else { "is taken" };
        format!(
            " The diffuser {source} to speed the flow up {:.2} times; Cp refers to the rotor's \
             area, and its exit has {:.2} times that.",
            diffuser.speed_up, diffuser.area_ratio,
        )
    });
    format!(
        "The full-size rotor by blade element momentum theory, in steady, uniform {} of {} and \
         {}. A measurement should fall in the shaded band about four times in five.{}",
        flow.fluid,
        amount(flow.density, "kg/m³"),
        amount(1e6 * flow.viscosity, "mm²/s"),
        diffuser.unwrap_or_default(),
    )
}

fn landmarks(page: &Page) -> Markup {
    let summary = page.summary;
    let mut rows = vec![
        ("At rest", &summary.start),
        ("Design point", &summary.design),
        ("Peak", &summary.peak),
    ];
    rows.extend(summary.runaway.as_ref().map(|point| ("Runaway", point)));
    let each = |field: fn(&Performance) -> f64| rows.iter().map(|row| field(row.1)).collect();
    let mut table = vec![
        Column::text("", "", rows.iter().map(|row| row.0.to_owned())),
        Column::fixed("λ", "", 2, each(|point| point.tsr)),
        Column::figures("Speed", "rpm", each(|point| point.rpm)),
        Column::fixed("Cp", "", 3, each(|point| point.cp)),
        Column::fixed("Cp", "low", 3, each(|point| point.cp_low)),
        Column::fixed("Cp", "high", 3, each(|point| point.cp_high)),
        Column::si("Power", "W", each(|point| point.power)),
        Column::si("Torque", "N·m", each(|point| point.torque)),
        Column::si("Thrust", "N", each(|point| point.thrust)),
        Column::si("Root moment", "N·m", each(|point| point.root_moment)),
    ];
    if page.rotor.duct().is_some() {
        table.push(Column::si("Duct's drag", "N", each(|at| at.duct_thrust.unwrap_or(0.0))));
    }
    html! { div.together { (columns("Operating points", &table)) } }
}

pub(super) fn design_point(page: &Page) -> Result<Markup> {
    let analysis = Analysis::of(page.rotor);
    let point = analysis.at(analysis.design_point())?;
    let (layout, elements) = (page.rotor.layout(), &point.elements);
    let nearest =
        |r: f64| elements.iter().min_by(|a, b| (a.r - r).abs().total_cmp(&(b.r - r).abs()));
    let places = POLAR_PLACES.into_iter().filter_map(|share| nearest(layout.along(share)));
    let polars = places.map(|element| polar_at(page, element)).collect::<Result<Vec<_>>>()?;
    Ok(html! {
        p.note {
            "Each blade is bent downstream by " (predicted(point.root_moment, "N·m"))
            " at the hub. "
            "The polars are those that the analysis uses, before any correction for rotation or "
            "for neighbouring blades."
        }
        (charts(plot::spanwise(&point).each_ref()))
        (charts(plot::working_polars(&polars).each_ref()))
    })
}

/// The name, the polar and the working point of the section at an element.
fn polar_at(page: &Page, element: &Element) -> Result<(String, Polar, Point)> {
    let Element { r, reynolds, alpha, .. } = *element;
    let polars = page.rotor.polars(|_| (reynolds, reynolds))?;
    let point = |alpha: Angle| {
        let found = polars.at(r).at(alpha.radians(), reynolds);
        Point { alpha, cl: found.cl, cd: found.cd, ..Point::default() }
    };
    let (first, last) = (alpha.degrees().min(-5.0) as i32, alpha.degrees().max(20.0).ceil() as i32);
    let points =
        (2 * first..=2 * last).map(|half| point(Angle::from_degrees(0.5 * f64::from(half))));
    let name = format!(
        "{}, r/R {:.2}, Re {}",
        page.rotor.section_name(r),
        r / page.rotor.tip_radius(),
        plot::power_of_ten(reynolds),
    );
    Ok((name, Polar::new(Some(reynolds), points.collect()), point(alpha)))
}
