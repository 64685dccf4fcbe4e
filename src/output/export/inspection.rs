//! inspection.csv: points on the finished blades, for a measuring machine or a scanner.

use std::f64::consts::TAU;

use nalgebra::{Rotation3, Vector3};

use crate::base::numeric::{evenly, lerp};
use crate::{Model, Rotor, Runner};

/// So many radii, between these shares of the span that is free of a fillet or a neck.
const RADII: usize = 7;
const SPAN: [f64; 2] = [0.1, 0.95];
/// The steps along each side, and those that are inspected: at about 15, 35, 58 and 79% of the
/// chord.
const STEPS: usize = 40;
const INSPECTED: [usize; 4] = [10, 16, 22, 28];

/// Millimetres in the runner's frame, with normals that point out of the part.
pub(crate) fn csv(rotor: &Rotor, model: &Model, runner: &Runner) -> String {
    let blade = runner.blade();
    let (hub, tip) = (blade.hub_radius_mm(), blade.tip_radius_mm());
    let neck = runner.split().and_then(|split| split.swivel()).map_or(hub, |(_, top)| top);
    let root = neck.max(hub + model.fillet.map_or(0.0, |fillet| fillet.0));
    let section = |r: f64| -> Vec<Vector3<f64>> {
        blade
            .outline(r, 2 * STEPS + 1)
            .into_iter()
            .map(|point| blade.wrap(r, point).into())
            .collect()
    };
    let mut points = Vec::new();
    for (station, share) in (1..).zip(evenly(SPAN[0], SPAN[1], RADII)) {
        let (r, step) = (lerp(root, tip, share), 1e-4 * (tip - root));
        let [inner, here, outer] = [r - step, r, r + step].map(section);
        for (number, along) in (1..).zip(INSPECTED) {
            for (side, i) in [("suction", STEPS - along), ("pressure", STEPS + along)] {
                let normal = (here[i + 1] - here[i - 1]).cross(&(outer[i] - inner[i])).normalize();
                let outward = normal * normal.dot(&(here[i] - here[2 * STEPS - i])).signum();
                points.push((here[i], outward, format!("r{station}_{side}{number}")));
            }
        }
    }
    let mut text = String::from("x,y,z,nx,ny,nz,name\n");
    for index in 0..rotor.blades() {
        let turn = Rotation3::from_axis_angle(
            &Vector3::z_axis(),
            TAU * index as f64 / rotor.blades() as f64,
        );
        for (point, normal, name) in &points {
            let numbers: Vec<_> = (turn * point)
                .iter()
                .chain(&(turn * normal))
                .map(|one| format!("{one:.5}"))
                .collect();
            text += &format!("{},blade{}_{name}\n", numbers.join(","), index + 1);
        }
    }
    text
}
