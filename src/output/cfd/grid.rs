//! The sizes of the domain and its cells, from the rotor's own. Lengths are metres.
//!
//! The base mesh is polar, so that any sector has matching sides, and snappyHexMesh halves its
//! cells toward the blade. The blade's cell is chosen for a number of faces on one blade, which
//! keeps the cost about the same for stout and slender blades.

use crate::base::numeric;
use crate::base::units::{at_least, rounded};
use crate::geometry::solid::Domain;
use crate::hydro::duct::Duct;
use crate::{Error, Millimetres, Result, Rotor};
use serde::Serialize;
use std::f64::consts::{FRAC_PI_2, PI, TAU};

// The domain, in tip radii. The rotor blocks 4% of it.
const RADIUS: f64 = 5.0;
const UPSTREAM: f64 = 4.0;
const DOWNSTREAM: f64 = 10.0;
// The even cells around the runner, which are also the rotating zone along z.
const NEAR_RADIUS: f64 = 1.3;
const NEAR_UPSTREAM: f64 = 0.4;
const NEAR_DOWNSTREAM: f64 = 1.2;

/// A flume's radius is at least this multiple of the rotor's or the duct's.
const NARROWEST_FLUME: f64 = 1.02;

// Two values for a duct. The first multiplies the domain's size, since blockage raises a duct's
// power more than a bare rotor's. The second is the radius, in tip radii, from which the cells are
// not stretched.
const DUCTED_DOMAIN: f64 = 1.5;
const UNSTRETCHED_FROM: f64 = 0.88;
/// The duct's chord has at least so many cells.
const CELLS_ALONG_DUCT: f64 = 30.0;
/// The gap's cells are the blade's, halved at most so often.
const MOST_GAP_LEVELS: u32 = 3;

/// A slip rod stands in for the axis, as a share of the hub's radius. snappyHexMesh cannot keep a
/// point on the axis itself, where it belongs to both periodic planes.
const ROD: f64 = 0.2;
/// The share of the tip radius at which a cell is as wide as it is long.
const SQUARE_AT: f64 = 0.7;
/// A cell's mean length along the span, where the flow changes least, over its length along z.
const SPANWISE_STRETCH: f64 = 1.8;
/// The outermost near cell's span over the innermost's: it keeps narrow cells at the hub short.
const SPANWISE_GRADING: f64 = 4.0;
/// The ratio of neighbouring cells in the far field.
const GROWTH: f64 = 1.25;

/// How fine the mesh is.
#[derive(Clone, Copy, Debug, PartialEq, Default, Eq, Serialize, serde::Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
#[serde(rename_all = "lowercase")]
pub enum Fineness {
    /// A first look, in minutes
    #[default]
    Coarse,
    /// For studies, with wall layers
    Medium,
    /// To check a study's mesh, with wall layers
    Fine,
}

/// What a fineness stands for.
#[derive(Clone, Copy, Debug)]
pub(super) struct Effort {
    /// One blade's area over the square of its cell.
    blade_faces: f64,
    /// The cell around the rotor's disc, in tip radii.
    pub(super) disc_cell: f64,
    /// In gmsh's meshes, how much a cell grows for each metre from a wall.
    pub(super) tetrahedra_growth: f64,
    /// From the tip to a duct, at least.
    pub(super) cells_across_gap: f64,
    pub(super) cells_between_levels: usize,
    pub(super) layers: usize,
    pub(super) iterations_per_round: usize,
    pub(super) most_rounds: usize,
    /// The change in the forces, as a share, below which they have settled.
    pub(super) settling: f64,
}

impl Fineness {
    fn effort(self) -> Effort {
        let pick = |values: [f64; 3]| values[self as usize];
        let count = |values: [usize; 3]| values[self as usize];
        Effort {
            blade_faces: pick([13e3, 30e3, 200e3]),
            disc_cell: pick([0.08, 0.05, 0.02]),
            tetrahedra_growth: pick([0.4, 0.3, 0.2]),
            cells_across_gap: pick([4.0, 6.0, 10.0]),
            cells_between_levels: count([2, 3, 4]),
            layers: count([0, 3, 5]),
            iterations_per_round: count([50, 100, 200]),
            most_rounds: count([10, 15, 20]),
            settling: pick([0.005, 0.003, 0.001]),
        }
    }
}

/// A row of cells along one direction of the base mesh.
#[derive(Clone, Copy, Debug)]
pub(super) struct GridRow {
    pub(super) cells: usize,
    /// The last cell's length over the first's.
    pub(super) grading: f64,
}

impl GridRow {
    /// Cells that grow from about `first` to fill `length`.
    fn growing(length: f64, first: f64) -> Self {
        let cells = (1.0 + length / first * (GROWTH - 1.0)).log(GROWTH).ceil().max(1.0);
        Self { cells: cells as usize, grading: GROWTH.powf(cells - 1.0) }
    }

    fn reversed(self) -> Self {
        Self { grading: 1.0 / self.grading, ..self }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Grid {
    pub(super) effort: Effort,
    pub(super) blades: usize,
    /// The azimuth of the sector's middle, which follows a swept blade.
    pub(super) middle: f64,
    pub(super) hub_radius: f64,
    pub(super) tip_radius: f64,
    /// The tip's radius, or the duct's greatest.
    pub(super) outer_radius: f64,
    /// The lowest and the highest z of the runner and its duct.
    pub(super) extent: [f64; 2],
    /// From the rod to the far field, with the rows between them.
    pub(super) radii: Vec<f64>,
    pub(super) radial: Vec<GridRow>,
    /// The inlet, the ends of the near cells and the outlet, with the rows between them.
    pub(super) planes: [f64; 4],
    pub(super) axial: [GridRow; 3],
    /// The sector is cut into arcs of at most a right angle, each of so many cells.
    pub(super) arcs: usize,
    pub(super) cells_per_arc: usize,
    /// On the blade's sides. Its edges have half of that.
    pub(super) blade_cell: f64,
    /// How often a base cell is halved.
    pub(super) blade_level: u32,
    pub(super) hub_level: u32,
    pub(super) disc_level: u32,
    pub(super) duct: Option<DuctCells>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct DuctCells {
    pub(super) cell: f64,
    pub(super) level: u32,
    pub(super) gap: f64,
    pub(super) gap_level: u32,
    pub(super) across_gap: f64,
}

impl Grid {
    /// `extent` and the area of a `flume` are at the simulated size, which is `scale` times the
    /// rotor's.
    pub(super) fn new(
        rotor: &Rotor,
        scale: f64,
        extent: [f64; 2],
        flume: Option<f64>,
        fineness: Fineness,
    ) -> Result<Self> {
        let effort = fineness.effort();
        let (tip, hub) = (scale * rotor.tip_radius(), scale * rotor.hub_radius());
        let duct = rotor.duct();
        let outer = duct.map_or(tip, |duct| scale * duct.outer_diameter() / 2.0);
        let [front, rear] = duct.map_or(extent, |duct| duct.axial_extent().map(|z| scale * z));
        let extent = [extent[0].min(front), extent[1].max(rear)];
        let open = if duct.is_some() { DUCTED_DOMAIN * outer } else { tip };
        let far = flume.map_or(Ok(RADIUS * open), |area| flume_radius(area, outer))?;
        // A wide basin keeps the open domain's proportions.
        let domain = open.max(far / RADIUS);
        let sector = TAU / rotor.blades() as f64;
        let blade_area =
            2.0 * rotor.solidity() * rotor.swept_area() * scale.powi(2) / rotor.blades() as f64;
        let blade_cell = (blade_area / effort.blade_faces).sqrt();

        // At least two base cells across the sector.
        let largest = tip * (sector * SQUARE_AT / 2.0).min(0.2);
        let blade_level = (largest / blade_cell).log2().floor().max(1.0) as u32;
        let base = blade_cell * f64::from(blade_level).exp2();
        let level_for = |cell: f64| ((base / cell).log2().round().max(0.0) as u32).min(blade_level);
        let count = |length: f64, cell: f64| (length / cell).round().max(1.0) as usize;

        let (rod, span) = (ROD * hub, SPANWISE_STRETCH * base);
        // In a narrow flume the near cells reach the wall.
        let edge = Some(outer + (NEAR_RADIUS - 1.0) * tip).filter(|edge| edge + span < far);
        let (edge, has_far_cells) = (edge.unwrap_or(far), edge.is_some());
        let (mut radii, mut radial, first_far_cell) = if duct.is_some() {
            // The gap and the duct's wall need cells that are as short across the flow as along it.
            let radii = vec![rod, UNSTRETCHED_FROM * tip, edge];
            let radial = vec![
                GridRow { cells: count(radii[1] - rod, span), grading: SPANWISE_GRADING.sqrt() },
                GridRow { cells: ((radii[2] - radii[1]) / base).ceil() as usize, grading: 1.0 },
            ];
            (radii, radial, GROWTH * base)
        } else {
            let near = GridRow { cells: count(edge - rod, span), grading: SPANWISE_GRADING };
            (vec![rod, edge], vec![near], span * SPANWISE_GRADING.sqrt())
        };
        if has_far_cells {
            radii.push(far);
            radial.push(GridRow::growing(far - edge, first_far_cell));
        }

        let start = extent[0] - NEAR_UPSTREAM * tip;
        let cells = count(extent[1] + NEAR_DOWNSTREAM * tip - start, base);
        let end = start + cells as f64 * base;
        let planes = [extent[0] - UPSTREAM * domain, start, end, extent[1] + DOWNSTREAM * domain];
        let axial = [
            GridRow::growing(start - planes[0], base).reversed(),
            GridRow { cells, grading: 1.0 },
            GridRow::growing(planes[3] - end, base),
        ];

        let duct_cells = |duct: &Duct| {
            let (chord, gap) = (scale * duct.length(), scale * duct.gap());
            // As many faces as on the blade.
            let area = 2.0 * chord * PI * (tip + outer) / rotor.blades() as f64;
            let cell = (area / effort.blade_faces).sqrt().min(chord / CELLS_ALONG_DUCT);
            let gap_level = (base * effort.cells_across_gap / gap).log2().ceil().max(0.0) as u32;
            let gap_level = gap_level.min(blade_level + MOST_GAP_LEVELS);
            let across_gap = gap / base * f64::from(gap_level).exp2();
            DuctCells { cell, level: level_for(cell), gap, gap_level, across_gap }
        };

        let sweeps = rotor.stations().iter().map(|station| station.sweep.radians());
        let [least, most] = numeric::extent(sweeps);
        let arcs = (sector / FRAC_PI_2 - 1e-9).ceil();
        Ok(Self {
            effort,
            blades: rotor.blades(),
            middle: -rotor.rotation().sense() * (least + most) / 2.0,
            hub_radius: hub,
            tip_radius: tip,
            outer_radius: outer,
            extent,
            radii,
            radial,
            planes,
            axial,
            arcs: arcs as usize,
            cells_per_arc: count(sector / arcs * SQUARE_AT * tip, base),
            blade_cell,
            blade_level,
            hub_level: level_for((hub / 12.0).max(2.0 * blade_cell)).max(level_for(hub / 3.0)),
            disc_level: level_for(effort.disc_cell * tip),
            duct: duct.map(duct_cells),
        })
    }

    pub(super) fn far_radius(&self) -> f64 {
        self.radii[self.radial.len()]
    }

    /// The whole cylinder of which the mesh is a sector.
    pub(super) fn domain(&self) -> Domain {
        let mm = |metres| Millimetres::from_metres(metres).0;
        Domain { radius_mm: mm(self.far_radius()), z_mm: [self.planes[0], self.planes[3]].map(mm) }
    }
}

/// The radius of a round flume of this area, around a turbine of the radius `outer`.
fn flume_radius(area: f64, outer: f64) -> Result<f64> {
    let least = PI * (NARROWEST_FLUME * outer).powi(2);
    if area >= least {
        return Ok((area / PI).sqrt());
    }
    let [area, diameter] = [area, 2.0 * outer].map(|x| rounded(x, 3));
    Err(Error::input(
        format!("a flume of {area} m² has no room for a model that is {diameter} m across"),
        format!("make it at least {} m², or lower model.scale", at_least(least, 3)),
    )
    .key("model.channel_area"))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Spec;
    use crate::hydro::design;
    use approx::assert_relative_eq;

    fn grid(blades: usize, scale: f64, fineness: Fineness) -> Grid {
        let spec = Spec::read("examples/hk10.toml")
            .unwrap()
            .with([format!("rotor.blades={blades}")])
            .unwrap();
        Grid::new(
            &design::rotor(&spec).unwrap(),
            scale,
            [-0.2 * scale, 0.3 * scale],
            None,
            fineness,
        )
        .unwrap()
    }

    #[test]
    fn every_sector_has_blocks_that_enclose_the_runner() {
        for blades in 1..=24 {
            for fineness in [Fineness::Coarse, Fineness::Medium, Fineness::Fine] {
                let grid = grid(blades, 1.0, fineness);
                assert!(grid.radii.is_sorted() && grid.planes.is_sorted());
                assert!(grid.planes[1] < grid.extent[0] && grid.extent[1] < grid.planes[2]);
                assert!(grid.arcs * blades >= 4 && grid.arcs * grid.cells_per_arc >= 2);
                assert!(grid.hub_level <= grid.blade_level && grid.disc_level <= grid.blade_level);
            }
        }
    }

    #[test]
    fn a_model_has_the_prototype_s_mesh() {
        let [prototype, model] = [1.0, 0.1].map(|scale| grid(4, scale, Fineness::Medium));
        assert_relative_eq!(model.blade_cell, 0.1 * prototype.blade_cell, max_relative = 1e-12);
        let counts =
            |grid: &Grid| (grid.blade_level, grid.cells_per_arc, grid.axial.map(|row| row.cells));
        assert_eq!(counts(&model), counts(&prototype));
    }
}
