//! The runner's own results, in stages from the quickest to the slowest.

use crate::base::units::rounded;
use crate::output::export::html::pieces::{
    amount, fixed, length, likely, likely_yield, mass, material, predicted, yearly,
};
use crate::output::export::html::{self, viewer};
use crate::output::plot::{self, Quantity};
use crate::project::Report;
use crate::{Project, Result, Sweep};
use maud::html;
use serde_json::{Value, json};

/// Of the chart, in units that are about a pixel on a laptop.
const WIDTH: f64 = 480.0;

fn figure(value: f64, text: String, note: String) -> Value {
    json!({ "value": value, "text": text, "note": note })
}

fn volume(mm3: f64) -> String {
    match mm3 {
        ..1e3 => amount(mm3, "mm³"),
        ..1e6 => amount(mm3 / 1e3, "cm³"),
        ..1e9 => amount(mm3 / 1e6, "L"),
        _ => amount(mm3 / 1e9, "m³"),
    }
}

/// All that needs no analysis.
pub(super) fn shape(project: &Project) -> Result<Value> {
    let (rotor, solid, model) = (project.rotor()?, project.solid()?, &project.spec().model);
    let (runner, across) = (project.runner()?, length(solid.diameter_mm / 1e3));
    let scale = match model.scale {
        1.0 => "full size".into(),
        scale if scale < 1.0 => format!("scale 1:{}", rounded(1.0 / scale, 3)),
        scale => format!("scale {}:1", rounded(scale, 3)),
    };
    let duct = crate::verdict::structure::solid_duct_mass_g(model, runner);
    let with_duct = duct.map(|grams| format!(", with a solid duct of {}", mass(grams)));
    let grams = solid.mass.mass_g + duct.unwrap_or(0.0);
    let part = format!("{across}, {}{}", material(model.material), with_duct.unwrap_or_default());
    let (whole, blades) = (solid.volume_mm3, solid.blade_volume_mm3);
    Ok(json!({
        "scene": viewer::scene(rotor, model, runner, project.mesh()?)?,
        "figures": {
            "part": figure(solid.diameter_mm, format!("{across} across, {scale}"), String::new()),
            "mass": figure(grams, mass(grams), part),
            "volume": figure(whole, volume(whole), format!("blades {}", volume(blades))),
            "blades": figure(blades, volume(blades), String::new()),
        },
        "span": super::span::charts(project.spec(), rotor),
        "derived": {
            "rotor.diameter": 2.0 * rotor.tip_radius(),
            "hub.diameter": 2.0 * rotor.hub_radius(),
            "hub.length": solid.hub_length_mm / model.mm_per_metre(),
            "flow.density": rotor.flow().density,
            "flow.viscosity": rotor.flow().viscosity,
            "model.tolerance": solid.tolerance_mm / 1e3,
        },
    }))
}

/// The prototype's curve, up to runaway.
fn curve(project: &Project) -> Result<Vec<crate::hydro::bem::Performance>> {
    let summary = project.summary()?;
    // Half of the report's points are smooth enough at this size.
    let mut ratios = plot::up_to_runaway(summary);
    ratios.reverse();
    let tsr = Some(ratios.into_iter().step_by(2).rev().collect());
    Ok(project.analyze(&Sweep { tsr, ..Sweep::default() })?.points)
}

pub(super) fn performance(project: &Project) -> Result<Value> {
    let summary = project.summary()?;
    let (design, peak) = (&summary.design, &summary.peak);
    let chart = plot::curves(&curve(project)?, Quantity::Cp, Quantity::Tsr, Some(design));
    let electrical = project.spec().rotor.efficiency * design.power;
    let power_note = match electrical == design.power {
        true => format!(
            "{}, at {} rpm",
            length(2.0 * project.rotor()?.tip_radius()),
            rounded(design.rpm, 3)
        ),
        false => format!("{} electrical", predicted(electrical, "W")),
    };
    let of_peak = format!("{} at λ\u{a0}{:.2}", fixed(peak.cp, 3), peak.tsr);
    let cp_note = format!("{}; peak {of_peak}", likely(design));
    let from_rest = format!("{} from rest", predicted(summary.start.torque, "N·m"));
    Ok(json!({
        "figures": {
            "power": figure(design.power, predicted(design.power, "W"), power_note),
            "cp": figure(design.cp, fixed(design.cp, 3), cp_note),
            "torque": figure(design.torque, predicted(design.torque, "N·m"), from_rest),
            "peak": figure(peak.cp, of_peak, String::new()),
        },
        "panels": { "curve": chart.svg_of_width(WIDTH).0 },
        "derived": { "rotor.power": electrical, "rotor.rpm": design.rpm, "rotor.tsr": design.tsr },
    }))
}

pub(super) fn verdict(project: &Project) -> Result<Value> {
    let build = project.build()?;
    let Report { diagnostics, checks, not_checked, loads, .. } = build.report();
    Ok(json!({
        "diagnostics": diagnostics,
        "checks": checks,
        "not_checked": not_checked,
        "stress": loads.along,
    }))
}

pub(super) fn energy(project: &Project) -> Result<Value> {
    let year = project.energy()?;
    Ok(json!({
        "figures": { "energy": figure(year.energy_kwh, yearly(&year), likely_yield(&year)) },
        "panels": { "site": html::energy::year(&year).0 },
        "diagnostics": year.diagnostics,
    }))
}

/// The report's sections, but for those that the page has in other places.
pub(super) fn details(project: &Project) -> Result<Value> {
    let mut sections = html::sections(&project.build()?.page()?)?;
    sections.retain(|(id, ..)| !["checks", "energy", "part", "design"].contains(id));
    let panel =
        html! { @for (_, title, content) in sections { section { h2 { (title) } (content) } } };
    Ok(json!({ "panels": { "details": panel.0 } }))
}

/// What to print and to buy, and how to test it.
pub(super) fn make(project: &Project) -> Result<Value> {
    let build = project.build()?;
    let page = build.page()?;
    let parts = html! { (html::part::lists(&page)) (html::part::part(&page, page.runner.blade())) };
    Ok(json!({ "panels": { "parts": parts.0, "conditions": html::part::test(&page).0 } }))
}
