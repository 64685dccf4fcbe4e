//! The prototype's year at its site.

use crate::hydro::energy::PowerPoint;
use maud::{Markup, html};

use super::pieces::{charts, facts, predicted};
use crate::base::units::rounded;
use crate::hydro::energy::Energy;
use crate::output::plot;

pub(crate) fn year(energy: &Energy) -> Markup {
    let site = &energy.site;
    let shown = |value: f64, unit: &str| Some(format!("{}\u{a0}{unit}", rounded(value, 3)));
    let band = shown(energy.energy_high_kwh, "kWh")
        .map(|high| format!("{} to {high}", rounded(energy.energy_low_kwh, 3)));
    let most = |field: fn(&PowerPoint) -> Option<f64>| {
        energy.curve.iter().filter_map(field).reduce(f64::max)
    };
    let of_yield = [
        ("In a year", shown(energy.energy_kwh, "kWh")),
        ("Likely range", band),
        ("Mean power", Some(predicted(energy.mean_power, "W"))),
        ("Capacity factor", energy.capacity_factor.and_then(|factor| shown(100.0 * factor, "%"))),
        ("Time without power", shown(100.0 * energy.idle_share, "%")),
        ("Best gear ratio", energy.best_ratio.map(|ratio| format!("1:{ratio}"))),
        ("Greatest current", most(|point| point.current).and_then(|amperes| shown(amperes, "A"))),
        (
            "Greatest heat in the windings",
            most(|point| point.heat).and_then(|heat| shown(heat, "W")),
        ),
        ("Open circuit at runaway", energy.runaway_volts.and_then(|volts| shown(volts, "V"))),
    ];
    let of_site = [
        ("Mean speed", shown(site.mean_speed, "m/s")),
        ("Cube root of the mean cube", shown(site.cube_root_mean_cube, "m/s")),
        ("Greatest speed", shown(site.max_speed, "m/s")),
        ("Rows of the record", Some(format!("{}, and {} missing", site.rows, site.missing_rows))),
        ("Time covered", site.covered_days.and_then(|days| shown(days, "days"))),
    ];
    html! {
        p.note {
            "Electrical power of the full-size rotor, in steady flows. "
            "The range is that of the predicted Cp, and leaves out the errors of the record."
        }
        div.pair { (facts("Yield", of_yield)) (facts("Site", of_site)) }
        (charts([&plot::power_curve(energy), &plot::time_and_yield(energy)]))
        @if let [torque, current] = &plot::of_generator(energy)[..] { (charts([torque, current])) }
    }
}
