//! The blade, as drawings and as a table.

use maud::{Markup, html};

use super::pieces::{Column, charts, columns, fixed, shortened};
use crate::geometry::solid::BladeShape;
use crate::output::plot::{self, Chart};
use crate::{Rotor, Station};

/// A longer table shows an even choice of its stations.
const MOST_ROWS: usize = 200;
const LONGEST_SECTION_NAME: usize = 20;

pub(super) fn shape(rotor: &Rotor, shape: &BladeShape, front_view: &Chart) -> Markup {
    html! {
        p.note { "Chord and twist are at full size. The drawings are of the part as built." }
        (charts(plot::chord_and_twist(rotor).each_ref()))
        (charts([&plot::stacked_sections(rotor, shape), front_view]))
    }
}

pub(super) fn table(rotor: &Rotor) -> Markup {
    let all = rotor.stations();
    let count = all.len().min(MOST_ROWS);
    let rows = || (0..count).map(|row| &all[row * (all.len() - 1) / (count - 1)]);
    let each = |field: fn(&Station) -> f64| rows().map(field).collect();
    let table = [
        Column::text("r/R", "", rows().map(|station| fixed(station.r / rotor.tip_radius(), 3))),
        Column::si("Radius", "m", each(|station| station.r)),
        Column::si("Chord", "m", each(|station| station.chord)),
        Column::fixed("Twist", "°", 2, each(|station| station.twist.degrees())),
        Column::text(
            "Section",
            "",
            rows().map(|at| shortened(rotor.section_name(at.r), LONGEST_SECTION_NAME)),
        ),
        Column::text(
            "Thickness",
            "%",
            rows().map(|at| at.thickness.map(|share| fixed(100.0 * share, 1)).unwrap_or_default()),
        ),
        Column::fixed("Inflow", "°", 2, each(|station| station.phi.degrees())),
        Column::fixed("Attack", "°", 2, each(|station| station.alpha.degrees())),
        Column::fixed("CL", "", 3, each(|station| station.cl)),
        Column::fixed("CD", "", 4, each(|station| station.cd)),
        Column::fixed("a", "axial", 3, each(|station| station.a)),
        Column::fixed("a′", "swirl", 3, each(|station| station.a_prime)),
        Column::fixed("Solidity", "", 3, each(|station| station.solidity)),
        Column::fixed("Re", "×1000", 0, each(|station| station.reynolds / 1e3)),
    ];
    html! {
        p.note {
            "At full size. The flow is the one that the design method assumed or found."
            @if count < all.len() {
                " Of " (all.len()) " stations, " (count) " are shown: report.json has all."
            }
        }
        (columns("Blade table", &table))
    }
}
