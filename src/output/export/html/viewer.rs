//! The 3D view of the report and the app: meshes packed small, and the script that draws them.

use std::borrow::Cow;

use base64::Engine;
use maud::{Markup, PreEscaped, html};
use serde_json::{Value, json};

use super::Page;
use crate::base::numeric::extent;
use crate::geometry::solid::{Part, duct_outline_mm};
use crate::output::plot::Chart;
use crate::{Body, Mesh, Millimetres, Model, Result, Rotor, Runner};

/// A packed triangle takes at most about 20 bytes, and the script draws this many without lag.
const MOST_TRIANGLES: usize = 80_000;
/// Of the parts when they are shown apart, as a share of the radius: under a pixel.
const PART_TOLERANCE: f64 = 5e-4;
/// Positions are whole numbers of these parts of the bounding sphere's radius.
const STEPS: i32 = 1 << 17;
/// Each imports only from those before it.
const MODULES: [&str; 3] =
    [include_str!("raster.js"), include_str!("scene.js"), include_str!("viewer.js")];
const START: &str = r#"const scene = JSON.parse(document.getElementById("scene").textContent);
viewer(document.getElementById("viewer"))(scene).drawFine();"#;

/// The figure. `flat` stands in where scripts do not run, as in a mail program's preview.
pub(crate) fn figure(flat: Option<&Chart>) -> Markup {
    let label = "The runner in 3D. Arrow keys turn it, plus and minus zoom, and Home resets.";
    html! {
        figure #viewer {
            canvas tabindex="0" role="img" aria-label=(label) {}
            @if let Some(flat) = flat { div.flat { (flat.svg()) } }
            figcaption {
                button data-look="upstream" { "From upstream" }
                button data-look="side" { "From the side" }
                button data-look="downstream" { "From downstream" }
                button data-look="home" { "Reset" }
                button data-zoom="1.4" aria-label="Zoom in" { "+" }
                button data-zoom="0.7" aria-label="Zoom out" { "−" }
                button data-toggle="isSpinning" aria-pressed="false" { "Spin" }
                button data-toggle="isApart" aria-pressed="false" { "Parts apart" }
                span {
                    "Drag or use the arrow keys to turn it, with Shift to move it. "
                    "Pinch, or click and scroll, to zoom."
                }
            }
        }
    }
}

/// The scene and its script. The scene holds none of the user's text, so it needs no escaping.
pub(super) fn scripts(page: &Page) -> Result<Markup> {
    let scene = scene(page.rotor, &page.spec.model, page.runner, page.mesh)?;
    let lines = MODULES.iter().flat_map(|module| module.lines());
    let lines: Vec<_> = lines.filter(|line| !line.starts_with("import ")).chain([START]).collect();
    Ok(html! {
        script #scene type="application/json" { (PreEscaped(scene.to_string())) }
        script type="module" { (PreEscaped(lines.join("\n"))) }
    })
}

/// What scene.js draws.
pub(crate) fn scene(rotor: &Rotor, model: &Model, runner: &Runner, mesh: &Mesh) -> Result<Value> {
    let radius = rotor.tip_radius() * model.mm_per_metre();
    let mesh = light_mesh(runner.body(), Cow::Borrowed(mesh), MOST_TRIANGLES, radius)?;
    let duct = duct_outline_mm(rotor, model);
    let on_runner = mesh.vertices().iter().map(|[x, y, z]| [*z, x.hypot(*y)]);
    let places = || on_runner.clone().chain(duct.iter().flatten().copied());
    let [front, back] = extent(places().map(|[z, _]| z).chain([0.0]));
    let middle = 0.5 * (front + back);
    let size = places().map(|[z, r]| r.hypot(z - middle)).fold(0.0, f64::max);
    let packed = |mesh: &Mesh| {
        let step = |length: f64| (length / size * f64::from(STEPS)).round() as i32;
        let positions: Vec<_> =
            mesh.vertices().iter().map(|&[x, y, z]| [x, y, z - middle].map(step)).collect();
        let corners: Vec<_> =
            mesh.triangles().iter().map(|triangle| triangle.map(|index| index as i32)).collect();
        base64::engine::general_purpose::STANDARD.encode(pack(&positions, &corners))
    };
    let parts = runner.split().map_or(&[][..], |split| &split.parts);
    let apart = |part: &Part| {
        let tolerance = Millimetres(runner.tolerance().0.max(PART_TOLERANCE * radius));
        let mesh = Cow::Owned(Mesh::of_body(&part.body, tolerance, None)?);
        let mesh = light_mesh(&part.body, mesh, MOST_TRIANGLES / 2 / parts.len(), radius)?;
        let shift: [f64; 3] = (part.apart / size).into();
        Ok(json!({ "mesh": packed(&mesh), "count": part.count, "apart": shift }))
    };
    let place = |[z, r]: &[f64; 2]| [z - middle, *r].map(|mm| (mm / size * 1e5).round() / 1e5);
    Ok(json!({
        "spin": rotor.rotation().sense(),
        "radius": places().map(|[_, r]| r).fold(radius, f64::max) / size,
        "span": [runner.hub().radius / size, radius / size],
        "plane": -middle / size,
        "runner": packed(&mesh),
        "duct": duct.as_ref().map(|outline| outline.iter().map(place).collect::<Vec<_>>()),
        "parts": parts.iter().map(apart).collect::<Result<Vec<_>>>()?,
    }))
}

/// `mesh`, or a coarser one of the same body if it has more than `most` triangles.
fn light_mesh<'a>(
    body: &Body,
    mut mesh: Cow<'a, Mesh>,
    most: usize,
    radius_mm: f64,
) -> Result<Cow<'a, Mesh>> {
    let coarsest = 0.02 * radius_mm;
    while mesh.triangles().len() > most && mesh.tolerance().0 < coarsest {
        // The count of triangles falls about as the tolerance rises.
        let factor = 2.0 * mesh.triangles().len() as f64 / most as f64;
        let tolerance = coarsest.min(factor * mesh.tolerance().0);
        mesh = Cow::Owned(Mesh::of_body(body, Millimetres(tolerance), None)?);
    }
    Ok(mesh)
}

/// [`STEPS`], then each list's length and each triple less the one before it. Neighbours differ
/// little, so most numbers take one or two bytes.
fn pack(positions: &[[i32; 3]], corners: &[[i32; 3]]) -> Vec<u8> {
    let mut bytes = Vec::new();
    push_number(&mut bytes, STEPS);
    for triples in [positions, corners] {
        push_number(&mut bytes, triples.len() as i32);
        for (before, triple) in std::iter::once(&[0; 3]).chain(triples).zip(triples) {
            (0..3).for_each(|axis| push_number(&mut bytes, triple[axis] - before[axis]));
        }
    }
    bytes
}

/// The sign goes into the lowest bit; then seven bits a byte, the eighth saying that more follow.
fn push_number(bytes: &mut Vec<u8>, number: i32) {
    let mut rest = ((number << 1) ^ (number >> 31)) as u32;
    while rest >= 0x80 {
        bytes.push(rest as u8 | 0x80);
        rest >>= 7;
    }
    bytes.push(rest as u8);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_mesh_is_packed_as_signed_differences() {
        let bytes = pack(&[[1, -1, 150], [2, -1, 149]], &[[0, 1, 1]]);
        assert_eq!(bytes, [0x80, 0x80, 0x10, 4, 2, 1, 0xac, 0x02, 2, 0, 1, 2, 0, 2, 2]);
    }
}
