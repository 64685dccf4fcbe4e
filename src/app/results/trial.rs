//! Predicted curves at any points, and a test's readings beside them.

use crate::app::request::{Points, numbers};
use crate::hydro::bem::Performance;
use crate::output::export::html::pieces::{Column, columns};
use crate::project::MeasuredPoint;
use crate::{Project, Result, Sweep};
use maud::html;
use serde_json::{Value, json};

/// A longer table would slow the page, and its chart shows it all.
const SHOWN_ROWS: usize = 500;

pub(super) fn curve(project: &Project, points: Points) -> Result<Value> {
    let (speed, tsr, rpm) = (numbers(&points.speed)?, numbers(&points.tsr)?, numbers(&points.rpm)?);
    let sweep =
        Sweep { speed, tsr, rpm, model: points.model, beside: points.beside, ..Sweep::default() };
    let found = project.analyze(&sweep)?;
    let each =
        |field: fn(&Performance) -> f64| found.points.iter().take(SHOWN_ROWS).map(field).collect();
    let table = columns(
        "The predicted points",
        &[
            Column::figures("Flow", "m/s", each(|point| point.speed)),
            Column::figures("Rotor speed", "rpm", each(|point| point.rpm)),
            Column::fixed("Tip speed ratio", "", 2, each(|point| point.tsr)),
            Column::fixed("Cp", "", 3, each(|point| point.cp)),
            Column::fixed("Ct", "", 3, each(|point| point.ct)),
            Column::si("Power", "W", each(|point| point.power)),
            Column::si("Torque", "N·m", each(|point| point.torque)),
            Column::si("Thrust", "N", each(|point| point.thrust)),
        ],
    );
    let panel = html! {
        div.wide { (maud::PreEscaped(found.plot())) }
        details { summary { "As a table" } (table) }
    };
    Ok(json!({ "panels": { "predicted": panel.0 }, "diagnostics": found.diagnostics }))
}

pub(super) fn measured(project: &Project, file: &str, named: &[String]) -> Result<Value> {
    let found = project.measure_columns(file, named)?;
    let shown = || found.points.iter().take(SHOWN_ROWS);
    let each = |field: fn(&MeasuredPoint) -> f64| shown().map(field).collect();
    let table = columns(
        "The readings",
        &[
            Column::text("Line", "", shown().map(|point| point.line.to_string())),
            Column::figures("Flow", "m/s", each(|point| point.speed)),
            Column::figures("Rotor speed", "rpm", each(|point| point.rpm)),
            Column::fixed("Tip speed ratio", "", 2, each(|point| point.tsr)),
            Column::fixed("Cp", "measured", 3, each(|point| point.cp)),
            Column::fixed("Cp", "predicted", 3, each(|point| point.cp_predicted)),
            Column::fixed("Cp", "at full size", 3, each(|point| point.cp_prototype)),
        ],
    );
    let panel = html! {
        div.wide { (maud::PreEscaped(found.plot())) }
        (table)
        @if found.points.len() > SHOWN_ROWS {
            p.note { "The table shows the first " (SHOWN_ROWS) " readings." }
        }
    };
    let read = found.tables.last();
    Ok(json!({ "panels": { "measured": panel.0 }, "diagnostics": found.diagnostics, "read": read }))
}
