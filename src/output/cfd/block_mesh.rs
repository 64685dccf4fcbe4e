//! `system/blockMeshDict`: the first blade's sector, as rings of blocks around the axis.

use super::grid::Grid;
use std::f64::consts::TAU;

const HEADER: &str =
    "FoamFile { version 2.0; format ascii; class dictionary; object blockMeshDict; }";

/// A corner of the blocks: its place among the radii, the arcs' ends and the planes.
type Corner = [usize; 3];

pub(super) fn dictionary(grid: &Grid) -> String {
    let sector = Sector { grid, spokes: if grid.blades == 1 { grid.arcs } else { grid.arcs + 1 } };
    let rings = grid.radial.len();
    let vertices =
        corners([rings + 1, sector.spokes, 4]).map(|[i, j, k]| sector.point(i, j as f64, k));
    let blocks = corners([rings, grid.arcs, 3]).map(|corner| sector.block(corner));
    let edges = corners([rings + 1, grid.arcs, 4]).map(|[i, j, k]| {
        let ends = [j, j + 1].map(|j| sector.index([i, j, k]));
        format!("arc {} {} {}", ends[0], ends[1], sector.point(i, j as f64 + 0.5, k))
    });
    let lists = [
        list("vertices", vertices),
        list("blocks", blocks),
        list("edges", edges),
        list("boundary", sector.patches().into_iter()),
    ];
    format!("{HEADER}\n\n{}", lists.join("\n"))
}

struct Sector<'a> {
    grid: &'a Grid,
    /// The arcs' distinct ends. One blade's sector closes on itself.
    spokes: usize,
}

impl Sector<'_> {
    fn index(&self, [i, j, k]: Corner) -> usize {
        (i * self.spokes + j % self.spokes) * 4 + k
    }

    fn point(&self, i: usize, along_arcs: f64, k: usize) -> String {
        let share = along_arcs / self.grid.arcs as f64 - 0.5;
        let angle = self.grid.middle + share * TAU / self.grid.blades as f64;
        let (r, z) = (self.grid.radii[i], self.grid.planes[k]);
        format!("({:.14e} {:.14e} {z:.14e})", r * angle.cos(), r * angle.sin())
    }

    /// Four corners around `from`, one step along each of two directions.
    fn quad(&self, from: Corner, [first, second]: [usize; 2]) -> String {
        let corner = |[a, b]: [usize; 2]| {
            let mut corner = from;
            corner[first] += a;
            corner[second] += b;
            self.index(corner).to_string()
        };
        [[0, 0], [1, 0], [1, 1], [0, 1]].map(corner).join(" ")
    }

    fn block(&self, [i, j, k]: Corner) -> String {
        let (radial, axial) = (self.grid.radial[i], self.grid.axial[k]);
        format!(
            "hex ({} {}) ({} {} {}) simpleGrading ({:.6} 1 {:.6})",
            self.quad([i, j, k], [0, 1]),
            self.quad([i, j, k + 1], [0, 1]),
            radial.cells,
            self.grid.cells_per_arc,
            axial.cells,
            radial.grading,
            axial.grading,
        )
    }

    fn patches(&self) -> Vec<String> {
        let blocks = [self.grid.radial.len(), self.grid.arcs, 3];
        // The blocks' faces at the low or the high end of a direction, turned outward.
        let patch = |name: &str, kind: &str, direction: usize, high: bool| {
            let mut counts = blocks;
            counts[direction] = 1;
            let [next, last] = [1, 2].map(|step| (direction + step) % 3);
            let faces = corners(counts).map(|mut corner| {
                corner[direction] = if high { blocks[direction] } else { 0 };
                format!("({})", self.quad(corner, if high { [next, last] } else { [last, next] }))
            });
            format!("{name} {{ type {kind}; faces ({}); }}", faces.collect::<Vec<_>>().join(" "))
        };
        let mut patches = vec![
            patch("inlet", "patch", 2, false),
            patch("outlet", "patch", 2, true),
            patch("axis", "patch", 0, false),
            patch("far_field", "patch", 0, true),
        ];
        if self.grid.blades > 1 {
            for (name, other, high) in
                [("periodic_a", "periodic_b", false), ("periodic_b", "periodic_a", true)]
            {
                let turn = "transform rotational; rotationAxis (0 0 1); rotationCentre (0 0 0)";
                patches.push(patch(
                    name,
                    &format!("cyclic; neighbourPatch {other}; {turn}"),
                    1,
                    high,
                ));
            }
        }
        patches
    }
}

fn corners([radial, around, axial]: Corner) -> impl Iterator<Item = Corner> {
    (0..radial).flat_map(move |i| (0..around).flat_map(move |j| (0..axial).map(move |k| [i, j, k])))
}

fn list(name: &str, entries: impl Iterator<Item = String>) -> String {
    let lines: Vec<String> = entries.collect();
    format!("{name}\n(\n    {}\n);\n", lines.join("\n    "))
}
