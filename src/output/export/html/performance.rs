//! The prototype's curves, and the loads and polars at its design point.

use maud::{Markup, html};

use super::Page;
use super::pieces::{Column, amount, charts, columns, predicted};
use crate::Result;
use crate::hydro::bem::Performance;
use crate::output::plot::{self, Quantity};

pub(super) fn curves(page: &Page) -> Result<Markup> {
    use Quantity::*;
    let (all, design) = (&page.plotted.curves, &page.summary.design);
    let at_design_speed = all.chunk_by(|a, b| a.speed == b.speed).next().unwrap_or_default();
    let own = |y| plot::curves(at_design_speed, y, Tsr, Some(design));
    Ok(html! {
        p.note { (assumptions(page)) }
        (landmarks(page))
        (charts([&own(Cp), &own(Torque)]))
        (charts([&plot::curves(all, Power, Rpm, Some(design)), &own(Thrust)]))
    })
}

fn assumptions(page: &Page) -> String {
    let flow = page.rotor.flow();
    let diffuser = page.rotor.layout().area_ratio().map(|area_ratio| {
        let source = if page.rotor.duct().is_some() { "is predicted" } else { "is taken" };
        format!(
            " The diffuser {source} to speed the flow up {:.2} times; Cp refers to the rotor's \
             area, and its exit has {area_ratio:.2} times that.",
            page.rotor.layout().speed_up(),
        )
    });
    format!(
        "The full-size rotor by blade element momentum theory, in steady {} of {} and \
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
    let (point, polars) = (&page.plotted.design_point, &page.plotted.polars);
    Ok(html! {
        p.note {
            "Each blade is bent downstream by " (predicted(point.root_moment, "N·m"))
            " at the hub. "
            "The polars are those that the analysis uses, before any correction for rotation or "
            "for neighbouring blades."
        }
        (charts(plot::spanwise(point).each_ref()))
        (charts(plot::working_polars(polars).each_ref()))
    })
}
