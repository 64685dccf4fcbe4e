//! The conditions that the part must survive.

use super::pieces::{amount, facts, predicted};
use maud::{Markup, html};

use super::pieces::{Column, columns};
use crate::verdict::structure::{LoadCase, Loads};

pub(super) fn table(loads: &Loads) -> Markup {
    let each = |field: fn(&LoadCase) -> f64| loads.all().map(field).collect();
    let table = [
        Column::text("Case", "", loads.all().map(|case| case.name.replace('_', "-"))),
        Column::figures("Flow", "m/s", each(|case| case.speed)),
        Column::figures("Speed", "rpm", each(|case| case.rpm)),
        Column::si("Thrust", "N", each(|case| case.thrust_n)),
        Column::si("Stress", "Pa", each(|case| 1e6 * case.stress_mpa)),
        Column::si("Tip deflection", "m", each(|case| case.tip_deflection_mm / 1e3)),
    ];
    let most = loads.envelope;
    let envelope = [
        ("Flow", amount(most.speed, "m/s")),
        ("Thrust on the mooring", predicted(most.thrust_n, "N")),
        ("Torque on the brake", predicted(most.torque_n_m, "N·m")),
        ("Rotor speed", predicted(most.rpm, "rpm")),
    ]
    .map(|(name, value)| (name, Some(value)));
    html! {
        p.note {
            "Of the part as it is made. Runaway is with no load, and the run-up is the worst "
            "point from rest to runaway."
        }
        (columns("Load cases", &table))
        (facts("The greatest from rest to runaway", envelope))
    }
}
