//! Viscous flow past a section: panels for the outer flow, an integral boundary layer with wake
//! and e^N transition, and Newton's method on both at once (Drela and Giles 1987, Drela 1989).
//!
//! The outer flow has nodes with linear vorticity, and sources on the section and on one chord of
//! wake for the layer's displacement. The layer has the momentum and kinetic-energy equations, with
//! a lag equation for the shear stress where it is turbulent. They hold through separation. CL, Cm
//! and Cpmin come from the surface pressure, and CD from the wake by Squire and Young.
//!
//! It promises that the forces at an angle depend only on the section and the [`Conditions`],
//! since every angle is reached by the same steps from 0°. It does not promise that every angle
//! converges: `polar::computed` fills the gaps.

mod arithmetic;
mod closure;
mod coupling;
mod dual;
mod elimination;
mod equations;
mod gmres;
mod layer;
mod local;
mod march;
mod newton;
mod outline;
mod panel;
mod path;
mod potential;
mod response;
mod station;
mod sweep;
mod terms;
#[cfg(test)]
mod tests;

pub(super) use arithmetic::Arithmetic;
pub(super) use path::Solver;
pub(super) use sweep::Sweep;

/// The text of the solver, by which the cache tells its versions apart.
pub(super) const SOURCES: &[&str] = &[
    include_str!("closure.rs"),
    include_str!("coupling.rs"),
    include_str!("dual.rs"),
    include_str!("elimination.rs"),
    include_str!("equations.rs"),
    include_str!("gmres.rs"),
    include_str!("layer.rs"),
    include_str!("local.rs"),
    include_str!("march.rs"),
    include_str!("newton.rs"),
    include_str!("outline.rs"),
    include_str!("arithmetic.rs"),
    include_str!("panel.rs"),
    include_str!("path.rs"),
    include_str!("potential.rs"),
    include_str!("response.rs"),
    include_str!("station.rs"),
    include_str!("sweep.rs"),
    include_str!("terms.rs"),
];

/// The flow that a section meets, and how finely it is solved.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Conditions {
    pub reynolds: f64,
    /// The amplification N at which the layer turns turbulent.
    pub ncrit: f64,
    /// The x/c at which it is forced to, on both sides.
    pub trip: Option<f64>,
    pub arithmetic: Arithmetic,
}

/// A section's coefficients at one angle of attack.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Forces {
    pub cl: f64,
    pub cd: f64,
    /// About the quarter chord, positive nose up.
    pub cm: f64,
    pub cpmin: f64,
}
