//! What a reader sees first: the design in a sentence, and its headline figures.

use maud::{Markup, html};

use super::Page;
use super::pieces::{
    amount, fixed, length, likely, likely_yield, mass, material, predicted, yearly,
};
use crate::base::units::rounded;

pub(super) fn sentence(page: &Page) -> String {
    let (rotor, flow) = (page.rotor, page.rotor.flow());
    let scale = match page.spec.model.scale {
        1.0 => String::new(),
        scale => format!(" The part is a model at {}% of full size.", rounded(100.0 * scale, 4)),
    };
    format!(
        "A runner {} across with {} {}{}, for {} at {}. It turns {}, seen from upstream.{scale}",
        length(2.0 * rotor.tip_radius()),
        rotor.blades(),
        if rotor.blades() == 1 { "blade" } else { "blades" },
        if rotor.layout().area_ratio().is_some() { " in a diffuser" } else { "" },
        flow.fluid,
        amount(flow.speed, "m/s"),
        rotor.rotation(),
    )
}

pub(super) fn headline(page: &Page) -> Markup {
    let (design, peak, model) = (&page.summary.design, &page.summary.peak, &page.spec.model);
    let efficiency = page.spec.rotor.efficiency;
    let power_note = if efficiency < 1.0 {
        format!("{} electrical", predicted(efficiency * design.power, "W"))
    } else {
        format!("at {}", amount(design.speed, "m/s"))
    };
    let runaway = page.summary.runaway.as_ref();
    let runaway = runaway.map(|point| format!("runaway at {}\u{a0}rpm", rounded(point.rpm, 3)));
    let part = length(2.0 * page.rotor.tip_radius() * model.scale);
    let mut figures = vec![
        ("Shaft power", predicted(design.power, "W"), power_note),
        (
            "Power coefficient",
            fixed(design.cp, 3),
            format!("{}; peak {} at λ\u{a0}{:.2}", likely(design), fixed(peak.cp, 3), peak.tsr),
        ),
        ("Rotor speed", amount(design.rpm, "rpm"), runaway.unwrap_or_default()),
        (
            "Tip speed ratio λ",
            fixed(design.tsr, 2),
            format!("tip at {}\u{a0}m/s", rounded(design.tsr * design.speed, 3)),
        ),
        (
            "Torque",
            predicted(design.torque, "N·m"),
            format!("thrust {}", predicted(design.thrust, "N")),
        ),
        (
            "Mass of the part",
            mass(page.mass.mass_g),
            format!("{part} across, in {}", material(model.material)),
        ),
    ];
    figures.extend(page.energy.map(|year| ("Energy in a year", yearly(year), likely_yield(year))));
    html! {
        dl.headline {
            @for (name, value, note) in figures {
                div { dt { (name) } dd { (value) small { (note) } } }
            }
        }
    }
}
