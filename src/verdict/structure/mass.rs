//! Mass and moment of inertia.

use std::f64::consts::PI;

use crate::input::spec::Choice;
use nalgebra::Vector2;
use serde::Serialize;

use super::cross_section::CrossSection;
use super::layers::under;
use super::material::Materials;
use crate::base::numeric::evenly;
use crate::geometry::solid::Hub;
use crate::{Model, Rotor, Runner};

/// The room inside a blade's walls is summed over so many strips.
const STRIPS: usize = 24;

/// Of the model as it is made, with its infill and its skin, and without a duct.
#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Mass {
    /// `model.material`.
    pub material: &'static str,
    /// In grams.
    pub mass_g: f64,
    /// The part of it that is printed.
    pub printed_g: f64,
    /// About the axis.
    pub inertia_kg_m2: f64,
}

impl Mass {
    pub(crate) fn of(rotor: &Rotor, model: &Model, runner: &Runner) -> Self {
        let Materials { core, skin, infill, .. } = Materials::of(model);
        let [finished, printed] =
            runner.integrals().map(|one| Vector2::new(one.volume, one.moment));
        let voids = if infill < 1.0 {
            (1.0 - infill) * inside_walls(rotor, model, runner)
        } else {
            Vector2::zeros()
        };
        let of_core = core.density * (printed - voids);
        let whole = of_core + skin.map_or(0.0, |skin| skin.density) * (finished - printed);
        Self {
            material: model.material.name(),
            mass_g: whole.x * 1e-6,
            printed_g: of_core.x * 1e-6,
            inertia_kg_m2: whole.y * 1e-15,
        }
    }
}

/// The volume inside a print's walls, and its ∫ r² dV. Walls round sockets and rods are left out.
fn inside_walls(rotor: &Rotor, model: &Model, runner: &Runner) -> Vector2<f64> {
    let (shape, walls) = (runner.blade(), model.walls.0);
    let depth = walls + model.skin.map_or(0.0, |skin| skin.thickness.0);
    let (from, to) = (shape.hub_radius_mm(), shape.tip_radius_mm() - depth);
    let width = (to - from).max(0.0) / STRIPS as f64;
    let strip = |r: f64| {
        let outline: Vec<_> = shape.outline(r, 41).into_iter().map(Vector2::from).collect();
        let area = under(&outline, depth).map_or(0.0, |inner| CrossSection::new(inner).area);
        Vector2::new(1.0, r * r) * area * width
    };
    let blade: Vector2<f64> =
        evenly(from + width / 2.0, from + width * (STRIPS as f64 - 0.5), STRIPS).map(strip).sum();
    rotor.blades() as f64 * blade + inside_hub(runner.printed_hub(), walls)
}

/// As rings about the axis.
fn inside_hub(hub: &Hub, walls: f64) -> Vector2<f64> {
    let from = hub.bore.as_ref().map_or(0.0, |bore| bore.radius + walls);
    let width = (hub.radius - walls - from).max(0.0) / STRIPS as f64;
    let length = |r: f64| {
        let end = |end: usize| hub.z_at(end, (r + walls).max(hub.cut_radius(end)).min(hub.radius));
        (end(1) - end(0) - 2.0 * walls).max(0.0)
    };
    let ring = |i: usize| {
        let r = from + width * (i as f64 + 0.5);
        Vector2::new(1.0, r * r) * 2.0 * PI * r * width * length(r)
    };
    let holes = hub.bolts.map_or(Vector2::zeros(), |bolts| {
        let area = bolts.count as f64 * PI * (bolts.hole_radius() + walls).powi(2);
        Vector2::new(1.0, bolts.radius.powi(2)) * area * length(bolts.radius)
    });
    ((0..STRIPS).map(ring).sum::<Vector2<f64>>() - holes).map(|part| part.max(0.0))
}

/// The duct's mass if it is printed without voids. `None` without a duct.
pub(crate) fn solid_duct_mass_g(model: &Model, runner: &Runner) -> Option<f64> {
    let duct = runner.to_print().find(|part| part.name == "duct")?;
    let volume_mm3 = crate::geometry::solid::brep::Integrals::of(&duct.body.boundary).1.volume;
    Some(Materials::of(model).core.density * volume_mm3 * 1e-6)
}
