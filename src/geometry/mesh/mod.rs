//! A solid to a closed triangle mesh.
//!
//! Each edge of the solid is divided once, and both of its faces use those points, so the mesh is
//! closed by construction. No point of it is further than the tolerance from the solid. One blade
//! and its share of the hub are meshed, and then repeated. Triangles are stretched where the
//! surface allows it: this is a mesh to print or to hand to a mesher, not one to solve on.
//!
//! ```
//! use hydroloft::{Mesh, Millimetres, Runner, Spec, design};
//!
//! let text = "flow.speed = 1.5
//!             rotor = { blades = 3, diameter = 0.4, tsr = 3 }
//!             blade = { alpha = 6, cl = 1.1 }";
//! let spec = Spec::parse(text, "small.toml")?;
//! let runner = Runner::loft(&design::rotor(&spec)?, &spec.model)?;
//! let mesh = Mesh::of(&runner, Millimetres(0.05))?;
//! assert!((mesh.volume_mm3() - runner.volume_mm3()).abs() < 0.05 * runner.area_mm2());
//! # Ok::<(), hydroloft::Error>(())
//! ```

mod band;
mod chart;
mod density;
mod printed;
mod revolved;
mod sector;
mod seeds;
mod sizing;
#[cfg(test)]
mod tests;

use crate::base::units::rounded;
use crate::geometry::solid::brep::{EuclideanSpace, InnerSpace, Point3, Surface};
use crate::geometry::solid::{Body, FaceName, Runner};
use crate::{Error, Millimetres, Result};
use band::BandPlan;
pub(crate) use printed::Printed;
use revolved::Grid;
use sector::Sector;
use sizing::Sizing;

/// The most triangles in a mesh, as estimated before it is made: 250 MB of STL.
const MOST_TRIANGLES: f64 = 5e6;

/// Triangles that close around a solid, in millimetres.
#[derive(Clone, Debug)]
pub struct Mesh {
    vertices: Vec<[f64; 3]>,
    triangles: Vec<[u32; 3]>,
    surfaces: Vec<FaceName>,
    tolerance: Millimetres,
}

impl Mesh {
    /// The runner's mesh, no point of which is further than `tolerance` from the solid. It is finer
    /// than that where a thin wall or a narrow gap needs it.
    ///
    /// # Errors
    /// If that takes more than about five million triangles.
    pub fn of(runner: &Runner, tolerance: Millimetres) -> Result<Self> {
        Self::of_body(runner.body(), tolerance, None)
    }

    /// The same for any body, and with no edge longer than `max_edge`.
    ///
    /// # Errors
    /// If that takes more than about five million triangles.
    pub fn of_body(
        body: &Body,
        tolerance: Millimetres,
        max_edge: Option<Millimetres>,
    ) -> Result<Self> {
        let max_edge = max_edge.map_or(f64::INFINITY, |edge| edge.0);
        if !(tolerance.0 > 0.0 && max_edge > 0.0) {
            return Err(Error::input(
                "a mesh's tolerance and longest edge must be positive",
                "give a length above zero",
            ));
        }
        let sizing = Sizing { tolerance: tolerance.0.min(body.coarsest_tolerance), max_edge };
        let plans = plan(body, sizing);
        check_count(body, &plans, sizing)?;

        let mut sector = Sector::new(&body.boundary);
        plans.iter().for_each(|plan| plan.add_to(&mut sector));
        Grid::all(&body.boundary, sizing).iter().for_each(|grid| grid.add_to(&mut sector));
        sector.divide_other_edges(sizing);
        for face in &body.boundary.faces {
            if let Surface::Analytic(surface) = &face.surface {
                chart::add_face(&mut sector, face, surface, sizing)?;
            }
        }
        Ok(sector.repeat(body.mirrored, tolerance))
    }

    /// Each point once.
    pub fn vertices(&self) -> &[[f64; 3]] {
        &self.vertices
    }

    /// Indices of vertices, counterclockwise seen from outside.
    pub fn triangles(&self) -> &[[u32; 3]] {
        &self.triangles
    }

    /// The volume inside the triangles.
    pub fn volume_mm3(&self) -> f64 {
        let tetrahedron = |triangle| {
            let [a, b, c] = self.corners(triangle).map(|corner| Point3::from(corner).to_vec());
            a.dot(b.cross(c))
        };
        self.triangles.iter().map(tetrahedron).sum::<f64>() / 6.0
    }

    #[inline]
    pub(crate) fn corners(&self, triangle: &[u32; 3]) -> [[f64; 3]; 3] {
        let [a, b, c] = *triangle;
        [self.vertices[a as usize], self.vertices[b as usize], self.vertices[c as usize]]
    }

    /// What each triangle is part of.
    pub(crate) fn surfaces(&self) -> &[FaceName] {
        &self.surfaces
    }

    /// As it was asked for.
    pub(crate) fn tolerance(&self) -> Millimetres {
        self.tolerance
    }
}

fn plan(body: &Body, sizing: Sizing) -> Vec<BandPlan<'_>> {
    body.boundary.bands.iter().map(|band| BandPlan::new(&body.boundary, band, sizing)).collect()
}

fn estimate(body: &Body, plans: &[BandPlan], sizing: Sizing) -> f64 {
    let boundary = &body.boundary;
    let analytic = boundary
        .faces
        .iter()
        .map(|face| boundary.copies(face.repeats) as f64 * sizing.triangles_on(boundary, face));
    boundary.sectors as f64 * plans.iter().map(BandPlan::triangles).sum::<f64>()
        + analytic.sum::<f64>()
        + Grid::all(boundary, sizing).iter().map(Grid::triangles).sum::<f64>()
}

fn check_count(body: &Body, plans: &[BandPlan], sizing: Sizing) -> Result<()> {
    let count = estimate(body, plans, sizing);
    if count <= MOST_TRIANGLES {
        return Ok(());
    }
    let without_edge = Sizing { max_edge: f64::INFINITY, ..sizing };
    let for_tolerance = estimate(body, &plan(body, without_edge), without_edge);
    let (key, enough) = if for_tolerance > MOST_TRIANGLES {
        ("model.tolerance", sizing.tolerance * for_tolerance / MOST_TRIANGLES)
    } else {
        ("cfd.max_edge", sizing.max_edge * (count / MOST_TRIANGLES).sqrt())
    };
    Err(Error::input(
        format!(
            "the mesh would have {} million triangles, and the limit is {}",
            rounded(count / 1e6, 2),
            MOST_TRIANGLES / 1e6
        ),
        format!("raise {key} to \"{} mm\" or more", rounded(1.3 * enough, 2)),
    )
    .key(key))
}
