//! The water around a runner, for a CFD mesher.

use super::Runner;
use super::brep::{Analytic, Body, Boundary, Conic, FaceName, Material, Wall, reversed};
use crate::{Error, Result};
use std::f64::consts::TAU;

/// A cylinder about the axis. Its ends are so far from z = 0.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Domain {
    pub(crate) radius_mm: f64,
    pub(crate) upstream_mm: f64,
    pub(crate) downstream_mm: f64,
}

/// The cylinder, with faces named `inlet`, `outlet` and `far_field`, and the runner and any duct
/// as voids.
pub(crate) fn fluid_domain(runner: &Runner, duct: Option<&Body>, domain: Domain) -> Result<Body> {
    let z = [-domain.upstream_mm, domain.downstream_mm];
    let [front, rear] = runner.axial_extent_mm();
    if front <= z[0] || rear >= z[1] || runner.body().diameter >= 2.0 * domain.radius_mm {
        let remedy = "shorten hub.length, hub.nose_length or hub.tail_length";
        return Err(
            Error::input("the runner is longer than the flow domain", remedy).key("hub.length")
        );
    }
    let mut boundary = Boundary::new(1);
    let [inlet, outlet] =
        z.map(|z| boundary.oval(Conic::about_axis(domain.radius_mm, z, [0.0, TAU])));
    let walls = Wall::between(&inlet, &outlet, |_| Some(Analytic::about_axis(domain.radius_mm)));
    boundary.tube(FaceName::FarField, Material::Inside, &walls);
    boundary.analytic_face(FaceName::Inlet, Analytic::across_axis(z[0], -1.0), reversed(&inlet));
    boundary.analytic_face(FaceName::Outlet, Analytic::across_axis(z[1], 1.0), outlet);
    let name = format!("{} fluid", runner.body().name);
    let water = Body::new(name, boundary, false, 2.0 * domain.radius_mm, domain.radius_mm)?;
    [runner.body()].into_iter().chain(duct).try_fold(water, Body::around)
}
