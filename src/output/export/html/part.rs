//! The exported part, and the conditions in which to test it.

use maud::{Markup, html};

use super::Page;
use super::pieces::{Column, amount, columns, facts, fixed, mass, material, predicted};
use crate::base::units::rounded;
use crate::geometry::mesh::Printed;
use crate::geometry::solid::{BladeShape, Split};
use crate::input::spec::HubEnd;
use crate::output::plot::power_of_ten;

pub(super) fn tables(page: &Page, shape: &BladeShape) -> Markup {
    html! { div.pair { (part(page, shape)) (test(page)) } (lists(page)) }
}

/// What to print, and what to buy.
pub(crate) fn lists(page: &Page) -> Markup {
    let (density, purchases) =
        (page.mass.printed_g / page.runner.integrals()[1].volume, page.purchases);
    let print = |heading, note, cell: &dyn Fn(&Printed) -> String| {
        Column::text(heading, note, page.parts.iter().map(cell))
    };
    let to_print = [
        print("File", "", &|part| format!("{}.3mf", part.name)),
        print("Count", "", &|part| part.count.to_string()),
        print("On the bed", "mm", &|part| part.size.map(|side| rounded(side, 3)).join(" × ")),
        print("Mass of one", "about", &|part| mass(density * part.mesh.volume_mm3())),
        print("Pose", "", &|part| match (part.excess, part.tilt().degrees()) {
            (Some(_), _) => "too large for the bed".into(),
            (None, 0.5..) => format!("tilted by {:.0}° to fit", part.tilt().degrees()),
            _ if part.name.starts_with("blade") => "pressure side down".into(),
            _ => "on its axis".into(),
        }),
    ];
    html! {
        h3 { "What to print" }
        (columns("What to print", &to_print))
        @if !purchases.is_empty() {
            h3 { "What to buy" }
            ul {
                @for item in purchases {
                    li { (item.count) " × " (item.item) ": " (item.purpose) "." }
                }
            }
        }
    }
}

pub(crate) fn part(page: &Page, shape: &BladeShape) -> Markup {
    let (runner, model, hub) = (page.runner, &page.spec.model, page.rotor.hub());
    let mm = |length: f64| amount(length, "mm");
    let cylinder = |diameter: f64, length: f64| format!("Ø\u{a0}{} × {}", mm(diameter), mm(length));
    let [front, back] = runner.axial_extent_mm();
    let end = |end: HubEnd| (end != HubEnd::Flat).then(|| end.to_string());
    let edge = shape.trailing_edge_mm(shape.tip_radius_mm());
    let (cm3, inertia) = (runner.volume_mm3() / 1e3, page.mass.inertia_kg_m2);
    let swivel = runner.split().and_then(Split::swivel);
    let rows = [
        ("Size", Some(cylinder(2.0 * shape.tip_radius_mm(), back - front))),
        ("Hub", Some(cylinder(2.0 * shape.hub_radius_mm(), runner.hub_length_mm()))),
        ("Nose", end(hub.nose)),
        ("Tail", end(hub.tail)),
        ("Bore", model.bore.map(|bore| format!("{}, {}", mm(bore.diameter.0), bore.shape))),
        ("Shaft", model.shaft.map(|shaft| cylinder(shaft.diameter.0, shaft.length.0))),
        (
            "Bolts",
            model.bolts.map(|bolts| {
                format!(
                    "{} × M{}, on Ø\u{a0}{}",
                    bolts.count,
                    rounded(bolts.diameter.0, 3),
                    mm(bolts.circle.0)
                )
            }),
        ),
        (
            "Infill",
            (model.infill < 1.0).then(|| {
                format!("{}%, in walls of {}", rounded(100.0 * model.infill, 3), mm(model.walls.0))
            }),
        ),
        ("Skin", model.skin.map(|skin| format!("{} of {}", mm(skin.thickness.0), skin.cloth))),
        ("Root fillet", model.fillet.map(|radius| mm(radius.0))),
        ("Trailing edge at the tip", Some(mm(edge))),
        ("Pitch scale", swivel.map(|(swivel, _)| format!("±15°, a mark every {}°", swivel.step))),
        ("Neck of the loose blade", swivel.map(|(_, top)| format!("up to r = {}", mm(top)))),
        ("Volume", Some(if cm3 < 1e5 { amount(cm3, "cm³") } else { amount(cm3 / 1e6, "m³") })),
        ("Mass", Some(format!("{} in {}", mass(page.mass.mass_g), material(model.material)))),
        (
            "Moment of inertia",
            Some(if inertia < 0.01 {
                amount(1e7 * inertia, "g·cm²")
            } else {
                amount(inertia, "kg·m²")
            }),
        ),
    ];
    facts("The part", rows)
}

pub(crate) fn test(page: &Page) -> Markup {
    let (test, bending) = (page.test, &page.loads.strength);
    let stress = |megapascals: f64| predicted(1e6 * megapascals, "Pa");
    let rows = [
        ("Flow", format!("{} at {}", test.fluid, amount(test.speed_m_s, "m/s"))),
        ("Speed for the design's λ", amount(test.rpm, "rpm")),
        ("Torque", predicted(test.torque_n_m, "N·m")),
        ("Thrust", predicted(test.thrust_n, "N")),
        ("Shaft power", predicted(test.power_w, "W")),
        ("Power coefficient", fixed(test.cp, 3)),
        ("Reynolds number at mid-span", power_of_ten(test.reynolds_model)),
        ("The same at full size", power_of_ten(test.reynolds_prototype)),
        (
            "Greatest stress / strength",
            format!("{} / {}", stress(bending.stress_mpa), stress(bending.strength_mpa)),
        ),
        ("Tip deflection", predicted(bending.tip_deflection_mm / 1e3, "m")),
    ];
    facts("What to expect in its test", rows.map(|(name, value)| (name, Some(value))))
}
