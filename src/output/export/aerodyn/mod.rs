//! AeroDyn v15 blade and airfoil files, for OpenFAST 3.5 to 5.
//!
//! AeroDyn gives each node one airfoil, so a node inside a blend gets a file of blended polars. The
//! polars are two-dimensional: stall delay and the cascade correction are not in them.

mod airfoil;
mod blade;
#[cfg(test)]
mod tests;

use super::folder::{File, folder_name};
use crate::base::numeric::evenly;
use crate::hydro::rotor::{Polars, Rotor};
use crate::hydro::section::Section;
use crate::{Code, Diagnostic};
use blade::{Centre, Release};

/// AeroDyn sums the loads at its nodes, so they lie no farther apart than this share of the span.
const WIDEST_GAP: f64 = 1.0 / 15.0;
/// The polars reach from a rotor at rest in a slow stream to one that runs away in a fast one.
const SPEED_RANGE: (f64, f64) = (0.4, 4.0);
const AERODYNAMIC_CENTRE: f64 = 0.25;

/// The Reynolds numbers between which the files need polars at a radius.
pub(crate) fn reynolds_range(rotor: &Rotor, r: f64) -> (f64, f64) {
    (SPEED_RANGE.0 * reynolds(rotor, r, 0.0), SPEED_RANGE.1 * reynolds(rotor, r, 1.0))
}

/// In the design's flow, at `spin` times the design's rpm.
fn reynolds(rotor: &Rotor, r: f64, spin: f64) -> f64 {
    let flow = rotor.flow();
    flow.speed.hypot(spin * rotor.omega() * r) * rotor.chord(r) / flow.viscosity
}

/// The files of the folder `aerodyn`, by their paths from the output folder. `polars` cover
/// [`reynolds_range`]. `hub_volume` is in m³, at the prototype's size.
pub(crate) fn files(rotor: &Rotor, polars: &Polars, hub_volume: f64) -> Vec<File> {
    let (foils, nodes) = (&rotor.layout().foils, nodes(rotor));
    // The analysis needs no shape, and nor does AeroDyn.
    let shape = rotor.shape().ok();
    let (centres, _) = blade::centres(rotor, &nodes);
    let (mut blends, mut files, mut outlines, mut rows) =
        (Vec::new(), Vec::new(), Vec::new(), Vec::new());
    for (node, &r) in nodes.iter().enumerate() {
        let polar = polars.at(r);
        let blend: Vec<_> = polar.parts().iter().map(|part| (part.foil, part.share)).collect();
        let section = shape.as_ref().map(|shape| Section::through("", |t| shape.point(r, t)));
        let id = 1 + blends.iter().position(|known| *known == blend).unwrap_or(blends.len());
        if id > blends.len() {
            let names: Vec<_> =
                blend.iter().map(|&(foil, _)| short_name(foils.all()[foil].name())).collect();
            let shares = blend.iter().map(|&(foil, share)| {
                format!("{:.0}% {}", 100.0 * share, foils.all()[foil].name())
            });
            let title = shares.collect::<Vec<_>>().join(" and ");
            let stem = format!(
                "{id:0digits$}_{}",
                names.join("_"),
                digits = nodes.len().to_string().len()
            );
            let tables = airfoil::tables(&polar, reynolds(rotor, r, 1.0));
            let text = airfoil::file(&title, &stem, section.as_ref(), &tables);
            files.push((format!("Airfoils/{stem}.dat"), text));
            if let Some(section) = &section {
                outlines
                    .push((format!("Airfoils/{stem}_coords.txt"), airfoil::coordinates(section)));
            }
            blends.push(blend);
        }
        rows.push(blade::row(rotor, r, &centres, node, id, section.as_ref()));
    }
    let settings = settings(rotor, &centres, hub_volume, files.iter().map(|file| file.0.as_str()));
    files.extend(outlines);
    files.push(("blade.dat".into(), blade::file(rotor, &rows, Release::Three)));
    files.push(("blade_v4.dat".into(), blade::file(rotor, &rows, Release::FourOn)));
    files.push(("settings.txt".into(), settings));
    files.into_iter().map(|(path, text)| (format!("aerodyn/{path}"), text.into_bytes())).collect()
}

/// What the design has, and the files cannot.
pub(crate) fn diagnostics(rotor: &Rotor) -> Vec<Diagnostic> {
    let duct = rotor.diffuser().map(|_| {
        let message = "AeroDyn has no diffuser, so its files describe the bare rotor";
        Diagnostic::new(Code::NotExported, message, "expect less power from OpenFAST")
    });
    let sweep = blade::centres(rotor, &nodes(rotor)).1.then(|| {
        let message = "the blade is swept too far for AeroDyn's nodes, so its files have no sweep";
        Diagnostic::new(Code::NotExported, message, "sweep it less to export it").key("blade.sweep")
    });
    duct.into_iter().chain(sweep).collect()
}

/// The stations, the ends of the blends, and more where these lie far apart.
fn nodes(rotor: &Rotor) -> Vec<f64> {
    let span = rotor.tip_radius() - rotor.hub_radius();
    let mut fixed: Vec<f64> = rotor.stations().iter().map(|station| station.r).collect();
    for (r, _) in rotor.layout().foils.knots() {
        let is_inside = (rotor.hub_radius()..rotor.tip_radius()).contains(&r);
        if is_inside && fixed.iter().all(|node| (node - r).abs() > 1e-4 * span) {
            fixed.push(r);
        }
    }
    fixed.sort_by(f64::total_cmp);
    let between = |pair: &[f64]| {
        let gaps = ((pair[1] - pair[0]) / (WIDEST_GAP * span)).ceil() as usize;
        evenly(pair[0], pair[1], gaps + 1).take(gaps)
    };
    fixed.windows(2).flat_map(between).chain([rotor.tip_radius()]).collect()
}

/// ASCII only, since OpenFAST opens files through Fortran.
fn short_name(name: &str) -> String {
    folder_name(name)
        .chars()
        .filter(|c| c.is_ascii_alphanumeric() || "-_".contains(*c))
        .take(30)
        .collect()
}

fn entry(value: impl ToString, key: &str, meaning: &str) -> String {
    format!("{:>12}   {key:<13} ! {meaning}\n", value.to_string())
}

/// What the user copies into OpenFAST's other files.
fn settings<'a>(
    rotor: &Rotor,
    centres: &[Centre],
    hub_volume: f64,
    airfoils: impl ExactSizeIterator<Item = &'a str>,
) -> String {
    let [hub, tip] = [0, centres.len() - 1].map(|node| format!("{:.8}", centres[node].out));
    let mut text = String::from("! For ElastoDyn\n");
    text += &entry(rotor.blades(), "NumBl", "Blades");
    text += &entry(tip, "TipRad", "Metres");
    text += &entry(&hub, "HubRad", "Metres");
    text += "! For AeroDyn's driver\n";
    text += &entry(rotor.blades(), "NumBlades(1)", "Blades");
    text += &entry(&hub, "HubRad(1)", "Metres");
    text += "! For AeroDyn's primary file\n";
    text += &entry(2, "AFTabMod", "Interpolate between Reynolds numbers");
    for (column, key) in
        (1..).zip(["InCol_Alfa", "InCol_Cl", "InCol_Cd", "InCol_Cm", "InCol_Cpmin"])
    {
        text += &entry(column, key, "Column");
    }
    text += &entry(airfoils.len(), "NumAFfiles", "AFNames follow");
    for (index, path) in airfoils.enumerate() {
        text += &format!("\"{path}\"{}\n", if index == 0 { "   AFNames" } else { "" });
    }
    for blade in 1..=rotor.blades().max(3) {
        let key = format!("ADBlFile({blade})");
        text += &entry("\"blade_v4.dat\"", &key, "For OpenFAST 3.5, \"blade.dat\"");
    }
    text + &entry(format!("{hub_volume:.6e}"), "VolHub", "Cubic metres, for its buoyancy")
}
